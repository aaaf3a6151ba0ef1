/* For src/store alone: the compact form of a search's timetables.
 *
 * A blob of places holds nothing but numbers. The legend, which is stored with the snapshot, says
 * which class, time, room and enrolment each number stands for, so no order in today's term bears
 * on it. */
#pragma once

#include "model/record.h"

typedef enum {
  HR_LEGEND_CLASSES,
  HR_LEGEND_TIMES,
  HR_LEGEND_ROOMS,
  HR_LEGEND_ENROLMENTS,
  HR_N_LEGEND_LISTS,
} HrLegendList;

typedef struct {
  GPtrArray *lists[HR_N_LEGEND_LISTS]; /* HrRecord, owned */
} HrLegend;

/* In the term's own order, which is that of hr_places_pack(). */
HrLegend *hr_legend_new(const HrTerm *term);
void hr_legend_free(HrLegend *legend);

GBytes *hr_legend_pack(const HrLegend *legend);
HrLegend *hr_legend_unpack(GBytes *bytes); /* or NULL */

/* What the numbers of a legend are in a term. */
typedef struct {
  int n[HR_N_LEGEND_LISTS];
  int *at[HR_N_LEGEND_LISTS];
} HrLegendMap;

/* NULL unless the term has just the legend's classes, and its times and rooms. */
HrLegendMap *hr_legend_map_new(const HrLegend *legend, const HrTerm *term);
/* For the term that the legend was made from. */
HrLegendMap *hr_legend_map_new_own(const HrLegend *legend);
void hr_legend_map_free(HrLegendMap *map);

/* Whether each number stands for itself. */
gboolean hr_legend_map_is_own(const HrLegendMap *map, const HrTerm *term);

GBytes *hr_places_pack(const HrTimetable *timetable);
HrTimetable *hr_places_unpack(GBytes *bytes, const HrLegendMap *map,
                              const HrTerm *term); /* or NULL */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrLegend, hr_legend_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrLegendMap, hr_legend_map_free)
