#include "app/shell/trouble-sign.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "rules/score.h"

typedef struct {
  HrTimetable *timetable;
  HrTerm *term;
} Question;

static void question_free(gpointer data)
{
  hr_timetable_unref(((Question *)data)->timetable);
  hr_term_unref(((Question *)data)->term);
  g_free(data);
}

static void judge_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Question *question = data;
  g_autoptr(HrTimetable) today = hr_timetable_carry(question->timetable, question->term);
  HrTotals totals = hr_score_totals(today);

  g_task_return_boolean(task, !hr_totals_valid(&totals));
}

/* Answers may come in any order, and only the one to the last question counts. */
static void on_judged(GObject *sign, GAsyncResult *result, gpointer question)
{
  gboolean troubled = g_task_propagate_boolean(G_TASK(result), NULL);

  if (g_object_get_data(sign, "question") == question)
    gtk_widget_set_visible(GTK_WIDGET(sign), troubled);
}

static void judge(HrWorkspace *workspace, GtkWidget *sign)
{
  const HrPoint *chosen = hr_workspace_get_chosen(workspace);
  Question *question = chosen != NULL ? g_new(Question, 1) : NULL;

  g_object_set_data(G_OBJECT(sign), "question", question);
  if (question == NULL) {
    gtk_widget_set_visible(sign, FALSE);
    return;
  }
  *question = (Question){hr_timetable_ref(chosen->timetable),
                         hr_term_ref(hr_workspace_get_term(workspace))};
  hr_workspace_spawn_for(workspace, sign, judge_in_thread, on_judged, question, question_free);
}

GtkWidget *hr_trouble_sign_new(HrWorkspace *workspace)
{
  const char *text = _("The timetable in use has problems");
  GtkWidget *sign = g_object_new(GTK_TYPE_IMAGE, "icon-name", "dialog-error-symbolic",
                                 "tooltip-text", text, "visible", FALSE, NULL);

  gtk_widget_add_css_class(sign, "error");
  hr_widget_set_name(sign, text);
  g_signal_connect_object(workspace, "data-changed", G_CALLBACK(judge), sign, 0);
  g_signal_connect_object(workspace, "timetables-changed", G_CALLBACK(judge), sign, 0);
  return sign;
}
