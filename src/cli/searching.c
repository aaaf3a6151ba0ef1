#include "cli/searching.h"

#include "cli/arguments.h"

#include <stdio.h>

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

static gboolean shows_progress;

void hr_show_progress(double fraction, const char *text)
{
  shows_progress = hr_stderr_is_terminal();
  if (shows_progress)
    fprintf(stderr, CLEAR_LINE "%3d%%  %s", (int)(fraction * 100), text);
}

void hr_clear_progress(void)
{
  if (shows_progress)
    fputs(CLEAR_LINE, stderr);
  shows_progress = FALSE;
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
                              .progress = hr_stderr_is_terminal() ? on_progress : NULL};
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
