/* The words that stand for a class on a page, on the screen and in a calendar. */
#pragma once

#include "formats/print/owner.h"

/* "CSE101 / MAT150": all the codes of a course. */
char *hr_course_codes(const HrTerm *term, int course);

/* "CSE101 Tutorial" */
char *hr_class_label(const HrTerm *term, int class_index);
const char *hr_class_title(const HrTerm *term, int class_index); /* its course's, or "" */

/* Lists with commas, or "". Beyond `most` names the rest are only counted. */
char *hr_class_students(const HrTerm *term, int class_index, int most);
char *hr_class_teachers(const HrTerm *term, int class_index, int most);
char *hr_names_join(const GPtrArray *names, int most);

/* The sections and groups among its students, for where no single student may be named. */
char *hr_class_cohorts(const HrTerm *term, int class_index);

/* "Odd weeks", or whose week it is, a line each; "" if everyone has the class every week. The weeks
 * are those of one of its meetings. */
char *hr_class_weeks(const HrTerm *term, int class_index, HrWeeks weeks);

/* When someone has a meeting: in all its weeks, or where groups take turns, in one of every few. */
typedef struct {
  HrWeeks weeks;
  int turn; /* from 0 */
  int n_turns;
} HrRhythm;

HrRhythm hr_class_rhythm(const HrTerm *term, int class_index, HrWeeks weeks, HrOwner owner);

/* The week counts from 0, and may be beyond HR_MAX_WEEKS. */
gboolean hr_rhythm_has_week(HrRhythm rhythm, int week);

typedef enum {
  HR_CAPTION_BRIEF = 1 << 0, /* without teachers */
  HR_CAPTION_TIMES = 1 << 1, /* with its start and end, where the headings do not give them */
} HrCaptionFlags;

/* The label, and below it what a reader of this owner's week does not know of a meeting already. */
char *hr_class_caption(const HrTimetable *timetable, int class_index, const HrMeeting *meeting,
                       HrOwner owner, HrCaptionFlags flags, gsize *label_bytes);

/* The reason, and below it the times, the weeks and the groups, unless it has them all. */
char *hr_window_caption(const HrTerm *term, const HrWindow *window, HrOwner owner);

/* "No set time: THS499 (Dr. Rao), INT300", for below an owner's week; "" if there are none. */
char *hr_owner_untimed(const HrTerm *term, HrOwner owner);

/* Clock hours in class, in which each class counts by its share of the weeks. */
double hr_owner_weekly_hours(const HrTimetable *timetable, HrOwner owner);

/* "Hours a week: 22.5", for the placed classes of an owner. */
char *hr_owner_hours(const HrTimetable *timetable, HrOwner owner);

/* Adds a part to a text, after the separator unless either is empty. */
void hr_text_add(GString *text, const char *separator, const char *part);
