#include "terms.h"

#include "model/text.h"
#include "rules/catalogue.h"
#include "rules/score.h"

void hr_test_add_week(HrData *data, int n_days, int n_periods)
{
  static const char *const days[] = {"Monday", "Tuesday", "Wednesday", "Thursday", "Friday"};

  for (int i = 0; i < n_days * n_periods; i++) {
    g_autofree char *start = hr_clock_format((8 + i % n_periods) * 60);
    g_autofree char *end = hr_clock_format((9 + i % n_periods) * 60);

    HR_DATA_ADD(data, HR_SHEET_WEEK, days[i / n_periods], start, end);
  }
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
