/* What the files of rules share. Each file defines one family: an array of HrRuleType that ends
 * with a NULL name and has a row in catalogue.c. */
#pragma once

#include "base/i18n.h"
#include "model/term.h"

extern const HrRuleType hr_load_rules[], hr_gap_rules[], hr_break_rules[], hr_presence_rules[],
    hr_sequence_rules[], hr_time_rules[], hr_wish_rules[], hr_room_rules[], hr_travel_rules[],
    hr_meeting_rules[], hr_order_rules[], hr_spacing_rules[], hr_sharing_rules[], hr_change_rules[];

#define HR_FAMILY_DAY N_("A person's day")
#define HR_FAMILY_WEEK N_("A person's week")
#define HR_FAMILY_TIMES N_("Times")
#define HR_FAMILY_PLACES N_("Places")
#define HR_FAMILY_COURSE N_("A course")
#define HR_FAMILY_BETWEEN N_("Between classes")
#define HR_FAMILY_CHANGE N_("Change")

/* Adds a sentence to c->why, which must not be NULL. */
void hr_explain(const HrCase *c, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The format takes a class and then its time, its room, or another class. */
void hr_explain_time(const HrCase *c, const char *format, int class_index);
void hr_explain_room(const HrCase *c, const char *format, int class_index);
void hr_explain_pair(const HrCase *c, const char *format, int a, int b);
/* The format takes the case's series, as "CSE101 for 1A", and two numbers. */
void hr_explain_series(const HrCase *c, const char *format, int found, int limit);

/* Whole units as an amount; none if they are negative. */
static inline gint64 hr_units(int units)
{
  return units > 0 ? units * HR_ONE : 0;
}

/* hr_units(), after the call `explain` if there is something to explain and someone to hear it.
 * It is a macro so that the search never pays for translating a sentence. */
#define HR_FAULT(c, units, explain) \
  ((units) > 0 && (c)->why != NULL ? ((explain), hr_units(units)) : hr_units(units))

static inline const char *hr_case_who(const HrCase *c)
{
  return c->term->people[c->person].name;
}

static inline const char *hr_case_day_name(const HrCase *c)
{
  return c->term->days[c->day].name;
}

/* When a placed class is: periods from `from` up to but without `to`, within its day. */
typedef struct {
  int day;
  int from;
  int to;
} HrExtent;

static inline HrExtent hr_case_extent(const HrCase *c, int class_index)
{
  const HrPeriod *period = &c->term->periods[c->places[class_index].start];
  int to = period->index + c->term->classes[class_index].length;
  return (HrExtent){period->day, period->index, MIN(to, c->term->days[period->day].n_periods)};
}

static inline guint64 hr_case_mask(const HrCase *c, int class_index)
{
  return hr_term_class_mask(c->term, class_index, c->places[class_index].start);
}

static inline gboolean hr_case_same_weeks(const HrCase *c, int a, int b)
{
  return (c->term->classes[a].weeks & c->term->classes[b].weeks) != 0;
}

/* Whether a has ended when b starts. */
static inline gboolean hr_case_before(const HrCase *c, int a, int b)
{
  HrExtent x = hr_case_extent(c, a), y = hr_case_extent(c, b);
  return x.day < y.day || (x.day == y.day && x.to <= y.from);
}

/* Whether one starts in the period after the other's last. */
static inline gboolean hr_case_adjacent(const HrCase *c, int a, int b)
{
  HrExtent x = hr_case_extent(c, a), y = hr_case_extent(c, b);
  return x.day == y.day && (x.to == y.from || y.to == x.from);
}

static inline gboolean hr_mask_has(guint64 mask, int period)
{
  return (mask >> period & 1) != 0;
}

static inline int hr_mask_count(guint64 mask)
{
  return __builtin_popcountll(mask);
}

/* The mask must not be empty for these two. */
static inline int hr_mask_lowest(guint64 mask)
{
  return __builtin_ctzll(mask);
}

static inline int hr_mask_highest(guint64 mask)
{
  return 63 - __builtin_clzll(mask);
}

/* One day of a case, period by period. The plain amounts walk this, so that they share no
 * reasoning with the mask functions that are tested against them. */
typedef struct {
  int n_periods;
  int taught; /* periods of classes; a clash counts for each of its classes */
  int first;  /* the first and the last busy period, or HR_NONE */
  int last;
  guint8 busy[HR_MAX_DAY_PERIODS];
} HrDayUse;

HrDayUse hr_case_day_use(const HrCase *c, int day);

/* The periods of a day that are blocked or in which the case's person is unavailable. */
static inline guint64 hr_case_closed(const HrCase *c, int day)
{
  return c->term->days[day].blocked | c->term->people[c->person].wishes.unavailable[day];
}

/* The days on which the case has a class, as a mask. */
static inline guint64 hr_case_days(const HrCase *c)
{
  guint64 days = 0;
  for (int i = 0; i < c->n_classes; i++)
    days |= G_GUINT64_CONSTANT(1) << hr_case_extent(c, c->classes[i]).day;
  return days;
}

typedef gboolean (*HrPairTest)(const HrCase *c, int a, int b);

/* One unit for each pair that is broken; a comes before b in the case. The format is untranslated
 * and takes the two classes. */
static inline gint64 hr_case_pairs(const HrCase *c, HrPairTest broken, const char *format)
{
  gint64 amount = 0;
  for (int i = 0; i < c->n_classes; i++)
    for (int j = i + 1; j < c->n_classes; j++)
      if (broken(c, c->classes[i], c->classes[j]))
        amount += HR_FAULT(c, 1, hr_explain_pair(c, _(format), c->classes[i], c->classes[j]));
  return amount;
}

/* Rules that exist both for the meetings of a course and for any set of classes. */
gint64 hr_amount_days_apart(const HrCase *c);
gint64 hr_amount_per_day(const HrCase *c);
int hr_case_count_rooms(const HrCase *c);

/* Whether a place has the time and the room that a pin or a baseline gives, where it gives them. */
static inline gboolean hr_place_keeps(HrPlace place, HrPlace wanted)
{
  return (wanted.start == HR_NONE || wanted.start == place.start) &&
         (wanted.room == HR_NONE || wanted.room == place.room);
}
