/* What a set of classes takes up together, of periods and of rooms. */
#include "rules/family.h"

int hr_case_count_rooms(const HrCase *c)
{
  int rooms = 0;

  for (int i = 0; i < c->n_classes; i++) {
    gboolean fresh = hr_case_room(c, i) != HR_NONE;
    for (int j = 0; j < i && fresh; j++)
      fresh = !hr_case_same_rooms(c, i, j);
    rooms += fresh;
  }
  return rooms;
}

static gint64 max_rooms(const HrCase *c)
{
  int rooms = hr_case_count_rooms(c);

  return HR_FAULT(
      c, rooms - c->rule->limit,
      hr_explain_set(
          c, _("%s and the classes that go with it use too many rooms: %d, with a limit of %d."),
          rooms));
}

static gboolean moves_between(const HrCase *c, int a, int b)
{
  return hr_case_room(c, a) != HR_NONE && hr_case_room(c, b) != HR_NONE &&
         !hr_case_same_rooms(c, a, b) && hr_case_adjacent(c, a, b);
}

static gint64 same_room_if_adjacent(const HrCase *c)
{
  return hr_case_pairs(c, moves_between, N_("%s and %s should be in the same room."));
}

/* By day, the periods of the rule's times that a class takes. */
static void find_taken(const HrCase *c, guint64 *taken)
{
  memset(taken, 0, c->term->n_days * sizeof *taken);
  for (int i = 0; i < c->n_classes; i++) {
    int day = hr_case_day(c, i);
    taken[day] |= hr_case_mask(c, i) & c->rule->times[day];
  }
}

static gint64 max_periods_used(const HrCase *c)
{
  guint64 taken[HR_MAX_DAYS];
  int periods = 0;

  find_taken(c, taken);
  for (int day = 0; day < c->term->n_days; day++)
    periods += hr_mask_count(taken[day]);
  return HR_FAULT(
      c, periods - c->rule->limit,
      hr_explain_set(
          c,
          _("%s and the classes that go with it take too many of these periods: %d, with a limit of %d."),
          periods));
}

/* allowed has, by period, the limit or else the most that an earlier kind of week has there. */
static gint64 excess_in_weeks(const HrCase *c, HrWeeks weeks, int *allowed)
{
  int present[HR_MAX_PERIODS];
  gint64 amount = 0;

  memset(present, 0, c->term->n_periods * sizeof *present);
  for (int i = 0; i < c->n_classes; i++) {
    HrMeeting span = hr_case_meeting(c, i);
    int excess = 0;
    for (int p = span.from; p < span.to && (span.weeks & weeks); p++) {
      int period = c->term->days[span.day].first + p;
      if (++present[period] > allowed[period]) {
        allowed[period]++;
        excess += hr_mask_has(c->rule->times[span.day], p);
      }
    }
    amount += HR_FAULT(c, excess,
                       hr_explain_time(c, _("%s (%s) is one of too many at the same time."), i));
  }
  return amount;
}

static gint64 max_at_once(const HrCase *c)
{
  int allowed[HR_MAX_PERIODS];
  HrWeeks kinds[HR_MAX_WEEKS];
  int n_kinds = hr_case_kinds_of_week(c, kinds);
  gint64 amount = 0;

  for (int period = 0; period < c->term->n_periods; period++)
    allowed[period] = c->rule->limit;
  for (int k = 0; k < n_kinds; k++)
    amount += excess_in_weeks(c, kinds[k], allowed);
  return amount;
}

/* The fewest classes in the way of any stretch of open periods. Times that hold no such stretch
 * cannot be kept, and count 1. */
static gint64 common_free_time(const HrCase *c)
{
  int in_the_way[HR_MAX_PERIODS];
  int length = CLAMP(c->rule->length, 1, HR_MAX_DAY_PERIODS), fewest = G_MAXINT;

  memset(in_the_way, 0, c->term->n_periods * sizeof *in_the_way);
  for (int i = 0; i < c->n_classes; i++) {
    HrMeeting span = hr_case_meeting(c, i);
    for (int p = MAX(0, span.from - length + 1); p < span.to; p++)
      in_the_way[c->term->days[span.day].first + p]++;
  }
  for (int period = 0; period < c->term->n_periods; period++) {
    const HrPeriod *start = &c->term->periods[period];
    guint64 open = c->rule->times[start->day] & ~c->term->days[start->day].blocked;
    if ((~(open >> start->index) & hr_mask_first(length)) == 0)
      fewest = MIN(fewest, in_the_way[period]);
  }
  return HR_FAULT(c, fewest == G_MAXINT ? 1 : fewest,
                  hr_explain(c, _("No common free time is left within %s."),
                             c->rule->row->cells[HR_RULES_TIMES]));
}

const HrRuleType hr_sharing_rules[] = {
    {
        .name = "common free time",
        .title = N_("Common free time"),
        .family = HR_FAMILY_WEEK,
        .sentence = N_(
            "{for} should all be free together at some time within {times}. Its length in periods: {length}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LENGTH | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "teachers",
        .default_length = 1,
        .amount = common_free_time,
    },
    {
        .name = "max at once",
        .title = N_("Max at once"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Classes of {for} at the same time within {times}: at most {limit}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "classes",
        .default_limit = 2,
        .amount = max_at_once,
    },
    {
        .name = "max periods used",
        .title = N_("Max periods used"),
        .family = HR_FAMILY_BETWEEN,
        .sentence = N_("Periods within {times} that are taken by {for}: at most {limit} in all."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME | HR_RULE_PERIODS,
        .default_for = "classes",
        .default_limit = 4,
        .amount = max_periods_used,
    },
    {
        .name = "max different rooms",
        .title = N_("Max different rooms"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("Different rooms for {for}: at most {limit} in all."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .default_limit = 1,
        .amount = max_rooms,
    },
    {
        .name = "same room if adjacent",
        .title = N_("Same room if adjacent"),
        .family = HR_FAMILY_PLACES,
        .sentence = N_("These keep their room when one follows another: {for}."),
        .unit = HR_UNIT_SET,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM | HR_RULE_PAIRWISE,
        .default_for = "classes",
        .amount = same_room_if_adjacent,
    },
    {NULL},
};
