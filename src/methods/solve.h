/* The one way in to every search method. */
#pragma once

#include "model/front.h"

#include <gio/gio.h>

typedef struct {
  const char *key;
  const char *fallback; /* the default */
  const char *summary;  /* untranslated */
  const char *choices;  /* "a|b|c", or NULL for a number from least to most */
  double least;
  double most;
} HrOption;

typedef struct _HrSearch HrSearch;
typedef struct _HrCensus HrCensus;

typedef struct {
  const char *name;
  const char *summary;     /* untranslated */
  const HrOption *options; /* ends with a NULL key */
  void (*run)(HrSearch *search);
  gboolean tunable;  /* its settings include the constants of engine/tuning.h */
  gboolean by_clock; /* it handles terms that go by the clock */
} HrMethod;

/* The first is the default. */
int hr_methods_count(void);
const HrMethod *hr_methods_get(int index);
const HrMethod *hr_methods_find(const char *name);

/* Called a few times a second on the thread of hr_solve(), with what has been found so far. Take a
 * reference to keep the front; it will not change. fraction runs from 0 to 1. */
typedef void (*HrProgressFunc)(const HrFront *front, double fraction, gpointer user_data);

/* No worse than this in one objective. */
typedef struct {
  const char *objective; /* its name */
  gint64 value;          /* in HR_VALUE_ONE parts */
} HrLimit;

/* The objective that a limit names, or HR_NONE. */
int hr_term_find_objective(const HrTerm *term, const char *name);

typedef struct {
  const char *method;          /* NULL for the default */
  const char *const *settings; /* "key=value", ending with NULL; or NULL */
  double seconds;              /* the budget, unless steps is not 0 */
  gint64 steps;                /* over all threads; makes the run repeatable */
  /* Search in rounds, from a fifteenth of the budget and each twice as long, until one hardly moves
   * the front. While nothing is valid that takes the budget, and else about twice that at most.
   * Only a method that is `tunable` has rounds. */
  gboolean settle;
  guint64 seed;
  int threads;              /* 0 for one per core */
  gboolean total;           /* keep the one timetable with the best plain sum */
  gboolean first_valid;     /* stop at the first valid timetable that the front may have */
  const HrTimetable *start; /* of the same term, to begin from; or NULL */
  /* HrTimetable of the same term, or NULL: what has been found before. The search goes on from
   * them, and unlike with `start` it does not try to stay near. They need not be valid. */
  const GPtrArray *known;
  const HrLimit *limits; /* the default method spends its budget within them */
  int n_limits;
  gboolean keep_outside; /* the front also has what was found outside the limits */
  HrCensus *census;      /* or NULL; see methods/papers/mahbub/census.h */
  HrProgressFunc progress;
  gpointer user_data;
} HrSolveOptions;

/* Blocks until the budget is spent. Cancelling is no error: it returns at once with what was found.
 * Fails only for an unknown method or objective, or a wrong setting. Every point has been scored by
 * the plain scorer. The front is empty if all the valid timetables were outside the limits. */
HrFront *hr_solve(const HrTerm *term, const HrSolveOptions *options, GCancellable *cancellable,
                  GError **error);
