/* What keeps each unplaced class out of a timetable. */
#pragma once

#include "model/timetable.h"

#include <gio/gio.h>

typedef struct {
  int class_index;
  char *text;        /* translated sentences: the class, and what stands in its way */
  GArray *blockers;  /* int: the placed classes that are in the way at its least crowded time */
  gboolean examined; /* if not, text names the class and says so, and there are no blockers */
} HrUnplaced;

/* HrUnplaced, owned, for each class that the timetable does not place. It does not search.
 *
 * Classes are examined in order until `work` is spent or it is cancelled; the rest are still
 * listed. A unit of work is about one look at one class, so the same input stops at the same place.
 */
GPtrArray *hr_explain_unplaced(const HrTimetable *timetable, gint64 work,
                               GCancellable *cancellable);
