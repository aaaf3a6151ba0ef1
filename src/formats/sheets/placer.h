/* What the stages of hr_timetable_from_placings() share. Private to this folder. */
#pragma once

#include "base/i18n.h"
#include "formats/sheets/timetable-table.h"

/* A placing with its names looked up. */
typedef struct {
  const HrPlacing *placing;
  GArray *candidates; /* int: the classes that it may mean */
  HrBooking booking;  /* its start is the period that begins then, if one does */
  int day;            /* HR_NONE for a class without a place */
  int start;
  int end;       /* 0 if it does not say */
  int length;    /* in periods; 0 if it does not say */
  HrWeeks weeks; /* those of the term's that it names */
  gboolean done;
} HrPlacerRow;

typedef struct {
  const HrTerm *term;
  GPtrArray *notes;
  HrPlace *places;
  gboolean *taken; /* by class */
  GPtrArray *keys; /* of each series' students */
  HrPlacerRow *rows;
  int n_rows;
} HrPlacer;

/* Adds an error, and returns FALSE. */
gboolean hr_placer_refuse(const HrPlacer *placer, const HrPlacing *placing, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Gives a class this start and the rooms of the row. */
void hr_placer_put(HrPlacer *placer, int class_index, const HrPlacerRow *row, int start);

/* Places the classes that have slots, and marks their rows as done. */
void hr_placer_fill_slots(HrPlacer *placer);

/* Refuses a row that is left over, and that may mean a class with slots. */
void hr_placer_explain_slot_miss(const HrPlacer *placer, const HrPlacerRow *row);

/* Whether the row names these weeks, or is silent on weeks. */
static inline gboolean hr_placer_row_has_weeks(const HrTerm *term, const HrPlacerRow *row,
                                               HrWeeks weeks)
{
  return *row->placing->cells[HR_PLACING_WEEKS] == '\0' ||
         row->weeks == (weeks & hr_term_weeks(term));
}
