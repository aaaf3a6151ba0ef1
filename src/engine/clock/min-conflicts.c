#include "engine/clock/min-conflicts.h"

#include "engine/clock/room-picker.h"

#include <math.h>
#include <string.h>

#define TURNS_AT_ONCE 8
#define FIXED_WEIGHT 1e6 /* it could only come straight back */

/* A set of indices from which one can be drawn. */
typedef struct {
  int *members;
  int *positions; /* by index: one more than its position, or 0 */
  int n;
} Pool;

struct _HrMinConflicts {
  const HrProblem *problem;
  HrRandom random;
  HrSchedule *schedule;
  HrRoomPicker picker;
  Pool waiting; /* classes */
  Pool broken;  /* watched musts */
  double *class_weights;
  double *must_weights;
  float *
      *tallies; /* by class, for each of its starts: what pushing others out from there has added */
  gboolean incomplete; /* some class has no possible place */
  int *rivals;
  gint64 turns;
  gint64 steps;
  HrPlace *best;
  int best_faults;
};

static Pool pool_new(int size)
{
  return (Pool){g_new0(int, size + 1), g_new0(int, size + 1)};
}

static void pool_set(Pool *pool, int index, gboolean in)
{
  if (in && pool->positions[index] == 0) {
    pool->members[pool->n++] = index;
    pool->positions[index] = pool->n;
  } else if (!in && pool->positions[index] != 0) {
    int last = pool->members[--pool->n];

    pool->members[pool->positions[index] - 1] = last;
    pool->positions[last] = pool->positions[index];
    pool->positions[index] = 0;
  }
}

static void review_must(HrMinConflicts *search, int k)
{
  const HrConstraint *must = search->problem->watched[k];
  gboolean excused = search->incomplete && (must->rule->type->flags & HR_RULE_FILLABLE);

  pool_set(&search->broken, k, !excused && hr_schedule_sum(search->schedule, must) > 0);
}

/* Takes note of the changes in the schedule's journal. */
static void commit(HrMinConflicts *search)
{
  HrSchedule *schedule = search->schedule;

  for (int i = 0; i < schedule->n_journal; i++) {
    int c = schedule->journal[i].class_index;
    HrIndices musts = search->problem->classes[c].watches[HR_WATCH_MUSTS];

    pool_set(&search->waiting, c, schedule->places[c].start == HR_NONE);
    for (int j = 0; j < musts.n; j++)
      review_must(search, musts.at[j]);
  }
  hr_schedule_commit(schedule);
}

static void keep_if_best(HrMinConflicts *search)
{
  if (search->waiting.n + search->broken.n >= search->best_faults)
    return;
  search->best_faults = search->waiting.n + search->broken.n;
  memcpy(search->best, search->schedule->places, search->problem->term->n_places * sizeof(HrPlace));
}

/* Pushes out the partners in broken musts on two classes, and returns their weight together with
 * that of the other broken musts. It gives up once that is above `most`. */
static double weigh_musts(HrMinConflicts *search, int c, HrWatch watch, double most)
{
  const HrProblem *problem = search->problem;
  HrIndices watched = problem->classes[c].watches[watch];
  double price = 0;

  for (int i = 0; i < watched.n && watched.at[i] < problem->n_watched_musts && price <= most; i++) {
    const HrConstraint *must = problem->watched[watched.at[i]];
    int partner = hr_constraint_partner(must, c);

    if (partner != HR_NONE && search->schedule->places[partner].start == HR_NONE)
      continue;

    gint64 sum = hr_schedule_sum(search->schedule, must);
    if (sum > 0 && partner != HR_NONE) {
      price += search->class_weights[partner];
      hr_schedule_lift(search->schedule, partner);
    } else if (sum > 0) {
      /* However slight it is, a violation has to go. */
      price += search->must_weights[watched.at[i]] *
               (0.5 + (double)sum / (double)(2 * HR_ONE * problem->term->n_weeks));
    }
  }
  return price;
}

/* The two halves of putting a class somewhere. Each pushes out what is in the way, and returns the
 * price, or else stops at a price above `most`. */
static double take_start(HrMinConflicts *search, int c, int start, double most)
{
  HrFootprint when = hr_footprint_of(search->problem, c, start);
  int n = hr_schedule_find_rivals(search->schedule, &when, G_MAXINT - 1, search->rivals);
  double price = 0;

  for (int i = 0; i < n; i++)
    price += search->class_weights[search->rivals[i]];
  if (price > most)
    return price;
  for (int i = 0; i < n; i++)
    hr_schedule_lift(search->schedule, search->rivals[i]);
  hr_schedule_book(search->schedule, c, &(HrBooking){start});
  price += weigh_musts(search, c, HR_WATCH_TIME, most - price);
  hr_room_picker_begin(&search->picker, when);
  return price;
}

static double take_rooms(HrMinConflicts *search, int c, const HrBooking *booking, double most)
{
  int n = hr_room_picker_find_holders(&search->picker, booking);
  double price = 0;

  for (int i = 0; i < n; i++) {
    price += search->class_weights[search->picker.holders[i]];
    hr_schedule_lift(search->schedule, search->picker.holders[i]);
  }
  hr_schedule_book(search->schedule, c, booking);
  n = hr_schedule_find_too_near(search->schedule, c, G_MAXINT - 1, search->rivals);
  for (int i = 0; i < n; i++) {
    price += search->class_weights[search->rivals[i]];
    hr_schedule_lift(search->schedule, search->rivals[i]);
  }
  return price + weigh_musts(search, c, HR_WATCH_ROOM, most - price);
}

typedef struct {
  HrBooking booking;
  double price;
  int ties;
} Choice;

static void consider(HrMinConflicts *search, Choice *best, const HrBooking *booking, double price)
{
  if (price > best->price || price == HUGE_VAL)
    return;
  best->ties = price == best->price ? best->ties + 1 : 1;
  best->price = price;
  if (hr_random_below(&search->random, best->ties) == 0)
    best->booking = *booking;
}

static float *tally_of(const HrMinConflicts *search, int c, int start)
{
  return &search->tallies[c][hr_indices_find(search->problem->classes[c].starts, start)];
}

/* The first and the last entry are the ends of one block. */
static float **make_tallies(const HrProblem *problem)
{
  float **tallies = g_new0(float *, problem->n_classes + 1);
  gsize n = 1;

  for (int c = 0; c < problem->n_classes; c++)
    n += problem->classes[c].starts.n;
  tallies[0] = g_new0(float, n);
  for (int c = 0; c < problem->n_classes; c++)
    tallies[c + 1] = tallies[c] + problem->classes[c].starts.n;
  return tallies;
}

static void try_rooms(HrMinConflicts *search, int c, int start, double price, Choice *best)
{
  const HrProblem *problem = search->problem;
  gboolean several = hr_class_takes_several(&problem->term->classes[c]);
  int trials =
      several || hr_problem_musts_read_room(problem, c) ? MAX(problem->tuning.room_trials, 1) : 1;
  int mark = search->schedule->n_journal;
  double tally = *tally_of(search, c, start);

  for (int trial = 0; trial < trials; trial++) {
    HrBooking booking = {start};
    /* The first trials keep to the cheapest rooms, and the last may push out any class. */
    double noise = trial == 0 ? 0 : 2 * trial < trials ? 0.4 : search->class_weights[c] * trial;
    double holders = hr_room_picker_pick(&search->picker, noise, &booking);

    if (holders == HUGE_VAL || (price + holders > 0 && price + holders + tally > best->price)) {
      if (trial == 0 && (!several || holders != HUGE_VAL))
        return;
      continue;
    }

    double rest = take_rooms(search, c, &booking, best->price - price);
    hr_schedule_roll_back(search->schedule, mark);
    consider(search, best, &booking, price + rest > 0 ? price + rest + tally : 0);
    if (trial == 0 ? rest <= holders : rest == 0)
      return;
  }
}

static Choice find_place(HrMinConflicts *search, int c)
{
  HrIndices starts = search->problem->classes[c].starts;
  Choice best = {HR_NO_BOOKING, HUGE_VAL};
  int first = hr_random_below(&search->random, starts.n);
  int mark = search->schedule->n_journal;

  for (int i = 0; i < starts.n && best.price > 0; i++) {
    int start = starts.at[(first + i) % starts.n];
    double price = take_start(search, c, start, best.price);

    if (price <= best.price)
      try_rooms(search, c, start, price, &best);
    hr_schedule_roll_back(search->schedule, mark);
    search->steps++;
  }
  return best;
}

/* The heavier of two, so that difficult classes go first without starving the others. */
static int draw_waiting(HrMinConflicts *search)
{
  int one = search->waiting.members[hr_random_below(&search->random, search->waiting.n)];
  int other = search->waiting.members[hr_random_below(&search->random, search->waiting.n)];

  return search->class_weights[one] >= search->class_weights[other] ? one : other;
}

/* HR_NONE for a must without classes, which nothing can mend. */
static int draw_from_broken(HrMinConflicts *search)
{
  int k = search->broken.members[hr_random_below(&search->random, search->broken.n)];
  HrIndices classes = search->problem->watched[k]->classes;

  search->must_weights[k] += search->problem->tuning.clock_must_growth;
  return classes.n > 0 ? classes.at[hr_random_below(&search->random, classes.n)] : HR_NONE;
}

static void fade(HrMinConflicts *search)
{
  double kept = search->problem->tuning.clock_fading;

  for (int c = 0; c < search->problem->n_classes; c++)
    if (!hr_problem_is_fixed(search->problem, c))
      search->class_weights[c] = 1 + kept * (search->class_weights[c] - 1);
  for (int k = 0; k < search->problem->n_watched_musts; k++)
    search->must_weights[k] = 1 + kept * (search->must_weights[k] - 1);
  for (float *tally = search->tallies[0]; tally < search->tallies[search->problem->n_classes];
       tally++)
    *tally *= (float)kept;
}

static void take_turn(HrMinConflicts *search)
{
  const HrProblem *problem = search->problem;
  gboolean mends =
      search->waiting.n == 0 ||
      (search->broken.n > 0 && hr_random_unit(&search->random) < problem->tuning.clock_mending);
  int c = mends ? draw_from_broken(search) : draw_waiting(search);

  search->steps++;
  if (c == HR_NONE)
    return;
  hr_schedule_lift(search->schedule, c);

  Choice choice = find_place(search, c);
  if (choice.price == HUGE_VAL) {
    hr_schedule_roll_back(search->schedule, 0);
    return;
  }
  take_start(search, c, choice.booking.start, HUGE_VAL);
  take_rooms(search, c, &choice.booking, HUGE_VAL);
  /* Three entries are the class's own. */
  if (search->schedule->n_journal > 3) {
    search->class_weights[c] += 1;
    *tally_of(search, c, choice.booking.start) += (float)problem->tuning.clock_tally_growth;
  }
  commit(search);
  keep_if_best(search);
  if (++search->turns % ((gint64)problem->tuning.forward_fade_turns * problem->n_classes) == 0)
    fade(search);
}

static gboolean is_clear(const HrSchedule *schedule, int c, const HrBooking *booking)
{
  HrFootprint when = hr_footprint_of(schedule->problem, c, booking->start);

  for (int i = 0; i < booking->n_rooms; i++)
    if (!hr_schedule_room_is_free(schedule, &when, booking->rooms[i]))
      return FALSE;
  return hr_schedule_find_rivals(schedule, &when, 0, NULL) == 0;
}

/* Whether it could be put anywhere in an empty week. */
static gboolean has_a_place(HrMinConflicts *search, int c)
{
  HrIndices starts = search->problem->classes[c].starts;
  int trials = search->problem->term->classes[c].suites.n > 0 ? 64 : 1;

  for (int i = 0; i < starts.n; i++) {
    hr_room_picker_begin(&search->picker, hr_footprint_of(search->problem, c, starts.at[i]));
    for (int trial = 0; trial < trials; trial++)
      if (hr_room_picker_pick(&search->picker, trial, &(HrBooking){starts.at[i]}) != HUGE_VAL)
        return TRUE;
  }
  return FALSE;
}

static void keep_start(HrMinConflicts *search, const HrPlace *start)
{
  for (int c = 0; c < search->problem->n_classes; c++) {
    HrBooking booking = hr_booking_get(search->problem->term, start, c);

    if (hr_schedule_admits(search->schedule, c, &booking) &&
        is_clear(search->schedule, c, &booking)) {
      hr_schedule_book(search->schedule, c, &booking);
      if (hr_schedule_find_too_near(search->schedule, c, 0, NULL) > 0)
        hr_schedule_lift(search->schedule, c);
      else
        pool_set(&search->waiting, c, FALSE);
    }
  }
  hr_schedule_commit(search->schedule);
}

HrMinConflicts *hr_min_conflicts_new(const HrProblem *problem, const HrPlace *start,
                                     HrRandom random)
{
  HrMinConflicts *search = g_new0(HrMinConflicts, 1);

  *search = (HrMinConflicts){
      .problem = problem,
      .random = random,
      .schedule = hr_schedule_new(problem),
      .waiting = pool_new(problem->n_classes),
      .broken = pool_new(problem->n_watched_musts),
      .class_weights = g_new0(double, problem->n_classes + 1),
      .must_weights = g_new0(double, problem->n_watched_musts + 1),
      .tallies = make_tallies(problem),
      .rivals = g_new0(int, problem->n_classes + 1),
      .best = g_new0(HrPlace, problem->term->n_places + 1),
      .best_faults = G_MAXINT,
  };
  hr_room_picker_init(&search->picker, search->schedule, search->class_weights, &search->random);
  for (int c = 0; c < problem->n_classes; c++) {
    gboolean possible = has_a_place(search, c);
    const HrCompiledClass *compiled = &problem->classes[c];

    /* Classes with little choice start out heavier. */
    search->class_weights[c] = 1 + 1.0 / (1 + compiled->starts.n) + 1.0 / (2 + compiled->rooms.n);
    if (hr_problem_is_fixed(problem, c))
      search->class_weights[c] = FIXED_WEIGHT;
    search->incomplete |= !possible;
    pool_set(&search->waiting, c, possible);
  }
  if (start != NULL)
    keep_start(search, start);
  for (int k = 0; k < problem->n_watched_musts; k++) {
    search->must_weights[k] = 1;
    review_must(search, k);
  }
  keep_if_best(search);
  return search;
}

void hr_min_conflicts_free(HrMinConflicts *search)
{
  gpointer arrays[] = {search->waiting.members, search->waiting.positions,
                       search->broken.members,  search->broken.positions,
                       search->class_weights,   search->must_weights,
                       search->rivals,          search->best,
                       search->tallies[0],      search->tallies};

  hr_room_picker_clear(&search->picker);
  hr_schedule_free(search->schedule);
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  g_free(search);
}

gboolean hr_min_conflicts_is_done(const HrMinConflicts *search)
{
  return search->waiting.n + search->broken.n == 0;
}

gint64 hr_min_conflicts_run(HrMinConflicts *search)
{
  search->steps = 0;
  for (int i = 0; i < TURNS_AT_ONCE && !hr_min_conflicts_is_done(search); i++)
    take_turn(search);
  return search->steps;
}

const HrPlace *hr_min_conflicts_best(const HrMinConflicts *search)
{
  return search->best;
}

gboolean hr_min_conflicts_can_place_all(const HrMinConflicts *search)
{
  return !search->incomplete;
}
