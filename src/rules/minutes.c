/* A person's day by the clock, for terms in which periods do not serve. Minutes too many or too few
 * are counted in hours, so that they weigh about as much as periods do. */
#include "rules/family.h"

/* The format is untranslated, and takes the person, the day, the minutes found and the limit. */
static gint64 excess(const HrCase *c, int too_many, int found, const char *format)
{
  if (too_many > 0 && c->why != NULL)
    hr_explain(c, _(format), hr_case_who(c), hr_case_day_name(c), found, c->rule->limit);
  return hr_in_hours(too_many);
}

static gint64 most_teaching(const HrCase *c)
{
  int minutes = hr_case_minutes(c);

  return excess(c, minutes - c->rule->limit, minutes,
                N_("%s has too many minutes of class on %s: %d, with a limit of %d."));
}

static gint64 longest_day(const HrCase *c)
{
  int minutes = hr_case_stay(c);

  return excess(c, minutes - c->rule->limit, minutes,
                N_("%s stays for too many minutes on %s: %d, with a limit of %d."));
}

static gint64 longest_stretch(const HrCase *c)
{
  int too_many = 0, longest = 0;

  for (int i = 0; i < c->n_classes;) {
    int start = hr_case_meeting(c, i).start, end = hr_case_meeting(c, i).end;

    for (i++; i < c->n_classes && hr_case_meeting(c, i).start - end < MAX(c->rule->length, 1); i++)
      end = MAX(end, hr_case_meeting(c, i).end);
    longest = MAX(longest, end - start);
    too_many += MAX(end - start - c->rule->limit, 0);
  }
  return excess(c, too_many, longest,
                N_("%s goes too many minutes without a break on %s: %d, with a limit of %d."));
}

static gboolean too_close(const HrCase *c, int a, int b)
{
  int minutes = hr_case_minutes_between(c, a, b);

  return minutes >= 0 && minutes < c->rule->limit;
}

static gint64 least_gap(const HrCase *c)
{
  gint64 amount = hr_case_pairs(c, too_close, N_("%s and %s are too close together."));

  if (amount > 0 && c->why != NULL)
    hr_explain(c, _("%s needs a break of %d minutes."), hr_case_who(c), c->rule->limit);
  return amount;
}

static int open_minutes(const HrCase *c, int from, int to)
{
  return to - from - hr_term_blocked_minutes(c->term, &c->term->days[c->day], from, to);
}

static gint64 waiting(const HrCase *c)
{
  int minutes = 0;

  for (int i = 1, end = 0; i < c->n_classes; i++) {
    end = MAX(end, hr_case_meeting(c, i - 1).end);

    int gap = open_minutes(c, end, hr_case_meeting(c, i).start);
    minutes += gap > HR_PASSING_MINUTES ? gap : 0;
  }
  if (minutes > 0 && c->why != NULL)
    hr_explain(c, _("%s waits for %d:%02d hours between classes on %s."), hr_case_who(c),
               minutes / 60, minutes % 60, hr_case_day_name(c));
  return hr_in_hours(minutes);
}

static int longest_rest(const HrCase *c, const HrWindow *window)
{
  int longest = 0, free_from = window->from;

  for (int i = 0; i < c->n_classes; i++) {
    longest = MAX(longest, MIN(hr_case_meeting(c, i).start, window->to) - free_from);
    free_from = MAX(free_from, hr_case_meeting(c, i).end);
  }
  return MAX(longest, window->to - free_from);
}

/* A window that is shorter than the break asks only for itself. */
static gint64 lunch(const HrCase *c)
{
  int widest = 0, longest = 0;

  for (int i = 0; i < c->rule->windows.n; i++) {
    const HrWindow *window = &c->rule->windows.at[i];

    if (window->day == c->day) {
      int rest = longest_rest(c, window);

      widest = MAX(widest, window->to - window->from);
      longest = MAX(longest, rest);
    }
  }

  int missing = MIN(c->rule->length, widest) - longest;
  if (missing > 0 && c->why != NULL)
    hr_explain(c, _("%s has no time for the break on %s."), hr_case_who(c), hr_case_day_name(c));
  return hr_in_hours(missing);
}

const HrRuleType hr_minute_rules[] = {
    {
        .name = "max minutes per day",
        .title = N_("Max minutes per day"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should have at most {limit} minutes of class a day."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .default_for = "groups",
        .default_limit = 360,
        .amount = most_teaching,
    },
    {
        .name = "max minutes from first to last class",
        .title = N_("Max minutes from first to last class"),
        .family = HR_FAMILY_DAY,
        .sentence =
            N_("Minutes from the first to the last class of a day for {for}: at most {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME,
        .default_for = "groups",
        .default_limit = 480,
        .amount = longest_day,
    },
    {
        .name = "max minutes without a break",
        .title = N_("Max minutes without a break"),
        .family = HR_FAMILY_DAY,
        .sentence =
            N_("{for} should have a break of {length} minutes after at most {limit} minutes."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_TAKES_LENGTH | HR_RULE_READS_TIME,
        .default_for = "groups",
        .default_limit = 240,
        .default_length = 30,
        .amount = longest_stretch,
    },
    {
        .name = "min minutes between classes",
        .title = N_("Min minutes between classes"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("Minutes between two classes for {for}: at least {limit}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LIMIT | HR_RULE_READS_TIME | HR_RULE_PAIRS,
        .default_for = "groups",
        .default_limit = 10,
        .amount = least_gap,
    },
    {
        .name = "hours free between classes",
        .title = N_("Hours free between classes"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should wait as little as possible between classes."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_READS_TIME | HR_RULE_HOURS | HR_RULE_FILLABLE,
        .default_for = "groups",
        .amount = waiting,
    },
    {
        .name = "lunch break in minutes",
        .title = N_("Lunch break in minutes"),
        .family = HR_FAMILY_DAY,
        .sentence = N_("{for} should have {length} minutes for lunch within {times}."),
        .unit = HR_UNIT_DAY,
        .flags = HR_RULE_TAKES_LENGTH | HR_RULE_TAKES_TIMES | HR_RULE_READS_TIME,
        .default_for = "groups",
        .default_length = 45,
        .amount = lunch,
    },
    {NULL},
};
