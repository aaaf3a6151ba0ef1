/* The windows of time that people, rooms and courses have. */
#include "model/resolve/resolver.h"

#include <string.h>

/* The columns of a window follow each other from its Day. */
enum {
  DAY,
  FROM,
  TO,
  LEVEL,
  WEEKS,
  REASON
};

guint64 hr_resolver_window(HrResolver *resolver, const HrRow *row, int column, int day, int from,
                           int to)
{
  const HrDay *info = &resolver->term->days[day];
  const GPtrArray *notes = resolver->box->notes;
  guint64 inside = 0;

  for (int i = 0; i < info->n_periods; i++) {
    const HrPeriod *period = &resolver->term->periods[info->first + i];

    if (from <= period->start && period->end <= to) {
      inside |= G_GUINT64_CONSTANT(1) << i;
    } else if (from < period->end && period->start < to && *period->blocked == '\0' &&
               (notes->len == 0 || ((const HrNote *)notes->pdata[notes->len - 1])->row != row)) {
      g_autofree char *name = hr_row_name(row);
      g_autofree char *start = hr_term_describe_period(resolver->term, info->first + i);

      hr_resolver_note(resolver, HR_NOTE_WARNING, row, column,
                       _("The times of “%s” cover only part of the period on %s, so they do not "
                         "apply to it."),
                       name, start);
    }
  }
  return inside;
}

static int compare_windows(gconstpointer a, gconstpointer b)
{
  const HrWindow *one = a;
  const HrWindow *other = b;

  return one->day != other->day ? one->day - other->day : one->from - other->from;
}

HrWindows hr_resolver_keep_windows(HrResolver *resolver, GArray *windows)
{
  if (windows->len == 0)
    return (HrWindows){0};

  HrWindow *at = hr_resolver_new(resolver, HrWindow, windows->len);
  g_array_sort(windows, compare_windows);
  return (HrWindows){memcpy(at, windows->data, windows->len * sizeof *at), (int)windows->len};
}

/* The three masks of a level are one block, in the order of the levels. */
static void add_wish(HrResolver *resolver, HrWishes *wishes, int level, int day, guint64 periods)
{
  int n_days = resolver->term->n_days;

  if (wishes->preferred == resolver->no_wishes.preferred) {
    const guint64 *block = hr_resolver_new(resolver, guint64, HR_N_LEVELS * n_days);

    *wishes = (HrWishes){.preferred = block + HR_LEVEL_PREFERRED * n_days,
                         .avoid = block + HR_LEVEL_AVOID * n_days,
                         .unavailable = block + HR_LEVEL_UNAVAILABLE * n_days};
  }

  guint64 *masks = (guint64 *)wishes->preferred + day;
  masks[level * n_days] |= periods;
  masks[HR_LEVEL_AVOID * n_days] &= ~masks[HR_LEVEL_UNAVAILABLE * n_days];
  masks[HR_LEVEL_PREFERRED * n_days] &=
      ~(masks[HR_LEVEL_AVOID * n_days] | masks[HR_LEVEL_UNAVAILABLE * n_days]);
  wishes->has_preferred |= level == HR_LEVEL_PREFERRED;
}

/* Periods alone cannot show a window between two of them, which a long class would run through. */
static gboolean is_in_a_break(const HrTerm *term, const HrMeeting *span)
{
  const HrDay *day = &term->days[span->day];

  return span->from == span->to && span->from > 0 && span->from < day->n_periods &&
         (day->blocked >> (span->from - 1) & 3) == 0;
}

static gboolean meets_a_slot(const HrTerm *term, const HrMeeting *span)
{
  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++)
    for (int m = 0; m < slot->n_meetings; m++)
      if (hr_meetings_overlap(&slot->meetings[m], span))
        return TRUE;
  return FALSE;
}

/* The periods that the window gives its level, in its weeks. */
static guint64 find_periods(HrResolver *resolver, const HrWindow *window, HrLevel level, int column)
{
  HrTerm *term = resolver->term;
  HrMeeting span =
      hr_resolver_meeting(resolver, window->day, window->from, window->to, window->weeks);
  guint n_notes = resolver->box->notes->len;
  guint64 periods = hr_mask_first(span.to) & ~hr_mask_first(span.from);

  if (level != HR_LEVEL_UNAVAILABLE) {
    periods =
        hr_resolver_window(resolver, window->row, column, window->day, window->from, window->to);
  } else if (is_in_a_break(term, &span)) {
    term->by_clock = TRUE;
    return 0;
  }
  if (periods == 0 && n_notes == resolver->box->notes->len && !meets_a_slot(term, &span)) {
    g_autofree char *name = hr_row_name(window->row);
    hr_resolver_note(resolver, HR_NOTE_WARNING, window->row, column,
                     term->n_slots > 0 ? _("The times of “%s” touch no slot and cover no period.")
                                       : _("The times of “%s” cover no period."),
                     name);
  }
  return periods;
}

/* lists maps each HrWindows that has any to a GArray of them. */
static void add_window(HrResolver *resolver, GHashTable *lists, HrWindows *owner,
                       const HrWindow *window)
{
  GArray *list = g_hash_table_lookup(lists, owner);

  if (list == NULL)
    g_hash_table_insert(lists, owner, list = g_array_new(FALSE, FALSE, sizeof(HrWindow)));
  g_array_append_vals(list, window, 1);
  hr_resolver_spend(resolver, sizeof *window);
}

static void read_window(HrResolver *resolver, GHashTable *lists, const HrRow *row, int first,
                        const GPtrArray *owners)
{
  int level = hr_row_value(row, first + LEVEL, HR_NONE);
  HrWindow window = {
      .day = hr_resolver_find(resolver, row, first + DAY, HR_NAMES_DAY, row->cells[first + DAY]),
      .from = hr_row_value(row, first + FROM, 0),
      .to = hr_row_value(row, first + TO, 0),
      .weeks = hr_resolver_weeks(resolver, row, first + WEEKS),
      .reason = row->cells[first + REASON],
      .row = row,
  };

  if (window.to == 0)
    window.to = HR_DAY_MINUTES;
  if (window.to <= window.from)
    hr_resolver_error(resolver, row, first + TO, _("The end, %s, is not after the start, %s."),
                      row->cells[first + TO], row->cells[first + FROM]);
  if (window.to <= window.from || window.day == HR_NONE || level == HR_NONE)
    return;

  guint64 periods = find_periods(resolver, &window, level, first + FROM);
  if (*window.reason != '\0' && level != HR_LEVEL_UNAVAILABLE)
    hr_resolver_note(resolver, HR_NOTE_WARNING, row, first + REASON,
                     _("The reason “%s” is printed only for times that are unavailable."),
                     window.reason);
  resolver->term->by_clock |= window.weeks != HR_WEEKS_EVERY;
  for (guint i = 0; i < owners->len && !resolver->too_large; i++) {
    HrWishes *wishes = owners->pdata[i];

    add_wish(resolver, wishes, level, window.day, window.weeks == HR_WEEKS_EVERY ? periods : 0);
    add_window(resolver, lists, &wishes->windows[level], &window);
  }
}

static void find_owners(HrResolver *resolver, const HrRow *row, GPtrArray *owners)
{
  const char *const *cells = row->cells;
  const char *students = cells[HR_AVAILABILITY_STUDENTS];
  int room = hr_resolver_find(resolver, row, HR_AVAILABILITY_ROOM, HR_NAMES_ROOM,
                              cells[HR_AVAILABILITY_ROOM]);
  int course = hr_resolver_find(resolver, row, HR_AVAILABILITY_COURSE, HR_NAMES_COURSE,
                                cells[HR_AVAILABILITY_COURSE]);
  g_autoptr(GArray) people = hr_ints_new();

  if ((*cells[HR_AVAILABILITY_ROOM] != '\0') + (*students != '\0') +
          (*cells[HR_AVAILABILITY_COURSE] != '\0') !=
      1)
    hr_resolver_error(resolver, row, HR_AVAILABILITY_ROOM,
                      _("Fill in exactly one of Room, Students and Course."));
  if (*students != '\0' && hr_resolver_add_students(resolver, students, people) == HR_NONE)
    hr_resolver_unknown(resolver, row, HR_AVAILABILITY_STUDENTS, HR_NAMES_STUDENTS, students);
  if (room != HR_NONE)
    g_ptr_array_add(owners, &resolver->rooms[room].wishes);
  if (course != HR_NONE)
    g_ptr_array_add(owners, &resolver->courses[course].wishes);
  for (guint i = 0; i < people->len; i++)
    g_ptr_array_add(owners, &resolver->people[g_array_index(people, int, i)].wishes);
}

void hr_resolve_windows(HrResolver *resolver)
{
  g_autoptr(GPtrArray) owners = g_ptr_array_new();
  g_autoptr(GHashTable) lists =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
  GHashTableIter iter;
  gpointer owner;
  gpointer list;

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_PREFERENCES); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_PREFERENCES, i);
    int teacher = hr_resolver_find(resolver, row, HR_PREFERENCES_TEACHER, HR_NAMES_TEACHER,
                                   row->cells[HR_PREFERENCES_TEACHER]);

    g_ptr_array_set_size(owners, 0);
    if (teacher != HR_NONE)
      g_ptr_array_add(owners, &resolver->people[teacher].wishes);
    read_window(resolver, lists, row, HR_PREFERENCES_DAY, owners);
  }
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_AVAILABILITY); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_AVAILABILITY, i);

    g_ptr_array_set_size(owners, 0);
    find_owners(resolver, row, owners);
    read_window(resolver, lists, row, HR_AVAILABILITY_DAY, owners);
  }
  g_hash_table_iter_init(&iter, lists);
  while (g_hash_table_iter_next(&iter, &owner, &list))
    *(HrWindows *)owner = hr_resolver_keep_windows(resolver, list);
}
