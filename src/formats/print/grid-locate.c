/* From times to places in a week's grid. */
#include "formats/print/grid.h"

static gboolean touches(const HrGridSlice *slice, const HrMeeting *meeting)
{
  return slice->day == meeting->day && slice->start < meeting->end && meeting->start < slice->end;
}

/* The first and the last slice that a meeting touches. */
static gboolean find_slices(const HrGrid *grid, const HrMeeting *meeting, const HrGridSlice **first,
                            const HrGridSlice **last)
{
  *first = *last = NULL;
  for (guint i = 0; i < grid->slices->len; i++) {
    const HrGridSlice *slice = &g_array_index(grid->slices, HrGridSlice, i);

    if (!touches(slice, meeting))
      continue;
    if (*first == NULL)
      *first = slice;
    *last = slice;
  }
  return *first != NULL;
}

static HrGridArea area_of(HrRange range, const double *widths, const double *heights)
{
  return (HrGridArea){hr_sizes_sum(widths, 0, range.column), hr_sizes_sum(heights, 0, range.row),
                      hr_sizes_sum(widths, range.column, range.n_columns),
                      hr_sizes_sum(heights, range.row, range.n_rows)};
}

/* How much of a slice has passed at a minute, from 0 to 1. */
static double share_at(const HrGridSlice *slice, int minute)
{
  return CLAMP((double)(minute - slice->start) / (slice->end - slice->start), 0, 1);
}

HrRange hr_grid_meeting_range(const HrGrid *grid, const HrMeeting *meeting)
{
  const HrGridSlice *first, *last;

  if (!find_slices(grid, meeting, &first, &last))
    return (HrRange){0};
  return (HrRange){first->range.row, first->range.column,
                   last->range.row + last->range.n_rows - first->range.row,
                   last->range.column + last->range.n_columns - first->range.column};
}

HrGridArea hr_grid_meeting_area(const HrGrid *grid, const double *widths, const double *heights,
                                const HrMeeting *meeting)
{
  const HrGridSlice *first, *last;

  if (!find_slices(grid, meeting, &first, &last))
    return (HrGridArea){0};

  HrGridArea area = area_of(first->range, widths, heights);
  HrGridArea end = area_of(last->range, widths, heights);

  if (grid->days_across) {
    area.y += area.height * share_at(first, meeting->start);
    area.height = end.y + end.height * share_at(last, meeting->end) - area.y;
  } else {
    area.x += area.width * share_at(first, meeting->start);
    area.width = end.x + end.width * share_at(last, meeting->end) - area.x;
  }
  return area;
}
