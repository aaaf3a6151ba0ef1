/* Why a search found no valid timetable: a few demands that cannot all be met, found by dropping
 * demands and solving again. */
#pragma once

#include "methods/solve.h"

/* A demand that the user could give up: a must, someone's unavailable times, a class's pin, or
 * that the students who are enrolled in the same courses have no clash. */
typedef struct {
  HrSheet sheet;
  GPtrArray *rows;    /* HrRow, at least one */
  char *text;         /* a translated sentence that says what it demands */
  gboolean confirmed; /* a valid timetable was found with this demand alone given up */
} HrCause;

typedef enum {
  HR_VERDICT_SOLVED,  /* a further search found a valid timetable with nothing given up */
  HR_VERDICT_CAUSES,  /* causes holds demands with which no search succeeded */
  HR_VERDICT_CROWDED, /* no search succeeded even with every demand given up */
  HR_VERDICT_UNKNOWN, /* cancelled, or out of budget, before anything was learnt */
} HrVerdict;

typedef struct {
  HrVerdict verdict;
  gboolean proven;   /* hr_check() shows that the causes cannot be met; else searches timed out */
  char *summary;     /* translated sentences that give the verdict and how sure it is */
  GPtrArray *causes; /* HrCause */
  HrTimetable *timetable; /* the valid one, with HR_VERDICT_SOLVED; else NULL */
} HrExplanation;

typedef struct {
  double seconds; /* for all the searches together, unless steps is not 0 */
  gint64 steps;   /* for each search; makes the result repeatable */
  guint64 seed;
  int threads; /* 0 for one per core */
  /* Called on the thread of hr_explanation_new() after each search, with a fraction from 0 to 1. */
  void (*progress)(double fraction, gpointer user_data);
  gpointer user_data;
  int most_tests; /* with steps, how many sets of demands it may try; 0 for the usual 400 */
} HrExplainOptions;

/* Blocks. Cancelling is no error: it returns what it has learnt. Fails as hr_solve() does. */
HrExplanation *hr_explanation_new(const HrTerm *term, const HrExplainOptions *options,
                                  GCancellable *cancellable, GError **error);
void hr_explanation_free(HrExplanation *explanation);

/* Whether a cause is one that counting the clashes of students would give up. */
gboolean hr_explanation_blames_students(const HrExplanation *explanation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrExplanation, hr_explanation_free)
