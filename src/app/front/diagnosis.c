#include "app/front/views.h"

#include "app/shell/notes.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "jobs/explain.h"
#include "model/sheets/templates.h"
#include "rules/score.h"

#define MOST_ROWS 25

#define HR_TYPE_DIAGNOSIS (hr_diagnosis_get_type())
G_DECLARE_FINAL_TYPE(HrDiagnosis, hr_diagnosis, HR, DIAGNOSIS, AdwBin)

struct _HrDiagnosis {
  AdwBin parent_instance;

  HrWorkspace *workspace;
  GtkBox *causes;
  GtkBox *violations;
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

static void on_count_clashes(HrDiagnosis *self, GtkWidget *button)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));

  gtk_widget_set_sensitive(button, FALSE);
  hr_data_count_student_clashes(data, "groups");
  if (hr_workspace_commit(self->workspace, data, _("Count student clashes"), NULL, NULL))
    hr_workspace_start_search(self->workspace, NULL);
}

static void show_explanation(HrDiagnosis *self, const HrExplanation *explanation)
{
  GtkListBox *list = NULL;

  gtk_box_append(self->causes, hr_paragraph_new(explanation->summary, NULL));
  if (hr_explanation_blames_students(explanation)) {
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Count Clashes and Search Again"),
                                     "halign", GTK_ALIGN_START, NULL);

    hr_follow(button, "clicked", on_count_clashes, self);
    gtk_box_append(self->causes, button);
  }
  for (guint i = 0; i < explanation->causes->len; i++) {
    const HrCause *cause = explanation->causes->pdata[i];

    if (list == NULL)
      list = add_list(self->causes, _("What you could give up"));
    gtk_list_box_append(
        list, hr_lead_row_new(self->workspace, NULL, cause->text,
                              cause->confirmed
                                  ? _("Confirmed: without this, a valid timetable was found.")
                                  : _("Not confirmed: giving up this alone may not be enough."),
                              cause->sheet, cause->rows->pdata[0], -1));
  }
}

static void show_causes(HrDiagnosis *self)
{
  const HrExplanation *explanation = hr_workspace_get_explanation(self->workspace);
  GtkWidget *button;

  if (explanation != NULL)
    show_explanation(self, explanation);
  if (self->activity == HR_ACTIVITY_EXPLAINING)
    gtk_box_append(self->causes,
                   hr_paragraph_new(_("Looking for the cause, by trying without one rule or "
                                      "another. You can go on working."),
                                    "dim-label"));
  if (self->activity != HR_ACTIVITY_NONE ||
      (explanation != NULL && explanation->verdict != HR_VERDICT_UNKNOWN))
    return;
  button =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Find Out Why"), "halign", GTK_ALIGN_START, NULL);
  hr_follow(button, "clicked", hr_workspace_explain, self->workspace);
  gtk_box_append(self->causes, button);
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
  hr_container_clear(self->causes);
  if (front == NULL || hr_front_has_valid(front) || front->points->len == 0 ||
      self->activity == HR_ACTIVITY_SEARCHING) {
    show_attempt(self, NULL);
    return;
  }
  show_causes(self);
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

static void hr_diagnosis_class_init(HrDiagnosisClass *klass)
{
  G_OBJECT_CLASS(klass)->dispose = hr_diagnosis_dispose;
}

static void hr_diagnosis_init(HrDiagnosis *self)
{
  self->causes = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));
  self->violations = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));
}

GtkWidget *hr_diagnosis_new(HrWorkspace *workspace)
{
  HrDiagnosis *self = g_object_new(HR_TYPE_DIAGNOSIS, NULL);
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "child", box, "scroll-to-focus", TRUE, NULL);

  self->workspace = workspace;
  gtk_widget_add_css_class(GTK_WIDGET(box), "padded");
  gtk_box_append(box, hr_paragraph_new(_("What Stands in the Way"), "title-2"));
  gtk_box_append(box, hr_notes_list_new(workspace, FALSE));
  gtk_box_append(box, GTK_WIDGET(self->causes));
  gtk_box_append(box, GTK_WIDGET(self->violations));
  adw_bin_set_child(ADW_BIN(self),
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                                 GTK_POLICY_NEVER, "width-request", 360, NULL));
  hr_follow(workspace, "timetables-changed", refill, self);
  hr_follow(workspace, "search-changed", on_search_changed, self);
  return GTK_WIDGET(self);
}
