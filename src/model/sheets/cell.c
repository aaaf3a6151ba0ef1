/* hr_cell_clean() of model/sheets/sheet.h. */
#include "model/sheets/sheet.h"

#include "base/date.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "base/weekdays.h"
#include "model/bounds.h"
#include "model/sheets/phrase.h"
#include "model/sheets/weeks.h"

#include <string.h>

/* Other words for a choice. */
static const struct {
  const char *choice;
  const char *const words[8];
} synonyms[] = {
    {"yes", {"y", "true", "1", "x", "elective"}},
    {"preferred", {"prefer", "prefered"}},
    {"avoid", {"avoided"}},
    {"unavailable", {"not available"}},
    {"every", {"all", "both", "weekly", "every week"}},
    {"odd", {"odd weeks"}},
    {"even", {"even weeks"}},
    {"section", {"sections", "each section", "whole section"}},
    {"each group", {"group", "groups"}},
    {"least", {"min", "minimum", "minimise", "minimize"}},
    {"most", {"max", "maximum", "maximise", "maximize"}},
    {"must", {"hard"}},
    {"count", {"counted", "soft"}},
};

static gboolean means(const char *text, const char *key, const char *choice)
{
  if (strcmp(key, choice) == 0)
    return TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(synonyms); i++)
    if (strcmp(synonyms[i].choice, choice) == 0 && g_strv_contains(synonyms[i].words, key))
      return TRUE;
  return hr_name_equal(text, choice) || hr_name_equal(text, _(choice));
}

int hr_cell_choice(const HrColumn *column, const char *text)
{
  for (int i = 0; column->choices[i] != NULL; i++)
    if (strcmp(text, column->choices[i]) == 0)
      return i;

  g_autofree char *key = hr_name_key(text);
  for (int i = 0; column->choices[i] != NULL; i++)
    if (means(text, key, column->choices[i]))
      return i;
  return g_strcmp0(column->choices[0], hr_weekday_names[0]) == 0 ? hr_weekday_find(text) : -1;
}

static char *clean_choice(const HrColumn *column, const char *text, GError **error)
{
  static const char *const denials[] = {"no", "n", "false", "0", "-", NULL};
  int choice = hr_cell_choice(column, text);
  g_autofree char *key = hr_name_key(text);

  if (choice >= 0)
    return g_strdup(column->choices[choice]);
  /* A column with one choice is a tick box. */
  if (column->choices[1] == NULL && (g_strv_contains(denials, key) || hr_name_equal(text, _("no"))))
    return g_strdup("");

  g_autofree char *choices = hr_names_enumerate(column->choices, G_MAXINT);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is not one of these: %s."), text, choices);
  return NULL;
}

static char *clean_number(gboolean whole, const char *text, GError **error)
{
  gint64 value = 0;

  if (hr_number_is_ambiguous(text, whole ? ",." : ","))
    g_set_error(error, HR_ERROR, HR_ERROR_AMBIGUOUS,
                _("“%s” could have thousands or decimals. Write thousands without a separator, and "
                  "decimals after a point."),
                text);
  else if (!hr_decimal_parse(text, &value))
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is not a number."), text);
  else if (value < 0)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is less than 0."), text);
  else if (whole && value % 1000 != 0)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is not a whole number."), text);
  else if (value > (gint64)HR_MAX_WHOLE * 1000)
    g_set_error(error, HR_ERROR, HR_ERROR_LIMIT, _("“%s” is more than %d."), text, HR_MAX_WHOLE);
  else if (value == 0 && strpbrk(text, "123456789") != NULL)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” has more than three decimals."), text);
  else
    return hr_decimal_format(value);
  return NULL;
}

static char *clean_clock(const char *text, GError **error)
{
  int minutes = 0;

  if (hr_clock_parse(text, &minutes))
    return hr_clock_format(minutes);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is not a time like 08:30 or 2:15 pm."),
              text);
  return NULL;
}

static char *clean_lengths(const char *text, GError **error)
{
  g_autoptr(GArray) lengths = hr_lengths_parse(text);

  if (lengths == NULL) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("“%s” is not a list of lengths like 2+1, each from 1 to %d periods."), text,
                HR_MAX_DAY_PERIODS);
    return NULL;
  }

  GString *clean = g_string_new(NULL);
  for (guint i = 0; i < lengths->len; i++)
    g_string_append_printf(clean, i > 0 ? "+%d" : "%d", g_array_index(lengths, int, i));
  return g_string_free(clean, FALSE);
}

static char *clean_weeks(const char *text, GError **error)
{
  HrWeeks weeks = 0;

  return hr_weeks_parse(text, &weeks, error) ? hr_weeks_format(weeks) : NULL;
}

static char *clean_date(const char *text, GError **error)
{
  int date = 0;

  return hr_date_parse(text, &date, error) ? hr_date_format(date) : NULL;
}

/* An item without a colon may be the name of a day, and stays as it was typed. */
static char *clean_span(const char *item)
{
  g_auto(HrSpan) span = hr_span_parse(item);
  return strchr(item, ':') != NULL ? hr_span_format(&span) : g_strdup(item);
}

/* In a spreadsheet, people also list names a line each. */
static char *clean_list(const HrColumn *column, char *lines)
{
  g_auto(GStrv) items = hr_list_split(g_strdelimit(lines, "\n", ';'));
  g_autoptr(GPtrArray) clean = g_ptr_array_new_with_free_func(g_free);

  for (int i = 0; items[i] != NULL; i++) {
    g_autofree char *item = hr_text_tidy(items[i], FALSE);

    if (*item != '\0')
      g_ptr_array_add(clean, column->type == HR_CELL_TIMES ? clean_span(item) : g_strdup(item));
  }
  g_ptr_array_add(clean, NULL);
  return hr_list_join((const char *const *)clean->pdata);
}

char *hr_cell_clean(const HrColumn *column, const char *text, GError **error)
{
  g_autofree char *tidy =
      hr_text_tidy(text, (column->flags & (HR_COLUMN_LIST | HR_COLUMN_LINES)) != 0 ||
                             column->type == HR_CELL_WEEKS);

  if (*tidy == '\0')
    return g_steal_pointer(&tidy);
  switch (column->type) {
  case HR_CELL_WHOLE:
  case HR_CELL_DECIMAL:
    return clean_number(column->type == HR_CELL_WHOLE, tidy, error);
  case HR_CELL_CLOCK:
    return clean_clock(tidy, error);
  case HR_CELL_CHOICE:
    return clean_choice(column, tidy, error);
  case HR_CELL_LENGTHS:
    return clean_lengths(tidy, error);
  case HR_CELL_WEEKS:
    return clean_weeks(tidy, error);
  case HR_CELL_DATE:
    return clean_date(tidy, error);
  default:
    return column->flags & HR_COLUMN_LIST ? clean_list(column, tidy) : g_steal_pointer(&tidy);
  }
}
