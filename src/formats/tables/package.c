#include "formats/tables/package.h"

#include "base/i18n.h"
#include "model/bounds.h"

#include <archive.h>
#include <archive_entry.h>

#define MOST_PARTS (5 * HR_MAX_TABLES)
#define MOST_ATTRIBUTES 512

typedef struct {
  HrPackage *package;
  struct archive *archive;
  int n_equals; /* since the last `<` */
  int n_quotes;
} Stream;

static gboolean too_complex(HrTableBuilder *builder)
{
  return hr_table_builder_fail(builder, HR_ERROR_LIMIT,
                               _("The file has too many elements, or nests them too deeply."));
}

static int read_stream(void *context, char *buffer, int size)
{
  Stream *stream = context;
  HrPackage *package = stream->package;
  la_ssize_t got = archive_read_data(stream->archive, buffer, size);

  if (got < 0)
    hr_table_builder_damaged(package->builder);
  else if ((package->unpacked += got) > HR_MAX_UNPACKED_BYTES)
    hr_table_builder_too_large(package->builder, HR_MAX_UNPACKED_BYTES);
  /* libxml2 takes quadratic time over the attributes of one element. */
  for (la_ssize_t i = 0; i < got; i++) {
    if (buffer[i] == '<')
      stream->n_equals = stream->n_quotes = 0;
    stream->n_quotes += buffer[i] == '"' || buffer[i] == '\'';
    if (buffer[i] == '=' && ++stream->n_equals > MOST_ATTRIBUTES &&
        stream->n_quotes > 2 * MOST_ATTRIBUTES)
      too_complex(package->builder);
  }
  /* An early end, since libxml2 prints the failure of a read. */
  return package->builder->error == NULL ? (int)got : 0;
}

static void keep_quiet(void *data, const char *message, xmlParserSeverities severity,
                       xmlTextReaderLocatorPtr locator)
{
}

static void visit(HrTableBuilder *builder, xmlTextReader *reader, const HrXmlHandlers *handlers,
                  gpointer data)
{
  int type = xmlTextReaderNodeType(reader);
  gboolean starts = type == XML_READER_TYPE_ELEMENT;

  if (type == XML_READER_TYPE_DOCUMENT_TYPE || type == XML_READER_TYPE_ENTITY_REFERENCE) {
    hr_table_builder_damaged(builder);
  } else if (xmlTextReaderDepth(reader) > HR_MAX_NESTING) {
    too_complex(builder);
  } else if (starts || type == XML_READER_TYPE_END_ELEMENT) {
    const char *name = (const char *)xmlTextReaderConstLocalName(reader);
    gboolean ends = !starts || xmlTextReaderIsEmptyElement(reader);

    if (starts && name != NULL && handlers->start != NULL)
      handlers->start(data, name, reader);
    if (ends && name != NULL && handlers->end != NULL && builder->error == NULL)
      handlers->end(data, name);
  } else if (type != XML_READER_TYPE_COMMENT && type != XML_READER_TYPE_PROCESSING_INSTRUCTION &&
             handlers->text != NULL && xmlTextReaderConstValue(reader) != NULL) {
    handlers->text(data, (const char *)xmlTextReaderConstValue(reader));
  }
}

static void parse(Stream *stream, const HrXmlHandlers *handlers, gpointer data)
{
  HrTableBuilder *builder = stream->package->builder;
  xmlTextReader *reader = xmlReaderForIO(read_stream, NULL, stream, NULL, NULL,
                                         XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                             XML_PARSE_IGNORE_ENC);
  int status = -1;

  if (reader != NULL) {
    xmlTextReaderSetErrorHandler(reader, keep_quiet, NULL);
    while (builder->error == NULL && (status = xmlTextReaderRead(reader)) == 1)
      visit(builder, reader, handlers, data);
    xmlFreeTextReader(reader);
  }
  if (status != 0)
    hr_table_builder_damaged(builder);
}

static gboolean seek_part(Stream *stream, const char *part)
{
  HrPackage *package = stream->package;
  struct archive_entry *entry = NULL;

  archive_read_support_format_zip_seekable(stream->archive);
  if (archive_read_open_memory(stream->archive, package->bytes, package->size) != ARCHIVE_OK)
    return hr_table_builder_damaged(package->builder);
  for (int n = 0; n < MOST_PARTS; n++) {
    int status = archive_read_next_header(stream->archive, &entry);

    if (status < ARCHIVE_WARN || status == ARCHIVE_EOF)
      return status == ARCHIVE_EOF ? FALSE : hr_table_builder_damaged(package->builder);

    const char *name = archive_entry_pathname(entry);
    if (name == NULL || g_ascii_strcasecmp(name + (*name == '/'), part) != 0)
      continue;
    return archive_entry_size(entry) <= HR_MAX_UNPACKED_BYTES - package->unpacked ||
           hr_table_builder_too_large(package->builder, HR_MAX_UNPACKED_BYTES);
  }
  return too_complex(package->builder);
}

gboolean hr_package_walk(HrPackage *package, const char *part, const HrXmlHandlers *handlers,
                         gpointer data)
{
  Stream stream = {package, archive_read_new()};
  gboolean found = package->builder->error == NULL && seek_part(&stream, part);

  if (found)
    parse(&stream, handlers, data);
  archive_read_free(stream.archive);
  return found;
}

char *hr_xml_attribute(xmlTextReader *element, const char *name)
{
  const xmlNode *node = xmlTextReaderCurrentNode(element);

  for (const xmlAttr *attribute = node->properties; attribute != NULL; attribute = attribute->next)
    if (g_str_equal((const char *)attribute->name, name) && attribute->children != NULL &&
        attribute->children->type == XML_TEXT_NODE)
      return g_strdup((const char *)attribute->children->content);
  return g_strdup("");
}

gboolean hr_xml_attribute_is(xmlTextReader *element, const char *name, const char *value)
{
  g_autofree char *text = hr_xml_attribute(element, name);
  return g_str_equal(text, value);
}

int hr_xml_count(xmlTextReader *element, const char *name, int fallback)
{
  g_autofree char *text = hr_xml_attribute(element, name);
  guint64 count = g_ascii_strtoull(text, NULL, 10);

  return g_ascii_isdigit(*text) ? (int)MIN(count, G_MAXINT) : fallback;
}

void hr_read_zipped(HrTableBuilder *builder, const char *bytes, gsize size)
{
  static GMutex mutex;
  HrPackage package = {builder, bytes, size};

  g_mutex_lock(&mutex);
  xmlInitParser();
  g_mutex_unlock(&mutex);
  if (!hr_read_xlsx(&package) && !hr_read_ods(&package))
    hr_table_builder_fail(
        builder, HR_ERROR_INPUT,
        _("This is neither a spreadsheet nor text in a known encoding. Save it as .xlsx."));
}
