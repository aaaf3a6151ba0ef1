#include "adjust/review.h"
#include "base/i18n.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "jobs/solve.h"
#include "rules/score.h"

static char *point_text;

static const GOptionEntry options[] = {
    {"point", 0, 0, G_OPTION_ARG_STRING, &point_text,
     N_("The timetable (default: the chosen one, else the most balanced)"), "POINT"},
    G_OPTION_ENTRY_NULL,
};

/* As the cells of a row of the rules sheet, so that a script can add it. */
static void set_wish(JsonObject *object, const HrRow *wish)
{
  const HrSheetInfo *info = hr_sheet_info(HR_SHEET_RULES);

  if (wish == NULL) {
    json_object_set_null_member(object, "wish");
    return;
  }

  JsonObject *cells = json_object_new();
  for (int column = 0; column < info->n_columns; column++)
    if (*wish->cells[column] != '\0')
      json_object_set_string_member(cells, info->columns[column].name, wish->cells[column]);
  json_object_set_object_member(object, "wish", cells);
}

static void report_finding(HrCall *call, JsonArray *array, const HrFinding *finding)
{
  JsonObject *object = hr_report_sentence(call, array, finding->text);

  hr_say(call, "  %s", finding->detail);
  json_object_set_string_member(object, "fault", finding->fault);
  json_object_set_string_member(object, "for", finding->scope);
  json_object_set_int_member(object, "count", finding->count);
  json_object_set_string_member(object, "detail", finding->detail);
  hr_json_set_texts(object, "names", finding->names);
  set_wish(object, finding->wish);
}

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrPoint) point = hr_parse_point(call, point_text, error);
  g_autoptr(HrTerm) term =
      point != NULL ? hr_job_load_term(call->store, call->term->id, error) : NULL;

  if (term == NULL)
    return HR_EXIT_REFUSED;

  g_autoptr(HrTimetable) timetable = hr_timetable_carry(point->timetable, term);
  g_autoptr(GPtrArray) review = hr_review_new(timetable);
  HrTotals totals = hr_score_totals(timetable);
  JsonArray *array = hr_json_array(call->json, "findings");

  json_object_set_int_member(call->json, "point", point->id);
  hr_json_set_totals(call->json, term, &totals);
  if (!hr_totals_valid(&totals))
    hr_say(
        call, "%s",
        _("This timetable also breaks rules or leaves classes out; score --current lists those."));
  for (guint i = 0; i < review->len; i++)
    report_finding(call, array, review->pdata[i]);
  if (review->len == 0)
    hr_say(call, "%s", _("None of the common faults was found."));
  return hr_totals_valid(&totals) ? HR_EXIT_DONE : HR_EXIT_NO;
}

const HrCommand hr_command_review = {
    .name = "review",
    .usage = "DB",
    .summary = N_("List the common faults of a timetable, whether or not a rule counts them"),
    .needs = HR_NEEDS_TERM,
    .run = run,
    .options = options,
};
