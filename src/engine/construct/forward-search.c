#include "engine/construct/forward-search.h"

#include "engine/construct/insertion.h"

#include <string.h>

#define UNIT 16 /* the weight that a class starts with */
#define BARRED (G_MAXINT64 / 4)
#define TABU_SPREAD 10 /* turns */
#define FRESH_ODDS 50
#define TURNS_TO_FADE 4 /* for each class */

struct _HrBuilder {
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
  HrIndices together = problem->lessons[c].together;

  return together.n == 0 || together.at[0] > c;
}

static gboolean has_a_place(const HrProblem *problem, int c)
{
  const HrLesson *lesson = &problem->lessons[c];
  gboolean possible = lesson->starts.n > 0 && !hr_indices_have(lesson->before, c);

  for (int i = -1; i < lesson->together.n; i++) {
    const HrLesson *one = i < 0 ? lesson : &problem->lessons[lesson->together.at[i]];

    possible &= one->rooms.n > 0 || one->roomless;
  }
  return possible;
}

/* This looks at every pair of those that start together, so ask it only of the one that leads. */
static gboolean leads_rivals(const HrProblem *problem, int c)
{
  HrIndices together = problem->lessons[c].together;

  for (int i = -1; i < together.n; i++)
    for (int j = i + 1; j < together.n; j++)
      if (hr_problem_are_rivals(problem, i < 0 ? c : together.at[i], together.at[j]))
        return TRUE;
  return FALSE;
}

gboolean hr_builder_can_place_all(const HrProblem *problem)
{
  for (int c = 0; c < problem->n_classes; c++)
    if (!has_a_place(problem, c) || (leads(problem, c) && leads_rivals(problem, c)))
      return FALSE;
  return TRUE;
}

static void set_weight(HrBuilder *builder, int c, gint64 weight)
{
  HrIndices together = builder->problem->lessons[c].together;

  builder->insertion.weights[c] = weight;
  for (int i = 0; i < together.n; i++)
    builder->insertion.weights[together.at[i]] = weight;
}

/* How many classes contend for each of its starts. */
static double difficulty(const HrProblem *problem, int c)
{
  const HrLesson *lesson = &problem->lessons[c];
  double rivals = lesson->rivals.n + 1;

  for (int i = 0; i < lesson->together.n; i++)
    rivals += problem->lessons[lesson->together.at[i]].rivals.n + 1;
  if (!lesson->roomless)
    rivals += (double)problem->n_periods / lesson->rooms.n;
  return rivals * lesson->length / lesson->starts.n;
}

static int compare_difficulty(gconstpointer a, gconstpointer b, gpointer problem)
{
  double first = difficulty(problem, *(const int *)a);
  double second = difficulty(problem, *(const int *)b);

  return (first > second) - (first < second);
}

/* The best so far is copied only when the search is about to leave it. */
static void remember(HrBuilder *builder, int n_waiting)
{
  if (n_waiting >= builder->fewest_waiting)
    return;
  builder->fewest_waiting = n_waiting;
  memcpy(builder->best, builder->insertion.board->places,
         builder->problem->n_classes * sizeof(HrPlace));
}

static void add_over(gint64 *bounds, int from, int to, gint64 weight)
{
  for (int start = MAX(from, 0); start < to; start++)
    bounds[start] += weight;
}

/* A lower bound on the cost of each start, which spares most of them a trial. */
static void bound_starts(HrBuilder *builder, int c)
{
  const HrProblem *problem = builder->problem;
  const HrLesson *lesson = &problem->lessons[c];
  const HrPlace *places = builder->insertion.board->places;
  const gint64 *weights = builder->insertion.weights;
  gint64 *bounds = builder->bounds;

  memset(bounds, 0, problem->n_periods * sizeof *bounds);
  for (int i = 0; i < lesson->rivals.n; i++) {
    int rival = lesson->rivals.at[i];
    int start = places[rival].start;

    if (start != HR_NONE)
      add_over(bounds, start - lesson->length + 1, start + problem->lessons[rival].length,
               weights[rival] / (1 + problem->lessons[rival].together.n));
  }
  for (int i = 0; i < lesson->before.n; i++)
    add_over(bounds, 0, places[lesson->before.at[i]].start - lesson->length + 1,
             weights[lesson->before.at[i]]);
  for (int i = 0; i < lesson->after.n; i++) {
    int later = lesson->after.at[i];

    if (places[later].start != HR_NONE)
      add_over(bounds, places[later].start + problem->lessons[later].length, problem->n_periods,
               weights[later]);
  }
}

/* What a start costs apart from what it pushes out: noise that breaks ties, and more if the class
 * has just been pushed out of it. */
static gint64 surcharge(HrBuilder *builder, int c, int start)
{
  gint64 noise = hr_random_below(&builder->random, UNIT);

  if (builder->tabu[c * builder->problem->n_periods + start] > builder->turn)
    return noise + BARRED / 1024;
  return noise;
}

/* Leaves the cheapest insertion in builder->choice, and returns whether there is one. */
static gboolean choose(HrBuilder *builder, int c)
{
  HrInsertion *insertion = &builder->insertion;
  HrIndices starts = builder->problem->lessons[c].starts;
  gint64 *bounds = builder->bounds;
  gint64 *surcharges = bounds + builder->problem->n_periods;
  gint64 best = BARRED;

  bound_starts(builder, c);
  for (int i = 0; i < starts.n; i++) {
    surcharges[starts.at[i]] = surcharge(builder, c, starts.at[i]);
    bounds[starts.at[i]] += surcharges[starts.at[i]];
  }
  for (;;) {
    int start = starts.at[0];

    for (int i = 1; i < starts.n; i++)
      start = bounds[starts.at[i]] < bounds[start] ? starts.at[i] : start;
    if (bounds[start] >= best)
      return best < BARRED;
    bounds[start] = BARRED;
    builder->steps++;

    gint64 limit = best - surcharges[start];
    gint64 cost = hr_insertion_try(insertion, c, (HrPlace){start, HR_NONE}, limit);

    if (cost < limit) {
      GArray *journal = insertion->journal;

      hr_insertion_undo(insertion);
      best = cost + surcharges[start];
      insertion->journal = builder->choice;
      builder->choice = journal;
    }
  }
}

/* Puts the classes that a journal took out among the waiting, and returns how many. */
static int send_to_wait(HrBuilder *builder, const GArray *journal)
{
  int n = 0;

  for (guint i = 0; i < journal->len; i++) {
    const HrClassMove *change = &g_array_index(journal, HrClassMove, i);

    if (change->to.start != HR_NONE || !leads(builder->problem, change->class_index))
      continue;
    builder->waiting[builder->n_waiting++] = change->class_index;
    builder->tabu[change->class_index * builder->problem->n_periods + change->from.start] =
        builder->turn + 2 + builder->n_waiting - builder->n_fresh +
        hr_random_below(&builder->random, TABU_SPREAD);
    n++;
  }
  return n;
}

/* Classes that were pushed out go first, but must not keep the fresh ones waiting for ever. */
static int take_next(HrBuilder *builder)
{
  int pushed = builder->n_waiting - builder->n_fresh;
  int at = builder->n_fresh + hr_random_below(&builder->random, pushed);
  if (builder->n_fresh > 0 && (pushed == 0 || hr_random_below(&builder->random, FRESH_ODDS) == 0))
    at = --builder->n_fresh;

  int c = builder->waiting[at];

  builder->waiting[at] = builder->waiting[--builder->n_waiting];
  return c;
}

/* Old struggles fade, or the weights would grow too large for new ones to tell. */
static void fade_weights(HrBuilder *builder)
{
  gint64 *weights = builder->insertion.weights;

  for (int c = 0; c < builder->problem->n_classes; c++)
    weights[c] = UNIT + (weights[c] - UNIT) * 9 / 10;
}

static void take_turn(HrBuilder *builder)
{
  int c = take_next(builder);

  builder->steps++;
  if (++builder->turn % (TURNS_TO_FADE * builder->problem->n_classes) == 0)
    fade_weights(builder);
  if (!choose(builder, c)) {
    builder->waiting[builder->n_waiting++] = c;
    return;
  }

  int before = builder->n_waiting + 1;
  int pushed = send_to_wait(builder, builder->choice);

  if (pushed > 0) {
    remember(builder, before);
    set_weight(builder, c, builder->insertion.weights[c] + UNIT);
  }
  hr_insertion_redo(&builder->insertion, builder->choice);
}

/* A few musts can be broken by taking a class out, which no insertion notices. */
static void reopen_broken(HrBuilder *builder)
{
  int culprit = hr_musts_find_any_culprit(builder->insertion.musts, &builder->random);

  if (culprit != HR_NONE) {
    hr_insertion_remove(&builder->insertion, culprit);
    send_to_wait(builder, builder->insertion.journal);
  }
}

static gboolean keep(HrBuilder *builder, int c, HrPlace place)
{
  return place.start != HR_NONE && hr_problem_may_start(builder->problem, c, place.start) &&
         hr_insertion_try(&builder->insertion, c, place, 1) == 0;
}

HrBuilder *hr_builder_new(const HrProblem *problem, const HrPlace *start, HrRandom random)
{
  HrBuilder *builder = g_new0(HrBuilder, 1);

  *builder = (HrBuilder){
      .problem = problem,
      .random = random,
      .waiting = g_new(int, problem->n_classes + 1),
      .best = g_new(HrPlace, problem->n_classes + 1),
      .fewest_waiting = G_MAXINT,
      .bounds = g_new(gint64, 2 * problem->n_periods + 1),
      .tabu = g_new0(gint64, (gsize)problem->n_classes * problem->n_periods + 1),
      .choice = g_array_new(FALSE, FALSE, sizeof(HrClassMove)),
  };
  hr_insertion_init(&builder->insertion, problem, &builder->random);
  for (int c = 0; c < problem->n_classes; c++)
    builder->insertion.weights[c] = UNIT;
  for (int c = 0; c < problem->n_classes; c++)
    if (leads(problem, c) && has_a_place(problem, c) && !leads_rivals(problem, c) &&
        (start == NULL || !keep(builder, c, start[c])))
      builder->waiting[builder->n_waiting++] = c;

  hr_random_shuffle(&builder->random, builder->waiting, builder->n_waiting);
  g_qsort_with_data(builder->waiting, builder->n_waiting, sizeof(int), compare_difficulty,
                    (gpointer)problem);
  builder->n_fresh = builder->n_waiting;
  if (builder->n_waiting == 0)
    reopen_broken(builder);
  return builder;
}

void hr_builder_free(HrBuilder *builder)
{
  hr_insertion_clear(&builder->insertion);
  g_free(builder->waiting);
  g_free(builder->best);
  g_free(builder->bounds);
  g_free(builder->tabu);
  g_array_unref(builder->choice);
  g_free(builder);
}

gint64 hr_builder_run(HrBuilder *builder, gint64 steps)
{
  builder->steps = 0;
  while (builder->n_waiting > 0 && builder->steps < steps) {
    take_turn(builder);
    if (builder->n_waiting == 0)
      reopen_broken(builder);
  }
  return builder->steps;
}

gboolean hr_builder_is_done(const HrBuilder *builder)
{
  return builder->n_waiting == 0;
}

int hr_builder_fewest_waiting(const HrBuilder *builder)
{
  return MIN(builder->fewest_waiting, builder->n_waiting);
}

const HrPlace *hr_builder_best(HrBuilder *builder)
{
  remember(builder, builder->n_waiting);
  return builder->best;
}
