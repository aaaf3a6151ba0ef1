/* The zip archive of XML parts that an .xlsx or an .ods is. Parts are streamed, within the limits
 * on unpacked size and nesting. One with a document type is refused, so no entity is ever expanded
 * and nothing is fetched. Failures are left in the builder. */
#pragma once

#include "formats/tables/builder.h"

#include <libxml/xmlreader.h>

typedef struct {
  HrTableBuilder *builder;
  const char *bytes;
  gsize size;
  gint64 unpacked;
} HrPackage;

/* Names are without their namespace. Any of these may be NULL. */
typedef struct {
  void (*start)(gpointer data, const char *name, xmlTextReader *element);
  void (*end)(gpointer data, const char *name);
  void (*text)(gpointer data, const char *text);
} HrXmlHandlers;

/* Returns whether the package has that part. */
gboolean hr_package_walk(HrPackage *package, const char *part, const HrXmlHandlers *handlers,
                         gpointer data);

/* A copy of an attribute in any namespace, or of "". */
char *hr_xml_attribute(xmlTextReader *element, const char *name);
gboolean hr_xml_attribute_is(xmlTextReader *element, const char *name, const char *value);
int hr_xml_count(xmlTextReader *element, const char *name, int fallback); /* never negative */

/* Each returns whether the package is of its kind. */
gboolean hr_read_xlsx(HrPackage *package);
gboolean hr_read_ods(HrPackage *package);
