#include "app/front/views.h"

#include "app/front/pen.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#include <math.h>

/* Values are shown with two decimals, so one passes a limit that it rounds to. */
#define TYPING_SLACK 0.00499

enum {
  CELL_NAME,
  CELL_AXIS,
  CELL_LIMIT,
  N_CELLS
};

#define HR_TYPE_FILTERS (hr_filters_get_type())
G_DECLARE_FINAL_TYPE(HrFilters, hr_filters, HR, FILTERS, AdwBin)

struct _HrFilters {
  AdwBin parent_instance;

  HrScene *scene;
  GtkWidget *cells[HR_MAX_OBJECTIVES][N_CELLS];

  gboolean following; /* the scene is changing the fields, not the user */
};

G_DEFINE_FINAL_TYPE(HrFilters, hr_filters, ADW_TYPE_BIN)

static void name_cell(GtkWidget *cell, const char *format, const char *objective)
{
  g_autofree char *name = g_strdup_printf(format, objective);

  hr_widget_set_name(cell, name);
}

/* It runs from the worst value that there is to well beyond the best. A field that is being typed
 * in is left alone while a search moves the range under it. */
static void show_limit(HrFilters *self, int k)
{
  GtkSpinButton *spin = GTK_SPIN_BUTTON(self->cells[k][CELL_LIMIT]);
  HrInterval range = hr_scene_range(self->scene, k, FALSE);
  gboolean most = self->scene->term->objectives[k].most;
  double limit = self->scene->limits[k];

  if (gtk_widget_get_focus_child(GTK_WIDGET(spin)) != NULL)
    return;
  range =
      range.from <= range.to ? (HrInterval){floor(range.from), ceil(range.to)} : (HrInterval){0, 0};

  double spacing = hr_round_spacing((range.to - range.from) / 25);

  gtk_spin_button_set_digits(spin, spacing < 1 || self->scene->measures[k].per > 1 ? 2 : 0);
  gtk_adjustment_configure(gtk_spin_button_get_adjustment(spin),
                           !isnan(limit) ? limit
                           : most        ? range.from
                                         : range.to,
                           most ? range.from : 0, most ? 2 * range.to : range.to, spacing,
                           5 * spacing, 0);
}

static void show_objective(HrFilters *self, int k)
{
  GtkWidget **cells = self->cells[k];
  const char *name = self->scene->term->objectives[k].name;

  gtk_label_set_text(GTK_LABEL(cells[CELL_NAME]), name);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(cells[CELL_AXIS]), hr_scene_axis_of(self->scene, k));
  show_limit(self, k);
  name_cell(cells[CELL_AXIS], _("Axis of %s"), name);
  name_cell(cells[CELL_LIMIT], _("%s no worse than"), name);
}

static void refresh(HrFilters *self)
{

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->following = TRUE;
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++) {
    for (int cell = 0; cell < N_CELLS; cell++)
      gtk_widget_set_visible(self->cells[k][cell], k < self->scene->term->n_objectives);
    if (k < self->scene->term->n_objectives)
      show_objective(self, k);
  }

  self->following = FALSE;
}

/* The worst value is no limit, so that points found later still show. */
static void on_limit(HrFilters *self, GtkSpinButton *spin)
{
  double value = gtk_spin_button_get_value(spin), least, most;

  gtk_spin_button_get_range(spin, &least, &most);
  for (int k = 0; !self->following && k < self->scene->term->n_objectives; k++) {
    if (self->cells[k][CELL_LIMIT] != GTK_WIDGET(spin))
      continue;
    if (self->scene->term->objectives[k].most)
      hr_scene_limit(self->scene, k, value > least ? value - TYPING_SLACK : NAN);
    else
      hr_scene_limit(self->scene, k, value < most ? value + TYPING_SLACK : NAN);
  }
}

static void on_axis(HrFilters *self, GParamSpec *property, GtkDropDown *menu)
{
  for (int k = 0; !self->following && k < HR_MAX_OBJECTIVES; k++)
    if (self->cells[k][CELL_AXIS] == GTK_WIDGET(menu))
      hr_scene_place(self->scene, k, gtk_drop_down_get_selected(menu));
}

static void add_row(HrFilters *self, GtkGrid *grid, int k)
{
  const char *const axes[] = {_("Across"), _("Up"), _("Colour"), _("Hidden"), NULL};
  GtkWidget **cells = self->cells[k];

  cells[CELL_NAME] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "ellipsize",
                                  PANGO_ELLIPSIZE_END, NULL);
  cells[CELL_AXIS] = gtk_drop_down_new_from_strings(axes);
  hr_follow(cells[CELL_AXIS], "notify::selected", on_axis, self);
  cells[CELL_LIMIT] =
      g_object_new(GTK_TYPE_SPIN_BUTTON, "width-chars", 6, "max-width-chars", 6, NULL);
  hr_follow(cells[CELL_LIMIT], "value-changed", on_limit, self);
  for (int cell = 0; cell < N_CELLS; cell++)
    gtk_grid_attach(grid, cells[cell], cell, k + 1, 1, 1);
}

static void hr_filters_class_init(HrFiltersClass *klass)
{
}

static void hr_filters_init(HrFilters *self)
{
  const char *const headings[N_CELLS] = {NULL, _("On the plot"), _("No worse than")};
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, NULL);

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
