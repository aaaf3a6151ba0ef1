#include "adjust/mend.h"

#include "adjust/adviser.h"
#include "adjust/replan.h"
#include "engine/clock/dividing.h"
#include "rules/score.h"

/* Places tried in chains of several moves: for one start of one class, and in all. */
#define WORK_PER_START 4000
#define WORK_IN_ALL 1500000

typedef struct {
  const HrTimetable *original;
  HrAdviser *adviser; /* its timetable is the one so far */
  gboolean rooms_only;
  int work;
  GCancellable *cancellable;
} Mender;

typedef struct {
  HrChain chain;
  gint64 faults;
  int n_moved; /* classes that had not moved before */
  int n_retimed;
  int n_cramped;
  gint64 cost;
} Candidate;

static gint64 count_faults(HrTotals totals)
{
  return totals.hard + totals.unplaced;
}

static gboolean same_booking(const HrBooking *a, const HrBooking *b)
{
  return a->start == b->start && hr_bookings_same_rooms(a, b);
}

/* Another room at the same time troubles people less than another time, and
 * a room that is too small troubles them whether or not a rule says so. */
static gboolean is_better(const Candidate *a, const Candidate *b)
{
  if (a->faults != b->faults)
    return a->faults < b->faults;
  if (a->n_moved != b->n_moved)
    return a->n_moved < b->n_moved;
  if (a->n_retimed != b->n_retimed)
    return a->n_retimed < b->n_retimed;
  return a->n_cramped != b->n_cramped ? a->n_cramped < b->n_cramped : a->cost < b->cost;
}

static gboolean is_cramped(const HrTerm *term, const HrPlacement *placement)
{
  int seats = placement->to.n_rooms == 1 ? term->rooms[placement->to.rooms[0]].seats : HR_NONE;

  return seats != HR_NONE && seats < term->classes[placement->class_index].size;
}

static Candidate weigh(const Mender *mender, const HrChain *chain)
{
  HrAdviser *adviser = mender->adviser;
  Candidate candidate = {*chain};

  for (int i = 0; i < chain->n_placements; i++) {
    const HrPlacement *placement = &chain->placements[i];
    HrBooking first = hr_timetable_booking(mender->original, placement->class_index);
    HrBooking now = hr_timetable_booking(adviser->timetable, placement->class_index);

    candidate.n_moved += same_booking(&first, &now) - same_booking(&first, &placement->to);
    candidate.n_retimed += first.start != placement->to.start;
    candidate.n_cramped += is_cramped(adviser->term, placement);
    hr_state_book(adviser->state, placement->class_index, &placement->to);
  }
  candidate.faults = count_faults(hr_state_totals(adviser->state));
  candidate.cost = hr_adviser_change(adviser, candidate.chain.change);
  for (int i = 0; i < chain->n_placements; i++)
    hr_adviser_restore(adviser, chain->placements[i].class_index);
  return candidate;
}

static gboolean may_go_on(const Mender *mender, int length)
{
  return (length == 1 || mender->work > 0) && !g_cancellable_is_cancelled(mender->cancellable);
}

/* The class, and its students' others of that session in its room. */
static HrChain list_room_mates(const HrAdviser *adviser, int c)
{
  const HrTerm *term = adviser->term;
  const HrPlace *places = adviser->timetable->places;
  HrIndices groups = term->classes[c].groups;
  HrIndices others = groups.n > 0 ? term->people[groups.at[0]].classes : (HrIndices){0};
  HrChain mates = {1, {{c, hr_booking_of_place(places[c])}}};

  for (int i = 0; i < others.n && mates.n_placements < HR_MAX_CHAIN; i++) {
    HrPlace place = places[others.at[i]];

    if (others.at[i] != c && place.room == places[c].room && place.start != HR_NONE &&
        place.start < term->n_periods && term->classes[others.at[i]].most_rooms == 1 &&
        term->periods[place.start].day == term->periods[places[c].start].day &&
        term->periods[place.start].session == term->periods[places[c].start].session)
      mates.placements[mates.n_placements++] =
          (HrPlacement){others.at[i], hr_booking_of_place(place)};
  }
  return mates;
}

/* Where a rule keeps classes in one room, none of them can leave it alone. */
static void try_other_rooms(Mender *mender, int c, Candidate *best)
{
  HrAdviser *adviser = mender->adviser;
  HrPlace place = adviser->timetable->places[c];
  HrIndices rooms = adviser->problem->classes[c].rooms;

  if (place.start == HR_NONE || place.start >= adviser->term->n_periods || place.room == HR_NONE ||
      adviser->term->classes[c].most_rooms > 1)
    return;

  HrChain chain = list_room_mates(adviser, c);
  for (int r = 0; r < rooms.n && chain.n_placements > 1; r++) {
    gboolean free = TRUE;

    for (HrPlacement *mate = chain.placements; mate < chain.placements + chain.n_placements;
         mate++) {
      mate->to.rooms[0] = rooms.at[r];
      free &= hr_bits_have(adviser->problem->classes[mate->class_index].room_bits, rooms.at[r]) &&
              hr_state_room_is_free(adviser->state, mate->class_index, mate->to.start, rooms.at[r]);
    }

    Candidate candidate = free ? weigh(mender, &chain) : *best;
    if (is_better(&candidate, best))
      *best = candidate;
  }
}

static void try_class(Mender *mender, int c, int length, Candidate *best)
{
  HrIndices starts = mender->adviser->problem->classes[c].starts;

  if (length == 1)
    try_other_rooms(mender, c, best);
  for (int i = 0; i < starts.n && may_go_on(mender, length); i++) {
    if (mender->rooms_only && starts.at[i] != mender->adviser->timetable->places[c].start)
      continue;

    int work = WORK_PER_START;
    g_autoptr(GArray) chains =
        hr_adviser_chains_within(mender->adviser, c, starts.at[i], length, &work);

    if (length > 1)
      mender->work -= WORK_PER_START - work;
    for (guint k = 0; k < chains->len; k++) {
      Candidate candidate = weigh(mender, &g_array_index(chains, HrChain, k));

      if (is_better(&candidate, best))
        *best = candidate;
    }
  }
}

/* A violation that an earlier chain has mended finds none that lessens the faults, or one for
 * another violation of the same class. */
static gboolean mend_violation(Mender *mender, const HrViolation *violation, int length)
{
  HrAdviser *adviser = mender->adviser;
  Candidate best = {.faults = count_faults(adviser->totals), .n_moved = G_MININT};

  for (guint i = 0; i < violation->classes->len; i++)
    try_class(mender, g_array_index(violation->classes, int, i), length, &best);
  if (best.chain.n_placements == 0)
    return FALSE;

  g_autoptr(HrTimetable) mended =
      hr_placements_apply(adviser->timetable, best.chain.placements, best.chain.n_placements);
  hr_adviser_set_timetable(adviser, mended);
  return TRUE;
}

/* A longer chain is tried only while no shorter one helps. */
static void mend_by_chains(Mender *mender)
{
  int length = 1;

  while (length <= (mender->rooms_only ? 1 : HR_MAX_CHAIN) &&
         !hr_totals_valid(&mender->adviser->totals) && may_go_on(mender, length)) {
    g_autoptr(HrScore) score = hr_score_new_musts(mender->adviser->timetable);
    gboolean helped = FALSE;

    for (guint i = 0; i < score->violations->len && (length == 1 || !helped); i++)
      helped |= mend_violation(mender, score->violations->pdata[i], length);
    length = helped ? 1 : length + 1;
  }
}

static void mend_by_search(Mender *mender, const HrSolveOptions *budget)
{
  HrAdviser *adviser = mender->adviser;
  g_autoptr(HrTerm) near = hr_replan_term(adviser->term->data, mender->original, NULL, NULL);
  const HrTerm *term = near != NULL ? near : adviser->term;
  g_autoptr(HrTimetable) start = hr_timetable_carry(adviser->timetable, term);
  HrSolveOptions options = *budget;

  options.start = start;
  g_autoptr(HrFront) front = hr_solve(term, &options, mender->cancellable, NULL);
  if (front == NULL || !hr_front_has_valid(front))
    return;

  const HrPoint *nearest = front->points->pdata[hr_replan_nearest(front)];
  g_autoptr(HrTimetable) found = hr_timetable_carry(nearest->timetable, adviser->term);
  HrTotals totals = hr_score_totals(found);

  if (hr_totals_valid(&totals))
    hr_adviser_set_timetable(adviser, found);
}

static gboolean put_back(Mender *mender, int c)
{
  HrAdviser *adviser = mender->adviser;
  HrPlacement home = {c, hr_timetable_booking(mender->original, c)};
  HrBooking now = hr_timetable_booking(adviser->timetable, c);

  if (same_booking(&home.to, &now) ||
      weigh(mender, &(HrChain){1, {home}}).faults > count_faults(adviser->totals))
    return FALSE;

  g_autoptr(HrTimetable) nearer = hr_placements_apply(adviser->timetable, &home, 1);
  hr_adviser_set_timetable(adviser, nearer);
  return TRUE;
}

/* A later move may have made an earlier one needless. */
static void take_back_needless_moves(Mender *mender)
{
  for (gboolean any = TRUE; any;) {
    any = FALSE;
    for (int c = 0; c < mender->adviser->term->n_classes; c++)
      any |= put_back(mender, c);
  }
}

HrTimetable *hr_mend(const HrTimetable *timetable, const HrSolveOptions *options,
                     GCancellable *cancellable)
{
  g_autoptr(HrTimetable) divided = hr_timetable_divide(timetable);
  g_autoptr(HrAdviser) adviser = hr_adviser_new(divided);
  Mender mender = {divided, adviser, TRUE, WORK_IN_ALL, cancellable};

  /* Those who can keep their time get the free rooms first. */
  mend_by_chains(&mender);
  mender.rooms_only = FALSE;
  mend_by_chains(&mender);
  if (!hr_totals_valid(&adviser->totals) && !g_cancellable_is_cancelled(cancellable))
    mend_by_search(&mender, options);
  take_back_needless_moves(&mender);
  return hr_timetable_ref(adviser->timetable);
}
