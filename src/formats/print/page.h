/* A printed page: boxes of text on a table whose rows and columns have sizes, in points. Text is
 * measured with Pango and every box is given the room it needs; a page that comes out larger than
 * its paper is scaled down as a whole, in the PDF as in the workbook. */
#pragma once

#include "formats/print/owner.h"
#include "formats/print/workbook.h"

#include <cairo.h>

typedef struct {
  HrRange range;
  char *text;
  gsize bold_bytes;
  HrStyle style;
} HrBox;

typedef struct {
  char *name;         /* for a worksheet and an index */
  HrOwner owner;      /* the index is HR_NONE unless it is someone's week */
  gboolean continues; /* the page before it, with the same columns */
  GArray *widths;     /* double */
  GArray *heights;
  GArray *boxes; /* HrBox */
} HrPrintPage;

/* Measures and draws text. One thread at a time. */
typedef struct _HrTypesetter HrTypesetter;

HrTypesetter *hr_typesetter_new(gboolean right_to_left);
void hr_typesetter_free(HrTypesetter *typesetter);

/* The width that keeps a box's words whole, and the height that it needs at a width. */
double hr_box_least_width(HrTypesetter *typesetter, const HrBox *box);
double hr_box_height(HrTypesetter *typesetter, const HrBox *box, double width);

HrPrintPage *hr_print_page_new(const char *name, const double *widths, int n_columns);
void hr_print_page_free(HrPrintPage *page);
GPtrArray *hr_print_pages_new(void); /* an array that owns its pages */

int hr_print_page_add_row(HrPrintPage *page, double height);     /* returns its index */
void hr_print_page_add_box(HrPrintPage *page, const HrBox *box); /* copies it */

/* Adds boxes below what is there, `across` to a row or as many as the columns allow. Their ranges
 * are ignored. */
void hr_print_page_flow(HrPrintPage *page, HrTypesetter *typesetter, const HrBox *boxes, int n,
                        int across);
void hr_print_page_add_line(HrPrintPage *page, HrTypesetter *typesetter, const char *text,
                            HrStyle style);
double hr_print_page_height(const HrPrintPage *page);

/* Draws the page within its margins on paper of this size, with its number below. */
void hr_print_page_draw(const HrPrintPage *page, HrTypesetter *typesetter, cairo_t *cr,
                        double width, double height, int number, int n_pages);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrTypesetter, hr_typesetter_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrPrintPage, hr_print_page_free)
