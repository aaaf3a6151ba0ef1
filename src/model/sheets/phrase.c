#include "model/sheets/phrase.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/bounds.h"

#include <string.h>

#define FIRST_PERIOD "first period"
#define LAST_PERIOD "last period"
#define NOON (12 * 60)
#define LONGEST_TIMES 48 /* bytes that the times at the end of an item can take */

const HrNames hr_scope_sorts[] = {HR_NAMES_TEACHER, HR_NAMES_STUDENTS, HR_NAMES_CURRICULUM,
                                  HR_NAMES_COURSE,  HR_NAMES_CLASS,    HR_NAMES_NOTHING};

static const char *const prefixes[] = {
    [HR_NAMES_TEACHER] = "teacher:",       [HR_NAMES_STUDENTS] = "students:",
    [HR_NAMES_CURRICULUM] = "curriculum:", [HR_NAMES_COURSE] = "course:",
    [HR_NAMES_CLASS] = "class:",
};

HrEvery hr_scope_every(const char *item)
{
  if (g_ascii_strcasecmp(item, "groups") == 0)
    return HR_EVERY_GROUP;
  if (g_ascii_strcasecmp(item, "teachers") == 0)
    return HR_EVERY_TEACHER;
  return g_ascii_strcasecmp(item, "classes") == 0 ? HR_EVERY_CLASS : HR_EVERY_NOTHING;
}

HrNames hr_scope_parse(const char *item, const char **name)
{
  for (const HrNames *sort = hr_scope_sorts; *sort != HR_NAMES_NOTHING; sort++) {
    gsize n = strlen(prefixes[*sort]);

    if (g_ascii_strncasecmp(item, prefixes[*sort], n) == 0) {
      *name = item + n + strspn(item + n, " ");
      return *sort;
    }
  }
  *name = item;
  return HR_NAMES_NOTHING;
}

char *hr_scope_format(HrNames sort, const char *name)
{
  g_return_val_if_fail(sort < G_N_ELEMENTS(prefixes) && prefixes[sort] != NULL, NULL);
  return g_strconcat(prefixes[sort], name, NULL);
}

char *hr_parallel_name(const char *course, const char *part, int number)
{
  return g_strdup_printf("%s%s%s %d", course, *part != '\0' ? " " : "", part, number);
}

static gboolean parse_window(const char *text, HrSpan *span)
{
  static const char *const dashes[] = {"-", "–", "—", " to "};

  for (gsize i = 0; i < G_N_ELEMENTS(dashes); i++) {
    const char *dash = strstr(text, dashes[i]);
    g_autofree char *from = dash != NULL ? g_strndup(text, dash - text) : NULL;

    if (from == NULL || !hr_clock_parse(from, &span->from) ||
        !hr_clock_parse(dash + strlen(dashes[i]), &span->to))
      continue;
    /* In "1:00-3:00 pm" the pm is meant for both. */
    if (strpbrk(from, "aApP") == NULL && strpbrk(dash, "pP") != NULL &&
        span->from + NOON < span->to)
      span->from += NOON;
    return TRUE;
  }
  return FALSE;
}

static HrSpanKind parse_times(const char *text, HrSpan *span)
{
  if (g_ascii_strcasecmp(text, FIRST_PERIOD) == 0)
    return HR_SPAN_FIRST;
  if (g_ascii_strcasecmp(text, LAST_PERIOD) == 0)
    return HR_SPAN_LAST;
  if (parse_window(text, span))
    return HR_SPAN_WINDOW;
  /* Without the colon, "Day 1" would be one o'clock. */
  if (strchr(text, ':') != NULL && hr_clock_parse(text, &span->from))
    return HR_SPAN_START;
  return HR_SPAN_DAY;
}

HrSpan hr_span_parse(const char *item)
{
  gsize length = strlen(item);
  HrSpan span = {HR_SPAN_DAY};

  for (gsize i = length > LONGEST_TIMES ? length - LONGEST_TIMES : 0; i < length; i++) {
    if (i > 0 && item[i - 1] != ' ')
      continue;
    span.kind = parse_times(item + i, &span);
    if (span.kind != HR_SPAN_DAY) {
      span.day = g_strstrip(g_strndup(item, i));
      return span;
    }
  }
  return (HrSpan){HR_SPAN_DAY, g_strdup(item)};
}

char *hr_span_format(const HrSpan *span)
{
  g_autofree char *from = hr_clock_format(span->from);
  g_autofree char *to = hr_clock_format(span->to);
  g_autofree char *window = g_strconcat(from, "-", to, NULL);
  const char *times[] = {
      [HR_SPAN_DAY] = "",           [HR_SPAN_WINDOW] = window,
      [HR_SPAN_START] = from,       [HR_SPAN_FIRST] = FIRST_PERIOD,
      [HR_SPAN_LAST] = LAST_PERIOD,
  };

  return g_strstrip(g_strconcat(span->day, " ", times[span->kind], NULL));
}

char *hr_span_describe(const char *item)
{
  g_auto(HrSpan) span = hr_span_parse(item);

  if (span.kind != HR_SPAN_FIRST && span.kind != HR_SPAN_LAST)
    return g_strdup(item);
  return g_strstrip(g_strconcat(
      span.day, " ", span.kind == HR_SPAN_FIRST ? _("first period") : _("last period"), NULL));
}

void hr_span_clear(HrSpan *span)
{
  g_clear_pointer(&span->day, g_free);
}

GArray *hr_lengths_parse(const char *text)
{
  g_auto(GStrv) items = g_strsplit_set(text, "+;", HR_MAX_PERIODS);
  g_autoptr(GArray) lengths = g_array_new(FALSE, FALSE, sizeof(int));

  for (int i = 0; items[i] != NULL; i++) {
    gint64 value = 0;

    if (!hr_decimal_parse(items[i], &value) || value % 1000 != 0 || value < 1000 ||
        value / 1000 > HR_MAX_DAY_PERIODS)
      return NULL;
    int length = (int)(value / 1000);
    g_array_append_val(lengths, length);
  }
  return lengths->len > 0 ? g_steal_pointer(&lengths) : NULL;
}

static gboolean has_strength(const HrRow *row, const char *strength)
{
  const HrColumn *column = &hr_sheet_info(HR_SHEET_RULES)->columns[HR_RULES_STRENGTH];

  return hr_row_value(row, HR_RULES_STRENGTH, -1) == hr_cell_choice(column, strength);
}

gboolean hr_rule_row_is_counted(const HrRow *row)
{
  return has_strength(row, "count") || hr_rule_row_is_firm(row);
}

gboolean hr_rule_row_is_firm(const HrRow *row)
{
  return has_strength(row, "firm");
}
