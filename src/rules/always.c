#include "rules/always.h"

#include "base/text.h"
#include "model/division.h"
#include "rules/family.h"

typedef enum {
  GROUP_CLASH,
  TEACHER_CLASH,
  ROOM_CLASH,
  PAST_THE_END,
  BLOCKED,
  WRONG_ROOM,
  TEACHER_AWAY,
  STUDENTS_AWAY,
  ROOM_AWAY,
  COURSE_AWAY,
  PIN,
  WRONG_SLOT,
  NO_CLASS,
  WRONG_CLASS,
  TOO_FULL,
  UNPLACED,
} Kind;

static const struct {
  const char *name;
  const char *title;
} kinds[] = {
    [GROUP_CLASH] = {"group clash", N_("Students in two classes at once")},
    [TEACHER_CLASH] = {"teacher clash", N_("Teacher in two classes at once")},
    [ROOM_CLASH] = {"room clash", N_("Two classes in one room")},
    [PAST_THE_END] = {"past the end of the day", N_("Past the end of the day")},
    [BLOCKED] = {"blocked period", N_("Blocked period")},
    [WRONG_ROOM] = {"wrong kind of room", N_("Wrong kind of room")},
    [TEACHER_AWAY] = {"teacher unavailable", N_("Teacher unavailable")},
    [STUDENTS_AWAY] = {"students unavailable", N_("Students unavailable")},
    [ROOM_AWAY] = {"room unavailable", N_("Room unavailable")},
    [COURSE_AWAY] = {"course unavailable", N_("Course unavailable")},
    [PIN] = {"pin", N_("Not where it is pinned")},
    [WRONG_SLOT] = {"wrong slot", N_("Wrong slot")},
    [NO_CLASS] = {"student without a class", N_("Student without a class")},
    [WRONG_CLASS] = {"wrong parallel class", N_("Student in the wrong class")},
    [TOO_FULL] = {"class too full", N_("Class too full")},
    [UNPLACED] = {"unplaced", N_("Not placed")},
};

typedef struct {
  const HrTerm *term;
  const HrPlace *places;
  GPtrArray *violations;
  HrTotals totals;
  GArray *present; /* scratch, int */
} Scoring;

/* Returns the violation for the caller to word, or NULL if none is wanted. */
static HrViolation *record(Scoring *scoring, Kind kind, int person, const int *classes, int n,
                           int units)
{
  if (kind == UNPLACED)
    scoring->totals.unplaced += units;
  else
    scoring->totals.hard += units;
  if (scoring->violations == NULL)
    return NULL;

  HrViolation *violation = g_new(HrViolation, 1);
  *violation = (HrViolation){
      .name = kinds[kind].name,
      .title = _(kinds[kind].title),
      .rule = HR_NONE,
      .strength = HR_STRENGTH_MUST,
      .amount = hr_units(units),
      .person = person,
      .classes = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), classes, n),
  };
  g_ptr_array_add(scoring->violations, violation);
  return violation;
}

/* The format is untranslated, and takes the class, its time and perhaps a name. */
static void blame(Scoring *scoring, Kind kind, int class_index, int person, const char *format,
                  const char *name)
{
  HrViolation *violation = record(scoring, kind, person, &class_index, 1, 1);
  int start = scoring->places[class_index].start;

  if (violation == NULL)
    return;
  g_autofree char *class = hr_term_describe_class(scoring->term, class_index);
  g_autofree char *when = start == HR_NONE ? NULL : hr_term_describe_period(scoring->term, start);
  violation->text = g_strdup_printf(_(format), class, when, name);
}

static int day_of(const Scoring *scoring, int class_index)
{
  return scoring->term->periods[scoring->places[class_index].start].day;
}

static guint64 mask_of(const Scoring *scoring, int class_index)
{
  return hr_term_class_mask(scoring->term, class_index, scoring->places[class_index].start);
}

/* A placed class. */
typedef struct {
  int index;
  HrBooking booking;
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n_meetings;
} Placed;

static void score_available(Scoring *scoring, Kind kind, const Placed *class, int person,
                            const HrWishes *wishes, const char *name)
{
  for (int i = 0; i < class->n_meetings; i++) {
    if (hr_wishes_bar(scoring->term, wishes, &class->meetings[i])) {
      blame(scoring, kind, class->index, person, N_("%s (%s) is at a time when %s is unavailable."),
            name);
      return;
    }
  }
}

static void score_people(Scoring *scoring, Kind kind, const Placed *class, HrIndices people)
{
  for (int i = 0; i < people.n; i++) {
    const HrPerson *person = &scoring->term->people[people.at[i]];
    score_available(scoring, kind, class, people.at[i], &person->wishes, person->name);
  }
}

static void score_rooms(Scoring *scoring, const Placed *class)
{
  const HrTerm *term = scoring->term;
  const HrBooking *booking = &class->booking;

  if (!hr_booking_suits(term, class->index, booking)) {
    g_autofree char *rooms =
        scoring->violations != NULL ? hr_booking_describe_rooms(term, class->index, booking) : NULL;
    gboolean too_few = booking->n_rooms < term->classes[class->index].room_count;

    blame(scoring, WRONG_ROOM, class->index, HR_NONE,
          booking->n_rooms == 0 ? N_("%s (%s) has no room.")
          : too_few             ? N_("%s (%s) needs more rooms than %s.")
                                : N_("%s (%s) cannot be held in %s."),
          rooms);
  }
  for (int i = 0; i < booking->n_rooms; i++) {
    const HrRoom *room = &term->rooms[booking->rooms[i]];
    score_available(scoring, ROOM_AWAY, class, HR_NONE, &room->wishes, room->name);
  }
}

static void score_time(Scoring *scoring, const Placed *class)
{
  const HrTerm *term = scoring->term;
  const HrMeeting *meeting = class->meetings;

  if (!hr_term_is_own_start(term, class->index, class->booking.start) || class->n_meetings == 0)
    blame(scoring, WRONG_SLOT, class->index, HR_NONE,
          N_("%s (%s) is not in one of its own slots and weeks."), NULL);
  else if (class->booking.start < term->n_periods &&
           meeting->to - meeting->from < term->classes[class->index].length)
    blame(scoring, PAST_THE_END, class->index, HR_NONE, N_("%s (%s) runs past the end of the day."),
          NULL);
  for (; meeting < class->meetings + class->n_meetings; meeting++) {
    const HrDay *day = &term->days[meeting->day];
    guint64 blocked = hr_meeting_mask(*meeting) & day->blocked;

    if (blocked != 0) {
      blame(scoring, BLOCKED, class->index, HR_NONE, N_("%s (%s) takes a blocked period: %s."),
            term->periods[day->first + hr_mask_lowest(blocked)].blocked);
      return;
    }
  }
}

static void score_class(Scoring *scoring, int class_index)
{
  const HrTerm *term = scoring->term;
  const HrClass *class = &term->classes[class_index];
  Placed placed;

  placed.index = class_index;
  placed.booking = hr_booking_get(term, scoring->places, class_index);
  if (placed.booking.start == HR_NONE) {
    blame(scoring, UNPLACED, class_index, HR_NONE, N_("%s has no place in the timetable."), NULL);
    return;
  }
  placed.n_meetings = hr_term_meetings(term, class_index, placed.booking.start, placed.meetings);
  score_time(scoring, &placed);
  if (!hr_booking_keeps(term, &placed.booking, class->pin, &class->pin_detail))
    blame(scoring, PIN, class_index, HR_NONE, N_("%s (%s) is not where it is pinned."), NULL);
  score_rooms(scoring, &placed);
  score_people(scoring, TEACHER_AWAY, &placed, class->teachers);
  score_people(scoring, STUDENTS_AWAY, &placed, class->groups);
  if (class->course != HR_NONE)
    score_available(scoring, COURSE_AWAY, &placed, HR_NONE, &term->courses[class->course].wishes,
                    term->courses[class->course].name);
}

static char *describe_clash(const Scoring *scoring, const char *owner, const char *when)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < scoring->present->len; i++) {
    g_autofree char *name =
        hr_term_describe_class(scoring->term, g_array_index(scoring->present, int, i));
    g_string_append_printf(names, "%s%s", i > 0 ? "; " : "", name);
  }
  return g_strdup_printf(_("%s has more than one class at once (%s): %s."), owner, when,
                         names->str);
}

/* Fills scoring->present with the classes that meet another in a period, and returns the excess. */
static int find_clash(Scoring *scoring, HrIndices classes, int day, int index)
{
  const HrClass *all = scoring->term->classes;
  int odd = 0, even = 0;

  g_array_set_size(scoring->present, 0);
  for (int i = 0; i < classes.n; i++) {
    int class_index = classes.at[i];
    if (scoring->places[class_index].start == HR_NONE || day_of(scoring, class_index) != day ||
        !hr_mask_has(mask_of(scoring, class_index), index))
      continue;
    g_array_append_val(scoring->present, class_index);
    odd += all[class_index].weeks != HR_WEEKS_EVEN;
    even += all[class_index].weeks != HR_WEEKS_ODD;
  }
  HrWeeks crowded = (odd > 1 ? HR_WEEKS_ODD : 0) | (even > 1 ? HR_WEEKS_EVEN : 0);
  for (guint i = scoring->present->len; i-- > 0;)
    if (!(all[g_array_index(scoring->present, int, i)].weeks & crowded))
      g_array_remove_index(scoring->present, i);
  return MAX(odd, even) - 1;
}

static gboolean names_the_same(const HrViolation *violation, const GArray *classes)
{
  return violation->classes->len == classes->len &&
         memcmp(violation->classes->data, classes->data, classes->len * sizeof(int)) == 0;
}

static void score_period_clashes(Scoring *scoring, Kind kind, int person, const char *owner,
                                 HrIndices classes)
{
  const HrTerm *term = scoring->term;
  guint64 once[HR_MAX_DAYS] = {0}, twice[HR_MAX_DAYS] = {0};
  HrViolation *last = NULL;

  for (int i = 0; i < classes.n; i++) {
    if (scoring->places[classes.at[i]].start == HR_NONE)
      continue;
    int day = day_of(scoring, classes.at[i]);
    twice[day] |= once[day] & mask_of(scoring, classes.at[i]);
    once[day] |= mask_of(scoring, classes.at[i]);
  }
  for (int day = 0; day < term->n_days; day++) {
    for (guint64 left = twice[day]; left != 0; left &= left - 1) {
      int excess = find_clash(scoring, classes, day, hr_mask_lowest(left));
      if (excess == 0)
        continue;
      /* Two long classes that overlap are one thing to mend, not one for each period. */
      if (last != NULL && names_the_same(last, scoring->present)) {
        last->amount += hr_units(excess);
        scoring->totals.hard += excess;
        continue;
      }
      last = record(scoring, kind, person, &g_array_index(scoring->present, int, 0),
                    (int)scoring->present->len, excess);
      if (last != NULL) {
        g_autofree char *when =
            hr_term_describe_period(term, term->days[day].first + hr_mask_lowest(left));
        last->text = describe_clash(scoring, owner, when);
      }
    }
  }
}

static void score_pair(Scoring *scoring, Kind kind, int person, const char *owner, const int *pair)
{
  const HrTerm *term = scoring->term;
  HrMeeting overlap;

  if (!hr_term_find_overlap(term, pair[0], scoring->places[pair[0]].start, pair[1],
                            scoring->places[pair[1]].start, &overlap) ||
      (person != HR_NONE && hr_term_are_alternatives(term, person, pair[0], pair[1])))
    return;

  HrViolation *violation = record(scoring, kind, person, pair, 2, 1);
  if (violation != NULL) {
    g_autofree char *when = hr_term_describe_meeting(term, &overlap);

    g_array_append_vals(g_array_set_size(scoring->present, 0), pair, 2);
    violation->text = describe_clash(scoring, owner, when);
  }
}

static void score_clashes(Scoring *scoring, Kind kind, int person, const char *owner,
                          HrIndices classes)
{
  if (!scoring->term->by_clock) {
    score_period_clashes(scoring, kind, person, owner, classes);
    return;
  }
  for (int i = 0; i < classes.n; i++)
    for (int j = i + 1; j < classes.n && scoring->places[classes.at[i]].start != HR_NONE; j++)
      if (scoring->places[classes.at[j]].start != HR_NONE)
        score_pair(scoring, kind, person, owner, (int[]){classes.at[i], classes.at[j]});
}

static void score_room_clashes(Scoring *scoring)
{
  const HrTerm *term = scoring->term;
  g_auto(HrLists) by_room = hr_lists_new(term->n_rooms);

  for (int c = 0; c < term->n_classes; c++) {
    HrBooking booking = hr_booking_get(term, scoring->places, c);

    for (int i = 0; i < booking.n_rooms; i++)
      hr_lists_add(&by_room, booking.rooms[i], c);
  }
  for (int room = 0; room < term->n_rooms; room++)
    score_clashes(scoring, ROOM_CLASH, HR_NONE, term->rooms[room].name,
                  hr_lists_get(&by_room, room));
}

static void score_enrolment(Scoring *scoring, const HrEnrolment *enrolment)
{
  const HrTerm *term = scoring->term;
  const char *student = term->people[enrolment->student].name;
  int lacking = HR_NONE;
  HrEnrolmentFault fault = hr_enrolment_find_fault(term, scoring->places, enrolment, &lacking);

  if (fault == HR_ENROLMENT_SOUND)
    return;

  HrIndices classes = lacking != HR_NONE ? term->series[lacking].classes : (HrIndices){0};
  HrViolation *violation = record(scoring, lacking != HR_NONE ? WRONG_CLASS : NO_CLASS,
                                  enrolment->student, classes.at, classes.n, 1);
  if (violation == NULL)
    return;

  g_autofree char *name = lacking != HR_NONE ? hr_term_describe_class(term, classes.at[0])
                                             : g_strdup(term->courses[enrolment->course].name);
  violation->text = g_strdup_printf(
      fault == HR_ENROLMENT_INCOMPLETE ? _("%s does not have one class in each part of %s.")
      : fault == HR_ENROLMENT_UNTIED
          ? _("%s is not in %s, which goes with another of their classes.")
          : _("%s is fixed in %s, but is not in it."),
      student, name);
}

static void score_absence(Scoring *scoring, int person, int class_index)
{
  const HrPerson *student = &scoring->term->people[person];
  Placed placed;

  if (student->wishes.windows[HR_LEVEL_UNAVAILABLE].n == 0)
    return;
  placed.index = class_index;
  placed.n_meetings = hr_term_meetings(scoring->term, class_index,
                                       scoring->places[class_index].start, placed.meetings);
  score_available(scoring, STUDENTS_AWAY, &placed, person, &student->wishes, student->name);
}

/* All that comes of the parallel classes that a student has or lacks. */
static void score_student(Scoring *scoring, int person, HrIndices classes)
{
  const HrTerm *term = scoring->term;
  const HrPerson *student = &term->people[person];

  for (int i = 0; i < student->enrolments.n; i++)
    score_enrolment(scoring, &term->enrolments[student->enrolments.at[i]]);
  for (int i = 0; i < classes.n; i++) {
    if (!hr_class_is_parallel(term, classes.at[i]) ||
        scoring->places[classes.at[i]].start == HR_NONE)
      continue;
    score_absence(scoring, person, classes.at[i]);
    for (int j = 0; j < classes.n && !student->may_clash; j++)
      if ((j > i || !hr_class_is_parallel(term, classes.at[j])) &&
          scoring->places[classes.at[j]].start != HR_NONE)
        score_pair(scoring, GROUP_CLASH, person, student->name,
                   (int[]){classes.at[i], classes.at[j]});
  }
}

static void score_limit(Scoring *scoring, int s)
{
  const HrSeries *series = &scoring->term->series[s];
  int n = hr_series_count_students(scoring->term, scoring->places, s);

  if (n <= series->limit)
    return;

  HrViolation *violation =
      record(scoring, TOO_FULL, HR_NONE, series->classes.at, series->classes.n, n - series->limit);
  if (violation != NULL) {
    g_autofree char *name = hr_term_describe_class(scoring->term, series->classes.at[0]);

    violation->text = g_strdup_printf(_("%s has too many students: %d, with a limit of %d."), name,
                                      n, series->limit);
  }
}

static void score_division(Scoring *scoring)
{
  const HrTerm *term = scoring->term;
  g_autoptr(GArray) list = hr_ints_new();

  for (int s = 0; s < term->n_series; s++)
    if (term->series[s].number > 0 && term->series[s].limit != HR_NONE)
      score_limit(scoring, s);
  for (int p = term->n_teachers; p < term->n_people; p++)
    if (term->people[p].enrolments.n > 0)
      score_student(scoring, p, hr_person_classes(term, scoring->places, p, list));
}

int hr_always_count_student(const HrTerm *term, const HrPlace *places, int person,
                            HrIndices classes)
{
  Scoring scoring = {.term = term, .places = places};

  score_student(&scoring, person, classes);
  return (int)scoring.totals.hard;
}

int hr_always_count_class(const HrTerm *term, const HrPlace *places, int class_index)
{
  Scoring scoring = {.term = term, .places = places};

  score_class(&scoring, class_index);
  return (int)scoring.totals.hard;
}

HrTotals hr_always_score(const HrTimetable *timetable, GPtrArray *violations)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) present = g_array_new(FALSE, FALSE, sizeof(int));
  Scoring scoring = {
      .term = term, .places = timetable->places, .violations = violations, .present = present};

  for (int i = 0; i < term->n_people; i++)
    if (!term->people[i].may_clash)
      score_clashes(&scoring, i < term->n_teachers ? TEACHER_CLASH : GROUP_CLASH, i,
                    term->people[i].name, term->people[i].classes);
  score_room_clashes(&scoring);
  for (int i = 0; i < term->n_classes; i++)
    score_class(&scoring, i);
  score_division(&scoring);
  return scoring.totals;
}
