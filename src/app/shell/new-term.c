/* The dialog that makes a term, and its institution if that is new. */
#include "app/shell/commands.h"

#include "app/import/import-dialog.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "model/sheets/templates.h"
#include "store/terms.h"

/* What a term starts from: one of these, or the index of a template. */
enum {
  FROM_COPY = -3,
  FROM_IMPORT,
  FROM_NOTHING
};

#define HR_TYPE_NEW_TERM (hr_new_term_get_type())
G_DECLARE_FINAL_TYPE(HrNewTerm, hr_new_term, HR, NEW_TERM, AdwWindow)

struct _HrNewTerm {
  AdwWindow parent_instance;

  GtkEditable *institution;
  GtkEditable *term;
  GtkLabel *error_label;
  GtkListBox *starts;
  GtkCheckButton *filled;

  HrWorkspace *workspace;
  GtkCheckButton *first_choice;
  int start;
  GStrv paths; /* to import, or NULL to ask for them */
};

G_DEFINE_FINAL_TYPE(HrNewTerm, hr_new_term, ADW_TYPE_WINDOW)

static HrData *starting_data(HrNewTerm *self)
{
  HrData *data;

  if (self->start >= 0)
    return hr_template_load(hr_templates_get(self->start)->name,
                            gtk_check_button_get_active(self->filled));
  if (self->start == FROM_COPY)
    return hr_data_ref(hr_workspace_get_data(self->workspace));
  data = hr_data_new();
  if (self->start == FROM_NOTHING)
    hr_data_add_default_rules(data);
  return data;
}

static void create(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrNewTerm *self = HR_NEW_TERM(widget);
  HrWorkspace *workspace = self->workspace;
  GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
  gboolean import = self->start == FROM_IMPORT;
  g_auto(GStrv) paths = g_strdupv(self->paths);
  g_autoptr(HrData) data = starting_data(self);
  g_autoptr(GError) error = NULL;
  gint64 term =
      hr_store_add_term(hr_workspace_get_store(workspace), gtk_editable_get_text(self->institution),
                        gtk_editable_get_text(self->term), data, &error);

  if (term == 0) {
    gtk_label_set_text(self->error_label, error->message);
    gtk_widget_set_visible(GTK_WIDGET(self->error_label), TRUE);
    gtk_widget_grab_focus(
        GTK_WIDGET(*gtk_editable_get_text(self->institution) ? self->term : self->institution));
    return;
  }
  gtk_window_destroy(GTK_WINDOW(self));
  hr_workspace_switch_term(workspace, term);
  hr_workspace_show_page(workspace, import ? HR_PAGE_FRONT : HR_PAGE_WEEK);
  if (import)
    hr_import_dialog_present(GTK_WIDGET(parent), workspace, (const char *const *)paths);
}

static void on_start_toggled(GtkCheckButton *button, HrNewTerm *self)
{
  if (gtk_check_button_get_active(button))
    self->start = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "start"));
  gtk_widget_set_sensitive(GTK_WIDGET(self->filled), self->start >= 0);
}

static void add_start(HrNewTerm *self, int start, const char *title, const char *description,
                      int preferred)
{
  GtkWidget *choice = g_object_new(GTK_TYPE_CHECK_BUTTON, "group", self->first_choice, "valign",
                                   GTK_ALIGN_CENTER, NULL);
  GtkWidget *row = hr_plain_row_new(title, description);

  if (self->first_choice == NULL)
    self->first_choice = GTK_CHECK_BUTTON(choice);
  g_object_set_data(G_OBJECT(choice), "start", GINT_TO_POINTER(start));
  g_signal_connect(choice, "toggled", G_CALLBACK(on_start_toggled), self);
  gtk_check_button_set_active(GTK_CHECK_BUTTON(choice), start == preferred);
  adw_action_row_add_prefix(ADW_ACTION_ROW(row), choice);
  adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), choice);
  hr_widget_set_name(choice, title);
  gtk_list_box_append(self->starts, row);
}

static void hr_new_term_finalize(GObject *object)
{
  g_strfreev(HR_NEW_TERM(object)->paths);
  G_OBJECT_CLASS(hr_new_term_parent_class)->finalize(object);
}

static void hr_new_term_class_init(HrNewTermClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = hr_new_term_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/shell/new-term.ui");
  gtk_widget_class_bind_template_child(widget_class, HrNewTerm, institution);
  gtk_widget_class_bind_template_child(widget_class, HrNewTerm, term);
  gtk_widget_class_bind_template_child(widget_class, HrNewTerm, error_label);
  gtk_widget_class_bind_template_child(widget_class, HrNewTerm, starts);
  gtk_widget_class_bind_template_child(widget_class, HrNewTerm, filled);
  gtk_widget_class_install_action(widget_class, "term.create", NULL, create);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hr_new_term_init(HrNewTerm *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void present(HrMainWindow *window, int preferred, const char *const *paths)
{
  HrNewTerm *self = g_object_new(HR_TYPE_NEW_TERM, "transient-for", window, NULL);
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  gboolean has_term = hr_workspace_get_term_id(workspace) != 0;
  g_autofree char *copy =
      g_strdup_printf(_("A copy of “%s”"), hr_workspace_get_term_name(workspace));

  g_autofree char *first = paths != NULL ? g_filename_display_basename(paths[0]) : NULL;

  self->workspace = workspace;
  self->paths = g_strdupv((GStrv)paths);
  if (has_term)
    add_start(self, FROM_COPY, copy, _("All its data, without its timetables."), preferred);
  add_start(self, FROM_IMPORT, _("My spreadsheets"),
            paths == NULL      ? _("You choose the files next.")
            : paths[1] == NULL ? first
                               : _("The files that you dropped."),
            preferred);
  for (int i = 0; i < hr_templates_count(); i++)
    add_start(self, i, _(hr_templates_get(i)->title), _(hr_templates_get(i)->description),
              preferred);
  add_start(self, FROM_NOTHING, _("An empty term"), _("Only the usual rules."), preferred);
  gtk_editable_set_text(self->institution, hr_workspace_get_institution(workspace));
  gtk_widget_grab_focus(GTK_WIDGET(has_term ? self->term : self->institution));
  gtk_window_present(GTK_WINDOW(self));
}

void hr_command_new_term(HrMainWindow *window)
{
  present(window,
          hr_workspace_get_term_id(hr_main_window_get_workspace(window)) != 0 ? FROM_COPY : 0,
          NULL);
}

void hr_command_new_from_template(HrMainWindow *window)
{
  present(window, 0, NULL);
}

void hr_command_new_from_import(HrMainWindow *window)
{
  present(window, FROM_IMPORT, NULL);
}

void hr_command_new_from_files(HrMainWindow *window, const char *const *paths)
{
  present(window, FROM_IMPORT, paths);
}
