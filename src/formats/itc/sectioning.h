/* What the readers and the writer of the 2019 competition's XML share. Private to this folder. */
#pragma once

#include "base/error.h"
#include "formats/tables/xml.h"
#include "model/sheets/note.h"
#include "model/sheets/weeks.h"

#include <glib/gi18n.h>

/* Settings that keep what a solution needs and no sheet says. */
#define HR_ITC_NAME "ITC name"
#define HR_ITC_DAYS "ITC days"

#define HR_ITC_TICK 5 /* minutes */

#define HR_ITC_OTHER_COSTS "Times, rooms and rules"

/* The first error is kept and ends the reading, so a caller checks once, at the end. */
typedef struct {
  const char *path;
  GError *error;
  int n_days;
  int n_weeks;
} HrItcReader;

void hr_itc_fail(HrItcReader *reader, const HrElement *element, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* A row that knows the line that it comes from. */
HrRow *hr_itc_row(const HrItcReader *reader, const HrElement *element, HrSheet sheet,
                  const char *const *cells);

/* An attribute that must be there. After a failure they give "" and 0. */
const char *hr_itc_text(HrItcReader *reader, const HrElement *element, const char *attribute);
int hr_itc_number(HrItcReader *reader, const HrElement *element, const char *attribute, int most);

/* The days, start and weeks of an element; and its length, unless it may have none. */
typedef struct {
  guint64 days; /* bit 0 is Monday */
  HrWeeks weeks;
  int start; /* in minutes */
  int end;
} HrItcTime;

HrItcTime hr_itc_time(HrItcReader *reader, const HrElement *element, gboolean has_length);

/* distributions.c. classes gives, for the id of each class, its name in For. */
void hr_itc_read_distribution(HrItcReader *reader, const HrElement *element, GHashTable *classes,
                              int weight, HrData *data, GPtrArray *notes);
