/* One constraint of a file, and the ways to turn it into rows. kinds.c says which way each kind
 * takes. */
#pragma once

#include "formats/fet/reader.h"

typedef struct _HrFetKind HrFetKind;

typedef struct {
  HrFetReader *reader;
  const HrElement *element;
  const HrFetKind *kind;
  double weight;
  gboolean of_teachers;
  const HrFetItem *owner; /* the one teacher or set of students that its kind names, or NULL */
} HrFetConstraint;

struct _HrFetKind {
  const char *name; /* without "Constraint", and without whom it is for */
  void (*read)(const HrFetConstraint *constraint);
  const char *rule;
  const char *number; /* the child that gives the rule's Limit or Length */
};

/* The periods in children that each hold a day and an hour. Returns whether there are any. */
gboolean hr_fet_read_periods(const HrFetConstraint *constraint, guint64 *periods);

/* Adds a rule with the constraint's weight. The kind gives Rule, and Limit or Length, unless the
 * cells have a Rule of their own. */
void hr_fet_express(const HrFetConstraint *constraint, HrFetRule rule);

/* The same for the activities of hr_fet_select(). */
void hr_fet_express_for_selected(const HrFetConstraint *constraint, HrFetRule rule);

/* What an activity must have to be meant; NULL and 0 leave it open. */
typedef struct {
  const HrFetItem *teacher, *students, *subject, *tag;
  int duration, component;
} HrFetFilter;

HrFetFilter hr_fet_read_filter(const HrFetConstraint *constraint);
int hr_fet_count_ids(const HrFetConstraint *constraint);

/* The active activities that a constraint lists by id, in that order. */
GPtrArray *hr_fet_listed(const HrFetConstraint *constraint);
/* Those, or if it lists none, the ones that pass its filter. */
GPtrArray *hr_fet_select(const HrFetConstraint *constraint);
/* As a For cell. */
GString *hr_fet_list_activities(const GPtrArray *activities);

/* constraints-people.c */
void hr_fet_person_limit(const HrFetConstraint *constraint);
void hr_fet_person_min_hours(const HrFetConstraint *constraint);
void hr_fet_person_span(const HrFetConstraint *constraint);
void hr_fet_person_rest(const HrFetConstraint *constraint);
void hr_fet_person_interval(const HrFetConstraint *constraint);
void hr_fet_person_away(const HrFetConstraint *constraint);

/* constraints-activities.c */
void hr_fet_breaks(const HrFetConstraint *constraint);
void hr_fet_fixed_start(const HrFetConstraint *constraint);
void hr_fet_allowed_times(const HrFetConstraint *constraint);
void hr_fet_end_of_day(const HrFetConstraint *constraint);
void hr_fet_set(const HrFetConstraint *constraint);
void hr_fet_set_at_times(const HrFetConstraint *constraint);
void hr_fet_tuple(const HrFetConstraint *constraint);
void hr_fet_min_days(const HrFetConstraint *constraint);

/* constraints-rooms.c */
void hr_fet_room_away(const HrFetConstraint *constraint);
void hr_fet_preferred_rooms(const HrFetConstraint *constraint);
void hr_fet_home_rooms(const HrFetConstraint *constraint);

/* Counts the constraint among those that are left out. */
void hr_fet_leave_out(const HrFetConstraint *constraint, GTree *counts);
