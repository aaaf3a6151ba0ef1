#include "app/shell/split.h"

#define NARROWEST_LIST 440 /* pixels, beside the form */

struct _HrSplit {
  GtkWidget parent_instance;
  int side_width;
  double top_share;
};

G_DEFINE_FINAL_TYPE(HrSplit, hr_split, GTK_TYPE_WIDGET)

enum {
  PROP_SIDE_WIDTH = 1,
  PROP_TOP_SHARE
};

static int least_size(GtkWidget *child, GtkOrientation orientation, int other)
{
  int least = 0;

  gtk_widget_measure(child, orientation, other, &least, NULL, NULL, NULL);
  return least;
}

static void hr_split_measure(GtkWidget *widget, GtkOrientation orientation, int other, int *least,
                             int *natural, int *least_baseline, int *natural_baseline)
{
  int list = least_size(gtk_widget_get_first_child(widget), orientation, -1);
  int form = least_size(gtk_widget_get_last_child(widget), orientation, -1);

  *least = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MAX(list, form) : list + form;
}

static void hr_split_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  GtkWidget *list = gtk_widget_get_first_child(widget);
  GtkWidget *form = gtk_widget_get_last_child(widget);
  int list_width = least_size(list, GTK_ORIENTATION_HORIZONTAL, -1);
  int form_width = least_size(form, GTK_ORIENTATION_HORIZONTAL, -1);
  GtkAllocation first = {0, 0, width, height};
  GtkAllocation second = first;

  if (!gtk_widget_get_visible(form)) {
    gtk_widget_size_allocate(list, &first, -1);
    return;
  }
  form_width = MAX(form_width, HR_SPLIT(widget)->side_width);
  if (width - form_width >= MAX(list_width, NARROWEST_LIST)) {
    first.width = width - form_width;
    second.width = form_width;
    if (gtk_widget_get_direction(widget) == GTK_TEXT_DIR_RTL)
      first.x = second.width;
    else
      second.x = first.width;
  } else {
    int least = least_size(list, GTK_ORIENTATION_VERTICAL, -1);
    int most = height - least_size(form, GTK_ORIENTATION_VERTICAL, -1);

    first.height = second.y = CLAMP((int)(height * HR_SPLIT(widget)->top_share), least, most);
    second.height = height - first.height;
  }
  gtk_widget_size_allocate(list, &first, -1);
  gtk_widget_size_allocate(form, &second, -1);
}

static void hr_split_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id == PROP_SIDE_WIDTH)
    HR_SPLIT(object)->side_width = g_value_get_int(value);
  else
    HR_SPLIT(object)->top_share = g_value_get_double(value);
  gtk_widget_queue_allocate(GTK_WIDGET(object));
}

static void hr_split_dispose(GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object))) != NULL;)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(hr_split_parent_class)->dispose(object);
}

static void hr_split_class_init(HrSplitClass *class)
{
  G_OBJECT_CLASS(class)->set_property = hr_split_set_property;
  G_OBJECT_CLASS(class)->dispose = hr_split_dispose;
  GTK_WIDGET_CLASS(class)->measure = hr_split_measure;
  GTK_WIDGET_CLASS(class)->size_allocate = hr_split_size_allocate;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "split");
  g_object_class_install_property(G_OBJECT_CLASS(class), PROP_SIDE_WIDTH,
                                  g_param_spec_int("side-width", NULL, NULL, 0, G_MAXINT, 0,
                                                   G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property(
      G_OBJECT_CLASS(class), PROP_TOP_SHARE,
      g_param_spec_double("top-share", NULL, NULL, 0, 1, 0.42,
                          G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS));
}

static void hr_split_init(HrSplit *self)
{
  gtk_widget_set_hexpand(GTK_WIDGET(self), TRUE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}
