#include "app/front/plot-paint.h"

#include "adjust/figures.h"
#include "base/i18n.h"

#include <math.h>

#define EDGE 12.0
#define PLAIN_RADIUS 5.5
#define CALLOUT_WIDTH 230
#define LEGEND_STEPS 5

typedef struct {
  HrPen *pen;
  HrScene *scene;
  HrPlotFrame frame;
  GArray *spots;  /* graphene_point_t: the points that are shown */
  GArray *marked; /* likewise: those that want a label */
} Painter;

/* Steps of viridis, from worst to best. Lightness rises along it, so every kind of colour vision
 * reads the same order. */
static GdkRGBA shade(double merit)
{
  static const guint8 stops[][3] = {
      {68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}};
  int last = G_N_ELEMENTS(stops) - 1, i = MIN((int)(merit * last), last - 1);
  double share = merit * last - i;
  float mixed[3];

  for (int c = 0; c < 3; c++)
    mixed[c] = (float)((stops[i][c] + share * (stops[i + 1][c] - stops[i][c])) / 255);
  return (GdkRGBA){mixed[0], mixed[1], mixed[2], 1};
}

/* From 0 for the worst value of the coloured objective to 1 for the best; NAN without one. */
static double merit_of(const Painter *p, double value)
{
  HrInterval range = p->frame.colours;
  double share = range.to > range.from ? (value - range.from) / (range.to - range.from) : 0.5;

  return p->scene->term->objectives[p->scene->axes[HR_AXIS_COLOUR]].most ? share : 1 - share;
}

/* Size repeats what colour says. */
static void draw_dot(Painter *p, int shape, double x, double y, double merit)
{
  HrPen *pen = p->pen;
  GdkRGBA colour = isnan(merit) ? pen->accent : shade(CLAMP(merit, 0, 1));

  hr_pen_shape(pen, shape, x, y, isnan(merit) ? PLAIN_RADIUS : 4 + 3 * CLAMP(merit, 0, 1));
  hr_pen_colour(pen, &colour, shape >= HR_GLYPH_OVERLAY ? 0.45 : 1);
  cairo_fill_preserve(pen->cr);
  hr_pen_colour(pen, &pen->ink, 0.6);
  cairo_set_line_width(pen->cr, shape == HR_GLYPH_DIAMOND ? 2 : 1);
  cairo_stroke(pen->cr);
}

static void draw_point(Painter *p, const HrPlotPoint *plotted, graphene_point_t at)
{
  int coloured = p->scene->axes[HR_AXIS_COLOUR];
  int shape = plotted->apart                ? HR_GLYPH_DIAMOND
              : plotted->overlay != HR_NONE ? HR_GLYPH_OVERLAY + plotted->overlay
                                            : HR_GLYPH_CIRCLE;

  draw_dot(p, shape, at.x, at.y,
           coloured != HR_NONE ? merit_of(p, plotted->values[coloured]) : NAN);
}

static void draw_points(Painter *p)
{
  /* What is outside the limits goes below, then earlier runs, then the rest. */
  for (int layer = 0; layer < 3; layer++) {
    for (guint i = 0; i < p->scene->points->len; i++) {
      const HrPlotPoint *plotted = p->scene->points->pdata[i];
      graphene_point_t at;

      if (layer != (!plotted->shown               ? 0
                    : plotted->overlay != HR_NONE ? 1
                                                  : 2) ||
          !hr_plot_locate(&p->frame, p->scene, plotted, &at) ||
          !graphene_rect_contains_point(&p->frame.area, &at))
        continue;
      if (plotted->shown) {
        draw_point(p, plotted, at);
        g_array_append_val(p->spots, at);
      } else {
        hr_pen_shape(p->pen, HR_GLYPH_CIRCLE, at.x, at.y, 2);
        hr_pen_colour(p->pen, &p->pen->ink, 0.2);
        cairo_fill(p->pen->cr);
      }
    }
  }
}

static void draw_ring(Painter *p, graphene_point_t at, double radius, const GdkRGBA *colour,
                      double thickness)
{
  hr_pen_shape(p->pen, HR_GLYPH_CIRCLE, at.x, at.y, radius);
  hr_pen_colour(p->pen, colour, 1);
  cairo_set_line_width(p->pen->cr, thickness);
  cairo_stroke(p->pen->cr);
}

static void draw_card(HrPen *pen, const graphene_rect_t *box, double opacity)
{
  double x = round(box->origin.x) + 0.5, y = round(box->origin.y) + 0.5, r = 6;
  double w = box->size.width, h = box->size.height;

  cairo_new_path(pen->cr);
  cairo_arc(pen->cr, x + w - r, y + r, r, -G_PI / 2, 0);
  cairo_arc(pen->cr, x + w - r, y + h - r, r, 0, G_PI / 2);
  cairo_arc(pen->cr, x + r, y + h - r, r, G_PI / 2, G_PI);
  cairo_arc(pen->cr, x + r, y + r, r, G_PI, 3 * G_PI / 2);
  cairo_close_path(pen->cr);
  hr_pen_colour(pen, &pen->paper, opacity);
  cairo_fill_preserve(pen->cr);
  hr_pen_colour(pen, &pen->ink, 0.35);
  cairo_set_line_width(pen->cr, 1);
  cairo_stroke(pen->cr);
}

/* A label never leaves the plot, or covers another one or a point that has one. */
static double crowding(const Painter *p, const graphene_rect_t *box)
{
  double cost = graphene_rect_contains_rect(&p->frame.area, box) ? 0 : INFINITY;
  graphene_rect_t around;

  graphene_rect_inset_r(box, -3, -3, &around);
  for (int i = 0; i < p->frame.n_labels; i++)
    if (graphene_rect_intersection(&around, &p->frame.labels[i].box, NULL))
      return INFINITY;
  graphene_rect_inset_r(box, -9, -9, &around);
  for (guint i = 0; i < p->marked->len; i++)
    if (graphene_rect_contains_point(&around, &g_array_index(p->marked, graphene_point_t, i)))
      return INFINITY;
  for (guint i = 0; i < p->spots->len && isfinite(cost); i++)
    cost += graphene_rect_contains_point(&around, &g_array_index(p->spots, graphene_point_t, i));
  return cost;
}

/* Of the places around a point, the near one that hides least. It is empty if there is none. */
static graphene_rect_t find_room(const Painter *p, graphene_point_t at, graphene_size_t size)
{
  graphene_rect_t best = {at};
  double least = INFINITY;

  for (int reach = 18; reach <= 158; reach += 20) {
    for (int turn = 0; turn < 8; turn++) {
      double dx = round(cos(turn * G_PI / 4)), dy = round(sin(turn * G_PI / 4));
      double away = reach / hypot(dx, dy);
      graphene_rect_t box = {{(float)(at.x + dx * away + (dx - 1) * size.width / 2),
                              (float)(at.y + dy * away + (dy - 1) * size.height / 2)},
                             size};
      double cost = crowding(p, &box) + reach / 50.0;

      if (cost < least) {
        least = cost;
        best = box;
      }
    }
  }
  return best;
}

static const char *label_of(const HrPlotPoint *plotted)
{
  return plotted->remarks->len > 0 ? plotted->remarks->str : plotted->apart ? plotted->title : NULL;
}

static gboolean locate_labelled(const Painter *p, const HrPlotPoint *plotted, graphene_point_t *at)
{
  return label_of(plotted) != NULL && plotted->shown &&
         hr_plot_locate(&p->frame, p->scene, plotted, at) &&
         graphene_rect_contains_point(&p->frame.area, at);
}

static void draw_leader(Painter *p, const HrPlotLabel *label)
{
  const HrPlotPoint *plotted = p->scene->points->pdata[label->point];
  const graphene_rect_t *box = &label->box;
  graphene_point_t at;

  hr_plot_locate(&p->frame, p->scene, plotted, &at);

  double x = CLAMP(at.x, box->origin.x + 2, box->origin.x + box->size.width - 2);
  double y = CLAMP(at.y, box->origin.y + 2, box->origin.y + box->size.height - 2);
  double length = fmax(hypot(x - at.x, y - at.y), 1);

  draw_point(p, plotted, at);
  draw_ring(p, at, 9.5, &p->pen->ink, 1.2);
  cairo_move_to(p->pen->cr, at.x + (x - at.x) * 9.5 / length, at.y + (y - at.y) * 9.5 / length);
  cairo_line_to(p->pen->cr, x, y);
  cairo_stroke(p->pen->cr);
}

static void place_labels(Painter *p)
{
  GPtrArray *points = p->scene->points;
  graphene_point_t at;

  for (guint i = 0; i < points->len; i++)
    if (locate_labelled(p, points->pdata[i], &at))
      g_array_append_val(p->marked, at);
  for (guint i = 0; i < points->len && p->frame.n_labels < HR_MAX_LABELS; i++) {
    if (!locate_labelled(p, points->pdata[i], &at))
      continue;

    graphene_size_t size =
        hr_pen_measure(p->pen, label_of(points->pdata[i]), HR_TEXT_PLAIN, CALLOUT_WIDTH);
    HrPlotLabel label = {find_room(p, at, GRAPHENE_SIZE_INIT(size.width + 12, size.height + 4)), i};

    if (label.box.size.width > 0) {
      p->frame.labels[p->frame.n_labels++] = label;
      draw_leader(p, &label);
    }
  }
}

static void draw_labels(Painter *p)
{
  for (const HrPlotLabel *label = p->frame.labels; label < p->frame.labels + p->frame.n_labels;
       label++) {
    hr_pen_measure(p->pen, label_of(p->scene->points->pdata[label->point]), HR_TEXT_PLAIN,
                   CALLOUT_WIDTH);
    draw_card(p->pen, &label->box, 0.92);
    hr_pen_show(p->pen, label->box.origin.x + 6, label->box.origin.y + 2, 0, 0);
  }
}

static void draw_region(Painter *p, graphene_rect_t region, double alpha)
{
  if (!graphene_rect_intersection(&region, &p->frame.area, &region))
    return;
  cairo_rectangle(p->pen->cr, region.origin.x, region.origin.y, region.size.width,
                  region.size.height);
  hr_pen_colour(p->pen, &p->pen->accent, alpha);
  cairo_fill_preserve(p->pen->cr);
  hr_pen_colour(p->pen, &p->pen->accent, 0.6);
  cairo_set_line_width(p->pen->cr, 1);
  cairo_stroke(p->pen->cr);
}

/* The pixels of an axis that are within its limit. Returns whether it has one. */
static gboolean find_within(const Painter *p, HrAxis axis, const HrScale *scale, HrInterval *pixels)
{
  int k = p->scene->axes[axis];

  *pixels = scale->pixels;
  if (k == HR_NONE || isnan(p->scene->limits[k]))
    return FALSE;
  *(p->scene->term->objectives[k].most ? &pixels->from : &pixels->to) =
      hr_scale_at(scale, CLAMP(p->scene->limits[k], scale->values.from, scale->values.to));
  return TRUE;
}

static void draw_limits(Painter *p)
{
  HrInterval x, y;
  gboolean across = find_within(p, HR_AXIS_ACROSS, &p->frame.across, &x);

  if (find_within(p, HR_AXIS_UP, &p->frame.up, &y) || across)
    draw_region(p,
                GRAPHENE_RECT_INIT((float)x.from, (float)y.to, (float)(x.to - x.from),
                                   (float)(y.from - y.to)),
                0.06);
}

static void draw_selection(Painter *p, const HrPlotPoint *plotted)
{
  cairo_t *cr = p->pen->cr;
  graphene_point_t at;

  if (plotted == NULL || !hr_plot_locate(&p->frame, p->scene, plotted, &at) ||
      !graphene_rect_contains_point(&p->frame.area, &at))
    return;
  cairo_move_to(cr, p->frame.across.pixels.from, round(at.y) + 0.5);
  cairo_line_to(cr, round(at.x) + 0.5, round(at.y) + 0.5);
  cairo_line_to(cr, round(at.x) + 0.5, p->frame.up.pixels.from);
  hr_pen_colour(p->pen, &p->pen->accent, 0.7);
  cairo_set_line_width(cr, 1);
  cairo_set_dash(cr, (const double[]){4, 3}, 2, 0);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
  draw_ring(p, at, 7, &p->pen->paper, 8);
  draw_point(p, plotted, at);
  draw_ring(p, at, 11, &p->pen->accent, 3);
}

static char *describe_hovered(HrScene *scene, const HrPlotView *view)
{
  g_autofree char *values = hr_scene_describe_values(scene, view->hovered);
  g_autofree char *more =
      g_strdup_printf(hr_plural("%d more lies here. Click again to reach it.",
                                "%d more lie here. Click again for the next.", view->n_beneath),
                      view->n_beneath);

  return g_strjoin("\n", values, view->n_beneath > 0 ? more : NULL, NULL);
}

static void draw_hover(Painter *p, const HrPlotView *view, int width, int height)
{
  HrPen *pen = p->pen;
  const HrPlotPoint *plotted = view->hovered;
  g_autofree char *values = describe_hovered(p->scene, view);
  graphene_size_t title = hr_pen_measure(pen, plotted->title, HR_TEXT_BOLD, width - 30.0);
  graphene_size_t body = hr_pen_measure(pen, values, HR_TEXT_PLAIN, width - 30.0);
  graphene_rect_t box = {
      .size = {MAX(title.width, body.width) + 20, title.height + body.height + 14}};
  graphene_point_t at;

  if (!hr_plot_locate(&p->frame, p->scene, plotted, &at))
    return;
  box.origin.x = at.x + 16 + box.size.width < (float)width ? at.x + 16 : at.x - 16 - box.size.width;
  box.origin.y = at.y - 12 - box.size.height > 0 ? at.y - 12 - box.size.height : at.y + 12;
  box.origin.x = MAX(box.origin.x, 2);
  box.origin.y = MIN(box.origin.y, (float)height - box.size.height - 2);
  draw_point(p, plotted, at);
  draw_ring(p, at, 10, &pen->accent, 1.5);
  draw_card(pen, &box, 1);
  hr_pen_show(pen, box.origin.x + 10, box.origin.y + 8 + title.height, 0, 0);
  hr_pen_measure(pen, plotted->title, HR_TEXT_BOLD, width - 30.0);
  hr_pen_show(pen, box.origin.x + 10, box.origin.y + 6, 0, 0);
}

/* Along a line from `from` to `to`, with an arrow at the end where values are better. */
static void draw_axis_title(Painter *p, int objective, double from, double to, double y)
{
  HrPen *pen = p->pen;
  g_autofree char *title = hr_scene_objective_title(p->scene, objective);
  gboolean most = p->scene->term->objectives[objective].most;
  double tip = most ? to : from, inward = most ? -1 : 1;
  double hint = 26 + hr_pen_text(pen, _("better"), HR_TEXT_FAINT, tip + 22 * inward, y, most);
  double room = fmax(to - from - hint - 8, 1);
  gboolean fits = hr_pen_measure(pen, title, HR_TEXT_BOLD, 0).width <= room;
  double width = hr_pen_measure(pen, fits ? title : p->scene->term->objectives[objective].name,
                                HR_TEXT_BOLD, room)
                     .width;
  double centre = fmax((to - from) / 2, hint + 8 + width / 2);

  hr_pen_show(pen, tip + centre * inward, y, 0.5, 0.5);
  cairo_move_to(pen->cr, tip + 17 * inward, y);
  cairo_line_to(pen->cr, tip, y);
  cairo_move_to(pen->cr, tip + 5 * inward, y - 4);
  cairo_line_to(pen->cr, tip, y);
  cairo_line_to(pen->cr, tip + 5 * inward, y + 4);
  hr_pen_colour(pen, &pen->ink, 0.7);
  cairo_set_line_width(pen->cr, 1.3);
  cairo_stroke(pen->cr);
}

static void draw_axes(Painter *p, int height)
{
  const HrPlotFrame *frame = &p->frame;
  const int *axes = p->scene->axes;
  double middle = EDGE + p->pen->line / 2;

  hr_pen_grid(p->pen, &frame->across, &frame->up);
  if (axes[HR_AXIS_ACROSS] != HR_NONE)
    draw_axis_title(p, axes[HR_AXIS_ACROSS], frame->across.pixels.from, frame->across.pixels.to,
                    height - middle);
  if (axes[HR_AXIS_UP] != HR_NONE) {
    cairo_save(p->pen->cr);
    cairo_rotate(p->pen->cr, -G_PI / 2);
    draw_axis_title(p, axes[HR_AXIS_UP], -frame->up.pixels.from, -frame->up.pixels.to, middle);
    cairo_restore(p->pen->cr);
  }
}

/* From the right: the worst value, the dots, the best value, and what is left for the title. */
static void draw_colour_legend(Painter *p, double left, double right, double y)
{
  HrPen *pen = p->pen;
  int objective = p->scene->axes[HR_AXIS_COLOUR];
  gboolean most = p->scene->term->objectives[objective].most;
  HrInterval range = p->frame.colours;
  g_autofree char *title = hr_scene_objective_title(p->scene, objective);
  g_autofree char *best = hr_figure_format(most ? range.to : range.from);
  g_autofree char *worst = hr_figure_format(most ? range.from : range.to);
  g_autofree char *best_text = g_strdup_printf(_("best: %s"), best);
  g_autofree char *worst_text = g_strdup_printf(_("worst: %s"), worst);
  double x = right;

  if (range.to > range.from) {
    x -= hr_pen_text(pen, worst_text, HR_TEXT_FAINT, x, y, 1) + 10;
    for (int i = 0; i < LEGEND_STEPS; i++, x -= 16)
      draw_dot(p, HR_GLYPH_CIRCLE, x, y, i / (LEGEND_STEPS - 1.0));
  }
  x -= hr_pen_text(pen, best_text, HR_TEXT_FAINT, x, y, 1) + 12;
  hr_pen_measure(pen, title, HR_TEXT_BOLD, fmax(x - left, 1));
  hr_pen_show(pen, x, y, 1, 0.5);
}

/* What is within the limits, or all if that is nothing; and the limit itself. */
static HrInterval axis_range(HrScene *scene, HrAxis axis)
{
  int k = scene->axes[axis];

  if (k == HR_NONE)
    return (HrInterval){INFINITY, -INFINITY};

  HrInterval range = hr_scene_range(scene, k, TRUE);

  if (range.from > range.to)
    range = hr_scene_range(scene, k, FALSE);
  if (axis == HR_AXIS_COLOUR || range.from > range.to)
    return range;
  return (HrInterval){fmin(range.from, scene->limits[k]), fmax(range.to, scene->limits[k])};
}

HrPlotFrame hr_plot_paint(HrPen *pen, HrScene *scene, const HrPlotView *view, int width, int height)
{
  g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(graphene_point_t));
  g_autoptr(GArray) marked = g_array_new(FALSE, FALSE, sizeof(graphene_point_t));
  Painter p = {pen,
               scene,
               {.whole = {axis_range(scene, HR_AXIS_ACROSS), axis_range(scene, HR_AXIS_UP)}},
               spots,
               marked};
  const HrInterval *covered = view->zoomed ? view->zoom : p.frame.whole;
  HrInterval up = covered[HR_AXIS_UP];
  double left = EDGE + pen->line + 4 + hr_pen_numbers_width(pen, up), right = width - EDGE - 6;
  double top = EDGE, bottom = height - EDGE - 2 * pen->line - 8;

  p.frame.colours = axis_range(scene, HR_AXIS_COLOUR);
  if (p.frame.colours.from <= p.frame.colours.to) {
    draw_colour_legend(&p, EDGE, right, top + pen->line / 2);
    top += pen->line + 8;
  }
  if (scene->overlays->len > 0) {
    hr_pen_runs_legend(pen, scene, left, top + pen->line / 2, right - left);
    top += pen->line + 8;
  }
  p.frame.across = hr_scale_new(covered[HR_AXIS_ACROSS], (HrInterval){left, right}, 80);
  p.frame.up = hr_scale_new(up, (HrInterval){bottom, top}, 60);
  graphene_rect_init(&p.frame.area, (float)left, (float)top, (float)(right - left),
                     (float)(bottom - top));

  draw_axes(&p, height);
  draw_limits(&p);
  draw_points(&p);
  place_labels(&p);
  draw_selection(&p, scene->selected);
  draw_labels(&p);
  if (view->dragging)
    draw_region(&p, view->region, 0.15);
  else if (view->hovered != NULL)
    draw_hover(&p, view, width, height);
  return p.frame;
}

gboolean hr_plot_locate(const HrPlotFrame *frame, HrScene *scene, const HrPlotPoint *plotted,
                        graphene_point_t *at)
{
  int across = scene->axes[HR_AXIS_ACROSS], up = scene->axes[HR_AXIS_UP];

  at->x = (float)hr_scale_at(&frame->across, across != HR_NONE ? plotted->values[across] : 0);
  at->y = (float)hr_scale_at(&frame->up, up != HR_NONE ? plotted->values[up] : 0);
  return isfinite(at->x) && isfinite(at->y);
}
