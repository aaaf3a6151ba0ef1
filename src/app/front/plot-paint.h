/* The picture of the plot. */
#pragma once

#include "app/front/pen.h"

/* Where the values fall in the widget. */
typedef struct {
  HrScale across;
  HrScale up;
  HrInterval colours;
} HrPlotFrame;

/* hovered may be NULL. */
HrPlotFrame hr_plot_paint(HrPen *pen, HrScene *scene, const HrPlotPoint *hovered, int width,
                          int height);

/* FALSE for a point that lacks a value on one of the axes. */
gboolean hr_plot_locate(const HrPlotFrame *frame, HrScene *scene, const HrPlotPoint *plotted,
                        graphene_point_t *at);
