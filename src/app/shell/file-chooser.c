#include "app/shell/file-chooser.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/system.h"

typedef struct {
  GtkFileChooserNative *dialog;
  GtkWindow *parent;
  GStrv suffixes;   /* to enforce, or NULL */
  char *new_folder; /* or NULL */
  HrFilesChosen chosen;
  GObject *owner;
} Question;

static void question_free(Question *question)
{
  g_object_unref(question->dialog);
  g_object_unref(question->parent);
  g_object_unref(question->owner);
  g_strfreev(question->suffixes);
  g_free(question->new_folder);
  g_free(question);
}

static gboolean has_suffix(const char *path, GStrv suffixes)
{
  const char *dot = strrchr(path, '.');

  for (int i = 0; dot != NULL && suffixes[i] != NULL; i++)
    if (g_ascii_strcasecmp(dot + 1, suffixes[i]) == 0)
      return TRUE;
  return FALSE;
}

/* The chooser has not asked about replacing the completed name, so it must be a free one. */
static char *complete_name(const char *path, const char *ending)
{
  char *completed = g_strconcat(path, ending, NULL);

  for (int n = 2; g_file_test(completed, G_FILE_TEST_EXISTS); n++) {
    g_free(completed);
    completed = g_strdup_printf("%s (%d)%s", path, n, ending);
  }
  return completed;
}

/* The portal grants the very name that was typed, so the whole name has to be asked for again. */
static void ask_again(Question *question, const char *path, const char *ending)
{
  g_autofree char *typed = g_filename_display_basename(path);
  g_autofree char *name = g_strconcat(typed, ending, NULL);
  g_autofree char *title = g_strdup_printf(_("Save Again, With “%s” at the End"), ending);

  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(question->dialog), name);
  gtk_native_dialog_set_title(GTK_NATIVE_DIALOG(question->dialog), title);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(question->dialog));
}

/* Returns whether the question is settled. */
static gboolean deliver(Question *question)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_auto(GStrv) paths = NULL;
  g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(question->dialog));

  for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
    g_autoptr(GFile) file = g_list_model_get_item(files, i);
    const char *path = g_file_peek_path(file);
    g_autofree char *completed = NULL;

    if (path == NULL) {
      hr_tell(GTK_WIDGET(question->parent), _("This Place Cannot Be Used"),
              _("Choose a folder on this computer."));
      return TRUE;
    }
    if (question->new_folder != NULL) {
      g_autofree char *inner = g_build_filename(path, question->new_folder, NULL);

      completed = complete_name(inner, "");
    } else if (question->suffixes != NULL && !has_suffix(path, question->suffixes)) {
      g_autofree char *ending = g_strconcat(".", question->suffixes[0], NULL);

      if (hr_path_is_in_portal(path)) {
        ask_again(question, path, ending);
        return FALSE;
      }
      completed = complete_name(path, ending);
    }
    g_strv_builder_add(builder, completed != NULL ? completed : path);
  }
  paths = g_strv_builder_end(builder);
  if (paths[0] != NULL)
    question->chosen((const char *const *)paths, question->owner);
  return TRUE;
}

static void on_response(GtkNativeDialog *dialog, int response, Question *question)
{
  if (response != GTK_RESPONSE_ACCEPT || deliver(question))
    question_free(question);
}

typedef struct {
  GtkWidget *widget;
  HrFilesChosen chosen;
  gpointer owner;
} Receiver;

static gboolean on_drop(const Receiver *receiver, const GValue *value)
{
  g_autoptr(GPtrArray) paths = g_ptr_array_new_null_terminated(0, NULL, TRUE);

  for (const GSList *link = g_value_get_boxed(value); link != NULL; link = link->next) {
    if (g_file_peek_path(link->data) == NULL) {
      hr_tell(receiver->widget, _("Nothing Was Imported"),
              _("Save the files on this computer first, and drop them from there."));
      return FALSE;
    }
    g_ptr_array_add(paths, (gpointer)g_file_peek_path(link->data));
  }
  if (paths->len > 0)
    receiver->chosen((const char *const *)paths->pdata, receiver->owner);
  return paths->len > 0;
}

void hr_accept_dropped_files(GtkWidget *widget, HrFilesChosen chosen, gpointer owner)
{
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  Receiver *receiver = g_new(Receiver, 1);

  *receiver = (Receiver){widget, chosen, owner};
  g_object_set_data_full(G_OBJECT(target), "receiver", receiver, g_free);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), receiver);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(target));
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *suffixes)
{
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  g_auto(GStrv) list = suffixes != NULL ? g_strsplit(suffixes, ";", -1) : NULL;

  gtk_file_filter_set_name(filter, name);
  if (list == NULL)
    gtk_file_filter_add_pattern(filter, "*");
  for (int i = 0; list != NULL && list[i] != NULL; i++)
    gtk_file_filter_add_suffix(filter, list[i]);
  gtk_file_chooser_add_filter(chooser, filter);
}

void hr_choose_files(GtkWidget *parent, const HrFileRequest *request, HrFilesChosen chosen,
                     gpointer owner)
{
  static const GtkFileChooserAction actions[] = {
      [HR_CHOOSE_OPEN] = GTK_FILE_CHOOSER_ACTION_OPEN,
      [HR_CHOOSE_OPEN_MANY] = GTK_FILE_CHOOSER_ACTION_OPEN,
      [HR_CHOOSE_SAVE] = GTK_FILE_CHOOSER_ACTION_SAVE,
      [HR_CHOOSE_FOLDER] = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
      [HR_CHOOSE_NEW_FOLDER] = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
  };
  Question *question = g_new0(Question, 1);
  GtkFileChooser *chooser;

  question->parent = g_object_ref(GTK_WINDOW(gtk_widget_get_root(parent)));
  question->dialog = gtk_file_chooser_native_new(request->title, question->parent,
                                                 actions[request->action], NULL, NULL);
  question->chosen = chosen;
  question->owner = g_object_ref(owner);
  chooser = GTK_FILE_CHOOSER(question->dialog);

  gtk_file_chooser_set_select_multiple(chooser, request->action == HR_CHOOSE_OPEN_MANY);
  if (request->filter_name != NULL && request->suffixes != NULL) {
    add_filter(chooser, request->filter_name, request->suffixes);
    add_filter(chooser, _("All files"), NULL);
  }
  if (request->action == HR_CHOOSE_SAVE && request->suffixes != NULL)
    question->suffixes = g_strsplit(request->suffixes, ";", -1);
  if (request->action == HR_CHOOSE_NEW_FOLDER)
    question->new_folder = hr_output_file_name(request->name);
  if (request->action == HR_CHOOSE_SAVE && request->name != NULL) {
    g_autofree char *name = g_strdelimit(g_strdup(request->name), "/", '-');

    gtk_file_chooser_set_current_name(chooser, name);
  }
  g_signal_connect(question->dialog, "response", G_CALLBACK(on_response), question);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(question->dialog), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(question->dialog));
}

static void on_opened(GObject *window, GAsyncResult *result, gpointer unused)
{
  g_autoptr(GError) error = NULL;

  if (!gtk_show_uri_full_finish(GTK_WINDOW(window), result, &error) &&
      !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    hr_tell(GTK_WIDGET(window), _("It Is Saved, but Cannot Be Opened"), error->message);
}

void hr_open_elsewhere(GtkWidget *parent, const char *path)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file);

  gtk_show_uri_full(GTK_WINDOW(gtk_widget_get_root(parent)), uri, GDK_CURRENT_TIME, NULL, on_opened,
                    NULL);
}
