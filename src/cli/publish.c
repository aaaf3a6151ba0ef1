#include "cli/arguments.h"
#include "cli/report.h"
#include "jobs/solve.h"
#include "rules/score.h"

/* What people would find wrong with it, by the term's data as it is now. */
static void warn(HrCall *call, const HrTimetable *timetable)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, &error);
  JsonArray *warnings = hr_json_array(call->json, "warnings");

  if (term == NULL) {
    hr_say(call, "%s", _("Warnings:"));
    hr_report_sentence(call, warnings, error->message);
    return;
  }

  g_autoptr(HrTimetable) today = hr_timetable_carry(timetable, term);
  g_autoptr(HrScore) score = hr_score_new_musts(today);

  if (score->violations->len > 0)
    hr_say(call, "%s", _("Warnings:"));
  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];

    json_object_set_string_member(hr_report_sentence(call, warnings, violation->text), "rule",
                                  violation->name);
  }
}

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrPoint) point = hr_parse_point(call, call->arguments[0], error);

  if (point == NULL || !hr_store_publish(call->store, call->term->id, point->id, error))
    return HR_EXIT_REFUSED;
  g_autoptr(GArray) versions = hr_store_versions(call->store, call->term->id, error);
  if (versions == NULL)
    return HR_EXIT_REFUSED;

  int number = versions->len > 0 ? g_array_index(versions, HrVersion, versions->len - 1).number : 0;
  hr_say(call, _("Timetable %lld is published as version %d."), (long long)point->id, number);
  json_object_set_int_member(call->json, "version", number);
  warn(call, point->timetable);
  json_object_set_int_member(call->json, "published", point->id);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_publish = {
    .name = "publish",
    .usage = "DB [POINT]",
    .summary = N_("Mark a timetable as the one that people know"),
    .needs = HR_NEEDS_TERM,
    .most_arguments = 1,
    .run = run,
};
