#include "formats/print/output.h"

#include "model/error.h"
#include "model/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define MAX_NAME_BYTES 200

struct _HrOutput {
  char *path;   /* as the user gave it */
  char *target; /* with links followed, so that a link is not replaced by a file */
  char *draft;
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

static char *follow_links(const char *path)
{
  char *real = realpath(path, NULL);
  char *target = g_strdup(real != NULL ? real : path);

  free(real);
  return target;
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
  return g_access(output->target, W_OK) == 0 ? 0 : errno;
}

HrOutput *hr_output_new(const char *path, GError **error)
{
  g_autoptr(HrOutput) output = g_new(HrOutput, 1);
  *output = (HrOutput){.path = g_strdup(path), .target = follow_links(path), .fd = -1, .mode = -1};

  int cause = inspect_target(output);
  if (cause != 0) {
    hr_output_fail(path, cause, error);
    return NULL;
  }

  g_autofree char *folder = g_path_get_dirname(output->target);
  g_autofree char *draft = g_build_filename(folder, ".horarium-XXXXXX", NULL);
  output->fd = g_mkstemp_full(draft, O_RDWR | O_CLOEXEC, 0666);
  if (output->fd < 0) {
    hr_output_fail(path, errno, error);
    return NULL;
  }
  output->draft = g_steal_pointer(&draft);
  return g_steal_pointer(&output);
}

const char *hr_output_draft(const HrOutput *output)
{
  return output->draft;
}

gboolean hr_output_commit(HrOutput *output, GError **error)
{
  g_return_val_if_fail(output->draft != NULL, FALSE);

  /* Some file systems have no modes, which is no reason to fail. */
  if (output->mode >= 0)
    g_chmod(output->draft, output->mode);
  /* A network drive may report a full disk only here. */
  if ((g_fsync(output->fd) != 0 && errno != EINVAL) || g_rename(output->draft, output->target) != 0)
    return hr_output_fail(output->path, errno, error);
  g_clear_pointer(&output->draft, g_free);
  return TRUE;
}

void hr_output_free(HrOutput *output)
{
  if (output->fd >= 0)
    close(output->fd);
  if (output->draft != NULL)
    g_unlink(output->draft);
  g_free(output->draft);
  g_free(output->target);
  g_free(output->path);
  g_free(output);
}

gboolean hr_output_write(const char *path, const void *contents, gsize size, GError **error)
{
  g_autoptr(HrOutput) output = hr_output_new(path, error);

  if (output == NULL)
    return FALSE;
  for (gsize done = 0; done < size;) {
    gssize written = write(output->fd, (const char *)contents + done, size - done);
    if (written >= 0)
      done += written;
    else if (errno != EINTR)
      return hr_output_fail(path, errno, error);
  }
  return hr_output_commit(output, error);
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
