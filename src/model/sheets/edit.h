/* Changes to a term's data that keep its names consistent. */
#pragma once

#include "model/sheets/note.h"

/* Puts row (taken) in place of the one with its id, or adds it. A name that the row defines and
 * that has changed is changed wherever it is used, and pins move with their period or slot. */
void hr_data_put(HrData *data, HrRow *row);

/* The same, and what stood on a name that the row no longer has (a group taken out of a section)
 * goes as with hr_data_delete(), whose sentences this returns. */
GStrv hr_data_put_and_prune(HrData *data, HrRow *row);

/* Renames everywhere; also for names that exist by being used, such as kinds and curricula. */
void hr_data_rename(HrData *data, HrNames names, const char *from, const char *to);

/* Deletes rows and whatever cannot stand without them. Returns sentences that say what else went
 * or changed; to ask first, call it on a copy. */
GStrv hr_data_delete(HrData *data, HrSheet sheet, const gint64 *ids, int n_ids);

/* All names of one sort, for a drop-down. HR_NAMES_RULE gives none; see rules/catalogue.h. */
GStrv hr_data_names(const HrData *data, HrNames names);

/* An import: adds the rows of incoming and updates those with the same key, which keep their ids.
 * A NULL given updates every column; otherwise given[sheet] has a bit for each column that the
 * source had, and the others keep their values. An owner's windows replace its earlier ones, as
 * do the rows of a slot or a suite, a way in either direction and a holiday from the same day. The
 * week, objectives and rules each replace the whole sheet if incoming has rows in it.
 *
 * A course that incoming lists once for each of its curricula becomes one row. Other repeated keys
 * are kept, for resolving to report. A term without a list of teachers gets one from the names in
 * use. The default rules and objectives give way to imported ones that do not fit them. */
void hr_data_merge(HrData *data, const HrData *incoming, const guint32 *given);
