#include "formats/import/phrases.h"

#include "base/indices.h"
#include "base/text.h"
#include "base/weekdays.h"

#include <string.h>

#define LONGEST_PHRASE 300
#define NOON (12 * 60)
#define EARLIEST (7 * 60) /* a bare hour before it is one of the afternoon */
#define CLOCK "(\\d{1,2}(?:[:.h]\\d\\d(?::00)?)?|\\d{3,4})\\s*([ap]\\.?m?\\.?(?!\\pL)|h\\b|uhr)?"
#define CODE \
  "(?:\\pL{2,8}(?:[ -]?| \\pL(?=\\d{3}))\\d{1,5}\\pL?|\\d\\d?(?:\\pL\\d\\d)?\\pL{2,4}\\d{3,4}\\pL?)"

#define UNTIL \
  "(?:\\s*[-–—~]+\\s*| *(?:to|bis)(?: +|(?<=\\dto))|(?<=[:.h]\\d\\d|h) +(?:a|à|às|até) +)"
#define RANGE "(?<![\\d:-]|\\d\\.)" CLOCK UNTIL CLOCK "(?!\\d|-\\d)"
#define DAY_RANGE "\\s*[-–—]\\s*|\\s+(?:to|through|bis)\\s+"
#define DAY_LIST "(?:[,;/&+\\s]|\\b(?:and|und)\\b)+"
#define CODE_FIRST \
  "^(?<code>" CODE \
  "|\\d{4,8}(?= - ))(?:\\s*[-–—:]\\s+|\\s*:|(?<=\\d{3})\\s*-?)\\s*(?<title>\\pL{3}.*|(?<=\\s)\\pL.+)$"
#define CODE_LAST "^(?<title>.+?)\\s*\\((?<code>" CODE ")\\)$"
#define PUNCTUATION " ,;/|:@-()[]\n"
#define MOST_PERIODS 20

const GRegex *hr_pattern_once(GRegex **compiled, const char *source)
{
  if (g_once_init_enter(compiled))
    g_once_init_leave(compiled, g_regex_new(source, G_REGEX_CASELESS, 0, NULL));
  return *compiled;
}

/* MWF, TR and TuTh, as registrars in North America write them, and the same in Korean and Japanese.
 */
static gboolean add_letters(GArray *weekdays, const char *word)
{
  static const struct {
    const char *letters;
    int weekday;
  } codes[] = {{"mo", 0}, {"tu", 1}, {"we", 2}, {"th", 3}, {"fr", 4}, {"sa", 5}, {"su", 6},
               {"m", 0},  {"t", 1},  {"w", 2},  {"r", 3},  {"f", 4},  {"s", 5},  {"u", 6},
               {"월", 0}, {"화", 1}, {"수", 2}, {"목", 3}, {"금", 4}, {"토", 5}, {"일", 6},
               {"月", 0}, {"火", 1}, {"水", 2}, {"木", 3}, {"金", 4}, {"土", 5}, {"日", 6}};
  gsize i = 0;

  for (int last = -1; *word != '\0'; word += strlen(codes[i].letters)) {
    for (i = 0; i < G_N_ELEMENTS(codes); i++)
      if (g_ascii_strncasecmp(word, codes[i].letters, strlen(codes[i].letters)) == 0)
        break;
    /* They come in the order of the week, which may start on Sunday. Other words do not. */
    if (i == G_N_ELEMENTS(codes) || codes[i].weekday <= last)
      return FALSE;
    last = last < 0 && codes[i].weekday == 6 ? -1 : codes[i].weekday;
    g_array_append_val(weekdays, codes[i].weekday);
  }
  return TRUE;
}

static int one_weekday(const char *word)
{
  g_autoptr(GArray) letters = hr_ints_new();
  int weekday = hr_weekday_find(word);

  if (weekday < 0 && add_letters(letters, word) && letters->len == 1)
    return g_array_index(letters, int, 0);
  return weekday;
}

static const char *week_name(const char *const *week, int weekday)
{
  for (int i = 0; week[i] != NULL; i++)
    if (hr_weekday_find(week[i]) == weekday)
      return week[i];
  return NULL;
}

static gboolean add_word(GArray *weekdays, const char *word, const char *const *week)
{
  g_auto(GStrv) ends = g_strsplit(word, "-", 3);
  int first = one_weekday(word);

  if (first >= 0) {
    g_array_append_val(weekdays, first);
    return TRUE;
  }
  if (g_strv_length(ends) != 2)
    return add_letters(weekdays, word);
  first = one_weekday(ends[0]);

  int last = one_weekday(ends[1]);
  if (first < 0 || last < 0)
    return FALSE;
  /* A range passes over the days on which nobody works. */
  for (int day = first; day != last; day = (day + 1) % 7)
    if (week[0] == NULL || day == first || week_name(week, day) != NULL)
      g_array_append_val(weekdays, day);
  g_array_append_val(weekdays, last);
  return TRUE;
}

GStrv hr_days_split(const char *text)
{
  g_autofree char *tight =
      g_regex_replace_literal(HR_PATTERN(DAY_RANGE), text, -1, 0, "-", 0, NULL);

  return g_regex_split(HR_PATTERN(DAY_LIST), tight, 0);
}

GStrv hr_days_parse(const char *text, const char *const *week)
{
  static const char *const every[] = {"all", "daily", "every day", "all days", "all week", NULL};
  g_autofree char *key = hr_name_key(text);
  g_autoptr(GArray) weekdays = hr_ints_new();
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  guint seen = 0;

  if (strlen(key) > LONGEST_PHRASE)
    return NULL;
  if (week[0] != NULL && g_strv_contains(every, key))
    return g_strdupv((char **)week);

  g_auto(GStrv) words = hr_days_split(text);
  /* A day's name may be several words, like "Thứ hai". */
  int whole = g_strv_length(words) > 1 && strlen(key) > 5 && strchr(text, ',') == NULL
                  ? hr_weekday_find(text)
                  : -1;
  for (int i = 0; words[i] != NULL; i++)
    if (whole < 0 && *words[i] != '\0' && !add_word(weekdays, words[i], week))
      return NULL;
  if (whole >= 0)
    g_array_append_val(weekdays, whole);
  for (guint i = 0; i < weekdays->len; i++) {
    int weekday = g_array_index(weekdays, int, i);
    const char *own = week_name(week, weekday);

    if (!(seen >> weekday & 1))
      g_strv_builder_add(names, own != NULL ? own : hr_weekday_names[weekday]);
    seen |= 1U << weekday;
  }
  return seen != 0 ? g_strv_builder_end(names) : NULL;
}

/* Also says whether the time leaves open which half of the day it is in. */
static gboolean read_clock(const GMatchInfo *match, int group, int *minutes, gboolean *open)
{
  g_autofree char *digits = g_match_info_fetch(match, group);
  g_autofree char *suffix = g_match_info_fetch(match, group + 1);
  g_autofree char *text = g_strconcat(digits, suffix, NULL);

  if (!hr_clock_parse(text, minutes))
    return FALSE;
  *open = (suffix == NULL || *suffix == '\0') && *minutes < NOON;
  return TRUE;
}

static gboolean read_range(const GMatchInfo *match, char first_digit, HrTimeSpan *span)
{
  gboolean open_from = FALSE;
  gboolean open_to = FALSE;

  if (!read_clock(match, 1, &span->from, &open_from) || !read_clock(match, 3, &span->to, &open_to))
    return FALSE;
  if (open_to &&
      (span->to <= span->from || (open_from && span->from < EARLIEST && first_digit != '0')))
    span->to += NOON;
  if (open_from && span->from + NOON < span->to &&
      (span->to - span->from > NOON || (span->from < EARLIEST && first_digit != '0')))
    span->from += NOON;
  return TRUE;
}

static void clear_span(gpointer span)
{
  g_free(((HrTimeSpan *)span)->days);
}

static GArray *spans_new(void)
{
  GArray *spans = g_array_new(FALSE, FALSE, sizeof(HrTimeSpan));

  g_array_set_clear_func(spans, clear_span);
  return spans;
}

static char *trim(const char *start, const char *end)
{
  while (start < end && strchr(PUNCTUATION, *start) != NULL)
    start++;
  while (end > start && strchr(PUNCTUATION, end[-1]) != NULL)
    end--;
  return g_strndup(start, end - start);
}

/* gaps are the texts before, between and after the spans. Days stand before their times or else
 * after them, and hold until other days are named. */
static void share_days(GArray *spans, const char *const *gaps)
{
  gboolean after = *gaps[0] == '\0';
  int n = (int)spans->len;
  const char *days = "";

  for (int k = 0; k < n; k++) {
    int i = after ? n - 1 - k : k;
    const char *left_over = !after && k == n - 1 ? gaps[n] : "";

    days = *gaps[i + after] != '\0' ? gaps[i + after] : days;
    g_array_index(spans, HrTimeSpan, i).days = g_strstrip(g_strjoin(" ", days, left_over, NULL));
  }
}

char *hr_text_narrow(const char *text)
{
  /* In UTF-8, full-width digits and their punctuation begin so. */
  return strstr(text, "\xef\xbc") != NULL || strstr(text, "～") != NULL
             ? g_utf8_normalize(text, -1, G_NORMALIZE_NFKC)
             : NULL;
}

gboolean hr_is_shift_code(const char *text)
{
  return *text >= '2' && *text <= '7' && strlen(text) <= LONGEST_PHRASE &&
         HR_MATCHES(text, "(?-i)^([2-7]{1,6}[MTN][1-7]{1,7}+([ ,;\\n]|\\([^)]*\\))*)+$");
}

/* The shifts begin at 07:00, 13:00 and 19:00. */
static char *expand_shift_codes(const char *text)
{
  g_autoptr(GString) times = g_string_new(NULL);
  g_autoptr(GMatchInfo) match = NULL;

  for (g_regex_match(HR_PATTERN("([2-7]+)([MTN])([1-7]+)"), text, 0, &match);
       g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *code = g_match_info_fetch(match, 0);
    const char *shift = strpbrk(code, "MTNmtn");
    int hour = *shift == 'M' ? 7 : *shift == 'T' ? 13 : 19;
    g_autofree char *range = hr_range_format(MIN(hour + shift[1] - '1', 23) * 60,
                                             MIN(hour + code[strlen(code) - 1] - '0', 24) * 60);

    g_string_append(times, times->len > 0 ? "\n" : "");
    for (const char *day = code; day < shift; day++)
      g_string_append_printf(times, "%s ", hr_weekday_names[*day - '2']);
    g_string_append(times, range);
  }
  return g_string_free(g_steal_pointer(&times), FALSE);
}

GArray *hr_spans_parse(const char *text)
{
  GArray *spans = spans_new();
  g_autoptr(GPtrArray) gaps = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GMatchInfo) match = NULL;
  g_autofree char *expanded =
      hr_is_shift_code(text) ? expand_shift_codes(text) : hr_text_narrow(text);

  text = expanded != NULL ? expanded : text;

  if (strlen(text) > LONGEST_PHRASE || strpbrk(text, "0123456789") == NULL)
    return spans;

  const char *rest = text;
  for (g_regex_match(HR_PATTERN(RANGE), text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    HrTimeSpan span = {0};
    int start = 0, end = 0;

    g_match_info_fetch_pos(match, 0, &start, &end);
    if (!read_range(match, text[start], &span))
      continue;
    g_array_append_val(spans, span);
    g_ptr_array_add(gaps, trim(rest, text + start));
    rest = text + end;
  }
  g_ptr_array_add(gaps, trim(rest, rest + strlen(rest)));
  share_days(spans, (const char *const *)gaps->pdata);
  return spans;
}

static void add_periods(GArray *spans, const char *days, int from, int to)
{
  HrTimeSpan *last = spans->len > 0 ? &g_array_index(spans, HrTimeSpan, spans->len - 1) : NULL;

  if (last != NULL && (*days == '\0' || g_str_equal(days, last->days)) && last->to + 1 == from) {
    last->to = to;
    return;
  }

  HrTimeSpan span = {g_strdup(*days == '\0' && last != NULL ? last->days : days), from, to};
  g_array_append_val(spans, span);
}

GArray *hr_period_spans_parse(const char *text)
{
  g_autoptr(GArray) spans = spans_new();
  g_autoptr(GMatchInfo) match = NULL;
  const char *rest = text;

  if (strlen(text) > LONGEST_PHRASE || HR_MATCHES(text, "\\d[:.h]\\d|\\d{3}|\\d\\s*[ap]\\.?m\\b"))
    return spans_new();
  for (g_regex_match(HR_PATTERN("([0-9]+)(?:\\s*[-–]\\s*([0-9]+))?(?:st|nd|rd|th|节|限|교시)?"),
                     text, 0, &match);
       g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *second = g_match_info_fetch(match, 2);
    int start = 0, end = 0;

    g_match_info_fetch_pos(match, 0, &start, &end);

    g_autofree char *days = trim(rest, text + start);
    int from = (int)g_ascii_strtoll(text + start, NULL, 10);
    int to = second != NULL && *second != '\0' ? (int)g_ascii_strtoll(second, NULL, 10) : from;
    if (from < 1 || to < from || to > MOST_PERIODS)
      return spans_new();
    add_periods(spans, days, from, to);
    rest = text + end;
  }
  return rest[strspn(rest, PUNCTUATION)] == '\0' ? g_steal_pointer(&spans) : spans_new();
}

char *hr_weeks_tidy(const char *text)
{
  g_autofree char *dashed = g_regex_replace_literal(HR_PATTERN("–"), text, -1, 0, "-", 0, NULL);

  return g_strdelimit(g_regex_replace_literal(HR_PATTERN("^(weeks?|wks?) ?(?=\\d)|^null$|[第周]"),
                                              dashed, -1, 0, "", 0, NULL),
                      ",.", ';');
}

char *hr_range_format(int from, int to)
{
  g_autofree char *start = hr_clock_format(from);
  g_autofree char *end = hr_clock_format(to);

  return g_strjoin("-", start, end, NULL);
}

static GMatchInfo *match_titled(const char *text)
{
  const GRegex *patterns[] = {HR_PATTERN(CODE_FIRST), HR_PATTERN(CODE_LAST)};

  for (gsize i = 0; i < G_N_ELEMENTS(patterns) && strlen(text) <= LONGEST_PHRASE; i++) {
    g_autoptr(GMatchInfo) match = NULL;

    if (g_regex_match(patterns[i], text, 0, &match))
      return g_steal_pointer(&match);
  }
  return NULL;
}

char *hr_course_unpack(char **course)
{
  g_autoptr(GMatchInfo) match = match_titled(*course);

  if (match == NULL)
    return NULL;

  char *title = g_match_info_fetch_named(match, "title");
  char *code = g_match_info_fetch_named(match, "code");
  g_free(*course);
  *course = code;
  return title;
}

gboolean hr_is_course_code(const char *text)
{
  g_autoptr(GMatchInfo) match = match_titled(text);
  return match != NULL || HR_MATCHES(text, "^" CODE "$");
}
