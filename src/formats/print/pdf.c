#include "base/output.h"
#include "formats/print/document.h"
#include "formats/print/export.h"

#include <cairo-pdf.h>
#include <errno.h>

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean hr_document_write_pdf(const GPtrArray *pages, const HrPrintOptions *options,
                               const char *path, GError **error)
{
  const HrPaper *paper = options->paper;
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  g_autoptr(HrTypesetter) typesetter = hr_typesetter_new(options->right_to_left);
  g_autofree char *title = hr_document_source(options);
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(append, bytes, paper->width, paper->height);
  cairo_t *cr = cairo_create(surface);

  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Horarium");
  for (int i = 0; i < (int)pages->len; i++) {
    const HrPrintPage *page = pages->pdata[i];
    g_autofree char *link = g_strdup_printf("page=%d", i + 1);
    hr_print_page_draw(page, typesetter, cr, paper->width, paper->height, i + 1, (int)pages->len);
    if (!page->continues)
      cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, page->name, link, 0);
    cairo_show_page(cr);
  }

  gboolean drawn = cairo_status(cr) == CAIRO_STATUS_SUCCESS;
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  drawn &= cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
  cairo_surface_destroy(surface);
  if (!drawn)
    return hr_output_fail(path, EIO, error);
  return hr_output_write(path, bytes->data, bytes->len, error);
}

gboolean hr_export_pdf(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GError **error)
{
  g_autoptr(GPtrArray) pages = hr_document_new(timetable, options);

  return hr_document_check(pages, error) && hr_document_write_pdf(pages, options, path, error);
}
