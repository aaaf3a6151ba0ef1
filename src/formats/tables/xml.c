#include "formats/tables/xml.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/tables/file.h"

#define MOST_ELEMENTS 2000000
#define LONGEST_DECLARATION 200

typedef struct {
  const char *path;
  HrDocument *document;
  HrElement *open[HR_MAX_NESTING];
  HrElement **link; /* where the next element goes */
  int depth;
  GString *text;
} Parser;

static int current_line(GMarkupParseContext *context)
{
  int line = 0;

  g_markup_parse_context_get_position(context, &line, NULL);
  return line;
}

static void on_start(GMarkupParseContext *context, const char *name, const char **keys,
                     const char **values, gpointer data, GError **error)
{
  Parser *parser = data;
  HrDocument *document = parser->document;
  int line = current_line(context);

  if (parser->depth == HR_MAX_NESTING || document->elements->len == MOST_ELEMENTS) {
    hr_file_fail(error, HR_ERROR_LIMIT, parser->path, line,
                 _("The file has too many elements, or nests them too deeply."));
    return;
  }
  if (parser->depth == 0 && document->root != NULL) {
    hr_file_fail(error, HR_ERROR_INPUT, parser->path, line,
                 _("The file goes on after its end, with “%s”."), name);
    return;
  }

  gsize n = g_strv_length((char **)keys);
  HrElement *element = g_malloc0(sizeof *element + (2 * n + 1) * sizeof(char *));
  const char **attributes = (const char **)(element + 1);
  for (gsize i = 0; i < n; i++) {
    attributes[2 * i] = g_string_chunk_insert_const(document->strings, keys[i]);
    attributes[2 * i + 1] = g_string_chunk_insert_const(document->strings, values[i]);
  }
  *element =
      (HrElement){g_string_chunk_insert_const(document->strings, name), "", line, attributes};
  g_ptr_array_add(document->elements, element);
  *parser->link = element;
  parser->link = &element->children;
  parser->open[parser->depth++] = element;
  g_string_truncate(parser->text, 0);
}

static void on_end(GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Parser *parser = data;
  HrElement *element = parser->open[--parser->depth];

  if (element->children == NULL)
    element->text = g_string_chunk_insert_const(parser->document->strings, parser->text->str);
  parser->link = &element->next;
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                    GError **error)
{
  const Parser *parser = data;

  g_string_append_len(parser->text, text, (gssize)length);
}

static void on_other(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                     GError **error)
{
  const Parser *parser = data;

  if (g_strstr_len(text, (gssize)length, "<!DOCTYPE") == text &&
      g_strstr_len(text, (gssize)length, "<!ENTITY") != NULL)
    hr_file_fail(error, HR_ERROR_INPUT, parser->path, current_line(context),
                 _("The file declares entities, which are not read."));
}

/* Programs write UTF-8, but an editor or a script may have saved the file since. */
static char *find_encoding(const GString *contents)
{
  static const char *const openings[][2] = {
      {"\xff\xfe", "UTF-16LE"}, {"<", "UTF-16LE"}, {"\xfe\xff", "UTF-16BE"}, {"\0<", "UTF-16BE"}};
  g_autoptr(GRegex) pattern =
      g_regex_new("^<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z0-9._-]+)", G_REGEX_RAW, 0, NULL);
  g_autofree char *start = g_strndup(contents->str, LONGEST_DECLARATION);
  g_autoptr(GMatchInfo) match = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(openings) && contents->len >= 2; i++)
    if (memcmp(contents->str, openings[i][0], 2) == 0)
      return g_strdup(openings[i][1]);
  /* Editors change the encoding and leave the declaration. */
  if (g_utf8_validate_len(contents->str, contents->len, NULL))
    return NULL;
  return g_regex_match(pattern, start, 0, &match) ? g_match_info_fetch(match, 1)
                                                  : g_strdup("UTF-8");
}

static GString *load_text(const char *path, GError **error)
{
  g_autoptr(GString) contents = hr_file_load(path, error);
  g_autofree char *encoding = contents != NULL ? find_encoding(contents) : NULL;

  if (encoding == NULL)
    return g_steal_pointer(&contents);

  gsize n_read = 0;
  gsize size = 0;
  g_autofree char *text =
      g_convert(contents->str, (gssize)contents->len, "UTF-8", encoding, &n_read, &size, NULL);
  if (text != NULL && g_utf8_validate_len(text, size, NULL))
    return g_string_append_len(g_string_truncate(g_steal_pointer(&contents), 0), text,
                               (gssize)size);

  int line = 1;
  for (gsize i = 0; i < n_read; i++)
    line += contents->str[i] == '\n';
  if (text != NULL)
    hr_file_fail(error, HR_ERROR_INPUT, path, 0, _("The file is damaged."));
  else
    hr_file_fail(error, HR_ERROR_INPUT, path, line,
                 _("The text is not in the encoding %s. Save the file as UTF-8."), encoding);
  return NULL;
}

HrDocument *hr_document_read(const char *path, GError **error)
{
  static const GMarkupParser handlers = {on_start, on_end, on_text, on_other};
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  g_autoptr(GString) contents = load_text(path, error);

  if (contents == NULL)
    return NULL;

  g_autoptr(HrDocument) document = g_new(HrDocument, 1);
  *document = (HrDocument){NULL, g_ptr_array_new_with_free_func(g_free), g_string_chunk_new(4096)};

  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GError) failure = NULL;
  Parser parser = {path, document, .link = &document->root, .text = text};
  g_autoptr(GMarkupParseContext) context =
      g_markup_parse_context_new(&handlers, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);
  gsize skip = g_str_has_prefix(contents->str, byte_order_mark) ? strlen(byte_order_mark) : 0;

  if (g_markup_parse_context_parse(context, contents->str + skip, (gssize)(contents->len - skip),
                                   &failure) &&
      g_markup_parse_context_end_parse(context, &failure) && document->root != NULL)
    return g_steal_pointer(&document);
  if (contents->len == skip)
    hr_file_fail(error, HR_ERROR_INPUT, path, 0, _("The file is empty."));
  else if (failure != NULL && failure->domain == HR_ERROR)
    g_propagate_error(error, g_steal_pointer(&failure));
  else
    hr_file_fail(error, HR_ERROR_INPUT, path, current_line(context), _("The file is damaged."));
  return NULL;
}

void hr_document_free(HrDocument *document)
{
  g_ptr_array_unref(document->elements);
  g_string_chunk_free(document->strings);
  g_free(document);
}

const HrElement *hr_element_seek(const HrElement *element, const char *name)
{
  while (element != NULL && name != NULL && !g_str_equal(element->name, name))
    element = element->next;
  return element;
}

const HrElement *hr_element_child(const HrElement *parent, const char *name)
{
  return parent != NULL ? hr_element_seek(parent->children, name) : NULL;
}

const char *hr_element_text(const HrElement *parent, const char *name)
{
  const HrElement *child = hr_element_child(parent, name);

  return child != NULL ? child->text : "";
}

const char *hr_element_attribute(const HrElement *element, const char *name)
{
  for (const char *const *pair = element->attributes; *pair != NULL; pair += 2)
    if (g_str_equal(pair[0], name))
      return pair[1];
  return "";
}
