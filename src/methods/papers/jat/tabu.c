#include "methods/papers/jat/tabu.h"

#include "methods/papers/jat/rooms.h"
#include "methods/papers/methods.h"
#include "methods/papers/shared/genes.h"

#include <math.h>

typedef struct {
  HrIndividual *current;
  HrIndices unrestricted;
  double neighbours;
  int tenure;
  gint64 iteration;
  gint64 *rests_until; /* by class */
  HrPenalty best;
} Tabu;

typedef struct {
  HrShift move;
  HrPenalty penalty;
  int n_equal;
} Choice;

static void remove_violators(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  const Tabu *tabu = data;
  HrCandidate candidate;

  hr_worker_load(worker, tabu->current->places);
  for (int c = 0; c < child->n_classes; c++)
    if (hr_class_penalty(worker, c).hard > 0)
      hr_worker_move(worker, c, HR_NOWHERE);
  candidate = hr_candidate_open(worker, tabu->unrestricted);
  hr_candidate_take(&candidate, child);
}

static gboolean is_tabu(const Tabu *tabu, const HrShift *move)
{
  for (int i = 0; i < move->n; i++)
    if (tabu->rests_until[move->classes[i]] > tabu->iteration)
      return TRUE;
  return FALSE;
}

static gboolean brings_back(const HrWorker *worker, const HrShift *move)
{
  for (int i = 0; i < move->n; i++)
    if (worker->places[move->classes[i]].start == HR_NONE)
      return TRUE;
  return FALSE;
}

static void consider(const Tabu *tabu, HrCandidate *candidate, const HrShift *move, Choice *choice)
{
  HrPenalty penalty;
  gboolean seated;

  candidate->worker->steps++;
  if (!hr_shift_is_possible(candidate, move) || hr_shift_clashes(candidate, move) > 0)
    return;
  seated = hr_candidate_make(candidate, move);
  penalty = seated ? hr_candidate_assess(candidate) : candidate->penalty;
  hr_candidate_undo(candidate);
  if (!seated || (is_tabu(tabu, move) && !hr_penalty_less(penalty, tabu->best)))
    return;
  /* Judged by cost alone, the class that is hardest to place would stay out for good. */
  penalty.hard = 2 * penalty.hard - brings_back(candidate->worker, move);
  if (hr_penalty_less(choice->penalty, penalty))
    return;
  if (hr_penalty_less(penalty, choice->penalty))
    choice->n_equal = 0;
  if (hr_worker_below(candidate->worker, ++choice->n_equal) == 0)
    choice->move = *move;
  choice->penalty = penalty;
}

/* One iteration. The child's genes get the classes that were moved, after their number. */
static void iterate(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  static const HrNeighbourhood neighbourhoods[] = {HR_N1, HR_N2, HR_N4};
  const Tabu *tabu = data;
  Choice choice = {.penalty = {G_MAXINT64, 0}};
  HrCandidate candidate;

  hr_worker_load(worker, tabu->current->places);
  candidate = hr_candidate_open(worker, tabu->unrestricted);
  for (guint i = 0; i < G_N_ELEMENTS(neighbourhoods); i++) {
    double size = (double)hr_shifts_count(&candidate, neighbourhoods[i]) *
                  (neighbourhoods[i] == HR_N1   ? child->n_classes
                   : neighbourhoods[i] == HR_N2 ? child->n_classes / 2.0
                                                : tabu->unrestricted.n);

    for (gint64 n = (gint64)ceil(tabu->neighbours * size); n > 0 && !hr_worker_must_stop(worker);
         n--) {
      HrShift move = hr_shifts_draw(&candidate, neighbourhoods[i]);

      consider(tabu, &candidate, &move, &choice);
    }
  }
  hr_candidate_make(&candidate, &choice.move);
  hr_candidate_keep(&candidate);
  hr_candidate_take(&candidate, child);
  child->genes[0] = choice.move.n;
  for (int i = 0; i < choice.move.n; i++)
    child->genes[1 + i] = choice.move.classes[i];
}

void hr_tabu_search(HrSearch *search, HrCrew *crew, const HrIndividual *from)
{
  int n = from->n_classes;
  g_autoptr(GArray) unrestricted = hr_unrestricted_classes(hr_search_problem(search));
  g_autoptr(HrIndividual) current = hr_individual_dup(from);
  g_autoptr(HrIndividual) next = hr_individual_new(n, 1 + HR_MOST_MOVED);
  g_autofree gint64 *rests_until = g_new0(gint64, n + 1);
  Tabu tabu = {
      .current = current,
      .unrestricted = hr_indices_of(unrestricted),
      .neighbours = hr_search_number(search, "neighbours"),
      .tenure = (int)ceil(hr_search_number(search, "tenure") * n),
      .rests_until = rests_until,
      .best = {G_MAXINT64, 0},
  };

  for (HrBreedFunc step = remove_violators; hr_crew_breed(crew, &next, 1, step, &tabu);
       step = iterate) {
    HrPenalty penalty = {next->violation,
                         hr_problem_total(hr_search_problem(search), &next->totals)};

    tabu.iteration++;
    for (int i = 0; i < next->genes[0]; i++)
      rests_until[next->genes[1 + i]] = tabu.iteration + tabu.tenure;
    if (hr_penalty_less(penalty, tabu.best))
      tabu.best = penalty;
    for (int c = 0; c < n; c++)
      current->places[c] = next->places[c];
  }
}

static void found(HrWorker *worker, HrIndividual *child, int index, gconstpointer data)
{
  hr_genes_initialise(worker, index, child->places);
  hr_rooms_load(worker, child->places);
  hr_individual_take(child, worker);
}

static void run(HrSearch *search)
{
  g_autoptr(HrCrew) crew = hr_crew_new(search);
  g_autoptr(HrIndividual) first = hr_individual_new(hr_search_problem(search)->n_classes, 0);

  if (hr_crew_found(crew, &first, 1, found, NULL))
    hr_tabu_search(search, crew, first);
}

static const HrOption options[] = {HR_OPTIONS_TABU, {NULL}};

const HrMethod hr_method_tabu = {"tabu", N_("Tabu search (Jat 2012)"), options, run};
