#include "app/front/views.h"

#include "app/shell/remembered.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "methods/settings.h"

#define MOST_SECONDS 86400

#define HR_TYPE_ADVANCED (hr_advanced_get_type())
G_DECLARE_FINAL_TYPE(HrAdvanced, hr_advanced, HR, ADVANCED, AdwWindow)

struct _HrAdvanced {
  AdwWindow parent_instance;

  HrSearchPlan *plan;
  const HrMethod *method;
  GtkWidget *method_row;
  GtkListBox *options;
};

G_DEFINE_FINAL_TYPE(HrAdvanced, hr_advanced, ADW_TYPE_WINDOW)

static GtkWidget *field_row_new(const char *title, const char *subtitle, GtkWidget *field)
{
  GtkWidget *row = hr_plain_row_new(title, subtitle);

  gtk_widget_set_valign(field, GTK_ALIGN_CENTER);
  gtk_widget_set_focusable(row, FALSE);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), field);
  hr_widget_set_name(field, title);
  return row;
}

static void set_subtitle(GtkWidget *row, const char *text)
{
  g_autofree char *markup = g_markup_escape_text(text, -1);

  adw_action_row_set_subtitle(ADW_ACTION_ROW(row), markup);
}

static const char *planned_value(HrAdvanced *self, const HrOption *option)
{
  gsize length = strlen(option->key);

  for (GStrv setting = self->plan->settings; setting != NULL && *setting != NULL; setting++)
    if (strncmp(*setting, option->key, length) == 0 && (*setting)[length] == '=')
      return *setting + length + 1;
  return option->fallback;
}

/* A wrong value is explained in its row, and the plan keeps the last good one. */
static void set_option(HrAdvanced *self, GtkWidget *field, const char *value)
{
  const HrOption *changed = g_object_get_data(G_OBJECT(field), "option");
  GtkWidget *row = gtk_widget_get_ancestor(field, ADW_TYPE_ACTION_ROW);
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_auto(GStrv) settings = NULL;
  g_autoptr(GArray) checked = NULL;
  g_autoptr(GError) error = NULL;

  for (const HrOption *option = self->method->options; option->key != NULL; option++) {
    const char *text = option == changed ? value : planned_value(self, option);
    g_autofree char *setting = g_strconcat(option->key, "=", text, NULL);

    if (strcmp(text, option->fallback) != 0)
      g_strv_builder_add(builder, setting);
  }
  settings = g_strv_builder_end(builder);
  checked = hr_settings_new(self->method, (const char *const *)settings, NULL, &error);
  set_subtitle(row, checked != NULL ? _(changed->summary) : error->message);
  (checked != NULL ? gtk_widget_remove_css_class : gtk_widget_add_css_class)(row, "error");
  if (checked != NULL) {
    g_strfreev(self->plan->settings);
    self->plan->settings = g_steal_pointer(&settings);
  }
}

static void on_number(HrAdvanced *self, GtkWidget *entry)
{
  set_option(self, entry, gtk_editable_get_text(GTK_EDITABLE(entry)));
}

static void on_choice(HrAdvanced *self, GParamSpec *property, GtkWidget *menu)
{
  set_option(self, menu,
             gtk_string_object_get_string(gtk_drop_down_get_selected_item(GTK_DROP_DOWN(menu))));
}

static GtkWidget *option_field_new(HrAdvanced *self, const HrOption *option)
{
  const char *value = planned_value(self, option);
  GtkWidget *field;

  if (option->choices != NULL) {
    g_auto(GStrv) choices = g_strsplit(option->choices, "|", -1);

    field = gtk_drop_down_new_from_strings((const char *const *)choices);
    for (guint i = 0; choices[i] != NULL; i++)
      if (strcmp(choices[i], value) == 0)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(field), i);
    hr_follow(field, "notify::selected", on_choice, self);
  } else {
    field =
        g_object_new(GTK_TYPE_ENTRY, "text", value, "max-width-chars", 8, "width-chars", 8, NULL);
    hr_follow(field, "changed", on_number, self);
  }
  g_object_set_data(G_OBJECT(field), "option", (gpointer)option);
  return field;
}

static void show_method(HrAdvanced *self)
{
  const HrOption *option = self->method->options;

  set_subtitle(self->method_row, _(self->method->summary));
  hr_container_clear(self->options);
  gtk_widget_set_visible(GTK_WIDGET(self->options), option != NULL && option->key != NULL);
  for (; option != NULL && option->key != NULL; option++)
    gtk_list_box_append(self->options, field_row_new(option->key, _(option->summary),
                                                     option_field_new(self, option)));
}

static void on_method(HrAdvanced *self, GParamSpec *property, GtkDropDown *menu)
{
  self->method = hr_methods_get((int)gtk_drop_down_get_selected(menu));
  g_free(self->plan->method);
  self->plan->method = g_strdup(self->method->name);
  g_clear_pointer(&self->plan->settings, g_strfreev);
  show_method(self);
}

static void on_seconds(HrAdvanced *self, GtkSpinButton *spin)
{
  self->plan->seconds = gtk_spin_button_get_value_as_int(spin);
  self->plan->steps = 0;
  if (hr_remembered() != NULL)
    g_settings_set_int(hr_remembered(), "search-seconds", self->plan->seconds);
}

static void on_settle(HrAdvanced *self, GParamSpec *spec, GtkSwitch *toggle)
{
  self->plan->settle = gtk_switch_get_active(toggle);
  if (hr_remembered() != NULL)
    g_settings_set_boolean(hr_remembered(), "search-settles", self->plan->settle);
}

/* The seconds cannot be set while the search is to end by itself. */
static GtkWidget *settle_row_new(HrAdvanced *self, GtkWidget *seconds_row)
{
  GtkWidget *toggle = g_object_new(GTK_TYPE_SWITCH, "active", self->plan->settle, NULL);

  hr_follow(toggle, "notify::active", on_settle, self);
  g_object_bind_property(toggle, "active", seconds_row, "sensitive",
                         G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  return field_row_new(_("End by itself"),
                       _("The search goes on for as long as the timetables improve."), toggle);
}

static GtkWidget *seconds_row_new(HrAdvanced *self)
{
  GtkWidget *spin = gtk_spin_button_new_with_range(1, MOST_SECONDS, 10);

  gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), self->plan->seconds);
  hr_follow(spin, "value-changed", on_seconds, self);
  return field_row_new(_("Seconds to search"), _("A longer search finds better timetables."), spin);
}

static GtkWidget *method_row_new(HrAdvanced *self)
{
  GtkStringList *names = gtk_string_list_new(NULL);
  GtkWidget *menu = gtk_drop_down_new(G_LIST_MODEL(names), NULL);

  for (int i = 0; i < hr_methods_count(); i++) {
    gtk_string_list_append(names, i == 0 ? _("Standard") : hr_methods_get(i)->name);
    if (hr_methods_get(i) == self->method)
      gtk_drop_down_set_selected(GTK_DROP_DOWN(menu), i);
  }
  hr_follow(menu, "notify::selected", on_method, self);
  return field_row_new(_("Method"), NULL, menu);
}

static void hr_advanced_class_init(HrAdvancedClass *klass)
{
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
}

static void hr_advanced_init(HrAdvanced *self)
{
  self->options =
      g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "margin-top", 18, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->options), "boxed-list");
  hr_widget_set_name(self->options, _("Options of the method"));
}

void hr_advanced_present(GtkWidget *parent, HrWorkspace *workspace)
{
  HrAdvanced *self = g_object_new(HR_TYPE_ADVANCED, "transient-for", gtk_widget_get_root(parent),
                                  "title", _("Advanced"), "modal", TRUE, "default-width", 600,
                                  "destroy-with-parent", TRUE, "default-height", 520, NULL);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
  AdwPreferencesGroup *group = g_object_new(
      ADW_TYPE_PREFERENCES_GROUP, "description",
      _("These apply to the next search. The first method suits most terms; the others come from "
        "published research, and are there to be compared."),
      NULL);

  self->plan = hr_workspace_get_plan(workspace);
  self->method =
      self->plan->method != NULL ? hr_methods_find(self->plan->method) : hr_methods_get(0);
  self->method_row = method_row_new(self);
  GtkWidget *seconds_row = seconds_row_new(self);
  adw_preferences_group_add(group, settle_row_new(self, seconds_row));
  adw_preferences_group_add(group, seconds_row);
  adw_preferences_group_add(group, self->method_row);
  adw_preferences_group_add(group, GTK_WIDGET(self->options));
  adw_preferences_page_add(page, group);
  gtk_widget_set_vexpand(GTK_WIDGET(page), TRUE);
  gtk_box_append(GTK_BOX(box), adw_header_bar_new());
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(page));
  adw_window_set_content(ADW_WINDOW(self), box);
  show_method(self);
  gtk_window_present(GTK_WINDOW(self));
}
