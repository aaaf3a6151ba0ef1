#include "app/editors/week-editor.h"

#include "app/editors/changes.h"
#include "app/editors/form.h"
#include "app/editors/period-grid.h"
#include "app/editors/slot-setup.h"
#include "app/editors/week-setup.h"
#include "app/shell/split.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"

struct _HrWeekEditor {
  GtkBox parent_instance;
  GtkStack *states;
  GtkButton *block;
  GtkBox *grid_box;
  GtkViewport *form_port;

  HrWorkspace *workspace;
  HrPeriodGrid *grid;
  HrForm *form;
  HrTerm *term; /* that the grid shows */
};

G_DEFINE_FINAL_TYPE(HrWeekEditor, hr_week_editor, GTK_TYPE_BOX)

static GPtrArray *selected_lines(HrWeekEditor *self)
{
  g_autoptr(GArray) periods = hr_period_grid_get_selected(self->grid);
  GPtrArray *lines = hr_lines_new();

  for (guint i = 0; i < periods->len; i++) {
    int p = g_array_index(periods, int, i);
    HrLine *line = hr_lines_add(lines, &hr_week_view, hr_row_ref(self->term->periods[p].row));

    line->index = p;
    line->heading = hr_term_describe_period(self->term, p);
  }
  return lines;
}

static gboolean are_blocked(const GPtrArray *lines)
{
  for (guint i = 0; i < lines->len; i++)
    if (*((const HrLine *)lines->pdata[i])->row->cells[HR_WEEK_BLOCKED] == '\0')
      return FALSE;
  return lines->len > 0;
}

static void show_selection(HrWeekEditor *self)
{
  static const char *const actions[] = {"week.set-up", "week.use-slots", "week.block", "week.add",
                                        "week.delete"};
  g_autoptr(GPtrArray) lines = selected_lines(self);

  for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
    gtk_widget_action_set_enabled(GTK_WIDGET(self), actions[i],
                                  hr_term_is_editable(self->workspace));
  gtk_button_set_label(self->block, are_blocked(lines) ? _("Unblock") : _("Block"));
  hr_form_show(self->form, lines, FALSE);
}

static void mark(HrWeekEditor *self, int p)
{
  const HrPeriod *period = &self->term->periods[p];
  const char *note = *period->blocked != '\0' ? period->blocked : period->session_name;
  g_autofree char *times =
      g_strdup_printf("%s–%s", period->row->cells[HR_WEEK_START], period->row->cells[HR_WEEK_END]);
  g_autofree char *text = g_strconcat(times, *note != '\0' ? "\n" : NULL, note, NULL);
  g_autofree char *spoken = *period->blocked != '\0'
                                ? g_strdup_printf(_("%s: %s"), _("Blocked"), period->blocked)
                                : g_strstrip(g_strconcat(times, " ", note, NULL));

  hr_period_grid_mark(self->grid, p, *period->blocked != '\0' ? "blocked" : "neutral", text,
                      spoken);
}

static void catch_up(HrWeekEditor *self)
{
  const HrTerm *term = hr_workspace_get_term(self->workspace);

  if (term == self->term)
    return;
  g_clear_pointer(&self->term, hr_term_unref);
  self->term = hr_term_ref(term);
  hr_period_grid_set_week(self->grid, term);
  for (int p = 0; p < term->n_periods; p++)
    mark(self, p);
  gtk_stack_set_visible_child_name(self->states, term->n_periods > 0 ? "week" : "empty");
  show_selection(self);
}

static void on_data_changed(HrWeekEditor *self)
{
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    catch_up(self);
}

static void set_up(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_week_setup_present(widget, HR_WEEK_EDITOR(widget)->workspace);
}

static void use_slots(GtkWidget *widget, const char *action, GVariant *parameter)
{
  hr_slot_setup_present(widget, HR_WEEK_EDITOR(widget)->workspace);
}

static void block(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrWeekEditor *self = HR_WEEK_EDITOR(widget);
  g_autoptr(GPtrArray) lines = selected_lines(self);
  g_autoptr(HrData) data = hr_data_copy(self->term->data);
  gboolean opening = are_blocked(lines);

  for (guint i = 0; i < lines->len; i++) {
    const HrRow *row = ((const HrLine *)lines->pdata[i])->row;

    if (opening || *row->cells[HR_WEEK_BLOCKED] == '\0')
      hr_data_put(data, hr_row_with(row, HR_WEEK_BLOCKED, opening ? "" : _("Break")));
  }
  if (hr_workspace_commit(self->workspace, data, opening ? _("Unblock") : _("Block"), NULL, NULL) &&
      !opening)
    hr_form_focus(self->form, HR_WEEK_BLOCKED);
}

/* Adds a period like one of the term's in the first free time after it. */
static gboolean add_after(HrData *data, const HrTerm *term, const HrPeriod *model)
{
  const HrDay *day = &term->days[model->day];
  const HrPeriod *last = &term->periods[day->first + day->n_periods - 1];
  const HrPeriod *before = model;

  while (before < last && before[1].start - before->end < (model->end - model->start) / 2)
    before++;

  int end = MIN(before->end + model->end - model->start,
                before < last ? before[1].start : HR_DAY_MINUTES);
  g_autofree char *from = hr_clock_format(before->end);
  g_autofree char *to = hr_clock_format(end);
  if (end == before->end)
    return FALSE;
  hr_data_insert(data, hr_data_index_of(data, HR_SHEET_WEEK, before->row->id) + 1,
                 hr_row_new(HR_SHEET_WEEK, (const char *[HR_MAX_SHEET_COLUMNS]){
                                               day->name, from, to, before->session_name}));
  return TRUE;
}

static void add(GtkWidget *widget, const char *action, GVariant *parameter)
{
  HrWeekEditor *self = HR_WEEK_EDITOR(widget);
  g_autoptr(GArray) periods = hr_period_grid_get_selected(self->grid);
  g_autoptr(HrData) data = hr_data_copy(self->term->data);
  gboolean added = FALSE;
  int day = HR_NONE;

  for (guint i = periods->len; i > 0; i--) {
    const HrPeriod *period = &self->term->periods[g_array_index(periods, int, i - 1)];

    if (period->day != day)
      added |= add_after(data, self->term, period);
    day = period->day;
  }
  if (added)
    hr_workspace_commit(self->workspace, data, _("Add Period"), NULL, NULL);
  else
    hr_workspace_toast(self->workspace, _("There is no free time after this period."));
}

static void delete_selected(GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr(GPtrArray) lines = selected_lines(HR_WEEK_EDITOR(widget));
  g_autoptr(GPtrArray) rows = hr_lines_rows(lines);

  hr_delete_asking(widget, HR_WEEK_EDITOR(widget)->workspace, rows);
}

static void hr_week_editor_map(GtkWidget *widget)
{
  catch_up(HR_WEEK_EDITOR(widget));
  GTK_WIDGET_CLASS(hr_week_editor_parent_class)->map(widget);
}

static void hr_week_editor_dispose(GObject *object)
{
  g_signal_handlers_disconnect_by_data(HR_WEEK_EDITOR(object)->workspace, object);
  G_OBJECT_CLASS(hr_week_editor_parent_class)->dispose(object);
}

static void hr_week_editor_finalize(GObject *object)
{
  g_clear_pointer(&HR_WEEK_EDITOR(object)->term, hr_term_unref);
  g_object_unref(HR_WEEK_EDITOR(object)->workspace);
  G_OBJECT_CLASS(hr_week_editor_parent_class)->finalize(object);
}

static void hr_week_editor_class_init(HrWeekEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_week_editor_dispose;
  G_OBJECT_CLASS(class)->finalize = hr_week_editor_finalize;
  widget_class->map = hr_week_editor_map;
  g_type_ensure(HR_TYPE_SPLIT);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/week-editor.ui");
  gtk_widget_class_bind_template_child(widget_class, HrWeekEditor, states);
  gtk_widget_class_bind_template_child(widget_class, HrWeekEditor, block);
  gtk_widget_class_bind_template_child(widget_class, HrWeekEditor, grid_box);
  gtk_widget_class_bind_template_child(widget_class, HrWeekEditor, form_port);
  gtk_widget_class_install_action(widget_class, "week.set-up", NULL, set_up);
  gtk_widget_class_install_action(widget_class, "week.use-slots", NULL, use_slots);
  gtk_widget_class_install_action(widget_class, "week.block", NULL, block);
  gtk_widget_class_install_action(widget_class, "week.add", NULL, add);
  gtk_widget_class_install_action(widget_class, "week.delete", NULL, delete_selected);
}

static void hr_week_editor_init(HrWeekEditor *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *hr_week_editor_new(HrWorkspace *workspace)
{
  HrWeekEditor *self = g_object_new(HR_TYPE_WEEK_EDITOR, NULL);

  self->workspace = g_object_ref(workspace);
  self->grid = hr_period_grid_new(_("Periods"), TRUE);
  self->form = hr_form_new(workspace, &hr_week_view);
  gtk_box_prepend(self->grid_box, GTK_WIDGET(self->grid));
  gtk_viewport_set_child(self->form_port, GTK_WIDGET(self->form));
  g_signal_connect_swapped(self->grid, "selected", G_CALLBACK(show_selection), self);
  g_signal_connect_swapped(workspace, "data-changed", G_CALLBACK(on_data_changed), self);
  return GTK_WIDGET(self);
}

void hr_week_editor_reveal(HrWeekEditor *self, gint64 row_id, int column)
{
  hr_form_finish(self->form);
  catch_up(self);
  for (int p = 0; p < self->term->n_periods; p++) {
    if (self->term->periods[p].row->id == row_id) {
      hr_period_grid_select(self->grid, p);
      hr_form_focus(self->form, column);
      return;
    }
  }
}
