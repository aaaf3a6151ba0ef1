/* The views of rooms, teachers and students. */
#include "app/editors/changes.h"
#include "app/editors/offers.h"
#include "app/editors/view.h"
#include "app/editors/wish-dialog.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#include <string.h>

#define MOST_GROUPS 50

static const HrViewAction wishing[] = {{N_("Add a Wish…"), NULL, hr_wish_dialog_present}, {NULL}};

const HrView hr_rooms_view = {
    HR_SHEET_ROOMS,
    N_("Rooms"),
    N_("No Rooms Yet"),
    N_("Give each room a name, its seats, and a kind such as Theory or Lab. A class is held in a "
       "room of its course’s kind."),
    {{HR_ROOMS_ROOM, 14}, {HR_ROOMS_KIND, 12}, {HR_ROOMS_SEATS, 6}, {HR_ROOMS_CAMPUS, 10}},
    .inherited = 1 << HR_ROOMS_KIND | 1 << HR_ROOMS_CAMPUS,
    .facet = HR_ROOMS_KIND,
    .paints = TRUE,
};

const HrView hr_travel_view = {
    HR_SHEET_TRAVEL,
    N_("Travel"),
    N_("No Travel Times"),
    N_("How long the way between two campuses or rooms takes. The rule “Time to travel” then leaves people enough time for it."),
    {{HR_TRAVEL_FROM, 16}, {HR_TRAVEL_TO, 16}, {HR_TRAVEL_MINUTES, 6}},
    .extra = TRUE,
};

const HrView hr_suites_view = {
    HR_SHEET_SUITES,
    N_("Suites"),
    N_("No Suites"),
    N_("For a class that needs different rooms at once, such as a studio and any seminar room. Add an entry with the same name for each of them, and choose that name as the class’s room."),
    {{HR_SUITES_SUITE, 16}, {HR_SUITES_ROOMS, 40}},
    .extra = TRUE,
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
     {HR_COMPUTED, 6, N_("Load")}},
    .facet = HR_TEACHERS_DESIGNATION,
    .paints = TRUE,
    .actions = wishing,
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
     {HR_COMPUTED, 6, N_("Load")}},
    .inherited = 1 << HR_SECTIONS_CURRICULUM,
    .facet = HR_SECTIONS_CURRICULUM,
    .paints = TRUE,
    .actions = wishing,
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

const HrView hr_allotments_view = {
    HR_SHEET_ALLOTMENTS,
    N_("Fixed Classes and Retakes"),
    N_("No Fixed Classes or Retakes"),
    N_("Give an enrolled student a number to keep them in that parallel class. For a retake, give the section whose classes they join."),
    {{HR_ALLOTMENTS_STUDENT, 16},
     {HR_ALLOTMENTS_COURSE, 10},
     {HR_ALLOTMENTS_PART, 10},
     {HR_ALLOTMENTS_NUMBER, 6},
     {HR_ALLOTMENTS_SECTION, 10}},
    .extra = TRUE,
};
