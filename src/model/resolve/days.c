/* The days of the week: those that have periods, and those that slots alone name. */
#include "base/weekdays.h"
#include "model/resolve/resolver.h"

static int find_name(const GArray *days, const char *name)
{
  for (guint d = 0; d < days->len; d++)
    if (hr_name_equal(g_array_index(days, HrDay, d).name, name))
      return (int)d;
  return HR_NONE;
}

static int find_weekday(const GArray *days, int weekday)
{
  for (guint d = 0; weekday != HR_NONE && d < days->len; d++)
    if (g_array_index(days, HrDay, d).weekday == weekday)
      return (int)d;
  return HR_NONE;
}

static gboolean has_room(HrResolver *resolver, const GArray *days, const HrRow *row)
{
  return hr_resolver_within(resolver, row, days->len + 1, HR_MAX_DAYS,
                            _("A week can have at most %d days."));
}

static void read_week_days(HrResolver *resolver, GArray *days)
{
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_WEEK, i);
    HrDay own = {row->cells[HR_WEEK_DAY], .weekday = hr_row_value(row, HR_WEEK_WEEKDAY, HR_NONE)};
    int known = find_name(days, own.name);
    HrDay *day = known != HR_NONE ? &g_array_index(days, HrDay, known) : NULL;

    if (*own.name == '\0' || (day == NULL && !has_room(resolver, days, row)))
      continue;
    if (day == NULL)
      g_array_append_val(days, own);
    else if (day->weekday == HR_NONE)
      day->weekday = own.weekday;
    else if (own.weekday != HR_NONE && own.weekday != day->weekday)
      hr_resolver_error(resolver, row, HR_WEEK_WEEKDAY, _("%s is given two weekdays."), own.name);
  }
}

/* Names are told together, since one alone may be another day in another language. */
static void tell_weekdays(const char *const *names, int n, int *weekdays)
{
  if (!hr_weekdays_match(names, n, weekdays))
    for (int i = 0; i < n; i++)
      weekdays[i] = hr_weekday_find(names[i]);
}

static void tell_week_days(GArray *days)
{
  const char *names[HR_MAX_DAYS] = {NULL};
  int weekdays[HR_MAX_DAYS] = {0};
  int n = 0;

  for (guint d = 0; d < days->len; d++)
    if (g_array_index(days, HrDay, d).weekday == HR_NONE)
      names[n++] = g_array_index(days, HrDay, d).name;
  tell_weekdays(names, n, weekdays);
  for (guint d = 0, i = 0; d < days->len; d++)
    if (g_array_index(days, HrDay, d).weekday == HR_NONE)
      g_array_index(days, HrDay, d).weekday = weekdays[i++];
}

/* The names that slots give to days and the week does not, each once. */
static GArray *list_slot_days(HrResolver *resolver, const GArray *days)
{
  GArray *named = g_array_new(FALSE, FALSE, sizeof(HrDay));
  const char *names[HR_MAX_DAYS] = {NULL};
  int weekdays[HR_MAX_DAYS] = {0};

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_SLOTS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_SLOTS, i);
    g_auto(GStrv) items = hr_list_split(row->cells[HR_SLOTS_DAY]);

    for (int k = 0; items[k] != NULL; k++) {
      if (find_name(days, items[k]) != HR_NONE || find_name(named, items[k]) != HR_NONE ||
          !has_room(resolver, named, row))
        continue;
      names[named->len] = hr_resolver_keep_text(resolver, g_strdup(items[k]));
      g_array_append_vals(named, &(HrDay){names[named->len]}, 1);
    }
  }
  tell_weekdays(names, (int)named->len, weekdays);
  for (guint d = 0; d < named->len; d++)
    g_array_index(named, HrDay, d).weekday = weekdays[d];
  return named;
}

/* Before the first day that comes later in a week that opens on that weekday. */
static void insert_by_weekday(GArray *days, const HrDay *day, int opening)
{
  guint at = 0;

  while (at < days->len && g_array_index(days, HrDay, at).weekday != HR_NONE &&
         (g_array_index(days, HrDay, at).weekday - opening + 7) % 7 <
             (day->weekday - opening + 7) % 7)
    at++;
  g_array_insert_vals(days, at, day, 1);
}

/* A slot's "Mon" is the week's Monday. A name that is no weekday makes a day only if no name is
 * one, since beside weekdays it is more likely misspelt, and would hide clashes. */
static void add_slot_days(HrResolver *resolver, GArray *days, const GArray *named)
{
  gboolean own_names = days->len == 0;
  gboolean weekdays_known = TRUE;
  int opening = days->len > 0 ? g_array_index(days, HrDay, 0).weekday : 0;

  for (guint d = 0; d < days->len; d++)
    weekdays_known &= g_array_index(days, HrDay, d).weekday != HR_NONE;
  for (guint d = 0; d < named->len; d++)
    own_names &= g_array_index(named, HrDay, d).weekday == HR_NONE;
  for (guint d = 0; d < named->len; d++) {
    const HrDay *day = &g_array_index(named, HrDay, d);

    if (own_names)
      g_array_append_vals(days, day, 1);
    else if (weekdays_known && day->weekday != HR_NONE &&
             find_weekday(days, day->weekday) == HR_NONE && has_room(resolver, days, NULL))
      insert_by_weekday(days, day, opening);
  }
}

void hr_resolve_days(HrResolver *resolver)
{
  HrDirectory *directory = hr_resolver_directory(resolver, HR_DIRECTORY_DAYS);
  GArray *days = g_array_sized_new(FALSE, FALSE, sizeof(HrDay), 1);

  read_week_days(resolver, days);
  tell_week_days(days);

  g_autoptr(GArray) named = list_slot_days(resolver, days);
  add_slot_days(resolver, days, named);
  for (guint d = 0; d < days->len; d++)
    hr_directory_add(directory, g_array_index(days, HrDay, d).name);
  for (guint d = 0; d < named->len; d++) {
    const HrDay *day = &g_array_index(named, HrDay, d);
    int same = find_weekday(days, day->weekday);

    if (same != HR_NONE)
      hr_directory_add_alias(directory, day->name, same);
  }
  resolver->term->n_days = (int)days->len;
  resolver->term->days = hr_resolver_adopt(resolver, days);
}
