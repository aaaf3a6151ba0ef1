/* Finding a free room, or a time when some people are all free. */
#include "adjust/free-times.h"
#include "app/shell/widgets.h"
#include "app/timetable/lead-list.h"
#include "app/timetable/panels.h"
#include "app/timetable/picker.h"
#include "base/i18n.h"
#include "base/text.h"

#define HR_TYPE_FREE_PANEL (hr_free_panel_get_type())
G_DECLARE_FINAL_TYPE(HrFreePanel, hr_free_panel, HR, FREE_PANEL, GtkBox)

struct _HrFreePanel {
  GtkBox parent_instance;
  GtkDropDown *adder;
  GtkFlowBox *chips;
  GtkWidget *length_row;
  GtkSpinButton *length;
  GtkSpinButton *seats;
  HrLeadList *list;

  HrEditing *editing;
  HrTerm *term;    /* that the two below are of, or NULL */
  GArray *offered; /* HrOwner, as in the adder after its first line */
  GArray *wanted;  /* HrOwner, as the chips */
};

G_DEFINE_FINAL_TYPE(HrFreePanel, hr_free_panel, GTK_TYPE_BOX)

static void refill(HrFreePanel *self)
{
  if (self->list != NULL)
    hr_lead_list_refill(self->list);
}

static void add_time(GPtrArray *leads, const HrTerm *term, const HrFreeTime *time)
{
  g_autofree char *from = hr_clock_format(time->when.start);
  g_autofree char *to = hr_clock_format(time->when.end);
  g_autofree char *when = g_strdup_printf("%s %s–%s", term->days[time->when.day].name, from, to);
  guint n = time->rooms->len;
  g_autofree char *count = n > 0 ? g_strdup_printf(hr_plural("%u free room", "%u free rooms", n), n)
                                 : g_strdup(_("No free room"));
  HrLead *heading = hr_leads_add(leads, when, term->n_rooms > 0 ? count : NULL);

  heading->children = hr_leads_new();
  for (guint i = 0; i < n; i++) {
    int index = g_array_index(time->rooms, int, i);
    const HrRoom *room = &term->rooms[index];
    g_autofree char *seats =
        room->seats != HR_NONE
            ? g_strdup_printf(hr_plural("%d seat", "%d seats", room->seats), room->seats)
            : NULL;
    const char *kind = room->row->cells[HR_ROOMS_KIND];
    g_autofree char *detail = *kind != '\0' ? g_strjoin(" · ", kind, seats, NULL) : g_strdup(seats);

    hr_leads_add(heading->children, room->name, detail)->owner = (HrOwner){HR_OWNER_ROOM, index};
  }
}

static char *list_times(GPtrArray *leads, const HrEditingState *state, gpointer data)
{
  HrFreePanel *self = data;
  const HrTerm *term = state->timetable->term;
  g_autoptr(GArray) people = hr_ints_new();

  for (guint i = 0; term == self->term && i < self->wanted->len; i++) {
    HrIndices own = hr_owner_people(term, &g_array_index(self->wanted, HrOwner, i));

    g_array_append_vals(people, own.at, own.n);
  }

  HrFreeQuery query = {hr_indices_of(people), gtk_spin_button_get_value_as_int(self->length),
                       gtk_spin_button_get_value_as_int(self->seats)};
  g_autoptr(GArray) times = hr_find_free_times(state->timetable, &query);

  for (guint i = 0; i < times->len; i++)
    add_time(leads, term, &g_array_index(times, HrFreeTime, i));
  if (times->len == 0)
    return g_strdup(_("There is no such time."));
  return g_strdup(people->len > 0 ? _("They are all free at these times.")
                                  : _("Open a time for its free rooms."));
}

static void ask_for_seats(HrFreePanel *self)
{
  int students = 0;

  for (guint i = 0; i < self->wanted->len; i++) {
    HrOwner owner = g_array_index(self->wanted, HrOwner, i);

    students += MAX(owner.kind == HR_OWNER_SECTION ? self->term->sections[owner.index].size
                                                   : self->term->people[owner.index].size,
                    0);
  }
  gtk_spin_button_set_value(self->seats, students);
}

static void on_chip(HrFreePanel *self, GtkWidget *button)
{
  GtkWidget *chip = gtk_widget_get_parent(button);

  g_array_remove_index(self->wanted, gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(chip)));
  gtk_widget_grab_focus(GTK_WIDGET(self->adder));
  gtk_flow_box_remove(self->chips, chip);
  ask_for_seats(self);
  gtk_widget_set_visible(GTK_WIDGET(self->chips), self->wanted->len > 0);
  refill(self);
}

static void want(HrFreePanel *self, HrOwner owner)
{
  for (guint i = 0; i < self->wanted->len; i++)
    if (memcmp(&g_array_index(self->wanted, HrOwner, i), &owner, sizeof owner) == 0)
      return;

  const char *name = hr_owner_name(self->term, owner);
  g_autofree char *label = g_strdup_printf("✕ %s", name);
  g_autofree char *spoken = g_strdup_printf(_("Leave out %s"), name);
  GtkWidget *button = g_object_new(
      GTK_TYPE_BUTTON, "child",
      g_object_new(GTK_TYPE_LABEL, "label", label, "ellipsize", PANGO_ELLIPSIZE_END, NULL), NULL);

  hr_widget_set_name(button, spoken);
  hr_follow(button, "clicked", on_chip, self);
  gtk_flow_box_append(self->chips, button);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
  gtk_widget_set_visible(GTK_WIDGET(self->chips), TRUE);
  g_array_append_val(self->wanted, owner);
}

static void on_added(HrFreePanel *self)
{
  guint at = gtk_drop_down_get_selected(self->adder);

  if (at == 0 || at > self->offered->len)
    return;
  want(self, g_array_index(self->offered, HrOwner, at - 1));
  gtk_drop_down_set_selected(self->adder, 0);
  ask_for_seats(self);
  refill(self);
}

static void offer_people(HrFreePanel *self)
{
  g_autoptr(GtkStringList) names =
      gtk_string_list_new((const char *[]){_("Add a teacher or section…"), NULL});
  static const HrOwnerKind kinds[] = {HR_OWNER_TEACHER, HR_OWNER_SECTION, HR_OWNER_GROUP};

  g_array_set_size(self->offered, 0);
  for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++) {
    g_autoptr(GArray) owners = hr_owners_list(self->term, kinds[k]);

    if (hr_owner_kind_matters(self->term, kinds[k]))
      g_array_append_vals(self->offered, owners->data, owners->len);
  }
  for (guint i = 0; i < self->offered->len; i++)
    gtk_string_list_append(names,
                           hr_owner_name(self->term, g_array_index(self->offered, HrOwner, i)));
  gtk_drop_down_set_model(self->adder, G_LIST_MODEL(names));
}

/* The people who were wanted are followed into the new term by their names. */
static void follow_term(HrFreePanel *self)
{
  const HrTimetable *timetable = hr_editing_state(self->editing)->timetable;

  if (timetable == NULL || timetable->term == self->term ||
      !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;

  g_autoptr(HrTerm) old = g_steal_pointer(&self->term);
  g_autoptr(GArray) before = g_array_copy(self->wanted);

  self->term = hr_term_ref(timetable->term);
  g_array_set_size(self->wanted, 0);
  for (guint i = 0; i < before->len; i++)
    gtk_flow_box_remove(self->chips, GTK_WIDGET(gtk_flow_box_get_child_at_index(self->chips, 0)));
  for (guint i = 0; i < before->len; i++) {
    HrOwner owner = g_array_index(before, HrOwner, i);

    owner = hr_owner_find(self->term, owner.kind, hr_owner_name(old, owner));
    if (owner.index != HR_NONE)
      want(self, owner);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->chips), self->wanted->len > 0);
  gtk_widget_set_visible(self->length_row, self->term->n_periods > 0);
  offer_people(self);
  refill(self);
}

static void hr_free_panel_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
  HrFreePanel *self = HR_FREE_PANEL(object);

  self->editing = g_value_dup_object(value);
  self->list = hr_lead_list_new(self->editing, _("Free times"), list_times, self);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  hr_follow(self->editing, "timetable-changed", follow_term, self);
  g_signal_connect_after(self, "map", G_CALLBACK(follow_term), NULL);
}

static void hr_free_panel_finalize(GObject *object)
{
  HrFreePanel *self = HR_FREE_PANEL(object);

  g_object_unref(self->editing);
  g_clear_pointer(&self->term, hr_term_unref);
  g_array_unref(self->offered);
  g_array_unref(self->wanted);
  G_OBJECT_CLASS(hr_free_panel_parent_class)->finalize(object);
}

static void hr_free_panel_class_init(HrFreePanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->set_property = hr_free_panel_set_property;
  G_OBJECT_CLASS(class)->finalize = hr_free_panel_finalize;
  hr_install_editing_property(G_OBJECT_CLASS(class));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/free-panel.ui");
  gtk_widget_class_bind_template_child(widget_class, HrFreePanel, adder);
  gtk_widget_class_bind_template_child(widget_class, HrFreePanel, chips);
  gtk_widget_class_bind_template_child(widget_class, HrFreePanel, length_row);
  gtk_widget_class_bind_template_child(widget_class, HrFreePanel, length);
  gtk_widget_class_bind_template_child(widget_class, HrFreePanel, seats);
  gtk_widget_class_bind_template_callback(widget_class, refill);
  gtk_widget_class_bind_template_callback(widget_class, on_added);
}

static void hr_free_panel_init(HrFreePanel *self)
{
  self->offered = g_array_new(FALSE, FALSE, sizeof(HrOwner));
  self->wanted = g_array_new(FALSE, FALSE, sizeof(HrOwner));
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_picker_shorten(self->adder, PANGO_ELLIPSIZE_MIDDLE);
  hr_widget_set_name(self->adder, _("Who must be free"));
  hr_widget_set_name(self->length, _("Periods in a row"));
  hr_widget_set_name(self->seats, _("Seats, at least"));
}

GtkWidget *hr_free_panel_new(HrEditing *editing)
{
  return g_object_new(HR_TYPE_FREE_PANEL, "editing", editing, NULL);
}
