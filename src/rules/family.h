/* What the files of rules share. Each file defines one family: an array of HrRuleType that ends
 * with a NULL name and has a row in catalogue.c. */
#pragma once

#include "base/i18n.h"
#include "model/booking.h"

extern const HrRuleType hr_load_rules[], hr_minute_rules[], hr_gap_rules[], hr_break_rules[],
    hr_presence_rules[], hr_sequence_rules[], hr_time_rules[], hr_wish_rules[], hr_room_rules[],
    hr_travel_rules[], hr_meeting_rules[], hr_order_rules[], hr_spacing_rules[], hr_sharing_rules[],
    hr_likeness_rules[], hr_reach_rules[], hr_set_day_rules[], hr_change_rules[];

#define HR_FAMILY_DAY N_("A person's day")
#define HR_FAMILY_WEEK N_("A person's week")
#define HR_FAMILY_TIMES N_("Times")
#define HR_FAMILY_PLACES N_("Places")
#define HR_FAMILY_COURSE N_("A course")
#define HR_FAMILY_BETWEEN N_("Between classes")
#define HR_FAMILY_CHANGE N_("Change")

/* Adds a sentence to c->why, which must not be NULL. */
void hr_explain(const HrCase *c, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The format takes an entry's class and then its time, its rooms, or another class. */
void hr_explain_time(const HrCase *c, const char *format, int entry);
void hr_explain_room(const HrCase *c, const char *format, int entry);
void hr_explain_pair(const HrCase *c, const char *format, int a, int b);
/* The format takes the case's series, as "CSE101 for 1A", and two numbers. */
void hr_explain_series(const HrCase *c, const char *format, int found, int limit);

/* The format takes the set's first class, a number and the rule's limit. */
void hr_explain_set(const HrCase *c, const char *format, int found);

/* Whole units as an amount; none if they are negative. */
static inline gint64 hr_units(int units)
{
  return units > 0 ? units * HR_ONE : 0;
}

/* hr_units(), after the call `explain` if there is something to explain and someone to hear it.
 * It is a macro so that the search never pays for translating a sentence. */
#define HR_FAULT(c, units, explain) \
  ((units) > 0 && (c)->why != NULL ? ((explain), hr_units(units)) : hr_units(units))

/* Minutes as an amount in hours; none if they are negative. */
static inline gint64 hr_in_hours(int minutes)
{
  return MAX(minutes, 0) * HR_ONE / 60;
}

static inline const char *hr_case_who(const HrCase *c)
{
  return c->term->people[c->person].name;
}

static inline const char *hr_case_day_name(const HrCase *c)
{
  return c->term->days[c->day].name;
}

/* From here on, `entry`, `a` and `b` are positions in the case, not classes. */
static inline HrMeeting hr_case_meeting(const HrCase *c, int entry)
{
  if (c->meetings != NULL)
    return c->meetings[entry];
  return hr_term_period_meeting(c->term, c->classes[entry], c->places[c->classes[entry]].start);
}

static inline int hr_case_day(const HrCase *c, int entry)
{
  return hr_case_meeting(c, entry).day;
}

/* The periods that it touches. */
static inline guint64 hr_case_mask(const HrCase *c, int entry)
{
  return hr_meeting_mask(hr_case_meeting(c, entry));
}

static inline gboolean hr_case_in_slot(const HrCase *c, int entry)
{
  return c->places[c->classes[entry]].start >= c->term->n_periods;
}

/* Whether any of it lies in the rule's Times. */
static inline gboolean hr_case_touches_times(const HrCase *c, int entry)
{
  if (hr_case_in_slot(c, entry))
    return hr_windows_overlapping(c->rule->windows, &c->meetings[entry]) != NULL;
  return (hr_case_mask(c, entry) & c->rule->times[hr_case_day(c, entry)]) != 0;
}

/* Whether no earlier entry is of its class. */
static inline gboolean hr_case_is_first(const HrCase *c, int entry)
{
  for (int i = hr_case_in_slot(c, entry) ? entry - 1 : -1; i >= 0; i--)
    if (c->classes[i] == c->classes[entry])
      return FALSE;
  return TRUE;
}

/* Its first room, or HR_NONE. */
static inline int hr_case_room(const HrCase *c, int entry)
{
  return c->places[c->classes[entry]].room;
}

static inline HrBooking hr_case_booking(const HrCase *c, int entry)
{
  return hr_booking_get(c->term, c->places, c->classes[entry]);
}

static inline gboolean hr_case_same_rooms(const HrCase *c, int a, int b)
{
  if (hr_case_room(c, a) != hr_case_room(c, b) || c->term->n_places == c->term->n_classes)
    return hr_case_room(c, a) == hr_case_room(c, b);

  HrBooking one = hr_case_booking(c, a), other = hr_case_booking(c, b);
  return hr_bookings_same_rooms(&one, &other);
}

static inline gboolean hr_case_same_day(const HrCase *c, int a, int b)
{
  return hr_case_day(c, a) == hr_case_day(c, b);
}

static inline gboolean hr_case_same_weeks(const HrCase *c, int a, int b)
{
  return (hr_case_meeting(c, a).weeks & hr_case_meeting(c, b).weeks) != 0;
}

/* Whether a has ended when b starts. */
static inline gboolean hr_case_before(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);
  return x.day < y.day || (x.day == y.day && x.end <= y.start);
}

/* From the end of a to the start of b. Negative unless b comes after a on the same day. */
static inline int hr_case_minutes_between(const HrCase *c, int a, int b)
{
  HrMeeting x = hr_case_meeting(c, a), y = hr_case_meeting(c, b);
  return x.day == y.day ? y.start - x.end : HR_NONE;
}

/* The same in whole periods. */
static inline int hr_case_periods_between(const HrCase *c, int a, int b)
{
  if (hr_case_minutes_between(c, a, b) < 0)
    return HR_NONE;
  return MAX(hr_case_meeting(c, b).from - hr_case_meeting(c, a).to, 0);
}

/* Whether b starts in the period after a's last, or with a slot, within the passing time. */
static inline gboolean hr_case_follows(const HrCase *c, int a, int b)
{
  int minutes = hr_case_minutes_between(c, a, b);

  if (hr_case_in_slot(c, a) || hr_case_in_slot(c, b))
    return minutes >= 0 && minutes <= HR_PASSING_MINUTES;
  return hr_case_periods_between(c, a, b) == 0;
}

static inline gboolean hr_case_adjacent(const HrCase *c, int a, int b)
{
  return hr_case_follows(c, a, b) || hr_case_follows(c, b, a);
}

/* Divides the term's weeks into those in which the same entries meet. Returns how many kinds that
 * makes, at most HR_MAX_WEEKS. */
static inline int hr_case_kinds_of_week(const HrCase *c, HrWeeks *kinds)
{
  int n = 1;

  kinds[0] = hr_term_weeks(c->term);
  for (int i = 0; i < c->n_classes; i++) {
    HrWeeks weeks = hr_case_meeting(c, i).weeks;

    for (int k = weeks == HR_WEEKS_EVERY ? -1 : n - 1; k >= 0; k--) {
      if ((kinds[k] & weeks) == 0 || (kinds[k] & ~weeks) == 0)
        continue;
      /* The part with the earliest week keeps the place. */
      HrWeeks first = kinds[k] & ((kinds[k] & -kinds[k] & weeks) ? weeks : ~weeks);
      kinds[n++] = kinds[k] & ~first;
      kinds[k] = first;
    }
  }
  return n;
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

/* The minutes from the first start to the last end of a day's case. */
static inline int hr_case_stay(const HrCase *c)
{
  int end = 0;

  for (int i = 0; i < c->n_classes; i++)
    end = MAX(end, hr_case_meeting(c, i).end);
  return c->n_classes > 0 ? end - hr_case_meeting(c, 0).start : 0;
}

/* The minutes of class in a case. */
static inline int hr_case_minutes(const HrCase *c)
{
  int minutes = 0;

  for (int i = 0; i < c->n_classes; i++)
    minutes += hr_case_meeting(c, i).end - hr_case_meeting(c, i).start;
  return minutes;
}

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
    days |= G_GUINT64_CONSTANT(1) << hr_case_day(c, i);
  return days;
}

typedef gboolean (*HrPairTest)(const HrCase *c, int a, int b);

/* Whether a broken pair of entries is the one that stands for its two classes, and a person who
 * has them attends both. */
gboolean hr_case_pair_counts(const HrCase *c, HrPairTest broken, int a, int b);

/* One unit for each two classes of which any two meetings are broken; a comes before b in the case.
 * The format is untranslated and takes the two classes. */
static inline gint64 hr_case_pairs(const HrCase *c, HrPairTest broken, const char *format)
{
  gint64 amount = 0;
  for (int i = 0; i < c->n_classes; i++)
    for (int j = i + 1; j < c->n_classes; j++)
      if (broken(c, i, j) && (!c->term->by_clock || hr_case_pair_counts(c, broken, i, j)))
        amount += HR_FAULT(c, 1, hr_explain_pair(c, _(format), i, j));
  return amount;
}

/* In a set, where a class's meetings stand together: the entry after its last. */
static inline int hr_case_next_class(const HrCase *c, int entry)
{
  int next = entry + 1;

  while (next < c->n_classes && c->classes[next] == c->classes[entry])
    next++;
  return next;
}

/* In a set, from the first entries of two classes: whether each meeting of one of them fits some
 * meeting of the other. */
gboolean hr_case_slots_match(const HrCase *c, HrPairTest fit, int a, int b);

static inline gboolean hr_case_match(const HrCase *c, HrPairTest fit, int a, int b)
{
  return c->term->n_slots == 0 ? fit(c, a, b) : hr_case_slots_match(c, fit, a, b);
}

/* One unit for each two classes of a set that do not match. */
static inline gint64 hr_case_mismatches(const HrCase *c, HrPairTest fit, const char *format)
{
  gint64 amount = 0;

  for (int i = 0; i < c->n_classes; i = hr_case_next_class(c, i))
    for (int j = hr_case_next_class(c, i); j < c->n_classes; j = hr_case_next_class(c, j))
      if (!hr_case_match(c, fit, i, j))
        amount += HR_FAULT(c, 1, hr_explain_pair(c, _(format), i, j));
  return amount;
}

/* One unit for each two classes of a set that are broken. The test gets their first entries. */
gint64 hr_case_class_pairs(const HrCase *c, HrPairTest broken, const char *format);

/* In a set, from a class's first entry: the term's weeks in which it meets. */
HrWeeks hr_case_class_weeks(const HrCase *c, int entry);

/* Rules that exist both for the meetings of a course and for any set of classes. */
gint64 hr_amount_days_apart(const HrCase *c);
gint64 hr_amount_per_day(const HrCase *c);
int hr_case_count_rooms(const HrCase *c);
