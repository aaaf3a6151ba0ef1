#include "app/front/views.h"

#include "adjust/figures.h"
#include "app/shell/widgets.h"
#include "app/timetable/week-view.h"
#include "base/i18n.h"

#define HR_TYPE_DETAILS (hr_details_get_type())
G_DECLARE_FINAL_TYPE(HrDetails, hr_details, HR, DETAILS, AdwBin)

struct _HrDetails {
  AdwBin parent_instance;

  GtkStack *states;
  GtkLabel *title;
  GtkLabel *remarks;
  GtkBox *values;
  GtkButton *use;
  GtkToggleButton *compare;
  AdwBin *week_place;
  GtkBox *figures;

  HrScene *scene;
  HrWeekView *week;
  HrPlotPoint *shown;
  HrPlotPoint *held; /* to compare with, or NULL */
};

G_DEFINE_FINAL_TYPE(HrDetails, hr_details, ADW_TYPE_BIN)

static void show_values(HrDetails *self)
{
  hr_container_clear(self->values);
  for (int k = 0; k < self->scene->term->n_objectives; k++) {
    GtkWidget *tile = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    g_autofree char *value = hr_plot_point_value(self->shown, k);
    g_autofree char *title = hr_scene_objective_title(self->scene, k);
    const char *const lines[][2] = {{self->scene->term->objectives[k].name, "caption"},
                                    {value, "heading"}};

    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
      GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", lines[i][0], "xalign", 0.0F,
                                      "ellipsize", PANGO_ELLIPSIZE_END, NULL);

      gtk_widget_add_css_class(label, lines[i][1]);
      gtk_box_append(GTK_BOX(tile), label);
    }
    gtk_widget_add_css_class(tile, "value-tile");
    gtk_widget_set_tooltip_text(tile, title);
    gtk_box_append(self->values, tile);
  }
}

/* Takes the sentences. */
static void add_sentences(HrDetails *self, const char *heading, GStrv taken)
{
  g_auto(GStrv) sentences = taken;

  gtk_box_append(self->figures, hr_paragraph_new(heading, "heading"));
  for (int i = 0; sentences[i] != NULL; i++)
    gtk_box_append(self->figures, hr_paragraph_new(sentences[i], NULL));
  gtk_widget_set_margin_bottom(gtk_widget_get_last_child(GTK_WIDGET(self->figures)), 8);
}

static void show_comparison(HrDetails *self)
{
  g_autofree char *heading = g_strdup_printf(_("Compared with %s"), self->held->title);

  if (hr_point_same(self->held->point, self->shown->point))
    gtk_box_append(
        self->figures,
        hr_paragraph_new(_("Now pick another timetable to compare with this one."), "accent"));
  else
    add_sentences(self, heading, hr_points_compare(self->shown->point, self->held->point));
}

static void show_figures(HrDetails *self)
{
  HrOwner owner = hr_week_view_get_owner(self->week);
  const HrTimetable *timetable;

  hr_container_clear(self->figures);
  if (self->shown == NULL)
    return;
  timetable = self->shown->point->timetable;
  if (self->held != NULL)
    show_comparison(self);
  if (owner.index != HR_NONE && owner.kind != HR_OWNER_SECTION && owner.kind != HR_OWNER_ROOM) {
    g_autoptr(HrFigures) figures = hr_figures_new(timetable);

    add_sentences(self, hr_owner_name(timetable->term, owner),
                  hr_figures_describe_person(figures, timetable->term, owner.index));
  }
  add_sentences(self, _("What this means for people"), hr_figures_summary(timetable));
}

static void on_selected(HrDetails *self)
{
  HrPlotPoint *plotted = self->scene->selected;
  gboolean same =
      plotted != NULL && self->shown != NULL && hr_point_same(plotted->point, self->shown->point);
  gboolean chosen;

  g_clear_object(&self->shown);
  gtk_stack_set_visible_child_name(self->states, plotted != NULL ? "point" : "none");
  if (plotted == NULL)
    return;
  if (!same)
    hr_week_view_set_timetable(self->week, plotted->point->timetable);
  self->shown = g_object_ref(plotted);
  chosen = hr_point_same(plotted->point, hr_workspace_get_chosen(self->scene->workspace));
  gtk_label_set_text(self->title, plotted->title);
  gtk_label_set_text(self->remarks, plotted->remarks->str);
  gtk_button_set_label(self->use, chosen ? _("Open This Timetable") : _("Use This Timetable"));
  show_values(self);
  if (!same)
    show_figures(self);
}

static void on_compare(HrDetails *self)
{
  g_clear_object(&self->held);
  if (gtk_toggle_button_get_active(self->compare) && self->shown != NULL)
    self->held = g_object_ref(self->shown);
  show_figures(self);
}

static void on_term_changed(HrDetails *self)
{
  gtk_toggle_button_set_active(self->compare, FALSE);
}

static void hr_details_finalize(GObject *object)
{
  g_clear_object(&HR_DETAILS(object)->shown);
  g_clear_object(&HR_DETAILS(object)->held);
  G_OBJECT_CLASS(hr_details_parent_class)->finalize(object);
}

static void hr_details_class_init(HrDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = hr_details_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/front/details.ui");
  gtk_widget_class_bind_template_child(widget_class, HrDetails, states);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, title);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, remarks);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, values);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, use);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, compare);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, week_place);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, figures);
}

static void hr_details_init(HrDetails *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->week = HR_WEEK_VIEW(hr_week_view_new());
  hr_week_view_set_compact(self->week, TRUE);
  adw_bin_set_child(self->week_place, GTK_WIDGET(self->week));
  hr_follow(self->week, "owner-changed", show_figures, self);
  hr_follow(self->compare, "toggled", on_compare, self);
}

GtkWidget *hr_details_new(HrScene *scene)
{
  HrDetails *self = g_object_new(HR_TYPE_DETAILS, NULL);

  self->scene = hr_scene_attach(scene, self);
  hr_follow(scene, "selected", on_selected, self);
  hr_follow(scene->workspace, "term-changed", on_term_changed, self);
  return GTK_WIDGET(self);
}
