#include "engine/construct/forward-search.h"

#include "engine/construct/insertion.h"

#include <string.h>

#define UNIT 16 /* the weight that a class starts with */
#define BARRED (G_MAXINT64 / 4)

struct _HrForwardSearch {
  const HrProblem *problem;
  HrRandom random;
  HrInsertion insertion;
  /* Of classes that start together, only the first waits, and all have one weight. */
  int *waiting;
  int n_waiting;
  int n_fresh; /* the first of the waiting, which have never been placed; the hardest is last */
  HrPlace *best;
  int fewest_waiting;
  gint64 *bounds; /* by start, the weight of the rivals there */
  gint64 *tabu;   /* by class and start, the turn until which it may not return */
  GArray *choice; /* the journal of the best insertion of this turn */
  gint64 turn;
  gint64 steps;
};

static gboolean leads(const HrProblem *problem, int c)
{
  HrIndices together = problem->classes[c].together;

  return together.n == 0 || together.at[0] > c;
}

static gboolean has_a_place(const HrProblem *problem, int c)
{
  const HrCompiledClass *compiled = &problem->classes[c];
  gboolean possible = compiled->starts.n > 0 && !hr_indices_have(compiled->before, c);

  for (int i = -1; i < compiled->together.n; i++) {
    const HrCompiledClass *one = i < 0 ? compiled : &problem->classes[compiled->together.at[i]];

    possible &= one->rooms.n > 0 || one->roomless;
  }
  return possible;
}

/* This looks at every pair of those that start together, so ask it only of the one that leads. */
static gboolean leads_rivals(const HrProblem *problem, int c)
{
  HrIndices together = problem->classes[c].together;

  for (int i = -1; i < together.n; i++)
    for (int j = i + 1; j < together.n; j++)
      if (hr_problem_are_rivals(problem, i < 0 ? c : together.at[i], together.at[j]))
        return TRUE;
  return FALSE;
}

gboolean hr_forward_search_can_place_all(const HrProblem *problem)
{
  for (int c = 0; c < problem->n_classes; c++)
    if (!has_a_place(problem, c) || (leads(problem, c) && leads_rivals(problem, c)))
      return FALSE;
  return TRUE;
}

static void set_weight(HrForwardSearch *forward, int c, gint64 weight)
{
  HrIndices together = forward->problem->classes[c].together;

  forward->insertion.weights[c] = weight;
  for (int i = 0; i < together.n; i++)
    forward->insertion.weights[together.at[i]] = weight;
}

/* How many classes contend for each of its starts. */
static double difficulty(const HrProblem *problem, int c)
{
  const HrCompiledClass *compiled = &problem->classes[c];
  double rivals = compiled->rivals.n + 1;

  for (int i = 0; i < compiled->together.n; i++)
    rivals += problem->classes[compiled->together.at[i]].rivals.n + 1;
  if (!compiled->roomless)
    rivals += (double)problem->n_periods / compiled->rooms.n;
  return rivals * compiled->length / compiled->starts.n;
}

static int compare_difficulty(gconstpointer a, gconstpointer b, gpointer problem)
{
  double first = difficulty(problem, *(const int *)a);
  double second = difficulty(problem, *(const int *)b);

  return (first > second) - (first < second);
}

/* The best so far is copied only when the search is about to leave it. */
static void remember(HrForwardSearch *forward, int n_waiting)
{
  if (n_waiting >= forward->fewest_waiting)
    return;
  forward->fewest_waiting = n_waiting;
  memcpy(forward->best, forward->insertion.partial->places,
         forward->problem->n_classes * sizeof(HrPlace));
}

static void add_over(gint64 *bounds, int from, int to, gint64 weight)
{
  for (int start = MAX(from, 0); start < to; start++)
    bounds[start] += weight;
}

/* A lower bound on the cost of each start, which spares most of them a trial. */
static void bound_starts(HrForwardSearch *forward, int c)
{
  const HrProblem *problem = forward->problem;
  const HrCompiledClass *compiled = &problem->classes[c];
  const HrPlace *places = forward->insertion.partial->places;
  const gint64 *weights = forward->insertion.weights;
  gint64 *bounds = forward->bounds;

  memset(bounds, 0, problem->n_periods * sizeof *bounds);
  for (int i = 0; i < compiled->rivals.n; i++) {
    int rival = compiled->rivals.at[i];
    int start = places[rival].start;

    if (start != HR_NONE)
      add_over(bounds, start - compiled->length + 1, start + problem->classes[rival].length,
               weights[rival] / (1 + problem->classes[rival].together.n));
  }
  for (int i = 0; i < compiled->before.n; i++)
    add_over(bounds, 0, places[compiled->before.at[i]].start - compiled->length + 1,
             weights[compiled->before.at[i]]);
  for (int i = 0; i < compiled->after.n; i++) {
    int later = compiled->after.at[i];

    if (places[later].start != HR_NONE)
      add_over(bounds, places[later].start + problem->classes[later].length, problem->n_periods,
               weights[later]);
  }
}

/* What a start costs apart from what it pushes out: noise that breaks ties, and more if the class
 * has just been pushed out of it. */
static gint64 surcharge(HrForwardSearch *forward, int c, int start)
{
  gint64 noise = hr_random_below(&forward->random, UNIT);

  if (forward->tabu[c * forward->problem->n_periods + start] > forward->turn)
    return noise + BARRED / 1024;
  return noise;
}

/* Leaves the cheapest insertion in forward->choice, and returns whether there is one. */
static gboolean choose(HrForwardSearch *forward, int c)
{
  HrInsertion *insertion = &forward->insertion;
  HrIndices starts = forward->problem->classes[c].starts;
  gint64 *bounds = forward->bounds;
  gint64 *surcharges = bounds + forward->problem->n_periods;
  gint64 best = BARRED;

  bound_starts(forward, c);
  for (int i = 0; i < starts.n; i++) {
    surcharges[starts.at[i]] = surcharge(forward, c, starts.at[i]);
    bounds[starts.at[i]] += surcharges[starts.at[i]];
  }
  for (;;) {
    int start = starts.at[0];

    for (int i = 1; i < starts.n; i++)
      start = bounds[starts.at[i]] < bounds[start] ? starts.at[i] : start;
    if (bounds[start] >= best)
      return best < BARRED;
    bounds[start] = BARRED;
    forward->steps++;

    gint64 limit = best - surcharges[start];
    gint64 cost = hr_insertion_try(insertion, c, (HrPlace){start, HR_NONE}, limit);

    if (cost < limit) {
      GArray *journal = insertion->journal;

      hr_insertion_undo(insertion);
      best = cost + surcharges[start];
      insertion->journal = forward->choice;
      forward->choice = journal;
    }
  }
}

/* Puts the classes that a journal took out among the waiting, and returns how many. */
static int send_to_wait(HrForwardSearch *forward, const GArray *journal)
{
  int n = 0;

  for (guint i = 0; i < journal->len; i++) {
    const HrClassMove *moved = &g_array_index(journal, HrClassMove, i);

    if (moved->to.start != HR_NONE || !leads(forward->problem, moved->class_index))
      continue;
    forward->waiting[forward->n_waiting++] = moved->class_index;
    forward->tabu[moved->class_index * forward->problem->n_periods + moved->from.start] =
        forward->turn + 2 + forward->n_waiting - forward->n_fresh +
        hr_random_below(&forward->random, forward->problem->tuning.tabu_spread);
    n++;
  }
  return n;
}

/* Classes that were pushed out go first, but must not keep the fresh ones waiting for ever. */
static int take_next(HrForwardSearch *forward)
{
  int pushed = forward->n_waiting - forward->n_fresh;
  int at = forward->n_fresh + hr_random_below(&forward->random, pushed);
  if (forward->n_fresh > 0 &&
      (pushed == 0 || hr_random_below(&forward->random, forward->problem->tuning.fresh_odds) == 0))
    at = --forward->n_fresh;

  int c = forward->waiting[at];

  forward->waiting[at] = forward->waiting[--forward->n_waiting];
  return c;
}

/* Old struggles fade, or the weights would grow too large for new ones to tell. */
static void fade_weights(HrForwardSearch *forward)
{
  gint64 *weights = forward->insertion.weights;

  for (int c = 0; c < forward->problem->n_classes; c++)
    weights[c] = UNIT + (weights[c] - UNIT) * 9 / 10;
}

static void take_turn(HrForwardSearch *forward)
{
  int c = take_next(forward);

  forward->steps++;
  if (++forward->turn %
          (forward->problem->tuning.forward_fade_turns * forward->problem->n_classes) ==
      0)
    fade_weights(forward);
  if (!choose(forward, c)) {
    forward->waiting[forward->n_waiting++] = c;
    return;
  }

  int before = forward->n_waiting + 1;
  int pushed = send_to_wait(forward, forward->choice);

  if (pushed > 0) {
    remember(forward, before);
    set_weight(forward, c, forward->insertion.weights[c] + UNIT);
  }
  hr_insertion_redo(&forward->insertion, forward->choice);
}

/* A few musts can be broken by taking a class out, which no insertion notices. */
static void reopen_broken(HrForwardSearch *forward)
{
  int culprit = hr_must_bounds_find_any_culprit(forward->insertion.bounds, &forward->random);

  if (culprit != HR_NONE) {
    hr_insertion_remove(&forward->insertion, culprit);
    send_to_wait(forward, forward->insertion.journal);
  }
}

static gboolean keep(HrForwardSearch *forward, int c, HrPlace place)
{
  return place.start != HR_NONE && hr_problem_may_start(forward->problem, c, place.start) &&
         hr_insertion_try(&forward->insertion, c, place, 1) == 0;
}

HrForwardSearch *hr_forward_search_new(const HrProblem *problem, const HrPlace *start,
                                       HrRandom random)
{
  HrForwardSearch *forward = g_new0(HrForwardSearch, 1);

  *forward = (HrForwardSearch){
      .problem = problem,
      .random = random,
      .waiting = g_new(int, problem->n_classes + 1),
      .best = g_new(HrPlace, problem->n_classes + 1),
      .fewest_waiting = G_MAXINT,
      .bounds = g_new(gint64, 2 * problem->n_periods + 1),
      .tabu = g_new0(gint64, (gsize)problem->n_classes * problem->n_periods + 1),
      .choice = g_array_new(FALSE, FALSE, sizeof(HrClassMove)),
  };
  hr_insertion_init(&forward->insertion, problem, &forward->random);
  for (int c = 0; c < problem->n_classes; c++)
    forward->insertion.weights[c] = UNIT;
  for (int c = 0; c < problem->n_classes; c++)
    if (leads(problem, c) && has_a_place(problem, c) && !leads_rivals(problem, c) &&
        (start == NULL || !keep(forward, c, start[c])))
      forward->waiting[forward->n_waiting++] = c;

  hr_random_shuffle(&forward->random, forward->waiting, forward->n_waiting);
  g_qsort_with_data(forward->waiting, forward->n_waiting, sizeof(int), compare_difficulty,
                    (gpointer)problem);
  forward->n_fresh = forward->n_waiting;
  if (forward->n_waiting == 0)
    reopen_broken(forward);
  return forward;
}

void hr_forward_search_free(HrForwardSearch *forward)
{
  hr_insertion_clear(&forward->insertion);
  g_free(forward->waiting);
  g_free(forward->best);
  g_free(forward->bounds);
  g_free(forward->tabu);
  g_array_unref(forward->choice);
  g_free(forward);
}

gint64 hr_forward_search_run(HrForwardSearch *forward, gint64 steps)
{
  forward->steps = 0;
  while (forward->n_waiting > 0 && forward->steps < steps) {
    take_turn(forward);
    if (forward->n_waiting == 0)
      reopen_broken(forward);
  }
  return forward->steps;
}

gboolean hr_forward_search_is_done(const HrForwardSearch *forward)
{
  return forward->n_waiting == 0;
}

int hr_forward_search_fewest_waiting(const HrForwardSearch *forward)
{
  return MIN(forward->fewest_waiting, forward->n_waiting);
}

const HrPlace *hr_forward_search_best(HrForwardSearch *forward)
{
  remember(forward, forward->n_waiting);
  return forward->best;
}
