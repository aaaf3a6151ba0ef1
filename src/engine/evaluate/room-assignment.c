#include "engine/evaluate/room-assignment.h"

#define MAX_MATES 8

void hr_room_assignment_init(HrRoomAssignment *assignment, HrPartial *partial,
                             const HrCostTables *costs, HrRandom *random)
{
  const HrProblem *problem = partial->problem;

  *assignment = (HrRoomAssignment){partial, costs, random,
                                   .may_change_room = g_malloc0(problem->n_classes + 1)};
  hr_matching_init(&assignment->matching, problem);
  for (int c = 0; c < problem->n_classes; c++)
    assignment->may_change_room[c] = costs->classes[c].room_watch.n == 0;
}

void hr_room_assignment_clear(HrRoomAssignment *assignment)
{
  hr_matching_clear(&assignment->matching);
  g_free(assignment->may_change_room);
}

static inline void seat(HrPartial *partial, int c, int room)
{
  partial->places[c].room = room;
  hr_partial_set_holder(partial, c, partial->places[c], c);
}

/* The cheapest free room, the first from a random one on among equals. */
static int cheapest_free_room(HrRoomAssignment *assignment, int c, HrPeriodCells cells)
{
  const HrProblem *problem = assignment->partial->problem;
  const HrClassCosts *costs = &assignment->costs->classes[c];
  HrIndices rooms = problem->classes[c].rooms;
  int best = HR_NONE;

  if (rooms.n == 0)
    return HR_NONE;

  int turn = rooms.at[hr_random_below(assignment->random, rooms.n)];

  for (int i = 0, w = turn >> 6; i < problem->room_words; i++) {
    guint64 free = hr_partial_free_rooms(assignment->partial, c, cells, w);

    for (free = free >> (turn & 63) | free << (-turn & 63); free != 0;) {
      int room = w * 64 + ((hr_bits_pop(&free) + turn) & 63);

      if (costs->by_room[room] == costs->cheapest)
        return room;
      if (best == HR_NONE || costs->by_room[room] < costs->by_room[best])
        best = room;
    }
    w = w + 1 < problem->room_words ? w + 1 : 0;
  }
  return best;
}

/* The cells of the classes of the move that are still to be seated beside this one, so that the
 * room it takes will do for them too. */
static HrPeriodCells widen_to_followers(const HrPartial *partial, const HrMove *move, int index)
{
  const HrPeriod *periods = partial->problem->term->periods;
  const HrClassMove *moved = &move->at[index];
  HrPeriodCells cells = hr_partial_cells(partial, moved->class_index, moved->to.start);

  for (int i = index + 1; i < move->n; i++) {
    const HrClassMove *other = &move->at[i];

    if (other->from.room == moved->from.room && other->to.start != HR_NONE &&
        periods[other->to.start].day == periods[moved->to.start].day &&
        periods[other->to.start].session == periods[moved->to.start].session) {
      HrPeriodCells more = hr_partial_cells(partial, other->class_index, other->to.start);

      cells = (HrPeriodCells){MIN(cells.first, more.first), MAX(cells.end, more.end), 1};
    }
  }
  return cells;
}

/* The room of the class nearest in time, among those of one of the rules that count this class's
 * rooms or campuses without having mates for it. HR_NONE if there is none. */
static int neighbours_room(HrRoomAssignment *assignment, int c, int start, gboolean *by_campus)
{
  const HrProblem *problem = assignment->partial->problem;
  const HrDay *day = &problem->term->days[problem->term->periods[start].day];
  HrIndices watch = assignment->costs->classes[c].room_watch;
  int first = assignment->turn++ % watch.n;

  for (int k = 0; k < watch.n; k++) {
    const HrConstraint *constraint =
        &assignment->costs->computed[watch.at[(first + k) % watch.n]].constraint;
    const HrRuleType *type = constraint->rule->type;
    int nearest = G_MAXINT;
    int room = HR_NONE;

    *by_campus = type->shape == HR_SHAPE_CAMPUSES;
    for (int i = 0; (*by_campus || type->unit == HR_UNIT_SET) && i < constraint->classes.n; i++) {
      HrPlace place = assignment->partial->places[constraint->classes.at[i]];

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

static int free_room_on_campus(HrRoomAssignment *assignment, int c, HrPeriodCells cells, int campus)
{
  const HrProblem *problem = assignment->partial->problem;
  int found = HR_NONE;
  int n = 0;

  for (int w = 0; w < problem->room_words; w++) {
    for (guint64 free = hr_partial_free_rooms(assignment->partial, c, cells, w); free != 0;) {
      int room = w * 64 + hr_bits_pop(&free);

      if (problem->term->rooms[room].campus == campus &&
          hr_random_below(assignment->random, ++n) == 0)
        found = room;
    }
  }
  return found;
}

static int room_nearby(HrRoomAssignment *assignment, const HrClassMove *moved, HrPeriodCells cells)
{
  const HrRoom *rooms = assignment->partial->problem->term->rooms;
  int c = moved->class_index;
  int own = moved->from.room;
  gboolean by_campus = FALSE;
  int room = neighbours_room(assignment, c, moved->to.start, &by_campus);

  if (room == HR_NONE)
    return HR_NONE;
  if (!by_campus)
    return hr_partial_may_take(assignment->partial, c, cells, room) ? room : HR_NONE;
  if (hr_partial_may_take(assignment->partial, c, cells, own) &&
      rooms[own].campus == rooms[room].campus)
    return own;
  return free_room_on_campus(assignment, c, cells, rooms[room].campus);
}

/* For a class whose room a rule compares with others'. */
static int familiar_room(HrRoomAssignment *assignment, const HrMove *move, int index,
                         HrPeriodCells cells)
{
  const HrPartial *partial = assignment->partial;
  const HrClassMove *moved = &move->at[index];
  int c = moved->class_index;
  HrPlace home = partial->problem->term->classes[c].baseline;
  int mates[MAX_MATES];

  if (home.start == moved->to.start && hr_partial_may_take(partial, c, cells, home.room))
    return home.room;

  int n = hr_partial_room_mates(partial, c, moved->to.start, mates, MAX_MATES);

  for (int i = 0; i < n; i++)
    if (hr_partial_may_take(partial, c, cells, partial->places[mates[i]].room))
      return partial->places[mates[i]].room;

  int nearby = room_nearby(assignment, moved, cells);

  if (nearby != HR_NONE)
    return nearby;

  HrPeriodCells wide = widen_to_followers(partial, move, index);

  if (hr_partial_may_take(partial, c, wide, moved->from.room))
    return moved->from.room;
  return wide.end - wide.first > cells.end - cells.first ? cheapest_free_room(assignment, c, wide)
                                                         : HR_NONE;
}

static gboolean join_move(HrMove *move, int c, HrPlace place)
{
  for (int i = 0; i < move->n; i++)
    if (move->at[i].class_index == c)
      return TRUE;
  if (move->n == HR_MAX_MOVE)
    return FALSE;
  move->at[move->n++] = (HrClassMove){c, place, place};
  return TRUE;
}

static gboolean seat_by_matching(HrRoomAssignment *assignment, HrMove *move, int c)
{
  HrPartial *partial = assignment->partial;
  const HrLink *links = assignment->matching.links;
  int room = HR_NONE;
  int last = hr_matching_find(&assignment->matching, partial, c, partial->places[c].start,
                              assignment->may_change_room, &room);

  for (int link = last; link > 0; link = links[link].parent)
    if (!join_move(move, links[link].class_index, partial->places[links[link].class_index]))
      return FALSE;
  for (int link = last; link != HR_NONE; link = links[link].parent) {
    int other = links[link].class_index;

    hr_partial_set_holder(partial, other, partial->places[other], HR_NONE);
    seat(partial, other, room);
    room = links[link].room;
  }
  return last != HR_NONE;
}

static gboolean seat_anywhere(HrRoomAssignment *assignment, HrMove *move, int index)
{
  HrPartial *partial = assignment->partial;
  int c = move->at[index].class_index;
  const HrClassCosts *costs = &assignment->costs->classes[c];
  gboolean roomless = partial->problem->classes[c].roomless;
  HrPeriodCells cells = hr_partial_cells(partial, c, partial->places[c].start);
  int room = HR_NONE;

  if (roomless && assignment->may_change_room[c] && costs->by_room[HR_NONE] == costs->cheapest)
    return TRUE;
  if (!assignment->may_change_room[c])
    room = familiar_room(assignment, move, index, cells);
  if (room == HR_NONE)
    room = cheapest_free_room(assignment, c, cells);
  if (room == HR_NONE)
    return roomless || (assignment->may_change_room[c] && seat_by_matching(assignment, move, c));
  seat(partial, c, room);
  return TRUE;
}

gboolean hr_room_assignment_find(HrRoomAssignment *assignment, HrMove *move)
{
  HrPartial *partial = assignment->partial;
  int n = move->n;

  for (int i = 0; i < n; i++) {
    const HrClassMove *moved = &move->at[i];

    hr_partial_set_holder(partial, moved->class_index, moved->from, HR_NONE);
    partial->places[moved->class_index].room = HR_NONE;
  }
  for (int i = 0; i < n; i++) {
    const HrClassMove *moved = &move->at[i];
    int c = moved->class_index;

    if (moved->to.room >= 0 &&
        hr_partial_may_take(partial, c, hr_partial_cells(partial, c, moved->to.start),
                            moved->to.room))
      seat(partial, c, moved->to.room);
  }
  for (int i = 0; i < n; i++)
    if (partial->places[move->at[i].class_index].room == HR_NONE &&
        move->at[i].to.start != HR_NONE && !seat_anywhere(assignment, move, i))
      return FALSE;
  return TRUE;
}

void hr_room_assignment_undo(HrRoomAssignment *assignment, const HrMove *move)
{
  HrPartial *partial = assignment->partial;

  for (int i = 0; i < move->n; i++) {
    int c = move->at[i].class_index;

    hr_partial_set_holder(partial, c, partial->places[c], HR_NONE);
  }
  for (int i = 0; i < move->n; i++) {
    const HrClassMove *moved = &move->at[i];

    hr_partial_set_holder(partial, moved->class_index, moved->from, moved->class_index);
    partial->places[moved->class_index].room = moved->from.room;
  }
}
