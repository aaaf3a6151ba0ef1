/* What the arguments of hr_check() share. Private to src/diagnose.
 *
 * Each argument is about one week, and shows that even a looser problem than the
 * term's has no solution. */
#pragma once

#include "base/i18n.h"
#include "diagnose/bars.h"

typedef struct {
  const HrTerm *term;
  const HrProblem *problem;
  GPtrArray *notes;
  HrWeeks weeks;   /* worth a look: each of the others is like the one before it */
  int words;       /* of a set of periods */
  guint64 *reach;  /* by class, the set of periods that it could take */
  gboolean *stuck; /* by class: it has been reported, and further counts leave it out */
  gint64 work;     /* what matchings may still spend */
} HrChecker;

/* Classes that together get fewer periods than they need. */
typedef struct {
  GArray *classes; /* int */
  int need;
  int have;
} HrShortage;

void hr_checker_try_classes(HrChecker *checker);
void hr_checker_try_fixed(HrChecker *checker);
void hr_checker_try_parallel(HrChecker *checker);
void hr_checker_try_people(HrChecker *checker);
void hr_checker_try_rooms(HrChecker *checker);
void hr_checker_try_rules(HrChecker *checker);

#define hr_checker_obstacle(checker, row, column, ...) \
  hr_notes_add((checker)->notes, HR_NOTE_OBSTACLE, (row)->sheet, row, column, __VA_ARGS__)

/* Whether enough has been found that further notes would only bury the first. */
gboolean hr_checker_is_full(const HrChecker *checker);

/* int: those of the classes that run in the week, are not stuck, and that rule covers unless it is
 * NULL. It leaves out those in slots and those of baskets, which take no periods of their own. */
GArray *hr_checker_select(const HrChecker *checker, HrIndices classes, int week,
                          const HrRule *rule);

int hr_checker_periods(const HrChecker *checker, HrIndices classes);

/* Fills, by day, how many periods any of the classes could take. */
void hr_checker_open_by_day(const HrChecker *checker, HrIndices classes, int *open);

/* Matches the classes' periods to periods that hold `capacities` classes each, or one if that is
 * NULL. shortage->classes must be an empty array. */
gboolean hr_checker_find_shortage(HrChecker *checker, HrIndices classes, const int *capacities,
                                  HrShortage *shortage);

/* The same for whole classes: whether, for some length, more classes are at least that long than
 * fit one after another in so many lanes. It counts classes, and returns the length or 0. */
int hr_checker_find_misfit(const HrChecker *checker, HrIndices classes, int lanes,
                           HrShortage *shortage);

/* check-clock.c. Whether, in some week, some of the classes cannot all be held: one at a time if
 * rooms is NULL, and else in that set of rooms. crowd, an empty array, then gets them. */
gboolean hr_checker_find_crowd(HrChecker *checker, HrIndices classes, const guint64 *rooms,
                               GArray *crowd);
