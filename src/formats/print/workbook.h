/* Writes an XLSX workbook that opens, whatever the text, the names and the locale. Text is never
 * taken for a formula or a number. The first failure is kept and reported by hr_workbook_save(),
 * which replaces the target only with a file that it has read back whole.
 *
 * Rows and columns count from 0. A NULL style is the plain one. */
#pragma once

#include <glib.h>

typedef struct _HrWorkbook HrWorkbook;
typedef struct _HrWorksheet HrWorksheet; /* belongs to its workbook */

typedef enum {
  HR_STYLE_BOLD = 1 << 0,
  HR_STYLE_ITALIC = 1 << 1,
  HR_STYLE_WRAP = 1 << 2,
  HR_STYLE_CENTRE = 1 << 3,
  HR_STYLE_BOX = 1 << 4,
  HR_STYLE_TEXT = 1 << 5, /* what is typed into the cell later stays text too, like 007 */
  HR_STYLE_LINK = 1 << 6,
} HrStyleFlags;

typedef struct {
  HrStyleFlags flags;
  guint32 fill; /* 0xRRGGBB, or 0 for none */
  double size;  /* in points, or 0 for HR_WORKBOOK_FONT_SIZE */
} HrStyle;

#define HR_WORKBOOK_FONT "Arial"
#define HR_WORKBOOK_FONT_SIZE 10
#define HR_WORKBOOK_DIGIT 5.25 /* the unit of column widths, in points */

/* A column width that is ample for a line of plain text. */
double hr_workbook_text_width(const char *text);

typedef struct {
  int row, column;
  int n_rows, n_columns;
} HrRange;

typedef struct {
  int paper; /* Excel's number for it: 9 is A4 */
  gboolean landscape;
  gboolean one_page;  /* else one page wide and as long as it takes */
  int repeated_rows;  /* the first rows, printed on every page */
  const char *footer; /* plain text, or NULL */
} HrSheetPrint;

/* The margin on every side of a printed sheet, in points. */
#define HR_WORKBOOK_MARGIN 32

HrWorkbook *hr_workbook_new(const char *path, GError **error);
gboolean hr_workbook_save(HrWorkbook *workbook, GError **error);
void hr_workbook_free(HrWorkbook *workbook); /* without a save, the target is untouched */

/* The sheet gets the nearest name that Excel allows and that no other sheet has. */
HrWorksheet *hr_workbook_add_sheet(HrWorkbook *workbook, const char *name);

void hr_worksheet_text(HrWorksheet *sheet, int row, int column, const char *text,
                       const HrStyle *style);
void hr_worksheet_number(HrWorksheet *sheet, int row, int column, double number,
                         const HrStyle *style);
void hr_worksheet_link(HrWorksheet *sheet, int row, int column, const char *text,
                       const HrWorksheet *target, const HrStyle *style);

/* Text over a range of any size, with its first bold_bytes in bold. Ranges must not overlap. */
void hr_worksheet_merge(HrWorksheet *sheet, HrRange range, const char *text, gsize bold_bytes,
                        const HrStyle *style);

/* The width is in characters, and the style is that of the column's empty cells. */
void hr_worksheet_set_column(HrWorksheet *sheet, int column, double width, const HrStyle *style);
void hr_worksheet_set_row(HrWorksheet *sheet, int row, double points);
void hr_worksheet_freeze(HrWorksheet *sheet, int rows, int columns);
void hr_worksheet_filter(HrWorksheet *sheet, HrRange range);
void hr_worksheet_hide_grid(HrWorksheet *sheet);
void hr_worksheet_set_right_to_left(HrWorksheet *sheet);
void hr_worksheet_set_print(HrWorksheet *sheet, const HrSheetPrint *print);
/* The rows that start a new printed page, ending with 0. */
void hr_worksheet_set_breaks(HrWorksheet *sheet, guint32 *rows);

/* Drop-downs, of a few fixed words without commas (ending with NULL) or of cells in any sheet.
 * Other text can still be typed, since a cell may hold a list. */
void hr_worksheet_offer(HrWorksheet *sheet, HrRange range, const char *const *choices);
void hr_worksheet_offer_range(HrWorksheet *sheet, HrRange range, const HrWorksheet *source,
                              HrRange choices);

/* Gives a fill to the cells of a range for as long as they hold this word, which has no quote. */
void hr_worksheet_tint(HrWorksheet *sheet, HrRange range, const char *word, guint32 fill);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrWorkbook, hr_workbook_free)
