/* A comparison as tables and as JSON. */
#include "base/i18n.h"
#include "methods/papers/compare/measures.h"

#include <math.h>

#define FIRST_OF_PAPERS HR_MEASURE_FLAWLESS_GENERATION

static const struct {
  const char *key;
  const char *title;
  int decimals;
} measures[HR_N_MEASURES] = {
    [HR_MEASURE_FIRST_VALID_SECONDS] = {"first_valid_seconds", N_("Seconds to valid"), 3},
    [HR_MEASURE_FIRST_VALID_GENERATION] = {"first_valid_generation", N_("Generations to valid"), 1},
    [HR_MEASURE_TOTAL] = {"total", N_("Least total"), 1},
    [HR_MEASURE_HYPERVOLUME] = {"hypervolume", N_("Hypervolume"), 3},
    [HR_MEASURE_EPSILON] = {"epsilon", N_("Additive epsilon"), 3},
    [HR_MEASURE_FLAWLESS_GENERATION] = {"flawless_generation", N_("Generations to no cost"), 1},
    [HR_MEASURE_ALL_VALID_GENERATION] = {"all_valid_generation", N_("Generations to all valid"), 1},
    [HR_MEASURE_FIRST_SOFT_MEAN] = {"first_soft_mean", N_("Soft mean when all valid"), 1},
    [HR_MEASURE_LAST_SOFT_MEAN] = {"last_soft_mean", N_("Soft mean at the end"), 1},
};

static const HrEntrant *entrant_at(const HrComparison *comparison, guint index)
{
  return comparison->entrants->pdata[index];
}

static int count_valid_runs(const HrEntrant *entrant)
{
  int n = 0;

  for (guint i = 0; i < entrant->trials->len; i++)
    n += hr_front_has_valid(g_array_index(entrant->trials, HrTrial, i).front);
  return n;
}

static char *format_number(double value, int decimals)
{
  return isnan(value) ? g_strdup("-") : g_strdup_printf("%.*f", decimals, value);
}

static char *format_p(double p)
{
  return p < 0.0001 ? g_strdup_printf("< %.4f", 0.0001) : format_number(p, 4);
}

static char *format_summary(const HrEntrant *entrant, HrMeasure measure)
{
  g_autoptr(GArray) values = hr_entrant_values(entrant, measure);
  double mean = hr_sample_mean(hr_sample_of(values));
  int decimals = measures[measure].decimals;

  if (values->len < 2)
    return format_number(mean, decimals);
  return g_strdup_printf("%.*f ± %.*f", decimals, mean, decimals,
                         hr_sample_deviation(hr_sample_of(values)));
}

/* The cells go row by row. The first column is set to the left and the others to the right. */
static void append_table(GString *text, const GPtrArray *cells, int n_columns)
{
  g_autofree int *widths = g_new0(int, n_columns);

  for (guint i = 0; i < cells->len; i++)
    widths[i % n_columns] = MAX(widths[i % n_columns], (int)g_utf8_strlen(cells->pdata[i], -1));
  for (guint i = 0; i < cells->len; i++) {
    const char *cell = cells->pdata[i];
    int column = (int)i % n_columns;
    int gap = widths[column] - (int)g_utf8_strlen(cell, -1);

    if (column == 0)
      g_string_append_printf(text, "%s%*s", cell, gap, "");
    else
      g_string_append_printf(text, "%*s%s", gap + 2, "", cell);
    if (column == n_columns - 1)
      g_string_append_c(text, '\n');
  }
}

static void append_entrants(GString *text, const HrComparison *comparison)
{
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

  g_ptr_array_add(cells, g_strdup(_("Method")));
  g_ptr_array_add(cells, g_strdup(_("Valid runs")));
  for (HrMeasure m = 0; m < FIRST_OF_PAPERS; m++)
    g_ptr_array_add(cells, g_strdup(_(measures[m].title)));
  for (guint e = 0; e < comparison->entrants->len; e++) {
    const HrEntrant *entrant = entrant_at(comparison, e);

    g_ptr_array_add(cells, g_strdup(entrant->name));
    g_ptr_array_add(cells,
                    g_strdup_printf("%d/%u", count_valid_runs(entrant), entrant->trials->len));
    for (HrMeasure m = 0; m < FIRST_OF_PAPERS; m++)
      g_ptr_array_add(cells, format_summary(entrant, m));
  }
  append_table(text, cells, 2 + FIRST_OF_PAPERS);
}

static int count_measured(const HrEntrant *entrant, HrMeasure measure)
{
  g_autoptr(GArray) values = hr_entrant_values(entrant, measure);

  return (int)values->len;
}

static gboolean is_shown(const HrComparison *comparison, HrMeasure measure)
{
  gboolean shown = measure < FIRST_OF_PAPERS;

  for (guint e = 0; e < comparison->entrants->len; e++)
    shown |= count_measured(entrant_at(comparison, e), measure) > 0;
  return shown;
}

/* Even a valid run may lack these, so a mean of only some runs says of how many it is. */
static char *format_counted_summary(const HrEntrant *entrant, HrMeasure measure)
{
  g_autofree char *summary = format_summary(entrant, measure);
  int n = count_measured(entrant, measure);

  if (n == 0 || n == (int)entrant->trials->len)
    return g_steal_pointer(&summary);
  return g_strdup_printf("%s (%d/%u)", summary, n, entrant->trials->len);
}

static void append_papers_measures(GString *text, const HrComparison *comparison)
{
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
  int n_columns;

  g_ptr_array_add(cells, g_strdup(_("Method")));
  for (HrMeasure m = FIRST_OF_PAPERS; m < HR_N_MEASURES; m++)
    if (is_shown(comparison, m))
      g_ptr_array_add(cells, g_strdup(_(measures[m].title)));
  n_columns = (int)cells->len;
  if (n_columns == 1)
    return;
  for (guint e = 0; e < comparison->entrants->len; e++) {
    g_ptr_array_add(cells, g_strdup(entrant_at(comparison, e)->name));
    for (HrMeasure m = FIRST_OF_PAPERS; m < HR_N_MEASURES; m++)
      if (is_shown(comparison, m))
        g_ptr_array_add(cells, format_counted_summary(entrant_at(comparison, e), m));
  }
  g_string_append_c(text, '\n');
  append_table(text, cells, n_columns);
}

static void append_pairing(GString *text, const HrComparison *comparison, const HrPairing *pairing)
{
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *only_a = format_number(pairing->only_a, 3);
  g_autofree char *only_b = format_number(pairing->only_b, 3);

  g_string_append_c(text, '\n');
  g_string_append_printf(text, _("%s against %s: D metric %s against %s"),
                         entrant_at(comparison, pairing->a)->name,
                         entrant_at(comparison, pairing->b)->name, only_a, only_b);
  g_string_append_c(text, '\n');
  g_ptr_array_add(cells, g_strdup(""));
  g_ptr_array_add(cells, g_strdup(_("p, Mann-Whitney")));
  g_ptr_array_add(cells, g_strdup(_("p, t test")));
  for (HrMeasure m = 0; m < HR_N_MEASURES; m++) {
    if (!is_shown(comparison, m))
      continue;
    g_ptr_array_add(cells, g_strconcat("  ", _(measures[m].title), NULL));
    g_ptr_array_add(cells, format_p(pairing->mann_whitney[m]));
    g_ptr_array_add(cells, format_p(pairing->t_test[m]));
  }
  append_table(text, cells, 3);
}

char *hr_comparison_to_text(const HrComparison *comparison)
{
  GString *text = g_string_new(NULL);

  append_entrants(text, comparison);
  append_papers_measures(text, comparison);
  for (guint i = 0; i < comparison->pairings->len; i++)
    append_pairing(text, comparison, &g_array_index(comparison->pairings, HrPairing, i));
  return g_string_free(text, FALSE);
}

static void set_number(JsonObject *object, const char *key, double value)
{
  if (isnan(value))
    json_object_set_null_member(object, key);
  else
    json_object_set_double_member(object, key, value);
}

static JsonObject *add_object(JsonObject *parent, const char *key)
{
  JsonObject *object = json_object_new();

  json_object_set_object_member(parent, key, object);
  return object;
}

static JsonArray *add_array(JsonObject *parent, const char *key)
{
  JsonArray *array = json_array_new();

  json_object_set_array_member(parent, key, array);
  return array;
}

static JsonObject *add_element(JsonArray *array)
{
  JsonObject *object = json_object_new();

  json_array_add_object_element(array, object);
  return object;
}

static void describe_trial(JsonObject *object, const HrTrial *trial)
{
  const HrFront *front = trial->front;
  gboolean valid = hr_front_has_valid(front);
  JsonObject *best;

  json_object_set_int_member(object, "seed", (gint64)front->seed);
  json_object_set_int_member(object, "points", valid ? front->points->len : 0);
  set_number(object, "seconds", front->seconds);
  json_object_set_int_member(object, "steps", front->steps);
  json_object_set_int_member(object, "generations", front->generations);
  for (HrMeasure m = 0; m < HR_N_MEASURES; m++)
    set_number(object, measures[m].key, trial->measures[m]);
  best = add_object(object, "best");
  for (int k = 0; k < front->term->n_objectives; k++) {
    const HrPoint *point = valid ? front->points->pdata[hr_front_best(front, k)] : NULL;

    set_number(best, front->term->objectives[k].name,
               valid ? hr_totals_value(&point->totals, k) : NAN);
  }
}

static void describe_entrant(JsonObject *object, const HrEntrant *entrant)
{
  JsonArray *runs;

  json_object_set_string_member(object, "name", entrant->name);
  json_object_set_int_member(object, "valid_runs", count_valid_runs(entrant));
  for (HrMeasure m = 0; m < HR_N_MEASURES; m++) {
    g_autoptr(GArray) values = hr_entrant_values(entrant, m);
    JsonObject *summary = add_object(object, measures[m].key);

    set_number(summary, "mean", hr_sample_mean(hr_sample_of(values)));
    set_number(summary, "deviation", hr_sample_deviation(hr_sample_of(values)));
  }
  runs = add_array(object, "runs");
  for (guint i = 0; i < entrant->trials->len; i++)
    describe_trial(add_element(runs), &g_array_index(entrant->trials, HrTrial, i));
}

static void describe_pairing(JsonObject *object, const HrComparison *comparison,
                             const HrPairing *pairing)
{
  json_object_set_string_member(object, "a", entrant_at(comparison, pairing->a)->name);
  json_object_set_string_member(object, "b", entrant_at(comparison, pairing->b)->name);
  set_number(object, "d_ab", pairing->only_a);
  set_number(object, "d_ba", pairing->only_b);
  for (HrMeasure m = 0; m < HR_N_MEASURES; m++) {
    JsonObject *tests = add_object(object, measures[m].key);

    set_number(tests, "mann_whitney", pairing->mann_whitney[m]);
    set_number(tests, "t_test", pairing->t_test[m]);
  }
}

JsonNode *hr_comparison_to_json(const HrComparison *comparison)
{
  g_autoptr(JsonObject) root = json_object_new();
  JsonArray *objectives = add_array(root, "objectives");
  JsonArray *methods = add_array(root, "methods");
  JsonArray *pairs = add_array(root, "pairs");

  for (int k = 0; k < comparison->term->n_objectives; k++) {
    JsonObject *object = add_element(objectives);

    json_object_set_string_member(object, "name", comparison->term->objectives[k].name);
    json_object_set_string_member(object, "aim",
                                  comparison->term->objectives[k].most ? "most" : "least");
    set_number(object, "best", comparison->best[k]);
    set_number(object, "worst", comparison->worst[k]);
  }
  for (guint e = 0; e < comparison->entrants->len; e++)
    describe_entrant(add_element(methods), entrant_at(comparison, e));
  for (guint i = 0; i < comparison->pairings->len; i++)
    describe_pairing(add_element(pairs), comparison,
                     &g_array_index(comparison->pairings, HrPairing, i));
  return json_node_init_object(json_node_alloc(), root);
}
