#include "engine/annealer.h"

#include "engine/ledger.h"
#include "engine/tune.h"

#include <stdio.h>
#include <string.h>

#define BURST 32           /* moves of one kind in a row, which the processor predicts better */
#define REVIEW_BURSTS 2048 /* between two reviews of the mix */
#define PROPOSAL_WORK 6
#define MENU_SIZE 256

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
  kinds[HR_MOVE_SWAP].useful = problem->n_rooms > 0;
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
      shares[k] = (pow(yield, TUNE("A_POW", 1)) + TUNE("A_FLOOR", 0.03)) * (kind->steps + 1) /
                  (kind->work + PROPOSAL_WORK);
    sum += shares[k];
    *kind = (Kind){kind->useful, kind->steps * 0.9, kind->work * 0.9, kind->gain * 0.9};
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
  fprintf(stderr, "\n");
}

HrAnnealer *hr_annealer_new(const HrProblem *problem, HrRandom random)
{
  HrAnnealer *annealer = g_new0(HrAnnealer, 1);

  annealer->random = random;
  annealer->best = g_new(HrPlace, problem->n_classes + 1);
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

static void burst(HrAnnealer *annealer, HrMoveKind which, int steps, double heat, HrUphill *uphill)
{
  HrLedger *ledger = &annealer->ledger;
  HrMove *move = &annealer->move;
  Kind *kind = &annealer->kinds[which];
  double neutral = TUNE("A_NEUTRAL", 0.1);
  double sizes = TUNE("A_SIZE", 1);

  ledger->work = (gint64)PROPOSAL_WORK * steps;
  for (int i = 0; i < steps; i++) {
    gboolean found = hr_mover_propose(&annealer->mover, which, move);
    gint64 rise = 0;

    ledger->work += (gint64)PROPOSAL_WORK * move->n;
    if (!found)
      continue;

    gint64 allowance = (gint64)(heat * draw_exponential(&annealer->random));
    gboolean taken = hr_ledger_try(ledger, move, allowance, &rise);

    if (rise > 0 && rise < HR_BROKEN / 2) {
      uphill->tried++;
      uphill->tried_rise += (double)rise;
      uphill->taken += taken;
      uphill->taken_rise += taken ? (double)rise : 0;
    }
    if (!taken)
      continue;
    kind->gain += rise != 0 ? 1 + sizes * (MIN(move->n, 4) - 1) : neutral;
    if (ledger->total < annealer->best_total)
      keep_best(annealer);
  }
  kind->steps += steps;
  kind->work += (double)ledger->work;
}

void hr_annealer_walk(HrAnnealer *annealer, int steps, double temperature, HrUphill *uphill)
{
  double scale = annealer->ledger.prices->scale;
  double heat = MIN(temperature * scale, HR_BROKEN / 128.0);
  HrUphill walked = {0};

  for (; steps > 0; steps -= BURST) {
    burst(annealer, annealer->menu[hr_random_below(&annealer->random, MENU_SIZE)],
          MIN(steps, BURST), heat, &walked);
    if (++annealer->bursts == REVIEW_BURSTS) {
      annealer->bursts = 0;
      review_mix(annealer);
    }
  }
  uphill->tried += walked.tried;
  uphill->taken += walked.taken;
  uphill->tried_rise += walked.tried_rise / scale;
  uphill->taken_rise += walked.taken_rise / scale;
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
