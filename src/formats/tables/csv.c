/* CSV and TSV, read and written. */
#include "formats/tables/csv.h"

#include "base/i18n.h"
#include "formats/tables/builder.h"

#include <string.h>

#define DELIMITERS "\t;,|"
#define SAMPLE_ROWS 200
#define SAMPLE_WIDTHS 64

typedef struct {
  const char *at;
  char stops[4]; /* the delimiter and the line ends */
  GString *cell;
  gboolean unclosed;
} Scanner;

static gboolean needs_guard(const char *text)
{
  text += strspn(text, "'");
  return *text != '\0' && strchr("=+-@", *text) != NULL;
}

/* Quotes that do not enclose the whole cell are part of it, and then this returns FALSE. */
static gboolean scan_quoted(Scanner *scanner, const char *quote)
{
  const char *p = quote + 1;

  for (; *p != '"' || p[1] == '"'; p++) {
    if (*p == '\0') {
      scanner->unclosed = TRUE;
      scanner->at = p;
      return TRUE;
    }
    p += *p == '"';
    g_string_append_c(scanner->cell, *p);
  }
  p += 1 + strspn(p + 1, " ");
  if (strchr(scanner->stops, *p) == NULL)
    return FALSE;
  scanner->at = p;
  return TRUE;
}

/* Reads the next cell, and says whether its row has more. */
static gboolean scan_cell(Scanner *scanner)
{
  const char *start = scanner->at + strspn(scanner->at, " ");

  g_string_truncate(scanner->cell, 0);
  if (*start != '"' || !scan_quoted(scanner, start)) {
    scanner->at = start + strcspn(start, scanner->stops);
    g_string_append_len(g_string_truncate(scanner->cell, 0), start, scanner->at - start);
  }

  char stop = *scanner->at;
  scanner->at += (stop != '\0') + (stop == '\r' && scanner->at[1] == '\n');
  return stop == scanner->stops[0];
}

/* Lists and decimals bring semicolons and commas too, but not to the header, nor evenly. */
static int rate_delimiter(const char *text, char delimiter)
{
  g_autoptr(GString) cell = g_string_new(NULL);
  Scanner scanner = {text, {delimiter, '\r', '\n'}, cell};
  int rows_of_width[SAMPLE_WIDTHS + 1] = {0};
  int split = 0;
  int usual = 0;

  for (int row = 0; row < SAMPLE_ROWS && *scanner.at != '\0'; row++) {
    int width = 1;

    while (scan_cell(&scanner))
      width += width < SAMPLE_WIDTHS;
    if (width == 1)
      continue;
    split++;
    if (++rows_of_width[width] >= rows_of_width[usual])
      usual = width;
  }
  return (split * (SAMPLE_ROWS + 1) + rows_of_width[usual]) * (SAMPLE_WIDTHS + 1) + usual;
}

static char detect_delimiter(const char *text)
{
  char best = ',';
  int best_rating = 0;

  for (const char *candidate = DELIMITERS; *candidate != '\0'; candidate++) {
    int rating = rate_delimiter(text, *candidate);

    if (rating > best_rating) {
      best = *candidate;
      best_rating = rating;
    }
  }
  return best;
}

/* Excel's way to name the delimiter: a first line like sep=; */
static char named_delimiter(const char **text)
{
  const char *line = *text + (**text == '"');

  if (g_ascii_strncasecmp(line, "sep=", 4) != 0 || line[4] == '\0' ||
      strchr(DELIMITERS, line[4]) == NULL)
    return '\0';
  *text = line + strcspn(line, "\r\n");
  return line[4];
}

void hr_read_delimited(HrTableBuilder *builder, const char *text, char delimiter)
{
  char named = named_delimiter(&text);
  g_autoptr(GString) cell = g_string_new(NULL);
  Scanner scanner = {text, {delimiter != '\0' ? delimiter : named, '\r', '\n'}, cell};

  if (scanner.stops[0] == '\0')
    scanner.stops[0] = detect_delimiter(text);
  if (!hr_table_builder_begin(builder, NULL))
    return;
  builder->table->delimited = TRUE;
  for (int line = 1; *scanner.at != '\0' && builder->error == NULL; line++) {
    /* The fence of text copied from a chat or a web page. */
    gboolean fence = g_str_has_prefix(scanner.at, "```");

    for (int column = 0, more = TRUE; more && builder->error == NULL; column++) {
      more = scan_cell(&scanner);
      if (scanner.unclosed)
        hr_table_builder_fail(builder, HR_ERROR_INPUT,
                              _("A quotation mark in row %d is never closed."), line);
      else if (!fence || column > 0 || more)
        hr_table_builder_put(builder, line, column,
                             cell->str + (*cell->str == '\'' && needs_guard(cell->str)));
    }
  }
}

void hr_csv_add_row(GString *csv, const char *const *cells, int n_cells)
{
  for (int i = 0; i < n_cells; i++) {
    /* Semicolons too: where they are the separator, one could start a formula in mid-cell. */
    const char *quote = strpbrk(cells[i], DELIMITERS "\"\r\n`") != NULL ? "\"" : "";

    g_string_append(csv, quote);
    if (needs_guard(cells[i]))
      g_string_append_c(csv, '\'');
    for (const char *p = cells[i]; *p != '\0'; p++) {
      if (*p == '"')
        g_string_append_c(csv, '"');
      g_string_append_c(csv, *p);
    }
    g_string_append_c(g_string_append(csv, quote), i + 1 < n_cells ? ',' : '\n');
  }
}

void hr_csv_finish(GString *csv)
{
  if (!g_str_is_ascii(csv->str))
    g_string_prepend(csv, "\xef\xbb\xbf");
}
