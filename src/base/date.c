#include "base/date.h"

#include "base/error.h"
#include "base/i18n.h"

gboolean hr_date_parse(const char *text, int *date, GError **error)
{
  /* A spreadsheet may add midnight to a date. */
  if (g_regex_match_simple("^[12][0-9]{3}-[0-9]{2}-[0-9]{2}([ T]00:00(:00)?)?$", text, 0, 0)) {
    int year = (int)g_ascii_strtoll(text, NULL, 10);
    int month = (int)g_ascii_strtoll(text + 5, NULL, 10);
    int day = (int)g_ascii_strtoll(text + 8, NULL, 10);
    GDate found;

    if (g_date_valid_dmy(day, month, year)) {
      g_date_clear(&found, 1);
      g_date_set_dmy(&found, day, month, year);
      *date = (int)g_date_get_julian(&found);
      return TRUE;
    }
  }
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("“%s” is not a date. Write year, month and day, like 2027-01-31."), text);
  return FALSE;
}

char *hr_date_format(int date)
{
  GDate found;

  g_date_clear(&found, 1);
  g_date_set_julian(&found, date);
  return g_strdup_printf("%04d-%02d-%02d", g_date_get_year(&found), g_date_get_month(&found),
                         g_date_get_day(&found));
}
