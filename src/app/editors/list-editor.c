#include "app/editors/list-editor.h"

#include "app/editors/cell-editor.h"
#include "app/editors/changes.h"
#include "app/editors/form.h"
#include "app/editors/offers.h"
#include "app/editors/picker.h"
#include "app/editors/table.h"
#include "app/editors/wish-dialog.h"
#include "app/import/import-dialog.h"
#include "app/shell/split.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"

struct _HrListEditor {
  GtkBox parent_instance;
  GtkEditable *search;
  GtkMenuButton *facet_button;
  GtkLabel *facet_label;
  GtkWidget *rename;
  GtkToggleButton *wanting;
  GtkMenuButton *sort;
  GMenu *sort_menu;
  GtkWidget *tools;
  GtkStack *states;
  AdwBin *table_bin;
  AdwStatusPage *empty;
  GtkWidget *empty_buttons;
  GtkLabel *count;
  GtkWidget *side;
  GtkViewport *form_port;

  HrWorkspace *workspace;
  const HrView *view;
  HrTable *table;
  HrCellEditor *cells;
  HrForm *form;
  HrTerm *term;    /* that the lines are of */
  HrRow *draft;    /* the row that is being added, or NULL */
  gint64 entering; /* the row that Add began, after which Enter begins another; or 0 */
  char *facet;
};

G_DEFINE_FINAL_TYPE(HrListEditor, hr_list_editor, GTK_TYPE_BOX)

static const HrColumn *facet_column(HrListEditor *self)
{
  return &hr_sheet_info(self->view->sheet)->columns[self->view->facet];
}

static void show_counts(HrListEditor *self)
{
  const GPtrArray *lines = hr_table_get_lines(self->table);
  int shown = (int)hr_table_count_shown(self->table);
  int all = (int)lines->len;
  int wanting = 0;

  for (int i = 0; i < all; i++)
    wanting += ((const HrLine *)lines->pdata[i])->wanting;

  g_autofree char *count = shown < all
                               ? g_strdup_printf(_("Showing %d of %d"), shown, all)
                               : g_strdup_printf(hr_plural("%d entry", "%d entries", all), all);
  gtk_label_set_text(self->count, count);
  gtk_widget_set_visible(GTK_WIDGET(self->count), all > 0);
  if (self->view->wanting != NULL) {
    g_autofree char *label = g_strdup_printf(_(self->view->wanting), wanting);
    gtk_button_set_label(GTK_BUTTON(self->wanting), label);
  }
  gtk_stack_set_visible_child_name(self->states, shown > 0 ? "list" : all > 0 ? "none" : "empty");
  gtk_widget_set_visible(self->side, all > 0 || self->draft != NULL);
  gtk_widget_set_visible(self->empty_buttons, self->view->list == NULL && self->draft == NULL);
}

static void show_selection(HrListEditor *self)
{
  gboolean editable = hr_term_is_editable(self->workspace);
  gboolean own_rows = editable && self->view->list == NULL;

  if (self->draft == NULL)
    hr_table_select_something(self->table);

  g_autoptr(GPtrArray) lines = hr_table_get_selected(self->table);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "editor.add", own_rows);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "editor.set-up", editable);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "editor.paste", editable);
  gtk_widget_set_sensitive(self->rename, editable);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "editor.duplicate", own_rows && lines->len > 0);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "editor.delete", own_rows && lines->len > 0);
  if (self->draft != NULL)
    hr_lines_add(lines, self->view, hr_row_ref(self->draft));
  show_counts(self);
  hr_form_show(self->form, lines, self->draft != NULL);
}

static void finish(HrListEditor *self)
{
  hr_cell_editor_finish(self->cells);
  hr_form_finish(self->form);
}

static void filter(HrListEditor *self)
{
  g_autofree char *label = g_strdup_printf(_("%s: %s"), _(facet_column(self)->name),
                                           *self->facet != '\0' ? self->facet : _("All"));

  gtk_label_set_text(self->facet_label, label);
  hr_widget_set_name(self->facet_button, label);
  gtk_widget_set_visible(self->rename, *self->facet != '\0');
  hr_table_filter(self->table, gtk_editable_get_text(self->search), self->facet,
                  gtk_toggle_button_get_active(self->wanting));
  show_selection(self);
}

static void set_facet(HrListEditor *self, const char *name)
{
  g_autofree char *old = self->facet;

  self->facet = g_strdup(name);
  filter(self);
}

static void clear_filter(HrListEditor *self)
{
  gtk_editable_set_text(self->search, "");
  gtk_toggle_button_set_active(self->wanting, FALSE);
  set_facet(self, "");
}

static void catch_up(HrListEditor *self)
{
  const HrTerm *term = hr_workspace_get_term(self->workspace);

  if (term == self->term)
    return;
  g_clear_pointer(&self->term, hr_term_unref);
  self->term = hr_term_ref(term);
  hr_table_set_lines(self->table, hr_lines_of(self->view, term));
  if (self->draft != NULL &&
      hr_data_index_of(term->data, self->view->sheet, self->draft->id) >= 0) {
    hr_table_select(self->table, &self->draft->id, 1);
    g_clear_pointer(&self->draft, hr_row_unref);
  }

  g_auto(GStrv) names = *self->facet ? hr_data_names(term->data, facet_column(self)->names) : NULL;
  if (names != NULL && !g_strv_contains((const char *const *)names, self->facet))
    set_facet(self, "");
  else
    show_selection(self);
}

static void on_data_changed(HrListEditor *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    catch_up(self);
}

/* Everything that belonged to the last term goes, so nothing of it is saved into the next. */
static void on_term_changed(HrListEditor *self)
{
  hr_cell_editor_cancel(self->cells);
  g_clear_pointer(&self->draft, hr_row_unref);
  g_clear_pointer(&self->term, hr_term_unref);
  hr_table_set_lines(self->table, hr_lines_new());
  clear_filter(self);
  on_data_changed(self);
}

static void on_selected(HrListEditor *self)
{
  self->entering = 0;
  g_clear_pointer(&self->draft, hr_row_unref);
  show_selection(self);
}

static void focus_list(HrListEditor *self)
{
  gtk_widget_grab_focus(hr_table_count_shown(self->table) > 0 ? GTK_WIDGET(self->table)
                                                              : GTK_WIDGET(self->search));
}

static void on_abandoned(HrListEditor *self)
{
  on_selected(self);
  focus_list(self);
}

static void focus_form(HrListEditor *self)
{
  hr_form_focus(self->form, -1);
}

static void before_facets_open(GtkMenuButton *button, gpointer editor)
{
  HrListEditor *self = editor;
  g_auto(GStrv) names = hr_data_names(self->term->data, facet_column(self)->names);
  GPtrArray *offers = hr_offers_new();

  hr_offers_add(offers, "", _("All"), NULL);
  for (int i = 0; names[i] != NULL; i++)
    hr_offers_add(offers, names[i], names[i], NULL);
  hr_picker_fill(HR_PICKER(gtk_menu_button_get_popover(button)), offers, self->facet, "");
}

static void on_renamed(HrListEditor *self, const char *response, AdwMessageDialog *dialog)
{
  g_autofree char *name = hr_text_tidy(hr_name_question_get_name(dialog), FALSE);
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));
  g_autofree char *label = g_strdup_printf(_("Change “%s”"), _(facet_column(self)->name));

  if (*name == '\0' || g_str_equal(name, self->facet))
    return;
  hr_data_rename(data, facet_column(self)->names, self->facet, name);
  if (hr_workspace_commit(self->workspace, data, label, NULL, NULL))
    set_facet(self, name);
}

static void ask_new_name(HrListEditor *self)
{
  g_autofree char *heading = g_strdup_printf(_("Rename “%s”"), self->facet);
  AdwMessageDialog *dialog =
      hr_name_question_new(GTK_WIDGET(self), heading, _("The name changes wherever it is used."),
                           _("_Rename"), self->facet);

  g_signal_connect_object(dialog, "response::accept", G_CALLBACK(on_renamed), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

/* The new row has what the filter above the list names, and what it inherits from `last`. */
static void start_next(HrListEditor *self, const HrRow *last)
{
  const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};
  g_autofree char *listed = hr_list_join((const char *[]){self->facet, NULL});

  if (self->view->facet != 0)
    cells[self->view->facet] = facet_column(self)->flags & HR_COLUMN_LIST ? listed : self->facet;
  for (int column = 0; last != NULL && column < HR_MAX_SHEET_COLUMNS; column++)
    if (self->view->inherited & 1U << column)
      cells[column] = last->cells[column];

  g_autoptr(HrRow) row = hr_row_new(self->view->sheet, cells);
  gtk_editable_set_text(self->search, "");
  hr_list_editor_start(self, row);
  self->entering = row->id;
}

/* Enter in a new row that is still empty ends the run of entries. */
static void on_finished(HrListEditor *self)
{
  g_autoptr(GPtrArray) lines = hr_table_get_selected(self->table);
  const HrLine *line = lines->len == 1 ? lines->pdata[0] : NULL;

  if (self->draft != NULL && self->draft->id == self->entering)
    on_abandoned(self);
  else if (self->draft != NULL)
    hr_form_try(self->form);
  else if (line != NULL && line->id == self->entering)
    start_next(self, line->row);
}

static void add(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrListEditor *self = HR_LIST_EDITOR(widget);

  if (self->view->sheet == HR_SHEET_RULES)
    hr_wish_dialog_present(widget, self->workspace, NULL);
  else
    start_next(self, NULL);
}

static void duplicate(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrListEditor *self = HR_LIST_EDITOR(widget);

  finish(self);

  g_autoptr(GPtrArray) lines = hr_table_get_selected(self->table);
  g_autoptr(GPtrArray) rows = hr_lines_rows(lines);
  g_autoptr(HrData) data = hr_data_copy(self->term->data);
  g_autofree gint64 *ids = g_new0(gint64, rows->len + 1);
  for (guint i = 0; i < rows->len; i++)
    ids[i] = hr_data_duplicate(data, rows->pdata[i]);
  if (ids[0] == 0) {
    g_autoptr(HrRow) row = hr_row_new(self->view->sheet, ((const HrRow *)rows->pdata[0])->cells);
    hr_list_editor_start(self, row);
  } else if (hr_workspace_commit(self->workspace, data, _("Duplicate"), NULL, NULL)) {
    hr_table_select(self->table, ids, (int)rows->len);
    show_selection(self);
    focus_form(self);
  }
}

static void delete_selected(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrListEditor *self = HR_LIST_EDITOR(widget);

  finish(self);

  g_autoptr(GPtrArray) lines = hr_table_get_selected(self->table);
  g_autoptr(GPtrArray) rows = hr_lines_rows(lines);
  hr_delete_asking(widget, self->workspace, rows);
}

static void find(GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus(GTK_WIDGET(HR_LIST_EDITOR(widget)->search));
  gtk_editable_select_region(HR_LIST_EDITOR(widget)->search, 0, -1);
}

static void paste(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrListEditor *self = HR_LIST_EDITOR(widget);

  hr_import_dialog_paste(widget, self->workspace, self->view->sheet);
}

static void set_up(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HR_LIST_EDITOR(widget)->view->set_up(widget, HR_LIST_EDITOR(widget)->workspace);
}

static void sort(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_table_sort(HR_LIST_EDITOR(widget)->table, g_variant_get_int32(parameter));
}

static void hr_list_editor_map(GtkWidget *widget)
{
  catch_up(HR_LIST_EDITOR(widget));
  GTK_WIDGET_CLASS(hr_list_editor_parent_class)->map(widget);
}

static void hr_list_editor_dispose(GObject *object)
{
  g_signal_handlers_disconnect_by_data(HR_LIST_EDITOR(object)->workspace, object);
  G_OBJECT_CLASS(hr_list_editor_parent_class)->dispose(object);
}

static void hr_list_editor_finalize(GObject *object)
{
  HrListEditor *self = HR_LIST_EDITOR(object);

  g_clear_pointer(&self->term, hr_term_unref);
  g_clear_pointer(&self->draft, hr_row_unref);
  g_object_unref(self->workspace);
  g_free(self->facet);
  G_OBJECT_CLASS(hr_list_editor_parent_class)->finalize(object);
}

static void hr_list_editor_class_init(HrListEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_list_editor_dispose;
  G_OBJECT_CLASS(class)->finalize = hr_list_editor_finalize;
  widget_class->map = hr_list_editor_map;
  g_type_ensure(HR_TYPE_SPLIT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/list-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, search);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, facet_button);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, facet_label);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, rename);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, wanting);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, sort);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, sort_menu);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, tools);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, states);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, table_bin);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, empty);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, empty_buttons);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, count);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, side);
  gtk_widget_class_bind_template_child(widget_class, HrListEditor, form_port);
  gtk_widget_class_bind_template_callback(widget_class, filter);
  gtk_widget_class_bind_template_callback(widget_class, clear_filter);
  gtk_widget_class_bind_template_callback(widget_class, focus_list);
  gtk_widget_class_bind_template_callback(widget_class, ask_new_name);
  gtk_widget_class_install_action(widget_class, "editor.add", NULL, add);
  gtk_widget_class_install_action(widget_class, "editor.duplicate", NULL, duplicate);
  gtk_widget_class_install_action(widget_class, "editor.delete", NULL, delete_selected);
  gtk_widget_class_install_action(widget_class, "editor.set-up", NULL, set_up);
  gtk_widget_class_install_action(widget_class, "editor.find", NULL, find);
  gtk_widget_class_install_action(widget_class, "editor.paste", NULL, paste);
  gtk_widget_class_install_action(widget_class, "editor.sort", "i", sort);
}

static void hr_list_editor_init(HrListEditor *self)
{
  self->facet = g_strdup("");
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->sort, _("Sort"));
}

static void offer_facets(HrListEditor *self)
{
  HrPicker *picker = hr_picker_new(FALSE);

  gtk_menu_button_set_popover(self->facet_button, GTK_WIDGET(picker));
  gtk_menu_button_set_create_popup_func(self->facet_button, before_facets_open, self, NULL);
  g_signal_connect_swapped(picker, "picked", G_CALLBACK(set_facet), self);
  gtk_widget_set_visible(GTK_WIDGET(self->facet_button), TRUE);
}

static GtkWidget *add_set_up_button(HrListEditor *self, GtkWidget *box)
{
  GtkWidget *button = gtk_button_new_with_label(_(self->view->set_up_label));

  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "editor.set-up");
  gtk_box_prepend(GTK_BOX(box), button);
  return button;
}

static void set_up_toolbar(HrListEditor *self)
{
  const HrView *view = self->view;

  for (int i = 0; i < hr_view_count_columns(view); i++) {
    g_autofree char *action = g_strdup_printf("editor.sort(%d)", i);
    g_menu_append(self->sort_menu, hr_view_column_title(view, i), action);
  }
  if (view->set_up != NULL) {
    add_set_up_button(self, self->tools);
    gtk_widget_add_css_class(add_set_up_button(self, self->empty_buttons), "pill");
  }
  if (view->facet != 0)
    offer_facets(self);
  gtk_widget_set_visible(self->tools, view->list == NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->wanting), view->wanting != NULL);
}

GtkWidget *hr_list_editor_new(HrWorkspace *workspace, const HrView *view)
{
  HrListEditor *self = g_object_new(HR_TYPE_LIST_EDITOR, NULL);
  g_autofree char *about = g_markup_escape_text(_(view->about), -1);

  self->workspace = g_object_ref(workspace);
  self->view = view;
  self->table = hr_table_new(view);
  self->form = hr_form_new(workspace, view);
  self->cells = hr_cell_editor_new(view, self->table, self->form);
  adw_bin_set_child(self->table_bin, GTK_WIDGET(self->cells));
  gtk_viewport_set_child(self->form_port, GTK_WIDGET(self->form));
  adw_status_page_set_title(self->empty, view->empty_title != NULL ? _(view->empty_title) : "");
  adw_status_page_set_description(self->empty, about);
  set_up_toolbar(self);
  filter(self);
  g_signal_connect_swapped(self->table, "selected", G_CALLBACK(on_selected), self);
  g_signal_connect_swapped(self->table, "activated", G_CALLBACK(focus_form), self);
  g_signal_connect_swapped(self->form, "finished", G_CALLBACK(on_finished), self);
  g_signal_connect_swapped(self->form, "abandoned", G_CALLBACK(on_abandoned), self);
  g_signal_connect_swapped(workspace, "data-changed", G_CALLBACK(on_data_changed), self);
  g_signal_connect_swapped(workspace, "term-changed", G_CALLBACK(on_term_changed), self);
  return GTK_WIDGET(self);
}

void hr_list_editor_reveal(HrListEditor *self, gint64 row_id, int column)
{
  finish(self);
  catch_up(self);
  g_clear_pointer(&self->draft, hr_row_unref);
  clear_filter(self);

  gboolean found = hr_table_select(self->table, &row_id, 1);
  show_selection(self);
  if (found)
    hr_form_focus(self->form, column);
}

void hr_list_editor_start(HrListEditor *self, const HrRow *row)
{
  finish(self);
  catch_up(self);
  g_clear_pointer(&self->draft, hr_row_unref);
  self->draft = hr_row_ref(row);
  hr_table_select(self->table, NULL, 0);
  show_selection(self);
  focus_form(self);
}
