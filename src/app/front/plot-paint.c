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
  graphene_rect_t area;
  GArray *spots; /* graphene_point_t: the points that are shown */
  GArray *taken; /* graphene_rect_t: the callouts so far */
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
  /* What is filtered out goes below, then earlier runs, then the rest. */
  for (int layer = 0; layer < 3; layer++) {
    for (guint i = 0; i < p->scene->points->len; i++) {
      const HrPlotPoint *plotted = p->scene->points->pdata[i];
      graphene_point_t at;

      if (layer != (!plotted->shown               ? 0
                    : plotted->overlay != HR_NONE ? 1
                                                  : 2) ||
          !hr_plot_locate(&p->frame, p->scene, plotted, &at) ||
          !graphene_rect_contains_point(&p->area, &at))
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

static double crowding(const Painter *p, const graphene_rect_t *box)
{
  double cost = graphene_rect_contains_rect(&p->area, box) ? 0 : 1000;
  graphene_rect_t around;

  graphene_rect_inset_r(box, -6, -6, &around);
  for (guint i = 0; i < p->taken->len; i++)
    if (graphene_rect_intersection(box, &g_array_index(p->taken, graphene_rect_t, i), NULL))
      cost += 100;
  for (guint i = 0; i < p->spots->len; i++)
    cost += graphene_rect_contains_point(&around, &g_array_index(p->spots, graphene_point_t, i));
  return cost;
}

/* Of the places around a point, the near one that hides least. */
static graphene_rect_t find_room(const Painter *p, graphene_point_t at, graphene_size_t size)
{
  graphene_rect_t best = {at, size};
  double least = INFINITY;

  for (int reach = 18; reach <= 98; reach += 20) {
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

static void draw_callout(Painter *p, const HrPlotPoint *plotted)
{
  HrPen *pen = p->pen;
  const char *text = plotted->remarks->len > 0 ? plotted->remarks->str
                     : plotted->apart          ? plotted->title
                                               : NULL;
  graphene_point_t at;
  graphene_size_t size;
  graphene_rect_t box;
  double x, y, length;

  if (text == NULL || !plotted->shown || !hr_plot_locate(&p->frame, p->scene, plotted, &at))
    return;
  size = hr_pen_measure(pen, text, HR_TEXT_PLAIN, CALLOUT_WIDTH);
  box = find_room(p, at, GRAPHENE_SIZE_INIT(size.width + 12, size.height + 4));
  g_array_append_val(p->taken, box);

  x = CLAMP(at.x, box.origin.x + 2, box.origin.x + box.size.width - 2);
  y = CLAMP(at.y, box.origin.y + 2, box.origin.y + box.size.height - 2);
  length = fmax(hypot(x - at.x, y - at.y), 1);
  draw_point(p, plotted, at);
  draw_ring(p, at, 9.5, &pen->ink, 1.2);
  cairo_move_to(pen->cr, at.x + (x - at.x) * 9.5 / length, at.y + (y - at.y) * 9.5 / length);
  cairo_line_to(pen->cr, x, y);
  cairo_stroke(pen->cr);
  draw_card(pen, &box, 0.92);
  hr_pen_show(pen, box.origin.x + 6, box.origin.y + 2, 0, 0);
}

static void draw_selection(Painter *p, const HrPlotPoint *plotted)
{
  cairo_t *cr = p->pen->cr;
  graphene_point_t at;

  if (plotted == NULL || !hr_plot_locate(&p->frame, p->scene, plotted, &at) ||
      !graphene_rect_contains_point(&p->area, &at))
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

static void draw_hover(Painter *p, const HrPlotPoint *plotted, int width, int height)
{
  HrPen *pen = p->pen;
  g_autofree char *values = hr_scene_describe_values(p->scene, plotted);
  graphene_size_t title = hr_pen_measure(pen, plotted->title, HR_TEXT_BOLD, width / 2.0);
  graphene_size_t body = hr_pen_measure(pen, values, HR_TEXT_PLAIN, width / 2.0);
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
  hr_pen_measure(pen, plotted->title, HR_TEXT_BOLD, width / 2.0);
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
  double width = hr_pen_measure(pen, title, HR_TEXT_BOLD, fmax(to - from - hint - 8, 1)).width;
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

static HrInterval axis_range(HrScene *scene, HrAxis axis, gboolean shown_only)
{
  HrInterval none = {INFINITY, -INFINITY};

  return scene->axes[axis] != HR_NONE ? hr_scene_range(scene, scene->axes[axis], shown_only) : none;
}

HrPlotFrame hr_plot_paint(HrPen *pen, HrScene *scene, const HrPlotPoint *hovered, int width,
                          int height)
{
  g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(graphene_point_t));
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(graphene_rect_t));
  Painter p = {pen, scene, .spots = spots, .taken = taken};
  HrInterval up = axis_range(scene, HR_AXIS_UP, TRUE);
  double left = EDGE + pen->line + 4 + hr_pen_numbers_width(pen, up), right = width - EDGE - 6;
  double top = EDGE, bottom = height - EDGE - 2 * pen->line - 8;

  p.frame.colours = axis_range(scene, HR_AXIS_COLOUR, FALSE);
  if (p.frame.colours.from <= p.frame.colours.to) {
    draw_colour_legend(&p, EDGE, right, top + pen->line / 2);
    top += pen->line + 8;
  }
  if (scene->overlays->len > 0) {
    hr_pen_runs_legend(pen, scene, left, top + pen->line / 2, right - left);
    top += pen->line + 8;
  }
  p.frame.across =
      hr_scale_new(axis_range(scene, HR_AXIS_ACROSS, TRUE), (HrInterval){left, right}, 80);
  p.frame.up = hr_scale_new(up, (HrInterval){bottom, top}, 60);
  graphene_rect_init(&p.area, (float)left, (float)top, (float)(right - left),
                     (float)(bottom - top));

  draw_axes(&p, height);
  draw_points(&p);
  for (guint i = 0; i < scene->points->len; i++)
    draw_callout(&p, scene->points->pdata[i]);
  draw_selection(&p, scene->selected);
  if (hovered != NULL)
    draw_hover(&p, hovered, width, height);
  if (spots->len == 0 && scene->points->len > 0)
    hr_pen_text(pen, _("No timetable passes the filters."), HR_TEXT_PLAIN, (left + right) / 2,
                (top + bottom) / 2, 0.5);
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
