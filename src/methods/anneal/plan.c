/* With one weighting, two short anneals give an early answer and one long one the best. With
 * several, a quick look at each objective alone gives the ranges by which weights are scaled.
 * Anneals toward the corners then outline the front, and a long one for each thread pushes it
 * forward. The rest start from the archive, each a little shorter and cooler than the one before,
 * so that what one gains is handed on to its neighbours on the front.
 *
 * Under limits the plan is made for the part of the front that is within them, with fewer and
 * longer anneals. Each raises the weight of a limited objective while it is outside and lowers it
 * while it is within, so it ends near the limit. */
#include "methods/anneal/plan.h"

#include <math.h>

/* So many timetables show the shape of a front. */
#define OUTLINE_POINTS 10

/* Weights by position among the live objectives. */
typedef struct {
  double of[HR_MAX_OBJECTIVES];
} Leaning;

typedef struct {
  HrPlanner *planner;
  const HrArchive *archive;
  const HrTuning *tuning;
  gint64 least[HR_MAX_OBJECTIVES];
  double range[HR_MAX_OBJECTIVES];
} View;

void hr_planner_init(HrPlanner *planner, const HrSearch *search)
{
  const HrSolveOptions *options = hr_search_options(search);
  const HrTerm *term = hr_search_problem(search)->term;

  *planner = (HrPlanner){search,
                         hr_search_problem(search),
                         hr_random_new(options->seed, 0),
                         options->threads,
                         .replanning = options->start != NULL,
                         .resuming = options->known != NULL &&
                                     hr_archive_count(hr_search_archive(search)) >= OUTLINE_POINTS};
  for (int k = 0; k < term->n_objectives; k++) {
    gboolean live = FALSE;

    for (int r = 0; r < term->n_rules; r++)
      live |= term->rules[r].objective == k && term->rules[r].weight > 0;
    if (live)
      planner->live[planner->n_live++] = k;
  }
  planner->single = options->total || planner->n_live <= 1;
}

static View look(HrPlanner *planner, const HrArchive *archive)
{
  View view = {planner, archive, &planner->problem->tuning};
  gint64 most[HR_MAX_OBJECTIVES];

  gint64 least[HR_MAX_OBJECTIVES];

  hr_archive_bounds(archive, view.least, most);
  /* Scaled by what is left of its range, a limited objective would outweigh the others. */
  hr_archive_bounds(hr_search_whole_archive(planner->search), least, most);
  for (int k = 0; k < planner->problem->n_objectives; k++) {
    /* A front that has not spread yet says nothing of the range. */
    double guess = MAX(fabs((double)least[k]) / 50, (double)HR_VALUE_ONE);

    view.range[k] = planner->single ? 1 : MAX((double)(most[k] - least[k]), guess);
  }
  return view;
}

static const HrArchivePoint *best_under(const View *view, const Leaning *leaning)
{
  const HrArchivePoint *best = hr_archive_get(view->archive, 0);
  double least = G_MAXDOUBLE;

  for (int i = 0; i < hr_archive_count(view->archive); i++) {
    const HrArchivePoint *kept = hr_archive_get(view->archive, i);
    double cost = 0;

    for (int j = 0; j < view->planner->n_live; j++) {
      int k = view->planner->live[j];

      cost += leaning->of[j] * (double)kept->costs[k] / view->range[k];
    }
    if (cost < least) {
      best = kept;
      least = cost;
    }
  }
  return best;
}

/* Raises the weights of limited objectives until the best of all known timetables is within. */
static Leaning lean_within(const View *view, Leaning leaning)
{
  const HrPlanner *planner = view->planner;
  const gint64 *limits = hr_search_limits(planner->search);
  View whole = *view;
  gboolean within = FALSE;

  whole.archive = hr_search_whole_archive(planner->search);
  for (int round = 0; round < 60 && !within; round++) {
    const HrArchivePoint *best = best_under(&whole, &leaning);

    within = TRUE;
    for (int j = 0; j < planner->n_live && planner->n_live > 1; j++) {
      int k = planner->live[j];

      if (best->costs[k] > MAX(limits[k], view->least[k])) {
        leaning.of[j] *= 1.15;
        within = FALSE;
      }
    }
  }
  return leaning;
}

static HrGoal aim(const View *view, Leaning leaning, double share, double warmth)
{
  Leaning within = lean_within(view, leaning);

  HrGoal goal = {
      .edge = HR_NONE, .share = share, .warmth = warmth, .from = best_under(view, &within)->places};

  for (int j = 0; j < view->planner->n_live; j++) {
    int k = view->planner->live[j];

    goal.weights[k] = within.of[j] / view->range[k];
    goal.least_weights[k] = leaning.of[j] / view->range[k];
  }
  return goal;
}

static Leaning lean_toward(int leader, double others)
{
  Leaning leaning;

  for (int j = 0; j < HR_MAX_OBJECTIVES; j++)
    leaning.of[j] = j == leader ? 1 : others;
  return leaning;
}

/* Each objective alone and with each other second; then each with all others second. */
static int count_corners(int n)
{
  return n * n + (n > 2 ? n : 0) + 1;
}

static Leaning corner(const View *view, int n, int index)
{
  int leader = index % n;
  Leaning leaning =
      lean_toward(leader, index < n * n ? view->tuning->tie_break : view->tuning->second_weight);

  if (index == count_corners(n) - 1)
    return lean_toward(0, 1);
  if (index >= n && index < n * n)
    leaning.of[(leader + index / n) % n] = view->tuning->second_weight;
  return leaning;
}

static double distance(const View *view, const HrArchivePoint *a, const HrArchivePoint *b)
{
  double sum = 0;

  for (int j = 0; j < view->planner->n_live; j++) {
    int k = view->planner->live[j];

    sum += fabs(sqrt((double)(a->costs[k] - view->least[k]) / view->range[k]) -
                sqrt((double)(b->costs[k] - view->least[k]) / view->range[k]));
  }
  return sum;
}

static gboolean is_best_in(const View *view, const HrArchivePoint *kept, int live)
{
  int k = view->planner->live[live];

  return kept->costs[k] == view->least[k];
}

/* Where several timetables tie for an objective's best, they are a front of their own, and one that
 * people like to choose from. Returns the objective with most ties, or HR_NONE. */
static int find_edge(const View *view)
{
  int edge = HR_NONE;
  int most = view->tuning->edge_ties - 1;

  for (int j = 0; j < view->planner->n_live; j++) {
    int ties = 0;

    for (int i = 0; i < hr_archive_count(view->archive); i++)
      ties += is_best_in(view, hr_archive_get(view->archive, i), j);
    if (ties > most) {
      edge = j;
      most = ties;
    }
  }
  return edge;
}

/* The other objectives' weights step by irrational amounts, which spreads even a few goals evenly.
 * The edge's own is just enough to stay at its best: more would only stiffen the search. */
static Leaning along_edge(const View *view, int edge)
{
  static const double strides[HR_MAX_OBJECTIVES] = {0, 0.618034, 0.414214, 0.732051};
  int turn = view->planner->n_edge_goals++;
  Leaning leaning = {0};

  for (int j = 0, other = 0; j < view->planner->n_live; j++) {
    double tilt = j == edge ? 0 : 2 * fmod(0.5 + turn * strides[other++], 1) - 1;

    /* The outermost goals go all the way, to the ends of the edge. */
    leaning.of[j] = fabs(tilt) > view->tuning->edge_end
                        ? pow(view->tuning->tie_break, -copysign(1, tilt))
                        : pow(view->tuning->edge_ratio, tilt);
  }
  leaning.of[edge] = 0.03;
  for (int i = 0; i < 100 && !is_best_in(view, best_under(view, &leaning), edge); i++)
    leaning.of[edge] *= 1.15;
  return leaning;
}

/* Of a few random leanings, the one around which the best timetable changes most. */
static Leaning widest_gap(const View *view)
{
  HrRandom *random = &view->planner->random;
  Leaning widest = lean_toward(0, 1);
  double width = -1;

  for (int draw = 0; draw < view->tuning->gap_draws; draw++) {
    Leaning middle = {0};
    Leaning sides[2] = {0};

    for (int j = 0; j < view->planner->n_live; j++) {
      double turn = exp(0.3 * (2 * hr_random_unit(random) - 1));

      middle.of[j] = pow(0.03, hr_random_unit(random));
      sides[0].of[j] = middle.of[j] * turn;
      sides[1].of[j] = middle.of[j] / turn;
    }

    double gap = distance(view, best_under(view, &sides[0]), best_under(view, &sides[1]));

    if (gap > width) {
      widest = middle;
      width = gap;
    }
  }
  return widest;
}

/* A long anneal has the time to find out how much weight the edge needs. It starts with no more
 * than a corner gets, since an edge that is still poor seems to need more than it does. */
static HrGoal push_forward(const View *view, double warmth)
{
  int edge = find_edge(view);

  if (edge == HR_NONE)
    return aim(view, widest_gap(view), view->tuning->deep_share, warmth);

  Leaning leaning = along_edge(view, edge);
  double second = 0;

  for (int j = 0; j < view->planner->n_live; j++)
    second = MAX(second, j != edge ? leaning.of[j] : 0);
  leaning.of[edge] = MIN(leaning.of[edge], second / view->tuning->second_weight);

  HrGoal goal = aim(view, leaning, view->tuning->deep_share, warmth);

  goal.edge = view->planner->live[edge];
  goal.edge_cost = view->least[goal.edge];
  return goal;
}

/* Gives up all that the limits allow, for each of the other objectives in turn, and with each round
 * more nearly for all alike. */
static HrGoal push_to_limits(const View *view, int turn, double warmth)
{
  const gint64 *limits = hr_search_limits(view->planner->search);
  int free[HR_MAX_OBJECTIVES];
  int n = 0;

  for (int j = 0; j < view->planner->n_live; j++)
    if (limits[view->planner->live[j]] == HR_NO_LIMIT)
      free[n++] = j;
  if (n == 0) {
    HrGoal goal = push_forward(view, warmth);

    goal.share = view->tuning->limited_deep_share;
    return goal;
  }

  Leaning leaning = lean_toward(HR_NONE, view->tuning->limited_weight);
  int round = turn / n;

  for (int i = 0; i < n; i++)
    leaning.of[free[i]] = turn % n == i ? 1 : pow(view->tuning->second_weight, 1.0 / (1 + round));
  return aim(view, leaning, view->tuning->limited_deep_share, warmth);
}

/* Fills the inside of the limits, which weights that are scaled by the whole front seldom reach. */
static HrGoal fill_inside(const View *view, double share, double warmth)
{
  const gint64 *limits = hr_search_limits(view->planner->search);
  View inside = *view;

  for (int k = 0; k < view->planner->problem->n_objectives; k++)
    if (limits[k] != HR_NO_LIMIT)
      inside.range[k] =
          CLAMP((double)(limits[k] - view->least[k]), view->range[k] / 100, view->range[k]);
  return aim(&inside, widest_gap(&inside), share, warmth);
}

static Leaning next_to_fill(const View *view)
{
  int edge =
      hr_random_unit(&view->planner->random) < view->tuning->edge_share ? find_edge(view) : HR_NONE;

  if (edge == HR_NONE)
    return widest_gap(view);

  Leaning leaning = along_edge(view, edge);

  leaning.of[edge] *= view->tuning->edge_margin;
  return leaning;
}

static HrGoal next_goal(const View *view, int index, double spent)
{
  const HrPlanner *planner = view->planner;
  int threads = planner->threads;
  gboolean limited = hr_search_options(planner->search)->n_limits > 0;
  int n = planner->n_live;
  double warmth = planner->replanning ? view->tuning->replanning_warmth : 1;

  if (planner->single) {
    static const double shares[] = {0.005, 0.04, 1};

    return aim(view, lean_toward(0, 1), shares[MIN(index / threads, 2)], warmth);
  }

  /* Stages take whole rounds, so that no thread is left out of one. */
  int survey_rounds = (n + threads - 1) / threads;
  int corner_rounds = (count_corners(n) + threads - 1) / threads;

  if (planner->resuming)
    index += (survey_rounds + corner_rounds) * threads;
  if (index < survey_rounds * threads)
    return aim(view, lean_toward(n - 1 - index % n, view->tuning->tie_break),
               view->tuning->survey_share / survey_rounds, warmth);
  index -= survey_rounds * threads;
  if (index < corner_rounds * threads)
    return aim(view, index < count_corners(n) ? corner(view, n, index) : widest_gap(view),
               (limited ? view->tuning->limited_corners_share : view->tuning->corners_share) /
                   corner_rounds,
               warmth);
  index -= corner_rounds * threads;
  if (limited && index < view->tuning->limited_deep_rounds * threads)
    return push_to_limits(view, index, warmth);

  if (!limited && index < view->tuning->deep_rounds * threads)
    return push_forward(view, warmth);

  const HrTuning *tuning = view->tuning;
  double share = tuning->first_share + spent * (tuning->last_share - tuning->first_share);

  warmth = MIN(warmth, tuning->first_warmth + spent * (tuning->last_warmth - tuning->first_warmth));
  if (limited && index % 3 == 0)
    return fill_inside(view, share, warmth);
  return aim(view, next_to_fill(view), share, warmth);
}

HrGoal hr_planner_next(HrPlanner *planner)
{
  const HrArchive *within = hr_search_archive(planner->search);
  double spent = hr_search_fraction(planner->search);
  gboolean outlined = hr_archive_count(within) >= (planner->single ? 1 : OUTLINE_POINTS);
  View view = look(planner, outlined ? within : hr_search_whole_archive(planner->search));
  HrGoal goal = next_goal(&view, planner->n_goals++, spent);

  goal.share = MIN(goal.share, 1 - spent);
  return goal;
}
