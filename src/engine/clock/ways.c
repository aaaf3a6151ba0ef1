/* The sets of parallel classes that one student can take in a course. */
#include "engine/clock/sectioning.h"

#define UNDECIDED (-2)

typedef struct {
  HrSectioning *sectioning;
  const HrTerm *term;
  int enrolment;
  HrIndices parts;
  int tries;
  int way[HR_MAX_COURSE_PARTS];
} WaySearch;

static int held_at(const WaySearch *search, int position)
{
  return hr_roster_get(search->sectioning->roster, (HrSeat){search->enrolment, position});
}

/* Puts the series into the way with all that it goes with. decided gets their positions. */
static gboolean choose(WaySearch *search, int series, int *decided, int *n_decided)
{
  for (; series != HR_NONE; series = search->term->series[series].goes_with) {
    int position = hr_series_position(search->term, series);

    if (search->way[position] != UNDECIDED)
      return search->way[position] == series;
    if (held_at(search, position) != series &&
        !hr_roster_has_space(search->sectioning->roster, series))
      return FALSE;
    search->way[position] = series;
    decided[(*n_decided)++] = position;
  }
  return TRUE;
}

static gboolean complete(WaySearch *search, int position);

static gboolean complete_with(WaySearch *search, int position, int series)
{
  int decided[HR_MAX_COURSE_PARTS];
  int n = 0;

  if (choose(search, series, decided, &n) && search->tries-- > 0 && complete(search, position + 1))
    return TRUE;
  while (n > 0)
    search->way[decided[--n]] = UNDECIDED;
  return FALSE;
}

static gboolean may_join(const WaySearch *search, int series)
{
  int tie = search->term->series[series].goes_with;
  int tied = tie != HR_NONE ? search->way[hr_series_position(search->term, tie)] : UNDECIDED;

  return (tied == UNDECIDED || tied == tie) &&
         hr_roster_has_space(search->sectioning->roster, series);
}

/* Of equals the emptiest, so that classes fill evenly. */
static int find_cheapest(const WaySearch *search, int position, HrIndices all)
{
  const HrSectioning *sectioning = search->sectioning;
  const HrRosterList *members = sectioning->roster->members;
  int best = HR_NONE;
  double least = 0;

  for (const int *series = all.at; series < all.at + all.n; series++) {
    if (!may_join(search, *series))
      continue;

    double price = hr_sectioning_weigh(
        sectioning,
        hr_pair_costs_of_seat(sectioning->costs, (HrSeat){search->enrolment, position}, *series));
    if (best == HR_NONE || price < least ||
        (price == least && members[*series].n < members[best].n)) {
      best = *series;
      least = price;
    }
  }
  return best;
}

static gboolean complete(WaySearch *search, int position)
{
  while (position < search->parts.n && search->way[position] != UNDECIDED)
    position++;
  if (position >= search->parts.n)
    return TRUE;

  HrIndices all = search->term->parallel_parts[search->parts.at[position]].series;
  int held = held_at(search, position);
  if (held != HR_NONE && complete_with(search, position, held))
    return TRUE;

  int cheapest = find_cheapest(search, position, all);
  if (cheapest != HR_NONE && cheapest != held && complete_with(search, position, cheapest))
    return TRUE;
  for (int i = 0; cheapest != HR_NONE && i < all.n && search->tries > 0; i++)
    if (all.at[i] != held && all.at[i] != cheapest && complete_with(search, position, all.at[i]))
      return TRUE;
  return FALSE;
}

static gboolean search_variant(WaySearch *search, int variant, int wanted)
{
  const int *fixed = search->term->enrolments[search->enrolment].fixed;
  int decided[HR_MAX_COURSE_PARTS];
  int n = 0;

  for (int k = 0; k < search->parts.n; k++) {
    int own = search->term->parallel_parts[search->parts.at[k]].variant;

    search->way[k] = own == 0 || own == variant ? UNDECIDED : HR_NONE;
  }
  for (int k = 0; fixed != NULL && k < search->parts.n; k++)
    if (!choose(search, fixed[k], decided, &n))
      return FALSE;
  return choose(search, wanted, decided, &n) && complete(search, 0);
}

/* That of the enrolment's classes, or 0 if they do not tell. */
static int variant_of(const HrRoster *roster, int enrolment)
{
  HrIndices parts = roster->term->courses[roster->term->enrolments[enrolment].course].parallel;
  int variant = 0;

  for (int k = 0; k < parts.n && variant == 0; k++)
    if (hr_roster_get(roster, (HrSeat){enrolment, k}) != HR_NONE)
      variant = roster->term->parallel_parts[parts.at[k]].variant;
  return variant;
}

gboolean hr_sectioning_find_way(HrSectioning *sectioning, int enrolment, int wanted, int tries)
{
  const HrTerm *term = sectioning->roster->term;
  const HrCourse *course = &term->courses[term->enrolments[enrolment].course];
  int n_variants = MAX(course->n_variants, 1);
  int first = course->n_variants > 1 ? variant_of(sectioning->roster, enrolment) : 1;
  gboolean found = FALSE;
  WaySearch search;

  search.sectioning = sectioning;
  search.term = term;
  search.enrolment = enrolment;
  search.parts = course->parallel;
  if (first == 0)
    first = 1 + hr_random_below(sectioning->random, n_variants);
  for (int i = 0; i < n_variants && !found; i++) {
    search.tries = tries;
    found = search_variant(&search, 1 + (first - 1 + i) % n_variants, wanted);
  }
  for (int k = 0; found && k < course->parallel.n; k++)
    hr_pair_costs_reseat(sectioning->costs, (HrSeat){enrolment, k}, search.way[k]);
  return found;
}

/* A class and the one that it goes with change hands together, unless both students have that. */
static gboolean widen(const HrRoster *roster, const int *enrolments, int n_parts,
                      gboolean *exchanged)
{
  gboolean wider = FALSE;

  for (int i = 0; i < 2 * n_parts; i++) {
    int series = hr_roster_get(roster, (HrSeat){enrolments[i % 2], i / 2});
    int tie = series != HR_NONE ? roster->term->series[series].goes_with : HR_NONE;
    int tied = tie != HR_NONE ? hr_series_position(roster->term, tie) : i / 2;

    if (exchanged[tied] != exchanged[i / 2] &&
        hr_roster_get(roster, (HrSeat){enrolments[1 - i % 2], tied}) != tie)
      wider = exchanged[tied] = exchanged[i / 2] = TRUE;
  }
  return wider;
}

static gboolean is_fixed(const HrRoster *roster, HrSeat seat)
{
  const int *fixed = roster->term->enrolments[seat.enrolment].fixed;

  return fixed != NULL && fixed[seat.position] != HR_NONE;
}

gboolean hr_sectioning_exchange(HrSectioning *sectioning, HrSeat seat, int other)
{
  const HrRoster *roster = sectioning->roster;
  const HrCourse *course = &roster->term->courses[roster->term->enrolments[other].course];
  gboolean whole =
      course->n_variants > 1 && variant_of(roster, seat.enrolment) != variant_of(roster, other);
  int enrolments[] = {seat.enrolment, other};
  gboolean exchanged[HR_MAX_COURSE_PARTS];
  int n = course->parallel.n;

  for (int k = 0; k < n; k++)
    exchanged[k] = whole || k == seat.position;
  while (n > 1 && widen(roster, enrolments, n, exchanged))
    continue;
  for (int k = 0; k < n; k++) {
    HrSeat own = {seat.enrolment, k}, theirs = {other, k};

    exchanged[k] &= hr_roster_get(roster, own) != hr_roster_get(roster, theirs);
    if (exchanged[k] && (is_fixed(roster, own) || is_fixed(roster, theirs)))
      return FALSE;
  }
  for (int k = 0; k < n; k++) {
    HrSeat own = {seat.enrolment, k}, theirs = {other, k};
    int given = hr_roster_get(roster, own);

    if (exchanged[k]) {
      hr_pair_costs_reseat(sectioning->costs, own, hr_roster_get(roster, theirs));
      hr_pair_costs_reseat(sectioning->costs, theirs, given);
    }
  }
  return TRUE;
}
