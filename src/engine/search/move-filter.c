#include "engine/search/move-filter.h"

void hr_screen_init(HrScreen *screen, const HrBoard *board)
{
  const HrProblem *problem = board->problem;
  gsize size = (gsize)problem->n_periods * problem->class_words + 1;

  *screen = (HrScreen){board, g_new0(guint64, size), g_new0(guint64, size), g_new0(guint64, size),
                       g_new0(guint64, hr_bits_words(problem->n_periods) + 1)};
  for (int c = 0; c < problem->n_classes; c++)
    for (int i = 0; i < problem->lessons[c].starts.n; i++)
      hr_bits_add(screen->allowed + problem->lessons[c].starts.at[i] * problem->class_words, c);
  hr_screen_forget(screen);
}

void hr_screen_clear(HrScreen *screen)
{
  g_free(screen->allowed);
  g_free(screen->open);
  g_free(screen->free);
  g_free(screen->stale);
}

void hr_screen_forget(HrScreen *screen)
{
  for (int p = 0; p < screen->board->problem->n_periods; p++)
    hr_bits_add(screen->stale, p);
}

static int refresh_period(HrScreen *screen, int period)
{
  const HrProblem *problem = screen->board->problem;
  int words = problem->class_words;
  const guint64 *under_way = screen->board->under_way + period * words;
  guint64 *open = screen->open + period * words;
  guint64 *free = screen->free + period * words;
  int work = words;

  for (int w = 0; w < words; w++)
    open[w] = free[w] = screen->allowed[period * words + w] & ~under_way[w];
  for (int w = 0; w < words; w++) {
    for (guint64 classes = under_way[w]; classes != 0;) {
      const HrLesson *lesson = &problem->lessons[w * 64 + hr_bits_pop(&classes)];
      const HrWord *end = lesson->rival_words + lesson->n_rival_words;

      for (const HrWord *rivals = lesson->rival_words; rivals < end; rivals++) {
        open[rivals->word] &= free[rivals->word] | ~rivals->bits;
        free[rivals->word] &= ~rivals->bits;
      }
      work += 2 + lesson->n_rival_words / 2;
    }
  }
  return work;
}

int hr_screen_refresh(HrScreen *screen)
{
  int work = 0;

  for (int w = 0; w < hr_bits_words(screen->board->problem->n_periods); w++)
    while (screen->stale[w] != 0)
      work += refresh_period(screen, w * 64 + hr_bits_pop(&screen->stale[w]));
  return work;
}
