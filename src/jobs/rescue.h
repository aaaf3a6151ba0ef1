/* Keeping timetables that their own database has refused, as when its disk is full or a sync client
 * has replaced the file. */
#pragma once

#include "model/front.h"
#include "store/terms.h"

/* How the storing of a result went. Zero it, and set `spare` if there is one. */
typedef struct {
  const char *spare; /* the file to try first if the database fails, or NULL; borrowed */
  gint64 id;         /* of the run or the point, or 0 after a failure */
  GError *error;     /* why the database failed, and where the result is instead; or NULL */
  char *copy;        /* after a failure, the database that holds the result; NULL if none would */
} HrSaving;

void hr_saving_clear(HrSaving *saving);

/* Adds front as a run to the database at path, which is made if need be, and makes its term the one
 * last used. That is the term with the names of `term`; if there is none it is added, with the data
 * that the front was made for. front itself does not change. */
gboolean hr_job_save_elsewhere(const char *path, const HrEntry *term, const HrFront *front,
                               GError **error);

/* Call it when store has failed with saving->error. It saves the front to saving->spare, or else to
 * a new file in the first of these folders that takes it: the database's, the user's data folder,
 * that for temporary files. It sets saving->copy, and adds the outcome to the error's message. */
void hr_job_rescue(const HrStore *store, const HrEntry *term, const HrFront *front,
                   HrSaving *saving);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrSaving, hr_saving_clear)
