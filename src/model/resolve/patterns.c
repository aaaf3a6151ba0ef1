/* The patterns sheet, by kind and credits. */
#include "model/resolve/classes.h"

#include "base/text.h"

char *hr_pattern_key(const char *kind, gint64 credits)
{
  g_autofree char *key = hr_name_key(kind);
  return g_strdup_printf("%" G_GINT64_FORMAT " %s", credits, key);
}

GHashTable *hr_class_maker_patterns(HrClassMaker *maker)
{
  HrResolver *resolver = maker->resolver;
  GHashTable *patterns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_PATTERNS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_PATTERNS, i);
    const char *kind = row->cells[HR_PATTERNS_KIND];

    hr_resolver_coin(resolver, HR_DIRECTORY_KINDS, kind);
    hr_class_maker_length(maker, row, HR_PATTERNS_PERIODS);
    for (int column = HR_PATTERNS_MEETINGS; column <= HR_PATTERNS_PERIODS; column++)
      if (!hr_class_maker_slots(maker, &(HrClass){0}, row, column) && *row->cells[column] == '\0')
        hr_resolver_error(resolver, row, column, _("“%s” must be filled in."),
                          _(hr_sheet_info(row->sheet)->columns[column].name));
    if (hr_row_value(row, HR_PATTERNS_MEETINGS, 0) > HR_MAX_PERIODS)
      hr_resolver_error(resolver, row, HR_PATTERNS_MEETINGS, _("“%s” is more than %d."),
                        row->cells[HR_PATTERNS_MEETINGS], HR_MAX_PERIODS);
    g_hash_table_insert(patterns,
                        hr_pattern_key(kind, hr_row_value(row, HR_PATTERNS_CREDITS, HR_NONE)),
                        (gpointer)row);
  }
  return patterns;
}
