#include "app/front/views.h"

#include "app/shell/notes.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "jobs/explain.h"
#include "rules/score.h"

#define MOST_ROWS 25

#define HR_TYPE_DIAGNOSIS (hr_diagnosis_get_type())
G_DECLARE_FINAL_TYPE(HrDiagnosis, hr_diagnosis, HR, DIAGNOSIS, AdwBin)

struct _HrDiagnosis {
  AdwBin parent_instance;

  GtkLabel *summary;
  AdwBin *notes_place;
  GtkListBox *causes;
  GtkWidget *looking;
  GtkWidget *why;
  GtkWidget *fixes_box;
  GtkListBox *fixes;
  GtkBox *violations;
  HrWorkspace *workspace;
  HrActivity activity;       /* when it was last filled */
  HrTimetable *attempt;      /* that violations is about, or NULL */
  GCancellable *cancellable; /* of its examination */
};

/* What is wrong with an attempt, which takes seconds to find out in a large term. */
typedef struct {
  HrTimetable *attempt;
  GCancellable *cancellable;
  GPtrArray *unplaced;
  HrScore *score;
} Examination;

enum {
  PROP_WORKSPACE = 1
};

G_DEFINE_FINAL_TYPE(HrDiagnosis, hr_diagnosis, ADW_TYPE_BIN)

static GtkListBox *add_list(GtkBox *box, const char *heading)
{
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  gtk_widget_add_css_class(list, "boxed-list");
  hr_widget_set_name(list, heading);
  gtk_box_append(box, hr_paragraph_new(heading, "heading"));
  gtk_box_append(box, list);
  return GTK_LIST_BOX(list);
}

static void on_apply(HrDiagnosis *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);

  hr_workspace_apply_fix(self->workspace, gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)));
}

static void on_why(HrDiagnosis *self)
{
  hr_workspace_explain(self->workspace);
}

static GtkWidget *fix_row_new(HrDiagnosis *self, const HrFix *fix, gboolean best)
{
  GtkWidget *row = hr_plain_row_new(
      fix->text, fix->timetable != NULL ? _("Confirmed: with this, a valid timetable was found.")
                                        : _("Not confirmed: this alone may not be enough."));
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Apply"), "valign", GTK_ALIGN_CENTER, NULL);

  if (best)
    gtk_widget_add_css_class(button, "suggested-action");
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 fix->text, -1);
  hr_follow(button, "clicked", on_apply, self);
  gtk_widget_set_focusable(row, FALSE);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
  return row;
}

/* What was proved is in the list of problems already. An explanation of older data is not shown. */
static void show_causes(HrDiagnosis *self, const HrFront *front)
{
  gboolean outdated = hr_workspace_is_outdated(self->workspace, front->term);
  const HrExplanation *explanation =
      outdated ? NULL : hr_workspace_get_explanation(self->workspace);
  gboolean by_search = explanation != NULL && !explanation->proven;

  hr_container_clear(self->causes);
  hr_container_clear(self->fixes);
  for (guint i = 0; by_search && i < explanation->causes->len; i++) {
    const HrCause *cause = explanation->causes->pdata[i];

    gtk_list_box_append(self->causes, hr_lead_row_new(self->workspace, NULL, cause->text, NULL,
                                                      cause->row->sheet, cause->row, -1));
  }
  for (guint i = 0; explanation != NULL && i < explanation->fixes->len; i++)
    gtk_list_box_append(self->fixes, fix_row_new(self, explanation->fixes->pdata[i], i == 0));
  gtk_label_set_text(self->summary, by_search ? explanation->summary : "");
  gtk_widget_set_visible(GTK_WIDGET(self->summary), by_search);
  gtk_widget_set_visible(GTK_WIDGET(self->causes), by_search && explanation->causes->len > 0);
  gtk_widget_set_visible(self->fixes_box, explanation != NULL && explanation->fixes->len > 0);
  gtk_widget_set_visible(self->looking, self->activity == HR_ACTIVITY_EXPLAINING);
  gtk_widget_set_visible(self->why,
                         self->activity == HR_ACTIVITY_NONE && !outdated &&
                             (explanation == NULL || explanation->verdict == HR_VERDICT_UNKNOWN));
}

static void show_unplaced(HrDiagnosis *self, const HrTimetable *attempt, const GPtrArray *unplaced)
{
  g_autofree char *heading = g_strdup_printf(
      hr_plural("%u class has no place", "%u classes have no place", unplaced->len), unplaced->len);
  GtkListBox *list = unplaced->len > 0 ? add_list(self->violations, heading) : NULL;

  for (guint i = 0; i < MIN(unplaced->len, MOST_ROWS); i++) {
    const HrUnplaced *class = unplaced->pdata[i];
    const HrRow *row = attempt->term->classes[class->class_index].row;

    gtk_list_box_append(
        list, hr_lead_row_new(self->workspace, NULL, class->text, NULL, row->sheet, row, -1));
  }
  if (unplaced->len > MOST_ROWS)
    gtk_list_box_append(list, hr_more_row_new((int)unplaced->len - MOST_ROWS));
}

static void show_broken(HrDiagnosis *self, const HrTimetable *attempt, const HrScore *score)
{
  GtkListBox *list = NULL;
  int n = 0;

  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];
    const HrRow *row =
        violation->rule != HR_NONE ? attempt->term->rules[violation->rule].row : NULL;

    if (violation->strength != HR_STRENGTH_MUST || strcmp(violation->name, "unplaced") == 0 ||
        n++ >= MOST_ROWS)
      continue;
    if (list == NULL)
      list = add_list(self->violations, _("Broken rules"));
    gtk_list_box_append(list, hr_lead_row_new(self->workspace, NULL, violation->text, NULL,
                                              row != NULL ? HR_SHEET_RULES : HR_N_SHEETS, row, -1));
  }
  if (n > MOST_ROWS)
    gtk_list_box_append(list, hr_more_row_new(n - MOST_ROWS));
}

static void examination_free(gpointer data)
{
  Examination *examination = data;

  hr_timetable_unref(examination->attempt);
  g_object_unref(examination->cancellable);
  g_ptr_array_unref(examination->unplaced);
  hr_score_free(examination->score);
  g_free(examination);
}

static void examine_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  Examination *examination = data;

  examination->unplaced = hr_job_explain_unplaced(examination->attempt, examination->cancellable);
  examination->score = hr_score_new(examination->attempt);
  g_task_return_boolean(task, TRUE);
}

static void on_examined(GObject *source, GAsyncResult *result, gpointer data)
{
  HrDiagnosis *self = HR_DIAGNOSIS(source);
  const Examination *examination = data;

  if (g_cancellable_is_cancelled(examination->cancellable))
    return;
  hr_container_clear(self->violations);
  show_unplaced(self, examination->attempt, examination->unplaced);
  show_broken(self, examination->attempt, examination->score);
}

static void forget_attempt(HrDiagnosis *self)
{
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->attempt, hr_timetable_unref);
}

/* attempt may be NULL, as it is once the workspace closes. */
static void show_attempt(HrDiagnosis *self, const HrTimetable *attempt)
{
  if (attempt == self->attempt)
    return;
  forget_attempt(self);
  hr_container_clear(self->violations);
  if (attempt == NULL)
    return;
  self->attempt = hr_timetable_ref(attempt);
  self->cancellable = g_cancellable_new();
  gtk_box_append(self->violations,
                 hr_paragraph_new(_("Looking at what blocks each class…"), "dim-label"));

  Examination examination = {hr_timetable_ref(attempt), g_object_ref(self->cancellable)};
  hr_workspace_spawn_for(self->workspace, self, examine_in_thread, on_examined,
                         g_memdup2(&examination, sizeof examination), examination_free);
}

static void refill(HrDiagnosis *self)
{
  const HrFront *front = hr_workspace_get_front(self->workspace);

  self->activity = hr_workspace_get_activity(self->workspace);
  if (front == NULL || hr_front_has_valid(front) || front->points->len == 0 ||
      self->activity == HR_ACTIVITY_SEARCHING) {
    show_attempt(self, NULL);
    return;
  }
  show_causes(self, front);
  show_attempt(self, ((const HrPoint *)front->points->pdata[0])->timetable);
}

static void on_search_changed(HrDiagnosis *self)
{
  if (self->activity != hr_workspace_get_activity(self->workspace))
    refill(self);
}

static void hr_diagnosis_dispose(GObject *object)
{
  forget_attempt(HR_DIAGNOSIS(object));
  G_OBJECT_CLASS(hr_diagnosis_parent_class)->dispose(object);
}

static void hr_diagnosis_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
  if (id == PROP_WORKSPACE)
    HR_DIAGNOSIS(object)->workspace = g_value_get_object(value);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void hr_diagnosis_class_init(HrDiagnosisClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->dispose = hr_diagnosis_dispose;
  object_class->set_property = hr_diagnosis_set_property;
  g_object_class_install_property(
      object_class, PROP_WORKSPACE,
      g_param_spec_object("workspace", NULL, NULL, HR_TYPE_WORKSPACE,
                          G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/front/diagnosis.ui");
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, summary);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, notes_place);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, causes);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, looking);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, why);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, fixes_box);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, fixes);
  gtk_widget_class_bind_template_child(widget_class, HrDiagnosis, violations);
  gtk_widget_class_bind_template_callback(widget_class, on_why);
}

static void hr_diagnosis_init(HrDiagnosis *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *hr_diagnosis_new(HrWorkspace *workspace)
{
  HrDiagnosis *self = g_object_new(HR_TYPE_DIAGNOSIS, "workspace", workspace, NULL);

  adw_bin_set_child(self->notes_place, hr_notes_list_new(workspace, FALSE));
  hr_follow(workspace, "data-changed", refill, self);
  hr_follow(workspace, "timetables-changed", refill, self);
  hr_follow(workspace, "search-changed", on_search_changed, self);
  return GTK_WIDGET(self);
}
