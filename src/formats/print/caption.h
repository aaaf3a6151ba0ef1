/* The words that stand for a class on a page, on the screen and in a calendar. */
#pragma once

#include "formats/print/owner.h"

/* "CSE101 Tutorial" */
char *hr_class_label(const HrTerm *term, int class_index);
const char *hr_class_title(const HrTerm *term, int class_index);          /* its course's, or "" */
const char *hr_class_room(const HrTimetable *timetable, int class_index); /* or "" */

/* Lists with commas, or "". Beyond `most` names the rest are only counted. */
char *hr_class_students(const HrTerm *term, int class_index, int most);
char *hr_class_teachers(const HrTerm *term, int class_index, int most);
char *hr_names_join(const GPtrArray *names, int most);

/* "Odd weeks", or whose week it is, a line each; "" for a class that everyone has every week. */
char *hr_class_weeks(const HrTerm *term, int class_index);

/* The weeks in which an owner has a class: the first, from 0, and then one in `every`. */
typedef struct {
  int first;
  int every;
} HrRhythm;

HrRhythm hr_class_rhythm(const HrTerm *term, int class_index, HrOwner owner);

/* The last period of a placed class. One that runs past the end of its day ends with it. */
int hr_class_last_period(const HrTimetable *timetable, int class_index);

/* The label, and below it what a reader of this owner's week does not know already. A brief one
 * has a single line below the label, and the weeks. */
char *hr_class_caption(const HrTimetable *timetable, int class_index, HrOwner owner, gboolean brief,
                       gsize *label_bytes);

/* "Hours a week: 22.5", for the placed classes of an owner. */
char *hr_owner_hours(const HrTimetable *timetable, HrOwner owner);

/* Adds a part to a text, after the separator unless either is empty. */
void hr_text_add(GString *text, const char *separator, const char *part);
