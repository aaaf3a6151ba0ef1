/* Jat's guided search. The memory (MEM) lists for each class the places in which good individuals
 * have it without any penalty, and children are built from those lists. */
#pragma once

#include "methods/papers/shared/population.h"

/* The memory is an array of HrPlace arrays, one for each individual, in which a class with a
 * penalty is not placed. */
GPtrArray *hr_memory_new(void);
void hr_memory_add(GPtrArray *memory, HrWorker *worker, const HrIndividual *individual);

/* A share of the eligible classes take a place from their lists. The others, and those with an
 * empty list, take a random one. */
void hr_memory_guide(const GPtrArray *memory, HrWorker *worker, HrIndices eligible, double share,
                     HrPlace *child);
