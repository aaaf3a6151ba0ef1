/* For each period, the classes that could start there by displacing at most one rival. In a tight
 * term nearly every move drawn blindly is impossible, and one bit test here spares drawing it.
 * The screen may lag behind the board, so a move that passes must still be checked. */
#pragma once

#include "engine/evaluate/partial.h"

typedef struct {
  const HrBoard *board;
  guint64 *allowed; /* all three by period, class_words each */
  guint64 *open;    /* allowed, with at most one rival there */
  guint64 *free;    /* allowed, with none */
  guint64 *stale;   /* periods */
} HrScreen;

void hr_screen_init(HrScreen *screen, const HrBoard *board);
void hr_screen_clear(HrScreen *screen);

void hr_screen_forget(HrScreen *screen);

/* Notes that a class has left a start or come to it. */
static inline void hr_screen_touch(HrScreen *screen, int class_index, int start)
{
  int end = start == HR_NONE ? 0 : start + screen->board->problem->lessons[class_index].length;

  for (int p = MAX(start, 0); p < end; p++)
    hr_bits_add(screen->stale, p);
}

/* Catches up with the board, and returns the number of look-ups that it took. */
int hr_screen_refresh(HrScreen *screen);

static inline gboolean hr_screen_is_open(const HrScreen *screen, int class_index, int start)
{
  return hr_bits_have(screen->open + start * screen->board->problem->class_words, class_index);
}

static inline gboolean hr_screen_is_free(const HrScreen *screen, int class_index, int start)
{
  return hr_bits_have(screen->free + start * screen->board->problem->class_words, class_index);
}
