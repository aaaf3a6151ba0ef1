#include "engine/annealer.h"

#include "engine/ledger.h"
#include "engine/tune.h"

#include <stdio.h>
#include <string.h>

#define BURST 32          /* moves of one kind in a row, which the processor predicts better */
#define REVIEW_BURSTS 512 /* between two reviews of the mix */
#define PROPOSAL_WORK 6
#define MENU_SIZE 256
#define SMALLEST_RISE 64 /* less is only the rounding of prices */
#define N_BINS (48 * 8)  /* eight to a doubling */

typedef struct {
  gboolean useful;
  double steps;
  double work;
  double gain;
} Kind;

struct _HrAnnealer {
  HrRandom random;
  HrLedger ledger;
  HrMover mover;
  HrMove move;
  Kind kinds[HR_N_MOVE_KINDS];
  guint8 menu[MENU_SIZE]; /* kinds, each as often as it should be drawn */
  int bursts;
  HrPlace *best;
  gint64 best_total;
  gboolean best_is_new;
  gint64 rises[N_BINS];
  double looseness;
  double fee;
  double *grudges;
};

static gboolean has_sessions(const HrTerm *term)
{
  for (int p = 1; p < term->n_periods; p++)
    if (term->periods[p].index > 0 && term->periods[p].session != term->periods[p - 1].session)
      return TRUE;
  return FALSE;
}

static void find_useful_kinds(HrAnnealer *annealer)
{
  const HrProblem *problem = annealer->ledger.problem;
  Kind *kinds = annealer->kinds;

  kinds[HR_MOVE_SHORT].useful = kinds[HR_MOVE_CHAIN].useful = kinds[HR_MOVE_DAYS].useful = TRUE;
  kinds[HR_MOVE_TRADE].useful = kinds[HR_MOVE_RELAY].useful = TRUE;

  kinds[HR_MOVE_SWAP].useful = problem->n_rooms > 0;
  kinds[HR_MOVE_COHORT].useful = TRUE;
  kinds[HR_MOVE_SESSIONS].useful = has_sessions(problem->term);
  for (int c = 0; c < problem->n_classes; c++) {
    gboolean tied = annealer->ledger.prices->classes[c].room_probes.n > 0;

    kinds[HR_MOVE_PAST].useful |= problem->lessons[c].length > 1;
    kinds[HR_MOVE_SAME_ROOMS].useful |= tied;
    kinds[HR_MOVE_ROOMS].useful |= tied;
    kinds[HR_MOVE_ROOM].useful |= tied || problem->lessons[c].room_table != 0;
    kinds[HR_MOVE_HOME].useful |= problem->term->classes[c].baseline.start != HR_NONE;
  }
  for (int k = 0; k < HR_N_MOVE_KINDS; k++)
    if ((int)TUNE("A_OFF", 0) >> k & 1)
      kinds[k].useful = FALSE;
}

/* Each kind gets a share of the work that grows with its gain for the work it has had. */
static void review_mix(HrAnnealer *annealer)
{
  double shares[HR_N_MOVE_KINDS] = {0};
  double best_yield = 0;
  double sum = 0;

  for (Kind *kind = annealer->kinds; kind < annealer->kinds + HR_N_MOVE_KINDS; kind++)
    best_yield = MAX(best_yield, kind->gain / (kind->work + 1));
  for (int k = 0; k < HR_N_MOVE_KINDS; k++) {
    Kind *kind = &annealer->kinds[k];
    double yield = best_yield > 0 ? kind->gain / (kind->work + 1) / best_yield : 1;

    if (kind->useful)
      shares[k] = (pow(yield, TUNE("A_POW", 0.7)) + TUNE("A_FLOOR", 0.03)) * (kind->steps + 1) /
                  (kind->work + PROPOSAL_WORK);
    sum += shares[k];
    *kind = (Kind){kind->useful, kind->steps * 0.97, kind->work * 0.97, kind->gain * 0.97};
  }

  double reached = 0;

  for (int k = 0, at = 0; k < HR_N_MOVE_KINDS; k++) {
    reached += shares[k];
    /* The offset lets a kind with a tiny share have its turn now and then. */
    while (at < MENU_SIZE && at + hr_random_unit(&annealer->random) < reached / sum * MENU_SIZE)
      annealer->menu[at++] = k;
  }
}

void hr_annealer_debug(HrAnnealer *annealer);
void hr_annealer_debug(HrAnnealer *annealer)
{
  double w = 0;
  for (int k = 0; k < HR_N_MOVE_KINDS; k++)
    w += annealer->kinds[k].work;
  for (int k = 0; k < HR_N_MOVE_KINDS; k++)
    if (annealer->kinds[k].useful)
      fprintf(stderr, " %d:%.0f%%/%.2g", k, 100 * annealer->kinds[k].work / w,
              1000 * annealer->kinds[k].gain / (1 + annealer->kinds[k].work));
  fprintf(stderr, " loose %d fee %.2f\n", annealer->mover.n_loose,
          annealer->fee / annealer->ledger.prices->scale / HR_VALUE_ONE);
}

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random)
{
  HrAnnealer *annealer = g_new0(HrAnnealer, 1);

  annealer->random = random;
  annealer->best = g_new(HrPlace, problem->n_classes + 1);
  annealer->grudges = g_new0(double, problem->n_classes + 1);
  annealer->fee = 1;
  hr_ledger_init(&annealer->ledger, problem, &annealer->random);
  hr_mover_init(&annealer->mover, annealer->ledger.board, &annealer->random);
  find_useful_kinds(annealer);
  review_mix(annealer);
  return annealer;
}

void hr_annealer_free(HrAnnealer *annealer)
{
  hr_mover_clear(&annealer->mover);
  hr_ledger_clear(&annealer->ledger);
  g_free(annealer->best);
  g_free(annealer->grudges);
  g_free(annealer);
}

static void keep_best(HrAnnealer *annealer)
{
  annealer->best_total = annealer->ledger.total;
  annealer->best_is_new = TRUE;
  memcpy(annealer->best, annealer->ledger.board->places,
         annealer->ledger.problem->n_classes * sizeof(HrPlace));
}

void hr_annealer_load(HrAnnealer *annealer, const HrPlace *places, const double *weights)
{
  hr_ledger_load(&annealer->ledger, places, weights);
  hr_mover_reset(&annealer->mover);
  annealer->fee = 1;
  keep_best(annealer);
}

/* Minus the logarithm of a uniform number, to within 0.03, read off the bits of a float. */
static inline double draw_exponential(HrRandom *random)
{
  union {
    float real;
    gint32 bits;
  } number = {(float)(gint32)(hr_random_bits(random) >> 33 | 1)};

  return ((127 + 31) * 0x1p23 - number.bits) * (G_LN2 * 0x1p-23);
}

static inline double fee_of(const HrAnnealer *annealer, int c)
{
  return annealer->fee * (1 + annealer->grudges[c]) *
         (1 + TUNE("L_TRACKS", 1) * annealer->ledger.problem->lessons[c].tracks.n);
}

/* What the move pays for the class that it leaves loose, less what it is paid for one it places. */
static inline gint64 charge_for_loose(const HrAnnealer *annealer, const HrMove *move)
{
  double fees = 0;

  for (const HrChange *change = move->changes; change < move->changes + move->n; change++) {
    if (change->to.start == HR_NONE)
      fees += fee_of(annealer, change->class_index);
    if (change->from.start == HR_NONE)
      fees -= fee_of(annealer, change->class_index);
  }
  return (gint64)CLAMP(fees, -HR_BROKEN / 8.0, HR_BROKEN / 8.0);
}

static void adjust_fees(HrAnnealer *annealer, double heat)
{
  const HrMover *mover = &annealer->mover;
  double gain = TUNE("L_GAIN", 0.002);
  int n = annealer->ledger.problem->n_classes;

  if (annealer->fee == 1)
    annealer->fee =
        heat * annealer->ledger.problem->n_classes /
        (annealer->ledger.problem->n_classes + 0.1 * annealer->ledger.problem->n_tracks * 10);
  if (TUNE("L_FEE", 0) > 0)
    annealer->fee = TUNE("L_FEE", 0) * HR_VALUE_ONE * annealer->ledger.prices->scale;
  else if (mover->n_loose > 0 || annealer->looseness > 0)
    annealer->fee *=
        1 + TUNE("L_RATE", 0.02) *
                CLAMP((mover->n_loose - annealer->looseness) / (annealer->looseness + 1), -1, 1);
  for (int i = 0; i < mover->n_loose; i++)
    annealer->grudges[mover->loose[i]] += gain;
  for (int c = 0; c < n; c++)
    annealer->grudges[c] *= 1 - TUNE("L_FADE", 0.0005);
}

void hr_annealer_loosen(HrAnnealer *annealer, double classes)
{
  annealer->looseness = annealer->ledger.prices->n_probes == 0 ? classes : 0;
}

gboolean hr_annealer_is_complete(const HrAnnealer *annealer)
{
  return annealer->mover.n_loose == 0;
}

static inline void count_rise(HrAnnealer *annealer, gint64 rise)
{
  union {
    float real;
    gint32 bits;
  } number = {(float)rise};

  annealer->rises[(number.bits >> 20) - 127 * 8]++;
}

static double rise_of_bin(const HrAnnealer *annealer, int bin)
{
  return ldexp(1 + (bin % 8 + 0.5) / 8, bin / 8) / annealer->ledger.prices->scale;
}

double hr_annealer_rise_quantile(const HrAnnealer *annealer, double share, double above)
{
  int bin = N_BINS;
  gint64 sum = 0;

  while (bin > 0 && rise_of_bin(annealer, bin - 1) > above)
    sum += annealer->rises[--bin];
  for (gint64 below = 0; sum > 0 && bin < N_BINS; bin++) {
    below += annealer->rises[bin];
    if ((double)below > share * (double)sum)
      return rise_of_bin(annealer, bin);
  }
  return 0;
}

void hr_annealer_reset_rises(HrAnnealer *annealer)
{
  memset(annealer->rises, 0, sizeof annealer->rises);
}

static inline void accept(HrAnnealer *annealer)
{
  hr_mover_follow(&annealer->mover, &annealer->move);
  if (annealer->ledger.total < annealer->best_total && annealer->mover.n_loose == 0)
    keep_best(annealer);
}

static void loose_burst(HrAnnealer *annealer, int steps, double heat)
{
  HrMover *mover = &annealer->mover;
  HrMove *move = &annealer->move;
  double pushes = annealer->looseness > 0 ? TUNE("L_PUSH", 0.3) : 0;
  gint64 rise = 0;

  for (int i = 0; i < steps; i++) {
    gboolean push = hr_random_unit(&annealer->random) *
                        (mover->n_loose * (1 - pushes) + pushes * (annealer->looseness + 1)) <
                    pushes * (annealer->looseness + 1);

    hr_screen_refresh(&mover->screen);
    if (hr_mover_propose(mover, push ? HR_MOVE_PUSH : HR_MOVE_ENTER, move) &&
        hr_ledger_try(&annealer->ledger, move,
                      (gint64)(heat * draw_exponential(&annealer->random)) -
                          charge_for_loose(annealer, move),
                      &rise))
      accept(annealer);
  }
}

static void burst(HrAnnealer *annealer, HrMoveKind which, int steps, double heat)
{
  HrLedger *ledger = &annealer->ledger;
  HrMove *move = &annealer->move;
  Kind *kind = &annealer->kinds[which];
  double neutral = TUNE("A_NEUTRAL", 0.01);
  double sizes = TUNE("A_SIZE", 1);
  gboolean rooms = which == HR_MOVE_ROOM || which == HR_MOVE_ROOMS;
  double worth = rooms                       ? TUNE("A_ROOMS", 0.15)
                 : which == HR_MOVE_PAST     ? TUNE("A_PAST", 0.3)
                 : which == HR_MOVE_SESSIONS ? TUNE("A_SESS", 3)
                                             : 1;

  ledger->work = (gint64)PROPOSAL_WORK * steps;
  annealer->mover.work = which >= HR_MOVE_TRADE ? hr_screen_refresh(&annealer->mover.screen) : 0;
  for (int i = 0; i < steps; i++) {
    gboolean found = hr_mover_propose(&annealer->mover, which, move);
    gint64 rise = 0;

    ledger->work += (gint64)PROPOSAL_WORK * move->n;
    if (!found)
      continue;
    if (hr_ledger_try(ledger, move, (gint64)(heat * draw_exponential(&annealer->random)), &rise)) {
      double stir = MIN((double)ABS(rise) / (heat + 1), 3) / 3;

      kind->gain += worth * (stir + neutral) * (1 + sizes * (MIN(move->n, 6) - 1));
      accept(annealer);
    }
    if (rise > SMALLEST_RISE && rise < HR_BROKEN / 2 && move->n <= 2 && !rooms)
      count_rise(annealer, rise);
  }
  kind->steps += steps;
  kind->work += (double)(ledger->work + annealer->mover.work);
}

void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature)
{
  double heat = MIN(temperature * annealer->ledger.prices->scale, HR_BROKEN / 128.0);
  gboolean loose = annealer->looseness > 0 || annealer->mover.n_loose > 0;

  for (; steps > 0; steps -= BURST) {
    if (loose && hr_random_unit(&annealer->random) < TUNE("L_SHARE", 0.5)) {
      loose_burst(annealer, MIN(steps, BURST), heat);
      continue;
    }
    burst(annealer, annealer->menu[hr_random_below(&annealer->random, MENU_SIZE)],
          MIN(steps, BURST), heat);
    if (++annealer->bursts == REVIEW_BURSTS) {
      annealer->bursts = 0;
      review_mix(annealer);
    }
  }
  if (loose)
    adjust_fees(annealer, heat);
}

const HrPlace *hr_annealer_places(const HrAnnealer *annealer)
{
  return annealer->ledger.board->places;
}

double hr_annealer_cost(const HrAnnealer *annealer)
{
  return (double)annealer->ledger.total / annealer->ledger.prices->scale;
}

const HrPlace *hr_annealer_take_best(HrAnnealer *annealer)
{
  gboolean is_new = annealer->best_is_new;

  annealer->best_is_new = FALSE;
  return is_new ? annealer->best : NULL;
}
