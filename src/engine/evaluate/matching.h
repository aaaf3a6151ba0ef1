/* Finds a room for a class by moving others to other rooms: a breadth-first search for an
 * augmenting path. It changes nothing on the partial timetable. */
#pragma once

#include "engine/evaluate/partial.h"

/* A class that the search reached, because the class at `parent` could use its room. The first
 * link is the class that needs a room. */
typedef struct {
  int class_index;
  int parent;
  int room; /* the one that it holds */
} HrLink;

typedef struct {
  HrLink *links;
  int n_links;
  guint64 *seen; /* rooms */
} HrMatching;

void hr_matching_init(HrMatching *matching, const HrProblem *problem);
void hr_matching_clear(HrMatching *matching);

/* Only classes with may_change_room[class] set are moved. Returns the link whose class can take
 * free_room, after which each parent takes its child's room; or HR_NONE, and then the links are the
 * classes of which any one's removal would make room. */
int hr_matching_find(HrMatching *matching, const HrPartial *partial, int class_index, int start,
                     const guint8 *may_change_room, int *free_room);
