#include "jobs/solve.h"
#include "adjust/replan.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "cli/searching.h"
#include "diagnose/check.h"
#include "jobs/check.h"
#include "jobs/explain.h"

#include <math.h>
#include <string.h>

#define DEFAULT_SECONDS 30
#define MOST_LIMIT 1e12

static char *method;
static char *near_point;
static char *explain_seconds;
static char *rescue;
static GStrv limit_texts;

static const GOptionEntry options[] = {
    {"method", 0, 0, G_OPTION_ARG_STRING, &method, N_("The search method (default: anneal)"),
     "NAME"},
    {"near", 0, 0, G_OPTION_ARG_STRING, &near_point,
     N_("Keep as much of this timetable as possible"), "POINT"},
    {"limit", 0, 0, G_OPTION_ARG_STRING_ARRAY, &limit_texts,
     N_("Search for timetables that are no worse than this"), "OBJECTIVE=VALUE"},
    {"explain-seconds", 0, 0, G_OPTION_ARG_STRING, &explain_seconds,
     N_("If no timetable is valid, look for the cause for this long; 0 for not at all"), "S"},
    {"rescue", 0, 0, G_OPTION_ARG_FILENAME, &rescue,
     N_("Where to save the result if DB fails meanwhile (default: a new file beside it)"), "FILE"},
    G_OPTION_ENTRY_NULL,
};

static void limit_clear(gpointer block)
{
  g_free((char *)((HrLimit *)block)->objective);
}

/* HrLimit. The name of an objective may hold "=", but its value does not. */
static GArray *parse_limits(GError **error)
{
  g_autoptr(GArray) limits = g_array_new(FALSE, FALSE, sizeof(HrLimit));

  g_array_set_clear_func(limits, limit_clear);
  for (GStrv text = limit_texts; text != NULL && *text != NULL; text++) {
    const char *sign = strrchr(*text, '=');
    char *end = NULL;
    double value = sign != NULL ? g_ascii_strtod(sign + 1, &end) : -1;

    if (!(value >= 0 && value <= MOST_LIMIT) || end == sign + 1 || *end != '\0') {
      g_set_error(
          error, HR_ERROR, HR_ERROR_INPUT,
          _("--limit takes an objective and a number, like “Student hours=850.5”, not “%s”."),
          *text);
      return NULL;
    }

    HrLimit limit = {g_strndup(*text, sign - *text), llround(value * HR_VALUE_ONE)};

    g_array_append_val(limits, limit);
  }
  return g_steal_pointer(&limits);
}

static void report_limits(HrCall *call, const HrFront *front, const HrSolveOptions *search)
{
  const HrMilestone *last = &g_array_index(front->history, HrMilestone, front->history->len - 1);
  JsonObject *bests = json_object_new();
  HrTotals best = {0};

  memcpy(best.values, last->best, sizeof best.values);
  json_object_set_object_member(call->json, "best_values", bests);
  hr_say(call, "%s",
         _("Valid timetables were found, but none within the limits. Nothing was stored."));
  for (int i = 0; i < search->n_limits; i++) {
    int k = hr_term_find_objective(front->term, search->limits[i].objective);
    g_autoptr(GString) value = g_string_new(NULL);

    hr_append_value(value, &best, k);
    json_object_set_double_member(bests, front->term->objectives[k].name,
                                  hr_totals_value(&best, k));
    hr_say(call, _("The best that was found for “%s” is %s."), front->term->objectives[k].name,
           value->str);
  }
}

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
  hr_json_set_id(call->json, "run", run);
}

static void report_warnings(HrCall *call, const HrTerm *term)
{
  g_autoptr(GPtrArray) notes = hr_notes_new();

  hr_job_warn(term, notes);
  hr_report_notes(call, notes, HR_NOTE_WARNING);
}

static void report_changes(HrCall *call, const HrFront *front, const HrPoint *near)
{
  const HrPoint *nearest = front->points->pdata[hr_replan_nearest(front)];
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
  g_autoptr(GPtrArray) notes = hr_diagnose(front->term);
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

static void report_fixes(HrCall *call, const GPtrArray *fixes)
{
  JsonArray *array = json_object_get_array_member(call->json, "fixes");
  g_autofree char *database = g_shell_quote(call->database);

  if (fixes->len > 0)
    hr_say(call, "%s", _("What you could change, the best first:"));
  for (guint i = 0; i < fixes->len; i++) {
    const HrFix *fix = fixes->pdata[i];
    JsonObject *object = hr_report_sentence(call, array, fix->text);

    json_object_set_string_member(object, "id", fix->id);
    json_object_set_boolean_member(object, "confirmed", fix->timetable != NULL);
    hr_say(call, "  %s",
           fix->timetable != NULL ? _("Confirmed: with this, a valid timetable was found.")
                                  : _("Not confirmed: this alone may not be enough."));
    hr_say(call, "  horarium-cli fix %s %s", database, fix->id);
  }
}

static HrExit report_causes(HrCall *call, const HrExplainOptions *budget, GCancellable *cancellable,
                            GError **error)
{
  static const char *const verdicts[] = {[HR_VERDICT_SOLVED] = "solved",
                                         [HR_VERDICT_CAUSES] = "causes",
                                         [HR_VERDICT_CROWDED] = "crowded",
                                         [HR_VERDICT_UNKNOWN] = "unknown"};
  g_auto(HrSaving) saving = {.spare = rescue};
  /* Not the front's term, which may have the baseline of a plan near another timetable. */
  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, error);
  g_autoptr(HrExplanation) explanation =
      term != NULL
          ? hr_job_explain(call->store, call->term, term, budget, &saving, cancellable, error)
          : NULL;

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

    JsonObject *own = hr_report_sentence(call, causes, cause->text);

    json_object_set_boolean_member(own, "confirmed", cause->confirmed);
    json_object_set_string_member(own, "sheet", hr_sheet_info(cause->row->sheet)->name);
    hr_json_set_rule(own, cause->row);
  }
  report_fixes(call, explanation->fixes);
  if (saving.id != 0) {
    hr_json_set_id(object, "point", saving.id);
    hr_say(call, _("The timetable is kept as number %lld."), (long long)saving.id);
  }
  return HR_EXIT_NO;
}

/* What the term still lacks, such as a course's pattern, does not keep a search from succeeding. */
static gboolean is_hopeless(const HrCall *call)
{
  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, NULL);
  g_autoptr(GPtrArray) obstacles = term != NULL ? hr_check_obstacles(term) : NULL;

  return term != NULL && (int)obstacles->len > hr_notes_count(term->notes, HR_NOTE_OBSTACLE);
}

static HrExit run(HrCall *call, GError **error)
{
  HrSolveOptions search;
  g_autoptr(HrPoint) near = NULL;
  g_autoptr(GArray) limits = parse_limits(error);

  if (limits == NULL || !hr_read_search_flags(&search, 0, error) ||
      (near_point != NULL && (near = hr_parse_point(call, near_point, error)) == NULL))
    return HR_EXIT_REFUSED;
  gboolean by_default = search.seconds == 0;

  if (by_default)
    search.seconds = DEFAULT_SECONDS;
  search.method = method;
  search.limits = (const HrLimit *)limits->data;
  search.n_limits = (int)limits->len;

  HrExplainOptions explain = hr_job_explain_budget(&search);
  explain.progress = on_explaining;
  if (explain_seconds != NULL)
    explain.steps = 0;
  else if (!hr_job_explains_unasked(&search))
    explain.seconds = 0;
  if (!hr_parse_seconds("--explain-seconds", explain_seconds, TRUE, &explain.seconds, error))
    return HR_EXIT_REFUSED;

  if (by_default && search.steps == 0 && is_hopeless(call))
    search.seconds = HR_HOPELESS_SECONDS;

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

  hr_json_array(call->json, "fixes");
  if (front->points->len == 0) {
    report_limits(call, front, &search);
    return HR_EXIT_NO;
  }
  report_attempt(call, front, interrupts->cancellable);
  if (stopped || explain.seconds == 0)
    return HR_EXIT_NO;
  explain.attempt = ((const HrPoint *)front->points->pdata[0])->timetable;
  return report_causes(call, &explain, interrupts->cancellable, error);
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
