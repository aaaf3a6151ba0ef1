/* For src/store alone: undo. While a step is open, triggers on every table write down how to take
 * each change back, so no code that writes has to know about it. Undoing is recorded the same way,
 * and that record is the redo. */
#pragma once

#include "store/db.h"

#define HR_KEPT_UNDO_STEPS 200

/* hr_db_write() that opens a step, unless one is open. term is what it is about, or 0. */
void hr_journal_enter(HrStore *store, gint64 term, const char *label);

/* For a step whose term or label shows only after it began. It takes label, which may be NULL, and
 * uses it if the step has none. */
void hr_journal_describe(HrStore *store, gint64 term, char *label);

/* Changes from one to the other are not taken back by undo. */
gint64 hr_journal_pause(HrStore *store);
void hr_journal_resume(HrStore *store, gint64 paused);

/* For hr_db_leave(). */
void hr_journal_leave(HrStore *store);
