/* Finding and rewriting the cells that mention a name. Private to src/model. */
#pragma once

#include "model/sheets/data.h"

/* The names of one sort that a term has, by hr_mention_key(). Unless it is NULL, listed gets them
 * in the order of their rows; the table owns them. */
GHashTable *hr_mention_defined(const HrData *data, HrNames sort, GPtrArray *listed);

/* How many parallel classes a row of parts gives; 0 if it is taught otherwise. */
int hr_mention_count_parallel(const HrData *data, const HrRow *part);

/* hr_name_key(), after that of the row's course if it is the name of a part. */
char *hr_mention_key(const HrRow *row, HrNames sort, const char *name);

/* The cell with each name of that sort whose key is in changes replaced by its value there, or left
 * out for "". NULL if it has no such name. */
char *hr_mention_rewrite(const HrRow *row, int column, HrNames sort, GHashTable *changes);

/* The same, done to a whole column. */
void hr_mention_rewrite_column(HrData *data, HrSheet sheet, int column, HrNames sort,
                               GHashTable *changes);

/* The changes from the codes under Also called to the course's own, for one course or with NULL for
 * all. They last as long as the rows of the courses. */
GHashTable *hr_mention_other_codes(const HrData *data, const char *course);

/* Makes those changes, so that an edit of the course or of its parts finds all that mentions it. */
void hr_mention_use_own_code(HrData *data, const char *course);

/* A new table of changes, which owns its keys only. */
GHashTable *hr_mention_changes_new(void);

/* Whether a row of pins or baseline is at the time of a row of the week. */
gboolean hr_mention_is_at(const HrRow *pin, const HrRow *period);
