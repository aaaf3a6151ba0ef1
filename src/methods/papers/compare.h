/* Repeated seeded runs of several methods on one term, with quality indicators and tests of
 * whether the methods differ. */
#pragma once

#include "methods/papers/mahbub/census.h"
#include "methods/solve.h"

#include <json-glib/json-glib.h>

/* What is measured of a run. */
typedef enum {
  HR_MEASURE_FIRST_VALID_SECONDS,
  HR_MEASURE_FIRST_VALID_GENERATION,
  HR_MEASURE_TOTAL, /* the least plain sum of the costs, in the user's units */
  HR_MEASURE_HYPERVOLUME,
  HR_MEASURE_EPSILON,
  /* The papers' own, which only some terms and methods have. */
  HR_MEASURE_FLAWLESS_GENERATION, /* Teoh's: of the first timetable without any cost */
  HR_MEASURE_ALL_VALID_GENERATION,
  HR_MEASURE_FIRST_SOFT_MEAN,
  HR_MEASURE_LAST_SOFT_MEAN,
  HR_N_MEASURES,
} HrMeasure;

typedef struct {
  HrFront *front;
  HrCensus census;
  /* NAN where there is nothing to measure. Without a valid timetable that is all of them but the
   * hypervolume, which is 0. */
  double measures[HR_N_MEASURES];
} HrTrial;

typedef struct {
  char *name;     /* as it was given */
  GArray *trials; /* HrTrial, by seed */
} HrEntrant;

typedef struct {
  int a, b; /* entrants, a before b */
  /* The volume that only a's front dominates, and only b's, as means over runs of equal seed. */
  double only_a, only_b;
  /* Two-sided p values, or NAN where the runs are too few. */
  double mann_whitney[HR_N_MEASURES];
  double t_test[HR_N_MEASURES];
} HrPairing;

/* Indicators are taken with each objective scaled so that 0 is the best and 1 the worst value of
 * any valid point of any run. Volumes reach to 1.1, and epsilon is against all runs' best points.
 */
typedef struct {
  const HrTerm *term;
  GPtrArray *entrants;                                      /* HrEntrant */
  GArray *pairings;                                         /* HrPairing */
  double best[HR_MAX_OBJECTIVES], worst[HR_MAX_OBJECTIVES]; /* NAN without a valid point */
} HrComparison;

/* Each entrant is a method's name, then any settings of its own after colons:
 * "nsga2:start=random:population=100". options->settings apply to every entrant that has such an
 * option, and options->method is ignored. The runs have seeds options->seed, + 1 and so on, and
 * options->progress gets the fraction of the whole.
 *
 * Names and settings are checked before the first run. Cancelling is no error: the result has the
 * seeds that every entrant had finished. */
HrComparison *hr_compare(const HrTerm *term, const char *const *entrants, int runs,
                         const HrSolveOptions *options, GCancellable *cancellable, GError **error);
void hr_comparison_free(HrComparison *comparison);

/* Translated tables for a terminal, ending with a newline. */
char *hr_comparison_to_text(const HrComparison *comparison);

/* The object that docs/methods.md describes. Free with json_node_unref(). */
JsonNode *hr_comparison_to_json(const HrComparison *comparison);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrComparison, hr_comparison_free)
