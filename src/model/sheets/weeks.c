#include "model/sheets/weeks.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/bounds.h"
#include "model/sheets/sheet.h"

#include <string.h>

/* What a word of the Weeks column stands for, or 0. */
static HrWeeks parse_word(const char *text)
{
  static const HrWeeks meanings[] = {HR_WEEKS_EVERY, HR_WEEKS_ODD, HR_WEEKS_EVEN};
  int choice = hr_cell_choice(&hr_sheet_info(HR_SHEET_PARTS)->columns[HR_PARTS_WEEKS], text);

  return choice >= 0 ? meanings[choice] : 0;
}

static int parse_number(const char *text)
{
  gint64 thousandths = 0;

  if (!hr_decimal_parse(text, &thousandths) || thousandths % 1000 != 0 || thousandths < 1000 ||
      thousandths / 1000 > HR_MAX_WEEKS)
    return 0;
  return (int)(thousandths / 1000);
}

/* "9", "1-7" or "weeks 1-7 (odd)"; 0 for anything else. */
static HrWeeks parse_range(const char *item)
{
  g_auto(GStrv) parts = g_regex_split_simple(
      "^(?:weeks?|wks?|w)?\\.?\\s*(\\d+(?:\\.0+)?)(?:\\s*(?:[-–—−~]|to)\\s*(\\d+)\\s*\\(?([^\\d()]*)\\)?)?$",
      item, G_REGEX_CASELESS, 0);
  guint n = g_strv_length(parts);

  /* A match leaves its groups between two empty texts. */
  if (n < 3)
    return 0;

  int first = parse_number(parts[1]);
  int last = n > 3 ? parse_number(parts[2]) : first;
  HrWeeks only = n > 4 && *parts[3] != '\0' ? parse_word(parts[3]) : HR_WEEKS_EVERY;

  if (first == 0 || last < first)
    return 0;
  return hr_mask_first(last) & ~hr_mask_first(first - 1) & only;
}

gboolean hr_weeks_parse(const char *text, HrWeeks *weeks, GError **error)
{
  *weeks = *text == '\0' ? HR_WEEKS_EVERY : parse_word(text);
  if (*weeks != 0)
    return TRUE;

  g_auto(GStrv) items = g_strsplit_set(text, ";,\n", -1);
  gboolean read = TRUE;

  for (int i = 0; items[i] != NULL && read; i++) {
    if (*g_strstrip(items[i]) == '\0')
      continue;

    HrWeeks more = parse_range(items[i]);
    read = more != 0;
    *weeks |= more;
  }
  if (read && *weeks != 0)
    return TRUE;
  if (g_regex_match_simple("^[0-9]{4}-[0-9]{2}-[0-9]{2}", text, 0, 0))
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("“%s” is a date, not weeks. A spreadsheet turns 1-7 into a date unless the cell "
                  "is formatted as text."),
                text);
  else
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("“%s” is not every, odd, even, or weeks from 1 to %d like 1-7; 9."), text,
                HR_MAX_WEEKS);
  return FALSE;
}

static char *list_ranges(HrWeeks weeks, const char *dash, const char *separator)
{
  GString *text = g_string_new(NULL);

  while (weeks != 0) {
    int first = hr_bits_pop(&weeks);
    int last = first;

    while (weeks != 0 && __builtin_ctzll(weeks) == last + 1)
      last = hr_bits_pop(&weeks);
    g_string_append_printf(text, "%s%d", text->len > 0 ? separator : "", first + 1);
    if (last > first)
      g_string_append_printf(text, "%s%d", dash, last + 1);
  }
  return g_string_free(text, FALSE);
}

char *hr_weeks_format(HrWeeks weeks)
{
  if (hr_weeks_are_numbered(weeks))
    return list_ranges(weeks, "-", "; ");
  return g_strdup(weeks == HR_WEEKS_EVERY ? "every" : weeks == HR_WEEKS_ODD ? "odd" : "even");
}

char *hr_weeks_describe(HrWeeks weeks)
{
  if (weeks == HR_WEEKS_EVERY)
    return g_strdup(_("Every week"));
  if (!hr_weeks_are_numbered(weeks))
    return g_strdup(weeks == HR_WEEKS_ODD ? _("Odd weeks") : _("Even weeks"));

  g_autofree char *ranges = list_ranges(weeks, "–", ", ");
  /* Translators: %s is one number, or several like "1–7, 9". */
  return g_strdup_printf(hr_plural("Week %s", "Weeks %s", hr_weeks_count(weeks)), ranges);
}
