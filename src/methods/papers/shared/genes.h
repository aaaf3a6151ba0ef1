/* Operators on the plainest chromosome, a start and a room for each class. They give a class only
 * starts and rooms in which it breaks no must by itself. */
#pragma once

#include "methods/papers/shared/worker.h"

/* Without a start that suits it, a class is not placed; without such a room, it has none. */
HrPlace hr_genes_random_place(HrWorker *worker, int class_index);

/* Where the first individual has this class because the user gave a timetable to begin from, or
 * else HR_NOWHERE. */
HrPlace hr_genes_given_place(const HrWorker *worker, int individual, int class_index);

/* An individual of the initial population: random, but for what is given. */
void hr_genes_initialise(HrWorker *worker, int individual, HrPlace *places);

/* a's classes before cut, and b's from there on. */
void hr_genes_cross_at(const HrPlace *a, const HrPlace *b, int n, int cut, HrPlace *child);

/* Each class from either parent, by the toss of a coin. */
void hr_genes_cross_uniformly(HrWorker *worker, const HrPlace *a, const HrPlace *b, HrPlace *child);

/* What the counted rules about a class by itself charge for this room. */
gint64 hr_genes_room_cost(const HrProblem *problem, int class_index, int room);

/* The free room that suits the class at the least cost, or HR_NONE. Of equals it takes the first
 * from a position in the class's rooms. */
int hr_genes_cheapest_room(const HrWorker *worker, int class_index, int start, int from);

/* The starts at which the class overlaps the fewest rivals, other than except. Returns how many. */
int hr_genes_calmest_starts(const HrWorker *worker, int class_index, int except, int *starts);
