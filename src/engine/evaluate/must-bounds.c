#include "engine/evaluate/must-bounds.h"

#include "engine/evaluate/amount.h"

/* What the musts on a track make of one day. */
typedef struct {
  guint64 mask; /* that the two below were computed for */
  gint64 broken;
  gint64 needed; /* periods that must still be added, in HR_ONE parts */
} Verdict;

/* A must on places, or all the musts on one track, which share its spare periods. */
typedef struct {
  HrIndices classes;
  const HrConstraint *constraint; /* or NULL for a track */
  const HrTrack *track;
  int spare; /* periods not yet placed */
  guint64 *masks;
  Verdict *verdicts;
} Bound;

struct _HrMustBounds {
  HrPartial *partial;
  const HrProblem *problem;
  const HrTerm *term;
  GArray *all;
  HrIndices *by_class;
  int *scratch; /* two lists of classes: one for a constraint, one of suspects */
};

static gboolean is_fillable(const HrRule *rule)
{
  return (rule->type->flags & HR_RULE_FILLABLE) != 0;
}

static gboolean is_watched_must(const HrConstraint *constraint)
{
  return constraint->rule->strength == HR_STRENGTH_MUST && !constraint->implied;
}

static void judge_day(const HrTerm *term, const Bound *bound, int day)
{
  Verdict verdict = {bound->masks[day]};

  for (int i = 0; i < bound->track->n_constraints; i++) {
    const HrConstraint *constraint = &bound->track->constraints[i];

    if (!is_watched_must(constraint) || !constraint->daily)
      continue;

    gint64 amount = hr_amount_of_day(term, constraint, day, verdict.mask);

    if (is_fillable(constraint->rule))
      verdict.needed = MAX(verdict.needed, amount);
    else
      verdict.broken += amount;
  }
  bound->verdicts[day] = verdict;
}

static gint64 track_excess(const HrMustBounds *bounds, const Bound *bound)
{
  gint64 broken = 0;
  gint64 needed = 0;

  for (int d = 0; d < bounds->problem->n_days; d++) {
    if (bound->verdicts[d].mask != bound->masks[d])
      judge_day(bounds->term, bound, d);
    broken += bound->verdicts[d].broken;
    needed += bound->verdicts[d].needed;
  }
  for (int i = 0; i < bound->track->n_constraints; i++) {
    const HrConstraint *constraint = &bound->track->constraints[i];

    if (!is_watched_must(constraint) || constraint->daily)
      continue;

    gint64 amount = hr_amount_of_week(bounds->term, constraint, bound->masks);

    if (is_fillable(constraint->rule))
      needed = MAX(needed, amount);
    else
      broken += amount;
  }
  return broken + MAX(0, needed - bound->spare * HR_ONE);
}

/* day is where the change was, or HR_NONE to look at every day. */
static gint64 excess(const HrMustBounds *bounds, const Bound *bound, int day)
{
  const HrConstraint *constraint = bound->constraint;
  const HrPlace *places = bounds->partial->places;
  gint64 amount = 0;

  if (constraint == NULL)
    return track_excess(bounds, bound);
  if (!constraint->daily)
    amount = hr_amount_on_places(bounds->problem, constraint, places, HR_NONE, bounds->scratch);
  else if (day != HR_NONE && !is_fillable(constraint->rule))
    amount = hr_amount_on_places(bounds->problem, constraint, places, day, bounds->scratch);
  else
    for (int d = 0; d < bounds->problem->n_days; d++)
      amount += hr_amount_on_places(bounds->problem, constraint, places, d, bounds->scratch);
  return is_fillable(constraint->rule) ? MAX(0, amount - bound->spare * HR_ONE) : amount;
}

/* Enters a class in a bound (sign 1) or takes it out (sign -1). */
static void flip(const HrMustBounds *bounds, Bound *bound, int c, int start, int sign)
{
  const HrPeriod *period = &bounds->term->periods[start];
  int length =
      bound->track != NULL && bound->track->starts_only ? 1 : bounds->problem->classes[c].length;

  bound->spare -= sign * length;
  if (bound->track != NULL)
    bound->masks[period->day] ^= hr_mask_first(length) << period->index;
}

static int count_bounds(const HrMustBounds *bounds, int c)
{
  return bounds->by_class[c].n;
}

static Bound *bound_of(const HrMustBounds *bounds, int c, int i)
{
  return &g_array_index(bounds->all, Bound, bounds->by_class[c].at[i]);
}

static Bound bound_new(const HrProblem *problem, const HrConstraint *must)
{
  Bound bound = {must->classes};

  if (must->track == HR_NONE) {
    bound.constraint = must;
    for (int i = 0; i < must->classes.n; i++)
      bound.spare += problem->classes[must->classes.at[i]].length;
    return bound;
  }
  bound.track = &problem->tracks[must->track];
  bound.spare = bound.track->load;
  bound.masks = g_new0(guint64, problem->n_days);
  bound.verdicts = g_new0(Verdict, problem->n_days);
  for (int d = 0; d < problem->n_days; d++)
    judge_day(problem->term, &bound, d);
  return bound;
}

HrMustBounds *hr_must_bounds_new(HrPartial *partial)
{
  const HrProblem *problem = partial->problem;
  HrMustBounds *bounds = g_new0(HrMustBounds, 1);

  *bounds = (HrMustBounds){
      .partial = partial,
      .problem = problem,
      .term = problem->term,
      .all = g_array_new(FALSE, FALSE, sizeof(Bound)),
      .scratch = g_new(int, 2 * (problem->n_classes + 1)),
  };
  /* Those on places come first, which suits: they have few classes to blame, and removing those may
   * mend a track too. */
  g_autofree int *numbers = g_new(int, problem->n_watched_musts + 1);
  for (int k = 0; k < problem->n_watched_musts; k++) {
    const HrConstraint *must = problem->watched[k];

    if (k == 0 || must->track == HR_NONE || must->track != problem->watched[k - 1]->track) {
      Bound bound = bound_new(problem, must);
      g_array_append_val(bounds->all, bound);
    }
    numbers[k] = (int)bounds->all->len - 1;
  }
  bounds->by_class = hr_problem_select_watch(problem, HR_WATCH_MUSTS, numbers);
  return bounds;
}

void hr_must_bounds_free(HrMustBounds *bounds)
{
  for (guint i = 0; i < bounds->all->len; i++) {
    g_free(g_array_index(bounds->all, Bound, i).masks);
    g_free(g_array_index(bounds->all, Bound, i).verdicts);
  }
  g_array_unref(bounds->all);
  g_free(bounds->by_class);
  g_free(bounds->scratch);
  g_free(bounds);
}

void hr_must_bounds_move(HrMustBounds *bounds, int class_index, HrPlace place)
{
  int old = bounds->partial->places[class_index].start;

  for (int i = 0; old != place.start && i < count_bounds(bounds, class_index); i++) {
    if (old != HR_NONE)
      flip(bounds, bound_of(bounds, class_index, i), class_index, old, -1);
    if (place.start != HR_NONE)
      flip(bounds, bound_of(bounds, class_index, i), class_index, place.start, 1);
  }
  hr_partial_move(bounds->partial, class_index, place);
}

gint64 hr_must_bounds_room_excess(HrMustBounds *bounds, int class_index, int room)
{
  HrPlace *place = &bounds->partial->places[class_index];
  HrPlace kept = *place;
  gint64 sum = 0;

  place->room = room;
  for (int i = 0; i < count_bounds(bounds, class_index); i++) {
    const Bound *bound = bound_of(bounds, class_index, i);

    if (bound->constraint != NULL && (bound->constraint->rule->type->flags & HR_RULE_READS_ROOM))
      sum += excess(bounds, bound, bounds->term->periods[place->start].day);
  }
  *place = kept;
  return sum;
}

/* The bound's excess if these classes were taken out. */
static gint64 excess_without(HrMustBounds *bounds, Bound *bound, int day, const int *classes, int n)
{
  HrPlace *places = bounds->partial->places;
  HrPlace kept[HR_MAX_DAY_PERIODS];

  for (int i = 0; i < n; i++) {
    kept[i] = places[classes[i]];
    flip(bounds, bound, classes[i], kept[i].start, -1);
    places[classes[i]] = (HrPlace){HR_NONE, HR_NONE};
  }

  gint64 left = excess(bounds, bound, day);

  for (int i = 0; i < n; i++) {
    places[classes[i]] = kept[i];
    flip(bounds, bound, classes[i], kept[i].start, 1);
  }
  return left;
}

typedef struct {
  Bound *bound;
  int day;
  gint64 excess;
  const gint64 *weights;
  HrRandom *random;
  int culprit;
  double weighted; /* of the culprit: the weight taken out for each part mended */
} Inquiry;

static void suspect(HrMustBounds *bounds, Inquiry *inquiry, const int *classes, int n)
{
  double weight = hr_random_unit(inquiry->random);

  for (int i = 0; i < n; i++)
    weight += (double)inquiry->weights[classes[i]];
  if (n == 0 || weight >= inquiry->weighted * (double)inquiry->excess)
    return;

  gint64 mended =
      inquiry->excess - excess_without(bounds, inquiry->bound, inquiry->day, classes, n);

  if (mended > 0 && weight < inquiry->weighted * (double)mended) {
    inquiry->weighted = weight / (double)mended;
    inquiry->culprit = classes[0];
  }
}

/* The bound's placed classes that may go, on one day or on any. */
static int list_removable(const HrMustBounds *bounds, const Inquiry *inquiry, int day, int *found,
                          int limit)
{
  HrIndices classes = inquiry->bound->classes;
  int n = 0;

  for (int i = 0; i < classes.n && n < limit; i++) {
    int start = bounds->partial->places[classes.at[i]].start;

    if (start != HR_NONE && inquiry->weights[classes.at[i]] >= 0 &&
        (day == HR_NONE || bounds->term->periods[start].day == day))
      found[n++] = classes.at[i];
  }
  return n;
}

static int blame(HrMustBounds *bounds, Inquiry *inquiry)
{
  const Bound *bound = inquiry->bound;
  const HrConstraint *constraint = bound->constraint;
  gboolean one_day = constraint != NULL && constraint->daily && !is_fillable(constraint->rule);
  int *suspects = bounds->scratch + bounds->problem->n_classes + 1;
  int n = list_removable(bounds, inquiry, one_day ? inquiry->day : HR_NONE, suspects, G_MAXINT);
  int of_day[HR_MAX_DAY_PERIODS];
  if (n > bounds->problem->tuning.most_suspects)
    hr_random_shuffle(inquiry->random, suspects, n);
  for (int i = 0;
       i < n && (i < bounds->problem->tuning.most_suspects || inquiry->culprit == HR_NONE); i++)
    suspect(bounds, inquiry, &suspects[i], 1);
  /* A limit on days, or on rooms, is mended only by taking out several classes. */
  if (inquiry->culprit == HR_NONE)
    for (int d = 0; d < bounds->problem->n_days && !one_day; d++)
      suspect(bounds, inquiry, of_day,
              list_removable(bounds, inquiry, d, of_day, HR_MAX_DAY_PERIODS));
  if (inquiry->culprit == HR_NONE && n > 0 &&
      (n > HR_MAX_DAY_PERIODS ||
       excess_without(bounds, inquiry->bound, inquiry->day, suspects, n) < inquiry->excess))
    return suspects[hr_random_below(inquiry->random, n)];
  return inquiry->culprit != HR_NONE ? inquiry->culprit : HR_HOPELESS;
}

int hr_must_bounds_find_culprit(HrMustBounds *bounds, int class_index, const gint64 *weights,
                                HrRandom *random, int *cursor)
{
  int day = bounds->term->periods[bounds->partial->places[class_index].start].day;

  for (; *cursor < count_bounds(bounds, class_index); ++*cursor) {
    Bound *bound = bound_of(bounds, class_index, *cursor);
    Inquiry inquiry = {bound,   day,       excess(bounds, bound, day), weights, random,
                       HR_NONE, G_MAXFLOAT};

    if (inquiry.excess > 0)
      return blame(bounds, &inquiry);
  }
  return HR_NONE;
}

int hr_must_bounds_find_any_culprit(HrMustBounds *bounds, HrRandom *random)
{
  for (guint i = 0; i < bounds->all->len; i++) {
    const Bound *bound = &g_array_index(bounds->all, Bound, i);

    if (bound->classes.n > 0 && bound->spare == 0 && excess(bounds, bound, HR_NONE) > 0)
      return bound->classes.at[hr_random_below(random, bound->classes.n)];
  }
  return HR_NONE;
}
