#include "formats/import/times.h"

#include <string.h>

#define FIRST_HOUR 8     /* of period 1, in a term without a week */
#define LONGEST_HOURS 12 /* a duration above it is in minutes */

gboolean hr_source_counts_periods(HrSource *source)
{
  const HrChoice choices[] = {
      {"hours", _("Hours of the clock")}, {"periods", _("Numbers of periods")}, {NULL}};
  const HrMapping *mapping = source->mapping;
  int start = hr_mapping_find_column(mapping, HR_PLACING_START);
  int column = start >= 0 ? start : hr_mapping_find_column(mapping, HR_PLACING_DAY);
  int n_texts = 0, n_numbered = 0;
  gboolean any_single = FALSE;
  guint starts = 0;

  for (int row = mapping->header + 1; row < MIN(mapping->table->n_rows, 500); row++) {
    const char *text = hr_table_cell(mapping->table, row, column);
    g_autoptr(GArray) spans = hr_period_spans_parse(text);

    n_texts += strpbrk(text, "0123456789") != NULL;
    n_numbered += spans->len > 0;
    for (guint i = 0; i < spans->len; i++)
      starts |= 1U << g_array_index(spans, HrTimeSpan, i).from;
    any_single |= spans->len > 0 && strchr(text, '-') == NULL;
  }
  if (mapping->basis == HR_BASIS_OWN || 5 * n_numbered <= 4 * n_texts)
    return FALSE;

  /* Hours run from 8 to 12 and then from 1, and seldom begin at 6 or 7. */
  gboolean early = (starts & 0x7e) != 0;
  gboolean likely =
      mapping->grid != NULL ||
      (early && (starts < 0x100 || (starts & 0xc0) != 0 ||
                 (any_single && hr_mapping_find_column(mapping, HR_PLACING_END) < 0)));
  if (hr_source_ask(source, "times", _("The times are bare numbers. What are they?"), choices,
                    likely) == 0)
    return FALSE;
  if (hr_data_count(source->previewer->data, HR_SHEET_WEEK) == 0)
    hr_table_note(
        mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
        _("The term has no week yet, so periods are taken to last an hour from 08:00. For your own times, enter the week first."));
  return TRUE;
}

static int read_duration(const char *text)
{
  g_autofree char *digits = g_strndup(text, strspn(text, "0123456789.,"));
  gint64 thousandths = 0;
  int minutes = 0;

  if (strchr(text, ':') != NULL || HR_MATCHES(text, "\\dh\\d"))
    return hr_clock_parse(text, &minutes) ? minutes : 0;
  if (!hr_decimal_parse(digits, &thousandths) || thousandths > HR_DAY_MINUTES * 1000)
    return 0;
  return (int)(thousandths > LONGEST_HOURS * 1000 ? thousandths / 1000 : thousandths * 60 / 1000);
}

/* Days beside the times hold. Else the cell of days does, line by line if it has as many. */
static void give_days(GArray *spans, const char *cell)
{
  g_auto(GStrv) lines = g_strsplit_set(cell, "\n;", -1);

  for (guint i = 0; i < spans->len; i++) {
    HrTimeSpan *span = &g_array_index(spans, HrTimeSpan, i);

    if (*cell != '\0' && (*span->days == '\0' || hr_cell_content(span->days) != HR_CONTENT_DAY)) {
      g_free(span->days);
      span->days = g_strstrip(
          g_strdup(spans->len > 1 && g_strv_length(lines) == spans->len ? lines[i] : cell));
    }
  }
}

/* One text with the whole range, or "" if the cells are better read one by one. */
static char *join_range(HrSource *source, char *const *cells, gboolean by_periods)
{
  const char *start = cells[HR_PLACING_START], *end = cells[HR_PLACING_END];
  int duration = read_duration(cells[HR_PLACING_DURATION]);
  int minutes = 0;

  if (*start == '\0')
    return g_strdup(*end != '\0' || hr_previewer_spelling(source->previewer, HR_NAMES_DAY,
                                                          cells[HR_PLACING_DAY]) != NULL
                        ? ""
                        : cells[HR_PLACING_DAY]);
  if (*end != '\0')
    return source->mapping->basis != HR_BASIS_OWN &&
                   (by_periods || HR_MATCHES(start, "^\\d\\d?([:.]\\d\\d)?$"))
               ? g_strjoin("-", start, end, NULL)
               : g_strdup("");
  if (by_periods && HR_MATCHES(start, "^[0-9]{1,2}$") &&
      HR_MATCHES(cells[HR_PLACING_PERIODS], "^[1-9]$"))
    return g_strdup_printf(
        "%s-%d", start, (int)g_ascii_strtoll(start, NULL, 10) + *cells[HR_PLACING_PERIODS] - '1');
  if (duration == 0 || !hr_clock_parse(start, &minutes))
    return g_strdup(start);
  if (by_periods)
    return g_strdup_printf("%s-%d", start, (minutes + duration) / 60 - 1);

  g_autofree char *later = hr_clock_format(minutes + duration);
  return g_strjoin("-", start, later, NULL);
}

GArray *hr_source_read_spans(HrSource *source, char *const *cells, gboolean by_periods)
{
  g_autofree char *text = join_range(source, cells, by_periods);
  GArray *spans = by_periods ? hr_period_spans_parse(text) : hr_spans_parse(text);

  if (*cells[HR_PLACING_START] != '\0')
    give_days(spans, cells[HR_PLACING_DAY]);
  return spans;
}

gboolean hr_span_find_periods(HrTimeSpan *span, const HrData *data, const char *day)
{
  HrTimeSpan found = {span->days, (FIRST_HOUR + span->from - 1) * 60,
                      MIN((FIRST_HOUR + span->to) * 60, HR_DAY_MINUTES)};
  int n = 0;

  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_WEEK, i);

    if (*row->cells[HR_WEEK_BLOCKED] != '\0' || !hr_name_equal(row->cells[HR_WEEK_DAY], day))
      continue;
    if (++n == span->from)
      found.from = (int)hr_row_value(row, HR_WEEK_START, 0);
    if (n == span->to)
      found.to = (int)hr_row_value(row, HR_WEEK_END, 0);
  }
  if ((hr_data_count(data, HR_SHEET_WEEK) > 0 && n < span->to) || found.from >= found.to)
    return FALSE;
  *span = found;
  return TRUE;
}
