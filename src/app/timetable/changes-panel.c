#include "app/timetable/panels.h"

#include "adjust/replan.h"
#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "app/timetable/export-task.h"
#include "app/timetable/lead-list.h"
#include "app/timetable/picker.h"
#include "base/i18n.h"
#include "jobs/formats.h"

#define HR_TYPE_CHANGES_PANEL (hr_changes_panel_get_type())
G_DECLARE_FINAL_TYPE(HrChangesPanel, hr_changes_panel, HR, CHANGES_PANEL, GtkBox)

struct _HrChangesPanel {
  GtkBox parent_instance;
  HrEditing *editing;
  GtkDropDown *picker;
  HrLeadList *list;
  GtkWidget *export_button;
  GPtrArray *others; /* HrPoint, as in the picker */
  gint64 picked;     /* the id of the one that the user picked, or 0 */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrChangesPanel, hr_changes_panel, GTK_TYPE_BOX)

static const HrPoint *earlier(HrChangesPanel *self)
{
  guint at = gtk_drop_down_get_selected(self->picker);

  return at < self->others->len ? self->others->pdata[at] : NULL;
}

static void add_heading(GPtrArray *leads, const char *title, const GPtrArray *changes,
                        HrOwner owner)
{
  g_autofree char *count =
      g_strdup_printf(hr_plural("%u change", "%u changes", changes->len), changes->len);
  HrLead *heading = hr_leads_add(leads, title, count);

  heading->children = hr_leads_new();
  for (guint i = 0; i < changes->len; i++) {
    const HrChange *change = changes->pdata[i];
    HrLead *lead = hr_leads_add(heading->children, change->text, NULL);
    lead->owner = owner;
    g_array_append_vals(lead->classes, &change->after, change->after != HR_NONE);
  }
}

static char *list_changes(GPtrArray *leads, const HrEditingState *state, gpointer data)
{
  const HrPoint *before = earlier(data);

  if (before == NULL)
    return g_strdup(_("Publish a timetable, and later changes to it are listed here."));

  g_autoptr(GPtrArray) changes = hr_changes_new(before->timetable, state->timetable);
  g_autoptr(GPtrArray) people = hr_changes_by_person(changes);
  if (changes->len == 0)
    return g_strdup(_("Nothing has changed."));
  add_heading(leads, _("All classes"), changes, (HrOwner){.index = HR_NONE});
  for (guint i = 0; i < people->len; i++) {
    const HrChangesFor *person = people->pdata[i];
    HrOwnerKind kind = person->teacher ? HR_OWNER_TEACHER : HR_OWNER_SECTION;
    add_heading(leads, person->name, person->changes,
                hr_owner_find(state->timetable->term, kind, person->name));
  }
  return NULL;
}

static void fill_picker(HrChangesPanel *self)
{
  HrWorkspace *workspace = hr_editing_state(self->editing)->workspace;
  const GPtrArray *all = hr_workspace_get_kept(workspace);
  const HrPoint *chosen = hr_workspace_get_chosen(workspace);
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  guint best = 0;
  int best_rank = 0;

  g_ptr_array_set_size(self->others, 0);
  for (guint i = 0; i < all->len; i++) {
    const HrKeptPoint *kept = all->pdata[i];
    if (chosen != NULL && kept->point->id == chosen->id && !kept->published)
      continue;

    g_autofree char *title = hr_kept_title(kept);
    int rank = kept->point->id == self->picked ? 2 : kept->published;
    if (rank >= best_rank) {
      best = self->others->len;
      best_rank = rank;
    }
    gtk_string_list_append(titles, title);
    g_ptr_array_add(self->others, hr_point_copy(kept->point));
  }
  self->filling = TRUE;
  gtk_drop_down_set_model(self->picker, G_LIST_MODEL(titles));
  gtk_drop_down_set_selected(self->picker, best);
  self->filling = FALSE;
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->picker)), self->others->len > 0);
  gtk_widget_set_sensitive(self->export_button, self->others->len > 0);
  hr_lead_list_refill(self->list);
}

static void on_picked(HrChangesPanel *self)
{
  if (self->filling || earlier(self) == NULL)
    return;
  self->picked = earlier(self)->id;
  hr_lead_list_refill(self->list);
}

static void on_exported(GObject *workspace, GAsyncResult *result, gpointer unused)
{
  g_autoptr(GError) error = NULL;

  if (hr_export_task_finish(result, HR_WORKSPACE(workspace), &error) == NULL)
    hr_workspace_report(HR_WORKSPACE(workspace), _("The Changes Were Not Exported"), error);
}

static void on_place_chosen(const char *const *paths, gpointer owner)
{
  HrChangesPanel *self = owner;
  const HrEditingState *state = hr_editing_state(self->editing);

  if (state->timetable == NULL || earlier(self) == NULL)
    return;

  HrExportTask *task = hr_export_task_new(state->workspace, HR_EXPORT_CHANGES, state->timetable);
  task->before = hr_timetable_ref(earlier(self)->timetable);
  task->path = g_strdup(paths[0]);
  hr_export_task_start(task, state->workspace, state->workspace, on_exported);
}

static void on_export(HrChangesPanel *self)
{
  g_autofree char *suffixes = hr_file_formats_suffixes(HR_FOR_CHANGES);
  g_autofree char *name =
      g_strconcat(_("Changes"), hr_file_formats_get(HR_FOR_CHANGES, 0)->extension, NULL);
  HrFileRequest request = {HR_CHOOSE_SAVE, _("Export Changes"), name, _("Workbook or PDF"),
                           suffixes};

  hr_choose_files(GTK_WIDGET(self), &request, on_place_chosen, self);
}

static void hr_changes_panel_finalize(GObject *object)
{
  g_object_unref(HR_CHANGES_PANEL(object)->editing);
  g_ptr_array_unref(HR_CHANGES_PANEL(object)->others);
  G_OBJECT_CLASS(hr_changes_panel_parent_class)->finalize(object);
}

static void hr_changes_panel_class_init(HrChangesPanelClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_changes_panel_finalize;
}

static void hr_changes_panel_init(HrChangesPanel *self)
{
  GtkWidget *top = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);

  self->others = g_ptr_array_new_with_free_func((GDestroyNotify)hr_point_free);
  self->picker = GTK_DROP_DOWN(gtk_drop_down_new(NULL, NULL));
  self->export_button = gtk_button_new_with_label(_("Export Changes…"));
  hr_picker_shorten(self->picker);
  hr_widget_set_name(self->picker, _("Changes since"));
  gtk_widget_add_css_class(top, "lead-summary");
  gtk_widget_add_css_class(self->export_button, "lead-summary");
  gtk_box_append(GTK_BOX(top), hr_paragraph_new(_("Changes since"), "caption"));
  gtk_box_append(GTK_BOX(top), GTK_WIDGET(self->picker));
  gtk_box_append(GTK_BOX(self), top);
  hr_follow(self->picker, "notify::selected", on_picked, self);
  hr_follow(self->export_button, "clicked", on_export, self);
}

GtkWidget *hr_changes_panel_new(HrEditing *editing)
{
  HrChangesPanel *self =
      g_object_new(HR_TYPE_CHANGES_PANEL, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->editing = g_object_ref(editing);
  self->list = hr_lead_list_new(editing, _("Changes"), list_changes, self);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  gtk_box_append(GTK_BOX(self), self->export_button);
  hr_follow(hr_editing_state(editing)->workspace, "timetables-changed", fill_picker, self);
  fill_picker(self);
  return GTK_WIDGET(self);
}
