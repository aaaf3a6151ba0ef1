/* The views of the week, rooms, teachers and students. */
#include "app/editors/changes.h"
#include "app/editors/offers.h"
#include "app/editors/view.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/options.h"

#include <string.h>

#define MOST_GROUPS 50

const HrView hr_week_view = {HR_SHEET_WEEK, N_("Periods"),
                             .about = N_("Select periods to change them.")};

const HrView hr_availability_view = {
    HR_SHEET_AVAILABILITY,
    N_("Availability"),
    N_("Everything Is Always Available"),
    N_("The times painted for rooms, sections and courses on their own pages are listed here. Add "
       "one here to give it to a single group."),
    {{HR_AVAILABILITY_ROOM, 8},
     {HR_AVAILABILITY_STUDENTS, 8},
     {HR_AVAILABILITY_COURSE, 8},
     {HR_AVAILABILITY_DAY, 9},
     {HR_AVAILABILITY_FROM, 5},
     {HR_AVAILABILITY_TO, 5},
     {HR_AVAILABILITY_LEVEL, 10}},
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

  return hr_print_options_set(options, (*row)->cells[HR_SETTINGS_SETTING],
                              (*row)->cells[HR_SETTINGS_VALUE], error);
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

const HrView hr_rooms_view = {
    HR_SHEET_ROOMS,
    N_("Rooms"),
    N_("No Rooms Yet"),
    N_("Give each room a name, its seats, and a kind such as Theory or Lab. A class is held in a "
       "room of its course’s kind."),
    {{HR_ROOMS_ROOM, 14}, {HR_ROOMS_KIND, 12}, {HR_ROOMS_SEATS, 6}, {HR_ROOMS_CAMPUS, 10}},
    .facet = HR_ROOMS_KIND,
    .paints = TRUE,
};

static void compute_teacher(const HrTerm *term, HrLine *line)
{
  const HrPerson *teacher = &term->people[hr_term_find_teacher(term, line->row->cells[0])];

  line->texts[2] = hr_decimal_format(teacher->weight);
  line->texts[3] = hr_load_text(term, teacher->classes);
}

const HrView hr_teachers_view = {
    HR_SHEET_TEACHERS,
    N_("Teachers"),
    N_("No Teachers Yet"),
    N_("Add each teacher, then paint on a week grid when they prefer to teach and when they "
       "cannot."),
    {{HR_TEACHERS_TEACHER, 20},
     {HR_TEACHERS_DESIGNATION, 16},
     {HR_COMPUTED, 6, N_("Weight")},
     {HR_COMPUTED, 6, N_("Periods")}},
    .facet = HR_TEACHERS_DESIGNATION,
    .paints = TRUE,
    .compute = compute_teacher,
};

const HrView hr_designations_view = {
    HR_SHEET_DESIGNATIONS,
    N_("Designations"),
    N_("No Designations Yet"),
    N_("A designation, such as Professor, gives its teachers a weight. The wishes of a teacher of "
       "weight 2 count twice as much as those of one of weight 1."),
    {{HR_DESIGNATIONS_DESIGNATION, 24}, {HR_DESIGNATIONS_WEIGHT, 6}},
};

const HrView hr_preferences_view = {
    HR_SHEET_PREFERENCES,
    N_("Preferences"),
    N_("No Preferences Yet"),
    N_("The times painted for teachers on the first tab are listed here."),
    {{HR_PREFERENCES_TEACHER, 20},
     {HR_PREFERENCES_DAY, 10},
     {HR_PREFERENCES_FROM, 5},
     {HR_PREFERENCES_TO, 5},
     {HR_PREFERENCES_LEVEL, 11}},
};

static gboolean adjust_section(HrData *data, HrRow **row, int column, GError **error)
{
  const char *groups = (*row)->cells[HR_SECTIONS_GROUPS];
  guint64 n = 0;

  if (column != HR_SECTIONS_GROUPS || *groups == '\0' || groups[strspn(groups, "0123456789")])
    return TRUE;
  if (!g_ascii_string_to_unsigned(groups, 10, 0, MOST_GROUPS, &n, NULL)) {
    g_set_error(error, HR_ERROR, HR_ERROR_LIMIT, _("“%s” is more than %d."), groups, MOST_GROUPS);
    return FALSE;
  }

  g_autofree char *cell = hr_groups_cell((*row)->cells[HR_SECTIONS_SECTION], n > 1 ? (int)n : 0);
  hr_row_set(row, column, cell);
  return TRUE;
}

static void compute_section(const HrTerm *term, HrLine *line)
{
  const HrSection *section = &term->sections[hr_term_find_section(term, line->row->cells[0])];

  line->texts[4] = hr_load_text(term, term->people[section->groups.at[0]].classes);
}

const HrView hr_sections_view = {
    HR_SHEET_SECTIONS,
    N_("Sections"),
    N_("No Sections Yet"),
    N_("A section is a class of students who take every course of one curriculum together. It can "
       "be split into groups, for labs."),
    {{HR_SECTIONS_SECTION, 8},
     {HR_SECTIONS_CURRICULUM, 18},
     {HR_SECTIONS_STUDENTS, 6},
     {HR_SECTIONS_GROUPS, 12},
     {HR_COMPUTED, 6, N_("Periods")}},
    .facet = HR_SECTIONS_CURRICULUM,
    .paints = TRUE,
    .compute = compute_section,
    .adjust = adjust_section,
};

const HrView hr_enrolments_view = {
    HR_SHEET_ENROLMENTS,
    N_("Enrolments"),
    N_("No Enrolments"),
    N_("Only for students who choose their own courses, such as electives. Students who follow a "
       "curriculum need only a section."),
    {{HR_ENROLMENTS_STUDENT, 16}, {HR_ENROLMENTS_COURSES, 40}},
    .paints = TRUE,
};
