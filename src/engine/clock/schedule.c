#include "engine/clock/schedule.h"

#include "rules/always.h"

/* Two footprints that overlap have a bit of this in common, and few others do. A day has twelve,
 * one for each hour on the face of a clock. */
static inline guint64 outline_of(const HrFootprint *when)
{
  int first = when->start / 60;
  guint64 hours = (HR_BIT(MIN((when->end - 1) / 60 - first + 1, 12)) - 1) << first % 12;
  guint64 outline = 0;

  hours = (hours | hours >> 12) & 0xfff;
  for (guint64 days = when->days; days != 0;)
    outline |= hours << hr_bits_pop(&days) % 5 * 12;
  return outline;
}

static void add_use(HrRoomUse *use, HrFootprint when)
{
  if (use->n == use->capacity) {
    use->capacity = 2 * use->capacity + 8;
    use->at = g_renew(HrFootprint, use->at, use->capacity);
    use->outlines = g_renew(guint64, use->outlines, use->capacity);
  }
  use->outlines[use->n] = outline_of(&when);
  use->at[use->n++] = when;
}

static void remove_use(HrRoomUse *use, int class_index)
{
  int i = --use->n;

  while (use->at[i].class_index != class_index)
    i--;
  use->at[i] = use->at[use->n];
  use->outlines[i] = use->outlines[use->n];
}

HrSchedule *hr_schedule_new(const HrProblem *problem)
{
  const HrTerm *term = problem->term;
  HrSchedule *schedule = g_new0(HrSchedule, 1);

  schedule->problem = problem;
  schedule->term = term;
  schedule->places = g_new(HrPlace, term->n_places + 1);
  schedule->footprints = g_new0(HrFootprint, term->n_classes + 1);
  schedule->rooms = g_new0(HrRoomUse, term->n_rooms + 1);
  schedule->version = 1;
  schedule->timeline = hr_timeline_new(problem);
  schedule->covered = g_new0(int, term->n_classes + 1);
  hr_roster_init(&schedule->roster, term, schedule->places);
  for (int i = 0; i < term->n_places; i++)
    schedule->places[i] = (HrPlace){HR_NONE, HR_NONE};
  for (int r = 0; r < term->n_rooms; r++) {
    HrWindows closed = term->rooms[r].wishes.windows[HR_LEVEL_UNAVAILABLE];

    for (int i = 0; i < closed.n; i++)
      add_use(&schedule->rooms[r],
              (HrFootprint){HR_BIT(closed.at[i].day), closed.at[i].weeks, closed.at[i].from,
                            closed.at[i].to, HR_NONE, HR_NONE});
  }
  return schedule;
}

void hr_schedule_free(HrSchedule *schedule)
{
  for (int r = 0; r < schedule->term->n_rooms; r++) {
    g_free(schedule->rooms[r].at);
    g_free(schedule->rooms[r].outlines);
  }
  for (int i = 0; i < HR_GATHERINGS; i++)
    hr_entries_clear(&schedule->gatherings[i].entries);
  hr_entries_clear(&schedule->entries);
  hr_roster_clear(&schedule->roster);
  g_free(schedule->timeline.bits);
  g_free(schedule->covered);
  g_free(schedule->places);
  g_free(schedule->footprints);
  g_free(schedule->rooms);
  g_free(schedule->journal);
  g_free(schedule);
}

static void move(HrSchedule *schedule, int c, const HrBooking *from, const HrBooking *to)
{
  for (int i = 0; i < from->n_rooms; i++)
    remove_use(&schedule->rooms[from->rooms[i]], c);
  if (from->start != to->start) {
    schedule->version++;
    hr_timeline_flip(&schedule->timeline, &schedule->footprints[c]);
    schedule->footprints[c] =
        to->start != HR_NONE ? hr_footprint_of(schedule->problem, c, to->start) : (HrFootprint){0};
    hr_timeline_flip(&schedule->timeline, &schedule->footprints[c]);
  }
  for (int i = 0; i < to->n_rooms; i++)
    add_use(&schedule->rooms[to->rooms[i]], schedule->footprints[c]);
  hr_booking_put(schedule->term, schedule->places, c, to);
}

void hr_schedule_book(HrSchedule *schedule, int class_index, const HrBooking *booking)
{
  if (schedule->n_journal == schedule->journal_capacity) {
    schedule->journal_capacity = 2 * schedule->journal_capacity + 64;
    schedule->journal = g_renew(HrRebooking, schedule->journal, schedule->journal_capacity);
  }

  HrRebooking *undo = &schedule->journal[schedule->n_journal++];
  *undo = (HrRebooking){class_index, hr_booking_get(schedule->term, schedule->places, class_index)};
  move(schedule, class_index, &undo->before, booking->start != HR_NONE ? booking : &HR_NO_BOOKING);
}

void hr_schedule_roll_back(HrSchedule *schedule, int mark)
{
  while (schedule->n_journal > mark) {
    const HrRebooking *undo = &schedule->journal[--schedule->n_journal];
    HrBooking now = hr_booking_get(schedule->term, schedule->places, undo->class_index);

    move(schedule, undo->class_index, &now, &undo->before);
  }
}

void hr_schedule_load(HrSchedule *schedule, const HrPlace *places)
{
  for (int c = 0; c < schedule->term->n_classes; c++) {
    HrBooking booking = hr_booking_get(schedule->term, places, c);

    hr_schedule_book(schedule, c, &booking);
    hr_schedule_commit(schedule);
  }
  for (HrSeat seat = {0}; seat.enrolment < schedule->term->n_enrolments; seat.enrolment++) {
    const HrEnrolment *enrolment = &schedule->term->enrolments[seat.enrolment];

    for (seat.position = 0; seat.position < schedule->term->courses[enrolment->course].parallel.n;
         seat.position++)
      hr_roster_seat(&schedule->roster, seat, hr_division_get(places, enrolment, seat.position));
    hr_schedule_commit(schedule);
  }
}

static gboolean is_within(const HrMeeting *meeting, const HrFootprint *even, int gap)
{
  return (even->days & HR_BIT(meeting->day)) && (even->weeks & meeting->weeks) &&
         meeting->start < even->end + gap && even->start < meeting->end + gap;
}

gboolean hr_footprints_within_in_detail(const HrTerm *term, const HrFootprint *a,
                                        const HrFootprint *b, int gap)
{
  const HrFootprint *uneven = a->uneven != HR_NONE ? a : b;
  const HrFootprint *other = a->uneven != HR_NONE ? b : a;
  HrMeeting these[HR_MAX_SLOT_MEETINGS], those[HR_MAX_SLOT_MEETINGS];
  int n_these = hr_term_meetings(term, uneven->class_index, uneven->uneven, these);
  int n_those = other->uneven != HR_NONE
                    ? hr_term_meetings(term, other->class_index, other->uneven, those)
                    : 0;

  for (int i = 0; i < n_these; i++) {
    if (other->uneven == HR_NONE && is_within(&these[i], other, gap))
      return TRUE;
    for (int j = 0; j < n_those; j++)
      if (hr_meetings_within(&these[i], &those[j], gap))
        return TRUE;
  }
  return FALSE;
}

HrNearness hr_nearness_in_detail(const HrTerm *term, const HrPlace *places, const HrFootprint *a,
                                 const HrFootprint *b)
{
  int way = hr_places_travel_minutes(term, places, a->class_index, b->class_index);

  if ((a->uneven & b->uneven) == HR_NONE)
    return hr_footprints_within(a, b, way) ? HR_TOO_NEAR : HR_FAR_ENOUGH;
  if (hr_footprints_within_in_detail(term, a, b, 0))
    return HR_OVERLAPPING;
  return way > 0 && hr_footprints_within_in_detail(term, a, b, way) ? HR_TOO_NEAR : HR_FAR_ENOUGH;
}

/* With `distant`, those that are too near, and else those that overlap. */
static inline int find_among(const HrSchedule *schedule, const HrFootprint *when, HrSparseSet set,
                             gboolean distant, int most, int *found)
{
  const HrTerm *term = schedule->term;
  HrHours hours;
  int n = 0;

  hr_hours_find(&hours, when, distant ? term->longest_way : 0);
  for (const HrWord *word = set.at; word < set.at + set.n; word++) {
    for (guint64 bits = word->bits & hr_timeline_word(&schedule->timeline, &hours, word->word);
         bits != 0;) {
      const HrFootprint *other = &schedule->footprints[word->word * 64 + hr_bits_pop(&bits)];

      if (distant ? hr_nearness(term, schedule->places, when, other) == HR_FAR_ENOUGH
                  : !hr_footprints_overlap(term, when, other))
        continue;
      if (n == most)
        return most + 1;
      if (found != NULL)
        found[n] = other->class_index;
      n++;
    }
  }
  return n;
}

int hr_schedule_find_rivals(const HrSchedule *schedule, const HrFootprint *when, int most,
                            int *found)
{
  const HrCompiledClass *compiled = &schedule->problem->classes[when->class_index];

  return find_among(schedule, when, (HrSparseSet){compiled->n_rival_words, compiled->rival_words},
                    FALSE, most, found);
}

int hr_schedule_find_too_near(const HrSchedule *schedule, int class_index, int most, int *found)
{
  HrSparseSet distant = schedule->problem->classes[class_index].distant;

  if (distant.n == 0)
    return 0;
  return find_among(schedule, &schedule->footprints[class_index], distant, TRUE, most, found);
}

int hr_schedule_find_holders(const HrSchedule *schedule, const HrFootprint *when, int room,
                             int most, int *found)
{
  const HrRoomUse *use = &schedule->rooms[room];
  guint64 outline = outline_of(when);
  int n = 0;

  /* The closures stay at the front. */
  for (int i = 0; i < use->n; i++) {
    if ((use->outlines[i] & outline) == 0 ||
        !hr_footprints_overlap(schedule->term, when, &use->at[i]) ||
        use->at[i].class_index == when->class_index)
      continue;
    if (use->at[i].class_index == HR_NONE)
      return HR_NONE;
    if (n == most)
      return most + 1;
    if (found != NULL)
      found[n] = use->at[i].class_index;
    n++;
  }
  return n;
}

gboolean hr_schedule_admits(const HrSchedule *schedule, int class_index, const HrBooking *booking)
{
  const HrCompiledClass *compiled = &schedule->problem->classes[class_index];
  const HrClass *class = &schedule->term->classes[class_index];

  for (int i = 0; i < booking->n_rooms; i++)
    if (!hr_bits_have(compiled->room_bits, booking->rooms[i]))
      return FALSE;
  return booking->start != HR_NONE &&
         hr_problem_may_start(schedule->problem, class_index, booking->start) &&
         (booking->n_rooms > 0 || compiled->roomless) &&
         hr_booking_suits(schedule->term, class_index, booking) &&
         hr_booking_keeps(schedule->term, booking, class->pin, &class->pin_detail);
}

gint64 hr_schedule_count_violations(const HrSchedule *schedule, int class_index)
{
  const HrTerm *term = schedule->term;
  const HrFootprint *when = &schedule->footprints[class_index];
  HrIndices cohorts = schedule->problem->classes[class_index].cohorts;
  HrBooking booking = hr_booking_get(term, schedule->places, class_index);
  gint64 violations = hr_always_count_class(term, schedule->places, class_index);

  for (int i = 0; i < cohorts.n; i++) {
    const HrCohort *cohort = &schedule->problem->cohorts[cohorts.at[i]];

    for (const int *other = cohort->classes.at; other < cohort->classes.at + cohort->classes.n;
         other++)
      if (*other != class_index &&
          hr_footprints_overlap(term, when, &schedule->footprints[*other]) &&
          !hr_term_are_alternatives(term, cohort->person, class_index, *other))
        violations += cohort->n_people;
  }
  for (int i = 0; i < booking.n_rooms; i++) {
    const HrRoomUse *use = &schedule->rooms[booking.rooms[i]];

    for (const HrFootprint *other = use->at; other < use->at + use->n; other++)
      violations += other->class_index != HR_NONE && other->class_index != class_index &&
                    hr_footprints_overlap(term, when, other);
  }
  return violations;
}

static HrEntries *gather_person(HrSchedule *schedule, HrIndices classes)
{
  HrGathering *gathering = schedule->gatherings;
  guint64 version = schedule->version + schedule->roster.version;

  for (; gathering < schedule->gatherings + HR_GATHERINGS; gathering++)
    if (gathering->classes == classes.at && gathering->version == version)
      return &gathering->entries;
  gathering = &schedule->gatherings[schedule->n_gathered++ % HR_GATHERINGS];
  gathering->classes = classes.at;
  gathering->version = version;
  hr_entries_gather(&gathering->entries, schedule->term, schedule->places, classes);
  hr_entries_sort(&gathering->entries);
  return &gathering->entries;
}

/* Of a student's classes, those that the rule covers. */
static HrEntries *gather_student(HrSchedule *schedule, const HrRule *rule, int student)
{
  HrRosterList own = schedule->roster.classes[student];
  int n = 0;

  if (rule->type->flags & HR_RULE_SEES_ALL)
    return gather_person(schedule, (HrIndices){own.n, own.at});
  for (int i = 0; i < own.n; i++)
    if (rule->covers.n == schedule->term->n_classes || hr_indices_have(rule->covers, own.at[i]))
      schedule->covered[n++] = own.at[i];
  if (n == own.n)
    return gather_person(schedule, (HrIndices){own.n, own.at});
  hr_entries_gather(&schedule->entries, schedule->term, schedule->places,
                    (HrIndices){n, schedule->covered});
  hr_entries_sort(&schedule->entries);
  return &schedule->entries;
}

gint64 hr_schedule_sum_in_detail(HrSchedule *schedule, const HrConstraint *constraint)
{
  HrCase subject = {schedule->term,   constraint->rule,
                    schedule->places, .person = constraint->person,
                    .day = HR_NONE,   .series = constraint->series};

  if (constraint->person != HR_NONE)
    return hr_entries_sum(constraint->divided
                              ? gather_student(schedule, constraint->rule, constraint->person)
                              : gather_person(schedule, constraint->classes),
                          &subject);
  hr_entries_gather(&schedule->entries, schedule->term, schedule->places, constraint->classes);
  if (constraint->rule->unit != HR_UNIT_CLASS && hr_rule_goes_by_time(constraint->rule))
    hr_entries_sort(&schedule->entries);
  return hr_entries_sum(&schedule->entries, &subject);
}
