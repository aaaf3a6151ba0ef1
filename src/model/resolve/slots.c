/* Slots, and the sets that they form. */
#include "model/resolve/resolver.h"

static int compare_meetings(gconstpointer a, gconstpointer b)
{
  const HrMeeting *one = a;
  const HrMeeting *other = b;

  return one->day != other->day ? one->day - other->day : one->start - other->start;
}

static void add_meeting(HrResolver *resolver, const HrRow *row, GArray *meetings, HrMeeting meeting)
{
  for (guint i = 0; i < meetings->len; i++) {
    if (hr_meetings_overlap(&g_array_index(meetings, HrMeeting, i), &meeting)) {
      hr_resolver_error(resolver, row, HR_SLOTS_START,
                        _("The slot “%s” meets twice at once on %s."), row->cells[HR_SLOTS_SLOT],
                        resolver->term->days[meeting.day].name);
      return;
    }
  }
  if (hr_resolver_within(resolver, row, meetings->len + 1, HR_MAX_SLOT_MEETINGS,
                         _("A slot can have at most %d meetings.")))
    g_array_append_val(meetings, meeting);
}

static void read_meetings(HrResolver *resolver, const HrRow *row, GArray *meetings)
{
  HrIndices days = hr_resolver_find_all(resolver, row, HR_SLOTS_DAY, HR_NAMES_DAY);
  int start = hr_row_value(row, HR_SLOTS_START, HR_NONE);
  int end = hr_row_value(row, HR_SLOTS_END, HR_NONE);

  if (start == HR_NONE || end == HR_NONE)
    return;
  end = end == 0 ? HR_DAY_MINUTES : end;
  if (end <= start) {
    hr_resolver_error(resolver, row, HR_SLOTS_END, _("The end, %s, is not after the start, %s."),
                      row->cells[HR_SLOTS_END], row->cells[HR_SLOTS_START]);
    return;
  }
  if (row->origin != NULL && start >= 60 && start < HR_DAWN)
    hr_resolver_note(resolver, HR_NOTE_WARNING, row, HR_SLOTS_START,
                     _("“%s” would be at night. Write afternoon times like 13:00 or 1:00 pm."),
                     row->cells[HR_SLOTS_START]);
  for (int i = 0; i < days.n; i++)
    add_meeting(resolver, row, meetings,
                hr_resolver_meeting(resolver, days.at[i], start, end,
                                    hr_resolver_weeks(resolver, row, HR_SLOTS_WEEKS)));
}

/* Adds to set_pairs the sets that the rows put it in. One without a meeting has had its error, and
 * is left out. */
static void read_slot(HrResolver *resolver, HrIndices rows, HrSlot *slots, GArray *set_pairs)
{
  const HrRow *first = hr_data_row(resolver->data, HR_SHEET_SLOTS, rows.at[0]);
  GArray *meetings = g_array_new(FALSE, FALSE, sizeof(HrMeeting));
  int index = resolver->term->n_slots;

  for (int i = 0; i < rows.n && !resolver->too_large; i++)
    read_meetings(resolver, hr_data_row(resolver->data, HR_SHEET_SLOTS, rows.at[i]), meetings);
  g_array_sort(meetings, compare_meetings);

  int n = (int)meetings->len;
  slots[index] =
      (HrSlot){first->cells[HR_SLOTS_SLOT], first, hr_resolver_adopt(resolver, meetings), n};
  if (n == 0 || !hr_resolver_within(resolver, first, index + 1, HR_MAX_SLOTS,
                                    _("A term can have at most %d slots.")))
    return;
  hr_resolver_coin(resolver, HR_DIRECTORY_SLOTS, slots[index].name);
  resolver->term->n_slots++;
  for (int i = 0; i < rows.n; i++) {
    HrIndices sets = hr_resolver_coin_all(
        resolver, HR_DIRECTORY_SLOT_SETS,
        hr_data_row(resolver->data, HR_SHEET_SLOTS, rows.at[i])->cells[HR_SLOTS_SET]);

    for (int k = 0; k < sets.n; k++)
      hr_pairs_add(set_pairs, sets.at[k], index);
  }
}

void hr_resolve_slots(HrResolver *resolver)
{
  HrTerm *term = resolver->term;
  g_autoptr(GArray) set_pairs = hr_ints_new();
  int n_names = 0;
  const HrIndices *rows = hr_resolver_rows_by_name(resolver, HR_SHEET_SLOTS, &n_names);
  HrSlot *slots = hr_resolver_new(resolver, HrSlot, n_names);

  term->slots = slots;
  for (int i = 0; i < n_names && !resolver->too_large; i++)
    read_slot(resolver, rows[i], slots, set_pairs);
  term->n_starts = term->n_periods + term->n_slots;
  term->by_clock |= term->n_slots > 0;
  resolver->set_slots = hr_resolver_group(
      resolver, set_pairs,
      hr_directory_count(hr_resolver_directory(resolver, HR_DIRECTORY_SLOT_SETS)));
}

HrIndices hr_resolver_slots(HrResolver *resolver, const HrRow *row, int column)
{
  const HrIndices *known = g_hash_table_lookup(resolver->slot_lists, row->cells[column]);

  if (known != NULL)
    return *known;

  g_auto(GStrv) names = hr_list_split(row->cells[column]);
  g_autoptr(GArray) slots = hr_ints_new();
  HrIndices *list = hr_resolver_new(resolver, HrIndices, 1);
  gboolean whole = TRUE;

  for (int i = 0; names[i] != NULL; i++) {
    int slot = hr_term_find_slot(resolver->term, names[i]);
    int set = hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_SLOT_SETS), names[i]);

    if (slot != HR_NONE)
      g_array_append_val(slots, slot);
    if (set != HR_NONE)
      g_array_append_vals(slots, resolver->set_slots[set].at, resolver->set_slots[set].n);
    if (slot == HR_NONE && set == HR_NONE) {
      hr_resolver_unknown(resolver, row, column, HR_NAMES_SLOT, names[i]);
      whole = FALSE;
    }
  }
  *list = hr_resolver_keep_set(resolver, slots);
  if (whole)
    g_hash_table_insert(resolver->slot_lists, (gpointer)row->cells[column], list);
  return *list;
}
