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

/* An HrShade for each period, which is mixed where the owners, all HrRow of one sheet, differ. */
int *hr_windows_read(const HrTerm *term, const GPtrArray *owners);

/* A copy of the term's data in which the owners have this level in the periods (int). */
HrData *hr_windows_paint(const HrTerm *term, const GPtrArray *owners, const GArray *periods,
                         HrShade level);

/* Whether each period is among the Times of a rule, where an empty cell has none; and back. */
gboolean *hr_times_read(const HrTerm *term, const char *cell);
char *hr_times_write(const HrTerm *term, const gboolean *periods);
