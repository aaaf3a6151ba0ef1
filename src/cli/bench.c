#include "base/system.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "cli/searching.h"
#include "jobs/export.h"
#include "jobs/import.h"
#include "jobs/solve.h"

#define DEFAULT_SECONDS 10
#define MAX_SEEDS 1000

static char *seeds_text;
static char *formulation;
static char *solution;

static const GOptionEntry options[] = {
    {"seeds", 0, 0, G_OPTION_ARG_STRING, &seeds_text,
     N_("How many seeds to run, counting from --seed (default: 1)"), "N"},
    {"formulation", 0, 0, G_OPTION_ARG_STRING, &formulation,
     N_("The rules for a .ctt or .ectt file (default: UD2)"), "UD1..UD5"},
    {"solution", 0, 0, G_OPTION_ARG_FILENAME, &solution,
     N_("Write the last run’s cheapest timetable to this file"), "FILE"},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
  HrSolveOptions search;
  gint64 seeds;
  GCancellable *cancellable;
  JsonArray *runs;
  GString *table;
} Bench;

static double cost_of(const HrTerm *term, const HrPoint *point)
{
  double cost = 0;

  for (int k = 0; k < term->n_objectives; k++)
    cost += (term->objectives[k].most ? -1 : 1) * hr_totals_value(&point->totals, k);
  return cost;
}

static const HrPoint *cheapest(const HrFront *front)
{
  const HrPoint *best = front->points->pdata[0];

  for (guint i = 1; i < front->points->len; i++)
    if (cost_of(front->term, front->points->pdata[i]) < cost_of(front->term, best))
      best = front->points->pdata[i];
  return best;
}

static void add_figure(Bench *bench, JsonObject *run, const char *member, const char *format,
                       gboolean known, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf(bench->table, "\t%s",
                         known ? g_ascii_formatd(text, sizeof text, format, value) : "-");
  if (known)
    json_object_set_double_member(run, member, value);
  else
    json_object_set_null_member(run, member);
}

static void report_run(Bench *bench, const char *source, const HrFront *front)
{
  JsonObject *run = hr_json_element(bench->runs);
  g_autofree char *name = g_filename_display_basename(source);
  const HrPoint *best = cheapest(front);
  gboolean valid = hr_front_has_valid(front);

  json_object_set_string_member(run, "source", name);
  json_object_set_int_member(run, "seed", (gint64)front->seed);
  json_object_set_int_member(run, "steps", front->steps);
  json_object_set_int_member(run, "points", valid ? front->points->len : 0);
  hr_json_set_totals(run, front->term, &best->totals);
  g_string_append_printf(bench->table, "\n%s\t%" G_GUINT64_FORMAT, name, front->seed);
  add_figure(bench, run, "cost", "%.2f", valid, cost_of(front->term, best));
  add_figure(bench, run, "first_valid_seconds", "%.3f", valid, front->first_valid_seconds);
  add_figure(bench, run, "seconds", "%.1f", TRUE, front->seconds);
  add_figure(bench, run, "moves_per_second", "%.0f", front->seconds > 0,
             (double)front->steps / front->seconds);
  add_figure(bench, run, "peak_megabytes", "%.0f", TRUE, hr_peak_megabytes());
}

static HrExit measure(Bench *bench, const char *source, GError **error)
{
  const char *sources[] = {source, NULL};
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(HrImport) import =
      hr_import_read(NULL, sources, &(HrImportOptions){.formulation = formulation}, notes, error);
  HrSolveOptions search = bench->search;
  HrExit status = HR_EXIT_DONE;

  if (import == NULL || !hr_job_can_solve(import->term, error))
    return HR_EXIT_REFUSED;
  for (int i = 0; i < bench->seeds && !g_cancellable_is_cancelled(bench->cancellable); i++) {
    g_autoptr(HrFront) front = hr_solve(import->term, &search, bench->cancellable, error);
    g_autoptr(HrPrintOptions) print = hr_print_options_new(import->term->data, NULL, NULL);

    if (front == NULL)
      return HR_EXIT_REFUSED;
    report_run(bench, source, front);
    if (solution != NULL &&
        !hr_job_export(cheapest(front)->timetable, print, solution, NULL, error))
      return HR_EXIT_REFUSED;
    if (!hr_front_has_valid(front))
      status = HR_EXIT_NO;
    search.seed++;
  }
  return status;
}

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(GString) table =
      g_string_new(_("Source\tSeed\tCost\tFirst valid (s)\tSeconds\tMoves a second\tPeak MB"));
  Bench bench = {.seeds = 1, .table = table};
  HrExit status = HR_EXIT_DONE;

  if (!hr_read_search_flags(&bench.search, DEFAULT_SECONDS, error) ||
      !hr_parse_whole("--seeds", seeds_text, 1, MAX_SEEDS, &bench.seeds, error))
    return HR_EXIT_REFUSED;

  g_autoptr(HrInterrupts) interrupts = hr_interrupts_new();

  bench.cancellable = interrupts->cancellable;
  bench.runs = hr_json_array(call->json, "runs");
  for (const char *const *source = call->arguments; *source != NULL && status != HR_EXIT_REFUSED;
       source++) {
    HrExit own = measure(&bench, *source, error);

    status = MAX(status, own);
  }
  hr_say_table(call, table->str);
  return status;
}

const HrCommand hr_command_bench = {
    .name = "bench",
    .usage = "SOURCE…",
    .summary = N_("Measure the search on files, without a database"),
    .needs = HR_NEEDS_NOTHING,
    .least_arguments = 1,
    .most_arguments = G_MAXINT,
    .run = run,
    .options = options,
    .shared_options = hr_search_flags,
};
