#include "formats/print/workbook.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/system.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <libxml/xmlreader.h>
#include <xlsxwriter.h>

#define MAX_NAME_UNITS 31
#define MAX_FOOTER_CHARACTERS 200 /* Excel takes 255, with the codes around the text */
#define MAX_CHOICES_CHARACTERS 255
#define MAX_LINKS 65000

/* Ample room on the disk, for the file and the library's scratch files. */
#define WORKBOOK_BYTES 65536
#define SHEET_BYTES 4096
#define CELL_BYTES 64

struct _HrWorkbook {
  char *path;
  HrOutput *output;
  lxw_workbook *book;
  GPtrArray *sheets;
  GHashTable *names;   /* the keys of the sheets' names */
  GHashTable *formats; /* a style as text -> lxw_format */
  gsize n_bytes;       /* an estimate of the room that saving takes */
  GError *error;
};

struct _HrWorksheet {
  HrWorkbook *workbook;
  lxw_worksheet *sheet;
  char *name;
  int n_links;
};

static void check(HrWorksheet *sheet, lxw_error result)
{
  HrWorkbook *workbook = sheet->workbook;

  if (result == LXW_NO_ERROR || workbook->error != NULL)
    return;
  if (result == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED ||
      result == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE)
    g_set_error(&workbook->error, HR_ERROR, HR_ERROR_OUTPUT,
                _("The sheet “%s” has more rows or a longer cell than a workbook can hold."),
                sheet->name);
  else
    hr_output_fail(workbook->path, errno != 0 ? errno : EIO, &workbook->error);
}

/* Excel reads _x0041_ as the letter A. */
static gboolean looks_escaped(const char *at)
{
  if (at[0] != '_' || at[1] != 'x')
    return FALSE;
  for (int i = 2; i < 6; i++)
    if (!g_ascii_isxdigit(at[i]))
      return FALSE;
  return at[6] == '_';
}

static gboolean xml_lacks(gunichar c)
{
  return c == 0xFFFE || c == 0xFFFF;
}

static char *cell_text(const char *text, gssize length)
{
  g_autofree char *valid = g_utf8_make_valid(text, length);
  GString *safe = g_string_new(NULL);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (looks_escaped(at))
      g_string_append(safe, "_x005F");
    /* The library escapes these in plain cells, but not in those of two weights. */
    if (c < ' ' && c != '\t' && c != '\n')
      g_string_append_printf(safe, "_x%04X_", c);
    else
      g_string_append_unichar(safe, xml_lacks(c) ? 0xFFFD : c);
  }
  return g_string_free(safe, FALSE);
}

/* At most so many UTF-16 units, which is how Excel counts. */
static char *allowed_name(const char *wanted, int units)
{
  g_autofree char *valid = g_strstrip(g_utf8_make_valid(wanted, -1));
  GString *name = g_string_new(NULL);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    units -= c > 0xFFFF ? 2 : 1;
    if (units < 0)
      break;
    if (c == '[' || c == ']')
      c = c == '[' ? '(' : ')';
    else if (c == '#')
      c = 0xFF03; /* which looks alike, and does not cut a link to the sheet short */
    else if (c == '%')
      c = 0xFF05;
    else if (g_unichar_iscntrl(c) || xml_lacks(c))
      c = ' ';
    else if ((c < 128 && strchr(":*?/\\", (int)c) != NULL) || looks_escaped(at))
      c = '-';
    g_string_append_unichar(name, c);
  }

  char *text = g_strstrip(g_string_free(name, FALSE));
  for (char *at = text; *at != '\0'; at++)
    if (*at == '\'' && (at == text || at[1] == '\0'))
      *at = '`';
  return text;
}

/* Upper case first, so that the dotless i meets the dotted one as it does in Excel. */
static char *name_key(const char *name)
{
  g_autoptr(GString) upper = g_string_new(NULL);
  g_autofree char *normal = g_utf8_normalize(name, -1, G_NORMALIZE_ALL_COMPOSE);

  for (const char *at = normal; *at != '\0'; at = g_utf8_next_char(at))
    g_string_append_unichar(upper, g_unichar_toupper(g_utf8_get_char(at)));
  return g_utf8_casefold(upper->str, -1);
}

static char *claim_name(HrWorkbook *workbook, const char *wanted)
{
  for (int n = 1;; n++) {
    g_autofree char *suffix = n == 1 ? g_strdup("") : g_strdup_printf(" (%d)", n);
    g_autofree char *stem = allowed_name(wanted, MAX_NAME_UNITS - (int)strlen(suffix));
    g_autofree char *name = g_strconcat(*stem != '\0' ? stem : "-", suffix, NULL);

    if (g_hash_table_add(workbook->names, name_key(name)))
      return g_steal_pointer(&name);
  }
}

static void apply_style(lxw_format *format, const HrStyle *style)
{
  format_set_font_name(format, HR_WORKBOOK_FONT);
  /* With a scheme, Excel would use the theme's font instead. */
  format_set_font_scheme(format, "none");
  format_set_font_size(format, style->size > 0 ? style->size : HR_WORKBOOK_FONT_SIZE);
  format_set_align(format, LXW_ALIGN_VERTICAL_CENTER);
  if (style->flags & HR_STYLE_BOLD)
    format_set_bold(format);
  if (style->flags & HR_STYLE_ITALIC)
    format_set_italic(format);
  if (style->flags & HR_STYLE_WRAP)
    format_set_text_wrap(format);
  if (style->flags & HR_STYLE_CENTRE)
    format_set_align(format, LXW_ALIGN_CENTER);
  if (style->flags & HR_STYLE_BOX)
    format_set_border(format, LXW_BORDER_THIN);
  if (style->flags & HR_STYLE_TEXT)
    format_set_num_format(format, "@");
  if (style->flags & HR_STYLE_LINK) {
    format_set_underline(format, LXW_UNDERLINE_SINGLE);
    format_set_font_color(format, 0x1A5FB4);
  }
  if (style->fill != 0)
    format_set_bg_color(format, style->fill);
}

static lxw_format *format_for(HrWorksheet *sheet, const HrStyle *style)
{
  HrWorkbook *workbook = sheet->workbook;
  HrStyle wanted = style != NULL ? *style : (HrStyle){0};
  g_autofree char *key =
      g_strdup_printf("%x %x %d", wanted.flags, wanted.fill, (int)(wanted.size * 100));
  lxw_format *format = g_hash_table_lookup(workbook->formats, key);

  if (format == NULL) {
    format = workbook_add_format(workbook->book);
    apply_style(format, &wanted);
    g_hash_table_insert(workbook->formats, g_steal_pointer(&key), format);
  }
  return format;
}

static int read_member(void *archive, char *buffer, int size)
{
  la_ssize_t n = archive_read_data(archive, buffer, size);

  return n >= 0 ? (int)n : -1;
}

static gboolean member_is_whole(struct archive *archive)
{
  xmlTextReader *reader =
      xmlReaderForIO(read_member, NULL, archive, NULL, NULL,
                     XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_HUGE);
  int n_nodes = 0;
  int result = -1;

  while (reader != NULL && (result = xmlTextReaderRead(reader)) == 1)
    n_nodes++;
  xmlFreeTextReader(reader);
  return result == 0 && n_nodes > 0;
}

/* The library does not notice a short write to its scratch files. */
static gboolean temporary_is_whole(const HrWorkbook *workbook)
{
  struct archive *archive = archive_read_new();
  struct archive_entry *entry = NULL;
  guint n_sheets = 0;

  xmlInitParser();
  archive_read_support_format_zip_seekable(archive);
  int result = archive_read_open_filename(archive, hr_output_temporary(workbook->output), 1 << 16);
  while (result == ARCHIVE_OK &&
         (result = archive_read_next_header(archive, &entry)) == ARCHIVE_OK) {
    n_sheets += g_str_has_prefix(archive_entry_pathname(entry), "xl/worksheets/sheet");
    if (!member_is_whole(archive))
      result = ARCHIVE_FATAL;
  }
  archive_read_free(archive);
  return result == ARCHIVE_EOF && n_sheets >= workbook->sheets->len;
}

static void sheet_free(gpointer data)
{
  HrWorksheet *sheet = data;

  g_free(sheet->name);
  g_free(sheet);
}

double hr_workbook_text_width(const char *text)
{
  double width = 3;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    width += g_unichar_iswide(c) ? 2.2 : g_unichar_isupper(c) ? 1.5 : 1.1;
  }
  return width;
}

HrWorkbook *hr_workbook_new(const char *path, GError **error)
{
  HrOutput *output = hr_output_new(path, error);

  if (output == NULL)
    return NULL;

  /* Scratch files go beside the target, so that one disk alone has to have room. */
  g_autofree char *folder = g_path_get_dirname(hr_output_temporary(output));
  lxw_workbook_options options = {.tmpdir = folder};
  HrWorkbook *workbook = g_new0(HrWorkbook, 1);
  workbook->path = g_strdup(path);
  workbook->output = output;
  workbook->book = workbook_new_opt(hr_output_temporary(output), &options);
  workbook->sheets = g_ptr_array_new_with_free_func(sheet_free);
  workbook->names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  workbook->formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_hash_table_add(workbook->names, name_key("History"));
  return workbook;
}

gboolean hr_workbook_save(HrWorkbook *workbook, GError **error)
{
  g_return_val_if_fail(workbook->book != NULL, FALSE);

  if (workbook->error != NULL) {
    g_propagate_error(error, g_error_copy(workbook->error));
    return FALSE;
  }

  /* The library prints lines of its own when it runs out of room. */
  if (!hr_output_check_room(workbook->output, WORKBOOK_BYTES + workbook->n_bytes, error))
    return FALSE;

  /* The library prints numbers in the thread's locale, and a decimal comma corrupts the file. */
  HrUserLocale *users = hr_plain_locale_enter();
  errno = 0;
  lxw_error result = workbook_close(g_steal_pointer(&workbook->book));
  int cause = errno != 0 ? errno : ENOSPC;
  hr_plain_locale_leave(users);

  if (result != LXW_NO_ERROR || !temporary_is_whole(workbook))
    return hr_output_fail(workbook->path, cause, error);
  return hr_output_commit(workbook->output, error);
}

void hr_workbook_free(HrWorkbook *workbook)
{
  g_clear_pointer(&workbook->book, lxw_workbook_free);
  g_clear_error(&workbook->error);
  g_ptr_array_unref(workbook->sheets);
  g_hash_table_unref(workbook->names);
  g_hash_table_unref(workbook->formats);
  hr_output_free(workbook->output);
  g_free(workbook->path);
  g_free(workbook);
}

HrWorksheet *hr_workbook_add_sheet(HrWorkbook *workbook, const char *name)
{
  HrWorksheet *sheet = g_new0(HrWorksheet, 1);

  sheet->workbook = workbook;
  sheet->name = claim_name(workbook, name);
  sheet->sheet = workbook_add_worksheet(workbook->book, sheet->name);
  g_assert(sheet->sheet != NULL);
  g_ptr_array_add(workbook->sheets, sheet);
  workbook->n_bytes += SHEET_BYTES;
  return sheet;
}

void hr_worksheet_text(HrWorksheet *sheet, int row, int column, const char *text,
                       const HrStyle *style)
{
  g_autofree char *safe = cell_text(text, -1);

  sheet->workbook->n_bytes += CELL_BYTES + strlen(safe);
  if (*safe != '\0' || style != NULL)
    check(sheet, worksheet_write_string(sheet->sheet, row, column, safe, format_for(sheet, style)));
}

void hr_worksheet_number(HrWorksheet *sheet, int row, int column, double number,
                         const HrStyle *style)
{
  sheet->workbook->n_bytes += CELL_BYTES;
  check(sheet, worksheet_write_number(sheet->sheet, row, column, number, format_for(sheet, style)));
}

static char *quoted_name(const HrWorksheet *sheet)
{
  GString *name = g_string_new(sheet->name);

  g_string_replace(name, "'", "''", 0);
  g_string_prepend_c(name, '\'');
  return g_string_free(g_string_append_c(name, '\''), FALSE);
}

void hr_worksheet_link(HrWorksheet *sheet, int row, int column, const char *text,
                       const HrWorksheet *target, const HrStyle *style)
{
  g_autofree char *name = quoted_name(target);
  g_autofree char *url = g_strdup_printf("internal:%s!A1", name);
  HrStyle link = style != NULL ? *style : (HrStyle){0};

  if (sheet->n_links++ < MAX_LINKS) {
    link.flags |= HR_STYLE_LINK;
    check(sheet, worksheet_write_url_opt(sheet->sheet, row, column, url, format_for(sheet, &link),
                                         target->name, NULL));
  }
  hr_worksheet_text(sheet, row, column, text, &link);
}

static void write_two_weights(HrWorksheet *sheet, int row, int column, const char *text,
                              gsize bold_bytes, HrStyle plain)
{
  HrStyle bold = plain;
  bold.flags |= HR_STYLE_BOLD;

  g_autofree char *head = cell_text(text, (gssize)bold_bytes);
  g_autofree char *tail = cell_text(text + bold_bytes, -1);
  if (*head == '\0' || *tail == '\0') {
    hr_worksheet_text(sheet, row, column, text, *head != '\0' ? &bold : &plain);
    return;
  }

  lxw_rich_string_tuple first = {.format = format_for(sheet, &bold), .string = head};
  lxw_rich_string_tuple second = {.format = format_for(sheet, &plain), .string = tail};
  lxw_rich_string_tuple *runs[] = {&first, &second, NULL};
  HrUserLocale *users = hr_plain_locale_enter();
  lxw_error result = worksheet_write_rich_string(sheet->sheet, row, column, runs, second.format);
  hr_plain_locale_leave(users);
  sheet->workbook->n_bytes += 2 * CELL_BYTES + strlen(text);
  check(sheet, result);
}

void hr_worksheet_merge(HrWorksheet *sheet, HrRange range, const char *text, gsize bold_bytes,
                        const HrStyle *style)
{
  g_return_if_fail(range.n_rows > 0 && range.n_columns > 0);

  if (range.n_rows > 1 || range.n_columns > 1)
    check(sheet,
          worksheet_merge_range(sheet->sheet, range.row, range.column, range.row + range.n_rows - 1,
                                range.column + range.n_columns - 1, "", format_for(sheet, style)));
  write_two_weights(sheet, range.row, range.column, text, bold_bytes,
                    style != NULL ? *style : (HrStyle){0});
}

void hr_worksheet_set_column(HrWorksheet *sheet, int column, double width, const HrStyle *style)
{
  check(sheet, worksheet_set_column(sheet->sheet, column, column, MIN(width, 255),
                                    style != NULL ? format_for(sheet, style) : NULL));
}

void hr_worksheet_set_row(HrWorksheet *sheet, int row, double points)
{
  check(sheet, worksheet_set_row(sheet->sheet, row, MIN(points, 409), NULL));
}

void hr_worksheet_freeze(HrWorksheet *sheet, int rows, int columns)
{
  worksheet_freeze_panes(sheet->sheet, rows, columns);
}

void hr_worksheet_filter(HrWorksheet *sheet, HrRange range)
{
  check(sheet,
        worksheet_autofilter(sheet->sheet, range.row, range.column, range.row + range.n_rows - 1,
                             range.column + range.n_columns - 1));
}

void hr_worksheet_hide_grid(HrWorksheet *sheet)
{
  worksheet_gridlines(sheet->sheet, LXW_HIDE_ALL_GRIDLINES);
}

void hr_worksheet_set_right_to_left(HrWorksheet *sheet)
{
  worksheet_right_to_left(sheet->sheet);
}

static void set_footer(HrWorksheet *sheet, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GString) footer = g_string_new("&L");
  int length = 0;

  for (const char *at = valid; *at != '\0' && length < MAX_FOOTER_CHARACTERS;
       at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (c == '&')
      g_string_append_c(footer, '&');
    g_string_append_unichar(footer, g_unichar_iscntrl(c) || xml_lacks(c) ? ' ' : c);
    length += c == '&' || c > 0xFFFF ? 2 : 1;
  }
  /* The library takes "&[Picture]" and "&G" for a picture, even after a doubled ampersand. */
  g_string_replace(footer, "&&G", "&&\u200BG", 0);
  g_string_replace(footer, "&&[", "&&\u200B[", 0);
  g_string_append(footer, "&R&P / &N");
  worksheet_set_footer(sheet->sheet, footer->str);
}

void hr_worksheet_set_print(HrWorksheet *sheet, const HrSheetPrint *print)
{
  double margin = HR_WORKBOOK_MARGIN / 72.0;

  if (print->landscape)
    worksheet_set_landscape(sheet->sheet);
  worksheet_set_paper(sheet->sheet, print->paper);
  worksheet_fit_to_pages(sheet->sheet, 1, print->one_page ? 1 : 0);
  worksheet_center_horizontally(sheet->sheet);
  worksheet_set_margins(sheet->sheet, margin, margin, margin,
                        print->footer != NULL ? 2 * margin : margin);
  if (print->repeated_rows > 0)
    check(sheet, worksheet_repeat_rows(sheet->sheet, 0, print->repeated_rows - 1));
  if (print->footer != NULL)
    set_footer(sheet, print->footer);
}

void hr_worksheet_set_breaks(HrWorksheet *sheet, guint32 *rows)
{
  check(sheet, worksheet_set_h_pagebreaks(sheet->sheet, rows));
}

static void add_drop_down(HrWorksheet *sheet, HrRange range, char *formula)
{
  lxw_data_validation validation = {
      .validate = LXW_VALIDATION_TYPE_LIST_FORMULA,
      .value_formula = formula,
      .show_error = LXW_VALIDATION_OFF,
  };

  check(sheet, worksheet_data_validation_range(sheet->sheet, range.row, range.column,
                                               range.row + range.n_rows - 1,
                                               range.column + range.n_columns - 1, &validation));
}

void hr_worksheet_offer(HrWorksheet *sheet, HrRange range, const char *const *choices)
{
  g_autoptr(GString) list = g_string_new(NULL);

  for (int i = 0; choices[i] != NULL; i++) {
    g_return_if_fail(strpbrk(choices[i], ",\"") == NULL);
    g_string_append_printf(list, "%s%s", i > 0 ? "," : "", choices[i]);
  }
  g_return_if_fail(g_utf8_strlen(list->str, -1) <= MAX_CHOICES_CHARACTERS);

  g_autofree char *formula = g_strdup_printf("\"%s\"", list->str);
  add_drop_down(sheet, range, formula);
}

void hr_worksheet_offer_range(HrWorksheet *sheet, HrRange range, const HrWorksheet *source,
                              HrRange choices)
{
  char cells[LXW_MAX_CELL_RANGE_LENGTH];
  g_autofree char *name = quoted_name(source);

  lxw_rowcol_to_range_abs(cells, choices.row, choices.column, choices.row + choices.n_rows - 1,
                          choices.column + choices.n_columns - 1);
  g_autofree char *formula = g_strdup_printf("%s!%s", name, cells);
  add_drop_down(sheet, range, formula);
}

void hr_worksheet_tint(HrWorksheet *sheet, HrRange range, const char *word, guint32 fill)
{
  g_autofree char *quoted = g_strdup_printf("\"%s\"", word);
  lxw_conditional_format condition = {
      .type = LXW_CONDITIONAL_TYPE_CELL,
      .criteria = LXW_CONDITIONAL_CRITERIA_EQUAL_TO,
      .value_string = quoted,
      .format = workbook_add_format(sheet->workbook->book),
  };

  format_set_bg_color(condition.format, fill);
  check(sheet, worksheet_conditional_format_range(sheet->sheet, range.row, range.column,
                                                  range.row + range.n_rows - 1,
                                                  range.column + range.n_columns - 1, &condition));
}
