/* Completing a name as a spreadsheet does: the rest appears selected, so typing on replaces it. */
#pragma once

#include <gtk/gtk.h>

/* What to put after the text, or NULL. */
typedef char *(*HrCompleteFunc)(gpointer owner, const char *text);

/* Completes what is typed at the end of the entry, which its owner outlives. */
void hr_entry_complete_with(GtkEntry *entry, HrCompleteFunc complete, gpointer owner);

/* Selects the text from a character to its end, also just after it has been changed. */
void hr_editable_select_from(GtkEditable *editable, int start);
