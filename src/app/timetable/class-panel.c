#include "app/timetable/panels.h"

#include "app/shell/widgets.h"
#include "app/timetable/lead-list.h"
#include "base/i18n.h"
#include "formats/print/caption.h"

#define MOST_NAMES 12

#define HR_TYPE_CLASS_PANEL (hr_class_panel_get_type())
G_DECLARE_FINAL_TYPE(HrClassPanel, hr_class_panel, HR, CLASS_PANEL, GtkBox)

struct _HrClassPanel {
  GtkBox parent_instance;
  GtkBox *about;
  GtkWidget *actions;
  GtkCheckButton *pin_time;
  GtkCheckButton *pin_room;
  GtkWidget *move_button;
  GtkWidget *room_picker;
  GtkWidget *unplace_button;
  GtkWidget *holding;
  GtkBox *verdict;
  GtkWidget *force_button;
  GtkBox *ways;
  GtkScrolledWindow *scroller;
  GtkWidget *tray;

  HrEditing *editing;
  const HrEditingState *state;
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrClassPanel, hr_class_panel, GTK_TYPE_BOX)

static void add_text(GtkBox *box, const char *text, const char *look)
{
  if (*text != '\0')
    gtk_box_append(box, hr_paragraph_new(text, look));
}

static void show_about(HrClassPanel *self)
{
  const HrTimetable *timetable = self->state->timetable;
  const HrTerm *term = timetable->term;
  int c = self->state->selected;
  int start = timetable->places[c].start;
  g_autofree char *name = hr_term_describe_class(term, c);
  g_autofree char *teachers = hr_class_teachers(term, c, MOST_NAMES);
  HrBooking booking = hr_timetable_booking(timetable, c);
  g_autofree char *rooms = hr_booking_describe_rooms(term, c, &booking);
  g_autofree char *weeks = hr_class_weeks(term, c, term->classes[c].weeks);
  g_autofree char *when =
      start != HR_NONE ? hr_term_describe_period(term, start) : g_strdup(_("Not placed"));
  g_autoptr(GString) place = g_string_new(when);

  hr_text_add(place, " · ", rooms);
  add_text(self->about, name, "title-4");
  add_text(self->about, hr_class_title(term, c), NULL);
  add_text(self->about, teachers, NULL);
  add_text(self->about, place->str, NULL);
  add_text(self->about, weeks, NULL);

  const GPtrArray *violations = self->state->troubles->score->violations;
  for (guint i = 0;
       self->state->hints == NULL && self->state->troubles->marked[c] && i < violations->len; i++) {
    const HrViolation *violation = violations->pdata[i];

    for (guint k = 0; k < violation->classes->len; k++)
      if (g_array_index(violation->classes, int, k) == c)
        add_text(self->about, violation->text, "error");
  }
}

static void show_actions(HrClassPanel *self)
{
  const HrClass *class = &self->state->timetable->term->classes[self->state->selected];
  HrPlace place = self->state->timetable->places[self->state->selected];
  gboolean placed = place.start != HR_NONE;
  gboolean time_pinned = (hr_class_pins(class) & HR_PIN_TIME) != 0;
  gboolean room_pinned = (hr_class_pins(class) & HR_PIN_ROOM) != 0;

  self->filling = TRUE;
  gtk_check_button_set_active(self->pin_time, time_pinned);
  gtk_check_button_set_active(self->pin_room, room_pinned);
  self->filling = FALSE;
  gtk_widget_set_sensitive(GTK_WIDGET(self->pin_time), placed || time_pinned);
  gtk_widget_set_sensitive(GTK_WIDGET(self->pin_room), place.room != HR_NONE || room_pinned);
  gtk_widget_set_sensitive(self->room_picker, placed && class->rooms.n + class->suites.n > 0);
  gtk_widget_set_sensitive(self->unplace_button, placed && !time_pinned);
}

static void show_class(HrClassPanel *self)
{
  const HrEditingState *state = self->state;
  gboolean selected = state->selected != HR_NONE;

  hr_container_clear(self->about);
  hr_container_clear(self->verdict);
  hr_container_clear(self->ways);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
  gtk_widget_set_visible(self->holding, state->hints != NULL);
  gtk_widget_set_visible(self->actions, selected && state->hints == NULL && state->editable);
  if (selected) {
    show_about(self);
    show_actions(self);
  } else if (!state->editable) {
    add_text(self->about, _("Click a class to see it."), "dim-label");
  } else {
    add_text(self->about,
             _("Click a class to see or pin it, and drag it to move it. With the keyboard, Enter "
               "picks a class up and puts it down."),
             "dim-label");
  }
}

static void on_chain(HrClassPanel *self, GtkButton *button)
{
  guint at = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "chain"));
  HrChain chain = g_array_index(self->state->chains, HrChain, at);

  hr_editing_apply(self->editing, chain.placements, chain.n_placements);
}

static void add_chain(HrClassPanel *self, guint at)
{
  const HrChain *chain = &g_array_index(self->state->chains, HrChain, at);
  g_autofree char *text = hr_editing_describe_placements(self->editing, chain->placements,
                                                         chain->n_placements, chain->change);
  GtkWidget *button = gtk_button_new();

  gtk_button_set_child(GTK_BUTTON(button), hr_paragraph_new(text, "caption"));
  hr_widget_set_name(button, g_strdelimit(text, "\n", ' '));
  g_object_set_data(G_OBJECT(button), "chain", GUINT_TO_POINTER(at));
  hr_follow(button, "clicked", on_chain, self);
  gtk_box_append(self->ways, button);
}

static void show_aim(HrClassPanel *self)
{
  const HrEditingState *state = self->state;
  g_autofree char *when = hr_term_describe_period(state->timetable->term, state->aim);

  gtk_widget_set_visible(self->force_button, state->chains != NULL);
  hr_container_clear(self->verdict);
  hr_container_clear(self->ways);
  add_text(self->verdict, when, "heading");
  add_text(self->verdict, state->verdict, NULL);
  if (state->chains == NULL && state->aimed.kind == HR_HINT_REFUSED)
    add_text(self->verdict, _("Put it down here to make room for it, or to force it."),
             "dim-label");
  else if (state->chains != NULL && state->chains->len == 0)
    add_text(self->ways, _("No short way to make room was found."), "heading");
  else if (state->chains != NULL)
    add_text(self->ways, _("Ways to make room"), "heading");
  for (guint i = 0; state->chains != NULL && i < state->chains->len; i++)
    add_chain(self, i);
}

static char *list_unplaced(GPtrArray *leads, const HrEditingState *state, gpointer unused)
{
  const HrTerm *term = state->timetable->term;

  for (int c = 0; c < term->n_classes; c++) {
    if (state->timetable->places[c].start != HR_NONE)
      continue;
    g_autofree char *name = hr_term_describe_class(term, c);
    g_autofree char *teachers = hr_class_teachers(term, c, MOST_NAMES);
    HrLead *lead = hr_leads_add(leads, name, *teachers != '\0' ? teachers : NULL);
    g_array_append_val(lead->classes, c);
    lead->to_place = TRUE;
  }
  return g_strdup_printf(hr_plural("%u class to place", "%u classes to place", leads->len),
                         leads->len);
}

static void show_tray(HrClassPanel *self)
{
  const HrTimetable *timetable = self->state->timetable;
  gboolean waiting = FALSE;

  for (int c = 0; timetable != NULL && c < timetable->term->n_classes; c++)
    waiting |= timetable->places[c].start == HR_NONE;
  gtk_widget_set_visible(self->tray, waiting);
}

static void on_pin(HrClassPanel *self, GtkCheckButton *check)
{
  int c = self->state->selected;

  if (self->filling)
    return;
  hr_editing_pin(self->editing, &c, 1, check == self->pin_time ? HR_PIN_TIME : HR_PIN_ROOM,
                 gtk_check_button_get_active(check));
  /* If it could not be saved, the tick must go back. */
  show_class(self);
}

static void on_move(HrClassPanel *self)
{
  hr_editing_hold(self->editing, self->state->selected);
}

static void on_unplace(HrClassPanel *self)
{
  hr_editing_apply(self->editing, &(HrPlacement){self->state->selected, HR_NO_BOOKING}, 1);
}

static void on_force(HrClassPanel *self)
{
  hr_editing_force(self->editing);
}

static void on_release(HrClassPanel *self)
{
  hr_editing_release(self->editing);
}

static void hr_class_panel_finalize(GObject *object)
{
  g_object_unref(HR_CLASS_PANEL(object)->editing);
  G_OBJECT_CLASS(hr_class_panel_parent_class)->finalize(object);
}

static void hr_class_panel_class_init(HrClassPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_class_panel_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/class-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, about);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, actions);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, pin_time);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, pin_room);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, move_button);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, unplace_button);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, holding);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, verdict);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, force_button);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, ways);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, scroller);
  gtk_widget_class_bind_template_child(widget_class, HrClassPanel, tray);
  gtk_widget_class_bind_template_callback(widget_class, on_force);
  gtk_widget_class_bind_template_callback(widget_class, on_pin);
  gtk_widget_class_bind_template_callback(widget_class, on_move);
  gtk_widget_class_bind_template_callback(widget_class, on_unplace);
  gtk_widget_class_bind_template_callback(widget_class, on_release);
}

static void hr_class_panel_init(HrClassPanel *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *hr_class_panel_new(HrEditing *editing)
{
  HrClassPanel *self = g_object_new(HR_TYPE_CLASS_PANEL, NULL);

  self->editing = g_object_ref(editing);
  self->state = hr_editing_state(editing);
  self->room_picker = hr_room_picker_new(editing);
  gtk_box_insert_child_after(GTK_BOX(self->actions), self->room_picker, self->move_button);
  gtk_box_insert_child_after(GTK_BOX(gtk_widget_get_parent(self->actions)),
                             hr_transfer_box_new(editing), GTK_WIDGET(self->about));
  gtk_box_insert_child_after(GTK_BOX(self), hr_class_list_new(editing),
                             gtk_widget_get_prev_sibling(self->tray));
  gtk_box_append(GTK_BOX(self->tray),
                 GTK_WIDGET(hr_lead_list_new(editing, _("Not placed"), list_unplaced, NULL)));
  hr_follow(editing, "timetable-changed", show_tray, self);
  hr_follow(editing, "selection-changed", show_class, self);
  hr_follow(editing, "hold-changed", show_class, self);
  hr_follow(editing, "aim-changed", show_aim, self);
  show_class(self);
  return GTK_WIDGET(self);
}
