/* Wish forms: a one-page workbook for each teacher, on which they mark when they would like to
 * teach and when they cannot. A form is known by its contents, so it may come back under any name
 * and in any format of spreadsheet. `identity` is the term's, as in HrPrintOptions.calendar. */
#pragma once

#include "formats/print/options.h"

/* The setting in which a term remembers who has answered. */
#define HR_FORMS_SETTING "forms returned"

/* Makes the folder if need be. It replaces no file, since that might be a form that has come back.
 * A teacher who has no wishes and has not answered gets those of `earlier`. */
gboolean hr_forms_write(const HrTerm *term, const HrData *earlier, const HrPrintOptions *options,
                        const char *folder, GError **error);

/* Whether any of these files, or any in these folders, is a form. */
gboolean hr_forms_are_among(const char *const *paths);

typedef struct {
  char *file;         /* its name, to show */
  char *problem;      /* why nothing of it is taken, with the place; or NULL */
  char *teacher;      /* NULL with a problem */
  GPtrArray *changes; /* translated lines */
  GPtrArray *remarks; /* what the teacher wrote, and how doubtful marks were read */
} HrReturnedForm;

typedef struct {
  HrData *data;     /* the term's, with the wishes of every form that has no problem */
  GPtrArray *forms; /* HrReturnedForm: those with a problem, and then the others by teacher */
} HrReturns;

/* Every file that is named, and every spreadsheet in a folder that is, gives one HrReturnedForm. */
HrReturns *hr_forms_read(const HrTerm *term, const char *identity, const char *const *paths);
void hr_returns_free(HrReturns *returns);

/* The teachers whose form has not come back, by name. */
GStrv hr_forms_list_awaited(const HrData *data, const char *identity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrReturns, hr_returns_free)
