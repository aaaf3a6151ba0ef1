/* Setting out the forms. All that the reader must not take for a remark lies above the week. */
#include "formats/forms/form.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/document.h"

#include <errno.h>

#define COLUMN_WIDTH 15
#define LEAST_COLUMNS 5
#define ROW_POINTS 21
#define REMARKS_POINTS 48
#define CLOSED_FILL 0xCFCFCF

static const struct {
  const char *meaning;
  const char *sign; /* that may be typed in place of the word */
  guint32 fill;
} levels[HR_N_LEVELS] = {
    [HR_LEVEL_PREFERRED] = {N_("I would like to teach then. You may type ✓ instead."), "✓",
                            0xC9EBC2},
    [HR_LEVEL_AVOID] = {N_("I would rather not, but can if need be."), NULL, 0xFBF0B0},
    [HR_LEVEL_UNAVAILABLE] = {N_("I cannot teach then. You may type x instead."), "x", 0xF6C4C0},
};

typedef struct {
  int start;
  int end;
} Times;

/* What all forms share. */
typedef struct {
  const HrTerm *term;
  const HrTerm *week;
  const HrData *earlier;
  const HrPrintOptions *options;
  HrTypesetter *typesetter;
  GArray *times; /* Times: those that a period of any day has, in order */
  int n_columns;
} Press;

typedef struct {
  const Press *press;
  int teacher;
  HrWorksheet *sheet;
  int row; /* the next */
} Form;

static int compare_times(gconstpointer a, gconstpointer b)
{
  const Times *one = a;
  const Times *other = b;

  return one->start != other->start ? one->start - other->start : one->end - other->end;
}

static GArray *list_times(const HrTerm *week)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(Times));

  for (int p = 0; p < week->n_periods; p++) {
    Times times = {week->periods[p].start, week->periods[p].end};

    g_array_append_val(list, times);
  }
  g_array_sort(list, compare_times);
  for (guint i = list->len; i-- > 1;)
    if (compare_times(&g_array_index(list, Times, i), &g_array_index(list, Times, i - 1)) == 0)
      g_array_remove_index(list, i);
  return list;
}

/* From a column to the last, as tall as the text needs. */
static void add_line(Form *form, int column, const char *text, HrStyle style)
{
  HrBox box = {
      {form->row, column, 1, form->press->n_columns - column}, (char *)text, .style = style};
  double height = hr_box_height(form->press->typesetter, &box,
                                box.range.n_columns * COLUMN_WIDTH * HR_WORKBOOK_DIGIT);

  box.style.flags |= HR_STYLE_WRAP;
  hr_worksheet_merge(form->sheet, box.range, text, 0, &box.style);
  hr_worksheet_set_row(form->sheet, form->row++, MAX(height + 4, ROW_POINTS));
}

static void add_list(Form *form, const char *format, const GPtrArray *items)
{
  g_autofree char *list = hr_names_join(items, G_MAXINT);
  g_autofree char *text = g_strdup_printf(format, list);

  if (items->len > 0)
    add_line(form, 0, text, (HrStyle){0});
}

static void add_courses(Form *form)
{
  const HrTerm *term = form->press->term;
  g_autoptr(GArray) courses = hr_teacher_courses(term, form->teacher);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < courses->len; i++) {
    const HrCourse *course = &term->courses[g_array_index(courses, int, i)];
    GString *name = g_string_new(course->name);

    hr_text_add(name, " ", course->title);
    g_ptr_array_add(names, g_string_free(name, FALSE));
  }
  add_list(form, _("Your courses: %s"), names);
}

/* The windows that no mark changes. */
static void add_fixed_windows(Form *form)
{
  const HrTerm *term = form->press->term;
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);

  for (int level = 0; level < HR_N_LEVELS; level++) {
    HrWindows windows = term->people[form->teacher].wishes.windows[level];

    for (const HrWindow *window = windows.at; window != NULL && window < windows.at + windows.n;
         window++) {
      if (window->weeks == HR_WEEKS_EVERY && *window->reason == '\0')
        continue;

      g_autofree char *caption =
          hr_window_caption(term, window, (HrOwner){HR_OWNER_TEACHER, form->teacher});
      g_ptr_array_add(texts, g_strdup_printf("%s %s (%s)", term->days[window->day].name,
                                             _(hr_form_level_name(level)),
                                             g_strdelimit(caption, "\n", ' ')));
    }
  }
  add_list(form, _("Already noted, and kept whatever you mark: %s"), texts);
}

static void add_head(Form *form)
{
  g_autofree char *source = hr_document_source(form->press->options);
  g_autoptr(GString) title = g_string_new(_("Teaching wishes"));

  hr_text_add(title, " · ", source);
  add_line(form, 0, form->press->term->people[form->teacher].name,
           (HrStyle){HR_STYLE_BOLD, .size = 16});
  add_line(form, 0, title->str, (HrStyle){HR_STYLE_BOLD});
  add_courses(form);
  add_line(
      form, 0,
      _("Click a cell of the week and pick from its list. Leave it empty if you do not mind. Then save this file and send it back."),
      (HrStyle){0});
  for (int level = 0; level < HR_N_LEVELS; level++) {
    g_autofree char *meaning = g_strconcat("  ", _(levels[level].meaning), NULL);

    hr_worksheet_text(form->sheet, form->row, 0, _(hr_form_level_name(level)),
                      &(HrStyle){HR_STYLE_CENTRE | HR_STYLE_BOX, levels[level].fill});
    add_line(form, 1, meaning, (HrStyle){0});
  }
  add_fixed_windows(form);
  form->row++;
}

static int *read_wishes(const Press *press, int teacher)
{
  const HrPerson *person = &press->term->people[teacher];
  g_autoptr(GPtrArray) owners = g_ptr_array_new();
  gboolean known = hr_form_is_returned(press->term->data, press->options->calendar, person->row);

  for (int level = 0; level < HR_N_LEVELS; level++)
    known |= person->wishes.windows[level].n > 0;
  g_ptr_array_add(owners, (gpointer)person->row);
  return hr_windows_read(press->week, known ? press->term->data : press->earlier, owners);
}

static void add_times_row(Form *form, Times times, const int *wishes)
{
  const HrTerm *week = form->press->week;
  g_autofree char *start = hr_clock_format(times.start);
  g_autofree char *end = hr_clock_format(times.end);
  g_autofree char *label = g_strdup_printf("%s – %s", start, end);
  HrStyle open = {HR_STYLE_BOX | HR_STYLE_CENTRE};

  hr_worksheet_text(form->sheet, form->row, 0, label,
                    &(HrStyle){open.flags | HR_STYLE_BOLD, HR_HEADING_FILL});
  for (int day = 0; day < week->n_days; day++) {
    int p = hr_term_find_period(week, day, times.start);
    gboolean exists = p != HR_NONE && week->periods[p].end == times.end;

    if (!exists || *week->periods[p].blocked != '\0')
      hr_worksheet_text(form->sheet, form->row, 1 + day, exists ? week->periods[p].blocked : "",
                        &(HrStyle){open.flags | HR_STYLE_ITALIC, CLOSED_FILL});
    else
      hr_worksheet_text(form->sheet, form->row, 1 + day,
                        wishes[p] == HR_SHADE_NEUTRAL || wishes[p] == HR_SHADE_MIXED
                            ? ""
                            : _(hr_form_level_name(wishes[p])),
                        &open);
  }
  hr_worksheet_set_row(form->sheet, form->row++, ROW_POINTS);
}

static void add_week(Form *form)
{
  const Press *press = form->press;
  g_autofree int *wishes = read_wishes(press, form->teacher);
  HrStyle heading = {HR_STYLE_BOX | HR_STYLE_CENTRE | HR_STYLE_BOLD, HR_HEADING_FILL};
  HrRange cells = {form->row + 1, 1, (int)press->times->len, press->week->n_days};
  const char *words[HR_N_LEVELS + 1] = {NULL};

  hr_worksheet_text(form->sheet, form->row, 0, "", &heading);
  for (int day = 0; day < press->week->n_days; day++)
    hr_worksheet_text(form->sheet, form->row, 1 + day, press->week->days[day].name, &heading);
  hr_worksheet_set_row(form->sheet, form->row++, ROW_POINTS);
  for (guint i = 0; i < press->times->len; i++)
    add_times_row(form, g_array_index(press->times, Times, i), wishes);
  for (int level = 0; level < HR_N_LEVELS; level++) {
    words[level] = _(hr_form_level_name(level));
    hr_worksheet_tint(form->sheet, cells, words[level], levels[level].fill);
    if (levels[level].sign != NULL)
      hr_worksheet_tint(form->sheet, cells, levels[level].sign, levels[level].fill);
  }
  hr_worksheet_offer(form->sheet, cells, words);
  form->row++;
}

static void add_foot(Form *form)
{
  g_autofree char *stamp =
      hr_stamp_write(form->press->options->calendar, form->press->term->people[form->teacher].row);

  hr_worksheet_text(form->sheet, form->row, 0, _("Remarks"),
                    &(HrStyle){HR_STYLE_BOX | HR_STYLE_CENTRE | HR_STYLE_BOLD, HR_HEADING_FILL});
  add_line(form, 1, "", (HrStyle){HR_STYLE_BOX | HR_STYLE_TEXT});
  hr_worksheet_set_row(form->sheet, form->row - 1, REMARKS_POINTS);
  add_line(form, 0, stamp, (HrStyle){HR_STYLE_ITALIC, .size = 7});
}

static gboolean write_form(const Press *press, int teacher, const char *path, GError **error)
{
  g_autoptr(HrWorkbook) workbook = hr_workbook_new(path, error);

  if (workbook == NULL)
    return FALSE;

  Form form = {press, teacher, hr_workbook_add_sheet(workbook, _("Teaching wishes"))};

  for (int column = 0; column < press->n_columns; column++)
    hr_worksheet_set_column(form.sheet, column, COLUMN_WIDTH, NULL);
  add_head(&form);
  add_week(&form);
  add_foot(&form);
  hr_worksheet_hide_grid(form.sheet);
  hr_worksheet_set_print(form.sheet,
                         &(HrSheetPrint){press->options->paper->excel, .one_page = TRUE});
  if (press->options->right_to_left)
    hr_worksheet_set_right_to_left(form.sheet);
  return hr_workbook_save(workbook, error);
}

/* NULL if one of them exists. */
static GPtrArray *name_files(const HrTerm *term, const GArray *teachers, const char *folder,
                             GError **error)
{
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < teachers->len; i++) {
    g_autofree char *name = hr_output_claim_name(
        taken, hr_owner_name(term, g_array_index(teachers, HrOwner, i)), ".xlsx");

    g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    if (g_file_test(paths->pdata[i], G_FILE_TEST_EXISTS)) {
      g_autofree char *shown = g_filename_display_name(paths->pdata[i]);

      g_set_error(error, HR_ERROR, HR_ERROR_OUTPUT,
                  _("“%s” exists, and may hold a teacher’s answer. Choose another folder."), shown);
      return NULL;
    }
  }
  return g_steal_pointer(&paths);
}

gboolean hr_forms_write(const HrTerm *term, const HrData *earlier, const HrPrintOptions *options,
                        const char *folder, GError **error)
{
  g_autoptr(HrTerm) week = hr_marking_week_new(term);
  g_autoptr(GArray) times = list_times(week);
  g_autoptr(GArray) teachers = hr_print_options_owners(options, term, HR_OWNER_TEACHER);

  if (times->len == 0 || teachers->len == 0) {
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                        _("Wish forms need the term’s week and its teachers. Enter those first."));
    return FALSE;
  }

  g_autoptr(GPtrArray) paths = name_files(term, teachers, folder, error);
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  Press press = {
      term, week, earlier, options, typesetter, times, MAX(1 + week->n_days, LEAST_COLUMNS)};

  if (paths == NULL)
    return FALSE;
  if (g_mkdir_with_parents(folder, 0777) != 0)
    return hr_output_fail(folder, errno, error);
  for (guint i = 0; i < teachers->len; i++)
    if (!write_form(&press, g_array_index(teachers, HrOwner, i).index, paths->pdata[i], error))
      return FALSE;
  return TRUE;
}
