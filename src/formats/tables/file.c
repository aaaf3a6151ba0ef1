#include "formats/tables/file.h"

#include "base/error.h"
#include "base/i18n.h"

#include <archive.h>
#include <errno.h>
#include <glib/gstdio.h>

#define CHUNK 65536

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

gboolean hr_file_fail(GError **error, int code, const char *path, int line, const char *format, ...)
{
  g_autofree char *name = g_filename_display_basename(path);
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *raw = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autofree char *cause = g_utf8_make_valid(raw, -1);
  if (line > 0)
    g_set_error(error, HR_ERROR, code, _("%s, line %d: %s"), name, line, cause);
  else
    g_set_error(error, HR_ERROR, code, _("%s: %s"), name, cause);
  return FALSE;
}

gboolean hr_file_has_extension(const char *path, const char *extension)
{
  g_autofree char *name = g_ascii_strdown(path, -1);

  if (g_str_has_suffix(name, ".xz") || g_str_has_suffix(name, ".gz"))
    name[strlen(name) - strlen(".xz")] = '\0';
  return g_str_has_suffix(name, extension);
}

static gboolean unreadable(const char *path, int cause, GError **error)
{
  if (cause == ENOENT || cause == EACCES || cause == EISDIR)
    return hr_file_fail(error, HR_ERROR_INPUT, path, 0, "%s", g_strerror(cause));
  return hr_file_fail(error, HR_ERROR_INPUT, path, 0, _("The file is damaged."));
}

static gboolean unpack(const char *path, GString *contents, GError **error)
{
  g_autoptr(Archive) archive = archive_read_new();
  struct archive_entry *entry = NULL;

  archive_read_support_filter_xz(archive);
  archive_read_support_filter_gzip(archive);
  archive_read_support_format_raw(archive);
  archive_read_support_format_empty(archive);
  if (archive_read_open_filename(archive, path, CHUNK) != ARCHIVE_OK)
    return unreadable(path, archive_errno(archive), error);

  int status = archive_read_next_header(archive, &entry);
  if (status != ARCHIVE_OK)
    return status == ARCHIVE_EOF || unreadable(path, archive_errno(archive), error);
  for (la_ssize_t got = 1; got > 0;) {
    gsize size = contents->len;

    g_string_set_size(contents, size + CHUNK);
    got = archive_read_data(archive, contents->str + size, CHUNK);
    if (got < 0)
      return unreadable(path, archive_errno(archive), error);
    g_string_truncate(contents, size + got);
    if (contents->len > HR_MAX_UNPACKED_BYTES)
      return hr_file_fail(error, HR_ERROR_LIMIT, path, 0, _("The file unpacks to more than %d MB."),
                          (int)(HR_MAX_UNPACKED_BYTES >> 20));
  }
  return TRUE;
}

GString *hr_file_load(const char *path, GError **error)
{
  g_autoptr(GString) contents = g_string_new(NULL);
  GStatBuf status;

  if (g_stat(path, &status) != 0)
    unreadable(path, errno, error);
  else if (S_ISDIR(status.st_mode))
    unreadable(path, EISDIR, error);
  else if (status.st_size > HR_MAX_FILE_BYTES)
    hr_file_fail(error, HR_ERROR_LIMIT, path, 0, _("The file is larger than %d MB."),
                 (int)(HR_MAX_FILE_BYTES >> 20));
  else if (unpack(path, contents, error))
    return g_steal_pointer(&contents);
  return NULL;
}
