/* Joining the results of searches that ran on copies of a database. */
#pragma once

#include "model/front.h"
#include "store/store.h"

/* Stores as a new run the points that no other beats, from the term's last run and the last run of
 * each other file. Those files are only read. It fails, and stores nothing, if one of them has no
 * run for the same data as the term has now. */
HrFront *hr_job_merge(HrStore *store, gint64 term, const char *const *others, GError **error);
