/* The preferred and avoided windows of people, courses and rooms. */
#include "rules/wishes.h"

#include "model/division.h"
#include "rules/family.h"

typedef gboolean (*Unmet)(const HrCase *c, const HrWishes *wishes, int entry);

/* The weeks in which any of them holds. The result says whether one holds in some weeks only. */
static gboolean vary_by_week(HrWindows windows, HrWeeks *weeks)
{
  gboolean vary = FALSE;

  *weeks = 0;
  for (int i = 0; i < windows.n; i++) {
    *weeks |= windows.at[i].weeks;
    vary |= windows.at[i].weeks != HR_WEEKS_EVERY;
  }
  return vary;
}

static HrMeeting period_of(const HrCase *c, HrMeeting meeting, int index)
{
  const HrPeriod *period = &c->term->periods[c->term->days[meeting.day].first + index];

  return (HrMeeting){meeting.day, period->start, period->end, index, index + 1, meeting.weeks};
}

/* In a week without any preferred window, no time is worse than another. */
static gboolean outside_preferred(const HrCase *c, const HrWishes *wishes, int entry)
{
  HrWindows windows = wishes->windows[HR_LEVEL_PREFERRED];
  HrMeeting meeting = hr_case_meeting(c, entry);
  HrWeeks weeks = 0;

  if (!wishes->has_preferred)
    return FALSE;

  gboolean vary = c->term->by_clock && vary_by_week(windows, &weeks);
  if (hr_case_in_slot(c, entry))
    return !hr_windows_contain(windows, &meeting, weeks);
  if (!vary)
    return (hr_meeting_mask(meeting) & ~wishes->preferred[meeting.day]) != 0;
  for (int p = meeting.from; p < meeting.to; p++) {
    HrMeeting period = period_of(c, meeting, p);

    if (!hr_windows_contain(windows, &period, weeks))
      return TRUE;
  }
  return FALSE;
}

static gboolean inside_avoided(const HrCase *c, const HrWishes *wishes, int entry)
{
  HrWindows windows = wishes->windows[HR_LEVEL_AVOID];
  HrMeeting meeting = hr_case_meeting(c, entry);

  if (hr_case_in_slot(c, entry))
    return hr_windows_overlapping(windows, &meeting) != NULL;
  for (int i = 0; c->term->by_clock && i < windows.n; i++) {
    const HrWindow *window = &windows.at[i];

    if (window->day != meeting.day || window->weeks == HR_WEEKS_EVERY ||
        !(window->weeks & meeting.weeks))
      continue;
    for (int p = meeting.from; p < meeting.to; p++)
      if (window->from <= period_of(c, meeting, p).start &&
          period_of(c, meeting, p).end <= window->to)
        return TRUE;
  }
  return (hr_meeting_mask(meeting) & wishes->avoid[meeting.day]) != 0;
}

gboolean hr_wishes_are_unmet(const HrWishes *wishes, const HrTimetable *timetable, int class_index)
{
  const HrTerm *term = timetable->term;
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_term_meetings(term, class_index, timetable->places[class_index].start, meetings);

  for (int i = 0; i < n; i++) {
    HrCase c = {term, NULL, timetable->places, &class_index, 1, .meetings = &meetings[i]};

    if (outside_preferred(&c, wishes, 0) || inside_avoided(&c, wishes, 0))
      return TRUE;
  }
  return FALSE;
}

static gint64 cost(const HrCase *c, Unmet unmet, const HrWishes *wishes, const char *owner,
                   gint64 weight)
{
  int class_index = c->classes[0];
  int entry = 0;

  while (entry < c->n_classes && !unmet(c, wishes, entry))
    entry++;
  if (weight == 0 || entry == c->n_classes)
    return 0;
  if (c->why != NULL) {
    g_autofree char *name = hr_term_describe_class(c->term, class_index);
    g_autofree char *when = hr_term_describe_period(c->term, c->places[class_index].start);
    hr_explain(c,
               unmet == inside_avoided ? _("%s (%s) is at a time to be avoided for %s.")
                                       : _("%s (%s) is outside the preferred times of %s."),
               name, when, owner);
  }
  return weight * HR_ONE / 1000;
}

static gint64 people_cost(const HrCase *c, Unmet unmet, HrIndices people)
{
  gint64 amount = 0;

  for (int i = 0; i < people.n; i++) {
    const HrPerson *person = &c->term->people[people.at[i]];
    if (hr_indices_have(c->rule->people, people.at[i]))
      amount += cost(c, unmet, &person->wishes, person->name, person->weight);
  }
  return amount;
}

static gint64 divided_cost(const HrCase *c, Unmet unmet)
{
  const HrClass *class = &c->term->classes[c->classes[0]];
  gint64 amount = 0;

  if (!hr_class_is_parallel(c->term, c->classes[0]))
    return 0;

  HrIndices enrolments = c->term->courses[class->course].enrolments;
  int position = hr_series_position(c->term, class->series);
  for (int i = 0; i < enrolments.n; i++) {
    const HrEnrolment *enrolment = &c->term->enrolments[enrolments.at[i]];

    if (hr_division_get(c->places, enrolment, position) == class->series)
      amount += people_cost(c, unmet, (HrIndices){1, &enrolment->student});
  }
  return amount;
}

static gint64 class_cost(const HrCase *c, Unmet unmet)
{
  const HrClass *class = &c->term->classes[c->classes[0]];

  if (c->rule->people.n > 0)
    return people_cost(c, unmet, class->teachers) + people_cost(c, unmet, class->groups) +
           divided_cost(c, unmet);
  if (class->course == HR_NONE)
    return 0;
  const HrCourse *course = &c->term->courses[class->course];
  return cost(c, unmet, &course->wishes, course->name, 1000);
}

static gint64 room_cost(const HrCase *c, Unmet unmet)
{
  HrBooking booking = hr_case_booking(c, 0);
  gint64 amount = 0;

  for (int i = 0; i < booking.n_rooms; i++) {
    const HrRoom *room = &c->term->rooms[booking.rooms[i]];
    amount += cost(c, unmet, &room->wishes, room->name, 1000);
  }
  return amount;
}

static gint64 class_outside(const HrCase *c)
{
  return class_cost(c, outside_preferred);
}

static gint64 class_avoided(const HrCase *c)
{
  return class_cost(c, inside_avoided);
}

static gint64 room_outside(const HrCase *c)
{
  return room_cost(c, outside_preferred);
}

static gint64 room_avoided(const HrCase *c)
{
  return room_cost(c, inside_avoided);
}

const HrRuleType hr_wish_rules[] = {
    {
        .name = "class outside preferred times",
        .title = N_("Class outside preferred times"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("{for} should get the times that are painted as preferred."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_WISHES,
        .default_for = "teachers",
        .amount = class_outside,
    },
    {
        .name = "class in avoided times",
        .title = N_("Class in avoided times"),
        .family = HR_FAMILY_TIMES,
        .sentence = N_("Classes stay out of the avoided times of {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_WISHES,
        .default_for = "teachers",
        .amount = class_avoided,
    },
    {
        .name = "room outside preferred times",
        .title = N_("Room outside preferred times"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms are used within their preferred times, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = room_outside,
    },
    {
        .name = "room in avoided times",
        .title = N_("Room in avoided times"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Rooms are not used in their avoided times, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = room_avoided,
    },
    {NULL},
};
