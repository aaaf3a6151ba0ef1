#include "app/editors/slot-setup.h"

#include "app/editors/offers.h"
#include "app/editors/slot-plan.h"
#include "app/shell/widgets.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/templates.h"

#define MOST_DAYS 7

/* The columns of the grid of patterns, whose first row has the titles. */
enum {
  SET,
  DAYS,
  HOW_OFTEN,
  LENGTH,
  PAUSE,
  REMOVE
};

static const char *const titles[] = {N_("Set"), N_("Days"), N_("Meets"), N_("Minutes"),
                                     N_("Break")};

typedef struct {
  const char *set; /* untranslated */
  guint days;      /* a bit for each */
  gboolean on_each;
  int length;
  int pause;
} Usual;

static const Usual usuals[] = {
    {N_("Three hours"), 0x15, FALSE, 50, 10},
    {N_("Three hours"), 0x0a, FALSE, 75, 15},
    {N_("Labs"), 0x1f, TRUE, 170, 10},
};

struct _HrSlotSetup {
  AdwWindow parent_instance;

  GtkWidget *apply;
  GtkEditable *from;
  GtkEditable *until;
  GtkGrid *patterns;
  GtkLabel *outcome;

  HrWorkspace *workspace;
  GStrv days;
  int n_patterns;
  gboolean ready;
};

G_DEFINE_FINAL_TYPE(HrSlotSetup, hr_slot_setup, ADW_TYPE_WINDOW)

static gpointer part(HrSlotSetup *self, int pattern, int column)
{
  return gtk_grid_get_child_at(self->patterns, column, pattern + 1);
}

static gboolean read_clock(GtkEditable *entry, const char *title, int *minutes, GError **error)
{
  const HrColumn *column = &hr_sheet_info(HR_SHEET_SLOTS)->columns[HR_SLOTS_START];
  g_autofree char *clean = hr_cell_clean(column, gtk_editable_get_text(entry), error);

  if (clean == NULL)
    return FALSE;
  if (hr_clock_parse(clean, minutes))
    return TRUE;
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” must be filled in."), title);
  return FALSE;
}

/* plan has the hours of the day. Returns the number of slots, or 0 with an error. */
static int apply_pattern(HrSlotSetup *self, int pattern, HrSlotPlan plan, HrData *data,
                         GError **error)
{
  g_autofree char *set = hr_text_tidy(gtk_editable_get_text(part(self, pattern, SET)), FALSE);
  GtkWidget *toggle = gtk_widget_get_first_child(part(self, pattern, DAYS));
  const char *days[MOST_DAYS + 1] = {NULL};

  for (int d = 0, n = 0; toggle != NULL; d++, toggle = gtk_widget_get_next_sibling(toggle))
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle)))
      days[n++] = self->days[d];
  plan.set = set;
  plan.days = days;
  plan.on_each = gtk_drop_down_get_selected(part(self, pattern, HOW_OFTEN)) == 1;
  plan.length = gtk_spin_button_get_value_as_int(part(self, pattern, LENGTH));
  plan.pause = gtk_spin_button_get_value_as_int(part(self, pattern, PAUSE));

  int n = *set != '\0' ? hr_slot_plan_apply(&plan, data) : 0;

  if (*set == '\0')
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” must be filled in."), _("Set"));
  else if (n == 0)
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                        days[0] == NULL ? _("Choose at least one day.")
                                        : _("A meeting is longer than the day."));
  return n;
}

/* Returns the number of slots, or 0 with an error. */
static int apply_all(HrSlotSetup *self, HrData *data, GError **error)
{
  HrSlotPlan hours = {0};
  int sum = 0;

  if (!read_clock(self->from, _("First start"), &hours.from, error) ||
      !read_clock(self->until, _("Latest end"), &hours.until, error))
    return 0;
  hours.until = hours.until == 0 ? HR_DAY_MINUTES : hours.until;
  for (int i = 0; i < self->n_patterns; i++) {
    int n = apply_pattern(self, i, hours, data, error);

    if (n == 0)
      return 0;
    sum += n;
  }
  return sum;
}

static void show_outcome(HrSlotSetup *self)
{
  if (!self->ready)
    return;

  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(GError) error = NULL;
  int n = apply_all(self, data, &error);
  g_autofree char *count =
      g_strdup_printf(hr_plural("This gives %d slot.", "This gives %d slots.", n), n);

  gtk_label_set_text(self->outcome, error != NULL ? error->message : count);
  gtk_widget_set_css_classes(GTK_WIDGET(self->outcome),
                             (const char *[]){error != NULL ? "error-text" : "hint", NULL});
  gtk_widget_set_sensitive(self->apply, n > 0);
  for (int i = 0; i < self->n_patterns; i++)
    gtk_widget_set_sensitive(part(self, i, REMOVE), self->n_patterns > 1);
}

static void on_remove(HrSlotSetup *self, GtkWidget *button)
{
  int row = 0;

  gtk_grid_query_child(self->patterns, button, NULL, &row, NULL, NULL);
  gtk_widget_grab_focus(part(self, row == 1 ? 1 : row - 2, SET));
  gtk_grid_remove_row(self->patterns, row);
  self->n_patterns--;
  show_outcome(self);
}

static GtkWidget *days_new(HrSlotSetup *self, guint chosen)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);

  for (int d = 0; d < MOST_DAYS && self->days[d] != NULL; d++) {
    g_autofree char *brief =
        g_utf8_substring(self->days[d], 0, MIN(3, g_utf8_strlen(self->days[d], -1)));
    GtkWidget *toggle =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", gtk_label_new(brief), "active",
                     (chosen >> d & 1) != 0, "tooltip-text", self->days[d], NULL);

    hr_widget_set_name(toggle, self->days[d]);
    hr_follow(toggle, "toggled", show_outcome, self);
    gtk_box_append(GTK_BOX(box), toggle);
  }
  gtk_widget_add_css_class(box, "linked");
  gtk_widget_add_css_class(box, "days");
  return box;
}

static void add_pattern(HrSlotSetup *self, const Usual *usual)
{
  GtkWidget *parts[] = {
      g_object_new(GTK_TYPE_ENTRY, "text", _(usual->set), "width-chars", 11, "hexpand", TRUE, NULL),
      days_new(self, usual->days),
      gtk_drop_down_new_from_strings(
          (const char *[]){_("On all of them"), _("On one of them"), NULL}),
      gtk_spin_button_new_with_range(5, HR_DAY_MINUTES, 5),
      gtk_spin_button_new_with_range(0, HR_DAY_MINUTES, 5),
      hr_icon_button_new("user-trash-symbolic", _("Remove Pattern")),
  };

  self->n_patterns++;
  gtk_drop_down_set_selected(GTK_DROP_DOWN(parts[HOW_OFTEN]), usual->on_each);
  gtk_spin_button_set_value(GTK_SPIN_BUTTON(parts[LENGTH]), usual->length);
  gtk_spin_button_set_value(GTK_SPIN_BUTTON(parts[PAUSE]), usual->pause);
  for (int column = SET; column <= REMOVE; column++)
    gtk_grid_attach(self->patterns, parts[column], column, self->n_patterns, 1, 1);
  for (int column = SET; column < REMOVE; column++)
    hr_widget_set_name(parts[column], _(titles[column]));
  hr_follow(parts[SET], "changed", show_outcome, self);
  hr_follow(parts[HOW_OFTEN], "notify::selected", show_outcome, self);
  hr_follow(parts[LENGTH], "value-changed", show_outcome, self);
  hr_follow(parts[PAUSE], "value-changed", show_outcome, self);
  hr_follow(parts[REMOVE], "clicked", on_remove, self);
}

static void on_add_pattern(HrSlotSetup *self)
{
  add_pattern(self, &(Usual){N_("Three hours"), 0x05, FALSE, 75, 15});
  show_outcome(self);
  gtk_widget_grab_focus(part(self, self->n_patterns - 1, SET));
}

static void on_apply(HrSlotSetup *self)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));
  HrWorkspace *workspace = self->workspace;

  if (apply_all(self, data, NULL) == 0)
    return;
  /* Those for periods would count nothing in a week of slots alone. */
  if (hr_data_has_default_rules(data))
    hr_data_add_default_rules(data);
  gtk_window_close(GTK_WINDOW(self));
  if (hr_workspace_commit(workspace, data, _("Add slots"), NULL, NULL))
    hr_workspace_show_row(workspace, HR_SHEET_SLOTS, 0, -1);
}

static void hr_slot_setup_dispose(GObject *object)
{
  HR_SLOT_SETUP(object)->ready = FALSE;
  g_clear_pointer(&HR_SLOT_SETUP(object)->days, g_strfreev);
  G_OBJECT_CLASS(hr_slot_setup_parent_class)->dispose(object);
}

static void hr_slot_setup_class_init(HrSlotSetupClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_slot_setup_dispose;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/slot-setup.ui");
  gtk_widget_class_bind_template_child(widget_class, HrSlotSetup, apply);
  gtk_widget_class_bind_template_child(widget_class, HrSlotSetup, from);
  gtk_widget_class_bind_template_child(widget_class, HrSlotSetup, until);
  gtk_widget_class_bind_template_child(widget_class, HrSlotSetup, patterns);
  gtk_widget_class_bind_template_child(widget_class, HrSlotSetup, outcome);
  gtk_widget_class_bind_template_callback(widget_class, show_outcome);
  gtk_widget_class_bind_template_callback(widget_class, on_add_pattern);
  gtk_widget_class_bind_template_callback(widget_class, on_apply);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hr_slot_setup_init(HrSlotSetup *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->from, _("First start"));
  hr_widget_set_name(self->until, _("Latest end"));
  for (int column = SET; column < REMOVE; column++)
    gtk_grid_attach(self->patterns, hr_paragraph_new(_(titles[column]), "heading"), column, 0, 1,
                    1);
}

void hr_slot_setup_present(GtkWidget *parent, HrWorkspace *workspace)
{
  HrSlotSetup *self =
      g_object_new(HR_TYPE_SLOT_SETUP, "transient-for", gtk_widget_get_root(parent), NULL);

  self->workspace = workspace;
  self->days = hr_day_names(hr_workspace_get_term(workspace));
  for (gsize i = 0; i < G_N_ELEMENTS(usuals); i++)
    add_pattern(self, &usuals[i]);
  self->ready = TRUE;
  show_outcome(self);
  gtk_window_present(GTK_WINDOW(self));
}
