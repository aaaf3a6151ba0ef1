/* Time zones by their names in the system's database, and what a calendar has to say of one. */
#pragma once

#include <glib.h>

/* Takes a name like Asia/Dhaka in any case, an older one like Asia/Calcutta, or UTC. Gives the name
 * as the database spells it, and the zone unless that is NULL. */
char *hr_zone_find(const char *name, GTimeZone **zone, GError **error);

/* A VTIMEZONE with just the offsets in force from one date to another (see base/date.h). Outlook
 * repeats a zone's latest daylight time every year, so a whole history would put it an hour off. */
char *hr_zone_define(const char *name, GTimeZone *zone, int first, int last);
