#include "methods/papers/carrasco/matrix.h"

#include "methods/papers/shared/genes.h"

#include <math.h>

/* How many places construction and repair weigh for a class. Mutation weighs them all. */
#define SAMPLE 8

typedef struct {
  double first, second;
} Key;

static int compare_keys(gconstpointer a, gconstpointer b, gpointer keys)
{
  const Key *x = (const Key *)keys + *(const int *)a;
  const Key *y = (const Key *)keys + *(const int *)b;

  if (x->first != y->first)
    return x->first < y->first ? -1 : 1;
  return (x->second > y->second) - (x->second < y->second);
}

static void sort_by_keys(int *order, int n, Key *keys)
{
  for (int c = 0; c < n; c++)
    order[c] = c;
  g_qsort_with_data(order, n, sizeof *order, compare_keys, keys);
}

static gint64 time_cost(const HrProblem *problem, const HrCompiledClass *compiled, int start)
{
  const gint64 *table = problem->time_tables[compiled->time_table];
  HrTotals totals = {0};

  for (int k = 0; k < problem->n_objectives; k++)
    totals.values[k] = table[start * problem->n_objectives + k];
  return hr_problem_total(problem, &totals);
}

/* A start that suits the preferences of its teachers and students less than another counts half. */
static double count_starts(const HrProblem *problem, const HrCompiledClass *compiled)
{
  gint64 least = G_MAXINT64;
  int n_preferred = 0;

  for (int i = 0; i < compiled->starts.n; i++) {
    gint64 cost = time_cost(problem, compiled, compiled->starts.at[i]);

    if (cost < least)
      n_preferred = 0;
    least = MIN(least, cost);
    n_preferred += cost == least;
  }
  return (compiled->starts.n + n_preferred) / 2.0;
}

int *hr_matrix_order_by_difficulty(const HrProblem *problem)
{
  int *order = g_new(int, problem->n_classes + 1);
  g_autofree Key *keys = g_new(Key, problem->n_classes + 1);

  for (int c = 0; c < problem->n_classes; c++) {
    const HrCompiledClass *compiled = &problem->classes[c];
    int n_rooms = compiled->roomless ? problem->n_rooms + 1 : compiled->rooms.n;

    keys[c].first = compiled->starts.n == 1 ? -INFINITY : (double)-compiled->length;
    keys[c].second = count_starts(problem, compiled) * n_rooms / (compiled->rivals.n + 1);
  }
  sort_by_keys(order, problem->n_classes, keys);
  return order;
}

void hr_matrix_order_by_guide(HrWorker *worker, HrGuide guide, double hard_weight, int *order)
{
  const HrTerm *term = worker->problem->term;
  gboolean teachers = guide == HR_GUIDE_TEACHERS;
  g_autofree Key *keys = g_new0(Key, term->n_classes + 1);

  for (int c = 0; c < term->n_classes; c++)
    keys[c] = (Key){-INFINITY, 0};
  for (int p = teachers ? 0 : term->n_teachers; p < (teachers ? term->n_teachers : term->n_people);
       p++) {
    HrTotals share = hr_state_person_share(worker->state, p);
    double penalty = hr_worker_weigh(worker, &share, hard_weight);
    HrIndices classes = term->people[p].classes;

    for (int i = 0; i < classes.n; i++)
      if (penalty > keys[classes.at[i]].first)
        keys[classes.at[i]] = (Key){penalty, p};
  }
  sort_by_keys(order, term->n_classes, keys);
}

/* Whether a rule ties the room of this class to those of others, as campus changes do. */
static gboolean room_is_tied(const HrProblem *problem, const HrCompiledClass *compiled)
{
  for (int i = 0; i < compiled->constraints.n; i++)
    if ((problem->constraints[compiled->constraints.at[i]].rule->type->flags &
         HR_RULE_READS_ROOM) != 0)
      return TRUE;
  return FALSE;
}

static void list_places_at(HrWorker *worker, int class_index, int start, gboolean tied,
                           GArray *places)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  HrPlace place = {start, HR_NONE};

  if (tied) {
    if (compiled->roomless)
      g_array_append_val(places, place);
    for (int i = 0; i < compiled->rooms.n; i++) {
      place.room = compiled->rooms.at[i];
      if (hr_state_room_is_free(worker->state, class_index, start, place.room))
        g_array_append_val(places, place);
    }
    return;
  }
  place.room = hr_genes_cheapest_room(worker, class_index, start,
                                      hr_worker_below(worker, compiled->rooms.n));
  if (place.room != HR_NONE || compiled->roomless)
    g_array_append_val(places, place);
}

/* The places worth weighing. A clash outweighs all else, so they are at the starts with the fewest
 * clashes, unless no room is free there. */
static void list_places(HrWorker *worker, int class_index, GArray *places)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  gboolean tied = room_is_tied(worker->problem, compiled);
  int starts[HR_MAX_PERIODS];
  int n = hr_genes_calmest_starts(worker, class_index, HR_NONE, starts);

  for (int i = 0; i < n; i++)
    list_places_at(worker, class_index, starts[i], tied, places);
  if (places->len > 0)
    return;
  for (int i = 0; i < compiled->starts.n; i++)
    list_places_at(worker, class_index, compiled->starts.at[i], tied, places);
  for (int i = 0; i < n; i++) {
    HrPlace roomless = {starts[i], HR_NONE};

    g_array_append_val(places, roomless);
  }
}

/* Puts a class that is out at the best of so many places, drawn at random. */
static void insert(HrWorker *worker, int class_index, int sample, double hard_weight)
{
  g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(HrPlace));
  HrPlace best = HR_NOWHERE;
  double least = INFINITY;

  list_places(worker, class_index, list);
  if (hr_worker_must_stop(worker))
    sample = 1;
  for (int left = (int)list->len; left > 0 && sample > 0; left--, sample--) {
    int drawn = hr_worker_below(worker, left);
    HrPlace place = g_array_index(list, HrPlace, drawn);
    HrTotals totals;
    double penalty;

    g_array_remove_index_fast(list, drawn);
    hr_worker_move(worker, class_index, place);
    totals = hr_state_totals(worker->state);
    penalty = hr_worker_weigh(worker, &totals, hard_weight);
    worker->steps++;
    if (penalty < least) {
      least = penalty;
      best = place;
    }
  }
  hr_worker_move(worker, class_index, best);
  hr_worker_keep(worker);
}

static gboolean place_is_free(const HrWorker *worker, int class_index, HrPlace place)
{
  if (place.start == HR_NONE ||
      hr_state_rivals_at(worker->state, class_index, place.start, NULL) > 0)
    return FALSE;
  if (place.room == HR_NONE)
    return worker->problem->classes[class_index].roomless;
  return hr_state_room_is_free(worker->state, class_index, place.start, place.room);
}

static void insert_the_rest(HrWorker *worker, const int *order, double hard_weight)
{
  for (int i = 0; i < worker->problem->n_classes; i++)
    if (worker->places[order[i]].start == HR_NONE)
      insert(worker, order[i], SAMPLE, hard_weight);
  hr_worker_keep(worker);
}

void hr_matrix_construct(HrWorker *worker, const int *order, int individual, double hard_weight)
{
  hr_worker_load(worker, NULL);
  for (int c = 0; c < worker->problem->n_classes; c++) {
    HrPlace given = hr_genes_given_place(worker, individual, c);

    if (place_is_free(worker, c, given))
      hr_worker_move(worker, c, given);
  }
  insert_the_rest(worker, order, hard_weight);
}

void hr_matrix_cross(HrWorker *worker, const HrPlace *a, const HrPlace *b, const int *order,
                     int n_kept, double hard_weight)
{
  int n = worker->problem->n_classes;

  hr_worker_load(worker, a);
  for (int i = n_kept; i < n; i++)
    hr_worker_move(worker, order[i], HR_NOWHERE);
  for (int i = n_kept; i < n; i++)
    if (place_is_free(worker, order[i], b[order[i]]))
      hr_worker_move(worker, order[i], b[order[i]]);
  insert_the_rest(worker, order, hard_weight);
}

void hr_matrix_mutate(HrWorker *worker, const int *classes, int n, double hard_weight)
{
  for (int i = 0; i < n; i++)
    hr_worker_move(worker, classes[i], HR_NOWHERE);
  for (int i = 0; i < n; i++)
    insert(worker, classes[i], G_MAXINT, hard_weight);
}
