#include "methods/anneal/anneal.h"

#include "base/i18n.h"
#include "engine/construct/seating.h"
#include "methods/anneal/worker.h"

typedef struct {
  HrSearch *search;
  HrAnnealWorker *workers;
  int n_workers;
  gint built;
} Team;

static void join(int thread, gpointer data)
{
  Team *team = data;

  hr_anneal_worker_init(&team->workers[thread], team->search, thread);
}

static void build_slice(int thread, gpointer data)
{
  Team *team = data;

  hr_anneal_worker_build(&team->workers[thread], &team->built);
}

static void anneal_slice(int thread, gpointer data)
{
  hr_anneal_worker_run(&((Team *)data)->workers[thread]);
}

static void collect(Team *team)
{
  for (HrAnnealWorker *worker = team->workers; worker < team->workers + team->n_workers; worker++) {
    hr_search_add_steps(team->search, worker->steps);
    worker->steps = 0;
    for (int i = 0; i < hr_archive_count(worker->found); i++) {
      const HrArchivePoint *entry = hr_archive_get(worker->found, i);

      hr_search_offer(team->search, entry->places, &entry->totals);
    }
    hr_archive_empty(worker->found);
  }
}

static void offer_constructions(Team *team, gboolean last)
{
  for (HrAnnealWorker *worker = team->workers; worker < team->workers + team->n_workers; worker++) {
    if (last)
      hr_construction_divide(worker->construction);
    hr_state_load(worker->state, hr_construction_best(worker->construction));
    if (hr_construction_is_done(worker->construction))
      hr_seat_roomless(worker->problem, worker->state);

    HrTotals totals = hr_state_totals(worker->state);
    hr_search_offer(team->search, hr_state_places(worker->state), &totals);
  }
}

/* Returns whether there is a valid timetable. */
static gboolean build(Team *team)
{
  const HrArchive *archive = hr_search_whole_archive(team->search);

  do {
    hr_search_in_parallel(team->search, build_slice, team);
    collect(team);
    offer_constructions(team, FALSE);
  } while (!team->built &&
           (!hr_search_is_over(team->search) || hr_search_next_round(team->search)));
  if (hr_archive_count(archive) == 0 && hr_search_problem(team->search)->term->n_enrolments > 0)
    offer_constructions(team, TRUE);
  return hr_archive_count(archive) > 0;
}

static void improve(Team *team)
{
  HrSearch *search = team->search;
  HrPlanner planner;

  hr_planner_init(&planner, search);
  for (int i = 0; i < team->n_workers; i++)
    team->workers[i].phase = HR_PHASE_IDLE;
  while (!hr_search_is_over(search)) {
    for (HrAnnealWorker *worker = team->workers; worker < team->workers + team->n_workers;
         worker++) {
      if (worker->phase == HR_PHASE_IDLE) {
        HrGoal goal = hr_planner_next(&planner);

        hr_anneal_worker_set_goal(worker, &goal);
      }
    }
    hr_search_in_parallel(search, anneal_slice, team);
    collect(team);
  }
}

static void run(HrSearch *search)
{
  int n_workers = hr_search_options(search)->threads;
  g_autofree HrAnnealWorker *workers = g_new0(HrAnnealWorker, n_workers);
  Team team = {search, workers, n_workers};

  hr_search_in_parallel(search, join, &team);
  for (gboolean goes_on = build(&team); goes_on; goes_on = hr_search_next_round(search))
    improve(&team);
  for (int i = 0; i < n_workers; i++)
    hr_anneal_worker_clear(&workers[i]);
}

static const HrOption options[] = {{NULL}};

const HrMethod hr_anneal_method = {
    .name = "anneal",
    .summary = N_(
        "Horarium’s own method: finds a valid timetable, then improves it toward each trade-off in turn"),
    .options = options,
    .run = run,
    .tunable = TRUE,
    .by_clock = TRUE,
};
