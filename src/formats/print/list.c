#include "formats/print/list.h"

#include "base/i18n.h"
#include "formats/print/caption.h"
#include "formats/print/document.h"

#define WIDEST_COLUMN 60
#define LEAST_ROW_POINTS 17

static const HrStyle heading_style = {HR_STYLE_BOLD | HR_STYLE_BOX | HR_STYLE_WRAP,
                                      HR_HEADING_FILL};
static const HrStyle cell_style = {HR_STYLE_BOX | HR_STYLE_WRAP | HR_STYLE_TEXT};

static int count_rows(const HrList *list)
{
  return 1 + (int)list->cells->len / list->n_columns;
}

/* Row 0 has the headings. */
static HrBox box_at(const HrList *list, int row, int column)
{
  if (row == 0)
    return (HrBox){.text = (char *)_(list->columns[column].title), .style = heading_style};
  return (HrBox){.text = list->cells->pdata[(row - 1) * list->n_columns + column],
                 .style = cell_style};
}

static double row_height(const HrList *list, HrTypesetter *typesetter, const double *widths,
                         int row)
{
  double height = LEAST_ROW_POINTS;

  for (int column = 0; column < list->n_columns; column++) {
    HrBox box = box_at(list, row, column);
    double need = hr_box_height(typesetter, &box, widths[column]);
    height = MAX(height, need);
  }
  return height;
}

static void add_row(const HrList *list, HrPrintPage *page, int row, double height)
{
  int at = hr_print_page_add_row(page, height);

  for (int column = 0; column < list->n_columns; column++) {
    HrBox box = box_at(list, row, column);
    box.range = (HrRange){at, column, 1, 1};
    hr_print_page_add_box(page, &box);
  }
}

static double *column_points(const HrList *list, double *sum)
{
  double *widths = g_new(double, list->n_columns);

  *sum = 0;
  for (int column = 0; column < list->n_columns; column++) {
    widths[column] = list->columns[column].width * HR_WORKBOOK_DIGIT;
    *sum += widths[column];
  }
  return widths;
}

static double sheet_column_width(const HrList *list, int column)
{
  double width = list->columns[column].width;

  for (int row = 0; row < count_rows(list); row++) {
    double need = hr_workbook_text_width(box_at(list, row, column).text);
    width = MAX(width, MIN(need, WIDEST_COLUMN));
  }
  return width;
}

/* Columns widen before rows grow, since a row's height stays behind when the user sorts. */
void hr_list_write_sheet(const HrList *list, HrWorksheet *sheet, const HrPrintOptions *options)
{
  g_autofree char *source = hr_document_source(options);
  g_autofree char *version = hr_print_options_describe_version(options);
  g_autoptr(GString) footer = g_string_new(source);
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  g_autofree double *widths = g_new(double, list->n_columns);

  for (int column = 0; column < list->n_columns; column++) {
    double width = sheet_column_width(list, column);
    widths[column] = width * HR_WORKBOOK_DIGIT;
    hr_worksheet_set_column(sheet, column, width, NULL);
    for (int row = 0; row < count_rows(list); row++) {
      HrBox box = box_at(list, row, column);
      if (row > 0 && list->columns[column].numbers && *box.text != '\0')
        hr_worksheet_number(sheet, row, column, g_ascii_strtod(box.text, NULL),
                            &(HrStyle){HR_STYLE_BOX});
      else
        hr_worksheet_text(sheet, row, column, box.text, &box.style);
    }
  }
  for (int row = 0; row < count_rows(list); row++)
    hr_worksheet_set_row(sheet, row, row_height(list, typesetter, widths, row));
  hr_worksheet_filter(sheet, (HrRange){0, 0, count_rows(list), list->n_columns});
  hr_worksheet_freeze(sheet, 1, 0);
  hr_text_add(footer, " · ", version);
  hr_worksheet_set_print(sheet, &(HrSheetPrint){options->paper->excel, .landscape = TRUE,
                                                .repeated_rows = 1, .footer = footer->str});
  if (options->right_to_left)
    hr_worksheet_set_right_to_left(sheet);
}

GPtrArray *hr_list_pages(const HrList *list, const HrPrintOptions *options)
{
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  double width = 0;
  g_autofree double *widths = column_points(list, &width);
  double room = width * (options->paper->height - 2 * HR_WORKBOOK_MARGIN) /
                (options->paper->width - 2 * HR_WORKBOOK_MARGIN);
  GPtrArray *pages = hr_print_pages_new();
  HrPrintPage *page = NULL;

  for (int row = 1; row < count_rows(list); row++) {
    double height = row_height(list, typesetter, widths, row);
    if (page == NULL || hr_print_page_height(page) + height > room) {
      page = hr_print_page_new(list->title, widths, list->n_columns);
      page->continues = pages->len > 0;
      g_ptr_array_add(pages, page);
      hr_print_page_add_head(page, typesetter, options, list->title, "");
      add_row(list, page, 0, row_height(list, typesetter, widths, 0));
    }
    add_row(list, page, row, height);
  }
  return pages;
}
