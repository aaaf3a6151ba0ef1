#include "app/timetable/export-dialog.h"

#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "app/timetable/export-task.h"
#include "app/timetable/owner-checklist.h"
#include "app/timetable/printing.h"
#include "base/i18n.h"
#include "base/output.h"
#include "formats/print/caption.h"
#include "jobs/formats.h"
#include "rules/score.h"

#define HR_TYPE_EXPORT_DIALOG (hr_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(HrExportDialog, hr_export_dialog, HR, EXPORT_DIALOG, AdwWindow)

static const struct {
  const char *id; /* in the template */
  const char *setting;
  size_t offset;
} entries[] = {
    {"heading", "heading", offsetof(HrPrintOptions, heading)},
    {"effective", "effective from", offsetof(HrPrintOptions, effective)},
    {"signatures", "signatures", offsetof(HrPrintOptions, signatures)},
    {"first_day", "first day", offsetof(HrPrintOptions, first_day)},
    {"last_day", "last day", offsetof(HrPrintOptions, last_day)},
    {"time_zone", "time zone", offsetof(HrPrintOptions, time_zone)},
};

struct _HrExportDialog {
  AdwWindow parent_instance;
  GtkWidget *export_button;
  GtkWidget *print_button;
  GtkSpinner *spinner;
  GtkLabel *notice;
  GtkWidget *form;
  AdwComboRow *format;
  GtkWidget *dates_group;
  GtkWidget *weeks_group;
  GtkWidget *lists_group;
  GtkCheckButton *class_lists;
  GtkWidget *masters_group;
  GtkWidget *page_group;
  GtkCheckButton *all_sections;
  GtkCheckButton *all_teachers;
  GtkCheckButton *all_rooms;
  AdwComboRow *paper;
  GtkCheckButton *days_across;
  HrOwnerChecklist *checklists[HR_N_OWNER_KINDS]; /* NULL for a kind that the term lacks */

  HrWorkspace *workspace;
  HrTimetable *timetable;
  HrExportTask *task; /* while the user is asked where */
};

G_DEFINE_FINAL_TYPE(HrExportDialog, hr_export_dialog, ADW_TYPE_WINDOW)

static GtkWidget *entry_at(HrExportDialog *self, guint i)
{
  return GTK_WIDGET(
      gtk_widget_get_template_child(GTK_WIDGET(self), HR_TYPE_EXPORT_DIALOG, entries[i].id));
}

/* NULL for a folder of calendars, which is offered after the formats. */
static const HrFileFormat *chosen_format(HrExportDialog *self)
{
  return hr_file_formats_get(HR_FOR_EXPORT, (int)adw_combo_row_get_selected(self->format));
}

static void show_notice(HrExportDialog *self, const char *text)
{
  gtk_label_set_text(self->notice, text);
  gtk_widget_set_visible(GTK_WIDGET(self->notice), *text != '\0');
}

static void show_format(HrExportDialog *self)
{
  const HrFileFormat *format = chosen_format(self);
  gboolean pages = format != NULL && (format->traits & HR_FILE_PAGES);
  gboolean calendar = format == NULL || (format->traits & HR_FILE_CALENDAR);

  gtk_widget_set_visible(self->dates_group, calendar);
  gtk_widget_set_visible(self->weeks_group, pages || calendar);
  gtk_widget_set_visible(self->lists_group, pages && self->timetable->term->n_enrolments > 0);
  gtk_widget_set_visible(self->masters_group, pages);
  gtk_widget_set_visible(self->page_group, pages);
  gtk_widget_set_visible(self->print_button, pages);
}

static void set_busy(HrExportDialog *self, gboolean busy)
{
  gtk_spinner_set_spinning(self->spinner, busy);
  gtk_widget_set_sensitive(self->form, !busy);
  gtk_widget_set_sensitive(self->export_button, !busy);
  gtk_widget_set_sensitive(self->print_button, !busy);
}

static gboolean read_entries(HrExportDialog *self, HrPrintOptions *options)
{
  show_notice(self, "");
  for (guint i = 0; i < G_N_ELEMENTS(entries); i++) {
    GtkWidget *entry = entry_at(self, i);
    g_autoptr(GError) error = NULL;
    gtk_widget_remove_css_class(entry, "error");
    if (!gtk_widget_is_visible(entry) ||
        hr_print_options_set(options, entries[i].setting,
                             gtk_editable_get_text(GTK_EDITABLE(entry)), &error))
      continue;
    show_notice(self, error->message);
    gtk_widget_add_css_class(entry, "error");
    gtk_widget_grab_focus(entry);
    return FALSE;
  }
  return TRUE;
}

/* NULL if a field is wrong, which the dialog then says. */
static HrExportTask *read_form(HrExportDialog *self, HrExportKind kind)
{
  g_autoptr(HrExportTask) task = hr_export_task_new(self->workspace, kind, self->timetable);
  HrPrintOptions *options = task->options;

  if (!read_entries(self, options))
    return NULL;
  options->paper = hr_papers_get((int)adw_combo_row_get_selected(self->paper));
  options->days_across = gtk_check_button_get_active(self->days_across);
  options->masters = (guint)gtk_check_button_get_active(self->all_sections) << HR_OWNER_SECTION |
                     (guint)gtk_check_button_get_active(self->all_teachers) << HR_OWNER_TEACHER |
                     (guint)gtk_check_button_get_active(self->all_rooms) << HR_OWNER_ROOM;
  options->class_lists = gtk_check_button_get_active(self->class_lists);
  options->by = 0;
  for (int i = 0; i < HR_N_OWNER_KINDS; i++) {
    if (self->checklists[i] == NULL)
      continue;
    options->by |= (guint)hr_owner_checklist_is_wanted(self->checklists[i]) << i;
    options->only[i] = hr_owner_checklist_dup_names(self->checklists[i]);
  }
  return g_steal_pointer(&task);
}

static void tell_assumptions(GtkWindow *parent, const GPtrArray *notes)
{
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < notes->len; i++)
    hr_text_add(text, "\n\n", ((const HrNote *)notes->pdata[i])->text);
  if (text->len > 0)
    hr_tell(GTK_WIDGET(parent), _("Saved, with Remarks"), text->str);
}

static void on_done(GObject *owner, GAsyncResult *result, gpointer unused)
{
  HrExportDialog *self = HR_EXPORT_DIALOG(owner);
  g_autoptr(GError) error = NULL;
  const HrExportTask *task = hr_export_task_finish(result, self->workspace, &error);
  GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));

  if (!gtk_widget_get_visible(GTK_WIDGET(self)) || parent == NULL) {
    if (task == NULL)
      hr_workspace_report(self->workspace, _("The Timetable Was Not Exported"), error);
    return;
  }
  if (task == NULL) {
    set_busy(self, FALSE);
    hr_tell(GTK_WIDGET(self), _("The Timetable Was Not Exported"), error->message);
    return;
  }
  gtk_window_destroy(GTK_WINDOW(self));
  if (task->pages != NULL && hr_workspace_get_store(self->workspace) != NULL)
    hr_print_pages(parent, self->workspace, task->pages, task->options);
  tell_assumptions(parent, task->notes);
}

static void start(HrExportDialog *self, HrExportTask *task)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));

  if (!hr_store_is_read_only(hr_workspace_get_store(self->workspace)) &&
      hr_print_options_remember(task->options, data))
    hr_workspace_commit(self->workspace, data, _("Change print settings"), NULL, NULL);
  set_busy(self, TRUE);
  hr_export_task_start(task, self->workspace, self, on_done);
}

static void on_place_chosen(const char *const *paths, gpointer owner)
{
  HrExportDialog *self = owner;

  if (self->task == NULL || !gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  self->task->path = g_strdup(paths[0]);
  start(self, g_steal_pointer(&self->task));
}

static void on_export(HrExportDialog *self)
{
  const HrFileFormat *format = chosen_format(self);
  HrFileRequest request = {HR_CHOOSE_FOLDER, _("Export Timetable")};
  g_autofree char *stem = hr_output_file_name(hr_workspace_get_term_name(self->workspace));
  g_autofree char *name = g_strconcat(stem, format != NULL ? format->extension : NULL, NULL);

  g_clear_pointer(&self->task, hr_export_task_free);
  self->task = read_form(self, format != NULL ? HR_EXPORT_FILE : HR_EXPORT_CALENDARS);
  if (format != NULL)
    request = (HrFileRequest){HR_CHOOSE_SAVE, request.title, name, _(format->title),
                              format->extension + 1};
  if (self->task != NULL)
    hr_choose_files(GTK_WIDGET(self), &request, on_place_chosen, self);
}

static void on_print(HrExportDialog *self)
{
  HrExportTask *task = read_form(self, HR_EXPORT_PAGES);

  if (task != NULL)
    start(self, task);
}

static void fill_choices(HrExportDialog *self, const HrPrintOptions *options)
{
  g_autoptr(GtkStringList) formats = gtk_string_list_new(NULL);
  g_autoptr(GtkStringList) papers = gtk_string_list_new(NULL);
  const HrFileFormat *format = NULL;

  for (int i = 0; (format = hr_file_formats_get(HR_FOR_EXPORT, i)) != NULL; i++)
    gtk_string_list_append(formats, _(format->title));
  gtk_string_list_append(formats, _("A calendar for each"));
  adw_combo_row_set_model(self->format, G_LIST_MODEL(formats));
  for (int i = 0; i < hr_papers_count(); i++)
    gtk_string_list_append(papers, hr_papers_get(i)->title);
  adw_combo_row_set_model(self->paper, G_LIST_MODEL(papers));
  adw_combo_row_set_selected(self->paper, (guint)(options->paper - hr_papers_get(0)));
  gtk_check_button_set_active(self->days_across, options->days_across);
}

static void fill_form(HrExportDialog *self)
{
  const HrTerm *term = self->timetable->term;
  g_autoptr(HrPrintOptions) options =
      hr_print_options_new(hr_workspace_get_data(self->workspace), NULL, NULL);
  g_autoptr(GTimeZone) local = g_time_zone_new_local();
  HrTotals totals = hr_score_totals(self->timetable);

  if (*options->time_zone == '\0')
    hr_print_options_set(options, "time zone", g_time_zone_get_identifier(local), NULL);
  fill_choices(self, options);
  for (guint i = 0; i < G_N_ELEMENTS(entries); i++)
    gtk_editable_set_text(GTK_EDITABLE(entry_at(self, i)),
                          G_STRUCT_MEMBER(char *, options, entries[i].offset));
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (!hr_owner_kind_matters(term, kind))
      continue;
    self->checklists[kind] =
        hr_owner_checklist_new(term, kind, (hr_print_options_kinds(options, term) >> kind) & 1);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(self->weeks_group),
                              GTK_WIDGET(self->checklists[kind]));
  }
  if (hr_workspace_is_outdated(self->workspace, term))
    show_notice(self, _("The data has changed since this timetable was made."));
  else if (!hr_totals_valid(&totals))
    show_notice(self, _("This timetable breaks a must or leaves a class unplaced."));
  show_format(self);
}

static void hr_export_dialog_finalize(GObject *object)
{
  HrExportDialog *self = HR_EXPORT_DIALOG(object);

  g_clear_pointer(&self->task, hr_export_task_free);
  hr_timetable_unref(self->timetable);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(hr_export_dialog_parent_class)->finalize(object);
}

static void hr_export_dialog_class_init(HrExportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_export_dialog_finalize;
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/export-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, export_button);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, print_button);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, spinner);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, notice);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, form);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, format);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, dates_group);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, weeks_group);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, lists_group);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, class_lists);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, masters_group);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, page_group);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, all_sections);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, all_teachers);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, all_rooms);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, paper);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, days_across);
  for (guint i = 0; i < G_N_ELEMENTS(entries); i++)
    gtk_widget_class_bind_template_child_full(widget_class, entries[i].id, FALSE, 0);
  gtk_widget_class_bind_template_callback(widget_class, on_export);
  gtk_widget_class_bind_template_callback(widget_class, on_print);
  gtk_widget_class_bind_template_callback(widget_class, show_format);
}

static void hr_export_dialog_init(HrExportDialog *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void hr_export_dialog_present(GtkWidget *parent, HrWorkspace *workspace,
                              const HrTimetable *timetable)
{
  HrExportDialog *self =
      g_object_new(HR_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);

  self->workspace = g_object_ref(workspace);
  self->timetable = hr_timetable_ref(timetable);
  fill_form(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(self->export_button);
}
