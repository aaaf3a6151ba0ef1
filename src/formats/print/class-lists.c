#include "formats/print/class-lists.h"

#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/document.h"
#include "formats/print/list.h"
#include "formats/tables/csv.h"
#include "model/division.h"

#define COLUMNS_OF_NAMES 4
#define ROWS_OF_NAMES 22
#define ROW_POINTS 17

/* A CSV file has those that the allotments sheet has too. */
#define CSV_COLUMNS 4
static const HrListColumn columns[] = {{N_("Student"), 24},  {N_("Course"), 14},
                                       {N_("Part"), 14},     {N_("Number"), 10},
                                       {N_("Teachers"), 24}, {N_("Time and room"), 36}};

static int compare_names(gconstpointer a, gconstpointer b)
{
  return hr_name_compare(*(const char *const *)a, *(const char *const *)b);
}

/* The names are the term's. */
static GPtrArray *list_students(const HrTimetable *timetable, const HrSeries *series)
{
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices students =
      hr_class_attendees(timetable->term, timetable->places, series->classes.at[0], list);
  GPtrArray *names = g_ptr_array_sized_new(students.n);

  for (int i = 0; i < students.n; i++)
    g_ptr_array_add(names, (gpointer)timetable->term->people[students.at[i]].name);
  g_ptr_array_sort(names, compare_names);
  return names;
}

static gboolean is_listed(const HrTerm *term, const HrSeries *series, const HrPrintOptions *options)
{
  gboolean named = options->listed_courses == NULL;

  for (int i = 0; !named && options->listed_courses[i] != NULL; i++)
    named = hr_term_find_course(term, options->listed_courses[i]) == series->course;
  return named && series->number > 0;
}

static char *describe_places(const HrTimetable *timetable, const HrSeries *series)
{
  GString *text = g_string_new(NULL);

  for (int i = 0; i < series->classes.n; i++) {
    HrBooking booking = hr_timetable_booking(timetable, series->classes.at[i]);
    g_autofree char *place = hr_booking_describe(timetable->term, series->classes.at[i], &booking);

    hr_text_add(text, " · ", place);
  }
  return g_string_free(text, FALSE);
}

static GPtrArray *list_cells(const HrTimetable *timetable, const HrPrintOptions *options)
{
  const HrTerm *term = timetable->term;
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);

  for (const HrSeries *series = term->series; series < term->series + term->n_series; series++) {
    g_autoptr(GPtrArray) names =
        is_listed(term, series, options) ? list_students(timetable, series) : NULL;

    for (guint i = 0; names != NULL && i < names->len; i++) {
      g_ptr_array_add(cells, g_strdup(names->pdata[i]));
      g_ptr_array_add(cells, g_strdup(term->courses[series->course].name));
      g_ptr_array_add(cells, g_strdup(series->part));
      g_ptr_array_add(cells, g_strdup_printf("%d", series->number));
      g_ptr_array_add(cells, hr_class_teachers(term, series->classes.at[0], G_MAXINT));
      g_ptr_array_add(cells, describe_places(timetable, series));
    }
  }
  return cells;
}

gboolean hr_class_lists_write_csv(const HrTimetable *timetable, const HrPrintOptions *options,
                                  const char *path, GError **error)
{
  g_autoptr(GPtrArray) cells = list_cells(timetable, options);
  g_autoptr(GString) csv = g_string_new(NULL);
  const char *names[CSV_COLUMNS];

  for (int i = 0; i < CSV_COLUMNS; i++)
    names[i] = columns[i].title;
  hr_csv_add_row(csv, names, CSV_COLUMNS);
  for (guint i = 0; i < cells->len; i += G_N_ELEMENTS(columns))
    hr_csv_add_row(csv, (const char *const *)cells->pdata + i, CSV_COLUMNS);
  hr_csv_finish(csv);
  return hr_output_write(path, csv->str, csv->len, error);
}

void hr_class_lists_write_sheet(HrWorksheet *sheet, const HrTimetable *timetable,
                                const HrPrintOptions *options)
{
  g_autoptr(GPtrArray) cells = list_cells(timetable, options);

  hr_list_write_sheet(&(HrList){_("Class lists"), columns, G_N_ELEMENTS(columns), cells}, sheet,
                      options);
}

/* Its course, teachers, times, rooms and size. */
static char *describe_series(const HrTimetable *timetable, const HrSeries *series, int n_students)
{
  const HrTerm *term = timetable->term;
  g_autofree char *teachers = hr_class_teachers(term, series->classes.at[0], G_MAXINT);
  g_autofree char *size =
      g_strdup_printf(hr_plural("%d student", "%d students", n_students), n_students);
  g_autofree char *places = describe_places(timetable, series);
  GString *text = g_string_new(term->courses[series->course].title);

  hr_text_add(text, " · ", series->code);
  hr_text_add(text, " · ", teachers);
  hr_text_add(text, " · ", places);
  hr_text_add(text, " · ", size);
  return g_string_free(text, FALSE);
}

/* Down columns of about equal length, and then across. */
static void add_names(HrPrintPage *page, HrTypesetter *typesetter, const GPtrArray *names,
                      int first)
{
  int n = MIN((int)names->len - first, COLUMNS_OF_NAMES * ROWS_OF_NAMES);
  int n_columns = (n + ROWS_OF_NAMES - 1) / ROWS_OF_NAMES;
  int n_rows = (n + n_columns - 1) / n_columns;

  for (int row = 0; row < n_rows; row++) {
    int at = hr_print_page_add_row(page, ROW_POINTS);
    double *height = &g_array_index(page->heights, double, at);

    for (int column = 0, i = first + row; i < first + n; column++, i += n_rows) {
      g_autofree char *text = g_strdup_printf("%d.  %s", i + 1, (const char *)names->pdata[i]);
      HrBox box = {{at, column, 1, 1}, text, .style = {HR_STYLE_BOX}};
      double need = hr_box_height(typesetter, &box, g_array_index(page->widths, double, column));

      *height = MAX(*height, need);
      hr_print_page_add_box(page, &box);
    }
  }
}

void hr_class_lists_add_pages(GPtrArray *pages, const HrTimetable *timetable,
                              const HrPrintOptions *options)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  double widths[COLUMNS_OF_NAMES];

  for (int i = 0; i < COLUMNS_OF_NAMES; i++)
    widths[i] = (options->paper->width - 2 * HR_WORKBOOK_MARGIN) / COLUMNS_OF_NAMES;
  for (const HrSeries *series = term->series; series < term->series + term->n_series; series++) {
    if (!is_listed(term, series, options))
      continue;

    g_autoptr(GPtrArray) names = list_students(timetable, series);
    g_autofree char *title = hr_class_label(term, series->classes.at[0]);
    g_autofree char *subtitle = describe_series(timetable, series, (int)names->len);
    for (int first = 0; first < (int)names->len; first += COLUMNS_OF_NAMES * ROWS_OF_NAMES) {
      HrPrintPage *page = hr_print_page_new(title, widths, COLUMNS_OF_NAMES);

      page->continues = first > 0;
      hr_print_page_add_head(page, typesetter, options, title, subtitle);
      add_names(page, typesetter, names, first);
      g_ptr_array_add(pages, page);
    }
  }
}
