#include "app/front/views.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"

#include <math.h>

#define COLUMN_TITLE (-1) /* the others are objectives */

#define HR_TYPE_POINTS_TABLE (hr_points_table_get_type())
G_DECLARE_FINAL_TYPE(HrPointsTable, hr_points_table, HR, POINTS_TABLE, AdwBin)

struct _HrPointsTable {
  AdwBin parent_instance;

  HrScene *scene;
  GListStore *rows;
  GtkSingleSelection *selection;
  GtkColumnView *view;
  GtkColumnViewColumn *columns[HR_MAX_OBJECTIVES];
  GtkWidget *sort_buttons[HR_MAX_OBJECTIVES];
  gboolean following; /* the scene is changing the selection, not the user */
};

G_DEFINE_FINAL_TYPE(HrPointsTable, hr_points_table, ADW_TYPE_BIN)

static void set_up_cell(GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  int column = GPOINTER_TO_INT(data);
  GtkWidget *label = g_object_new(
      GTK_TYPE_LABEL, "xalign", column == COLUMN_TITLE ? 0.0F : 1.0F, "ellipsize",
      column == COLUMN_TITLE ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "width-chars",
      column == COLUMN_TITLE ? 10 : -1, "margin-start", 6, "margin-end", 6, NULL);

  gtk_widget_add_css_class(label, "numeric");
  gtk_list_item_set_child(item, label);
}

static void bind_cell(GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  const HrPlotPoint *plotted = gtk_list_item_get_item(item);
  int column = GPOINTER_TO_INT(data);
  g_autofree char *text = column != COLUMN_TITLE
                              ? hr_plot_point_value(plotted, column)
                              : g_strconcat(plotted->title, plotted->remarks->len > 0 ? "\n" : "",
                                            plotted->remarks->str, NULL);

  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text);
}

static int compare_points(gconstpointer first, gconstpointer second, gpointer data)
{
  const HrPlotPoint *a = first, *b = second;
  int column = GPOINTER_TO_INT(data);

  if (column == COLUMN_TITLE)
    return hr_name_compare(a->title, b->title);
  if (isnan(a->values[column]) || isnan(b->values[column]))
    return !!isnan(a->values[column]) - !!isnan(b->values[column]);
  return (a->values[column] > b->values[column]) - (a->values[column] < b->values[column]);
}

static GtkColumnViewColumn *add_column(HrPointsTable *self, int index, const char *title)
{
  gpointer data = GINT_TO_POINTER(index);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(title, factory);
  g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(compare_points, data, NULL));

  g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), data);
  g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), data);
  gtk_column_view_column_set_sorter(column, sorter);
  gtk_column_view_column_set_expand(column, index == COLUMN_TITLE);
  gtk_column_view_append_column(self->view, column);
  return column;
}

static void show_selection(HrPointsTable *self)
{
  GListModel *model = G_LIST_MODEL(self->selection);
  guint position = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; i < g_list_model_get_n_items(model); i++) {
    g_autoptr(HrPlotPoint) plotted = g_list_model_get_item(model, i);

    if (plotted == self->scene->selected)
      position = i;
  }
  self->following = TRUE;
  gtk_single_selection_set_selected(self->selection, position);
  self->following = FALSE;
}

/* The action belongs to the list of rows, which is the view's last child. */
static void scroll_to(HrPointsTable *self, guint position)
{
  if (position < g_list_model_get_n_items(G_LIST_MODEL(self->selection)))
    gtk_widget_activate_action(gtk_widget_get_last_child(GTK_WIDGET(self->view)),
                               "list.scroll-to-item", "u", position);
}

static void on_map(HrPointsTable *self)
{
  scroll_to(self, gtk_single_selection_get_selected(self->selection));
}

static void refill(HrPointsTable *self)
{
  const HrTerm *term = self->scene->term;
  g_autoptr(GPtrArray) shown = g_ptr_array_new();

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++) {
    const char *name = k < term->n_objectives ? term->objectives[k].name : "";

    gtk_column_view_column_set_visible(self->columns[k], k < term->n_objectives);
    gtk_column_view_column_set_title(self->columns[k], name);
    gtk_widget_set_visible(self->sort_buttons[k], k < term->n_objectives);
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(self->sort_buttons[k]))), name);
    hr_widget_set_name(self->sort_buttons[k], name);
  }
  for (guint i = 0; i < self->scene->points->len; i++)
    if (((HrPlotPoint *)self->scene->points->pdata[i])->shown)
      g_ptr_array_add(shown, self->scene->points->pdata[i]);
  self->following = TRUE;
  g_list_store_splice(self->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(self->rows)),
                      shown->pdata, shown->len);
  show_selection(self);
}

static void on_row_selected(HrPointsTable *self)
{
  const HrPlotPoint *plotted = gtk_single_selection_get_selected_item(self->selection);

  if (!self->following && plotted != NULL)
    hr_workspace_select(self->scene->workspace, plotted->point);
}

static void on_sort(HrPointsTable *self, GtkWidget *button)
{
  for (int k = 0; k < self->scene->term->n_objectives; k++)
    if (self->sort_buttons[k] == button)
      gtk_column_view_sort_by_column(self->view, self->columns[k],
                                     self->scene->term->objectives[k].most ? GTK_SORT_DESCENDING
                                                                           : GTK_SORT_ASCENDING);
  scroll_to(self, 0);
}

/* The headers of GTK 4.8 cannot be reached by keyboard, so these sort too. */
static GtkWidget *sort_bar_new(HrPointsTable *self)
{
  GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_widget_add_css_class(bar, "filters");
  gtk_box_append(GTK_BOX(bar), gtk_label_new(_("Best first:")));
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

    self->sort_buttons[k] = g_object_new(GTK_TYPE_BUTTON, "child", label, NULL);
    g_signal_connect_swapped(self->sort_buttons[k], "clicked", G_CALLBACK(on_sort), self);
    gtk_box_append(GTK_BOX(bar), self->sort_buttons[k]);
  }
  return bar;
}

static void hr_points_table_class_init(HrPointsTableClass *klass)
{
}

static void hr_points_table_init(HrPointsTable *self)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkSortListModel *sorted;

  self->view = GTK_COLUMN_VIEW(gtk_column_view_new(NULL));
  self->rows = g_list_store_new(HR_TYPE_PLOT_POINT);
  sorted = gtk_sort_list_model_new(G_LIST_MODEL(self->rows),
                                   g_object_ref(gtk_column_view_get_sorter(self->view)));
  self->selection = gtk_single_selection_new(G_LIST_MODEL(sorted));
  g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->selection));
  g_object_unref(self->selection);
  gtk_column_view_set_reorderable(self->view, FALSE);
  gtk_widget_add_css_class(GTK_WIDGET(self->view), "data-table");
  hr_widget_set_name(self->view, _("Table of timetables"));

  add_column(self, COLUMN_TITLE, _("Timetable"));
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    self->columns[k] = add_column(self, k, "");
  gtk_box_append(GTK_BOX(box), sort_bar_new(self));
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view,
                                            "vexpand", TRUE, NULL));
  adw_bin_set_child(ADW_BIN(self), box);
  hr_follow(self->selection, "selection-changed", on_row_selected, self);
  g_signal_connect_after(self, "map", G_CALLBACK(refill), NULL);
  g_signal_connect_after(self, "map", G_CALLBACK(on_map), NULL);
}

static void on_selected(HrPointsTable *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    show_selection(self);
}

GtkWidget *hr_points_table_new(HrScene *scene)
{
  HrPointsTable *self = g_object_new(HR_TYPE_POINTS_TABLE, NULL);

  self->scene = hr_scene_attach(scene, self);
  hr_follow(scene, "changed", refill, self);
  hr_follow(scene, "selected", on_selected, self);
  return GTK_WIDGET(self);
}
