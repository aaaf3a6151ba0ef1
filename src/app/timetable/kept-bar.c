/* Picking the timetable to look at, and naming, re-planning and removing it. */
#include "app/shell/widgets.h"
#include "app/shell/workspace-control.h"
#include "app/timetable/kept-list.h"
#include "app/timetable/panels.h"
#include "app/timetable/picker.h"
#include "base/i18n.h"

#define HR_TYPE_KEPT_BAR (hr_kept_bar_get_type())
G_DECLARE_FINAL_TYPE(HrKeptBar, hr_kept_bar, HR, KEPT_BAR, GtkBox)

struct _HrKeptBar {
  GtkBox parent_instance;
  GtkDropDown *picker;
  GtkWidget *more;

  HrEditing *editing;
  HrWorkspace *workspace;
  GArray *listed; /* HrListed, as in the picker; or NULL */
  guint picking;  /* an idle source */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrKeptBar, hr_kept_bar, GTK_TYPE_BOX)

static const HrKeptPoint *viewed_kept(HrKeptBar *self)
{
  const HrPoint *viewed = hr_workspace_get_viewed(self->workspace, NULL);

  return viewed != NULL ? hr_workspace_find_kept(self->workspace, viewed->id) : NULL;
}

static void enable_actions(HrKeptBar *self)
{
  const HrPoint *viewed = hr_workspace_get_viewed(self->workspace, NULL);
  const HrKeptPoint *kept = viewed_kept(self);
  gboolean writable =
      viewed != NULL && !hr_store_is_read_only(hr_workspace_get_store(self->workspace));

  gtk_widget_action_set_enabled(GTK_WIDGET(self), "kept.name", writable && viewed->id != 0);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "kept.remove",
                                writable && kept != NULL && !kept->frozen);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "kept.replan",
                                writable && !hr_workspace_is_searching(self->workspace));
}

/* A timetable of a search that is only looked at comes last. */
static void fill(HrKeptBar *self)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  int version = 0;
  const HrPoint *viewed = hr_workspace_get_viewed(self->workspace, &version);
  guint at = 0;

  g_clear_pointer(&self->listed, g_array_unref);
  self->listed = hr_list_timetables(self->workspace, titles);
  while (at < self->listed->len &&
         (g_array_index(self->listed, HrListed, at).version != version ||
          !hr_point_same(g_array_index(self->listed, HrListed, at).point, viewed)))
    at++;
  if (viewed != NULL && at == self->listed->len)
    gtk_string_list_take(titles, hr_workspace_title(self->workspace, viewed));
  self->filling = TRUE;
  gtk_drop_down_set_model(self->picker, G_LIST_MODEL(titles));
  gtk_drop_down_set_selected(self->picker, at);
  self->filling = FALSE;
  enable_actions(self);
}

static gboolean look_at_picked(gpointer data)
{
  HrKeptBar *self = data;
  guint at = gtk_drop_down_get_selected(self->picker);

  self->picking = 0;
  if (at < self->listed->len)
    hr_workspace_look_at(self->workspace, g_array_index(self->listed, HrListed, at).point,
                         g_array_index(self->listed, HrListed, at).version);
  return G_SOURCE_REMOVE;
}

/* Looking replaces the picker's model, which must wait until the picker is done with it. */
static void on_picked(HrKeptBar *self)
{
  if (!self->filling && self->picking == 0)
    self->picking = g_idle_add(look_at_picked, self);
}

static void on_named(HrKeptBar *self, const char *response, AdwMessageDialog *dialog)
{
  g_autofree char *name = g_strstrip(g_strdup(hr_name_question_get_name(dialog)));
  const HrPoint *viewed = hr_workspace_get_viewed(self->workspace, NULL);

  if (viewed != NULL)
    hr_workspace_name_timetable(self->workspace, viewed, name);
}

static void on_name(GtkWidget *widget, const char *action, GVariant *parameter)
{
  const HrKeptPoint *kept = viewed_kept(HR_KEPT_BAR(widget));
  AdwMessageDialog *dialog =
      hr_name_question_new(widget, _("Name This Timetable"),
                           _("A timetable with a name stays as it is; editing it makes a copy."),
                           _("_Save"), kept != NULL ? kept->name : "");

  hr_follow(dialog, "response::accept", on_named, widget);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_remove(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrKeptBar *self = HR_KEPT_BAR(widget);
  g_autoptr(HrPoint) point = hr_point_copy(viewed_kept(self)->point);
  g_autofree char *title = hr_workspace_title(self->workspace, point);

  if (hr_workspace_remove_timetable(self->workspace, point))
    hr_workspace_toast_undo(self->workspace, _("Removed “%s”"), title);
}

static void on_replan(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrKeptBar *self = HR_KEPT_BAR(widget);

  hr_workspace_start_search(self->workspace, hr_editing_state(self->editing)->timetable);
}

static void hr_kept_bar_dispose(GObject *object)
{
  HR_KEPT_BAR(object)->filling = TRUE;
  g_clear_handle_id(&HR_KEPT_BAR(object)->picking, g_source_remove);
  G_OBJECT_CLASS(hr_kept_bar_parent_class)->dispose(object);
}

static void hr_kept_bar_set_property(GObject *object, guint id, const GValue *value,
                                     GParamSpec *spec)
{
  HrKeptBar *self = HR_KEPT_BAR(object);

  self->editing = g_value_dup_object(value);
  self->workspace = hr_editing_state(self->editing)->workspace;
  hr_follow(self->editing, "timetable-changed", fill, self);
  hr_follow(self->workspace, "search-changed", enable_actions, self);
}

static void hr_kept_bar_finalize(GObject *object)
{
  HrKeptBar *self = HR_KEPT_BAR(object);

  g_object_unref(self->editing);
  g_clear_pointer(&self->listed, g_array_unref);
  G_OBJECT_CLASS(hr_kept_bar_parent_class)->finalize(object);
}

static void hr_kept_bar_class_init(HrKeptBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->set_property = hr_kept_bar_set_property;
  G_OBJECT_CLASS(class)->finalize = hr_kept_bar_finalize;
  hr_install_editing_property(G_OBJECT_CLASS(class));
  G_OBJECT_CLASS(class)->dispose = hr_kept_bar_dispose;
  gtk_widget_class_install_action(widget_class, "kept.name", NULL, on_name);
  gtk_widget_class_install_action(widget_class, "kept.remove", NULL, on_remove);
  gtk_widget_class_install_action(widget_class, "kept.replan", NULL, on_replan);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/kept-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, HrKeptBar, picker);
  gtk_widget_class_bind_template_child(widget_class, HrKeptBar, more);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
}

static void hr_kept_bar_init(HrKeptBar *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_picker_shorten(self->picker, PANGO_ELLIPSIZE_END);
  hr_widget_set_name(self->picker, _("Timetable shown"));
  hr_widget_set_name(self->more, _("More for This Timetable"));
}

GtkWidget *hr_kept_bar_new(HrEditing *editing)
{
  return g_object_new(HR_TYPE_KEPT_BAR, "editing", editing, NULL);
}
