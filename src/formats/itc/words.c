#include "formats/itc/words.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/tables/file.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define LONGEST_WORD 200

HrWords hr_words_open(const char *path)
{
  HrWords words = {.path = path, .line = 1, .next_line = 1};

  words.text = hr_file_load(path, &words.error);
  if (words.text == NULL)
    return words;
  if (g_str_has_prefix(words.text->str, BYTE_ORDER_MARK))
    words.at = strlen(BYTE_ORDER_MARK);
  if (strlen(words.text->str) != words.text->len) {
    hr_file_fail(&words.error, HR_ERROR_INPUT, path, 0, _("The file is damaged."));
  } else if (!g_utf8_validate(words.text->str, -1, NULL)) {
    /* Older instances are in Latin-1, in which any bytes are text. */
    g_autofree char *text =
        g_convert(words.text->str, -1, "UTF-8", "ISO-8859-1", NULL, NULL, &words.error);
    g_string_assign(words.text, text != NULL ? text : "");
    words.at = 0;
  }
  return words;
}

void hr_words_clear(HrWords *words)
{
  if (words->text != NULL)
    g_string_free(g_steal_pointer(&words->text), TRUE);
  g_clear_error(&words->error);
}

void hr_words_fail(HrWords *words, const char *format, ...)
{
  va_list arguments;

  if (!hr_words_ok(words))
    return;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  hr_file_fail(&words->error, HR_ERROR_INPUT, words->path, words->line, "%s", cause);
}

gboolean hr_words_left(HrWords *words)
{
  if (!hr_words_ok(words))
    return FALSE;
  for (; g_ascii_isspace(words->text->str[words->at]); words->at++)
    words->next_line += words->text->str[words->at] == '\n';
  return words->at < words->text->len;
}

const char *hr_words_next(HrWords *words)
{
  if (!hr_words_left(words)) {
    hr_words_fail(words, _("The file ends too early."));
    return "";
  }

  char *word = words->text->str + words->at, *end = word;
  while (*end != '\0' && !g_ascii_isspace(*end))
    end++;
  words->line = words->next_line;
  words->next_line += *end == '\n';
  words->at += end - word + (*end != '\0');
  *end = '\0';
  if (end - word > LONGEST_WORD)
    hr_words_fail(words, _("The file is damaged."));
  return hr_words_ok(words) ? word : "";
}

int hr_words_number(HrWords *words, int least, int most)
{
  const char *word = hr_words_next(words);
  /* Nearly all of a .tim is single digits. */
  gint64 number = *word - '0';
  gboolean read = g_ascii_isdigit(*word) && word[1] == '\0';

  if (!hr_words_ok(words))
    return least;
  if (!read)
    read = g_ascii_string_to_signed(word, 10, least, most, &number, NULL);
  if (read && number >= least && number <= most)
    return (int)number;
  hr_words_fail(words, _("“%s” is not a whole number from %d to %d."), word, least, most);
  return least;
}

void hr_words_expect(HrWords *words, const char *expected)
{
  const char *word = hr_words_next(words);

  if (!g_str_equal(word, expected))
    hr_words_fail(words, _("Expected “%s” but found “%s”."), expected, word);
}

void hr_words_expect_end(HrWords *words)
{
  if (hr_words_left(words))
    hr_words_fail(words, _("The file goes on after its end, with “%s”."), hr_words_next(words));
}

gboolean hr_words_finish(HrWords *words, GError **error)
{
  if (hr_words_ok(words))
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&words->error));
  return FALSE;
}
