/* Trying a term with some of its demands given up and some remedies applied. What the files that
 * look for causes and fixes share. Private to src/diagnose. */
#pragma once

#include "diagnose/explain.h"
#include "diagnose/remedies.h"

typedef enum {
  HR_OUTCOME_MET,
  HR_OUTCOME_REFUTED,
  HR_OUTCOME_TIMED_OUT,
  HR_OUTCOME_UNTRIED,
} HrOutcome;

/* Demands, by their positions, that cannot all be met. */
typedef struct {
  int culprit;          /* the one to give up */
  GArray *others;       /* int: the rest, or without a proof those that may be */
  GPtrArray *obstacles; /* HrNote: the proof, or NULL */
  int unplaced;         /* a class that found no place, or HR_NONE */
} HrConflict;

typedef struct {
  const HrTerm *term;
  const HrExplainOptions *options;
  GCancellable *cancellable;
  GError *error;
  GPtrArray *demands;
  GHashTable *positions; /* the id of a row to its demand's position, plus 1 */
  gint64 started;
  int n_tests;
  int n_searches;
  gboolean cut_short;

  /* What the next test is. */
  gboolean *kept;     /* by demand */
  GArray *remedies;   /* HrRemedy */
  gboolean afresh;    /* its search starts from nothing, as the user's will */
  double least_share; /* of the budget, for its search; more if others took long to succeed */
  double until;       /* the share of the budget after which there is none */

  /* What tests have found. The timetables are of the terms that were tried. */
  GPtrArray *obstacles; /* HrNote, of the latest */
  HrTimetable *attempt; /* of the latest search that failed, or NULL */
  HrTimetable *valid;   /* of the latest that succeeded, or NULL */
  double slowest;       /* the seconds of the slowest that succeeded */
  GPtrArray *conflicts; /* HrConflict; their culprits are not kept */
} HrInquiry;

/* Every demand is kept at first. */
HrInquiry *hr_inquiry_new(const HrTerm *term, const HrExplainOptions *options,
                          GCancellable *cancellable);
void hr_inquiry_free(HrInquiry *inquiry);

void hr_inquiry_keep(HrInquiry *inquiry, HrIndices demands, gboolean kept);
void hr_inquiry_keep_all(HrInquiry *inquiry, gboolean kept);
/* Keeps all but the culprits, though it does keep that of `except`, which may be NULL. A culprit
 * among enrolled students stands for all of those. */
void hr_inquiry_spare_culprits(HrInquiry *inquiry, const HrConflict *except);

/* The number of obstacles, or HR_NONE if there is no time. */
int hr_inquiry_count(HrInquiry *inquiry);
/* The same, and if there are none a short search. */
HrOutcome hr_inquiry_test(HrInquiry *inquiry);

static inline gboolean hr_outcome_fails(HrOutcome outcome)
{
  return outcome == HR_OUTCOME_REFUTED || outcome == HR_OUTCOME_TIMED_OUT;
}

HrConflict *hr_inquiry_add_conflict(HrInquiry *inquiry, int culprit);

/* conflicts.c. By counting alone, for as long as there are more obstacles than without any demand.
 */
void hr_inquiry_find_conflicts(HrInquiry *inquiry);

/* corrections.c. These add to the remedies until the term without demands has no obstacle, and to
 * the conflicts until a search succeeds. Both say whether that was reached. */
gboolean hr_inquiry_supply(HrInquiry *inquiry);
HrOutcome hr_inquiry_correct(HrInquiry *inquiry);
/* One of the suspects which, given up, lets a search succeed; it is then not kept. Or HR_NONE. */
int hr_inquiry_find_substitute(HrInquiry *inquiry, const GArray *suspects);
/* HrRemedy, with no amount: what might help against obstacles (or NULL) or an unplaced class. */
GArray *hr_inquiry_list_supplies(const HrInquiry *inquiry, const GPtrArray *obstacles,
                                 int unplaced);

/* fixes.c. Adds the fixes that give up no more than need be of the demands that are not kept. met
 * says whether a search has succeeded without those. */
void hr_inquiry_add_fixes(HrInquiry *inquiry, gboolean met, GPtrArray *fixes);
void hr_fix_free(HrFix *fix);
/* The latest valid timetable, for the very data that the remedies give, if the plain scorer finds
 * it valid there; else NULL. */
HrTimetable *hr_inquiry_confirm(const HrInquiry *inquiry, const GArray *remedies);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrInquiry, hr_inquiry_free)
