/* Reading the attributes of the 2019 competition's XML. */
#include "base/bits.h"
#include "base/error.h"
#include "formats/itc/sectioning.h"
#include "formats/tables/file.h"
#include "model/bounds.h"
#include "model/time.h"

#include <string.h>

void hr_itc_fail(HrItcReader *reader, const HrElement *element, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (reader->error == NULL)
    hr_file_fail(&reader->error, HR_ERROR_INPUT, reader->path, element->line, "%s", text);
}

HrRow *hr_itc_row(const HrItcReader *reader, const HrElement *element, HrSheet sheet,
                  const char *const *cells)
{
  g_autofree char *origin = g_filename_display_basename(reader->path);

  return hr_row_new_full(sheet, cells, 0, origin, element->line);
}

const char *hr_itc_text(HrItcReader *reader, const HrElement *element, const char *attribute)
{
  const char *text = hr_element_attribute(element, attribute);

  if (text[strspn(text, " ")] == '\0')
    hr_itc_fail(reader, element, _("“%s” must be filled in."), attribute);
  return text;
}

int hr_itc_number(HrItcReader *reader, const HrElement *element, const char *attribute, int most)
{
  const char *text = hr_itc_text(reader, element, attribute);
  guint64 number = 0;

  if (!g_ascii_string_to_unsigned(text, 10, 0, most, &number, NULL))
    hr_itc_fail(reader, element, _("“%s” is not a whole number from 0 to %d, as “%s” must be."),
                text, most, attribute);
  return (int)number;
}

static guint64 read_bits(HrItcReader *reader, const HrElement *element, const char *attribute,
                         int n)
{
  const char *text = hr_itc_text(reader, element, attribute);
  guint64 bits = 0;

  if ((int)strlen(text) != n || (int)strspn(text, "01") != n) {
    hr_itc_fail(reader, element, _("“%s” is not a row of %d zeros and ones, as “%s” must be."),
                text, n, attribute);
    return 0;
  }
  for (int i = 0; i < n; i++)
    bits |= text[i] == '1' ? HR_BIT(i) : 0;
  return bits;
}

HrItcTime hr_itc_time(HrItcReader *reader, const HrElement *element, gboolean has_length)
{
  HrItcTime time = {0};

  time.days = read_bits(reader, element, "days", reader->n_days);
  time.weeks = read_bits(reader, element, "weeks", reader->n_weeks);
  time.start = HR_ITC_TICK * hr_itc_number(reader, element, "start", HR_DAY_MINUTES / HR_ITC_TICK);
  if (has_length)
    time.end = time.start + HR_ITC_TICK * hr_itc_number(reader, element, "length", HR_MAX_WHOLE);
  return time;
}
