#include "app/timetable/export-dialog.h"

#include "app/shell/file-chooser.h"
#include "app/shell/widgets.h"
#include "app/timetable/date-row.h"
#include "app/timetable/export-task.h"
#include "app/timetable/owner-checklist.h"
#include "app/timetable/printing.h"
#include "base/i18n.h"
#include "base/output.h"
#include "formats/print/caption.h"
#include "jobs/formats.h"
#include "jobs/timetables.h"

#define HR_TYPE_EXPORT_DIALOG (hr_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(HrExportDialog, hr_export_dialog, HR, EXPORT_DIALOG, AdwWindow)

static const struct {
  const char *id; /* in the template */
  const char *setting;
  size_t offset;
  const char *property;
} entries[] = {
    {"heading", "heading", offsetof(HrPrintOptions, heading), "text"},
    {"effective", "effective from", offsetof(HrPrintOptions, effective), "text"},
    {"signatures", "signatures", offsetof(HrPrintOptions, signatures), "text"},
    {"first_day", "first day", offsetof(HrPrintOptions, first_day), "date"},
    {"last_day", "last day", offsetof(HrPrintOptions, last_day), "date"},
    {"time_zone", "time zone", offsetof(HrPrintOptions, time_zone), "text"},
};

struct _HrExportDialog {
  AdwWindow parent_instance;
  GtkWidget *export_button;
  GtkWidget *print_button;
  GtkSpinner *spinner;
  GtkLabel *notice;
  GtkWidget *form;
  AdwPreferencesGroup *format_group;
  AdwComboRow *format;
  GtkWidget *dates_group;
  GtkWidget *weeks_group;
  GtkWidget *extras_group;
  GtkCheckButton *empty_weeks;
  GtkWidget *loads_row;
  GtkCheckButton *loads;
  GtkWidget *masters_group;
  GtkWidget *page_group;
  GtkCheckButton *all_sections;
  GtkCheckButton *all_teachers;
  GtkCheckButton *all_rooms;
  AdwComboRow *paper;
  GtkCheckButton *days_across;
  HrOwnerChecklist *checklists[HR_N_OWNER_KINDS]; /* NULL for a kind that the term lacks */
  HrOwnerChecklist *class_lists;                  /* NULL in a term without parallel classes */
  GPtrArray *formats; /* HrFileFormat, as they are offered; NULL stands for a folder of calendars */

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

/* NULL for a folder of calendars. */
static const HrFileFormat *chosen_format(HrExportDialog *self)
{
  return self->formats->pdata[adw_combo_row_get_selected(self->format)];
}

static void show_notice(HrExportDialog *self, const char *text)
{
  gtk_label_set_text(self->notice, text);
  gtk_widget_set_visible(GTK_WIDGET(self->notice), *text != '\0');
}

static void show_format(HrExportDialog *self)
{
  const HrFileFormat *format = chosen_format(self);
  HrFileTraits traits = format != NULL ? format->traits : HR_FILE_CALENDAR;
  gboolean pages = (traits & HR_FILE_PAGES) != 0;

  gtk_widget_set_visible(self->dates_group, (traits & (HR_FILE_CALENDAR | HR_FILE_WEB)) != 0);
  gtk_widget_set_visible(self->weeks_group,
                         (traits & (HR_FILE_PAGES | HR_FILE_CALENDAR | HR_FILE_WEB)) != 0);
  gtk_widget_set_visible(self->extras_group, (traits & (HR_FILE_PAGES | HR_FILE_WEB)) != 0);
  gtk_widget_set_visible(self->loads_row, (traits & HR_FILE_WORKBOOK) != 0);
  if (self->class_lists != NULL)
    gtk_widget_set_visible(GTK_WIDGET(self->class_lists), pages);
  gtk_widget_set_visible(self->masters_group, pages);
  gtk_widget_set_visible(self->page_group, pages);
  gtk_widget_set_visible(self->print_button, pages);
}

static void on_corrected(GtkWidget *entry, GParamSpec *spec, HrExportDialog *self)
{
  if (gtk_widget_has_css_class(entry, "error"))
    show_notice(self, "");
  gtk_widget_remove_css_class(entry, "error");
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
    g_autofree char *text = NULL;

    g_object_get(entry, entries[i].property, &text, NULL);
    gtk_widget_remove_css_class(entry, "error");
    if (!gtk_widget_is_visible(entry) ||
        hr_print_options_set(options, entries[i].setting, text, &error))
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
  options->empty_weeks = gtk_check_button_get_active(self->empty_weeks);
  options->loads = gtk_check_button_get_active(self->loads);
  options->class_lists =
      self->class_lists != NULL && hr_owner_checklist_is_wanted(self->class_lists);
  if (options->class_lists)
    options->listed_courses = hr_owner_checklist_dup_names(self->class_lists);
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
  g_autofree char *stem = hr_output_file_name(hr_workspace_get_term_name(self->workspace));
  /* Translators: the name of a folder; %s is the term's. */
  g_autofree char *name = format != NULL ? g_strconcat(stem, format->extension, NULL)
                                         : g_strdup_printf(_("%s calendars"), stem);
  HrFileRequest request = {HR_CHOOSE_NEW_FOLDER, _("Choose Where to Put the New Folder"), name};

  g_clear_pointer(&self->task, hr_export_task_free);
  self->task = read_form(self, format != NULL ? HR_EXPORT_FILE : HR_EXPORT_CALENDARS);
  if (format != NULL)
    request = (HrFileRequest){HR_CHOOSE_SAVE, _("Export Timetable"), name, _(format->title),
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

  for (int i = 0; (format = hr_file_formats_get(HR_FOR_EXPORT, i)) != NULL; i++) {
    if (format->suits != NULL && !format->suits(self->timetable->term))
      continue;
    g_ptr_array_add(self->formats, (gpointer)format);
    gtk_string_list_append(formats, _(format->title));
    if (format->traits & HR_FILE_CALENDAR) {
      g_ptr_array_add(self->formats, NULL);
      gtk_string_list_append(formats, _("A calendar for each"));
    }
  }
  adw_combo_row_set_model(self->format, G_LIST_MODEL(formats));
  for (int i = 0; i < hr_papers_count(); i++)
    gtk_string_list_append(papers, hr_papers_get(i)->title);
  adw_combo_row_set_model(self->paper, G_LIST_MODEL(papers));
  adw_combo_row_set_selected(self->paper, (guint)(options->paper - hr_papers_get(0)));
  gtk_check_button_set_active(self->days_across, options->days_across);
}

/* Single students are ticked only by whoever wants them: they are many, and their weeks their own.
 */
static void add_checklists(HrExportDialog *self, const HrPrintOptions *options)
{
  const HrTerm *term = self->timetable->term;
  g_autoptr(GPtrArray) courses = g_ptr_array_new_null_terminated(1, NULL, TRUE);

  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (!hr_owner_kind_matters(term, kind))
      continue;

    g_autoptr(GArray) owners = hr_owners_list(term, kind);
    g_autofree const char **names = g_new0(const char *, owners->len + 1);

    for (guint i = 0; i < owners->len; i++)
      names[i] = hr_owner_name(term, g_array_index(owners, HrOwner, i));
    self->checklists[kind] = hr_owner_checklist_new(_(hr_owner_kind_info(kind)->plural), names,
                                                    (options->by & 1U << kind) != 0);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(self->weeks_group),
                              GTK_WIDGET(self->checklists[kind]));
  }
  for (int course = 0; course < term->n_courses; course++)
    if (term->courses[course].enrolments.n > 0)
      g_ptr_array_add(courses, (gpointer)term->courses[course].name);
  if (courses->len == 0)
    return;
  self->class_lists =
      hr_owner_checklist_new(_("Class lists"), (const char *const *)courses->pdata, TRUE);
  adw_action_row_set_subtitle(ADW_ACTION_ROW(self->class_lists),
                              _("Who attends each parallel class"));
  adw_preferences_group_add(ADW_PREFERENCES_GROUP(self->extras_group),
                            GTK_WIDGET(self->class_lists));
}

static void show_version(HrExportDialog *self)
{
  HrStanding standing;

  if (!hr_job_find_standing(hr_workspace_get_store(self->workspace),
                            hr_workspace_get_term_id(self->workspace), self->timetable, &standing,
                            NULL))
    return;

  g_autofree char *text =
      standing.own.number > 0
          ? g_strdup_printf(_("This is version %d."), standing.own.number)
          : g_strdup(_("This timetable is not published, so its pages say that it is a draft."));
  adw_preferences_group_set_description(self->format_group, text);
}

static void fill_form(HrExportDialog *self)
{
  g_autoptr(HrPrintOptions) options =
      hr_print_options_new(hr_workspace_get_data(self->workspace), NULL, NULL);
  g_autoptr(GTimeZone) local = g_time_zone_new_local();

  if (*options->time_zone == '\0')
    hr_print_options_set(options, "time zone", g_time_zone_get_identifier(local), NULL);
  for (guint i = 0; i < G_N_ELEMENTS(entries); i++)
    g_object_set(entry_at(self, i), entries[i].property,
                 G_STRUCT_MEMBER(char *, options, entries[i].offset), NULL);
  add_checklists(self, options);
  fill_choices(self, options);
  show_version(self);
  show_format(self);
}

static void hr_export_dialog_finalize(GObject *object)
{
  HrExportDialog *self = HR_EXPORT_DIALOG(object);

  g_clear_pointer(&self->task, hr_export_task_free);
  g_ptr_array_unref(self->formats);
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
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, extras_group);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, empty_weeks);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, loads_row);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, loads);
  gtk_widget_class_bind_template_child(widget_class, HrExportDialog, format_group);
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
  self->formats = g_ptr_array_new();
  g_type_ensure(HR_TYPE_DATE_ROW);
  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint i = 0; i < G_N_ELEMENTS(entries); i++) {
    g_autofree char *signal = g_strconcat("notify::", entries[i].property, NULL);

    g_signal_connect(entry_at(self, i), signal, G_CALLBACK(on_corrected), self);
  }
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
