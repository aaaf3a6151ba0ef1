/* A file as words split by white space. The first error is kept and ends the reading: every later
 * word is empty and every number its least, so a caller checks once, at the end. */
#pragma once

#include "formats/sheets/uniform-week.h"

typedef struct {
  const char *path;
  GString *text;
  gsize at;
  int line; /* of the word last read */
  int next_line;
  GError *error;
} HrWords;

HrWords hr_words_open(const char *path);
void hr_words_clear(HrWords *words);

static inline gboolean hr_words_ok(const HrWords *words)
{
  return words->error == NULL;
}

gboolean hr_words_left(HrWords *words);

/* The word lasts as long as words. */
const char *hr_words_next(HrWords *words);
int hr_words_number(HrWords *words, int least, int most);
void hr_words_expect(HrWords *words, const char *expected);
void hr_words_expect_end(HrWords *words);

void hr_words_fail(HrWords *words, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Whether there was no error; else it moves to error. */
gboolean hr_words_finish(HrWords *words, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrWords, hr_words_clear)
