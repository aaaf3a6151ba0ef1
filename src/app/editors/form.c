#include "app/editors/form.h"

#include "adjust/windows.h"
#include "app/editors/changes.h"
#include "app/editors/form-private.h"
#include "app/editors/offers.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "model/sheets/edit.h"
#include "rules/catalogue.h"

#include <string.h>

#define MOST_NOTES 3

G_DEFINE_FINAL_TYPE(HrForm, hr_form, GTK_TYPE_BOX)

static guint abandoned_signal;
static guint finished_signal;
static guint changed_signal;

static gboolean is_folded(HrForm *self, const Input *input)
{
  return input->box != NULL && gtk_widget_get_parent(input->box) == GTK_WIDGET(self->extras);
}

static gboolean term_uses(HrForm *self, int column)
{
  const HrData *data = hr_workspace_get_data(self->workspace);

  for (int i = 0; i < hr_data_count(data, self->view->sheet); i++)
    if (*hr_data_row(data, self->view->sheet, i)->cells[column] != '\0')
      return TRUE;
  return self->view->sheet == HR_SHEET_PATTERNS && hr_data_count(data, HR_SHEET_SLOTS) > 0;
}

static gboolean is_offered(HrForm *self, int column)
{
  gboolean used = self->view->uses == NULL;
  HrColumnFlags own_name = HR_COLUMN_KEY | HR_COLUMN_DEFINES | HR_COLUMN_REQUIRED;

  for (guint i = 0; !used && i < self->lines->len; i++)
    used = self->view->uses(line_at(self->lines, i)->row, column);
  return used && (self->lines->len == 1 || self->view->sheet == HR_SHEET_WEEK ||
                  (column_info(self, column)->flags & own_name) != own_name);
}

/* An extra field comes out from under More once the term uses it. While the same lines are edited,
 * only one that they need moves. */
static void arrange_extras(HrForm *self, gboolean same)
{
  GtkWidget *last_folded = NULL;
  g_autoptr(GString) names = g_string_new(NULL);

  for (Input *input = self->inputs; input < inputs_end(self); input++) {
    if (input->box == NULL || !(column_info(self, column_of(self, input))->flags & HR_COLUMN_EXTRA))
      continue;

    gboolean needed = self->view->needs != NULL && self->lines->len > 0 &&
                      self->view->needs(line_at(self->lines, 0)->row, column_of(self, input));
    gboolean folds =
        !needed && (same ? is_folded(self, input) : !term_uses(self, column_of(self, input)));

    if (folds != is_folded(self, input) && gtk_widget_get_focus_child(input->box) == NULL) {
      g_autoptr(GtkWidget) box = g_object_ref(input->box);

      gtk_box_remove(folds ? self->fields : self->extras, box);
      if (folds)
        gtk_box_insert_child_after(self->extras, box, last_folded);
      else
        gtk_box_append(self->fields, box);
    }
    last_folded = is_folded(self, input) ? input->box : last_folded;
    if (is_folded(self, input) && self->lines->len > 0 && is_offered(self, column_of(self, input)))
      hr_text_add(names, ", ", _(column_info(self, column_of(self, input))->name));
  }
  gtk_label_set_text(self->folded, names->str);
  gtk_widget_set_visible(GTK_WIDGET(self->more), last_folded != NULL);
}

static gboolean is_mixed(HrForm *self, int column)
{
  const char *first = line_at(self->lines, 0)->row->cells[column];

  for (guint i = 1; i < self->lines->len; i++)
    if (strcmp(first, line_at(self->lines, i)->row->cells[column]) != 0)
      return TRUE;
  return FALSE;
}

static void show_input(HrForm *self, Input *input, const HrRow *row)
{
  int column = column_of(self, input);
  gboolean mixed = is_mixed(self, column);

  if (input->pending != NULL || input->error != NULL || hr_field_is_typing(input->field))
    hr_field_set_row(input->field, row);
  else
    hr_field_show(input->field, row, mixed);
  hr_field_set_error(input->field, input->error);
  if (input->box == NULL) {
    if (input->error != NULL) {
      gtk_label_set_text(input->under, input->error);
      gtk_widget_set_visible(GTK_WIDGET(input->under), TRUE);
    }
    return;
  }
  gtk_label_set_text(input->under,
                     input->error != NULL ? input->error : hr_column_hint(row->sheet, column));
  gtk_widget_set_css_classes(GTK_WIDGET(input->under),
                             (const char *[]){input->error != NULL ? "error-text" : "hint", NULL});
  gtk_widget_set_visible(input->box, is_offered(self, column));
  if (is_folded(self, input) && (input->error != NULL || mixed || *row->cells[column] != '\0'))
    gtk_expander_set_expanded(self->more, TRUE);
}

static void show_fields(HrForm *self)
{
  if (self->lines->len == 0)
    return;

  /* Offers may depend on a cell that is still pending, as the starts of a pin do on its day. */
  g_autoptr(HrRow) row = hr_row_ref(line_at(self->lines, 0)->row);
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (input->pending != NULL)
      hr_row_set(&row, column_of(self, input), input->pending);
  if (self->sentence != NULL) {
    hr_sentence_set_rule(self->sentence, hr_catalogue_find(row->cells[HR_RULES_RULE]));
    gtk_widget_set_visible(GTK_WIDGET(self->sentence), !is_mixed(self, HR_RULES_RULE));
    gtk_widget_set_visible(GTK_WIDGET(self->inputs[HR_RULES_FOR].under), FALSE);
  }
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (input->field != NULL)
      show_input(self, input, row);
}

/* The times that are painted in the form are rows of their own. */
static gboolean shows_times(HrForm *self, const HrRow *row)
{
  const HrWindowHome *home = hr_window_home(self->view->sheet);

  return home != NULL && row != NULL && row->sheet == home->sheet &&
         hr_name_equal(row->cells[home->owner_column], line_at(self->lines, 0)->row->cells[0]);
}

static void show_notes(HrForm *self)
{
  const GPtrArray *notes = hr_workspace_get_notes(self->workspace);
  int n = 0;

  hr_container_clear(self->notes);
  for (guint i = 0; self->lines->len == 1 && i < notes->len && n < MOST_NOTES; i++) {
    const HrNote *note = notes->pdata[i];

    if (shows_row(self, note->row) || (!self->adding && shows_times(self, note->row))) {
      gtk_box_append(self->notes, hr_paragraph_new(note->text, "note"));
      if (n++ == 0)
        gtk_widget_set_tooltip_text(self->alert, note->text);
    }
  }
  gtk_widget_set_visible(GTK_WIDGET(self->notes), n > 0);
  gtk_widget_set_visible(self->alert, n > 0);
}

static void show_effect(HrForm *self)
{
  g_autofree char *text = self->view->describe != NULL && self->lines->len == 1 && !self->holding
                              ? self->view->describe(self->workspace, line_at(self->lines, 0)->row)
                              : NULL;

  gtk_label_set_text(self->effect, text != NULL ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(self->effect), text != NULL);
}

static void show_effect_if_shown(HrForm *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    show_effect(self);
}

static void hold_pending(HrForm *self, Input *input)
{
  g_autoptr(HrData) scratch = hr_data_copy(hr_workspace_get_data(self->workspace));
  g_autoptr(HrRow) row =
      hr_row_with(line_at(self->lines, 0)->row, column_of(self, input), input->pending);

  settle(input);
  if (self->view->adjust != NULL)
    self->view->adjust(scratch, &row, column_of(self, input), NULL);
  hr_form_hold(self, row);
}

static void on_edited(HrForm *self, HrField *field)
{
  Input *input = &self->inputs[hr_field_get_column(field)];
  g_autoptr(GError) error = NULL;

  if (self->lines->len == 0)
    return;
  settle(input);
  input->pending = hr_field_read(field, &error);
  input->unread = error != NULL;
  if (input->unread)
    set_error(input, error->message);
  else if (self->holding)
    hold_pending(self, input);
  else
    hr_form_save_pending(self, input);
  show_fields(self);
  g_signal_emit(self, changed_signal, 0);
}

static void on_entered(HrForm *self)
{
  if (!hr_form_has_error(self))
    g_signal_emit(self, finished_signal, 0);
}

static void on_reverted(HrForm *self, HrField *field)
{
  if (self->adding) {
    for (Input *input = self->inputs; input < inputs_end(self); input++)
      settle(input);
    g_signal_emit(self, abandoned_signal, 0);
    return;
  }
  settle(&self->inputs[hr_field_get_column(field)]);
  /* With nothing pending, the term has nothing left to object to. */
  gboolean pending = FALSE;
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    pending |= input->pending != NULL;
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (!pending && !input->unread)
      settle(input);
  show_fields(self);
}

static void on_action(HrForm *self, GtkWidget *button)
{
  const HrViewAction *action = g_object_get_data(G_OBJECT(button), "action");

  hr_form_finish(self);

  g_autoptr(GPtrArray) lines = g_ptr_array_ref(self->lines);
  action->run(GTK_WIDGET(self), self->workspace, lines);
}

static void hr_form_unmap(GtkWidget *widget)
{
  hr_form_finish(HR_FORM(widget));
  GTK_WIDGET_CLASS(hr_form_parent_class)->unmap(widget);
}

static void hr_form_finalize(GObject *object)
{
  HrForm *self = HR_FORM(object);

  for (Input *input = self->inputs; input < inputs_end(self); input++)
    settle(input);
  g_ptr_array_unref(self->lines);
  g_object_unref(self->titles);
  G_OBJECT_CLASS(hr_form_parent_class)->finalize(object);
}

static void hr_form_class_init(HrFormClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_form_finalize;
  widget_class->unmap = hr_form_unmap;
  changed_signal =
      g_signal_new("changed", HR_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  finished_signal = g_signal_new("finished", HR_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  abandoned_signal = g_signal_new("abandoned", HR_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/form.ui");
  gtk_widget_class_bind_template_child(widget_class, HrForm, heading);
  gtk_widget_class_bind_template_child(widget_class, HrForm, summary);
  gtk_widget_class_bind_template_child(widget_class, HrForm, alert);
  gtk_widget_class_bind_template_child(widget_class, HrForm, notes);
  gtk_widget_class_bind_template_child(widget_class, HrForm, body);
  gtk_widget_class_bind_template_child(widget_class, HrForm, fields);
  gtk_widget_class_bind_template_child(widget_class, HrForm, more);
  gtk_widget_class_bind_template_child(widget_class, HrForm, folded);
  gtk_widget_class_bind_template_child(widget_class, HrForm, extras);
  gtk_widget_class_bind_template_child(widget_class, HrForm, actions);
  gtk_widget_class_bind_template_child(widget_class, HrForm, effect);
}

static void hr_form_init(HrForm *self)
{
  self->lines = hr_lines_new();
  self->titles = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void add_labelled(HrForm *self, Input *input)
{
  const HrColumn *info = column_info(self, column_of(self, input));
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(info->name), "xalign", 0.0F, NULL);

  input->field = hr_field_new(self->workspace, self->view->sheet, column_of(self, input), FALSE);
  input->under = GTK_LABEL(hr_paragraph_new("", NULL));
  input->box = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 1, NULL);
  gtk_size_group_add_widget(self->titles, title);
  gtk_grid_attach(GTK_GRID(input->box), title, 0, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(input->box), GTK_WIDGET(input->field), 1, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(input->box), GTK_WIDGET(input->under), 1, 1, 1, 1);
  gtk_box_append(info->flags & HR_COLUMN_EXTRA ? self->extras : self->fields, input->box);
}

static void add_sentence(HrForm *self)
{
  GtkWidget *error_label = hr_paragraph_new("", "error-text");

  self->sentence = hr_sentence_new(self->workspace);
  gtk_box_append(self->fields, GTK_WIDGET(self->sentence));
  gtk_box_append(self->fields, error_label);
  for (Input *input = self->inputs; input < inputs_end(self); input++) {
    input->field = hr_sentence_get_field(self->sentence, column_of(self, input));
    input->under = GTK_LABEL(error_label);
  }
}

HrForm *hr_form_new(HrWorkspace *workspace, const HrView *view)
{
  HrForm *self = g_object_new(HR_TYPE_FORM, NULL);

  self->workspace = workspace;
  self->view = view;
  if (view->sheet == HR_SHEET_RULES)
    add_sentence(self);
  for (int column = 0; column < hr_sheet_info(view->sheet)->n_columns; column++) {
    Input *input = &self->inputs[column];

    if (!(view->hidden & 1U << column))
      add_labelled(self, input);
    if (input->field != NULL) {
      g_signal_connect_object(input->field, "edited", G_CALLBACK(on_edited), self,
                              G_CONNECT_SWAPPED);
      hr_follow(input->field, "entered", on_entered, self);
      g_signal_connect_object(input->field, "reverted", G_CALLBACK(on_reverted), self,
                              G_CONNECT_SWAPPED);
    }
  }
  /* How strongly a rule holds matters more than what narrows it. */
  if (self->sentence != NULL)
    gtk_box_reorder_child_after(self->fields, self->inputs[HR_RULES_KIND].box,
                                self->inputs[HR_RULES_OBJECTIVE].box);

  gtk_widget_set_visible(GTK_WIDGET(self->actions), view->actions != NULL);
  for (const HrViewAction *action = view->actions; action != NULL && action->label; action++) {
    GtkWidget *button = gtk_button_new_with_label(_(action->label));

    gtk_widget_set_halign(button, GTK_ALIGN_START);
    g_object_set_data(G_OBJECT(button), "action", (gpointer)action);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_action), self);
    gtk_box_append(self->actions, button);
  }
  if (view->paints) {
    self->painter = hr_painter_new(workspace, view->sheet);
    gtk_box_append(GTK_BOX(self->body), GTK_WIDGET(self->painter));
  }
  hr_follow(workspace, "timetables-changed", show_effect_if_shown, self);
  g_signal_connect(self, "map", G_CALLBACK(show_effect), NULL);
  g_signal_connect_object(workspace, "notes-changed", G_CALLBACK(show_notes), self,
                          G_CONNECT_SWAPPED);
  return self;
}

static gboolean same_lines(const GPtrArray *a, const GPtrArray *b)
{
  gboolean same = a->len == b->len;

  for (guint i = 0; same && i < a->len; i++)
    same = line_at(a, i)->id == line_at(b, i)->id;
  return same;
}

/* What could not be saved is given up, but not without a word. */
static void leave_lines(HrForm *self, const GPtrArray *next)
{
  for (Input *input = self->inputs; input < inputs_end(self); input++) {
    if (input->error != NULL)
      hr_workspace_toast(self->workspace, _("Not saved: %s"), input->error);
    settle(input);
    if (input->field != NULL && next->len > 0)
      hr_field_show(input->field, line_at(next, 0)->row, FALSE);
  }
}

static void show_heading(HrForm *self)
{
  int n = (int)self->lines->len;
  const HrLine *line = n == 1 ? line_at(self->lines, 0) : NULL;
  g_autofree char *heading = NULL;
  const char *summary = _(self->view->about);

  if (n > 1) {
    heading = g_strdup_printf(hr_plural("%d selected", "%d selected", n), n);
    summary = self->view->hidden == G_MAXUINT ? NULL : _("A change here is made to all of them.");
  } else if (self->adding) {
    heading = g_strdup(_("New entry"));
    summary = _("Tab goes to the next field, and Enter finishes.");
  } else if (line != NULL) {
    heading = line->heading != NULL ? g_strdup(line->heading) : hr_row_name(line->row);
    summary = line->summary;
  }
  gtk_label_set_text(self->heading, heading != NULL ? heading : _(self->view->title));
  /* It keeps its line when empty, or the fields would jump as a new row is saved. */
  gtk_label_set_text(self->summary, summary != NULL ? summary : "");
}

static int hold_height(HrForm *self)
{
  GtkScrollable *port = GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));
  GtkAdjustment *scroll = port != NULL ? gtk_scrollable_get_vadjustment(port) : NULL;

  if (scroll == NULL || gtk_adjustment_get_value(scroll) == 0)
    return -1;
  return (int)(gtk_adjustment_get_value(scroll) + gtk_adjustment_get_page_size(scroll));
}

static void show_editable(HrForm *self)
{
  gboolean editable = hr_term_is_editable(self->workspace);

  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (input->field != NULL)
      gtk_widget_set_sensitive(GTK_WIDGET(input->field), editable);
  gtk_widget_set_sensitive(GTK_WIDGET(self->actions), editable);
  if (self->painter != NULL)
    gtk_widget_set_sensitive(GTK_WIDGET(self->painter), editable);
}

void hr_form_show(HrForm *self, GPtrArray *lines, gboolean adding)
{
  g_autoptr(GPtrArray) old = self->lines;
  gboolean real = lines->len > 0 && !adding;
  gboolean same = same_lines(old, lines);

  if (!same)
    leave_lines(self, lines);
  /* If it shrank while scrolled to its end, everything would slide from under the pointer. */
  gtk_widget_set_size_request(GTK_WIDGET(self), -1, same ? hold_height(self) : -1);
  self->lines = g_ptr_array_ref(lines);
  self->adding = adding;
  arrange_extras(self, same);
  show_heading(self);
  show_notes(self);
  show_fields(self);
  show_editable(self);
  show_effect(self);
  gtk_widget_set_visible(self->body, lines->len > 0);
  for (GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->actions)); button != NULL;
       button = gtk_widget_get_next_sibling(button)) {
    const HrViewAction *action = g_object_get_data(G_OBJECT(button), "action");
    gtk_widget_set_visible(
        button, real && (action->applies == NULL ||
                         action->applies(hr_workspace_get_term(self->workspace), lines)));
  }
  if (self->painter != NULL)
    gtk_widget_set_visible(GTK_WIDGET(self->painter), real);
  if (self->painter != NULL && real)
    hr_painter_show(self->painter, lines);
}

void hr_form_finish(HrForm *self)
{
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (input->field != NULL)
      hr_field_finish(input->field);
}

static Input *first_input(HrForm *self, gboolean empty)
{
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (input->field != NULL && gtk_widget_is_visible(GTK_WIDGET(input->field)) &&
        (!empty || (*line_at(self->lines, 0)->row->cells[column_of(self, input)] == '\0' &&
                    !is_folded(self, input))))
      return input;
  return NULL;
}

void hr_form_try(HrForm *self)
{
  hr_form_save_pending(self, first_input(self, FALSE));
  show_fields(self);
}

void hr_form_focus(HrForm *self, int column)
{
  Input *input = column >= 0 ? &self->inputs[column] : NULL;

  if (self->lines->len == 0)
    return;
  if (input == NULL || input->field == NULL)
    input = first_input(self, self->adding);
  if (input == NULL)
    input = first_input(self, FALSE);
  if (input == NULL)
    return;
  if (is_folded(self, input))
    gtk_expander_set_expanded(self->more, TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(input->field));
}

HrField *hr_form_get_text_field(HrForm *self, int column)
{
  HrField *field = self->inputs[column].field;

  if (field == NULL || self->lines->len == 0 || self->adding || !is_offered(self, column))
    return NULL;
  return gtk_widget_get_sensitive(GTK_WIDGET(field)) && hr_field_get_text(field) != NULL ? field
                                                                                         : NULL;
}

gboolean hr_form_refuses(HrForm *self, int column)
{
  return self->inputs[column].pending != NULL || self->inputs[column].unread;
}

void hr_form_revert(HrForm *self, int column)
{
  on_reverted(self, self->inputs[column].field);
}

void hr_form_hold(HrForm *self, const HrRow *row)
{
  g_autoptr(GPtrArray) lines = hr_lines_new();

  self->holding = TRUE;
  hr_lines_add(lines, self->view, hr_row_ref(row));
  hr_form_show(self, lines, TRUE);
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->heading)), FALSE);
  gtk_widget_set_visible(GTK_WIDGET(self->summary), FALSE);
}

const HrRow *hr_form_get_held(HrForm *self)
{
  return line_at(self->lines, 0)->row;
}

gboolean hr_form_has_error(HrForm *self)
{
  for (Input *input = self->inputs; input < inputs_end(self); input++)
    if (input->error != NULL)
      return TRUE;
  return FALSE;
}
