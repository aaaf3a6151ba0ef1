/* The list model holds only empty slots, one for each line in sight, and cells take their text by
 * position. An edit or a search then changes texts; replacing items would make GTK build some
 * hundreds of rows anew, and lose the focus and the scroll position. */
#include "app/editors/table.h"

#include "app/editors/offers.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"

#define NARROW 8 /* characters; a wider column shares the room that is left */
#define WRAPPING 45

struct _HrTable {
  GtkWidget parent_instance;
  const HrView *view;
  GtkColumnView *columns;
  GListStore *slots;
  GtkSelectionModel *selection;
  GHashTable *cells[HR_MAX_LIST_COLUMNS]; /* the GtkListItem that are bound */
  guint characters[HR_MAX_LIST_COLUMNS];
  GPtrArray *lines;
  GPtrArray *shown;
  char *search;
  char *facet;
  gboolean only_wanting;
  int sort_position; /* or -1 */
  int sort_sign;
  guint last_position;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE(HrTable, hr_table, GTK_TYPE_WIDGET)

static guint selected_signal;
static guint activated_signal;

static const char *text_of(const HrLine *line, int position)
{
  return line->texts[position] != NULL ? line->texts[position] : "";
}

static char *join_texts(HrTable *self, const HrLine *line)
{
  GString *text = g_string_new(NULL);

  for (int i = 0; i < hr_view_count_columns(self->view); i++)
    if (*text_of(line, i) != '\0')
      g_string_append_printf(text, text->len > 0 ? ", %s" : "%s", line->texts[i]);
  return g_string_free(text, FALSE);
}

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

static void fill_cell(HrTable *self, GtkListItem *item, int position)
{
  GtkWidget *label = gtk_list_item_get_child(item);
  guint at = gtk_list_item_get_position(item);

  if (at >= self->shown->len)
    return;

  const HrLine *line = self->shown->pdata[at];
  set_aligned_text(label, text_of(line, position));
  if (self->view->columns[position].column == HR_TEACHING_TEACHERS &&
      self->view == &hr_series_view && line->wanting)
    gtk_widget_add_css_class(label, "wanting");
  else
    gtk_widget_remove_css_class(label, "wanting");
  if (position == 0 && row_widget(item) != NULL) {
    g_autofree char *name = join_texts(self, line);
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
  guint lines = self->view->columns[0].characters > WRAPPING ? 2 : 1;
  GtkWidget *label = g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", MIN(characters, 4),
                                  "nat-chars", characters, "min-lines", lines, "nat-lines", lines,
                                  "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "valign",
                                  GTK_ALIGN_CENTER, "has-tooltip", TRUE, NULL);

  g_signal_connect(label, "query-tooltip", G_CALLBACK(on_tooltip), NULL);
  gtk_list_item_set_child(item, label);
}

static void on_bind(GObject *factory, GtkListItem *item, HrTable *self)
{
  g_hash_table_add(self->cells[position_of(factory)], item);
  fill_cell(self, item, position_of(factory));
}

static void on_unbind(GObject *factory, GtkListItem *item, HrTable *self)
{
  g_hash_table_remove(self->cells[position_of(factory)], item);
}

static gboolean has_facet(HrTable *self, const HrLine *line)
{
  const char *cell = line->row->cells[self->view->facet];
  g_auto(GStrv) names = hr_list_split(cell);

  for (int i = 0; names[i] != NULL; i++)
    if (hr_name_equal(names[i], self->facet))
      return TRUE;
  return hr_name_equal(cell, self->facet);
}

static gboolean passes(HrTable *self, HrLine *line)
{
  if ((self->only_wanting && !line->wanting) || (*self->facet != '\0' && !has_facet(self, line)))
    return FALSE;
  if (*self->search == '\0')
    return TRUE;
  if (line->key == NULL) {
    g_autofree char *shown = join_texts(self, line);
    g_autoptr(GString) text = g_string_new(shown);

    for (int i = 0; i < hr_sheet_info(line->row->sheet)->n_columns; i++)
      if (hr_sheet_info(line->row->sheet)->columns[i].flags & HR_COLUMN_LIST)
        g_string_append_printf(text, " %s", line->row->cells[i]);
    line->key = hr_name_key(text->str);
  }
  return hr_key_matches(line->key, self->search);
}

static int compare_lines(gconstpointer a, gconstpointer b, gpointer table)
{
  const HrTable *self = table;
  const char *one = text_of(*(const HrLine *const *)a, self->sort_position);
  const char *other = text_of(*(const HrLine *const *)b, self->sort_position);
  gint64 x = 0;
  gint64 y = 0;
  gboolean one_counts = hr_decimal_parse(one, &x);
  gboolean other_counts = hr_decimal_parse(other, &y);

  /* As in a spreadsheet: numbers before texts, and empty cells last either way. */
  if (*one == '\0' || *other == '\0')
    return (*one == '\0') - (*other == '\0');
  if (one_counts != other_counts)
    return self->sort_sign * (other_counts - one_counts);
  return self->sort_sign * (one_counts ? (x > y) - (x < y) : hr_name_compare(one, other));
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

static void resize_slots(HrTable *self)
{
  guint n = g_list_model_get_n_items(G_LIST_MODEL(self->slots));
  guint kept = MIN(n, self->shown->len);
  g_autoptr(GPtrArray) added = g_ptr_array_new_with_free_func(g_object_unref);

  while (kept + added->len < self->shown->len)
    g_ptr_array_add(added, g_object_new(G_TYPE_OBJECT, NULL));
  if (n != self->shown->len)
    g_list_store_splice(self->slots, kept, n - kept, added->pdata, added->len);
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

    if ((keep && g_hash_table_contains(ids, &line->id)) || passes(self, line))
      g_ptr_array_add(self->shown, g_rc_box_acquire(line));
  }
  if (self->sort_position >= 0)
    g_ptr_array_sort_with_data(self->shown, compare_lines, self);
  for (guint i = 0; i < self->shown->len; i++)
    if (g_hash_table_contains(ids, &((HrLine *)self->shown->pdata[i])->id))
      gtk_bitset_add(chosen, i);

  g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, self->shown->len);
  self->updating = TRUE;
  resize_slots(self);
  gtk_selection_model_set_selection(self->selection, chosen, all);
  self->updating = FALSE;
  for (int i = 0; i < hr_view_count_columns(self->view); i++) {
    g_autoptr(GList) items = g_hash_table_get_keys(self->cells[i]);

    for (const GList *item = items; item != NULL; item = item->next)
      fill_cell(self, item->data, i);
  }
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
  HR_TABLE((gpointer)a)->sort_position = position_of(column);
  return 1;
}

static void on_sorter_changed(HrTable *self)
{
  g_autoptr(GHashTable) ids = selected_ids(self);

  self->sort_position = -1;
  self->sort_sign =
      gtk_sorter_compare(gtk_column_view_get_sorter(self->columns), self, self->slots);
  show(self, ids, TRUE);
}

static gboolean hr_table_grab_focus(GtkWidget *widget)
{
  HrTable *self = HR_TABLE(widget);
  g_autoptr(GList) items = g_hash_table_get_keys(self->cells[0]);

  for (const GList *item = items; item != NULL; item = item->next)
    if (gtk_list_item_get_position(item->data) == self->last_position)
      return gtk_widget_grab_focus(row_widget(item->data));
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
  g_free(self->search);
  g_free(self->facet);
  G_OBJECT_CLASS(hr_table_parent_class)->finalize(object);
}

static void hr_table_class_init(HrTableClass *class)
{
  G_OBJECT_CLASS(class)->dispose = hr_table_dispose;
  G_OBJECT_CLASS(class)->finalize = hr_table_finalize;
  GTK_WIDGET_CLASS(class)->focus = hr_table_focus;
  GTK_WIDGET_CLASS(class)->grab_focus = hr_table_grab_focus;
  gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(class), GTK_TYPE_BIN_LAYOUT);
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
  self->search = g_strdup("");
  self->facet = g_strdup("");
  self->sort_position = -1;
  self->slots = g_list_store_new(G_TYPE_OBJECT);
  self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(self->slots)));
  self->columns = g_object_new(GTK_TYPE_COLUMN_VIEW, "model", self->selection, "reorderable", FALSE,
                               "show-row-separators", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->columns), "editor-table");
  gtk_widget_set_parent(g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->columns, "hexpand",
                                     TRUE, "vexpand", TRUE, NULL),
                        GTK_WIDGET(self));
  g_signal_connect_swapped(self->selection, "selection-changed", G_CALLBACK(on_selection_changed),
                           self);
  g_signal_connect_swapped(self->columns, "activate", G_CALLBACK(on_activate), self);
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

  self->characters[position] = count_characters(self->view, position);
  g_object_set_data(G_OBJECT(factory), "position", GINT_TO_POINTER(position));
  g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, 0);
  g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, 0);
  g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, 0);

  g_autoptr(GtkColumnViewColumn) column =
      gtk_column_view_column_new(hr_view_column_title(self->view, position), factory);
  g_object_set(column, "sorter", sorter, "resizable", TRUE, "expand",
               self->view->columns[position].characters > NARROW, NULL);
  gtk_column_view_append_column(self->columns, column);
}

HrTable *hr_table_new(const HrView *view)
{
  HrTable *self = g_object_new(HR_TYPE_TABLE, NULL);

  self->view = view;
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
  g_autoptr(GHashTable) ids = selected_ids(self);

  g_free(self->search);
  g_free(self->facet);
  self->search = hr_name_key(search);
  self->facet = g_strdup(facet);
  self->only_wanting = only_wanting;
  if (!show(self, ids, FALSE))
    self->last_position = 0;
}

void hr_table_sort(HrTable *self, int position)
{
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(self->columns), position);
  gboolean again = position == self->sort_position && self->sort_sign > 0;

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
  gtk_selection_model_select_item(self->selection, self->last_position, TRUE);
  self->updating = FALSE;
  scroll_to(self, self->last_position);
}
