#include "rules/score.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "jobs/solve.h"
#include "jobs/timetables.h"

static char *point_text;
static char *file;
static gboolean current;
static gboolean all;

static const GOptionEntry options[] = {
    {"point", 0, 0, G_OPTION_ARG_STRING, &point_text,
     N_("The timetable (default: the chosen one, else the most balanced)"), "POINT"},
    {"timetable", 0, 0, G_OPTION_ARG_FILENAME, &file,
     N_("A timetable table, or a .sol, .sln or .xml file"), "FILE"},
    {"current", 0, 0, G_OPTION_ARG_NONE, &current,
     N_("Score against the term as it is now, not as it was for this timetable")},
    {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("Also list what is counted toward the objectives")},
    G_OPTION_ENTRY_NULL,
};

static HrTimetable *find_timetable(HrCall *call, GError **error)
{
  g_autoptr(HrPoint) point = NULL;

  if (file == NULL) {
    if ((point = hr_parse_point(call, point_text, error)) == NULL ||
        (!current && !hr_report_staleness(call, point->timetable->term, error)))
      return NULL;
    json_object_set_int_member(call->json, "point", point->id);
    if (!current && point->timetable->term->plain) {
      g_set_error(error, HR_ERROR, HR_ERROR_UNSUPPORTED,
                  _("The rules that this timetable was made for can no longer be read. Use "
                    "--current to score it against the term as it is now."));
      return NULL;
    }
    if (!current)
      return hr_timetable_ref(point->timetable);
  }

  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, error);
  if (term == NULL)
    return NULL;
  return point != NULL ? hr_timetable_carry(point->timetable, term)
                       : hr_job_read_timetable(term, file, error);
}

static void say_totals(HrCall *call, const HrTerm *term, const HrTotals *totals)
{
  g_autoptr(GString) table = g_string_new(NULL);

  for (int k = 0; k < term->n_objectives; k++) {
    g_string_append_printf(table, "%s\t", term->objectives[k].name);
    hr_append_value(table, totals, k);
    g_string_append_c(table, '\n');
  }
  g_string_append_printf(table, "%s\t%" G_GINT64_FORMAT "\n%s\t%d\n", _("Broken musts"),
                         totals->hard, _("Unplaced classes"), totals->unplaced);
  hr_say_table(call, table->str);
}

static void set_amount(JsonObject *object, gint64 amount)
{
  if (amount % HR_ONE == 0)
    json_object_set_int_member(object, "amount", amount / HR_ONE);
  else
    json_object_set_double_member(object, "amount", (double)amount / HR_ONE);
}

static void report_violations(HrCall *call, const HrTerm *term, const HrScore *score)
{
  JsonArray *array = hr_json_array(call->json, "violations");

  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];
    gboolean must = violation->strength == HR_STRENGTH_MUST;
    JsonObject *object = hr_json_element(array);

    json_object_set_string_member(object, "rule", violation->name);
    json_object_set_string_member(object, "strength", must ? "must" : "count");
    set_amount(object, violation->amount);
    json_object_set_string_member(object, "text", violation->text);
    if (!must && violation->rule != HR_NONE)
      json_object_set_string_member(object, "objective",
                                    term->objectives[term->rules[violation->rule].objective].name);
    if (must || all)
      hr_say(call, "- %s", violation->text);
  }
}

static HrExit run(HrCall *call, GError **error)
{
  if (!hr_options_exclude(point_text != NULL && file != NULL, "--point", "--timetable", error))
    return HR_EXIT_REFUSED;

  g_autoptr(HrTimetable) timetable = find_timetable(call, error);
  if (timetable == NULL)
    return HR_EXIT_REFUSED;

  g_autoptr(HrScore) score = hr_score_new(timetable);
  hr_json_set_totals(call->json, timetable->term, &score->totals);
  say_totals(call, timetable->term, &score->totals);
  report_violations(call, timetable->term, score);
  return hr_totals_valid(&score->totals) ? HR_EXIT_DONE : HR_EXIT_NO;
}

const HrCommand hr_command_score = {
    .name = "score",
    .usage = "DB",
    .summary = N_("Score a timetable from scratch, and explain what it breaks"),
    .needs = HR_NEEDS_TERM,
    .run = run,
    .options = options,
};
