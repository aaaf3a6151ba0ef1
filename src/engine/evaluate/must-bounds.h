/* The musts of a partial timetable, beyond clashes and relations, and which class to take out when
 * one is broken.
 *
 * A must that more classes could still mend, such as no gaps, counts as broken only by as much as
 * the classes yet to be placed could not mend. Taking a class out therefore breaks nothing new,
 * and the count becomes exact as the last class goes in. */
#pragma once

#include "base/random.h"
#include "engine/evaluate/partial.h"

typedef struct _HrMustBounds HrMustBounds;

HrMustBounds *hr_must_bounds_new(HrPartial *partial);
void hr_must_bounds_free(HrMustBounds *bounds);

/* hr_partial_move(), through which every change of the partial timetable must go. */
void hr_must_bounds_move(HrMustBounds *bounds, int class_index, HrPlace place);

/* By how much the musts that read its room would be broken if a class, which is placed, had this
 * room. */
gint64 hr_must_bounds_room_excess(HrMustBounds *bounds, int class_index, int room);

#define HR_HOPELESS (-2)

/* Looks for a broken must that a placed class takes part in, from *cursor on; start with 0. Returns
 * the class whose removal mends most for its weight, HR_NONE if nothing is broken, or HR_HOPELESS
 * if only classes with a negative weight, which must stay, are to blame. */
int hr_must_bounds_find_culprit(HrMustBounds *bounds, int class_index, const gint64 *weights,
                                HrRandom *random, int *cursor);

/* A class from any broken must, or HR_NONE. */
int hr_must_bounds_find_any_culprit(HrMustBounds *bounds, HrRandom *random);
