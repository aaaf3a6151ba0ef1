/* Importing files into a term, all or nothing. Reading touches no database, so its result can be
 * shown before it is applied, and a bad source leaves no trace. */
#pragma once

#include "formats/import/assistant.h"
#include "store/store.h"

/* For a user who sees how the tables are read, and answers questions until the import is right. */
typedef struct {
  const char *pasted; /* cells to read beside the sources, or NULL; borrowed */
  GPtrArray *tables;  /* HrTable. Read if it is NULL; keep it for the next try to spare that. */
  HrPreview *preview; /* set if there are tables, even when the import fails */
} HrImportReview;

void hr_import_review_clear(HrImportReview *review);

typedef struct {
  const char *formulation;   /* of a .ctt or .ectt, or NULL */
  gboolean skip_unsupported; /* go on without what cannot be expressed */
  HrAssistantOptions tables; /* how to read everything else */
  HrImportReview *review;    /* if NULL, guesses become warnings and questions become errors */
} HrImportOptions;

typedef struct {
  HrData *base;          /* the term's data before */
  HrTerm *term;          /* as it will be; term->data is what gets saved */
  GPtrArray *timetables; /* HrTimetable of term, owned: each becomes a point of its own */
  GPtrArray *names;      /* for each of them, the name of its file */
  GStrv receipt;         /* as in HrPreview, or NULL */
  GPtrArray *mappings;   /* HrRemembered to save with it, or NULL; it holds a reference */
} HrImport;

/* Each source is a folder of sheets, a workbook, a single sheet, a timetable table, or another file
 * of jobs/formats.h. base is NULL for a new term. Sheets are merged into it; a
 * file that holds a whole term replaces it. A term left without rules gets the default ones.
 *
 * Warnings and what is unsupported are added to notes (HrNote), also when it fails; and then so is
 * every error of the data. Unsupported content fails with HR_ERROR_UNSUPPORTED. */
HrImport *hr_import_read(const HrData *base, const char *const *sources,
                         const HrImportOptions *options, GPtrArray *notes, GError **error);

/* The texts of the store's saved mappings, for HrAssistantOptions; with a name, only that one's.
 * store is NULL for a database that is not made yet. */
GStrv hr_import_load_mappings(HrStore *store, const char *name, GError **error);

/* An import from data that the caller has merged, as the assistant does. It adds the default rules
 * and resolves; append to timetables and names as needed. */
HrImport *hr_import_new(const HrData *base, const HrData *merged, GPtrArray *notes, GError **error);

/* The same from a preview that has a term. */
HrImport *hr_import_from_preview(const HrData *base, const HrPreview *preview);
void hr_import_free(HrImport *import);

/* One step of undo. A timetable is named after its file, and replaces the one that an earlier
 * import of that file gave unless that is chosen or published. point, unless NULL, gets the id of
 * the last, or 0. */
gboolean hr_import_apply(const HrImport *import, HrStore *store, gint64 term, gint64 *point,
                         GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrImport, hr_import_free)
