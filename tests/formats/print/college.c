#include "college.h"

#include "../../support/terms.h"

#define ADD(data, sheet, ...) HR_DATA_ADD(data, HR_SHEET_##sheet, __VA_ARGS__)

HrData *hr_test_college(void)
{
  HrData *data = hr_data_new();

  hr_test_add_day(data, "Monday", 8 * 60, 60, 5, 3);
  hr_test_add_day(data, "Tuesday", 9 * 60, 60, 2, HR_NONE);
  hr_test_add_day(data, "Friday", 8 * 60 + 30, 45, 3, HR_NONE);
  ADD(data, ROOMS, "007", "Theory");
  ADD(data, ROOMS, "L1", "Lab");
  ADD(data, ROOMS, "L2", "Lab");
  ADD(data, TEACHERS, "Ada");
  ADD(data, TEACHERS, "Ben");
  ADD(data, SECTIONS, "1A", "First", "40", "1A1; 1A2");
  ADD(data, PATTERNS, "Theory", "1", "1", "1", "section");
  ADD(data, PATTERNS, "Lab", "2", "1", "2", "each group");
  ADD(data, PATTERNS, "Lab", "1", "1", "2", "groups in turn");
  ADD(data, COURSES, "ALG", "Algebra, Sets & Logic", "First", "Theory", "1");
  ADD(data, COURSES, "BIO", "Biology", "First", "Lab", "2");
  ADD(data, COURSES, "CAD", "Drawing", "First", "Lab", "1");
  ADD(data, COURSES, "DEB", "Debating", "First", "Theory", "1");
  ADD(data, COURSES, "ETH", "Ethics", "First", "Theory", "1");
  ADD(data, TEACHING, "ALG", "1A", "Ada");
  ADD(data, TEACHING, "BIO", "1A1", "Ada");
  ADD(data, TEACHING, "BIO", "1A2", "Ben");
  ADD(data, TEACHING, "DEB", "1A", "Ben", [HR_TEACHING_WEEKS] = "even");
  return data;
}

HrTimetable *hr_test_empty_timetable(const HrData *data)
{
  g_autoptr(HrTerm) term = hr_test_resolve(data);

  return hr_timetable_new(term, NULL);
}

void hr_test_place(HrTimetable *timetable, const char *course, int nth, int start, int room)
{
  const HrTerm *term = timetable->term;

  timetable->places[term->courses[hr_term_find_course(term, course)].classes.at[nth]] =
      (HrPlace){start, room};
}

HrTimetable *hr_test_college_timetable(void)
{
  g_autoptr(HrData) data = hr_test_college();
  HrTimetable *timetable = hr_test_empty_timetable(data);

  hr_test_place(timetable, "ALG", 0, 6, 0);
  hr_test_place(timetable, "BIO", 0, 0, 1);
  hr_test_place(timetable, "BIO", 1, 1, 2);
  hr_test_place(timetable, "CAD", 0, 8, 1);
  hr_test_place(timetable, "DEB", 0, 4, 0);
  return timetable;
}
