#include "cli/searching.h"

#include "cli/arguments.h"

#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define MAX_THREADS 256
#define CLEAR_LINE "\r\033[K"

static struct {
  char *seconds;
  char *steps;
  char *seed;
  char *threads;
  gboolean total;
  gboolean first_valid;
  GStrv settings;
} given;

const GOptionEntry hr_search_flags[] = {
    {"seconds", 0, 0, G_OPTION_ARG_STRING, &given.seconds, N_("Search for this long"), "S"},
    {"steps", 0, 0, G_OPTION_ARG_STRING, &given.steps,
     N_("Search for this many steps, which makes the result repeatable"), "N"},
    {"seed", 0, 0, G_OPTION_ARG_STRING, &given.seed, N_("The random seed (default: 1)"), "N"},
    {"threads", 0, 0, G_OPTION_ARG_STRING, &given.threads,
     N_("How many threads to use (default: one for each core)"), "N"},
    {"total", 0, 0, G_OPTION_ARG_NONE, &given.total,
     N_("Keep the one timetable with the best plain sum of the objectives")},
    {"first-valid", 0, 0, G_OPTION_ARG_NONE, &given.first_valid,
     N_("Stop at the first valid timetable")},
    {"set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.settings, N_("Set an option of the method"),
     "KEY=VALUE"},
    G_OPTION_ENTRY_NULL,
};

void hr_show_progress(double fraction, const char *text)
{
  if (isatty(STDERR_FILENO))
    fprintf(stderr, CLEAR_LINE "%3d%%  %s", (int)(fraction * 100), text);
}

static void on_progress(const HrFront *front, double fraction, gpointer user_data)
{
  int n = front != NULL && hr_front_has_valid(front) ? (int)front->points->len : 0;
  g_autofree char *text =
      g_strdup_printf(hr_plural("%d valid timetable so far", "%d valid timetables so far", n), n);

  hr_show_progress(fraction, text);
}

gboolean hr_read_search_flags(HrSolveOptions *options, double default_seconds, GError **error)
{
  gint64 seed = 1;
  gint64 threads = 0;

  *options = (HrSolveOptions){.seconds = default_seconds,
                              .settings = (const char *const *)given.settings,
                              .total = given.total,
                              .first_valid = given.first_valid,
                              .progress = isatty(STDERR_FILENO) ? on_progress : NULL};
  if (!hr_options_exclude(given.seconds != NULL && given.steps != NULL, "--seconds", "--steps",
                          error) ||
      !hr_parse_seconds("--seconds", given.seconds, FALSE, &options->seconds, error) ||
      !hr_parse_whole("--steps", given.steps, 1, G_MAXINT64 / 2, &options->steps, error) ||
      !hr_parse_whole("--seed", given.seed, 0, G_MAXINT64, &seed, error) ||
      !hr_parse_whole("--threads", given.threads, 0, MAX_THREADS, &threads, error))
    return FALSE;
  options->seed = (guint64)seed;
  options->threads = (int)threads;
  return TRUE;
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
  if (isatty(STDERR_FILENO))
    fputs(CLEAR_LINE, stderr);
}
