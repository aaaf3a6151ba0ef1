#include "engine/evaluate/occupancy.h"

void hr_occupancy_init(HrOccupancy *occupancy, const HrProblem *problem)
{
  gsize n_periods = problem->n_periods;

  *occupancy = (HrOccupancy){
      .problem = problem,
      .under_way = g_new0(guint64, n_periods * problem->class_words + 1),
      .cohorts = g_new0(HrUse, n_periods * problem->n_cohorts + 1),
      .rooms = g_new0(HrUse, n_periods * problem->n_rooms + 1),
  };
}

void hr_occupancy_clear(HrOccupancy *occupancy)
{
  g_free(occupancy->under_way);
  g_free(occupancy->cohorts);
  g_free(occupancy->rooms);
}

/* Classes beyond the first, in the worse of the two weeks. */
static inline int clashes(HrUse use)
{
  return MAX(MAX(use.in[0], use.in[1]), 1) - 1;
}

static inline int use_periods(HrUse *uses, int start, int end, HrWeeks weeks, int sign)
{
  int rise = 0;

  for (HrUse *use = uses + start; use < uses + end; use++) {
    rise -= clashes(*use);
    use->in[0] += (weeks & HR_WEEKS_ODD) ? sign : 0;
    use->in[1] += (weeks & HR_WEEKS_EVEN) ? sign : 0;
    rise += clashes(*use);
  }
  return rise;
}

static int count_away(const HrTerm *term, HrIndices people, int day, guint64 mask)
{
  int n = 0;

  for (int i = 0; i < people.n; i++)
    n += (term->people[people.at[i]].wishes.unavailable[day] & mask) != 0;
  return n;
}

static int time_violations(const HrProblem *problem, int c, int start)
{
  if (hr_problem_may_start(problem, c, start))
    return 0;

  const HrTerm *term = problem->term;
  const HrClass *class = &term->classes[c];
  int day = term->periods[start].day;
  guint64 mask = hr_term_class_mask(term, c, start);

  return (hr_problem_end(problem, c, start) < start + class->length) +
         ((term->days[day].blocked & mask) != 0) + count_away(term, class->teachers, day, mask) +
         count_away(term, class->groups, day, mask) +
         (class->course != HR_NONE &&
          (term->courses[class->course].wishes.unavailable[day] & mask) != 0) +
         (class->pin.start != HR_NONE && class->pin.start != start);
}

static int room_violations(const HrProblem *problem, int c, HrPlace place)
{
  const HrTerm *term = problem->term;
  const HrClass *class = &term->classes[c];
  /* A broken pin is one violation, and the time has it if both are off. */
  int violations = class->pin.room != HR_NONE && class->pin.room != place.room &&
                   (class->pin.start == HR_NONE || class->pin.start == place.start);

  if (place.room == HR_NONE)
    return violations + !class->roomless;
  if (!hr_bits_have(problem->classes[c].room_bits, place.room))
    violations += !hr_indices_have(class->rooms, place.room);
  return violations + ((term->rooms[place.room].wishes.unavailable[term->periods[place.start].day] &
                        hr_term_class_mask(term, c, place.start)) != 0);
}

void hr_occupancy_count(HrOccupancy *occupancy, int class_index, HrPlace place, int sign)
{
  const HrProblem *problem = occupancy->problem;
  const HrCompiledClass *compiled = &problem->classes[class_index];
  HrHardCounts *violations = &occupancy->violations;
  int end = hr_problem_end(problem, class_index, place.start);

  for (int p = place.start; p < end; p++)
    hr_bits_flip(occupancy->under_way + p * problem->class_words, class_index);
  for (int i = 0; i < compiled->cohorts.n; i++) {
    const HrCohort *cohort = &problem->cohorts[compiled->cohorts.at[i]];

    *(cohort->teachers ? &violations->teacher_clashes : &violations->group_clashes) +=
        cohort->n_people *
        use_periods(occupancy->cohorts + compiled->cohorts.at[i] * problem->n_periods, place.start,
                    end, compiled->weeks, sign);
  }
  if (place.room != HR_NONE)
    violations->room_clashes += use_periods(occupancy->rooms + place.room * problem->n_periods,
                                            place.start, end, compiled->weeks, sign);
  violations->bad_times += sign * time_violations(problem, class_index, place.start);
  violations->bad_rooms += sign * room_violations(problem, class_index, place);
}

static int clashes_within(const HrUse *uses, int start, int end, HrWeeks weeks)
{
  int n = 0;

  for (const HrUse *use = uses + start; use < uses + end; use++)
    n += clashes((HrUse){
        {(weeks & HR_WEEKS_ODD) ? use->in[0] : 0, (weeks & HR_WEEKS_EVEN) ? use->in[1] : 0}});
  return n;
}

gint64 hr_occupancy_class_violations(const HrOccupancy *occupancy, int class_index, HrPlace place)
{
  const HrProblem *problem = occupancy->problem;
  const HrCompiledClass *compiled = &problem->classes[class_index];
  int end = hr_problem_end(problem, class_index, place.start);
  gint64 violations = time_violations(problem, class_index, place.start) +
                      room_violations(problem, class_index, place);

  for (int i = 0; i < compiled->cohorts.n; i++)
    violations += problem->cohorts[compiled->cohorts.at[i]].n_people *
                  clashes_within(occupancy->cohorts + compiled->cohorts.at[i] * problem->n_periods,
                                 place.start, end, compiled->weeks);
  if (place.room != HR_NONE)
    violations += clashes_within(occupancy->rooms + place.room * problem->n_periods, place.start,
                                 end, compiled->weeks);
  return violations;
}

gint64 hr_occupancy_person_violations(const HrOccupancy *occupancy, int person,
                                      const HrPlace *places)
{
  const HrProblem *problem = occupancy->problem;
  const HrTerm *term = problem->term;
  HrIndices classes = term->people[person].classes;

  if (classes.n == 0)
    return 0;

  gint64 violations =
      clashes_within(occupancy->cohorts + problem->cohort_of[person] * problem->n_periods, 0,
                     problem->n_periods, HR_WEEKS_EVERY);

  for (int i = 0; i < classes.n; i++) {
    int start = places[classes.at[i]].start;

    if (start != HR_NONE)
      violations += count_away(term, (HrIndices){1, &person}, term->periods[start].day,
                               hr_term_class_mask(term, classes.at[i], start));
  }
  return violations;
}
