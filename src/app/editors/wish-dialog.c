#include "app/editors/wish-dialog.h"

#include "app/editors/form.h"
#include "app/editors/sentence.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "rules/catalogue.h"
#include "rules/draft.h"
#include "rules/gallery.h"

#define MOST_FOUND 12
#define NAMES_SHOWN 2

struct _HrWishDialog {
  AdwWindow parent_instance;
  GtkStack *steps;
  GtkWidget *cancel;
  GtkWidget *back;
  GtkWidget *accept;
  GtkEditable *search;
  GtkListBox *list;
  GtkWidget *nothing;
  GtkWidget *show_all;
  GtkViewport *form_port;
  GtkLabel *effect;

  HrWorkspace *workspace;
  HrForm *form;
  HrOfferedTo owners;
  char *scope;  /* a For cell of the owners, or NULL */
  char *who;    /* their names for a sentence, or NULL */
  char *listed; /* the search that the list answers, or NULL */
  gboolean all; /* without a search, the whole catalogue is listed */
};

G_DEFINE_FINAL_TYPE(HrWishDialog, hr_wish_dialog, ADW_TYPE_WINDOW)

static const HrRuleType *type_of(GtkListBoxRow *row)
{
  return g_object_get_data(G_OBJECT(row), "type");
}

static void add_row(HrWishDialog *self, const HrRuleType *type)
{
  g_autofree char *sentence = hr_sentence_with_blanks(type, self->who);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

  gtk_box_append(GTK_BOX(box), hr_paragraph_new(sentence, NULL));
  /* The sentences outside the gallery are too much alike to be told apart at a glance. */
  if (hr_gallery_item(type)->offered == 0)
    gtk_box_append(GTK_BOX(box), hr_paragraph_new(_(type->title), "hint"));
  hr_widget_set_name(row, sentence);
  g_object_set_data(G_OBJECT(row), "type", (gpointer)type);
  gtk_list_box_append(self->list, row);
}

static void add_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  if (before == NULL || !g_str_equal(type_of(before)->family, type_of(row)->family))
    gtk_list_box_row_set_header(row, hr_paragraph_new(_(type_of(row)->family), "sidebar-heading"));
}

static void list_rules(HrWishDialog *self)
{
  const HrTerm *term = hr_workspace_get_term(self->workspace);
  g_autofree char *text = hr_text_tidy(gtk_editable_get_text(self->search), FALSE);
  gboolean searching = *text != '\0';

  if (g_strcmp0(text, self->listed) == 0)
    return;
  g_free(self->listed);
  self->listed = g_strdup(text);

  g_autoptr(GPtrArray) types = searching   ? hr_gallery_search(term, text)
                               : self->all ? hr_gallery_list_all(term)
                                           : hr_gallery_list(term, self->owners);
  hr_container_clear(self->list);
  gtk_list_box_set_header_func(self->list, self->all && !searching ? add_heading : NULL, NULL,
                               NULL);
  for (guint i = 0; i < types->len && (!searching || i < MOST_FOUND); i++)
    add_row(self, types->pdata[i]);
  gtk_widget_set_visible(GTK_WIDGET(self->list), types->len > 0);
  gtk_widget_set_visible(self->nothing, types->len == 0);
  gtk_widget_set_visible(self->show_all, searching || !self->all);
}

static void on_show_all(HrWishDialog *self)
{
  self->all = TRUE;
  g_clear_pointer(&self->listed, g_free);
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
  gtk_editable_set_text(self->search, "");
  list_rules(self);
}

static void show_step(HrWishDialog *self, gboolean filling)
{
  gtk_stack_set_visible_child_name(self->steps, filling ? "form" : "gallery");
  gtk_widget_set_visible(self->cancel, !filling);
  gtk_widget_set_visible(self->back, filling);
  gtk_widget_set_visible(self->accept, filling);
}

static gboolean is_complete(HrWishDialog *self)
{
  return !hr_form_has_error(self->form) && hr_rule_lacks(hr_form_get_held(self->form)) == NULL;
}

static void show_effect(HrWishDialog *self)
{
  const HrRow *row = hr_form_get_held(self->form);
  g_autofree char *effect =
      hr_rule_lacks(row) == NULL ? hr_rules_view.describe(self->workspace, row) : NULL;

  gtk_label_set_text(self->effect, effect != NULL ? effect : hr_rule_lacks(row));
}

static void on_row_activated(HrWishDialog *self, GtkListBoxRow *picked)
{
  const HrTerm *term = hr_workspace_get_term(self->workspace);
  g_autoptr(HrData) scratch = hr_data_copy(term->data);
  g_autoptr(HrRow) row =
      hr_gallery_draft(term, type_of(picked), self->scope, gtk_editable_get_text(self->search));

  hr_rule_complete(scratch, &row);
  hr_form_hold(self->form, row);
  show_effect(self);
  show_step(self, TRUE);
  gtk_widget_child_focus(GTK_WIDGET(self->form), GTK_DIR_TAB_FORWARD);
}

static void on_search_activated(HrWishDialog *self)
{
  list_rules(self);
  if (*self->listed != '\0' && gtk_list_box_get_row_at_index(self->list, 0) != NULL)
    on_row_activated(self, gtk_list_box_get_row_at_index(self->list, 0));
}

static void on_back(HrWishDialog *self)
{
  show_step(self, FALSE);
  gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void on_accept(HrWishDialog *self)
{
  hr_form_finish(self->form);
  if (!is_complete(self)) {
    gtk_widget_add_css_class(GTK_WIDGET(self->effect), "error");
    return;
  }

  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));
  g_autofree char *label = g_strdup_printf(_("Add to “%s”"), _("Rules"));
  g_autoptr(HrRow) row = hr_row_ref(hr_form_get_held(self->form));
  g_autoptr(GError) error = NULL;

  hr_rule_complete(data, &row);
  hr_data_append(data, hr_row_ref(row));
  if (!hr_workspace_commit(self->workspace, data, label, NULL, &error)) {
    gtk_label_set_text(self->effect, error->message);
    gtk_widget_add_css_class(GTK_WIDGET(self->effect), "error");
    return;
  }
  if (self->scope == NULL)
    hr_workspace_show_row(self->workspace, HR_SHEET_RULES, row->id, -1);
  else
    hr_workspace_toast_undo(self->workspace, _("The wish is now on the Rules page."));
  gtk_window_close(GTK_WINDOW(self));
}

static void on_changed(HrWishDialog *self)
{
  gtk_widget_remove_css_class(GTK_WIDGET(self->effect), "error");
  show_effect(self);
}

static void hr_wish_dialog_finalize(GObject *object)
{
  HrWishDialog *self = HR_WISH_DIALOG(object);

  g_object_unref(self->workspace);
  g_free(self->scope);
  g_free(self->who);
  g_free(self->listed);
  G_OBJECT_CLASS(hr_wish_dialog_parent_class)->finalize(object);
}

static void hr_wish_dialog_class_init(HrWishDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_wish_dialog_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/wish-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, steps);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, cancel);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, back);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, accept);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, search);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, list);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, nothing);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, show_all);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, form_port);
  gtk_widget_class_bind_template_child(widget_class, HrWishDialog, effect);
  gtk_widget_class_bind_template_callback(widget_class, list_rules);
  gtk_widget_class_bind_template_callback(widget_class, on_show_all);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_back);
  gtk_widget_class_bind_template_callback(widget_class, on_accept);
  gtk_widget_class_bind_template_callback(widget_class, gtk_window_close);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hr_wish_dialog_init(HrWishDialog *self)
{
  self->owners = HR_OFFERED_TO_ANY;
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void set_owners(HrWishDialog *self, const GPtrArray *lines)
{
  g_autoptr(GPtrArray) rows = hr_lines_rows(lines);
  HrSheet sheet = ((const HrRow *)rows->pdata[0])->sheet;
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(rows->len, NULL, TRUE);

  for (guint i = 0; i < rows->len; i++)
    g_ptr_array_add(names, (gpointer)((const HrRow *)rows->pdata[i])->cells[0]);
  self->who = hr_names_enumerate((const char *const *)names->pdata, NAMES_SHOWN);
  self->scope =
      hr_scope_cell(hr_workspace_get_data(self->workspace), hr_sheet_info(sheet)->columns[0].names,
                    (const char *const *)names->pdata);
  self->owners = sheet == HR_SHEET_TEACHERS  ? HR_OFFERED_TO_TEACHERS
                 : sheet == HR_SHEET_COURSES ? HR_OFFERED_TO_COURSES
                                             : HR_OFFERED_TO_STUDENTS;
}

void hr_wish_dialog_present(GtkWidget *parent, HrWorkspace *workspace, const GPtrArray *owners)
{
  HrWishDialog *self =
      g_object_new(HR_TYPE_WISH_DIALOG, "transient-for", gtk_widget_get_root(parent), NULL);

  self->workspace = g_object_ref(workspace);
  self->form = hr_form_new(workspace, &hr_rules_view);
  gtk_viewport_set_child(self->form_port, GTK_WIDGET(self->form));
  hr_follow(self->form, "changed", on_changed, self);
  hr_follow(self->form, "abandoned", on_back, self);
  if (owners != NULL)
    set_owners(self, owners);
  list_rules(self);
  show_step(self, FALSE);
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->search));
  gtk_window_present(GTK_WINDOW(self));
}
