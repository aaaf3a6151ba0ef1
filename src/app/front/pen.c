#include "app/front/pen.h"

#include "adjust/figures.h"
#include "base/i18n.h"

#include <math.h>

#define TEXT_SCALE 0.88
#define MARGIN_SHARE 0.07

HrPen hr_pen_begin(GtkWidget *widget, GtkSnapshot *snapshot)
{
  GtkStyleContext *style = gtk_widget_get_style_context(widget);
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
  HrPen pen = {
      .cr = gtk_snapshot_append_cairo(snapshot, &bounds),
      .layout = gtk_widget_create_pango_layout(widget, NULL),
  };

  gtk_style_context_get_color(style, &pen.ink);
  gtk_style_context_lookup_color(style, "view_bg_color", &pen.paper);
  gtk_style_context_lookup_color(style, "accent_color", &pen.accent);
  pango_layout_set_ellipsize(pen.layout, PANGO_ELLIPSIZE_END);
  pen.line = hr_pen_measure(&pen, "0", HR_TEXT_PLAIN, 0).height;
  return pen;
}

void hr_pen_end(HrPen *pen)
{
  cairo_destroy(pen->cr);
  g_object_unref(pen->layout);
}

void hr_pen_colour(HrPen *pen, const GdkRGBA *colour, double alpha)
{
  cairo_set_source_rgba(pen->cr, colour->red, colour->green, colour->blue, colour->alpha * alpha);
}

graphene_size_t hr_pen_measure(HrPen *pen, const char *text, HrTextStyle style, double width)
{
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  int w, h;

  pango_attr_list_insert(attributes, pango_attr_scale_new(TEXT_SCALE));
  if (style == HR_TEXT_BOLD)
    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
  if (style == HR_TEXT_FAINT)
    pango_attr_list_insert(attributes, pango_attr_foreground_alpha_new(G_MAXUINT16 / 10 * 7));
  pango_layout_set_attributes(pen->layout, attributes);
  pango_layout_set_width(pen->layout, width > 0 ? (int)(width * PANGO_SCALE) : -1);
  pango_layout_set_text(pen->layout, text, -1);
  pango_layout_get_pixel_size(pen->layout, &w, &h);
  return GRAPHENE_SIZE_INIT(w, h);
}

void hr_pen_show(HrPen *pen, double x, double y, double x_anchor, double y_anchor)
{
  PangoRectangle box;

  pango_layout_get_pixel_extents(pen->layout, NULL, &box);
  hr_pen_colour(pen, &pen->ink, 1);
  cairo_move_to(pen->cr, round(x - box.x - box.width * x_anchor), round(y - box.height * y_anchor));
  pango_cairo_show_layout(pen->cr, pen->layout);
  cairo_new_path(pen->cr);
}

double hr_pen_text(HrPen *pen, const char *text, HrTextStyle style, double x, double y,
                   double x_anchor)
{
  graphene_size_t size = hr_pen_measure(pen, text, style, 0);

  hr_pen_show(pen, x, y, x_anchor, 0.5);
  return size.width;
}

void hr_pen_shape(HrPen *pen, int shape, double x, double y, double radius)
{
  static const struct {
    int corners;
    double turn;  /* of the first corner from the top, in turns */
    double notch; /* how far out the middle of a side lies, or 0 for a straight side */
  } shapes[HR_GLYPH_OVERLAY + HR_MAX_OVERLAYS] = {
      [HR_GLYPH_DIAMOND] = {4, 0}, {3, 0}, {4, 0.125}, {3, 0.5}, {5, 0, 0.5},
  };
  int n = 2 * shapes[shape].corners;

  cairo_new_path(pen->cr);
  if (shape == HR_GLYPH_CIRCLE)
    cairo_arc(pen->cr, x, y, radius, 0, 2 * G_PI);
  for (int i = 0; i < n; i++) {
    double angle = 2 * G_PI * (shapes[shape].turn + (double)i / n);
    double reach = 1.3 * radius * (i % 2 == 0 ? 1 : shapes[shape].notch);

    if (reach > 0)
      cairo_line_to(pen->cr, x + reach * sin(angle), y - reach * cos(angle));
  }
  cairo_close_path(pen->cr);
}

void hr_pen_runs_legend(HrPen *pen, HrScene *scene, double x, double y, double width)
{
  int n = (int)scene->overlays->len;

  for (int i = HR_NONE; i < n; i++) {
    const HrOverlay *overlay = i != HR_NONE ? scene->overlays->pdata[i] : NULL;
    graphene_size_t size = hr_pen_measure(pen, overlay != NULL ? overlay->title : _("Last search"),
                                          HR_TEXT_PLAIN, fmax(width / (n + 1) - 24, 1));

    hr_pen_show(pen, x + 16, y, 0, 0.5);
    hr_pen_shape(pen, overlay != NULL ? HR_GLYPH_OVERLAY + i : HR_GLYPH_CIRCLE, x + 6, y, 4.5);
    cairo_set_line_width(pen->cr, 1.2);
    cairo_stroke(pen->cr);
    x += size.width + 28;
  }
}

double hr_round_spacing(double rough)
{
  double power = pow(10, floor(log10(fmax(rough, 0.01))));
  double lead = rough / power;

  return power * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10);
}

HrScale hr_scale_new(HrInterval values, HrInterval pixels, double spacing)
{
  double span = values.to - values.from;
  double margin = span > 0 ? span * MARGIN_SHARE : 2.5;
  HrScale scale = {{values.from - margin, values.to + margin}, pixels};

  if (span < 0)
    return (HrScale){{-1, 1}, pixels};
  scale.spacing = hr_round_spacing((span + 2 * margin) * spacing /
                                   fmax(fabs(pixels.to - pixels.from), spacing));
  /* What is counted in whole numbers gets no ticks between them. */
  if (values.from == floor(values.from) && values.to == floor(values.to))
    scale.spacing = fmax(scale.spacing, 1);
  return scale;
}

double hr_scale_at(const HrScale *scale, double value)
{
  return scale->pixels.from + (scale->pixels.to - scale->pixels.from) *
                                  (value - scale->values.from) /
                                  (scale->values.to - scale->values.from);
}

double hr_scale_value(const HrScale *scale, double pixel)
{
  return hr_scale_at(&(HrScale){scale->pixels, scale->values}, pixel);
}

double hr_pen_numbers_width(HrPen *pen, HrInterval values)
{
  double decimals = values.to - values.from < 10 ? 0.25 : 0;
  g_autofree char *widest = NULL;

  if (values.from > values.to)
    return 0;
  widest = hr_figure_format(ceil(values.to * (1 + MARGIN_SHARE)) + decimals);
  return hr_pen_measure(pen, widest, HR_TEXT_FAINT, 0).width + 10;
}

static void draw_ticks(HrPen *pen, const HrScale *scale, const HrScale *other, gboolean upright)
{
  if (scale->spacing <= 0)
    return;
  for (gint64 i = (gint64)ceil(fmax(scale->values.from, 0) / scale->spacing);
       (double)i * scale->spacing <= scale->values.to; i++) {
    g_autofree char *text = hr_figure_format((double)i * scale->spacing);
    double at = round(hr_scale_at(scale, (double)i * scale->spacing)) + 0.5;

    cairo_move_to(pen->cr, upright ? other->pixels.from : at, upright ? at : other->pixels.from);
    cairo_line_to(pen->cr, upright ? other->pixels.to : at, upright ? at : other->pixels.to);
    hr_pen_colour(pen, &pen->ink, 0.09);
    cairo_stroke(pen->cr);
    if (upright)
      hr_pen_text(pen, text, HR_TEXT_FAINT, other->pixels.from - 6, at, 1);
    else
      hr_pen_text(pen, text, HR_TEXT_FAINT, at, other->pixels.from + 3 + pen->line / 2, 0.5);
  }
}

void hr_pen_grid(HrPen *pen, const HrScale *across, const HrScale *up)
{
  double left = round(across->pixels.from) + 0.5, bottom = round(up->pixels.from) + 0.5;

  cairo_set_line_width(pen->cr, 1);
  draw_ticks(pen, across, up, FALSE);
  draw_ticks(pen, up, across, TRUE);
  cairo_move_to(pen->cr, left, up->pixels.to);
  cairo_line_to(pen->cr, left, bottom);
  cairo_line_to(pen->cr, across->pixels.to, bottom);
  hr_pen_colour(pen, &pen->ink, 0.4);
  cairo_stroke(pen->cr);
}
