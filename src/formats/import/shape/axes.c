/* Telling the days and times along the edges of a grid. */
#include "base/text.h"
#include "formats/import/contents.h"
#include "formats/import/looks.h"
#include "formats/import/phrases.h"
#include "formats/import/previewer.h"
#include "formats/import/shape/grid.h"

#include <string.h>

#define LONGEST_LABEL 60
#define LONGEST_REMARK 20
#define NOON (12 * 60)
#define EARLIEST (6 * 60) /* an earlier hour is one of the afternoon */
#define MOST_LABEL_COLUMNS 5
#define SAMPLE_ROWS 60
#define MOST_PERIODS 20
#define LONGEST_PERIOD (8 * 60)

static gboolean names_days(const char *text)
{
  g_autofree char *days = hr_find_days(text);

  return days != NULL;
}

HrAxisTime hr_axis_time(const char *text)
{
  HrAxisTime time = {-1};
  g_autofree char *narrow = hr_text_narrow(text);

  text = narrow != NULL ? narrow : text;

  if (strlen(text) > LONGEST_LABEL || strpbrk(text, "0123456789") == NULL ||
      HR_MATCHES(text, "^\\d{3}\\pL?-\\d\\b"))
    return time;

  g_autofree char *clean =
      g_regex_replace_literal(HR_PATTERN(":(?= ?[ap]m)"), text, -1, 0, "", 0, NULL);
  g_autofree char *tight =
      g_regex_replace(HR_PATTERN("(?<=\\d) ?[:;] ?(?=\\d\\d)"), clean, -1, 0, ":", 0, NULL);
  /* The start may stand above the end. */
  g_autofree char *joined = g_regex_replace(
      HR_PATTERN("^(\\d\\d?[:.]\\d\\d ?(?:[ap]m)?)(?:\\s+|:-)(?=\\d\\d?[:.]\\d\\d)"), tight, -1, 0,
      "\\1-", 0, NULL);
  g_autofree char *plain = g_regex_replace_literal(
      HR_PATTERN("noon"), g_strdelimit(joined, "_", '-'), -1, 0, "pm", 0, NULL);
  g_autofree char *usual =
      g_regex_replace(HR_PATTERN("^(\\d\\d?)-(\\d\\d)\\s*-\\s*(\\d\\d?)-(\\d\\d)$"), plain, -1, 0,
                      "\\1:\\2-\\3:\\4", 0, NULL);
  /* So may the period's number. */
  g_autofree char *bare = g_regex_replace_literal(
      HR_PATTERN(
          "^([ivx]{1,4}|\\d\\d?(st|nd|rd|th)?)[.)]?( \\pL{4,7})?\\s+(?=\\(?\\d\\d?[:.]\\d\\d)"),
      usual, -1, 0, "", 0, NULL);
  g_autoptr(GArray) spans = hr_spans_parse(bare);
  if (spans->len == 1) {
    HrTimeSpan *span = &g_array_index(spans, HrTimeSpan, 0);

    /* "1:30 pm - 4:30 am" is a slip. */
    if (HR_MATCHES(bare, "m.*m") && (span->to < span->from || span->to - span->from > NOON))
      span->to = (span->to + NOON) % (2 * NOON);

    int weekday = hr_label_weekday(span->days);

    if (span->from < span->to && span->to - span->from <= LONGEST_PERIOD &&
        strlen(span->days) <= LONGEST_REMARK && (weekday >= 0 || !names_days(span->days)) &&
        !HR_MATCHES(span->days, "\\d{3}"))
      time = (HrAxisTime){span->from, span->to, weekday + 1};
  } else if (HR_MATCHES(bare, "^\\d\\d?([:.h]\\d\\d(:00)?\\s*([ap]\\.?m\\.?)?|\\s*[ap]m|h)$") &&
             hr_clock_parse(bare, &time.from)) {
    time.to = 0;
  }
  if (time.from >= 0 && time.from < EARLIEST && time.to < NOON)
    time = (HrAxisTime){time.from + NOON, time.to > 0 ? time.to + NOON : 0, time.day};
  return time;
}

static int read_numeral(const char *text)
{
  static const char *const numerals[] = {"I",   "II",   "III", "IV", "V",  "VI",
                                         "VII", "VIII", "IX",  "X",  "XI", "XII"};
  static const char *const chinese[] = {"一", "二", "三", "四", "五",   "六",
                                        "七", "八", "九", "十", "十一", "十二"};

  for (gsize i = 0; i < G_N_ELEMENTS(numerals); i++)
    if (g_ascii_strcasecmp(text, numerals[i]) == 0 || g_str_equal(text, chinese[i]))
      return (int)i + 1;
  return 0;
}

HrAxisTime hr_axis_period(const char *text)
{
  g_autoptr(GMatchInfo) match = NULL;

  if (*text == '\0' || strlen(text) > LONGEST_REMARK ||
      !g_regex_match(
          HR_PATTERN(
              "^(?:(?:period|hour|slot|lecture|p|jam(?: ke)?|tiết|ca|第)[ .-]*)?"
              "([0-9][0-9]?|[ivx]{1,4}|[一二三四五六七八九十]{1,2})(?: ?[-–,] ?([0-9][0-9]?))?"
              "(?:st|nd|rd|th|[.ªº°]|-?я)? ?"
              "(?:period|hour|hr|slot|пара|урок|stunde|ders|aula|大?节|限|교시)?$"),
          text, 0, &match))
    return (HrAxisTime){-1};

  g_autofree char *first = g_match_info_fetch(match, 1);
  g_autofree char *last = g_match_info_fetch(match, 2);
  int from = g_ascii_isdigit(*first) ? (int)g_ascii_strtoll(first, NULL, 10) : read_numeral(first);
  int to = last != NULL && *last != '\0' ? (int)g_ascii_strtoll(last, NULL, 10) : from;
  return from >= 1 && from <= to && to <= MOST_PERIODS ? (HrAxisTime){from, to} : (HrAxisTime){-1};
}

int hr_axis_weekday(const HrTable *table, int row, int column)
{
  static const char *const letters[] = {"MTWTF", "MTWRF", "MTWHF", "LMXJV", "LMMJV"};
  int weekday = hr_label_weekday(hr_table_cell(table, row, column));

  /* Single letters are days only as a week of them. */
  for (int day = 0; day < 7 && weekday < 0 && strlen(hr_table_cell(table, row, column)) == 1;
       day++) {
    char initials[6] = "";

    for (int i = 0; i < 5; i++) {
      const char *text = hr_table_cell(table, row, column - day + i);

      initials[i] = strlen(text) < 4 ? g_ascii_toupper(*text) : '?';
    }
    for (gsize i = 0; i < G_N_ELEMENTS(letters); i++)
      if (g_str_equal(initials, letters[i]) &&
          (day < 5 || strchr("SUD", *hr_table_cell(table, row, column)) != NULL))
        weekday = day;
  }
  return weekday;
}

HrGridAxis hr_row_axis(const HrTable *table, int row)
{
  int n_days = 0, n_times = 0, n_ranges = 0, n_rises = 0, n_periods = 0, n_texts = 0;
  int last = -1, last_period = 0;
  guint weekdays = 0;

  for (int column = 0; column < hr_table_width(table, row); column++) {
    const char *text = hr_table_cell(table, row, column);
    int weekday = hr_axis_weekday(table, row, column);
    HrAxisTime time = hr_axis_time(text);
    HrAxisTime period = hr_axis_period(text);

    /* Columns like "Mon 9-10" are a list's. */
    time.from = time.day > 0 ? -1 : time.from;
    n_texts += *text != '\0';
    n_days += weekday >= 0;
    weekdays |= weekday >= 0 ? 1U << weekday : 0;
    gboolean follows = period.from == last_period + 1 || (period.from == 1 && last_period == 12) ||
                       (last_period == 0 && column > 0 && period.from >= 7 && period.from <= 9);
    n_periods += follows;
    last_period = follows ? period.to : last_period;
    n_times += time.from >= 0;
    n_ranges += time.from >= 0 && time.to > 0;
    n_rises += time.from > last;
    last = time.from >= 0 ? time.from : last;
  }
  if (__builtin_popcount(weekdays) >= (n_days + 1 >= n_texts ? 2 : 3))
    return HR_GRID_AXIS_DAYS;
  if (n_rises >= (n_ranges == n_times && n_times + 1 >= n_texts ? 2 : 3) &&
      (2 * n_times >= n_texts || (n_ranges >= 4 && n_rises == n_ranges)))
    return HR_GRID_AXIS_TIMES;
  return n_periods >= 4 && n_periods + 3 >= n_texts && n_periods < MOST_PERIODS
             ? HR_GRID_AXIS_PERIODS
             : HR_GRID_AXIS_NONE;
}

/* Whether numbers rise by one, and then begin again where they must. */
static gboolean counts_periods(const HrTable *table, int first_row, int column, gboolean restarts)
{
  int n_steps = 0, n_restarts = 0, n_others = 0, last = 0;
  guint days = 0;

  for (int row = first_row; row < MIN(table->n_rows, first_row + 2 * SAMPLE_ROWS); row++) {
    const char *text = hr_table_cell(table, row, column);
    HrAxisTime period = hr_axis_period(text);
    int weekday = hr_label_weekday(hr_table_cell(table, row, column - 1));

    days |= weekday >= 0 ? 1U << weekday : 0;
    n_others += *text != '\0' && last > 0 && (period.from < 0 || period.from > last + 1);
    if (period.from < 0 || period.to == last)
      continue;
    n_steps += period.from == last + 1;
    n_restarts += period.from < last;
    last = period.to;
  }
  if (!restarts)
    return n_steps >= 3;
  return n_restarts > 0 && n_steps > 2 * n_others &&
         n_steps >= (__builtin_popcount(days) > 2 ? 2 : 2 * n_restarts + 2);
}

int hr_find_time_column(const HrTable *table, int first_row, int before, gboolean *by_periods)
{
  int numbered = -1;

  *by_periods = FALSE;
  for (int column = 0; column < MIN(before, MOST_LABEL_COLUMNS); column++) {
    int n_times = 0;

    for (int row = first_row; row < MIN(table->n_rows, first_row + SAMPLE_ROWS); row++)
      n_times += hr_axis_time(hr_table_cell(table, row, column)).from >= 0;
    if (n_times >= 2)
      return column;
    if (numbered < 0 && counts_periods(table, first_row, column,
                                       column != before - 1 || before == table->n_columns))
      numbered = column;
  }
  *by_periods = numbered >= 0;
  return numbered;
}

gboolean hr_column_is_edge(const HrTable *table, int column, int first_row)
{
  HrContent content = hr_column_content(table, column, first_row);

  return hr_content_has_time(content) || content == HR_CONTENT_DAY;
}

static gboolean heads_left_edge(const HrTable *table, int row, int first_column, const char *label)
{
  for (int column = 0; column < first_column; column++)
    if (g_str_equal(hr_table_cell(table, row, column), label))
      return TRUE;
  return FALSE;
}

gboolean hr_row_labels_grid(const HrTable *table, int row, int first_column)
{
  g_autoptr(GHashTable) columns = g_hash_table_new(g_str_hash, g_str_equal);
  int n_odd = 0; /* columns of days or times that do not repeat the edge */
  int n_labels = 0, n_numbered = 0, n_known = 0, n_cells = 0, n_classes = 0, n_shared = 0;

  for (int column = first_column; column < hr_table_width(table, row); column++) {
    const char *label = hr_table_cell(table, row, column);

    if (*label == '\0')
      continue;
    if (hr_column_is_edge(table, column, row + 1)) {
      n_odd += !heads_left_edge(table, row, first_column, label);
      continue;
    }
    n_labels++;
    n_numbered += strpbrk(label, "0123456789") != NULL;
    n_known += hr_text_is_header(label) || g_utf8_strlen(label, -1) > LONGEST_LABEL;
    for (int below = row + 1; below < MIN(table->n_rows, row + SAMPLE_ROWS); below++) {
      const char *text = hr_table_cell(table, below, column);
      int other = GPOINTER_TO_INT(g_hash_table_lookup(columns, text)) - 1;

      n_cells += *text != '\0';
      n_classes += strchr(text, '\n') != NULL || (*text != '\0' && hr_is_course_code(text));
      n_shared += other >= 0 && other != column && hr_cell_content(text) == HR_CONTENT_TEXT;
      g_hash_table_insert(columns, (gpointer)text, GINT_TO_POINTER(column + 1));
    }
  }
  /* The columns of a list each have texts of their own. */
  return n_labels >= 2 && 8 * n_odd < n_labels && 2 * n_known < n_labels &&
         (2 * n_numbered > n_labels || 3 * n_classes > 2 * n_cells ||
          (n_known == 0 && 10 * n_shared > n_cells));
}
