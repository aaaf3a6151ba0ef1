#include "model/time.h"

const HrWindow *hr_windows_overlapping(HrWindows windows, const HrMeeting *meeting)
{
  for (int i = 0; i < windows.n && windows.at[i].day <= meeting->day; i++) {
    const HrWindow *window = &windows.at[i];

    if (window->day == meeting->day && window->from < meeting->end && meeting->start < window->to &&
        (window->weeks & meeting->weeks) != 0)
      return window;
  }
  return NULL;
}

gboolean hr_windows_contain(HrWindows windows, const HrMeeting *meeting, HrWeeks weeks)
{
  for (HrWeeks left = weeks & meeting->weeks; left != 0;) {
    HrWeeks week = left & -left;
    HrWeeks alike = left; /* the weeks that the same windows serve */
    int reached = meeting->start;

    for (int i = 0; i < windows.n; i++) {
      const HrWindow *window = &windows.at[i];

      if (window->day == meeting->day && (window->weeks & week) && window->from <= reached &&
          reached < window->to) {
        reached = window->to;
        alike &= window->weeks;
      }
    }
    if (reached < meeting->end)
      return FALSE;
    left &= ~alike;
  }
  return TRUE;
}
