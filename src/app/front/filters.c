#include "app/front/views.h"

#include "app/front/pen.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#include <math.h>

enum {
  CELL_NAME,
  CELL_AXIS,
  CELL_FROM,
  CELL_TO,
  N_CELLS
};

#define HR_TYPE_FILTERS (hr_filters_get_type())
G_DECLARE_FINAL_TYPE(HrFilters, hr_filters, HR, FILTERS, AdwBin)

struct _HrFilters {
  AdwBin parent_instance;

  HrScene *scene;
  GtkWidget *cells[HR_MAX_OBJECTIVES][N_CELLS];
  GtkWidget *reset;
  gboolean following; /* the scene is changing the fields, not the user */
};

G_DEFINE_FINAL_TYPE(HrFilters, hr_filters, ADW_TYPE_BIN)

static void name_cell(GtkWidget *cell, const char *format, const char *objective)
{
  g_autofree char *name = g_strdup_printf(format, objective);

  hr_widget_set_name(cell, name);
}

/* A field that is being typed in is left alone while a search moves the range under it. */
static void show_bound(GtkWidget *field, HrInterval range, double value)
{
  GtkSpinButton *spin = GTK_SPIN_BUTTON(field);
  double spacing = hr_round_spacing((range.to - range.from) / 25);

  if (gtk_widget_get_focus_child(field) != NULL)
    return;
  gtk_spin_button_set_digits(spin, spacing < 1 && range.to > range.from ? 2 : 0);
  gtk_adjustment_configure(gtk_spin_button_get_adjustment(spin), value, range.from, range.to,
                           spacing, 5 * spacing, 0);
}

static void show_objective(HrFilters *self, int k)
{
  GtkWidget **cells = self->cells[k];
  const char *name = self->scene->term->objectives[k].name;
  HrInterval range = hr_scene_range(self->scene, k, FALSE), filter = self->scene->filters[k];

  range =
      range.from <= range.to ? (HrInterval){floor(range.from), ceil(range.to)} : (HrInterval){0, 0};
  gtk_label_set_text(GTK_LABEL(cells[CELL_NAME]), name);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(cells[CELL_AXIS]), hr_scene_axis_of(self->scene, k));
  show_bound(cells[CELL_FROM], range, fmax(filter.from, range.from));
  show_bound(cells[CELL_TO], range, fmin(filter.to, range.to));
  name_cell(cells[CELL_AXIS], _("Axis of %s"), name);
  name_cell(cells[CELL_FROM], _("%s at least"), name);
  name_cell(cells[CELL_TO], _("%s at most"), name);
}

static void refresh(HrFilters *self)
{
  gboolean filtered = FALSE;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->following = TRUE;
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++) {
    for (int cell = 0; cell < N_CELLS; cell++)
      gtk_widget_set_visible(self->cells[k][cell], k < self->scene->term->n_objectives);
    if (k < self->scene->term->n_objectives)
      show_objective(self, k);
    filtered |= isfinite(self->scene->filters[k].from) || isfinite(self->scene->filters[k].to);
  }
  gtk_widget_set_sensitive(self->reset, filtered);
  self->following = FALSE;
}

/* A bound at the end of its range is no bound, so that points found later still show. */
static void on_bound(HrFilters *self, GtkSpinButton *spin)
{
  double value = gtk_spin_button_get_value(spin), least, most;

  gtk_spin_button_get_range(spin, &least, &most);
  for (int k = 0; !self->following && k < HR_MAX_OBJECTIVES; k++) {
    HrInterval filter = self->scene->filters[k];

    if (self->cells[k][CELL_FROM] == GTK_WIDGET(spin))
      hr_scene_filter(self->scene, k, (HrInterval){value > least ? value : -INFINITY, filter.to});
    else if (self->cells[k][CELL_TO] == GTK_WIDGET(spin))
      hr_scene_filter(self->scene, k, (HrInterval){filter.from, value < most ? value : INFINITY});
  }
}

static void on_axis(HrFilters *self, GParamSpec *property, GtkDropDown *menu)
{
  for (int k = 0; !self->following && k < HR_MAX_OBJECTIVES; k++)
    if (self->cells[k][CELL_AXIS] == GTK_WIDGET(menu))
      hr_scene_place(self->scene, k, gtk_drop_down_get_selected(menu));
}

static void on_reset(HrFilters *self)
{
  for (int k = 0; k < self->scene->term->n_objectives; k++)
    hr_scene_filter(self->scene, k, (HrInterval){-INFINITY, INFINITY});
}

static void add_row(HrFilters *self, GtkGrid *grid, int k)
{
  const char *const axes[] = {_("Across"), _("Up"), _("Colour"), _("Hidden"), NULL};
  GtkWidget **cells = self->cells[k];

  cells[CELL_NAME] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                                  PANGO_ELLIPSIZE_END, NULL);
  cells[CELL_AXIS] = gtk_drop_down_new_from_strings(axes);
  hr_follow(cells[CELL_AXIS], "notify::selected", on_axis, self);
  for (int cell = CELL_FROM; cell <= CELL_TO; cell++) {
    cells[cell] = g_object_new(GTK_TYPE_SPIN_BUTTON, "width-chars", 5, "max-width-chars", 5, NULL);
    hr_follow(cells[cell], "value-changed", on_bound, self);
  }
  for (int cell = 0; cell < N_CELLS; cell++)
    gtk_grid_attach(grid, cells[cell], cell, k + 1, 1, 1);
}

static void hr_filters_class_init(HrFiltersClass *klass)
{
}

static void hr_filters_init(HrFilters *self)
{
  const char *const headings[N_CELLS] = {NULL, _("On the plot"), _("At least"), _("At most")};
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, NULL);

  self->reset =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Clear Filters"), "halign", GTK_ALIGN_START, NULL);
  hr_follow(self->reset, "clicked", on_reset, self);
  gtk_grid_attach(grid, self->reset, CELL_NAME, 0, 1, 1);
  for (int cell = CELL_AXIS; cell < N_CELLS; cell++)
    gtk_grid_attach(grid, hr_paragraph_new(headings[cell], "dim-label"), cell, 0, 1, 1);
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    add_row(self, grid, k);
  gtk_widget_add_css_class(GTK_WIDGET(grid), "filters");
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(grid));
  g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
}

GtkWidget *hr_filters_new(HrScene *scene)
{
  HrFilters *self = g_object_new(HR_TYPE_FILTERS, NULL);

  self->scene = hr_scene_attach(scene, self);
  hr_follow(scene, "changed", refresh, self);
  return GTK_WIDGET(self);
}
