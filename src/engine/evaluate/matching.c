#include "engine/evaluate/matching.h"

void hr_matching_init(HrMatching *matching, const HrProblem *problem)
{
  matching->links = g_new(HrLink, problem->n_rooms + 1);
  matching->seen = g_new(guint64, problem->room_words + 1);
}

void hr_matching_clear(HrMatching *matching)
{
  g_free(matching->links);
  g_free(matching->seen);
}

int hr_matching_find(HrMatching *matching, const HrPartial *partial, int class_index, int start,
                     const guint8 *may_change_room, int *free_room)
{
  const HrProblem *problem = partial->problem;
  HrLink *links = matching->links;

  for (int w = 0; w < problem->room_words; w++)
    matching->seen[w] = 0;
  links[0] = (HrLink){class_index, HR_NONE, HR_NONE};
  matching->n_links = 1;

  for (int i = 0; i < matching->n_links; i++) {
    int c = links[i].class_index;

    if (i > 0 && !may_change_room[c])
      continue;

    HrPeriodCells cells = hr_partial_cells(partial, c, i == 0 ? start : partial->places[c].start);

    for (int w = 0; w < problem->room_words; w++) {
      guint64 free = hr_partial_free_rooms(partial, c, cells, w) & ~matching->seen[w];

      if (free != 0) {
        *free_room = w * 64 + hr_bits_pop(&free);
        return i;
      }
    }
    for (int w = 0; w < problem->room_words; w++) {
      for (guint64 rooms = problem->classes[c].room_bits[w] & ~matching->seen[w]; rooms != 0;) {
        int room = w * 64 + hr_bits_pop(&rooms);
        int holder = hr_partial_sole_holder(partial, cells, room);

        if (holder >= 0) {
          hr_bits_add(matching->seen, room);
          links[matching->n_links++] = (HrLink){holder, i, room};
        }
      }
    }
  }
  return HR_NONE;
}
