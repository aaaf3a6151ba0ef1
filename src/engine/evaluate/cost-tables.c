#include "engine/evaluate/cost-tables.h"

#include "engine/compile/compiler.h"
#include "engine/evaluate/amount.h"

#include <string.h>

/* Tables are refilled for each weighting and should stay in the cache. */
#define MAX_FOLDED_PERIODS 14
#define MAX_FOLDED_ENTRIES (1 << 20)

/* The cost of one unit of the weightiest rule. */
#define TOP_COST 0x1p24

/* Tracks with the same day constraints have one profile, and so the same tables. */
typedef struct {
  const HrTrack *model;
  gint64 *entries;
  const gint64 **tables;
} Profile;

struct _HrFolding {
  GArray *profiles;
  int *profile_of; /* by track, or HR_NONE */
  gsize week_entries;
};

static gpointer allocate(HrCostTables *costs, gsize size)
{
  gpointer memory = g_malloc0(MAX(size, 1));

  g_ptr_array_add(costs->memory, memory);
  return memory;
}

static HrIndices keep(HrCostTables *costs, HrIndices list)
{
  int *at = allocate(costs, list.n * sizeof *at);

  for (int i = 0; i < list.n; i++)
    at[i] = list.at[i];
  return (HrIndices){list.n, at};
}

/* Returns 0 if some day is too long for a table. */
static gsize count_week_entries(const HrTerm *term)
{
  gsize n = 0;

  for (int d = 0; d < term->n_days; d++) {
    if (term->days[d].n_periods > MAX_FOLDED_PERIODS)
      return 0;
    n += (gsize)1 << term->days[d].n_periods;
  }
  return n;
}

static GByteArray *describe_day_constraints(const HrTerm *term, const HrTrack *track)
{
  GByteArray *key = g_byte_array_new();

  for (int i = 0; i < track->n_constraints; i++) {
    const HrConstraint *constraint = &track->constraints[i];
    int numbers[] = {(int)(constraint->rule - term->rules),
                     constraint->rule->strength == HR_STRENGTH_MUST ? 0 : constraint->copies};

    if (!constraint->daily)
      continue;
    g_byte_array_append(key, (const guint8 *)numbers, sizeof numbers);
    if (constraint->rule->type->flags & HR_RULE_MASKS_AWAY)
      g_byte_array_append(key, (const guint8 *)constraint->away, term->n_days * sizeof(guint64));
  }
  return key;
}

static void find_profiles(HrCostTables *costs)
{
  const HrProblem *problem = costs->problem;
  HrFolding *folding = costs->folding;
  g_autoptr(GHashTable) numbers = hr_numbering_new();

  for (int t = 0; t < problem->n_tracks; t++) {
    g_autoptr(GByteArray) key = describe_day_constraints(problem->term, &problem->tracks[t]);
    gboolean is_new = FALSE;
    guint index = key->len > 0 && folding->week_entries > 0
                      ? (guint)hr_numbering_get(numbers, key->data, key->len, &is_new)
                      : G_MAXUINT;

    if (is_new && (index + 1) * folding->week_entries <= MAX_FOLDED_ENTRIES) {
      Profile profile = {&problem->tracks[t],
                         allocate(costs, folding->week_entries * sizeof(gint64)),
                         allocate(costs, problem->n_days * sizeof(gint64 *))};

      g_array_append_val(folding->profiles, profile);
    }
    folding->profile_of[t] = index < folding->profiles->len ? (int)index : HR_NONE;
  }
}

static int compare_profiles(gconstpointer a, gconstpointer b, gpointer data)
{
  const HrCostTables *costs = data;
  int first = *(const int *)a;
  int second = *(const int *)b;
  int order = costs->folding->profile_of[first] - costs->folding->profile_of[second];

  return order != 0 ? order
                    : costs->problem->tracks[first].starts_only -
                          costs->problem->tracks[second].starts_only;
}

static void find_groups(HrCostTables *costs, int c)
{
  const HrCompiledClass *compiled = &costs->problem->classes[c];
  HrIndices tracks = keep(costs, compiled->tracks);
  HrTrackGroup *groups = allocate(costs, tracks.n * sizeof *groups);
  int n = 0;

  g_qsort_with_data(tracks.at, tracks.n, sizeof(int), compare_profiles, costs);
  for (int i = 0; i < tracks.n; i++) {
    int profile = costs->folding->profile_of[tracks.at[i]];

    if (i == 0 || compare_profiles(&tracks.at[i - 1], &tracks.at[i], costs) != 0)
      groups[n++] = (HrTrackGroup){
          profile != HR_NONE ? g_array_index(costs->folding->profiles, Profile, profile).tables
                             : NULL,
          {0, &tracks.at[i]},
          hr_mask_first(costs->problem->tracks[tracks.at[i]].starts_only ? 1 : compiled->length)};
    groups[n - 1].tracks.n++;
  }
  costs->classes[c].groups = groups;
  costs->classes[c].n_groups = n;
}

static gboolean is_folded(const HrCostTables *costs, const HrConstraint *constraint)
{
  return constraint->track != HR_NONE && constraint->daily &&
         costs->folding->profile_of[constraint->track] != HR_NONE;
}

static void find_computed(HrCostTables *costs)
{
  const HrProblem *problem = costs->problem;
  g_autofree int *numbers = g_new(int, problem->n_watched + 1);

  costs->computed = allocate(costs, problem->n_watched * sizeof(HrComputed));
  for (int k = 0; k < problem->n_watched; k++) {
    const HrConstraint *constraint = problem->watched[k];

    numbers[k] = is_folded(costs, constraint) ? HR_NONE : costs->n_computed++;
    if (numbers[k] == HR_NONE)
      continue;
    costs->computed[numbers[k]] = (HrComputed){*constraint, costs->n_cases};
    costs->n_cases += constraint->daily ? problem->n_days : 1;
    costs->computes_tracks |= constraint->track != HR_NONE;
  }

  HrIndices *of_time = hr_problem_select_watch(problem, HR_WATCH_TIME, numbers);
  HrIndices *of_room = hr_problem_select_watch(problem, HR_WATCH_ROOM, numbers);

  for (int c = 0; c < problem->n_classes; c++) {
    costs->classes[c].time_watch = of_time[c];
    costs->classes[c].room_watch = of_room[c];
  }
  g_ptr_array_add(costs->memory, of_time);
  g_ptr_array_add(costs->memory, of_room);
}

HrCostTables *hr_cost_tables_new(const HrProblem *problem)
{
  HrCostTables *costs = g_new0(HrCostTables, 1);
  gsize n_places = problem->n_rooms + 1;
  costs->problem = problem;
  costs->memory = g_ptr_array_new_with_free_func(g_free);
  costs->classes = allocate(costs, problem->n_classes * sizeof(HrClassCosts));
  costs->by_start = allocate(costs, sizeof(gint64) * problem->n_time_tables * problem->n_periods);
  costs->by_room = allocate(costs, sizeof(gint64) * problem->n_room_tables * n_places);
  costs->folding = allocate(costs, sizeof(HrFolding));
  *costs->folding = (HrFolding){g_array_new(FALSE, FALSE, sizeof(Profile)),
                                allocate(costs, problem->n_tracks * sizeof(int)),
                                count_week_entries(problem->term)};
  find_profiles(costs);
  find_computed(costs);
  for (int c = 0; c < problem->n_classes; c++) {
    const HrCompiledClass *compiled = &problem->classes[c];

    costs->classes[c].by_start = costs->by_start + compiled->time_table * problem->n_periods;
    costs->classes[c].by_room = costs->by_room + compiled->room_table * n_places + 1;
    find_groups(costs, c);
  }
  return costs;
}

void hr_cost_tables_free(HrCostTables *costs)
{
  g_array_unref(costs->folding->profiles);
  g_ptr_array_unref(costs->memory);
  g_free(costs);
}

/* factors are by objective, for a value. */
static double factor_of(const HrRule *rule, int copies, const double *factors)
{
  if (rule->strength == HR_STRENGTH_MUST)
    return NAN;
  return factors[rule->objective] * (double)rule->weight * copies / 2;
}

static void fold_day(const HrTerm *term, const HrTrack *track, int day, const double *factors,
                     gint64 *table)
{
  guint64 n_masks = HR_BIT(term->days[day].n_periods);

  memset(table, 0, n_masks * sizeof *table);
  for (int i = 0; i < track->n_constraints; i++) {
    const HrConstraint *constraint = &track->constraints[i];
    double factor = factor_of(constraint->rule, constraint->copies, factors);

    for (guint64 mask = 0; mask < n_masks && constraint->daily; mask++)
      if ((mask & term->days[day].blocked) == 0)
        table[mask] += hr_cost_of(factor, hr_amount_of_day(term, constraint, day, mask));
  }
}

static void fold(const HrTerm *term, Profile *profile, const double *factors)
{
  gint64 *table = profile->entries;

  for (int d = 0; d < term->n_days; d++) {
    gsize n_masks = HR_BIT(term->days[d].n_periods);

    fold_day(term, profile->model, d, factors, table);
    profile->tables[d] = table;
    for (int earlier = d - 1; earlier >= 0; earlier--)
      if (term->days[earlier].n_periods == term->days[d].n_periods &&
          memcmp(profile->tables[earlier], table, n_masks * sizeof *table) == 0)
        profile->tables[d] = profile->tables[earlier];
    table += n_masks;
  }
}

static void weigh_tables(const HrProblem *problem, const gint64 *const *tables, int n_tables,
                         int n_entries, const double *factors, gint64 *out)
{
  for (int t = 0; t < n_tables; t++) {
    for (int i = 0; i < n_entries; i++, out++) {
      *out = 0;
      for (int k = 0; k < problem->n_objectives; k++)
        *out += hr_cost_of(factors[k], tables[t][i * problem->n_objectives + k]);
    }
  }
}

static void find_cheapest_room(const HrCompiledClass *compiled, HrClassCosts *class)
{
  gint64 dearest = G_MININT64;

  class->cheapest = G_MAXINT64;
  for (int i = compiled->roomless ? -1 : 0; i < compiled->rooms.n; i++) {
    gint64 weighted = class->by_room[i < 0 ? HR_NONE : compiled->rooms.at[i]];

    class->cheapest = MIN(class->cheapest, weighted);
    dearest = MAX(dearest, weighted);
  }
  class->picky = dearest > class->cheapest;
}

void hr_cost_tables_set(HrCostTables *costs, const double *weights)
{
  const HrProblem *problem = costs->problem;
  const HrTerm *term = problem->term;
  double factors[HR_MAX_OBJECTIVES] = {0};
  double top = 0;

  for (int r = 0; r < term->n_rules; r++)
    if (term->rules[r].strength == HR_STRENGTH_COUNT)
      top = MAX(top, weights[term->rules[r].objective] * (double)term->rules[r].weight * HR_ONE);
  costs->scale = top > 0 ? TOP_COST / top : 1;
  for (int k = 0; k < term->n_objectives; k++)
    factors[k] = costs->scale * (term->objectives[k].most ? -weights[k] : weights[k]);

  for (guint i = 0; i < costs->folding->profiles->len; i++)
    fold(term, &g_array_index(costs->folding->profiles, Profile, i), factors);
  weigh_tables(problem, problem->time_tables, problem->n_time_tables, problem->n_periods, factors,
               costs->by_start);
  weigh_tables(problem, problem->room_tables, problem->n_room_tables, problem->n_rooms + 1, factors,
               costs->by_room);
  for (int k = 0; k < costs->n_computed; k++) {
    HrComputed *computed = &costs->computed[k];

    computed->factor = factor_of(computed->constraint.rule, computed->constraint.copies, factors);
  }
  for (int c = 0; c < problem->n_classes; c++)
    find_cheapest_room(&problem->classes[c], &costs->classes[c]);
}

gint64 hr_cost_tables_of_empty_week(const HrCostTables *costs)
{
  gint64 sum = 0;

  for (int t = 0; t < costs->problem->n_tracks; t++) {
    int profile = costs->folding->profile_of[t];

    for (int d = 0; d < costs->problem->n_days && profile != HR_NONE; d++)
      sum += g_array_index(costs->folding->profiles, Profile, profile).tables[d][0];
  }
  return sum;
}
