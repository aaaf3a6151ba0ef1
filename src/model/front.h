/* Scored timetables, and the set of them that a search leaves. */
#pragma once

#include "model/timetable.h"

typedef struct {
  gint64 hard; /* the sum of the amounts of broken musts, each rule's rounded up */
  int unplaced;
  gint64 values[HR_MAX_OBJECTIVES]; /* in HR_VALUE_ONE parts, never negated */
} HrTotals;

static inline gboolean hr_totals_valid(const HrTotals *totals)
{
  return totals->hard == 0 && totals->unplaced == 0;
}

/* In the user's units. */
static inline double hr_totals_value(const HrTotals *totals, int objective)
{
  return (double)totals->values[objective] / HR_VALUE_ONE;
}

typedef struct {
  gint64 id; /* 0 until it is stored */
  HrTimetable *timetable;
  HrTotals totals;
} HrPoint;

HrPoint *hr_point_new(const HrTimetable *timetable, const HrTotals *totals);
HrPoint *hr_point_copy(const HrPoint *point);
void hr_point_free(HrPoint *point);

/* How far a search had come at one moment. */
typedef struct {
  double seconds;
  gint64 steps;
  int n_points;
  gint64 best[HR_MAX_OBJECTIVES]; /* each objective's best value, if n_points is not 0 */
} HrMilestone;

typedef struct {
  const HrTerm *term;
  /* HrPoint, owned: valid and none beaten by another. If the search found no valid timetable, its
   * one best attempt. */
  GPtrArray *points;
  char *method;
  guint64 seed;
  double seconds;
  double first_valid_seconds; /* negative if there was none */
  gint64 steps;
  gint64 generations; /* of a method that has them, else 0 */
  gint64 first_valid_generation;
  GArray *history; /* HrMilestone */
} HrFront;

HrFront *hr_front_new(const HrTerm *term);
HrFront *hr_front_ref(const HrFront *front);
void hr_front_unref(HrFront *front);

gboolean hr_front_has_valid(const HrFront *front);

/* Indices into points, or HR_NONE if it is empty. The balanced point is the one nearest to the
 * best of every objective, with each scaled to the front's range. */
int hr_front_best(const HrFront *front, int objective);
int hr_front_balanced(const HrFront *front);

/* Whether a is at least as good as b in every objective. */
gboolean hr_totals_covers(const HrTerm *term, const HrTotals *a, const HrTotals *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrPoint, hr_point_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrFront, hr_front_unref)
