/* What the table of sheets asks of every row: required cells, readable values, distinct keys. */
#include "model/resolve/resolver.h"

static void check_cell(HrResolver *resolver, const HrRow *row, int column)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];
  const char *text = row->cells[column];
  g_autoptr(GError) error = NULL;

  if (*text == '\0') {
    if (info->flags & HR_COLUMN_REQUIRED)
      hr_resolver_error(resolver, row, column, _("“%s” must be filled in."), _(info->name));
    return;
  }
  if (info->type == HR_CELL_TEXT || info->type == HR_CELL_TIMES)
    return;

  g_autofree char *clean = hr_cell_clean(info, text, &error);
  if (clean != NULL)
    return;
  if (resolver->errors->len == 0)
    resolver->first_error_code = error->code;
  hr_resolver_error(resolver, row, column, "%s", error->message);
}

static void check_keys(HrResolver *resolver, HrSheet sheet)
{
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < hr_data_count(resolver->data, sheet); i++) {
    const HrRow *row = hr_data_row(resolver->data, sheet, i);
    g_autofree char *key = hr_row_key(row);
    const HrRow *first = g_hash_table_lookup(seen, key);

    if (first == NULL) {
      g_hash_table_insert(seen, g_steal_pointer(&key), (gpointer)row);
      continue;
    }

    g_autofree char *name = hr_row_name(row);
    g_autofree char *place = hr_row_place(first);
    if (first->origin != NULL)
      hr_resolver_error(resolver, row, 0, _("“%s” is listed twice; see also %s."), name, place);
    else
      hr_resolver_error(resolver, row, 0, _("“%s” is listed twice."), name);
  }
}

void hr_resolve_cells(HrResolver *resolver)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    const HrSheetInfo *info = hr_sheet_info(sheet);
    int n_rows = hr_data_count(resolver->data, sheet);

    if (n_rows > 0 &&
        !hr_resolver_within(resolver, hr_data_row(resolver->data, sheet, n_rows - 1), n_rows,
                            HR_MAX_ROWS, _("A sheet can have at most %d rows.")))
      return;
    for (int i = 0; i < n_rows; i++)
      for (int column = 0; column < info->n_columns; column++)
        check_cell(resolver, hr_data_row(resolver->data, sheet, i), column);
    /* Pins can name one class in several ways, so their stage looks for repeats itself. */
    if ((info->columns[0].flags & HR_COLUMN_KEY) && sheet != HR_SHEET_PINS &&
        sheet != HR_SHEET_BASELINE)
      check_keys(resolver, sheet);
  }
}
