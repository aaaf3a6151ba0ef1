/* Help for moving a class by hand: where it can go, why not elsewhere, and what it would cost. */
#pragma once

#include "model/front.h"

/* Making one compiles the term, so keep it for as long as the term lasts. One thread at a time. */
typedef struct _HrAdviser HrAdviser;

HrAdviser *hr_adviser_new(const HrTimetable *timetable);
void hr_adviser_free(HrAdviser *adviser);

/* After an edit or an undo. The timetable is of the same term. */
void hr_adviser_set_timetable(HrAdviser *adviser, const HrTimetable *timetable);

typedef struct {
  int class_index;
  HrBooking to;
} HrPlacement;

/* A change is allowed if the classes that it moves clash with nothing, and it breaks no must more
 * than it was broken. */
typedef enum {
  HR_HINT_HERE,    /* where the class is */
  HR_HINT_MOVE,    /* it can go there */
  HR_HINT_SWAP,    /* it can change places with the class that is in its way */
  HR_HINT_REFUSED, /* neither; see hr_adviser_why_not() and hr_adviser_chains() */
} HrHintKind;

typedef struct {
  HrHintKind kind;
  int n_placements;                 /* 1 for a move, 2 for a swap, else 0 */
  HrPlacement placements[2];        /* the held class first, with the rooms found for it */
  gint64 change[HR_MAX_OBJECTIVES]; /* new value less old, in HR_VALUE_ONE parts */
} HrHint;

/* One hint for each of the term's n_starts, so for periods and slots alike. Those that are not of
 * the class's own sort are refused. Free with g_free(). */
HrHint *hr_adviser_hints(HrAdviser *adviser, int class_index);

typedef struct {
  HrBooking booking;
  HrHint hint;
} HrRoomHint;

/* HrRoomHint: the rooms that a placed class could have at its time, and Online if it may be. For
 * one that takes several rooms, these are its own with any one exchanged, and other free sets. */
GArray *hr_adviser_room_hints(HrAdviser *adviser, int class_index);

/* A hint for the class in these very rooms, at any start. */
HrHint hr_adviser_hint_in(HrAdviser *adviser, int class_index, const HrBooking *booking);

/* The rooms for a class that is put at a start though it is refused: the free ones that break
 * least, or else its own, or else any that suit it. */
HrBooking hr_adviser_force(HrAdviser *adviser, int class_index, int start);

/* Translated sentences, one a line, on why the class cannot simply move there, in any rooms or in
 * those given; NULL if it can. It is slower than a hint: ask for the cell under the pointer. */
char *hr_adviser_why_not(HrAdviser *adviser, int class_index, int start);
char *hr_adviser_why_not_in(HrAdviser *adviser, int class_index, const HrBooking *booking);

#define HR_MAX_CHAIN 4

typedef struct {
  int n_placements;
  HrPlacement placements[HR_MAX_CHAIN]; /* the held class first */
  gint64 change[HR_MAX_OBJECTIVES];
} HrChain;

/* Up to `most` HrChain that put the class at start by moving others away, shortest first. The work
 * is bounded, so an empty array does not prove that there is none. */
GArray *hr_adviser_chains(HrAdviser *adviser, int class_index, int start, int most);

/* A new timetable with the placements made. */
HrTimetable *hr_placements_apply(const HrTimetable *timetable, const HrPlacement *placements,
                                 int n_placements);

/* "Move CSE101 for 1A to Monday 08:00, room 101." */
char *hr_placement_describe(const HrTerm *term, const HrPlacement *placement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrAdviser, hr_adviser_free)
