/* One reading of the sources with the answers so far, off the main thread. */
#pragma once

#include "app/shell/workspace.h"
#include "jobs/import.h"

/* Answers that are for the reading itself, and not for the assistant. */
#define HR_KEY_ENCODING "encoding"
#define HR_KEY_FORMULATION "formulation"
#define HR_KEY_UNSUPPORTED "unsupported"

/* It owns all that it holds. */
typedef struct {
  /* What to read: paths, or else pasted text. */
  HrData *base;
  GStrv paths;
  char *text;
  GHashTable *answers; /* values by key */
  GStrv remembered;
  GPtrArray *tables; /* from an earlier reading, or NULL to read them */

  gboolean forms;     /* they are wish forms, which are not read here */
  HrPreview *preview; /* NULL unless some sources are tables */
  HrImport *import;   /* NULL while it cannot be applied */
  GPtrArray *notes;   /* HrNote */
  GPtrArray *changes; /* HrRowChange, or NULL */
  GError *error;
} HrReading;

/* Copies its arguments. */
HrReading *hr_reading_new(const HrData *base, const char *const *paths, const char *text,
                          GHashTable *answers, HrStore *store);
void hr_reading_free(HrReading *reading);

/* Takes the reading, and gives it back done as the data of the callback, whose source is owner. */
void hr_reading_start(HrReading *reading, HrWorkspace *workspace, gpointer owner,
                      GAsyncReadyCallback callback);

/* Whether a source is a competition's file that has several formulations. */
gboolean hr_reading_has_formulations(const HrReading *reading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrReading, hr_reading_free)
