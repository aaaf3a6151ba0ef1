/* Adjusting the viewed timetable by hand: which class is selected or held, where it is aimed, and
 * the edits, each of which is one step of undo. It has no widgets; the page's parts watch it.
 *
 * Signals: "timetable-changed", "selection-changed", "hold-changed", "aim-changed",
 * "student-changed" and "mending-changed"; and
 * "show-week" (int HrOwnerKind, int index, or HR_NONE for any week with the selected class). */
#pragma once

#include "adjust/hints.h"
#include "adjust/pins.h"
#include "adjust/troubles.h"
#include "app/shell/workspace.h"
#include "formats/print/owner.h"
#include "jobs/timetables.h"

#define HR_TYPE_EDITING (hr_editing_get_type())
G_DECLARE_FINAL_TYPE(HrEditing, hr_editing, HR, EDITING, GObject)

typedef struct {
  HrWorkspace *workspace;

  /* The viewed timetable by today's data, or else a published version as it was. If there is none
   * it is NULL, and what follows up to `mended_from` means nothing. */
  HrTimetable *timetable;
  int version; /* that is shown as it was, or 0 */
  gboolean in_use;
  gboolean editable;
  HrTroubles *troubles;
  gboolean lately; /* it was valid for the data that it was made for */
  HrStanding standing;
  gboolean mending;
  HrTimetable *mended_from; /* what it was, if its last change was a mending; else NULL */

  int student;    /* the enrolled student whose week is shown, or HR_NONE */
  GArray *marked; /* int: classes to outline */
  int selected;   /* the first of them, or HR_NONE */

  HrHint *hints;       /* by start, while the selected class is held; else NULL */
  int aim;             /* the start that it is held over, or HR_NONE */
  HrBooking aim_rooms; /* the rooms that it is held over; none if any will do */
  HrHint aimed;        /* what putting it down would do */
  char *verdict;       /* sentences on that */
  GArray *chains;      /* HrChain, once a drop there has been refused; else NULL */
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
void hr_editing_aim_in(HrEditing *self, const HrBooking *booking);
void hr_editing_put_down(HrEditing *self); /* where it is aimed; a refused class stays held */
void hr_editing_force(HrEditing *self);    /* there, whatever that breaks */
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

/* Mends the timetable on another thread, as one step of undo. "mending-changed" comes when that
 * starts and when it ends. */
void hr_editing_mend(HrEditing *self);

/* Gives a part of the page its one property, "editing", which is to be set once. */
void hr_install_editing_property(GObjectClass *class);
