/* Where the classes of a term that goes by the clock are, and who holds each room. Classes may
 * clash and be unplaced. Every change since the last commit can be undone. */
#pragma once

#include "engine/clock/roster.h"
#include "engine/clock/timeline.h"
#include "rules/cases.h"

#define HR_GATHERINGS 8

/* The times at which a room is closed or held. */
typedef struct {
  HrFootprint *at;
  guint64 *outlines; /* of each, to pass over most at a glance */
  int n;
  int capacity;
} HrRoomUse;

typedef struct {
  int class_index;
  HrBooking before;
} HrRebooking;

/* A person's meetings in order of time, kept so that their next rule need not sort them again. */
typedef struct {
  HrEntries entries;
  const int *classes;
  guint64 version;
} HrGathering;

typedef struct {
  const HrProblem *problem;
  const HrTerm *term;
  HrPlace *places;
  HrFootprint *footprints; /* by class; without a day for one that is not placed */
  HrRoomUse *rooms;
  HrTimeline timeline;
  HrRoster roster;

  HrRebooking *journal; /* its length is a mark to roll back to */
  int n_journal;
  int journal_capacity;

  guint64 version; /* of the starts */
  HrGathering gatherings[HR_GATHERINGS];
  guint n_gathered;
  HrEntries entries;
  int *covered; /* scratch */
} HrSchedule;

/* Nothing is placed at first. */
HrSchedule *hr_schedule_new(const HrProblem *problem);
void hr_schedule_free(HrSchedule *schedule);

/* Moves every class and every student, and commits. */
void hr_schedule_load(HrSchedule *schedule, const HrPlace *places);

void hr_schedule_book(HrSchedule *schedule, int class_index, const HrBooking *booking);
void hr_schedule_roll_back(HrSchedule *schedule, int mark);

static inline void hr_schedule_lift(HrSchedule *schedule, int class_index)
{
  hr_schedule_book(schedule, class_index, &HR_NO_BOOKING);
}

static inline void hr_schedule_commit(HrSchedule *schedule)
{
  schedule->n_journal = 0;
  schedule->roster.n_journal = 0;
}

static inline HrFootprint hr_footprint_of(const HrProblem *problem, int class_index, int start)
{
  if (start < problem->n_periods) {
    HrMeeting meeting = hr_term_period_meeting(problem->term, class_index, start);

    return (HrFootprint){HR_BIT(meeting.day), meeting.weeks, meeting.start,
                         meeting.end,         HR_NONE,       class_index};
  }

  HrFootprint footprint = problem->slot_footprints[start - problem->n_periods];
  footprint.weeks &= problem->classes[class_index].weeks;
  footprint.days = (footprint.weeks & hr_term_weeks(problem->term)) ? footprint.days : 0;
  footprint.class_index = class_index;
  return footprint;
}

/* For two of which one is uneven. */
gboolean hr_footprints_within_in_detail(const HrTerm *term, const HrFootprint *a,
                                        const HrFootprint *b, int gap);

static inline gboolean hr_footprints_overlap(const HrTerm *term, const HrFootprint *a,
                                             const HrFootprint *b)
{
  return hr_footprints_within(a, b, 0) &&
         ((a->uneven & b->uneven) == HR_NONE || hr_footprints_within_in_detail(term, a, b, 0));
}

typedef enum {
  HR_FAR_ENOUGH,
  HR_TOO_NEAR, /* for the way between their rooms */
  HR_OVERLAPPING,
} HrNearness;

/* For two that are within the longest way of each other. */
HrNearness hr_nearness_in_detail(const HrTerm *term, const HrPlace *places, const HrFootprint *a,
                                 const HrFootprint *b);

/* Of two classes with their rooms in places. */
static inline HrNearness hr_nearness(const HrTerm *term, const HrPlace *places,
                                     const HrFootprint *a, const HrFootprint *b)
{
  if (!hr_footprints_within(a, b, term->longest_way))
    return HR_FAR_ENOUGH;
  if ((a->uneven & b->uneven) == HR_NONE && a->start < b->end && b->start < a->end)
    return HR_OVERLAPPING;
  return hr_nearness_in_detail(term, places, a, b);
}

/* The three below leave the footprint's own class out of account. They write the classes in its way
 * to found, unless that is NULL, and return how many those are, or most + 1 if they are more. */
int hr_schedule_find_rivals(const HrSchedule *schedule, const HrFootprint *when, int most,
                            int *found);

/* The distant rivals of a placed class that leave it too little time for the way. */
int hr_schedule_find_too_near(const HrSchedule *schedule, int class_index, int most, int *found);

/* HR_NONE if the room is closed then. */
int hr_schedule_find_holders(const HrSchedule *schedule, const HrFootprint *when, int room,
                             int most, int *found);

static inline gboolean hr_schedule_room_is_free(const HrSchedule *schedule, const HrFootprint *when,
                                                int room)
{
  return hr_schedule_find_holders(schedule, when, room, 0, NULL) == 0;
}

/* Whether its start and its rooms are among those that the class may have, whatever else is there.
 */
gboolean hr_schedule_admits(const HrSchedule *schedule, int class_index, const HrBooking *booking);

/* What a class adds to HrTotals.hard by what is always in force. */
gint64 hr_schedule_count_violations(const HrSchedule *schedule, int class_index);

gint64 hr_schedule_sum_in_detail(HrSchedule *schedule, const HrConstraint *constraint);

/* Over the weeks, and for one of its copies. */
static inline gint64 hr_schedule_sum(HrSchedule *schedule, const HrConstraint *constraint)
{
  const HrRule *rule = constraint->rule;

  if (constraint->classes.n != 2 || rule->type->pair_breaks == NULL)
    return hr_schedule_sum_in_detail(schedule, constraint);

  const HrFootprint *a = &schedule->footprints[constraint->classes.at[0]];
  const HrFootprint *b = &schedule->footprints[constraint->classes.at[1]];
  if (a->days == 0 || b->days == 0)
    return 0;
  if ((a->uneven & b->uneven) != HR_NONE)
    return hr_schedule_sum_in_detail(schedule, constraint);
  return rule->type->pair_breaks(rule, a, b) ? HR_ONE * schedule->term->n_weeks : 0;
}

/* Of a must on two classes, the other one; else HR_NONE. */
static inline int hr_constraint_partner(const HrConstraint *constraint, int class_index)
{
  if (constraint->classes.n != 2 || constraint->rule->unit != HR_UNIT_SET ||
      !((constraint->rule->type->flags & HR_RULE_PAIRWISE) ||
        constraint->rule->type->shape == HR_SHAPE_TIED))
    return HR_NONE;
  return constraint->classes.at[constraint->classes.at[0] == class_index];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrSchedule, hr_schedule_free)
