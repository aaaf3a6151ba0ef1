#include "app/shell/sidebar.h"

#include "app/editors/next-step.h"
#include "app/shell/notes.h"
#include "app/shell/trouble-sign.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

static const struct {
  const char *title;
  const char *icon;
  const char *heading; /* of the pages from this one on */
} pages[HR_N_PAGES] = {
    [HR_PAGE_WEEK] = {N_("Week"), "preferences-system-time-symbolic", N_("Describe the term")},
    [HR_PAGE_ROOMS] = {N_("Rooms"), "mark-location-symbolic"},
    [HR_PAGE_TEACHERS] = {N_("Teachers"), "avatar-default-symbolic"},
    [HR_PAGE_STUDENTS] = {N_("Students"), "system-users-symbolic"},
    [HR_PAGE_CURRICULA] = {N_("Curricula"), "accessories-dictionary-symbolic"},
    [HR_PAGE_TEACHING] = {N_("Teaching"), "x-office-presentation-symbolic"},
    [HR_PAGE_RULES] = {N_("Rules"), "view-list-bullet-symbolic"},
    [HR_PAGE_FRONT] = {N_("Results"), "edit-find-symbolic", N_("Make the timetable")},
    [HR_PAGE_TIMETABLE] = {N_("Timetable"), "x-office-calendar-symbolic"},
};

/* In pixels. In a window narrower than the last, the sidebar is a column of icons. */
#define FULL_WIDTH 176
#define COMPACT_WIDTH 52
#define WIDE_WINDOW 900

#define HR_TYPE_SIDEBAR (hr_sidebar_get_type())
G_DECLARE_FINAL_TYPE(HrSidebar, hr_sidebar, HR, SIDEBAR, GtkWidget)

struct _HrSidebar {
  GtkWidget parent_instance;
  GtkBox *box;
  GtkListBox *list;
  gboolean compact;
};

G_DEFINE_FINAL_TYPE(HrSidebar, hr_sidebar, GTK_TYPE_WIDGET)

enum {
  PROP_COMPACT = 1
};

static GtkWidget *row_ending(GtkListBox *list, HrPage page)
{
  return g_object_get_data(G_OBJECT(gtk_list_box_get_row_at_index(list, page)), "ending");
}

static void show_counts(HrWorkspace *workspace, GtkListBox *list)
{
  const HrTerm *term = hr_workspace_get_term(workspace);
  const int counts[HR_N_PAGES] = {
      [HR_PAGE_ROOMS] = term->n_rooms,
      [HR_PAGE_TEACHERS] = term->n_teachers,
      [HR_PAGE_STUDENTS] =
          term->n_sections > 0 ? term->n_sections : hr_data_count(term->data, HR_SHEET_ENROLMENTS),
      [HR_PAGE_CURRICULA] = term->n_courses,
  };

  for (int page = 0; page < HR_PAGE_FRONT; page++) {
    g_autofree char *text = g_strdup_printf("%d", counts[page]);

    gtk_label_set_text(GTK_LABEL(row_ending(list, page)), counts[page] > 0 ? text : "");
  }
}

static void show_search(HrWorkspace *workspace, GtkListBox *list)
{
  gtk_widget_set_visible(row_ending(list, HR_PAGE_FRONT), hr_workspace_is_searching(workspace));
}

static void on_row_selected(GtkListBox *list, GtkListBoxRow *row, HrWorkspace *workspace)
{
  if (row == NULL)
    return;
  hr_workspace_show_page(workspace, gtk_list_box_row_get_index(row));
  gtk_widget_grab_focus(GTK_WIDGET(row));
}

/* A row that takes the focus is selected. Only the current one may, or Tab would turn the pages on
 * its way through the list. */
static void on_show_page(HrWorkspace *workspace, int page, GtkListBox *list)
{
  for (int i = 0; i < HR_N_PAGES; i++)
    gtk_widget_set_can_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(list, i)), i == page);
  g_signal_handlers_block_by_func(list, on_row_selected, workspace);
  gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(list, page));
  g_signal_handlers_unblock_by_func(list, on_row_selected, workspace);
}

static gboolean on_key(GtkListBox *list, guint key)
{
  int step = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  int page = gtk_list_box_row_get_index(gtk_list_box_get_selected_row(list)) + step;

  if (step != 0)
    gtk_list_box_select_row(list,
                            gtk_list_box_get_row_at_index(list, CLAMP(page, 0, HR_N_PAGES - 1)));
  return step != 0;
}

static void hide_when_compact(HrSidebar *self, GtkWidget *widget)
{
  g_object_bind_property(self, "compact", widget, "visible",
                         G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
}

static void add_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer sidebar)
{
  const char *heading = pages[gtk_list_box_row_get_index(row)].heading;

  if (heading == NULL || gtk_list_box_row_get_header(row) != NULL)
    return;

  /* The list shows a header whether it is visible or not. */
  GtkWidget *label = hr_paragraph_new(_(heading), "sidebar-heading");
  hide_when_compact(sidebar, label);
  gtk_list_box_row_set_header(row, g_object_new(ADW_TYPE_BIN, "child", label, NULL));
}

static GtkWidget *row_new(HrSidebar *self, HrPage page)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *words = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *row =
      g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "tooltip-text", _(pages[page].title), NULL);
  GtkWidget *ending = page == HR_PAGE_FRONT
                          ? gtk_image_new_from_icon_name("content-loading-symbolic")
                          : gtk_label_new(NULL);

  gtk_box_append(GTK_BOX(words),
                 g_object_new(GTK_TYPE_LABEL, "label", _(pages[page].title), "xalign", 0.0F,
                              "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_widget_add_css_class(ending, "dim-label");
  gtk_box_append(GTK_BOX(words), ending);
  gtk_box_append(GTK_BOX(box), gtk_image_new_from_icon_name(pages[page].icon));
  gtk_box_append(GTK_BOX(box), words);
  hide_when_compact(self, words);
  g_object_bind_property(self, "compact", row, "has-tooltip", G_BINDING_SYNC_CREATE);
  g_object_set_data(G_OBJECT(row), "ending", ending);
  hr_widget_set_name(row, _(pages[page].title));
  return row;
}

static void follow_width(HrSidebar *self, GParamSpec *spec, GdkSurface *surface)
{
  gboolean compact = gdk_surface_get_width(surface) < WIDE_WINDOW;

  if (compact == self->compact)
    return;
  self->compact = compact;
  g_object_notify(G_OBJECT(self), "compact");
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void hr_sidebar_realize(GtkWidget *widget)
{
  GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(widget));

  GTK_WIDGET_CLASS(hr_sidebar_parent_class)->realize(widget);
  hr_follow(surface, "notify::width", follow_width, widget);
  follow_width(HR_SIDEBAR(widget), NULL, surface);
}

/* Its least width is always the compact one, or the window could not be halved in one go. */
static void hr_sidebar_measure(GtkWidget *widget, GtkOrientation orientation, int other, int *least,
                               int *natural, int *least_baseline, int *natural_baseline)
{
  HrSidebar *self = HR_SIDEBAR(widget);

  gtk_widget_measure(GTK_WIDGET(self->box), orientation, -1, least, natural, NULL, NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL) {
    *natural = MAX(*least, self->compact ? COMPACT_WIDTH : FULL_WIDTH);
    *least = COMPACT_WIDTH;
  }
}

static void hr_sidebar_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  GtkWidget *box = GTK_WIDGET(HR_SIDEBAR(widget)->box);
  int least = 0;

  gtk_widget_measure(box, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  gtk_widget_allocate(box, MAX(width, least), height, -1, NULL);
}

static void hr_sidebar_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean(value, HR_SIDEBAR(object)->compact);
}

static void hr_sidebar_dispose(GObject *object)
{
  gtk_widget_dispose_template(GTK_WIDGET(object), HR_TYPE_SIDEBAR);
  G_OBJECT_CLASS(hr_sidebar_parent_class)->dispose(object);
}

static void hr_sidebar_class_init(HrSidebarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->get_property = hr_sidebar_get_property;
  G_OBJECT_CLASS(class)->dispose = hr_sidebar_dispose;
  widget_class->realize = hr_sidebar_realize;
  widget_class->measure = hr_sidebar_measure;
  widget_class->size_allocate = hr_sidebar_size_allocate;
  g_object_class_install_property(G_OBJECT_CLASS(class), PROP_COMPACT,
                                  g_param_spec_boolean("compact", NULL, NULL, FALSE,
                                                       G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/shell/sidebar.ui");
  gtk_widget_class_bind_template_child(widget_class, HrSidebar, box);
  gtk_widget_class_bind_template_child(widget_class, HrSidebar, list);
  gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void hr_sidebar_init(HrSidebar *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  for (int page = 0; page < HR_N_PAGES; page++)
    gtk_list_box_append(self->list, row_new(self, page));
  gtk_list_box_set_header_func(self->list, add_heading, self, NULL);
}

GtkWidget *hr_sidebar_new(HrWorkspace *workspace)
{
  HrSidebar *self = g_object_new(HR_TYPE_SIDEBAR, NULL);
  GtkWidget *next_step = hr_next_step_new(workspace);
  GtkWidget *notes = hr_notes_button_new(workspace);

  g_object_bind_property(self, "compact", next_step, "compact", G_BINDING_SYNC_CREATE);
  hide_when_compact(self,
                    gtk_widget_get_last_child(gtk_menu_button_get_child(GTK_MENU_BUTTON(notes))));
  gtk_box_append(self->box, next_step);
  gtk_box_append(self->box, notes);
  g_signal_connect(self->list, "row-selected", G_CALLBACK(on_row_selected), workspace);
  gtk_box_append(GTK_BOX(gtk_widget_get_parent(row_ending(self->list, HR_PAGE_TIMETABLE))),
                 hr_trouble_sign_new(workspace));
  g_signal_connect_object(workspace, "show-page", G_CALLBACK(on_show_page), self->list, 0);
  g_signal_connect_object(workspace, "data-changed", G_CALLBACK(show_counts), self->list, 0);
  g_signal_connect_object(workspace, "search-changed", G_CALLBACK(show_search), self->list, 0);
  return GTK_WIDGET(self);
}
