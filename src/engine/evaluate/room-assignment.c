#include "engine/evaluate/room-assignment.h"

#define MAX_MATES 8

void hr_seating_init(HrSeating *seating, HrBoard *board, const HrPrices *prices, HrRandom *random)
{
  const HrProblem *problem = board->problem;

  *seating = (HrSeating){board, prices, random, .loose = g_malloc0(problem->n_classes + 1)};
  hr_matching_init(&seating->matching, problem);
  for (int c = 0; c < problem->n_classes; c++)
    seating->loose[c] = prices->classes[c].room_probes.n == 0;
}

void hr_seating_clear(HrSeating *seating)
{
  hr_matching_clear(&seating->matching);
  g_free(seating->loose);
}

static inline void seat(HrBoard *board, int c, int room)
{
  board->places[c].room = room;
  hr_board_set_holder(board, c, board->places[c], c);
}

/* The cheapest free room, the first from a random one on among equals. */
static int cheapest_free_room(HrSeating *seating, int c, HrCellRange cells)
{
  const HrProblem *problem = seating->board->problem;
  const HrClassPrices *prices = &seating->prices->classes[c];
  HrIndices rooms = problem->lessons[c].rooms;
  int best = HR_NONE;

  if (rooms.n == 0)
    return HR_NONE;

  int turn = rooms.at[hr_random_below(seating->random, rooms.n)];

  for (int i = 0, w = turn >> 6; i < problem->room_words; i++) {
    guint64 free = hr_board_free_rooms(seating->board, c, cells, w);

    for (free = free >> (turn & 63) | free << (-turn & 63); free != 0;) {
      int room = w * 64 + ((hr_bits_pop(&free) + turn) & 63);

      if (prices->by_room[room] == prices->cheapest)
        return room;
      if (best == HR_NONE || prices->by_room[room] < prices->by_room[best])
        best = room;
    }
    w = w + 1 < problem->room_words ? w + 1 : 0;
  }
  return best;
}

/* The cells of the classes of the move that are still to be seated beside this one, so that the
 * room it takes will do for them too. */
static HrCellRange widen_to_followers(const HrBoard *board, const HrMove *move, int index)
{
  const HrPeriod *periods = board->problem->term->periods;
  const HrClassMove *change = &move->changes[index];
  HrCellRange cells = hr_board_cells(board, change->class_index, change->to.start);

  for (int i = index + 1; i < move->n; i++) {
    const HrClassMove *other = &move->changes[i];

    if (other->from.room == change->from.room && other->to.start != HR_NONE &&
        periods[other->to.start].day == periods[change->to.start].day &&
        periods[other->to.start].session == periods[change->to.start].session) {
      HrCellRange more = hr_board_cells(board, other->class_index, other->to.start);

      cells = (HrCellRange){MIN(cells.first, more.first), MAX(cells.end, more.end), 1};
    }
  }
  return cells;
}

/* The room of the class nearest in time, among those of one of the rules that count this class's
 * rooms or campuses without having mates for it. HR_NONE if there is none. */
static int neighbours_room(HrSeating *seating, int c, int start, gboolean *by_campus)
{
  const HrProblem *problem = seating->board->problem;
  const HrDay *day = &problem->term->days[problem->term->periods[start].day];
  HrIndices probes = seating->prices->classes[c].room_probes;
  int first = seating->turn++ % probes.n;

  for (int k = 0; k < probes.n; k++) {
    const HrCheck *check = seating->prices->probes[probes.at[(first + k) % probes.n]].check;
    const HrRuleType *type = check->rule->type;
    int nearest = G_MAXINT;
    int room = HR_NONE;

    *by_campus = type->shape == HR_SHAPE_CAMPUSES;
    for (int i = 0; (*by_campus || type->unit == HR_UNIT_SET) && i < check->classes.n; i++) {
      HrPlace place = seating->board->places[check->classes.at[i]];

      if (place.room != HR_NONE && ABS(place.start - start) < nearest &&
          (!*by_campus || (guint)(place.start - day->first) < (guint)day->n_periods)) {
        nearest = ABS(place.start - start);
        room = place.room;
      }
    }
    if (room != HR_NONE)
      return room;
  }
  return HR_NONE;
}

static int free_room_on_campus(HrSeating *seating, int c, HrCellRange cells, int campus)
{
  const HrProblem *problem = seating->board->problem;
  int found = HR_NONE;
  int n = 0;

  for (int w = 0; w < problem->room_words; w++) {
    for (guint64 free = hr_board_free_rooms(seating->board, c, cells, w); free != 0;) {
      int room = w * 64 + hr_bits_pop(&free);

      if (problem->term->rooms[room].campus == campus && hr_random_below(seating->random, ++n) == 0)
        found = room;
    }
  }
  return found;
}

static int room_nearby(HrSeating *seating, const HrClassMove *change, HrCellRange cells)
{
  const HrRoom *rooms = seating->board->problem->term->rooms;
  int c = change->class_index;
  int own = change->from.room;
  gboolean by_campus = FALSE;
  int room = neighbours_room(seating, c, change->to.start, &by_campus);

  if (room == HR_NONE)
    return HR_NONE;
  if (!by_campus)
    return hr_board_may_take(seating->board, c, cells, room) ? room : HR_NONE;
  if (hr_board_may_take(seating->board, c, cells, own) && rooms[own].campus == rooms[room].campus)
    return own;
  return free_room_on_campus(seating, c, cells, rooms[room].campus);
}

/* For a class whose room a rule compares with others'. */
static int familiar_room(HrSeating *seating, const HrMove *move, int index, HrCellRange cells)
{
  const HrBoard *board = seating->board;
  const HrClassMove *change = &move->changes[index];
  int c = change->class_index;
  HrPlace home = board->problem->term->classes[c].baseline;
  int mates[MAX_MATES];

  if (home.start == change->to.start && hr_board_may_take(board, c, cells, home.room))
    return home.room;

  int n = hr_board_room_mates(board, c, change->to.start, mates, MAX_MATES);

  for (int i = 0; i < n; i++)
    if (hr_board_may_take(board, c, cells, board->places[mates[i]].room))
      return board->places[mates[i]].room;

  int nearby = room_nearby(seating, change, cells);

  if (nearby != HR_NONE)
    return nearby;

  HrCellRange wide = widen_to_followers(board, move, index);

  if (hr_board_may_take(board, c, wide, change->from.room))
    return change->from.room;
  return wide.end - wide.first > cells.end - cells.first ? cheapest_free_room(seating, c, wide)
                                                         : HR_NONE;
}

static gboolean join_move(HrMove *move, int c, HrPlace place)
{
  for (int i = 0; i < move->n; i++)
    if (move->changes[i].class_index == c)
      return TRUE;
  if (move->n == HR_MAX_MOVE)
    return FALSE;
  move->changes[move->n++] = (HrClassMove){c, place, place};
  return TRUE;
}

static gboolean seat_by_matching(HrSeating *seating, HrMove *move, int c)
{
  HrBoard *board = seating->board;
  const HrLink *links = seating->matching.links;
  int room = HR_NONE;
  int last =
      hr_matching_find(&seating->matching, board, c, board->places[c].start, seating->loose, &room);

  for (int link = last; link > 0; link = links[link].parent)
    if (!join_move(move, links[link].class_index, board->places[links[link].class_index]))
      return FALSE;
  for (int link = last; link != HR_NONE; link = links[link].parent) {
    int other = links[link].class_index;

    hr_board_set_holder(board, other, board->places[other], HR_NONE);
    seat(board, other, room);
    room = links[link].room;
  }
  return last != HR_NONE;
}

static gboolean seat_anywhere(HrSeating *seating, HrMove *move, int index)
{
  HrBoard *board = seating->board;
  int c = move->changes[index].class_index;
  const HrClassPrices *prices = &seating->prices->classes[c];
  gboolean roomless = board->problem->lessons[c].roomless;
  HrCellRange cells = hr_board_cells(board, c, board->places[c].start);
  int room = HR_NONE;

  if (roomless && seating->loose[c] && prices->by_room[HR_NONE] == prices->cheapest)
    return TRUE;
  if (!seating->loose[c])
    room = familiar_room(seating, move, index, cells);
  if (room == HR_NONE)
    room = cheapest_free_room(seating, c, cells);
  if (room == HR_NONE)
    return roomless || (seating->loose[c] && seat_by_matching(seating, move, c));
  seat(board, c, room);
  return TRUE;
}

gboolean hr_seating_find(HrSeating *seating, HrMove *move)
{
  HrBoard *board = seating->board;
  int n = move->n;

  for (int i = 0; i < n; i++) {
    const HrClassMove *change = &move->changes[i];

    hr_board_set_holder(board, change->class_index, change->from, HR_NONE);
    board->places[change->class_index].room = HR_NONE;
  }
  for (int i = 0; i < n; i++) {
    const HrClassMove *change = &move->changes[i];
    int c = change->class_index;

    if (change->to.room >= 0 &&
        hr_board_may_take(board, c, hr_board_cells(board, c, change->to.start), change->to.room))
      seat(board, c, change->to.room);
  }
  for (int i = 0; i < n; i++)
    if (board->places[move->changes[i].class_index].room == HR_NONE &&
        move->changes[i].to.start != HR_NONE && !seat_anywhere(seating, move, i))
      return FALSE;
  return TRUE;
}

void hr_seating_undo(HrSeating *seating, const HrMove *move)
{
  HrBoard *board = seating->board;

  for (int i = 0; i < move->n; i++) {
    int c = move->changes[i].class_index;

    hr_board_set_holder(board, c, board->places[c], HR_NONE);
  }
  for (int i = 0; i < move->n; i++) {
    const HrClassMove *change = &move->changes[i];

    hr_board_set_holder(board, change->class_index, change->from, change->class_index);
    board->places[change->class_index].room = change->from.room;
  }
}
