#include "app/shell/commands.h"

#include "app/forms/forms-dialog.h"
#include "app/import/import-dialog.h"
#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "app/shell/workspace-private.h"
#include "base/i18n.h"
#include "formats/tables/file.h"
#include "jobs/export.h"
#include "jobs/formats.h"
#include "store/backups.h"

#define DATABASE_SUFFIX "horarium"

typedef enum {
  WRITE_BACKUP,
  WRITE_DATA,
  WRITE_TEMPLATE
} Content;

typedef struct {
  Content content;
  HrStore *store;
  HrData *data;
  char *path;
} Writing;

static void writing_free(gpointer data)
{
  Writing *writing = data;

  g_clear_pointer(&writing->store, hr_store_unref);
  hr_data_unref(writing->data);
  g_free(writing->path);
  g_free(writing);
}

static void write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Writing *writing = data;
  GError *error = NULL;

  if (writing->content == WRITE_BACKUP)
    hr_store_backup(writing->store, writing->path, &error);
  else if (writing->content == WRITE_DATA)
    hr_job_export_data(writing->data, writing->path, &error);
  else
    hr_job_export_template(writing->path, &error);
  if (error == NULL)
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer data)
{
  const Writing *writing = data;
  g_autofree char *name = g_filename_display_basename(writing->path);
  g_autoptr(GError) error = NULL;

  if (!g_task_propagate_boolean(G_TASK(result), &error))
    hr_workspace_report(HR_WORKSPACE(source), _("Nothing Was Saved"), error);
  else if (writing->content == WRITE_BACKUP)
    hr_workspace_toast(HR_WORKSPACE(source), _("Saved “%s”"), name);
  else
    hr_workspace_toast_saved(HR_WORKSPACE(source), writing->path);
}

static void start_writing(HrMainWindow *window, Content content, const char *path)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  Writing *writing = g_new(Writing, 1);

  *writing = (Writing){
      .content = content,
      .store = content == WRITE_BACKUP ? hr_store_ref(hr_workspace_get_store(workspace)) : NULL,
      .data = hr_data_ref(hr_workspace_get_data(workspace)),
      .path = g_strdup(path),
  };
  hr_workspace_spawn(workspace, write_in_thread, on_written, writing, writing_free);
}

static void write_backup(const char *const *paths, gpointer window)
{
  start_writing(window, WRITE_BACKUP, paths[0]);
}

static void write_data(const char *const *paths, gpointer window)
{
  start_writing(window, WRITE_DATA, paths[0]);
}

static void write_template(const char *const *paths, gpointer window)
{
  start_writing(window, WRITE_TEMPLATE, paths[0]);
}

static void open_database(HrMainWindow *window, const char *path, gboolean create)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) backups = NULL;

  if (hr_workspace_open(workspace, path, create, &error))
    return;
  backups = hr_backups_list(path);
  if (hr_workspace_get_store(workspace) != NULL && backups->len == 0) {
    hr_workspace_report(workspace, _("The Database Cannot Be Opened"), error);
    return;
  }
  /* The page that says why is also the way to the file's backups. */
  hr_workspace_close(workspace);
  hr_main_window_show_failure(window, path, error);
}

static void open_existing(const char *const *paths, gpointer window)
{
  open_database(window, paths[0], FALSE);
}

static void open_new(const char *const *paths, gpointer window)
{
  gboolean existed = g_file_test(paths[0], G_FILE_TEST_EXISTS);

  open_database(window, paths[0], TRUE);
  if (existed)
    hr_workspace_toast(hr_main_window_get_workspace(window),
                       _("That file already existed, and was not replaced"));
}

void hr_command_open(HrMainWindow *window)
{
  HrFileRequest request = {HR_CHOOSE_OPEN, _("Open Database"), NULL, _("Horarium databases"),
                           DATABASE_SUFFIX ";db;sqlite"};

  hr_choose_files(GTK_WIDGET(window), &request, open_existing, window);
}

void hr_command_take_files(const char *const *paths, gpointer window)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  HrStore *store = hr_workspace_get_store(workspace);

  if (paths[1] == NULL && hr_file_has_extension(paths[0], "." DATABASE_SUFFIX))
    open_database(window, paths[0], FALSE);
  else if (store == NULL || hr_store_is_read_only(store))
    hr_tell(window, _("Nothing Was Imported"), _("Open a database that can be changed first."));
  else if (hr_workspace_get_term_id(workspace) == 0)
    hr_command_new_from_files(window, paths);
  else
    hr_import_dialog_present(window, workspace, paths);
}

void hr_command_forms(HrMainWindow *window)
{
  hr_forms_dialog_present(GTK_WIDGET(window), hr_main_window_get_workspace(window), NULL);
}

static void ask_for_database(HrMainWindow *window, const char *title, const char *stem,
                             HrFilesChosen chosen)
{
  g_autofree char *name = g_strconcat(stem, "." DATABASE_SUFFIX, NULL);
  HrFileRequest request = {HR_CHOOSE_SAVE, title, name, _("Horarium databases"), DATABASE_SUFFIX};

  hr_choose_files(GTK_WIDGET(window), &request, chosen, window);
}

void hr_command_new_database(HrMainWindow *window)
{
  ask_for_database(window, _("New Database"), _("Timetables"), open_new);
}

void hr_command_back_up(HrMainWindow *window)
{
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *date = g_date_time_format(now, "%F");
  g_autofree char *stem = g_strdup_printf(_("Horarium backup %s"), date);

  ask_for_database(window, _("Save a Backup Copy"), stem, write_backup);
}

static void save_search(const char *const *paths, gpointer window)
{
  hr_workspace_save_front(hr_main_window_get_workspace(window), paths[0]);
}

void hr_command_save_search_again(HrMainWindow *window)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);

  hr_workspace_save_front(workspace, hr_store_path(hr_workspace_get_store(workspace)));
}

void hr_command_save_search_elsewhere(HrMainWindow *window)
{
  ask_for_database(window, _("Save the Timetables"),
                   hr_workspace_get_term_name(hr_main_window_get_workspace(window)), save_search);
}

void hr_command_offer_saving(HrMainWindow *window, const char *heading, const char *message)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), heading, message));

  adw_message_dialog_add_responses(dialog, "close", _("_Close"), "elsewhere",
                                   _("_Save to Another File…"), "again", _("_Try Again"), NULL);
  adw_message_dialog_set_default_response(dialog, "close");
  hr_follow(dialog, "response::elsewhere", hr_command_save_search_elsewhere, window);
  hr_follow(dialog, "response::again", hr_command_save_search_again, window);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_for_workbook(HrMainWindow *window, HrFileUse use, const char *title,
                             const char *stem, HrFilesChosen chosen)
{
  g_autofree char *name = g_strconcat(stem, hr_file_formats_get(use, 0)->extension, NULL);
  g_autofree char *suffixes = hr_file_formats_suffixes(use);
  HrFileRequest request = {HR_CHOOSE_SAVE, title, name, _("Excel workbooks"), suffixes};

  hr_choose_files(GTK_WIDGET(window), &request, chosen, window);
}

static char *data_name(HrMainWindow *window)
{
  return g_strdup_printf(_("%s data"),
                         hr_workspace_get_term_name(hr_main_window_get_workspace(window)));
}

void hr_command_export_workbook(HrMainWindow *window)
{
  g_autofree char *stem = data_name(window);

  ask_for_workbook(window, HR_FOR_DATA, _("Export the Term’s Data"), stem, write_data);
}

void hr_command_export_folder(HrMainWindow *window)
{
  g_autofree char *name = data_name(window);
  HrFileRequest request = {HR_CHOOSE_NEW_FOLDER, _("Choose Where to Put the New Folder"), name};

  hr_choose_files(GTK_WIDGET(window), &request, write_data, window);
}

void hr_command_export_template(HrMainWindow *window)
{
  ask_for_workbook(window, HR_FOR_TEMPLATE, _("Save a Workbook to Fill In"), _("Timetable data"),
                   write_template);
}
