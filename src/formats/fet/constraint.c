#include "formats/fet/constraint.h"

#include "rules/catalogue.h"

/* The index of the day or the hour in the child whose name ends so, or HR_NONE. */
static int read_index(HrFetReader *reader, HrFetSort sort, const HrElement *slot,
                      const char *ending)
{
  HR_EACH_CHILD (child, slot, NULL) {
    if (g_str_has_suffix(child->name, ending)) {
      const HrFetItem *item = hr_fet_find(reader, sort, child);
      return item != NULL ? item->index : HR_NONE;
    }
  }
  hr_fet_fail(reader, slot, _("“%s” lacks “%s”."), slot->name, ending);
  return HR_NONE;
}

gboolean hr_fet_read_periods(const HrFetConstraint *constraint, guint64 *periods)
{
  gboolean any = FALSE;

  memset(periods, 0, HR_MAX_DAYS * sizeof *periods);
  HR_EACH_CHILD (slot, constraint->element, NULL) {
    if (slot->children == NULL)
      continue;
    int day = read_index(constraint->reader, HR_FET_DAY, slot, "Day");
    int hour = read_index(constraint->reader, HR_FET_HOUR, slot, "Hour");
    if (day == HR_NONE || hour == HR_NONE)
      return FALSE;
    periods[day] |= G_GUINT64_CONSTANT(1) << hour;
    any = TRUE;
  }
  return any;
}

void hr_fet_express(const HrFetConstraint *constraint, HrFetRule rule)
{
  const HrFetKind *kind = constraint->kind;
  HrDigits number;

  if (rule.cells[HR_RULES_RULE] == NULL) {
    rule.cells[HR_RULES_RULE] = kind->rule;
    if (kind->number != NULL) {
      gboolean limit = (hr_catalogue_find(kind->rule)->flags & HR_RULE_TAKES_LIMIT) != 0;

      number = hr_digits(
          hr_fet_number(constraint->reader, constraint->element, kind->number, 0, HR_MAX_WHOLE));
      rule.cells[limit ? HR_RULES_LIMIT : HR_RULES_LENGTH] = number.text;
    }
  }
  rule.weight = constraint->weight;
  rule.of_teachers = constraint->of_teachers;
  hr_fet_add_rule(constraint->reader, &rule);
}

/* NULL if the constraint does not narrow by it. */
static HrFetItem *read_filter(const HrFetConstraint *constraint, HrFetSort sort, const char *name)
{
  g_autofree char *longer = g_strconcat(name, "_Name", NULL);
  const HrElement *child = hr_element_child(constraint->element, longer);

  if (child == NULL)
    child = hr_element_child(constraint->element, name);
  return child != NULL && *child->text != '\0' ? hr_fet_find(constraint->reader, sort, child)
                                               : NULL;
}

static int read_optional(const HrFetConstraint *constraint, const char *name)
{
  if (*hr_element_text(constraint->element, name) == '\0')
    return 0;
  return MAX(0, hr_fet_number(constraint->reader, constraint->element, name, -1, HR_MAX_WHOLE));
}

HrFetFilter hr_fet_read_filter(const HrFetConstraint *constraint)
{
  HrFetFilter filter = {0};

  filter.teacher = read_filter(constraint, HR_FET_TEACHER, "Teacher");
  filter.students = read_filter(constraint, HR_FET_STUDENTS, "Students");
  filter.subject = read_filter(constraint, HR_FET_SUBJECT, "Subject");
  filter.tag = read_filter(constraint, HR_FET_TAG, "Activity_Tag");
  filter.duration = read_optional(constraint, "Duration");
  filter.component = read_optional(constraint, "Component_Number");
  return filter;
}

static gboolean matches(const HrFetFilter *filter, const HrFetActivity *activity)
{
  if (!activity->active || (filter->subject != NULL && filter->subject != activity->subject) ||
      (filter->duration != 0 && filter->duration != activity->duration) ||
      (filter->component != 0 && filter->component != activity->component) ||
      (filter->teacher != NULL && !g_ptr_array_find(activity->teachers, filter->teacher, NULL)) ||
      (filter->tag != NULL && !g_ptr_array_find(activity->tags, filter->tag, NULL)))
    return FALSE;
  for (guint i = 0; filter->students != NULL && i < activity->students->len; i++)
    if (hr_fet_share_students(filter->students, activity->students->pdata[i]))
      return TRUE;
  return filter->students == NULL;
}

int hr_fet_count_ids(const HrFetConstraint *constraint)
{
  int ids = 0;

  HR_EACH_CHILD (child, constraint->element, NULL)
    ids += g_str_has_suffix(child->name, "Activity_Id");
  return ids;
}

GPtrArray *hr_fet_listed(const HrFetConstraint *constraint)
{
  GPtrArray *activities = g_ptr_array_new();

  HR_EACH_CHILD (child, constraint->element, NULL) {
    HrFetActivity *activity = g_str_has_suffix(child->name, "Activity_Id")
                                  ? hr_fet_find_activity(constraint->reader, child)
                                  : NULL;

    if (activity != NULL && activity->active)
      g_ptr_array_add(activities, activity);
  }
  return activities;
}

GPtrArray *hr_fet_select(const HrFetConstraint *constraint)
{
  if (hr_fet_count_ids(constraint) > 0)
    return hr_fet_listed(constraint);

  const GPtrArray *all = constraint->reader->activities;
  HrFetFilter filter = hr_fet_read_filter(constraint);
  GPtrArray *activities = g_ptr_array_new();
  for (guint i = 0; i < all->len; i++)
    if (matches(&filter, all->pdata[i]))
      g_ptr_array_add(activities, all->pdata[i]);
  hr_fet_afford(constraint->reader, 10 * all->len, activities->len);
  return activities;
}

GString *hr_fet_list_activities(const GPtrArray *activities)
{
  GString *scope = g_string_new(NULL);

  for (guint i = 0; i < activities->len; i++)
    hr_list_cell_add(scope, HR_NAMES_CLASS, ((const HrFetActivity *)activities->pdata[i])->id.text);
  return scope;
}

/* Where a rule's own columns can say the same, the row goes on to cover classes added later. */
void hr_fet_express_for_selected(const HrFetConstraint *constraint, HrFetRule rule)
{
  g_autoptr(GPtrArray) activities = hr_fet_select(constraint);
  g_autoptr(GString) scope = hr_fet_list_activities(activities);
  g_autoptr(GString) kind = g_string_new(NULL);
  HrFetFilter filter = hr_fet_read_filter(constraint);
  HrDigits periods = hr_digits(filter.duration);
  int names = (filter.teacher != NULL) + (filter.students != NULL) + (filter.subject != NULL);

  if (activities->len > 0 && hr_fet_count_ids(constraint) == 0 && names <= 1 &&
      filter.component == 0) {
    g_string_assign(scope, names == 0 ? "classes" : "");
    if (filter.teacher != NULL)
      hr_list_cell_add(scope, HR_NAMES_TEACHER, filter.teacher->name);
    if (filter.students != NULL)
      hr_list_cell_add(scope, HR_NAMES_STUDENTS, filter.students->name);
    if (filter.subject != NULL)
      hr_list_cell_add(scope, HR_NAMES_COURSE, filter.subject->name);
    if (filter.tag != NULL)
      hr_list_cell_add(kind, HR_NAMES_NOTHING, filter.tag->name);
    rule.cells[HR_RULES_KIND] = kind->str;
    rule.cells[HR_RULES_PERIODS] = filter.duration != 0 ? periods.text : NULL;
  }
  rule.cells[HR_RULES_FOR] = scope->str;
  rule.joinable = TRUE;
  hr_fet_express(constraint, rule);
}
