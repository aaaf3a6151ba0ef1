/* Constraints on when activities are held, alone and in sets. */
#include "formats/fet/constraint.h"

#include "base/text.h"
#include "model/term.h"

void hr_fet_breaks(const HrFetConstraint *constraint)
{
  HrFetReader *reader = constraint->reader;
  guint64 periods[HR_MAX_DAYS];

  if (!hr_fet_read_periods(constraint, periods))
    return;
  if (constraint->weight < HR_FET_MUST) {
    g_autofree char *times = hr_uniform_week_times(&reader->week, periods);
    hr_fet_express_for_selected(constraint, (HrFetRule){{[HR_RULES_TIMES] = times}});
    return;
  }
  for (int day = 0; day < reader->week.n_days; day++)
    reader->blocked[day] |= periods[day];
}

static void allow(const HrFetConstraint *constraint, const guint64 *periods)
{
  g_autofree char *times = hr_uniform_week_times(&constraint->reader->week, periods);

  /* Empty Times are the whole week, so allowing none is keeping all free. */
  hr_fet_express_for_selected(
      constraint,
      (HrFetRule){{*times == '\0' ? "times kept free" : NULL, [HR_RULES_TIMES] = times}});
}

void hr_fet_allowed_times(const HrFetConstraint *constraint)
{
  guint64 periods[HR_MAX_DAYS];

  hr_fet_read_periods(constraint, periods);
  allow(constraint, periods);
}

/* NULL stands for any day or hour. */
static const HrFetItem *read_start(const HrFetConstraint *constraint, HrFetSort sort,
                                   const char *name, const char *newer_name)
{
  const HrElement *child = hr_element_child(constraint->element, name);

  if (child == NULL)
    child = hr_element_child(constraint->element, newer_name);
  return child != NULL ? hr_fet_find(constraint->reader, sort, child) : NULL;
}

void hr_fet_fixed_start(const HrFetConstraint *constraint)
{
  HrFetReader *reader = constraint->reader;
  g_autoptr(GPtrArray) activities = hr_fet_listed(constraint);
  const HrFetItem *day = read_start(constraint, HR_FET_DAY, "Preferred_Day", "Day");
  const HrFetItem *hour = read_start(constraint, HR_FET_HOUR, "Preferred_Hour", "Hour");
  guint64 periods[HR_MAX_DAYS] = {0};

  if (activities->len == 0)
    return;

  HrFetActivity *activity = activities->pdata[0];
  if (constraint->weight >= HR_FET_MUST && day != NULL && hour != NULL && activity->pin == 0) {
    g_autofree char *start = hr_clock_format(reader->week.starts[hour->index]);

    HR_DATA_ADD(reader->data, HR_SHEET_PINS, [HR_PINS_CLASS] = activity->id.text,
                [HR_PINS_DAY] = day->name, [HR_PINS_START] = start);
    activity->pin = hr_data_count(reader->data, HR_SHEET_PINS);
    return;
  }
  for (int d = 0; d < reader->week.n_days; d++)
    if (day == NULL || day->index == d)
      periods[d] = hour != NULL ? G_GUINT64_CONSTANT(1) << hour->index
                                : hr_mask_first(reader->week.n_periods);
  allow(constraint, periods);
}

void hr_fet_end_of_day(const HrFetConstraint *constraint)
{
  g_autoptr(GPtrArray) activities = hr_fet_select(constraint);
  g_autoptr(GString) scope = hr_fet_list_activities(activities);

  /* Naming the students spares the search from asking about everyone else. */
  for (guint i = 0; i < activities->len; i++) {
    const GPtrArray *students = ((const HrFetActivity *)activities->pdata[i])->students;

    for (guint j = 0; j < students->len; j++)
      hr_list_cell_add(scope, HR_NAMES_STUDENTS, ((const HrFetItem *)students->pdata[j])->name);
  }
  hr_fet_express(constraint, (HrFetRule){{[HR_RULES_FOR] = scope->str}, .joinable = TRUE});
}

static void express_set(const HrFetConstraint *constraint, HrFetRule rule, int fewest)
{
  g_autoptr(GPtrArray) activities = hr_fet_listed(constraint);
  g_autoptr(GString) scope = hr_fet_list_activities(activities);

  rule.cells[HR_RULES_FOR] = scope->str;
  if ((int)activities->len >= fewest)
    hr_fet_express(constraint, rule);
}

void hr_fet_set(const HrFetConstraint *constraint)
{
  express_set(constraint, (HrFetRule){0}, 2);
}

void hr_fet_set_at_times(const HrFetConstraint *constraint)
{
  guint64 periods[HR_MAX_DAYS];

  if (!hr_fet_read_periods(constraint, periods))
    return;
  g_autofree char *times = hr_uniform_week_times(&constraint->reader->week, periods);
  express_set(constraint, (HrFetRule){{[HR_RULES_TIMES] = times}}, 1);
}

/* It lapses if one of its activities is inactive. */
void hr_fet_tuple(const HrFetConstraint *constraint)
{
  express_set(constraint, (HrFetRule){0}, hr_fet_count_ids(constraint));
}

/* However low the weight, FET puts no more than two on a day, and next to each other if asked. */
void hr_fet_min_days(const HrFetConstraint *constraint)
{
  HrFetConstraint must = *constraint;

  hr_fet_set(constraint);
  if (constraint->weight >= HR_FET_MUST)
    return;
  must.weight = HR_FET_MUST;
  if (hr_fet_flag(constraint->reader, constraint->element, "Consecutive_If_Same_Day", FALSE))
    express_set(&must, (HrFetRule){{"adjacent if on one day"}}, 2);
  else
    express_set(&must, (HrFetRule){{"max on one day", [HR_RULES_LIMIT] = "2"}}, 3);
}
