#include "engine/construct/insertion.h"

/* Free rooms that are tried against the musts before settling for the best so far. */
#define ROOM_PROBES 12

/* A place that needs more classes taken out for its musts is no step forward. */
#define MAX_CULPRITS 16

static const HrPlace nowhere = {HR_NONE, HR_NONE};

void hr_insertion_init(HrInsertion *insertion, const HrProblem *problem, HrRandom *random)
{
  *insertion = (HrInsertion){
      .problem = problem,
      .board = hr_board_new(problem),
      .random = random,
      .weights = g_new0(gint64, problem->n_classes + 1),
      .loose = g_malloc0(problem->n_classes + 1),
      .journal = g_array_new(FALSE, FALSE, sizeof(HrClassMove)),
  };
  insertion->musts = hr_musts_new(insertion->board);
  hr_matching_init(&insertion->matching, problem);
  for (int c = 0; c < problem->n_classes; c++)
    insertion->loose[c] = !hr_musts_read_room(insertion->musts, c);
}

void hr_insertion_clear(HrInsertion *insertion)
{
  hr_musts_free(insertion->musts);
  hr_board_free(insertion->board);
  hr_matching_clear(&insertion->matching);
  g_free(insertion->weights);
  g_free(insertion->loose);
  g_array_unref(insertion->journal);
}

static void change(HrInsertion *insertion, int c, HrPlace to)
{
  HrClassMove entry = {c, insertion->board->places[c], to};

  g_array_append_val(insertion->journal, entry);
  hr_musts_move(insertion->musts, c, to);
}

/* Fails for a class that is being inserted. */
static gboolean eject(HrInsertion *insertion, int c)
{
  HrIndices together = insertion->problem->lessons[c].together;

  if (insertion->weights[c] < 0)
    return FALSE;
  if (insertion->board->places[c].start == HR_NONE)
    return TRUE;
  insertion->cost += insertion->weights[c];
  change(insertion, c, nowhere);
  for (int i = 0; i < together.n; i++)
    change(insertion, together.at[i], nowhere);
  return TRUE;
}

static gboolean clear_time(HrInsertion *insertion, int c, int start)
{
  const HrProblem *problem = insertion->problem;
  const HrLesson *lesson = &problem->lessons[c];
  const HrPlace *places = insertion->board->places;
  gboolean done = TRUE;

  for (int p = start; p < start + lesson->length; p++) {
    const guint64 *under_way = insertion->board->under_way + p * problem->class_words;

    for (int i = 0; i < lesson->n_rival_words; i++) {
      HrWord rivals = lesson->rival_words[i];

      for (guint64 met = under_way[rivals.word] & rivals.bits; met != 0;)
        done &= eject(insertion, rivals.word * 64 + hr_bits_pop(&met));
    }
  }
  for (int i = 0; i < lesson->before.n; i++)
    if (places[lesson->before.at[i]].start >= start)
      done &= eject(insertion, lesson->before.at[i]);
  for (int i = 0; i < lesson->after.n; i++)
    if ((guint)places[lesson->after.at[i]].start < (guint)start)
      done &= eject(insertion, lesson->after.at[i]);
  return done;
}

/* What it costs to empty a room in these cells, or G_MAXINT64 if it cannot be done. */
static gint64 room_weight(const HrInsertion *insertion, HrCellRange cells, int room)
{
  gint64 weight = 0;
  int last = HR_NONE;

  for (int cell = cells.first; cell < cells.end; cell += cells.stride) {
    int holder = insertion->board->holders[cell * insertion->problem->n_rooms + room];

    if (holder == HR_CLOSED || (holder != HR_NONE && insertion->weights[holder] < 0))
      return G_MAXINT64;
    if (holder != HR_NONE && holder != last)
      weight += insertion->weights[last = holder];
  }
  return weight;
}

static void seize_room(HrInsertion *insertion, int c, HrPlace place)
{
  HrCellRange cells = hr_board_cells(insertion->board, c, place.start);

  for (int cell = cells.first; cell < cells.end && place.room != HR_NONE; cell += cells.stride) {
    int holder = insertion->board->holders[cell * insertion->problem->n_rooms + place.room];

    if (holder != HR_NONE)
      eject(insertion, holder);
  }
  change(insertion, c, place);
}

typedef struct {
  int room;
  gint64 cost;
} Offer;

/* For a class whose room matters to a must: a broken must is guessed to cost breach. */
static void probe_room(HrInsertion *insertion, int c, int room, gint64 breach, Offer *best,
                       int *probes)
{
  HrCellRange cells = hr_board_cells(insertion->board, c, insertion->board->places[c].start);
  gint64 cost = room == HR_NONE ? 0 : room_weight(insertion, cells, room);

  if (cost >= best->cost)
    return;
  if (breach > 0 &&
      (++*probes > ROOM_PROBES || hr_musts_room_excess(insertion->musts, c, room) > 0))
    cost += breach;
  if (cost < best->cost)
    *best = (Offer){room, cost};
}

static Offer find_cheapest_room(HrInsertion *insertion, int c, int start)
{
  const HrLesson *lesson = &insertion->problem->lessons[c];
  Offer best = {HR_NONE, G_MAXINT64};
  int mates[HR_MAX_DAY_PERIODS];
  gint64 breach = 0;
  int probes = 0;

  if (!insertion->loose[c]) {
    int n = hr_board_room_mates(insertion->board, c, start, mates, G_N_ELEMENTS(mates));

    for (int i = 0; i < n; i++)
      breach += ABS(insertion->weights[mates[i]]);
    breach = breach > 0 ? breach : -insertion->weights[c];
    if (n > 0 && hr_bits_have(lesson->room_bits, insertion->board->places[mates[0]].room))
      probe_room(insertion, c, insertion->board->places[mates[0]].room, breach, &best, &probes);
  }
  if (lesson->roomless)
    probe_room(insertion, c, HR_NONE, breach, &best, &probes);

  int first = hr_random_below(insertion->random, lesson->rooms.n);

  for (int i = 0; i < lesson->rooms.n && best.cost > 0; i++)
    probe_room(insertion, c, lesson->rooms.at[(first + i) % lesson->rooms.n], breach, &best,
               &probes);
  return best;
}

/* The class of the link takes the room, and each parent the room that its child has left. */
static void shift_rooms(HrInsertion *insertion, int link, int room)
{
  for (; link != HR_NONE; link = insertion->matching.links[link].parent) {
    const HrLink *at = &insertion->matching.links[link];

    change(insertion, at->class_index,
           (HrPlace){insertion->board->places[at->class_index].start, room});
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
  HrBoard *board = insertion->board;
  const HrLink *lightest = NULL;
  int room = HR_NONE;

  if (hr_board_may_take(board, c, hr_board_cells(board, c, wanted.start), wanted.room)) {
    change(insertion, c, wanted);
    return TRUE;
  }
  if (insertion->loose[c] && !insertion->problem->lessons[c].roomless) {
    int link =
        hr_matching_find(&insertion->matching, board, c, wanted.start, insertion->loose, &room);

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
    if (insertion->problem->lessons[lightest->class_index].together.n > 0)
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
  for (int cursor = 0, n = 0; insertion->cost < limit && n < MAX_CULPRITS; n++) {
    int culprit =
        hr_musts_find_culprit(insertion->musts, c, insertion->weights, insertion->random, &cursor);

    if (culprit < 0)
      return culprit == HR_NONE;
    eject(insertion, culprit);
  }
  return FALSE;
}

static int member(const HrInsertion *insertion, int c, int i)
{
  return i == 0 ? c : insertion->problem->lessons[c].together.at[i - 1];
}

static gboolean insert(HrInsertion *insertion, int c, int n, HrPlace wanted, gint64 limit)
{
  for (int i = 0; i < n; i++) {
    if (!clear_time(insertion, member(insertion, c, i), wanted.start) || insertion->cost >= limit)
      return FALSE;
    change(insertion, member(insertion, c, i), (HrPlace){wanted.start, HR_NONE});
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
  int n = 1 + insertion->problem->lessons[class_index].together.n;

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

    hr_musts_move(insertion->musts, entry->class_index, entry->from);
  }
}

void hr_insertion_redo(HrInsertion *insertion, const GArray *journal)
{
  for (guint i = 0; i < journal->len; i++) {
    const HrClassMove *entry = &g_array_index(journal, HrClassMove, i);

    hr_musts_move(insertion->musts, entry->class_index, entry->to);
  }
}
