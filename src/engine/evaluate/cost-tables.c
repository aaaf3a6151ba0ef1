#include "engine/evaluate/cost-tables.h"

#include "engine/compile/compiler.h"
#include "engine/evaluate/amount.h"

#include <string.h>

/* Tables are refilled for each weighting and should stay in the cache. */
#define MAX_FOLDED_PERIODS 14
#define MAX_FOLDED_ENTRIES (1 << 20)

/* The price of one unit of the weightiest rule. */
#define TOP_PRICE 0x1p24

/* Tracks with the same day charges have one profile, and so the same tables. */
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

static gpointer allocate(HrPrices *prices, gsize size)
{
  gpointer memory = g_malloc0(MAX(size, 1));

  g_ptr_array_add(prices->memory, memory);
  return memory;
}

static HrIndices keep(HrPrices *prices, HrIndices list)
{
  int *at = allocate(prices, list.n * sizeof *at);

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

static GByteArray *describe_day_charges(const HrTerm *term, const HrTrack *track)
{
  GByteArray *key = g_byte_array_new();

  for (int i = 0; i < track->n_charges; i++) {
    const HrCharge *charge = &track->charges[i];
    int numbers[] = {(int)(charge->rule - term->rules),
                     charge->rule->strength == HR_STRENGTH_MUST ? 0 : charge->halves};

    if (!hr_charge_is_daily(charge))
      continue;
    g_byte_array_append(key, (const guint8 *)numbers, sizeof numbers);
    if (charge->rule->type->flags & HR_RULE_MASKS_AWAY)
      g_byte_array_append(key, (const guint8 *)charge->away, term->n_days * sizeof(guint64));
  }
  return key;
}

static void find_profiles(HrPrices *prices)
{
  const HrProblem *problem = prices->problem;
  HrFolding *folding = prices->folding;
  g_autoptr(GHashTable) numbers = hr_numbering_new();

  for (int t = 0; t < problem->n_tracks; t++) {
    g_autoptr(GByteArray) key = describe_day_charges(problem->term, &problem->tracks[t]);
    gboolean is_new = FALSE;
    guint index = key->len > 0 && folding->week_entries > 0
                      ? (guint)hr_numbering_get(numbers, key->data, key->len, &is_new)
                      : G_MAXUINT;

    if (is_new && (index + 1) * folding->week_entries <= MAX_FOLDED_ENTRIES) {
      Profile profile = {&problem->tracks[t],
                         allocate(prices, folding->week_entries * sizeof(gint64)),
                         allocate(prices, problem->n_days * sizeof(gint64 *))};

      g_array_append_val(folding->profiles, profile);
    }
    folding->profile_of[t] = index < folding->profiles->len ? (int)index : HR_NONE;
  }
}

static int compare_profiles(gconstpointer a, gconstpointer b, gpointer data)
{
  const HrPrices *prices = data;
  int first = *(const int *)a;
  int second = *(const int *)b;
  int order = prices->folding->profile_of[first] - prices->folding->profile_of[second];

  return order != 0 ? order
                    : prices->problem->tracks[first].starts_only -
                          prices->problem->tracks[second].starts_only;
}

static void find_runs(HrPrices *prices, int c)
{
  const HrLesson *lesson = &prices->problem->lessons[c];
  HrIndices tracks = keep(prices, lesson->tracks);
  HrTrackGroup *runs = allocate(prices, tracks.n * sizeof *runs);
  int n = 0;

  g_qsort_with_data(tracks.at, tracks.n, sizeof(int), compare_profiles, prices);
  for (int i = 0; i < tracks.n; i++) {
    int profile = prices->folding->profile_of[tracks.at[i]];

    if (i == 0 || compare_profiles(&tracks.at[i - 1], &tracks.at[i], prices) != 0)
      runs[n++] = (HrTrackGroup){
          profile != HR_NONE ? g_array_index(prices->folding->profiles, Profile, profile).tables
                             : NULL,
          {0, &tracks.at[i]},
          hr_mask_first(prices->problem->tracks[tracks.at[i]].starts_only ? 1 : lesson->length)};
    runs[n - 1].tracks.n++;
  }
  prices->classes[c].runs = runs;
  prices->classes[c].n_runs = n;
}

static const HrRule *rule_of(const HrProbe *probe)
{
  return probe->check != NULL ? probe->check->rule : probe->charge->rule;
}

static void add_probes(HrPrices *prices, GArray *probes, HrStrength strength)
{
  const HrProblem *problem = prices->problem;

  for (int k = 0; k < problem->n_checks; k++) {
    const HrCheck *check = &problem->checks[k];

    if (check->rule->strength == strength && !check->related)
      g_array_append_vals(probes, &(HrProbe){check, .daily = hr_check_is_daily(check)}, 1);
  }
  for (int t = 0; t < problem->n_tracks; t++) {
    for (int i = 0; i < problem->tracks[t].n_charges; i++) {
      const HrCharge *charge = &problem->tracks[t].charges[i];
      gboolean daily = hr_charge_is_daily(charge);

      if (charge->rule->strength != strength || charge->certain ||
          (daily && prices->folding->profile_of[t] != HR_NONE))
        continue;
      g_array_append_vals(probes, &(HrProbe){NULL, charge, t, daily}, 1);
      prices->probes_read_tracks = TRUE;
    }
  }
}

static void find_probes(HrPrices *prices)
{
  const HrProblem *problem = prices->problem;
  GArray *probes = g_array_new(FALSE, FALSE, sizeof(HrProbe));
  g_auto(HrLists) of_time = hr_lists_new(problem->n_classes);
  g_auto(HrLists) of_room = hr_lists_new(problem->n_classes);

  add_probes(prices, probes, HR_STRENGTH_MUST);
  add_probes(prices, probes, HR_STRENGTH_COUNT);
  prices->n_probes = (int)probes->len;
  prices->probes = (HrProbe *)g_array_free(probes, FALSE);
  g_ptr_array_add(prices->memory, prices->probes);

  for (int k = 0; k < prices->n_probes; k++) {
    HrProbe *probe = &prices->probes[k];
    HrIndices classes =
        probe->check != NULL ? probe->check->classes : problem->tracks[probe->track].classes;
    gboolean room = (rule_of(probe)->type->flags & HR_RULE_READS_ROOM) != 0;
    probe->slot = prices->n_slots;
    prices->n_slots += probe->daily ? problem->n_days : 1;
    for (int i = 0; i < classes.n; i++)
      hr_lists_add(room ? &of_room : &of_time, classes.at[i], k);
  }
  for (int c = 0; c < problem->n_classes; c++) {
    prices->classes[c].time_probes = keep(prices, hr_lists_get(&of_time, c));
    prices->classes[c].room_probes = keep(prices, hr_lists_get(&of_room, c));
  }
}

HrPrices *hr_prices_new(const HrProblem *problem)
{
  HrPrices *prices = g_new0(HrPrices, 1);
  gsize n_places = problem->n_rooms + 1;
  prices->problem = problem;
  prices->memory = g_ptr_array_new_with_free_func(g_free);
  prices->classes = allocate(prices, problem->n_classes * sizeof(HrClassPrices));
  prices->by_start = allocate(prices, sizeof(gint64) * problem->n_time_tables * problem->n_periods);
  prices->by_room = allocate(prices, sizeof(gint64) * problem->n_room_tables * n_places);
  prices->folding = allocate(prices, sizeof(HrFolding));
  *prices->folding = (HrFolding){g_array_new(FALSE, FALSE, sizeof(Profile)),
                                 allocate(prices, problem->n_tracks * sizeof(int)),
                                 count_week_entries(problem->term)};
  find_profiles(prices);
  find_probes(prices);
  for (int c = 0; c < problem->n_classes; c++) {
    const HrLesson *lesson = &problem->lessons[c];

    prices->classes[c].by_start = prices->by_start + lesson->time_table * problem->n_periods;
    prices->classes[c].by_room = prices->by_room + lesson->room_table * n_places + 1;
    find_runs(prices, c);
  }
  return prices;
}

void hr_prices_free(HrPrices *prices)
{
  g_array_unref(prices->folding->profiles);
  g_ptr_array_unref(prices->memory);
  g_free(prices);
}

/* factors are by objective, for a value. */
static double factor_of(const HrRule *rule, int halves, const double *factors)
{
  if (rule->strength == HR_STRENGTH_MUST)
    return NAN;
  return factors[rule->objective] * (double)rule->weight * halves / 2;
}

static void fold_day(const HrTerm *term, const HrTrack *track, int day, const double *factors,
                     gint64 *table)
{
  guint64 n_masks = HR_BIT(term->days[day].n_periods);

  memset(table, 0, n_masks * sizeof *table);
  for (int i = 0; i < track->n_charges; i++) {
    const HrCharge *charge = &track->charges[i];
    double factor = factor_of(charge->rule, charge->halves, factors);

    for (guint64 mask = 0; mask < n_masks && hr_charge_is_daily(charge); mask++)
      if ((mask & term->days[day].blocked) == 0)
        table[mask] += hr_price(factor, hr_charge_day(term, charge, day, mask));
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

static void price_tables(const HrProblem *problem, const gint64 *const *tables, int n_tables,
                         int n_entries, const double *factors, gint64 *out)
{
  for (int t = 0; t < n_tables; t++) {
    for (int i = 0; i < n_entries; i++, out++) {
      *out = 0;
      for (int k = 0; k < problem->n_objectives; k++)
        *out += hr_price(factors[k], tables[t][i * problem->n_objectives + k]);
    }
  }
}

static void find_cheapest_room(const HrLesson *lesson, HrClassPrices *class)
{
  gint64 dearest = G_MININT64;

  class->cheapest = G_MAXINT64;
  for (int i = lesson->roomless ? -1 : 0; i < lesson->rooms.n; i++) {
    gint64 price = class->by_room[i < 0 ? HR_NONE : lesson->rooms.at[i]];

    class->cheapest = MIN(class->cheapest, price);
    dearest = MAX(dearest, price);
  }
  class->picky = dearest > class->cheapest;
}

void hr_prices_set(HrPrices *prices, const double *weights)
{
  const HrProblem *problem = prices->problem;
  const HrTerm *term = problem->term;
  double factors[HR_MAX_OBJECTIVES] = {0};
  double top = 0;

  for (int r = 0; r < term->n_rules; r++)
    if (term->rules[r].strength == HR_STRENGTH_COUNT)
      top = MAX(top, weights[term->rules[r].objective] * (double)term->rules[r].weight * HR_ONE);
  prices->scale = top > 0 ? TOP_PRICE / top : 1;
  for (int k = 0; k < term->n_objectives; k++)
    factors[k] = prices->scale * (term->objectives[k].most ? -weights[k] : weights[k]);

  for (guint i = 0; i < prices->folding->profiles->len; i++)
    fold(term, &g_array_index(prices->folding->profiles, Profile, i), factors);
  price_tables(problem, problem->time_tables, problem->n_time_tables, problem->n_periods, factors,
               prices->by_start);
  price_tables(problem, problem->room_tables, problem->n_room_tables, problem->n_rooms + 1, factors,
               prices->by_room);
  for (int k = 0; k < prices->n_probes; k++) {
    HrProbe *probe = &prices->probes[k];

    probe->factor =
        factor_of(rule_of(probe),
                  probe->check != NULL ? probe->check->halves : probe->charge->halves, factors);
  }
  for (int c = 0; c < problem->n_classes; c++)
    find_cheapest_room(&problem->lessons[c], &prices->classes[c]);
}

gint64 hr_prices_of_empty_week(const HrPrices *prices)
{
  gint64 sum = 0;

  for (int t = 0; t < prices->problem->n_tracks; t++) {
    int profile = prices->folding->profile_of[t];

    for (int d = 0; d < prices->problem->n_days && profile != HR_NONE; d++)
      sum += g_array_index(prices->folding->profiles, Profile, profile).tables[d][0];
  }
  return sum;
}
