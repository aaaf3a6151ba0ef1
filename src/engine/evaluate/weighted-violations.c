#include "engine/evaluate/weighted-violations.h"

#include "engine/evaluate/amount.h"

#define PERIOD_SHARE 0.7 /* what each period after the first adds to a day too many */

static inline void set_logged(HrBreaches *breaches, gint64 *at, gint64 value)
{
  breaches->undos[breaches->n_undos++] = (HrUndo){at, *at};
  *at = value;
}

static inline gint64 amount_of(HrBreaches *breaches, const HrGuard *guard, int day)
{
  const HrProblem *problem = breaches->problem;

  if (guard->check != NULL)
    return hr_check_amount(problem, guard->check, breaches->board->places, day, breaches->scratch);
  if (day == HR_NONE)
    return hr_charge_week(problem->term, guard->charge, guard->masks);

  gint64 amount = hr_charge_day(problem->term, guard->charge, day, guard->masks[day]);

  /* A day can be mended by emptying it, too. */
  if (amount > HR_ONE && guard->masks[day] != 0)
    return MIN(amount, __builtin_popcountll(guard->masks[day]) * HR_ONE);
  return amount;
}

/* A day too many counts the same however full it is, which shows no way to be rid of it. The
 * periods on the lightest days do. */
static gint64 weigh_days(const HrBreaches *breaches, const HrGuard *guard, gint64 amount)
{
  gboolean at_times = (guard->rule->type->flags & HR_RULE_TAKES_TIMES) != 0;
  int loads[HR_MAX_DAYS];
  int n = 0;
  int periods = 0;

  for (int d = 0; d < breaches->problem->n_days; d++) {
    loads[n] = __builtin_popcountll(guard->masks[d] & (at_times ? guard->rule->times[d] : ~0ULL));
    n += loads[n] > 0;
  }
  for (gint64 left = amount; left > 0 && n > 0; left -= HR_ONE) {
    int lightest = 0;

    for (int i = 1; i < n; i++)
      lightest = loads[i] < loads[lightest] ? i : lightest;
    periods += loads[lightest];
    loads[lightest] = loads[--n];
  }
  return amount + (gint64)(PERIOD_SHARE * (double)(periods * HR_ONE - amount));
}

static gint64 measure(HrBreaches *breaches, HrGuard *guard)
{
  gint64 amount = guard->amounts != NULL ? guard->sum : amount_of(breaches, guard, HR_NONE);

  for (guint64 days = guard->amounts != NULL ? breaches->days : 0; days != 0;) {
    int day = hr_bits_pop(&days);
    gint64 on_day = amount_of(breaches, guard, day);

    if (on_day != guard->amounts[day]) {
      amount += on_day - guard->amounts[day];
      set_logged(breaches, &guard->amounts[day], on_day);
      set_logged(breaches, &guard->sum, amount);
    }
  }
  if (amount == 0)
    return 0;
  if (guard->rule->type->shape == HR_SHAPE_MAX_DAYS && guard->check == NULL)
    return weigh_days(breaches, guard, amount);
  return amount;
}

/* Brings a guard up to date, and returns the rise in its cost. */
static inline double review(HrBreaches *breaches, int index)
{
  HrGuard *guard = &breaches->guards[index];
  gint64 was = guard->excess;
  gint64 excess = measure(breaches, guard);

  guard->trial = breaches->trial;
  if (excess == was)
    return 0;
  set_logged(breaches, &guard->excess, excess);
  if (excess == 0 || was == 0)
    breaches->turned[breaches->n_turned++] = index;
  return guard->weight * (double)(excess - was) / HR_ONE;
}

static void note_turned(HrBreaches *breaches)
{
  for (int t = 0; t < breaches->n_turned; t++) {
    int index = breaches->turned[t];
    const HrGuard *guard = &breaches->guards[index];

    for (int i = 0; i < guard->classes.n; i++)
      breaches->blame[guard->classes.at[i]] += guard->excess > 0 ? 1 : -1;
    if (guard->excess > 0)
      breaches->broken[breaches->n_broken++] = index;
    for (int i = 0; guard->excess == 0 && i < breaches->n_broken; i++)
      if (breaches->broken[i] == index)
        breaches->broken[i] = breaches->broken[--breaches->n_broken];
  }
}

/* The rise in the cost of those guards of a move that were broken, or unless it is exact, the most
 * that it could fall by. */
static double add_broken(HrBreaches *breaches, const HrMove *move, GArray *const *lists,
                         gboolean exact)
{
  double rise = 0;

  for (const HrClassMove *change = move->changes; change < move->changes + move->n; change++) {
    const GArray *list = lists[change->class_index];

    for (guint i = 0; breaches->blame[change->class_index] > 0 && i < list->len; i++) {
      int index = g_array_index(list, int, i);
      const HrGuard *guard = &breaches->guards[index];

      if (guard->excess > 0 && guard->trial != breaches->trial)
        rise += exact ? review(breaches, index) : -guard->weight * (double)guard->excess / HR_ONE;
    }
  }
  return rise;
}

/* The other guards can only cost more, so this stops once nothing is left to spend. The guard that
 * stopped it moves up its list, to be asked sooner next time. */
static double spend_on_kept(HrBreaches *breaches, const HrMove *move, GArray *const *lists,
                            double left)
{
  for (int m = 0; m < move->n && left >= 0; m++) {
    const GArray *list = lists[move->changes[m].class_index];
    int *at = (int *)list->data;

    for (guint i = 0; i < list->len; i++) {
      int index = at[i];

      if (breaches->guards[index].trial == breaches->trial)
        continue;
      left -= review(breaches, index);
      if (left < 0) {
        at[i] = at[i / 2];
        at[i / 2] = index;
        break;
      }
    }
  }
  return left;
}

static void flip_masks(HrBreaches *breaches, int c, int start)
{
  const HrProblem *problem = breaches->problem;
  const HrLesson *lesson = &problem->lessons[c];

  if (start == HR_NONE)
    return;

  const HrPeriod *period = &problem->term->periods[start];

  breaches->days |= HR_BIT(period->day);
  for (int i = 0; i < lesson->tracks.n; i++) {
    int track = lesson->tracks.at[i];
    int length = problem->tracks[track].starts_only ? 1 : lesson->length;

    breaches->masks[track * problem->n_days + period->day] ^= hr_mask_first(length)
                                                              << period->index;
  }
}

/* Gives the first n classes of a move their new starts, or their old ones back. */
static void shift(HrBreaches *breaches, const HrMove *move, int n, gboolean back)
{
  for (const HrClassMove *change = move->changes; change < move->changes + n; change++) {
    breaches->board->places[change->class_index].start = (back ? change->from : change->to).start;
    flip_masks(breaches, change->class_index, change->from.start);
    flip_masks(breaches, change->class_index, change->to.start);
  }
}

static gboolean is_affordable(HrBreaches *breaches, HrMove *move, double left)
{
  if (move->changes[0].from.start != move->changes[0].to.start) {
    double hope = -add_broken(breaches, move, breaches->room_guards, FALSE);

    if (!hr_move_keeps_order(move, breaches->board))
      return FALSE;
    left -= add_broken(breaches, move, breaches->time_guards, TRUE);
    left = spend_on_kept(breaches, move, breaches->time_guards, left + hope);
    if (left < 0)
      return FALSE;
    left -= hope;
  }
  if (hr_seating_find(&breaches->seating, move)) {
    left -= add_broken(breaches, move, breaches->room_guards, TRUE);
    if (spend_on_kept(breaches, move, breaches->room_guards, left) >= 0)
      return TRUE;
  }
  hr_seating_undo(&breaches->seating, move);
  return FALSE;
}

gboolean hr_breaches_try(HrBreaches *breaches, HrMove *move, double allowance)
{
  int n = move->n;

  if (allowance < 0) {
    int blame = 0;

    for (int i = 0; i < n; i++)
      blame += breaches->blame[move->changes[i].class_index];
    if (blame == 0)
      return FALSE;
  }
  breaches->trial++;
  breaches->days = 0;
  breaches->n_undos = breaches->n_turned = 0;
  shift(breaches, move, n, FALSE);
  if (!is_affordable(breaches, move, allowance)) {
    shift(breaches, move, n, TRUE);
    while (breaches->n_undos-- > 0)
      *breaches->undos[breaches->n_undos].at = breaches->undos[breaches->n_undos].was;
    return FALSE;
  }
  for (const HrClassMove *change = move->changes; change < move->changes + n; change++) {
    hr_board_flip_time(breaches->board, change->class_index, change->from.start);
    hr_board_flip_time(breaches->board, change->class_index, change->to.start);
  }
  note_turned(breaches);
  return TRUE;
}

double hr_breaches_of_class(const HrBreaches *breaches, int class_index)
{
  const GArray *lists[] = {breaches->time_guards[class_index], breaches->room_guards[class_index]};
  double cost = 0;

  for (int l = 0; l < 2 && breaches->blame[class_index] > 0; l++) {
    for (guint i = 0; i < lists[l]->len; i++) {
      const HrGuard *guard = &breaches->guards[g_array_index(lists[l], int, i)];

      cost += guard->weight * (double)guard->excess / HR_ONE;
    }
  }
  return cost;
}

static void add_guard(HrBreaches *breaches, GArray *guards, HrGuard guard)
{
  const HrRuleType *type = guard.rule->type;
  GArray **lists =
      (type->flags & HR_RULE_READS_ROOM) ? breaches->room_guards : breaches->time_guards;
  int index = (int)guards->len;

  guard.weight = 1;
  if (type->unit == HR_UNIT_DAY)
    guard.amounts = g_new0(gint64, breaches->problem->n_days);
  g_array_append_val(guards, guard);
  for (int i = 0; i < guard.classes.n; i++)
    g_array_append_val(lists[guard.classes.at[i]], index);
}

static void find_guards(HrBreaches *breaches)
{
  const HrProblem *problem = breaches->problem;
  GArray *guards = g_array_new(FALSE, FALSE, sizeof(HrGuard));

  for (const HrCheck *check = problem->checks; check < problem->checks + problem->n_checks; check++)
    if (hr_check_needs_guard(check))
      add_guard(breaches, guards, (HrGuard){check->rule, check->classes, check});
  for (int t = 0; t < problem->n_tracks; t++) {
    const HrTrack *track = &problem->tracks[t];

    for (const HrCharge *charge = track->charges; charge < track->charges + track->n_charges;
         charge++)
      if (hr_charge_needs_guard(charge))
        add_guard(breaches, guards,
                  (HrGuard){charge->rule, track->classes, NULL, charge,
                            breaches->masks + t * problem->n_days});
  }
  breaches->n_guards = (int)guards->len;
  breaches->guards = (HrGuard *)g_array_free(guards, FALSE);
}

void hr_breaches_init(HrBreaches *breaches, const HrProblem *problem, const HrPlace *places,
                      HrRandom *random)
{
  *breaches = (HrBreaches){
      .problem = problem,
      .board = hr_board_new(problem),
      .prices = hr_prices_new(problem),
      .masks = g_new0(guint64, (gsize)problem->n_tracks * problem->n_days + 1),
      .time_guards = g_new(GArray *, problem->n_classes + 1),
      .room_guards = g_new(GArray *, problem->n_classes + 1),
      .blame = g_new0(int, problem->n_classes + 1),
      .scratch = g_new(int, problem->n_classes + 1),
  };
  hr_seating_init(&breaches->seating, breaches->board, breaches->prices, random);
  for (int c = 0; c < problem->n_classes; c++) {
    breaches->time_guards[c] = hr_ints_new();
    breaches->room_guards[c] = hr_ints_new();
    hr_board_move(breaches->board, c, places[c]);
    flip_masks(breaches, c, places[c].start);
  }
  find_guards(breaches);
  for (int c = 0; c < problem->n_classes; c++)
    breaches->seating.loose[c] = breaches->room_guards[c]->len == 0;
  breaches->broken = g_new(int, breaches->n_guards + 1);
  breaches->turned = g_new(int, breaches->n_guards + 1);
  breaches->undos = g_new(HrUndo, (gsize)breaches->n_guards * (2 * problem->n_days + 1) + 1);
  breaches->days = hr_mask_first(problem->n_days);
  for (int k = 0; k < breaches->n_guards; k++)
    review(breaches, k);
  note_turned(breaches);
}

void hr_breaches_clear(HrBreaches *breaches)
{
  for (int k = 0; k < breaches->n_guards; k++)
    g_free(breaches->guards[k].amounts);
  for (int c = 0; c < breaches->problem->n_classes; c++) {
    g_array_unref(breaches->time_guards[c]);
    g_array_unref(breaches->room_guards[c]);
  }
  hr_seating_clear(&breaches->seating);
  hr_prices_free(breaches->prices);
  hr_board_free(breaches->board);
  g_free(breaches->masks);
  g_free(breaches->guards);
  g_free(breaches->time_guards);
  g_free(breaches->room_guards);
  g_free(breaches->broken);
  g_free(breaches->blame);
  g_free(breaches->undos);
  g_free(breaches->turned);
  g_free(breaches->scratch);
}
