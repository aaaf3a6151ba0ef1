/* Two timetables side by side, with the classes that differ and the people who gain and lose. It
 * keeps its own points, so a search that goes on behind it changes nothing here. */
#include <math.h>

#include "adjust/figures.h"
#include "adjust/replan.h"
#include "app/front/views.h"
#include "app/shell/notes.h"
#include "app/shell/widgets.h"
#include "app/timetable/picker.h"
#include "app/timetable/week-view.h"
#include "base/i18n.h"

#define MOST_PEOPLE 30

#define HR_TYPE_COMPARISON (hr_comparison_get_type())
G_DECLARE_FINAL_TYPE(HrComparison, hr_comparison, HR, COMPARISON, AdwWindow)

typedef struct {
  GtkDropDown *picker;
  HrWeekView *week;
  GArray *differing; /* int, ascending: its classes */
  const HrPlotPoint *plotted;
} Side;

struct _HrComparison {
  AdwWindow parent_instance;
  GtkDropDown *left_picker;
  GtkDropDown *right_picker;
  AdwBin *left_place;
  AdwBin *right_place;
  GtkLabel *heading;
  GtkBox *figures;
  GtkLabel *winners_heading;
  GtkListBox *winners;
  GtkLabel *losers_heading;
  GtkListBox *losers;
  HrScene *scene;
  GPtrArray *choices; /* HrPlotPoint */
  Side sides[2];
  gboolean following; /* one week is being turned to the other's owner */
};

enum {
  PROP_SCENE = 1
};

G_DEFINE_FINAL_TYPE(HrComparison, hr_comparison, ADW_TYPE_WINDOW)

static const HrTimetable *timetable_of(const Side *side)
{
  return side->plotted->point->timetable;
}

static void on_owner_changed(HrComparison *self, HrWeekView *week)
{
  Side *own = &self->sides[week == self->sides[1].week];
  Side *other = &self->sides[week != self->sides[1].week];
  HrOwner owner = hr_week_view_get_owner(week);

  hr_week_grid_mark(hr_week_view_get_grid(week), own->differing);
  if (self->following || owner.index == HR_NONE)
    return;
  self->following = TRUE;
  hr_week_view_set_owner(other->week, hr_owner_find(timetable_of(other)->term, owner.kind,
                                                    hr_owner_name(timetable_of(own)->term, owner)));
  self->following = FALSE;
}

static void on_person(HrComparison *self, GtkListBoxRow *row)
{
  int person = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(row), "person"));

  hr_week_view_set_owner(self->sides[1].week,
                         hr_owner_of_person(timetable_of(&self->sides[1])->term, person));
}

static void add_figure(HrComparison *self, int k)
{
  const HrObjective *objective = &self->scene->term->objectives[k];
  double change = self->sides[1].plotted->values[k] - self->sides[0].plotted->values[k];
  g_autofree char *from = hr_plot_point_value(self->sides[0].plotted, k);
  g_autofree char *to = hr_plot_point_value(self->sides[1].plotted, k);
  g_autofree char *title = hr_scene_objective_title(self->scene, k);
  gboolean better = (change > 0) == (objective->most != FALSE);
  g_autofree char *text = change == 0 ? g_strdup_printf(_("The same: %s"), to)
                                      : g_strdup_printf(better ? _("Better: %s instead of %s")
                                                               : _("Worse: %s instead of %s"),
                                                        to, from);

  if (isnan(change))
    return;
  gtk_box_append(self->figures, hr_paragraph_new(title, "caption"));
  gtk_box_append(self->figures, hr_paragraph_new(text, change == 0 ? NULL
                                                       : better    ? "success"
                                                                   : "error"));
}

static void show_figures(HrComparison *self, guint n_changes)
{
  g_autofree char *heading = g_strdup_printf(_("%s in place of %s"), self->sides[1].plotted->title,
                                             self->sides[0].plotted->title);
  g_autofree char *differing = g_strdup_printf(
      hr_plural("%u class differs in time, room or teacher, and is outlined.",
                "%u classes differ in time, room or teacher, and are outlined.", n_changes),
      n_changes);

  gtk_label_set_text(self->heading, heading);
  hr_container_clear(self->figures);
  for (int k = 0; k < self->scene->term->n_objectives; k++)
    add_figure(self, k);
  for (int s = 0; s < 2; s++) {
    g_autofree char *text = g_strdup_printf(_("%s is not valid."), self->sides[s].plotted->title);

    if (!hr_totals_valid(&self->sides[s].plotted->point->totals))
      gtk_box_append(self->figures, hr_paragraph_new(text, "error"));
  }
  gtk_box_append(self->figures, hr_paragraph_new(differing, "dim-label"));
}

/* From one end of the gains, for as long as they have that sign. */
static void show_people(HrComparison *self, const GArray *gains, int sign)
{
  const HrTerm *term = timetable_of(&self->sides[1])->term;
  GtkListBox *list = sign > 0 ? self->winners : self->losers;
  int n = 0;

  hr_container_clear(list);
  for (guint i = 0; i < gains->len; i++) {
    const HrGain *gain = &g_array_index(gains, HrGain, sign > 0 ? i : gains->len - 1 - i);

    if (gain->gain * sign < 0 || n++ >= MOST_PEOPLE)
      continue;

    GtkWidget *row = hr_plain_row_new(term->people[gain->person].name, gain->text);

    g_object_set_data(G_OBJECT(row), "person", GINT_TO_POINTER(gain->person));
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
    gtk_list_box_append(list, row);
  }
  if (n > MOST_PEOPLE)
    gtk_list_box_append(list, hr_more_row_new(n - MOST_PEOPLE));

  g_autofree char *heading = g_strdup_printf(sign > 0 ? _("Who gains: %d") : _("Who loses: %d"), n);

  gtk_label_set_text(sign > 0 ? self->winners_heading : self->losers_heading, heading);
}

static gboolean has_difference(const Side *side, HrOwner owner)
{
  g_autoptr(GArray) classes = hr_owner_classes(timetable_of(side), owner);

  for (guint i = 0; i < classes->len; i++)
    if (hr_indices_have(hr_indices_of(side->differing), g_array_index(classes, int, i)))
      return TRUE;
  return FALSE;
}

/* Two weeks that are the same would suggest that the timetables are. */
static void turn_to_a_difference(const Side *side)
{
  HrOwner shown = hr_week_view_get_owner(side->week);

  if (shown.index == HR_NONE || side->differing->len == 0 || has_difference(side, shown))
    return;

  g_autoptr(GArray) owners = hr_owners_list(timetable_of(side)->term, shown.kind);

  for (guint i = 0; i < owners->len; i++) {
    if (has_difference(side, g_array_index(owners, HrOwner, i))) {
      hr_week_view_set_owner(side->week, g_array_index(owners, HrOwner, i));
      return;
    }
  }
}

static void compare(HrComparison *self)
{
  Side *sides = self->sides;

  for (int s = 0; s < 2; s++) {
    sides[s].plotted = self->choices->pdata[gtk_drop_down_get_selected(sides[s].picker)];
    g_array_set_size(sides[s].differing, 0);
  }

  g_autoptr(GPtrArray) changes = hr_changes_new(timetable_of(&sides[0]), timetable_of(&sides[1]));
  g_autoptr(GArray) gains = hr_gains_new(timetable_of(&sides[0]), timetable_of(&sides[1]));

  for (guint i = 0; i < changes->len; i++) {
    const HrChange *change = changes->pdata[i];

    if (change->before != HR_NONE)
      g_array_append_val(sides[0].differing, change->before);
    if (change->after != HR_NONE)
      g_array_append_val(sides[1].differing, change->after);
  }
  self->following = TRUE;
  for (int s = 0; s < 2; s++) {
    g_array_sort(sides[s].differing, hr_ints_compare);
    hr_week_view_set_timetable(sides[s].week, timetable_of(&sides[s]));
    hr_week_grid_mark(hr_week_view_get_grid(sides[s].week), sides[s].differing);
  }
  self->following = FALSE;
  turn_to_a_difference(&sides[1]);
  show_figures(self, changes->len);
  show_people(self, gains, 1);
  show_people(self, gains, -1);
}

static void use(GtkWidget *widget, const char *action, GVariant *side)
{
  HrComparison *self = HR_COMPARISON(widget);
  HrWorkspace *workspace = self->scene->workspace;
  g_autoptr(HrPoint) point = hr_point_copy(self->sides[g_variant_get_boolean(side)].plotted->point);

  gtk_window_destroy(GTK_WINDOW(self));
  hr_workspace_select(workspace, point);
  if (!hr_point_same(point, hr_workspace_get_chosen(workspace)) &&
      hr_workspace_choose(workspace, point))
    hr_workspace_toast_undo(workspace, _("This is now the term’s timetable"));
}

static void hr_comparison_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
  HrComparison *self = HR_COMPARISON(object);

  if (id == PROP_SCENE)
    self->scene = hr_scene_attach(g_value_get_object(value), self);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void hr_comparison_finalize(GObject *object)
{
  HrComparison *self = HR_COMPARISON(object);

  g_ptr_array_unref(self->choices);
  g_array_unref(self->sides[0].differing);
  g_array_unref(self->sides[1].differing);
  G_OBJECT_CLASS(hr_comparison_parent_class)->finalize(object);
}

static void hr_comparison_class_init(HrComparisonClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = hr_comparison_set_property;
  object_class->finalize = hr_comparison_finalize;
  g_object_class_install_property(
      object_class, PROP_SCENE,
      g_param_spec_object("scene", NULL, NULL, HR_TYPE_SCENE,
                          G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/front/comparison.ui");
  gtk_widget_class_bind_template_child(widget_class, HrComparison, left_picker);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, right_picker);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, left_place);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, right_place);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, heading);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, figures);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, winners_heading);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, winners);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, losers_heading);
  gtk_widget_class_bind_template_child(widget_class, HrComparison, losers);
  gtk_widget_class_bind_template_callback(widget_class, on_person);
  gtk_widget_class_install_action(widget_class, "comparison.use", "b", use);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void hr_comparison_init(HrComparison *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->choices = g_ptr_array_new_with_free_func(g_object_unref);
  for (int s = 0; s < 2; s++) {
    Side *side = &self->sides[s];

    *side = (Side){s == 0 ? self->left_picker : self->right_picker,
                   HR_WEEK_VIEW(hr_week_view_new()), hr_ints_new()};
    hr_week_view_set_compact(side->week, TRUE);
    adw_bin_set_child(s == 0 ? self->left_place : self->right_place, GTK_WIDGET(side->week));
    hr_picker_shorten(side->picker, PANGO_ELLIPSIZE_MIDDLE);
    hr_widget_set_name(side->picker, s == 0 ? _("First timetable") : _("Second timetable"));
    hr_follow(side->week, "owner-changed", on_owner_changed, self);
  }
}

/* Those that stand out come first. */
static GtkStringList *list_choices(HrComparison *self)
{
  GtkStringList *names = gtk_string_list_new(NULL);

  for (int plain = 0; plain < 2; plain++) {
    for (guint i = 0; i < self->scene->points->len; i++) {
      HrPlotPoint *plotted = self->scene->points->pdata[i];

      if (plain != (plotted->remarks->len == 0 && !plotted->apart))
        continue;
      g_ptr_array_add(self->choices, g_object_ref(plotted));
      gtk_string_list_take(
          names, g_strjoin(" · ", plotted->title,
                           plotted->remarks->len > 0 ? plotted->remarks->str : NULL, NULL));
    }
  }
  return names;
}

/* Failing that, the first that is not the one to avoid. */
static guint find_choice(HrComparison *self, const HrPoint *point, guint avoided)
{
  for (guint i = 0; i < self->choices->len; i++)
    if (i != avoided && hr_point_same(((const HrPlotPoint *)self->choices->pdata[i])->point, point))
      return i;
  return avoided == 0 && self->choices->len > 1;
}

void hr_comparison_present(GtkWidget *parent, HrScene *scene, const HrPoint *point,
                           const HrPoint *other)
{
  HrComparison *self = g_object_new(HR_TYPE_COMPARISON, "scene", scene, "transient-for",
                                    gtk_widget_get_root(parent), NULL);
  g_autoptr(GtkStringList) names = list_choices(self);
  guint second = find_choice(self, point, G_MAXUINT);

  for (int s = 0; s < 2; s++) {
    gtk_drop_down_set_model(self->sides[s].picker, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->sides[s].picker,
                               s == 0 ? find_choice(self, other, second) : second);
    hr_follow(self->sides[s].picker, "notify::selected", compare, self);
  }
  compare(self);
  /* Its points mean nothing in another term. */
  hr_follow(scene->workspace, "term-changed", gtk_window_destroy, self);
  gtk_window_present(GTK_WINDOW(self));
}
