#include "app/forms/forms-dialog.h"

#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "app/timetable/export-task.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/forms/forms.h"
#include "formats/print/caption.h"
#include "jobs/formats.h"

#define HR_TYPE_FORMS_DIALOG (hr_forms_dialog_get_type())
G_DECLARE_FINAL_TYPE(HrFormsDialog, hr_forms_dialog, HR, FORMS_DIALOG, AdwWindow)

struct _HrFormsDialog {
  AdwWindow parent_instance;
  GtkSpinner *spinner;
  GtkWidget *close_button;
  GtkWidget *page;
  GtkWidget *return_row;
  GtkWidget *refused_group;
  GtkListBox *refused;
  AdwPreferencesGroup *awaited_group;
  GtkLabel *awaited;
  AdwPreferencesGroup *taken_group;
  GtkListBox *taken;

  HrWorkspace *workspace;
};

enum {
  PROP_WORKSPACE = 1
};

G_DEFINE_FINAL_TYPE(HrFormsDialog, hr_forms_dialog, ADW_TYPE_WINDOW)

typedef struct {
  HrTerm *term;
  char *identity;
  GStrv paths;
  HrReturns *returns; /* afterwards */
} Reading;

static void reading_free(gpointer data)
{
  Reading *reading = data;

  hr_term_unref(reading->term);
  g_free(reading->identity);
  g_strfreev(reading->paths);
  g_clear_pointer(&reading->returns, hr_returns_free);
  g_free(reading);
}

static gboolean is_busy(HrFormsDialog *self)
{
  return gtk_spinner_get_spinning(self->spinner);
}

static void set_busy(HrFormsDialog *self, gboolean busy)
{
  gtk_widget_grab_focus(self->close_button);
  gtk_spinner_set_spinning(self->spinner, busy);
  gtk_widget_set_sensitive(self->page, !busy);
}

static void show_awaited(HrFormsDialog *self)
{
  const HrData *data = hr_workspace_get_data(self->workspace);
  g_auto(GStrv) names = hr_forms_list_awaited(data, hr_workspace_get_calendar(self->workspace));
  g_autofree char *list = hr_names_enumerate((const char *const *)names, G_MAXINT);
  int n_teachers = hr_data_count(data, HR_SHEET_TEACHERS);
  /* Translators: so many teachers of all. */
  g_autofree char *title =
      g_strdup_printf(_("Not Answered Yet: %u of %d"), g_strv_length(names), n_teachers);

  adw_preferences_group_set_title(self->awaited_group, names[0] != NULL ? title : "");
  gtk_label_set_text(self->awaited, names[0] != NULL ? list : _("Every teacher has answered."));
  gtk_widget_set_visible(GTK_WIDGET(self->awaited_group), n_teachers > 0);
}

static void add_taken(HrFormsDialog *self, const HrReturnedForm *form)
{
  g_autoptr(GString) lines = g_string_new(form->changes->len == 0 ? _("Nothing has changed.") : "");

  for (guint i = 0; i < form->changes->len; i++)
    hr_text_add(lines, "\n", form->changes->pdata[i]);
  for (guint i = 0; i < form->remarks->len; i++)
    hr_text_add(lines, i == 0 ? "\n\n" : "\n", form->remarks->pdata[i]);

  GtkWidget *row = hr_plain_row_new(form->teacher, lines->str);
  if (form->remarks->len > 0)
    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              g_object_new(GTK_TYPE_LABEL, "label", _("Remarks"), "css-classes",
                                           (const char *[]){"warning", NULL}, NULL));
  gtk_list_box_append(self->taken, row);
}

/* Forms with remarks come first, since those have to be read. */
static void show_returns(HrFormsDialog *self, const GPtrArray *forms)
{
  guint n_taken = 0;

  hr_container_clear(self->refused);
  hr_container_clear(self->taken);
  for (int remarked = TRUE; remarked >= FALSE; remarked--) {
    for (guint i = 0; i < forms->len; i++) {
      const HrReturnedForm *form = forms->pdata[i];

      if (form->problem != NULL && remarked) {
        gtk_list_box_append(self->refused, hr_plain_row_new(form->problem, NULL));
      } else if (form->problem == NULL && remarked == (form->remarks->len > 0)) {
        add_taken(self, form);
        n_taken++;
      }
    }
  }

  g_autofree char *title =
      g_strdup_printf(hr_plural("%u Form Imported", "%u Forms Imported", n_taken), n_taken);
  adw_preferences_group_set_title(self->taken_group, title);
  gtk_widget_set_visible(GTK_WIDGET(self->taken_group), n_taken > 0);
  gtk_widget_set_visible(self->refused_group, n_taken < forms->len);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Reading *reading = data;

  reading->returns =
      hr_forms_read(reading->term, reading->identity, (const char *const *)reading->paths);
  g_task_return_boolean(task, TRUE);
}

static void import(const char *const *paths, gpointer owner);

static void on_read(GObject *source, GAsyncResult *result, gpointer data)
{
  HrFormsDialog *self = HR_FORMS_DIALOG(source);
  const Reading *reading = data;
  g_autoptr(GError) error = NULL;

  /* It has been closed, or the term has gone. */
  if (!gtk_widget_get_visible(GTK_WIDGET(self)) ||
      !g_str_equal(reading->identity, hr_workspace_get_calendar(self->workspace)))
    return;
  set_busy(self, FALSE);
  if (!hr_data_shares_rows(reading->term->data, hr_workspace_get_term(self->workspace)->data))
    import((const char *const *)reading->paths, self);
  else if (reading->returns->forms->len == 0)
    hr_tell(GTK_WIDGET(self), _("Nothing Was Imported"),
            _("There is no spreadsheet in that folder."));
  else if (hr_workspace_commit(self->workspace, reading->returns->data, _("Import wish forms"),
                               NULL, &error))
    show_returns(self, reading->returns->forms);
  else
    hr_tell(GTK_WIDGET(self), _("Nothing Was Imported"), error->message);
}

static void import(const char *const *paths, gpointer owner)
{
  HrFormsDialog *self = owner;

  if (!gtk_widget_get_visible(GTK_WIDGET(self)) || is_busy(self))
    return;
  /* While it has errors the workspace's term is not its data, which must not be saved over. */
  if (!hr_data_shares_rows(hr_workspace_get_term(self->workspace)->data,
                           hr_workspace_get_data(self->workspace))) {
    hr_tell(GTK_WIDGET(self), _("Nothing Was Imported"),
            _("Correct the errors in the term’s data first."));
    return;
  }

  Reading reading = {hr_term_ref(hr_workspace_get_term(self->workspace)),
                     g_strdup(hr_workspace_get_calendar(self->workspace)), g_strdupv((GStrv)paths)};

  set_busy(self, TRUE);
  hr_workspace_spawn_for(self->workspace, self, read_in_thread, on_read,
                         g_memdup2(&reading, sizeof reading), reading_free);
}

static void on_import(HrFormsDialog *self)
{
  g_autofree char *suffixes = hr_file_formats_suffixes(HR_FOR_IMPORT);
  HrFileRequest request = {HR_CHOOSE_OPEN_MANY, _("Choose Files"), NULL,
                           _("Spreadsheets and timetabling files"), suffixes};

  hr_choose_files(GTK_WIDGET(self), &request, import, self);
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer unused)
{
  HrFormsDialog *self = HR_FORMS_DIALOG(source);
  g_autoptr(GError) error = NULL;

  if (gtk_widget_get_visible(GTK_WIDGET(self)))
    gtk_window_destroy(GTK_WINDOW(self));
  if (hr_export_task_finish(result, self->workspace, &error) == NULL)
    hr_workspace_report(self->workspace, _("The Forms Were Not Saved"), error);
}

static void on_place_chosen(const char *const *paths, gpointer owner)
{
  HrFormsDialog *self = owner;

  if (!gtk_widget_get_visible(GTK_WIDGET(self)) || is_busy(self))
    return;

  HrExportTask *task = hr_export_task_new(self->workspace, HR_EXPORT_FORMS, NULL);

  task->path = g_strdup(paths[0]);
  set_busy(self, TRUE);
  hr_export_task_start(task, self->workspace, self, on_saved);
}

static void on_save(HrFormsDialog *self)
{
  /* Translators: the name of a folder; %s is the term's. */
  g_autofree char *name =
      g_strdup_printf(_("%s wish forms"), hr_workspace_get_term_name(self->workspace));
  HrFileRequest request = {HR_CHOOSE_NEW_FOLDER, _("Choose Where to Put the New Folder"), name};

  hr_choose_files(GTK_WIDGET(self), &request, on_place_chosen, self);
}

static void hr_forms_dialog_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *spec)
{
  HrFormsDialog *self = HR_FORMS_DIALOG(object);

  self->workspace = g_value_dup_object(value);
  hr_follow(self->workspace, "data-changed", show_awaited, self);
  hr_follow(self->workspace, "term-changed", gtk_window_close, self);
  gtk_widget_set_sensitive(self->return_row,
                           !hr_store_is_read_only(hr_workspace_get_store(self->workspace)));
  show_awaited(self);
}

static void hr_forms_dialog_finalize(GObject *object)
{
  g_object_unref(HR_FORMS_DIALOG(object)->workspace);
  G_OBJECT_CLASS(hr_forms_dialog_parent_class)->finalize(object);
}

static void hr_forms_dialog_class_init(HrFormsDialogClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  object_class->set_property = hr_forms_dialog_set_property;
  object_class->finalize = hr_forms_dialog_finalize;
  g_object_class_install_property(object_class, PROP_WORKSPACE,
                                  g_param_spec_object("workspace", NULL, NULL, HR_TYPE_WORKSPACE,
                                                      G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY));
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/forms/forms-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, spinner);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, close_button);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, page);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, return_row);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, refused_group);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, refused);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, awaited_group);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, awaited);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, taken_group);
  gtk_widget_class_bind_template_child(widget_class, HrFormsDialog, taken);
  gtk_widget_class_bind_template_callback(widget_class, on_save);
  gtk_widget_class_bind_template_callback(widget_class, on_import);
}

static void hr_forms_dialog_init(HrFormsDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_accept_dropped_files(GTK_WIDGET(self), import, self);
}

void hr_forms_dialog_present(GtkWidget *parent, HrWorkspace *workspace, const char *const *paths)
{
  HrFormsDialog *self = g_object_new(HR_TYPE_FORMS_DIALOG, "transient-for",
                                     gtk_widget_get_root(parent), "workspace", workspace, NULL);

  gtk_window_present(GTK_WINDOW(self));
  if (paths != NULL)
    import(paths, self);
  else
    gtk_widget_child_focus(self->page, GTK_DIR_TAB_FORWARD);
}
