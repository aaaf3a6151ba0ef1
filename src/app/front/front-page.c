#include "app/front/front-page.h"

#include "app/front/views.h"
#include "app/shell/notes.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

enum {
  VIEW_PLOT,
  VIEW_TABLE,
  VIEW_HISTORY,
  N_VIEWS
};

struct _HrFrontPage {
  AdwBin parent_instance;

  GtkWidget *find;
  GtkWidget *first_find;
  GtkWidget *stop;
  GtkLabel *status;
  GtkProgressBar *progress;
  GtkWidget *outdated;
  GtkWidget *unsaved;
  GtkStack *states;
  AdwStatusPage *empty;
  GtkBox *invitation;
  GtkPaned *paned;
  GtkStack *sides;
  GtkStack *views;
  GtkToggleButton *show_plot;
  GtkToggleButton *show_table;
  GtkToggleButton *show_history;
  AdwBin *runs_place;
  AdwBin *filters_place;

  HrWorkspace *workspace;
  HrScene *scene;
  GtkWidget *view_widgets[N_VIEWS];
  HrActivity activity; /* as last shown */
};

G_DEFINE_FINAL_TYPE(HrFrontPage, hr_front_page, ADW_TYPE_BIN)

static int count_hidden(HrScene *scene)
{
  int n = 0;

  for (guint i = 0; i < scene->points->len; i++)
    n += !((HrPlotPoint *)scene->points->pdata[i])->shown;
  return n;
}

static char *status_text(HrFrontPage *self, const HrFront *front)
{
  int n = front != NULL && hr_front_has_valid(front) ? (int)front->points->len : 0;
  int hidden = count_hidden(self->scene);
  const HrExplanation *explanation = hr_workspace_get_explanation(self->workspace);

  if (self->activity == HR_ACTIVITY_EXPLAINING)
    return g_strdup(_("No valid timetable was found. Looking for the cause…"));
  if (self->activity == HR_ACTIVITY_SEARCHING && n == 0)
    return g_strdup(_("Looking for a first valid timetable…"));
  if (self->activity == HR_ACTIVITY_SEARCHING)
    return g_strdup_printf(hr_plural("%d valid timetable so far. Looking for better ones…",
                                     "%d valid timetables so far. Looking for better ones…", n),
                           n);
  if (hidden > 0)
    return g_strdup_printf(
        hr_plural("The filters hide %d timetable.", "The filters hide %d timetables.", hidden),
        hidden);
  if (front == NULL)
    return g_strdup("");
  if (explanation != NULL && explanation->verdict == HR_VERDICT_SOLVED)
    return g_strdup(_("A valid timetable turned up while looking for the cause."));
  if (n == 0)
    return g_strdup(_("No valid timetable was found."));
  return g_strdup_printf(
      hr_plural("%d valid timetable.", "%d valid timetables, each with its own trade-off.", n), n);
}

static void show_invitation(HrFrontPage *self)
{
  int n = hr_workspace_get_term(self->workspace)->n_classes;
  g_autofree char *text = g_strdup_printf(
      hr_plural("Horarium will place %d weekly class in many ways that keep your rules, and show "
                "what each way gains and costs.",
                "Horarium will place %d weekly classes in many ways that keep your rules, and show "
                "what each way gains and costs.",
                n),
      n);
  g_autofree char *markup = g_markup_escape_text(
      n > 0
          ? text
          : _("Fill in the pages in the sidebar from top to bottom, or import your spreadsheets."),
      -1);

  adw_status_page_set_title(self->empty, n > 0 ? _("No Timetables Yet") : _("No Classes Yet"));
  adw_status_page_set_description(self->empty, markup);
  gtk_widget_set_visible(self->first_find, n > 0);
}

/* Only the next thing to do stands out: choosing, unless there is reason to search. */
static void show_outdated(HrFrontPage *self)
{
  const HrFront *front = hr_workspace_get_front(self->workspace);
  gboolean outdated;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  outdated = front != NULL && hr_workspace_is_outdated(self->workspace, front->term);
  gtk_widget_set_visible(self->outdated, outdated);
  if (front == NULL || outdated)
    gtk_widget_add_css_class(self->find, "suggested-action");
  else
    gtk_widget_remove_css_class(self->find, "suggested-action");
}

static void refresh(HrFrontPage *self)
{
  const HrFront *front = hr_workspace_get_front(self->workspace);
  HrActivity before = self->activity;
  gboolean busy, empty, failed;
  g_autofree char *status = NULL;

  self->activity = hr_workspace_get_activity(self->workspace);
  busy = self->activity != HR_ACTIVITY_NONE;
  empty = !busy && self->scene->points->len == 0;
  failed = front != NULL && self->activity != HR_ACTIVITY_SEARCHING && !hr_front_has_valid(front);
  status = status_text(self, front);

  gtk_label_set_text(self->status, status);
  gtk_progress_bar_set_fraction(self->progress, hr_workspace_get_fraction(self->workspace));
  gtk_widget_set_visible(GTK_WIDGET(self->progress), busy);
  gtk_widget_set_visible(self->stop, busy);
  gtk_widget_set_visible(self->unsaved, hr_workspace_is_front_unsaved(self->workspace));
  gtk_widget_set_visible(self->find, !empty && !busy);
  gtk_stack_set_visible_child_name(self->states, empty ? "empty" : "results");
  gtk_stack_set_visible_child_name(self->sides, failed ? "diagnosis" : "choice");
  if (self->activity == HR_ACTIVITY_SEARCHING && before != HR_ACTIVITY_SEARCHING)
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->views));
  if (front == NULL)
    gtk_widget_set_visible(self->outdated, FALSE);
}

static void on_data_changed(HrFrontPage *self)
{
  show_invitation(self);
  show_outdated(self);
}

static void on_view_toggled(HrFrontPage *self)
{
  int view = gtk_toggle_button_get_active(self->show_table)     ? VIEW_TABLE
             : gtk_toggle_button_get_active(self->show_history) ? VIEW_HISTORY
                                                                : VIEW_PLOT;

  gtk_stack_set_visible_child(self->views, self->view_widgets[view]);
}

static void use_selected(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrWorkspace *workspace = HR_FRONT_PAGE(widget)->workspace;
  const HrPoint *selected = hr_workspace_get_selected(workspace);

  if (selected == NULL)
    return;
  if (hr_point_same(selected, hr_workspace_get_chosen(workspace)))
    hr_workspace_show_page(workspace, HR_PAGE_TIMETABLE);
  else if (hr_workspace_choose(workspace, selected))
    hr_workspace_toast_undo(workspace, _("This is now the term’s timetable"));
}

static void show_advanced(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_advanced_present(widget, HR_FRONT_PAGE(widget)->workspace);
}

static void hr_front_page_class_init(HrFrontPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/front/front-page.ui");
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, find);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, first_find);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, stop);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, status);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, progress);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, outdated);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, unsaved);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, states);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, empty);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, invitation);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, paned);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, sides);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, views);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_plot);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_table);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_history);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, runs_place);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, filters_place);
  gtk_widget_class_install_action(widget_class, "options.use", NULL, use_selected);
  gtk_widget_class_install_action(widget_class, "options.advanced", NULL, show_advanced);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Return, GDK_CONTROL_MASK, "options.use",
                                      NULL);
}

static void hr_front_page_init(HrFrontPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_follow(self->show_plot, "toggled", on_view_toggled, self);
  hr_follow(self->show_table, "toggled", on_view_toggled, self);
  hr_follow(self->show_history, "toggled", on_view_toggled, self);
  g_signal_connect_after(self, "map", G_CALLBACK(show_outdated), NULL);
}

GtkWidget *hr_front_page_new(HrWorkspace *workspace)
{
  HrFrontPage *self = g_object_new(HR_TYPE_FRONT_PAGE, NULL);
  g_autoptr(HrScene) scene = hr_scene_new(workspace);

  self->workspace = workspace;
  self->scene = hr_scene_attach(scene, self);
  self->view_widgets[VIEW_PLOT] = hr_plot_new(scene);
  self->view_widgets[VIEW_TABLE] = hr_points_table_new(scene);
  self->view_widgets[VIEW_HISTORY] = hr_history_chart_new(scene);
  for (int view = 0; view < N_VIEWS; view++)
    gtk_stack_add_child(self->views, self->view_widgets[view]);
  gtk_stack_add_named(self->sides, hr_diagnosis_new(workspace), "diagnosis");
  gtk_paned_set_end_child(self->paned, hr_details_new(scene));
  adw_bin_set_child(self->runs_place, hr_runs_button_new(scene));
  adw_bin_set_child(self->filters_place, hr_filters_new(scene));
  gtk_box_append(self->invitation, hr_notes_list_new(workspace, FALSE));

  hr_follow(scene, "changed", refresh, self);
  hr_follow(workspace, "data-changed", on_data_changed, self);
  hr_follow(workspace, "timetables-changed", show_outdated, self);
  refresh(self);
  return GTK_WIDGET(self);
}
