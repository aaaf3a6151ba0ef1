/* The list model holds only empty slots, one for each line in sight, and cells take their text by
 * position. An edit or a search then changes texts; replacing items would make GTK build some
 * hundreds of rows anew, and lose the focus and the scroll position. */
#include "app/editors/table.h"

#include "app/editors/offers.h"
#include "app/editors/sieve.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"

#define NARROW 8 /* characters; a wider column shares the room that is left */
#define WRAPPING 45

/* GTK makes the widgets of some 200 lines at once, in sight or not. It is given a few at each
 * frame, so that a long list shows at once. */
#define LINES_AT_ONCE 20
#define LINES_WITH_WIDGETS 240

struct _HrTable {
  GtkWidget parent_instance;
  GtkColumnView *columns;
  GListStore *slots;
  GtkSelectionModel *selection;
  GHashTable *cells[HR_MAX_LIST_COLUMNS]; /* the GtkListItem that are bound */
  guint characters[HR_MAX_LIST_COLUMNS];
  GPtrArray *lines;
  GPtrArray *shown;
  HrSieve sieve;
  int cursor;   /* the position of the column whose cell is marked in the first selected line */
  guint growth; /* the tick callback that adds slots, or 0 */
  guint last_position;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE(HrTable, hr_table, GTK_TYPE_WIDGET)

static guint selected_signal;
static guint activated_signal;

static GtkWidget *row_widget(GtkListItem *item)
{
  GtkWidget *cell = gtk_widget_get_parent(gtk_list_item_get_child(item));

  return cell != NULL ? gtk_widget_get_parent(cell) : NULL;
}

/* A text that runs against the window would otherwise sit at the far side of its column. A mark
 * gives the line the window's direction, and an isolate lets the text keep its own. */
static void set_aligned_text(GtkWidget *label, const char *text)
{
  const gunichar first_strong_isolate = 0x2068;
  gboolean mirrored = gtk_widget_get_direction(label) == GTK_TEXT_DIR_RTL;
  g_autoptr(GString) marked = g_string_new(text);

  if (mirrored || !g_str_is_ascii(text)) {
    g_string_prepend_unichar(marked, first_strong_isolate);
    g_string_prepend(marked, mirrored ? "\u200F" : "\u200E");
  }
  gtk_inscription_set_text(GTK_INSCRIPTION(label), marked->str);
}

static void set_look(GtkWidget *widget, const char *look, gboolean on)
{
  if (on)
    gtk_widget_add_css_class(widget, look);
  else
    gtk_widget_remove_css_class(widget, look);
}

/* The style sheet shows it only in a selected line. */
static void mark_cursor(HrTable *self, GtkListItem *item, int position)
{
  GtkWidget *cell = gtk_widget_get_parent(gtk_list_item_get_child(item));

  if (cell != NULL)
    set_look(cell, "cursor", position == self->cursor);
}

static void fill_cell(HrTable *self, GtkListItem *item, int position)
{
  GtkWidget *label = gtk_list_item_get_child(item);
  guint at = gtk_list_item_get_position(item);

  if (at >= self->shown->len)
    return;

  const HrLine *line = self->shown->pdata[at];
  set_aligned_text(label, hr_line_text(line, position));
  set_look(label, "wanting",
           self->sieve.view->columns[position].column == HR_TEACHING_TEACHERS &&
               self->sieve.view == &hr_series_view && line->wanting);
  if (position == 0 && row_widget(item) != NULL) {
    g_autofree char *name = hr_line_join(line);
    hr_widget_set_name(row_widget(item), name);
  }
}

static int position_of(gpointer object)
{
  return GPOINTER_TO_INT(g_object_get_data(object, "position"));
}

static gboolean on_tooltip(GtkInscription *label, int x, int y, gboolean keyboard, GtkTooltip *tip)
{
  const char *text = gtk_inscription_get_text(label);
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(label), text);
  int width = 0;

  pango_layout_get_pixel_size(layout, &width, NULL);
  gtk_tooltip_set_text(tip, text);
  return width >
         gtk_widget_get_width(GTK_WIDGET(label)) * (int)gtk_inscription_get_min_lines(label);
}

static void on_setup(GObject *factory, GtkListItem *item, HrTable *self)
{
  guint characters = self->characters[position_of(factory)];
  guint lines = self->sieve.view->columns[0].characters > WRAPPING ? 2 : 1;
  GtkWidget *label = g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", MIN(characters, 4),
                                  "nat-chars", characters, "min-lines", lines, "nat-lines", lines,
                                  "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "valign",
                                  GTK_ALIGN_CENTER, "has-tooltip", TRUE, NULL);

  g_signal_connect(label, "query-tooltip", G_CALLBACK(on_tooltip), NULL);
  g_object_set_data(G_OBJECT(label), "position", GINT_TO_POINTER(position_of(factory)));
  gtk_list_item_set_child(item, label);
}

static void on_bind(GObject *factory, GtkListItem *item, HrTable *self)
{
  g_hash_table_add(self->cells[position_of(factory)], item);
  fill_cell(self, item, position_of(factory));
  mark_cursor(self, item, position_of(factory));
}

static void on_unbind(GObject *factory, GtkListItem *item, HrTable *self)
{
  g_hash_table_remove(self->cells[position_of(factory)], item);
}

static GHashTable *ids_new(void)
{
  return g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
}

static GHashTable *selected_ids(HrTable *self)
{
  g_autoptr(GPtrArray) lines = hr_table_get_selected(self);
  GHashTable *ids = ids_new();

  for (guint i = 0; i < lines->len; i++)
    g_hash_table_add(ids, g_memdup2(&((HrLine *)lines->pdata[i])->id, sizeof(gint64)));
  return ids;
}

static guint count_slots(HrTable *self)
{
  return g_list_model_get_n_items(G_LIST_MODEL(self->slots));
}

static void resize_slots(HrTable *self, guint wanted)
{
  guint n = count_slots(self);
  guint kept = MIN(n, wanted);
  g_autoptr(GPtrArray) added = g_ptr_array_new_with_free_func(g_object_unref);

  while (kept + added->len < wanted)
    g_ptr_array_add(added, g_object_new(G_TYPE_OBJECT, NULL));
  if (n != wanted)
    g_list_store_splice(self->slots, kept, n - kept, added->pdata, added->len);
}

static gboolean grow(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  HrTable *self = HR_TABLE(widget);
  guint n = count_slots(self) + LINES_AT_ONCE;

  resize_slots(self, n < LINES_WITH_WIDGETS ? MIN(n, self->shown->len) : self->shown->len);
  if (count_slots(self) == self->shown->len)
    self->growth = 0;
  return self->growth != 0;
}

/* The lines up to `needed` get their slots now, and the others soon. */
static void provide_slots(HrTable *self, guint needed)
{
  guint n = MAX(count_slots(self), needed + LINES_AT_ONCE);

  resize_slots(self, MIN(n, self->shown->len));
  if (n < self->shown->len && self->growth == 0)
    self->growth = gtk_widget_add_tick_callback(GTK_WIDGET(self), grow, NULL, NULL);
}

/* Ctrl+A and End are about the whole list. */
static gboolean before_key(HrTable *self)
{
  resize_slots(self, self->shown->len);
  return FALSE;
}

static void fill_cells(HrTable *self)
{
  for (int i = 0; i < hr_view_count_columns(self->sieve.view); i++) {
    g_autoptr(GList) items = g_hash_table_get_keys(self->cells[i]);

    for (const GList *item = items; item != NULL; item = item->next)
      fill_cell(self, item->data, i);
  }
}

static GtkListItem *find_item(HrTable *self, int position)
{
  g_autoptr(GList) items = g_hash_table_get_keys(self->cells[position]);

  for (const GList *item = items; item != NULL; item = item->next)
    if (gtk_list_item_get_position(item->data) == self->last_position)
      return item->data;
  return NULL;
}

static void show_cursor(HrTable *self)
{
  for (int i = 0; i < hr_view_count_columns(self->sieve.view); i++) {
    g_autoptr(GList) items = g_hash_table_get_keys(self->cells[i]);

    for (const GList *item = items; item != NULL; item = item->next)
      mark_cursor(self, item->data, i);
  }
}

static void scroll_to(HrTable *self, guint position)
{
  /* GTK 4.8 has no call for this; the list inside the column view has an action. */
  gtk_widget_activate_action(gtk_widget_get_last_child(GTK_WIDGET(self->columns)),
                             "list.scroll-to-item", "u", position);
}

/* Shows the lines again with those of the ids selected, which pass the filter if `keep`. */
static gboolean show(HrTable *self, GHashTable *ids, gboolean keep)
{
  g_autoptr(GtkBitset) chosen = gtk_bitset_new_empty();

  g_ptr_array_set_size(self->shown, 0);
  for (guint i = 0; i < self->lines->len; i++) {
    HrLine *line = self->lines->pdata[i];

    if ((keep && g_hash_table_contains(ids, &line->id)) || hr_sieve_passes(&self->sieve, line))
      g_ptr_array_add(self->shown, g_rc_box_acquire(line));
  }
  hr_sieve_sort(&self->sieve, self->shown);
  for (guint i = 0; i < self->shown->len; i++)
    if (g_hash_table_contains(ids, &((HrLine *)self->shown->pdata[i])->id))
      gtk_bitset_add(chosen, i);

  self->updating = TRUE;
  provide_slots(self, gtk_bitset_get_maximum(chosen));
  g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, count_slots(self));
  gtk_selection_model_set_selection(self->selection, chosen, all);
  self->updating = FALSE;
  fill_cells(self);
  if (gtk_bitset_is_empty(chosen))
    return FALSE;
  if (gtk_bitset_get_minimum(chosen) != self->last_position)
    scroll_to(self, self->last_position = gtk_bitset_get_minimum(chosen));
  return TRUE;
}

static void on_selection_changed(HrTable *self)
{
  g_autoptr(GtkBitset) chosen = gtk_selection_model_get_selection(self->selection);

  if (self->updating)
    return;
  if (!gtk_bitset_is_empty(chosen))
    self->last_position = gtk_bitset_get_minimum(chosen);
  g_signal_emit(self, selected_signal, 0);
}

static void on_activate(HrTable *self)
{
  g_signal_emit(self, activated_signal, 0);
}

/* GTK 4.8 does not tell which column sorts. So each column's sorter notes that it was asked, and
 * the sign that comes back gives the direction. */
static int probe(gconstpointer a, gconstpointer b, gpointer column)
{
  HR_TABLE((gpointer)a)->sieve.sort_position = position_of(column);
  return 1;
}

static void on_sorter_changed(HrTable *self)
{
  g_autoptr(GHashTable) ids = selected_ids(self);

  self->sieve.sort_position = -1;
  self->sieve.sort_sign =
      gtk_sorter_compare(gtk_column_view_get_sorter(self->columns), self, self->slots);
  show(self, ids, TRUE);
}

static gboolean hr_table_grab_focus(GtkWidget *widget)
{
  HrTable *self = HR_TABLE(widget);
  GtkListItem *item = find_item(self, 0);

  if (item != NULL)
    return gtk_widget_grab_focus(row_widget(item));
  return gtk_widget_child_focus(GTK_WIDGET(self->columns), GTK_DIR_TAB_FORWARD);
}

/* The whole list is one stop for the Tab key. */
static gboolean hr_table_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_get_focus_child(widget) == NULL && hr_table_grab_focus(widget);
}

static void hr_table_dispose(GObject *object)
{
  HrTable *self = HR_TABLE(object);
  GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self));

  self->updating = TRUE;
  if (child != NULL) {
    g_signal_handlers_disconnect_by_data(gtk_column_view_get_sorter(self->columns), self);
    gtk_column_view_set_model(self->columns, NULL);
    gtk_widget_unparent(child);
  }
  G_OBJECT_CLASS(hr_table_parent_class)->dispose(object);
}

static void hr_table_finalize(GObject *object)
{
  HrTable *self = HR_TABLE(object);

  for (int i = 0; i < HR_MAX_LIST_COLUMNS; i++)
    g_hash_table_unref(self->cells[i]);
  g_object_unref(self->selection);
  g_ptr_array_unref(self->lines);
  g_ptr_array_unref(self->shown);
  g_free(self->sieve.search);
  g_free(self->sieve.facet);
  G_OBJECT_CLASS(hr_table_parent_class)->finalize(object);
}

static void hr_table_class_init(HrTableClass *class)
{
  G_OBJECT_CLASS(class)->dispose = hr_table_dispose;
  G_OBJECT_CLASS(class)->finalize = hr_table_finalize;
  GTK_WIDGET_CLASS(class)->focus = hr_table_focus;
  GTK_WIDGET_CLASS(class)->grab_focus = hr_table_grab_focus;
  gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class),
                                              "/org/horarium/Horarium/editors/table.ui");
  gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), HrTable, columns);
  gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), on_activate);
  gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), before_key);
  selected_signal = g_signal_new("selected", HR_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  activated_signal = g_signal_new("activated", HR_TYPE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void hr_table_init(HrTable *self)
{
  for (int i = 0; i < HR_MAX_LIST_COLUMNS; i++)
    self->cells[i] = g_hash_table_new(NULL, NULL);
  self->lines = hr_lines_new();
  self->shown = hr_lines_new();
  self->sieve.search = g_strdup("");
  self->sieve.facet = g_strdup("");
  self->sieve.sort_position = -1;
  self->slots = g_list_store_new(G_TYPE_OBJECT);
  self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(self->slots)));
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_column_view_set_model(self->columns, self->selection);
  g_signal_connect_swapped(self->selection, "selection-changed", G_CALLBACK(on_selection_changed),
                           self);

  g_signal_connect_swapped(gtk_column_view_get_sorter(self->columns), "changed",
                           G_CALLBACK(on_sorter_changed), self);
}

/* A column of choices has room for the longest of them in the user's language. */
static guint count_characters(const HrView *view, int position)
{
  int column = view->columns[position].column;
  const HrColumn *info =
      column != HR_COMPUTED ? &hr_sheet_info(view->sheet)->columns[column] : NULL;
  glong most = view->columns[position].characters;

  for (int i = 0; info != NULL && info->type == HR_CELL_CHOICE && info->choices[i] != NULL; i++) {
    g_autofree char *label = hr_cell_show(view->sheet, column, info->choices[i]);
    glong length = g_utf8_strlen(label, -1);

    most = MAX(most, length);
  }
  return (guint)most;
}

static void add_column(HrTable *self, int position)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(probe, factory, NULL));

  self->characters[position] = count_characters(self->sieve.view, position);
  g_object_set_data(G_OBJECT(factory), "position", GINT_TO_POINTER(position));
  g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, 0);
  g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, 0);
  g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, 0);

  g_autoptr(GtkColumnViewColumn) column =
      gtk_column_view_column_new(hr_view_column_title(self->sieve.view, position), factory);
  g_object_set(column, "sorter", sorter, "resizable", TRUE, "expand",
               self->sieve.view->columns[position].characters > NARROW, NULL);
  gtk_column_view_append_column(self->columns, column);
}

HrTable *hr_table_new(const HrView *view)
{
  HrTable *self = g_object_new(HR_TYPE_TABLE, NULL);

  self->sieve.view = view;
  hr_widget_set_name(self->columns, _(view->title));
  for (int i = 0; i < hr_view_count_columns(view); i++)
    add_column(self, i);
  return self;
}

void hr_table_set_lines(HrTable *self, GPtrArray *lines)
{
  g_autoptr(GHashTable) ids = selected_ids(self);

  g_ptr_array_unref(self->lines);
  self->lines = lines;
  show(self, ids, TRUE);
}

const GPtrArray *hr_table_get_lines(HrTable *self)
{
  return self->lines;
}

guint hr_table_count_shown(HrTable *self)
{
  return self->shown->len;
}

void hr_table_filter(HrTable *self, const char *search, const char *facet, gboolean only_wanting)
{
  g_autofree char *last_search = self->sieve.search;

  g_free(self->sieve.facet);
  self->sieve.search = hr_name_key(search);
  self->sieve.facet = g_strdup(facet);
  self->sieve.only_wanting = only_wanting;

  /* A new search leaves nothing selected, so that its best answer is what gets selected next. */
  gboolean anew = *self->sieve.search != '\0' && !g_str_equal(self->sieve.search, last_search);
  g_autoptr(GHashTable) ids = anew ? ids_new() : selected_ids(self);
  if (!show(self, ids, FALSE))
    self->last_position = 0;
}

void hr_table_sort(HrTable *self, int position)
{
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(self->columns), position);
  gboolean again = position == self->sieve.sort_position && self->sieve.sort_sign > 0;

  gtk_column_view_sort_by_column(self->columns, column,
                                 again ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

GPtrArray *hr_table_get_selected(HrTable *self)
{
  g_autoptr(GtkBitset) chosen = gtk_selection_model_get_selection(self->selection);
  GPtrArray *lines = hr_lines_new();

  for (guint i = 0; i < self->shown->len; i++)
    if (gtk_bitset_contains(chosen, i))
      g_ptr_array_add(lines, g_rc_box_acquire(self->shown->pdata[i]));
  return lines;
}

gboolean hr_table_select(HrTable *self, const gint64 *ids, int n_ids)
{
  g_autoptr(GHashTable) wanted = ids_new();

  for (int i = 0; i < n_ids; i++)
    g_hash_table_add(wanted, g_memdup2(&ids[i], sizeof(gint64)));
  return show(self, wanted, TRUE);
}

void hr_table_select_something(HrTable *self)
{
  g_autoptr(GtkBitset) chosen = gtk_selection_model_get_selection(self->selection);

  if (!gtk_bitset_is_empty(chosen) || self->shown->len == 0)
    return;
  self->last_position = MIN(self->last_position, self->shown->len - 1);
  self->updating = TRUE;
  provide_slots(self, self->last_position);
  gtk_selection_model_select_item(self->selection, self->last_position, TRUE);
  self->updating = FALSE;
  scroll_to(self, self->last_position);
}

void hr_table_step(HrTable *self, int down)
{
  guint to = (guint)CLAMP((int)self->last_position + down, 0, (int)self->shown->len - 1);

  provide_slots(self, to);
  gtk_selection_model_select_item(self->selection, to, TRUE);
  scroll_to(self, to);
}

int hr_table_get_cursor(HrTable *self)
{
  return self->cursor;
}

void hr_table_set_cursor(HrTable *self, int position)
{
  self->cursor = CLAMP(position, 0, hr_view_count_columns(self->sieve.view) - 1);
  show_cursor(self);
}

int hr_table_position_at(HrTable *self, double x, double y)
{
  GtkWidget *part = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);

  if (part != NULL && !GTK_IS_INSCRIPTION(part))
    part = gtk_widget_get_first_child(part);
  return GTK_IS_INSCRIPTION(part) ? position_of(part) : -1;
}

gboolean hr_table_locate_cursor(HrTable *self, graphene_rect_t *bounds)
{
  GtkListItem *item = find_item(self, self->cursor);

  return item != NULL &&
         gtk_widget_compute_bounds(gtk_widget_get_parent(gtk_list_item_get_child(item)),
                                   GTK_WIDGET(self), bounds);
}

GtkScrollable *hr_table_get_scrollable(HrTable *self)
{
  return GTK_SCROLLABLE(self->columns);
}
