#include "engine/evaluate/weighted-cost.h"

#include "engine/evaluate/amount.h"

#include <string.h>

/* Rough costs, in look-ups of a table. */
#define PROBE_WORK 8
#define SEATING_WORK 16

#define HOPELESS (HR_BROKEN / 2) /* a rise at which a trial can stop */

void hr_ledger_init(HrLedger *ledger, const HrProblem *problem, HrRandom *random)
{
  HrPrices *prices = hr_prices_new(problem);

  *ledger = (HrLedger){
      .problem = problem,
      .board = hr_board_new(problem),
      .prices = prices,
      .masks = g_new0(guint64, (gsize)problem->n_days * problem->n_tracks + 1),
      .slot_prices = g_new0(gint64, prices->n_slots + 1),
      .slot_trials = g_new0(guint64, prices->n_slots + 1),
      .quotes = g_new(HrQuote, prices->n_slots + 1),
      .scratch = g_new(int, problem->n_classes + 1),
  };
  hr_seating_init(&ledger->seating, ledger->board, prices, random);
}

void hr_ledger_clear(HrLedger *ledger)
{
  hr_seating_clear(&ledger->seating);
  hr_board_free(ledger->board);
  hr_prices_free(ledger->prices);
  g_free(ledger->masks);
  g_free(ledger->slot_prices);
  g_free(ledger->slot_trials);
  g_free(ledger->quotes);
  g_free(ledger->scratch);
}

static inline guint64 *masks_of(const HrLedger *ledger, int day)
{
  return ledger->masks + day * ledger->problem->n_tracks;
}

static gint64 price_probe(const HrLedger *ledger, const HrProbe *probe, int day)
{
  const HrProblem *problem = ledger->problem;
  guint64 week[HR_MAX_DAYS];

  if (probe->check != NULL)
    return hr_price(probe->factor, hr_check_amount(problem, probe->check, ledger->board->places,
                                                   day, ledger->scratch));
  if (probe->daily)
    return hr_price(probe->factor, hr_charge_day(problem->term, probe->charge, day,
                                                 masks_of(ledger, day)[probe->track]));
  for (int d = 0; d < problem->n_days; d++)
    week[d] = masks_of(ledger, d)[probe->track];
  return hr_price(probe->factor, hr_charge_week(problem->term, probe->charge, week));
}

/* The change in the tables of a run when these bits flip on one day. */
static inline gint64 price_flip(const HrTrackGroup *run, const gint64 *table, guint64 *masks,
                                guint64 bits, gboolean write)
{
  gint64 rise = 0;

  for (int i = 0; i < run->tracks.n; i++) {
    guint64 mask = masks[run->tracks.at[i]];

    rise += table[mask ^ bits] - table[mask];
    if (write)
      masks[run->tracks.at[i]] = mask ^ bits;
  }
  return rise;
}

static inline gint64 price_two_flips(const HrLedger *ledger, const HrTrackGroup *run,
                                     const HrPeriod *a, const HrPeriod *b, gboolean write)
{
  const gint64 *table_a = run->tables[a->day];
  const gint64 *table_b = run->tables[b->day];
  guint64 *masks_a = masks_of(ledger, a->day);
  guint64 *masks_b = masks_of(ledger, b->day);
  guint64 bits_a = run->footprint << a->index;
  guint64 bits_b = run->footprint << b->index;
  gint64 rise = 0;

  if (a->day == b->day)
    return price_flip(run, table_a, masks_a, bits_a ^ bits_b, write);
  for (const int *track = run->tracks.at, *end = track + run->tracks.n; track < end; track++) {
    guint64 mask_a = masks_a[*track];
    guint64 mask_b = masks_b[*track];

    rise += table_a[mask_a ^ bits_a] - table_a[mask_a] + table_b[mask_b ^ bits_b] - table_b[mask_b];
    if (write) {
      masks_a[*track] = mask_a ^ bits_a;
      masks_b[*track] = mask_b ^ bits_b;
    }
  }
  return rise;
}

static inline void flip_run(HrLedger *ledger, const HrTrackGroup *run, const HrPeriod *a,
                            const HrPeriod *b)
{
  guint64 *masks_a = masks_of(ledger, a->day);
  guint64 *masks_b = masks_of(ledger, b->day);
  guint64 bits_a = run->footprint << a->index;
  guint64 bits_b = run->footprint << b->index;

  for (const int *track = run->tracks.at, *end = track + run->tracks.n; track < end; track++) {
    masks_a[*track] ^= bits_a;
    masks_b[*track] ^= bits_b;
  }
}

/* Enters a class in its tracks, or takes it out. The price of its start is left to the caller. */
static gint64 price_one_end(HrLedger *ledger, int c, int start, gboolean write)
{
  const HrClassPrices *prices = &ledger->prices->classes[c];
  const HrPeriod *period = &ledger->problem->term->periods[start];
  guint64 *masks = masks_of(ledger, period->day);
  gint64 rise = 0;

  for (const HrTrackGroup *run = prices->runs; run < prices->runs + prices->n_runs; run++) {
    guint64 bits = run->footprint << period->index;

    ledger->work += run->tracks.n / 2 + 2;
    if (run->tables != NULL && write)
      rise += price_flip(run, run->tables[period->day], masks, bits, TRUE);
    else if (run->tables != NULL)
      rise += price_flip(run, run->tables[period->day], masks, bits, FALSE);
    else
      for (int i = 0; write && i < run->tracks.n; i++)
        masks[run->tracks.at[i]] ^= bits;
  }
  return rise;
}

static inline gboolean has_one_end(const HrClassMove *change)
{
  return change->from.start == HR_NONE || change->to.start == HR_NONE;
}

static gint64 price_entry_or_exit(HrLedger *ledger, const HrClassMove *change, gboolean write)
{
  int start = MAX(change->from.start, change->to.start);
  gint64 price = ledger->prices->classes[change->class_index].by_start[start];

  return price_one_end(ledger, change->class_index, start, write) +
         (change->to.start == HR_NONE ? -price : price);
}

static void flip_tracks(HrLedger *ledger, const HrClassMove *change)
{
  const HrPeriod *periods = ledger->problem->term->periods;
  const HrClassPrices *prices = &ledger->prices->classes[change->class_index];
  if (has_one_end(change)) {
    price_entry_or_exit(ledger, change, TRUE);
    return;
  }
  for (int r = 0; r < prices->n_runs; r++)
    flip_run(ledger, &prices->runs[r], &periods[change->from.start], &periods[change->to.start]);
}

/* Halfway through a move a mask may mean nothing, but the differences still add up. */
static inline gint64 price_tracks(HrLedger *ledger, const HrClassMove *change, gboolean write)
{
  if (has_one_end(change))
    return price_entry_or_exit(ledger, change, write);

  const HrPeriod *from = &ledger->problem->term->periods[change->from.start];
  const HrPeriod *to = &ledger->problem->term->periods[change->to.start];
  const HrClassPrices *prices = &ledger->prices->classes[change->class_index];
  gint64 rise = prices->by_start[change->to.start] - prices->by_start[change->from.start];

  for (const HrTrackGroup *run = prices->runs; run < prices->runs + prices->n_runs; run++) {
    ledger->work += run->tracks.n + 2;
    if (run->tables != NULL)
      rise += price_two_flips(ledger, run, from, to, write);
    else if (write)
      flip_run(ledger, run, from, to);
  }
  return rise;
}

static inline gint64 quote(HrLedger *ledger, const HrProbe *probe, int day)
{
  int slot = probe->slot + MAX(day, 0);

  if (ledger->slot_trials[slot] == ledger->trial)
    return 0;
  ledger->slot_trials[slot] = ledger->trial;
  ledger->work += PROBE_WORK;

  gint64 price = price_probe(ledger, probe, day);

  ledger->quotes[ledger->n_quotes++] = (HrQuote){slot, price};
  return price - ledger->slot_prices[slot];
}

static gint64 add_probes(HrLedger *ledger, const HrClassMove *change, HrIndices probes, gint64 rise)
{
  const HrPeriod *periods = ledger->problem->term->periods;

  for (int i = 0; i < probes.n && rise < HOPELESS; i++) {
    const HrProbe *probe = &ledger->prices->probes[probes.at[i]];
    if (!probe->daily)
      rise += quote(ledger, probe, HR_NONE);
    if (probe->daily && change->to.start != HR_NONE)
      rise += quote(ledger, probe, periods[change->to.start].day);
    if (probe->daily && change->from.start != HR_NONE)
      rise += quote(ledger, probe, periods[change->from.start].day);
  }
  return rise;
}

static inline gint64 room_price(const HrClassPrices *prices, HrPlace place)
{
  return place.start != HR_NONE ? prices->by_room[place.room] : 0;
}

/* The most that other rooms could save on these classes. */
static gint64 room_slack(const HrLedger *ledger, const HrMove *move)
{
  const HrPeriod *periods = ledger->problem->term->periods;
  gint64 slack = 0;

  for (const HrClassMove *change = move->changes; change < move->changes + move->n; change++) {
    const HrClassPrices *prices = &ledger->prices->classes[change->class_index];

    slack +=
        room_price(prices, change->from) - (change->to.start != HR_NONE ? prices->cheapest : 0);
    for (int i = 0; i < prices->room_probes.n; i++) {
      const HrProbe *probe = &ledger->prices->probes[prices->room_probes.at[i]];
      int day = probe->daily ? periods[MAX(change->from.start, 0)].day : 0;

      slack += ABS(ledger->slot_prices[probe->slot + day]);
    }
  }
  return slack;
}

static gint64 add_rooms(HrLedger *ledger, HrMove *move, gint64 rise)
{
  ledger->work += SEATING_WORK * move->n;
  if (!hr_seating_find(&ledger->seating, move))
    return HR_BROKEN;
  for (int i = 0; i < move->n && rise < HOPELESS; i++) {
    const HrClassMove *change = &move->changes[i];
    const HrClassPrices *prices = &ledger->prices->classes[change->class_index];

    rise += room_price(prices, ledger->board->places[change->class_index]) -
            room_price(prices, change->from);
    rise = add_probes(ledger, change, prices->room_probes, rise);
  }
  return rise;
}

static void commit(HrLedger *ledger, const HrMove *move, int n_timed, int n_flipped, gint64 rise)
{
  for (int i = 0; i < n_timed; i++) {
    const HrClassMove *change = &move->changes[i];

    hr_board_flip_time(ledger->board, change->class_index, change->from.start);
    hr_board_flip_time(ledger->board, change->class_index, change->to.start);
    if (i >= n_flipped)
      flip_tracks(ledger, change);
  }
  for (int i = 0; i < ledger->n_quotes; i++)
    ledger->slot_prices[ledger->quotes[i].slot] = ledger->quotes[i].price;
  ledger->total += rise;
}

static gint64 price_times(HrLedger *ledger, const HrMove *move, int n_timed, int n_flipped)
{
  gint64 rise = 0;

  for (int i = 0; i < n_flipped; i++)
    rise += price_tracks(ledger, &move->changes[i], TRUE);
  if (n_flipped < n_timed)
    rise += price_tracks(ledger, &move->changes[n_flipped], FALSE);
  for (int i = 0; i < n_timed && rise < HOPELESS; i++) {
    const HrClassMove *change = &move->changes[i];

    rise =
        add_probes(ledger, change, ledger->prices->classes[change->class_index].time_probes, rise);
  }
  return rise;
}

gboolean hr_ledger_try(HrLedger *ledger, HrMove *move, gint64 allowance, gint64 *rise)
{
  HrPlace *places = ledger->board->places;
  /* A move changes the starts of all its classes or of none. */
  int n_timed = move->changes[0].from.start != move->changes[0].to.start ? move->n : 0;
  int n_flipped = 0;

  *rise = HR_BROKEN;
  for (int i = 0; i < n_timed; i++)
    places[move->changes[i].class_index].start = move->changes[i].to.start;

  if (hr_move_keeps_order(move, ledger->board)) {
    /* Most moves are refused, so the last class is priced without touching the masks. */
    n_flipped = ledger->prices->probes_read_tracks ? n_timed : MAX(n_timed - 1, 0);
    ledger->trial++;
    ledger->n_quotes = 0;
    *rise = price_times(ledger, move, n_timed, n_flipped);
  }
  if (*rise < HOPELESS && (*rise <= allowance || *rise - room_slack(ledger, move) <= allowance)) {
    *rise = add_rooms(ledger, move, *rise);
    if (*rise <= allowance) {
      commit(ledger, move, n_timed, n_flipped, *rise);
      return TRUE;
    }
    hr_seating_undo(&ledger->seating, move);
  }

  for (int i = 0; i < n_flipped; i++)
    flip_tracks(ledger, &move->changes[i]);
  for (int i = 0; i < n_timed; i++)
    places[move->changes[i].class_index].start = move->changes[i].from.start;
  return FALSE;
}

static gint64 enter_class(HrLedger *ledger, int c)
{
  HrClassMove entry = {c, {HR_NONE, HR_NONE}, ledger->board->places[c]};

  if (entry.to.start == HR_NONE)
    return 0;
  return room_price(&ledger->prices->classes[c], entry.to) +
         price_entry_or_exit(ledger, &entry, TRUE);
}

void hr_ledger_load(HrLedger *ledger, const HrPlace *places, const double *weights)
{
  const HrProblem *problem = ledger->problem;

  if (weights != NULL)
    hr_prices_set(ledger->prices, weights);
  if (places != NULL) {
    hr_board_empty(ledger->board);
    for (int c = 0; c < problem->n_classes; c++)
      hr_board_move(ledger->board, c, places[c]);
  }

  memset(ledger->masks, 0, sizeof(guint64) * problem->n_days * problem->n_tracks);
  ledger->total = hr_prices_of_empty_week(ledger->prices);
  for (int c = 0; c < problem->n_classes; c++)
    ledger->total += enter_class(ledger, c);
  for (int k = 0; k < ledger->prices->n_probes; k++) {
    const HrProbe *probe = &ledger->prices->probes[k];

    for (int d = 0; d < (probe->daily ? problem->n_days : 1); d++) {
      ledger->slot_prices[probe->slot + d] = price_probe(ledger, probe, probe->daily ? d : HR_NONE);
      ledger->total += ledger->slot_prices[probe->slot + d];
    }
  }
}
