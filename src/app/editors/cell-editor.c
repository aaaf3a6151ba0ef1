#include "app/editors/cell-editor.h"

#include "app/editors/completion.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

#define NARROWEST 90 /* pixels */

struct _HrCellEditor {
  AdwBin parent_instance;
  GtkOverlay *overlay;
  GtkEditable *entry;
  const HrView *view;
  HrTable *table;
  HrForm *form;
  HrField *field; /* of the cell that is being typed in, or NULL */
  int home;       /* the position to which Enter returns after Tab */
  gboolean typed;
};

G_DEFINE_FINAL_TYPE(HrCellEditor, hr_cell_editor, ADW_TYPE_BIN)

/* NULL for a cell that cannot be typed in. */
static HrField *field_at(HrCellEditor *self, int position)
{
  int column = self->view->columns[position].column;

  return column != HR_COMPUTED ? hr_form_get_text_field(self->form, column) : NULL;
}

static gboolean open_cell(HrCellEditor *self, int position)
{
  HrField *field = field_at(self, position);

  if (field == NULL)
    return FALSE;

  g_autofree char *name =
      g_strdup_printf(_("Cell: %s"), hr_view_column_title(self->view, position));
  if (self->field == NULL)
    self->home = position;
  self->field = field;
  hr_table_set_cursor(self->table, position);
  hr_widget_set_name(self->entry, name);
  gtk_editable_set_text(self->entry, hr_field_get_text(field));
  self->typed = FALSE;
  gtk_widget_remove_css_class(GTK_WIDGET(self->entry), "error");
  gtk_widget_set_visible(GTK_WIDGET(self->entry), TRUE);
  gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
  hr_editable_select_from(self->entry, 0);
  gtk_widget_queue_allocate(GTK_WIDGET(self->overlay));
  return TRUE;
}

static gboolean save(HrCellEditor *self)
{
  HrField *field = self->field;

  if (self->typed) {
    g_autofree char *text = g_strdup(gtk_editable_get_text(self->entry));

    self->typed = FALSE;
    hr_field_enter(field, text);
  }
  if (!hr_form_refuses(self->form, hr_field_get_column(field)))
    return TRUE;
  gtk_widget_add_css_class(GTK_WIDGET(self->entry), "error");
  return FALSE;
}

static void save_and_step(HrCellEditor *self, int down)
{
  if (!save(self))
    return;
  hr_cell_editor_cancel(self);
  hr_table_set_cursor(self->table, self->home);
  hr_table_step(self->table, down);
  gtk_widget_grab_focus(GTK_WIDGET(self->table));
}

static void save_and_go_across(HrCellEditor *self, int step)
{
  if (!save(self))
    return;
  for (int position = hr_table_get_cursor(self->table) + step;
       position >= 0 && position < hr_view_count_columns(self->view); position += step)
    if (open_cell(self, position))
      return;
  save_and_step(self, step);
}

static void on_enter(HrCellEditor *self)
{
  save_and_step(self, 1);
}

static void on_typed(HrCellEditor *self)
{
  self->typed = TRUE;
}

static char *complete(gpointer editor, const char *text)
{
  HrCellEditor *self = editor;

  return self->field != NULL && self->typed ? hr_field_complete(self->field, text) : NULL;
}

static gboolean on_entry_key(HrCellEditor *self, guint key, guint code, GdkModifierType state)
{
  HrField *field = self->field;

  if (field == NULL)
    return FALSE;
  if (key == GDK_KEY_Escape) {
    hr_cell_editor_cancel(self);
    hr_form_revert(self->form, hr_field_get_column(field));
  } else if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab) {
    save_and_go_across(self, state & GDK_SHIFT_MASK ? -1 : 1);
  } else if (hr_grid_key(key, state).down != 0) {
    save_and_step(self, hr_grid_key(key, state).down);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* It also comes when another window gets the keyboard, where the user may be looking the value up.
 */
static void on_focus_left(HrCellEditor *self)
{
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));

  if (root == NULL || gtk_window_is_active(GTK_WINDOW(root)))
    hr_cell_editor_finish(self);
}

static gboolean starts_text(guint key, GdkModifierType state)
{
  return !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
         (g_unichar_isgraph(gdk_keyval_to_unicode(key)) ||
          (key >= GDK_KEY_dead_grave && key <= GDK_KEY_dead_greek));
}

static gboolean on_table_key(HrCellEditor *self, guint key, guint code, GdkModifierType state,
                             GtkEventControllerKey *keys)
{
  int cursor = hr_table_get_cursor(self->table);
  int right = hr_grid_key(key, state).right;

  if (right != 0) {
    gboolean mirrored = gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL;

    hr_table_set_cursor(self->table, cursor + (mirrored ? -right : right));
    return TRUE;
  }
  if ((key != GDK_KEY_F2 && !starts_text(key, state)) || !open_cell(self, cursor))
    return FALSE;
  if (key == GDK_KEY_F2)
    gtk_editable_set_position(self->entry, -1);
  else
    gtk_event_controller_key_forward(keys, GTK_WIDGET(gtk_editable_get_delegate(self->entry)));
  return TRUE;
}

static void on_pressed(HrCellEditor *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  int position = hr_table_position_at(self->table, x, y);

  hr_cell_editor_finish(self);
  if (position < 0)
    return;
  hr_table_set_cursor(self->table, position);
  if (n_presses == 2 && open_cell(self, position))
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static gboolean place_entry(HrCellEditor *self, GtkWidget *entry, GdkRectangle *place)
{
  int room = gtk_widget_get_width(GTK_WIDGET(self));
  graphene_rect_t cell;
  int height = 0;

  if (!hr_table_locate_cursor(self->table, &cell))
    return FALSE;
  gtk_widget_measure(entry, GTK_ORIENTATION_VERTICAL, -1, &height, NULL, NULL, NULL);
  place->width = MAX((int)cell.size.width, NARROWEST);
  place->height = MAX((int)cell.size.height, height);
  place->x = MAX(MIN((int)cell.origin.x, room - place->width), 0);
  place->y = (int)cell.origin.y;
  return TRUE;
}

static void hr_cell_editor_unmap(GtkWidget *widget)
{
  hr_cell_editor_finish(HR_CELL_EDITOR(widget));
  GTK_WIDGET_CLASS(hr_cell_editor_parent_class)->unmap(widget);
}

static void hr_cell_editor_class_init(HrCellEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  widget_class->unmap = hr_cell_editor_unmap;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/cell-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, HrCellEditor, overlay);
  gtk_widget_class_bind_template_child(widget_class, HrCellEditor, entry);
  gtk_widget_class_bind_template_callback(widget_class, on_enter);
  gtk_widget_class_bind_template_callback(widget_class, on_typed);
  gtk_widget_class_bind_template_callback(widget_class, on_entry_key);
  gtk_widget_class_bind_template_callback(widget_class, on_focus_left);
  gtk_widget_class_bind_template_callback(widget_class, place_entry);
}

static void hr_cell_editor_init(HrCellEditor *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_entry_complete_with(GTK_ENTRY(self->entry), complete, self);
}

static void listen_to_table(HrCellEditor *self, gpointer controller, const char *signal,
                            GCallback callback)
{
  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(controller, signal, callback, self);
  gtk_widget_add_controller(GTK_WIDGET(self->table), controller);
}

HrCellEditor *hr_cell_editor_new(const HrView *view, HrTable *table, HrForm *form)
{
  HrCellEditor *self = g_object_new(HR_TYPE_CELL_EDITOR, NULL);
  GtkScrollable *scrollable = hr_table_get_scrollable(table);
  int first = 0;

  self->view = view;
  self->table = table;
  self->form = form;
  gtk_overlay_set_child(self->overlay, GTK_WIDGET(table));
  listen_to_table(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_table_key));
  listen_to_table(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_pressed));
  hr_follow(gtk_scrollable_get_vadjustment(scrollable), "value-changed", gtk_widget_queue_allocate,
            self->overlay);
  hr_follow(gtk_scrollable_get_hadjustment(scrollable), "value-changed", gtk_widget_queue_allocate,
            self->overlay);
  while (view->columns[first].column == HR_COMPUTED)
    first++;
  hr_table_set_cursor(table, first);
  return self;
}

void hr_cell_editor_finish(HrCellEditor *self)
{
  if (self->field != NULL)
    save(self);
  hr_cell_editor_cancel(self);
}

void hr_cell_editor_cancel(HrCellEditor *self)
{
  if (g_steal_pointer(&self->field) == NULL)
    return;
  if (gtk_widget_is_focus(GTK_WIDGET(gtk_editable_get_delegate(self->entry))))
    gtk_widget_grab_focus(GTK_WIDGET(self->table));
  gtk_widget_set_visible(GTK_WIDGET(self->entry), FALSE);
}
