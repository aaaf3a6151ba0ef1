/* Valid timetables of which none is at least as good as another in every objective. */
#pragma once

#include "engine/compile/problem.h"

#define HR_ARCHIVE_SIZE 200

typedef struct {
  HrTotals totals;
  gint64 costs[HR_MAX_OBJECTIVES]; /* the values, each to be made least */
  HrPoint *point;                  /* scored by the plain scorer, once that has been asked for */
  HrPlace places[];
} HrArchivePoint;

typedef struct _HrArchive HrArchive;

/* With total, it keeps only the timetable whose plain sum is least. */
HrArchive *hr_archive_new(const HrProblem *problem, gboolean total);
void hr_archive_free(HrArchive *archive);
void hr_archive_empty(HrArchive *archive);

/* From now on it does not thin itself, however large it grows. */
void hr_archive_keep_all(HrArchive *archive);

int hr_archive_count(const HrArchive *archive);
HrArchivePoint *hr_archive_get(const HrArchive *archive, int index);

/* Whether it has a timetable that is at least as good. */
gboolean hr_archive_covers(const HrArchive *archive, const HrTotals *totals);

/* Copies the timetable unless it is covered, and drops those that it beats. The archive may grow
 * a little past HR_ARCHIVE_SIZE before it thins itself. */
gboolean hr_archive_offer(HrArchive *archive, const HrPlace *places, const HrTotals *totals);

/* Drops the timetables that add least, down to HR_ARCHIVE_SIZE. Each objective's best stays. */
void hr_archive_thin(HrArchive *archive);

/* The least and the most that each objective costs in an archive that is not empty. */
void hr_archive_bounds(const HrArchive *archive, gint64 *least, gint64 *most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrArchive, hr_archive_free)
