#include "jobs/explain.h"

#include "base/i18n.h"
#include "base/text.h"
#include "rules/catalogue.h"
#include "rules/score.h"
#include "store/points.h"

#define MOST_SECONDS 30

/* A few seconds on the largest terms, and every class on a faculty's. */
#define UNPLACED_WORK G_GINT64_CONSTANT(2000000000)
#define UNPLACED_WORK_ONCE_STOPPED (UNPLACED_WORK / 20)

GPtrArray *hr_job_explain_unplaced(const HrTimetable *attempt, GCancellable *cancellable)
{
  if (g_cancellable_is_cancelled(cancellable))
    return hr_explain_unplaced(attempt, UNPLACED_WORK_ONCE_STOPPED, NULL);
  return hr_explain_unplaced(attempt, UNPLACED_WORK, cancellable);
}

gboolean hr_job_explains_unasked(const HrSolveOptions *search)
{
  return search->method == NULL || hr_methods_find(search->method) == hr_methods_get(0);
}

HrExplainOptions hr_job_explain_budget(const HrSolveOptions *search)
{
  return (HrExplainOptions){.seconds = MIN(search->seconds, MOST_SECONDS),
                            .steps = search->steps,
                            .seed = search->seed,
                            .threads = search->threads};
}

static gboolean is_taken(const GPtrArray *points, const char *name)
{
  for (guint i = 0; i < points->len; i++)
    if (hr_name_equal(((const HrPointInfo *)points->pdata[i])->name, name))
      return TRUE;
  return FALSE;
}

/* It belongs to no run, so without a name no list would show it. */
static gboolean give_name(HrStore *store, gint64 term, gint64 point, GError **error)
{
  g_autoptr(GPtrArray) points = hr_store_timetables(store, term, error);
  const char *stem = _("Found by a further search");
  g_autofree char *name = g_strdup(stem);

  if (points == NULL)
    return FALSE;
  for (int n = 2; is_taken(points, name); n++) {
    g_free(name);
    name = g_strdup_printf("%s (%d)", stem, n);
  }
  return hr_store_name_point(store, point, name, error);
}

static gint64 keep(HrStore *store, gint64 term, const HrTimetable *timetable, GError **error)
{
  if (!hr_store_begin(store, _("Keep timetable"), error))
    return 0;

  gint64 point = hr_store_add_point(store, term, timetable, HR_ORIGIN_SEARCH, NULL, error);
  gboolean ok = point != 0 && give_name(store, term, point, error);
  return hr_store_end(store, ok, error) ? point : 0;
}

HrFront *hr_job_last_valid_front(HrStore *store, gint64 term)
{
  g_autoptr(GPtrArray) runs = hr_store_runs(store, term, NULL);

  for (guint i = 0; runs != NULL && i < runs->len; i++) {
    g_autoptr(HrFront) front =
        hr_store_load_run(store, ((const HrRunInfo *)runs->pdata[i])->id, NULL);

    if (front != NULL && hr_front_has_valid(front))
      return g_steal_pointer(&front);
  }
  return NULL;
}

HrExplanation *hr_job_explain(HrStore *store, const HrEntry *term, const HrTerm *resolved,
                              const HrExplainOptions *budget, HrSaving *saving,
                              GCancellable *cancellable, GError **error)
{
  g_autoptr(HrFront) earlier = hr_job_last_valid_front(store, term->id);
  HrExplainOptions options = *budget;

  if (earlier != NULL)
    options.earlier =
        ((const HrPoint *)earlier->points->pdata[hr_front_balanced(earlier)])->timetable;

  HrExplanation *explanation = hr_explanation_new(resolved, &options, cancellable, error);

  if (explanation == NULL || explanation->timetable == NULL)
    return explanation;
  saving->id = keep(store, term->id, explanation->timetable, &saving->error);
  if (saving->id == 0) {
    g_autoptr(HrFront) alone = hr_front_new(resolved);
    HrTotals totals = hr_score_totals(explanation->timetable);

    alone->method = g_strdup(hr_methods_get(0)->name);
    g_ptr_array_add(alone->points, hr_point_new(explanation->timetable, &totals));
    hr_job_rescue(store, term, alone, saving);
  }
  return explanation;
}

char *hr_job_fix(HrStore *store, gint64 term, const char *id, GError **error)
{
  g_autoptr(HrData) base = hr_store_load(store, term, error);
  g_autoptr(HrTerm) resolved = base != NULL ? hr_term_from_data(base, NULL, error) : NULL;
  g_autofree char *text = NULL;
  g_autoptr(HrData) fixed = resolved != NULL ? hr_fix_apply(resolved, id, &text, error) : NULL;

  if (fixed == NULL || !hr_store_save(store, term, base, fixed, _("Apply fix"), error))
    return NULL;
  return g_steal_pointer(&text);
}
