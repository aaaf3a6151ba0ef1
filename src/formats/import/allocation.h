/* The lines of an allocation, and the curricula that give each section just the courses listed for
 * it. A semester is one curriculum while its sections all take the same courses. */
#pragma once

#include "formats/import/previewer.h"

typedef struct {
  HrRow *place;
  HrCells cells;
  GStrv sections;
} HrAllocationLine;

/* Gives the lines' sections names that tell them apart, where the table has only labels like "A",
 * or only a programme and a semester. */
void hr_allocation_name_cohorts(HrSource *source, const GPtrArray *lines);

typedef struct {
  gboolean
      by_part; /* a line is one part of a course: its Kind names it, and its Credits are hours */
  int n_weeks; /* that the hours are for */
} HrHoursReading;

/* Also removes the lines of a teaching load that are no classes. */
HrHoursReading hr_allocation_read_hours(HrSource *source, GPtrArray *lines);

typedef struct _HrCurricula HrCurricula;

/* data already lists the sections. Both must outlive the result, unchanged. */
HrCurricula *hr_curricula_new(const HrData *data, const GPtrArray *lines);
void hr_curricula_free(HrCurricula *curricula);

const char *hr_curricula_of_section(const HrCurricula *curricula,
                                    const char *name);                        /* NULL for a group */
char *hr_curricula_of_course(const HrCurricula *curricula, const char *name); /* a list */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrCurricula, hr_curricula_free)
