#include "app/front/views.h"
#include "app/shell/widgets.h"

#define HR_TYPE_SHORTLIST (hr_shortlist_get_type())
G_DECLARE_FINAL_TYPE(HrShortlist, hr_shortlist, HR, SHORTLIST, AdwBin)

/* The rows stay while a search changes the picks, so that none is lost under the pointer. */
struct _HrShortlist {
  AdwBin parent_instance;
  GtkListBox *list;
  GtkLabel *titles[HR_MAX_PICKS];
  GtkLabel *texts[HR_MAX_PICKS];
  HrScene *scene;
};

enum {
  PROP_SCENE = 1
};

G_DEFINE_FINAL_TYPE(HrShortlist, hr_shortlist, ADW_TYPE_BIN)

static const HrPlotPoint *picked_point(HrShortlist *self, int index)
{
  return self->scene->points->pdata[g_array_index(self->scene->picks, HrPick, index).point];
}

static void refresh(HrShortlist *self)
{
  const GArray *picks = self->scene->picks;

  gtk_widget_set_visible(GTK_WIDGET(self), picks->len > 0);
  for (int i = 0; i < HR_MAX_PICKS; i++) {
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, i));

    gtk_widget_set_visible(row, i < (int)picks->len);
    if (i >= (int)picks->len)
      continue;

    const HrPick *pick = &g_array_index(picks, HrPick, i);
    g_autofree char *name = g_strjoin("\n", pick->title, pick->text, NULL);

    gtk_label_set_text(self->titles[i], pick->title);
    gtk_label_set_text(self->texts[i], pick->text);
    gtk_widget_set_tooltip_text(row, pick->text);
    hr_widget_set_name(row, name);
    (picked_point(self, i) == self->scene->selected ? gtk_widget_add_css_class
                                                    : gtk_widget_remove_css_class)(row, "taken");
  }
}

static void on_activated(HrShortlist *self, GtkListBoxRow *row)
{
  hr_workspace_select(self->scene->workspace,
                      picked_point(self, gtk_list_box_row_get_index(row))->point);
}

static void hr_shortlist_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
  HrShortlist *self = HR_SHORTLIST(object);

  if (id == PROP_SCENE)
    self->scene = hr_scene_attach(g_value_get_object(value), self);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void hr_shortlist_class_init(HrShortlistClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = hr_shortlist_set_property;
  g_object_class_install_property(
      object_class, PROP_SCENE,
      g_param_spec_object("scene", NULL, NULL, HR_TYPE_SCENE,
                          G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/front/shortlist.ui");
  gtk_widget_class_bind_template_child(widget_class, HrShortlist, list);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static GtkLabel *add_line(GtkWidget *box, const char *css_class)
{
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

  gtk_widget_add_css_class(label, css_class);
  gtk_box_append(GTK_BOX(box), label);
  return GTK_LABEL(label);
}

static void hr_shortlist_init(HrShortlist *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int i = 0; i < HR_MAX_PICKS; i++) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

    self->titles[i] = add_line(box, "caption-heading");
    self->texts[i] = add_line(box, "caption");
    gtk_list_box_append(self->list, box);
  }
}

GtkWidget *hr_shortlist_new(HrScene *scene)
{
  HrShortlist *self = g_object_new(HR_TYPE_SHORTLIST, "scene", scene, NULL);

  hr_follow(scene, "selected", refresh, self);
  refresh(self);
  return GTK_WIDGET(self);
}
