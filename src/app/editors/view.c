#include "app/editors/view.h"

#include "app/editors/offers.h"
#include "base/i18n.h"

static void clear_line(gpointer pointer)
{
  HrLine *line = pointer;

  hr_row_unref(line->row);
  for (int i = 0; i < HR_MAX_LIST_COLUMNS; i++)
    g_free(line->texts[i]);
  g_free(line->heading);
  g_free(line->summary);
  g_free(line->key);
}

static void release_line(gpointer line)
{
  g_rc_box_release_full(line, clear_line);
}

GPtrArray *hr_lines_new(void)
{
  return g_ptr_array_new_with_free_func(release_line);
}

HrLine *hr_lines_add(GPtrArray *lines, const HrView *view, HrRow *row)
{
  HrLine *line = g_rc_box_new0(HrLine);

  line->id = row->id;
  line->row = row;
  for (int i = 0; i < hr_view_count_columns(view); i++) {
    int column = view->columns[i].column;

    if (column != HR_COMPUTED)
      line->texts[i] = hr_cell_show(row->sheet, column, row->cells[column]);
  }
  g_ptr_array_add(lines, line);
  return line;
}

GPtrArray *hr_lines_of(const HrView *view, const HrTerm *term)
{
  GPtrArray *lines = hr_lines_new();

  if (view->list != NULL)
    view->list(view, term, lines);
  for (int i = 0; view->list == NULL && i < hr_data_count(term->data, view->sheet); i++) {
    HrLine *line = hr_lines_add(lines, view, hr_row_ref(hr_data_row(term->data, view->sheet, i)));

    if (view->compute != NULL)
      view->compute(term, line);
  }
  return lines;
}

GPtrArray *hr_lines_rows(const GPtrArray *lines)
{
  GPtrArray *rows = g_ptr_array_sized_new(lines->len);

  for (guint i = 0; i < lines->len; i++)
    g_ptr_array_add(rows, ((const HrLine *)lines->pdata[i])->row);
  return rows;
}

const char *hr_line_text(const HrLine *line, int position)
{
  return line->texts[position] != NULL ? line->texts[position] : "";
}

char *hr_line_join(const HrLine *line)
{
  GString *text = g_string_new(NULL);

  for (int i = 0; i < HR_MAX_LIST_COLUMNS; i++)
    if (*hr_line_text(line, i) != '\0')
      g_string_append_printf(text, text->len > 0 ? ", %s" : "%s", line->texts[i]);
  return g_string_free(text, FALSE);
}

int hr_view_count_columns(const HrView *view)
{
  int n = 0;

  while (view->columns[n].characters > 0)
    n++;
  return n;
}

const char *hr_view_column_title(const HrView *view, int position)
{
  const HrViewColumn *column = &view->columns[position];

  return _(column->title != NULL ? column->title
                                 : hr_sheet_info(view->sheet)->columns[column->column].name);
}
