/* Days, ranges of time and course codes as people type them. */
#include "formats/import/previewer.h"

#include "base/weekdays.h"

#include <string.h>

#define LONGEST_PHRASE 300
#define NOON (12 * 60)
#define EARLIEST (7 * 60) /* a bare hour before it is one of the afternoon */
#define CLOCK "(\\d{1,2}(?:[:.h]\\d\\d(?::00)?)?|\\d{3,4})\\s*([ap]\\.?m?\\.?(?!\\pL)|h\\b|uhr)?"
#define CODE "\\pL{2,8}[ -]?\\d{1,5}\\pL?"

enum {
  RANGE,
  DAY_RANGE,
  DAY_LIST,
  BARE_CODE,
  CODE_FIRST,
  CODE_LAST,
  N_PATTERNS,
};

static const GRegex *pattern(int which)
{
  static const char *const sources[N_PATTERNS] = {
      [RANGE] = "(?<![\\d:.-])" CLOCK "\\s*(?:[-–—~]|to|bis)\\s*" CLOCK "(?![\\d-])",
      [DAY_RANGE] = "\\s*[-–—]\\s*|\\s+(?:to|through|bis)\\s+",
      [DAY_LIST] = "(?:[,;/&+\\s]|\\b(?:and|und)\\b)+",
      [BARE_CODE] = "^" CODE "$",
      [CODE_FIRST] =
          "^(?<code>" CODE
          ")(?:\\s*[-–—:]\\s+|\\s*:|(?<=\\d{3})\\s*-?)\\s*(?<title>\\pL{3}.*|(?<=\\s)\\pL.+)$",
      [CODE_LAST] = "^(?<title>.+?)\\s*\\((?<code>" CODE ")\\)$",
  };
  static GRegex *compiled[N_PATTERNS];

  if (g_once_init_enter(&compiled[which]))
    g_once_init_leave(&compiled[which], g_regex_new(sources[which], G_REGEX_CASELESS, 0, NULL));
  return compiled[which];
}

/* MWF, TR and TuTh, as registrars in North America write them. */
static gboolean add_letters(GArray *weekdays, const char *word)
{
  static const struct {
    const char *letters;
    int weekday;
  } codes[] = {{"mo", 0}, {"tu", 1}, {"we", 2}, {"th", 3}, {"fr", 4}, {"sa", 5}, {"su", 6},
               {"m", 0},  {"t", 1},  {"w", 2},  {"r", 3},  {"f", 4},  {"s", 5},  {"u", 6}};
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

  g_autofree char *tight = g_regex_replace_literal(pattern(DAY_RANGE), text, -1, 0, "-", 0, NULL);
  g_auto(GStrv) words = g_regex_split(pattern(DAY_LIST), tight, 0);
  for (int i = 0; words[i] != NULL; i++)
    if (*words[i] != '\0' && !add_word(weekdays, words[i], week))
      return NULL;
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

/* Returns the text without its first range, or NULL if it has none. */
static char *cut_range(const char *text, int *from, int *to)
{
  g_autoptr(GMatchInfo) match = NULL;
  gboolean open_from = FALSE;
  gboolean open_to = FALSE;
  int start = 0;
  int end = 0;

  if (strlen(text) > LONGEST_PHRASE || !g_regex_match(pattern(RANGE), text, 0, &match) ||
      !read_clock(match, 1, from, &open_from) || !read_clock(match, 3, to, &open_to))
    return NULL;
  g_match_info_fetch_pos(match, 0, &start, &end);
  if (open_to && (*to <= *from || (open_from && *from < EARLIEST && text[start] != '0')))
    *to += NOON;
  if (open_from && *from + NOON < *to && text[start] != '0' &&
      (*from < EARLIEST || *to - *from > NOON))
    *from += NOON;
  return g_strstrip(g_strdup_printf("%.*s %s", start, text, text + end));
}

gboolean hr_times_unpack(char **day, char **from, char **to)
{
  int start = 0;
  int end = 0;
  g_autofree char *rest =
      **to == '\0' ? cut_range(**from != '\0' ? *from : *day, &start, &end) : NULL;

  if (rest == NULL)
    return FALSE;

  char *days = g_strstrip(g_strconcat(**from != '\0' ? *day : "", " ", rest, NULL));
  g_free(*day);
  g_free(*from);
  g_free(*to);
  *day = days;
  *from = hr_clock_format(start);
  *to = hr_clock_format(end);
  return TRUE;
}

static GMatchInfo *match_titled(const char *text)
{
  for (int which = CODE_FIRST; which <= CODE_LAST && strlen(text) <= LONGEST_PHRASE; which++) {
    g_autoptr(GMatchInfo) match = NULL;

    if (g_regex_match(pattern(which), text, 0, &match))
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
  return match != NULL || g_regex_match(pattern(BARE_CODE), text, 0, NULL);
}
