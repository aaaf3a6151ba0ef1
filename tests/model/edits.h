/* Edits of rows that are named as hr_row_name() names them. */
#pragma once

#include "fixture.h"

static inline const HrRow *find_row(const HrData *data, HrSheet sheet, const char *name)
{
  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    g_autofree char *own = hr_row_name(hr_data_row(data, sheet, i));

    if (strcmp(own, name) == 0)
      return hr_data_row(data, sheet, i);
  }
  g_error("no row “%s”", name);
}

static inline void change(HrData *data, HrSheet sheet, const char *name, int column,
                          const char *text)
{
  hr_data_put(data, hr_row_with(find_row(data, sheet, name), column, text));
}

static inline const char *cell(const HrData *data, HrSheet sheet, int index, int column)
{
  return hr_data_row(data, sheet, index)->cells[column];
}

static inline char *remove_row(HrData *data, HrSheet sheet, const char *name)
{
  gint64 id = find_row(data, sheet, name)->id;
  g_auto(GStrv) sentences = hr_data_delete(data, sheet, &id, 1);

  return g_strjoinv("\n", sentences);
}

/* Each row alone, and all of a sheet one after the other. */
static inline void assert_survives_deleting(const HrData *whole)
{
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_autoptr(HrData) dwindling = hr_data_copy(whole);

    for (int i = 0; i < hr_data_count(whole, sheet); i++) {
      g_autoptr(HrData) data = hr_data_copy(whole);

      g_strfreev(hr_data_delete(data, sheet, &hr_data_row(whole, sheet, i)->id, 1));
      g_strfreev(hr_data_delete(dwindling, sheet, &hr_data_row(whole, sheet, i)->id, 1));
      g_assert_cmpint(hr_data_count(data, sheet), ==, hr_data_count(whole, sheet) - 1);
      hr_term_unref(resolve(data));
      hr_term_unref(resolve(dwindling));
    }
  }
}
