#include "app/shell/widgets.h"

#include "base/i18n.h"

void hr_widget_set_name(gpointer widget, const char *name)
{
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  if (!GTK_IS_DROP_DOWN(widget) && !GTK_IS_MENU_BUTTON(widget) && !GTK_IS_SPIN_BUTTON(widget))
    return;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_BUTTON(child) || GTK_IS_TEXT(child)) {
      gtk_accessible_reset_relation(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
      gtk_accessible_update_property(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                     -1);
    }
}

GtkWidget *hr_icon_button_new(const char *icon, const char *name)
{
  GtkWidget *button = gtk_button_new_from_icon_name(icon);

  gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text(button, name);
  hr_widget_set_name(button, name);
  return button;
}

GtkWidget *hr_paragraph_new(const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                  PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, NULL);

  if (css_class != NULL)
    gtk_widget_add_css_class(label, css_class);
  return label;
}

void hr_container_clear(gpointer container)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child(container)) != NULL) {
    if (GTK_IS_LIST_BOX(container))
      gtk_list_box_remove(container, child);
    else
      gtk_box_remove(container, child);
  }
}

static AdwMessageDialog *dialog_new(GtkWidget *parent, const char *heading, const char *message)
{
  return ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, message));
}

void hr_tell(GtkWidget *parent, const char *heading, const char *message)
{
  AdwMessageDialog *dialog = dialog_new(parent, heading, message);

  adw_message_dialog_add_response(dialog, "close", _("_Close"));
  adw_message_dialog_set_default_response(dialog, "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

AdwMessageDialog *hr_question_new(GtkWidget *parent, const char *heading, const char *message,
                                  const char *accept, gboolean destructive)
{
  AdwMessageDialog *dialog = dialog_new(parent, heading, message);

  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "accept", accept, NULL);
  adw_message_dialog_set_response_appearance(
      dialog, "accept", destructive ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, destructive ? "cancel" : "accept");
  adw_message_dialog_set_close_response(dialog, "cancel");
  return dialog;
}

AdwMessageDialog *hr_name_question_new(GtkWidget *parent, const char *heading, const char *message,
                                       const char *accept, const char *name)
{
  AdwMessageDialog *dialog = hr_question_new(parent, heading, message, accept, FALSE);
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", name, "activates-default", TRUE, NULL);

  hr_widget_set_name(entry, _("Name"));
  adw_message_dialog_set_extra_child(dialog, entry);
  gtk_widget_grab_focus(entry);
  return dialog;
}

const char *hr_name_question_get_name(AdwMessageDialog *dialog)
{
  return gtk_editable_get_text(GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog)));
}

/* Escaped, because the subtitle of libadwaita 1.2 is markup whatever the row is told. */
GtkWidget *hr_plain_row_new(const char *title, const char *subtitle)
{
  g_autofree char *title_markup = g_markup_escape_text(title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text(subtitle != NULL ? subtitle : "", -1);
  GtkWidget *row =
      g_object_new(ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle", subtitle_markup, NULL);

  gtk_accessible_reset_relation(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  hr_widget_set_name(row, title);
  return row;
}

char *hr_moment_format(gint64 seconds)
{
  g_autoptr(GDateTime) moment = g_date_time_new_from_unix_local(seconds);

  /* Translators: a date and time, as in "3 March 2025, 14:05"; see g_date_time_format(). */
  /* xgettext:no-c-format */
  return moment != NULL ? g_date_time_format(moment, _("%-e %B %Y, %H:%M")) : g_strdup("");
}

HrGridKey hr_grid_key(guint key, GdkModifierType state)
{
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return (HrGridKey){0};
  return (HrGridKey){
      (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) - (key == GDK_KEY_Up || key == GDK_KEY_KP_Up),
      (key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
          (key == GDK_KEY_Left || key == GDK_KEY_KP_Left),
      key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space,
  };
}
