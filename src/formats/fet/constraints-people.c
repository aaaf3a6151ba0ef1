/* Constraints on the days and weeks of teachers and students. */
#include "formats/fet/constraint.h"

#include "model/term.h"

/* Returns whether the rule can apply: a tag that no class has leaves nothing to count. */
static gboolean add_tag(GString *cell, const HrFetItem *tag)
{
  if (tag != NULL)
    hr_list_cell_add(cell, HR_NAMES_NOTHING, tag->name);
  return tag == NULL || tag->used;
}

static void express(const HrFetConstraint *constraint, HrFetRule rule)
{
  g_autoptr(GString) scope = g_string_new(NULL);
  g_autoptr(GString) kind = g_string_new(NULL);
  g_autoptr(GString) other = g_string_new(NULL);
  const HrFetItem *tag = hr_fet_read_filter(constraint).tag, *second = NULL;

  if (hr_element_child(constraint->element, "First_Activity_Tag") != NULL) {
    tag = hr_fet_find_child(constraint->reader, HR_FET_TAG, constraint->element,
                            "First_Activity_Tag");
    second = hr_fet_find_child(constraint->reader, HR_FET_TAG, constraint->element,
                               "Second_Activity_Tag");
  }
  if (!add_tag(kind, tag) || !add_tag(other, second))
    return;
  if (constraint->owner == NULL)
    g_string_assign(scope, constraint->of_teachers ? "teachers" : "groups");
  else
    hr_list_cell_add(scope, constraint->of_teachers ? HR_NAMES_TEACHER : HR_NAMES_STUDENTS,
                     constraint->owner->name);
  rule.cells[HR_RULES_FOR] = scope->str;
  rule.cells[HR_RULES_KIND] = kind->str;
  rule.cells[HR_RULES_OTHER_KIND] = other->str;
  rule.joinable = TRUE;
  hr_fet_express(constraint, rule);
}

static int read_number(const HrFetConstraint *constraint)
{
  return hr_fet_number(constraint->reader, constraint->element, constraint->kind->number, 0,
                       HR_MAX_WHOLE - 1);
}

void hr_fet_person_limit(const HrFetConstraint *constraint)
{
  express(constraint, (HrFetRule){0});
}

void hr_fet_person_min_hours(const HrFetConstraint *constraint)
{
  HrDigits days = hr_digits(constraint->reader->week.n_days);

  hr_fet_person_limit(constraint);
  if (!hr_fet_flag(constraint->reader, constraint->element, "Allow_Empty_Days",
                   constraint->of_teachers))
    express(constraint, (HrFetRule){{"min days per week", [HR_RULES_LIMIT] = days.text}});
}

void hr_fet_person_span(const HrFetConstraint *constraint)
{
  HrDigits usual = hr_digits(read_number(constraint)),
           longer = hr_digits(read_number(constraint) + 1);

  if (!hr_fet_flag(constraint->reader, constraint->element, "Allow_One_Day_Exception_of_Plus_One",
                   FALSE)) {
    hr_fet_person_limit(constraint);
    return;
  }
  express(constraint, (HrFetRule){{constraint->kind->rule, [HR_RULES_LIMIT] = longer.text}});
  express(constraint,
          (HrFetRule){
              {"max long days per week", [HR_RULES_LIMIT] = "1", [HR_RULES_LENGTH] = usual.text}});
}

void hr_fet_person_rest(const HrFetConstraint *constraint)
{
  HrDigits periods = hr_digits(read_number(constraint));

  hr_fet_person_limit(constraint);
  if (hr_fet_flag(constraint->reader, constraint->element, "Circular", TRUE))
    express(constraint, (HrFetRule){{"min rest between weeks", [HR_RULES_LIMIT] = periods.text}});
}

/* The interval ends before its end hour, and without one at the end of the day. */
void hr_fet_person_interval(const HrFetConstraint *constraint)
{
  HrFetReader *reader = constraint->reader;
  const HrElement *element = constraint->element;
  const HrFetItem *from = hr_fet_find_child(reader, HR_FET_HOUR, element, "Interval_Start_Hour");
  const HrFetItem *to = *hr_element_text(element, "Interval_End_Hour") != '\0'
                            ? hr_fet_find_child(reader, HR_FET_HOUR, element, "Interval_End_Hour")
                            : NULL;
  guint64 periods[HR_MAX_DAYS] = {0};

  for (int day = 0; from != NULL && day < reader->week.n_days; day++)
    periods[day] = hr_mask_first(to != NULL ? to->index : reader->week.n_periods) &
                   ~hr_mask_first(from->index);

  g_autofree char *times = hr_uniform_week_times(&reader->week, periods);
  if (*times != '\0')
    express(constraint, (HrFetRule){{[HR_RULES_TIMES] = times}});
}

void hr_fet_person_away(const HrFetConstraint *constraint)
{
  HrFetReader *reader = constraint->reader;
  guint64 periods[HR_MAX_DAYS];

  if (!hr_fet_read_periods(constraint, periods))
    return;
  if (constraint->weight < HR_FET_MUST || constraint->owner == NULL) {
    g_autofree char *times = hr_uniform_week_times(&reader->week, periods);
    express(constraint, (HrFetRule){{[HR_RULES_TIMES] = times}});
  } else if (constraint->of_teachers) {
    hr_data_add_windows(reader->data, &reader->week, HR_SHEET_PREFERENCES, HR_PREFERENCES_TEACHER,
                        constraint->owner->name, periods, "unavailable");
  } else {
    hr_data_add_windows(reader->data, &reader->week, HR_SHEET_AVAILABILITY,
                        HR_AVAILABILITY_STUDENTS, constraint->owner->name, periods, "unavailable");
  }
}
