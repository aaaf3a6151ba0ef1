#include "engine/search/move-filter.h"

void hr_move_filter_init(HrMoveFilter *filter, const HrPartial *partial)
{
  const HrProblem *problem = partial->problem;
  gsize size = (gsize)problem->n_periods * problem->class_words + 1;

  *filter =
      (HrMoveFilter){partial, g_new0(guint64, size), g_new0(guint64, size), g_new0(guint64, size),
                     g_new0(guint64, hr_bits_words(problem->n_periods) + 1)};
  for (int c = 0; c < problem->n_classes; c++)
    for (int i = 0; i < problem->classes[c].starts.n; i++)
      hr_bits_add(filter->allowed + problem->classes[c].starts.at[i] * problem->class_words, c);
  hr_move_filter_forget(filter);
}

void hr_move_filter_clear(HrMoveFilter *filter)
{
  g_free(filter->allowed);
  g_free(filter->open);
  g_free(filter->free);
  g_free(filter->stale);
}

void hr_move_filter_forget(HrMoveFilter *filter)
{
  for (int p = 0; p < filter->partial->problem->n_periods; p++)
    hr_bits_add(filter->stale, p);
}

static int refresh_period(HrMoveFilter *filter, int period)
{
  const HrProblem *problem = filter->partial->problem;
  int words = problem->class_words;
  const guint64 *under_way = filter->partial->under_way + period * words;
  guint64 *open = filter->open + period * words;
  guint64 *free = filter->free + period * words;
  int work = words;

  for (int w = 0; w < words; w++)
    open[w] = free[w] = filter->allowed[period * words + w] & ~under_way[w];
  for (int w = 0; w < words; w++) {
    for (guint64 classes = under_way[w]; classes != 0;) {
      const HrCompiledClass *compiled = &problem->classes[w * 64 + hr_bits_pop(&classes)];
      const HrWord *end = compiled->rival_words + compiled->n_rival_words;

      for (const HrWord *rivals = compiled->rival_words; rivals < end; rivals++) {
        open[rivals->word] &= free[rivals->word] | ~rivals->bits;
        free[rivals->word] &= ~rivals->bits;
      }
      work += 2 + compiled->n_rival_words / 2;
    }
  }
  return work;
}

int hr_move_filter_refresh(HrMoveFilter *filter)
{
  int work = 0;

  for (int w = 0; w < hr_bits_words(filter->partial->problem->n_periods); w++)
    while (filter->stale[w] != 0)
      work += refresh_period(filter, w * 64 + hr_bits_pop(&filter->stale[w]));
  return work;
}
