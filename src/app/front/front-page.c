#include "app/front/front-page.h"

#include "app/front/views.h"
#include "app/shell/notes.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

/* In pixels: below this the page shows one side at a time, and then it can do with the second. */
#define WIDTH_FOR_BOTH 900
#define LEAST_WIDTH 490

enum {
  VIEW_PLOT,
  VIEW_TABLE,
  VIEW_HISTORY,
  N_VIEWS
};

struct _HrFrontPage {
  AdwBin parent_instance;

  GtkWidget *find;
  GtkWidget *longer;
  GtkWidget *clear_limits;
  GtkWidget *first_find;
  GtkWidget *stop;
  GtkLabel *status;
  GtkProgressBar *progress;
  GtkWidget *outdated;
  GtkWidget *unsaved;
  GtkStack *states;
  AdwStatusPage *empty;
  GtkBox *invitation;
  GtkWidget *failure;
  GtkWidget *show_why;
  GtkWidget *choice;
  AdwBin *shortlist_place;
  AdwBin *diagnosis_place;
  AdwBin *details_place;
  GtkWidget *plot_tools;
  GtkWidget *side_switch;
  GtkToggleButton *show_end;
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
  gboolean narrow;     /* so that it shows one side at a time */
  guint fitting;       /* the source that will act on a change of that */
};

G_DEFINE_FINAL_TYPE(HrFrontPage, hr_front_page, ADW_TYPE_BIN)

static int count_within_limits(HrScene *scene, int n_points)
{
  int n = 0;

  for (int i = 0; i < MIN(n_points, (int)scene->points->len); i++)
    n += ((HrPlotPoint *)scene->points->pdata[i])->shown;
  return n;
}

static gboolean has_limits(HrFrontPage *self)
{
  HrLimit limits[HR_MAX_OBJECTIVES];

  return hr_scene_get_limits(self->scene, limits) > 0;
}

static char *status_text(HrFrontPage *self, const HrFront *front)
{
  int n = front != NULL && hr_front_has_valid(front) ? (int)front->points->len : 0;
  int within = count_within_limits(self->scene, n);
  const HrExplanation *explanation = hr_workspace_get_explanation(self->workspace);

  if (self->activity == HR_ACTIVITY_EXPLAINING)
    return g_strdup(_("No valid timetable was found. Looking for the cause…"));
  if (self->activity == HR_ACTIVITY_SEARCHING && n == 0)
    return g_strdup(_("Looking for a first valid timetable…"));
  if (self->activity == HR_ACTIVITY_SEARCHING && has_limits(self))
    return g_strdup_printf(
        hr_plural("%d timetable within the limits so far. Looking for better ones…",
                  "%d timetables within the limits so far. Looking for better ones…", within),
        within);
  if (self->activity == HR_ACTIVITY_SEARCHING)
    return g_strdup_printf(hr_plural("%d valid timetable so far. Looking for better ones…",
                                     "%d valid timetables so far. Looking for better ones…", n),
                           n);
  if (n > 0 && has_limits(self))
    return g_strdup_printf(hr_plural("Within the limits: %d of %d timetable.",
                                     "Within the limits: %d of %d timetables.", n),
                           within, n);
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
static void show_searches(HrFrontPage *self)
{
  const HrFront *front = hr_workspace_get_front(self->workspace);
  gboolean busy = self->activity != HR_ACTIVITY_NONE;

  gtk_widget_set_visible(self->clear_limits, has_limits(self));
  gtk_widget_set_visible(self->find, !busy && self->scene->points->len > 0);
  /* Telling whether a front is outdated takes a moment. */
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;

  gboolean outdated =
      !busy && front != NULL && hr_workspace_is_outdated(self->workspace, front->term);
  gboolean goes_on = !busy && !outdated && front != NULL && hr_front_has_valid(front);

  g_autofree char *status =
      outdated ? g_strdup(_("These were found for earlier data.")) : status_text(self, front);

  gtk_label_set_text(self->status, status);
  gtk_widget_set_visible(self->outdated, outdated);
  gtk_widget_set_visible(self->longer, goes_on);
  gtk_button_set_label(GTK_BUTTON(self->longer),
                       has_limits(self) ? _("Search Within Limits") : _("Search Longer"));
  gtk_button_set_label(GTK_BUTTON(self->find), goes_on ? _("Start Afresh") : _("Find Timetables"));
  gtk_button_set_has_frame(GTK_BUTTON(self->find), !goes_on);
  (front == NULL || outdated ? gtk_widget_add_css_class
                             : gtk_widget_remove_css_class)(self->find, "suggested-action");
  (has_limits(self) ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->longer,
                                                                              "suggested-action");
}

/* After a failure the diagnosis takes the place of the plot if that has nothing to show, and else
 * that of the details for as long as the attempt is selected. */
static void show_sides(HrFrontPage *self)
{
  const HrScene *scene = self->scene;
  gboolean alone = scene->attempt != NULL && scene->points->len == 1;
  gboolean beside = scene->attempt != NULL && !alone;
  gboolean why =
      alone || (beside && (scene->selected == NULL || scene->selected == scene->attempt));

  gboolean start = !alone && (!self->narrow || !gtk_toggle_button_get_active(self->show_end));
  gboolean end = !self->narrow || !start;

  gtk_widget_set_visible(self->side_switch, self->narrow && !alone && scene->points->len > 0);
  gtk_button_set_label(GTK_BUTTON(self->show_end),
                       why ? _("What Stands in the Way") : _("Selected Timetable"));
  gtk_widget_set_visible(self->choice, start);
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->details_place)), end);
  gtk_widget_set_visible(GTK_WIDGET(self->diagnosis_place), why);
  gtk_widget_set_visible(GTK_WIDGET(self->details_place), !why || (alone && !self->narrow));
  gtk_widget_set_visible(self->failure, beside);
  gtk_widget_set_sensitive(self->show_why, !why || !end);
}

static void select_point(HrFrontPage *self, const HrPlotPoint *plotted)
{
  hr_workspace_select(self->workspace, plotted->point);
}

static void refresh(HrFrontPage *self)
{
  const HrScene *scene = self->scene;
  gboolean searched = self->activity == HR_ACTIVITY_SEARCHING;

  self->activity = hr_workspace_get_activity(self->workspace);

  gboolean busy = self->activity != HR_ACTIVITY_NONE;

  gtk_progress_bar_set_fraction(self->progress, hr_workspace_get_fraction(self->workspace));
  gtk_widget_set_visible(GTK_WIDGET(self->progress), busy);
  gtk_widget_set_visible(self->stop, busy);
  gtk_widget_set_visible(self->unsaved, hr_workspace_is_front_unsaved(self->workspace));
  gtk_stack_set_visible_child_name(self->states,
                                   !busy && scene->points->len == 0 ? "empty" : "results");
  show_searches(self);
  show_sides(self);
  if (self->activity == HR_ACTIVITY_SEARCHING && !searched)
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->views));
  /* The workspace would select the balanced one of the whole front. */
  if (searched && !busy && has_limits(self) && scene->selected == NULL && scene->picks->len > 0)
    select_point(self, scene->points->pdata[g_array_index(scene->picks, HrPick, 0).point]);
}

static void on_data_changed(HrFrontPage *self)
{
  show_invitation(self);
  show_searches(self);
}

static void on_view_toggled(HrFrontPage *self)
{
  int view = gtk_toggle_button_get_active(self->show_table)     ? VIEW_TABLE
             : gtk_toggle_button_get_active(self->show_history) ? VIEW_HISTORY
                                                                : VIEW_PLOT;

  gtk_stack_set_visible_child(self->views, self->view_widgets[view]);
  gtk_widget_set_visible(self->plot_tools, view == VIEW_PLOT);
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

static void zoom(GtkWidget *widget, const char *action, GVariant *steps)
{
  hr_plot_zoom(HR_FRONT_PAGE(widget)->view_widgets[VIEW_PLOT], g_variant_get_int32(steps));
}

static void on_longer(HrFrontPage *self)
{
  HrLimit limits[HR_MAX_OBJECTIVES];
  int n_limits = hr_scene_get_limits(self->scene, limits);

  hr_workspace_search_longer(self->workspace, limits, n_limits);
}

static void on_clear_limits(HrFrontPage *self)
{
  hr_plot_zoom(self->view_widgets[VIEW_PLOT], 0);
  hr_scene_clear_limits(self->scene);
}

static void on_show_why(HrFrontPage *self)
{
  select_point(self, self->scene->attempt);
  gtk_toggle_button_set_active(self->show_end, TRUE);
}

static void hr_front_page_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *least, int *natural, int *least_baseline,
                                  int *natural_baseline)
{
  GtkWidget *child = adw_bin_get_child(ADW_BIN(widget));
  int width = 0;

  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &width, natural, NULL, NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *least = MIN(width, LEAST_WIDTH);
  else
    gtk_widget_measure(child, orientation, for_size < 0 ? -1 : MAX(for_size, width), least, natural,
                       NULL, NULL);
}

static void fit_sides(gpointer page)
{
  HR_FRONT_PAGE(page)->fitting = 0;
  show_sides(page);
}

/* Nothing may be shown or hidden during an allocation, so the child sticks out for one frame. */
static void hr_front_page_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  HrFrontPage *self = HR_FRONT_PAGE(widget);
  GtkWidget *child = adw_bin_get_child(ADW_BIN(self));
  int least = 0;

  if (self->narrow != (width < WIDTH_FOR_BOTH) && self->fitting == 0)
    self->fitting = g_idle_add_once(fit_sides, self);
  self->narrow = width < WIDTH_FOR_BOTH;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  gtk_widget_allocate(child, MAX(width, least), height, baseline, NULL);
}

static GtkSizeRequestMode hr_front_page_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void hr_front_page_dispose(GObject *object)
{
  g_clear_handle_id(&HR_FRONT_PAGE(object)->fitting, g_source_remove);
  G_OBJECT_CLASS(hr_front_page_parent_class)->dispose(object);
}

static void hr_front_page_class_init(HrFrontPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = hr_front_page_dispose;
  widget_class->measure = hr_front_page_measure;
  widget_class->size_allocate = hr_front_page_size_allocate;
  widget_class->get_request_mode = hr_front_page_get_request_mode;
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
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, longer);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, clear_limits);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, failure);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_why);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, choice);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, shortlist_place);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, diagnosis_place);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, details_place);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, plot_tools);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, views);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_plot);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_table);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_history);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, runs_place);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, filters_place);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, side_switch);
  gtk_widget_class_bind_template_child(widget_class, HrFrontPage, show_end);
  gtk_widget_class_bind_template_callback(widget_class, show_sides);
  gtk_widget_class_bind_template_callback(widget_class, on_longer);
  gtk_widget_class_bind_template_callback(widget_class, on_clear_limits);
  gtk_widget_class_bind_template_callback(widget_class, on_show_why);
  gtk_widget_class_install_action(widget_class, "results.zoom", "i", zoom);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_plus, GDK_CONTROL_MASK, "results.zoom",
                                      "i", 1);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_minus, GDK_CONTROL_MASK, "results.zoom",
                                      "i", -1);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_0, GDK_CONTROL_MASK, "results.zoom",
                                      "i", 0);
  gtk_widget_class_install_action(widget_class, "results.use", NULL, use_selected);
  gtk_widget_class_install_action(widget_class, "results.advanced", NULL, show_advanced);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Return, GDK_CONTROL_MASK, "results.use",
                                      NULL);
}

static void hr_front_page_init(HrFrontPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_layout_manager(GTK_WIDGET(self), NULL);
  hr_follow(self->show_plot, "toggled", on_view_toggled, self);
  hr_follow(self->show_table, "toggled", on_view_toggled, self);
  hr_follow(self->show_history, "toggled", on_view_toggled, self);
  g_signal_connect_after(self, "map", G_CALLBACK(show_searches), NULL);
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
  adw_bin_set_child(self->shortlist_place, hr_shortlist_new(scene));
  adw_bin_set_child(self->diagnosis_place, hr_diagnosis_new(workspace));
  adw_bin_set_child(self->details_place, hr_details_new(scene));
  adw_bin_set_child(self->runs_place, hr_runs_button_new(scene));
  adw_bin_set_child(self->filters_place, hr_filters_new(scene));
  gtk_box_append(self->invitation, hr_notes_list_new(workspace, FALSE));

  hr_follow(scene, "changed", refresh, self);
  hr_follow(workspace, "data-changed", on_data_changed, self);
  hr_follow(scene, "selected", show_sides, self);
  refresh(self);
  return GTK_WIDGET(self);
}
