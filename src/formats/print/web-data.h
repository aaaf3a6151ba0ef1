/* What the script of the web page, data/page/page.js, shows. That file describes the members. */
#pragma once

#include "formats/print/calendars.h"

#include <json-glib/json-glib.h>

/* calendars may be NULL. */
JsonObject *hr_web_data_new(const HrTimetable *timetable, const HrPrintOptions *options,
                            const HrCalendars *calendars);
