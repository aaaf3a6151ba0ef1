#include "formats/import/contents.h"

#include "base/text.h"
#include "base/weekdays.h"
#include "formats/import/looks.h"
#include "formats/import/phrases.h"
#include "formats/sheets/rows.h"

#include <string.h>

#define SAMPLE_CELLS 40
#define SAMPLE_ROWS 2000
#define LONGEST_LABEL 60
#define MOST_DATE_WORDS 3
#define LONGEST_TIMES 300
#define DATE "(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.-](?:\\d\\d?|\\pL{3})[/.-]\\d{2,4})"

static gboolean are_days(const char *text)
{
  g_auto(GStrv) days = hr_days_parse(text, (const char *[]){NULL});

  return days != NULL;
}

static HrContent content_of_spans(const GArray *spans, HrContent bare, HrContent with_days)
{
  const char *days = spans->len > 0 ? g_array_index(spans, HrTimeSpan, 0).days : NULL;

  if (days == NULL)
    return HR_CONTENT_TEXT;
  if (*days == '\0')
    return bare;
  return are_days(days) ? with_days : HR_CONTENT_TEXT;
}

static gboolean has_clock(const char *text)
{
  return HR_MATCHES(text, "(?<![\\w.])\\d\\d?[:.h][0-5]\\d(?![\\d.])|\\d:\\d\\d");
}

static gboolean take_place(const GMatchInfo *match, GString *result, gpointer places)
{
  g_autofree char *whole = g_match_info_fetch(match, 0);
  g_autofree char *inner = g_strstrip(g_strdelimit(g_strdup(whole), "()[]", ' '));
  g_autofree char *letters = g_strndup(inner, strcspn(inner, "0123456789"));

  if ((hr_looks(inner) & (HR_LOOK_ROOM | HR_LOOK_LABEL)) == 0 || has_clock(inner) ||
      HR_MATCHES(inner, DATE "|^\\d\\d?-\\d\\d?$|周|week") ||
      (strlen(letters) > 2 && are_days(letters)))
    g_string_append(result, whole);
  else
    g_string_append_printf(places, "%s%s", ((GString *)places)->len > 0 ? "\n" : "", inner);
  return FALSE;
}

char *hr_times_without_places(const char *text, GString *places)
{
  if (strlen(text) > LONGEST_TIMES || !has_clock(text) || strpbrk(text, " (\n") == NULL)
    return NULL;

  /* Periods say nothing more than the times in brackets after them. */
  g_autofree char *timed = g_regex_replace(
      HR_PATTERN("(?<![\\d:.])\\d\\d?(?:[-,]\\d\\d?)*\\((\\d\\d?:\\d\\d[-~]\\d\\d?:\\d\\d)\\)"),
      text, -1, 0, " \\1 ", 0, NULL);
  g_autofree char *bare =
      g_regex_replace_eval(HR_PATTERN("\\([^()]*\\)|\\[[^][]*]|\\b(?:" HR_ROOM_WORDS
                                      "|lab)[ .:#]*\\pL{0,3}-?\\d[\\w.-]*|"
                                      "(?<![\\w:.])\\pL{1,5}[-.]?\\d[\\w.-]*+(?!:)"),
                           timed, -1, 0, 0, take_place, places, NULL);
  return places->len > 0 || !g_str_equal(timed, text) ? g_steal_pointer(&bare) : NULL;
}

HrContent hr_cell_content(const char *text)
{
  gint64 number = 0;
  int minutes = 0;

  if (*text == '\0' || hr_text_is_placeholder(text))
    return HR_CONTENT_NOTHING;
  if (hr_decimal_parse(text, &number))
    return HR_CONTENT_NUMBER;
  if (HR_MATCHES(text, "^" DATE "( [\\d:]+)?$"))
    return HR_CONTENT_DATE;
  if (HR_MATCHES(text, "^\\d(\\s*[-–+]\\s*\\d){2}(\\s*[-–+]\\s*[\\d.]+){0,2}$"))
    return HR_CONTENT_HOURS;
  if (hr_clock_parse(text, &minutes))
    return HR_CONTENT_CLOCK;

  g_autoptr(GString) places = g_string_new(NULL);
  g_autofree char *bare = hr_times_without_places(text, places);
  g_autoptr(GArray) spans = hr_spans_parse(bare != NULL ? bare : text);
  HrContent content = content_of_spans(spans, HR_CONTENT_RANGE, HR_CONTENT_DAY_AND_RANGE);
  if (content != HR_CONTENT_TEXT)
    return content;
  if (strpbrk(text, "0189@") == NULL && are_days(text))
    return HR_CONTENT_DAY;
  if (strlen(text) > 2 && hr_part_word(text) >= 0)
    return HR_CONTENT_PART;
  if (strlen(text) > 1 && hr_cell_mark(text) >= 0)
    return HR_CONTENT_TRUTH;
  if (hr_is_course_code(text) || HR_MATCHES(text, "^\\pL{2,8}[ -]?\\d{2,5}\\pL?[-.]\\w{1,3}$"))
    return HR_CONTENT_CODE;

  g_autoptr(GArray) periods =
      strchr(text, ' ') != NULL || !g_str_is_ascii(text) ? hr_period_spans_parse(text) : NULL;
  return periods != NULL ? content_of_spans(periods, HR_CONTENT_TEXT, HR_CONTENT_DAY_AND_PERIOD)
                         : HR_CONTENT_TEXT;
}

/* Short names like DI and DO are days only together. */
static gboolean are_days_of_one_language(const HrTable *table, int column, int first_row)
{
  const char *names[G_N_ELEMENTS(hr_weekday_names) + 1] = {NULL};
  int weekdays[G_N_ELEMENTS(hr_weekday_names)];
  int n = 0;

  for (int row = first_row; row < MIN(table->n_rows, SAMPLE_ROWS); row++) {
    const char *text = hr_table_cell(table, row, column);

    if (*text == '\0' || g_strv_contains(names, text))
      continue;
    if (n == G_N_ELEMENTS(weekdays) || strlen(text) < 2)
      return FALSE;
    names[n++] = text;
  }
  return n > 1 && hr_weekdays_match(names, n, weekdays);
}

HrContent hr_column_content(const HrTable *table, int column, int first_row)
{
  int counts[HR_N_CONTENTS] = {0};
  const char *day = NULL, *above = "";
  HrContent of_above = HR_CONTENT_NOTHING;
  gboolean several_days = FALSE;
  int stride = MAX(MIN(table->n_rows, SAMPLE_ROWS) / (2 * SAMPLE_CELLS), 1) | 1;
  int n = 0;

  for (int row = first_row; row < MIN(table->n_rows, SAMPLE_ROWS) && n < SAMPLE_CELLS;
       row += stride) {
    const char *text = hr_table_cell(table, row, column);
    HrContent content = g_str_equal(text, above) ? of_above : hr_cell_content(text);

    above = text;
    of_above = content;

    counts[content]++;
    n += content != HR_CONTENT_NOTHING;
    several_days |= content == HR_CONTENT_DAY && day != NULL && !g_str_equal(day, text);
    day = content == HR_CONTENT_DAY ? text : day;
  }
  /* One word among others is only spelled like a day. */
  if (!several_days && counts[HR_CONTENT_DAY] < n && day != NULL && g_utf8_strlen(day, -1) < 3)
    counts[HR_CONTENT_DAY] = 0;
  for (HrContent content = HR_CONTENT_NUMBER; content < HR_N_CONTENTS; content++)
    if (content == HR_CONTENT_DAY ? 4 * counts[content] >= 3 * n && n > 0 : 2 * counts[content] > n)
      return content;
  if (are_days_of_one_language(table, column, first_row))
    return HR_CONTENT_DAY;
  return n > 0 ? HR_CONTENT_TEXT : HR_CONTENT_NOTHING;
}

/* Of "Monday Monday", "Senin / Monday" or "Monday, 3 March". */
static int weekday_of_words(const char *text)
{
  g_auto(GStrv) words = g_regex_split(HR_PATTERN("[^\\pL\\pM'’-]+"), text, 0);
  gboolean dated = HR_MATCHES(text, "\\d\\pL{0,2}\\.? (de )?\\pL{3}|\\pL{3} \\pL{3,9}\\.? \\d") &&
                   !HR_MATCHES(text, "\\d[:.h]\\d\\d|\\d ?[ap]m");
  int first = -1, n = 0;

  for (int i = 0; words[i] != NULL; i++) {
    int weekday = strlen(words[i]) > 2 ? hr_weekday_find(words[i]) : -1;

    if (*words[i] == '\0')
      continue;
    first = n++ == 0 ? weekday : first;
    if (first < 0 || (weekday != first && !dated))
      return -1;
  }
  return n > 1 && (n <= MOST_DATE_WORDS || !dated) ? first : -1;
}

int hr_label_weekday(const char *text)
{
  if (*text == '\0' || strlen(text) > LONGEST_LABEL)
    return *text != '\0' && strstr(text, "   ") != NULL ? weekday_of_words(text) : -1;

  int weekday = hr_weekday_find(text);
  if (weekday >= 0)
    return weekday;

  g_autofree char *bare = g_regex_replace_literal(
      HR_PATTERN("\\(.*\\)|" DATE "|\\d\\d?[/.]\\d\\d?|/\\s*\\pL+$"), text, -1, 0, "", 0, NULL);
  weekday = !g_str_equal(bare, text) ? hr_weekday_find(bare) : -1;
  return weekday < 0 && strpbrk(text, " \n") != NULL ? weekday_of_words(text) : weekday;
}

char *hr_find_days(const char *text)
{
  g_auto(GStrv) words = g_strsplit_set(text, " \n[]()", LONGEST_LABEL);

  for (int i = 0; words[i] != NULL; i++)
    if (strlen(words[i]) > 2 && are_days(words[i]))
      return g_strdup(words[i]);
  return NULL;
}

int hr_date_weekday(const char *text)
{
  g_autofree char *moment = g_strdup_printf("%.10sT12:00:00Z", text);
  g_autoptr(GDateTime) date =
      strlen(text) >= 10 && text[4] == '-' ? g_date_time_new_from_iso8601(moment, NULL) : NULL;

  return date != NULL ? g_date_time_get_day_of_week(date) - 1 : -1;
}

int hr_cell_mark(const char *text)
{
  if (HR_MATCHES(text, "^([xv✓✔√*1y]|yes|true|ok|available|sim|s[ií]|ja|oui|evet)$"))
    return 1;
  return HR_MATCHES(text, "^([-–.0n]?|no|false|não|nein|non|hayır)$") ? 0 : -1;
}

gboolean hr_is_online(const char *text)
{
  return HR_MATCHES(
      text,
      "^(on[ -]?line|remote|virtual|web|zoom|(ms )?teams|internet|uzaktan|çevrim ?içi|en l[ií]nea|ead)( (class|course|a?sync(hronous)?))?$");
}

int hr_part_word(const char *text)
{
  if (HR_MATCHES(text, "^(l|lec|lect|lecture|theory|th|te[oó]ri(c?a|k)?|vorlesung|cours|cm|curs|"
                       "wykład|лекция|лекція|лекц?|лк)\\.?$"))
    return HR_PART_LECTURE;
  if (HR_MATCHES(text, "^(t|tut|tutorial|seminar|recitation|discussion|übung|uygulama|td|"
                       "ćwiczenia|ćw|семинар|практика|практ|пр|пз)\\.?$"))
    return HR_PART_TUTORIAL;
  return HR_MATCHES(text, "^(p|lab|laborat\\pL*|practical|prac|pr[aá]c?tica|praktikum|sessional|tp|"
                          "лаб|лр)\\.?$")
             ? HR_PART_PRACTICAL
             : -1;
}
