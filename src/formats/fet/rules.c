/* The rules and objectives sheets. A hundred teachers' equal constraints become one row. */
#include "formats/fet/reader.h"

#include "base/text.h"

#include <math.h>

typedef struct {
  HrRow *row; /* without For and Objective */
  GString *scope;
  gboolean of_teachers;
} Pending;

static void pending_free(gpointer data)
{
  Pending *pending = data;

  hr_row_unref(pending->row);
  g_string_free(pending->scope, TRUE);
  g_free(pending);
}

void hr_fet_rules_begin(HrFetReader *reader)
{
  reader->rules = g_ptr_array_new_with_free_func(pending_free);
  reader->joinable = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static char *join_key(const HrRow *row, gboolean of_teachers)
{
  GString *key = g_string_new(of_teachers ? "teachers" : "students");

  for (int i = 0; i < HR_MAX_SHEET_COLUMNS; i++)
    g_string_append_printf(key, "\n%s", row->cells[i]);
  return g_string_free(key, FALSE);
}

/* A percentage is how often FET refuses to give in, so each further nine is a step of the same
 * size: 90 is 1, 99 is 2 and 99.9 is 3. */
static char *weight_of(double percentage)
{
  return hr_decimal_format(MAX(1, lround(1000 * log10(HR_FET_MUST / (HR_FET_MUST - percentage)))));
}

void hr_fet_add_rule(HrFetReader *reader, const HrFetRule *rule)
{
  gboolean must = rule->weight >= HR_FET_MUST;
  g_autofree char *weight = must ? NULL : weight_of(rule->weight);
  HrFetRule plain = *rule;

  if (rule->weight <= 0 || *rule->cells[HR_RULES_FOR] == '\0')
    return;
  plain.cells[HR_RULES_FOR] = NULL;
  plain.cells[HR_RULES_STRENGTH] = must ? "must" : "count";
  plain.cells[HR_RULES_WEIGHT] = weight;

  g_autoptr(HrRow) row = hr_row_new(HR_SHEET_RULES, plain.cells);
  g_autofree char *key = rule->joinable ? join_key(row, rule->of_teachers) : NULL;
  Pending *pending = key != NULL ? g_hash_table_lookup(reader->joinable, key) : NULL;
  if (pending != NULL) {
    g_string_append_printf(pending->scope, "; %s", rule->cells[HR_RULES_FOR]);
    return;
  }
  pending = g_new(Pending, 1);
  *pending =
      (Pending){g_steal_pointer(&row), g_string_new(rule->cells[HR_RULES_FOR]), rule->of_teachers};
  g_ptr_array_add(reader->rules, pending);
  if (key != NULL)
    g_hash_table_insert(reader->joinable, g_steal_pointer(&key), pending);
}

static gboolean is_counted(const Pending *pending)
{
  return *pending->row->cells[HR_RULES_WEIGHT] != '\0';
}

/* A side without wishes is given one, so that there is always something to trade. */
static const char *add_objective(HrFetReader *reader, gboolean of_teachers)
{
  const char *name = of_teachers ? _("Unmet wishes of teachers") : _("Unmet wishes of students");
  gboolean has_wishes = FALSE;

  for (guint i = 0; i < reader->rules->len; i++) {
    const Pending *pending = reader->rules->pdata[i];

    has_wishes |= is_counted(pending) && pending->of_teachers == of_teachers;
  }
  if (!has_wishes) {
    name = of_teachers ? _("Gaps of teachers") : _("Gaps of students");
    HR_DATA_ADD(reader->data, HR_SHEET_RULES, "free periods between classes",
                of_teachers ? "teachers" : "groups", [HR_RULES_STRENGTH] = "count",
                [HR_RULES_WEIGHT] = "1", [HR_RULES_OBJECTIVE] = name);
  }
  HR_DATA_ADD(reader->data, HR_SHEET_OBJECTIVES, name, "least");
  return name;
}

/* The same name may have come from several constraints. */
static char *list_once(const char *cell)
{
  g_auto(GStrv) items = hr_list_split(cell);
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  GString *list = g_string_new(NULL);

  for (int i = 0; items[i] != NULL; i++)
    if (g_hash_table_add(seen, items[i]))
      hr_list_cell_add(list, HR_NAMES_NOTHING, items[i]);
  return g_string_free(list, FALSE);
}

void hr_fet_rules_finish(HrFetReader *reader)
{
  const char *students = add_objective(reader, FALSE);
  const char *teachers = add_objective(reader, TRUE);

  for (guint i = 0; i < reader->rules->len; i++) {
    const Pending *pending = reader->rules->pdata[i];
    g_autofree char *scope = list_once(pending->scope->str);
    g_autoptr(HrRow) row = hr_row_with(pending->row, HR_RULES_FOR, scope);

    hr_data_append(reader->data, hr_row_with(row, HR_RULES_OBJECTIVE,
                                             !is_counted(pending)   ? ""
                                             : pending->of_teachers ? teachers
                                                                    : students));
  }
}
