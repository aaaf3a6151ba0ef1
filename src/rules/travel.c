/* A person's way from room to room and from campus to campus. A class without a room, or in a
 * room without a campus, takes no part. */
#include "rules/family.h"

static gboolean in_session(const HrCase *c, int entry, int session)
{
  const HrPeriod *periods = &c->term->periods[c->term->days[c->day].first];
  HrMeeting span = hr_case_meeting(c, entry);

  for (int p = span.from; p < span.to; p++)
    if (periods[p].session == session)
      return hr_case_room(c, entry) != HR_NONE;
  return FALSE;
}

static int count_session_rooms(const HrCase *c, int session)
{
  int rooms = 0;

  for (int i = 0; i < c->n_classes; i++) {
    gboolean fresh = in_session(c, i, session);
    for (int j = 0; j < i && fresh; j++)
      fresh = !hr_case_same_rooms(c, i, j) || !in_session(c, j, session);
    rooms += fresh;
  }
  return rooms;
}

static gint64 session_rooms(const HrCase *c)
{
  const HrDay *day = &c->term->days[c->day];
  const HrPeriod *periods = &c->term->periods[day->first];
  int extra = 0;

  for (int p = 0; p < day->n_periods && c->n_classes > 1; p++) {
    gboolean fresh = TRUE;
    for (int q = p - 1; q >= 0 && fresh; q--)
      fresh = periods[q].session != periods[p].session;
    if (fresh)
      extra += MAX(0, count_session_rooms(c, periods[p].session) - 1);
  }
  return HR_FAULT(c, extra,
                  hr_explain(c, _("%s changes rooms within a session on %s."), hr_case_who(c),
                             hr_case_day_name(c)));
}

/* Of its first room. */
static int campus_of(const HrCase *c, int entry)
{
  int room = hr_case_room(c, entry);

  return room == HR_NONE ? HR_NONE : c->term->rooms[room].campus;
}

static int count_changes(const HrCase *c)
{
  int changes = 0, campus = HR_NONE, day = HR_NONE;

  for (int i = 0; i < c->n_classes; i++) {
    int next = campus_of(c, i), next_day = hr_case_day(c, i);
    if (next == HR_NONE)
      continue;
    changes += next_day == day && next != campus;
    campus = next;
    day = next_day;
  }
  return changes;
}

static gint64 daily_changes(const HrCase *c)
{
  int changes = count_changes(c);

  return HR_FAULT(c, changes - c->rule->limit,
                  hr_explain(c,
                             _("%s has too many changes of campus on %s: %d, with a limit of %d."),
                             hr_case_who(c), hr_case_day_name(c), changes, c->rule->limit));
}

static gint64 weekly_changes(const HrCase *c)
{
  int changes = count_changes(c);

  return HR_FAULT(
      c, changes - c->rule->limit,
      hr_explain(c, _("%s has too many changes of campus in the week: %d, with a limit of %d."),
                 hr_case_who(c), changes, c->rule->limit));
}

static gboolean too_far(const HrCase *c, int a, int b)
{
  int from = campus_of(c, a), to = campus_of(c, b);

  if (from == to || from == HR_NONE || to == HR_NONE)
    return FALSE;
  int gap = hr_case_periods_between(c, a, b);
  return gap >= 0 && gap < c->rule->length;
}

static gint64 travel_time(const HrCase *c)
{
  gint64 amount = hr_case_pairs(c, too_far, N_("%s and %s are on different campuses."));

  if (amount > 0 && c->why != NULL)
    hr_explain(c, _("%s has no time to travel."), hr_case_who(c));
  return amount;
}

static gboolean too_little_time(const HrCase *c, int a, int b)
{
  int minutes = hr_case_minutes_between(c, a, b);

  return minutes >= 0 && minutes < c->term->longest_way &&
         minutes < hr_places_travel_minutes(c->term, c->places, c->classes[a], c->classes[b]);
}

static gint64 time_to_travel(const HrCase *c)
{
  gint64 amount =
      hr_case_pairs(c, too_little_time, N_("The way from %s to %s takes longer than the break."));

  if (amount > 0 && c->why != NULL)
    hr_explain(c, _("%s has no time to travel."), hr_case_who(c));
  return amount;
}

const HrRuleType hr_travel_rules[] = {
    {
        .name = "one room per session",
        .title = N_("One room per session"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("One room throughout a session for {for}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_PERIODS,
        .shape = HR_SHAPE_SESSION_ROOMS,
        .default_for = "groups",
        .amount = session_rooms,
    },
    {
        .name = "max campus changes per day",
        .title = N_("Max campus changes per day"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Changes of campus for {for}: at most {limit} a day."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .shape = HR_SHAPE_CAMPUSES,
        .default_for = "groups",
        .default_limit = 1,
        .amount = daily_changes,
    },
    {
        .name = "max campus changes per week",
        .title = N_("Max campus changes per week"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Changes of campus for {for}: at most {limit} a week."),
        .unit = HR_UNIT_WEEK,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .shape = HR_SHAPE_CAMPUSES,
        .default_for = "groups",
        .default_limit = 2,
        .amount = weekly_changes,
    },
    {
        .name = "travel time",
        .title = N_("Travel time"),
        .family = HR_FAMILY_PLACES,
        .sentence =
            N_("Periods between classes on different campuses for {for}: at least {length}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LENGTH | HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_PERIODS |
                 HR_RULE_PAIRS,
        .shape = HR_SHAPE_CAMPUSES,
        .default_for = "groups",
        .default_length = 1,
        .amount = travel_time,
    },
    {
        .name = "time to travel",
        .title = N_("Time to travel"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("{for} should have time to get from one room to the next."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_PAIRS,
        .default_for = "groups; teachers",
        .amount = time_to_travel,
    },
    {NULL},
};
