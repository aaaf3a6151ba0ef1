#include "engine/evaluate/weighted-cost.h"

#include "engine/evaluate/amount.h"

#include <string.h>

/* Rough costs, in look-ups of a table. */
#define COMPUTING_WORK 8
#define ROOM_WORK 16

#define HOPELESS (HR_BROKEN / 2) /* a rise at which a trial can stop */

void hr_weighted_cost_init(HrWeightedCost *cost, const HrProblem *problem, HrRandom *random)
{
  HrCostTables *costs = hr_cost_tables_new(problem);

  *cost = (HrWeightedCost){
      .problem = problem,
      .partial = hr_partial_new(problem),
      .costs = costs,
      .masks = g_new0(guint64, (gsize)problem->n_days * problem->n_tracks + 1),
      .case_costs = g_new0(gint64, costs->n_cases + 1),
      .case_trials = g_new0(guint64, costs->n_cases + 1),
      .pending = g_new(HrPendingCost, costs->n_cases + 1),
      .scratch = g_new(int, problem->n_classes + 1),
  };
  hr_room_assignment_init(&cost->assignment, cost->partial, costs, random);
}

void hr_weighted_cost_clear(HrWeightedCost *cost)
{
  hr_room_assignment_clear(&cost->assignment);
  hr_partial_free(cost->partial);
  hr_cost_tables_free(cost->costs);
  g_free(cost->masks);
  g_free(cost->case_costs);
  g_free(cost->case_trials);
  g_free(cost->pending);
  g_free(cost->scratch);
}

static inline guint64 *masks_of(const HrWeightedCost *cost, int day)
{
  return cost->masks + day * cost->problem->n_tracks;
}

static gint64 compute_cost(const HrWeightedCost *cost, const HrComputed *computed, int day)
{
  const HrProblem *problem = cost->problem;
  guint64 week[HR_MAX_DAYS];

  if (computed->constraint.track == HR_NONE)
    return hr_cost_of(computed->factor,
                      hr_amount_on_places(problem, &computed->constraint, cost->partial->places,
                                          day, cost->scratch));
  if (computed->constraint.daily)
    return hr_cost_of(computed->factor,
                      hr_amount_of_day(problem->term, &computed->constraint, day,
                                       masks_of(cost, day)[computed->constraint.track]));
  for (int d = 0; d < problem->n_days; d++)
    week[d] = masks_of(cost, d)[computed->constraint.track];
  return hr_cost_of(computed->factor,
                    hr_amount_of_week(problem->term, &computed->constraint, week));
}

/* The change in the tables of a group when these bits flip on one day. */
static inline gint64 cost_of_flip(const HrTrackGroup *group, const gint64 *table, guint64 *masks,
                                  guint64 bits, gboolean write)
{
  gint64 rise = 0;

  for (int i = 0; i < group->tracks.n; i++) {
    guint64 mask = masks[group->tracks.at[i]];

    rise += table[mask ^ bits] - table[mask];
    if (write)
      masks[group->tracks.at[i]] = mask ^ bits;
  }
  return rise;
}

static inline gint64 cost_of_two_flips(const HrWeightedCost *cost, const HrTrackGroup *group,
                                       const HrPeriod *a, const HrPeriod *b, gboolean write)
{
  const gint64 *table_a = group->tables[a->day];
  const gint64 *table_b = group->tables[b->day];
  guint64 *masks_a = masks_of(cost, a->day);
  guint64 *masks_b = masks_of(cost, b->day);
  guint64 bits_a = group->footprint << a->index;
  guint64 bits_b = group->footprint << b->index;
  gint64 rise = 0;

  if (a->day == b->day)
    return cost_of_flip(group, table_a, masks_a, bits_a ^ bits_b, write);
  for (const int *track = group->tracks.at, *end = track + group->tracks.n; track < end; track++) {
    guint64 mask_a = masks_a[*track];
    guint64 mask_b = masks_b[*track];

    rise += table_a[mask_a ^ bits_a] - table_a[mask_a] + table_b[mask_b ^ bits_b] - table_b[mask_b];
    if (write) {
      masks_a[*track] = mask_a ^ bits_a;
      masks_b[*track] = mask_b ^ bits_b;
    }
  }
  return rise;
}

static inline void flip_group(HrWeightedCost *cost, const HrTrackGroup *group, const HrPeriod *a,
                              const HrPeriod *b)
{
  guint64 *masks_a = masks_of(cost, a->day);
  guint64 *masks_b = masks_of(cost, b->day);
  guint64 bits_a = group->footprint << a->index;
  guint64 bits_b = group->footprint << b->index;

  for (const int *track = group->tracks.at, *end = track + group->tracks.n; track < end; track++) {
    masks_a[*track] ^= bits_a;
    masks_b[*track] ^= bits_b;
  }
}

/* Enters a class in its tracks, or takes it out. The cost of its start is left to the caller. */
static gint64 cost_of_one_end(HrWeightedCost *cost, int c, int start, gboolean write)
{
  const HrClassCosts *costs = &cost->costs->classes[c];
  const HrPeriod *period = &cost->problem->term->periods[start];
  guint64 *masks = masks_of(cost, period->day);
  gint64 rise = 0;

  for (const HrTrackGroup *group = costs->groups; group < costs->groups + costs->n_groups;
       group++) {
    guint64 bits = group->footprint << period->index;

    cost->work += group->tracks.n / 2 + 2;
    if (group->tables != NULL && write)
      rise += cost_of_flip(group, group->tables[period->day], masks, bits, TRUE);
    else if (group->tables != NULL)
      rise += cost_of_flip(group, group->tables[period->day], masks, bits, FALSE);
    else
      for (int i = 0; write && i < group->tracks.n; i++)
        masks[group->tracks.at[i]] ^= bits;
  }
  return rise;
}

static inline gboolean has_one_end(const HrClassMove *moved)
{
  return moved->from.start == HR_NONE || moved->to.start == HR_NONE;
}

static gint64 cost_of_entry_or_exit(HrWeightedCost *cost, const HrClassMove *moved, gboolean write)
{
  int start = MAX(moved->from.start, moved->to.start);
  gint64 weighted = cost->costs->classes[moved->class_index].by_start[start];

  return cost_of_one_end(cost, moved->class_index, start, write) +
         (moved->to.start == HR_NONE ? -weighted : weighted);
}

static void flip_tracks(HrWeightedCost *cost, const HrClassMove *moved)
{
  const HrPeriod *periods = cost->problem->term->periods;
  const HrClassCosts *costs = &cost->costs->classes[moved->class_index];
  if (has_one_end(moved)) {
    cost_of_entry_or_exit(cost, moved, TRUE);
    return;
  }
  for (int r = 0; r < costs->n_groups; r++)
    flip_group(cost, &costs->groups[r], &periods[moved->from.start], &periods[moved->to.start]);
}

/* Halfway through a move a mask may mean nothing, but the differences still add up. */
static inline gint64 cost_of_tracks(HrWeightedCost *cost, const HrClassMove *moved, gboolean write)
{
  if (has_one_end(moved))
    return cost_of_entry_or_exit(cost, moved, write);

  const HrPeriod *from = &cost->problem->term->periods[moved->from.start];
  const HrPeriod *to = &cost->problem->term->periods[moved->to.start];
  const HrClassCosts *costs = &cost->costs->classes[moved->class_index];
  gint64 rise = costs->by_start[moved->to.start] - costs->by_start[moved->from.start];

  for (const HrTrackGroup *group = costs->groups; group < costs->groups + costs->n_groups;
       group++) {
    cost->work += group->tracks.n + 2;
    if (group->tables != NULL)
      rise += cost_of_two_flips(cost, group, from, to, write);
    else if (write)
      flip_group(cost, group, from, to);
  }
  return rise;
}

static inline gint64 recompute(HrWeightedCost *cost, const HrComputed *computed, int day)
{
  int index = computed->first_case + MAX(day, 0);

  if (cost->case_trials[index] == cost->trial)
    return 0;
  cost->case_trials[index] = cost->trial;
  cost->work += COMPUTING_WORK;

  gint64 weighted = compute_cost(cost, computed, day);

  cost->pending[cost->n_pending++] = (HrPendingCost){index, weighted};
  return weighted - cost->case_costs[index];
}

static gint64 add_computed(HrWeightedCost *cost, const HrClassMove *moved, HrIndices watch,
                           gint64 rise)
{
  const HrPeriod *periods = cost->problem->term->periods;

  for (int i = 0; i < watch.n && rise < HOPELESS; i++) {
    const HrComputed *computed = &cost->costs->computed[watch.at[i]];
    if (!computed->constraint.daily)
      rise += recompute(cost, computed, HR_NONE);
    if (computed->constraint.daily && moved->to.start != HR_NONE)
      rise += recompute(cost, computed, periods[moved->to.start].day);
    if (computed->constraint.daily && moved->from.start != HR_NONE)
      rise += recompute(cost, computed, periods[moved->from.start].day);
  }
  return rise;
}

static inline gint64 room_cost(const HrClassCosts *costs, HrPlace place)
{
  return place.start != HR_NONE ? costs->by_room[place.room] : 0;
}

/* The most that other rooms could save on these classes. */
static gint64 room_slack(const HrWeightedCost *cost, const HrMove *move)
{
  const HrPeriod *periods = cost->problem->term->periods;
  gint64 slack = 0;

  for (const HrClassMove *moved = move->at; moved < move->at + move->n; moved++) {
    const HrClassCosts *costs = &cost->costs->classes[moved->class_index];

    slack += room_cost(costs, moved->from) - (moved->to.start != HR_NONE ? costs->cheapest : 0);
    for (int i = 0; i < costs->room_watch.n; i++) {
      const HrComputed *computed = &cost->costs->computed[costs->room_watch.at[i]];
      int day = computed->constraint.daily ? periods[MAX(moved->from.start, 0)].day : 0;

      slack += ABS(cost->case_costs[computed->first_case + day]);
    }
  }
  return slack;
}

static gint64 add_rooms(HrWeightedCost *cost, HrMove *move, gint64 rise)
{
  cost->work += ROOM_WORK * move->n;
  if (!hr_room_assignment_find(&cost->assignment, move))
    return HR_BROKEN;
  for (int i = 0; i < move->n && rise < HOPELESS; i++) {
    const HrClassMove *moved = &move->at[i];
    const HrClassCosts *costs = &cost->costs->classes[moved->class_index];

    rise +=
        room_cost(costs, cost->partial->places[moved->class_index]) - room_cost(costs, moved->from);
    rise = add_computed(cost, moved, costs->room_watch, rise);
  }
  return rise;
}

static void commit(HrWeightedCost *cost, const HrMove *move, int n_timed, int n_flipped,
                   gint64 rise)
{
  for (int i = 0; i < n_timed; i++) {
    const HrClassMove *moved = &move->at[i];

    hr_partial_flip_time(cost->partial, moved->class_index, moved->from.start);
    hr_partial_flip_time(cost->partial, moved->class_index, moved->to.start);
    if (i >= n_flipped)
      flip_tracks(cost, moved);
  }
  for (int i = 0; i < cost->n_pending; i++)
    cost->case_costs[cost->pending[i].index] = cost->pending[i].weighted;
  cost->total += rise;
}

static gint64 cost_of_times(HrWeightedCost *cost, const HrMove *move, int n_timed, int n_flipped)
{
  gint64 rise = 0;

  for (int i = 0; i < n_flipped; i++)
    rise += cost_of_tracks(cost, &move->at[i], TRUE);
  if (n_flipped < n_timed)
    rise += cost_of_tracks(cost, &move->at[n_flipped], FALSE);
  for (int i = 0; i < n_timed && rise < HOPELESS; i++) {
    const HrClassMove *moved = &move->at[i];

    rise = add_computed(cost, moved, cost->costs->classes[moved->class_index].time_watch, rise);
  }
  return rise;
}

gboolean hr_weighted_cost_try(HrWeightedCost *cost, HrMove *move, gint64 allowance, gint64 *rise)
{
  HrPlace *places = cost->partial->places;
  /* A move changes the starts of all its classes or of none. */
  int n_timed = move->at[0].from.start != move->at[0].to.start ? move->n : 0;
  int n_flipped = 0;

  *rise = HR_BROKEN;
  for (int i = 0; i < n_timed; i++)
    places[move->at[i].class_index].start = move->at[i].to.start;

  if (hr_move_keeps_order(move, cost->partial)) {
    /* Most moves are refused, so the last class is scored without touching the masks. */
    n_flipped = cost->costs->computes_tracks ? n_timed : MAX(n_timed - 1, 0);
    cost->trial++;
    cost->n_pending = 0;
    *rise = cost_of_times(cost, move, n_timed, n_flipped);
  }
  if (*rise < HOPELESS && (*rise <= allowance || *rise - room_slack(cost, move) <= allowance)) {
    *rise = add_rooms(cost, move, *rise);
    if (*rise <= allowance) {
      commit(cost, move, n_timed, n_flipped, *rise);
      return TRUE;
    }
    hr_room_assignment_undo(&cost->assignment, move);
  }

  for (int i = 0; i < n_flipped; i++)
    flip_tracks(cost, &move->at[i]);
  for (int i = 0; i < n_timed; i++)
    places[move->at[i].class_index].start = move->at[i].from.start;
  return FALSE;
}

static gint64 enter_class(HrWeightedCost *cost, int c)
{
  HrClassMove entry = {c, {HR_NONE, HR_NONE}, cost->partial->places[c]};

  if (entry.to.start == HR_NONE)
    return 0;
  return room_cost(&cost->costs->classes[c], entry.to) + cost_of_entry_or_exit(cost, &entry, TRUE);
}

void hr_weighted_cost_load(HrWeightedCost *cost, const HrPlace *places, const double *weights)
{
  const HrProblem *problem = cost->problem;

  if (weights != NULL)
    hr_cost_tables_set(cost->costs, weights);
  if (places != NULL) {
    hr_partial_empty(cost->partial);
    for (int c = 0; c < problem->n_classes; c++)
      hr_partial_move(cost->partial, c, places[c]);
  }

  memset(cost->masks, 0, sizeof(guint64) * problem->n_days * problem->n_tracks);
  cost->total = hr_cost_tables_of_empty_week(cost->costs);
  for (int c = 0; c < problem->n_classes; c++)
    cost->total += enter_class(cost, c);
  for (int k = 0; k < cost->costs->n_computed; k++) {
    const HrComputed *computed = &cost->costs->computed[k];

    for (int d = 0; d < (computed->constraint.daily ? problem->n_days : 1); d++) {
      cost->case_costs[computed->first_case + d] =
          compute_cost(cost, computed, computed->constraint.daily ? d : HR_NONE);
      cost->total += cost->case_costs[computed->first_case + d];
    }
  }
}
