#include "app/timetable/timetable-page.h"

#include "adjust/figures.h"
#include "app/shell/widgets.h"
#include "app/timetable/export-dialog.h"
#include "app/timetable/grid-editor.h"
#include "app/timetable/panels.h"
#include "base/i18n.h"
#include "formats/print/caption.h"
#include "rules/score.h"

struct _HrTimetablePage {
  AdwBin parent_instance;
  GtkBox *toolbar;
  GtkWidget *actions;
  GtkWidget *notice;
  GtkStack *states;
  GtkWidget *empty;
  GtkOverlay *stage;
  HrWeekView *view;
  GtkWidget *pin_menu;
  GtkStack *panels;
  GtkLabel *status;

  HrEditing *editing;
  const HrEditingState *state;
};

G_DEFINE_FINAL_TYPE(HrTimetablePage, hr_timetable_page, ADW_TYPE_BIN)

static char *describe_totals(const HrEditingState *state)
{
  const HrTimetable *timetable = state->timetable;
  const HrPoint *chosen = hr_workspace_get_chosen(state->workspace);
  /* A plain term has no rules to score by, and cannot be edited. */
  HrTotals totals =
      timetable->term->plain && chosen != NULL ? chosen->totals : hr_score_totals(timetable);
  GString *text = g_string_new(totals.hard > 0 ? _("Some rules are broken") : "");
  g_autofree char *unplaced = g_strdup_printf(
      hr_plural("%u class to place", "%u classes to place", totals.unplaced), totals.unplaced);

  hr_text_add(text, " · ", totals.unplaced > 0 ? unplaced : "");
  if (hr_totals_valid(&totals))
    g_string_append(text, _("No rule is broken"));
  for (int i = 0; i < timetable->term->n_objectives; i++) {
    g_autofree char *value = hr_figure_format(hr_totals_value(&totals, i));
    g_string_append_printf(text, " · %s: %s", timetable->term->objectives[i].name, value);
  }
  return g_string_free(text, FALSE);
}

static char *describe_signs(const HrTerm *term)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (int i = 0; i < term->n_objectives; i++)
    hr_text_add(names, ", ", term->objectives[i].name);
  /* Translators: the key to the signs in the cells; %s lists the objectives. */
  return g_strdup_printf(_("✓ move · ⇄ swap · ✕ not here · ▲ better, ▼ worse or = the same in: %s"),
                         names->str);
}

static void show_status(HrTimetablePage *self)
{
  const HrEditingState *state = self->state;
  g_autofree char *text =
      state->hints != NULL ? describe_signs(state->timetable->term) : describe_totals(state);

  gtk_label_set_text(self->status, text);
}

static void show_timetable(HrTimetablePage *self)
{
  gboolean chosen = self->state->timetable != NULL;

  gtk_stack_set_visible_child(self->states, chosen ? GTK_WIDGET(self->stage) : self->empty);
  gtk_widget_set_visible(self->actions, chosen);
  gtk_widget_set_visible(self->notice, self->state->outdated);
  gtk_widget_set_sensitive(self->pin_menu, !self->state->outdated);
  if (chosen)
    show_status(self);
}

static void show_class_panel(HrTimetablePage *self)
{
  gtk_stack_set_visible_child_name(self->panels, "class");
}

static void on_week_changed(HrTimetablePage *self)
{
  hr_editing_set_week(self->editing, hr_week_view_get_owner(self->view));
}

static void on_hold_changed(HrTimetablePage *self)
{
  if (self->state->hints != NULL)
    show_class_panel(self);
  show_status(self);
}

/* While another page is shown, its edits need not cost this one anything. */
static void refresh(HrTimetablePage *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    hr_editing_refresh(self->editing);
}

static void on_search_changed(HrTimetablePage *self)
{
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "timetable.replan",
                                !hr_workspace_is_searching(self->state->workspace));
}

static void on_pin_week(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrTimetablePage *self = HR_TIMETABLE_PAGE(widget);
  HrOwner owner = hr_week_view_get_owner(self->view);
  gboolean times = g_str_equal(action, "timetable.pin-times");
  gboolean rooms = g_str_equal(action, "timetable.pin-rooms");

  if (owner.index == HR_NONE)
    return;

  g_autoptr(GArray) classes = hr_owner_classes(self->state->timetable, owner);
  hr_editing_pin(self->editing, (const int *)classes->data, (int)classes->len,
                 (rooms ? 0 : HR_PIN_TIME) | (times ? 0 : HR_PIN_ROOM), times || rooms);
}

static void on_replan(GtkWidget *widget, const char *action, GVariant *parameter)
{
  const HrEditingState *state = HR_TIMETABLE_PAGE(widget)->state;

  hr_workspace_start_search(state->workspace, state->timetable);
}

static void on_export(GtkWidget *widget, const char *action, GVariant *parameter)
{
  const HrEditingState *state = HR_TIMETABLE_PAGE(widget)->state;

  hr_export_dialog_present(widget, state->workspace, state->timetable);
}

static void on_update(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_editing_update(HR_TIMETABLE_PAGE(widget)->editing);
}

static void on_options(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_workspace_show_page(HR_TIMETABLE_PAGE(widget)->state->workspace, HR_PAGE_FRONT);
}

static void hr_timetable_page_map(GtkWidget *widget)
{
  hr_editing_refresh(HR_TIMETABLE_PAGE(widget)->editing);
  GTK_WIDGET_CLASS(hr_timetable_page_parent_class)->map(widget);
}

static void hr_timetable_page_finalize(GObject *object)
{
  g_object_unref(HR_TIMETABLE_PAGE(object)->editing);
  G_OBJECT_CLASS(hr_timetable_page_parent_class)->finalize(object);
}

static void hr_timetable_page_class_init(HrTimetablePageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_timetable_page_finalize;
  widget_class->map = hr_timetable_page_map;
  g_type_ensure(HR_TYPE_WEEK_VIEW);
  gtk_widget_class_install_action(widget_class, "timetable.replan", NULL, on_replan);
  gtk_widget_class_install_action(widget_class, "timetable.export", NULL, on_export);
  gtk_widget_class_install_action(widget_class, "timetable.update", NULL, on_update);
  gtk_widget_class_install_action(widget_class, "timetable.options", NULL, on_options);
  gtk_widget_class_install_action(widget_class, "timetable.pin-times", NULL, on_pin_week);
  gtk_widget_class_install_action(widget_class, "timetable.pin-rooms", NULL, on_pin_week);
  gtk_widget_class_install_action(widget_class, "timetable.unpin", NULL, on_pin_week);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/timetable-page.ui");
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, toolbar);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, actions);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, notice);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, states);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, empty);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, stage);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, view);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, pin_menu);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, panels);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, status);
}

static void hr_timetable_page_init(HrTimetablePage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->pin_menu, _("Pin This Week"));
  hr_week_view_add_tool(self->view, self->pin_menu);
}

GtkWidget *hr_timetable_page_new(HrWorkspace *workspace)
{
  HrTimetablePage *self = g_object_new(HR_TYPE_TIMETABLE_PAGE, NULL);

  self->editing = hr_editing_new(workspace);
  self->state = hr_editing_state(self->editing);
  hr_follow(workspace, "data-changed", refresh, self);
  hr_follow(workspace, "timetables-changed", refresh, self);
  hr_follow(workspace, "search-changed", on_search_changed, self);
  hr_follow(self->editing, "timetable-changed", show_timetable, self);
  hr_follow(self->editing, "hold-changed", on_hold_changed, self);
  hr_follow(hr_week_view_get_grid(self->view), "class-selected", show_class_panel, self);

  hr_follow(self->view, "owner-changed", on_week_changed, self);
  gtk_box_prepend(self->toolbar, hr_kept_bar_new(workspace));
  gtk_stack_add_titled(self->panels, hr_class_panel_new(self->editing), "class", _("Class"));
  gtk_stack_add_titled(self->panels, hr_review_panel_new(self->editing), "review", _("Review"));
  gtk_stack_add_titled(self->panels, hr_changes_panel_new(self->editing), "changes", _("Changes"));
  hr_grid_editor_attach(self->view, self->stage, self->editing);
  show_timetable(self);
  return GTK_WIDGET(self);
}
