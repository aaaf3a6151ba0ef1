/* Telling whose a form is, and remembering who has answered. */
#include "formats/forms/form.h"

#include "base/i18n.h"
#include "base/text.h"

#define DIGEST_LENGTH 10

static char *digest(const char *text)
{
  char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);

  sum[DIGEST_LENGTH] = '\0';
  return sum;
}

char *hr_form_token(const char *identity, const HrRow *teacher)
{
  g_autofree char *text = g_strdup_printf("%s\n%" G_GINT64_FORMAT, identity, teacher->id);

  return digest(text);
}

char *hr_form_name_digest(const char *name)
{
  g_autofree char *key = hr_name_key(name);

  return digest(key);
}

const char *hr_form_level_name(HrLevel level)
{
  return hr_sheet_info(HR_SHEET_PREFERENCES)->columns[HR_PREFERENCES_LEVEL].choices[level];
}

char *hr_stamp_write(const char *identity, const HrRow *teacher)
{
  g_autofree char *token = hr_form_token(identity, teacher);
  g_autofree char *name = hr_form_name_digest(teacher->cells[HR_TEACHERS_TEACHER]);

  return g_strdup_printf(
      "Horarium form %s-%s (%s / %s / %s)", token, name, _(hr_form_level_name(HR_LEVEL_PREFERRED)),
      _(hr_form_level_name(HR_LEVEL_AVOID)), _(hr_form_level_name(HR_LEVEL_UNAVAILABLE)));
}

static gboolean read_stamp(const char *text, HrStamp *stamp)
{
  if (!g_str_has_prefix(text, "Horarium form "))
    return FALSE;

  g_autoptr(GRegex) pattern =
      g_regex_new("^Horarium form ([0-9a-f]+)-([0-9a-f]+) \\((.+) / (.+) / (.+)\\)$", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_regex_match(pattern, text, 0, &match))
    return FALSE;
  stamp->token = g_match_info_fetch(match, 1);
  stamp->name_digest = g_match_info_fetch(match, 2);
  for (int level = 0; level < HR_N_LEVELS; level++)
    stamp->words[level] = g_match_info_fetch(match, 3 + level);
  return TRUE;
}

gboolean hr_stamp_find(const HrTable *table, HrStamp *stamp)
{
  for (stamp->row = 0; stamp->row < table->n_rows; stamp->row++)
    for (stamp->column = 0; stamp->column < hr_table_width(table, stamp->row); stamp->column++)
      if (read_stamp(hr_table_cell(table, stamp->row, stamp->column), stamp))
        return TRUE;
  return FALSE;
}

void hr_stamp_clear(HrStamp *stamp)
{
  g_clear_pointer(&stamp->token, g_free);
  g_clear_pointer(&stamp->name_digest, g_free);
  for (int level = 0; level < HR_N_LEVELS; level++)
    g_clear_pointer(&stamp->words[level], g_free);
}

/* The setting holds tokens and not names, so that it means nothing in a copy of the term. */
gboolean hr_form_is_returned(const HrData *data, const char *identity, const HrRow *teacher)
{
  g_autofree char *token = hr_form_token(identity, teacher);

  return strstr(hr_data_setting(data, HR_FORMS_SETTING), token) != NULL;
}

void hr_form_add_returned(HrData *data, const char *identity, GHashTable *teachers)
{
  g_autoptr(GString) tokens = g_string_new(NULL);

  for (int i = 0; i < hr_data_count(data, HR_SHEET_TEACHERS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_TEACHERS, i);
    g_autofree char *token = hr_form_token(identity, row);

    if (g_hash_table_contains(teachers, row) || hr_form_is_returned(data, identity, row))
      g_string_append_printf(tokens, "%s%s", tokens->len > 0 ? " " : "", token);
  }
  hr_data_set_setting(data, HR_FORMS_SETTING, tokens->str);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
  return hr_name_compare(*(const char *const *)a, *(const char *const *)b);
}

GStrv hr_forms_list_awaited(const HrData *data, const char *identity)
{
  GPtrArray *names = g_ptr_array_new();

  for (int i = 0; i < hr_data_count(data, HR_SHEET_TEACHERS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_TEACHERS, i);

    if (!hr_form_is_returned(data, identity, row))
      g_ptr_array_add(names, g_strdup(row->cells[HR_TEACHERS_TEACHER]));
  }
  g_ptr_array_sort(names, compare_names);
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}
