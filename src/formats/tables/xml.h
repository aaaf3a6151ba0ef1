/* An XML file as a tree of elements. GMarkup reads it, which knows neither entity declarations nor
 * the network, so a file can make it open nothing else. */
#pragma once

#include <glib.h>

typedef struct _HrElement HrElement;
struct _HrElement {
  const char *name;
  const char *text; /* as written; "" if it has children */
  int line;
  const char *const *attributes; /* names and values in turn, ending with NULL */
  HrElement *children;           /* the first */
  HrElement *next;
};

/* It owns its elements and their strings. */
typedef struct {
  HrElement *root;
  GPtrArray *elements;
  GStringChunk *strings;
} HrDocument;

HrDocument *hr_document_read(const char *path, GError **error);
void hr_document_free(HrDocument *document);

/* The first of element and its later siblings that has the name; any name if that is NULL. */
const HrElement *hr_element_seek(const HrElement *element, const char *name);

/* These take NULL for a parent without children. A missing child's text is "". */
const HrElement *hr_element_child(const HrElement *parent, const char *name);
const char *hr_element_text(const HrElement *parent, const char *name);

/* "" if it has none. */
const char *hr_element_attribute(const HrElement *element, const char *name);

#define HR_EACH_CHILD(child, parent, name)                                         \
  for (const HrElement *(child) = hr_element_child(parent, name); (child) != NULL; \
       (child) = hr_element_seek((child)->next, name))

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrDocument, hr_document_free)
