#include "engine/clock/room-picker.h"

#include <math.h>

#define NO_ROOM_PRICE 0.5 /* a free room is better, and pushing a class out is worse */
#define PINNED 1e9

void hr_room_picker_init(HrRoomPicker *picker, const HrSchedule *schedule, const double *weights,
                         HrRandom *random)
{
  const HrProblem *problem = schedule->problem;

  *picker = (HrRoomPicker){
      .schedule = schedule,
      .random = random,
      .weights = weights,
      .demand = g_new0(double, problem->n_rooms + 1),
      .prices = g_new0(double, problem->n_rooms + 1),
      .priced = g_new0(guint64, problem->n_rooms + 1),
      .holders = g_new0(int, 2 * problem->n_classes + 1),
  };
  for (int c = 0; c < problem->n_classes; c++) {
    HrIndices rooms = problem->classes[c].rooms;

    for (int i = 0; i < rooms.n; i++)
      picker->demand[rooms.at[i]] += 0.01 / rooms.n / problem->n_classes;
  }
}

void hr_room_picker_clear(HrRoomPicker *picker)
{
  g_free(picker->demand);
  g_free(picker->prices);
  g_free(picker->priced);
  g_free(picker->holders);
}

void hr_room_picker_begin(HrRoomPicker *picker, HrFootprint when)
{
  picker->when = when;
  picker->stamp++;
}

static double price_of(HrRoomPicker *picker, int room)
{
  if (picker->priced[room] != picker->stamp) {
    int n = hr_schedule_find_holders(picker->schedule, &picker->when, room, G_MAXINT - 1,
                                     picker->holders);

    picker->priced[room] = picker->stamp;
    picker->prices[room] = n == HR_NONE ? HUGE_VAL : 0;
    for (int i = 0; i < n; i++)
      picker->prices[room] += picker->weights[picker->holders[i]];
  }
  return picker->prices[room];
}

/* One way of holding the class, while it is being picked. */
typedef struct {
  double noise;
  gboolean favours_large;
  HrBooking booking;
  double price;
  double rank; /* the price with its noise */
} Pick;

static double draw_noise(HrRoomPicker *picker, const Pick *pick, int room)
{
  const HrTerm *term = picker->schedule->term;
  int seats = term->rooms[room].seats;
  double size = term->classes[picker->when.class_index].size + 1;

  if (pick->noise == 0)
    return picker->demand[room];

  double luck = hr_random_unit(picker->random);
  if (pick->favours_large)
    luck = 0.1 * luck + (seats != HR_NONE ? 0.9 * size / (size + 2 * seats) : 0);
  return pick->noise * luck;
}

static void add_from(HrRoomPicker *picker, Pick *pick, HrIndices list)
{
  const HrClass *class = &picker->schedule->term->classes[picker->when.class_index];
  const guint64 *allowed = picker->schedule->problem->classes[picker->when.class_index].room_bits;
  double least = HUGE_VAL;
  int best = HR_NONE;

  for (int i = 0; i < list.n; i++) {
    int room = list.at[i];

    if (!hr_bits_have(allowed, room) || hr_booking_has_room(&pick->booking, room))
      continue;

    double rank = draw_noise(picker, pick, room);
    if (room == class->pin.room || hr_indices_have(class->pin_detail.rooms, room))
      rank -= PINNED;
    if (rank < least && rank + price_of(picker, room) < least) {
      least = rank + price_of(picker, room);
      best = room;
    }
  }
  pick->rank += least < -PINNED / 2 ? least + PINNED : least;
  if (best != HR_NONE) {
    pick->price += price_of(picker, best);
    pick->booking.rooms[pick->booking.n_rooms++] = best;
  }
}

static void keep_better(const HrRoomPicker *picker, Pick *best, const Pick *pick)
{
  const HrTerm *term = picker->schedule->term;
  const HrClass *class = &term->classes[picker->when.class_index];

  if (pick->rank < best->rank &&
      hr_booking_keeps(term, &pick->booking, class->pin, &class->pin_detail))
    *best = *pick;
}

double hr_room_picker_pick(HrRoomPicker *picker, double noise, HrBooking *booking)
{
  const HrTerm *term = picker->schedule->term;
  const HrClass *class = &term->classes[picker->when.class_index];
  const HrCompiledClass *compiled = &picker->schedule->problem->classes[picker->when.class_index];
  const Pick empty = {noise, noise > 0 && hr_random_below(picker->random, 2), {booking->start}};
  Pick best = {.booking = empty.booking, .price = HUGE_VAL, .rank = HUGE_VAL};
  Pick pick = empty;

  for (int i = 0; i < class->room_count; i++)
    add_from(picker, &pick, compiled->rooms);
  keep_better(picker, &best, &pick);
  for (int s = 0; s < class->suites.n; s++) {
    const HrSuite *suite = &term->suites[class->suites.at[s]];
    int first = noise > 0 ? hr_random_below(picker->random, suite->n_lists) : 0;

    pick = empty;
    for (int i = 0; i < suite->n_lists; i++)
      add_from(picker, &pick, suite->lists[(first + i) % suite->n_lists]);
    keep_better(picker, &best, &pick);
  }
  if (compiled->roomless) {
    pick = empty;
    pick.rank =
        NO_ROOM_PRICE + (noise > NO_ROOM_PRICE ? noise * hr_random_unit(picker->random) : 0);
    keep_better(picker, &best, &pick);
  }
  *booking = best.booking;
  return best.price;
}

int hr_room_picker_find_holders(HrRoomPicker *picker, const HrBooking *booking)
{
  int *holders = picker->holders;
  int n = 0;

  for (int i = 0; i < booking->n_rooms; i++) {
    int known = n;
    int end = n + hr_schedule_find_holders(picker->schedule, &picker->when, booking->rooms[i],
                                           G_MAXINT - 1, holders + n);

    for (int next = known; next < end; next++) {
      int earlier = 0;

      while (earlier < known && holders[earlier] != holders[next])
        earlier++;
      if (earlier == known)
        holders[n++] = holders[next];
    }
  }
  return n;
}
