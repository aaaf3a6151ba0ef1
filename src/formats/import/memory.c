/* Mappings as JSON:
 *
 *   {"table": "rooms", "header": true,
 *    "columns": [{"name": "Raum", "field": "Room"}, ...], "answers": {"blanks": "above"}}
 * Without a header, each name is the shape of the column's cells. The columns are those after
 * shaping, and "from" has the headers before it. */
#include "formats/import/previewer.h"

#include <json-glib/json-glib.h>
#include <string.h>

#define MOST_BRACKETS (2 * HR_MAX_COLUMNS)
#define NAMING_COLUMNS 3

static const char *column_shape(const HrTable *table, int column)
{
  HrContent content = hr_column_content(table, column, 0);

  if (content == HR_CONTENT_CLOCK || content == HR_CONTENT_RANGE ||
      content == HR_CONTENT_DAY_AND_RANGE)
    return "time";
  if (content == HR_CONTENT_DAY || content == HR_CONTENT_NUMBER)
    return content == HR_CONTENT_DAY ? "day" : "number";
  return content == HR_CONTENT_CODE ? "code" : "text";
}

static const char *string_of(JsonNode *node, const char *key)
{
  JsonNode *member =
      JSON_NODE_HOLDS_OBJECT(node) ? json_object_get_member(json_node_get_object(node), key) : NULL;

  return member != NULL && json_node_get_value_type(member) == G_TYPE_STRING
             ? json_node_get_string(member)
             : "";
}

/* The parser recurses, so a text that could nest deeply is not given to it. */
static JsonNode *parse(const char *json)
{
  int brackets = 0;

  for (const char *p = json; *p != '\0'; p++)
    brackets += *p == '[' || *p == '{';

  g_autoptr(JsonNode) root = brackets <= MOST_BRACKETS ? json_from_string(json, NULL) : NULL;
  return root != NULL && JSON_NODE_HOLDS_OBJECT(root) ? g_steal_pointer(&root) : NULL;
}

/* Gives columns the fields that are saved under their headers, in whatever order they now come.
 * Returns how many, and whether the headers are exactly the saved ones. */
static int match_row(const HrTable *table, int row, JsonArray *saved, int kind, int *fields,
                     gboolean *same)
{
  guint n_saved = json_array_get_length(saved);
  g_autofree gboolean *taken = g_new0(gboolean, n_saved + 1);
  guint n_found = 0;
  int n_mapped = 0;

  *same = TRUE;
  for (int column = 0; column < table->n_columns; column++) {
    const char *name = row >= 0 ? hr_table_cell(table, row, column) : column_shape(table, column);
    guint i = row >= 0 ? 0 : (guint)column;

    while (row >= 0 && i < n_saved &&
           (taken[i] || !hr_name_equal(name, string_of(json_array_get_element(saved, i), "name"))))
      i++;
    fields[column] = -1;
    if (i >= n_saved) {
      *same &= *name == '\0';
      continue;
    }

    JsonNode *node = json_array_get_element(saved, i);
    *same &= hr_name_equal(name, string_of(node, "name"));
    fields[column] = hr_kind_find_field(kind, string_of(node, "field"));
    n_mapped += fields[column] >= 0;
    taken[i] = TRUE;
    n_found++;
  }
  *same &= n_found == n_saved;
  return n_mapped;
}

static void recall_answers(HrSource *source, JsonNode *answers)
{
  if (answers == NULL || !JSON_NODE_HOLDS_OBJECT(answers))
    return;

  g_autoptr(GList) keys = json_object_get_members(json_node_get_object(answers));
  for (const GList *key = keys; key != NULL; key = key->next)
    g_hash_table_insert(source->answers, g_strdup(key->data),
                        g_strdup(string_of(answers, key->data)));
}

/* Shapes say less than headers do, so they need a time among them or the same name of table. */
static gboolean may_be_bare(const HrMapping *mapping, JsonNode *root, int kind)
{
  return mapping->basis == HR_BASIS_CONTENTS &&
         (mapping->kind == kind || hr_name_equal(string_of(root, "source"), mapping->table->name));
}

/* Takes the mapping if it fits the table, or with force as far as it can. */
static gboolean recall(HrSource *source, JsonNode *root, gboolean force)
{
  HrMapping *mapping = source->mapping;
  const HrTable *table = mapping->table;
  JsonObject *object = root != NULL ? json_node_get_object(root) : NULL;
  JsonNode *columns = root != NULL ? json_object_get_member(object, "columns") : NULL;
  int kind = root != NULL ? hr_kind_find(string_of(root, "table")) : HR_KIND_SKIP;

  if (columns == NULL || !JSON_NODE_HOLDS_ARRAY(columns) || kind == HR_KIND_SKIP)
    return FALSE;

  JsonNode *header = json_object_get_member(object, "header");
  gboolean bare = header != NULL && json_node_get_value_type(header) == G_TYPE_BOOLEAN &&
                  !json_node_get_boolean(header);
  g_autofree int *fields = g_new(int, table->n_columns + 1);
  int most = 0;
  if (bare && !force && !may_be_bare(mapping, root, kind))
    return FALSE;
  for (int row = bare ? -1 : 0; row < (bare ? 0 : MIN(table->n_rows, HR_HEADER_ROWS)); row++) {
    gboolean same = FALSE;
    int n = match_row(table, row, json_node_get_array(columns), kind, fields, &same);

    if (n > most && (same || force)) {
      most = n;
      memcpy(mapping->fields, fields, table->n_columns * sizeof(int));
      *mapping = (HrMapping){mapping->table,      kind,         row, mapping->fields,
                             HR_BASIS_REMEMBERED, mapping->grid};
    }
  }
  if (most > 0)
    recall_answers(source, json_object_get_member(object, "answers"));
  return most > 0;
}

static gboolean knows_shaping(JsonNode *root)
{
  return root != NULL && json_object_has_member(json_node_get_object(root), "from");
}

void hr_source_recall(HrSource *source, gboolean shaped)
{
  const HrAssistantOptions *options = source->previewer->options;
  HrMapping *mapping = source->mapping;
  g_autoptr(JsonNode) forced =
      options->mapping != NULL && source->general ? parse(options->mapping) : NULL;

  if (options->mapping != NULL && source->general && knows_shaping(forced) == shaped &&
      !recall(source, forced, TRUE) && source->previewer->only_table)
    hr_table_note(mapping->table, source->previewer->preview->notes, HR_NOTE_ERROR,
                  _("The mapping is damaged, or was made for a table with other columns."));
  for (int i = 0; options->remembered != NULL && options->remembered[i] != NULL &&
                  mapping->basis != HR_BASIS_REMEMBERED;
       i++) {
    g_autoptr(JsonNode) root = parse(options->remembered[i]);

    if (knows_shaping(root) == shaped)
      recall(source, root, FALSE);
  }
}

void hr_source_recall_steps(HrSource *source)
{
  const HrAssistantOptions *options = source->previewer->options;
  const char *const *texts =
      options->mapping != NULL ? (const char *[]){options->mapping, NULL} : options->remembered;
  const HrMapping *mapping = source->mapping;
  GString *signature = g_string_new(NULL);

  for (int column = 0; column < hr_table_width(mapping->table, mapping->header); column++)
    g_string_append_printf(signature, "%s|",
                           hr_table_cell(mapping->table, mapping->header, column));
  g_free(source->signature);
  source->signature = g_string_free(signature, FALSE);
  for (int i = 0; texts != NULL && texts[i] != NULL && *source->signature != '\0'; i++) {
    g_autoptr(JsonNode) root = parse(texts[i]);

    if (root != NULL && hr_name_equal(string_of(root, "from"), source->signature))
      recall_answers(source, json_object_get_member(json_node_get_object(root), "answers"));
  }
}

static JsonArray *list_columns(const HrMapping *mapping)
{
  JsonArray *columns = json_array_new();

  for (int column = 0; column < mapping->table->n_columns; column++) {
    int field = mapping->fields[column];
    const char *name = mapping->header >= 0 ? hr_table_cell(mapping->table, mapping->header, column)
                                            : column_shape(mapping->table, column);

    if (*name == '\0' && field < 0)
      continue;

    JsonObject *object = json_object_new();
    json_object_set_string_member(object, "name", name);
    json_object_set_string_member(object, "field",
                                  field >= 0 ? hr_table_kind(mapping->kind).fields[field].name
                                             : HR_ANSWER_SKIP);
    json_array_add_object_element(columns, object);
  }
  return columns;
}

/* Worksheets are often all called Sheet1, and pasted cells have no name of their own. */
static char *name_mapping(const HrMapping *mapping)
{
  const HrTable *table = mapping->table;
  const char *headers[NAMING_COLUMNS + 1] = {NULL};

  if (!g_str_equal(table->name, table->origin))
    return g_strdup(table->delimited ? table->name : table->origin);
  for (int i = 0; i < MIN(NAMING_COLUMNS, hr_table_width(table, mapping->header)); i++)
    headers[i] = hr_table_cell(table, mapping->header, i);

  g_autofree char *list = g_strjoinv(", ", (char **)headers);
  return g_strdup_printf("%s [%s]", table->name, list);
}

HrRemembered *hr_source_remember(const HrSource *source)
{
  const HrMapping *mapping = source->mapping;
  g_autoptr(JsonObject) object = json_object_new();
  g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), object);
  g_autoptr(GList) keys = g_list_sort(g_hash_table_get_keys(source->answers), (GCompareFunc)strcmp);
  JsonObject *answers = json_object_new();
  HrRemembered *remembered = g_new(HrRemembered, 1);

  for (const GList *key = keys; key != NULL; key = key->next)
    json_object_set_string_member(answers, key->data,
                                  g_hash_table_lookup(source->answers, key->data));
  json_object_set_string_member(object, "table", hr_table_kind(mapping->kind).name);
  json_object_set_string_member(object, "source", mapping->table->name);
  json_object_set_string_member(object, "from", source->signature);
  json_object_set_boolean_member(object, "header", mapping->header >= 0);
  json_object_set_array_member(object, "columns", list_columns(mapping));
  json_object_set_object_member(object, "answers", answers);
  *remembered = (HrRemembered){name_mapping(mapping), json_to_string(root, TRUE)};
  return remembered;
}
