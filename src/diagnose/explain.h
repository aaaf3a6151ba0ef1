/* Why a search found no valid timetable, and the smallest changes that would let it: found by
 * giving up demands and solving again. */
#pragma once

#include "methods/solve.h"

/* A demand that the user could give up: a must, someone's unavailable times, a class's pin, or
 * that the students who are enrolled in the same courses have no clash. */
typedef struct {
  HrRow *row;         /* its first */
  char *text;         /* a translated sentence that says what it demands */
  gboolean confirmed; /* a valid timetable was found with this demand alone given up */
} HrCause;

/* A change to the term's data. */
typedef struct {
  char *id;               /* for hr_fix_apply() */
  char *text;             /* translated sentences that say what to do, with numbers */
  HrTimetable *timetable; /* a valid one of the changed term, which confirms the fix; or NULL */
} HrFix;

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
  GPtrArray *causes; /* HrCause: those to give up, then others that could go in their place */
  GPtrArray *fixes;  /* HrFix, the best first */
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
  const HrTimetable *attempt; /* of the search that failed, to start from; or NULL */
  const HrTimetable *earlier; /* valid before the data changed, which shows what is new; or NULL */
  int most_tests; /* with steps, how many sets of demands it may try; 0 for the usual 400 */
} HrExplainOptions;

/* Blocks. Cancelling is no error: it returns what it has learnt. Fails as hr_solve() does. */
HrExplanation *hr_explanation_new(const HrTerm *term, const HrExplainOptions *options,
                                  GCancellable *cancellable, GError **error);
void hr_explanation_free(HrExplanation *explanation);

/* The term's data with the fix made. It fails unless the term is as it was when the fix was found.
 * text, unless NULL, gets that of the fix. */
HrData *hr_fix_apply(const HrTerm *term, const char *id, char **text, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrExplanation, hr_explanation_free)
