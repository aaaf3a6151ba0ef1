/* Small things that every page does to widgets. */
#pragma once

#include <adwaita.h>

/* The name that a screen reader speaks. For a drop-down, a menu button or a spin button it also
 * names the parts inside, which are what takes the focus. */
void hr_widget_set_name(gpointer widget, const char *name);

/* A flat button with an icon, a tooltip and the same accessible name. */
GtkWidget *hr_icon_button_new(const char *icon, const char *name);

/* A label that wraps and starts at the edge. css_class may be NULL. */
GtkWidget *hr_paragraph_new(const char *text, const char *css_class);

/* Empties a GtkBox or a GtkListBox. */
void hr_container_clear(gpointer container);

/* A message with a Close button, over the window of parent. The texts are plain. */
void hr_tell(GtkWidget *parent, const char *heading, const char *message);

/* A question with Cancel and one other answer, whose response id is "accept". Not yet shown. */
AdwMessageDialog *hr_question_new(GtkWidget *parent, const char *heading, const char *message,
                                  const char *accept, gboolean destructive);

/* A question with a field for a name, and what that field holds. */
AdwMessageDialog *hr_name_question_new(GtkWidget *parent, const char *heading, const char *message,
                                       const char *accept, const char *name);
const char *hr_name_question_get_name(AdwMessageDialog *dialog);

/* An AdwActionRow whose texts are plain, not markup. subtitle may be NULL. */
GtkWidget *hr_plain_row_new(const char *title, const char *subtitle);

/* Seconds since 1970 as a local date and time. */
char *hr_moment_format(gint64 seconds);

/* Calls func(follower, arguments…) on each signal, for as long as the follower lives. */
#define hr_follow(source, signal, func, follower) \
  g_signal_connect_object(source, signal, G_CALLBACK(func), follower, G_CONNECT_SWAPPED)

/* What a key means among cells: a step, or Enter or Space. All are 0 for any other. */
typedef struct {
  int down;
  int right;
  gboolean activates;
} HrGridKey;

HrGridKey hr_grid_key(guint key, GdkModifierType state);
