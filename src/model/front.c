#include "model/front.h"

HrPoint *hr_point_new(const HrTimetable *timetable, const HrTotals *totals)
{
  HrPoint *point = g_new(HrPoint, 1);

  *point = (HrPoint){0, hr_timetable_ref(timetable), *totals};
  return point;
}

HrPoint *hr_point_copy(const HrPoint *point)
{
  HrPoint *copy = hr_point_new(point->timetable, &point->totals);

  copy->id = point->id;
  return copy;
}

void hr_point_free(HrPoint *point)
{
  if (point == NULL)
    return;
  hr_timetable_unref(point->timetable);
  g_free(point);
}

HrFront *hr_front_new(const HrTerm *term)
{
  HrFront *front = g_atomic_rc_box_new0(HrFront);

  front->term = hr_term_ref(term);
  front->points = g_ptr_array_new_with_free_func((GDestroyNotify)hr_point_free);
  front->first_valid_seconds = -1;
  front->history = g_array_new(FALSE, TRUE, sizeof(HrMilestone));
  return front;
}

HrFront *hr_front_ref(const HrFront *front)
{
  return g_atomic_rc_box_acquire((HrFront *)front);
}

static void front_clear(gpointer block)
{
  HrFront *front = block;

  g_ptr_array_unref(front->points);
  g_array_unref(front->history);
  g_free(front->method);
  hr_term_unref((HrTerm *)front->term);
}

void hr_front_unref(HrFront *front)
{
  g_atomic_rc_box_release_full(front, front_clear);
}

static const HrTotals *totals_at(const HrFront *front, guint index)
{
  return &((const HrPoint *)front->points->pdata[index])->totals;
}

static gint64 cost(const HrTerm *term, const HrTotals *totals, int objective)
{
  return term->objectives[objective].most ? -totals->values[objective] : totals->values[objective];
}

gboolean hr_front_has_valid(const HrFront *front)
{
  for (guint i = 0; i < front->points->len; i++)
    if (hr_totals_valid(totals_at(front, i)))
      return TRUE;
  return FALSE;
}

/* For each point, its squared distance from the best of every objective. */
static double *distances_from_ideal(const HrFront *front)
{
  double *distances = g_new0(double, front->points->len);

  for (int k = 0; k < front->term->n_objectives; k++) {
    gint64 least = G_MAXINT64;
    gint64 most = G_MININT64;

    for (guint i = 0; i < front->points->len; i++) {
      least = MIN(least, cost(front->term, totals_at(front, i), k));
      most = MAX(most, cost(front->term, totals_at(front, i), k));
    }
    for (guint i = 0; least < most && i < front->points->len; i++) {
      double share = (double)(cost(front->term, totals_at(front, i), k) - least) / (most - least);
      distances[i] += share * share;
    }
  }
  return distances;
}

/* Of the points that are best in the objective, if one is given, the most balanced. */
static int pick(const HrFront *front, int objective)
{
  g_autofree double *distances = distances_from_ideal(front);
  int best = HR_NONE;
  gint64 best_cost = 0;

  for (guint i = 0; i < front->points->len; i++) {
    gint64 own = objective != HR_NONE ? cost(front->term, totals_at(front, i), objective) : 0;

    if (best == HR_NONE || own < best_cost ||
        (own == best_cost && distances[i] < distances[best])) {
      best = (int)i;
      best_cost = own;
    }
  }
  return best;
}

int hr_front_best(const HrFront *front, int objective)
{
  g_return_val_if_fail(objective >= 0 && objective < front->term->n_objectives, HR_NONE);
  return pick(front, objective);
}

int hr_front_balanced(const HrFront *front)
{
  return pick(front, HR_NONE);
}

gboolean hr_totals_covers(const HrTerm *term, const HrTotals *a, const HrTotals *b)
{
  for (int k = 0; k < term->n_objectives; k++)
    if (cost(term, a, k) > cost(term, b, k))
      return FALSE;
  return TRUE;
}
