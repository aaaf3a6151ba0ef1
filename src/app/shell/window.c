#include "app/shell/window.h"

#include "app/editors/editors.h"
#include "app/front/front-page.h"
#include "app/shell/commands.h"
#include "app/shell/file-chooser.h"
#include "app/shell/remembered.h"
#include "app/shell/sidebar.h"
#include "app/shell/widgets.h"
#include "app/timetable/timetable-page.h"
#include "base/i18n.h"
#include "store/terms.h"

#define TOAST_SECONDS 6

struct _HrMainWindow {
  AdwApplicationWindow parent_instance;

  GtkStack *states;
  GtkStack *pages;
  AdwBin *sidebar;
  AdwToastOverlay *toasts;
  AdwStatusPage *failure;
  AdwWindowTitle *term_title;
  GtkMenuButton *switcher;
  GtkWidget *main_menu;
  GtkWidget *undo;
  GtkWidget *redo;
  GtkWidget *read_only;
  GtkWidget *example;
  GMenu *terms_menu;

  HrWorkspace *workspace;
  GSimpleAction *term_action;
  GtkWidget *page_widgets[HR_N_PAGES];
  HrPage page;
  AdwToast *toast; /* the last one shown */
  char *path;
};

G_DEFINE_FINAL_TYPE(HrMainWindow, hr_main_window, ADW_TYPE_APPLICATION_WINDOW)

static void dismiss_toast(HrMainWindow *self)
{
  g_autoptr(AdwToast) toast = g_steal_pointer(&self->toast);

  if (toast != NULL)
    adw_toast_dismiss(toast);
}

static void on_toast_dismissed(HrMainWindow *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_object(&self->toast);
}

/* libadwaita 1.2 gives a toast's close button no name. */
static void name_close_buttons(GtkWidget *overlay, GtkWidget *content)
{
  for (GtkWidget *toast = gtk_widget_get_first_child(overlay); toast != NULL;
       toast = gtk_widget_get_next_sibling(toast)) {
    GtkWidget *last = gtk_widget_get_last_child(toast);

    if (toast != content && GTK_IS_BUTTON(last))
      gtk_accessible_update_property(GTK_ACCESSIBLE(last), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                     _("Dismiss"), -1);
  }
}

/* button and action are NULL for a toast without one. The target may be floating, or NULL. */
static void show_toast(HrMainWindow *self, const char *text, const char *button, const char *action,
                       GVariant *target)
{
  g_autofree char *markup = g_markup_escape_text(text, -1);

  dismiss_toast(self);
  self->toast = adw_toast_new(markup);
  adw_toast_set_timeout(self->toast, button != NULL ? 2 * TOAST_SECONDS : TOAST_SECONDS);
  adw_toast_set_button_label(self->toast, button);
  adw_toast_set_action_target_value(self->toast, target);
  adw_toast_set_action_name(self->toast, action);
  g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(on_toast_dismissed), self,
                          G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast(self->toasts, g_object_ref(self->toast));
  name_close_buttons(GTK_WIDGET(self->toasts), adw_toast_overlay_get_child(self->toasts));
}

static void on_toast(HrMainWindow *self, const char *text, gboolean offer_undo)
{
  show_toast(self, text, offer_undo ? _("Undo") : NULL, offer_undo ? "win.undo" : NULL, NULL);
}

static void on_saved(HrMainWindow *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);

  show_toast(self, text, _("Open"), "win.open-elsewhere", g_variant_new_bytestring(path));
}

static void open_elsewhere(GtkWidget *widget, const char *action, GVariant *path)
{
  hr_open_elsewhere(widget, g_variant_get_bytestring(path));
}

static void describe_step(GtkWidget *button, const char *format, const char *label,
                          const char *bare)
{
  g_autofree char *text = label != NULL ? g_strdup_printf(format, label) : g_strdup(bare);

  gtk_widget_set_tooltip_text(button, text);
}

static void on_history_changed(HrMainWindow *self)
{
  /* The Undo of a toast would now take back something else than it says. */
  if (self->toast != NULL && g_strcmp0(adw_toast_get_action_name(self->toast), "win.undo") == 0)
    dismiss_toast(self);
  describe_step(self->undo, _("Undo: %s"), hr_workspace_get_undo_label(self->workspace), _("Undo"));
  describe_step(self->redo, _("Redo: %s"), hr_workspace_get_redo_label(self->workspace), _("Redo"));
  hr_commands_update(self);
}

/* Menus take an underscore for the mark of a shortcut. */
static char *menu_label(const char *name)
{
  GString *label = g_string_new(name);

  g_string_replace(label, "_", "__", 0);
  return g_string_free(label, FALSE);
}

static void list_terms(HrMainWindow *self)
{
  HrStore *store = hr_workspace_get_store(self->workspace);
  g_autoptr(GPtrArray) terms = store != NULL ? hr_store_terms(store, 0, NULL) : NULL;
  g_autoptr(GMenu) section = NULL;
  gint64 institution = 0;

  g_menu_remove_all(self->terms_menu);
  for (guint i = 0; terms != NULL && i < terms->len; i++) {
    const HrEntry *entry = terms->pdata[i];
    g_autofree char *label = menu_label(entry->name);
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

    if (entry->institution != institution) {
      g_clear_object(&section);
      section = g_menu_new();
      g_menu_append_section(self->terms_menu, entry->institution_name, G_MENU_MODEL(section));
      institution = entry->institution;
    }
    g_menu_item_set_action_and_target(item, "win.term", "x", entry->id);
    g_menu_append_item(section, item);
  }
  g_simple_action_set_state(self->term_action,
                            g_variant_new_int64(hr_workspace_get_term_id(self->workspace)));
}

static void before_switcher_opens(GtkMenuButton *button, gpointer self)
{
  list_terms(self);
}

static void on_term_picked(HrMainWindow *self, GVariant *term)
{
  hr_workspace_switch_term(self->workspace, g_variant_get_int64(term));
}

static void remember_file(HrMainWindow *self, HrStore *store)
{
  g_free(self->path);
  self->path = g_canonicalize_filename(hr_store_path(store), NULL);
  if (hr_remembered() != NULL)
    g_settings_set(hr_remembered(), "last-file", "^ay", self->path);
}

static void on_term_changed(HrMainWindow *self)
{
  HrStore *store = hr_workspace_get_store(self->workspace);
  const char *term = hr_workspace_get_term_name(self->workspace);
  const char *institution = hr_workspace_get_institution(self->workspace);
  gboolean has_term = hr_workspace_get_term_id(self->workspace) != 0;
  g_autofree char *title = g_strdup_printf("%s – %s", term, institution);

  if (store != NULL)
    remember_file(self, store);
  adw_window_title_set_title(self->term_title, term);
  adw_window_title_set_subtitle(self->term_title, institution);
  gtk_window_set_title(GTK_WINDOW(self), has_term ? title : "Horarium");
  gtk_widget_set_visible(GTK_WIDGET(self->switcher), has_term);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->switcher), self->path);
  gtk_widget_set_visible(self->read_only, store != NULL && hr_store_is_read_only(store));
  gtk_stack_set_visible_child_name(self->states, has_term        ? "term"
                                                 : store != NULL ? "welcome"
                                                                 : "closed");
  hr_commands_update(self);
  if (store != NULL && !has_term)
    gtk_widget_grab_focus(self->example);
}

static void on_show_page(HrMainWindow *self, int page)
{
  self->page = page;
  gtk_stack_set_visible_child(self->pages, self->page_widgets[page]);
}

static void go_to_page(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrMainWindow *self = HR_MAIN_WINDOW(widget);

  if (hr_workspace_get_term_id(self->workspace) == 0)
    return;
  hr_workspace_show_page(self->workspace, g_variant_get_int32(parameter));
  gtk_root_set_focus(GTK_ROOT(self), NULL);
  gtk_widget_child_focus(self->page_widgets[self->page], GTK_DIR_TAB_FORWARD);
}

static void add_pages(HrMainWindow *self)
{
  for (int page = 0; page < HR_N_PAGES; page++) {
    self->page_widgets[page] = page == HR_PAGE_FRONT ? hr_front_page_new(self->workspace)
                               : page == HR_PAGE_TIMETABLE
                                   ? hr_timetable_page_new(self->workspace)
                                   : hr_editors_page_new(self->workspace, page);
    gtk_stack_add_child(self->pages, self->page_widgets[page]);
  }
  adw_bin_set_child(self->sidebar, hr_sidebar_new(self->workspace));
  hr_accept_dropped_files(GTK_WIDGET(self), hr_command_take_files, self);
}

static void follow_workspace(HrMainWindow *self)
{
  const struct {
    const char *signal;
    GCallback callback;
  } handlers[] = {
      {"term-changed", G_CALLBACK(on_term_changed)},
      {"history-changed", G_CALLBACK(on_history_changed)},
      {"data-changed", G_CALLBACK(hr_commands_update)},
      {"timetables-changed", G_CALLBACK(hr_commands_update)},
      {"selection-changed", G_CALLBACK(hr_commands_update)},
      {"view-changed", G_CALLBACK(hr_commands_update)},
      {"search-changed", G_CALLBACK(hr_commands_update)},
      {"show-page", G_CALLBACK(on_show_page)},
      {"toast", G_CALLBACK(on_toast)},
      {"saved", G_CALLBACK(on_saved)},
      {"front-refused", G_CALLBACK(hr_command_offer_saving)},
      {"error", G_CALLBACK(hr_tell)},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
    g_signal_connect_swapped(self->workspace, handlers[i].signal, handlers[i].callback, self);
}

static void hr_main_window_dispose(GObject *object)
{
  HrMainWindow *self = HR_MAIN_WINDOW(object);

  if (self->workspace != NULL)
    g_signal_handlers_disconnect_by_data(self->workspace, self);
  g_clear_object(&self->toast);
  G_OBJECT_CLASS(hr_main_window_parent_class)->dispose(object);
}

static void hr_main_window_finalize(GObject *object)
{
  HrMainWindow *self = HR_MAIN_WINDOW(object);

  g_clear_object(&self->workspace);
  g_object_unref(self->term_action);
  g_free(self->path);
  G_OBJECT_CLASS(hr_main_window_parent_class)->finalize(object);
}

static void hr_main_window_class_init(HrMainWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = hr_main_window_dispose;
  G_OBJECT_CLASS(klass)->finalize = hr_main_window_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/shell/window.ui");
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, states);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, failure);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, term_title);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, main_menu);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, undo);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, redo);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, read_only);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, example);
  gtk_widget_class_bind_template_child(widget_class, HrMainWindow, terms_menu);
  hr_commands_install(widget_class);
  gtk_widget_class_install_action(widget_class, "win.open-elsewhere", "ay", open_elsewhere);
  gtk_widget_class_install_action(widget_class, "win.page", "i", go_to_page);
  for (int page = 0; page < HR_N_PAGES; page++)
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_1 + page, GDK_ALT_MASK, "win.page",
                                        "i", page);
}

static void hr_main_window_init(HrMainWindow *self)
{
  GSettings *settings = hr_remembered();

  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->switcher, _("Institution and term"));
  hr_widget_set_name(self->main_menu, _("Main menu"));
  gtk_menu_button_set_create_popup_func(self->switcher, before_switcher_opens, self, NULL);
  self->term_action =
      g_simple_action_new_stateful("term", G_VARIANT_TYPE_INT64, g_variant_new_int64(0));
  g_signal_connect_swapped(self->term_action, "activate", G_CALLBACK(on_term_picked), self);
  g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(self->term_action));
  if (settings != NULL) {
    g_settings_bind(settings, "window-width", self, "default-width", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "window-height", self, "default-height", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "window-maximized", self, "maximized", G_SETTINGS_BIND_DEFAULT);
  }
}

HrMainWindow *hr_main_window_new(GtkApplication *application, HrWorkspace *workspace)
{
  HrMainWindow *self = g_object_new(HR_TYPE_MAIN_WINDOW, "application", application, NULL);

  self->workspace = g_object_ref(workspace);
  add_pages(self);
  follow_workspace(self);
  on_history_changed(self);
  hr_workspace_show_page(workspace, HR_PAGE_FRONT);
  return self;
}

void hr_main_window_start(HrMainWindow *self, const char *path)
{
  g_autofree char *last = NULL;
  g_autofree char *usual = hr_store_default_path();
  g_autoptr(GError) error = NULL;
  gboolean create = TRUE;

  if (path == NULL && hr_remembered() != NULL)
    g_settings_get(hr_remembered(), "last-file", "^ay", &last);
  if (path == NULL) {
    path = last != NULL && *last != '\0' ? last : usual;
    /* The file may be on a drive that is not plugged in; an empty one would look like a loss. */
    create = strcmp(path, usual) == 0;
  }
  if (!hr_workspace_open(self->workspace, path, create, &error))
    hr_main_window_show_failure(self, path, error);
}

void hr_main_window_show_failure(HrMainWindow *self, const char *path, const GError *error)
{
  g_autofree char *markup = g_markup_escape_text(error->message, -1);
  g_autofree char *old = self->path;

  self->path = g_strdup(path);
  adw_status_page_set_description(self->failure, markup);
  gtk_stack_set_visible_child_name(self->states, "failure");
}

HrWorkspace *hr_main_window_get_workspace(HrMainWindow *self)
{
  return self->workspace;
}

HrPage hr_main_window_get_page(HrMainWindow *self)
{
  return self->page;
}

const char *hr_main_window_get_path(HrMainWindow *self)
{
  return self->path;
}
