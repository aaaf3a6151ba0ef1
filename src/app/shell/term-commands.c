#include "app/shell/commands.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "model/sheets/templates.h"
#include "store/terms.h"

/* A question about the term that was current when it was asked. */
typedef struct {
  HrWorkspace *workspace;
  HrStore *store;
  HrEntry *entry;
  gboolean institution;
} Subject;

static void subject_free(gpointer data, GClosure *closure)
{
  Subject *subject = data;

  g_object_unref(subject->workspace);
  hr_store_unref(subject->store);
  hr_entry_free(subject->entry);
  g_free(subject);
}

static void ask(HrMainWindow *window, AdwMessageDialog *dialog, gboolean institution,
                GCallback accepted)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  HrStore *store = hr_workspace_get_store(workspace);
  g_autoptr(GError) error = NULL;
  HrEntry *entry = hr_store_term(store, hr_workspace_get_term_id(workspace), &error);
  Subject *subject;

  if (entry == NULL) {
    gtk_window_destroy(GTK_WINDOW(dialog));
    hr_workspace_report(workspace, _("Nothing Was Changed"), error);
    return;
  }
  subject = g_new(Subject, 1);
  *subject = (Subject){g_object_ref(workspace), hr_store_ref(store), entry, institution};
  g_signal_connect_data(dialog, "response::accept", accepted, subject, subject_free, 0);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_rename(AdwMessageDialog *dialog, const char *response, Subject *subject)
{
  const char *name = hr_name_question_get_name(dialog);
  g_autoptr(GError) error = NULL;

  if (subject->institution)
    hr_store_rename_institution(subject->store, subject->entry->institution, name, &error);
  else
    hr_store_rename_term(subject->store, subject->entry->id, name, &error);
  if (error != NULL)
    hr_workspace_report(subject->workspace, _("Nothing Was Changed"), error);
  hr_workspace_refresh(subject->workspace);
}

static void ask_name(HrMainWindow *window, const char *heading, const char *name,
                     gboolean institution)
{
  ask(window, hr_name_question_new(GTK_WIDGET(window), heading, NULL, _("_Rename"), name),
      institution, G_CALLBACK(on_rename));
}

void hr_command_rename_term(HrMainWindow *window)
{
  ask_name(window, _("Rename Term"),
           hr_workspace_get_term_name(hr_main_window_get_workspace(window)), FALSE);
}

void hr_command_rename_institution(HrMainWindow *window)
{
  ask_name(window, _("Rename Institution"),
           hr_workspace_get_institution(hr_main_window_get_workspace(window)), TRUE);
}

static void on_delete(AdwMessageDialog *dialog, const char *response, Subject *subject)
{
  const HrEntry *entry = subject->entry;
  g_autoptr(GError) error = NULL;

  if (subject->institution)
    hr_store_delete_institution(subject->store, entry->institution, &error);
  else
    hr_store_delete_term(subject->store, entry->id, &error);
  hr_workspace_refresh(subject->workspace);
  if (error != NULL)
    hr_workspace_report(subject->workspace, _("Nothing Was Changed"), error);
  else
    hr_workspace_toast_undo(subject->workspace, _("“%s” was deleted"),
                            subject->institution ? entry->institution_name : entry->name);
}

static void ask_to_delete(HrMainWindow *window, const char *name, const char *message,
                          gboolean institution)
{
  g_autofree char *heading = g_strdup_printf(_("Delete “%s”?"), name);

  ask(window, hr_question_new(GTK_WIDGET(window), heading, message, _("_Delete"), TRUE),
      institution, G_CALLBACK(on_delete));
}

void hr_command_delete_term(HrMainWindow *window)
{
  ask_to_delete(window, hr_workspace_get_term_name(hr_main_window_get_workspace(window)),
                _("All the data and timetables of this term go with it. You can undo this."),
                FALSE);
}

void hr_command_delete_institution(HrMainWindow *window)
{
  ask_to_delete(window, hr_workspace_get_institution(hr_main_window_get_workspace(window)),
                _("All its terms go with it, with their data and timetables. You can undo this."),
                TRUE);
}

void hr_command_example(HrMainWindow *window)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  HrStore *store = hr_workspace_get_store(workspace);
  const char *institution = _("Example University"), *name = _("Example term");
  g_autoptr(HrEntry) existing = hr_store_find_term(store, institution, name, NULL);
  g_autoptr(HrData) data = hr_example_load();
  g_autoptr(GError) error = NULL;
  gint64 term =
      existing != NULL ? existing->id : hr_store_add_term(store, institution, name, data, &error);

  if (term == 0) {
    hr_workspace_report(workspace, _("Nothing Was Changed"), error);
    return;
  }
  hr_workspace_switch_term(workspace, term);
  gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "i", HR_PAGE_FRONT);
}
