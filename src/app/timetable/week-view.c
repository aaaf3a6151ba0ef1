#include "app/timetable/week-view.h"

#include "app/shell/widgets.h"
#include "app/timetable/picker.h"
#include "base/i18n.h"
#include "formats/print/caption.h"

struct _HrWeekView {
  GtkWidget parent_instance;
  GtkBox *tools;
  GtkDropDown *kind_picker;
  GtkDropDown *name_picker;
  GtkToggleButton *turn_button;
  HrWeekGrid *grid;
  GtkLabel *hours;

  HrTimetable *timetable;
  HrLayout *layout;
  HrOwner owner;
  GArray *kinds;  /* HrOwnerKind, as in its picker */
  GArray *owners; /* HrOwner, likewise */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE(HrWeekView, hr_week_view, GTK_TYPE_WIDGET)

static guint owner_changed;

static void draw(HrWeekView *self)
{
  if (self->owner.index == HR_NONE) {
    hr_week_grid_show(self->grid, NULL, NULL);
    gtk_label_set_text(self->hours, "");
  } else {
    g_autofree char *hours = hr_owner_hours(self->timetable, self->owner);
    g_autofree char *untimed = hr_owner_untimed(self->timetable->term, self->owner);
    g_autofree char *below = g_strjoin("\n", hours, *untimed != '\0' ? untimed : NULL, NULL);
    g_autofree char *name =
        g_strdup_printf(_("Week of %s"), hr_owner_name(self->timetable->term, self->owner));
    gboolean across = gtk_toggle_button_get_active(self->turn_button);
    hr_week_grid_show(self->grid, self->timetable,
                      hr_grid_new_week(self->layout, self->owner, across));
    hr_widget_set_name(self->grid, name);
    gtk_label_set_text(self->hours, below);
  }
  g_signal_emit(self, owner_changed, 0);
}

static void fill_kinds(HrWeekView *self)
{
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

  g_array_set_size(self->kinds, 0);
  for (HrOwnerKind kind = 0; self->timetable != NULL && kind < HR_N_OWNER_KINDS; kind++) {
    if (!hr_owner_kind_matters(self->timetable->term, kind))
      continue;
    g_array_append_val(self->kinds, kind);
    gtk_string_list_append(titles, _(hr_owner_kind_info(kind)->title));
  }
  self->filling = TRUE;
  gtk_drop_down_set_model(self->kind_picker, G_LIST_MODEL(titles));
  self->filling = FALSE;
  gtk_widget_set_sensitive(GTK_WIDGET(self->tools), self->kinds->len > 0);
}

static void fill_names(HrWeekView *self, HrOwnerKind kind)
{
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);

  g_array_set_size(self->owners, 0);
  if (self->timetable != NULL) {
    g_autoptr(GArray) owners = hr_owners_list(self->timetable->term, kind);
    g_array_append_vals(self->owners, owners->data, owners->len);
  }
  for (guint i = 0; self->timetable != NULL && i < self->owners->len; i++)
    gtk_string_list_append(
        names, hr_owner_name(self->timetable->term, g_array_index(self->owners, HrOwner, i)));
  gtk_drop_down_set_model(self->name_picker, G_LIST_MODEL(names));
}

/* Falls back on the first of the kind, and on the first kind. */
static void go_to(HrWeekView *self, HrOwner wanted, gboolean new_term)
{
  guint kind_at = 0;
  guint name_at = 0;

  for (guint i = 0; i < self->kinds->len; i++)
    if (g_array_index(self->kinds, HrOwnerKind, i) == wanted.kind)
      kind_at = i;

  HrOwnerKind kind = self->kinds->len > 0 ? g_array_index(self->kinds, HrOwnerKind, kind_at) : 0;
  self->filling = TRUE;
  if (new_term || kind != self->owner.kind)
    fill_names(self, kind);
  for (guint i = 0; kind == wanted.kind && i < self->owners->len; i++)
    if (g_array_index(self->owners, HrOwner, i).index == wanted.index)
      name_at = i;
  gtk_drop_down_set_selected(self->kind_picker, kind_at);
  gtk_drop_down_set_selected(self->name_picker, name_at);
  self->filling = FALSE;
  self->owner = self->owners->len > 0 ? g_array_index(self->owners, HrOwner, name_at)
                                      : (HrOwner){kind, HR_NONE};
  draw(self);
}

static void on_kind_picked(HrWeekView *self)
{
  guint at = gtk_drop_down_get_selected(self->kind_picker);

  if (!self->filling && at < self->kinds->len)
    go_to(self, (HrOwner){g_array_index(self->kinds, HrOwnerKind, at), HR_NONE}, FALSE);
}

static void on_name_picked(HrWeekView *self)
{
  guint at = gtk_drop_down_get_selected(self->name_picker);

  if (!self->filling && at < self->owners->len)
    go_to(self, g_array_index(self->owners, HrOwner, at), FALSE);
}

static void hr_week_view_dispose(GObject *object)
{
  HrWeekView *self = HR_WEEK_VIEW(object);

  self->filling = TRUE;
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self))) != NULL;)
    gtk_widget_unparent(child);
  g_clear_pointer(&self->layout, hr_layout_free);
  g_clear_pointer(&self->timetable, hr_timetable_unref);
  g_clear_pointer(&self->kinds, g_array_unref);
  g_clear_pointer(&self->owners, g_array_unref);
  G_OBJECT_CLASS(hr_week_view_parent_class)->dispose(object);
}

static void hr_week_view_class_init(HrWeekViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_week_view_dispose;
  owner_changed = g_signal_new("owner-changed", HR_TYPE_WEEK_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
  g_type_ensure(HR_TYPE_WEEK_GRID);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/week-view.ui");
  gtk_widget_class_bind_template_child(widget_class, HrWeekView, tools);
  gtk_widget_class_bind_template_child(widget_class, HrWeekView, kind_picker);
  gtk_widget_class_bind_template_child(widget_class, HrWeekView, name_picker);
  gtk_widget_class_bind_template_child(widget_class, HrWeekView, turn_button);
  gtk_widget_class_bind_template_child(widget_class, HrWeekView, grid);
  gtk_widget_class_bind_template_child(widget_class, HrWeekView, hours);
  gtk_widget_class_bind_template_callback(widget_class, on_kind_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_name_picked);
  gtk_widget_class_bind_template_callback(widget_class, draw);
}

static void hr_week_view_init(HrWeekView *self)
{
  self->owner.index = HR_NONE;
  self->kinds = g_array_new(FALSE, FALSE, sizeof(HrOwnerKind));
  self->owners = g_array_new(FALSE, FALSE, sizeof(HrOwner));
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_picker_shorten(self->name_picker, PANGO_ELLIPSIZE_MIDDLE);
  hr_widget_set_name(self->kind_picker, _("Kind of week"));
  hr_widget_set_name(self->name_picker, _("Whose week"));
}

GtkWidget *hr_week_view_new(void)
{
  return g_object_new(HR_TYPE_WEEK_VIEW, NULL);
}

void hr_week_view_set_compact(HrWeekView *self, gboolean compact)
{
  hr_week_grid_set_compact(self->grid, compact);
  draw(self);
}

void hr_week_view_set_timetable(HrWeekView *self, const HrTimetable *timetable)
{
  g_autoptr(HrTimetable) old = self->timetable;
  gboolean new_term = old == NULL || timetable == NULL || old->term != timetable->term;
  HrOwner owner = self->owner;

  self->timetable = timetable != NULL ? hr_timetable_ref(timetable) : NULL;
  if (timetable == old)
    return;
  g_clear_pointer(&self->layout, hr_layout_free);
  if (timetable != NULL)
    self->layout = hr_layout_new(timetable);
  if (new_term && timetable != NULL && old != NULL && owner.index != HR_NONE)
    owner = hr_owner_find(timetable->term, owner.kind, hr_owner_name(old->term, owner));
  if (new_term)
    fill_kinds(self);
  go_to(self, owner, new_term);
}

HrOwner hr_week_view_get_owner(HrWeekView *self)
{
  return self->owner;
}

void hr_week_view_set_owner(HrWeekView *self, HrOwner owner)
{
  if (owner.kind != self->owner.kind || owner.index != self->owner.index)
    go_to(self, owner, FALSE);
}

HrWeekGrid *hr_week_view_get_grid(HrWeekView *self)
{
  return self->grid;
}

void hr_week_view_add_tool(HrWeekView *self, GtkWidget *tool)
{
  gtk_box_append(self->tools, tool);
}
