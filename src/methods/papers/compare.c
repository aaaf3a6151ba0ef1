#include "methods/papers/compare.h"

#include "base/error.h"
#include "base/i18n.h"
#include "methods/papers/compare/measures.h"
#include "methods/settings.h"

#include <string.h>

/* An entrant, as hr_solve() needs it. */
typedef struct {
  const HrMethod *method;
  GStrv settings;
} Setup;

typedef struct {
  const HrSolveOptions *options;
  double done, all; /* runs */
} Progress;

static void clear_setup(gpointer setup)
{
  g_strfreev(((Setup *)setup)->settings);
}

static void clear_trial(gpointer trial)
{
  hr_front_unref(((HrTrial *)trial)->front);
}

static void free_entrant(gpointer data)
{
  HrEntrant *entrant = data;

  g_free(entrant->name);
  g_array_unref(entrant->trials);
  g_free(entrant);
}

static gboolean has_option(const HrMethod *method, const char *setting)
{
  g_autofree char *key = g_strstrip(g_strndup(setting, strcspn(setting, "=")));

  for (const HrOption *option = method->options; option != NULL && option->key != NULL; option++)
    if (strcmp(option->key, key) == 0)
      return TRUE;
  return FALSE;
}

static gboolean add_setup(GArray *setups, const char *entrant, const char *const *common,
                          GError **error)
{
  g_autofree char *name = g_strstrip(g_strndup(entrant, strcspn(entrant, ":")));
  g_auto(GStrv) parts = g_strsplit(entrant, ":", -1);
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_autoptr(GArray) checked = NULL;
  Setup setup = {hr_methods_find(name)};

  if (setup.method == NULL) {
    g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND, _("There is no method “%s”."), name);
    return FALSE;
  }
  for (; common != NULL && *common != NULL; common++)
    if (has_option(setup.method, *common))
      g_strv_builder_add(builder, *common);
  g_strv_builder_addv(builder, (const char **)parts + 1);
  setup.settings = g_strv_builder_end(builder);
  g_array_append_val(setups, setup);
  checked = hr_settings_new(setup.method, (const char *const *)setup.settings, NULL, error);
  return checked != NULL;
}

static GArray *read_setups(const char *const *entrants, const char *const *common, GError **error)
{
  g_autoptr(GArray) setups = g_array_new(FALSE, FALSE, sizeof(Setup));

  g_array_set_clear_func(setups, clear_setup);
  for (; *entrants != NULL; entrants++)
    if (!add_setup(setups, *entrants, common, error))
      return NULL;
  for (; common != NULL && *common != NULL; common++) {
    guint i = 0;

    while (i < setups->len && !has_option(g_array_index(setups, Setup, i).method, *common))
      i++;
    if (i == setups->len) {
      g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
                  _("None of the methods takes the setting “%s”."), *common);
      return NULL;
    }
  }
  return g_steal_pointer(&setups);
}

static void report(const HrFront *front, double fraction, gpointer user_data)
{
  const Progress *progress = user_data;

  progress->options->progress(front, (progress->done + fraction) / progress->all,
                              progress->options->user_data);
}

/* Seed by seed, so that a change in the machine's load falls on all entrants alike. */
static gboolean run_all(HrComparison *comparison, const GArray *setups, int runs,
                        const HrSolveOptions *options, GCancellable *cancellable, GError **error)
{
  HrEntrant **entrants = (HrEntrant **)comparison->entrants->pdata;
  Progress progress = {options, 0, (double)runs * setups->len};
  HrSolveOptions one = *options;

  one.progress = options->progress != NULL ? report : NULL;
  one.user_data = &progress;
  for (int run = 0; run < runs; run++, one.seed++)
    for (guint e = 0; e < setups->len; e++, progress.done++) {
      HrTrial trial = {.census = HR_EMPTY_CENSUS};

      one.method = g_array_index(setups, Setup, e).method->name;
      one.settings = (const char *const *)g_array_index(setups, Setup, e).settings;
      one.census = &trial.census;
      trial.front = hr_solve(comparison->term, &one, cancellable, error);
      if (trial.front == NULL)
        return FALSE;
      g_array_append_val(entrants[e]->trials, trial);
      if (g_cancellable_is_cancelled(cancellable)) {
        for (guint i = 0; i <= e; i++)
          g_array_remove_index(entrants[i]->trials, run);
        return TRUE;
      }
    }
  return TRUE;
}

HrComparison *hr_compare(const HrTerm *term, const char *const *entrants, int runs,
                         const HrSolveOptions *options, GCancellable *cancellable, GError **error)
{
  g_autoptr(GArray) setups = NULL;
  g_autoptr(HrComparison) comparison = NULL;

  if (entrants == NULL || entrants[0] == NULL || runs < 1) {
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                        _("A comparison needs at least one method and one run."));
    return NULL;
  }
  setups = read_setups(entrants, options->settings, error);
  if (setups == NULL)
    return NULL;

  comparison = g_new0(HrComparison, 1);
  comparison->term = hr_term_ref(term);
  comparison->entrants = g_ptr_array_new_with_free_func(free_entrant);
  comparison->pairings = g_array_new(FALSE, FALSE, sizeof(HrPairing));
  for (; *entrants != NULL; entrants++) {
    HrEntrant *entrant = g_new(HrEntrant, 1);

    *entrant = (HrEntrant){g_strdup(*entrants), g_array_new(FALSE, FALSE, sizeof(HrTrial))};
    g_array_set_clear_func(entrant->trials, clear_trial);
    g_ptr_array_add(comparison->entrants, entrant);
  }
  if (!run_all(comparison, setups, runs, options, cancellable, error))
    return NULL;
  hr_comparison_measure(comparison);
  return g_steal_pointer(&comparison);
}

void hr_comparison_free(HrComparison *comparison)
{
  g_ptr_array_unref(comparison->entrants);
  g_array_unref(comparison->pairings);
  hr_term_unref((HrTerm *)comparison->term);
  g_free(comparison);
}
