/* A run of any method: its budget, its archive, its reports, and the front that it leaves. */
#include "methods/search.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "engine/clock/narrowing.h"
#include "engine/search/indicators.h"
#include "methods/settings.h"
#include "rules/score.h"

#include <string.h>

#define MAX_THREADS 256
#define REPORT_SECONDS 0.2
#define REPORT_SHARE 0.04 /* of the time, at most, goes on reports */
#define MILESTONES 200

/* Rounds end at 1, 3, 7 and so on times the length of the first. */
#define FIRST_ROUNDS_IN_BUDGET 15
#define LAST_ROUND_ENDS 31
#define LEAST_GAIN 0.01 /* of the volume that the front dominates */

struct _HrSearch {
  const HrMethod *method;
  HrSolveOptions options;
  GArray *settings;
  HrTuning tuning;
  GCancellable *cancellable;
  HrProblem *problem;
  gint64 limits[HR_MAX_OBJECTIVES];
  HrArchive *archive;
  HrArchive *whole;
  gboolean flawless; /* the archive has a timetable that nothing can beat */

  HrPlace *attempt; /* the best invalid timetable */
  HrTotals attempt_totals;

  double round_begins; /* in lengths of the first round, which may be the only one */
  double round_ends;
  GArray *front_before; /* double: the costs of the archive when the round began */

  gint64 started;
  gint64 steps;
  gint64 generations;
  double first_valid_seconds;
  gint64 first_valid_generation;
  double next_report;
  double next_milestone; /* as a fraction */
  GArray *history;
};

static double elapsed(const HrSearch *search)
{
  return (double)(g_get_monotonic_time() - search->started) / G_USEC_PER_SEC;
}

static int first_rounds_in_budget(const HrSearch *search)
{
  return search->options.settle ? FIRST_ROUNDS_IN_BUDGET : 1;
}

/* In lengths of the first round. */
static double spent_so_far(const HrSearch *search)
{
  const HrSolveOptions *options = &search->options;

  if (options->steps > 0)
    return (double)search->steps * first_rounds_in_budget(search) / (double)options->steps;
  return options->seconds > 0 ? elapsed(search) * first_rounds_in_budget(search) / options->seconds
                              : search->round_ends;
}

static HrPoint *score_point(const HrTerm *term, const HrPlace *places)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, places);
  HrTotals totals = hr_score_totals(timetable);

  return hr_point_new(timetable, &totals);
}

static int compare_points(gconstpointer a, gconstpointer b)
{
  const gint64 *first = (*(HrPoint *const *)a)->totals.values;
  const gint64 *second = (*(HrPoint *const *)b)->totals.values;

  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    if (first[k] != second[k])
      return first[k] < second[k] ? -1 : 1;
  return 0;
}

static gboolean is_within_limits(const HrSearch *search, const HrTotals *totals)
{
  for (int k = 0; k < search->problem->n_objectives; k++)
    if (hr_problem_cost(search->problem, totals, k) > search->limits[k])
      return FALSE;
  return TRUE;
}

static void add_point(const HrSearch *search, HrFront *front, HrArchivePoint *entry)
{
  if (entry->point == NULL)
    entry->point = score_point(front->term, entry->places);
  if (memcmp(entry->point->totals.values, entry->totals.values, sizeof entry->totals.values) != 0 ||
      !hr_totals_valid(&entry->point->totals))
    g_critical("%s: the engine and the plain scorer disagree", search->method->name);
  if (hr_totals_valid(&entry->point->totals))
    g_ptr_array_add(front->points, hr_point_copy(entry->point));
}

static HrFront *make_front(const HrSearch *search)
{
  const HrTerm *term = search->problem->term;
  HrFront *front = hr_front_new(term);

  for (int i = 0; i < hr_archive_count(search->archive); i++)
    add_point(search, front, hr_archive_get(search->archive, i));
  for (int i = 0; search->options.keep_outside && i < hr_archive_count(search->whole); i++) {
    HrArchivePoint *entry = hr_archive_get(search->whole, i);

    if (!is_within_limits(search, &entry->totals) &&
        !hr_archive_covers(search->archive, &entry->totals))
      add_point(search, front, entry);
  }
  g_ptr_array_sort(front->points, compare_points);
  if (front->points->len == 0 &&
      (search->whole == search->archive || search->first_valid_seconds < 0))
    g_ptr_array_add(front->points, score_point(term, search->attempt));

  g_free(front->method);
  front->method = g_strdup(search->method->name);
  front->seed = search->options.seed;
  front->seconds = elapsed(search);
  front->first_valid_seconds = search->first_valid_seconds;
  front->steps = search->steps;
  front->generations = search->generations;
  front->first_valid_generation = search->first_valid_generation;
  g_array_append_vals(front->history, search->history->data, search->history->len);
  return front;
}

static void add_milestone(HrSearch *search)
{
  const HrTerm *term = search->problem->term;
  HrMilestone milestone = {elapsed(search), search->steps, hr_archive_count(search->whole)};
  gint64 most[HR_MAX_OBJECTIVES];

  if (milestone.n_points > 0)
    hr_archive_bounds(search->whole, milestone.best, most);
  for (int k = 0; k < term->n_objectives; k++)
    milestone.best[k] *= term->objectives[k].most ? -1 : 1;
  g_array_append_val(search->history, milestone);
  search->next_milestone = hr_search_fraction(search) + 1.0 / MILESTONES;
}

static void report(HrSearch *search)
{
  double before = elapsed(search);
  g_autoptr(HrFront) front = make_front(search);

  /* Nobody knows when a front will settle, so the share only ever nears the end. */
  double spent = spent_so_far(search);
  search->options.progress(
      front, search->options.settle ? spent / (spent + 7) : hr_search_fraction(search),
      search->options.user_data);

  double after = elapsed(search);

  search->next_report = after + MAX(REPORT_SECONDS, (after - before) / REPORT_SHARE);
}

const HrProblem *hr_search_problem(const HrSearch *search)
{
  return search->problem;
}

const HrSolveOptions *hr_search_options(const HrSearch *search)
{
  return &search->options;
}

const HrArchive *hr_search_archive(const HrSearch *search)
{
  return search->archive;
}

const HrArchive *hr_search_whole_archive(const HrSearch *search)
{
  return search->whole;
}

const gint64 *hr_search_limits(const HrSearch *search)
{
  return search->limits;
}

double hr_search_number(const HrSearch *search, const char *key)
{
  return hr_settings_get(search->settings, key)->number;
}

int hr_search_choice(const HrSearch *search, const char *key)
{
  return (int)hr_search_number(search, key);
}

void hr_search_add_steps(HrSearch *search, gint64 steps)
{
  search->steps += steps;
}

void hr_search_add_generation(HrSearch *search)
{
  search->generations++;
}

gint64 hr_search_steps(const HrSearch *search)
{
  return search->steps;
}

double hr_search_fraction(const HrSearch *search)
{
  return MIN((spent_so_far(search) - search->round_begins) /
                 (search->round_ends - search->round_begins),
             1);
}

double hr_search_share_of_steps(const HrSearch *search, gint64 steps)
{
  return (double)steps * first_rounds_in_budget(search) / (double)search->options.steps /
         (search->round_ends - search->round_begins);
}

static GArray *list_costs(const HrSearch *search)
{
  GArray *costs = g_array_new(FALSE, FALSE, sizeof(double));

  for (int i = 0; i < hr_archive_count(search->archive); i++)
    for (int k = 0; k < search->problem->n_objectives; k++)
      g_array_append_vals(
          costs, &(double){(double)hr_archive_get(search->archive, i)->costs[k] / HR_VALUE_ONE}, 1);
  return costs;
}

static HrPoints as_points(const GArray *costs, int n_objectives)
{
  return (HrPoints){(const double *)costs->data, (int)costs->len / n_objectives, n_objectives};
}

gboolean hr_search_next_round(HrSearch *search)
{
  int d = search->problem->n_objectives;
  gboolean found = hr_archive_count(search->archive) > 0;

  if (!search->options.settle || search->flawless ||
      g_cancellable_is_cancelled(search->cancellable) || (search->options.first_valid && found) ||
      search->round_ends >= (found ? LAST_ROUND_ENDS : FIRST_ROUNDS_IN_BUDGET))
    return FALSE;

  g_autoptr(GArray) before = g_steal_pointer(&search->front_before);
  search->front_before = list_costs(search);
  if (before != NULL && before->len > 0 &&
      hr_front_gain(as_points(before, d), as_points(search->front_before, d)) < LEAST_GAIN)
    return FALSE;

  double length = search->round_ends + 1;
  search->round_begins = spent_so_far(search);
  search->round_ends += length;
  search->next_milestone = 0;
  return TRUE;
}

gboolean hr_search_is_interrupted(const HrSearch *search)
{
  return g_cancellable_is_cancelled(search->cancellable) ||
         (search->options.steps <= 0 && spent_so_far(search) >= search->round_ends);
}

gboolean hr_search_is_over(HrSearch *search)
{
  double fraction = hr_search_fraction(search);

  if (fraction >= 1 || search->flawless || hr_search_is_interrupted(search) ||
      (search->options.first_valid &&
       hr_archive_count(search->options.keep_outside ? search->whole : search->archive) > 0))
    return TRUE;
  if (fraction >= search->next_milestone)
    add_milestone(search);
  if (search->options.progress != NULL && elapsed(search) >= search->next_report)
    report(search);
  return FALSE;
}

static gboolean is_flawless(const HrTerm *term, const HrTotals *totals)
{
  for (int r = 0; r < term->n_rules; r++) {
    int k = term->rules[r].objective;

    if (k != HR_NONE && (term->objectives[k].most || totals->values[k] != 0))
      return FALSE;
  }
  return TRUE;
}

static gboolean is_better_attempt(const HrProblem *problem, const HrTotals *a, const HrTotals *b)
{
  if (a->hard + a->unplaced != b->hard + b->unplaced)
    return a->hard + a->unplaced < b->hard + b->unplaced;
  return hr_problem_total(problem, a) < hr_problem_total(problem, b);
}

void hr_search_offer(HrSearch *search, const HrPlace *places, const HrTotals *totals)
{
  if (!hr_totals_valid(totals)) {
    if (search->first_valid_seconds < 0 &&
        is_better_attempt(search->problem, totals, &search->attempt_totals)) {
      memcpy(search->attempt, places, search->problem->term->n_places * sizeof *places);
      search->attempt_totals = *totals;
    }
    return;
  }
  if (search->whole != search->archive && is_within_limits(search, totals))
    hr_archive_offer(search->archive, places, totals);
  if (!hr_archive_offer(search->whole, places, totals))
    return;
  search->flawless = is_flawless(search->problem->term, totals);
  if (search->first_valid_seconds < 0) {
    search->first_valid_seconds = elapsed(search);
    search->first_valid_generation = search->generations;
    search->next_report = 0;
    add_milestone(search);
  }
}

typedef struct {
  HrSearchJob job;
  gpointer data;
  int thread;
  GThread *handle;
} Task;

static gpointer run_task(gpointer data)
{
  const Task *task = data;

  task->job(task->thread, task->data);
  return NULL;
}

void hr_search_in_parallel(HrSearch *search, HrSearchJob job, gpointer data)
{
  Task tasks[MAX_THREADS];
  int n = search->options.threads;

  for (int i = 1; i < n; i++) {
    tasks[i] = (Task){job, data, i};
    tasks[i].handle = g_thread_try_new("search", run_task, &tasks[i], NULL);
  }
  job(0, data);
  for (int i = 1; i < n; i++) {
    if (tasks[i].handle != NULL)
      g_thread_join(tasks[i].handle);
    else
      job(i, data);
  }
}

static void offer_known(HrSearch *search)
{
  const GPtrArray *known = search->options.known;

  for (guint i = 0; known != NULL && i < known->len; i++) {
    const HrTimetable *timetable = known->pdata[i];
    HrTotals totals = hr_score_totals(timetable);

    if (hr_totals_valid(&totals))
      hr_search_offer(search, timetable->places, &totals);
  }
}

static HrFront *run(HrSearch *search, const HrTerm *term)
{
  g_autoptr(HrProblem) problem = hr_problem_new(term);
  g_autoptr(HrArchive) archive = hr_archive_new(problem, search->options.total);
  g_autoptr(HrArchive) whole = hr_archive_new(problem, FALSE);
  g_autoptr(HrTimetable) empty = hr_timetable_new(term, NULL);
  g_autoptr(GArray) history = g_array_new(FALSE, FALSE, sizeof(HrMilestone));

  problem->tuning = search->tuning;
  problem->home = search->options.start != NULL ? search->options.start->places : NULL;
  if (term->by_clock)
    hr_problem_narrow(problem);
  search->problem = problem;
  search->archive = archive;
  search->whole = search->options.n_limits > 0 ? whole : archive;
  search->history = history;
  search->attempt = empty->places;
  search->attempt_totals = (HrTotals){.hard = G_MAXINT};

  /* With no class or no time there is nothing to choose. */
  if (term->n_classes > 0 && term->n_starts > 0) {
    offer_known(search);
    search->method->run(search);
  } else if (term->n_classes == 0) {
    HrTotals totals = hr_score_totals(empty);

    hr_search_offer(search, empty->places, &totals);
  }
  g_clear_pointer(&search->front_before, g_array_unref);
  hr_archive_thin(archive);
  hr_archive_thin(whole);
  add_milestone(search);
  return make_front(search);
}

static gboolean resolve_limits(HrSearch *search, const HrTerm *term, GError **error)
{
  const char *names[HR_MAX_OBJECTIVES + 1] = {NULL};

  for (int k = 0; k < HR_MAX_OBJECTIVES; k++) {
    search->limits[k] = HR_NO_LIMIT;
    names[k] = k < term->n_objectives ? term->objectives[k].name : NULL;
  }
  for (int i = 0; i < search->options.n_limits; i++) {
    const HrLimit *limit = &search->options.limits[i];
    int k = hr_term_find_objective(term, limit->objective);

    if (k == HR_NONE) {
      g_autofree char *known = hr_names_enumerate(names, HR_MAX_OBJECTIVES);

      g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
                  _("There is no objective “%s”. The term has these: %s."), limit->objective,
                  known);
      return FALSE;
    }
    search->limits[k] =
        MIN(search->limits[k], term->objectives[k].most ? -limit->value : limit->value);
  }
  return TRUE;
}

int hr_term_find_objective(const HrTerm *term, const char *name)
{
  for (int k = 0; k < term->n_objectives; k++)
    if (hr_name_equal(term->objectives[k].name, name))
      return k;
  return HR_NONE;
}

HrFront *hr_solve(const HrTerm *term, const HrSolveOptions *options, GCancellable *cancellable,
                  GError **error)
{
  g_return_val_if_fail(options->start == NULL || options->start->term->n_places == term->n_places,
                       NULL);

  HrSearch search = {
      .method = options->method != NULL ? hr_methods_find(options->method) : hr_methods_get(0),
      .options = *options,
      .tuning = hr_tuning_default(),
      .cancellable = cancellable,
      .round_ends = 1,
      .started = g_get_monotonic_time(),
      .first_valid_seconds = -1,
      .next_report = REPORT_SECONDS,
  };

  if (search.method == NULL) {
    g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND, _("There is no method “%s”."),
                options->method);
    return NULL;
  }

  if (term->by_clock && !search.method->by_clock) {
    g_set_error(
        error, HR_ERROR, HR_ERROR_INPUT,
        _("The method “%s” handles only classes in periods, every week or every other. This term has slots, numbered weeks, baskets or the like, so use Horarium’s own method."),
        search.method->name);
    return NULL;
  }

  g_autoptr(GArray) settings =
      hr_settings_new(search.method, options->settings, &search.tuning, error);
  int threads = options->threads > 0 ? options->threads : (int)g_get_num_processors();

  if (settings == NULL || !resolve_limits(&search, term, error))
    return NULL;
  search.settings = settings;
  search.options.threads = MIN(threads, MAX_THREADS);
  search.options.settle &= search.method->tunable;
  return run(&search, term);
}
