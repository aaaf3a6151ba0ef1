#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gstdio.h>
#include <langinfo.h>
#include <locale.h>
#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/sysmacros.h>
#include <unistd.h>

char *hr_path_follow_links(const char *path)
{
  char *real = realpath(path, NULL);
  char *target = g_strdup(real != NULL ? real : path);

  free(real);
  return target;
}

gboolean hr_path_is_same_file(const char *a, const char *b)
{
  GStatBuf status_a;
  GStatBuf status_b;

  return g_stat(a, &status_a) == 0 && g_stat(b, &status_b) == 0 &&
         status_a.st_dev == status_b.st_dev && status_a.st_ino == status_b.st_ino;
}

int hr_path_test_writable(const char *path)
{
  return g_access(path, W_OK) == 0 ? 0 : errno;
}

gboolean hr_path_is_in_portal(const char *path)
{
  g_autofree char *known = g_canonicalize_filename(path, NULL);
  g_autofree char *mounts = NULL;
  GStatBuf status;

  while (g_stat(known, &status) != 0 && !g_str_equal(known, "/")) {
    g_autofree char *below = known;

    known = g_path_get_dirname(below);
  }
  if (g_str_equal(known, "/") || !g_file_get_contents("/proc/self/mountinfo", &mounts, NULL, NULL))
    return FALSE;

  /* The third field of a mount is its device, and its type follows a dash. */
  g_autofree char *pattern = g_strdup_printf("^\\d+ \\d+ %u:%u .* - fuse\\.portal ",
                                             major(status.st_dev), minor(status.st_dev));
  return g_regex_match_simple(pattern, mounts, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

char *hr_program_path(void)
{
  return g_file_read_link("/proc/self/exe", NULL);
}

int hr_descriptor_create(char *name)
{
  return g_mkstemp_full(name, O_RDWR | O_CLOEXEC, 0666);
}

/* Asking for the room is surer than the free space, which some file systems give as 0. */
int hr_descriptor_test_room(int descriptor, gsize size)
{
  if (fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, (off_t)size) != 0)
    return errno == ENOSPC || errno == EDQUOT ? errno : 0;
  return ftruncate(descriptor, 0) == 0 ? 0 : errno;
}

int hr_descriptor_write(int descriptor, const void *contents, gsize size)
{
  for (gsize done = 0; done < size;) {
    gssize written = write(descriptor, (const char *)contents + done, size - done);

    if (written >= 0)
      done += written;
    else if (errno != EINTR)
      return errno;
  }
  return 0;
}

void hr_survive_file_size_limit(void)
{
  signal(SIGXFSZ, SIG_IGN);
}

static gpointer new_plain_locale(gpointer unused)
{
  return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

HrUserLocale *hr_plain_locale_enter(void)
{
  static GOnce plain = G_ONCE_INIT;

  return (HrUserLocale *)uselocale(g_once(&plain, new_plain_locale, NULL));
}

void hr_plain_locale_leave(HrUserLocale *users)
{
  uselocale((locale_t)users);
}

gboolean hr_locale_is_ascii(void)
{
  return strcmp(nl_langinfo(CODESET), "ANSI_X3.4-1968") == 0;
}

gboolean hr_stderr_is_terminal(void)
{
  return isatty(STDERR_FILENO);
}

double hr_peak_megabytes(void)
{
  struct rusage usage;

  return getrusage(RUSAGE_SELF, &usage) == 0 ? (double)usage.ru_maxrss / 1024 : 0;
}

void hr_on_interrupt(GSourceFunc func, gpointer user_data)
{
  g_unix_signal_add(SIGINT, func, user_data);
  g_unix_signal_add(SIGTERM, func, user_data);
}

/* A signal handler may post a semaphore, but may not cancel. */
static sem_t interrupted;

static void on_signal(int number)
{
  sem_post(&interrupted);
}

static gpointer cancel_when_interrupted(gpointer cancellable)
{
  while (sem_wait(&interrupted) != 0)
    ;
  g_cancellable_cancel(cancellable);
  return NULL;
}

HrInterrupts *hr_interrupts_new(void)
{
  HrInterrupts *interrupts = g_new(HrInterrupts, 1);
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};

  sem_init(&interrupted, 0, 0);
  interrupts->cancellable = g_cancellable_new();
  interrupts->thread = g_thread_new("interrupts", cancel_when_interrupted, interrupts->cancellable);
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  return interrupts;
}

/* The handlers stay, so that a second Ctrl-C cannot cut off the result. */
void hr_interrupts_free(HrInterrupts *interrupts)
{
  sem_post(&interrupted);
  g_thread_join(interrupts->thread);
  g_object_unref(interrupts->cancellable);
  g_free(interrupts);
}
