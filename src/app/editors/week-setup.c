#include "app/editors/week-setup.h"

#include "app/editors/changes.h"
#include "app/editors/offers.h"
#include "app/editors/week-plan.h"
#include "app/shell/widgets.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#define USUAL_DAYS 5

/* The columns of the grid of sessions, whose first row has the titles. */
enum {
  NAME,
  START,
  COUNT,
  END,
  REMOVE
};

struct _HrWeekSetup {
  AdwWindow parent_instance;
  GtkWidget *apply;
  GtkFlowBox *day_box;
  GtkDropDown *first_day;
  GtkSpinButton *length;
  GtkSpinButton *pause;
  GtkGrid *sessions;
  GtkLabel *error_label;

  HrWorkspace *workspace;
  HrWeekPlan *plan;
  GPtrArray *days; /* a check button for each, labelled with its name */
  int n_sessions;
  gboolean ready;
};

G_DEFINE_FINAL_TYPE(HrWeekSetup, hr_week_setup, ADW_TYPE_WINDOW)

static gpointer part(HrWeekSetup *self, int session, int column)
{
  return gtk_grid_get_child_at(self->sessions, column, session + 1);
}

static gboolean read_session(HrWeekSetup *self, int i, GError **error)
{
  const HrColumn *clock = &hr_sheet_info(HR_SHEET_WEEK)->columns[HR_WEEK_START];
  g_autofree char *start = hr_cell_clean(clock, gtk_editable_get_text(part(self, i, START)), error);
  HrSessionPlan session = {NULL, 0, gtk_spin_button_get_value_as_int(part(self, i, COUNT))};

  gtk_widget_set_sensitive(part(self, i, REMOVE), self->n_sessions > 1);
  gtk_label_set_text(part(self, i, END), "");
  if (start != NULL && !hr_clock_parse(start, &session.start))
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” must be filled in."), _("Start"));
  if (start == NULL || *start == '\0')
    return FALSE;
  session.name = hr_text_tidy(gtk_editable_get_text(part(self, i, NAME)), FALSE);
  g_array_append_val(self->plan->sessions, session);

  g_autofree char *end = hr_clock_format(hr_week_plan_end(self->plan, i));
  gtk_label_set_text(part(self, i, END), end);
  return TRUE;
}

static void read_plan(HrWeekSetup *self)
{
  g_autoptr(GError) error = NULL;
  gboolean right = TRUE;

  if (!self->ready)
    return;
  g_ptr_array_set_size(self->plan->days, 0);
  g_array_set_size(self->plan->sessions, 0);
  self->plan->length = gtk_spin_button_get_value_as_int(self->length);
  self->plan->pause = gtk_spin_button_get_value_as_int(self->pause);
  for (guint i = 0; i < self->days->len; i++) {
    GtkCheckButton *day =
        self->days->pdata[(gtk_drop_down_get_selected(self->first_day) + i) % self->days->len];

    if (gtk_check_button_get_active(day))
      g_ptr_array_add(self->plan->days, g_strdup(gtk_check_button_get_label(day)));
  }
  for (int i = 0; right && i < self->n_sessions; i++)
    right = read_session(self, i, &error);
  right = right && hr_week_plan_check(self->plan, &error);
  gtk_label_set_text(self->error_label, right ? "" : error->message);
  gtk_widget_set_sensitive(self->apply, right);
}

static void on_remove(HrWeekSetup *self, GtkWidget *button)
{
  int row = 0;

  gtk_grid_query_child(self->sessions, button, NULL, &row, NULL, NULL);
  gtk_widget_grab_focus(part(self, row == 1 ? 1 : row - 2, NAME));
  gtk_grid_remove_row(self->sessions, row);
  self->n_sessions--;
  read_plan(self);
}

static void add_session(HrWeekSetup *self, const HrSessionPlan *session)
{
  g_autofree char *start = hr_clock_format(session->start);
  const char *names[] = {_("Session"), _("Start"), _("Periods")};
  GtkWidget *parts[] = {
      g_object_new(GTK_TYPE_ENTRY, "text", session->name, "hexpand", TRUE, NULL),
      g_object_new(GTK_TYPE_ENTRY, "text", start, "width-chars", 7, "max-width-chars", 7, NULL),
      gtk_spin_button_new_with_range(1, HR_MAX_DAY_PERIODS, 1),
      gtk_label_new(""),
      hr_icon_button_new("user-trash-symbolic", _("Remove Session")),
  };

  self->n_sessions++;
  gtk_spin_button_set_value(GTK_SPIN_BUTTON(parts[COUNT]), session->n_periods);
  for (int column = NAME; column <= REMOVE; column++)
    gtk_grid_attach(self->sessions, parts[column], column, self->n_sessions, 1, 1);
  for (int column = NAME; column <= COUNT; column++) {
    hr_widget_set_name(parts[column], names[column]);
    g_signal_connect_swapped(parts[column], column == COUNT ? "value-changed" : "changed",
                             G_CALLBACK(read_plan), self);
  }
  g_signal_connect_swapped(parts[REMOVE], "clicked", G_CALLBACK(on_remove), self);
}

static void on_add_session(HrWeekSetup *self)
{
  int n = (int)self->plan->sessions->len;
  int start = n > 0 ? MIN(hr_week_plan_end(self->plan, n - 1), 23 * 60) : 0;

  add_session(self, &(HrSessionPlan){(char *)"", start, 1});
  read_plan(self);
  gtk_widget_grab_focus(part(self, self->n_sessions - 1, NAME));
}

static void on_apply(HrWeekSetup *self)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));
  g_auto(GStrv) sentences = hr_week_plan_apply(self->plan, data);
  GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
  HrWorkspace *workspace = self->workspace;

  gtk_window_close(GTK_WINDOW(self));
  hr_commit_asking(parent, workspace, data, _("Set Up the Week"), (const char *const *)sentences,
                   _("Change More Than This?"), _("C_hange"), NULL);
}

static void hr_week_setup_dispose(GObject *object)
{
  HR_WEEK_SETUP(object)->ready = FALSE;
  G_OBJECT_CLASS(hr_week_setup_parent_class)->dispose(object);
}

static void hr_week_setup_finalize(GObject *object)
{
  hr_week_plan_free(HR_WEEK_SETUP(object)->plan);
  g_ptr_array_unref(HR_WEEK_SETUP(object)->days);
  G_OBJECT_CLASS(hr_week_setup_parent_class)->finalize(object);
}

static void hr_week_setup_class_init(HrWeekSetupClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_week_setup_dispose;
  G_OBJECT_CLASS(class)->finalize = hr_week_setup_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/week-setup.ui");
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, apply);
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, day_box);
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, first_day);
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, length);
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, pause);
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, sessions);
  gtk_widget_class_bind_template_child(widget_class, HrWeekSetup, error_label);
  gtk_widget_class_bind_template_callback(widget_class, read_plan);
  gtk_widget_class_bind_template_callback(widget_class, on_add_session);
  gtk_widget_class_bind_template_callback(widget_class, on_apply);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hr_week_setup_init(HrWeekSetup *self)
{
  self->days = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  hr_widget_set_name(self->first_day, _("The week starts on"));
  hr_widget_set_name(self->length, _("Minutes in a period"));
  hr_widget_set_name(self->pause, _("Minutes between periods"));
}

static void add_days(HrWeekSetup *self, const HrTerm *term)
{
  g_auto(GStrv) names = hr_day_names(term);
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->first_day));

  for (guint i = 0; names[i] != NULL; i++) {
    int day = hr_term_find_day(term, names[i]);
    GtkWidget *tick = g_object_new(
        GTK_TYPE_CHECK_BUTTON, "label", names[i], "active",
        term->n_periods > 0 ? day != HR_NONE && term->days[day].n_periods > 0 : i < USUAL_DAYS,
        NULL);

    hr_widget_set_name(tick, names[i]);
    g_ptr_array_add(self->days, tick);
    gtk_flow_box_append(self->day_box, tick);
    gtk_widget_set_focusable(gtk_widget_get_parent(tick), FALSE);
    g_signal_connect_swapped(tick, "toggled", G_CALLBACK(read_plan), self);
    gtk_string_list_append(list, names[i]);
    if (day == 0)
      gtk_drop_down_set_selected(self->first_day, i);
  }
}

void hr_week_setup_present(GtkWidget *parent, HrWorkspace *workspace)
{
  HrWeekSetup *self =
      g_object_new(HR_TYPE_WEEK_SETUP, "transient-for", gtk_widget_get_root(parent), NULL);
  const HrTerm *term = hr_workspace_get_term(workspace);

  self->workspace = workspace;
  self->plan = hr_week_plan_new(term);
  add_days(self, term);
  gtk_spin_button_set_value(self->length, self->plan->length);
  gtk_spin_button_set_value(self->pause, self->plan->pause);
  for (guint i = 0; i < self->plan->sessions->len; i++)
    add_session(self, &g_array_index(self->plan->sessions, HrSessionPlan, i));
  self->ready = TRUE;
  read_plan(self);
  gtk_window_present(GTK_WINDOW(self));
}
