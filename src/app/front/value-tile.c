#include <math.h>

#include "adjust/figures.h"
#include "app/front/views.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#define HR_TYPE_VALUE_TILE (hr_value_tile_get_type())
G_DECLARE_FINAL_TYPE(HrValueTile, hr_value_tile, HR, VALUE_TILE, AdwBin)

struct _HrValueTile {
  AdwBin parent_instance;
  GtkLabel *name;
  GtkLabel *value;
  GtkLabel *unit;
  GtkToggleButton *limit;
  HrScene *scene;
  int objective;
};

enum {
  PROP_SCENE = 1,
  PROP_OBJECTIVE
};

G_DEFINE_FINAL_TYPE(HrValueTile, hr_value_tile, ADW_TYPE_BIN)

static char *describe_limit(HrValueTile *self)
{
  double limit = self->scene->limits[self->objective];
  g_autofree char *figure = hr_figure_format(limit);

  if (isnan(limit))
    return g_strdup(_("No Worse Than This"));
  return g_strdup_printf(self->scene->term->objectives[self->objective].most ? _("At Least %s")
                                                                             : _("At Most %s"),
                         figure);
}

static void refresh(HrValueTile *self)
{
  const HrPlotPoint *selected = self->scene->selected;
  int k = self->objective;

  gtk_widget_set_visible(GTK_WIDGET(self), selected != NULL &&
                                               k < self->scene->term->n_objectives &&
                                               !isnan(selected->values[k]));
  if (selected == NULL || !gtk_widget_get_visible(GTK_WIDGET(self)))
    return;

  const char *name = self->scene->term->objectives[k].name;
  g_autofree char *value = hr_plot_point_value(selected, k);
  g_autofree char *title = hr_scene_objective_title(self->scene, k);
  g_autofree char *limit = describe_limit(self);
  g_autofree char *spoken = g_strdup_printf(_("%s: %s"), name, limit);

  gtk_label_set_text(self->name, name);
  gtk_label_set_text(self->value, value);
  gtk_label_set_text(self->unit, self->scene->measures[k].unit);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self), title);
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(self->limit))), limit);
  gtk_toggle_button_set_active(self->limit, !isnan(self->scene->limits[k]));
  hr_widget_set_name(self->limit, spoken);
}

static void on_limit(HrValueTile *self)
{
  gboolean wanted = gtk_toggle_button_get_active(self->limit);

  if (wanted == !isnan(self->scene->limits[self->objective]) || self->scene->selected == NULL)
    return;
  hr_scene_limit(self->scene, self->objective,
                 wanted ? self->scene->selected->values[self->objective] : NAN);
}

static void hr_value_tile_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
  HrValueTile *self = HR_VALUE_TILE(object);

  if (id == PROP_SCENE)
    self->scene = hr_scene_attach(g_value_get_object(value), self);
  else if (id == PROP_OBJECTIVE)
    self->objective = g_value_get_int(value);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void hr_value_tile_class_init(HrValueTileClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = hr_value_tile_set_property;
  g_object_class_install_property(
      object_class, PROP_SCENE,
      g_param_spec_object("scene", NULL, NULL, HR_TYPE_SCENE,
                          G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property(
      object_class, PROP_OBJECTIVE,
      g_param_spec_int("objective", NULL, NULL, 0, HR_MAX_OBJECTIVES - 1, 0,
                       G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/front/value-tile.ui");
  gtk_widget_class_bind_template_child(widget_class, HrValueTile, name);
  gtk_widget_class_bind_template_child(widget_class, HrValueTile, value);
  gtk_widget_class_bind_template_child(widget_class, HrValueTile, unit);
  gtk_widget_class_bind_template_child(widget_class, HrValueTile, limit);
  gtk_widget_class_bind_template_callback(widget_class, on_limit);
}

static void hr_value_tile_init(HrValueTile *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *hr_value_tile_new(HrScene *scene, int objective)
{
  HrValueTile *self =
      g_object_new(HR_TYPE_VALUE_TILE, "scene", scene, "objective", objective, NULL);

  hr_follow(scene, "selected", refresh, self);
  return GTK_WIDGET(self);
}
