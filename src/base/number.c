/* The clock times and numbers of base/text.h. */
#include "base/text.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"
#define DAY_MINUTES (24 * 60)

/* In lower case, without spaces around it, and with the digits of every script as 0 to 9. */
static char *plain_digits(const char *text)
{
  if (g_str_is_ascii(text))
    return g_strstrip(g_ascii_strdown(text, -1));

  g_autofree char *key = hr_name_key(text);
  GString *plain = g_string_new(NULL);

  for (const char *p = key; *p != '\0'; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);
    g_string_append_unichar(plain,
                            g_unichar_isdigit(c) ? '0' + (gunichar)g_unichar_digit_value(c) : c);
  }
  return g_string_free(plain, FALSE);
}

static gint64 digits_value(const char *digits, gsize n)
{
  gint64 value = 0;

  for (gsize i = 0; i < n; i++)
    value = value * 10 + (digits[i] - '0');
  return value;
}

/* A spreadsheet keeps a time as a fraction of the day, and shows it so in a cell of plain format.
 * Only round times are taken for that, so that 0.30 stays half past midnight. */
static gboolean parse_day_fraction(char *text, int *minutes)
{
  if (text[0] != '0' || (text[1] != '.' && text[1] != ',') || text[2] == '\0' ||
      text[2 + strspn(text + 2, DIGITS)] != '\0')
    return FALSE;
  text[1] = '.';

  double exact = g_ascii_strtod(text, NULL) * DAY_MINUTES;
  *minutes = (int)lround(exact / 5) * 5;
  return fabs(exact - *minutes) < 0.1;
}

/* Reads what follows the digits of a time. Hours from 1 to 12 may take am or pm. */
static gboolean apply_suffix(const char *suffix, int *hour)
{
  char word[4] = "";
  gsize n = 0;

  for (const char *p = suffix; *p != '\0'; p++) {
    if (*p == ' ' || *p == '.')
      continue;
    if (n + 1 == sizeof word)
      return FALSE;
    word[n++] = *p;
  }
  if (g_strv_contains((const char *[]){"", "h", "hrs", "uhr", NULL}, word))
    return TRUE;
  if (!g_strv_contains((const char *[]){"a", "am", "p", "pm", NULL}, word))
    return FALSE;
  if (*hour > 12)
    return word[0] == 'p';
  *hour = *hour % 12 + (word[0] == 'p' ? 12 : 0);
  return TRUE;
}

gboolean hr_clock_parse(const char *text, int *minutes)
{
  g_autofree char *plain = plain_digits(text);
  gsize n = strspn(plain, DIGITS);
  const char *p = plain + n;
  int fraction = 0;

  if (parse_day_fraction(plain, &fraction)) {
    *minutes = fraction;
    return TRUE;
  }
  if (n == 0 || n > 4)
    return FALSE;

  int hour = digits_value(plain, n > 2 ? n - 2 : n);
  int minute = n > 2 ? digits_value(p - 2, 2) : 0;
  if (n <= 2 && *p != '\0' && strchr(":.,h", *p) != NULL && strspn(p + 1, DIGITS) == 2) {
    minute = digits_value(p + 1, 2);
    p += 3;
    if (g_str_has_prefix(p, ":00"))
      p += 3 + (p[3] == '.' ? 1 + strspn(p + 4, "0") : 0);
  }
  if (!apply_suffix(p, &hour) || minute > 59 || hour * 60 + minute > DAY_MINUTES)
    return FALSE;
  *minutes = hour * 60 + minute;
  return TRUE;
}

char *hr_clock_format(int minutes)
{
  return g_strdup_printf("%02d:%02d", minutes / 60, minutes % 60);
}

gboolean hr_number_is_ambiguous(const char *text, const char *marks)
{
  g_autofree char *plain = plain_digits(text);
  const char *p = plain + strspn(plain, "+-");
  gsize n = strspn(p, DIGITS);

  return n >= 1 && n <= 3 && p[0] != '0' && p[n] != '\0' && strchr(marks, p[n]) != NULL &&
         strspn(p + n + 1, DIGITS) == 3 && p[n + 4] == '\0';
}

/* Reads digits, and groups of three after them. A point or a comma groups only if the number has
 * another mark too; alone it starts the decimals. */
static const char *read_whole(const char *text, gint64 *whole)
{
  gsize n = strspn(text, DIGITS);
  const char *p = text + n;
  char mark = *p;

  if (n > 12)
    return NULL;
  *whole = digits_value(text, n);
  if (n == 0 || n > 3 || mark == '\0' || strchr(" ',.", mark) == NULL ||
      (strchr(",.", mark) != NULL && strpbrk(p + 1, ",.") == NULL))
    return p;
  for (; *p == mark; p += 4, n += 3) {
    if (strspn(p + 1, DIGITS) != 3 || n > 9)
      return NULL;
    *whole = *whole * 1000 + digits_value(p + 1, 3);
  }
  return p;
}

gboolean hr_decimal_parse(const char *text, gint64 *thousandths)
{
  g_autofree char *plain = plain_digits(text);
  const char *start = plain + (*plain == '-' || *plain == '+');
  gint64 value = 0;
  const char *p = read_whole(start, &value);

  if (p == NULL || strpbrk(start, DIGITS) == NULL || hr_number_is_ambiguous(plain, ","))
    return FALSE;
  p += *p == '.' || *p == ',';

  gsize n = strspn(p, DIGITS);
  if (p[n] != '\0')
    return FALSE;
  for (gsize i = 0; i < 3; i++)
    value = value * 10 + (i < n ? p[i] - '0' : 0);
  value += n > 3 && p[3] >= '5';
  *thousandths = *plain == '-' ? -value : value;
  return TRUE;
}

char *hr_decimal_format(gint64 thousandths)
{
  char *text = g_strdup_printf("%s%" G_GINT64_FORMAT ".%03d", thousandths < 0 ? "-" : "",
                               ABS(thousandths / 1000), (int)ABS(thousandths % 1000));
  gsize n = strlen(text);

  while (text[n - 1] == '0')
    n--;
  text[text[n - 1] == '.' ? n - 1 : n] = '\0';
  return text;
}
