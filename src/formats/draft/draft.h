/* What the readers of other programs' files share: getting at the bytes, and writing a week of
 * equal days, sets of its periods and lists of names as cells. */
#pragma once

#include "model/bounds.h"
#include "model/data.h"

/* The contents of a file, unpacked if it is xz or gzip, within the bounds of model/bounds.h. */
GString *hr_draft_load(const char *path, GError **error);

/* Whether the name ends in extension, in any case and perhaps followed by .xz or .gz. */
gboolean hr_draft_has_extension(const char *path, const char *extension);

/* Sets error to the file's name, the line unless that is 0, and a sentence. Returns FALSE. */
gboolean hr_draft_fail(GError **error, int code, const char *path, int line, const char *format,
                       ...) G_GNUC_PRINTF(5, 6);

typedef struct {
  int n_days;
  int n_periods; /* a day */
  char *days[HR_MAX_DAYS];
  int starts[HR_MAX_DAY_PERIODS];
  int ends[HR_MAX_DAY_PERIODS];
} HrDraftWeek;

/* Gives the days names from Monday on, and the periods clock times from 08:00 on. It fails for a
 * week that is empty or too large. */
gboolean hr_draft_week_init(HrDraftWeek *week, int n_days, int n_periods, const char *path,
                            GError **error);
void hr_draft_week_clear(HrDraftWeek *week);

/* blocked is a mask per day, or NULL. */
void hr_draft_add_week(HrData *data, const HrDraftWeek *week, const guint64 *blocked,
                       const char *label);

/* Windows of a level for the owner in a column of preferences or availability. */
void hr_draft_add_windows(HrData *data, const HrDraftWeek *week, HrSheet sheet, int column,
                          const char *owner, const guint64 *periods, const char *level);

/* A Times cell. It is "" for no periods, which in a rule would mean all of them. */
char *hr_draft_times(const HrDraftWeek *week, const guint64 *periods);

/* Adds a name to a list cell; with a sort other than HR_NAMES_NOTHING, as an item of For. */
void hr_draft_list_add(GString *cell, HrNames sort, const char *name);

typedef struct {
  char text[16];
} HrDigits;

/* hr_digits(7).text lasts to the end of the statement. */
HrDigits hr_digits(int number);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrDraftWeek, hr_draft_week_clear)
