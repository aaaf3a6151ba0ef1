/* A view is one tab of a page: a list of lines, and a form for the rows behind them. Both follow
 * from the sheet table; a view only says what is listed and what is special about its sheet. */
#pragma once

#include "app/shell/workspace.h"

#include <gtk/gtk.h>

#define HR_MAX_LIST_COLUMNS 7
#define HR_COMPUTED (-1)

/* Counted references; it holds until the data changes. */
typedef struct {
  gint64 id;  /* the same for this line after an edit */
  HrRow *row; /* what the form edits; if the data lacks it, the first edit adds it */
  char *texts[HR_MAX_LIST_COLUMNS];
  char *heading;    /* over the form; NULL for the name of the row */
  char *summary;    /* under the heading, or NULL */
  gboolean wanting; /* see HrView.wanting */
  int index;        /* for the view's own use */
  char *key;        /* for searching; made when first needed */
  int rank;         /* in the last search */
} HrLine;

/* A button in the form. lines are the selected HrLine. */
typedef struct {
  const char *label;
  gboolean (*applies)(const HrTerm *term, const GPtrArray *lines); /* NULL for always */
  void (*run)(GtkWidget *from, HrWorkspace *workspace, const GPtrArray *lines);
} HrViewAction;

typedef struct {
  int column;        /* of the sheet, or HR_COMPUTED */
  int characters;    /* its natural width; 0 ends the list */
  const char *title; /* NULL for that of the sheet's column */
} HrViewColumn;

/* All texts are untranslated. */
typedef struct _HrView HrView;
struct _HrView {
  HrSheet sheet;
  const char *title;
  const char *empty_title;
  const char *about; /* what belongs here, shown while nothing is selected */
  HrViewColumn columns[HR_MAX_LIST_COLUMNS + 1];
  guint hidden;             /* a bit for each column that the form leaves out */
  guint inherited;          /* a bit for each column that the next new row takes from the last */
  int facet;                /* a column whose names narrow the list, or 0 */
  const char *wanting;      /* the label of a filter for lines that lack something, or NULL */
  gboolean paints;          /* the form has a week grid */
  gboolean extra;           /* its tab stays under More until the term has such rows */
  const char *set_up_label; /* of a button that adds many rows at once, or NULL */
  void (*set_up)(GtkWidget *from, HrWorkspace *workspace);
  const HrViewAction *actions; /* ends with a NULL label */

  /* All of these may be NULL. A view that makes its own lines has no Add and Delete. */
  void (*list)(const HrView *view, const HrTerm *term, GPtrArray *lines);
  void (*compute)(const HrTerm *term, HrLine *line);
  gboolean (*uses)(const HrRow *row, int column);
  gboolean (*needs)(const HrRow *row, int column); /* an extra column, so it is not under More */
  /* What a row would do, which need not be in the term yet. It stands under the fields. */
  char *(*describe)(HrWorkspace *workspace, const HrRow *row);
  /* Completes or refuses a row whose cell has just been set. */
  gboolean (*adjust)(HrData *data, HrRow **row, int column, GError **error);
};

extern const HrView hr_week_view, hr_slots_view, hr_holidays_view, hr_travel_view, hr_suites_view,
    hr_availability_view, hr_details_view, hr_rooms_view, hr_teachers_view, hr_designations_view,
    hr_preferences_view, hr_sections_view, hr_enrolments_view, hr_allotments_view, hr_courses_view,
    hr_patterns_view, hr_parts_view, hr_series_view, hr_loads_view, hr_singles_view, hr_pins_view,
    hr_assignments_view, hr_rules_view, hr_objectives_view;

/* An array of HrLine that holds a reference to each. */
GPtrArray *hr_lines_new(void);
GPtrArray *hr_lines_of(const HrView *view, const HrTerm *term);
GPtrArray *hr_lines_rows(const GPtrArray *lines); /* the rows stay the lines' */

/* Adds the line of a row, which it takes, with the texts that are cells. */
HrLine *hr_lines_add(GPtrArray *lines, const HrView *view, HrRow *row);

const char *hr_line_text(const HrLine *line, int position); /* never NULL */
char *hr_line_join(const HrLine *line);                     /* all its texts */

int hr_view_count_columns(const HrView *view);
const char *hr_view_column_title(const HrView *view, int position); /* translated */

/* Shows the tab of a row's sheet on the page of `from`, with the row as one that is being added. */
void hr_editors_start_row(GtkWidget *from, const HrRow *row);
