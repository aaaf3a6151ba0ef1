#include "base/output.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/system.h"
#include "base/text.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAX_NAME_BYTES 200
#define TEMPORARY_PREFIX ".horarium-draft-"
#define ABANDONED_SECONDS 3600

struct _HrOutput {
  char *path;   /* as the user gave it */
  char *target; /* with links followed, so that a link is not replaced by a file */
  char *temporary;
  int fd;
  int mode; /* of the file that is replaced, or -1 */
};

gboolean hr_output_fail(const char *path, int cause, GError **error)
{
  g_autofree char *shown = g_filename_display_name(path);

  g_set_error(error, HR_ERROR, HR_ERROR_OUTPUT, _("“%s” cannot be written: %s"), shown,
              g_strerror(cause));
  return FALSE;
}

/* Renaming would get past a read-only file, and would replace a device or a pipe. */
static int inspect_target(HrOutput *output)
{
  GStatBuf status;

  if (g_stat(output->target, &status) != 0)
    return errno == ENOENT ? 0 : errno;
  if (!S_ISREG(status.st_mode))
    return S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP;
  output->mode = (int)(status.st_mode & 0777);
  return hr_path_test_writable(output->target);
}

static HrOutput *open_temporary(const char *path, GError **error)
{
  g_autoptr(HrOutput) output = g_new(HrOutput, 1);
  *output = (HrOutput){
      .path = g_strdup(path), .target = hr_path_follow_links(path), .fd = -1, .mode = -1};

  int cause = inspect_target(output);
  if (cause != 0) {
    hr_output_fail(path, cause, error);
    return NULL;
  }

  g_autofree char *folder = g_path_get_dirname(output->target);
  g_autofree char *temporary = g_build_filename(folder, TEMPORARY_PREFIX "XXXXXX", NULL);
  output->fd = hr_descriptor_create(temporary);
  if (output->fd < 0) {
    hr_output_fail(path, errno, error);
    return NULL;
  }
  output->temporary = g_steal_pointer(&temporary);
  return g_steal_pointer(&output);
}

/* The new temporary file tells the time, since a network drive has a clock of its own. */
static void remove_abandoned(const HrOutput *output)
{
  g_autofree char *folder = g_path_get_dirname(output->temporary);
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  GStatBuf own;

  if (entries == NULL || g_stat(output->temporary, &own) != 0)
    return;
  for (const char *name; (name = g_dir_read_name(entries)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    GStatBuf other;

    if (g_str_has_prefix(name, TEMPORARY_PREFIX) && g_lstat(path, &other) == 0 &&
        S_ISREG(other.st_mode) && other.st_mtime < own.st_mtime - ABANDONED_SECONDS)
      g_unlink(path);
  }
}

HrOutput *hr_output_new(const char *path, GError **error)
{
  HrOutput *output = open_temporary(path, error);

  if (output != NULL)
    remove_abandoned(output);
  return output;
}

const char *hr_output_temporary(const HrOutput *output)
{
  return output->temporary;
}

gboolean hr_output_check_room(HrOutput *output, gsize size, GError **error)
{
  int cause = hr_descriptor_test_room(output->fd, size);

  return cause == 0 || hr_output_fail(output->path, cause, error);
}

gboolean hr_output_commit(HrOutput *output, GError **error)
{
  g_return_val_if_fail(output->temporary != NULL, FALSE);

  /* Some file systems have no modes, which is no reason to fail. */
  if (output->mode >= 0)
    g_chmod(output->temporary, output->mode);
  /* A network drive may report a full disk only here. */
  if ((g_fsync(output->fd) != 0 && errno != EINVAL) ||
      g_rename(output->temporary, output->target) != 0)
    return hr_output_fail(output->path, errno, error);
  g_clear_pointer(&output->temporary, g_free);
  return TRUE;
}

void hr_output_free(HrOutput *output)
{
  if (output->fd >= 0)
    g_close(output->fd, NULL);
  if (output->temporary != NULL)
    g_unlink(output->temporary);
  g_free(output->temporary);
  g_free(output->target);
  g_free(output->path);
  g_free(output);
}

gboolean hr_output_write(const char *path, const void *contents, gsize size, GError **error)
{
  /* This temporary file lasts only a moment, and a folder of calendars is not listed once for each.
   */
  g_autoptr(HrOutput) output = open_temporary(path, error);

  if (output == NULL)
    return FALSE;

  int cause = hr_descriptor_write(output->fd, contents, size);
  return cause == 0 ? hr_output_commit(output, error) : hr_output_fail(path, cause, error);
}

char *hr_output_file_name(const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *name = g_string_new(NULL);

  for (const char *at = valid; *at != '\0' && name->len < MAX_NAME_BYTES;
       at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    gboolean barred = g_unichar_iscntrl(c) || (c < 128 && strchr("/\\:*?\"<>|", (int)c) != NULL);
    gboolean hides = name->len == 0 && (c == '.' || c == ' ');
    g_string_append_unichar(name, barred || hides ? '_' : c);
  }
  if (name->len == 0)
    g_string_append_c(name, '_');
  return g_strchomp(g_string_free(name, FALSE));
}

char *hr_output_claim_name(GHashTable *taken, const char *text, const char *extension)
{
  g_autofree char *stem = hr_output_file_name(text);

  for (int n = 1;; n++) {
    g_autofree char *file = n == 1 ? g_strconcat(stem, extension, NULL)
                                   : g_strdup_printf("%s (%d)%s", stem, n, extension);

    if (g_hash_table_add(taken, hr_name_key(file)))
      return g_steal_pointer(&file);
  }
}
