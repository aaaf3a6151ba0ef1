#include "zip.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static la_ssize_t append(struct archive *archive, void *bytes, const void *more, size_t size)
{
  g_byte_array_append(bytes, more, size);
  return (la_ssize_t)size;
}

GBytes *hr_test_zip(const char *const *parts)
{
  struct archive *archive = archive_write_new();
  GByteArray *bytes = g_byte_array_new();

  archive_write_set_format_zip(archive);
  archive_write_set_options(archive, "compression-level=1");
  archive_write_set_bytes_per_block(archive, 0);
  archive_write_open(archive, bytes, NULL, append, NULL);
  for (; *parts != NULL; parts += 2) {
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_pathname(entry, parts[0]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(archive, entry);
    archive_write_data(archive, parts[1], strlen(parts[1]));
    archive_entry_free(entry);
  }
  archive_write_free(archive);
  return g_byte_array_free_to_bytes(bytes);
}

GBytes *hr_test_xlsx(const char *sheet, const char *strings, const char *styles)
{
  static const char relationships[] =
      "<Relationships><Relationship Id='a' Type='/worksheet' Target='/xl/sheets/one.xml'/>"
      "<Relationship Id='b' Type='/sharedStrings' Target='strings.xml'/>"
      "<Relationship Id='c' Type='/styles' Target='styles.xml'/></Relationships>";
  static const char workbook[] =
      "<workbook xmlns:r='urn:r'><sheets><sheet name='One' r:id='a'/></sheets></workbook>";
  g_autofree char *sheet_part = g_strconcat("<worksheet>", sheet, "</worksheet>", NULL);
  g_autofree char *strings_part = g_strconcat("<sst>", strings, "</sst>", NULL);
  g_autofree char *styles_part = g_strconcat("<styleSheet>", styles, "</styleSheet>", NULL);

  return hr_test_zip((const char *[]){
      "xl/_rels/workbook.xml.rels", relationships, "xl/workbook.xml", workbook, "xl/sheets/one.xml",
      sheet_part, "xl/strings.xml", strings_part, "xl/styles.xml", styles_part, NULL});
}

GBytes *hr_test_ods(const char *tables)
{
  g_autofree char *content =
      g_strconcat("<document-content><style name='gone'><table-properties display='false'/></style>"
                  "<spreadsheet>",
                  tables, "</spreadsheet></document-content>", NULL);

  return hr_test_zip((const char *[]){"content.xml", content, NULL});
}
