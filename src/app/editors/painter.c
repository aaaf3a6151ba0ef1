#include "app/editors/painter.h"

#include "adjust/windows.h"
#include "app/editors/changes.h"
#include "app/editors/period-grid.h"
#include "app/editors/view.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/phrase.h"
#include "rules/draft.h"

/* By HrShade from the neutral one. All but the last are brushes, which the keys 1 to 4 pick. */
static const struct {
  const char *look;
  const char *sign;
  const char *name;
  guint key;
} looks[] = {
    {"neutral", "", N_("Neutral"), GDK_KEY_2}, {"preferred", "✓", N_("Preferred"), GDK_KEY_1},
    {"avoid", "!", N_("Avoid"), GDK_KEY_3},    {"unavailable", "✕", N_("Unavailable"), GDK_KEY_4},
    {"mixed", "…", N_("Several values")},
};

#define N_BRUSHES 4
#define LOOK(level) looks[(level)-HR_SHADE_NEUTRAL]

/* The rules that give preferred and avoided times their effect. */
static const struct {
  HrSheet owners;
  const char *scope;
  const char *rules[2];
} heeding[] = {
    {HR_SHEET_TEACHERS, "teachers", {"class outside preferred times", "class in avoided times"}},
    {HR_SHEET_SECTIONS, "groups", {"class outside preferred times", "class in avoided times"}},
    {HR_SHEET_ENROLMENTS, "groups", {"class outside preferred times", "class in avoided times"}},
    {HR_SHEET_COURSES, "classes", {"class outside preferred times", "class in avoided times"}},
    {HR_SHEET_ROOMS, "classes", {"room outside preferred times", "room in avoided times"}},
};

struct _HrPainter {
  GtkBox parent_instance;
  HrWorkspace *workspace;
  HrPeriodGrid *grid;
  GtkWidget *brushes[N_BRUSHES];
  GtkWidget *tools;
  GtkWidget *hint;
  GtkWidget *unheeded;
  GtkWidget *forms;
  GPtrArray *lines;
  HrTerm *week;           /* that the grid shows */
  gboolean lacks_rule[2]; /* by level */
  int owners;             /* in heeding */
};

G_DEFINE_FINAL_TYPE(HrPainter, hr_painter, GTK_TYPE_BOX)

static gboolean lacks_level(HrPainter *self, const HrData *data, const GArray *periods, int level)
{
  g_autoptr(GPtrArray) owners = hr_lines_rows(self->lines);
  g_autofree int *levels = hr_windows_read(self->week, data, owners);

  for (guint i = 0; i < periods->len; i++) {
    int p = g_array_index(periods, int, i);

    if (levels[p] != level && *self->week->periods[p].blocked == '\0')
      return TRUE;
  }
  return FALSE;
}

static void on_stroked(HrPainter *self)
{
  const HrData *before = hr_workspace_get_data(self->workspace);
  g_autoptr(GPtrArray) owners = hr_lines_rows(self->lines);
  g_autoptr(GArray) periods = hr_period_grid_get_selected(self->grid);
  int level = HR_SHADE_NEUTRAL;

  for (int i = 0; i < N_BRUSHES; i++)
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->brushes[i])))
      level = i + HR_SHADE_NEUTRAL;
  if (!lacks_level(self, before, periods, level))
    return;

  g_autoptr(HrData) data = hr_windows_paint(self->week, before, owners, periods, level);
  HrSheet sheet = hr_window_home(heeding[self->owners].owners)->sheet;

  if (lacks_level(self, data, periods, level))
    hr_workspace_toast(self->workspace,
                       _("Times with a reason, or for some weeks only, are changed under “%s”."),
                       _(hr_sheet_info(sheet)->title));
  if (!hr_data_shares_rows(before, data))
    hr_workspace_commit(self->workspace, data, _("Paint times"), NULL, NULL);
}

static gboolean on_key(HrPainter *self, guint key, guint code, GdkModifierType state)
{
  gunichar typed = gdk_keyval_to_unicode(key);

  for (int i = 0; i < N_BRUSHES && !(state & (GDK_ALT_MASK | GDK_CONTROL_MASK)); i++) {
    if (g_unichar_digit_value(typed) == (int)looks[i].key - GDK_KEY_0 ||
        (i == 0 && key == GDK_KEY_Delete)) {
      gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->brushes[i]), TRUE);
      on_stroked(self);
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean is_heeded(HrPainter *self, const HrTerm *term, int level)
{
  HrSheet owners = heeding[self->owners].owners;

  for (int r = 0; r < term->n_rules; r++) {
    HrIndices people = term->rules[r].people;

    if (!g_str_equal(term->rules[r].type->name, heeding[self->owners].rules[level]))
      continue;
    if (owners == HR_SHEET_ROOMS || (owners == HR_SHEET_COURSES && people.n == 0))
      return TRUE;
    /* Teachers are the first people, and the indices ascend. */
    if (owners != HR_SHEET_COURSES && people.n > 0 &&
        (owners == HR_SHEET_TEACHERS ? people.at[0] < term->n_teachers
                                     : people.at[people.n - 1] >= term->n_teachers))
      return TRUE;
  }
  return FALSE;
}

static void on_add_rule(HrPainter *self)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));
  g_autofree char *label = g_strdup_printf(_("Add to “%s”"), _("Rules"));
  gint64 id = 0;

  for (int level = HR_SHADE_PREFERRED; level <= HR_SHADE_AVOID; level++) {
    if (!self->lacks_rule[level])
      continue;
    HrRow *rule = hr_rule_draft(heeding[self->owners].rules[level], heeding[self->owners].scope);

    hr_rule_complete(data, &rule);
    id = rule->id;
    hr_data_append(data, rule);
  }
  if (hr_workspace_commit(self->workspace, data, label, NULL, NULL))
    hr_workspace_show_row(self->workspace, HR_SHEET_RULES, id, -1);
}

static void hr_painter_finalize(GObject *object)
{
  g_clear_pointer(&HR_PAINTER(object)->lines, g_ptr_array_unref);
  g_clear_pointer(&HR_PAINTER(object)->week, hr_term_unref);
  G_OBJECT_CLASS(hr_painter_parent_class)->finalize(object);
}

static void hr_painter_class_init(HrPainterClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_painter_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/painter.ui");
  gtk_widget_class_bind_template_child(widget_class, HrPainter, tools);
  gtk_widget_class_bind_template_child(widget_class, HrPainter, hint);
  gtk_widget_class_bind_template_child(widget_class, HrPainter, unheeded);
  gtk_widget_class_bind_template_child(widget_class, HrPainter, forms);
  gtk_widget_class_bind_template_callback(widget_class, on_add_rule);
}

static void add_brush(HrPainter *self, HrShade level)
{
  g_autofree char *text = g_strstrip(g_strconcat(LOOK(level).sign, " ", _(LOOK(level).name), NULL));
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  GtkWidget *brush = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, "hexpand", TRUE, "group",
                                  gtk_widget_get_first_child(self->tools), NULL);

  gtk_widget_add_css_class(brush, LOOK(level).look);
  hr_widget_set_name(brush, _(LOOK(level).name));
  gtk_box_append(GTK_BOX(self->tools), brush);
  self->brushes[level - HR_SHADE_NEUTRAL] = brush;
}

static void hr_painter_init(HrPainter *self)
{
  GtkEventController *keys = gtk_event_controller_key_new();

  gtk_widget_init_template(GTK_WIDGET(self));
  add_brush(self, HR_SHADE_PREFERRED);
  add_brush(self, HR_SHADE_NEUTRAL);
  add_brush(self, HR_SHADE_AVOID);
  add_brush(self, HR_SHADE_UNAVAILABLE);
  self->grid = hr_period_grid_new(_("Times"), FALSE);
  gtk_box_insert_child_after(GTK_BOX(self), GTK_WIDGET(self->grid), self->tools);
  g_signal_connect_swapped(self->grid, "stroked", G_CALLBACK(on_stroked), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(GTK_WIDGET(self->grid), keys);
}

HrPainter *hr_painter_new(HrWorkspace *workspace, HrSheet owners)
{
  HrPainter *self = g_object_new(HR_TYPE_PAINTER, NULL);
  HrShade usual = owners == HR_SHEET_TEACHERS ? HR_SHADE_PREFERRED : HR_SHADE_UNAVAILABLE;

  self->workspace = workspace;
  gtk_widget_set_visible(self->forms, owners == HR_SHEET_TEACHERS);
  while (heeding[self->owners].owners != owners)
    self->owners++;
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->brushes[usual - HR_SHADE_NEUTRAL]), TRUE);
  return self;
}

void hr_painter_show(HrPainter *self, GPtrArray *lines)
{
  const HrTerm *term = hr_workspace_get_term(self->workspace);
  HrTerm *week = hr_marking_week_new(term);
  g_autoptr(GPtrArray) owners = hr_lines_rows(lines);
  g_autofree int *levels = hr_windows_read(week, term->data, owners);

  g_clear_pointer(&self->week, hr_term_unref);
  self->week = week;
  g_clear_pointer(&self->lines, g_ptr_array_unref);
  self->lines = g_ptr_array_ref(lines);
  self->lacks_rule[HR_SHADE_PREFERRED] = self->lacks_rule[HR_SHADE_AVOID] = FALSE;
  hr_period_grid_set_week(self->grid, week);
  for (int p = 0; p < week->n_periods; p++) {
    const char *blocked = week->periods[p].blocked;
    int level = levels[p];

    if (*blocked != '\0')
      hr_period_grid_mark(self->grid, p, "blocked", blocked, blocked);
    else
      hr_period_grid_mark(self->grid, p, LOOK(level).look, LOOK(level).sign, _(LOOK(level).name));
    if (level == HR_SHADE_PREFERRED || level == HR_SHADE_AVOID)
      self->lacks_rule[level] = !is_heeded(self, term, level);
  }
  gtk_widget_set_visible(self->tools, week->n_periods > 0);
  gtk_widget_set_visible(self->unheeded, self->lacks_rule[0] || self->lacks_rule[1]);
  gtk_label_set_text(GTK_LABEL(self->hint),
                     week->n_periods > 0
                         ? _("Drag to paint. Or select with Shift and the arrow keys, and press 1, "
                             "2, 3 or 4.")
                         : _("Set up the week first, to paint times on it here."));
}
