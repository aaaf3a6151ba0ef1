/* Drawing that the plot and the progress charts share: text, axes and the shapes of points, in the
 * widget's own font and colours. Charts run left to right in every language. */
#pragma once

#include "app/front/scene.h"

#include <gtk/gtk.h>

typedef struct {
  cairo_t *cr;
  PangoLayout *layout;
  GdkRGBA ink;
  GdkRGBA paper;
  GdkRGBA accent;
  double line; /* the height of a line of text */
} HrPen;

HrPen hr_pen_begin(GtkWidget *widget, GtkSnapshot *snapshot);
void hr_pen_end(HrPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrPen, hr_pen_end)

void hr_pen_colour(HrPen *pen, const GdkRGBA *colour, double alpha);

typedef enum {
  HR_TEXT_PLAIN,
  HR_TEXT_BOLD,
  HR_TEXT_FAINT
} HrTextStyle;

/* Lays text out, cut short at a width unless that is 0, and returns its size. */
graphene_size_t hr_pen_measure(HrPen *pen, const char *text, HrTextStyle style, double width);

/* Draws what was last measured. The anchors run from 0, its left or top edge, to 1. */
void hr_pen_show(HrPen *pen, double x, double y, double x_anchor, double y_anchor);

/* Both in one, centred on y. It returns the width. */
double hr_pen_text(HrPen *pen, const char *text, HrTextStyle style, double x, double y,
                   double x_anchor);

typedef enum {
  HR_GLYPH_CIRCLE,
  HR_GLYPH_DIAMOND,
  HR_GLYPH_OVERLAY, /* and the HR_MAX_OVERLAYS - 1 after it */
} HrGlyph;

/* Makes the shape the current path. */
void hr_pen_shape(HrPen *pen, int shape, double x, double y, double radius);

/* A row that names the present run and each overlay by its shape. */
void hr_pen_runs_legend(HrPen *pen, HrScene *scene, double x, double y, double width);

typedef struct {
  HrInterval values;
  HrInterval pixels;
  double spacing; /* between ticks; 0 for an axis that has none */
} HrScale;

/* Covers the values with a margin, and ticks at round numbers about `spacing` pixels apart. */
HrScale hr_scale_new(HrInterval values, HrInterval pixels, double spacing);
double hr_scale_at(const HrScale *scale, double value);

double hr_scale_value(const HrScale *scale, double pixel);

/* A round number near rough: 1, 2 or 5 times a power of ten, and at least 0.01. */
double hr_round_spacing(double rough);

/* The room that the numbers of an upright axis over these values need. */
double hr_pen_numbers_width(HrPen *pen, HrInterval values);

/* Grid lines and numbers. The upright scale's pixels run from the bottom to the top. */
void hr_pen_grid(HrPen *pen, const HrScale *across, const HrScale *up);
