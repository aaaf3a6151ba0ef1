/* Reading what several commands take. Each error names the option or the argument. */
#pragma once

#include "cli/command.h"
#include "jobs/formats.h"

/* These leave *value alone if text is NULL. */
gboolean hr_parse_whole(const char *option, const char *text, gint64 least, gint64 most,
                        gint64 *value, GError **error);
gboolean hr_parse_seconds(const char *option, const char *text, gboolean may_be_zero, double *value,
                          GError **error);

/* A timetable of the call's term: by its number, by its name, or `chosen` or `published`. NULL
 * gives that of hr_job_default_point(). */
HrPoint *hr_parse_point(HrCall *call, const char *text, GError **error);

/* For a command's help: the files that it takes or writes, one a line. */
char *hr_describe_formats(HrFileUse use);

/* Sets an error of bad usage if both options were given. */
gboolean hr_options_exclude(gboolean both, const char *one, const char *other, GError **error);

/* For commands that may make a term: opens the database, making it if need be, and gives the name
 * of the institution that a new term belongs to.
 * first_name, unless it is empty, is for the first institution of a database. */
char *hr_open_for_new_term(HrCall *call, const char *first_name, GError **error);
