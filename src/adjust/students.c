#include "adjust/students.h"

#include "adjust/adviser.h"
#include "adjust/figures.h"
#include "base/i18n.h"
#include "base/text.h"
#include "engine/clock/dividing.h"
#include "model/division.h"

static gboolean do_clash(const HrTerm *term, const HrPlace *places, int student, int a, int b)
{
  HrMeeting these[HR_MAX_SLOT_MEETINGS], those[HR_MAX_SLOT_MEETINGS];

  if (places[a].start == HR_NONE || places[b].start == HR_NONE)
    return FALSE;

  int n_these = hr_term_meetings(term, a, places[a].start, these);
  int n_those = hr_term_meetings(term, b, places[b].start, those);
  int way = term->people[student].may_clash ? hr_places_travel_minutes(term, places, a, b) : 0;
  for (int i = 0; i < n_these; i++)
    for (int j = 0; j < n_those; j++)
      if (hr_meetings_within(&these[i], &those[j], way))
        return TRUE;
  return FALSE;
}

static void add_clashes(const HrTerm *term, const HrPlace *places, int student, GArray *clashes)
{
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices classes = hr_person_classes(term, places, student, list);

  for (int i = 0; i < classes.n; i++) {
    for (int j = i + 1; j < classes.n; j++) {
      HrStudentClash clash = {student, {classes.at[i], classes.at[j]}};

      if (do_clash(term, places, student, classes.at[i], classes.at[j]))
        g_array_append_val(clashes, clash);
    }
  }
}

GArray *hr_list_student_clashes(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  GArray *clashes = g_array_new(FALSE, FALSE, sizeof(HrStudentClash));

  for (int p = term->n_teachers; p < term->n_people; p++)
    if (term->people[p].role == HR_PERSON_STUDENT)
      add_clashes(term, timetable->places, p, clashes);
  return clashes;
}

/* The other class of the student's first clash with this one, or HR_NONE. */
static int find_clash(const HrTerm *term, const HrPlace *places, int student, int c)
{
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices classes = hr_person_classes(term, places, student, list);

  for (int i = 0; i < classes.n; i++)
    if (classes.at[i] != c && do_clash(term, places, student, c, classes.at[i]))
      return classes.at[i];
  return HR_NONE;
}

char *hr_adviser_word_students(HrAdviser *adviser, int class_index)
{
  const HrTerm *term = adviser->term;
  const HrPlace *places = hr_state_places(adviser->state);
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices students = hr_class_attendees(term, places, class_index, list);
  g_autofree char *example = NULL;
  const char *name = NULL;
  int n = 0;

  for (const int *student = students.at; student < students.at + students.n; student++) {
    int other = term->people[*student].may_clash ? HR_NONE
                                                 : find_clash(term, places, *student, class_index);

    if (other != HR_NONE && n++ == 0) {
      name = term->people[*student].name;
      example = hr_term_describe_class(term, other);
    }
  }
  if (n == 0)
    return g_strdup(_("One of its students is unavailable."));
  return g_strdup_printf(
      hr_plural("%d student would have a clash: %s is busy with %s.",
                "%d students would have a clash. For example, %s is busy with %s.", n),
      n, name, example);
}

char *hr_series_describe_students(const HrTimetable *timetable, int series)
{
  int n = hr_series_count_students(timetable->term, timetable->places, series);
  int limit = timetable->term->series[series].limit;

  if (limit == HR_NONE)
    return g_strdup_printf(hr_plural("%d student", "%d students", n), n);
  return g_strdup_printf(hr_plural("%d of %d place taken", "%d of %d places taken", limit), n,
                         limit);
}

typedef struct {
  HrTransfer transfer;
  gint64 cost;
} Ranked;

static void ranked_free(gpointer block)
{
  HrTransfer *transfer = block;

  g_clear_pointer(&transfer->result, hr_timetable_unref);
  g_free(transfer->text);
  g_free(block);
}

static int compare_ranked(gconstpointer a, gconstpointer b)
{
  gint64 one = (*(Ranked *const *)a)->cost, other = (*(Ranked *const *)b)->cost;

  return (one > other) - (one < other);
}

/* A line for each further class that anyone enters. */
static void word_consequences(const HrTimetable *before, const HrTimetable *after, int student,
                              int series, GString *text)
{
  const HrTerm *term = before->term;
  const HrCourse *course = &term->courses[term->series[series].course];

  for (int i = 0; i < course->enrolments.n; i++) {
    const HrEnrolment *enrolment = &term->enrolments[course->enrolments.at[i]];

    for (int k = 0; k < course->parallel.n; k++) {
      int entered = hr_division_get(after->places, enrolment, k);

      if (entered == HR_NONE || entered == hr_division_get(before->places, enrolment, k) ||
          (entered == series && enrolment->student == student))
        continue;

      g_autofree char *name = hr_term_describe_class(term, term->series[entered].classes.at[0]);
      g_string_append_printf(g_string_append_c(text, '\n'),
                             enrolment->student == student ? _("%s also moves to %s.")
                                                           : _("In exchange, %s moves to %s."),
                             term->people[enrolment->student].name, name);
    }
  }
}

static GString *word_destination(const HrTimetable *timetable, int series)
{
  const HrTerm *term = timetable->term;
  HrIndices classes = term->series[series].classes;
  g_autofree char *name = hr_term_describe_class(term, classes.at[0]);
  g_autofree char *students = hr_series_describe_students(timetable, series);
  GString *text = g_string_new(NULL);

  g_string_printf(text, "%s · %s", name, students);
  for (int i = 0; i < classes.n; i++) {
    HrBooking booking = hr_timetable_booking(timetable, classes.at[i]);
    g_autofree char *place = hr_booking_describe(term, classes.at[i], &booking);

    g_string_append_printf(text, "\n%s", *place != '\0' ? place : _("Not placed"));
  }
  return text;
}

static char *word_refusal(const HrTimetable *result, int student, int series)
{
  const HrTerm *term = result->term;
  HrIndices classes = term->series[series].classes;

  for (int i = 0; i < classes.n; i++) {
    int other = find_clash(term, result->places, student, classes.at[i]);
    g_autofree char *name = other != HR_NONE ? hr_term_describe_class(term, other) : NULL;

    if (name != NULL)
      return g_strdup_printf(_("%s is busy with %s."), term->people[student].name, name);
  }
  return g_strdup(_("It would break a rule."));
}

static Ranked *assess(HrAdviser *adviser, const HrEnrolment *enrolment, int series,
                      const HrTimetable *result)
{
  GString *text = word_destination(adviser->timetable, series);
  Ranked ranked = {{series}, G_MAXINT64};
  gint64 change[HR_MAX_OBJECTIVES];
  g_autofree char *effect = NULL;

  hr_state_load(adviser->state, result->places);

  gint64 cost = hr_adviser_change(adviser, change);
  if (hr_division_get(result->places, enrolment, hr_series_position(adviser->term, series)) !=
      series) {
    effect = g_strdup(_("There is no place, and nobody to swap with."));
  } else if (hr_state_totals(adviser->state).hard > adviser->totals.hard) {
    effect = word_refusal(result, enrolment->student, series);
  } else {
    ranked = (Ranked){{series, NULL, hr_timetable_ref(result)}, cost};
    word_consequences(adviser->timetable, result, enrolment->student, series, text);
    effect = hr_change_describe(adviser->term, change);
  }
  g_string_append_printf(text, "\n%s",
                         *effect != '\0' ? effect : _("Nothing gets better or worse."));
  ranked.transfer.text = g_string_free(text, FALSE);
  return g_memdup2(&ranked, sizeof ranked);
}

/* Those of the class's part, and of the first part of each other variant. */
static GArray *list_alternatives(const HrTerm *term, const HrSeries *own)
{
  HrIndices parts = term->courses[own->course].parallel;
  int variant = term->parallel_parts[own->parallel].variant;
  gboolean listed[HR_MAX_COURSE_PARTS + 1] = {TRUE};
  GArray *series = hr_ints_new();

  for (int k = 0; k < parts.n; k++) {
    const HrParallelPart *part = &term->parallel_parts[parts.at[k]];

    if (parts.at[k] != own->parallel &&
        (variant == 0 || part->variant == variant || listed[part->variant]))
      continue;
    listed[part->variant] = TRUE;
    for (int i = 0; i < part->series.n; i++)
      if (&term->series[part->series.at[i]] != own)
        g_array_append_val(series, part->series.at[i]);
  }
  return series;
}

GPtrArray *hr_adviser_transfers(HrAdviser *adviser, int student, int class_index)
{
  const HrTerm *term = adviser->term;
  const HrClass *class = &term->classes[class_index];
  const HrEnrolment *enrolment = hr_term_find_enrolment(term, student, class->course);
  GPtrArray *transfers = g_ptr_array_new_with_free_func(ranked_free);

  if (enrolment == NULL || !hr_class_is_parallel(term, class_index))
    return transfers;

  g_autoptr(GArray) series = list_alternatives(term, &term->series[class->series]);
  g_autoptr(GPtrArray) results = hr_timetable_transfers(adviser->timetable, adviser->problem,
                                                        enrolment, hr_indices_of(series));
  for (guint i = 0; i < series->len; i++)
    g_ptr_array_add(transfers,
                    assess(adviser, enrolment, g_array_index(series, int, i), results->pdata[i]));
  hr_state_load(adviser->state, adviser->timetable->places);
  g_ptr_array_sort(transfers, compare_ranked);
  return transfers;
}

gboolean hr_student_is_fixed(const HrTerm *term, int student, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  const HrEnrolment *enrolment = hr_term_find_enrolment(term, student, class->course);

  return enrolment != NULL && enrolment->fixed != NULL && hr_class_is_parallel(term, class_index) &&
         enrolment->fixed[hr_series_position(term, class->series)] == class->series;
}

static gboolean lists_course(const HrTerm *term, const HrRow *enrolment, int course)
{
  g_auto(GStrv) codes = hr_list_split(enrolment->cells[HR_ENROLMENTS_COURSES]);

  for (int i = 0; codes[i] != NULL; i++)
    if (hr_term_find_course(term, codes[i]) == course)
      return TRUE;
  return FALSE;
}

HrData *hr_student_fix(const HrTerm *term, int student, int class_index, gboolean fixed)
{
  const HrSeries *series = &term->series[term->classes[class_index].series];
  const HrPerson *person = &term->people[student];
  g_autofree char *number = g_strdup_printf("%d", series->number);
  HrData *data = hr_data_copy(term->data);

  for (int i = hr_data_count(data, HR_SHEET_ALLOTMENTS) - 1; i >= 0; i--) {
    const HrRow *row = hr_data_row(data, HR_SHEET_ALLOTMENTS, i);
    int course = hr_term_find_course(term, row->cells[HR_ALLOTMENTS_COURSE]);
    int named = hr_term_find_parallel(term, course, row->cells[HR_ALLOTMENTS_PART],
                                      hr_row_value(row, HR_ALLOTMENTS_NUMBER, HR_NONE));
    gboolean same_part = named != HR_NONE
                             ? term->series[named].parallel == series->parallel
                             : course == series->course && *series->part != '\0' &&
                                   hr_name_equal(row->cells[HR_ALLOTMENTS_PART], series->part);

    if (!same_part || !hr_name_equal(row->cells[HR_ALLOTMENTS_STUDENT], person->name))
      continue;
    /* The row may be what enrols them, or have them join a section too. */
    if (*row->cells[HR_ALLOTMENTS_SECTION] != '\0' || !lists_course(term, person->row, course)) {
      hr_data_replace(data, i, hr_row_with(row, HR_ALLOTMENTS_NUMBER, fixed ? number : ""));
      return data;
    }
    hr_data_remove(data, HR_SHEET_ALLOTMENTS, i);
  }
  if (fixed)
    HR_DATA_ADD(data, HR_SHEET_ALLOTMENTS, person->name, term->courses[series->course].name,
                series->part, number);
  return data;
}
