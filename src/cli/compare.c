#include "methods/papers/compare.h"
#include "cli/arguments.h"
#include "cli/searching.h"
#include "jobs/solve.h"

#define DEFAULT_SECONDS 10
#define DEFAULT_RUNS 5
#define MAX_RUNS 1000

static char *methods;
static char *runs_text;

static const GOptionEntry options[] = {
    {"methods", 0, 0, G_OPTION_ARG_STRING, &methods,
     N_("The methods, each with any options of its own after colons"), "A,B:KEY=VALUE,…"},
    {"runs", 0, 0, G_OPTION_ARG_STRING, &runs_text, N_("How many runs of each (default: 5)"), "N"},
    G_OPTION_ENTRY_NULL,
};

static HrExit run(HrCall *call, GError **error)
{
  HrSolveOptions search;
  gint64 runs = DEFAULT_RUNS;

  if (methods == NULL || *methods == '\0') {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("Name the methods to compare, as in --methods anneal,nsga2."));
    return HR_EXIT_REFUSED;
  }
  if (!hr_read_search_flags(&search, DEFAULT_SECONDS, error) ||
      !hr_parse_whole("--runs", runs_text, 1, MAX_RUNS, &runs, error))
    return HR_EXIT_REFUSED;

  g_autoptr(HrTerm) term = hr_job_load_term(call->store, call->term->id, error);
  if (term == NULL || !hr_job_can_solve(term, error))
    return HR_EXIT_REFUSED;

  g_auto(GStrv) names = g_strsplit(methods, ",", -1);
  g_autoptr(HrInterrupts) interrupts = hr_interrupts_new();
  g_autoptr(HrComparison) comparison = hr_compare(term, (const char *const *)names, (int)runs,
                                                  &search, interrupts->cancellable, error);
  if (comparison == NULL)
    return HR_EXIT_REFUSED;

  g_autofree char *text = hr_comparison_to_text(comparison);
  g_autoptr(JsonNode) json = hr_comparison_to_json(comparison);
  g_string_append(call->text, text);
  json_object_unref(call->json);
  call->json = json_node_dup_object(json);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_compare = {
    .name = "compare",
    .usage = "DB",
    .summary = N_("Compare search methods over repeated runs"),
    .needs = HR_NEEDS_TERM,
    .run = run,
    .options = options,
    .shared_options = hr_search_flags,
};
