/* Sets of periods, and the rows and cells that store them: the windows of preferences and
 * availability, and the Times of a rule. */
#pragma once

#include "model/term.h"

/* The first three are in the order of the Level column, and each beats those before it. */
typedef enum {
  HR_SHADE_NEUTRAL = -1,
  HR_SHADE_PREFERRED,
  HR_SHADE_AVOID,
  HR_SHADE_UNAVAILABLE,
  HR_SHADE_MIXED,
} HrShade;

/* Where the windows of a sheet's rows are kept. */
typedef struct {
  HrSheet owners;
  HrSheet sheet;
  int owner_column;
  int day_column; /* From, To and Level follow it */
} HrWindowHome;

const HrWindowHome *hr_window_home(HrSheet owners); /* or NULL */

/* The term whose periods times are marked on: the term itself, or for one with slots alone a bare
 * week of half hours. The functions below take that as `week`. */
HrTerm *hr_marking_week_new(const HrTerm *term);

/* An HrShade for each period, which is mixed where the owners, all HrRow of one sheet, differ, or
 * the weeks do. */
int *hr_windows_read(const HrTerm *week, const HrData *data, const GPtrArray *owners);

/* A copy of the data in which the owners have this level in the periods (int). Windows with a
 * reason or for some weeks stay as they are. */
HrData *hr_windows_paint(const HrTerm *week, const HrData *data, const GPtrArray *owners,
                         const GArray *periods, HrShade level);

/* Whether each period is among the Times of a rule, where an empty cell has none; and back. */
gboolean *hr_times_read(const HrTerm *week, const char *cell);
char *hr_times_write(const HrTerm *week, const gboolean *periods);
