/* A timetable as the text of iCalendar files. A class has the same UID in every version, SEQUENCE
 * rises with each, and what an earlier version had and this one lacks is cancelled. */
#pragma once

#include "formats/print/options.h"

typedef struct _HrCalendars HrCalendars;

/* It borrows both. What the options lack is assumed, and said in notes. Events name single students
 * only with `name_students`. */
HrCalendars *hr_calendars_new(const HrTimetable *timetable, const HrPrintOptions *options,
                              gboolean name_students, GPtrArray *notes, GError **error);
void hr_calendars_free(HrCalendars *calendars);

/* A file is an opening, some events and this. */
#define HR_CALENDAR_CLOSING "END:VCALENDAR\r\n"
char *hr_calendars_opening(const HrCalendars *calendars, const char *whose);

/* The text of each event, owned: of one owner, or of all whom the options select. */
GPtrArray *hr_calendars_own_events(const HrCalendars *calendars, HrOwner owner);
GPtrArray *hr_calendars_all_events(const HrCalendars *calendars);

/* HrOwner: those whom the options select in a term. */
GArray *hr_calendars_owners(const HrPrintOptions *options, const HrTerm *term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrCalendars, hr_calendars_free)
