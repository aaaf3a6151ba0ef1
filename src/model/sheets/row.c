/* The rows of model/sheets/data.h. */
#include "model/sheets/data.h"

#include "base/date.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/bounds.h"

#include <string.h>

static gint64 draw_id(void)
{
  return (gint64)((guint64)(g_random_int() >> 2) << 32 | g_random_int()) + 1;
}

HrRow *hr_row_new(HrSheet sheet, const char *const *cells)
{
  return hr_row_new_full(sheet, cells, 0, NULL, 0);
}

/* The row and its text are one block. */
HrRow *hr_row_new_full(HrSheet sheet, const char *const *cells, gint64 id, const char *origin,
                       int line)
{
  int n_columns = hr_sheet_info(sheet)->n_columns;
  const char *texts[HR_MAX_SHEET_COLUMNS + 1] = {[HR_MAX_SHEET_COLUMNS] = origin};
  char *mended[HR_MAX_SHEET_COLUMNS + 1] = {NULL};
  gsize size = sizeof(HrRow);

  for (int i = 0; i < n_columns; i++)
    texts[i] = cells[i];
  for (int i = 0; i <= HR_MAX_SHEET_COLUMNS; i++) {
    if (texts[i] != NULL && !g_utf8_validate(texts[i], -1, NULL))
      texts[i] = mended[i] = g_utf8_make_valid(texts[i], -1);
    size += texts[i] != NULL ? strlen(texts[i]) + 1 : 0;
  }

  HrRow *row = g_atomic_rc_box_alloc(size);
  char *next = (char *)(row + 1);
  *row = (HrRow){.id = id != 0 ? id : draw_id(), .sheet = sheet, .line = line};
  for (int i = 0; i <= HR_MAX_SHEET_COLUMNS; i++) {
    const char *kept = texts[i] != NULL ? next : NULL;

    if (kept != NULL)
      next = g_stpcpy(next, texts[i]) + 1;
    if (i < HR_MAX_SHEET_COLUMNS)
      row->cells[i] = kept != NULL ? kept : "";
    else
      row->origin = kept;
    g_free(mended[i]);
  }
  return row;
}

HrRow *hr_row_with(const HrRow *row, int column, const char *text)
{
  const char *cells[HR_MAX_SHEET_COLUMNS];

  g_assert(column >= 0 && column < hr_sheet_info(row->sheet)->n_columns);
  memcpy(cells, row->cells, sizeof cells);
  cells[column] = text;
  return hr_row_new_full(row->sheet, cells, row->id, row->origin, row->line);
}

HrRow *hr_row_ref(const HrRow *row)
{
  return g_atomic_rc_box_acquire((HrRow *)row);
}

void hr_row_unref(HrRow *row)
{
  g_atomic_rc_box_release(row);
}

gboolean hr_row_equal(const HrRow *a, const HrRow *b)
{
  for (int i = 0; a != b && i < HR_MAX_SHEET_COLUMNS; i++)
    if (strcmp(a->cells[i], b->cells[i]) != 0)
      return FALSE;
  return a->sheet == b->sheet;
}

gint64 hr_row_value(const HrRow *row, int column, gint64 fallback)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];
  const char *text = row->cells[column];
  gint64 value = -1;
  int small = -1;

  if (*text == '\0')
    return fallback;
  if (info->type == HR_CELL_CHOICE)
    value = hr_cell_choice(info, text);
  else if (info->type == HR_CELL_CLOCK)
    value = hr_clock_parse(text, &small) ? small : -1;
  else if (info->type == HR_CELL_DATE)
    value = hr_date_parse(text, &small, NULL) ? small : -1;
  else if (hr_decimal_parse(text, &value) && value >= 0 && info->type == HR_CELL_WHOLE)
    value = MIN(value / 1000, HR_MAX_WHOLE);
  return value >= 0 ? value : fallback;
}

static gboolean has_keys(const HrSheetInfo *info)
{
  for (int i = 0; i < info->n_columns; i++)
    if (info->columns[i].flags & HR_COLUMN_KEY)
      return TRUE;
  return FALSE;
}

static char *cell_key(const HrColumn *column, const char *text)
{
  if (column->flags & HR_COLUMN_LIST)
    return hr_list_key(text);

  char *clean = column->type != HR_CELL_TEXT ? hr_cell_clean(column, text, NULL) : NULL;
  return clean != NULL ? clean : hr_name_key(text);
}

char *hr_row_key(const HrRow *row)
{
  const HrSheetInfo *info = hr_sheet_info(row->sheet);
  gboolean keyed = has_keys(info);
  GString *key = g_string_new(NULL);

  for (int i = 0; i < info->n_columns; i++) {
    if (keyed && !(info->columns[i].flags & HR_COLUMN_KEY))
      continue;
    if (*row->cells[i] != '\0') {
      g_autofree char *part = cell_key(&info->columns[i], row->cells[i]);
      g_string_append(key, part);
    }
    g_string_append_c(key, '\t');
  }
  return g_string_free(key, FALSE);
}

char *hr_row_name(const HrRow *row)
{
  const HrSheetInfo *info = hr_sheet_info(row->sheet);
  gboolean keyed = has_keys(info);
  const char *cells[HR_MAX_SHEET_COLUMNS + 1] = {NULL};
  int n = 0;

  for (int i = 0; i < info->n_columns; i++)
    if (*row->cells[i] != '\0' && (keyed ? info->columns[i].flags & HR_COLUMN_KEY : n < 2))
      cells[n++] = row->cells[i];
  return g_strjoinv(", ", (char **)cells);
}

char *hr_row_place(const HrRow *row)
{
  if (row->origin != NULL)
    /* Translators: a file or a worksheet, and the number of a row in it. */
    return g_strdup_printf(_("%s, row %d"), row->origin, row->line);

  const char *title = _(hr_sheet_info(row->sheet)->title);
  g_autofree char *name = hr_row_name(row);
  /* Translators: the title of a sheet, and the name in one of its rows. */
  return *name != '\0' ? g_strdup_printf(_("%s, “%s”"), title, name) : g_strdup(title);
}
