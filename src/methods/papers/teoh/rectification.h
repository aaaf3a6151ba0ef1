/* Teoh's rectification: a class in conflict moves to a place drawn from all those that are free. */
#pragma once

#include "methods/papers/shared/worker.h"

/* Works on the worker's timetable. A class for which nothing is free stays where it is. */
void hr_rectify(HrWorker *worker);
