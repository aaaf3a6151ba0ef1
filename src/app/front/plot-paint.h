/* The picture of the plot. */
#pragma once

#include "app/front/pen.h"

#define HR_MAX_LABELS 24

typedef struct {
  graphene_rect_t box;
  guint point; /* in HrScene.points */
} HrPlotLabel;

/* Where the values fall in the widget. */
typedef struct {
  HrScale across;
  HrScale up;
  HrInterval colours;
  HrInterval whole[2]; /* what the two axes cover without zoom */
  graphene_rect_t area;
  HrPlotLabel labels[HR_MAX_LABELS];
  int n_labels;
} HrPlotFrame;

/* What the user is doing to the plot. */
typedef struct {
  const HrPlotPoint *hovered; /* or NULL */
  int n_beneath;              /* the other points that lie on it */
  gboolean zoomed;
  HrInterval zoom[2]; /* across and up */
  gboolean dragging;
  graphene_rect_t region;
} HrPlotView;

HrPlotFrame hr_plot_paint(HrPen *pen, HrScene *scene, const HrPlotView *view, int width,
                          int height);

/* FALSE for a point that lacks a value on one of the axes. */
gboolean hr_plot_locate(const HrPlotFrame *frame, HrScene *scene, const HrPlotPoint *plotted,
                        graphene_point_t *at);
