#include "app/editors/field.h"

#include "app/editors/completion.h"
#include "app/editors/offers.h"
#include "app/editors/picker.h"
#include "app/editors/times-picker.h"
#include "app/editors/typed.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "rules/catalogue.h"

#include <string.h>

struct _HrField {
  GtkBox parent_instance;
  HrWorkspace *workspace;
  HrSheet sheet;
  int column;
  const HrColumn *info;
  HrRow *row;
  char *picked; /* the cell that was last picked, until something is typed */
  gboolean mixed;
  gboolean typing;
  gboolean showing;
  /* Those that it does not have are NULL. */
  GtkWidget *entry;
  GtkMenuButton *button;
  GtkLabel *value;
  GtkCheckButton *tick;
  gboolean has_toggles;
};

G_DEFINE_FINAL_TYPE(HrField, hr_field, GTK_TYPE_BOX)

static guint edited_signal;
static guint reverted_signal;
static guint entered_signal;

static const char *empty_text(HrField *self)
{
  if (self->info->type == HR_CELL_TIMES)
    return _("all times");
  return self->info->type == HR_CELL_CHOICE ? _("Not set") : _("Choose…");
}

static void show_toggles(HrField *self, const char *cell)
{
  for (GtkWidget *toggle = gtk_widget_get_first_child(GTK_WIDGET(self)); toggle != NULL;
       toggle = gtk_widget_get_next_sibling(toggle))
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toggle),
                                 strcmp(g_object_get_data(G_OBJECT(toggle), "choice"), cell) == 0);
}

static void show_cell(HrField *self, const char *cell)
{
  g_autofree char *text = hr_cell_show(self->sheet, self->column, cell);

  self->showing = TRUE;
  self->typing = FALSE;
  if (self->entry != NULL) {
    if (strcmp(text, gtk_editable_get_text(GTK_EDITABLE(self->entry))) != 0)
      gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), self->mixed ? _("Several values") : "");
  }
  if (self->value != NULL) {
    const char *shown = self->mixed ? _("Several values") : *text != '\0' ? text : empty_text(self);
    /* Translators: the name of a field and its value, for a screen reader. */
    g_autofree char *name = g_strdup_printf(_("%s: %s"), _(self->info->name), shown);

    gtk_label_set_text(self->value, shown);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->value), shown);
    hr_widget_set_name(self->button, name);
  }
  if (self->tick != NULL)
    g_object_set(self->tick, "active", *cell != '\0', "inconsistent", self->mixed, NULL);
  if (self->has_toggles)
    show_toggles(self, cell);
  self->showing = FALSE;
}

static void pick(HrField *self, const char *cell)
{
  g_free(self->picked);
  self->picked = g_strdup(cell);
  self->mixed = FALSE;
  show_cell(self, cell);
  g_signal_emit(self, edited_signal, 0);
}

static void on_toggled(HrField *self, GtkWidget *toggle)
{
  if (!self->showing && gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle)))
    pick(self, g_object_get_data(G_OBJECT(toggle), "choice"));
}

static void on_ticked(HrField *self)
{
  if (!self->showing)
    pick(self, gtk_check_button_get_active(self->tick) ? self->info->choices[0] : "");
}

static void on_typed(HrField *self)
{
  if (self->showing)
    return;
  self->typing = TRUE;
  g_clear_pointer(&self->picked, g_free);
}

static void finish_typing(HrField *self)
{
  if (!self->typing)
    return;
  self->typing = FALSE;
  g_signal_emit(self, edited_signal, 0);
}

/* What is typed after Enter is not meant to go on the end of the last text. */
static void on_enter(HrField *self)
{
  finish_typing(self);
  hr_editable_select_from(GTK_EDITABLE(self->entry), 0);
  g_signal_emit(self, entered_signal, 0);
}

static char *complete_typing(gpointer field, const char *text)
{
  return HR_FIELD(field)->typing ? hr_field_complete(field, text) : NULL;
}

static gboolean on_key(HrField *self, guint key, guint code, GdkModifierType state)
{
  if (key == GDK_KEY_Escape) {
    self->typing = FALSE;
    g_signal_emit(self, reverted_signal, 0);
  } else if (key == GDK_KEY_Down && self->button != NULL) {
    gtk_menu_button_popup(self->button);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* Undo first takes back what is being typed. */
static gboolean on_undo(GtkWidget *entry, GVariant *arguments, gpointer field)
{
  if (!HR_FIELD(field)->typing)
    return gtk_widget_activate_action(entry, "win.undo", NULL);
  HR_FIELD(field)->typing = FALSE;
  g_signal_emit(field, reverted_signal, 0);
  return TRUE;
}

/* An entry would keep these keys for a history of its own. */
static void pass_on_undo(HrField *self)
{
  GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

  gtk_shortcut_controller_add_shortcut(
      keys, gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control>z"),
                             gtk_callback_action_new(on_undo, self, NULL)));
  gtk_shortcut_controller_add_shortcut(
      keys, gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control>y|<Control><Shift>z"),
                             gtk_named_action_new("win.redo")));
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(keys), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(self->entry, GTK_EVENT_CONTROLLER(keys));
}

/* A rule without a For covers its usual people, and is shown so. */
static const char *cell_of(HrField *self)
{
  const char *cell = self->row->cells[self->column];

  if (self->mixed)
    return "";
  if (*cell == '\0' && self->info->names == HR_NAMES_SCOPE)
    return hr_catalogue_find(self->row->cells[HR_RULES_RULE])->default_for;
  return cell;
}

static void before_opening(GtkMenuButton *button, gpointer field)
{
  HrField *self = field;
  const HrTerm *term = hr_workspace_get_term(self->workspace);
  const char *cell = self->picked != NULL ? self->picked : cell_of(self);
  GtkPopover *popover = gtk_menu_button_get_popover(button);
  const char *typed = self->typing ? gtk_editable_get_text(GTK_EDITABLE(self->entry)) : "";
  const char *last = strrchr(typed, ';');

  if (HR_IS_TIMES_PICKER(popover))
    hr_times_picker_fill(HR_TIMES_PICKER(popover), term, cell);
  else
    hr_picker_fill(HR_PICKER(popover), hr_offers_for(term, self->row, self->column), cell,
                   last != NULL ? last + 1 : typed);
}

static gboolean hr_field_grab_focus(GtkWidget *widget)
{
  HrField *self = HR_FIELD(widget);

  return gtk_widget_grab_focus(self->entry != NULL ? self->entry
                                                   : gtk_widget_get_first_child(widget));
}

static void add_button(HrField *self)
{
  GtkWidget *popover = self->info->type == HR_CELL_TIMES
                           ? g_object_new(HR_TYPE_TIMES_PICKER, NULL)
                           : GTK_WIDGET(hr_picker_new((self->info->flags & HR_COLUMN_LIST) != 0));

  self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "popover", popover, NULL);
  gtk_menu_button_set_create_popup_func(self->button, before_opening, self, NULL);
  g_signal_connect_swapped(popover, "picked", G_CALLBACK(pick), self);
  g_signal_connect_data(popover, "closed", G_CALLBACK(hr_field_grab_focus), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->button));
}

static void add_value_button(HrField *self, gboolean in_sentence)
{
  add_button(self);
  self->value = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0F,
                             "hexpand", !in_sentence, NULL);
  g_object_set(self->button, "child", self->value, "always-show-arrow", TRUE, "hexpand", TRUE,
               NULL);
}

static void add_entry(HrField *self, gboolean in_sentence)
{
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkEventController *focus = gtk_event_controller_focus_new();

  self->entry =
      g_object_new(GTK_TYPE_ENTRY, "hexpand", !in_sentence, "enable-undo", FALSE, "width-chars", 3,
                   "max-width-chars", 3, "xalign", in_sentence ? 0.5F : 0.0F, NULL);
  hr_widget_set_name(self->entry, _(self->info->name));
  gtk_box_append(GTK_BOX(self), self->entry);
  /* A screen reader goes by the entry alone. */
  g_object_bind_property(self, "sensitive", self->entry, "sensitive", G_BINDING_DEFAULT);
  g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_enter), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(hr_field_finish), self);
  pass_on_undo(self);
  gtk_widget_add_controller(self->entry, keys);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
  if (!hr_column_has_offers(self->sheet, self->column))
    return;

  g_autofree char *name = g_strdup_printf(_("Choose: %s"), _(self->info->name));
  hr_entry_complete_with(GTK_ENTRY(self->entry), complete_typing, self);
  add_button(self);
  hr_widget_set_name(self->button, name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), _("Choose from a list (Down arrow key)"));
  /* Tab goes from field to field, as in a spreadsheet. */
  gtk_widget_set_focusable(gtk_widget_get_first_child(GTK_WIDGET(self->button)), FALSE);
}

static void add_toggles(HrField *self)
{
  /* From the strongest to the weakest, which is not the order of the sheet's table. */
  static const char *const strengths[] = {"must", "firm", "count", "off", NULL};

  self->has_toggles = TRUE;
  for (const char *const *choice = self->sheet == HR_SHEET_RULES ? strengths : self->info->choices;
       *choice != NULL; choice++) {
    g_autofree char *label = hr_cell_show(self->sheet, self->column, *choice);
    GtkWidget *toggle = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "hexpand", TRUE,
                                     "group", gtk_widget_get_first_child(GTK_WIDGET(self)), NULL);

    g_object_set_data(G_OBJECT(toggle), "choice", (gpointer)*choice);
    g_signal_connect_swapped(toggle, "toggled", G_CALLBACK(on_toggled), self);
    gtk_box_append(GTK_BOX(self), toggle);
  }
}

static void add_tick(HrField *self)
{
  self->tick = GTK_CHECK_BUTTON(gtk_check_button_new());
  hr_widget_set_name(self->tick, _(self->info->name));
  g_signal_connect_swapped(self->tick, "toggled", G_CALLBACK(on_ticked), self);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->tick));
}

static void hr_field_finalize(GObject *object)
{
  g_clear_pointer(&HR_FIELD(object)->row, hr_row_unref);
  g_free(HR_FIELD(object)->picked);
  G_OBJECT_CLASS(hr_field_parent_class)->finalize(object);
}

static void hr_field_class_init(HrFieldClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_field_finalize;
  GTK_WIDGET_CLASS(class)->grab_focus = hr_field_grab_focus;
  edited_signal =
      g_signal_new("edited", HR_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  entered_signal = g_signal_new("entered", HR_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  reverted_signal = g_signal_new("reverted", HR_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void hr_field_init(HrField *self)
{
  gtk_widget_add_css_class(GTK_WIDGET(self), "linked");
  gtk_widget_add_css_class(GTK_WIDGET(self), "field");
}

HrField *hr_field_new(HrWorkspace *workspace, HrSheet sheet, int column, gboolean in_sentence)
{
  HrField *self = g_object_new(HR_TYPE_FIELD, "hexpand", !in_sentence, NULL);
  const HrColumn *info = &hr_sheet_info(sheet)->columns[column];

  self->workspace = workspace;
  self->sheet = sheet;
  self->column = column;
  self->info = info;
  if (info->type == HR_CELL_CHOICE && info->choices[1] == NULL)
    add_tick(self);
  else if (info->type == HR_CELL_CHOICE && (info->flags & HR_COLUMN_REQUIRED))
    add_toggles(self);
  else if (info->type == HR_CELL_CHOICE ||
           (sheet == HR_SHEET_RULES && column == HR_RULES_OBJECTIVE) ||
           (in_sentence && (info->flags & HR_COLUMN_LIST)))
    add_value_button(self, in_sentence);
  else
    add_entry(self, in_sentence);
  return self;
}

int hr_field_get_column(HrField *self)
{
  return self->column;
}

void hr_field_set_row(HrField *self, const HrRow *row)
{
  g_autoptr(HrRow) old = self->row;

  self->row = hr_row_ref(row);
}

void hr_field_show(HrField *self, const HrRow *row, gboolean mixed)
{
  hr_field_set_row(self, row);
  g_clear_pointer(&self->picked, g_free);
  self->mixed = mixed;
  show_cell(self, cell_of(self));
}

gboolean hr_field_is_typing(HrField *self)
{
  return self->typing;
}

void hr_field_finish(HrField *self)
{
  if (!self->typing || (self->button != NULL && gtk_widget_get_visible(GTK_WIDGET(
                                                    gtk_menu_button_get_popover(self->button)))))
    return;
  /* Emptying a cell of many rows takes Enter: a letter typed and taken back means no change. */
  if (self->mixed && *gtk_editable_get_text(GTK_EDITABLE(self->entry)) == '\0')
    self->typing = FALSE;
  finish_typing(self);
}

const char *hr_field_get_text(HrField *self)
{
  return self->entry != NULL ? gtk_editable_get_text(GTK_EDITABLE(self->entry)) : NULL;
}

void hr_field_enter(HrField *self, const char *text)
{
  gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
  on_typed(self);
  finish_typing(self);
}

char *hr_field_complete(HrField *self, const char *text)
{
  return hr_cell_complete(hr_workspace_get_term(self->workspace), self->row, self->column, text);
}

char *hr_field_read(HrField *self, GError **error)
{
  if (self->picked != NULL)
    return g_strdup(self->picked);
  return hr_cell_read(hr_workspace_get_term(self->workspace), self->row, self->column,
                      gtk_editable_get_text(GTK_EDITABLE(self->entry)), error);
}

void hr_field_set_error(HrField *self, const char *text)
{
  GtkWidget *input = gtk_widget_get_first_child(GTK_WIDGET(self));

  if (text != NULL)
    gtk_widget_add_css_class(input, "error");
  else
    gtk_widget_remove_css_class(input, "error");
  gtk_accessible_update_state(
      GTK_ACCESSIBLE(input), GTK_ACCESSIBLE_STATE_INVALID,
      text != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(input), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 text != NULL ? text : hr_column_hint(self->sheet, self->column),
                                 -1);
}
