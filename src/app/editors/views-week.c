/* The views of the Week page. */
#include "app/editors/slot-setup.h"
#include "app/editors/view.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/options.h"
#include "model/calendar.h"

const HrView hr_week_view = {HR_SHEET_WEEK, N_("Periods"),
                             .about = N_("Select periods to change them.")};

const HrView hr_slots_view = {
    HR_SHEET_SLOTS,
    N_("Slots"),
    N_("No Slots"),
    N_("A slot is a standard meeting time, such as Monday, Wednesday and Friday from 09:00 to 09:50. "
       "Give a credit pattern a set of slots, and each of its classes takes one of them."),
    {{HR_SLOTS_SLOT, 16},
     {HR_SLOTS_SET, 12},
     {HR_SLOTS_DAY, 24},
     {HR_SLOTS_START, 5},
     {HR_SLOTS_END, 5}},
    .extra = TRUE,
    .set_up_label = N_("Add Usual Slots…"),
    .set_up = hr_slot_setup_present,
};

const HrView hr_holidays_view = {
    HR_SHEET_HOLIDAYS,
    N_("Holidays"),
    N_("No Holidays"),
    N_("Calendar files leave these days out. A week without a teaching day, such as a recess, gets no number."),
    {{HR_HOLIDAYS_NAME, 24}, {HR_HOLIDAYS_FROM, 10}, {HR_HOLIDAYS_TO, 10}},
    .extra = TRUE,
};

static void compute_window(const HrTerm *term, HrLine *line)
{
  const char *const *cells = line->row->cells;
  g_autofree char *level = line->texts[6];
  GString *text = g_string_new(level);

  hr_text_add(text, " · ", cells[HR_AVAILABILITY_REASON]);
  hr_text_add(text, " · ", cells[HR_AVAILABILITY_WEEKS]);
  line->texts[6] = g_string_free(text, FALSE);
}

const HrView hr_availability_view = {
    HR_SHEET_AVAILABILITY,
    N_("Availability"),
    N_("Everything Is Always Available"),
    N_("The times painted for rooms, sections and courses on their own pages are listed here. Add "
       "one here for a single group, for some weeks only, or with a reason to print, such as another department’s booking."),
    {{HR_AVAILABILITY_ROOM, 8},
     {HR_AVAILABILITY_STUDENTS, 8},
     {HR_AVAILABILITY_COURSE, 8},
     {HR_AVAILABILITY_DAY, 9},
     {HR_AVAILABILITY_FROM, 5},
     {HR_AVAILABILITY_TO, 5},
     {HR_AVAILABILITY_LEVEL, 10}},
    .compute = compute_window,
};

static const struct {
  const char *setting;
  const char *title;
  const char *hint;
} details[] = {
    {"heading", N_("Heading"), N_("Printed at the top of every page.")},
    {"effective from", N_("Effective from"), N_("Printed under the heading.")},
    {"signatures", N_("Signatures"), N_("Who signs each page, such as Head of department; Dean.")},
    {"first day", N_("First day"), N_("A date such as 2030-09-02, for calendar files.")},
    {"last day", N_("Last day"), N_("A date such as 2030-09-02, for calendar files.")},
    {"weeks", N_("Teaching weeks"), N_("How many. Empty means as many as the dates give.")},
    {"time zone", N_("Time zone"), N_("Such as Asia/Dhaka, for calendar files.")},
};

static HrRow *setting_row(const HrData *data, const char *setting)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_SETTINGS); i++)
    if (hr_name_equal(hr_data_row(data, HR_SHEET_SETTINGS, i)->cells[0], setting))
      return hr_row_ref(hr_data_row(data, HR_SHEET_SETTINGS, i));
  return hr_row_new(HR_SHEET_SETTINGS, (const char *[]){setting, NULL});
}

static void list_details(const HrView *view, const HrTerm *term, GPtrArray *lines)
{
  for (gsize i = 0; i < G_N_ELEMENTS(details); i++) {
    HrLine *line = hr_lines_add(lines, view, setting_row(term->data, details[i].setting));

    line->id = (gint64)i + 1;
    line->texts[0] = g_strdup(_(details[i].title));
    line->heading = g_strdup(line->texts[0]);
    line->summary = g_strdup(_(details[i].hint));
  }
}

static gboolean check_detail(HrData *data, HrRow **row, int column, GError **error)
{
  g_autoptr(HrPrintOptions) options = hr_print_options_new(NULL, NULL, NULL);

  g_autoptr(HrData) alone = hr_data_new();
  const char *setting = (*row)->cells[HR_SETTINGS_SETTING];
  const char *value = (*row)->cells[HR_SETTINGS_VALUE];

  if (!hr_name_equal(setting, "weeks"))
    return hr_print_options_set(options, setting, value, error);
  hr_data_set_setting(alone, setting, value);
  if (*value == '\0' || hr_data_count_weeks(alone) > 0)
    return TRUE;
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is not a number of weeks from 1 to %d."),
              value, HR_MAX_WEEKS);
  return FALSE;
}

const HrView hr_details_view = {
    HR_SHEET_SETTINGS,
    N_("Term Details"),
    .about = N_("These appear in printed timetables and calendar files."),
    .columns = {{HR_COMPUTED, 16, N_("Setting")}, {HR_SETTINGS_VALUE, 30}},
    .hidden = 1 << HR_SETTINGS_SETTING,
    .list = list_details,
    .adjust = check_detail,
};
