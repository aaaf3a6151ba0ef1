/* Each of the papers' methods as a whole. hr_solve() itself holds every point equal to the plain
 * scorer's, with a message that is fatal here. */
#include "bench.h"
#include "formats/itc/itc.h"
#include "model/sheets/templates.h"
#include "support/paths.h"
#include "support/random-term.h"

static gboolean has_option(const HrMethod *method, const char *key)
{
  for (const HrOption *option = method->options; option->key != NULL; option++)
    if (g_str_equal(option->key, key))
      return TRUE;
  return FALSE;
}

/* With a population so small that a short run sees several generations. A step of nsga2 or rectify
 * is a whole timetable, and so they get fewer. */
static HrFront *solve(const HrTerm *term, const HrMethod *method, const char *setting,
                      HrSolveOptions options)
{
  const char *settings[] = {"population=6", setting, NULL};
  g_autoptr(GError) error = NULL;
  HrFront *front;

  options.method = method->name;
  options.settings = has_option(method, "population") ? settings : settings + 1;
  options.threads = MAX(1, options.threads);
  if (g_str_equal(method->name, "nsga2") || g_str_equal(method->name, "rectify"))
    options.steps /= 25;
  front = hr_solve(term, &options, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(front->points->len, >, 0);
  return front;
}

static gboolean same_fronts(const HrFront *a, const HrFront *b)
{
  gboolean same =
      a->points->len == b->points->len && a->steps == b->steps && a->generations == b->generations;

  for (guint i = 0; same && i < a->points->len; i++)
    same = memcmp(((HrPoint *)a->points->pdata[i])->timetable->places,
                  ((HrPoint *)b->points->pdata[i])->timetable->places,
                  a->term->n_classes * sizeof(HrPlace)) == 0;
  return same;
}

/* Long classes, odd and even weeks, pins, classes without rooms, and three objectives, of which
 * one is to be most. */
static HrTerm *varied_term(guint64 seed)
{
  HrRandom random = hr_random_new(seed, 0);
  g_autoptr(HrData) data = hr_test_random_data(&random, FALSE);

  for (int i = 0; i < 5; i++)
    hr_test_add_random_rule(data, hr_catalogue_get(hr_random_below(&random, hr_catalogue_count())),
                            "count", &random);
  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "teachers", "", "", "count",
              "1", "Most");
  return resolve(data);
}

static void test_solves_a_varied_term_and_repeats(gconstpointer method)
{
  g_autoptr(HrTerm) term = varied_term(1);
  HrSolveOptions options = {.steps = 20000, .seed = 1, .threads = 2};
  g_autoptr(HrFront) first =
      solve(term, method, has_option(method, "smax") ? "smax=12" : NULL, options);
  g_autoptr(HrFront) again =
      solve(term, method, has_option(method, "smax") ? "smax=12" : NULL, options);

  options.seed++;

  g_autoptr(HrFront) other =
      solve(term, method, has_option(method, "smax") ? "smax=12" : NULL, options);

  g_assert_true(hr_front_has_valid(first));
  g_assert_cmpint(first->generations, >, 0);
  g_assert_true(same_fronts(first, again));
  g_assert_false(same_fronts(first, other));
}

static void test_runs_on_every_template(gconstpointer method)
{
  static HrTerm *terms[16];

  g_assert_cmpint(hr_templates_count(), <=, G_N_ELEMENTS(terms));
  for (int i = 0; i < hr_templates_count(); i++) {
    if (terms[i] == NULL) {
      g_autoptr(HrData) data = hr_template_load(hr_templates_get(i)->name, TRUE);

      terms[i] = resolve(data);
    }

    if (terms[i]->by_clock && method != hr_methods_get(0)) {
      HrSolveOptions options = {.method = ((const HrMethod *)method)->name, .steps = 300};
      g_autoptr(GError) error = NULL;

      g_assert_null(hr_solve(terms[i], &options, NULL, &error));
      g_assert_nonnull(strstr(error->message, "handles only classes in periods"));
      continue;
    }

    g_autoptr(HrFront) front = solve(terms[i], method, NULL, (HrSolveOptions){.steps = 300});

    g_assert_cmpint(((HrPoint *)front->points->pdata[0])->totals.unplaced, <, terms[i]->n_classes);
  }
}

static void test_takes_every_setting(gconstpointer data)
{
  const HrMethod *method = data;
  g_autoptr(HrData) sheets = small_data(1, 6);

  for (int i = 0; i < 5; i++)
    add_class(sheets, i < 3 ? "S1" : "S2", "", i == 0 ? "Lab" : "Theory", "");

  g_autoptr(HrTerm) term = resolve(sheets);

  for (const HrOption *option = method->options; option->key != NULL; option++) {
    g_autofree char *ends = g_strdup_printf("%g|%g", option->least, option->most);
    g_auto(GStrv) values = g_strsplit(option->choices != NULL ? option->choices : ends, "|", -1);

    for (int i = 0; values[i] != NULL; i++) {
      g_autofree char *setting = g_strdup_printf("%s=%s", option->key, values[i]);
      g_autoptr(HrFront) front = solve(term, method, setting, (HrSolveOptions){.steps = 600});

      g_assert_cmpint(front->steps, >=, 600 / 25);
    }
  }
}

/* No classes; one class; one period; no rooms, and classes that need none; a class that fits
 * nowhere; more classes than places. */
static void test_takes_degenerate_terms(gconstpointer method)
{
  static const struct {
    int n_periods, n_classes;
    const char *kind, *rooms;
    gboolean valid;
  } cases[] = {
      {3, 0, "Theory", "", TRUE},     {3, 1, "Theory", "", TRUE}, {1, 2, "Theory", "", TRUE},
      {2, 5, "Theory", "none", TRUE}, {2, 2, "Lab", "", FALSE},   {1, 5, "Theory", "", FALSE},
      {3, 2, "Studio", "", FALSE},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(HrData) data = small_data(1, cases[i].n_periods);

    if (cases[i].rooms[0] != '\0')
      hr_data_clear(data, HR_SHEET_ROOMS);
    for (int c = 0; c < cases[i].n_classes; c++)
      add_class(data, c == 0 ? "S1" : "", "", cases[i].kind, cases[i].rooms);

    g_autoptr(HrTerm) term = resolve(data);
    g_autoptr(HrFront) front = solve(term, method, NULL, (HrSolveOptions){.steps = 1000});

    g_assert_cmpint(hr_front_has_valid(front), ==, cases[i].valid);
  }
}

static void test_begins_from_a_given_timetable(gconstpointer method)
{
  static const HrPlace places[] = {{7, 1}, {8, 0}, {3, 2}};
  g_autoptr(HrData) data = small_data(3, 6);

  for (int i = 0; i < 3; i++)
    add_class(data, "S1", "", i < 2 ? "Theory" : "Lab", "");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) start = hr_timetable_new(term, places);
  g_autoptr(HrFront) front =
      solve(term, method, NULL, (HrSolveOptions){.steps = 500, .start = start});

  g_assert_cmpmem(((HrPoint *)front->points->pdata[0])->timetable->places, sizeof places, places,
                  sizeof places);
}

static gpointer cancel_soon(gpointer cancellable)
{
  g_usleep(5000);
  g_cancellable_cancel(cancellable);
  return NULL;
}

static void test_stops_when_cancelled(gconstpointer method)
{
  g_autoptr(HrTerm) term = varied_term(2);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  GThread *canceller = g_thread_new("canceller", cancel_soon, cancellable);
  HrSolveOptions options = {((const HrMethod *)method)->name, .steps = G_MAXINT64, .threads = 2};
  g_autoptr(HrFront) front = hr_solve(term, &options, cancellable, NULL);

  g_thread_join(canceller);
  g_assert_cmpint(front->points->len, >, 0);
}

/* Several begin with the same population, so each must improve on it in its own way. */
static void test_no_two_of_jats_methods_give_one_timetable(void)
{
  g_autoptr(HrData) data = hr_template_load("enrolments", TRUE);
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

  for (int i = 1; i < hr_methods_count(); i++) {
    if (!has_option(hr_methods_get(i), "smax"))
      continue;

    g_autoptr(HrFront) front =
        solve(term, hr_methods_get(i), "smax=100", (HrSolveOptions){.steps = 400000, .seed = 1});
    const HrPoint *point = front->points->pdata[0];

    g_assert_true(g_hash_table_add(
        seen, g_bytes_new(point->timetable->places, term->n_classes * sizeof(HrPlace))));
  }
}

static void assert_solves(const HrData *data, const char *method, gint64 steps)
{
  g_autoptr(HrTerm) term = resolve(data);
  HrSolveOptions options = {method, .steps = steps, .seed = 1, .threads = 1, .first_valid = TRUE};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);

  g_assert_true(hr_front_has_valid(front));
}

static void assert_solves_template(const char *name, const char *method, gint64 steps)
{
  g_autoptr(HrData) data = hr_template_load(name, TRUE);

  assert_solves(data, method, steps);
}

static void test_each_solves_its_papers_template(void)
{
  assert_solves_template("shifts", "nsga-sharing", 3000000);
  assert_solves_template("department", "moga", 3000000);
  assert_solves_template("enrolments", "gs-paes", 30000000);
  assert_solves_template("breaks", "rectify", 100000);
}

static void test_each_solves_its_papers_benchmark(void)
{
  g_autofree char *comp = hr_test_reference_path("benchmarks/curriculum/comp01.ctt");
  g_autofree char *small = hr_test_reference_path("benchmarks/enrolment/socha/small01.tim.xz");
  g_autofree char *medium = hr_test_reference_path("benchmarks/enrolment/socha/medium03.tim.xz");

  if (comp == NULL || small == NULL || medium == NULL)
    return;

  g_autoptr(HrData) curricula = hr_itc_read(comp, NULL, NULL, NULL);
  g_autoptr(HrData) few = hr_itc_read(small, NULL, NULL, NULL);
  g_autoptr(HrData) many = hr_itc_read(medium, NULL, NULL, NULL);

  assert_solves(curricula, "moga", 3000000);
  assert_solves(few, "tabu", 1000000);
  for (int i = 1; i < hr_methods_count(); i++)
    if (has_option(hr_methods_get(i), "smax"))
      assert_solves(many, hr_methods_get(i)->name, 3000000);
}

int main(int argc, char **argv)
{
  static const struct {
    const char *name;
    GTestDataFunc test;
  } tests[] = {
      {"solves-a-varied-term-and-repeats", test_solves_a_varied_term_and_repeats},
      {"runs-on-every-template-or-says-why-not", test_runs_on_every_template},
      {"takes-every-setting", test_takes_every_setting},
      {"takes-degenerate-terms", test_takes_degenerate_terms},
      {"begins-from-a-given-timetable", test_begins_from_a_given_timetable},
      {"stops-when-cancelled", test_stops_when_cancelled},
  };

  g_test_init(&argc, &argv, NULL);
  for (int i = 1; i < hr_methods_count(); i++)
    for (gsize t = 0; t < G_N_ELEMENTS(tests); t++) {
      g_autofree char *path =
          g_strdup_printf("/methods/%s/%s", hr_methods_get(i)->name, tests[t].name);

      g_test_add_data_func(path, hr_methods_get(i), tests[t].test);
    }
  g_test_add_func("/methods/each-solves-its-papers-template", test_each_solves_its_papers_template);
  g_test_add_func("/methods/each-solves-its-papers-benchmark",
                  test_each_solves_its_papers_benchmark);
  g_test_add_func("/methods/no-two-of-jats-methods-give-one-timetable",
                  test_no_two_of_jats_methods_give_one_timetable);
  return g_test_run();
}
