/* What the Results page shows: every timetable that is on offer, as a point with its values and
 * labels, and the user's choice of axes, limits and earlier runs. It follows the workspace; the
 * plot, the table and the rest read its fields and follow it.
 *
 * Signals: "changed" (), after which every point may be a new one (the old ones last until it
 * has been handled), and "selected" (). */
#pragma once

#include "adjust/trade-offs.h"
#include "app/shell/workspace-control.h"

#define HR_MAX_OVERLAYS 4

#define HR_TYPE_PLOT_POINT (hr_plot_point_get_type())
G_DECLARE_FINAL_TYPE(HrPlotPoint, hr_plot_point, HR, PLOT_POINT, GObject)

struct _HrPlotPoint {
  GObject parent_instance;

  HrPoint *point;
  double values[HR_MAX_OBJECTIVES]; /* as HrScene.measures says; NAN for one that it lacks */
  int overlay;                      /* in HrScene.overlays, or HR_NONE */
  gboolean apart;                   /* it is of no run that is shown */
  gboolean shown;                   /* it is within the limits */
  char *title;
  GString *remarks; /* "Balanced · In use", or empty */
};

typedef struct {
  gint64 run;
  char *title;
  HrFront *front;
} HrOverlay;

typedef enum {
  HR_AXIS_ACROSS,
  HR_AXIS_UP,
  HR_AXIS_COLOUR,
  HR_N_AXES
} HrAxis;

typedef struct {
  double from;
  double to;
} HrInterval;

#define HR_TYPE_SCENE (hr_scene_get_type())
G_DECLARE_FINAL_TYPE(HrScene, hr_scene, HR, SCENE, GObject)

struct _HrScene {
  GObject parent_instance;

  HrWorkspace *workspace;
  HrTerm *term;          /* whose objectives are shown */
  GPtrArray *points;     /* HrPlotPoint */
  HrPlotPoint *selected; /* or NULL */
  GPtrArray *overlays;   /* HrOverlay */
  int axes[HR_N_AXES];   /* objectives, or HR_NONE */
  HrFigureUnit measures[HR_MAX_OBJECTIVES];
  double limits[HR_MAX_OBJECTIVES]; /* the worst value that is wanted, or NAN */
  GArray *picks;        /* HrPick, of what is within the limits; their points are in `points` */
  HrPlotPoint *attempt; /* in points but not shown, if the last search failed; else NULL */
  HrFront *earlier;     /* the last front that was valid, which is then shown; or NULL */
  gint64 earlier_than;  /* the run that it was looked up for */
  gboolean has_stray;   /* a point exists only because it is selected */
};

HrScene *hr_scene_new(HrWorkspace *workspace);

/* The objective that was on the axis takes the other's place. HR_N_AXES takes it off the plot. */
void hr_scene_place(HrScene *self, int objective, HrAxis axis);
HrAxis hr_scene_axis_of(HrScene *self, int objective); /* or HR_N_AXES */
/* NAN is no limit. The second gives the limits for a search, and their number. */
void hr_scene_limit(HrScene *self, int objective, double value);
int hr_scene_get_limits(HrScene *self, HrLimit *limits);
void hr_scene_clear_limits(HrScene *self);

/* Lays a stored run over the plot, or takes it away. */
void hr_scene_toggle_overlay(HrScene *self, gint64 run, const char *title);
gboolean hr_scene_has_overlay(HrScene *self, gint64 run);

/* Over all points, or those within the limits; from is above to if there are none. */
HrInterval hr_scene_range(HrScene *self, int objective, gboolean shown_only);

/* The objective of another term that has the same name, or HR_NONE. */
int hr_scene_match(HrScene *self, int objective, const HrTerm *term);

/* "Student hours (hours a week for a student)" */
char *hr_scene_objective_title(HrScene *self, int objective);

/* A value as text, with a dash for one that is missing. */
char *hr_plot_point_value(const HrPlotPoint *plotted, int objective);

/* A line for each objective. */
char *hr_scene_describe_values(HrScene *self, const HrPlotPoint *plotted);

/* Keeps the scene alive for as long as the object, and returns it. */
HrScene *hr_scene_attach(HrScene *self, gpointer object);
HrScene *hr_scene_of(gpointer object);
