#include "app/editors/editors.h"

#include "app/editors/list-editor.h"
#include "app/editors/week-editor.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#include <adwaita.h>

#define MOST_TABS 5

static const HrView *const tabs[HR_N_PAGES][MOST_TABS + 1] = {
    [HR_PAGE_WEEK] = {&hr_week_view, &hr_slots_view, &hr_availability_view, &hr_details_view,
                      &hr_holidays_view},
    [HR_PAGE_ROOMS] = {&hr_rooms_view, &hr_travel_view, &hr_suites_view},
    [HR_PAGE_TEACHERS] = {&hr_teachers_view, &hr_designations_view, &hr_preferences_view},
    [HR_PAGE_STUDENTS] = {&hr_sections_view, &hr_enrolments_view, &hr_allotments_view},
    [HR_PAGE_CURRICULA] = {&hr_courses_view, &hr_patterns_view, &hr_parts_view},
    [HR_PAGE_TEACHING] = {&hr_series_view, &hr_loads_view, &hr_singles_view, &hr_pins_view,
                          &hr_assignments_view},
    [HR_PAGE_RULES] = {&hr_rules_view, &hr_objectives_view},
};

#define HR_TYPE_EDITORS_PAGE (hr_editors_page_get_type())
G_DECLARE_FINAL_TYPE(HrEditorsPage, hr_editors_page, HR, EDITORS_PAGE, AdwBin)

struct _HrEditorsPage {
  AdwBin parent_instance;
  HrWorkspace *workspace;
  HrPage page;
  GtkNotebook *notebook; /* with an AdwBin for each tab, empty until it is first shown */
  GtkWidget *more;       /* the button that shows the extra tabs, or NULL */
  int main_tab;
};

G_DEFINE_FINAL_TYPE(HrEditorsPage, hr_editors_page, ADW_TYPE_BIN)

static GtkWidget *editor_of(HrEditorsPage *self, int tab)
{
  AdwBin *bin = ADW_BIN(gtk_notebook_get_nth_page(self->notebook, tab));
  const HrView *view = tabs[self->page][tab];

  if (adw_bin_get_child(bin) == NULL)
    adw_bin_set_child(bin, view == &hr_week_view ? hr_week_editor_new(self->workspace)
                                                 : hr_list_editor_new(self->workspace, view));
  return adw_bin_get_child(bin);
}

static void on_tab_mapped(HrEditorsPage *self, GtkWidget *bin)
{
  editor_of(self, gtk_notebook_page_num(self->notebook, bin));
}

/* Shows the tab that lists the rows of a sheet and returns its editor, or NULL if there is none. */
static GtkWidget *show_sheet(HrEditorsPage *self, HrSheet sheet)
{
  for (int tab = 0; tabs[self->page][tab] != NULL; tab++) {
    const HrView *view = tabs[self->page][tab];

    if (view->sheet == sheet && (view->list == NULL || sheet == HR_SHEET_SETTINGS)) {
      gtk_widget_set_visible(gtk_notebook_get_nth_page(self->notebook, tab), TRUE);
      gtk_notebook_set_current_page(self->notebook, tab);
      hr_workspace_show_page(self->workspace, self->page);
      return editor_of(self, tab);
    }
  }
  return NULL;
}

static void on_show_row(HrEditorsPage *self, int sheet, gint64 row_id, int column)
{
  if (self->page == HR_PAGE_TEACHING && sheet == HR_SHEET_TEACHING && row_id == 0) {
    gtk_notebook_set_current_page(self->notebook, self->main_tab);
    hr_workspace_show_page(self->workspace, self->page);
    return;
  }

  GtkWidget *editor = show_sheet(self, sheet);
  if (HR_IS_WEEK_EDITOR(editor))
    hr_week_editor_reveal(HR_WEEK_EDITOR(editor), row_id, column);
  else if (editor != NULL)
    hr_list_editor_reveal(HR_LIST_EDITOR(editor), row_id, column);
}

static gboolean has_only_single_classes(const HrTerm *term)
{
  for (int c = 0; c < term->n_classes; c++)
    if (term->classes[c].row->sheet != HR_SHEET_CLASSES)
      return FALSE;
  return term->n_classes > 0;
}

/* The first tab, unless it is empty because the term has its students or classes on another, as
 * one from FET or from a competition has. */
static int find_main_tab(HrEditorsPage *self)
{
  const HrTerm *term = hr_workspace_get_term(self->workspace);

  for (int tab = 0; tabs[self->page][tab] != NULL; tab++) {
    const HrView *view = tabs[self->page][tab];

    if ((view == &hr_singles_view && has_only_single_classes(term)) ||
        (view == &hr_slots_view && term->n_slots > 0 && term->n_periods == 0) ||
        (view == &hr_enrolments_view && hr_data_count(term->data, HR_SHEET_SECTIONS) == 0 &&
         hr_data_count(term->data, HR_SHEET_ENROLMENTS) > 0))
      return tab;
  }
  return 0;
}

/* A tab that has been shown stays, so that it does not vanish with its last row. */
static void show_extra_tabs(HrEditorsPage *self, gboolean all)
{
  const HrData *data = hr_workspace_get_data(self->workspace);
  gboolean any_hidden = FALSE;

  for (int tab = 0; tabs[self->page][tab] != NULL; tab++) {
    GtkWidget *bin = gtk_notebook_get_nth_page(self->notebook, tab);

    if (all || hr_data_count(data, tabs[self->page][tab]->sheet) > 0)
      gtk_widget_set_visible(bin, TRUE);
    any_hidden |= !gtk_widget_get_visible(bin);
  }
  gtk_widget_set_visible(self->more, any_hidden);
}

static void on_more(HrEditorsPage *self)
{
  int tab = 0;

  while (gtk_widget_get_visible(gtk_notebook_get_nth_page(self->notebook, tab)))
    tab++;
  gtk_widget_grab_focus(GTK_WIDGET(self->notebook));
  show_extra_tabs(self, TRUE);
  gtk_notebook_set_current_page(self->notebook, tab);
}

static void on_data_changed(HrEditorsPage *self)
{
  gboolean on_main_tab = gtk_notebook_get_current_page(self->notebook) == self->main_tab;

  show_extra_tabs(self, FALSE);
  self->main_tab = find_main_tab(self);
  if (on_main_tab)
    gtk_notebook_set_current_page(self->notebook, self->main_tab);
}

static void hr_editors_page_class_init(HrEditorsPageClass *class)
{
  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();

  gtk_css_provider_load_from_resource(style, "/org/horarium/Horarium/editors/style.css");
  gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void hr_editors_page_init(HrEditorsPage *self)
{
  self->notebook = g_object_new(GTK_TYPE_NOTEBOOK, "show-border", FALSE, "scrollable", TRUE, NULL);
  self->more = g_object_new(GTK_TYPE_BUTTON, "label", _("More…"), "has-frame", FALSE, "visible",
                            FALSE, NULL);
  hr_follow(self->more, "clicked", on_more, self);
  gtk_notebook_set_action_widget(self->notebook, self->more, GTK_PACK_END);
  gtk_widget_add_css_class(GTK_WIDGET(self), "editors");
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->notebook));
}

GtkWidget *hr_editors_page_new(HrWorkspace *workspace, HrPage page)
{
  HrEditorsPage *self = g_object_new(HR_TYPE_EDITORS_PAGE, NULL);

  self->workspace = workspace;
  self->page = page;
  for (const HrView *const *view = tabs[page]; *view != NULL; view++) {
    GtkWidget *bin = adw_bin_new();
    GtkWidget *label = gtk_label_new(_((*view)->title));

    g_signal_connect_swapped(bin, "map", G_CALLBACK(on_tab_mapped), self);
    gtk_widget_set_visible(bin, !(*view)->extra);
    gtk_notebook_append_page(self->notebook, bin, label);
    /* GTK 4.8 calls every tab just that. */
    hr_widget_set_name(gtk_widget_get_parent(label), _((*view)->title));
  }

  hr_follow(workspace, "show-row", on_show_row, self);
  hr_follow(workspace, "data-changed", on_data_changed, self);
  return GTK_WIDGET(self);
}

void hr_editors_start_row(GtkWidget *from, const HrRow *row)
{
  HrEditorsPage *self = HR_EDITORS_PAGE(gtk_widget_get_ancestor(from, HR_TYPE_EDITORS_PAGE));

  hr_list_editor_start(HR_LIST_EDITOR(show_sheet(self, row->sheet)), row);
}
