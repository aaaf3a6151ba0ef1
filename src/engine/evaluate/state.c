#include "engine/evaluate/state.h"

#include "engine/clock/schedule.h"
#include "engine/evaluate/amount.h"
#include "engine/evaluate/occupancy.h"
#include "rules/always.h"

/* A class, a constraint on places, a track or a divided student, whose amounts are computed again
 * once one of its classes has moved. They are kept by case: by rule for a class, by day for a
 * constraint, by constraint and day for a track.
 */
typedef struct {
  gint64 *cases;
  guint64 stale_days;
} Unit;

typedef struct {
  guint64 mask;
  int overlaps;
} TrackDay;

struct _HrState {
  const HrProblem *problem;
  const HrTerm *term;
  HrPlace *places;
  HrOccupancy occupancy;
  HrSchedule *schedule;      /* by the clock it has the places, and stands in for the occupancy */
  gint64 clock_violations;   /* of what is always in force */
  gint64 student_violations; /* the same, of divided students */
  guint16 *track_uses;       /* by track, n_periods each */
  TrackDay *track_days;      /* by track, n_days each */

  Unit *units; /* classes, then constraints on places, then tracks, then divided people */
  int first_constraint, first_track, first_student;
  gint64 *cases;
  int *stale;
  int n_stale;

  gint64 *amounts; /* by rule, summed over the weeks */
  gint64 *settled; /* the same, as far as totals has them */
  int *unsettled;
  int n_unsettled;
  guint8 *listed;  /* by rule, whether it is among the unsettled */
  HrTotals totals; /* of the rules */
  int *scratch;
};

static inline void make_stale(HrState *state, int unit, guint64 days)
{
  if (state->units[unit].stale_days == 0)
    state->stale[state->n_stale++] = unit;
  state->units[unit].stale_days |= days;
}

static int count_cases(const HrState *state, int unit)
{
  const HrProblem *problem = state->problem;
  int days = MAX(problem->n_days, 1);

  if (unit < state->first_constraint)
    return problem->classes[unit].rules.n;
  if (unit < state->first_track)
    return problem->constraints[unit - state->first_constraint].daily ? days : 1;
  if (unit >= state->first_student)
    return 1;
  return problem->tracks[unit - state->first_track].n_constraints * days;
}

static void lay_out_units(HrState *state)
{
  int n_units = state->first_student + (state->term->n_enrolments > 0 ? state->term->n_people : 0);
  gsize n_cases = 0;

  for (int u = 0; u < n_units; u++)
    n_cases += count_cases(state, u);
  state->units = g_new0(Unit, n_units + 1);
  state->stale = g_new(int, n_units + 1);
  state->cases = g_new0(gint64, n_cases + 1);

  gint64 *next = state->cases;

  for (int u = 0; u < n_units; u++) {
    state->units[u].cases = next;
    next += count_cases(state, u);
    make_stale(state, u, G_MAXUINT64);
  }
}

HrState *hr_state_new(const HrProblem *problem)
{
  HrState *state = g_new0(HrState, 1);
  int n_rules = problem->term->n_rules;

  *state = (HrState){
      .problem = problem,
      .term = problem->term,
      .track_uses = g_new0(guint16, (gsize)problem->n_tracks * problem->n_periods + 1),
      .track_days = g_new0(TrackDay, (gsize)problem->n_tracks * problem->n_days + 1),
      .first_constraint = problem->n_classes,
      .first_track = problem->n_classes + problem->n_constraints,
      .first_student = problem->n_classes + problem->n_constraints + problem->n_tracks,
      .amounts = g_new0(gint64, n_rules + 1),
      .settled = g_new0(gint64, n_rules + 1),
      .unsettled = g_new(int, n_rules + 1),
      .listed = g_malloc0(n_rules + 1),
      .totals = {.unplaced = problem->n_classes},
      .scratch = g_new(int, problem->n_classes + 1),
  };
  if (problem->term->by_clock) {
    state->schedule = hr_schedule_new(problem);
    state->places = state->schedule->places;
  } else {
    state->places = g_new(HrPlace, problem->n_classes + 1);
    for (int c = 0; c < problem->n_classes; c++)
      state->places[c] = (HrPlace){HR_NONE, HR_NONE};
    hr_occupancy_init(&state->occupancy, problem);
  }
  lay_out_units(state);
  return state;
}

void hr_state_free(HrState *state)
{
  gpointer arrays[] = {state->track_uses, state->track_days, state->units,   state->cases,
                       state->stale,      state->amounts,    state->settled, state->unsettled,
                       state->listed,     state->scratch};

  if (state->schedule != NULL)
    hr_schedule_free(state->schedule);
  else
    g_free(state->places);
  hr_occupancy_clear(&state->occupancy);
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  g_free(state);
}

const HrPlace *hr_state_places(const HrState *state)
{
  return state->places;
}

static void count_on_tracks(HrState *state, int c, int start, int sign)
{
  const HrProblem *problem = state->problem;
  const HrPeriod *period = &state->term->periods[start];
  HrIndices tracks = problem->classes[c].tracks;
  int length = hr_problem_end(problem, c, start) - start;
  int cut = length < problem->classes[c].length;

  for (int i = 0; i < tracks.n; i++) {
    int t = tracks.at[i];
    guint16 *uses = state->track_uses + t * problem->n_periods + start;
    TrackDay *day = &state->track_days[t * problem->n_days + period->day];

    for (int p = 0; p < (problem->tracks[t].starts_only ? 1 : length); p++) {
      int others = sign > 0 ? uses[p]++ : --uses[p];

      if (others > 0)
        day->overlaps += sign;
      else
        day->mask ^= HR_BIT(period->index + p);
    }
    /* A mask cannot tell of a class that runs past the end of the day either. */
    day->overlaps += sign * cut;
    make_stale(state, state->first_track + t, HR_BIT(period->day));
  }
}

static void count(HrState *state, int c, HrPlace place, int sign, gboolean same_start)
{
  HrIndices constraints = state->problem->classes[c].constraints;

  if (place.start == HR_NONE)
    return;
  state->totals.unplaced -= sign;
  hr_occupancy_count(&state->occupancy, c, place, sign);
  if (!same_start)
    count_on_tracks(state, c, place.start, sign);
  for (int i = 0; i < constraints.n; i++)
    make_stale(state, state->first_constraint + constraints.at[i],
               HR_BIT(state->term->periods[place.start].day));
}

static void make_constraints_stale(HrState *state, HrIndices constraints)
{
  for (int i = 0; i < constraints.n; i++)
    make_stale(state, state->first_constraint + constraints.at[i], 1);
}

static void make_student_stale(HrState *state, int student)
{
  make_stale(state, state->first_student + student, 1);
  make_constraints_stale(state, state->problem->person_constraints[student]);
}

static void make_attendees_stale(HrState *state, int c)
{
  const HrClass *class = &state->term->classes[c];
  HrRosterList members = state->schedule->roster.members[class->series];

  for (int i = 0; i < members.n; i++)
    make_student_stale(state, state->term->enrolments[members.at[i]].student);
  for (int i = 0; i < class->groups.n; i++)
    if (state->term->people[class->groups.at[i]].enrolments.n > 0)
      make_student_stale(state, class->groups.at[i]);
}

static void make_series_stale(HrState *state, int series)
{
  HrIndices classes = series != HR_NONE ? state->term->series[series].classes : (HrIndices){0};

  for (int i = 0; i < classes.n; i++)
    if (state->problem->classes[classes.at[i]].divided_watch.n > 0)
      make_constraints_stale(state, state->problem->classes[classes.at[i]].constraints);
}

static void load_division(HrState *state, const HrPlace *places)
{
  const HrTerm *term = state->term;

  for (int e = 0; e < term->n_enrolments; e++) {
    const HrEnrolment *enrolment = &term->enrolments[e];

    for (int k = 0; k < term->courses[enrolment->course].parallel.n; k++) {
      int old = hr_division_get(state->places, enrolment, k);
      int series = places != NULL ? hr_division_get(places, enrolment, k) : HR_NONE;

      if (old == series)
        continue;
      hr_roster_seat(&state->schedule->roster, (HrSeat){e, k}, series);
      hr_schedule_commit(state->schedule);
      make_student_stale(state, enrolment->student);
      make_series_stale(state, old);
      make_series_stale(state, series);
    }
  }
}

static void book_by_clock(HrState *state, int c, const HrBooking *booking)
{
  HrBooking old = hr_booking_get(state->term, state->places, c);

  if (old.start == booking->start && hr_bookings_same_rooms(&old, booking))
    return;
  state->clock_violations -= hr_schedule_count_violations(state->schedule, c);
  hr_schedule_book(state->schedule, c, booking);
  hr_schedule_commit(state->schedule);
  state->clock_violations += hr_schedule_count_violations(state->schedule, c);
  state->totals.unplaced += (booking->start == HR_NONE) - (old.start == HR_NONE);
  make_stale(state, c, 1);
  make_constraints_stale(state, state->problem->classes[c].constraints);
  make_attendees_stale(state, c);
}

void hr_state_book(HrState *state, int class_index, const HrBooking *booking)
{
  if (state->schedule != NULL)
    book_by_clock(state, class_index, booking);
  else
    hr_state_move(state, class_index,
                  (HrPlace){booking->start, booking->n_rooms > 0 ? booking->rooms[0] : HR_NONE});
}

void hr_state_move(HrState *state, int class_index, HrPlace place)
{
  HrPlace old = state->places[class_index];

  if (state->schedule != NULL) {
    HrBooking booking = hr_booking_of_place(place);

    book_by_clock(state, class_index, &booking);
    return;
  }
  if (place.start == HR_NONE)
    place.room = HR_NONE;
  if (old.start == place.start && old.room == place.room)
    return;
  count(state, class_index, old, -1, old.start == place.start);
  count(state, class_index, place, 1, old.start == place.start);
  state->places[class_index] = place;
  make_stale(state, class_index, 1);
}

void hr_state_load(HrState *state, const HrPlace *places)
{
  for (int c = 0; c < state->problem->n_classes; c++) {
    if (places != NULL && state->schedule != NULL) {
      HrBooking booking = hr_booking_get(state->term, places, c);

      book_by_clock(state, c, &booking);
    } else {
      hr_state_move(state, c, places != NULL ? places[c] : (HrPlace){HR_NONE, HR_NONE});
    }
  }
  load_division(state, places);
}

static inline void record(HrState *state, const HrRule *rule, int copies, gint64 *known,
                          gint64 amount)
{
  int r = (int)(rule - state->term->rules);

  if (amount == *known)
    return;
  state->amounts[r] += copies * (amount - *known);
  *known = amount;
  if (!state->listed[r]) {
    state->listed[r] = TRUE;
    state->unsettled[state->n_unsettled++] = r;
  }
}

static void refresh_class(HrState *state, int c, gint64 *cases)
{
  HrIndices rules = state->problem->classes[c].rules;
  HrCase one = {state->term, NULL, state->places, &c, 1, HR_NONE, HR_NONE, HR_NONE};

  for (int i = 0; i < rules.n; i++) {
    one.rule = &state->term->rules[rules.at[i]];
    if (state->schedule != NULL)
      record(state, one.rule, 1, &cases[i],
             hr_schedule_sum(
                 state->schedule,
                 &(HrConstraint){one.rule, {1, &c}, .person = HR_NONE, .series = HR_NONE}));
    else
      record(state, one.rule, 2, &cases[i],
             state->places[c].start != HR_NONE ? one.rule->type->amount(&one) : 0);
  }
}

static void refresh_constraint(HrState *state, const HrConstraint *constraint, gint64 *cases,
                               guint64 days)
{
  if (state->schedule != NULL) {
    record(state, constraint->rule, constraint->copies, cases,
           hr_schedule_sum(state->schedule, constraint));
    return;
  }
  if (!constraint->daily) {
    record(state, constraint->rule, constraint->copies, cases,
           hr_amount_on_places(state->problem, constraint, state->places, HR_NONE, state->scratch));
    return;
  }
  while (days != 0) {
    int day = hr_bits_pop(&days);

    record(state, constraint->rule, constraint->copies, &cases[day],
           hr_amount_on_places(state->problem, constraint, state->places, day, state->scratch));
  }
}

/* Masks cannot tell how many classes overlap, so a day or week with a clash is scored plainly. */
static gint64 score_plainly(HrState *state, const HrConstraint *constraint, int day)
{
  return hr_amount_on_places(state->problem, constraint, state->places, day, state->scratch);
}

static gint64 score_week(HrState *state, const HrConstraint *constraint, const TrackDay *week)
{
  guint64 masks[HR_MAX_DAYS];

  for (int d = 0; d < state->problem->n_days; d++) {
    if (week[d].overlaps > 0)
      return score_plainly(state, constraint, HR_NONE);
    masks[d] = week[d].mask;
  }
  return hr_amount_of_week(state->term, constraint, masks);
}

static void refresh_track(HrState *state, int t, gint64 *cases, guint64 stale_days)
{
  const HrTrack *track = &state->problem->tracks[t];
  const TrackDay *week = state->track_days + t * state->problem->n_days;

  for (int i = 0; i < track->n_constraints; i++, cases += MAX(state->problem->n_days, 1)) {
    const HrConstraint *constraint = &track->constraints[i];

    if (!constraint->daily) {
      record(state, constraint->rule, constraint->copies, cases,
             score_week(state, constraint, week));
      continue;
    }
    for (guint64 days = stale_days; days != 0;) {
      int d = hr_bits_pop(&days);

      record(state, constraint->rule, constraint->copies, &cases[d],
             week[d].overlaps > 0 ? score_plainly(state, constraint, d)
                                  : hr_amount_of_day(state->term, constraint, d, week[d].mask));
    }
  }
}

static void refresh_student(HrState *state, int student, gint64 *known)
{
  HrRosterList classes = state->schedule->roster.classes[student];

  state->student_violations -= *known;
  *known = hr_always_count_student(state->term, state->places, student,
                                   (HrIndices){classes.n, classes.at});
  state->student_violations += *known;
}

static void refresh(HrState *state)
{
  while (state->n_stale > 0) {
    int u = state->stale[--state->n_stale];
    Unit *unit = &state->units[u];
    guint64 days = unit->stale_days & hr_mask_first(state->problem->n_days);

    unit->stale_days = 0;
    if (u < state->first_constraint)
      refresh_class(state, u, unit->cases);
    else if (u < state->first_track)
      refresh_constraint(state, &state->problem->constraints[u - state->first_constraint],
                         unit->cases, days);
    else if (u < state->first_student)
      refresh_track(state, u - state->first_track, unit->cases, days);
    else
      refresh_student(state, u - state->first_student, unit->cases);
  }
  while (state->n_unsettled > 0) {
    int r = state->unsettled[--state->n_unsettled];

    hr_totals_add_rule(&state->totals, state->term, &state->term->rules[r], state->settled[r], -1);
    hr_totals_add_rule(&state->totals, state->term, &state->term->rules[r], state->amounts[r], 1);
    state->settled[r] = state->amounts[r];
    state->listed[r] = FALSE;
  }
}

HrTotals hr_state_totals(HrState *state)
{
  const HrHardCounts *violations = &state->occupancy.violations;

  refresh(state);

  HrTotals totals = state->totals;

  totals.hard += state->clock_violations + violations->group_clashes + violations->teacher_clashes +
                 violations->room_clashes + violations->bad_times + violations->bad_rooms;
  if (state->schedule != NULL)
    totals.hard += state->student_violations + state->schedule->roster.excess;
  return totals;
}

gint64 hr_state_rule_amount(HrState *state, int rule)
{
  refresh(state);
  return hr_sum_mean(state->term, state->amounts[rule]);
}

gint64 hr_state_student_violations(HrState *state)
{
  refresh(state);
  return state->student_violations;
}

HrHardCounts hr_state_hard_counts(const HrState *state)
{
  return state->occupancy.violations;
}

/* The amount in a rule's cases: of that day, or of every day for HR_NONE. */
static gint64 read_cases(const HrState *state, const HrRule *rule, const gint64 *cases, int day)
{
  gint64 amount = 0;

  if (rule->type->unit != HR_UNIT_DAY)
    return cases[0];
  if (day != HR_NONE)
    return cases[day];
  for (int d = 0; d < state->problem->n_days; d++)
    amount += cases[d];
  return amount;
}

/* A class shares in a case once for each person that it stands for, and a person only once. */
static void share_cases(const HrState *state, HrIndices constraints, HrIndices tracks, int day,
                        int person, HrTotals *share)
{
  for (int i = 0; i < constraints.n; i++) {
    const HrConstraint *constraint = &state->problem->constraints[constraints.at[i]];
    const gint64 *cases = state->units[state->first_constraint + constraints.at[i]].cases;
    int copies = person == HR_NONE ? constraint->copies : MIN(constraint->copies, 2);

    hr_totals_add_rule(share, state->term, constraint->rule,
                       read_cases(state, constraint->rule, cases, day) * copies, 1);
  }
  for (int i = 0; i < tracks.n; i++) {
    const HrTrack *track = &state->problem->tracks[tracks.at[i]];
    const gint64 *cases = state->units[state->first_track + tracks.at[i]].cases;

    for (int j = 0; j < track->n_constraints; j++, cases += state->problem->n_days) {
      const HrConstraint *constraint = &track->constraints[j];
      int copies = person == HR_NONE ? constraint->copies : MIN(constraint->copies, 2);

      if (person == HR_NONE || hr_indices_have(constraint->rule->people, person))
        hr_totals_add_rule(share, state->term, constraint->rule,
                           read_cases(state, constraint->rule, cases, day) * copies, 1);
    }
  }
}

HrTotals hr_state_class_share(HrState *state, int class_index)
{
  const HrCompiledClass *compiled = &state->problem->classes[class_index];
  HrPlace place = state->places[class_index];

  if (place.start == HR_NONE)
    return (HrTotals){.unplaced = 1};

  HrTotals share = {hr_occupancy_class_violations(&state->occupancy, class_index, place)};

  refresh(state);
  for (int i = 0; i < compiled->rules.n; i++)
    hr_totals_add_rule(&share, state->term, &state->term->rules[compiled->rules.at[i]],
                       2 * state->units[class_index].cases[i], 1);
  share_cases(state, compiled->constraints, compiled->tracks, state->term->periods[place.start].day,
              HR_NONE, &share);
  return share;
}

HrTotals hr_state_person_share(HrState *state, int person)
{
  const HrProblem *problem = state->problem;
  HrIndices classes = state->term->people[person].classes;
  HrTotals share = {hr_occupancy_person_violations(&state->occupancy, person, state->places)};

  refresh(state);
  for (int i = 0; i < classes.n; i++) {
    HrIndices rules = problem->classes[classes.at[i]].rules;

    share.unplaced += state->places[classes.at[i]].start == HR_NONE;
    for (int j = 0; j < rules.n; j++)
      if (hr_indices_have(state->term->rules[rules.at[j]].people, person))
        hr_totals_add_rule(&share, state->term, &state->term->rules[rules.at[j]],
                           2 * state->units[classes.at[i]].cases[j], 1);
  }
  share_cases(state, problem->person_constraints[person], problem->person_tracks[person], HR_NONE,
              person, &share);
  return share;
}

int hr_state_rivals_at(const HrState *state, int class_index, int start, int *found)
{
  const HrProblem *problem = state->problem;
  const HrCompiledClass *compiled = &problem->classes[class_index];

  if (state->schedule != NULL) {
    HrFootprint when = hr_footprint_of(problem, class_index, start);
    return hr_schedule_find_rivals(state->schedule, &when, problem->n_classes, found);
  }

  int end = hr_problem_end(problem, class_index, start);
  int n = 0;

  for (int i = 0; i < compiled->n_rival_words; i++) {
    HrWord rivals = compiled->rival_words[i];
    guint64 met = 0;

    for (int p = start; p < end; p++)
      met |= hr_state_classes_at(state, p)[rivals.word] & rivals.bits;
    for (; met != 0; n++) {
      int rival = rivals.word * 64 + hr_bits_pop(&met);

      if (found != NULL)
        found[n] = rival;
    }
  }
  return n;
}

gboolean hr_state_room_is_free(const HrState *state, int class_index, int start, int room)
{
  const HrProblem *problem = state->problem;
  HrWeeks weeks = problem->classes[class_index].weeks;
  gboolean holds = state->places[class_index].room == room;

  if (room == HR_NONE)
    return TRUE;
  if (state->schedule != NULL) {
    HrFootprint when = hr_footprint_of(problem, class_index, start);
    return hr_schedule_room_is_free(state->schedule, &when, room);
  }

  int end = hr_problem_end(problem, class_index, start);
  for (int p = start; p < end; p++) {
    HrUse use = state->occupancy.rooms[room * problem->n_periods + p];
    int own = holds && hr_bits_have(hr_state_classes_at(state, p), class_index);

    if (hr_bits_have(problem->closed_rooms + p * problem->room_words, room) ||
        ((weeks & HR_WEEKS_ODD) && use.in[0] > own) || ((weeks & HR_WEEKS_EVEN) && use.in[1] > own))
      return FALSE;
  }
  return TRUE;
}

int hr_state_holders_at(const HrState *state, int class_index, int start, int room, int *found)
{
  HrMeeting overlap;
  int n = 0;

  for (int c = 0; c < state->problem->n_classes; c++) {
    if (c == class_index || state->places[c].start == HR_NONE ||
        (state->places[c].room != room && state->term->classes[c].most_rooms == 1))
      continue;

    HrBooking booking = hr_booking_get(state->term, state->places, c);
    if (hr_booking_has_room(&booking, room) &&
        hr_term_find_overlap(state->term, class_index, start, c, booking.start, &overlap))
      found[n++] = c;
  }
  return n;
}

const guint64 *hr_state_classes_at(const HrState *state, int period)
{
  return state->occupancy.under_way + period * state->problem->class_words;
}
