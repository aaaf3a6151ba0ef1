#include "terms.h"

#include "base/text.h"
#include "rules/catalogue.h"
#include "rules/score.h"

void hr_test_add_day(HrData *data, const char *day, int start, int minutes, int n, int blocked)
{
  for (int i = 0; i < n; i++) {
    g_autofree char *from = hr_clock_format(start + i * minutes);
    g_autofree char *to = hr_clock_format(start + (i + 1) * minutes);
    HR_DATA_ADD(data, HR_SHEET_WEEK, day, from, to, "", i == blocked ? "Lunch" : "");
  }
}

void hr_test_add_week(HrData *data, int n_days, int n_periods)
{
  static const char *const days[] = {"Monday", "Tuesday", "Wednesday", "Thursday", "Friday"};

  for (int d = 0; d < n_days; d++)
    hr_test_add_day(data, days[d], 8 * 60, 60, n_periods, HR_NONE);
}

HrTerm *hr_test_resolve(const HrData *data)
{
  g_autoptr(GError) error = NULL;
  HrTerm *term = hr_term_from_data(data, NULL, &error);

  g_assert_no_error(error);
  return term;
}

HrTotals hr_test_score(const HrTerm *term, const HrPlace *places)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, places);

  return hr_score_totals(timetable);
}
