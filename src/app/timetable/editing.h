/* Adjusting the chosen timetable by hand: which class is selected or held, where it is aimed, and
 * the edits, each of which is one step of undo. It has no widgets; the page's parts watch it.
 *
 * Signals: "timetable-changed", "selection-changed", "hold-changed", "aim-changed" and
 * "student-changed"; and
 * "show-week" (int HrOwnerKind, int index, or HR_NONE for any week with the selected class). */
#pragma once

#include "adjust/hints.h"
#include "adjust/pins.h"
#include "app/shell/workspace.h"
#include "formats/print/owner.h"

#define HR_TYPE_EDITING (hr_editing_get_type())
G_DECLARE_FINAL_TYPE(HrEditing, hr_editing, HR, EDITING, GObject)

typedef struct {
  HrWorkspace *workspace;
  /* Of the current term; or, if the data has changed since, as it was made and not editable. NULL
   * if none is chosen. */
  HrTimetable *timetable;
  gboolean outdated;
  int student;    /* the enrolled student whose week is shown, or HR_NONE */
  GArray *marked; /* int: classes to outline */
  int selected;   /* the first of them, or HR_NONE */
  HrHint *hints;  /* by start, while the selected class is held; else NULL */
  int aim;        /* the start that it is held over, or HR_NONE */
  char *verdict;  /* sentences on that start */
  GArray *chains; /* HrChain, once a drop there has been refused; else NULL */
} HrEditingState;

HrEditing *hr_editing_new(HrWorkspace *workspace);
const HrEditingState *hr_editing_state(HrEditing *self);

/* Catches up with the workspace. */
void hr_editing_refresh(HrEditing *self);

void hr_editing_select(HrEditing *self, int class_index);
void hr_editing_set_week(HrEditing *self, HrOwner owner); /* the one that is shown */

/* Marks classes (int; may be NULL) and asks for the owner's week, whose index may be HR_NONE. */
void hr_editing_show(HrEditing *self, HrOwner owner, const GArray *classes);

void hr_editing_hold(HrEditing *self, int class_index);
void hr_editing_aim(HrEditing *self, int start);
void hr_editing_drop(HrEditing *self, int start); /* a refused class stays held */
void hr_editing_release(HrEditing *self);

/* A hint for the held or selected class in translated sentences, a line each. */
char *hr_editing_describe_hint(HrEditing *self, const HrHint *hint);

/* The same, and why if the hint refuses those rooms. */
char *hr_editing_explain_room_hint(HrEditing *self, const HrRoomHint *offer);

/* Likewise for moves, of which the held class's is the first, and what they change. */
char *hr_editing_describe_placements(HrEditing *self, const HrPlacement *placements,
                                     int n_placements, const gint64 *change);

/* NULL, after telling the user, if the timetable cannot be edited. */
HrAdviser *hr_editing_adviser(HrEditing *self);

void hr_editing_apply(HrEditing *self, const HrPlacement *placements, int n_placements);

/* Pins classes where they are, or unpins them, in these respects. */
void hr_editing_pin(HrEditing *self, const int *classes, int n_classes, HrPinFlags flags,
                    gboolean pinned);

/* Makes an outdated timetable one of the current term, keeping what places it can. New students get
 * parallel classes. */
void hr_editing_update(HrEditing *self);
