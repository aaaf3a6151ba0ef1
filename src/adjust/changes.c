/* The lists of changes of adjust/replan.h. */
#include "adjust/replan.h"

#include "base/i18n.h"
#include "base/text.h"

typedef struct {
  const HrTimetable *before;
  const HrTimetable *after;
  const int *matches;     /* by old class */
  const HrPlace *carried; /* by new class */
  gboolean *old_done;
  gboolean *new_done;
} Comparison;

static gboolean same_teachers(const HrTerm *old_term, const HrClass *old, const HrTerm *term,
                              const HrClass *class)
{
  int n_same = 0;

  for (int i = 0; i < old->teachers.n; i++) {
    const HrPerson *one = &old_term->people[old->teachers.at[i]];

    for (int k = 0; k < class->teachers.n; k++) {
      const HrPerson *other = &term->people[class->teachers.at[k]];
      n_same += one->row->id == other->row->id || hr_name_equal(one->name, other->name);
    }
  }
  return n_same == old->teachers.n && n_same == class->teachers.n;
}

/* The meetings of a placed class. */
typedef struct {
  HrMeeting at[HR_MAX_SLOT_MEETINGS];
  int n;
} Meetings;

static void read_meetings(const HrTimetable *timetable, int c, Meetings *meetings)
{
  meetings->n = hr_term_meetings(timetable->term, c, timetable->places[c].start, meetings->at);
}

/* Whether a class that is or was in a slot starts when it did. People go by the clock, so the
 * slot's name does not matter. Other weeks are another time if it is the slot that gives them. */
static gboolean same_starts(const Comparison *comparison, int old, int class, gboolean same_slot)
{
  const HrTerm *old_term = comparison->before->term;
  const HrTerm *term = comparison->after->term;
  gboolean own_weeks_differ = old_term->classes[old].weeks != term->classes[class].weeks;
  Meetings was, is;

  read_meetings(comparison->before, old, &was);
  read_meetings(comparison->after, class, &is);
  for (int i = 0; i < was.n && i < is.n; i++) {
    const char *day = old_term->days[was.at[i].day].name;
    int named = hr_term_find_day(term, day);
    /* A day that has been renamed is known by its position. */
    gboolean same_day = is.at[i].day == (named != HR_NONE ? named : was.at[i].day);

    if (!same_day || was.at[i].start != is.at[i].start ||
        (was.at[i].weeks != is.at[i].weeks && !own_weeks_differ && !same_slot))
      return FALSE;
  }
  return was.n == is.n;
}

static gboolean is_online(const HrTimetable *timetable, int c)
{
  return timetable->term->classes[c].online && timetable->places[c].room == HR_NONE;
}

static gboolean has_slot(const HrTimetable *timetable, int c)
{
  return hr_term_slot_at(timetable->term, timetable->places[c].start) != NULL;
}

/* Whether the new class is where the old one was. A renamed room is the same room, but a period
 * that starts at another hour is another time. */
static gboolean same_place(const Comparison *comparison, int old, int class)
{
  const HrTimetable *before = comparison->before;
  const HrTimetable *after = comparison->after;
  HrBooking was = hr_timetable_booking(before, old);
  HrBooking carried = hr_booking_get(after->term, comparison->carried, comparison->matches[old]);
  HrBooking is = hr_timetable_booking(after, class);

  if (was.start == HR_NONE || is.start == HR_NONE)
    return was.start == is.start;
  if (!hr_bookings_same_rooms(&carried, &is) || was.n_rooms != is.n_rooms ||
      is_online(before, old) != is_online(after, class))
    return FALSE;
  if (has_slot(before, old) || has_slot(after, class))
    return same_starts(comparison, old, class, carried.start == is.start);
  return carried.start == is.start &&
         before->term->periods[was.start].start == after->term->periods[is.start].start;
}

/* Of two classes in the same place. */
static gboolean same_lengths_and_weeks(const Comparison *comparison, int old, int class)
{
  const HrClass *one = &comparison->before->term->classes[old];
  const HrClass *other = &comparison->after->term->classes[class];
  Meetings was, is;

  if (!has_slot(comparison->before, old) && !has_slot(comparison->after, class))
    return one->length == other->length && one->weeks == other->weeks;
  read_meetings(comparison->before, old, &was);
  read_meetings(comparison->after, class, &is);
  for (int i = 0; i < was.n && i < is.n; i++)
    if (was.at[i].end != is.at[i].end || was.at[i].weeks != is.at[i].weeks)
      return FALSE;
  return TRUE;
}

static gboolean is_unchanged(const Comparison *comparison, int old, int class)
{
  const HrTerm *old_term = comparison->before->term;
  const HrTerm *term = comparison->after->term;

  return same_place(comparison, old, class) && same_lengths_and_weeks(comparison, old, class) &&
         same_teachers(old_term, &old_term->classes[old], term, &term->classes[class]);
}

/* Pairs the old class with a free meeting of its series, its own if it can. */
static int pair(Comparison *comparison, int old, gboolean unchanged_only)
{
  const HrTerm *term = comparison->after->term;
  int own = comparison->matches[old];

  if (own == HR_NONE)
    return HR_NONE;

  HrIndices meetings = term->series[term->classes[own].series].classes;
  for (int i = -1; i < meetings.n; i++) {
    int class = i < 0 ? own : meetings.at[i];

    if (!comparison->new_done[class] && (!unchanged_only || is_unchanged(comparison, old, class))) {
      comparison->old_done[old] = comparison->new_done[class] = TRUE;
      return class;
    }
  }
  return HR_NONE;
}

static void add_name(GPtrArray *names, const char *name)
{
  if (!g_ptr_array_find_with_equal_func(names, name, (GEqualFunc)hr_name_equal, NULL))
    g_ptr_array_add(names, g_strdup(name));
}

static void add_concerned(const HrTerm *term, int c, GPtrArray *teachers, GPtrArray *sections)
{
  if (c == HR_NONE)
    return;
  for (int i = 0; i < term->classes[c].teachers.n; i++)
    add_name(teachers, term->people[term->classes[c].teachers.at[i]].name);
  for (int s = 0; s < term->n_sections; s++)
    if (hr_indices_have(term->sections[s].classes, c))
      add_name(sections, term->sections[s].name);
}

static GStrv finish(GPtrArray *names)
{
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

static char *describe_place(const HrTimetable *timetable, int c)
{
  if (c == HR_NONE || timetable->places[c].start == HR_NONE)
    return g_strdup("");

  HrBooking booking = hr_timetable_booking(timetable, c);
  return hr_booking_describe(timetable->term, c, &booking);
}

static char *describe_teachers(const HrTerm *term, const HrChange *change)
{
  HrIndices teachers = term->classes[change->after].teachers;
  g_autofree const char **names = g_new0(const char *, teachers.n + 1);

  for (int i = 0; i < teachers.n; i++)
    names[i] = term->people[teachers.at[i]].name;

  g_autofree char *who = hr_names_enumerate(names, G_MAXINT);
  return teachers.n > 0 ? g_strdup_printf(_("%s is now taught by %s."), change->name, who)
                        : g_strdup_printf(_("%s no longer has a teacher."), change->name);
}

static gboolean has_become_untimed(const Comparison *comparison, int old)
{
  const HrTerm *old_term = comparison->before->term;
  const HrTerm *term = comparison->after->term;
  int was = old_term->classes[old].course;
  int course = was != HR_NONE ? hr_term_find_course(term, old_term->courses[was].name) : HR_NONE;

  for (int i = 0; i < term->n_untimed; i++)
    if (term->untimed[i].course == course)
      return TRUE;
  return FALSE;
}

static char *describe(const Comparison *comparison, const HrChange *change)
{
  const HrTerm *old_term = comparison->before->term;
  const HrTerm *term = comparison->after->term;

  if (*change->from == '\0')
    return g_strdup_printf(_("%s is added (%s)."), change->name, change->to);
  if (change->after == HR_NONE && has_become_untimed(comparison, change->before))
    return g_strdup_printf(_("%s no longer has a set time (%s)."), change->name, change->from);
  if (*change->to == '\0')
    return g_strdup_printf(change->after == HR_NONE ? _("%s is dropped (%s).")
                                                    : _("%s has lost its place (%s)."),
                           change->name, change->from);

  gboolean stays = same_place(comparison, change->before, change->after);
  g_autofree char *move =
      stays ? NULL
            : g_strdup_printf(_("%s moves from %s to %s."), change->name, change->from, change->to);
  if (same_teachers(old_term, &old_term->classes[change->before], term,
                    &term->classes[change->after]))
    return stays ? g_strdup_printf(_("%s has another length or other weeks (%s)."), change->name,
                                   change->to)
                 : g_steal_pointer(&move);

  g_autofree char *teachers = describe_teachers(term, change);
  return stays ? g_steal_pointer(&teachers) : g_strjoin(" ", move, teachers, NULL);
}

static void change_free(gpointer block)
{
  HrChange *change = block;

  g_free(change->name);
  g_free(change->from);
  g_free(change->to);
  g_free(change->text);
  g_strfreev(change->teachers);
  g_strfreev(change->sections);
  g_free(change->student);
  g_free(change);
}

static void add_change(GPtrArray *changes, const Comparison *comparison, int old, int class)
{
  g_autofree char *from = describe_place(comparison->before, old);
  g_autofree char *to = describe_place(comparison->after, class);

  if (*from == '\0' && *to == '\0')
    return;

  HrChange *change = g_new(HrChange, 1);
  GPtrArray *teachers = g_ptr_array_new();
  GPtrArray *sections = g_ptr_array_new();
  add_concerned(comparison->after->term, class, teachers, sections);
  add_concerned(comparison->before->term, old, teachers, sections);
  *change = (HrChange){
      .before = old,
      .after = class,
      .name = class != HR_NONE ? hr_term_describe_class(comparison->after->term, class)
                               : hr_term_describe_class(comparison->before->term, old),
      .from = g_steal_pointer(&from),
      .to = g_steal_pointer(&to),
      .teachers = finish(teachers),
      .sections = finish(sections),
  };
  change->text = describe(comparison, change);
  g_ptr_array_add(changes, change);
}

GPtrArray *hr_changes_new(const HrTimetable *before, const HrTimetable *after)
{
  GPtrArray *changes = g_ptr_array_new_with_free_func(change_free);
  g_autofree int *matches = hr_term_match_classes(before->term, after->term);
  g_autofree HrPlace *carried = hr_timetable_carry_places(before, after->term);
  g_autofree gboolean *old_done = g_new0(gboolean, before->term->n_classes + 1);
  g_autofree gboolean *new_done = g_new0(gboolean, after->term->n_classes + 1);
  Comparison comparison = {before, after, matches, carried, old_done, new_done};

  for (int old = 0; old < before->term->n_classes; old++)
    pair(&comparison, old, TRUE);
  for (int old = 0; old < before->term->n_classes; old++)
    if (!old_done[old])
      add_change(changes, &comparison, old, pair(&comparison, old, FALSE));
  for (int class = 0; class < after->term->n_classes; class ++)
    if (!new_done[class])
      add_change(changes, &comparison, HR_NONE, class);
  return changes;
}

static void changes_for_free(gpointer block)
{
  HrChangesFor *list = block;

  g_ptr_array_unref(list->changes);
  g_free(list->name);
  g_free(list);
}

static int compare_lists(gconstpointer a, gconstpointer b)
{
  return hr_name_compare((*(const HrChangesFor *const *)a)->name,
                         (*(const HrChangesFor *const *)b)->name);
}

/* Those of one sort, which `blank` gives. */
static GPtrArray *group_changes(const GPtrArray *changes, HrChangesFor blank)
{
  GPtrArray *lists = g_ptr_array_new_with_free_func(changes_for_free);
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < changes->len; i++) {
    HrChange *change = changes->pdata[i];
    char *student[] = {change->student, NULL};

    for (char **name = blank.teacher   ? change->teachers
                       : blank.student ? student
                                       : change->sections;
         *name != NULL; name++) {
      char *key = hr_name_key(*name);
      HrChangesFor *list = g_hash_table_lookup(known, key);

      if (list == NULL) {
        list = g_new(HrChangesFor, 1);
        *list = (HrChangesFor){g_strdup(*name), blank.teacher, blank.student, g_ptr_array_new()};
        g_ptr_array_add(lists, list);
      }
      g_hash_table_insert(known, key, list);
      g_ptr_array_add(list->changes, change);
    }
  }
  g_ptr_array_sort(lists, compare_lists);
  return lists;
}

GPtrArray *hr_changes_by_person(const GPtrArray *changes)
{
  GPtrArray *lists = group_changes(changes, (HrChangesFor){.teacher = TRUE});

  g_ptr_array_extend_and_steal(lists, group_changes(changes, (HrChangesFor){0}));
  g_ptr_array_extend_and_steal(lists, group_changes(changes, (HrChangesFor){.student = TRUE}));
  return lists;
}
