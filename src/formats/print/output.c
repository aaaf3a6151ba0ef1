#include "formats/print/output.h"

#include "model/error.h"
#include "model/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define MAX_NAME_BYTES 200
#define DRAFT_PREFIX ".horarium-draft-"
#define ABANDONED_SECONDS 3600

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

static HrOutput *open_draft(const char *path, GError **error)
{
  g_autoptr(HrOutput) output = g_new(HrOutput, 1);
  *output = (HrOutput){.path = g_strdup(path), .target = follow_links(path), .fd = -1, .mode = -1};

  int cause = inspect_target(output);
  if (cause != 0) {
    hr_output_fail(path, cause, error);
    return NULL;
  }

  g_autofree char *folder = g_path_get_dirname(output->target);
  g_autofree char *draft = g_build_filename(folder, DRAFT_PREFIX "XXXXXX", NULL);
  output->fd = g_mkstemp_full(draft, O_RDWR | O_CLOEXEC, 0666);
  if (output->fd < 0) {
    hr_output_fail(path, errno, error);
    return NULL;
  }
  output->draft = g_steal_pointer(&draft);
  return g_steal_pointer(&output);
}

/* The new draft tells the time, since a network drive has a clock of its own. */
static void remove_abandoned_drafts(const HrOutput *output)
{
  g_autofree char *folder = g_path_get_dirname(output->draft);
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  GStatBuf own;

  if (entries == NULL || g_stat(output->draft, &own) != 0)
    return;
  for (const char *name; (name = g_dir_read_name(entries)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    GStatBuf other;

    if (g_str_has_prefix(name, DRAFT_PREFIX) && g_lstat(path, &other) == 0 &&
        S_ISREG(other.st_mode) && other.st_mtime < own.st_mtime - ABANDONED_SECONDS)
      g_unlink(path);
  }
}

HrOutput *hr_output_new(const char *path, GError **error)
{
  HrOutput *output = open_draft(path, error);

  if (output != NULL)
    remove_abandoned_drafts(output);
  return output;
}

const char *hr_output_draft(const HrOutput *output)
{
  return output->draft;
}

/* Asking for the room is surer than the free space, which some file systems give as 0. */
gboolean hr_output_check_room(HrOutput *output, gsize size, GError **error)
{
  if (fallocate(output->fd, FALLOC_FL_KEEP_SIZE, 0, (off_t)size) != 0)
    return (errno != ENOSPC && errno != EDQUOT) || hr_output_fail(output->path, errno, error);
  return ftruncate(output->fd, 0) == 0 || hr_output_fail(output->path, errno, error);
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
  /* This draft lasts only a moment, and a folder of calendars is not listed once for each. */
  g_autoptr(HrOutput) output = open_draft(path, error);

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
