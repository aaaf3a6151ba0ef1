#include "formats/print/page.h"

#include "formats/print/grid.h"

#include <math.h>
#include <pango/pangocairo.h>

#define PADDING 2.0
#define LINE_WIDTH 0.5
#define NUMBER_SIZE 8
/* Spreadsheet programs set the same text a little wider and taller than Pango does. */
#define SLACK 1.08
/* A longer word is broken, rather than made to widen every column. */
#define LONGEST_WORD_EMS 9

struct _HrTypesetter {
  PangoLayout *layout;
  gboolean right_to_left;
  GHashTable *sizes; /* a text with its style and width -> its size; times and names recur */
};

static double font_size(const HrBox *box)
{
  return box->style.size > 0 ? box->style.size : HR_WORKBOOK_FONT_SIZE;
}

static void set_text(HrTypesetter *typesetter, const HrBox *box, double width, PangoWrapMode wrap)
{
  PangoLayout *layout = typesetter->layout;
  PangoAttrList *attributes = pango_attr_list_new();
  PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);
  PangoAlignment side = typesetter->right_to_left ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT;

  if (!(box->style.flags & HR_STYLE_BOLD))
    bold->end_index = box->bold_bytes;
  pango_attr_list_insert(attributes, bold);
  pango_attr_list_insert(attributes,
                         pango_attr_size_new_absolute(pango_units_from_double(font_size(box))));
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  if (box->style.flags & HR_STYLE_ITALIC)
    pango_attr_list_insert(attributes, pango_attr_style_new(PANGO_STYLE_ITALIC));
  pango_layout_set_text(layout, box->text, -1);
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_width(layout, pango_units_from_double(MAX(width, 1)));
  pango_layout_set_wrap(layout, wrap);
  pango_layout_set_alignment(layout,
                             box->style.flags & HR_STYLE_CENTRE ? PANGO_ALIGN_CENTER : side);
  pango_attr_list_unref(attributes);
}

/* The height at a width, or with a width of 0 the widest word. */
static double measure(HrTypesetter *typesetter, const HrBox *box, double width)
{
  if (*box->text == '\0')
    return 0;

  g_autofree char *key =
      g_strdup_printf("%d %d %x %d %s", pango_units_from_double(width), (int)box->bold_bytes,
                      box->style.flags, pango_units_from_double(font_size(box)), box->text);
  int size = GPOINTER_TO_INT(g_hash_table_lookup(typesetter->sizes, key));
  if (size == 0) {
    set_text(typesetter, box, width, width > 0 ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
    pango_layout_get_size(typesetter->layout, width > 0 ? NULL : &size, width > 0 ? &size : NULL);
    g_hash_table_insert(typesetter->sizes, g_steal_pointer(&key), GINT_TO_POINTER(size));
  }
  return pango_units_to_double(size);
}

static double span(const GArray *sizes, int first, int n)
{
  return hr_sizes_sum(&g_array_index(sizes, double, 0), first, n);
}

/* The column edge nearest to a share of the page's width, from least to most. */
static int edge_near(const HrPrintPage *page, double share, int least, int most)
{
  double wanted = share * span(page->widths, 0, (int)page->widths->len);
  int edge = least;

  while (edge < most && fabs(span(page->widths, 0, edge + 1) - wanted) <
                            fabs(span(page->widths, 0, edge) - wanted))
    edge++;
  return edge;
}

static cairo_rectangle_t box_area(const HrPrintPage *page, const HrBox *box, gboolean right_to_left)
{
  HrRange range = box->range;
  int after = range.column + range.n_columns;

  return (cairo_rectangle_t){
      right_to_left ? span(page->widths, after, (int)page->widths->len - after)
                    : span(page->widths, 0, range.column),
      span(page->heights, 0, range.row),
      span(page->widths, range.column, range.n_columns),
      span(page->heights, range.row, range.n_rows),
  };
}

static void draw_text(HrTypesetter *typesetter, cairo_t *cr, const HrBox *box,
                      cairo_rectangle_t area)
{
  int height = 0;

  set_text(typesetter, box, area.width - 2 * PADDING, PANGO_WRAP_WORD_CHAR);
  pango_layout_get_size(typesetter->layout, NULL, &height);
  cairo_move_to(cr, area.x + PADDING, area.y + (area.height - pango_units_to_double(height)) / 2);
  pango_cairo_show_layout(cr, typesetter->layout);
  cairo_new_path(cr);
}

static void draw_boxes(const HrPrintPage *page, HrTypesetter *typesetter, cairo_t *cr)
{
  for (guint i = 0; i < page->boxes->len; i++) {
    const HrBox *box = &g_array_index(page->boxes, HrBox, i);
    cairo_rectangle_t area = box_area(page, box, typesetter->right_to_left);
    guint32 fill = box->style.fill;
    if (fill == 0)
      continue;
    cairo_set_source_rgb(cr, (fill >> 16) / 255.0, (fill >> 8 & 0xFF) / 255.0,
                         (fill & 0xFF) / 255.0);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_fill(cr);
  }

  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_set_line_width(cr, LINE_WIDTH);
  for (guint i = 0; i < page->boxes->len; i++) {
    const HrBox *box = &g_array_index(page->boxes, HrBox, i);
    cairo_rectangle_t area = box_area(page, box, typesetter->right_to_left);
    if (box->style.flags & HR_STYLE_BOX) {
      cairo_rectangle(cr, area.x, area.y, area.width, area.height);
      cairo_stroke(cr);
    }
    if (*box->text != '\0')
      draw_text(typesetter, cr, box, area);
  }
}

static void clear_box(gpointer box)
{
  g_free(((HrBox *)box)->text);
}

HrTypesetter *hr_typesetter_new(gboolean right_to_left)
{
  HrTypesetter *typesetter = g_new0(HrTypesetter, 1);
  PangoFontMap *fonts = pango_cairo_font_map_new();
  PangoContext *context = pango_font_map_create_context(fonts);
  PangoFontDescription *font = pango_font_description_new();
  cairo_font_options_t *unhinted = cairo_font_options_create();

  /* Unhinted text measures the same at every scale. */
  cairo_font_options_set_hint_metrics(unhinted, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(unhinted, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options(context, unhinted);
  pango_context_set_round_glyph_positions(context, FALSE);
  pango_context_set_base_dir(context, right_to_left ? PANGO_DIRECTION_RTL : PANGO_DIRECTION_LTR);
  pango_font_description_set_family_static(font, HR_WORKBOOK_FONT ",sans-serif");
  pango_font_description_set_absolute_size(font, HR_WORKBOOK_FONT_SIZE * PANGO_SCALE);
  pango_context_set_font_description(context, font);

  typesetter->layout = pango_layout_new(context);
  pango_layout_set_auto_dir(typesetter->layout, FALSE);
  typesetter->right_to_left = right_to_left;
  typesetter->sizes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  pango_font_description_free(font);
  cairo_font_options_destroy(unhinted);
  g_object_unref(context);
  g_object_unref(fonts);
  return typesetter;
}

void hr_typesetter_free(HrTypesetter *typesetter)
{
  g_object_unref(typesetter->layout);
  g_hash_table_unref(typesetter->sizes);
  g_free(typesetter);
}

double hr_box_least_width(HrTypesetter *typesetter, const HrBox *box)
{
  double word = measure(typesetter, box, 0);

  return ceil(MIN(word, LONGEST_WORD_EMS * font_size(box)) * SLACK) + 2 * PADDING;
}

double hr_box_height(HrTypesetter *typesetter, const HrBox *box, double width)
{
  return measure(typesetter, box, MAX((width - 2 * PADDING) / SLACK, 1)) * SLACK + PADDING;
}

HrPrintPage *hr_print_page_new(const char *name, const double *widths, int n_columns)
{
  HrPrintPage *page = g_new0(HrPrintPage, 1);

  page->name = g_strdup(name);
  page->owner.index = HR_NONE;
  page->widths = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), widths, n_columns);
  page->heights = g_array_new(FALSE, FALSE, sizeof(double));
  page->boxes = g_array_new(FALSE, FALSE, sizeof(HrBox));
  g_array_set_clear_func(page->boxes, clear_box);
  return page;
}

void hr_print_page_free(HrPrintPage *page)
{
  g_array_unref(page->widths);
  g_array_unref(page->heights);
  g_array_unref(page->boxes);
  g_free(page->name);
  g_free(page);
}

GPtrArray *hr_print_pages_new(void)
{
  return g_ptr_array_new_with_free_func((GDestroyNotify)hr_print_page_free);
}

int hr_print_page_add_row(HrPrintPage *page, double height)
{
  g_array_append_val(page->heights, height);
  return (int)page->heights->len - 1;
}

void hr_print_page_add_box(HrPrintPage *page, const HrBox *box)
{
  HrBox copy = *box;

  copy.text = g_strdup(box->text);
  copy.style.flags |= HR_STYLE_WRAP;
  g_array_append_val(page->boxes, copy);
}

void hr_print_page_flow(HrPrintPage *page, HrTypesetter *typesetter, const HrBox *boxes, int n,
                        int across)
{
  int n_columns = (int)page->widths->len;
  int row = 0;
  int column = 0;

  across = MIN(across, n_columns);
  for (int i = 0; i < n; i++) {
    int place = i % across;
    if (place == 0) {
      row = hr_print_page_add_row(page, 0);
      column = 0;
    }

    int end = across == n_columns ? column + 1
                                  : edge_near(page, (place + 1.0) / across, column + 1,
                                              n_columns - (across - place - 1));
    HrBox box = boxes[i];
    box.range = (HrRange){row, column, 1, end - column};
    hr_print_page_add_box(page, &box);

    double need = hr_box_height(typesetter, &box, span(page->widths, column, end - column));
    double *height = &g_array_index(page->heights, double, row);
    *height = MAX(*height, need);
    column = end;
  }
}

void hr_print_page_add_line(HrPrintPage *page, HrTypesetter *typesetter, const char *text,
                            HrStyle style)
{
  if (*text != '\0')
    hr_print_page_flow(page, typesetter, &(HrBox){.text = (char *)text, .style = style}, 1, 1);
}

double hr_print_page_height(const HrPrintPage *page)
{
  return span(page->heights, 0, (int)page->heights->len);
}

void hr_print_page_draw(const HrPrintPage *page, HrTypesetter *typesetter, cairo_t *cr,
                        double width, double height, int number, int n_pages)
{
  double own_width = span(page->widths, 0, (int)page->widths->len);
  double scale = MIN((width - 2 * HR_WORKBOOK_MARGIN) / own_width,
                     (height - 2 * HR_WORKBOOK_MARGIN) / hr_print_page_height(page));

  cairo_save(cr);
  cairo_translate(cr, (width - scale * own_width) / 2, HR_WORKBOOK_MARGIN);
  cairo_scale(cr, scale, scale);
  draw_boxes(page, typesetter, cr);
  cairo_restore(cr);

  g_autofree char *text = g_strdup_printf("%d/%d", number, n_pages);
  HrBox box = {.text = text, .style = {HR_STYLE_CENTRE, .size = NUMBER_SIZE}};
  cairo_set_source_rgb(cr, 0, 0, 0);
  draw_text(typesetter, cr, &box,
            (cairo_rectangle_t){0, height - HR_WORKBOOK_MARGIN, width, 2 * NUMBER_SIZE});
}
