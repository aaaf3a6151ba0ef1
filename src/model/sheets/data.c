#include "model/sheets/data.h"

#include "base/text.h"

#include <string.h>

struct _HrData {
  GPtrArray *sheets[HR_N_SHEETS]; /* HrRow */
};

HrData *hr_data_new(void)
{
  HrData *data = g_atomic_rc_box_new(HrData);

  for (int sheet = 0; sheet < HR_N_SHEETS; sheet++)
    data->sheets[sheet] = g_ptr_array_new_with_free_func((GDestroyNotify)hr_row_unref);
  return data;
}

HrData *hr_data_copy(const HrData *data)
{
  HrData *copy = hr_data_new();

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    for (int i = 0; i < hr_data_count(data, sheet); i++)
      hr_data_append(copy, hr_row_ref(hr_data_row(data, sheet, i)));
  return copy;
}

HrData *hr_data_ref(const HrData *data)
{
  return g_atomic_rc_box_acquire((HrData *)data);
}

static void data_clear(gpointer block)
{
  HrData *data = block;

  for (int sheet = 0; sheet < HR_N_SHEETS; sheet++)
    g_ptr_array_unref(data->sheets[sheet]);
}

void hr_data_unref(HrData *data)
{
  g_atomic_rc_box_release_full(data, data_clear);
}

int hr_data_count(const HrData *data, HrSheet sheet)
{
  return data->sheets[sheet]->len;
}

const HrRow *hr_data_row(const HrData *data, HrSheet sheet, int index)
{
  g_assert(index >= 0 && index < hr_data_count(data, sheet));
  return data->sheets[sheet]->pdata[index];
}

int hr_data_index_of(const HrData *data, HrSheet sheet, gint64 id)
{
  for (int i = 0; i < hr_data_count(data, sheet); i++)
    if (hr_data_row(data, sheet, i)->id == id)
      return i;
  return -1;
}

void hr_data_append(HrData *data, HrRow *row)
{
  g_ptr_array_add(data->sheets[row->sheet], row);
}

void hr_data_insert(HrData *data, int index, HrRow *row)
{
  g_ptr_array_insert(data->sheets[row->sheet], index, row);
}

void hr_data_replace(HrData *data, int index, HrRow *row)
{
  g_return_if_fail(index >= 0 && index < hr_data_count(data, row->sheet));
  hr_row_unref(data->sheets[row->sheet]->pdata[index]);
  data->sheets[row->sheet]->pdata[index] = row;
}

void hr_data_remove(HrData *data, HrSheet sheet, int index)
{
  g_ptr_array_remove_index(data->sheets[sheet], index);
}

void hr_data_clear(HrData *data, HrSheet sheet)
{
  g_ptr_array_set_size(data->sheets[sheet], 0);
}

static int find_setting(const HrData *data, const char *setting)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_SETTINGS); i++)
    if (hr_name_equal(hr_data_row(data, HR_SHEET_SETTINGS, i)->cells[HR_SETTINGS_SETTING], setting))
      return i;
  return -1;
}

const char *hr_data_setting(const HrData *data, const char *setting)
{
  int index = find_setting(data, setting);
  return index >= 0 ? hr_data_row(data, HR_SHEET_SETTINGS, index)->cells[HR_SETTINGS_VALUE] : "";
}

void hr_data_set_setting(HrData *data, const char *setting, const char *value)
{
  int index = find_setting(data, setting);

  if (value == NULL || *value == '\0') {
    if (index >= 0)
      hr_data_remove(data, HR_SHEET_SETTINGS, index);
  } else if (index < 0) {
    HR_DATA_ADD(data, HR_SHEET_SETTINGS, setting, value);
  } else if (strcmp(hr_data_setting(data, setting), value) != 0) {
    const HrRow *row = hr_data_row(data, HR_SHEET_SETTINGS, index);
    hr_data_replace(data, index, hr_row_with(row, HR_SETTINGS_VALUE, value));
  }
}

static int compare_rows(gconstpointer a, gconstpointer b)
{
  const HrRow *row_a = *(const HrRow *const *)a;
  const HrRow *row_b = *(const HrRow *const *)b;
  int order = 0;

  for (int i = 0; order == 0 && i < HR_MAX_SHEET_COLUMNS; i++)
    order = strcmp(row_a->cells[i], row_b->cells[i]);
  return order;
}

static void digest_text(GChecksum *digest, const char *text)
{
  g_checksum_update(digest, (const guchar *)text, (gssize)strlen(text) + 1);
}

/* Empty cells and sheets add nothing, so a later version with more of them gets the same result. */
static void digest_row(GChecksum *digest, const HrRow *row, int ignored_column)
{
  const HrSheetInfo *info = hr_sheet_info(row->sheet);

  digest_text(digest, info->name);
  for (int i = 0; i < info->n_columns; i++) {
    if (*row->cells[i] != '\0' && i != ignored_column) {
      digest_text(digest, info->columns[i].name);
      digest_text(digest, row->cells[i]);
    }
  }
}

static gboolean names_a_week_by_number(const HrData *data)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    int column = hr_sheet_find_column(sheet, "Weeks");

    for (int i = 0; column >= 0 && i < hr_data_count(data, sheet); i++)
      if (strpbrk(hr_data_row(data, sheet, i)->cells[column], "0123456789") != NULL)
        return TRUE;
  }
  return FALSE;
}

char *hr_data_fingerprint(const HrData *data)
{
  g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
  gboolean numbered = names_a_week_by_number(data);
  gboolean dated = numbered && *hr_data_setting(data, "weeks") == '\0';
  gboolean weekdays_matter = dated || hr_data_count(data, HR_SHEET_SLOTS) > 0;

  if (numbered)
    digest_text(digest, hr_data_setting(data, "weeks"));
  if (dated) {
    digest_text(digest, hr_data_setting(data, "first day"));
    digest_text(digest, hr_data_setting(data, "last day"));
  }
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    if (sheet == HR_SHEET_SETTINGS || (sheet == HR_SHEET_HOLIDAYS && !dated))
      continue;

    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_ptr_array_extend(rows, data->sheets[sheet], NULL, NULL);
    if (!hr_sheet_info(sheet)->ordered)
      g_ptr_array_sort(rows, compare_rows);
    for (guint i = 0; i < rows->len; i++)
      digest_row(digest, rows->pdata[i],
                 sheet == HR_SHEET_WEEK && !weekdays_matter ? HR_WEEK_WEEKDAY : -1);
  }
  return g_strdup(g_checksum_get_string(digest));
}

gboolean hr_data_shares_rows(const HrData *a, const HrData *b)
{
  for (int sheet = 0; a != b && sheet < HR_N_SHEETS; sheet++) {
    guint n = a->sheets[sheet]->len;

    if (n != b->sheets[sheet]->len ||
        (n > 0 &&
         memcmp(a->sheets[sheet]->pdata, b->sheets[sheet]->pdata, n * sizeof(gpointer)) != 0))
      return FALSE;
  }
  return TRUE;
}
