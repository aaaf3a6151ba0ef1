#include "methods/papers/jat/rooms.h"

#include "methods/papers/shared/genes.h"

#include <string.h>

/* The one class that keeps this one out of a room, or HR_NONE if it is not just one class. */
static int sole_occupant(const HrWorker *worker, int class_index, int room)
{
  const HrProblem *problem = worker->problem;
  const HrCompiledClass *compiled = &problem->classes[class_index];
  int start = worker->places[class_index].start;
  int occupant = HR_NONE;

  for (int p = start; p < start + compiled->length; p++) {
    const guint64 *present = hr_state_classes_at(worker->state, p);

    if (hr_bits_have(problem->closed_rooms + p * problem->room_words, room))
      return HR_NONE;
    for (int w = 0; w < problem->class_words; w++)
      for (guint64 bits = present[w]; bits != 0;) {
        int other = w * 64 + hr_bits_pop(&bits);

        if (other == class_index || other == occupant || worker->places[other].room != room ||
            (problem->classes[other].weeks & compiled->weeks) == 0)
          continue;
        if (occupant != HR_NONE)
          return HR_NONE;
        occupant = other;
      }
  }
  return occupant;
}

static void move_to_room(HrWorker *worker, int class_index, int room)
{
  hr_worker_move(worker, class_index, (HrPlace){worker->places[class_index].start, room});
}

/* Moves a class to a room that the path has not been through, by moving that room's class on. */
static gboolean augment(HrWorker *worker, int class_index)
{
  HrIndices rooms = worker->problem->classes[class_index].rooms;
  int start = worker->places[class_index].start;

  for (int i = 0; i < rooms.n; i++)
    if (!hr_bits_have(worker->seen_rooms, rooms.at[i]) &&
        hr_state_room_is_free(worker->state, class_index, start, rooms.at[i])) {
      move_to_room(worker, class_index, rooms.at[i]);
      return TRUE;
    }
  for (int i = 0; i < rooms.n; i++) {
    int occupant;

    if (hr_bits_have(worker->seen_rooms, rooms.at[i]))
      continue;
    hr_bits_add(worker->seen_rooms, rooms.at[i]);
    occupant = sole_occupant(worker, class_index, rooms.at[i]);
    if (occupant != HR_NONE && augment(worker, occupant)) {
      move_to_room(worker, class_index, rooms.at[i]);
      return TRUE;
    }
  }
  return FALSE;
}

gboolean hr_rooms_seat(HrWorker *worker, int class_index, int preferred)
{
  const HrCompiledClass *compiled = &worker->problem->classes[class_index];
  int start = worker->places[class_index].start;
  int room = preferred;

  if (start == HR_NONE)
    return TRUE;
  if (room == HR_NONE || !hr_state_room_is_free(worker->state, class_index, start, room))
    room = hr_genes_cheapest_room(worker, class_index, start, 0);
  if (room != HR_NONE) {
    move_to_room(worker, class_index, room);
    return TRUE;
  }
  memset(worker->seen_rooms, 0, worker->problem->room_words * sizeof(guint64));
  return augment(worker, class_index) || compiled->roomless;
}

void hr_rooms_reseat(HrWorker *worker, int start, int length)
{
  for (int p = start; p < start + length; p++)
    for (int w = 0; w < worker->problem->class_words; w++)
      for (guint64 bits = hr_state_classes_at(worker->state, p)[w]; bits != 0;) {
        int c = w * 64 + hr_bits_pop(&bits);

        if (worker->places[c].room == HR_NONE && !worker->problem->classes[c].roomless)
          hr_rooms_seat(worker, c, HR_NONE);
      }
}

void hr_rooms_load(HrWorker *worker, const HrPlace *places)
{
  int n = worker->problem->n_classes;

  for (int c = 0; c < n; c++)
    hr_state_move(worker->state, c, (HrPlace){places[c].start, HR_NONE});
  for (int c = 0; c < n; c++)
    hr_rooms_seat(worker, c, places[c].room);
  hr_worker_keep(worker);
}
