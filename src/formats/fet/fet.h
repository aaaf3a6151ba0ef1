/* The files of the timetabling program FET, in its official mode. */
#pragma once

#include "model/timetable.h"

/* Each kind of constraint that cannot be expressed is left out and gets one HR_NOTE_UNSUPPORTED in
 * notes, with its count. It is for the caller to stop there unless the user accepts the loss. */
HrData *hr_fet_read(const char *path, GPtrArray *notes, GError **error);

/* Whether a setting holds a name as a FET file spelled it, and so belongs to that file. */
gboolean hr_fet_owns_setting(const char *setting);

/* The institution that the file named, or "". */
const char *hr_fet_institution(const HrData *data);

/* Writes the term's week, people, rooms and classes, with every placed class locked in its place.
 * A class named by a number keeps that number as its activity's id. */
gboolean hr_fet_write(const HrTimetable *timetable, const char *path, GError **error);
