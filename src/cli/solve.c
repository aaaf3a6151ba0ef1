#include "jobs/solve.h"
#include "adjust/replan.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "cli/searching.h"
#include "diagnose/check.h"
#include "jobs/check.h"
#include "jobs/explain.h"

#define DEFAULT_SECONDS 30

static char *method;
static char *near_point;
static char *explain_seconds;
static char *rescue;

static const GOptionEntry options[] = {
    {"method", 0, 0, G_OPTION_ARG_STRING, &method, N_("The search method (default: anneal)"),
     "NAME"},
    {"near", 0, 0, G_OPTION_ARG_STRING, &near_point,
     N_("Keep as much of this timetable as possible"), "POINT"},
    {"explain-seconds", 0, 0, G_OPTION_ARG_STRING, &explain_seconds,
     N_("If no timetable is valid, look for the cause for this long; 0 for not at all"), "S"},
    {"rescue", 0, 0, G_OPTION_ARG_FILENAME, &rescue,
     N_("Where to save the result if DB fails meanwhile (default: a new file beside it)"), "FILE"},
    G_OPTION_ENTRY_NULL,
};

static void report_effort(HrCall *call, const HrFront *front, gint64 run)
{
  json_object_set_double_member(call->json, "seconds", front->seconds);
  if (front->first_valid_seconds >= 0)
    json_object_set_double_member(call->json, "first_valid_seconds", front->first_valid_seconds);
  else
    json_object_set_null_member(call->json, "first_valid_seconds");
  json_object_set_int_member(call->json, "steps", front->steps);
  json_object_set_int_member(call->json, "generations", front->generations);
  json_object_set_string_member(call->json, "method", front->method);
  json_object_set_int_member(call->json, "seed", (gint64)front->seed);
  json_object_set_int_member(call->json, "run", run);
}

static void report_warnings(HrCall *call, const HrTerm *term)
{
  g_autoptr(GPtrArray) notes = hr_notes_new();

  hr_job_warn(term, notes);
  hr_report_notes(call, notes, HR_NOTE_WARNING);
}

static void report_changes(HrCall *call, const HrFront *front, const HrPoint *near)
{
  const HrPoint *nearest =
      front->points->pdata[hr_front_best(front, hr_replan_objective(front->term))];
  g_autoptr(GPtrArray) changes = hr_changes_new(near->timetable, nearest->timetable);
  JsonArray *array = hr_json_array(call->json, "changes");

  json_object_set_int_member(call->json, "nearest", nearest->id);
  hr_say(call,
         hr_plural("Timetable %lld is the nearest, with %u change.",
                   "Timetable %lld is the nearest, with %u changes.", changes->len),
         (long long)nearest->id, changes->len);
  for (guint i = 0; i < changes->len; i++) {
    const HrChange *change = changes->pdata[i];
    JsonObject *object = hr_report_sentence(call, array, change->text);

    json_object_set_string_member(object, "class", change->name);
    json_object_set_string_member(object, "from", change->from);
    json_object_set_string_member(object, "to", change->to);
    hr_json_set_texts(object, "teachers", change->teachers);
    hr_json_set_texts(object, "sections", change->sections);
  }
}

/* Scripts take status 2 to mean that DB has no new search, and that stays true. */
static HrExit refuse_unsaved(const HrCall *call, const HrSaving *saving, GError **error)
{
  g_autofree char *advice = NULL;

  if (saving->copy != NULL) {
    g_autofree char *database = g_shell_quote(call->database);
    g_autofree char *copy = g_shell_quote(saving->copy);

    advice = g_strdup_printf(_("Use that file, or bring it back with: horarium-cli merge %s %s"),
                             database, copy);
  } else {
    advice = g_strdup(_("Search again with --rescue FILE, naming a place that has room."));
  }
  g_set_error(error, HR_ERROR, HR_ERROR_STORE, "%s\n%s", saving->error->message, advice);
  return HR_EXIT_REFUSED;
}

static void report_attempt(HrCall *call, const HrFront *front, GCancellable *cancellable)
{
  g_autoptr(GPtrArray) notes = hr_check(front->term);
  JsonArray *array = hr_json_array(call->json, "unplaced_classes");

  hr_say(call, "%s", _("No valid timetable was found."));
  if (front->points->len > 0) {
    const HrPoint *attempt = front->points->pdata[0];
    g_autoptr(GPtrArray) unplaced = hr_job_explain_unplaced(attempt->timetable, cancellable);

    for (guint i = 0; i < unplaced->len; i++) {
      const HrUnplaced *one = unplaced->pdata[i];

      json_object_set_boolean_member(hr_report_sentence(call, array, one->text), "examined",
                                     one->examined);
    }
  }
  hr_report_notes(call, notes, HR_NOTE_OBSTACLE);
}

static void on_explaining(double fraction, gpointer user_data)
{
  hr_show_progress(fraction, _("Looking for the cause"));
}

static HrExit report_causes(HrCall *call, const HrTerm *term, const HrExplainOptions *budget,
                            GCancellable *cancellable, GError **error)
{
  static const char *const verdicts[] = {[HR_VERDICT_SOLVED] = "solved",
                                         [HR_VERDICT_CAUSES] = "causes",
                                         [HR_VERDICT_CROWDED] = "crowded",
                                         [HR_VERDICT_UNKNOWN] = "unknown"};
  g_auto(HrSaving) saving = {.spare = rescue};
  g_autoptr(HrExplanation) explanation =
      hr_job_explain(call->store, call->term, term, budget, &saving, cancellable, error);

  if (explanation == NULL)
    return HR_EXIT_REFUSED;
  if (saving.error != NULL)
    return refuse_unsaved(call, &saving, error);

  JsonObject *object = json_object_new();
  json_object_set_object_member(call->json, "explanation", object);
  json_object_set_string_member(object, "verdict", verdicts[explanation->verdict]);
  json_object_set_boolean_member(object, "proven", explanation->proven);
  json_object_set_string_member(object, "text", explanation->summary);
  hr_say(call, "%s", explanation->summary);

  JsonArray *causes = hr_json_array(object, "causes");
  for (guint i = 0; i < explanation->causes->len; i++) {
    const HrCause *cause = explanation->causes->pdata[i];

    json_object_set_boolean_member(hr_report_sentence(call, causes, cause->text), "confirmed",
                                   cause->confirmed);
    if (cause->confirmed)
      hr_say(call, "  %s", _("Without this alone, a valid timetable was found."));
  }
  if (saving.id != 0) {
    hr_json_set_id(object, "point", saving.id);
    hr_say(call, _("The timetable is kept as number %lld."), (long long)saving.id);
  }
  return HR_EXIT_NO;
}

static HrExit run(HrCall *call, GError **error)
{
  HrSolveOptions search;
  g_autoptr(HrPoint) near = NULL;

  if (!hr_read_search_flags(&search, DEFAULT_SECONDS, error) ||
      (near_point != NULL && (near = hr_parse_point(call, near_point, error)) == NULL))
    return HR_EXIT_REFUSED;
  search.method = method;

  HrExplainOptions explain = hr_job_explain_budget(&search);
  explain.progress = on_explaining;
  if (explain_seconds != NULL)
    explain.steps = 0;
  else if (!hr_job_explains_unasked(&search))
    explain.seconds = 0;
  if (!hr_parse_seconds("--explain-seconds", explain_seconds, TRUE, &explain.seconds, error))
    return HR_EXIT_REFUSED;

  g_auto(HrSaving) saving = {.spare = rescue};
  g_autoptr(HrInterrupts) interrupts = hr_interrupts_new();
  g_autoptr(HrFront) front =
      hr_job_solve(call->store, call->term->id, &search, near != NULL ? near->timetable : NULL,
                   &saving, interrupts->cancellable, error);
  if (front == NULL)
    return HR_EXIT_REFUSED;
  if (saving.error != NULL)
    return refuse_unsaved(call, &saving, error);

  gboolean stopped = g_cancellable_is_cancelled(interrupts->cancellable);
  hr_report_front(call, front);
  report_effort(call, front, saving.id);
  json_object_set_boolean_member(call->json, "stopped", stopped);
  report_warnings(call, front->term);
  if (hr_front_has_valid(front)) {
    if (near != NULL)
      report_changes(call, front, near);
    return HR_EXIT_DONE;
  }

  report_attempt(call, front, interrupts->cancellable);
  if (stopped || explain.seconds == 0)
    return HR_EXIT_NO;
  return report_causes(call, front->term, &explain, interrupts->cancellable, error);
}

const HrCommand hr_command_solve = {
    .name = "solve",
    .usage = "DB",
    .summary = N_("Search for timetables and store them"),
    .needs = HR_NEEDS_TERM,
    .run = run,
    .options = options,
    .shared_options = hr_search_flags,
};
