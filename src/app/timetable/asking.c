#include "app/timetable/asking.h"

#include "adjust/troubles.h"
#include "app/shell/widgets.h"
#include "app/timetable/export-dialog.h"
#include "base/i18n.h"
#include "store/points.h"

#define MOST_SENTENCES 3

typedef struct _Request Request;

struct _Request {
  void (*grant)(const Request *request);
  GtkWidget *window;
  HrWorkspace *workspace;
  HrPoint *point;
  HrTimetable *timetable;
};

static void request_free(gpointer data, GClosure *closure)
{
  Request *request = data;

  hr_point_free(request->point);
  hr_timetable_unref(request->timetable);
  g_free(request);
}

static void on_accepted(const Request *request)
{
  request->grant(request);
}

static char *describe(const HrTroubles *troubles)
{
  const GPtrArray *violations = troubles->score->violations;
  g_autofree char *summary = hr_troubles_describe(troubles, FALSE);
  GString *text = g_string_new(summary);

  for (guint i = 0; i < MIN(violations->len, MOST_SENTENCES); i++)
    g_string_append_printf(text, "\n\n%s", ((const HrViolation *)violations->pdata[i])->text);
  return g_string_free(g_string_append(text, violations->len > MOST_SENTENCES ? "\n…" : ""), FALSE);
}

static void ask(GtkWidget *parent, Request wish, const char *heading, const char *accept)
{
  Request *request = g_memdup2(&wish, sizeof wish);
  g_autoptr(HrTroubles) troubles = hr_troubles_new(request->timetable);

  request->window = GTK_WIDGET(gtk_widget_get_root(parent));
  if (!hr_troubles_any(troubles)) {
    request->grant(request);
    request_free(request, NULL);
    return;
  }

  g_autofree char *message = describe(troubles);
  AdwMessageDialog *dialog = hr_question_new(parent, heading, message, accept, TRUE);

  g_signal_connect_data(dialog, "response::accept", G_CALLBACK(on_accepted), request, request_free,
                        G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void grant_export(const Request *request)
{
  hr_export_dialog_present(request->window, request->workspace, request->timetable);
}

static void grant_publishing(const Request *request)
{
  if (!hr_workspace_publish(request->workspace, request->point))
    return;

  const GArray *versions = hr_workspace_get_versions(request->workspace);
  hr_workspace_toast_undo(request->workspace, _("Published as version %d"),
                          g_array_index(versions, HrVersion, versions->len - 1).number);
}

void hr_ask_to_export(GtkWidget *parent, HrWorkspace *workspace, const HrPoint *point, int version)
{
  HrTimetable *timetable = version > 0 ? hr_timetable_ref(point->timetable)
                                       : hr_workspace_today(workspace, point->timetable);

  ask(parent, (Request){grant_export, NULL, workspace, hr_point_copy(point), timetable},
      _("Export a Timetable With Problems?"), _("_Export Anyway"));
}

void hr_ask_to_publish(GtkWidget *parent, HrWorkspace *workspace, const HrPoint *point)
{
  ask(parent,
      (Request){grant_publishing, NULL, workspace, hr_point_copy(point),
                hr_workspace_today(workspace, point->timetable)},
      _("Publish a Timetable With Problems?"), _("_Publish Anyway"));
}
