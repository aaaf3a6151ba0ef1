/* What the commands that search have in common: their options, Ctrl-C and the line of progress. */
#pragma once

#include "cli/command.h"
#include "methods/solve.h"

/* --seconds, --steps, --seed, --threads, --total, --first-valid and --set. */
extern const GOptionEntry hr_search_flags[];

/* Fills options from those, and gives it a progress function if standard error is a terminal. */
gboolean hr_read_search_flags(HrSolveOptions *options, double default_seconds, GError **error);

/* While this exists, SIGINT and SIGTERM cancel its cancellable and do not end the program. Freeing
 * it clears the line of progress. */
typedef struct {
  GCancellable *cancellable;
  GThread *thread;
} HrInterrupts;

HrInterrupts *hr_interrupts_new(void);
void hr_interrupts_free(HrInterrupts *interrupts);

/* Replaces the line of progress, if standard error is a terminal. */
void hr_show_progress(double fraction, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrInterrupts, hr_interrupts_free)
