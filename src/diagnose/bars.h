/* What keeps a class from a time or a room, in words. Private to src/diagnose. */
#pragma once

#include "engine/evaluate/state.h"

/* A translated sentence on why the class cannot start there, or use that room, whatever the other
 * classes do; NULL if it can. */
char *hr_bar_start(const HrTerm *term, int class_index, int start);
char *hr_bar_room(const HrTerm *term, int class_index, int room);

/* A translated sentence if the owner of the wishes is unavailable during the meeting, or NULL. */
char *hr_bar_absence(const HrTerm *term, const char *name, const HrWishes *wishes,
                     const HrMeeting *meeting);

/* The time that a class is pinned to, in words, or NULL. */
char *hr_bar_pinned_time(const HrTerm *term, int class_index);

/* Translated sentences on why a class can start nowhere, or use no room. */
char *hr_bar_every_start(const HrTerm *term, int class_index);
char *hr_bar_every_room(const HrTerm *term, int class_index);

/* Appends to found the other classes that would share the room with this one. */
void hr_bar_occupants(const HrProblem *problem, const HrState *state, int class_index,
                      HrPlace place, GArray *found);

/* A teacher or group who must attend both classes, or HR_NONE. */
int hr_bar_shared_person(const HrTerm *term, int a, int b);

/* The sentences of a rule's broken cases that hold the class, or of all for HR_NONE; owned. */
GPtrArray *hr_bar_cases(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                        int class_index);

/* "A, B and 3 more" for the classes, with the meetings of a series named once. */
char *hr_bar_name_classes(const HrTerm *term, HrIndices classes);
