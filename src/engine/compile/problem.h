/* A term compiled into flat arrays for searching. It never changes, so threads share it.
 *
 * Every rule becomes one of a few shapes, and a term pays only for those it uses:
 *  - a must on one class narrows its starts or its rooms, and a count on one becomes a table;
 *  - any other rule becomes constraints, one for each person, series or set that it is about. One
 *    whose rule has a masks function is on a track, and the rest are on the places of classes;
 *  - musts that keep classes apart, in order or together also become relations between classes.
 *
 * A term that goes by the clock has no tracks, and no relations but rivals; see engine/clock. */
#pragma once

#include "base/bits.h"
#include "engine/tuning.h"
#include "model/front.h"

/* The cases of one rule over some classes: one case, or one for each day. People whom the rule
 * cannot tell apart share a constraint. */
typedef struct {
  const HrRule *rule;
  HrIndices classes;
  int track; /* whose masks it reads; HR_NONE if it reads the places */
  /* How often it is in the rule's sum over the weeks: once for each person, and on periods, where
   * its amount is one week's, once for each week too. */
  int copies;
  int person;          /* one of those it stands for, or HR_NONE */
  int series;          /* or HR_NONE */
  const guint64 *away; /* on a track, the person's unavailable periods */
  gboolean daily;
  /* A must that holds as long as the starts and the relations do, or by the clock a count that is
   * in the costs of pairs of neighbours. A search need not watch it. */
  gboolean implied;
  /* It depends on who attends which parallel class. A student's has only their certain classes. */
  gboolean divided;
} HrConstraint;

/* Lists of the constraints that must be looked at again when a class moves. */
typedef enum {
  HR_WATCH_TIME,  /* those that its start alone bears on */
  HR_WATCH_ROOM,  /* those that read its room */
  HR_WATCH_MUSTS, /* the musts of both */
  HR_N_WATCHES,
} HrWatch;

/* Classes that cannot overlap, whose days are kept as bit masks. */
typedef struct {
  HrIndices classes;
  gboolean starts_only; /* its masks have a bit for each class's first period only */
  int load;             /* the bits that are set once every class is placed */
  HrConstraint *constraints;
  int n_constraints;
} HrTrack;

/* People of one sort who have exactly the same classes. */
typedef struct {
  HrIndices classes;
  int n_people;
  gboolean teachers;
  int person; /* one of them */
} HrCohort;

/* One word of a sparse set of classes. */
typedef struct {
  guint64 bits;
  int word;
  int first; /* among neighbours: the number of the pair that the lowest bit stands for */
} HrWord;

typedef struct {
  int n;
  const HrWord *at;
} HrSparseSet;

/* An enrolled student of a term that goes by the clock. */
typedef struct {
  HrIndices counted; /* the rules that count their clashes */
  gboolean strict;   /* their classes must not overlap */
  gboolean punctual; /* and must leave time for the way */
  HrIndices watches; /* in HrProblem.watched, their divided constraints */
} HrCompiledStudent;

#define HR_CACHE_LINE 64

/* The fields are in the order that keeps what one move reads within few cache lines. */
typedef struct {
  _Alignas(HR_CACHE_LINE) int length;

  /* The classes that it may not overlap, as a set. `rivals` lists the same. */
  int n_rival_words;
  const HrWord *rival_words;

  HrWeeks weeks;
  const guint64 *start_bits; /* `starts` as a set */

  /* Musts, closed transitively, like `before` and `after`. */
  HrIndices together; /* other classes that must start when it does */
  HrIndices tied;     /* other classes that must be beside it, or on its day */

  /* Where it breaks no must by itself: availability, pins, seats, features and the like. */
  HrIndices starts;
  HrIndices rooms;
  const guint64 *room_bits; /* those of its suites too */

  HrIndices tracks;
  int time_table; /* in HrProblem.time_tables */
  int room_table;
  HrIndices watches[HR_N_WATCHES]; /* in HrProblem.watched */
  HrIndices cohorts;

  gboolean roomless;
  int twin;         /* equal for classes that no rule can tell apart */
  HrIndices before; /* classes that must end before it starts */
  HrIndices after;  /* classes that must start after it ends */
  HrIndices rivals;
  HrIndices constraints; /* those on places */
  HrIndices rules;       /* those of the class unit that cover it */

  /* By the clock, these take the place of the tables: n_objectives values for each of its starts,
   * and for no room and then each of its rooms. NULL if all would be 0. */
  const gint64 *start_values;
  const gint64 *room_values;
  HrSparseSet distant;     /* the rivals from which it must also be the way's minutes apart */
  HrSparseSet neighbours;  /* those whose nearness may cost: see engine/clock/pair-costs.h */
  HrIndices divided_watch; /* the divided constraints that have it, in HrProblem.watched */
} HrCompiledClass;

typedef struct {
  const HrTerm *term;
  int n_classes, n_periods, n_days, n_rooms, n_objectives;
  int class_words, room_words;

  const HrCompiledClass *classes; /* by class */
  const HrCohort *cohorts;
  const HrTrack *tracks;
  const HrConstraint *constraints; /* those on places */
  int n_cohorts, n_tracks, n_constraints;

  /* Every constraint that is not implied. The musts come first, and among both musts and others
   * those on places come before those on tracks. */
  const HrConstraint *const *watched;
  int n_watched, n_watched_musts;
  int n_divided; /* they come after the n_watched others, musts and counts mixed */
  /* By person. One without classes, or who may clash, is in no cohort. */
  const int *cohort_of;
  const HrIndices *person_tracks;
  const HrIndices *person_constraints;

  /* What the counted rules of the class unit add to each objective, at [start * n_objectives + k]
   * and [(room + 1) * n_objectives + k]. Classes share equal tables; table 0 is all zeros. */
  const gint64 *const *time_tables;
  const gint64 *const *room_tables;
  int n_time_tables, n_room_tables;

  const HrCompiledStudent *students; /* by person; NULL unless the term goes by the clock */
  int n_pairs;                       /* of neighbours, each both ways */
  const HrPlace *home; /* a timetable in whose classes students should stay, or NULL */

  const HrFootprint *slot_footprints;
  const guint64 *closed_rooms; /* by period, room_words each: the rooms that are unavailable */
  HrTuning tuning;
  GPtrArray *memory;
} HrProblem;

HrProblem *hr_problem_new(const HrTerm *term);
void hr_problem_free(HrProblem *problem);

/* By class, one of its watch lists in a scorer's own numbers. numbers has one for each watched
 * constraint, or HR_NONE to leave it out; neighbours with one number are listed once. The lists
 * are the caller's to reorder, and one g_free() frees them all. */
HrIndices *hr_problem_select_watch(const HrProblem *problem, HrWatch watch, const int *numbers);

/* Whether it is a count on a set, which the costs of pairs of neighbours hold. */
static inline gboolean hr_constraint_is_counted_in_pairs(const HrConstraint *constraint)
{
  return constraint->implied && constraint->rule->strength == HR_STRENGTH_COUNT &&
         constraint->person == HR_NONE;
}

static inline gboolean hr_problem_may_start(const HrProblem *problem, int class_index, int start)
{
  return hr_bits_have(problem->classes[class_index].start_bits, start);
}

/* Whether it takes several rooms at once, in any of its ways. */
static inline gboolean hr_class_takes_several(const HrClass *class)
{
  return class->most_rooms > 1 || class->suites.n > 0;
}

/* Whether it has one start, and one room or none. */
static inline gboolean hr_problem_is_fixed(const HrProblem *problem, int class_index)
{
  const HrCompiledClass *compiled = &problem->classes[class_index];

  return compiled->starts.n == 1 && compiled->rooms.n + (compiled->roomless != 0) == 1 &&
         !hr_class_takes_several(&problem->term->classes[class_index]);
}

/* The period after a class's last, which is cut off at the end of the day. */
static inline int hr_problem_end(const HrProblem *problem, int class_index, int start)
{
  const HrDay *day = &problem->term->days[problem->term->periods[start].day];

  return MIN(start + problem->classes[class_index].length, day->first + day->n_periods);
}

static inline gboolean hr_problem_are_rivals(const HrProblem *problem, int a, int b)
{
  const HrCompiledClass *compiled = &problem->classes[a];

  for (int i = 0; i < compiled->n_rival_words; i++)
    if (compiled->rival_words[i].word == b >> 6)
      return (compiled->rival_words[i].bits & HR_BIT(b)) != 0;
  return FALSE;
}

/* Whether some must compares the class's room with others'. */
static inline gboolean hr_problem_musts_read_room(const HrProblem *problem, int class_index)
{
  HrIndices watch = problem->classes[class_index].watches[HR_WATCH_ROOM];

  return (watch.n > 0 && watch.at[0] < problem->n_watched_musts) ||
         problem->classes[class_index].distant.n > 0;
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
