#include "methods/papers/mahbub/slots.h"
#include "methods/papers/shared/genes.h"

#include <string.h>

/* The paper draws session heads until one will do, which need not end. */
#define MOST_HEADS_TRIED 200

typedef struct {
  const HrSlots *slots;
  HrWorker *worker;
  int *vector; /* HR_NONE where nothing is yet */
  const int *order;
  GArray *block; /* a class, and then others of the same students that are still to be placed */
} Start;

static gboolean is_placed(const Start *start, int class_index)
{
  return start->worker->places[class_index].start != HR_NONE;
}

static gboolean same_students(const HrClass *a, const HrClass *b)
{
  return a->groups.n == b->groups.n && a->groups.n > 0 &&
         memcmp(a->groups.at, b->groups.at, a->groups.n * sizeof(int)) == 0;
}

static void gather_block(Start *start, int position)
{
  const HrProblem *problem = start->slots->problem;
  const HrClass *classes = problem->term->classes;
  int first = start->order[position];

  g_array_set_size(start->block, 0);
  g_array_append_val(start->block, first);
  for (int i = position + 1; i < problem->n_classes; i++) {
    int c = start->order[i];

    if (!is_placed(start, c) && start->slots->part_of[c] == start->slots->part_of[first] &&
        same_students(&classes[c], &classes[first]))
      g_array_append_val(start->block, c);
  }
}

/* Moves as much of the block as fits to the slots from head on, and returns how many classes. */
static int lay_block(Start *start, int head, gboolean for_good)
{
  int n = MIN(MAX(1, start->slots->at[head].block), (int)start->block->len);
  int laid = 0;

  for (; laid < n; laid++) {
    int c = g_array_index(start->block, int, laid);

    if (start->vector[head + laid] != HR_NONE || !hr_slots_fit(start->slots, c, head + laid))
      break;
    hr_worker_move(start->worker, c, start->slots->at[head + laid].place);
    if (for_good)
      start->vector[head + laid] = c;
  }
  return laid;
}

static gint64 violations_but_teachers(HrWorker *worker)
{
  return hr_state_totals(worker->state).hard - hr_state_hard_counts(worker->state).teacher_clashes;
}

/* The first head that will do, or else the least bad. Other slots serve once no head is free. */
static int choose_head(Start *start, int part)
{
  HrWorker *worker = start->worker;
  int first = start->slots->part_first[part];
  int n = start->slots->part_first[part + 1] - first;
  g_autofree int *order = hr_worker_permutation(worker, n);
  gint64 before = violations_but_teachers(worker);
  gint64 least = G_MAXINT64;
  int best = HR_NONE;
  int tried = 0;

  for (int i = 0; i < 2 * n && least > before && tried < MOST_HEADS_TRIED; i++) {
    int slot = first + order[i % n];
    gint64 violations;

    if (i == n && best != HR_NONE)
      break;
    if ((start->slots->at[slot].block > 0) != (i < n) || lay_block(start, slot, FALSE) == 0)
      continue;
    violations = violations_but_teachers(worker);
    hr_worker_undo(worker);
    tried++;
    if (violations < least) {
      least = violations;
      best = slot;
    }
  }
  return best;
}

static void place_given(Start *start, int individual)
{
  const HrSlots *slots = start->slots;

  for (int c = 0; c < slots->problem->n_classes; c++) {
    HrPlace given = hr_genes_given_place(start->worker, individual, c);

    for (int s = 0; given.start != HR_NONE && !is_placed(start, c) && s < slots->n; s++)
      if (slots->at[s].place.start == given.start && slots->at[s].place.room == given.room &&
          start->vector[s] == HR_NONE && hr_slots_fit(slots, c, s)) {
        hr_worker_move(start->worker, c, given);
        start->vector[s] = c;
      }
  }
  hr_worker_keep(start->worker);
}

/* The free slots, and any class that found no place, go where nothing is. */
static void fill_up(const Start *start)
{
  int n_classes = start->slots->problem->n_classes;
  int next = 0;

  for (int s = 0; s < start->slots->n; s++) {
    if (start->vector[s] != HR_NONE)
      continue;
    while (next < n_classes && is_placed(start, next))
      next++;
    start->vector[s] = next++;
  }
}

void hr_slots_start_smartly(const HrSlots *slots, HrWorker *worker, int individual, int *vector)
{
  int n_classes = slots->problem->n_classes;
  g_autofree int *order = hr_worker_permutation(worker, n_classes);
  g_autoptr(GArray) block = g_array_new(FALSE, FALSE, sizeof(int));
  Start start = {slots, worker, vector, order, block};

  hr_worker_load(worker, NULL);
  for (int s = 0; s < slots->n; s++)
    vector[s] = HR_NONE;
  place_given(&start, individual);
  for (int part = 0; part < slots->n_parts; part++)
    for (int i = 0; i < n_classes; i++) {
      int head;

      if (slots->part_of[order[i]] != part || is_placed(&start, order[i]) ||
          hr_worker_must_stop(worker))
        continue;
      gather_block(&start, i);
      head = choose_head(&start, part);
      if (head != HR_NONE)
        lay_block(&start, head, TRUE);
      hr_worker_keep(worker);
    }
  fill_up(&start);
}
