/* The one table of the files that Horarium reads and writes. Importing, exporting, the help and the
 * file choosers all follow from it, so a new format is a reader or a writer and a row. */
#pragma once

#include "formats/print/options.h"

typedef enum {
  HR_FILE_TABLES = 1 << 0,       /* it holds tables, which the import assistant reads */
  HR_FILE_WORKBOOK = 1 << 1,     /* several of them */
  HR_FILE_FORMULATIONS = 1 << 2, /* its rules come in several versions */
  HR_FILE_PAGES = 1 << 3,        /* it is written as pages, for the people whom the options pick */
  HR_FILE_CALENDAR = 1 << 4,     /* it is written with dates, for those people */
  HR_FILE_WEB = 1 << 5,          /* it is written for a browser, with their weeks and dates */
} HrFileTraits;

/* What a format cannot do is NULL. notes (HrNote) get what was assumed or left out. */
typedef struct {
  const char *extension; /* ".xlsx" */
  const char *title;     /* untranslated */
  HrFileTraits traits;
  HrData *(*read_term)(const char *path, const char *formulation, GPtrArray *notes, GError **error);
  HrTimetable *(*read_timetable)(const HrTerm *term, const char *path, GError **error);
  gboolean (*write_timetable)(const HrTimetable *timetable, const HrPrintOptions *options,
                              const char *path, GPtrArray *notes, GError **error);
  gboolean (*write_changes)(const HrTimetable *before, const HrTimetable *after,
                            const HrPrintOptions *options, const char *path, GError **error);
  gboolean (*write_class_lists)(const HrTimetable *timetable, const HrPrintOptions *options,
                                const char *path, GError **error);
  gboolean (*write_data)(const HrData *data, const char *path, GError **error);
  gboolean (*write_template)(const char *path, GError **error);
  gboolean (*holds_timetable)(const char *path); /* where a file may hold a term instead */
  gboolean (*suits)(const HrTerm *term);         /* NULL if it is worth offering for every term */
} HrFileFormat;

typedef enum {
  HR_FOR_IMPORT,
  HR_FOR_EXPORT, /* of a timetable */
  HR_FOR_CHANGES,
  HR_FOR_CLASS_LISTS,
  HR_FOR_DATA,
  HR_FOR_TEMPLATE,
} HrFileUse;

/* The formats that serve a use, the usual one first, and NULL after the last. */
const HrFileFormat *hr_file_formats_get(HrFileUse use, int index);

/* The one that a file's name asks for, or NULL. A file to import may be packed: comp.tim.xz. */
const HrFileFormat *hr_file_formats_find(HrFileUse use, const char *path);

/* The same, with an error that lists the extensions. */
const HrFileFormat *hr_file_formats_need(HrFileUse use, const char *path, GError **error);

/* For a file chooser: "xlsx;pdf". */
char *hr_file_formats_suffixes(HrFileUse use);

/* Whether a setting is one in which a reader keeps what its format's writer needs. */
gboolean hr_file_formats_own_setting(const char *setting);
