/* What the commands that search have in common: their options and the line of progress. */
#pragma once

#include "base/system.h"
#include "cli/command.h"
#include "methods/solve.h"

/* --seconds, --steps, --seed, --threads, --total, --first-valid and --set. */
extern const GOptionEntry hr_search_flags[];

/* Fills options from those, and gives it a progress function if standard error is a terminal. */
gboolean hr_read_search_flags(HrSolveOptions *options, double default_seconds, GError **error);

/* Replaces the line of progress, if standard error is a terminal. */
void hr_show_progress(double fraction, const char *text);
void hr_clear_progress(void);
