#include "app/editors/slot-plan.h"

#include "base/text.h"

#define DAY_LETTERS 3

static int find_rows(const HrData *data, const char *name, int *last)
{
  int n = 0;

  for (int i = 0; i < hr_data_count(data, HR_SHEET_SLOTS); i++) {
    if (hr_name_equal(hr_data_row(data, HR_SHEET_SLOTS, i)->cells[HR_SLOTS_SLOT], name)) {
      *last = i;
      n++;
    }
  }
  return n;
}

/* A slot of one row with these times, or -1. */
static int find_twin(const HrData *data, const char *const *cells)
{
  g_autofree char *days = hr_list_key(cells[HR_SLOTS_DAY]);

  for (int i = 0; i < hr_data_count(data, HR_SHEET_SLOTS); i++) {
    const char *const *own = hr_data_row(data, HR_SHEET_SLOTS, i)->cells;
    g_autofree char *own_days = hr_list_key(own[HR_SLOTS_DAY]);
    int last = 0;

    if (g_str_equal(own_days, days) && g_str_equal(own[HR_SLOTS_START], cells[HR_SLOTS_START]) &&
        g_str_equal(own[HR_SLOTS_END], cells[HR_SLOTS_END]) && *own[HR_SLOTS_WEEKS] == '\0' &&
        find_rows(data, own[HR_SLOTS_SLOT], &last) == 1)
      return i;
  }
  return -1;
}

static void join_set(HrData *data, int index, const char *set)
{
  const HrRow *row = hr_data_row(data, HR_SHEET_SLOTS, index);
  g_auto(GStrv) sets = hr_list_split(row->cells[HR_SLOTS_SET]);
  g_autoptr(GPtrArray) all = g_ptr_array_new_null_terminated(1, NULL, TRUE);

  for (int i = 0; sets[i] != NULL; i++) {
    if (hr_name_equal(sets[i], set))
      return;
    g_ptr_array_add(all, sets[i]);
  }
  g_ptr_array_add(all, (gpointer)set);

  g_autofree char *cell = hr_list_join((const char *const *)all->pdata);

  hr_data_replace(data, index, hr_row_with(row, HR_SLOTS_SET, cell));
}

/* "Mon Wed 08:00-09:15", and a number after it if that is taken. */
static char *name_slot(const HrData *data, const char *const *days, const char *start,
                       const char *end)
{
  g_autoptr(GString) stem = g_string_new(NULL);

  for (int i = 0; days[i] != NULL; i++) {
    gboolean latin = g_unichar_get_script(g_utf8_get_char(days[i])) == G_UNICODE_SCRIPT_LATIN;
    g_autofree char *brief =
        g_utf8_substring(days[i], 0, latin ? MIN(DAY_LETTERS, g_utf8_strlen(days[i], -1)) : -1);

    g_string_append_printf(stem, "%s ", brief);
  }
  g_string_append_printf(stem, "%s-%s", start, end);
  for (int n = 1, last = 0;; n++) {
    g_autofree char *name = n == 1 ? g_strdup(stem->str) : g_strdup_printf("%s (%d)", stem->str, n);

    if (find_rows(data, name, &last) == 0)
      return g_steal_pointer(&name);
  }
}

static int add_slots(const HrSlotPlan *plan, HrData *data, const char *const *days)
{
  g_autofree char *day_cell = hr_list_join(days);
  g_autofree char *set = hr_list_join((const char *[]){plan->set, NULL});
  int n = 0;

  for (int minute = plan->from; minute + plan->length <= plan->until;
       minute += plan->length + plan->pause, n++) {
    g_autofree char *start = hr_clock_format(minute);
    g_autofree char *end = hr_clock_format(minute + plan->length);
    g_autofree char *name = name_slot(data, days, start, end);
    const char *cells[HR_MAX_SHEET_COLUMNS] = {name, set, day_cell, start, end};
    int twin = find_twin(data, cells);

    if (twin >= 0)
      join_set(data, twin, plan->set);
    else
      hr_data_append(data, hr_row_new(HR_SHEET_SLOTS, cells));
  }
  return n;
}

int hr_slot_plan_apply(const HrSlotPlan *plan, HrData *data)
{
  int n = 0;

  g_return_val_if_fail(plan->length > 0 && plan->pause >= 0, 0);
  if (!plan->on_each && plan->days[0] != NULL)
    return add_slots(plan, data, plan->days);
  for (int i = 0; plan->days[i] != NULL; i++)
    n += add_slots(plan, data, (const char *[]){plan->days[i], NULL});
  return n;
}
