#include "app/timetable/picker.h"

#define PICKER_CHARACTERS 28

static void on_setup_name(GtkListItemFactory *factory, GtkListItem *item, gpointer ellipsize)
{
  gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                             GPOINTER_TO_INT(ellipsize), "max-width-chars",
                                             ellipsize != NULL ? PICKER_CHARACTERS : -1, NULL));
}

static void on_bind_name(GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                     gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *name_factory_new(PangoEllipsizeMode ellipsize)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  g_signal_connect(factory, "setup", G_CALLBACK(on_setup_name), GINT_TO_POINTER(ellipsize));
  g_signal_connect(factory, "bind", G_CALLBACK(on_bind_name), NULL);
  return factory;
}

void hr_picker_shorten(GtkDropDown *picker, PangoEllipsizeMode where)
{
  g_autoptr(GtkListItemFactory) shortened = name_factory_new(where);
  g_autoptr(GtkListItemFactory) whole = name_factory_new(PANGO_ELLIPSIZE_NONE);

  gtk_drop_down_set_factory(picker, shortened);
  gtk_drop_down_set_list_factory(picker, whole);
}
