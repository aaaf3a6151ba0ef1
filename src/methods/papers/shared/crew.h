/* Makes individuals on all of a search's threads, and does the search's bookkeeping: steps,
 * generations, and offers to the archive. Each individual has its own random numbers and its own
 * share of a step budget, so it does not matter which thread makes it. */
#pragma once

#include "methods/papers/shared/population.h"

typedef struct _HrCrew HrCrew;

/* Makes child number index and ends with hr_individual_take(). It may write to nothing but the
 * worker and the child, and must not depend on the timetable that the worker was left with. */
typedef void (*HrBreedFunc)(HrWorker *worker, HrIndividual *child, int index, gconstpointer data);

HrCrew *hr_crew_new(HrSearch *search);
void hr_crew_free(HrCrew *crew);

/* For what a method does between generations. */
HrWorker *hr_crew_worker(HrCrew *crew);

/* These return FALSE when the search is over, and some children may then not have been made. The
 * first is for the initial population, which is generation 0. */
gboolean hr_crew_found(HrCrew *crew, HrIndividual **children, int n, HrBreedFunc breed,
                       gconstpointer data);
gboolean hr_crew_breed(HrCrew *crew, HrIndividual **children, int n, HrBreedFunc breed,
                       gconstpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrCrew, hr_crew_free)
