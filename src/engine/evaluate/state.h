/* Any timetable, clashes and all, scored incrementally. Its totals always equal the plain
 * scorer's. Hand edits and the papers' methods work on it. One thread uses a state at a time.
 *
 * Moving only marks what has changed, and the next question about costs computes that much, so
 * make all the moves of a change before asking. To try a move, make it, ask, and move back. */
#pragma once

#include "engine/compile/problem.h"

typedef struct _HrState HrState;

/* Nothing is placed at first. The problem must outlive the state. */
HrState *hr_state_new(const HrProblem *problem);
void hr_state_free(HrState *state);

const HrPlace *hr_state_places(const HrState *state);

/* Any place will do, and a start of HR_NONE takes the class out. */
void hr_state_move(HrState *state, int class_index, HrPlace place);
/* The same with all of its rooms. */
void hr_state_book(HrState *state, int class_index, const HrBooking *booking);

/* Moves the classes and the students whose place differs. NULL takes them all out. */
void hr_state_load(HrState *state, const HrPlace *places);

HrTotals hr_state_totals(HrState *state);

/* In HR_ONE parts, before the rule's weight. */
gint64 hr_state_rule_amount(HrState *state, int rule);

/* The part of HrTotals.hard that hr_always_count_student() counts. */
gint64 hr_state_student_violations(HrState *state);

/* The parts of HrTotals.hard that come from what is always in force. These, the shares and
 * hr_state_classes_at() are not for a term that goes by the clock. */
typedef struct {
  gint64 group_clashes;
  gint64 teacher_clashes;
  gint64 room_clashes;
  gint64 bad_times; /* past the end of the day, blocked, unavailable, or off a pinned time */
  gint64 bad_rooms; /* of the wrong kind, unavailable, or not the pinned one */
} HrHardCounts;

HrHardCounts hr_state_hard_counts(const HrState *state);

/* The clashes and the cases that a class, or a person, takes part in. Shares overlap, so they add
 * up to more than the totals. */
HrTotals hr_state_class_share(HrState *state, int class_index);
HrTotals hr_state_person_share(HrState *state, int person);

/* The following look at where a class could go, leaving the class itself out of account. They are
 * cheap, and compute no costs. */

/* How many rivals it would overlap from start. Unless it is NULL, found gets them; it must have
 * room for every class. */
int hr_state_rivals_at(const HrState *state, int class_index, int start, int *found);

/* Whether the room is available and has no other class for as long as this one lasts. */
gboolean hr_state_room_is_free(const HrState *state, int class_index, int start, int room);

/* The classes that have the room while this one would; found must have room for every class. */
int hr_state_holders_at(const HrState *state, int class_index, int start, int room, int *found);

/* The classes under way in a period, as a set of HrProblem.class_words words. */
const guint64 *hr_state_classes_at(const HrState *state, int period);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrState, hr_state_free)
