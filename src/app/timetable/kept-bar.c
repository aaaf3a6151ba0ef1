#include "app/timetable/panels.h"

#include "app/shell/widgets.h"
#include "app/timetable/picker.h"
#include "base/i18n.h"

#define HR_TYPE_KEPT_BAR (hr_kept_bar_get_type())
G_DECLARE_FINAL_TYPE(HrKeptBar, hr_kept_bar, HR, KEPT_BAR, GtkBox)

struct _HrKeptBar {
  GtkBox parent_instance;
  HrWorkspace *workspace;
  GtkDropDown *picker;
  GtkWidget *name_button;
  GtkWidget *remove_button;
  GtkWidget *publish_button;
  guint choosing; /* an idle source */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrKeptBar, hr_kept_bar, GTK_TYPE_BOX)

static const HrKeptPoint *chosen_kept(HrKeptBar *self)
{
  const GPtrArray *all = hr_workspace_get_kept(self->workspace);
  const HrPoint *chosen = hr_workspace_get_chosen(self->workspace);

  for (guint i = 0; chosen != NULL && i < all->len; i++)
    if (((const HrKeptPoint *)all->pdata[i])->point->id == chosen->id)
      return all->pdata[i];
  return NULL;
}

static void fill(HrKeptBar *self)
{
  const GPtrArray *all = hr_workspace_get_kept(self->workspace);
  const HrKeptPoint *chosen = chosen_kept(self);
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  guint at = all->len;

  for (guint i = 0; i < all->len; i++) {
    g_autofree char *title = hr_kept_title(all->pdata[i]);
    gtk_string_list_append(titles, title);
    at = all->pdata[i] == chosen ? i : at;
  }
  if (chosen == NULL)
    gtk_string_list_append(titles, _("None chosen"));
  self->filling = TRUE;
  gtk_drop_down_set_model(self->picker, G_LIST_MODEL(titles));
  gtk_drop_down_set_selected(self->picker, at);
  self->filling = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self), all->len > 0);
  gtk_widget_set_sensitive(self->name_button, chosen != NULL);
  gtk_widget_set_sensitive(self->remove_button, chosen != NULL && !chosen->published);
  gtk_widget_set_sensitive(self->publish_button, chosen != NULL);
  gtk_button_set_label(GTK_BUTTON(self->publish_button),
                       chosen != NULL && chosen->published ? _("Unpublish") : _("Publish"));
}

static gboolean choose_picked(gpointer data)
{
  HrKeptBar *self = data;
  const GPtrArray *all = hr_workspace_get_kept(self->workspace);
  guint at = gtk_drop_down_get_selected(self->picker);

  self->choosing = 0;
  if (at < all->len && all->pdata[at] != chosen_kept(self)) {
    g_autoptr(HrPoint) point = hr_point_copy(((const HrKeptPoint *)all->pdata[at])->point);
    hr_workspace_choose(self->workspace, point);
  }
  return G_SOURCE_REMOVE;
}

/* Choosing replaces the picker's model, which must wait until the picker is done with it. */
static void on_picked(HrKeptBar *self)
{
  if (!self->filling && self->choosing == 0)
    self->choosing = g_idle_add(choose_picked, self);
}

static void on_named(HrKeptBar *self, const char *response, AdwMessageDialog *dialog)
{
  g_autofree char *name = g_strstrip(g_strdup(hr_name_question_get_name(dialog)));
  const HrPoint *chosen = hr_workspace_get_chosen(self->workspace);

  if (chosen != NULL)
    hr_workspace_name_timetable(self->workspace, chosen, name);
}

static void on_name(HrKeptBar *self)
{
  AdwMessageDialog *dialog =
      hr_name_question_new(GTK_WIDGET(self), _("Name This Timetable"),
                           _("A timetable with a name stays as it is; editing it makes a copy."),
                           _("_Save"), chosen_kept(self)->name);

  hr_follow(dialog, "response::accept", on_named, self);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_remove(HrKeptBar *self)
{
  g_autofree char *title = hr_kept_title(chosen_kept(self));
  g_autoptr(HrPoint) point = hr_point_copy(chosen_kept(self)->point);

  if (hr_workspace_remove_timetable(self->workspace, point))
    hr_workspace_toast_undo(self->workspace, _("Removed “%s”"), title);
}

static void on_publish(HrKeptBar *self)
{
  const HrKeptPoint *kept = chosen_kept(self);

  hr_workspace_publish(self->workspace, kept->published ? NULL : kept->point);
}

static void hr_kept_bar_dispose(GObject *object)
{
  HrKeptBar *self = HR_KEPT_BAR(object);

  self->filling = TRUE;
  g_clear_handle_id(&self->choosing, g_source_remove);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(hr_kept_bar_parent_class)->dispose(object);
}

static void hr_kept_bar_class_init(HrKeptBarClass *class)
{
  G_OBJECT_CLASS(class)->dispose = hr_kept_bar_dispose;
}

static GtkWidget *add_button(HrKeptBar *self, GtkWidget *button, void (*clicked)(HrKeptBar *))
{
  hr_follow(button, "clicked", clicked, self);
  gtk_box_append(GTK_BOX(self), button);
  return button;
}

static void hr_kept_bar_init(HrKeptBar *self)
{
  self->picker = GTK_DROP_DOWN(gtk_drop_down_new(NULL, NULL));
  hr_picker_shorten(self->picker);
  hr_widget_set_name(self->picker, _("Timetable in use"));
  hr_follow(self->picker, "notify::selected", on_picked, self);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->picker));
  self->name_button = add_button(
      self, hr_icon_button_new("document-edit-symbolic", _("Name This Timetable")), on_name);
  self->remove_button = add_button(
      self, hr_icon_button_new("user-trash-symbolic", _("Remove This Timetable")), on_remove);
  self->publish_button = add_button(self, gtk_button_new(), on_publish);
  gtk_widget_set_tooltip_text(self->publish_button,
                              _("The published timetable is the one that people have been given. "
                                "Changes are listed against it."));
}

GtkWidget *hr_kept_bar_new(HrWorkspace *workspace)
{
  HrKeptBar *self = g_object_new(HR_TYPE_KEPT_BAR, "spacing", 6, NULL);

  self->workspace = g_object_ref(workspace);
  hr_follow(workspace, "timetables-changed", fill, self);
  fill(self);
  return GTK_WIDGET(self);
}

char *hr_kept_title(const HrKeptPoint *kept)
{
  const char *unnamed = kept->imported ? _("Imported timetable %ld")
                        : kept->edited ? _("Edited timetable %ld")
                                       : _("Unnamed timetable %ld");
  g_autofree char *title =
      *kept->name != '\0' ? g_strdup(kept->name) : g_strdup_printf(unnamed, (long)kept->point->id);

  return kept->published ? g_strdup_printf(_("%s (published)"), title) : g_steal_pointer(&title);
}
