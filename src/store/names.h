/* For src/store alone: the names that users give to institutions, terms, timetables and mappings.
 */
#pragma once

#include "store/db.h"

/* sql selects ids and names, and has one parameter, the scope. Gives the id of the row whose name
 * matches as hr_name_equal() says, or 0. */
gint64 hr_names_find(HrStore *store, const char *sql, gint64 scope, const char *name);

/* The name, tidied. Fails if it is empty, or if a row of sql other than `own` has it. */
char *hr_names_claim(HrStore *store, const char *sql, gint64 scope, gint64 own, const char *name);
