/* CPU time of what the window waits for while the user edits: resolving a term, the check, and the
 * hints and chains for a held class; and of mending.
 *
 *   ninja -C build tests/adjust/bench-adjust && build/tests/adjust/bench-adjust SOURCE...
 *
 * Each SOURCE is a term that horarium-cli could import. */
#include "adjust/hints.h"
#include "adjust/mend.h"
#include "adjust/replan.h"
#include "adjust/troubles.h"
#include "diagnose/check.h"
#include "formats/print/owner.h"
#include "jobs/import.h"
#include "methods/solve.h"
#include "rules/catalogue.h"

#include <time.h>

#define MOST_HELD 400
#define MOST_CHAINED 40
#define MOST_MENDED 20

typedef struct {
  double sum;
  double worst;
  int n;
} Timing;

static double milliseconds_since(clock_t start)
{
  return (double)(clock() - start) * 1000 / CLOCKS_PER_SEC;
}

static void add(Timing *timing, clock_t start)
{
  double took = milliseconds_since(start);
  *timing = (Timing){timing->sum + took, MAX(timing->worst, took), timing->n + 1};
}

static void print(const char *what, const Timing *timing)
{
  g_print("  %-8s mean %.2f ms, worst %.2f ms (%d)\n", what, timing->sum / MAX(timing->n, 1),
          timing->worst, timing->n);
}

static void time_hints(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  Timing hinting = {0};
  Timing wording = {0};
  Timing chaining = {0};

  for (int c = 0; c < term->n_classes; c += term->n_classes / MOST_HELD + 1) {
    clock_t start = clock();
    g_autofree HrHint *hints = hr_adviser_hints(adviser, c);
    int period = c % term->n_periods;

    add(&hinting, start);
    start = clock();
    g_free(hr_adviser_why_not(adviser, c, period));
    add(&wording, start);
    if (hints[period].kind == HR_HINT_REFUSED && chaining.n < MOST_CHAINED) {
      start = clock();
      g_array_unref(hr_adviser_chains(adviser, c, period, 5));
      add(&chaining, start);
    }
  }
  print("hints", &hinting);
  print("why not", &wording);
  print("chains", &chaining);
}

/* Takes each of some teachers away for a day on which they teach. */
static void time_mending(const HrTimetable *timetable)
{
  const HrTerm *old = timetable->term;
  Timing mending = {0};
  int n_clashing = 0;
  guint n_moved = 0;
  int n_valid = 0;

  for (int c = 0; c < old->n_classes; c += old->n_classes / MOST_MENDED + 1) {
    g_autoptr(HrData) data = hr_data_copy(old->data);
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];

    if (old->classes[c].teachers.n == 0 || hr_class_meetings(timetable, c, meetings) == 0)
      continue;
    HR_DATA_ADD(data, HR_SHEET_PREFERENCES, old->people[old->classes[c].teachers.at[0]].name,
                old->days[meetings[0].day].name, "00:00", "23:59", "unavailable");

    g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);
    g_autoptr(HrTimetable) today = hr_timetable_carry(timetable, term);
    g_autoptr(HrTroubles) troubles = hr_troubles_new(today);
    clock_t start = clock();
    g_autoptr(HrTimetable) mended =
        hr_mend(today, &(HrSolveOptions){.seconds = 2, .seed = 1, .threads = 1}, NULL);
    add(&mending, start);

    g_autoptr(GPtrArray) changes = hr_changes_new(today, mended);
    HrTotals totals = hr_score_totals(mended);
    n_clashing += troubles->n_clashing;
    n_moved += changes->len;
    n_valid += hr_totals_valid(&totals);
  }
  print("mending", &mending);
  g_print("           %d valid again; %d classes clashed and %u moved\n", n_valid, n_clashing,
          n_moved);
}

static void time_term(const char *name, const HrData *data)
{
  clock_t start = clock();
  g_autoptr(HrTerm) term = hr_term_from_data(data, NULL, NULL);

  g_print("%s: %d classes\n  resolve  %.1f ms\n", name, term->n_classes, milliseconds_since(start));
  start = clock();

  g_autoptr(GPtrArray) notes = hr_check(term);
  g_print("  check    %.1f ms, %d obstacles\n", milliseconds_since(start),
          hr_notes_count(notes, HR_NOTE_OBSTACLE));

  HrSolveOptions options = {.seconds = 30, .seed = 1, .first_valid = TRUE};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);
  if (front != NULL && front->points->len > 0 && term->n_periods > 0) {
    time_hints(((const HrPoint *)front->points->pdata[0])->timetable);
    time_mending(((const HrPoint *)front->points->pdata[0])->timetable);
  }
}

int main(int argc, char **argv)
{
  for (int i = 1; i < argc; i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) notes = hr_notes_new();
    g_autoptr(HrImport) import =
        hr_import_read(NULL, (const char *[]){argv[i], NULL}, &(HrImportOptions){0}, notes, &error);

    if (import == NULL) {
      g_printerr("%s\n", error->message);
      return 2;
    }
    time_term(argv[i], import->term->data);
  }
  return 0;
}
