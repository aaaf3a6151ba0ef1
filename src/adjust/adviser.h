/* What hints, chains and explanations share. Private to src/adjust.
 *
 * Every question leaves the state as it found it: equal to the timetable. */
#pragma once

#include "adjust/hints.h"
#include "diagnose/bars.h"

struct _HrAdviser {
  HrTimetable *timetable;
  const HrTerm *term;
  HrProblem *problem;
  HrState *state;
  HrTotals totals; /* of the timetable */
  gint64 *amounts; /* of the timetable, by rule */
  gint64 student_violations;
  int *found; /* scratch for hr_state_rivals_at() */
};

static inline void hr_adviser_lift(HrAdviser *adviser, int class_index)
{
  hr_state_book(adviser->state, class_index, &HR_NO_BOOKING);
}

/* Where the state has it. */
static inline HrBooking hr_adviser_booking(const HrAdviser *adviser, int class_index)
{
  return hr_booking_get(adviser->term, hr_state_places(adviser->state), class_index);
}

/* Puts a class back where the timetable has it. */
void hr_adviser_restore(HrAdviser *adviser, int class_index);

/* A must from rule `from` on that the state breaks more than the timetable does, or HR_NONE. While
 * some class is unplaced, musts that placing it might mend are let off. After the last rule comes
 * n_rules, for the clashes and absences of divided students. */
int hr_adviser_worse_must(HrAdviser *adviser, int from);

/* A sentence on that last one, for the class as the state has it. */
char *hr_adviser_word_students(HrAdviser *adviser, int class_index);

typedef enum {
  HR_ROOMS_FREE, /* neither closed nor held by another class */
  HR_ROOMS_OPEN, /* not closed; where there are too many to list, the free ones go first */
  HR_ROOMS_ALL,
} HrRoomFilter;

/* HrBooking: the rooms, or lack of one, that the class may have from start. Sets of several rooms
 * are all there if they are few, and else the most promising. */
GArray *hr_adviser_room_choices(HrAdviser *adviser, int class_index, int start,
                                HrRoomFilter filter);

/* About how many choices it has at a time, for budgets of work. */
int hr_adviser_room_work(const HrAdviser *adviser, int class_index);

/* Less is better, among rooms that cost the same: those that the class has, and then the smallest
 * that seat it, which leaves the large ones for others. */
gint64 hr_adviser_rank_rooms(const HrAdviser *adviser, int class_index, const HrBooking *booking);

gboolean hr_adviser_keeps_room_pin(const HrAdviser *adviser, int class_index,
                                   const HrBooking *booking);

/* A window in which the room is unavailable while the class would be there, or NULL. */
const HrWindow *hr_adviser_closure(const HrAdviser *adviser, int class_index, int start, int room);

/* Appends to found (int) the other classes that hold any of the rooms then, unless it has them. */
void hr_adviser_find_holders(HrAdviser *adviser, int class_index, const HrBooking *booking,
                             GArray *found);

/* Moves the class to start, in the best free rooms that break no must; or else takes it out and
 * returns FALSE. */
gboolean hr_adviser_seat(HrAdviser *adviser, int class_index, int start);

/* Makes the state's change a hint, and returns its cost. partner is HR_NONE for a move. */
gint64 hr_adviser_write_hint(HrAdviser *adviser, HrHint *hint, int held, int partner);

/* Fills in how the state's values differ from the timetable's, and returns that as one cost. */
gint64 hr_adviser_change(HrAdviser *adviser, gint64 *change);

/* HrChain: as hr_adviser_chains(), of at most this length. work is lessened by the places tried. */
GArray *hr_adviser_chains_within(HrAdviser *adviser, int class_index, int start, int length,
                                 int *work);
