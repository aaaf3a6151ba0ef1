/* The parts of the Results page. Each follows the scene, and keeps it alive. */
#pragma once

#include "app/front/scene.h"

#include <gtk/gtk.h>

/* The points as points to hover over, click, or walk through with the arrow keys. Dragging sets
 * limits. */
GtkWidget *hr_plot_new(HrScene *scene);
/* In or out around the selected point; 0 steps shows all. */
void hr_plot_zoom(GtkWidget *plot, int steps);

/* The scene's picks, a button each. */
GtkWidget *hr_shortlist_new(HrScene *scene);

/* One objective of the selected timetable, which can be made a limit. */
GtkWidget *hr_value_tile_new(HrScene *scene, int objective);

/* A window with two timetables side by side. other may be NULL. */
void hr_comparison_present(GtkWidget *parent, HrScene *scene, const HrPoint *point,
                           const HrPoint *other);

/* The points as rows that can be sorted by any column. */
GtkWidget *hr_points_table_new(HrScene *scene);

/* Each objective's best value over the time of the search, and of the runs laid over it. */
GtkWidget *hr_history_chart_new(HrScene *scene);

/* For each objective, its axis and its limit. */
GtkWidget *hr_filters_new(HrScene *scene);

/* A button that opens the list of earlier runs, to lay them over the plot. */
GtkWidget *hr_runs_button_new(HrScene *scene);

/* The selected timetable: its values, its weeks and its figures. */
GtkWidget *hr_details_new(HrScene *scene);

/* Why there is no valid timetable, and the fixes. */
GtkWidget *hr_diagnosis_new(HrWorkspace *workspace);

/* The dialog for the time, the method and its options. */
void hr_advanced_present(GtkWidget *parent, HrWorkspace *workspace);
