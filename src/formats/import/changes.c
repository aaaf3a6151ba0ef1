/* hr_row_changes() of formats/import/assistant.h. */
#include "formats/import/assistant.h"

static void change_free(gpointer block)
{
  HrRowChange *change = block;

  g_clear_pointer(&change->before, hr_row_unref);
  g_clear_pointer(&change->after, hr_row_unref);
  g_free(change);
}

static void add_change(GPtrArray *changes, HrRowChangeKind kind, HrSheet sheet, const HrRow *before,
                       const HrRow *after)
{
  HrRowChange *change = g_new(HrRowChange, 1);

  *change = (HrRowChange){kind, sheet, before != NULL ? hr_row_ref(before) : NULL,
                          after != NULL ? hr_row_ref(after) : NULL};
  g_ptr_array_add(changes, change);
}

GPtrArray *hr_row_changes(const HrData *before, const HrData *after)
{
  GPtrArray *changes = g_ptr_array_new_with_free_func(change_free);

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    g_autoptr(GHashTable) gone = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (int i = 0; i < hr_data_count(before, sheet); i++) {
      HrRow *row = (HrRow *)hr_data_row(before, sheet, i);

      g_hash_table_insert(gone, &row->id, row);
    }
    for (int i = 0; i < hr_data_count(after, sheet); i++) {
      const HrRow *row = hr_data_row(after, sheet, i);
      const HrRow *old = g_hash_table_lookup(gone, &row->id);

      g_hash_table_remove(gone, &row->id);
      if (old == NULL || !hr_row_equal(old, row))
        add_change(changes, old == NULL ? HR_ROW_ADDED : HR_ROW_CHANGED, sheet, old, row);
    }
    for (int i = 0; i < hr_data_count(before, sheet); i++)
      if (g_hash_table_contains(gone, &hr_data_row(before, sheet, i)->id))
        add_change(changes, HR_ROW_REMOVED, sheet, hr_data_row(before, sheet, i), NULL);
  }
  return changes;
}
