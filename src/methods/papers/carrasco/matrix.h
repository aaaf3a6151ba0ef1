/* Carrasco and Pato's operators on the matrix of rooms by periods, which is the worker's timetable.
 * A cell never holds two classes: one for which no room is free goes without. */
#pragma once

#include "methods/papers/shared/worker.h"

typedef enum {
  HR_GUIDE_TEACHERS,
  HR_GUIDE_STUDENTS,
  HR_N_GUIDES,
} HrGuide;

/* The classes from the hardest to place to the easiest. Free with g_free(). */
int *hr_matrix_order_by_difficulty(const HrProblem *problem);

/* Places every class, in this order. */
void hr_matrix_construct(HrWorker *worker, const int *order, int individual, double hard_weight);

/* Lists the classes from those of the teacher, or group, with the best week to those of the worst.
 */
void hr_matrix_order_by_guide(HrWorker *worker, HrGuide guide, double hard_weight, int *order);

/* The first n_kept classes of order are where a has them. The others are where b has them, unless
 * they would overlap something there. */
void hr_matrix_cross(HrWorker *worker, const HrPlace *a, const HrPlace *b, const int *order,
                     int n_kept, double hard_weight);

/* Takes the classes out, and puts each back where it adds the least penalty. */
void hr_matrix_mutate(HrWorker *worker, const int *classes, int n, double hard_weight);
