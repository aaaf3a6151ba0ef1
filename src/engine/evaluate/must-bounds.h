/* The musts of a partial timetable, beyond clashes and relations, and which class to take out when
 * one is broken.
 *
 * A must that more classes could still mend, such as no gaps, counts as broken only by as much as
 * the classes yet to be placed could not mend. Taking a class out therefore breaks nothing new,
 * and the count becomes exact as the last class goes in. */
#pragma once

#include "base/random.h"
#include "engine/evaluate/partial.h"

typedef struct _HrMusts HrMusts;

HrMusts *hr_musts_new(HrBoard *board);
void hr_musts_free(HrMusts *musts);

/* hr_board_move(), through which every change of the board must go. */
void hr_musts_move(HrMusts *musts, int class_index, HrPlace place);

/* Whether some must that a class takes part in looks at its room. */
gboolean hr_musts_read_room(const HrMusts *musts, int class_index);

/* By how much those musts would be broken if the class, which is placed, had this room. */
gint64 hr_musts_room_excess(HrMusts *musts, int class_index, int room);

#define HR_HOPELESS (-2)

/* Looks for a broken must that a placed class takes part in, from *cursor on; start with 0. Returns
 * the class whose removal mends most for its weight, HR_NONE if nothing is broken, or HR_HOPELESS
 * if only classes with a negative weight, which must stay, are to blame. */
int hr_musts_find_culprit(HrMusts *musts, int class_index, const gint64 *weights, HrRandom *random,
                          int *cursor);

/* A class from any broken must, or HR_NONE. */
int hr_musts_find_any_culprit(HrMusts *musts, HrRandom *random);
