/* Drawing the part of the board that is in view. */
#include "app/timetable/board-private.h"
#include "app/timetable/hint-words.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/grid.h"

#include <math.h>
#include <string.h>

#define PADDING 3
#define LEAST_TEXT_WIDTH 22
#define NARROW_LINES 4
#define MOST_NAMES_MEASURED 500
#define MOST_TEXTS 5000

typedef struct {
  HrBoard *board;
  const HrBoardLayout *layout;
  GtkSnapshot *snapshot;
  float width;
  float height;
  HrBoardSpan columns; /* in view */
  int first_row;
  int last_row;
  GdkRGBA ink, paper, heading, accent, error, move, swap;
  GdkRGBA colours[HR_N_COLOURS];
} Painter;

static GdkRGBA look_up(GtkWidget *widget, const char *name)
{
  GdkRGBA colour = {0};

  gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
  return colour;
}

static void fill(const Painter *painter, graphene_rect_t area, GdkRGBA colour, float alpha)
{
  colour.alpha *= alpha;
  if (area.size.width > 0 && area.size.height > 0)
    gtk_snapshot_append_color(painter->snapshot, &colour, &area);
}

static void outline(const Painter *painter, graphene_rect_t area, GdkRGBA colour, float width)
{
  GskRoundedRect shape;

  gsk_rounded_rect_init_from_rect(&shape, &area, 0);
  gtk_snapshot_append_border(painter->snapshot, &shape, (float[]){width, width, width, width},
                             (GdkRGBA[]){colour, colour, colour, colour});
}

static void draw_text(const Painter *painter, PangoLayout *text, float x, float y, GdkRGBA colour)
{
  gtk_snapshot_save(painter->snapshot);
  gtk_snapshot_translate(painter->snapshot, &GRAPHENE_POINT_INIT(x, y));
  gtk_snapshot_append_layout(painter->snapshot, text, &colour);
  gtk_snapshot_restore(painter->snapshot);
}

static PangoLayout *text_new(HrBoard *self, const char *text, gsize bold_bytes)
{
  PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  PangoAttribute *bold = pango_attr_weight_new(PANGO_WEIGHT_BOLD);

  bold->end_index = bold_bytes;
  pango_attr_list_insert(attributes, bold);
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  pango_layout_set_attributes(layout, attributes);
  return layout;
}

/* Draws the text in the middle of the area, or says that it does not fit. */
static gboolean draw_centred(const Painter *painter, const char *words, graphene_rect_t area,
                             GdkRGBA colour)
{
  g_autoptr(PangoLayout) text = text_new(painter->board, words, 0);
  int width = 0;
  int height = 0;

  pango_layout_get_pixel_size(text, &width, &height);
  if ((float)width > area.size.width)
    return FALSE;
  draw_text(painter, text, area.origin.x + floorf((area.size.width - (float)width) / 2),
            area.origin.y + floorf((area.size.height - (float)height) / 2), colour);
  return TRUE;
}

static gboolean in_view(const Painter *painter, HrBoardSpan span)
{
  return span.to > painter->columns.from && span.from < painter->columns.to;
}

static graphene_rect_t inside(graphene_rect_t area)
{
  return GRAPHENE_RECT_INIT(area.origin.x + 1, area.origin.y + 1, area.size.width - 1,
                            area.size.height - 2);
}

/* "CSE" above "1101" reads better than "CSE1" above "101". */
static void allow_break_before_digits(GString *label)
{
  gsize at = strcspn(label->str, "0123456789");

  if (at > 0 && at < label->len)
    g_string_insert(label, (gssize)at, "\u200b");
}

/* What does not get a line of its own joins the last. */
static void fit_lines(GString *caption, int most)
{
  for (gsize at = 0; at < caption->len; at++)
    if (caption->str[at] == '\n' && --most <= 0)
      g_string_insert(g_string_erase(caption, (gssize)at, 1), (gssize)at, " · ");
}

/* Each line is cut short, except in a narrow block, where the course takes them all. */
static PangoLayout *block_text(const Painter *painter, const HrBoardRow *row,
                               const HrBoardBlock *block, float width)
{
  HrBoard *self = painter->board;
  PangoLayout *text = g_hash_table_lookup(self->texts, block);
  gsize label_bytes = 0;

  if (text != NULL)
    return text;

  g_autofree char *whole = hr_class_caption(self->layout->timetable, block->class_index,
                                            &block->when, row->owner, 0, &label_bytes);
  g_autoptr(GString) caption = g_string_new(whole);
  gboolean narrow = width < NARROW_LINES * (float)self->line_height;

  if (narrow)
    allow_break_before_digits(g_string_truncate(caption, label_bytes));
  fit_lines(caption, self->lane_height / self->line_height);
  text = text_new(self, caption->str, narrow ? 0 : label_bytes);
  pango_layout_set_width(text, (int)width * PANGO_SCALE);
  pango_layout_set_wrap(text, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
  if (narrow)
    pango_layout_set_height(text, self->lane_height * PANGO_SCALE);
  g_hash_table_insert(self->texts, (gpointer)block, text);
  return text;
}

static void paint_block(const Painter *painter, const HrBoardRow *row, const HrBoardBlock *block)
{
  HrBoard *self = painter->board;
  int c = block->class_index;
  const guint8 *lit = self->related != NULL ? self->related : painter->layout->found;
  gboolean dimmed = lit != NULL && !lit[c];
  graphene_rect_t area = inside(hr_board_area(self, block->span, row->top + block->lane, 1));
  GdkRGBA ink = painter->ink;

  ink.alpha *= dimmed ? 0.55F : 1;
  fill(painter, area, painter->colours[hr_class_colour(painter->layout->timetable->term, c)],
       dimmed ? 0.35F : 1);
  if (area.size.width >= LEAST_TEXT_WIDTH) {
    gtk_snapshot_push_clip(painter->snapshot, &area);
    draw_text(painter, block_text(painter, row, block, area.size.width - PADDING),
              area.origin.x + PADDING - 1, area.origin.y, ink);
    gtk_snapshot_pop(painter->snapshot);
  }
  if (lit != NULL && lit[c])
    outline(painter, area, c == self->state->selected ? painter->ink : painter->accent,
            c == self->state->selected ? 3 : 1);
  if (self->state->troubles->marked[c]) {
    float size = MIN(MIN(area.size.width, area.size.height), (float)self->line_height);
    graphene_rect_t corner = GRAPHENE_RECT_INIT(area.origin.x + area.size.width - size / 2,
                                                area.origin.y, size / 2, size);

    if (self->state->troubles->marked[c] == HR_MARK_CLASH)
      outline(painter, area, painter->error, 2);
    fill(painter, corner, painter->error, 1);
    draw_centred(painter, "!", corner, painter->paper);
  }
}

static void paint_absences(const Painter *painter, const HrBoardRow *row, const HrWishes *wishes)
{
  HrWindows windows = wishes->windows[HR_LEVEL_UNAVAILABLE];

  for (const HrWindow *window = windows.at; window < windows.at + windows.n; window++)
    fill(painter,
         hr_board_area(painter->board,
                       hr_board_span(painter->layout, window->day, window->from, window->to),
                       row->top, row->n_lanes),
         painter->ink, 0.2F);
}

static void paint_row(const Painter *painter, const HrBoardRow *row)
{
  const HrTerm *term = painter->layout->timetable->term;
  HrIndices people = hr_owner_people(term, &row->owner);
  graphene_rect_t area =
      hr_board_area(painter->board, painter->columns, row->top + row->n_lanes, 0);

  if (row->owner.kind == HR_OWNER_ROOM || people.n > 0)
    paint_absences(painter, row,
                   people.n > 0 ? &term->people[people.at[0]].wishes
                                : &term->rooms[row->owner.index].wishes);
  fill(painter, GRAPHENE_RECT_INIT(0, area.origin.y - 1, painter->width, 1), painter->ink, 0.18F);
  for (int i = 0; i < (int)row->blocks->len; i++)
    if (in_view(painter, hr_board_block(row, i)->span))
      paint_block(painter, row, hr_board_block(row, i));
}

static gboolean begins_day(const HrBoardLayout *layout, int column)
{
  return column == 0 ||
         hr_board_column(layout, column - 1)->day != hr_board_column(layout, column)->day;
}

static void paint_columns(const Painter *painter)
{
  for (int i = (int)painter->columns.from; i < (int)ceil(painter->columns.to); i++) {
    graphene_rect_t area =
        hr_board_area(painter->board, (HrBoardSpan){i, i + 1}, 0, painter->layout->n_lanes);

    if (hr_board_column(painter->layout, i)->blocked)
      fill(painter, area, painter->ink, 0.12F);
    area.size.width = 1;
    fill(painter, area, painter->ink, begins_day(painter->layout, i) ? 0.7F : 0.08F);
  }
}

/* The badge lies along the foot of the tab, so that the classes there can still be read. */
static void paint_tab(const Painter *painter, const HrHint *hint, graphene_rect_t area)
{
  g_autofree char *badge = hr_hint_badge(painter->layout->timetable->term, hint, FALSE);
  g_autofree char *brief = hr_hint_badge(painter->layout->timetable->term, hint, TRUE);
  float height = MIN(area.size.height, (float)painter->board->line_height);
  graphene_rect_t foot = GRAPHENE_RECT_INIT(
      area.origin.x, area.origin.y + area.size.height - height, area.size.width, height);
  GdkRGBA white = {1, 1, 1, 1};

  fill(painter, foot, hint->kind == HR_HINT_MOVE ? painter->move : painter->swap, 1);
  if (!draw_centred(painter, badge, foot, white))
    draw_centred(painter, brief, foot, white);
}

static void paint_targets(const Painter *painter, int at)
{
  HrBoard *self = painter->board;
  const HrBoardRow *row = hr_board_row(painter->layout, at);

  for (guint i = 0; i < self->targets->len; i++) {
    const HrBoardTarget *target = &g_array_index(self->targets, HrBoardTarget, i);
    double share = (double)row->n_lanes / target->n_lanes;

    if (in_view(painter, target->tab) && hr_board_hint(self, at, target->start)->n_placements > 0)
      paint_tab(painter, hr_board_hint(self, at, target->start),
                inside(hr_board_area(self, target->tab, row->top + target->lane * share, share)));
  }
  for (guint i = 0; at == self->cursor.row && i < self->targets->len; i++) {
    const HrBoardTarget *target = &g_array_index(self->targets, HrBoardTarget, i);

    if (target->start == self->state->aim)
      outline(painter, hr_board_area(self, target->whole, row->top, row->n_lanes),
              self->state->aimed.kind == HR_HINT_REFUSED ? painter->error : painter->accent, 3);
  }
}

/* A day's name stays in view for as long as any of the day does. */
static void paint_day(const Painter *painter, int column)
{
  const HrBoardLayout *layout = painter->layout;
  int day = hr_board_column(layout, column)->day;
  graphene_rect_t area =
      hr_board_area(painter->board, hr_board_span(layout, day, 0, HR_DAY_MINUTES), 0, 0);
  g_autoptr(PangoLayout) text =
      text_new(painter->board, layout->timetable->term->days[day].name, G_MAXINT);
  float x = MAX(area.origin.x, (float)painter->board->left) + PADDING;

  pango_layout_set_width(text, (int)MAX(area.origin.x + area.size.width - x, 0) * PANGO_SCALE);
  pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
  draw_text(painter, text, x, 1, painter->ink);
  fill(painter, GRAPHENE_RECT_INIT(area.origin.x, 0, 1, (float)painter->board->top), painter->ink,
       0.7F);
}

static void paint_times(const Painter *painter)
{
  float top = (float)painter->board->top;

  for (int i = (int)painter->columns.from; i < (int)ceil(painter->columns.to); i++) {
    graphene_rect_t area = hr_board_area(painter->board, (HrBoardSpan){i, i + 1}, 0, 0);
    int start = hr_board_column(painter->layout, i)->start;
    g_autofree char *clock = hr_clock_format(start);
    g_autofree char *hour = g_strdup_printf("%d", start / 60);

    area = GRAPHENE_RECT_INIT(area.origin.x, top / 2, area.size.width, top / 2);
    if (painter->board->cursor.row != HR_NONE && i == painter->board->cursor.column)
      fill(painter, area, painter->accent, 0.25F);
    if (!draw_centred(painter, clock, area, painter->ink))
      draw_centred(painter, hour, area, painter->ink);
    if (i == (int)painter->columns.from || begins_day(painter->layout, i))
      paint_day(painter, i);
  }
}

static void paint_name(const Painter *painter, int at)
{
  HrBoard *self = painter->board;
  const HrBoardRow *row = hr_board_row(painter->layout, at);
  graphene_rect_t area = hr_board_area(self, painter->columns, row->top, row->n_lanes);
  PangoLayout *text = g_hash_table_lookup(self->texts, row);
  gboolean troubled = FALSE;
  int height = 0;

  if (text == NULL) {
    text = text_new(self, hr_owner_name(painter->layout->timetable->term, row->owner), G_MAXINT);
    pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
    pango_layout_set_wrap(text, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(text, MAX(self->left - 2 * PADDING, 1) * PANGO_SCALE);
    pango_layout_set_height(text, (int)area.size.height * PANGO_SCALE);
    g_hash_table_insert(self->texts, (gpointer)row, text);
  }
  for (int i = 0; i < (int)row->blocks->len; i++)
    troubled |= self->state->troubles->marked[hr_board_block(row, i)->class_index];
  pango_layout_get_pixel_size(text, NULL, &height);
  area = GRAPHENE_RECT_INIT(0, area.origin.y, (float)self->left, area.size.height);
  if (at == self->cursor.row)
    fill(painter, area, painter->accent, 0.25F);
  draw_text(painter, text, PADDING,
            MAX(area.origin.y + floorf((area.size.height - (float)height) / 2), area.origin.y),
            troubled ? painter->error : painter->ink);
  fill(painter, GRAPHENE_RECT_INIT(0, area.origin.y + area.size.height - 1, area.size.width, 1),
       painter->ink, 0.18F);
}

static Painter painter_for(HrBoard *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET(self);
  Painter painter = {
      self,
      self->layout,
      snapshot,
      (float)gtk_widget_get_width(widget),
      (float)gtk_widget_get_height(widget),
      .ink = look_up(widget, "view_fg_color"),
      .paper = look_up(widget, "view_bg_color"),
      .heading = look_up(widget, "window_bg_color"),
      .accent = look_up(widget, "accent_color"),
      .error = look_up(widget, "error_color"),
      .move = look_up(widget, "hint_move_color"),
      .swap = look_up(widget, "hint_swap_color"),
  };

  for (int i = 0; i < HR_N_COLOURS; i++) {
    g_autofree char *name = g_strdup_printf("class_color_%d", i);

    painter.colours[i] = look_up(widget, name);
  }
  painter.columns =
      (HrBoardSpan){hr_board_column_at(self, self->left),
                    MIN(hr_board_column_at(self, painter.width), self->layout->columns->len)};
  painter.first_row = MAX(hr_board_row_at(self->layout, hr_board_lane_at(self, self->top)), 0);
  painter.last_row = hr_board_row_at(
      self->layout, MIN(hr_board_lane_at(self, painter.height), self->layout->n_lanes - 1));
  return painter;
}

void hr_board_paint(GtkWidget *widget, GtkSnapshot *snapshot)
{
  HrBoard *self = HR_BOARD(widget);

  if (self->layout == NULL || self->cursor.row == HR_NONE)
    return;
  if (g_hash_table_size(self->texts) > MOST_TEXTS)
    g_hash_table_remove_all(self->texts);

  Painter painter = painter_for(self, snapshot);
  float left = (float)self->left;
  float top = (float)self->top;

  fill(&painter, GRAPHENE_RECT_INIT(0, 0, painter.width, painter.height), painter.paper, 1);
  paint_columns(&painter);
  for (int row = painter.first_row; row <= painter.last_row; row++) {
    paint_row(&painter, hr_board_row(self->layout, row));
    if (self->targets != NULL && (self->by_room || row == self->cursor.row))
      paint_targets(&painter, row);
  }
  gtk_widget_snapshot_child(widget, self->spots[0], snapshot);

  /* The headings cover what has scrolled under them. */
  fill(&painter, GRAPHENE_RECT_INIT(0, 0, painter.width, top), painter.heading, 1);
  paint_times(&painter);
  fill(&painter, GRAPHENE_RECT_INIT(0, 0, left, painter.height), painter.heading, 1);
  for (int row = painter.first_row; row <= painter.last_row; row++)
    paint_name(&painter, row);
  fill(&painter, GRAPHENE_RECT_INIT(0, 0, left, top), painter.heading, 1);
  fill(&painter, GRAPHENE_RECT_INIT(0, top - 1, painter.width, 1), painter.ink, 0.4F);
  fill(&painter, GRAPHENE_RECT_INIT(left - 1, 0, 1, painter.height), painter.ink, 0.4F);
}

int hr_board_measure_names(HrBoard *self)
{
  const HrBoardLayout *layout = self->layout;
  int n = (int)layout->rows->len;
  int widest = 0;

  for (int i = 0; i < n; i += n / MOST_NAMES_MEASURED + 1) {
    g_autoptr(PangoLayout) text = text_new(
        self, hr_owner_name(layout->timetable->term, hr_board_row(layout, i)->owner), G_MAXINT);
    int width = 0;

    pango_layout_get_pixel_size(text, &width, NULL);
    widest = MAX(widest, width);
  }
  return widest + 4 * PADDING;
}
