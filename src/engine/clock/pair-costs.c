#include "engine/clock/pair-costs.h"

#include <math.h>
#include <string.h>

/* Away from home, a student costs this much of a clash; or where those cost nothing, of the
 * heaviest objective's unit. */
#define LOYALTY_TO_A_CLASH 0.5
#define LOYALTY_TO_A_UNIT 0.1

void hr_pair_costs_init(HrPairCosts *costs, HrSchedule *schedule)
{
  const HrProblem *problem = schedule->problem;
  const HrTerm *term = schedule->term;
  gsize n_words = 1;

  for (int c = 0; c < problem->n_classes; c++)
    n_words += problem->classes[c].neighbours.n;
  *costs = (HrPairCosts){
      .schedule = schedule,
      .pairs = g_new0(HrPairCost, problem->n_pairs + 1),
      .live = g_new0(guint64 *, problem->n_classes + 1),
      .live_memory = g_new0(guint64, n_words),
      .weights = g_new0(double, term->n_people + 1),
      .flexible = g_new0(gboolean, problem->n_classes + 1),
      .moved = g_new0(guint64, problem->class_words + 1),
      .settled = g_new0(HrPlace, term->n_places + 1),
      .settled_footprints = g_new0(HrFootprint, problem->n_classes + 1),
  };
  costs->live[0] = costs->live_memory;
  for (int c = 0; c < problem->n_classes; c++) {
    costs->live[c + 1] = costs->live[c] + problem->classes[c].neighbours.n;
    costs->flexible[c] = hr_series_has_alternatives(term, term->classes[c].series);
  }
}

void hr_pair_costs_clear(HrPairCosts *costs)
{
  gpointer arrays[] = {
      costs->pairs,    costs->live,  costs->live_memory, costs->weights,
      costs->flexible, costs->moved, costs->settled,     costs->settled_footprints};

  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static inline HrPairCost *pair_at(const HrPairCosts *costs, const HrWord *word, int bit)
{
  return &costs->pairs[word->first + hr_bits_count(word->bits & (HR_BIT(bit) - 1))];
}

static void add_one_way(HrPairCosts *costs, int from, int to, const HrPairCost *more, int sign)
{
  HrSparseSet neighbours = costs->schedule->problem->classes[from].neighbours;
  const HrWord *word = neighbours.at;

  if (neighbours.n == costs->schedule->problem->class_words)
    word += to >> 6;
  else
    for (int n = neighbours.n; n > 1; n -= n / 2)
      word += word[n / 2].word <= to >> 6 ? n / 2 : 0;

  HrPairCost *pair = pair_at(costs, word, to);
  guint64 *live = &costs->live[from][word - neighbours.at];
  pair->near += sign * more->near;
  pair->overlap += (float)sign * more->overlap;
  pair->strict += sign * more->strict;
  pair->punctual += sign * more->punctual;
  if (fabs(pair->near) <= costs->negligible)
    pair->near = 0;
  *live &= ~HR_BIT(to);
  if (pair->near != 0 || pair->overlap != 0 || pair->strict > 0)
    *live |= HR_BIT(to);
}

static void add_pair(HrPairCosts *costs, int a, int b, const HrPairCost *more, int sign)
{
  add_one_way(costs, a, b, more, sign);
  add_one_way(costs, b, a, more, sign);
}

static void add_within(HrPairCosts *costs, HrIndices classes, const HrPairCost *more, int sign)
{
  for (int i = 0; i < classes.n; i++)
    for (int j = 0; j < i; j++)
      add_pair(costs, classes.at[i], classes.at[j], more, sign);
}

static void add_between(HrPairCosts *costs, HrIndices these, HrIndices those,
                        const HrPairCost *more, int sign)
{
  for (int i = 0; i < these.n; i++)
    for (int j = 0; j < those.n; j++)
      add_pair(costs, these.at[i], those.at[j], more, sign);
}

/* Rivals keep the classes of a student apart who is not divided and must have no clash. */
static HrPairCost share_of(const HrPairCosts *costs, int student)
{
  const HrCompiledStudent *compiled = &costs->schedule->problem->students[student];
  gboolean divided = costs->schedule->term->people[student].enrolments.n > 0;

  return (HrPairCost){costs->weights[student], 0, divided && compiled->strict,
                      divided && compiled->punctual};
}

/* Enters or takes out a series of a student's whose seat for it is empty in the settled places. */
static void share_series(HrPairCosts *costs, int student, int series, int sign)
{
  const HrTerm *term = costs->schedule->term;
  const HrPerson *person = &term->people[student];
  HrIndices own = term->series[series].classes;
  HrPairCost share = share_of(costs, student);

  add_within(costs, own, &share, sign);
  add_between(costs, own, person->classes, &share, sign);
  for (int i = 0; i < person->enrolments.n; i++) {
    const HrEnrolment *enrolment = &term->enrolments[person->enrolments.at[i]];

    for (int k = 0; k < term->courses[enrolment->course].parallel.n; k++) {
      int other = hr_division_get(costs->settled, enrolment, k);

      if (other != HR_NONE)
        add_between(costs, own, term->series[other].classes, &share, sign);
    }
  }
}

static void settle_seat(HrPairCosts *costs, HrSeat seat)
{
  const HrEnrolment *enrolment = &costs->schedule->term->enrolments[seat.enrolment];
  int old = hr_division_get(costs->settled, enrolment, seat.position);
  int series = hr_roster_get(&costs->schedule->roster, seat);

  if (old == series)
    return;
  hr_division_set(costs->settled, enrolment, seat.position, HR_NONE);
  if (old != HR_NONE)
    share_series(costs, enrolment->student, old, -1);
  if (series != HR_NONE)
    share_series(costs, enrolment->student, series, 1);
  hr_division_set(costs->settled, enrolment, seat.position, series);
}

void hr_pair_costs_settle(HrPairCosts *costs)
{
  const HrSchedule *schedule = costs->schedule;

  for (int i = 0; i < schedule->n_journal; i++) {
    int c = schedule->journal[i].class_index;
    HrBooking booking = hr_booking_get(schedule->term, schedule->places, c);

    hr_booking_put(schedule->term, costs->settled, c, &booking);
    costs->settled_footprints[c] = schedule->footprints[c];
  }
  for (int i = 0; i < schedule->roster.n_journal; i++)
    settle_seat(costs, schedule->roster.journal[i].seat);
  costs->reseated = (HrCharge){0};
}

/* The timeline has the moved classes where they are now, so they are all looked at. A pair of two
 * of them counts for the later one. */
static inline HrCharge charge_class(const HrPairCosts *costs, int c, const HrPlace *places,
                                    const HrFootprint *footprints, HrCharge *avoidable)
{
  const HrSchedule *schedule = costs->schedule;
  HrSparseSet neighbours = schedule->problem->classes[c].neighbours;
  HrCharge sum = {0};
  HrHours hours;

  if (neighbours.n == 0)
    return sum;
  hr_hours_find(&hours, &footprints[c], schedule->term->longest_way);
  for (int i = 0; i < neighbours.n; i++) {
    const HrWord *word = &neighbours.at[i];
    guint64 bits = costs->live[c][i];

    if (bits != 0)
      bits &= hr_timeline_word(&schedule->timeline, &hours, word->word) | costs->moved[word->word];
    while (bits != 0) {
      int other = word->word * 64 + hr_bits_pop(&bits);
      HrNearness nearness = hr_nearness(schedule->term, places, &footprints[c], &footprints[other]);

      if (nearness == HR_FAR_ENOUGH || (other > c && hr_bits_have(costs->moved, other)))
        continue;

      const HrPairCost *pair = pair_at(costs, word, other);
      HrCharge students = {pair->near, nearness == HR_OVERLAPPING ? pair->strict : pair->punctual};
      hr_charge_add(&sum, students, 1);
      sum.cost += nearness == HR_OVERLAPPING ? pair->overlap : 0;
      if (avoidable != NULL && (costs->flexible[c] || costs->flexible[other]))
        hr_charge_add(avoidable, students, 1);
    }
  }
  return sum;
}

static inline HrCharge charge_classes(HrPairCosts *costs, HrIndices moved, const HrPlace *places,
                                      const HrFootprint *footprints, HrCharge *avoidable)
{
  HrCharge sum = {0};

  for (int i = 0; i < moved.n; i++)
    hr_bits_add(costs->moved, moved.at[i]);
  for (int i = 0; i < moved.n; i++)
    hr_charge_add(&sum, charge_class(costs, moved.at[i], places, footprints, avoidable), 1);
  for (int i = 0; i < moved.n; i++)
    costs->moved[moved.at[i] >> 6] = 0;
  return sum;
}

HrCharge hr_pair_costs_before(HrPairCosts *costs, HrIndices moved)
{
  return charge_classes(costs, moved, costs->settled, costs->settled_footprints, NULL);
}

HrCharge hr_pair_costs_after(HrPairCosts *costs, HrIndices moved, HrCharge *avoidable)
{
  return charge_classes(costs, moved, costs->schedule->places, costs->schedule->footprints,
                        avoidable);
}

static double charge_straying(const HrPairCosts *costs, HrSeat seat, int series)
{
  const HrProblem *problem = costs->schedule->problem;
  const HrEnrolment *enrolment = &problem->term->enrolments[seat.enrolment];
  int home =
      problem->home != NULL ? hr_division_get(problem->home, enrolment, seat.position) : HR_NONE;
  double weight = costs->weights[enrolment->student];

  if (home == HR_NONE || home == series)
    return 0;
  return weight > 0 ? LOYALTY_TO_A_CLASH * weight : costs->loyalty;
}

HrCharge hr_pair_costs_of_seat(const HrPairCosts *costs, HrSeat seat, int series)
{
  const HrSchedule *schedule = costs->schedule;
  const HrTerm *term = schedule->term;
  HrCharge sum = {charge_straying(costs, seat, series)};

  if (series == HR_NONE)
    return sum;

  int student = term->enrolments[seat.enrolment].student;
  int held = hr_roster_get(&schedule->roster, seat);
  HrIndices own = term->series[series].classes;
  HrIndices left = held != HR_NONE ? term->series[held].classes : own;
  HrRosterList others = schedule->roster.classes[student];
  for (int i = 0; i < own.n; i++) {
    const HrFootprint *when = &schedule->footprints[own.at[i]];

    for (int j = -i; j < others.n; j++) {
      int other = j < 0 ? own.at[-j - 1] : others.at[j];
      HrNearness nearness = hr_nearness(term, schedule->places, when, &schedule->footprints[other]);

      if (nearness != HR_FAR_ENOUGH && (j < 0 || (guint)(other - left.at[0]) >= (guint)left.n))
        hr_charge_add(&sum, hr_pair_costs_of_clash(costs, student, nearness), 1);
    }
  }
  return sum;
}

void hr_pair_costs_reseat(HrPairCosts *costs, HrSeat seat, int series)
{
  int held = hr_roster_get(&costs->schedule->roster, seat);

  if (held == series)
    return;
  hr_charge_add(&costs->reseated, hr_pair_costs_of_seat(costs, seat, held), -1);
  hr_charge_add(&costs->reseated, hr_pair_costs_of_seat(costs, seat, series), 1);
  hr_roster_seat(&costs->schedule->roster, seat, series);
}

static double weigh_rule(const HrRule *rule, const double *factors)
{
  double further = rule->further_weight != HR_NONE ? (double)rule->further_weight / 1000 : 1;

  return factors[rule->objective] * (double)(rule->weight * HR_ONE) * further;
}

static void weigh_students(HrPairCosts *costs, const double *factors)
{
  const HrProblem *problem = costs->schedule->problem;
  double heaviest = 0;

  costs->negligible = 0;
  for (int p = 0; p < problem->term->n_people; p++) {
    HrIndices counted = problem->students[p].counted;

    costs->weights[p] = 0;
    for (int i = 0; i < counted.n; i++)
      costs->weights[p] += weigh_rule(&problem->term->rules[counted.at[i]], factors);
    costs->negligible = MAX(costs->negligible, 1e-9 * fabs(costs->weights[p]));
  }
  for (int k = 0; k < problem->n_objectives; k++)
    heaviest = MAX(heaviest, fabs(factors[k]));
  costs->loyalty = LOYALTY_TO_A_UNIT * (heaviest > 0 ? heaviest * HR_VALUE_ONE : 1);
}

static void enter_all(HrPairCosts *costs, const double *factors)
{
  const HrProblem *problem = costs->schedule->problem;

  for (int k = 0; k < problem->n_constraints; k++) {
    const HrConstraint *set = &problem->constraints[k];

    if (!hr_constraint_is_counted_in_pairs(set))
      continue;

    double weight = weigh_rule(set->rule, factors);
    add_within(costs, set->classes,
               set->rule->type->shape == HR_SHAPE_APART ? &(HrPairCost){0, (float)weight}
                                                        : &(HrPairCost){weight},
               1);
  }
  for (int p = 0; p < problem->term->n_people; p++) {
    HrRosterList own = costs->schedule->roster.classes[p];
    HrPairCost share = share_of(costs, p);

    if (share.near != 0 || share.strict > 0)
      add_within(costs, (HrIndices){own.n, own.at}, &share, 1);
  }
}

HrCharge hr_pair_costs_reset(HrPairCosts *costs, const double *factors)
{
  const HrSchedule *schedule = costs->schedule;
  const HrTerm *term = schedule->term;
  HrCharge sum = {0};

  memset(costs->pairs, 0, schedule->problem->n_pairs * sizeof *costs->pairs);
  memset(costs->live_memory, 0,
         (costs->live[term->n_classes] - costs->live_memory) * sizeof(guint64));
  memcpy(costs->settled, schedule->places, term->n_places * sizeof *costs->settled);
  memcpy(costs->settled_footprints, schedule->footprints, term->n_classes * sizeof(HrFootprint));
  costs->reseated = (HrCharge){0};
  weigh_students(costs, factors);
  enter_all(costs, factors);

  /* This finds each pair from both sides. */
  for (int c = 0; c < term->n_classes; c++)
    hr_charge_add(&sum, hr_pair_costs_before(costs, (HrIndices){1, &c}), 1);
  sum = (HrCharge){sum.cost / 2, sum.faults / 2};
  for (HrSeat seat = {0}; seat.enrolment < term->n_enrolments; seat.enrolment++)
    for (seat.position = 0;
         seat.position < term->courses[term->enrolments[seat.enrolment].course].parallel.n;
         seat.position++)
      sum.cost += charge_straying(costs, seat, hr_roster_get(&schedule->roster, seat));
  return sum;
}
