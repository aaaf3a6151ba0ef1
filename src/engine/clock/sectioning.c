#include "engine/clock/sectioning.h"

#include <math.h>

#define WAY_TRIES 24

/* A student with one class has no clash, wherever it is. */
static gboolean can_matter(const HrProblem *problem, const HrEnrolment *enrolment)
{
  const HrTerm *term = problem->term;
  const HrPerson *student = &term->people[enrolment->student];
  HrIndices parts = term->courses[enrolment->course].parallel;
  int first = term->parallel_parts[parts.at[0]].series.at[0];

  return problem->n_divided > 0 || student->classes.n > 0 || student->enrolments.n > 1 ||
         parts.n > 1 || term->series[first].classes.n > 1;
}

void hr_sectioning_init(HrSectioning *sectioning, HrPairCosts *costs, HrRandom *random)
{
  const HrTerm *term = costs->schedule->term;

  *sectioning = (HrSectioning){
      costs, &costs->schedule->roster,           random,
      1,     g_new0(HrSeat, term->n_places + 1), .students = g_new0(int, term->n_people + 1)};
  for (int e = 0; e < term->n_enrolments; e++) {
    const HrEnrolment *enrolment = &term->enrolments[e];
    HrIndices parts = term->courses[enrolment->course].parallel;

    for (int k = 0; k < parts.n && can_matter(costs->schedule->problem, enrolment); k++)
      if (hr_series_has_alternatives(term, term->parallel_parts[parts.at[k]].series.at[0]))
        sectioning->seats[sectioning->n_seats++] = (HrSeat){e, k};
  }
}

void hr_sectioning_clear(HrSectioning *sectioning)
{
  g_free(sectioning->seats);
  g_free(sectioning->students);
}

static inline const HrTuning *tuning_of(const HrSectioning *sectioning)
{
  return &sectioning->costs->schedule->problem->tuning;
}

static inline double price_of(const HrSectioning *sectioning, HrSeat seat, int series)
{
  return hr_sectioning_weigh(sectioning, hr_pair_costs_of_seat(sectioning->costs, seat, series));
}

/* Of a few students of the series, the one who loses least by taking this student's instead. */
static int find_partner(HrSectioning *sectioning, int position, int series, int given, int sample)
{
  HrRosterList members = sectioning->roster->members[series];
  int n = MIN(members.n, sample);
  int best = HR_NONE;
  double least = HUGE_VAL;

  for (int i = 0, first = hr_random_below(sectioning->random, members.n); i < n && least > 0; i++) {
    HrSeat theirs = {members.at[(first + i) % members.n], position};
    double loss = given != HR_NONE ? price_of(sectioning, theirs, given) : 0;

    if (loss > 0)
      loss -= price_of(sectioning, theirs, series);
    if (loss < least) {
      best = theirs.enrolment;
      least = loss;
    }
  }
  return best;
}

gboolean hr_sectioning_transfer(HrSectioning *sectioning, int enrolment, int series, int sample)
{
  HrSeat seat = {enrolment, hr_series_position(sectioning->roster->term, series)};

  if (hr_roster_has_space(sectioning->roster, series) &&
      hr_sectioning_find_way(sectioning, enrolment, series, WAY_TRIES))
    return TRUE;

  int partner = find_partner(sectioning, seat.position, series,
                             hr_roster_get(sectioning->roster, seat), sample);
  return partner != HR_NONE && hr_sectioning_exchange(sectioning, seat, partner);
}

/* The series of the seat's part, or now and then of a part of another variant. */
static const HrParallelPart *draw_part(HrSectioning *sectioning, HrSeat seat)
{
  const HrTerm *term = sectioning->roster->term;
  int c = term->enrolments[seat.enrolment].course;
  const HrParallelPart *own = hr_course_parallel_part(term, c, seat.position);

  if (own->variant == 0 || (own->series.n > 1 && hr_random_below(sectioning->random, 3) > 0))
    return own;

  const HrParallelPart *other = hr_course_parallel_part(
      term, c, hr_random_below(sectioning->random, term->courses[c].parallel.n));
  return other->variant != own->variant ? other : own;
}

/* The cheapest of some other series for the seat, if it costs less than `most`. Of equals it takes
 * one with space. */
static int find_alternative(HrSectioning *sectioning, HrSeat seat, int sample, double most)
{
  const HrParallelPart *part = draw_part(sectioning, seat);
  HrIndices all = part->series;
  int best = HR_NONE;
  gboolean has_space = FALSE;

  seat.position = part->position;
  for (int i = 0, first = hr_random_below(sectioning->random, all.n);
       i < all.n && sample > 0 && !(has_space && most <= 0); i++) {
    int series = all.at[first + i < all.n ? first + i : first + i - all.n];

    if (series == hr_roster_get(sectioning->roster, seat))
      continue;
    sample--;

    double price = price_of(sectioning, seat, series);
    if (price < most || (price == most && best != HR_NONE && !has_space)) {
      best = series;
      most = price;
      has_space = hr_roster_has_space(sectioning->roster, series);
    }
  }
  return best;
}

gboolean hr_sectioning_propose(HrSectioning *sectioning)
{
  const HrProblem *problem = sectioning->costs->schedule->problem;
  const HrTuning *tuning = &problem->tuning;
  gboolean at_random =
      problem->home == NULL && hr_random_unit(sectioning->random) < tuning->student_random_share;

  for (int draw = 0; draw < tuning->student_draws && sectioning->n_seats > 0; draw++) {
    HrSeat seat = sectioning->seats[hr_random_below(sectioning->random, sectioning->n_seats)];
    int held = hr_roster_get(sectioning->roster, seat);

    if (held == HR_NONE || !(at_random || price_of(sectioning, seat, held) > 0))
      continue;

    int series =
        find_alternative(sectioning, seat, at_random ? 2 : tuning->student_sample, HUGE_VAL);
    return series != HR_NONE && hr_sectioning_transfer(sectioning, seat.enrolment, series,
                                                       tuning_of(sectioning)->partner_sample);
  }
  return FALSE;
}

/* Takes the student out of a class if that is a gain. */
static gboolean evade(HrSectioning *sectioning, int student, int c)
{
  const HrTerm *term = sectioning->roster->term;
  HrPairCosts *costs = sectioning->costs;

  if (!costs->flexible[c])
    return FALSE;

  int held = term->classes[c].series;
  HrSeat seat = {
      (int)(hr_term_find_enrolment(term, student, term->series[held].course) - term->enrolments),
      hr_series_position(term, held)};
  int series = find_alternative(sectioning, seat, tuning_of(sectioning)->student_sample,
                                price_of(sectioning, seat, held));
  int mark = sectioning->roster->n_journal;
  HrCharge before = costs->reseated;

  if (series != HR_NONE &&
      hr_sectioning_transfer(sectioning, seat.enrolment, series,
                             tuning_of(sectioning)->partner_sample) &&
      hr_sectioning_weigh(sectioning, costs->reseated) < hr_sectioning_weigh(sectioning, before))
    return TRUE;
  hr_roster_roll_back(sectioning->roster, mark);
  costs->reseated = before;
  return FALSE;
}

/* Returns what the student's clashes with the class weigh that could not be mended. */
static double mend_student(HrSectioning *sectioning, int student, int c)
{
  const HrSchedule *schedule = sectioning->costs->schedule;
  const HrRosterList *own = &sectioning->roster->classes[student];
  const gboolean *flexible = sectioning->costs->flexible;
  double left = 0;

  for (int i = 0; i < own->n; i++) {
    int other = own->at[i];
    HrNearness nearness = hr_nearness(schedule->term, schedule->places, &schedule->footprints[c],
                                      &schedule->footprints[other]);

    if (nearness == HR_FAR_ENOUGH || other == c || !(flexible[c] || flexible[other]))
      continue;
    if (!hr_indices_have((HrIndices){own->n, own->at}, c))
      break;

    double weight = hr_sectioning_weigh(
        sectioning, hr_pair_costs_of_clash(sectioning->costs, student, nearness));
    if (weight <= 0 || evade(sectioning, student, other))
      continue;
    if (evade(sectioning, student, c))
      return 0;
    left += weight;
  }
  return left;
}

/* A copy, since mending changes the roster. */
static int list_students(HrSectioning *sectioning, int c)
{
  const HrTerm *term = sectioning->roster->term;
  HrIndices groups = term->classes[c].groups;
  HrRosterList members = sectioning->roster->members[term->classes[c].series];
  int n = 0;

  for (int i = 0; i < members.n; i++)
    sectioning->students[n++] = term->enrolments[members.at[i]].student;
  for (int i = 0; i < groups.n; i++)
    if (term->people[groups.at[i]].enrolments.n > 0)
      sectioning->students[n++] = groups.at[i];
  return n;
}

void hr_sectioning_mend(HrSectioning *sectioning, HrIndices moved, double avoidable, double needed)
{
  for (int i = 0; i < moved.n && avoidable >= needed; i++)
    for (int k = list_students(sectioning, moved.at[i]) - 1; k >= 0 && avoidable >= needed; k--)
      avoidable -= mend_student(sectioning, sectioning->students[k], moved.at[i]);
}
