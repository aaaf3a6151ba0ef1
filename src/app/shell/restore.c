/* Going back to an automatic backup, or to a copy that the user saved. */
#include "app/shell/commands.h"

#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "store/backups.h"

typedef struct {
  char *database;
  char *backup;
} Restoring;

static void restoring_free(gpointer data)
{
  Restoring *restoring = data;

  g_free(restoring->database);
  g_free(restoring->backup);
  g_free(restoring);
}

static void restore_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  const Restoring *restoring = data;
  GError *error = NULL;

  if (hr_backups_restore(restoring->database, restoring->backup, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_restored(GObject *source, GAsyncResult *result, gpointer data)
{
  HrMainWindow *window = HR_MAIN_WINDOW(source);
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  const Restoring *restoring = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(GError) open_error = NULL;

  if (!gtk_widget_get_visible(GTK_WIDGET(window)))
    return;
  gtk_widget_set_sensitive(GTK_WIDGET(window), TRUE);
  if (!hr_workspace_open(workspace, restoring->database, FALSE, &open_error))
    hr_main_window_show_failure(window, restoring->database, open_error);
  if (g_task_propagate_boolean(G_TASK(result), &error))
    hr_workspace_toast(workspace, _("The backup was restored"));
  else
    hr_workspace_report(workspace, _("Nothing Was Changed"), error);
}

static void on_confirmed(AdwMessageDialog *dialog, const char *response, HrMainWindow *window)
{
  Restoring *restoring = g_new(Restoring, 1);
  HrWorkspace *workspace = hr_main_window_get_workspace(window);

  restoring->database = g_strdup(hr_main_window_get_path(window));
  restoring->backup = g_strdup(g_object_get_data(G_OBJECT(dialog), "backup"));
  gtk_widget_set_sensitive(GTK_WIDGET(window), FALSE);
  hr_workspace_close(workspace);
  hr_workspace_spawn_for(workspace, window, restore_in_thread, on_restored, restoring,
                         restoring_free);
}

static void confirm(HrMainWindow *window, const char *backup, const char *name)
{
  g_autofree char *message = g_strdup_printf(
      _("Every institution and term goes back to how it is in “%s”. What the database holds now "
        "is kept among the backups."),
      name);
  AdwMessageDialog *dialog =
      hr_question_new(GTK_WIDGET(window), _("Restore This Backup?"), message, _("_Restore"), TRUE);

  g_object_set_data_full(G_OBJECT(dialog), "backup", g_strdup(backup), g_free);
  g_signal_connect(dialog, "response::accept", G_CALLBACK(on_confirmed), window);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_file_chosen(const char *const *paths, gpointer window)
{
  g_autofree char *name = g_filename_display_basename(paths[0]);

  confirm(window, paths[0], name);
}

static void on_other_file(AdwMessageDialog *dialog, const char *response, HrMainWindow *window)
{
  HrFileRequest request = {HR_CHOOSE_OPEN, _("Restore a Backup"), NULL, _("Horarium databases"),
                           "horarium"};

  hr_choose_files(GTK_WIDGET(window), &request, on_file_chosen, window);
}

static void on_backup_picked(GtkWidget *row, HrMainWindow *window)
{
  g_autofree char *backup = g_strdup(g_object_get_data(G_OBJECT(row), "backup"));
  g_autofree char *name = g_strdup(adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)));

  gtk_window_close(GTK_WINDOW(gtk_widget_get_root(row)));
  confirm(window, backup, name);
}

static GtkWidget *backups_list_new(HrMainWindow *window, const GPtrArray *backups)
{
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  gtk_widget_add_css_class(list, "boxed-list");
  hr_widget_set_name(list, _("Automatic backups"));
  for (guint i = 0; i < backups->len; i++) {
    const HrBackup *backup = backups->pdata[i];
    g_autofree char *when = hr_moment_format(backup->made);
    g_autofree char *size = g_format_size(backup->size);
    GtkWidget *row = hr_plain_row_new(when, size);

    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              gtk_image_new_from_icon_name("go-next-symbolic"));
    g_object_set_data_full(G_OBJECT(row), "backup", g_strdup(backup->path), g_free);
    g_signal_connect(row, "activated", G_CALLBACK(on_backup_picked), window);
    gtk_list_box_append(GTK_LIST_BOX(list), row);
  }
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                      GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height", 300,
                      NULL);
}

void hr_command_restore(HrMainWindow *window)
{
  g_autoptr(GPtrArray) backups = hr_backups_list(hr_main_window_get_path(window));
  AdwMessageDialog *dialog =
      hr_question_new(GTK_WIDGET(window), _("Restore a Backup"),
                      backups->len > 0 ? _("Horarium made these backups by itself. Pick one.")
                                       : _("This database has no automatic backup yet."),
                      _("_Other File…"), FALSE);

  adw_message_dialog_set_response_appearance(dialog, "accept", ADW_RESPONSE_DEFAULT);
  if (backups->len > 0)
    adw_message_dialog_set_extra_child(dialog, backups_list_new(window, backups));
  g_signal_connect(dialog, "response::accept", G_CALLBACK(on_other_file), window);
  gtk_window_present(GTK_WINDOW(dialog));
}
