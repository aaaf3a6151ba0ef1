/* The starts that a held class could take, laid over a week. Each has a tab wherever one of its
 * meetings begins, which lasts until the next begins. Tabs that begin together share the room.
 *
 * Signals, each with a start: "hovered", "focused" and "activated". */
#pragma once

#include "formats/print/grid.h"

#include <gtk/gtk.h>

#define HR_TYPE_WEEK_TARGETS (hr_week_targets_get_type())
G_DECLARE_FINAL_TYPE(HrWeekTargets, hr_week_targets, HR, WEEK_TARGETS, GtkWidget)

typedef struct {
  int start;
  const HrMeeting *meetings;
  int n_meetings;
  const char *look; /* a class of the style sheet */
  const char *badge;
  const char *name; /* the accessible one */
} HrTarget;

/* It shows itself with the first, and hides when it is cleared. */
void hr_week_targets_add(HrWeekTargets *self, const HrTarget *target);
void hr_week_targets_clear(HrWeekTargets *self);

/* Outlines a start's meetings and renames its tabs. It becomes the place where the focus enters. */
void hr_week_targets_aim(HrWeekTargets *self, int start, const char *name);

/* Allocates it over the whole of a week whose columns and rows have these sizes. */
void hr_week_targets_allocate(HrWeekTargets *self, const HrGrid *grid, const double *widths,
                              const double *heights, const GtkAllocation *area);

/* The start whose tab is at a position in any widget around it, or HR_NONE. */
int hr_week_targets_pick(HrWeekTargets *self, GtkWidget *within, double x, double y);
