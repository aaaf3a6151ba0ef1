/* The form for the selected lines of a view, one or many. Each finished field is saved at once. A
 * value that the term refuses stays in its field with the reason, and is tried again with the next
 * edit, since some cells are only right together.
 *
 * Signals:
 *   "changed"    a field was edited, whether or not that could be saved
 *   "finished"   Enter was pressed in a field, and nothing is left to save
 *   "abandoned"  Escape was pressed in a row that is being added */
#pragma once

#include "app/editors/field.h"
#include "app/editors/view.h"

#define HR_TYPE_FORM (hr_form_get_type())
G_DECLARE_FINAL_TYPE(HrForm, hr_form, HR, FORM, GtkBox)

HrForm *hr_form_new(HrWorkspace *workspace, const HrView *view);

/* Keeps a reference to lines, which may be empty. Call it again whenever the data has changed.
 * With `adding`, the one line is not yet in the term. */
void hr_form_show(HrForm *self, GPtrArray *lines, gboolean adding);

/* Saves what is being typed. */
void hr_form_finish(HrForm *self);

/* Saves the row that is being added as it is, or says what it lacks. */
void hr_form_try(HrForm *self);

/* With -1, the first field; in a row that is being added, the first that is empty. */
void hr_form_focus(HrForm *self, int column);

/* The field of a column, if the selected lines can now be changed by typing in it; or NULL. */
HrField *hr_form_get_text_field(HrForm *self, int column);

/* Whether a field holds a value that could not be saved; and going back to the saved one. */
gboolean hr_form_refuses(HrForm *self, int column);
void hr_form_revert(HrForm *self, int column);

/* Shows a row that is edited without being saved: whoever owns the form does that. */
void hr_form_hold(HrForm *self, const HrRow *row);
const HrRow *hr_form_get_held(HrForm *self);

gboolean hr_form_has_error(HrForm *self);
