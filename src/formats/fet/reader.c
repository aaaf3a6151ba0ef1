#include "formats/fet/reader.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/fet/fet.h"
#include "formats/tables/file.h"

#define MOST_WORK 2000000000
#define WORK_OF_A_NAME 200

void hr_fet_fail(HrFetReader *reader, const HrElement *where, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (reader->error == NULL)
    hr_file_fail(&reader->error, HR_ERROR_INPUT, reader->path, where->line, "%s", cause);
}

gboolean hr_fet_afford(HrFetReader *reader, gint64 comparisons, gint64 names_kept)
{
  reader->work += comparisons + names_kept * WORK_OF_A_NAME;
  if (reader->work > MOST_WORK && reader->error == NULL)
    hr_file_fail(&reader->error, HR_ERROR_LIMIT, reader->path, 0,
                 _("The file’s constraints cover too many activities and rooms."));
  return reader->error == NULL;
}

static const HrElement *require(HrFetReader *reader, const HrElement *parent, const char *name)
{
  const HrElement *child = hr_element_child(parent, name);

  if (child == NULL)
    hr_fet_fail(reader, parent, _("“%s” lacks “%s”."), parent->name, name);
  return child;
}

int hr_fet_number(HrFetReader *reader, const HrElement *parent, const char *name, int least,
                  int most)
{
  const HrElement *child = require(reader, parent, name);
  g_autofree char *text = g_strstrip(g_strdup(child != NULL ? child->text : ""));
  gint64 number = least;

  if (child != NULL && !g_ascii_string_to_signed(text, 10, least, most, &number, NULL))
    hr_fet_fail(reader, child, _("“%s” is not a whole number from %d to %d."), text, least, most);
  return (int)number;
}

gboolean hr_fet_flag(HrFetReader *reader, const HrElement *parent, const char *name,
                     gboolean fallback)
{
  static const char *const words[] = {"false", "true", "no", "yes", "0", "1"};
  g_autofree char *text = g_strstrip(g_strdup(hr_element_text(parent, name)));

  for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
    if (g_ascii_strcasecmp(text, words[i]) == 0)
      return i % 2 == 1;
  if (*text != '\0')
    hr_fet_fail(reader, hr_element_child(parent, name), _("“%s” is not one of these: %s."), text,
                "true, false");
  return fallback;
}

HrFetItem *hr_fet_find(HrFetReader *reader, HrFetSort sort, const HrElement *element)
{
  HrFetItem *found = g_hash_table_lookup(reader->by_name[sort], element->text);

  if (found == NULL)
    hr_fet_fail(reader, element, _("“%s” names “%s”, which the file does not define."),
                element->name, element->text);
  return found;
}

HrFetItem *hr_fet_find_child(HrFetReader *reader, HrFetSort sort, const HrElement *parent,
                             const char *name)
{
  const HrElement *child = require(reader, parent, name);

  return child != NULL ? hr_fet_find(reader, sort, child) : NULL;
}

HrFetActivity *hr_fet_find_activity(HrFetReader *reader, const HrElement *element)
{
  g_autofree char *id = g_strstrip(g_strdup(element->text));

  return g_hash_table_lookup(reader->by_id, id);
}

HrFetItem *hr_fet_define(HrFetReader *reader, HrFetSort sort, const char *name,
                         const char *long_name)
{
  HrFetItem *item = g_hash_table_lookup(reader->by_name[sort], name);

  if (item != NULL)
    return item;

  g_autofree char *long_key = hr_name_key(long_name);
  gboolean by_long_name =
      *long_key != '\0' && !g_hash_table_contains(reader->taken[sort], long_key);
  g_autofree char *tidy = hr_text_tidy(by_long_name ? long_name : name, FALSE);
  item = g_new0(HrFetItem, 1);
  item->index = (int)reader->items[sort]->len;
  item->name = g_strdup(*tidy != '\0' ? tidy : "?");
  for (int n = item->index + 1; !g_hash_table_add(reader->taken[sort], hr_name_key(item->name));
       n++) {
    g_free(item->name);
    item->name = g_strstrip(g_strdup_printf("%s (%d)", tidy, n));
  }
  if (sort != HR_FET_HOUR)
    hr_fet_keep_name(reader->data, sort, item->name, name);
  g_ptr_array_add(reader->items[sort], item);
  g_hash_table_insert(reader->by_name[sort], (gpointer)name, item);
  return item;
}

HrFetItem *hr_fet_define_element(HrFetReader *reader, HrFetSort sort, const HrElement *element)
{
  return hr_fet_define(reader, sort, hr_element_text(element, "Name"),
                       hr_element_text(element, "Long_Name"));
}

static void item_free(gpointer data)
{
  HrFetItem *item = data;

  g_clear_pointer(&item->atoms, g_hash_table_unref);
  g_free(item->title);
  g_free(item->name);
  g_free(item);
}

static void activity_free(gpointer data)
{
  HrFetActivity *activity = data;
  GPtrArray *lists[] = {activity->teachers,  activity->students, activity->tags,
                        activity->required,  activity->wished,   activity->home,
                        activity->real_rooms};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    g_clear_pointer(&lists[i], g_ptr_array_unref);
  g_free(activity);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(a, b);
}

static void reader_init(HrFetReader *reader)
{
  for (int sort = 0; sort < HR_FET_N_SORTS; sort++) {
    reader->items[sort] = g_ptr_array_new_with_free_func(item_free);
    reader->by_name[sort] = g_hash_table_new(g_str_hash, g_str_equal);
    reader->taken[sort] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  }
  g_hash_table_add(reader->taken[HR_FET_ROOM], g_strdup(HR_NO_ROOM));
  reader->activities = g_ptr_array_new_with_free_func(activity_free);
  reader->by_id = g_hash_table_new(g_str_hash, g_str_equal);
  reader->unsupported = g_tree_new(compare_names);
  reader->with_virtual_room = g_tree_new(compare_names);
  hr_fet_rules_begin(reader);
}

static void reader_clear(HrFetReader *reader)
{
  for (int sort = 0; sort < HR_FET_N_SORTS; sort++) {
    g_ptr_array_unref(reader->items[sort]);
    g_hash_table_unref(reader->by_name[sort]);
    g_hash_table_unref(reader->taken[sort]);
  }
  g_ptr_array_unref(reader->activities);
  g_hash_table_unref(reader->by_id);
  g_ptr_array_unref(reader->rules);
  g_hash_table_unref(reader->joinable);
  g_tree_unref(reader->unsupported);
  g_tree_unref(reader->with_virtual_room);
  hr_uniform_week_clear(&reader->week);
}

/* Before version 6 each mode was a program of its own, with a suffix on its version. */
static gboolean check_mode(const HrDocument *document, const char *path, GError **error)
{
  g_autofree char *named = g_strstrip(g_strdup(hr_element_text(document->root, "Mode")));
  const char *mode = named;
  const char *version = hr_element_attribute(document->root, "version");
  const char *suffix = strchr(version, '-');

  if (g_ascii_strcasecmp(document->root->name, "fet") != 0)
    return hr_file_fail(error, HR_ERROR_INPUT, path, 0, _("This is not a FET file."));
  if (*mode == '\0' && suffix != NULL && !g_str_has_prefix(suffix, "-snapshot"))
    mode = version;
  if (*mode == '\0' || g_str_equal(mode, "Official"))
    return TRUE;
  return hr_file_fail(
      error, HR_ERROR_UNSUPPORTED, path, 0,
      _("This file is for FET’s mode “%s”. Only files of the official mode can be imported."),
      mode);
}

HrData *hr_fet_read(const char *path, GPtrArray *notes, GError **error)
{
  static void (*const stages[])(HrFetReader *) = {hr_fet_read_week,       hr_fet_read_lists,
                                                  hr_fet_read_activities, hr_fet_read_constraints,
                                                  hr_fet_add_classes,     hr_fet_rules_finish};
  g_autoptr(HrDocument) document = hr_document_read(path, error);

  if (document == NULL || !check_mode(document, path, error))
    return NULL;

  g_autoptr(HrData) data = hr_data_new();
  HrFetReader reader = {path, document->root, data, notes};
  reader_init(&reader);
  hr_fet_keep_institution(data, hr_element_text(document->root, "Institution_Name"));
  for (gsize i = 0; i < G_N_ELEMENTS(stages) && reader.error == NULL; i++)
    stages[i](&reader);
  reader_clear(&reader);
  if (reader.error == NULL)
    return g_steal_pointer(&data);
  g_propagate_error(error, reader.error);
  return NULL;
}
