#include "app/timetable/panels.h"

#include "adjust/replan.h"
#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "app/timetable/export-task.h"
#include "app/timetable/kept-list.h"
#include "app/timetable/lead-list.h"
#include "app/timetable/picker.h"
#include "base/i18n.h"
#include "jobs/formats.h"

#define HR_TYPE_CHANGES_PANEL (hr_changes_panel_get_type())
G_DECLARE_FINAL_TYPE(HrChangesPanel, hr_changes_panel, HR, CHANGES_PANEL, GtkBox)

struct _HrChangesPanel {
  GtkBox parent_instance;
  HrEditing *editing;
  GtkWidget *top;
  GtkDropDown *picker;
  HrLeadList *list;
  GtkWidget *exports;
  GArray *others; /* HrListed, as in the picker; or NULL */
  gint64 picked;  /* the id of the one that the user picked, or 0 */
  gint64 usual;   /* and of the one that was offered first then */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrChangesPanel, hr_changes_panel, GTK_TYPE_BOX)

static const HrPoint *earlier(HrChangesPanel *self)
{
  guint at = gtk_drop_down_get_selected(self->picker);

  return self->others != NULL && at < self->others->len
             ? g_array_index(self->others, HrListed, at).point
             : NULL;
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

  hr_changes_add_students(changes, before->timetable, state->timetable);

  g_autoptr(GPtrArray) people = hr_changes_by_person(changes);
  g_auto(GStrv) renamings = hr_list_renamings(before->timetable->term, state->timetable->term);

  for (char **sentence = renamings; *sentence != NULL; sentence++)
    hr_leads_add(leads, *sentence, NULL);
  if (changes->len == 0 && state->version > 0 && state->standing.own.point == before->id)
    return g_strdup(_("This is the version that is shown. Pick another to compare it with."));
  if (changes->len == 0)
    return g_strdup(leads->len > 0 ? _("No class has moved.") : _("Nothing has changed."));
  add_heading(leads, _("All classes"), changes, (HrOwner){.index = HR_NONE});
  for (guint i = 0; i < people->len; i++) {
    const HrChangesFor *person = people->pdata[i];
    HrOwnerKind kind = person->teacher   ? HR_OWNER_TEACHER
                       : person->student ? HR_OWNER_STUDENT
                                         : HR_OWNER_SECTION;
    add_heading(leads, person->name, person->changes,
                hr_owner_find(state->timetable->term, kind, person->name));
  }
  return NULL;
}

/* Until there is a version before, the first is compared with itself: nothing has changed. */
static void fill_picker(HrChangesPanel *self)
{
  const HrEditingState *state = hr_editing_state(self->editing);
  const HrStanding *standing = &state->standing;
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  gint64 usual = standing->before.number > 0 ? standing->before.point : standing->own.point;
  guint best = 0;

  if (usual != self->usual)
    self->picked = 0;
  self->usual = usual;
  g_clear_pointer(&self->others, g_array_unref);
  self->others = hr_list_timetables(state->workspace, titles);
  if (state->in_use) {
    g_array_remove_index(self->others, 0);
    gtk_string_list_remove(titles, 0);
  }
  for (guint i = self->others->len; i-- > 0;)
    if (g_array_index(self->others, HrListed, i).point->id ==
        (self->picked != 0 ? self->picked : usual))
      best = i;
  self->filling = TRUE;
  gtk_drop_down_set_model(self->picker, G_LIST_MODEL(titles));
  gtk_drop_down_set_selected(self->picker, best);
  self->filling = FALSE;
  gtk_widget_set_visible(self->top, self->others->len > 0);
  gtk_widget_set_sensitive(self->exports, self->others->len > 0);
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

static void ask_where(HrChangesPanel *self, const char *extension)
{
  g_autofree char *suffixes = hr_file_formats_suffixes(HR_FOR_CHANGES);
  g_autofree char *name = g_strconcat(_("Changes"), extension, NULL);
  HrFileRequest request = {HR_CHOOSE_SAVE, _("Export Changes"), name, _("Workbook or PDF"),
                           suffixes};

  hr_choose_files(GTK_WIDGET(self), &request, on_place_chosen, self);
}

static void on_export(HrChangesPanel *self)
{
  ask_where(self, hr_file_formats_get(HR_FOR_CHANGES, 0)->extension);
}

static void on_export_pages(HrChangesPanel *self)
{
  ask_where(self, ".pdf");
}

static void hr_changes_panel_set_property(GObject *object, guint id, const GValue *value,
                                          GParamSpec *spec)
{
  HrChangesPanel *self = HR_CHANGES_PANEL(object);

  self->editing = g_value_dup_object(value);
  /* Before the list, which reads the picker. */
  hr_follow(self->editing, "timetable-changed", fill_picker, self);
  self->list = hr_lead_list_new(self->editing, _("Changes"), list_changes, self);
  gtk_box_insert_child_after(GTK_BOX(self), GTK_WIDGET(self->list), self->top);
}

static void hr_changes_panel_finalize(GObject *object)
{
  HrChangesPanel *self = HR_CHANGES_PANEL(object);

  g_object_unref(self->editing);
  g_clear_pointer(&self->others, g_array_unref);
  G_OBJECT_CLASS(hr_changes_panel_parent_class)->finalize(object);
}

static void hr_changes_panel_class_init(HrChangesPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->set_property = hr_changes_panel_set_property;
  G_OBJECT_CLASS(class)->finalize = hr_changes_panel_finalize;
  hr_install_editing_property(G_OBJECT_CLASS(class));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/changes-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, HrChangesPanel, top);
  gtk_widget_class_bind_template_child(widget_class, HrChangesPanel, picker);
  gtk_widget_class_bind_template_child(widget_class, HrChangesPanel, exports);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, on_export_pages);
}

static void hr_changes_panel_init(HrChangesPanel *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_picker_shorten(self->picker, PANGO_ELLIPSIZE_END);
  hr_widget_set_name(self->picker, _("Changes since"));
}

GtkWidget *hr_changes_panel_new(HrEditing *editing)
{
  return g_object_new(HR_TYPE_CHANGES_PANEL, "editing", editing, NULL);
}
