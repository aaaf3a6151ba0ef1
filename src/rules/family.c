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

void hr_explain_time(const HrCase *c, const char *format, int entry)
{
  g_autofree char *name = hr_term_describe_class(c->term, c->classes[entry]);
  g_autofree char *when = hr_term_describe_period(c->term, c->places[c->classes[entry]].start);

  hr_explain(c, format, name, when);
}

void hr_explain_room(const HrCase *c, const char *format, int entry)
{
  HrBooking booking = hr_case_booking(c, entry);
  g_autofree char *name = hr_term_describe_class(c->term, c->classes[entry]);
  g_autofree char *rooms = hr_booking_describe_rooms(c->term, c->classes[entry], &booking);

  hr_explain(c, format, name, rooms);
}

static char *describe_with_time(const HrCase *c, int entry)
{
  g_autofree char *name = hr_term_describe_class(c->term, c->classes[entry]);
  g_autofree char *when = hr_term_describe_period(c->term, c->places[c->classes[entry]].start);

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

void hr_explain_set(const HrCase *c, const char *format, int found)
{
  g_autofree char *name = hr_term_describe_class(c->term, c->classes[0]);

  hr_explain(c, format, name, found, c->rule->limit);
}

HrDayUse hr_case_day_use(const HrCase *c, int day)
{
  HrDayUse use = {.n_periods = c->term->days[day].n_periods, .first = HR_NONE, .last = HR_NONE};

  for (int i = 0; i < c->n_classes; i++) {
    HrMeeting span = hr_case_meeting(c, i);
    if (span.day != day || span.from == span.to)
      continue;
    for (int p = span.from; p < span.to; p++)
      use.busy[p] = TRUE;
    use.taught += span.to - span.from;
    use.first = use.first == HR_NONE ? span.from : MIN(use.first, span.from);
    use.last = MAX(use.last, span.to - 1);
  }
  return use;
}

gboolean hr_case_pair_counts(const HrCase *c, HrPairTest broken, int a, int b)
{
  int one = c->classes[a], other = c->classes[b];

  if (one == other ||
      (c->person != HR_NONE && hr_term_are_alternatives(c->term, c->person, one, other)))
    return FALSE;
  for (int i = 0; i <= a; i++) {
    if (c->classes[i] != one && c->classes[i] != other)
      continue;

    int partner = c->classes[i] == one ? other : one;
    for (int j = i + 1; j < (i == a ? b : c->n_classes); j++)
      if (c->classes[j] == partner && broken(c, i, j))
        return FALSE;
  }
  return TRUE;
}

gboolean hr_case_slots_match(const HrCase *c, HrPairTest fit, int a, int b)
{
  int n_one = hr_case_next_class(c, a) - a, n_other = hr_case_next_class(c, b) - b;
  guint64 one_fits = 0, other_fits = 0;

  G_STATIC_ASSERT(HR_MAX_SLOT_MEETINGS <= 64);
  for (int i = 0; i < n_one; i++) {
    for (int j = 0; j < n_other; j++) {
      if (fit(c, a + i, b + j)) {
        one_fits |= HR_BIT(i);
        other_fits |= HR_BIT(j);
      }
    }
  }
  return one_fits == hr_mask_first(n_one) || other_fits == hr_mask_first(n_other);
}

gint64 hr_case_class_pairs(const HrCase *c, HrPairTest broken, const char *format)
{
  gint64 amount = 0;

  for (int i = 0; i < c->n_classes; i = hr_case_next_class(c, i))
    for (int j = hr_case_next_class(c, i); j < c->n_classes; j = hr_case_next_class(c, j))
      if (broken(c, i, j))
        amount += HR_FAULT(c, 1, hr_explain_pair(c, _(format), i, j));
  return amount;
}

HrWeeks hr_case_class_weeks(const HrCase *c, int entry)
{
  HrWeeks weeks = 0;

  for (int i = entry; i < hr_case_next_class(c, entry); i++)
    weeks |= hr_case_meeting(c, i).weeks;
  return weeks & hr_term_weeks(c->term);
}
