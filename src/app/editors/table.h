/* The list of a view: it filters and sorts lines, and keeps the selection while they are replaced.
 *
 * Signals:
 *   "selected"   the user has changed the selection
 *   "activated"  by Enter or a double click */
#pragma once

#include "app/editors/view.h"

#define HR_TYPE_TABLE (hr_table_get_type())
G_DECLARE_FINAL_TYPE(HrTable, hr_table, HR, TABLE, GtkWidget)

HrTable *hr_table_new(const HrView *view);

/* Takes the lines. Those that are selected stay in sight even if they no longer pass the filter. */
void hr_table_set_lines(HrTable *self, GPtrArray *lines);
const GPtrArray *hr_table_get_lines(HrTable *self);
guint hr_table_count_shown(HrTable *self);

/* facet is a name in the view's facet column, or "" for any. */
void hr_table_filter(HrTable *self, const char *search, const char *facet, gboolean only_wanting);

/* Sorts by the column at a position, or turns the order round if it does already. */
void hr_table_sort(HrTable *self, int position);

GPtrArray *hr_table_get_selected(HrTable *self); /* from hr_lines_new() */

/* Selects the lines with these ids, filter or not, and says whether there were any. */
gboolean hr_table_select(HrTable *self, const gint64 *ids, int n_ids);

/* If nothing is selected, selects the line where the selection last was. */
void hr_table_select_something(HrTable *self);

/* Selects the line that is so many below the first selected one, as the user would. */
void hr_table_step(HrTable *self, int down);

/* The cursor is the cell of the first selected line in the column at this position. */
int hr_table_get_cursor(HrTable *self);
void hr_table_set_cursor(HrTable *self, int position);
gboolean hr_table_locate_cursor(HrTable *self, graphene_rect_t *bounds);

int hr_table_position_at(HrTable *self, double x, double y); /* or -1 outside the cells */
GtkScrollable *hr_table_get_scrollable(HrTable *self);
