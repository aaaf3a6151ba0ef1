/* For src/store alone: rows that format 1 wrote. They come with a migration, and again whenever a
 * step from before it is undone or redone. */
#pragma once

#include "store/db.h"

/* Gives terms their identity, snapshots their legend, and kept points their meetings. A damaged
 * snapshot or point is left as it is, so that the others open. */
void hr_format_1_complete(HrStore *store);
