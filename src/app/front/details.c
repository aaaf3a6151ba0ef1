#include "app/front/views.h"

#include "adjust/figures.h"
#include "adjust/replan.h"
#include "adjust/troubles.h"
#include "app/review/second-look.h"
#include "app/shell/widgets.h"
#include "app/timetable/week-view.h"
#include "base/i18n.h"
#include "formats/print/caption.h"

#define MOST_MOVES 30

#define HR_TYPE_DETAILS (hr_details_get_type())
G_DECLARE_FINAL_TYPE(HrDetails, hr_details, HR, DETAILS, AdwBin)

struct _HrDetails {
  AdwBin parent_instance;

  GtkStack *states;
  GtkLabel *title;
  GtkLabel *remarks;
  GtkBox *values;
  GtkButton *use;
  GtkWidget *compare;
  AdwBin *week_place;
  AdwBin *second_look_place;
  GtkBox *figures;

  HrScene *scene;
  HrWeekView *week;
  HrSecondLook *second_look;
  HrPlotPoint *shown;
  HrPlotPoint *before; /* what was shown before it, or NULL */
};

G_DEFINE_FINAL_TYPE(HrDetails, hr_details, ADW_TYPE_BIN)

/* Takes the sentences. */
static void add_sentences(HrDetails *self, const char *heading, GStrv taken)
{
  g_auto(GStrv) sentences = taken;

  gtk_box_append(self->figures, hr_paragraph_new(heading, "heading"));
  for (int i = 0; sentences[i] != NULL; i++)
    gtk_box_append(self->figures, hr_paragraph_new(sentences[i], NULL));
  gtk_widget_set_margin_bottom(gtk_widget_get_last_child(GTK_WIDGET(self->figures)), 8);
}

/* Whoever plans again wants to know first what moves. */
static void add_moves(HrDetails *self, const HrTimetable *timetable)
{
  const HrPoint *chosen = hr_workspace_get_chosen(self->scene->workspace);

  if (chosen == NULL || hr_replan_objective(timetable->term) == HR_NONE)
    return;

  g_autoptr(GPtrArray) changes = hr_changes_new(chosen->timetable, timetable);
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
  g_autofree char *heading =
      g_strdup_printf(hr_plural("%u change from the timetable in use",
                                "%u changes from the timetable in use", changes->len),
                      changes->len);

  for (guint i = 0; i < MIN(changes->len, MOST_MOVES); i++)
    g_strv_builder_add(sentences, ((const HrChange *)changes->pdata[i])->text);
  if (changes->len > MOST_MOVES)
    g_strv_builder_add(sentences, "…");
  if (changes->len > 0)
    add_sentences(self, heading, g_strv_builder_end(sentences));
}

/* By today's data, whatever the timetable was made for. */
static void show_remarks(HrDetails *self)
{
  if (self->shown == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;

  g_autoptr(HrTimetable) today =
      hr_workspace_today(self->scene->workspace, self->shown->point->timetable);
  g_autoptr(HrTroubles) troubles = hr_troubles_new(today);
  g_autofree char *summary =
      hr_troubles_describe(troubles, hr_totals_valid(&self->shown->point->totals));
  g_autoptr(GString) text = g_string_new(hr_troubles_any(troubles) ? summary : "");

  hr_text_add(text, " · ", self->shown->remarks->str);
  gtk_label_set_text(self->remarks, text->str);
  gtk_widget_set_css_classes(
      GTK_WIDGET(self->remarks),
      (const char *[]){hr_troubles_any(troubles) ? "error" : "accent", NULL});
}

static void on_look(HrDetails *self)
{
  hr_workspace_look_at(self->scene->workspace, self->shown->point, 0);
  hr_workspace_show_page(self->scene->workspace, HR_PAGE_TIMETABLE);
}

static void show_figures(HrDetails *self)
{
  HrOwner owner = hr_week_view_get_owner(self->week);
  const HrTimetable *timetable;

  hr_container_clear(self->figures);
  if (self->shown == NULL)
    return;
  timetable = self->shown->point->timetable;
  add_moves(self, timetable);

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

  if (!same)
    g_set_object(&self->before, self->shown);
  g_clear_object(&self->shown);
  gtk_stack_set_visible_child_name(self->states, plotted != NULL ? "point" : "none");
  hr_second_look_set_timetable(self->second_look,
                               plotted != NULL && hr_totals_valid(&plotted->point->totals)
                                   ? plotted->point->timetable
                                   : NULL);
  if (plotted == NULL)
    return;
  if (!same)
    hr_week_view_set_timetable(self->week, plotted->point->timetable);
  self->shown = g_object_ref(plotted);
  chosen = hr_point_same(plotted->point, hr_workspace_get_chosen(self->scene->workspace));
  gtk_label_set_text(self->title, plotted->title);
  show_remarks(self);
  gtk_button_set_label(self->use, chosen ? _("Open This Timetable") : _("Use This Timetable"));
  gtk_widget_set_visible(self->compare, self->scene->points->len > 1);
  if (!same)
    show_figures(self);
}

static void on_compare(HrDetails *self)
{
  const HrPoint *other =
      self->before != NULL ? self->before->point : hr_workspace_get_chosen(self->scene->workspace);

  hr_comparison_present(GTK_WIDGET(self), self->scene, self->shown->point, other);
}

static void hr_details_finalize(GObject *object)
{
  g_clear_object(&HR_DETAILS(object)->shown);
  g_clear_object(&HR_DETAILS(object)->before);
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
  gtk_widget_class_bind_template_child(widget_class, HrDetails, second_look_place);
  gtk_widget_class_bind_template_child(widget_class, HrDetails, figures);
}

static void hr_details_init(HrDetails *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->week = HR_WEEK_VIEW(hr_week_view_new());
  hr_week_view_set_compact(self->week, TRUE);
  adw_bin_set_child(self->week_place, GTK_WIDGET(self->week));
  hr_follow(self->week, "owner-changed", show_figures, self);
  hr_follow(self->compare, "clicked", on_compare, self);
  g_signal_connect_after(self, "map", G_CALLBACK(show_remarks), NULL);

  GtkWidget *look = hr_icon_button_new("view-fullscreen-symbolic", _("Look at It in Full"));
  hr_follow(look, "clicked", on_look, self);
  hr_week_view_add_tool(self->week, look);
}

GtkWidget *hr_details_new(HrScene *scene)
{
  HrDetails *self = g_object_new(HR_TYPE_DETAILS, NULL);

  self->scene = hr_scene_attach(scene, self);
  self->second_look = hr_second_look_new(scene->workspace);
  adw_bin_set_child(self->second_look_place, GTK_WIDGET(self->second_look));
  hr_follow(scene, "selected", on_selected, self);
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    gtk_box_append(self->values, hr_value_tile_new(scene, k));
  return GTK_WIDGET(self);
}
