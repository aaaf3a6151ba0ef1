#include "app/timetable/timetable-page.h"

#include "adjust/replan.h"
#include "app/shell/split.h"
#include "app/shell/widgets.h"
#include "app/timetable/asking.h"
#include "app/timetable/board-view.h"
#include "app/timetable/dragging.h"
#include "app/timetable/grid-editor.h"
#include "app/timetable/panels.h"
#include "base/i18n.h"

struct _HrTimetablePage {
  AdwBin parent_instance;
  GtkStack *states;
  GtkWidget *empty;
  GtkOverlay *stage;
  GtkBox *toolbar;
  GtkToggleButton *show_board;
  GtkWidget *use;
  GtkWidget *publish;
  GtkWidget *export_button;
  GtkStack *views;
  HrWeekView *week;
  HrBoardView *board;
  GtkWidget *pin_menu;
  GtkStack *panels;
  GtkWidget *footer;
  GtkLabel *status;
  GtkWidget *list_troubles;
  GtkWidget *mend;
  GtkToggleButton *show_panel;

  HrEditing *editing;
  const HrEditingState *state;
  char *summary; /* for the footer, while no class is held */
};

G_DEFINE_FINAL_TYPE(HrTimetablePage, hr_timetable_page, ADW_TYPE_BIN)

/* What is published already can be published again once a name in it has changed. */
static gboolean can_publish(const HrEditingState *state)
{
  const HrPoint *viewed = hr_workspace_get_viewed(state->workspace, NULL);
  const HrKeptPoint *kept = hr_workspace_find_kept(state->workspace, viewed->id);

  return state->editable && (kept == NULL || !kept->published ||
                             hr_workspace_is_outdated(state->workspace, viewed->timetable->term));
}

static char *describe_standing(const HrEditingState *state)
{
  const HrStanding *standing = &state->standing;
  const HrKeptPoint *before = hr_workspace_find_kept(state->workspace, standing->before.point);

  if (!state->in_use)
    return g_strdup(_("Not in use"));
  if (standing->own.number > 0)
    return g_strdup_printf(can_publish(state) ? _("Published as version %d, with earlier data")
                                              : _("Published as version %d"),
                           standing->own.number);
  if (before == NULL)
    return g_strdup(_("Not published yet"));

  g_autoptr(GPtrArray) changes = hr_changes_new(before->point->timetable, state->timetable);
  return g_strdup_printf(
      hr_plural("%u change since version %d", "%u changes since version %d", changes->len),
      changes->len, standing->before.number);
}

static char *summarise(const HrEditingState *state)
{
  if (state->version > 0)
    return g_strdup_printf(
        _("Version %d, as it was published. Later changes to the data do not show in it."),
        state->version);
  if (state->timetable->term != hr_workspace_get_term(state->workspace))
    return g_strdup(_("The data has errors, so this is the timetable as it was made."));

  g_autofree char *troubles = hr_troubles_describe(state->troubles, state->lately);
  g_autofree char *standing = describe_standing(state);
  return g_strjoin(" · ", troubles, standing, NULL);
}

/* Only the next thing to do stands out. */
static void suggest(GtkWidget *button, gboolean wanted)
{
  if (wanted)
    gtk_widget_add_css_class(button, "suggested-action");
  else
    gtk_widget_remove_css_class(button, "suggested-action");
}

static void show_footer(HrTimetablePage *self)
{
  const HrEditingState *state = self->state;
  gboolean troubled =
      state->version == 0 && state->hints == NULL && hr_troubles_any(state->troubles);
  const char *text = state->mending ? _("Mending…") : self->summary;

  if (state->hints != NULL)
    text =
        _("✓ can go there · ⇄ by a swap · + better · − worse · ± both · Point at a time for more");
  gtk_label_set_text(self->status, text);
  gtk_widget_set_css_classes(
      self->footer, (const char *[]){"timetable-footer", troubled ? "troubled" : NULL, NULL});
  gtk_widget_set_visible(self->list_troubles, troubled);

  gtk_widget_set_visible(self->mend, troubled && state->editable);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "timetable.mend",
                                state->editable && !state->mending);
}

static void show_timetable(HrTimetablePage *self)
{
  const HrEditingState *state = self->state;
  GtkWidget *widget = GTK_WIDGET(self);

  gtk_stack_set_visible_child(self->states,
                              state->timetable != NULL ? GTK_WIDGET(self->stage) : self->empty);
  if (state->timetable == NULL)
    return;
  g_free(self->summary);
  self->summary = summarise(state);
  suggest(self->use, !hr_troubles_any(state->troubles) || !state->editable);
  /* Whoever has published once will want to publish the changes. */
  gboolean due = state->standing.own.number == 0 && state->standing.before.number > 0;
  suggest(self->publish, !hr_troubles_any(state->troubles) && due);
  suggest(self->export_button, !hr_troubles_any(state->troubles) && state->in_use && !due);
  gtk_widget_set_visible(self->use, !state->in_use);
  gtk_widget_set_visible(self->publish, state->in_use);
  gtk_widget_action_set_enabled(widget, "timetable.use",
                                !hr_store_is_read_only(hr_workspace_get_store(state->workspace)));
  if (gtk_widget_is_focus(self->publish) && !can_publish(state))
    gtk_widget_grab_focus(self->export_button);
  gtk_widget_action_set_enabled(widget, "timetable.publish", can_publish(state));
  gtk_widget_set_sensitive(self->pin_menu, state->editable);
  if (state->mended_from == NULL &&
      g_strcmp0(gtk_stack_get_visible_child_name(self->panels), "mended") == 0)
    gtk_stack_set_visible_child_name(self->panels, "class");
  show_footer(self);
}

static void open_panel(HrTimetablePage *self, const char *name)
{
  gtk_toggle_button_set_active(self->show_panel, TRUE);
  gtk_stack_set_visible_child_name(self->panels, name);
}

static void show_class_panel(HrTimetablePage *self)
{
  gtk_stack_set_visible_child_name(self->panels, "class");
}

static void on_week_changed(HrTimetablePage *self)
{
  hr_editing_set_week(self->editing, hr_week_view_get_owner(self->week));
}

static void on_hold_changed(HrTimetablePage *self)
{
  if (self->state->hints != NULL)
    show_class_panel(self);
  show_footer(self);
}

/* The panel may be closed, and a refusal must be seen. */
static void on_aim_changed(HrTimetablePage *self)
{
  if (self->state->chains != NULL)
    open_panel(self, "class");
}

static void on_mending_changed(HrTimetablePage *self)
{
  if (self->state->timetable != NULL)
    show_footer(self);
  if (self->state->mended_from == NULL)
    return;
  open_panel(self, "mended");
  /* The button that had the focus may be gone. */
  gtk_widget_child_focus(gtk_stack_get_visible_child(self->panels), GTK_DIR_TAB_FORWARD);
}

static void on_view_toggled(HrTimetablePage *self)
{
  gboolean board = gtk_toggle_button_get_active(self->show_board);
  g_autoptr(GArray) marked = g_array_copy(self->state->marked);

  hr_editing_release(self->editing);
  gtk_stack_set_visible_child(self->views,
                              board ? GTK_WIDGET(self->board) : GTK_WIDGET(self->week));
  if (marked->len > 0)
    hr_editing_show(self->editing, (HrOwner){.index = HR_NONE}, marked);
}

/* While another page is shown, its edits need not cost this one anything. */
static void refresh(HrTimetablePage *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    hr_editing_refresh(self->editing);
}

static void on_selection_changed(HrTimetablePage *self)
{
  if (hr_workspace_get_chosen(self->state->workspace) == NULL)
    refresh(self);
}

static void on_pin_week(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrTimetablePage *self = HR_TIMETABLE_PAGE(widget);
  HrOwner owner = hr_week_view_get_owner(self->week);
  gboolean times = g_str_equal(action, "timetable.pin-times");
  gboolean rooms = g_str_equal(action, "timetable.pin-rooms");

  if (owner.index == HR_NONE)
    return;

  g_autoptr(GArray) classes = hr_owner_classes(self->state->timetable, owner);
  hr_editing_pin(self->editing, (const int *)classes->data, (int)classes->len,
                 (rooms ? 0 : HR_PIN_TIME) | (times ? 0 : HR_PIN_ROOM), times || rooms);
}

static void on_use(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrWorkspace *workspace = HR_TIMETABLE_PAGE(widget)->state->workspace;
  g_autoptr(HrPoint) point = hr_point_copy(hr_workspace_get_viewed(workspace, NULL));

  if (hr_workspace_choose(workspace, point))
    gtk_widget_grab_focus(HR_TIMETABLE_PAGE(widget)->publish);
}

static void on_publish(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrWorkspace *workspace = HR_TIMETABLE_PAGE(widget)->state->workspace;

  hr_ask_to_publish(widget, workspace, hr_workspace_get_viewed(workspace, NULL));
}

static void on_mend(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_editing_mend(HR_TIMETABLE_PAGE(widget)->editing);
}

static void on_list_troubles(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrTimetablePage *self = HR_TIMETABLE_PAGE(widget);

  hr_review_panel_show_troubles(gtk_stack_get_child_by_name(self->panels, "review"));
  open_panel(self, "review");
}

static void on_results(GtkWidget *widget, const char *action, GVariant *parameter)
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
  g_free(HR_TIMETABLE_PAGE(object)->summary);
  G_OBJECT_CLASS(hr_timetable_page_parent_class)->finalize(object);
}

static void hr_timetable_page_class_init(HrTimetablePageClass *class)
{
  static const struct {
    const char *name;
    GtkWidgetActionActivateFunc activate;
  } actions[] = {
      {"timetable.use", on_use},
      {"timetable.publish", on_publish},
      {"timetable.mend", on_mend},
      {"timetable.list-troubles", on_list_troubles},
      {"timetable.results", on_results},
      {"timetable.pin-times", on_pin_week},
      {"timetable.pin-rooms", on_pin_week},
      {"timetable.unpin", on_pin_week},
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_timetable_page_finalize;
  widget_class->map = hr_timetable_page_map;
  for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
    gtk_widget_class_install_action(widget_class, actions[i].name, NULL, actions[i].activate);

  g_type_ensure(HR_TYPE_BOARD_VIEW);
  g_type_ensure(HR_TYPE_SPLIT);
  g_type_ensure(HR_TYPE_WEEK_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/timetable-page.ui");
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, states);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, empty);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, stage);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, toolbar);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, show_board);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, use);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, publish);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, export_button);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, views);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, week);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, board);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, pin_menu);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, panels);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, footer);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, status);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, list_troubles);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, mend);
  gtk_widget_class_bind_template_child(widget_class, HrTimetablePage, show_panel);
  gtk_widget_class_bind_template_callback(widget_class, on_view_toggled);
}

static void hr_timetable_page_init(HrTimetablePage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->pin_menu, _("Pin This Week"));
  hr_week_view_add_tool(self->week, self->pin_menu);
}

static void add_parts(HrTimetablePage *self)
{
  gtk_box_prepend(self->toolbar, hr_kept_bar_new(self->editing));
  gtk_stack_add_titled(self->panels, hr_class_panel_new(self->editing), "class", _("Class"));
  gtk_stack_add_titled(self->panels, hr_review_panel_new(self->editing), "review", _("Review"));
  gtk_stack_add_titled(self->panels, hr_free_panel_new(self->editing), "free", C_("panel", "Free"));
  gtk_stack_add_titled(self->panels, hr_changes_panel_new(self->editing), "changes", _("Changes"));
  gtk_stack_add_named(self->panels, hr_mended_panel_new(self->editing), "mended");
  g_object_set(self->board, "editing", self->editing, NULL);
  hr_grid_editor_attach(self->week, self->editing);
  hr_dragging_attach(self->stage, self->editing, hr_week_view_get_grid(self->week),
                     hr_board_view_get_board(self->board));
}

GtkWidget *hr_timetable_page_new(HrWorkspace *workspace)
{
  HrTimetablePage *self = g_object_new(HR_TYPE_TIMETABLE_PAGE, NULL);

  self->editing = hr_editing_new(workspace);
  self->state = hr_editing_state(self->editing);
  hr_follow(workspace, "data-changed", refresh, self);
  hr_follow(workspace, "timetables-changed", refresh, self);
  hr_follow(workspace, "view-changed", refresh, self);
  hr_follow(workspace, "selection-changed", on_selection_changed, self);
  hr_follow(self->editing, "timetable-changed", show_timetable, self);
  hr_follow(self->editing, "hold-changed", on_hold_changed, self);
  hr_follow(self->editing, "aim-changed", on_aim_changed, self);
  hr_follow(self->editing, "mending-changed", on_mending_changed, self);
  hr_follow(hr_week_view_get_grid(self->week), "class-selected", show_class_panel, self);
  hr_follow(hr_board_view_get_board(self->board), "class-selected", show_class_panel, self);
  hr_follow(self->week, "owner-changed", on_week_changed, self);
  add_parts(self);
  return GTK_WIDGET(self);
}
