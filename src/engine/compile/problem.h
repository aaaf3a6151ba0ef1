/* A term compiled into flat arrays for searching. It never changes, so threads share it.
 *
 * Every rule becomes one of a few shapes, and a term pays only for those it uses:
 *  - a must on one class narrows its starts or its rooms, and a count on one becomes a table;
 *  - a rule that has a masks function becomes a charge on a track;
 *  - musts that keep classes apart, in order or together become relations between classes;
 *  - whatever is left becomes a check, which is computed again when one of its classes moves. */
#pragma once

#include "base/bits.h"
#include "model/front.h"

/* A rule on a track. People with the same classes share one track, so a charge stands for several
 * of them; it is counted in halves because odd and even weeks count half each. */
typedef struct {
  const HrRule *rule;
  int halves;
  int person; /* one of those it stands for */
  const guint64 *away;
  gboolean certain; /* a must that is kept whichever of their starts the classes take */
} HrCharge;

/* Classes that cannot overlap, whose days are kept as bit masks. */
typedef struct {
  HrIndices classes;
  gboolean starts_only; /* its masks have a bit for each class's first period only */
  int load;             /* the bits that are set once every class is placed */
  HrCharge *charges;
  int n_charges;
} HrTrack;

/* The cases of one rule that are computed from the places of these classes: one, or one a day. */
typedef struct {
  const HrRule *rule;
  HrIndices classes;
  int person;
  int series;
  int halves;
  gboolean related; /* the relations between its classes say all that it says */
} HrCheck;

/* People of one sort who have exactly the same classes. */
typedef struct {
  HrIndices classes;
  int n_people;
  gboolean teachers;
} HrCohort;

/* One word of a sparse set of classes. */
typedef struct {
  guint64 bits;
  int word;
} HrWord;

typedef struct {
  int length;
  HrWeeks weeks;

  /* Where it breaks no must by itself: availability, pins, seats, features and the like. */
  HrIndices starts;
  const guint64 *start_bits;
  HrIndices rooms;
  const guint64 *room_bits;
  gboolean roomless;

  /* The classes that it may not overlap, as a list and as a set. */
  HrIndices rivals;
  const HrWord *rival_words;
  int n_rival_words;

  /* Musts, closed transitively. */
  HrIndices before;   /* classes that must end before it starts */
  HrIndices after;    /* classes that must start after it ends */
  HrIndices together; /* other classes that must start when it does */
  HrIndices tied;     /* other classes that must be beside it, or on its day */

  HrIndices cohorts;
  HrIndices tracks;
  HrIndices checks;
  HrIndices rules; /* those of the class unit that cover it */
  int time_table;  /* in HrProblem.time_tables */
  int room_table;
  int twin; /* equal for classes that no rule can tell apart */
} HrLesson;

typedef struct {
  const HrTerm *term;
  int n_classes, n_periods, n_days, n_rooms, n_objectives;
  int class_words, room_words;

  const HrLesson *lessons; /* by class */
  const HrCohort *cohorts;
  const HrTrack *tracks;
  const HrCheck *checks;
  int n_cohorts, n_tracks, n_checks;
  /* By person. One without classes is in no cohort. */
  const int *cohort_of;
  const HrIndices *person_tracks;
  const HrIndices *person_checks;

  /* What the counted rules of the class unit add to each objective, at [start * n_objectives + k]
   * and [(room + 1) * n_objectives + k]. Classes share equal tables; table 0 is all zeros. */
  const gint64 *const *time_tables;
  const gint64 *const *room_tables;
  int n_time_tables, n_room_tables;

  const guint64 *closed_rooms; /* by period, room_words each: the rooms that are unavailable */
  GPtrArray *memory;
} HrProblem;

HrProblem *hr_problem_new(const HrTerm *term);
void hr_problem_free(HrProblem *problem);

static inline gboolean hr_problem_may_start(const HrProblem *problem, int class_index, int start)
{
  return hr_bits_have(problem->lessons[class_index].start_bits, start);
}

/* The period after a class's last, which is cut off at the end of the day. */
static inline int hr_problem_end(const HrProblem *problem, int class_index, int start)
{
  const HrDay *day = &problem->term->days[problem->term->periods[start].day];

  return MIN(start + problem->lessons[class_index].length, day->first + day->n_periods);
}

static inline gboolean hr_problem_are_rivals(const HrProblem *problem, int a, int b)
{
  const HrLesson *lesson = &problem->lessons[a];

  for (int i = 0; i < lesson->n_rival_words; i++)
    if (lesson->rival_words[i].word == b >> 6)
      return (lesson->rival_words[i].bits & HR_BIT(b)) != 0;
  return FALSE;
}

/* An objective's value as a cost to be made least. */
static inline gint64 hr_problem_cost(const HrProblem *problem, const HrTotals *totals, int k)
{
  return problem->term->objectives[k].most ? -totals->values[k] : totals->values[k];
}

/* The plain sum of the costs, as the competitions count. */
static inline gint64 hr_problem_total(const HrProblem *problem, const HrTotals *totals)
{
  gint64 sum = 0;

  for (int k = 0; k < problem->n_objectives; k++)
    sum += hr_problem_cost(problem, totals, k);
  return sum;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrProblem, hr_problem_free)
