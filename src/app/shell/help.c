#include "app/shell/help.h"

#include "app/shell/markdown.h"
#include "app/shell/widgets.h"

#include <adwaita.h>

#define FOLDER "/org/horarium/Horarium/help/"
#define FIRST_PAGE "guide.md"

#define HR_TYPE_HELP (hr_help_get_type())
G_DECLARE_FINAL_TYPE(HrHelp, hr_help, HR, HELP, AdwWindow)

struct _HrHelp {
  AdwWindow parent_instance;
  GtkScrolledWindow *scroller;
  GtkBox *page;
  GPtrArray *trail;  /* the addresses that were followed, the one on show last */
  GtkWidget *anchor; /* the heading to scroll to, or NULL */
};

G_DEFINE_FINAL_TYPE(HrHelp, hr_help, ADW_TYPE_WINDOW)

/* A heading has its place only once the new page has been laid out. */
static gboolean scroll_to_anchor(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  HrHelp *self = HR_HELP(widget);
  double x = 0;
  double y = 0;

  if (self->anchor != NULL && gtk_widget_get_width(self->anchor) == 0)
    return G_SOURCE_CONTINUE;
  if (self->anchor != NULL)
    gtk_widget_translate_coordinates(self->anchor, GTK_WIDGET(self->page), 0, 0, &x, &y);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), y);
  return G_SOURCE_REMOVE;
}

static void show_last(HrHelp *self)
{
  g_auto(GStrv) address = g_strsplit(self->trail->pdata[self->trail->len - 1], "#", 2);

  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->scroller));
  hr_container_clear(self->page);
  self->anchor = hr_markdown_fill(self->page, FOLDER, address[0], address[1]);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "help.back", self->trail->len > 1);
  gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_anchor, NULL, NULL);
}

static gboolean show_later(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  show_last(HR_HELP(widget));
  return G_SOURCE_REMOVE;
}

/* The label with the link is still handling the click, and must outlast that. */
static void go(GtkWidget *widget, const char *action, GVariant *address)
{
  g_ptr_array_add(HR_HELP(widget)->trail, g_variant_dup_string(address, NULL));
  gtk_widget_add_tick_callback(widget, show_later, NULL, NULL);
}

static void go_back(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrHelp *self = HR_HELP(widget);

  g_ptr_array_remove_index(self->trail, self->trail->len - 1);
  show_last(self);
}

static void hr_help_finalize(GObject *object)
{
  g_ptr_array_unref(HR_HELP(object)->trail);
  G_OBJECT_CLASS(hr_help_parent_class)->finalize(object);
}

static void hr_help_class_init(HrHelpClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_help_finalize;
  gtk_widget_class_install_action(widget_class, "help.go", "s", go);
  gtk_widget_class_install_action(widget_class, "help.back", NULL, go_back);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Left, GDK_ALT_MASK, "help.back", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/horarium/Horarium/shell/help.ui");
  gtk_widget_class_bind_template_child(widget_class, HrHelp, scroller);
  gtk_widget_class_bind_template_child(widget_class, HrHelp, page);
}

static void hr_help_init(HrHelp *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->trail = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(self->trail, g_strdup(FIRST_PAGE));
}

void hr_help_present(GtkWindow *parent, const char *page)
{
  HrHelp *self = g_object_new(HR_TYPE_HELP, "transient-for", parent, NULL);

  if (page != NULL)
    g_ptr_array_add(self->trail, g_strdup(page));
  show_last(self);
  gtk_window_present(GTK_WINDOW(self));
}
