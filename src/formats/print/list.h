/* A list with a row of headings, as a worksheet with a filter or as printed pages. */
#pragma once

#include "formats/print/options.h"
#include "formats/print/workbook.h"

typedef struct {
  const char *title; /* untranslated */
  double width;      /* in characters; on a worksheet it may grow */
  gboolean numbers;  /* its cells are written with a point, and a worksheet can add them up */
} HrListColumn;

typedef struct {
  const char *title;
  const HrListColumn *columns;
  int n_columns;
  GPtrArray *cells; /* text, row after row */
} HrList;

void hr_list_write_sheet(const HrList *list, HrWorksheet *sheet, const HrPrintOptions *options);
GPtrArray *hr_list_pages(const HrList *list,
                         const HrPrintOptions *options); /* HrPrintPage, owned */
