#include "formats/print/document.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/class-lists.h"
#include "formats/print/grid.h"

#define WEEK_SIZE 9
#define MASTER_SIZE 8
#define TITLE_SIZE 16
#define GAP 6
#define SIGNING_ROOM 24
#define TALLEST_DAY 80
#define BLOCKED_FILL 0xCFCFCF
#define MASTER_COLUMN_WIDTH 40
#define MASTER_HEADINGS 2
#define MOST_NAMES_IN_LEGEND 12
#define GROWTH 1.07
#define MOST_GROWTH 4.0

typedef struct {
  const HrTimetable *timetable;
  const HrPrintOptions *options;
  HrLayout *layout;
  HrTypesetter *typesetter;
  GPtrArray *pages;
  double width; /* of the paper within its margins */
  double height;
} Press;

/* A grid with sizes. */
typedef struct {
  HrGrid *grid;
  double size; /* of its text */
  double *needs;
  double *widths;
  double *heights;
} Table;

static void table_clear(Table *table)
{
  hr_grid_free(table->grid);
  g_free(table->needs);
  g_free(table->widths);
  g_free(table->heights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

static Table table_of(HrGrid *grid, double size)
{
  return (Table){grid, size, g_new0(double, grid->cells->len), g_new0(double, grid->n_columns),
                 g_new0(double, grid->n_rows)};
}

static HrBox box_of(const Table *table, guint index)
{
  const HrGridCell *cell = &g_array_index(table->grid->cells, HrGridCell, index);
  HrStyle style = {HR_STYLE_BOX | (cell->marks_hour ? 0 : HR_STYLE_CENTRE), .size = table->size};

  if (cell->role == HR_GRID_HEADING)
    style.fill = HR_HEADING_FILL;
  else if (cell->role == HR_GRID_CLASS)
    style.fill = hr_grid_colour(cell->colour);
  else if (cell->role != HR_GRID_FREE)
    style = (HrStyle){style.flags | HR_STYLE_ITALIC, BLOCKED_FILL, style.size};
  return (HrBox){cell->range, cell->text, cell->bold_bytes, style};
}

/* Leaves the cells' heights in needs, and returns the width that the table takes. */
static double set_width(Press *press, Table *table, double width)
{
  guint n = table->grid->cells->len;

  for (guint i = 0; i < n; i++) {
    HrBox box = box_of(table, i);
    /* A day's name should not touch its frame. */
    table->needs[i] = hr_box_least_width(press->typesetter, &box) + (box.range.column == 0) * GAP;
  }
  width = hr_grid_fit_columns(table->grid, table->needs, width, table->widths);
  for (guint i = 0; i < n; i++) {
    HrBox box = box_of(table, i);
    table->needs[i] = GAP / 2.0 + hr_box_height(press->typesetter, &box,
                                                hr_sizes_sum(table->widths, box.range.column,
                                                             box.range.n_columns));
  }
  return width;
}

static void add_rows(HrPrintPage *page, const Table *table, int first, int end)
{
  int shift = (int)page->heights->len - first;

  for (int row = first; row < end; row++)
    hr_print_page_add_row(page, table->heights[row]);
  for (guint i = 0; i < table->grid->cells->len; i++) {
    HrBox box = box_of(table, i);
    if (box.range.row < first || box.range.row >= end)
      continue;
    box.range.row += shift;
    hr_print_page_add_box(page, &box);
  }
}

static void add_signatures(Press *press, HrPrintPage *page)
{
  g_auto(GStrv) names = hr_list_split(press->options->signatures);
  int n = (int)g_strv_length(names);
  g_autofree HrBox *boxes = g_new0(HrBox, n);

  if (n == 0)
    return;
  for (int i = 0; i < n; i++) {
    char *text = g_strconcat("________________________\n", names[i], NULL);
    g_free(names[i]);
    names[i] = text;
    boxes[i] = (HrBox){.text = text, .style = {HR_STYLE_CENTRE, .size = WEEK_SIZE}};
  }
  for (int first = 0, across = MIN(n, 4); first < n; first += across) {
    hr_print_page_add_row(page, SIGNING_ROOM);
    hr_print_page_flow(page, press->typesetter, boxes + first, MIN(across, n - first), across);
  }
}

static int compare_courses(gconstpointer a, gconstpointer b, gpointer data)
{
  const HrTerm *term = data;

  return term->classes[*(const int *)a].course - term->classes[*(const int *)b].course;
}

/* "CSE101  Programming – Dr. Rao" for the course of classes[*next], which moves past it. */
static char *legend_entry(const HrTerm *term, const GArray *classes, guint *next)
{
  int course = term->classes[g_array_index(classes, int, *next)].course;
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (; *next < classes->len; (*next)++) {
    const HrClass *class = &term->classes[g_array_index(classes, int, *next)];
    if (class->course != course)
      break;
    for (int i = 0; i < class->teachers.n; i++) {
      gpointer name = (gpointer)term->people[class->teachers.at[i]].name;
      if (!g_ptr_array_find(names, name, NULL))
        g_ptr_array_add(names, name);
    }
  }
  if (course == HR_NONE || (names->len == 0 && *term->courses[course].title == '\0' &&
                            term->courses[course].basket == HR_NONE))
    return NULL;

  g_autofree char *teachers = hr_names_join(names, MOST_NAMES_IN_LEGEND);
  g_autofree char *codes = hr_course_codes(term, course);
  GString *text = g_string_new(codes);

  hr_text_add(text, "  ", term->courses[course].title);
  hr_text_add(text, " – ", teachers);
  if (term->courses[course].basket != HR_NONE)
    /* Translators: after a course; the name of the basket from which each student takes one. */
    g_string_append_printf(g_string_append_c(text, ' '), _("(one of %s)"),
                           term->courses[course].row->cells[HR_COURSES_BASKET]);
  return g_string_free(text, FALSE);
}

static void add_legend(Press *press, HrPrintPage *page, GArray *classes)
{
  const HrTerm *term = press->timetable->term;
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  g_autofree HrBox *boxes = g_new0(HrBox, classes->len);

  g_array_sort_with_data(classes, compare_courses, (gpointer)term);
  for (guint next = 0; next < classes->len;) {
    int course = term->classes[g_array_index(classes, int, next)].course;
    char *text = legend_entry(term, classes, &next);
    if (text == NULL)
      continue;
    boxes[texts->len] = (HrBox){.text = text,
                                .bold_bytes = strlen(term->courses[course].name),
                                .style = {.size = MASTER_SIZE}};
    g_ptr_array_add(texts, text);
  }
  hr_print_page_flow(page, press->typesetter, boxes, (int)texts->len, texts->len > 16 ? 3 : 2);
}

static void add_unplaced(Press *press, HrPrintPage *page, const GArray *classes)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);
    if (press->timetable->places[c].start == HR_NONE)
      g_ptr_array_add(names, hr_term_describe_class(press->timetable->term, c));
  }
  if (names->len == 0)
    return;

  g_autofree char *list = hr_names_join(names, MOST_NAMES_IN_LEGEND);
  g_autofree char *text = g_strdup_printf(_("Not placed: %s"), list);
  hr_print_page_add_line(page, press->typesetter, text,
                         (HrStyle){HR_STYLE_BOLD, .size = WEEK_SIZE});
}

/* "Section · Year 1", "Teacher · Lecturer": what the name alone may not tell. */
static char *describe_owner(const HrTerm *term, HrOwner owner)
{
  GString *text = g_string_new(_(hr_owner_kind_info(owner.kind)->title));

  hr_text_add(text, " · ", hr_owner_detail(term, owner));
  return g_string_free(text, FALSE);
}

void hr_print_page_add_head(HrPrintPage *page, HrTypesetter *typesetter,
                            const HrPrintOptions *options, const char *title, const char *subtitle)
{
  g_autofree char *source = hr_document_source(options);
  g_autofree char *effective = g_strdup_printf(_("Effective from %s"), options->effective);
  g_autofree char *version = hr_print_options_describe_version(options);
  g_autoptr(GString) below = g_string_new(subtitle);
  HrStyle plain = {HR_STYLE_CENTRE};

  if (*options->effective != '\0')
    hr_text_add(below, " · ", effective);
  hr_text_add(below, " · ", version);
  hr_print_page_add_line(page, typesetter, source, plain);
  hr_print_page_add_line(page, typesetter,
                         hr_name_equal(options->heading, options->institution) ? ""
                                                                               : options->heading,
                         (HrStyle){HR_STYLE_CENTRE | HR_STYLE_BOLD});
  hr_print_page_add_line(page, typesetter, title,
                         (HrStyle){HR_STYLE_CENTRE | HR_STYLE_BOLD, .size = TITLE_SIZE});
  hr_print_page_add_line(page, typesetter, below->str, plain);
  hr_print_page_add_row(page, GAP);
}

/* The week at the table's present widths, with its days stretched to fill `height` if they can. */
static HrPrintPage *set_week(Press *press, Table *table, HrOwner owner, double height)
{
  const HrTerm *term = press->timetable->term;
  const HrGrid *grid = table->grid;
  g_autoptr(GArray) classes = hr_owner_classes(press->timetable, owner);
  g_autofree char *subtitle = describe_owner(term, owner);
  g_autofree char *hours = hr_owner_hours(press->timetable, owner);
  g_autofree char *untimed = hr_owner_untimed(term, owner);
  HrPrintPage *page = hr_print_page_new(hr_owner_name(term, owner), table->widths, grid->n_columns);

  page->owner = owner;
  hr_print_page_add_head(page, press->typesetter, press->options, page->name, subtitle);
  guint top = page->heights->len;
  double least = hr_grid_fit_rows(grid, table->needs, 0, 0, table->heights);
  add_rows(page, table, 0, grid->n_rows);
  hr_print_page_add_row(page, GAP);
  hr_print_page_add_line(page, press->typesetter, hours,
                         (HrStyle){HR_STYLE_BOLD, .size = WEEK_SIZE});
  hr_print_page_add_line(page, press->typesetter, untimed, (HrStyle){.size = WEEK_SIZE});
  add_unplaced(press, page, classes);
  add_legend(press, page, classes);
  add_signatures(press, page);

  hr_grid_fit_rows(grid, table->needs, height - hr_print_page_height(page) + least,
                   TALLEST_DAY * height / press->height,
                   &g_array_index(page->heights, double, top));
  return page;
}

/* A crowded week is set on a larger page, where its text wraps less, and printed smaller. */
static void add_week(Press *press, HrOwner owner)
{
  g_auto(Table) table =
      table_of(hr_grid_new_week(press->layout, owner, press->options->days_across), WEEK_SIZE);
  double width = hr_papers_get(0)->width - 2 * HR_WORKBOOK_MARGIN;

  for (width = MIN(width, press->width);; width *= GROWTH) {
    width = set_width(press, &table, width);
    double height = width * press->height / press->width;
    g_autoptr(HrPrintPage) page = set_week(press, &table, owner, height);
    if (hr_print_page_height(page) <= height + 1 || width > MOST_GROWTH * press->width) {
      g_ptr_array_add(press->pages, g_steal_pointer(&page));
      return;
    }
  }
}

/* The row after the owners that fit into `room` from `first`: at least one. */
static int cut_after(const Table *table, int first, double room)
{
  int end = first;

  while (end < table->grid->n_rows) {
    int next = end + g_array_index(table->grid->row_lanes, int, end);
    if (end > first && hr_sizes_sum(table->heights, first, next - first) > room)
      break;
    end = next;
  }
  return end;
}

static int count_cuts(const Table *table, double room)
{
  int n = 0;

  for (int row = MASTER_HEADINGS; row < table->grid->n_rows; row = cut_after(table, row, room))
    n++;
  return n;
}

static HrPrintPage *set_master(Press *press, const Table *table, const char *title, int first,
                               int end)
{
  HrPrintPage *page = hr_print_page_new(title, table->widths, table->grid->n_columns);

  page->continues = first > MASTER_HEADINGS;
  hr_print_page_add_head(page, press->typesetter, press->options, title, "");
  add_rows(page, table, 0, MASTER_HEADINGS);
  add_rows(page, table, first, end);
  add_signatures(press, page);
  return page;
}

static void add_master_days(Press *press, const GArray *owners, int first_day, int n_days)
{
  const HrDay *days = &press->timetable->term->days[first_day];
  HrOwnerKind kind = g_array_index(owners, HrOwner, 0).kind;
  g_auto(Table) table =
      table_of(hr_grid_new_master(press->layout, owners, first_day, n_days), MASTER_SIZE);
  g_autoptr(GString) title = g_string_new(_(hr_owner_kind_info(kind)->plural));
  double width = set_width(press, &table, press->width);

  hr_text_add(title, ", ", days[0].name);
  if (n_days > 1)
    hr_text_add(title, "–", days[n_days - 1].name);
  hr_grid_fit_rows(table.grid, table.needs, G_MAXDOUBLE, 3 * MASTER_SIZE, table.heights);

  g_autoptr(HrPrintPage) bare = set_master(press, &table, title->str, 0, 0);
  /* Spreadsheet programs round their scale, and a row too many would spill on to a new page. */
  double room = 0.94 * width * press->height / press->width - hr_print_page_height(bare);
  /* The least room that takes no more pages shares the owners evenly between them. */
  for (int n = count_cuts(&table, room); room > GAP && count_cuts(&table, room - GAP) == n;)
    room -= GAP;
  for (int row = MASTER_HEADINGS, end = 0; row < table.grid->n_rows; row = end) {
    end = cut_after(&table, row, room);
    g_ptr_array_add(press->pages, set_master(press, &table, title->str, row, end));
  }
}

/* Whole days to a page, and as many on each as on the others. */
static void add_master(Press *press, const GArray *owners)
{
  const HrTerm *term = press->timetable->term;
  int columns = (int)(press->width / MASTER_COLUMN_WIDTH);
  int most = MAX(columns / hr_layout_day_length(press->layout), 1);
  int n_parts = (term->n_days + most - 1) / most;
  for (int part = 0, day = 0; part < n_parts && owners->len > 0; part++) {
    int n_days = (term->n_days - day + n_parts - part - 1) / (n_parts - part);
    add_master_days(press, owners, day, n_days);
    day += n_days;
  }
}

char *hr_document_source(const HrPrintOptions *options)
{
  GString *text = g_string_new(options->institution);

  hr_text_add(text, " · ", options->term);
  return g_string_free(text, FALSE);
}

GPtrArray *hr_document_new_weeks(const HrTimetable *timetable, const HrPrintOptions *options)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrLayout) layout = hr_layout_new_trimmed(timetable);
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  Press press = {
      timetable,
      options,
      layout,
      typesetter,
      hr_print_pages_new(),
      options->paper->width - 2 * HR_WORKBOOK_MARGIN,
      options->paper->height - 2 * HR_WORKBOOK_MARGIN,
  };

  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (!(options->masters & 1U << kind))
      continue;
    g_autoptr(GArray) owners = hr_print_options_owners(options, term, kind);
    add_master(&press, owners);
  }
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (!(hr_print_options_kinds(options, term) & 1U << kind))
      continue;
    g_autoptr(GArray) owners = hr_print_options_weeks(options, timetable, kind);
    for (guint i = 0; i < owners->len; i++)
      add_week(&press, g_array_index(owners, HrOwner, i));
  }
  return press.pages;
}

GPtrArray *hr_document_new(const HrTimetable *timetable, const HrPrintOptions *options)
{
  GPtrArray *pages = hr_document_new_weeks(timetable, options);

  if (options->class_lists)
    hr_class_lists_add_pages(pages, timetable, options);
  return pages;
}

gboolean hr_document_check(const GPtrArray *pages, GError **error)
{
  if (pages->len == 0)
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                        _("There is nothing to print. Choose some sections, teachers or rooms."));
  return pages->len > 0;
}
