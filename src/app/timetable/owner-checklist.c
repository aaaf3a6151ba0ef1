#include "app/timetable/owner-checklist.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

struct _HrOwnerChecklist {
  AdwActionRow parent_instance;
  GtkCheckButton *wanted;
  GtkMenuButton *button;
  GtkListView *list;
  GtkStringList *names;
  GHashTable *left_out; /* items of names */
};

G_DEFINE_FINAL_TYPE(HrOwnerChecklist, hr_owner_checklist, ADW_TYPE_ACTION_ROW)

static guint count_names(HrOwnerChecklist *self)
{
  return g_list_model_get_n_items(G_LIST_MODEL(self->names));
}

static void show_count(HrOwnerChecklist *self)
{
  /* Translators: how many sections, teachers or rooms are ticked, of all. */
  g_autofree char *text = g_strdup_printf(
      _("%u of %u"), count_names(self) - g_hash_table_size(self->left_out), count_names(self));

  gtk_menu_button_set_label(self->button, text);
}

static void on_ticked(GtkCheckButton *check, HrOwnerChecklist *self)
{
  gpointer name = g_object_get_data(G_OBJECT(check), "name");

  if (gtk_check_button_get_active(check))
    g_hash_table_remove(self->left_out, name);
  else
    g_hash_table_add(self->left_out, name);
  show_count(self);
}

static void on_setup(HrOwnerChecklist *self, GtkListItem *item)
{
  GtkWidget *check = gtk_check_button_new();

  g_signal_connect(check, "toggled", G_CALLBACK(on_ticked), self);
  gtk_list_item_set_child(item, check);
}

static void on_bind(HrOwnerChecklist *self, GtkListItem *item)
{
  GtkWidget *check = gtk_list_item_get_child(item);
  GtkStringObject *name = gtk_list_item_get_item(item);

  g_object_set_data(G_OBJECT(check), "name", name);
  gtk_check_button_set_label(GTK_CHECK_BUTTON(check), gtk_string_object_get_string(name));
  gtk_check_button_set_active(GTK_CHECK_BUTTON(check),
                              !g_hash_table_contains(self->left_out, name));
  hr_widget_set_name(gtk_widget_get_parent(check), gtk_string_object_get_string(name));
}

/* A new factory has every row made again. */
static void show_ticks(HrOwnerChecklist *self)
{
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

  g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), self);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
  gtk_list_view_set_factory(self->list, factory);
  show_count(self);
}

/* Of the names that the search shows. */
static void tick_all(HrOwnerChecklist *self, gboolean ticked)
{
  GListModel *shown = G_LIST_MODEL(gtk_list_view_get_model(self->list));

  for (guint i = 0; i < g_list_model_get_n_items(shown); i++) {
    g_autoptr(GObject) name = g_list_model_get_item(shown, i);
    if (ticked)
      g_hash_table_remove(self->left_out, name);
    else
      g_hash_table_add(self->left_out, name);
  }
  show_ticks(self);
}

static void on_all(HrOwnerChecklist *self)
{
  tick_all(self, TRUE);
}

static void on_none(HrOwnerChecklist *self)
{
  tick_all(self, FALSE);
}

static void hr_owner_checklist_finalize(GObject *object)
{
  g_hash_table_unref(HR_OWNER_CHECKLIST(object)->left_out);
  G_OBJECT_CLASS(hr_owner_checklist_parent_class)->finalize(object);
}

static void hr_owner_checklist_class_init(HrOwnerChecklistClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_owner_checklist_finalize;
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/horarium/Horarium/timetable/owner-checklist.ui");
  gtk_widget_class_bind_template_child(widget_class, HrOwnerChecklist, wanted);
  gtk_widget_class_bind_template_child(widget_class, HrOwnerChecklist, button);
  gtk_widget_class_bind_template_child(widget_class, HrOwnerChecklist, list);
  gtk_widget_class_bind_template_child(widget_class, HrOwnerChecklist, names);
  gtk_widget_class_bind_template_callback(widget_class, on_all);
  gtk_widget_class_bind_template_callback(widget_class, on_none);
}

static void hr_owner_checklist_init(HrOwnerChecklist *self)
{
  self->left_out = g_hash_table_new(NULL, NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
}

HrOwnerChecklist *hr_owner_checklist_new(const char *title, const char *const *names,
                                         gboolean wanted)
{
  HrOwnerChecklist *self = g_object_new(HR_TYPE_OWNER_CHECKLIST, "title", title, NULL);
  /* Translators: %s is "Sections", "Teachers" or "Rooms". */
  g_autofree char *name = g_strdup_printf(_("%s: choose which"), title);

  gtk_string_list_splice(self->names, 0, 0, names);
  gtk_check_button_set_active(self->wanted, wanted);
  show_ticks(self);
  hr_widget_set_name(self->list, title);
  hr_widget_set_name(self->button, name);
  return self;
}

gboolean hr_owner_checklist_is_wanted(HrOwnerChecklist *self)
{
  return gtk_check_button_get_active(self->wanted);
}

GStrv hr_owner_checklist_dup_names(HrOwnerChecklist *self)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  if (g_hash_table_size(self->left_out) == 0)
    return NULL;
  for (guint i = 0; i < count_names(self); i++) {
    g_autoptr(GObject) name = g_list_model_get_item(G_LIST_MODEL(self->names), i);
    if (!g_hash_table_contains(self->left_out, name))
      g_strv_builder_add(names, gtk_string_list_get_string(self->names, i));
  }
  return g_strv_builder_end(names);
}
