#include "jobs/solve.h"

#include "adjust/firm.h"
#include "adjust/replan.h"
#include "base/error.h"
#include "base/i18n.h"
#include "rules/catalogue.h"
#include "store/points.h"
#include "store/terms.h"

/* The first front is saved soon, since it is the one worth most. A run by steps waits longer, so
 * that a short one repeats even in the ids of its points. */
#define FIRST_SAVE_US (G_USEC_PER_SEC)
#define SAVE_EVERY_US (5 * G_USEC_PER_SEC)

typedef struct {
  HrStore *store;
  gint64 term;
  gint64 run;
  gint64 next_save;
  const HrSolveOptions *options;
} Saver;

static void on_progress(const HrFront *front, double fraction, gpointer user_data)
{
  Saver *saver = user_data;

  if (saver->options->progress != NULL)
    saver->options->progress(front, fraction, saver->options->user_data);
  if (g_get_monotonic_time() < saver->next_save || !hr_front_has_valid(front))
    return;
  /* A failure may pass, as when another program is busy. If not, the last save reports it. */
  hr_store_save_run(saver->store, saver->term, &saver->run, front, FALSE, NULL);
  saver->next_save = g_get_monotonic_time() + SAVE_EVERY_US;
}

HrTerm *hr_job_load_term(HrStore *store, gint64 term, GError **error)
{
  g_autoptr(HrData) data = hr_store_load(store, term, error);
  return data != NULL ? hr_term_from_data(data, NULL, error) : NULL;
}

gboolean hr_job_can_solve(const HrTerm *term, GError **error)
{
  const char *lack = NULL;

  if (term->n_starts == 0)
    lack = _("The term has no week yet, so there is nothing to plan.");
  else if (term->n_classes == 0)
    lack = _("The term has no classes yet, so there is nothing to plan.");
  else if (term->n_objectives == 0)
    lack = _("The term has no objective yet, so timetables cannot be compared.");
  if (lack != NULL)
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT, lack);
  return lack == NULL;
}

static GPtrArray *carry_all(const GPtrArray *timetables, const HrTerm *term)
{
  GPtrArray *carried = g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref);

  for (guint i = 0; i < timetables->len; i++)
    g_ptr_array_add(carried, hr_timetable_carry(timetables->pdata[i], term));
  return carried;
}

HrFront *hr_job_solve(HrStore *store, gint64 term, const HrSolveOptions *options,
                      const HrTimetable *near, HrSaving *saving, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr(HrEntry) entry = hr_store_term(store, term, error);
  g_autoptr(HrData) data = entry != NULL ? hr_store_load(store, term, error) : NULL;

  /* An empty step, to learn before the search rather than after it that nothing can be saved. */
  if (data == NULL || !hr_store_begin(store, NULL, error) || !hr_store_end(store, TRUE, error))
    return NULL;

  g_autoptr(HrTimetable) start = NULL;
  g_autoptr(HrTerm) resolved = near != NULL ? hr_replan_term(data, near, &start, error)
                                            : hr_term_from_data(data, NULL, error);
  if (resolved == NULL || !hr_job_can_solve(resolved, error))
    return NULL;
  if (start == NULL && options->start != NULL)
    start = hr_timetable_carry(options->start, resolved);

  gint64 wait = options->steps == 0 ? FIRST_SAVE_US : 2 * SAVE_EVERY_US;
  Saver saver = {store, term, 0, g_get_monotonic_time() + wait, options};
  g_autoptr(GPtrArray) known = options->known != NULL ? carry_all(options->known, resolved) : NULL;
  HrSolveOptions watched = *options;
  watched.start = start;
  watched.known = known;
  watched.progress = on_progress;
  watched.user_data = &saver;

  HrFront *front = hr_solve_firmly(resolved, &watched, cancellable, error);
  if (front == NULL || front->points->len == 0)
    return front;
  if (hr_store_save_run(store, term, &saver.run, front, TRUE, &saving->error))
    saving->id = saver.run;
  else
    hr_job_rescue(store, entry, front, saving);
  return front;
}
