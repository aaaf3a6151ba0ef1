/* The input for one column of a sheet. What it is made of follows from the column: an entry, with
 * a list to pick from if there is one, a row of toggles, a tick box, or a button that opens a list.
 *
 * Signals:
 *   "edited"    the user has finished a change; hr_field_read() gives it
 *   "entered"   by Enter, after any "edited"
 *   "reverted"  by Escape */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

#define HR_TYPE_FIELD (hr_field_get_type())
G_DECLARE_FINAL_TYPE(HrField, hr_field, HR, FIELD, GtkBox)

/* One in a sentence is as narrow as its value. */
HrField *hr_field_new(HrWorkspace *workspace, HrSheet sheet, int column, gboolean in_sentence);

int hr_field_get_column(HrField *self);

/* Shows the cell of a row, or with `mixed` that the rows differ. What is being typed is dropped. */
void hr_field_show(HrField *self, const HrRow *row, gboolean mixed);

/* Gives the row that offers are for, and leaves the text as it is. */
void hr_field_set_row(HrField *self, const HrRow *row);

gboolean hr_field_is_typing(HrField *self);

/* Emits "edited" if something has been typed. */
void hr_field_finish(HrField *self);

/* NULL unless the field is one to type in. The two calls after it are only for such a field. */
const char *hr_field_get_text(HrField *self);

/* As if the text had been typed and the field left. */
void hr_field_enter(HrField *self, const char *text);

/* See hr_cell_complete(). */
char *hr_field_complete(HrField *self, const char *text);

char *hr_field_read(HrField *self, GError **error);

/* NULL for none. The caller shows the text; this marks the field and tells a screen reader. */
void hr_field_set_error(HrField *self, const char *text);
