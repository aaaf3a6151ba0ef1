#include "rules/family.h"

/* A case with hundreds of violations says the first few. */
#define LONGEST_TEXT 600
#define AND_MORE " …"

void hr_explain(const HrCase *c, const char *format, ...)
{
  va_list arguments;

  if (c->why->len > LONGEST_TEXT) {
    if (!g_str_has_suffix(c->why->str, AND_MORE))
      g_string_append(c->why, AND_MORE);
    return;
  }
  if (c->why->len > 0)
    g_string_append_c(c->why, ' ');
  va_start(arguments, format);
  g_string_append_vprintf(c->why, format, arguments);
  va_end(arguments);
}

void hr_explain_time(const HrCase *c, const char *format, int class_index)
{
  g_autofree char *name = hr_term_describe_class(c->term, class_index);
  g_autofree char *when = hr_term_describe_period(c->term, c->places[class_index].start);

  hr_explain(c, format, name, when);
}

void hr_explain_room(const HrCase *c, const char *format, int class_index)
{
  g_autofree char *name = hr_term_describe_class(c->term, class_index);

  hr_explain(c, format, name, c->term->rooms[c->places[class_index].room].name);
}

static char *describe_with_time(const HrCase *c, int class_index)
{
  g_autofree char *name = hr_term_describe_class(c->term, class_index);
  g_autofree char *when = hr_term_describe_period(c->term, c->places[class_index].start);

  return g_strdup_printf("%s (%s)", name, when);
}

void hr_explain_pair(const HrCase *c, const char *format, int a, int b)
{
  g_autofree char *first = describe_with_time(c, a);
  g_autofree char *second = describe_with_time(c, b);

  hr_explain(c, format, first, second);
}

void hr_explain_series(const HrCase *c, const char *format, int found, int limit)
{
  g_autofree char *name = hr_term_describe_class(c->term, c->term->series[c->series].classes.at[0]);

  hr_explain(c, format, name, found, limit);
}

HrDayUse hr_case_day_use(const HrCase *c, int day)
{
  HrDayUse use = {.n_periods = c->term->days[day].n_periods, .first = HR_NONE, .last = HR_NONE};

  for (int i = 0; i < c->n_classes; i++) {
    HrExtent span = hr_case_extent(c, c->classes[i]);
    if (span.day != day)
      continue;
    for (int p = span.from; p < span.to; p++)
      use.busy[p] = TRUE;
    use.taught += span.to - span.from;
    use.first = use.first == HR_NONE ? span.from : MIN(use.first, span.from);
    use.last = MAX(use.last, span.to - 1);
  }
  return use;
}
