#include "engine/construct/insertion.h"

static const HrPlace nowhere = {HR_NONE, HR_NONE};

void hr_insertion_init(HrInsertion *insertion, const HrProblem *problem, HrRandom *random)
{
  *insertion = (HrInsertion){
      .problem = problem,
      .partial = hr_partial_new(problem),
      .random = random,
      .weights = g_new0(gint64, problem->n_classes + 1),
      .may_change_room = g_malloc0(problem->n_classes + 1),
      .journal = g_array_new(FALSE, FALSE, sizeof(HrClassMove)),
  };
  insertion->bounds = hr_must_bounds_new(insertion->partial);
  hr_matching_init(&insertion->matching, problem);
  for (int c = 0; c < problem->n_classes; c++)
    insertion->may_change_room[c] = !hr_problem_musts_read_room(problem, c);
}

void hr_insertion_clear(HrInsertion *insertion)
{
  hr_must_bounds_free(insertion->bounds);
  hr_partial_free(insertion->partial);
  hr_matching_clear(&insertion->matching);
  g_free(insertion->weights);
  g_free(insertion->may_change_room);
  g_array_unref(insertion->journal);
}

static void record(HrInsertion *insertion, int c, HrPlace to)
{
  HrClassMove entry = {c, insertion->partial->places[c], to};

  g_array_append_val(insertion->journal, entry);
  hr_must_bounds_move(insertion->bounds, c, to);
}

/* Fails for a class that is being inserted. */
static gboolean eject(HrInsertion *insertion, int c)
{
  HrIndices together = insertion->problem->classes[c].together;

  if (insertion->weights[c] < 0)
    return FALSE;
  if (insertion->partial->places[c].start == HR_NONE)
    return TRUE;
  insertion->cost += insertion->weights[c];
  record(insertion, c, nowhere);
  for (int i = 0; i < together.n; i++)
    record(insertion, together.at[i], nowhere);
  return TRUE;
}

static gboolean clear_time(HrInsertion *insertion, int c, int start)
{
  const HrProblem *problem = insertion->problem;
  const HrCompiledClass *compiled = &problem->classes[c];
  const HrPlace *places = insertion->partial->places;
  gboolean done = TRUE;

  for (int p = start; p < start + compiled->length; p++) {
    const guint64 *under_way = insertion->partial->under_way + p * problem->class_words;

    for (int i = 0; i < compiled->n_rival_words; i++) {
      HrWord rivals = compiled->rival_words[i];

      for (guint64 met = under_way[rivals.word] & rivals.bits; met != 0;)
        done &= eject(insertion, rivals.word * 64 + hr_bits_pop(&met));
    }
  }
  for (int i = 0; i < compiled->before.n; i++)
    if (places[compiled->before.at[i]].start >= start)
      done &= eject(insertion, compiled->before.at[i]);
  for (int i = 0; i < compiled->after.n; i++)
    if ((guint)places[compiled->after.at[i]].start < (guint)start)
      done &= eject(insertion, compiled->after.at[i]);
  return done;
}

/* What it costs to empty a room in these cells, or G_MAXINT64 if it cannot be done. */
static gint64 room_weight(const HrInsertion *insertion, HrPeriodCells cells, int room)
{
  gint64 weight = 0;
  int last = HR_NONE;

  for (int cell = cells.first; cell < cells.end; cell += cells.stride) {
    int holder = insertion->partial->holders[cell * insertion->problem->n_rooms + room];

    if (holder == HR_CLOSED || (holder != HR_NONE && insertion->weights[holder] < 0))
      return G_MAXINT64;
    if (holder != HR_NONE && holder != last)
      weight += insertion->weights[last = holder];
  }
  return weight;
}

static void seize_room(HrInsertion *insertion, int c, HrPlace place)
{
  HrPeriodCells cells = hr_partial_cells(insertion->partial, c, place.start);

  for (int cell = cells.first; cell < cells.end && place.room != HR_NONE; cell += cells.stride) {
    int holder = insertion->partial->holders[cell * insertion->problem->n_rooms + place.room];

    if (holder != HR_NONE)
      eject(insertion, holder);
  }
  record(insertion, c, place);
}

typedef struct {
  int room;
  gint64 cost;
} Offer;

/* For a class whose room matters to a must: a broken must is guessed to cost breach. */
static void try_room(HrInsertion *insertion, int c, int room, gint64 violation_cost, Offer *best,
                     int *trials)
{
  HrPeriodCells cells =
      hr_partial_cells(insertion->partial, c, insertion->partial->places[c].start);
  gint64 cost = room == HR_NONE ? 0 : room_weight(insertion, cells, room);

  if (cost >= best->cost)
    return;
  if (violation_cost > 0 && (++*trials > insertion->problem->tuning.room_trials ||
                             hr_must_bounds_room_excess(insertion->bounds, c, room) > 0))
    cost += violation_cost;
  if (cost < best->cost)
    *best = (Offer){room, cost};
}

static Offer find_cheapest_room(HrInsertion *insertion, int c, int start)
{
  const HrCompiledClass *compiled = &insertion->problem->classes[c];
  Offer best = {HR_NONE, G_MAXINT64};
  int mates[HR_MAX_DAY_PERIODS];
  gint64 violation_cost = 0;
  int trials = 0;

  if (!insertion->may_change_room[c]) {
    int n = hr_partial_room_mates(insertion->partial, c, start, mates, G_N_ELEMENTS(mates));

    for (int i = 0; i < n; i++)
      violation_cost += ABS(insertion->weights[mates[i]]);
    violation_cost = violation_cost > 0 ? violation_cost : -insertion->weights[c];
    if (n > 0 && hr_bits_have(compiled->room_bits, insertion->partial->places[mates[0]].room))
      try_room(insertion, c, insertion->partial->places[mates[0]].room, violation_cost, &best,
               &trials);
  }
  if (compiled->roomless)
    try_room(insertion, c, HR_NONE, violation_cost, &best, &trials);

  int first = hr_random_below(insertion->random, compiled->rooms.n);

  for (int i = 0; i < compiled->rooms.n && best.cost > 0; i++)
    try_room(insertion, c, compiled->rooms.at[(first + i) % compiled->rooms.n], violation_cost,
             &best, &trials);
  return best;
}

/* The class of the link takes the room, and each parent the room that its child has left. */
static void shift_rooms(HrInsertion *insertion, int link, int room)
{
  for (; link != HR_NONE; link = insertion->matching.links[link].parent) {
    const HrLink *at = &insertion->matching.links[link];

    record(insertion, at->class_index,
           (HrPlace){insertion->partial->places[at->class_index].start, room});
    room = at->room;
  }
}

static const HrLink *lightest_link(HrInsertion *insertion)
{
  const HrLink *lightest = NULL;
  int ties = 0;

  for (int i = 1; i < insertion->matching.n_links; i++) {
    const HrLink *link = &insertion->matching.links[i];
    gint64 weight = insertion->weights[link->class_index];

    if (weight < 0 || (lightest != NULL && weight > insertion->weights[lightest->class_index]))
      continue;
    if (lightest != NULL && weight < insertion->weights[lightest->class_index])
      ties = 0;
    if (hr_random_below(insertion->random, ++ties) == 0)
      lightest = link;
  }
  return lightest;
}

static gboolean find_room(HrInsertion *insertion, int c, HrPlace wanted)
{
  HrPartial *partial = insertion->partial;
  const HrLink *lightest = NULL;
  int room = HR_NONE;

  if (hr_partial_may_take(partial, c, hr_partial_cells(partial, c, wanted.start), wanted.room)) {
    record(insertion, c, wanted);
    return TRUE;
  }
  if (insertion->may_change_room[c] && !insertion->problem->classes[c].roomless) {
    int link = hr_matching_find(&insertion->matching, partial, c, wanted.start,
                                insertion->may_change_room, &room);

    if (link != HR_NONE) {
      shift_rooms(insertion, link, room);
      return TRUE;
    }
    lightest = lightest_link(insertion);
  }

  Offer offer = find_cheapest_room(insertion, c, wanted.start);

  if (lightest != NULL && insertion->weights[lightest->class_index] <= offer.cost) {
    eject(insertion, lightest->class_index);
    /* Classes that start with it have gone too, and may have been on the path. */
    if (insertion->problem->classes[lightest->class_index].together.n > 0)
      return find_room(insertion, c, wanted);
    shift_rooms(insertion, lightest->parent, lightest->room);
  } else if (offer.cost < G_MAXINT64) {
    seize_room(insertion, c, (HrPlace){wanted.start, offer.room});
  } else {
    return FALSE;
  }
  return TRUE;
}

static gboolean keep_musts(HrInsertion *insertion, int c, gint64 limit)
{
  for (int cursor = 0, n = 0;
       insertion->cost < limit && n < insertion->problem->tuning.most_culprits; n++) {
    int culprit = hr_must_bounds_find_culprit(insertion->bounds, c, insertion->weights,
                                              insertion->random, &cursor);

    if (culprit < 0)
      return culprit == HR_NONE;
    eject(insertion, culprit);
  }
  return FALSE;
}

static int member(const HrInsertion *insertion, int c, int i)
{
  return i == 0 ? c : insertion->problem->classes[c].together.at[i - 1];
}

static gboolean insert(HrInsertion *insertion, int c, int n, HrPlace wanted, gint64 limit)
{
  for (int i = 0; i < n; i++) {
    if (!clear_time(insertion, member(insertion, c, i), wanted.start) || insertion->cost >= limit)
      return FALSE;
    record(insertion, member(insertion, c, i), (HrPlace){wanted.start, HR_NONE});
  }
  for (int i = 0; i < n; i++)
    if (!find_room(insertion, member(insertion, c, i), wanted) || insertion->cost >= limit)
      return FALSE;
  for (int i = 0; i < n; i++)
    if (!keep_musts(insertion, member(insertion, c, i), limit))
      return FALSE;
  return TRUE;
}

/* A negative weight marks the classes that are being inserted. */
static void negate_weights(HrInsertion *insertion, int c, int n)
{
  for (int i = 0; i < n; i++)
    insertion->weights[member(insertion, c, i)] *= -1;
}

gint64 hr_insertion_try(HrInsertion *insertion, int class_index, HrPlace wanted, gint64 limit)
{
  int n = 1 + insertion->problem->classes[class_index].together.n;

  insertion->journal->len = 0;
  insertion->cost = 0;
  negate_weights(insertion, class_index, n);

  gboolean done = insert(insertion, class_index, n, wanted, limit);

  negate_weights(insertion, class_index, n);
  if (!done)
    hr_insertion_undo(insertion);
  return done ? insertion->cost : limit;
}

void hr_insertion_remove(HrInsertion *insertion, int class_index)
{
  insertion->journal->len = 0;
  eject(insertion, class_index);
}

void hr_insertion_undo(HrInsertion *insertion)
{
  for (int i = (int)insertion->journal->len - 1; i >= 0; i--) {
    const HrClassMove *entry = &g_array_index(insertion->journal, HrClassMove, i);

    hr_must_bounds_move(insertion->bounds, entry->class_index, entry->from);
  }
}

void hr_insertion_redo(HrInsertion *insertion, const GArray *journal)
{
  for (guint i = 0; i < journal->len; i++) {
    const HrClassMove *entry = &g_array_index(journal, HrClassMove, i);

    hr_must_bounds_move(insertion->bounds, entry->class_index, entry->to);
  }
}
