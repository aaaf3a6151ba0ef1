#include "app/import/import-dialog.h"

#include "app/forms/forms-dialog.h"
#include "app/import/review.h"
#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "base/error.h"
#include "base/i18n.h"
#include "jobs/export.h"
#include "jobs/formats.h"

#include <string.h>

G_DECLARE_FINAL_TYPE(HrImportDialog, hr_import_dialog, HR, IMPORT_DIALOG, AdwWindow)

struct _HrImportDialog {
  AdwWindow parent_instance;

  GtkStack *pages;
  GtkWidget *import_button;
  GtkBox *box;
  GtkBox *outcome;

  HrWorkspace *workspace;
  gint64 term; /* that it imports into */
  GStrv paths;
  char *text;
  int likely; /* the sheet that pasted cells are probably of, or HR_KIND_SKIP */
  GHashTable *answers;
  char *last_key;
  HrReview review;
  HrReading *reading; /* the one on show */
  gboolean busy;
  gboolean stale; /* the answers have changed since the running reading began */
  gboolean saving;
  gboolean closed;
};

G_DEFINE_FINAL_TYPE(HrImportDialog, hr_import_dialog, ADW_TYPE_WINDOW)

static void read_sources(HrImportDialog *self);

typedef struct {
  HrStore *store;
  gint64 term;
  HrReading *reading; /* taken from the dialog meanwhile */
  gint64 point;       /* the timetable that was imported, or 0 */
} Saving;

static void saving_free(gpointer data)
{
  Saving *saving = data;

  hr_store_unref(saving->store);
  g_clear_pointer(&saving->reading, hr_reading_free);
  g_free(saving);
}

/* The program is ending, or another has deleted the term. */
static gboolean close_if_orphaned(HrImportDialog *self)
{
  if (hr_workspace_get_term_id(self->workspace) == self->term)
    return FALSE;
  gtk_window_close(GTK_WINDOW(self));
  return TRUE;
}

static void save_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Saving *saving = data;
  GError *error = NULL;

  if (hr_import_apply(saving->reading->import, saving->store, saving->term, &saving->point, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer data)
{
  HrImportDialog *self = HR_IMPORT_DIALOG(source);
  Saving *saving = data;
  const HrImport *import = saving->reading->import;
  int n = hr_term_count_meetings(import->term);
  g_autoptr(GError) error = NULL;

  self->reading = g_steal_pointer(&saving->reading);
  self->saving = FALSE;
  hr_workspace_refresh(self->workspace);
  if (close_if_orphaned(self))
    return;
  if (!g_task_propagate_boolean(G_TASK(result), &error)) {
    hr_tell(GTK_WIDGET(self), _("Nothing Was Imported"), error->message);
    read_sources(self);
    return;
  }
  gtk_window_close(GTK_WINDOW(self));
  if (hr_workspace_find_kept(self->workspace, saving->point) != NULL) {
    hr_workspace_look_at(self->workspace,
                         hr_workspace_find_kept(self->workspace, saving->point)->point, 0);
    hr_workspace_show_page(self->workspace, HR_PAGE_TIMETABLE);
  }
  if (self->reading->changes->len == 0 && import->timetables->len == 0)
    hr_workspace_toast(self->workspace, _("The term already has all of this."));
  else
    hr_workspace_toast_undo(
        self->workspace,
        hr_plural("Imported. The term has %d class.", "Imported. The term has %d classes.", n), n);
}

static void save(HrImportDialog *self)
{
  if (self->saving || self->busy || self->reading == NULL || self->reading->import == NULL)
    return;
  if (close_if_orphaned(self))
    return;

  Saving saving = {hr_store_ref(hr_workspace_get_store(self->workspace)), self->term,
                   g_steal_pointer(&self->reading)};
  self->saving = TRUE;
  gtk_widget_set_sensitive(self->import_button, FALSE);
  gtk_stack_set_visible_child_name(self->pages, "busy");
  hr_workspace_spawn_for(self->workspace, self, save_in_thread, on_saved,
                         g_memdup2(&saving, sizeof saving), saving_free);
}

static void set_scroll_to_focus(GtkWidget *widget, gboolean scrolls)
{
  for (; widget != NULL; widget = gtk_widget_get_parent(widget))
    if (GTK_IS_VIEWPORT(widget))
      gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(widget), scrolls);
}

/* A new widget has no place yet, so scrolling to it would go to the top. */
static void focus_in_place(GtkWidget *widget)
{
  set_scroll_to_focus(widget, FALSE);
  gtk_widget_grab_focus(widget);
  set_scroll_to_focus(widget, TRUE);
}

static void show_reading(HrImportDialog *self)
{
  gboolean asking = g_error_matches(self->reading->error, HR_ERROR, HR_ERROR_AMBIGUOUS);

  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  g_hash_table_remove_all(self->review.controls);
  hr_container_clear(self->box);
  hr_container_clear(self->outcome);
  /* What must be answered comes first. */
  if (asking)
    hr_review_add_questions(&self->review, self->box, self->reading);
  hr_review_add_tables(&self->review, self->box, self->reading);
  if (!asking)
    hr_review_add_questions(&self->review, self->box, self->reading);
  hr_review_add_errors(self->outcome, self->reading);
  hr_review_add_receipt(self->outcome, self->reading);
  hr_review_add_warnings(self->outcome, self->reading);
  hr_review_add_changes(self->outcome, self->reading);
  gtk_stack_set_visible_child_name(self->pages, "review");
  gtk_widget_set_visible(self->import_button, TRUE);
  gtk_widget_set_sensitive(self->import_button, self->reading->import != NULL);

  GtkWidget *focus =
      self->last_key != NULL ? g_hash_table_lookup(self->review.controls, self->last_key) : NULL;
  focus_in_place(focus != NULL ? focus : self->import_button);
}

static gboolean removes_rows(const HrReading *reading)
{
  for (guint i = 0; i < reading->changes->len; i++)
    if (((const HrRowChange *)reading->changes->pdata[i])->kind == HR_ROW_REMOVED)
      return TRUE;
  return FALSE;
}

/* A file without a preview holds a whole term, which takes the place of what is there. */
static gboolean needs_review(const HrReading *reading)
{
  return reading->import == NULL || reading->paths == NULL || reading->notes->len > 0 ||
         g_hash_table_size(reading->answers) > 0 || hr_reading_has_formulations(reading) ||
         (reading->preview != NULL ? !hr_preview_is_plain(reading->preview)
                                   : removes_rows(reading));
}

static void on_answer(gpointer owner, const char *key, const char *value);

/* Returns whether that has started another reading. */
static gboolean take_hint(HrImportDialog *self)
{
  const HrPreview *preview = self->reading->preview;
  const HrMapping *mapping =
      preview != NULL && preview->mappings->len == 1 ? preview->mappings->pdata[0] : NULL;
  int likely = self->likely;

  self->likely = HR_KIND_SKIP;
  if (likely == HR_KIND_SKIP || mapping == NULL || mapping->kind != HR_KIND_SKIP)
    return FALSE;

  /* No header is known, so the first row is data like the rest. */
  g_autofree char *key = g_strconcat(mapping->table->origin, "/table", NULL);
  g_hash_table_insert(self->answers, g_strdup("header"), g_strdup("none"));
  on_answer(self, key, hr_table_kind(likely).name);
  return TRUE;
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data)
{
  HrImportDialog *self = HR_IMPORT_DIALOG(source);
  g_autoptr(HrReading) reading = data;
  gboolean first = self->reading == NULL;

  self->busy = FALSE;
  if (self->closed || close_if_orphaned(self))
    return;
  if (self->stale) {
    read_sources(self);
    return;
  }
  if (reading->forms) {
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));

    gtk_window_close(GTK_WINDOW(self));
    hr_forms_dialog_present(GTK_WIDGET(parent), self->workspace,
                            (const char *const *)reading->paths);
    return;
  }
  g_clear_pointer(&self->reading, hr_reading_free);
  self->reading = g_steal_pointer(&reading);
  if (first && !needs_review(self->reading))
    save(self);
  else if (!take_hint(self))
    show_reading(self);
}

static void read_sources(HrImportDialog *self)
{
  gtk_widget_set_sensitive(self->import_button, FALSE);
  self->stale = self->busy;
  if (self->busy)
    return;

  HrReading *reading =
      hr_reading_new(hr_workspace_get_data(self->workspace), (const char *const *)self->paths,
                     self->text, self->answers, hr_workspace_get_store(self->workspace));
  if (self->reading != NULL && self->reading->tables != NULL &&
      g_strcmp0(g_hash_table_lookup(self->answers, HR_KEY_ENCODING),
                g_hash_table_lookup(self->reading->answers, HR_KEY_ENCODING)) == 0)
    reading->tables = g_ptr_array_ref(self->reading->tables);
  self->busy = TRUE;
  hr_reading_start(reading, self->workspace, self, on_read);
}

static gboolean starts_with(gpointer key, gpointer value, gpointer prefix)
{
  return g_str_has_prefix(key, prefix);
}

static void on_answer(gpointer owner, const char *key, const char *value)
{
  HrImportDialog *self = owner;

  /* The meanings of columns belong to one kind of table. */
  if (g_str_has_suffix(key, "/table") || g_str_has_suffix(key, "/header")) {
    g_autofree char *table = g_strndup(key, strrchr(key, '/') - key);
    g_autofree char *prefix = g_strconcat(table, "/column:", NULL);

    g_hash_table_foreach_remove(self->answers, starts_with, prefix);
  }
  g_hash_table_insert(self->answers, g_strdup(key), g_strdup(value));
  g_free(self->last_key);
  self->last_key = g_strdup(key);
  read_sources(self);
}

static void begin(HrImportDialog *self, const char *const *paths, const char *text)
{
  if (self->closed || self->saving)
    return;
  g_strfreev(self->paths);
  g_free(self->text);
  self->paths = g_strdupv((char **)paths);
  self->text = g_strdup(text);
  g_hash_table_remove_all(self->answers);
  g_hash_table_remove_all(self->review.offsets);
  g_clear_pointer(&self->reading, hr_reading_free);
  gtk_stack_set_visible_child_name(self->pages, "busy");
  read_sources(self);
}

static void on_paths_chosen(const char *const *paths, gpointer owner)
{
  begin(owner, paths, NULL);
}

static void choose_files(GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autofree char *suffixes = hr_file_formats_suffixes(HR_FOR_IMPORT);

  hr_choose_files(widget,
                  &(HrFileRequest){HR_CHOOSE_OPEN_MANY, _("Choose Files"), NULL,
                                   _("Spreadsheets and timetabling files"), suffixes},
                  on_paths_chosen, widget);
}

static void choose_folder(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_choose_files(widget, &(HrFileRequest){HR_CHOOSE_FOLDER, _("Choose a Folder")}, on_paths_chosen,
                  widget);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr(HrImportDialog) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

  if (text != NULL && *text != '\0')
    begin(self, NULL, text);
  else if (!self->closed)
    hr_tell(GTK_WIDGET(self), _("Nothing to Paste"),
            _("Copy some cells in a spreadsheet first, with their column names."));
}

static void paste(GtkWidget *widget, const char *action, GVariant *parameter)
{
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), NULL, on_pasted,
                                g_object_ref(widget));
}

static void on_template_chosen(const char *const *paths, gpointer owner)
{
  HrImportDialog *self = owner;
  g_autoptr(GError) error = NULL;

  if (!hr_job_export_template(paths[0], &error)) {
    hr_workspace_report(self->workspace, _("The Workbook Was Not Saved"), error);
    return;
  }
  gtk_window_close(GTK_WINDOW(self));
  hr_workspace_toast(self->workspace, _("Saved. Fill in the workbook, and then import it."));
}

static void save_template(GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autofree char *suffixes = hr_file_formats_suffixes(HR_FOR_TEMPLATE);

  hr_choose_files(widget,
                  &(HrFileRequest){HR_CHOOSE_SAVE, _("Save an Empty Workbook"), "horarium.xlsx",
                                   _("Excel workbooks"), suffixes},
                  on_template_chosen, widget);
}

static gboolean hr_import_dialog_close_request(GtkWindow *window)
{
  HrImportDialog *self = HR_IMPORT_DIALOG(window);

  self->closed = !self->saving;
  return self->saving || GTK_WINDOW_CLASS(hr_import_dialog_parent_class)->close_request(window);
}

static void hr_import_dialog_unrealize(GtkWidget *widget)
{
  HR_IMPORT_DIALOG(widget)->closed = TRUE;
  GTK_WIDGET_CLASS(hr_import_dialog_parent_class)->unrealize(widget);
}

static void hr_import_dialog_finalize(GObject *object)
{
  HrImportDialog *self = HR_IMPORT_DIALOG(object);

  g_object_unref(self->workspace);
  g_strfreev(self->paths);
  g_free(self->text);
  g_free(self->last_key);
  g_hash_table_unref(self->answers);
  g_hash_table_unref(self->review.controls);
  g_hash_table_unref(self->review.offsets);
  g_clear_pointer(&self->reading, hr_reading_free);
  G_OBJECT_CLASS(hr_import_dialog_parent_class)->finalize(object);
}

static void hr_import_dialog_class_init(HrImportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_import_dialog_finalize;
  GTK_WINDOW_CLASS(class)->close_request = hr_import_dialog_close_request;
  widget_class->unrealize = hr_import_dialog_unrealize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/import/import-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, HrImportDialog, pages);
  gtk_widget_class_bind_template_child(widget_class, HrImportDialog, import_button);
  gtk_widget_class_bind_template_child(widget_class, HrImportDialog, box);
  gtk_widget_class_bind_template_child(widget_class, HrImportDialog, outcome);
  gtk_widget_class_bind_template_callback(widget_class, save);
  gtk_widget_class_install_action(widget_class, "import.files", NULL, choose_files);
  gtk_widget_class_install_action(widget_class, "import.folder", NULL, choose_folder);
  gtk_widget_class_install_action(widget_class, "import.paste", NULL, paste);
  gtk_widget_class_install_action(widget_class, "import.template", NULL, save_template);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "import.paste",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hr_import_dialog_init(HrImportDialog *self)
{
  self->likely = HR_KIND_SKIP;
  self->answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  self->review =
      (HrReview){on_answer, self, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                 g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_accept_dropped_files(GTK_WIDGET(self), on_paths_chosen, self);
}

static HrImportDialog *open_dialog(GtkWidget *parent, HrWorkspace *workspace)
{
  HrImportDialog *self =
      g_object_new(hr_import_dialog_get_type(), "transient-for", gtk_widget_get_root(parent), NULL);

  self->workspace = g_object_ref(workspace);
  self->term = hr_workspace_get_term_id(workspace);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_child_focus(GTK_WIDGET(self->pages), GTK_DIR_TAB_FORWARD);
  return self;
}

void hr_import_dialog_present(GtkWidget *parent, HrWorkspace *workspace, const char *const *paths)
{
  HrImportDialog *self = open_dialog(parent, workspace);

  if (paths != NULL)
    begin(self, paths, NULL);
}

void hr_import_dialog_paste(GtkWidget *parent, HrWorkspace *workspace, HrSheet likely)
{
  HrImportDialog *self = open_dialog(parent, workspace);

  self->likely = likely;
  paste(GTK_WIDGET(self), NULL, NULL);
}
