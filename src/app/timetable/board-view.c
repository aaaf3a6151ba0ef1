#include "app/timetable/board-view.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

struct _HrBoardView {
  GtkBox parent_instance;
  GtkDropDown *kind_picker;
  GtkEditable *search;
  GtkDropDown *filter_picker;
  GtkDropDown *week_picker;
  GtkWidget *nothing;
  HrBoard *board;

  HrEditing *editing;
  GArray *kinds;   /* HrOwnerKind, as in its picker */
  gboolean opened; /* until then it costs nothing */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrBoardView, hr_board_view, GTK_TYPE_BOX)

static void refill(HrBoardView *self)
{
  if (self->filling || !self->opened)
    return;

  const HrEditingState *state = hr_editing_state(self->editing);
  guint kind = gtk_drop_down_get_selected(self->kind_picker);
  guint week = gtk_drop_down_get_selected(self->week_picker);
  HrBoardLayout *layout = NULL;

  if (state->timetable != NULL && kind < self->kinds->len) {
    HrBoardQuery query = {g_array_index(self->kinds, HrOwnerKind, kind),
                          week > 0 ? HR_BIT(week - 1) : HR_WEEKS_EVERY,
                          gtk_drop_down_get_selected(self->filter_picker),
                          gtk_editable_get_text(self->search), state->troubles->marked};

    layout = hr_board_layout_new(state->timetable, &query);
  }
  gtk_widget_set_visible(self->nothing, layout == NULL || layout->rows->len == 0);
  hr_board_show(self->board, layout);
}

static void pick_kind(HrBoardView *self, HrOwnerKind kind)
{
  for (guint i = 0; i < self->kinds->len; i++)
    if (g_array_index(self->kinds, HrOwnerKind, i) == kind)
      gtk_drop_down_set_selected(self->kind_picker, i);
}

static void offer_kinds(HrBoardView *self, const HrTerm *term)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  guint at = gtk_drop_down_get_selected(self->kind_picker);
  HrOwnerKind picked =
      at < self->kinds->len ? g_array_index(self->kinds, HrOwnerKind, at) : HR_OWNER_SECTION;

  g_array_set_size(self->kinds, 0);
  for (HrOwnerKind kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (hr_owner_kind_matters(term, kind)) {
      g_array_append_val(self->kinds, kind);
      gtk_string_list_append(titles, _(hr_owner_kind_info(kind)->plural));
    }
  }
  gtk_drop_down_set_model(self->kind_picker, G_LIST_MODEL(titles));
  pick_kind(self, picked);
}

static gboolean weeks_differ(const HrTimetable *timetable)
{
  HrWeeks all = hr_term_weeks(timetable->term);

  for (int c = 0; c < timetable->term->n_classes; c++) {
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];

    for (int m = hr_class_meetings(timetable, c, meetings) - 1; m >= 0; m--)
      if ((meetings[m].weeks & all) != all)
        return TRUE;
  }
  return FALSE;
}

static void offer_weeks(HrBoardView *self, const HrTimetable *timetable)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new((const char *[]){_("All weeks"), NULL});
  guint picked = gtk_drop_down_get_selected(self->week_picker);
  guint n = weeks_differ(timetable) ? timetable->term->n_weeks : 0;

  for (guint week = 0; week < n; week++)
    gtk_string_list_take(titles, hr_weeks_describe(timetable->term->weeks_numbered ? HR_BIT(week)
                                                   : week == 0                     ? HR_WEEKS_ODD
                                                               : HR_WEEKS_EVEN));
  gtk_drop_down_set_model(self->week_picker, G_LIST_MODEL(titles));
  gtk_drop_down_set_selected(self->week_picker, picked <= n ? picked : 0);
  gtk_widget_set_visible(GTK_WIDGET(self->week_picker), n > 0);
}

static void on_timetable_changed(HrBoardView *self)
{
  const HrTimetable *timetable = hr_editing_state(self->editing)->timetable;

  self->filling = TRUE;
  if (self->opened && timetable != NULL) {
    offer_kinds(self, timetable->term);
    offer_weeks(self, timetable);
    /* The last problem that is mended would leave an empty board. */
    if (gtk_drop_down_get_selected(self->filter_picker) == HR_BOARD_WITH_TROUBLES &&
        !hr_troubles_any(hr_editing_state(self->editing)->troubles))
      gtk_drop_down_set_selected(self->filter_picker, HR_BOARD_ALL);
  }
  self->filling = FALSE;
  refill(self);
}

/* What is asked for may be hidden by the search or a filter, or be in rows of another kind. */
static void on_show_week(HrBoardView *self, int kind, int index)
{
  HrOwner owner = {kind, index};

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || self->kinds->len == 0 ||
      hr_board_reveal(self->board, owner))
    return;
  self->filling = TRUE;
  gtk_editable_set_text(self->search, "");
  gtk_drop_down_set_selected(self->filter_picker, HR_BOARD_ALL);
  gtk_drop_down_set_selected(self->week_picker, 0);
  if (index != HR_NONE)
    pick_kind(self, kind);
  self->filling = FALSE;
  refill(self);
  hr_board_reveal(self->board, owner);
}

static void focus_board(HrBoardView *self)
{
  refill(self);
  gtk_widget_grab_focus(GTK_WIDGET(self->board));
}

static void clear_search(HrBoardView *self)
{
  gtk_editable_set_text(self->search, "");
  focus_board(self);
}

static int get_zoom(HrBoardView *self)
{
  int zoom = 0;

  g_object_get(self->board, "zoom", &zoom, NULL);
  return zoom;
}

static void on_zoom(HrBoardView *self)
{
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "board.zoom-out", get_zoom(self) > 0);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "board.zoom-in",
                                get_zoom(self) < HR_BOARD_MOST_ZOOM);
}

static void zoom(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrBoardView *self = HR_BOARD_VIEW(widget);

  g_object_set(self->board, "zoom",
               get_zoom(self) + (g_str_equal(action, "board.zoom-in") ? 1 : -1), NULL);
}

static void find(GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus(GTK_WIDGET(HR_BOARD_VIEW(widget)->search));
}

static void hr_board_view_map(GtkWidget *widget)
{
  HrBoardView *self = HR_BOARD_VIEW(widget);

  GTK_WIDGET_CLASS(hr_board_view_parent_class)->map(widget);
  if (!self->opened) {
    self->opened = TRUE;
    on_timetable_changed(self);
  }
}

static void hr_board_view_dispose(GObject *object)
{
  HR_BOARD_VIEW(object)->opened = FALSE;
  G_OBJECT_CLASS(hr_board_view_parent_class)->dispose(object);
}

static void hr_board_view_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
  HrBoardView *self = HR_BOARD_VIEW(object);

  self->editing = g_value_dup_object(value);
  hr_board_set_editing(self->board, self->editing);
  hr_follow(self->editing, "timetable-changed", on_timetable_changed, self);
  hr_follow(self->editing, "show-week", on_show_week, self);
}

static void hr_board_view_finalize(GObject *object)
{
  HrBoardView *self = HR_BOARD_VIEW(object);

  g_object_unref(self->editing);
  g_array_unref(self->kinds);
  G_OBJECT_CLASS(hr_board_view_parent_class)->finalize(object);
}

static void hr_board_view_class_init(HrBoardViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->set_property = hr_board_view_set_property;
  G_OBJECT_CLASS(class)->finalize = hr_board_view_finalize;
  hr_install_editing_property(G_OBJECT_CLASS(class));
  G_OBJECT_CLASS(class)->dispose = hr_board_view_dispose;
  widget_class->map = hr_board_view_map;
  gtk_widget_class_install_action(widget_class, "board.zoom-in", NULL, zoom);
  gtk_widget_class_install_action(widget_class, "board.zoom-out", NULL, zoom);
  gtk_widget_class_install_action(widget_class, "board.find", NULL, find);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_plus, GDK_CONTROL_MASK, "board.zoom-in",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_equal, GDK_CONTROL_MASK,
                                      "board.zoom-in", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_minus, GDK_CONTROL_MASK,
                                      "board.zoom-out", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "board.find",
                                      NULL);

  g_type_ensure(HR_TYPE_BOARD);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/board-view.ui");
  gtk_widget_class_bind_template_child(widget_class, HrBoardView, kind_picker);
  gtk_widget_class_bind_template_child(widget_class, HrBoardView, search);
  gtk_widget_class_bind_template_child(widget_class, HrBoardView, filter_picker);
  gtk_widget_class_bind_template_child(widget_class, HrBoardView, week_picker);
  gtk_widget_class_bind_template_child(widget_class, HrBoardView, nothing);
  gtk_widget_class_bind_template_child(widget_class, HrBoardView, board);
  gtk_widget_class_bind_template_callback(widget_class, refill);
  gtk_widget_class_bind_template_callback(widget_class, focus_board);
  gtk_widget_class_bind_template_callback(widget_class, clear_search);
  gtk_widget_class_bind_template_callback(widget_class, on_zoom);
}

static void hr_board_view_init(HrBoardView *self)
{
  self->kinds = g_array_new(FALSE, FALSE, sizeof(HrOwnerKind));
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->kind_picker, _("Rows of the board"));
  hr_widget_set_name(self->filter_picker, _("Which rows"));
  hr_widget_set_name(self->week_picker, _("Which week"));
}

HrBoard *hr_board_view_get_board(HrBoardView *self)
{
  return self->board;
}
