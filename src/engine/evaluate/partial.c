#include "engine/evaluate/partial.h"

#include <string.h>

static gboolean cohorts_are_quicker(const HrProblem *problem)
{
  gint64 saving = 0;

  for (int k = 0; k < problem->n_checks; k++)
    if (problem->checks[k].related)
      return FALSE;
  for (int c = 0; c < problem->n_classes; c++)
    saving += problem->lessons[c].n_rival_words - problem->lessons[c].cohorts.n;
  return saving > 0;
}

HrBoard *hr_board_new(const HrProblem *problem)
{
  HrBoard *board = g_new0(HrBoard, 1);

  board->problem = problem;
  board->cells_per_period = 1;
  for (int c = 0; c < problem->n_classes; c++)
    if (problem->lessons[c].weeks != HR_WEEKS_EVERY)
      board->cells_per_period = 2;

  gsize n_cells = (gsize)problem->n_periods * board->cells_per_period;

  board->places = g_new(HrPlace, problem->n_classes + 1);
  board->under_way = g_new(guint64, (gsize)problem->n_periods * problem->class_words + 1);
  board->taken = g_new(guint64, n_cells * problem->room_words + 1);
  board->holders = g_new(gint16, n_cells * problem->n_rooms + 1);
  if (cohorts_are_quicker(problem))
    board->attending = g_new(guint16, n_cells * problem->n_cohorts + 1);
  hr_board_empty(board);
  return board;
}

void hr_board_free(HrBoard *board)
{
  g_free(board->places);
  g_free(board->under_way);
  g_free(board->taken);
  g_free(board->holders);
  g_free(board->attending);
  g_free(board);
}

void hr_board_empty(HrBoard *board)
{
  const HrProblem *problem = board->problem;
  int words = problem->room_words;

  for (int c = 0; c < problem->n_classes; c++)
    board->places[c] = (HrPlace){HR_NONE, HR_NONE};
  memset(board->under_way, 0, sizeof(guint64) * problem->n_periods * problem->class_words);
  if (board->attending != NULL)
    memset(board->attending, 0,
           sizeof(guint16) * problem->n_cohorts * problem->n_periods * board->cells_per_period);
  for (int cell = 0; cell < problem->n_periods * board->cells_per_period; cell++) {
    const guint64 *closed = problem->closed_rooms + cell / board->cells_per_period * words;

    memcpy(board->taken + cell * words, closed, words * sizeof *closed);
    for (int r = 0; r < problem->n_rooms; r++)
      board->holders[cell * problem->n_rooms + r] = hr_bits_have(closed, r) ? HR_CLOSED : HR_NONE;
  }
}

void hr_board_move(HrBoard *board, int class_index, HrPlace place)
{
  HrPlace old = board->places[class_index];

  if (old.start != HR_NONE) {
    hr_board_flip_time(board, class_index, old.start);
    hr_board_set_holder(board, class_index, old, HR_NONE);
  }
  if (place.start != HR_NONE) {
    hr_board_flip_time(board, class_index, place.start);
    hr_board_set_holder(board, class_index, place, class_index);
  }
  board->places[class_index] = place;
}

int hr_board_room_mates(const HrBoard *board, int class_index, int start, int *found, int limit)
{
  const HrProblem *problem = board->problem;
  const HrPeriod *periods = problem->term->periods;
  HrIndices checks = problem->lessons[class_index].checks;

  for (int k = 0; k < checks.n; k++) {
    const HrCheck *check = &problem->checks[checks.at[k]];
    HrShape shape = check->rule->type->shape;
    int n = 0;

    if (shape != HR_SHAPE_EXTRA_ROOMS && shape != HR_SHAPE_SESSION_ROOMS)
      continue;
    for (int i = 0; i < check->classes.n && n < limit; i++) {
      int other = check->classes.at[i];
      HrPlace place = board->places[other];

      if (other == class_index || place.room == HR_NONE)
        continue;
      if (shape == HR_SHAPE_EXTRA_ROOMS || (periods[place.start].day == periods[start].day &&
                                            periods[place.start].session == periods[start].session))
        found[n++] = other;
    }
    if (n > 0)
      return n;
  }
  return 0;
}
