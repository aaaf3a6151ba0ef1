#include "app/shell/sidebar.h"

#include "app/shell/notes.h"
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

static GtkWidget *row_ending(GtkListBox *list, HrPage page)
{
  return gtk_widget_get_last_child(
      gtk_list_box_row_get_child(gtk_list_box_get_row_at_index(list, page)));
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

static void add_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  const char *heading = pages[gtk_list_box_row_get_index(row)].heading;

  if (heading != NULL && gtk_list_box_row_get_header(row) == NULL)
    gtk_list_box_row_set_header(row, hr_paragraph_new(_(heading), "sidebar-heading"));
}

static GtkWidget *row_new(HrPage page)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  GtkWidget *ending = page == HR_PAGE_FRONT
                          ? gtk_image_new_from_icon_name("content-loading-symbolic")
                          : gtk_label_new(NULL);

  gtk_box_append(GTK_BOX(box), gtk_image_new_from_icon_name(pages[page].icon));
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", _(pages[page].title), "xalign",
                                            0.0F, "hexpand", TRUE, NULL));
  gtk_widget_add_css_class(ending, "dim-label");
  gtk_box_append(GTK_BOX(box), ending);
  hr_widget_set_name(row, _(pages[page].title));
  return row;
}

GtkWidget *hr_sidebar_new(HrWorkspace *workspace)
{
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                FALSE, "width-request", 176, NULL);
  GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_BROWSE, NULL);
  GtkEventController *keys = gtk_event_controller_key_new();

  gtk_widget_add_css_class(box, "sidebar-pane");
  gtk_widget_add_css_class(GTK_WIDGET(list), "navigation-sidebar");
  hr_widget_set_name(list, _("Pages"));
  for (int page = 0; page < HR_N_PAGES; page++)
    gtk_list_box_append(list, row_new(page));
  gtk_list_box_set_header_func(list, add_heading, NULL, NULL);
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "vexpand",
                                            TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  gtk_box_append(GTK_BOX(box), hr_notes_button_new(workspace));

  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(GTK_WIDGET(list), keys);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), list);
  g_signal_connect(list, "row-selected", G_CALLBACK(on_row_selected), workspace);
  g_signal_connect_object(workspace, "show-page", G_CALLBACK(on_show_page), list, 0);
  g_signal_connect_object(workspace, "data-changed", G_CALLBACK(show_counts), list, 0);
  g_signal_connect_object(workspace, "search-changed", G_CALLBACK(show_search), list, 0);
  return box;
}
