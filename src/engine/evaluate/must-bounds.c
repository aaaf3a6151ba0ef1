#include "engine/evaluate/must-bounds.h"

#include "engine/evaluate/amount.h"

/* Once it has a culprit, an inquiry looks at no more classes than this. */
#define MAX_SUSPECTS 48

/* What the musts on a track make of one day. */
typedef struct {
  guint64 mask; /* that the two below were computed for */
  gint64 broken;
  gint64 needed; /* periods that must still be added, in HR_ONE parts */
} Verdict;

/* A track or a check with a must. */
typedef struct {
  HrIndices classes;
  const HrCheck *check; /* or NULL for a track */
  const HrTrack *track;
  int spare; /* periods not yet placed */
  guint64 *masks;
  Verdict *verdicts;
} Guard;

struct _HrMusts {
  HrBoard *board;
  const HrProblem *problem;
  const HrTerm *term;
  GArray *guards;
  GArray **by_class; /* of int, or NULL */
  guint8 *reads_room;
  int *scratch; /* two lists of classes: one for a check, one of suspects */
};

static gboolean is_fillable(const HrRule *rule)
{
  return (rule->type->flags & HR_RULE_FILLABLE) != 0;
}

static void judge_day(const HrTerm *term, const Guard *guard, int day)
{
  Verdict verdict = {guard->masks[day]};

  for (int i = 0; i < guard->track->n_charges; i++) {
    const HrCharge *charge = &guard->track->charges[i];

    if (!hr_charge_needs_guard(charge) || !hr_charge_is_daily(charge))
      continue;

    gint64 amount = hr_charge_day(term, charge, day, verdict.mask);

    if (is_fillable(charge->rule))
      verdict.needed = MAX(verdict.needed, amount);
    else
      verdict.broken += amount;
  }
  guard->verdicts[day] = verdict;
}

static gint64 track_excess(const HrMusts *musts, const Guard *guard)
{
  gint64 broken = 0;
  gint64 needed = 0;

  for (int d = 0; d < musts->problem->n_days; d++) {
    if (guard->verdicts[d].mask != guard->masks[d])
      judge_day(musts->term, guard, d);
    broken += guard->verdicts[d].broken;
    needed += guard->verdicts[d].needed;
  }
  for (int i = 0; i < guard->track->n_charges; i++) {
    const HrCharge *charge = &guard->track->charges[i];

    if (!hr_charge_needs_guard(charge) || hr_charge_is_daily(charge))
      continue;

    gint64 amount = hr_charge_week(musts->term, charge, guard->masks);

    if (is_fillable(charge->rule))
      needed = MAX(needed, amount);
    else
      broken += amount;
  }
  return broken + MAX(0, needed - guard->spare * HR_ONE);
}

/* day is where the change was, or HR_NONE to look at every day. */
static gint64 excess(const HrMusts *musts, const Guard *guard, int day)
{
  const HrCheck *check = guard->check;
  const HrPlace *places = musts->board->places;
  gint64 amount = 0;

  if (check == NULL)
    return track_excess(musts, guard);
  if (!hr_check_is_daily(check))
    amount = hr_check_amount(musts->problem, check, places, HR_NONE, musts->scratch);
  else if (day != HR_NONE && !is_fillable(check->rule))
    amount = hr_check_amount(musts->problem, check, places, day, musts->scratch);
  else
    for (int d = 0; d < musts->problem->n_days; d++)
      amount += hr_check_amount(musts->problem, check, places, d, musts->scratch);
  return is_fillable(check->rule) ? MAX(0, amount - guard->spare * HR_ONE) : amount;
}

/* Enters a class in a guard (sign 1) or takes it out (sign -1). */
static void flip(const HrMusts *musts, Guard *guard, int c, int start, int sign)
{
  const HrPeriod *period = &musts->term->periods[start];
  int length =
      guard->track != NULL && guard->track->starts_only ? 1 : musts->problem->lessons[c].length;

  guard->spare -= sign * length;
  if (guard->track != NULL)
    guard->masks[period->day] ^= hr_mask_first(length) << period->index;
}

static int count_guards(const HrMusts *musts, int c)
{
  return musts->by_class[c] != NULL ? (int)musts->by_class[c]->len : 0;
}

static Guard *guard_of(const HrMusts *musts, int c, int i)
{
  return &g_array_index(musts->guards, Guard, g_array_index(musts->by_class[c], int, i));
}

static void add_guard(HrMusts *musts, Guard guard)
{
  int index = (int)musts->guards->len;

  for (int i = 0; i < guard.classes.n; i++) {
    int c = guard.classes.at[i];

    if (musts->by_class[c] == NULL)
      musts->by_class[c] = g_array_new(FALSE, FALSE, sizeof(int));
    g_array_append_val(musts->by_class[c], index);
    if (guard.check != NULL) {
      guard.spare += musts->problem->lessons[c].length;
      musts->reads_room[c] |= (guard.check->rule->type->flags & HR_RULE_READS_ROOM) != 0;
    }
  }
  g_array_append_val(musts->guards, guard);
}

static void guard_track(HrMusts *musts, const HrTrack *track)
{
  int n_days = musts->problem->n_days;

  for (int i = 0; i < track->n_charges; i++) {
    if (hr_charge_needs_guard(&track->charges[i])) {
      Guard guard = {track->classes,         NULL, track, track->load, g_new0(guint64, n_days),
                     g_new0(Verdict, n_days)};

      for (int d = 0; d < n_days; d++)
        judge_day(musts->term, &guard, d);
      add_guard(musts, guard);
      return;
    }
  }
}

HrMusts *hr_musts_new(HrBoard *board)
{
  const HrProblem *problem = board->problem;
  HrMusts *musts = g_new0(HrMusts, 1);

  *musts = (HrMusts){
      .board = board,
      .problem = problem,
      .term = problem->term,
      .guards = g_array_new(FALSE, FALSE, sizeof(Guard)),
      .by_class = g_new0(GArray *, problem->n_classes + 1),
      .reads_room = g_malloc0(problem->n_classes + 1),
      .scratch = g_new(int, 2 * (problem->n_classes + 1)),
  };
  /* Checks first: they have few classes to blame, and removing those may mend a track too. */
  for (int k = 0; k < problem->n_checks; k++) {
    const HrCheck *check = &problem->checks[k];

    if (hr_check_needs_guard(check))
      add_guard(musts, (Guard){check->classes, check});
  }
  for (int t = 0; t < problem->n_tracks; t++)
    guard_track(musts, &problem->tracks[t]);
  return musts;
}

void hr_musts_free(HrMusts *musts)
{
  for (guint i = 0; i < musts->guards->len; i++) {
    g_free(g_array_index(musts->guards, Guard, i).masks);
    g_free(g_array_index(musts->guards, Guard, i).verdicts);
  }
  for (int c = 0; c < musts->problem->n_classes; c++)
    g_clear_pointer(&musts->by_class[c], g_array_unref);
  g_array_unref(musts->guards);
  g_free(musts->by_class);
  g_free(musts->reads_room);
  g_free(musts->scratch);
  g_free(musts);
}

void hr_musts_move(HrMusts *musts, int class_index, HrPlace place)
{
  int old = musts->board->places[class_index].start;

  for (int i = 0; old != place.start && i < count_guards(musts, class_index); i++) {
    if (old != HR_NONE)
      flip(musts, guard_of(musts, class_index, i), class_index, old, -1);
    if (place.start != HR_NONE)
      flip(musts, guard_of(musts, class_index, i), class_index, place.start, 1);
  }
  hr_board_move(musts->board, class_index, place);
}

gboolean hr_musts_read_room(const HrMusts *musts, int class_index)
{
  return musts->reads_room[class_index];
}

gint64 hr_musts_room_excess(HrMusts *musts, int class_index, int room)
{
  HrPlace *place = &musts->board->places[class_index];
  HrPlace kept = *place;
  gint64 sum = 0;

  place->room = room;
  for (int i = 0; i < count_guards(musts, class_index); i++) {
    const Guard *guard = guard_of(musts, class_index, i);

    if (guard->check != NULL && (guard->check->rule->type->flags & HR_RULE_READS_ROOM))
      sum += excess(musts, guard, musts->term->periods[place->start].day);
  }
  *place = kept;
  return sum;
}

/* The guard's excess if these classes were taken out. */
static gint64 excess_without(HrMusts *musts, Guard *guard, int day, const int *classes, int n)
{
  HrPlace *places = musts->board->places;
  HrPlace kept[HR_MAX_DAY_PERIODS];

  for (int i = 0; i < n; i++) {
    kept[i] = places[classes[i]];
    flip(musts, guard, classes[i], kept[i].start, -1);
    places[classes[i]] = (HrPlace){HR_NONE, HR_NONE};
  }

  gint64 left = excess(musts, guard, day);

  for (int i = 0; i < n; i++) {
    places[classes[i]] = kept[i];
    flip(musts, guard, classes[i], kept[i].start, 1);
  }
  return left;
}

typedef struct {
  Guard *guard;
  int day;
  gint64 excess;
  const gint64 *weights;
  HrRandom *random;
  int culprit;
  double price; /* of the culprit: the weight taken out for each part mended */
} Inquiry;

static void suspect(HrMusts *musts, Inquiry *inquiry, const int *classes, int n)
{
  double weight = hr_random_unit(inquiry->random);

  for (int i = 0; i < n; i++)
    weight += (double)inquiry->weights[classes[i]];
  if (n == 0 || weight >= inquiry->price * (double)inquiry->excess)
    return;

  gint64 mended = inquiry->excess - excess_without(musts, inquiry->guard, inquiry->day, classes, n);

  if (mended > 0 && weight < inquiry->price * (double)mended) {
    inquiry->price = weight / (double)mended;
    inquiry->culprit = classes[0];
  }
}

/* The guard's placed classes that may go, on one day or on any. */
static int list_removable(const HrMusts *musts, const Inquiry *inquiry, int day, int *found,
                          int limit)
{
  HrIndices classes = inquiry->guard->classes;
  int n = 0;

  for (int i = 0; i < classes.n && n < limit; i++) {
    int start = musts->board->places[classes.at[i]].start;

    if (start != HR_NONE && inquiry->weights[classes.at[i]] >= 0 &&
        (day == HR_NONE || musts->term->periods[start].day == day))
      found[n++] = classes.at[i];
  }
  return n;
}

static int blame(HrMusts *musts, Inquiry *inquiry)
{
  const Guard *guard = inquiry->guard;
  const HrCheck *check = guard->check;
  gboolean one_day = check != NULL && hr_check_is_daily(check) && !is_fillable(check->rule);
  int *suspects = musts->scratch + musts->problem->n_classes + 1;
  int n = list_removable(musts, inquiry, one_day ? inquiry->day : HR_NONE, suspects, G_MAXINT);
  int of_day[HR_MAX_DAY_PERIODS];
  if (n > MAX_SUSPECTS)
    hr_random_shuffle(inquiry->random, suspects, n);
  for (int i = 0; i < n && (i < MAX_SUSPECTS || inquiry->culprit == HR_NONE); i++)
    suspect(musts, inquiry, &suspects[i], 1);
  /* A limit on days, or on rooms, is mended only by taking out several classes. */
  if (inquiry->culprit == HR_NONE)
    for (int d = 0; d < musts->problem->n_days && !one_day; d++)
      suspect(musts, inquiry, of_day,
              list_removable(musts, inquiry, d, of_day, HR_MAX_DAY_PERIODS));
  if (inquiry->culprit == HR_NONE && n > 0 &&
      (n > HR_MAX_DAY_PERIODS ||
       excess_without(musts, inquiry->guard, inquiry->day, suspects, n) < inquiry->excess))
    return suspects[hr_random_below(inquiry->random, n)];
  return inquiry->culprit != HR_NONE ? inquiry->culprit : HR_HOPELESS;
}

int hr_musts_find_culprit(HrMusts *musts, int class_index, const gint64 *weights, HrRandom *random,
                          int *cursor)
{
  int day = musts->term->periods[musts->board->places[class_index].start].day;

  for (; *cursor < count_guards(musts, class_index); ++*cursor) {
    Guard *guard = guard_of(musts, class_index, *cursor);
    Inquiry inquiry = {guard, day, excess(musts, guard, day), weights, random, HR_NONE, G_MAXFLOAT};

    if (inquiry.excess > 0)
      return blame(musts, &inquiry);
  }
  return HR_NONE;
}

int hr_musts_find_any_culprit(HrMusts *musts, HrRandom *random)
{
  for (guint i = 0; i < musts->guards->len; i++) {
    const Guard *guard = &g_array_index(musts->guards, Guard, i);

    if (guard->classes.n > 0 && guard->spare == 0 && excess(musts, guard, HR_NONE) > 0)
      return guard->classes.at[hr_random_below(random, guard->classes.n)];
  }
  return HR_NONE;
}
