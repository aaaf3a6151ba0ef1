#include "engine/clock/ejection-chain.h"

#include <math.h>

void hr_ejection_chain_init(HrEjectionChain *chain, const HrClockCost *cost, HrRandom *random)
{
  const HrProblem *problem = cost->schedule->problem;

  *chain = (HrEjectionChain){cost->schedule, cost, random,
                             .weights = g_new0(double, problem->n_classes + 1)};
  for (int c = 0; c < problem->n_classes; c++) {
    chain->weights[c] = 1;
    chain->rooms_matter |= problem->classes[c].room_values != NULL ||
                           problem->classes[c].watches[HR_WATCH_ROOM].n > 0 ||
                           problem->classes[c].divided_watch.n > 0 ||
                           (problem->classes[c].neighbours.n > 0 && problem->term->longest_way > 0);
  }
  hr_room_picker_init(&chain->picker, cost->schedule, chain->weights, random);
}

void hr_ejection_chain_clear(HrEjectionChain *chain)
{
  hr_room_picker_clear(&chain->picker);
  g_free(chain->weights);
}

static inline const HrTuning *tuning_of(const HrEjectionChain *chain)
{
  return &chain->schedule->problem->tuning;
}

static inline const HrCompiledClass *compiled_of(const HrEjectionChain *chain,
                                                 const HrChainLink *link)
{
  return &chain->schedule->problem->classes[link->class_index];
}

static inline gboolean by_chance(HrEjectionChain *chain, double share)
{
  return hr_random_unit(chain->random) < share;
}

static inline int draw_from(HrEjectionChain *chain, HrIndices list)
{
  return list.at[hr_random_below(chain->random, list.n)];
}

/* Fails if the chain has no place for them, or has moved one of them already. */
static gboolean push_out(HrEjectionChain *chain, const HrChainLink *pusher, const int *classes,
                         int n, gboolean for_room)
{
  if (n == HR_NONE || chain->n_links + n > chain->limit)
    return FALSE;
  for (int i = 0; i < n; i++)
    if (chain->weights[classes[i]] == HUGE_VAL)
      return FALSE;
  for (int i = 0; i < n; i++) {
    chain->links[chain->n_links++] = (HrChainLink){
        classes[i], hr_booking_get(chain->schedule->term, chain->schedule->places, classes[i]),
        pusher != NULL ? (int)(pusher - chain->links) : HR_NONE, for_room};
    chain->weights[classes[i]] = HUGE_VAL;
    hr_schedule_lift(chain->schedule, classes[i]);
  }
  return TRUE;
}

static void shorten(HrEjectionChain *chain, int n_links)
{
  while (chain->n_links > n_links)
    chain->weights[chain->links[--chain->n_links].class_index] = 1;
}

static gboolean push_out_partners(HrEjectionChain *chain, const HrChainLink *link, HrWatch watch)
{
  const HrProblem *problem = chain->schedule->problem;
  HrIndices watched = compiled_of(chain, link)->watches[watch];

  for (int i = 0; i < watched.n && watched.at[i] < problem->n_watched_musts; i++) {
    const HrConstraint *must = problem->watched[watched.at[i]];
    int partner = hr_constraint_partner(must, link->class_index);

    if (partner != HR_NONE && chain->schedule->places[partner].start != HR_NONE &&
        hr_schedule_sum(chain->schedule, must) > 0 &&
        !push_out(chain, link, &partner, 1, watch == HR_WATCH_ROOM))
      return FALSE;
  }
  return TRUE;
}

/* The cheapest of the first few free rooms from a random one on, or HR_NONE. */
static int find_free_room(HrEjectionChain *chain, const HrChainLink *link, const HrFootprint *when)
{
  const HrCompiledClass *compiled = compiled_of(chain, link);
  int wanted = compiled->room_values != NULL ? tuning_of(chain)->clock_room_sample : 1;
  int at = hr_random_below(chain->random, compiled->rooms.n);
  int best = HR_NONE;
  double least = HUGE_VAL;

  for (int i = 0; i < compiled->rooms.n && wanted > 0;
       i++, at = at + 1 < compiled->rooms.n ? at + 1 : 0) {
    double cost = hr_clock_cost_of_row(chain->cost, compiled->room_values, at + 1);

    if (cost >= least) {
      wanted--;
    } else if (hr_schedule_room_is_free(chain->schedule, when, compiled->rooms.at[at])) {
      best = compiled->rooms.at[at];
      least = cost;
      wanted--;
    }
  }
  return best;
}

static inline gboolean may_have(const HrEjectionChain *chain, const HrChainLink *link,
                                const HrFootprint *when, int room)
{
  return room != HR_NONE && hr_bits_have(compiled_of(chain, link)->room_bits, room) &&
         hr_schedule_room_is_free(chain->schedule, when, room);
}

static inline int first_room(const HrBooking *booking)
{
  return booking->n_rooms > 0 ? booking->rooms[0] : HR_NONE;
}

/* Its own room, the one that its pusher left, any free one, or else one that is held. */
static gboolean choose_one_room(HrEjectionChain *chain, const HrChainLink *link,
                                const HrFootprint *when, HrBooking *booking)
{
  const HrCompiledClass *compiled = compiled_of(chain, link);
  int own = first_room(&link->before);
  int left = link->pusher != HR_NONE ? first_room(&chain->links[link->pusher].before) : HR_NONE;
  gboolean loyal = !chain->rooms_matter || by_chance(chain, tuning_of(chain)->clock_loyalty);
  int room = HR_NONE;

  if (loyal && may_have(chain, link, when, own))
    room = own;
  else if (loyal && may_have(chain, link, when, left))
    room = left;
  else if (!(loyal && own == HR_NONE && chain->rooms_matter))
    room = find_free_room(chain, link, when);
  if (room == HR_NONE && !compiled->roomless) {
    if (chain->n_links == chain->limit)
      return FALSE;
    room = loyal && by_chance(chain, 0.5) ? own : draw_from(chain, compiled->rooms);
  }
  *booking = hr_booking_of_place((HrPlace){booking->start, room});
  return TRUE;
}

static gboolean choose_rooms(HrEjectionChain *chain, const HrChainLink *link,
                             const HrFootprint *when, HrBooking *booking)
{
  if (!hr_class_takes_several(&chain->schedule->term->classes[link->class_index]))
    return choose_one_room(chain, link, when, booking);

  gboolean keeps = by_chance(chain, tuning_of(chain)->clock_loyalty);
  for (int i = 0; i < link->before.n_rooms && keeps; i++)
    keeps = hr_schedule_room_is_free(chain->schedule, when, link->before.rooms[i]);
  if (keeps) {
    int start = booking->start;

    *booking = link->before;
    booking->start = start;
    return TRUE;
  }
  hr_room_picker_begin(&chain->picker, *when);
  return hr_room_picker_pick(&chain->picker, 0.4, booking) != HUGE_VAL;
}

static gboolean take_place(HrEjectionChain *chain, const HrChainLink *link, HrBooking booking,
                           gboolean with_rooms)
{
  HrSchedule *schedule = chain->schedule;
  HrFootprint when = hr_footprint_of(schedule->problem, link->class_index, booking.start);
  int found[HR_LONGEST_CHAIN];
  int n = hr_schedule_find_rivals(schedule, &when, chain->limit - chain->n_links, found);

  if (!push_out(chain, link, found, n, FALSE) ||
      (!with_rooms && !choose_rooms(chain, link, &when, &booking)))
    return FALSE;
  for (int i = 0; i < booking.n_rooms; i++) {
    n = hr_schedule_find_holders(schedule, &when, booking.rooms[i], chain->limit - chain->n_links,
                                 found);
    if (!push_out(chain, link, found, n, TRUE))
      return FALSE;
  }
  hr_schedule_book(schedule, link->class_index, &booking);
  n = hr_schedule_find_too_near(schedule, link->class_index, chain->limit - chain->n_links, found);
  return push_out(chain, link, found, n, TRUE) && push_out_partners(chain, link, HR_WATCH_TIME) &&
         push_out_partners(chain, link, HR_WATCH_ROOM);
}

typedef enum {
  PUSHING = 1 << 0,    /* it may push others out, as far as the chain's limit goes */
  WITH_ROOMS = 1 << 1, /* the booking has them already */
} Manner;

/* Changes nothing if it fails. */
static gboolean settle(HrEjectionChain *chain, const HrChainLink *link, HrBooking booking,
                       Manner manner)
{
  int mark = chain->schedule->n_journal;
  int n_links = chain->n_links;
  int limit = chain->limit;

  chain->limit = (manner & PUSHING) ? limit : n_links;

  gboolean settled = take_place(chain, link, booking, (manner & WITH_ROOMS) != 0);
  chain->limit = limit;
  if (!settled) {
    hr_schedule_roll_back(chain->schedule, mark);
    shorten(chain, n_links);
  }
  return settled;
}

static gboolean settle_anywhere(HrEjectionChain *chain, const HrChainLink *link)
{
  HrIndices starts = compiled_of(chain, link)->starts;
  int tries = MIN(starts.n, tuning_of(chain)->clock_start_tries);
  int first = hr_random_below(chain->random, starts.n);

  for (int i = 0; i < tries; i++) {
    int start = tries < starts.n ? draw_from(chain, starts) : starts.at[(first + i) % starts.n];

    if ((start != link->before.start || link->pusher != HR_NONE) &&
        settle(chain, link, (HrBooking){start}, 0))
      return TRUE;
  }
  return FALSE;
}

/* The start that is to the link's old one as its pusher's old one is to its new, or failing that
 * one in the time that the pusher left. HR_NONE if it has neither. */
static int find_mirror(HrEjectionChain *chain, const HrChainLink *link)
{
  const HrProblem *problem = chain->schedule->problem;
  const HrChainLink *pusher = &chain->links[link->pusher];
  HrIndices starts = compiled_of(chain, link)->starts;
  int mirror = link->before.start + pusher->before.start -
               chain->schedule->places[pusher->class_index].start;
  gboolean shifts =
      link->before.start < problem->n_periods && pusher->before.start < problem->n_periods;

  mirror = shifts ? mirror : pusher->before.start;
  if (mirror >= 0 && mirror < problem->term->n_starts &&
      hr_problem_may_start(problem, link->class_index, mirror))
    return mirror;

  HrFootprint left = hr_footprint_of(problem, pusher->class_index, pusher->before.start);
  for (int i = 0, first = hr_random_below(chain->random, starts.n); i < MIN(starts.n, 64); i++) {
    int start = starts.at[(first + i) % starts.n];
    HrFootprint when = hr_footprint_of(problem, link->class_index, start);

    if (hr_footprints_overlap(problem->term, &when, &left))
      return start;
  }
  return HR_NONE;
}

static gboolean settle_pushed(HrEjectionChain *chain, const HrChainLink *link)
{
  if (link->for_room && settle(chain, link, (HrBooking){link->before.start}, 0))
    return TRUE;

  int mirror = find_mirror(chain, link);
  return (mirror != HR_NONE && settle(chain, link, (HrBooking){mirror}, PUSHING)) ||
         settle_anywhere(chain, link);
}

static gboolean change_rooms(HrEjectionChain *chain, const HrChainLink *link)
{
  const HrCompiledClass *compiled = compiled_of(chain, link);
  HrBooking booking = {link->before.start};

  if (hr_class_takes_several(&chain->schedule->term->classes[link->class_index])) {
    hr_room_picker_begin(&chain->picker, hr_footprint_of(chain->schedule->problem,
                                                         link->class_index, booking.start));
    if (hr_room_picker_pick(&chain->picker, chain->limit > 1 ? 4 : 0.4, &booking) == HUGE_VAL)
      return FALSE;
  } else {
    /* Going without a room is worth trying only where something counts rooms. */
    int at = hr_random_below(chain->random,
                             compiled->rooms.n +
                                 (compiled->roomless && (compiled->room_values != NULL ||
                                                         compiled->watches[HR_WATCH_ROOM].n > 0)));

    if (at < compiled->rooms.n)
      booking.rooms[booking.n_rooms++] = compiled->rooms.at[at];
  }
  return !hr_bookings_same_rooms(&booking, &link->before) &&
         settle(chain, link, booking, PUSHING | WITH_ROOMS);
}

static gboolean go_home(HrEjectionChain *chain, const HrChainLink *link)
{
  const HrClass *class = &chain->schedule->term->classes[link->class_index];
  HrBooking home = hr_booking_wanted(class->baseline, &class->baseline_detail);

  return home.n_rooms <= class->most_rooms &&
         hr_schedule_admits(chain->schedule, link->class_index, &home) &&
         settle(chain, link, home, PUSHING | WITH_ROOMS);
}

static gboolean settle_first(HrEjectionChain *chain, const HrChainLink *link)
{
  const HrClass *class = &chain->schedule->term->classes[link->class_index];
  HrIndices starts = compiled_of(chain, link)->starts;

  if (class->baseline.start != HR_NONE &&
      !hr_booking_keeps(chain->schedule->term, &link->before, class->baseline,
                        &class->baseline_detail) &&
      by_chance(chain, 0.5))
    return go_home(chain, link);
  if (starts.n == 1 ||
      (chain->rooms_matter && by_chance(chain, tuning_of(chain)->clock_room_share)))
    return change_rooms(chain, link);
  if (chain->limit == 1)
    return settle_anywhere(chain, link);

  int start = draw_from(chain, starts);
  return start != link->before.start && settle(chain, link, (HrBooking){start}, PUSHING);
}

gboolean hr_ejection_chain_propose(HrEjectionChain *chain, int class_index)
{
  const HrTuning *tuning = tuning_of(chain);

  chain->limit = 1;
  if (!by_chance(chain, tuning->clock_single_share))
    chain->limit =
        by_chance(chain, tuning->clock_long_share) ? tuning->longest_chain : tuning->longest_swap;
  push_out(chain, NULL, &class_index, 1, FALSE);

  gboolean settled = settle_first(chain, chain->links);
  for (int i = 1; settled && i < chain->n_links; i++)
    settled = settle_pushed(chain, &chain->links[i]);
  shorten(chain, 0);
  if (!settled)
    hr_schedule_roll_back(chain->schedule, 0);
  return settled;
}
