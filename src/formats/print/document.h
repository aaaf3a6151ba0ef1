/* Sets out the pages that the options ask for. */
#pragma once

#include "formats/print/options.h"
#include "formats/print/page.h"

/* HrPrintPage, owned: the master sheets, then one for each week. */
GPtrArray *hr_document_new_weeks(const HrTimetable *timetable, const HrPrintOptions *options);

/* For paper: the same, and then the class lists. */
GPtrArray *hr_document_new(const HrTimetable *timetable, const HrPrintOptions *options);

/* The institution, the term, the heading, the effective date and the version, around a title. */
void hr_print_page_add_head(HrPrintPage *page, HrTypesetter *typesetter,
                            const HrPrintOptions *options, const char *title, const char *subtitle);

/* "Institution · Term", or as much of it as there is. */
char *hr_document_source(const HrPrintOptions *options);

#define HR_HEADING_FILL 0xEFEFEF

gboolean hr_document_write_pdf(const GPtrArray *pages, const HrPrintOptions *options,
                               const char *path, GError **error);

/* Fails, with a message, if there are no pages. */
gboolean hr_document_check(const GPtrArray *pages, GError **error);
