/* hr_list_renamings() of adjust/replan.h. */
#include "adjust/replan.h"
#include "base/i18n.h"
#include "base/text.h"

/* A row keeps its id through a renaming, and each of these sheets has the name first. */
static void add_renamed(GStrvBuilder *sentences, const HrData *before, const HrData *after,
                        HrSheet sheet)
{
  g_autoptr(GHashTable) names = g_hash_table_new(g_int64_hash, g_int64_equal);

  for (int i = 0; i < hr_data_count(before, sheet); i++) {
    const HrRow *row = hr_data_row(before, sheet, i);

    g_hash_table_insert(names, (gpointer)&row->id, (gpointer)row->cells[0]);
  }
  for (int i = 0; i < hr_data_count(after, sheet); i++) {
    const HrRow *row = hr_data_row(after, sheet, i);
    const char *old = g_hash_table_lookup(names, &row->id);
    g_autofree char *sentence = old != NULL && !hr_name_equal(old, row->cells[0])
                                    ? g_strdup_printf(_("%s is now called %s."), old, row->cells[0])
                                    : NULL;

    if (sentence != NULL)
      g_strv_builder_add(sentences, sentence);
  }
}

GStrv hr_list_renamings(const HrTerm *before, const HrTerm *after)
{
  static const HrSheet sheets[] = {HR_SHEET_COURSES, HR_SHEET_ROOMS, HR_SHEET_TEACHERS,
                                   HR_SHEET_SECTIONS};
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();

  for (gsize i = 0; i < G_N_ELEMENTS(sheets) && !before->plain && !after->plain; i++)
    add_renamed(sentences, before->data, after->data, sheets[i]);
  return g_strv_builder_end(sentences);
}
