/* What the readers of other programs' files share: writing a week of
 * equal days, sets of its periods and lists of names as cells. */
#pragma once

#include "model/bounds.h"
#include "model/sheets/data.h"

typedef struct {
  int n_days;
  int n_periods; /* a day */
  char *days[HR_MAX_DAYS];
  int starts[HR_MAX_DAY_PERIODS];
  int ends[HR_MAX_DAY_PERIODS];
} HrUniformWeek;

/* Gives the days names from Monday on, and the periods clock times from 08:00 on. It fails for a
 * week that is empty or too large. */
gboolean hr_uniform_week_init(HrUniformWeek *week, int n_days, int n_periods, const char *path,
                              GError **error);
void hr_uniform_week_clear(HrUniformWeek *week);

/* blocked is a mask per day, or NULL. */
void hr_data_add_uniform_week(HrData *data, const HrUniformWeek *week, const guint64 *blocked,
                              const char *label);

/* Windows of a level for the owner in a column of preferences or availability. */
void hr_data_add_windows(HrData *data, const HrUniformWeek *week, HrSheet sheet, int column,
                         const char *owner, const guint64 *periods, const char *level);

/* A Times cell. It is "" for no periods, which in a rule would mean all of them. */
char *hr_uniform_week_times(const HrUniformWeek *week, const guint64 *periods);

/* Adds a name to a list cell; with a sort other than HR_NAMES_NOTHING, as an item of For. */
void hr_list_cell_add(GString *cell, HrNames sort, const char *name);

typedef struct {
  char text[16];
} HrDigits;

/* hr_digits(7).text lasts to the end of the statement. */
HrDigits hr_digits(int number);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrUniformWeek, hr_uniform_week_clear)
