/* The students' part of the lists of changes of adjust/replan.h. */
#include "adjust/replan.h"

#include "base/i18n.h"
#include "model/division.h"

typedef struct {
  const HrTimetable *before;
  const HrTimetable *after;
  const int *matches; /* by old class */
  GPtrArray *changes;
} Comparison;

/* int: the first meeting of each parallel class that the student attends. */
static GArray *list_attended(const HrTimetable *timetable, int student)
{
  const HrTerm *term = timetable->term;
  HrIndices enrolments = student != HR_NONE ? term->people[student].enrolments : (HrIndices){0};
  GArray *classes = hr_ints_new();

  for (int i = 0; i < enrolments.n; i++) {
    const HrEnrolment *enrolment = &term->enrolments[enrolments.at[i]];

    for (int k = 0; k < term->courses[enrolment->course].parallel.n; k++) {
      int series = hr_division_get(timetable->places, enrolment, k);

      if (series != HR_NONE)
        g_array_append_vals(classes, term->series[series].classes.at, 1);
    }
  }
  return classes;
}

/* "CHEM Lab 2 (Monday 08:00, Wet)", or "" for no class. */
static char *describe_class(const HrTimetable *timetable, int c)
{
  if (c == HR_NONE)
    return g_strdup("");

  const HrTerm *term = timetable->term;
  HrIndices meetings = term->series[term->classes[c].series].classes;
  g_autofree char *name = hr_term_describe_class(term, c);
  g_autoptr(GString) places = g_string_new(NULL);

  for (int i = 0; i < meetings.n; i++) {
    HrBooking booking = hr_timetable_booking(timetable, meetings.at[i]);
    g_autofree char *place =
        booking.start != HR_NONE ? hr_booking_describe(term, meetings.at[i], &booking) : NULL;

    if (place != NULL)
      g_string_append_printf(places, "%s%s", places->len > 0 ? "; " : "", place);
  }
  return places->len > 0 ? g_strdup_printf("%s (%s)", name, places->str) : g_steal_pointer(&name);
}

static void add_change(const Comparison *comparison, const char *student, int old, int class)
{
  HrChange *change = g_new(HrChange, 1);

  *change = (HrChange){
      .before = old,
      .after = class,
      .name = class != HR_NONE ? hr_term_describe_class(comparison->after->term, class)
                               : hr_term_describe_class(comparison->before->term, old),
      .from = describe_class(comparison->before, old),
      .to = describe_class(comparison->after, class),
      .teachers = g_new0(char *, 1),
      .sections = g_new0(char *, 1),
      .student = g_strdup(student),
  };
  if (old == HR_NONE)
    /* Translators: a student, and a class. */
    change->text = g_strdup_printf(_("%s joins %s."), student, change->to);
  else if (class == HR_NONE)
    /* Translators: a student, and a class. */
    change->text = g_strdup_printf(_("%s leaves %s."), student, change->from);
  else
    change->text = g_strdup_printf(_("%s moves from %s to %s."), student, change->from, change->to);
  g_ptr_array_add(comparison->changes, change);
}

/* Removes from `attended` the class of the same part as this one, and gives it, or HR_NONE. */
static int take_counterpart(const HrTerm *term, GArray *attended, int c)
{
  for (guint i = 0; c != HR_NONE && i < attended->len; i++) {
    int other = g_array_index(attended, int, i);

    if (term->series[term->classes[other].series].parallel ==
        term->series[term->classes[c].series].parallel) {
      g_array_remove_index(attended, i);
      return other;
    }
  }
  return HR_NONE;
}

static void compare_student(const Comparison *comparison, int old_student, int student)
{
  const HrTerm *term = comparison->after->term;
  g_autoptr(GArray) then = list_attended(comparison->before, old_student);
  g_autoptr(GArray) now = list_attended(comparison->after, student);

  for (guint i = 0; i < then->len; i++) {
    int old = g_array_index(then, int, i);
    int class = take_counterpart(term, now, comparison->matches[old]);

    if (class == HR_NONE || class != comparison->matches[old])
      add_change(comparison, term->people[student].name, old, class);
  }
  for (guint i = 0; i < now->len; i++)
    add_change(comparison, term->people[student].name, HR_NONE, g_array_index(now, int, i));
}

void hr_changes_add_students(GPtrArray *changes, const HrTimetable *before,
                             const HrTimetable *after)
{
  g_autofree int *matches = hr_term_match_classes(before->term, after->term);
  g_autoptr(GHashTable) by_row = g_hash_table_new(g_int64_hash, g_int64_equal);
  Comparison comparison = {before, after, matches, changes};

  for (int p = 0; p < before->term->n_people; p++) {
    const HrPerson *person = &before->term->people[p];

    if (person->role == HR_PERSON_STUDENT && person->row->sheet == HR_SHEET_ENROLMENTS)
      g_hash_table_insert(by_row, (gpointer)&person->row->id, (gpointer)person);
  }
  for (int p = 0; p < after->term->n_people; p++) {
    const HrPerson *person = &after->term->people[p];

    if (person->role != HR_PERSON_STUDENT)
      continue;

    /* A renamed student has the same row. */
    const HrPerson *old = g_hash_table_lookup(by_row, &person->row->id);
    compare_student(&comparison,
                    old != NULL ? (int)(old - before->term->people)
                                : hr_term_find_group(before->term, person->name),
                    p);
  }
}
