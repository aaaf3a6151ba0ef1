/* The classes under way in each hour of the week, as sets. It tells at a glance which few of many
 * classes may be near a time. */
#pragma once

#include "engine/compile/problem.h"

#define HR_DAY_HOURS 24

typedef struct {
  guint64 *bits; /* by word of classes, then by day and hour */
  int stride;
} HrTimeline;

static inline HrTimeline hr_timeline_new(const HrProblem *problem)
{
  int stride = problem->n_days * HR_DAY_HOURS;

  return (HrTimeline){g_new0(guint64, (gsize)problem->class_words * stride + 1), stride};
}

/* Enters the footprint's class, or takes it out again. */
static inline void hr_timeline_flip(HrTimeline *timeline, const HrFootprint *when)
{
  guint64 *word = timeline->bits + (gsize)(when->class_index >> 6) * timeline->stride;

  for (guint64 days = when->days; days != 0;) {
    guint64 *day = word + hr_bits_pop(&days) * HR_DAY_HOURS;

    for (int hour = when->start / 60; hour * 60 < when->end; hour++)
      day[hour] ^= HR_BIT(when->class_index);
  }
}

/* The hours of the week that lie within some minutes of a footprint. */
typedef struct {
  int n;
  guint16 at[HR_MAX_DAYS * HR_DAY_HOURS];
} HrHours;

static inline void hr_hours_find(HrHours *hours, const HrFootprint *when, int margin)
{
  int first = MAX(when->start - margin, 0) / 60;
  int end = MIN(when->end + margin, HR_DAY_MINUTES);
  int n = 0;

  for (guint64 days = when->days; days != 0;) {
    int day = hr_bits_pop(&days) * HR_DAY_HOURS;

    for (int hour = first; hour * 60 < end; hour++)
      hours->at[n++] = (guint16)(day + hour);
  }
  hours->n = n;
}

/* One word of the set of classes that are under way in any of the hours. */
static inline guint64 hr_timeline_word(const HrTimeline *timeline, const HrHours *hours, int word)
{
  const guint64 *bits = timeline->bits + (gsize)word * timeline->stride;
  guint64 any = 0;

  for (int i = 0; i < hours->n; i++)
    any |= bits[hours->at[i]];
  return any;
}
