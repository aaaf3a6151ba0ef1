#include "app/shell/commands.h"

#include "app/import/import-dialog.h"
#include "app/shell/help.h"
#include "app/timetable/asking.h"
#include "base/i18n.h"

typedef enum {
  NEEDS_NOTHING,
  NEEDS_FILE,
  NEEDS_TERM,
  NEEDS_WRITABLE_FILE,
  NEEDS_WRITABLE_TERM,
  NEEDS_TIMETABLE,
  NEEDS_REST,
  NEEDS_SEARCH,
  NEEDS_UNSAVED_FRONT,
  NEEDS_UNDO,
  NEEDS_REDO,
} Need;

/* The one that is on show, and away from the two pages that show one, the one in use. */
static const HrPoint *point_to_export(HrMainWindow *window, int *version)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  const HrPoint *selected = hr_workspace_get_selected(workspace);
  const HrPoint *chosen = hr_workspace_get_chosen(workspace);

  *version = 0;
  if (selected != NULL && hr_main_window_get_page(window) == HR_PAGE_FRONT)
    return selected;
  if (chosen != NULL && hr_main_window_get_page(window) != HR_PAGE_TIMETABLE)
    return chosen;
  return hr_workspace_get_viewed(workspace, version);
}

static void export_timetable(HrMainWindow *window)
{
  int version = 0;
  const HrPoint *point = point_to_export(window, &version);

  hr_ask_to_export(GTK_WIDGET(window), hr_main_window_get_workspace(window), point, version);
}

static void import(HrMainWindow *window)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);

  if (hr_workspace_get_term_id(workspace) == 0)
    hr_command_new_from_import(window);
  else
    hr_import_dialog_present(GTK_WIDGET(window), workspace, NULL);
}

static void undo(HrMainWindow *window)
{
  hr_workspace_undo(hr_main_window_get_workspace(window));
}

static void redo(HrMainWindow *window)
{
  hr_workspace_redo(hr_main_window_get_workspace(window));
}

static void search(HrMainWindow *window)
{
  hr_workspace_start_search(hr_main_window_get_workspace(window), NULL);
}

static void stop(HrMainWindow *window)
{
  hr_workspace_stop_search(hr_main_window_get_workspace(window));
}

static void show_help(HrMainWindow *window)
{
  hr_help_present(GTK_WINDOW(window), NULL);
}

static void show_help_on_page(HrMainWindow *window)
{
  HrPage page = hr_main_window_get_page(window);

  hr_help_present(GTK_WINDOW(window), page == HR_PAGE_FRONT       ? NULL
                                      : page == HR_PAGE_TIMETABLE ? "adjusting.md"
                                                                  : "entering.md");
}

static void show_shortcuts(HrMainWindow *window)
{
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/horarium/Horarium/shell/shortcuts.ui");
  GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));

  gtk_window_set_transient_for(shortcuts, GTK_WINDOW(window));
  gtk_window_present(shortcuts);
}

static void show_about(HrMainWindow *window)
{
  adw_show_about_window(GTK_WINDOW(window), "application-name", "Horarium", "application-icon",
                        HR_APP_ID, "version", HR_VERSION, "comments",
                        _("Makes university timetables, and lets you choose among them."), NULL);
}

static void quit(HrMainWindow *window)
{
  gtk_window_close(GTK_WINDOW(window));
}

static const struct {
  const char *action;
  void (*run)(HrMainWindow *window);
  Need need;
  const char *keys; /* as gtk_shortcut_trigger_parse_string() takes them */
} commands[] = {
    {"win.example", hr_command_example, NEEDS_WRITABLE_FILE},
    {"win.new-term", hr_command_new_term, NEEDS_WRITABLE_FILE, "<Control>n"},
    {"win.new-from-template", hr_command_new_from_template, NEEDS_WRITABLE_FILE},
    {"win.rename-term", hr_command_rename_term, NEEDS_WRITABLE_TERM},
    {"win.rename-institution", hr_command_rename_institution, NEEDS_WRITABLE_TERM},
    {"win.delete-term", hr_command_delete_term, NEEDS_WRITABLE_TERM},
    {"win.delete-institution", hr_command_delete_institution, NEEDS_WRITABLE_TERM},
    {"win.import", import, NEEDS_WRITABLE_FILE, "<Control>i"},
    {"win.export", export_timetable, NEEDS_TIMETABLE, "<Control>e"},
    {"win.forms", hr_command_forms, NEEDS_TERM},
    {"win.export-workbook", hr_command_export_workbook, NEEDS_TERM},
    {"win.export-folder", hr_command_export_folder, NEEDS_TERM},
    {"win.export-template", hr_command_export_template, NEEDS_NOTHING},
    {"win.open", hr_command_open, NEEDS_NOTHING, "<Control>o"},
    {"win.new-database", hr_command_new_database, NEEDS_NOTHING},
    {"win.back-up", hr_command_back_up, NEEDS_FILE},
    {"win.restore", hr_command_restore, NEEDS_NOTHING},
    {"win.undo", undo, NEEDS_UNDO, "<Control>z"},
    {"win.redo", redo, NEEDS_REDO, "<Control>y|<Control><Shift>z"},
    {"win.search", search, NEEDS_REST, "<Control>r"},
    {"win.stop", stop, NEEDS_SEARCH, "<Control>period"},
    {"win.save-search-again", hr_command_save_search_again, NEEDS_UNSAVED_FRONT},
    {"win.save-search-elsewhere", hr_command_save_search_elsewhere, NEEDS_UNSAVED_FRONT},
    {"win.help", show_help, NEEDS_NOTHING},
    {"win.help-on-page", show_help_on_page, NEEDS_NOTHING, "F1"},
    {"win.shortcuts", show_shortcuts, NEEDS_NOTHING, "<Control>question"},
    {"win.about", show_about, NEEDS_NOTHING},
    {"win.quit", quit, NEEDS_NOTHING, "<Control>q"},
};

static void on_command(GtkWidget *window, const char *action, GVariant *parameter)
{
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    if (strcmp(commands[i].action, action) == 0)
      commands[i].run(HR_MAIN_WINDOW(window));
}

/* Shortcuts of the window's class come after those of the focus, so that Ctrl+Z in a field that
 * is being typed in takes back the typing. */
void hr_commands_install(GtkWidgetClass *window_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    g_autoptr(GtkShortcut) shortcut = NULL;

    gtk_widget_class_install_action(window_class, commands[i].action, NULL, on_command);
    if (commands[i].keys == NULL)
      continue;
    shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(commands[i].keys),
                                gtk_named_action_new(commands[i].action));
    gtk_widget_class_add_shortcut(window_class, shortcut);
  }
}

void hr_commands_update(HrMainWindow *window)
{
  HrWorkspace *workspace = hr_main_window_get_workspace(window);
  HrStore *store = hr_workspace_get_store(workspace);
  gboolean writable = store != NULL && !hr_store_is_read_only(store);
  gboolean term = hr_workspace_get_term_id(workspace) != 0;
  gboolean searching = hr_workspace_is_searching(workspace);
  const gboolean met[] = {
      [NEEDS_NOTHING] = TRUE,
      [NEEDS_FILE] = store != NULL,
      [NEEDS_TERM] = term,
      [NEEDS_WRITABLE_FILE] = writable,
      [NEEDS_WRITABLE_TERM] = writable && term,
      [NEEDS_TIMETABLE] = hr_workspace_get_viewed(workspace, NULL) != NULL,
      [NEEDS_REST] = writable && !searching && hr_workspace_get_term(workspace)->n_classes > 0,
      [NEEDS_SEARCH] = searching,
      [NEEDS_UNSAVED_FRONT] = hr_workspace_is_front_unsaved(workspace) && !searching,
      [NEEDS_UNDO] = writable && hr_workspace_get_undo_label(workspace) != NULL,
      [NEEDS_REDO] = writable && hr_workspace_get_redo_label(workspace) != NULL,
  };

  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    gtk_widget_action_set_enabled(GTK_WIDGET(window), commands[i].action, met[commands[i].need]);
}
