#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/class-lists.h"
#include "formats/print/document.h"
#include "formats/print/export.h"
#include "formats/print/loads.h"
#include "formats/print/meeting-list.h"

#define INDEX_WIDTH 24
#define OVERVIEW HR_N_OWNER_KINDS /* the index's column of master sheets and the list */

typedef struct {
  const char *text;
  const HrWorksheet *sheet;
} Link;

/* Excel adds 5 pixels, of which a digit has 7, to each column that is at least a digit wide. */
static double characters(double points)
{
  double pixels = 7 * points / HR_WORKBOOK_DIGIT;

  return pixels >= 12 ? (pixels - 5) / 7 : MAX(pixels, 1) / 12;
}

static void write_page(HrWorksheet *sheet, const HrPrintPage *page, int top)
{
  for (guint row = 0; row < page->heights->len; row++)
    hr_worksheet_set_row(sheet, top + (int)row, g_array_index(page->heights, double, row));
  for (guint i = 0; i < page->boxes->len; i++) {
    HrBox box = g_array_index(page->boxes, HrBox, i);
    box.range.row += top;
    hr_worksheet_merge(sheet, box.range, box.text, box.bold_bytes, &box.style);
  }
}

/* Writes pages[*next] and those that continue it, one below the other. */
static HrWorksheet *write_sheet(HrWorkbook *workbook, const GPtrArray *pages, guint *next,
                                const HrPrintOptions *options)
{
  const HrPrintPage *page = pages->pdata[*next];
  HrWorksheet *sheet = hr_workbook_add_sheet(workbook, page->name);
  g_autoptr(GArray) breaks = g_array_new(TRUE, TRUE, sizeof(guint32));
  guint32 top = 0;

  for (guint column = 0; column < page->widths->len; column++)
    hr_worksheet_set_column(sheet, (int)column,
                            characters(g_array_index(page->widths, double, column)), NULL);
  do {
    if (top > 0)
      g_array_append_val(breaks, top);
    write_page(sheet, page, (int)top);
    top += page->heights->len;
    page = ++*next < pages->len ? pages->pdata[*next] : NULL;
  } while (page != NULL && page->continues);

  if (breaks->len > 0)
    hr_worksheet_set_breaks(sheet, &g_array_index(breaks, guint32, 0));
  hr_worksheet_set_print(sheet, &(HrSheetPrint){options->paper->excel, .landscape = TRUE,
                                                .one_page = breaks->len == 0});
  hr_worksheet_hide_grid(sheet);
  if (options->right_to_left)
    hr_worksheet_set_right_to_left(sheet);
  return sheet;
}

static double index_width(const GArray *links)
{
  double width = INDEX_WIDTH;

  for (guint i = 0; i < links->len; i++) {
    double need = hr_workbook_text_width(g_array_index(links, Link, i).text);
    width = MAX(width, need);
  }
  return width;
}

static void write_index(HrWorksheet *sheet, GArray *const *links, const HrPrintOptions *options)
{
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  double widths[OVERVIEW + 1] = {0};
  int n_columns = 0;

  for (int kind = 0; kind <= OVERVIEW; kind++)
    if (links[kind]->len > 0)
      widths[n_columns++] = index_width(links[kind]) * HR_WORKBOOK_DIGIT;

  g_autoptr(HrPrintPage) head = hr_print_page_new("", widths, n_columns);
  hr_print_page_add_head(head, typesetter, options, _("Timetable"), "");
  write_page(sheet, head, 0);

  int top = (int)head->heights->len;
  for (int kind = 0, column = 0; kind <= OVERVIEW; kind++) {
    if (links[kind]->len == 0)
      continue;
    hr_worksheet_set_column(sheet, column, index_width(links[kind]), NULL);
    hr_worksheet_text(sheet, top, column,
                      kind == OVERVIEW ? _("Overview") : _(hr_owner_kind_info(kind)->plural),
                      &(HrStyle){HR_STYLE_BOLD | HR_STYLE_BOX, HR_HEADING_FILL});
    for (guint i = 0; i < links[kind]->len; i++) {
      const Link *link = &g_array_index(links[kind], Link, i);
      hr_worksheet_link(sheet, top + 1 + (int)i, column, link->text, link->sheet, NULL);
    }
    column++;
  }
  hr_worksheet_hide_grid(sheet);
  hr_worksheet_set_print(sheet, &(HrSheetPrint){options->paper->excel, .repeated_rows = top + 1});
  if (options->right_to_left)
    hr_worksheet_set_right_to_left(sheet);
}

/* Their links come before those of the master sheets. */
static void add_lists(HrWorkbook *workbook, GArray *links, const HrTimetable *timetable,
                      const HrPrintOptions *options)
{
  const HrTerm *term = timetable->term;
  const struct {
    const char *title;
    gboolean wanted;
    void (*write)(HrWorksheet *sheet, const HrTimetable *timetable, const HrPrintOptions *options);
  } lists[] = {
      {_("All classes"), TRUE, hr_meeting_list_write},
      {_("Class lists"), options->class_lists && term->n_enrolments > 0,
       hr_class_lists_write_sheet},
      {_("Teaching loads"), options->loads && term->n_teachers > 0, hr_loads_write_teachers},
      {_("Room use"), options->loads && term->n_rooms > 0, hr_loads_write_rooms},
  };

  for (guint i = 0, n = 0; i < G_N_ELEMENTS(lists); i++) {
    if (!lists[i].wanted)
      continue;

    HrWorksheet *sheet = hr_workbook_add_sheet(workbook, lists[i].title);
    Link link = {lists[i].title, sheet};

    g_array_insert_val(links, n++, link);
    lists[i].write(sheet, timetable, options);
  }
}

gboolean hr_export_xlsx(const HrTimetable *timetable, const HrPrintOptions *options,
                        const char *path, GError **error)
{
  g_autoptr(HrWorkbook) workbook = hr_workbook_new(path, error);

  if (workbook == NULL)
    return FALSE;

  g_autoptr(GPtrArray) pages = hr_document_new_weeks(timetable, options);
  HrWorksheet *index = hr_workbook_add_sheet(workbook, _("Index"));
  GArray *links[OVERVIEW + 1];
  for (int kind = 0; kind <= OVERVIEW; kind++)
    links[kind] = g_array_new(FALSE, FALSE, sizeof(Link));

  for (guint next = 0; next < pages->len;) {
    const HrPrintPage *page = pages->pdata[next];
    Link link = {page->name, write_sheet(workbook, pages, &next, options)};
    g_array_append_val(links[page->owner.index != HR_NONE ? page->owner.kind : OVERVIEW], link);
  }

  add_lists(workbook, links[OVERVIEW], timetable, options);
  write_index(index, links, options);
  for (int kind = 0; kind <= OVERVIEW; kind++)
    g_array_unref(links[kind]);
  return hr_workbook_save(workbook, error);
}
