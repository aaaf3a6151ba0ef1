/* Text in any encoding as UTF-8. */
#include "formats/tables/builder.h"

#include "base/i18n.h"

#include <string.h>
#include <uchardet.h>

#define SAMPLE_BYTES 65536
#define WESTERN "WINDOWS-1252"

static const struct {
  const char *mark;
  gsize size;
  const char *encoding;
} marks[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},
};

/* What Windows writes under the name of a narrower standard. */
static const char *const supersets[][2] = {
    {"ISO-8859-1", WESTERN},
    {"ISO-8859-9", "WINDOWS-1254"},
    {"ISO-8859-3", "WINDOWS-1254"},
    {"SHIFT_JIS", "CP932"},
    {"EUC-KR", "CP949"},
    {"ASCII", WESTERN},
    {"", WESTERN},
    {"UTF-8", WESTERN},
};

static const char *declared_encoding(const char *bytes, gsize size)
{
  gsize zeros[2] = {0, 0};
  gsize sample = MIN(size, SAMPLE_BYTES);

  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
    if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0)
      return marks[i].encoding;
  /* In UTF-16, every other byte of digits, separators and Latin letters is zero. */
  for (gsize i = 0; i < sample; i++)
    zeros[i % 2] += bytes[i] == '\0';
  if (size % 2 != 0 || MAX(zeros[0], zeros[1]) <= sample / 8 + 4 * MIN(zeros[0], zeros[1]))
    return NULL;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static gboolean is_utf8(const char *bytes, gsize size)
{
  const char *end = bytes + size;

  while (!g_utf8_validate_len(bytes, end - bytes, &bytes))
    if (*bytes++ != '\0')
      return FALSE;
  return TRUE;
}

/* A list of names has too few accents for statistics, which then name a language at random. */
static gboolean looks_western(const char *bytes, gsize size)
{
  static const char usual[] = "\x80\x85\x91\x92\x93\x94\x96\x97\xa0\xaa\xb0\xba\xc0\xc1\xc2\xc3\xc4"
                              "\xc7\xc9\xca\xcd\xd1\xd3\xd4\xd5\xd6\xda\xdc\xdf\xe0\xe1\xe2\xe3\xe4"
                              "\xe7\xe9\xea\xeb\xed\xee\xef\xf1\xf3\xf4\xf5\xf6\xfa\xfc";
  int run = 0;

  for (gsize i = 0; i < size; i++) {
    run = (guchar)bytes[i] > 127 ? run + 1 : 0;
    if (run > 2 || (run > 0 && strchr(usual, bytes[i]) == NULL))
      return FALSE;
  }
  return TRUE;
}

static char *guess_encoding(const char *bytes, gsize size)
{
  g_autoptr(GString) sample = g_string_new(NULL);

  if (looks_western(bytes, size))
    return g_strdup(WESTERN);
  /* Only cells with a letter outside ASCII: English headers and codes would drown them. */
  for (gsize i = 0, start = 0, high = 0; i <= size && sample->len < SAMPLE_BYTES; i++) {
    if (i < size && strchr(",;\t\r\n", bytes[i]) == NULL) {
      high += (guchar)bytes[i] > 127;
      continue;
    }
    if (high > 0)
      g_string_append_c(g_string_append_len(sample, bytes + start, MIN(i - start, SAMPLE_BYTES)),
                        ' ');
    start = i + 1;
    high = 0;
  }

  uchardet_t detector = uchardet_new();
  uchardet_handle_data(detector, sample->str, sample->len);
  uchardet_data_end(detector);

  g_autofree char *name = g_ascii_strup(uchardet_get_charset(detector), -1);
  uchardet_delete(detector);
  for (gsize i = 0; i < G_N_ELEMENTS(supersets); i++)
    if (g_str_equal(name, supersets[i][0]))
      return g_strdup(supersets[i][1]);
  return g_steal_pointer(&name);
}

/* Drops the mark and the NULs of fixed-width exports, and says whether it was text at all. */
static gboolean strip(char *text, gsize size)
{
  gsize kept = 0;
  gsize controls = 0;

  for (gsize i = g_str_has_prefix(text, marks[0].mark) ? marks[0].size : 0; i < size; i++) {
    controls += text[i] > 0 && text[i] < '\b';
    if (text[i] != '\0')
      text[kept++] = text[i];
  }
  text[kept] = '\0';
  return controls <= 2 + kept / 100;
}

char *hr_decode_text(HrTableBuilder *builder, const char *bytes, gsize size, const char *encoding,
                     char **guessed)
{
  const char *declared = declared_encoding(bytes, size);
  g_autoptr(GError) error = NULL;
  g_autofree char *text = NULL;
  gsize n_read = size;
  gsize length = size;

  if (encoding == NULL)
    encoding = declared != NULL ? declared : is_utf8(bytes, size) ? "UTF-8" : NULL;
  if (encoding == NULL)
    encoding = *guessed = guess_encoding(bytes, size);
  if (g_str_equal(encoding, "UTF-8") && is_utf8(bytes, size))
    text = g_string_free(g_string_new_len(bytes, (gssize)size), FALSE);
  else
    text = g_convert(bytes, (gssize)size, "UTF-8", encoding, &n_read, &length, &error);

  if (g_error_matches(error, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION) && *guessed == NULL)
    hr_table_builder_fail(builder, HR_ERROR_INPUT, _("There is no encoding “%s”."), encoding);
  else if ((text == NULL || n_read < size) && *guessed == NULL)
    hr_table_builder_fail(builder, HR_ERROR_INPUT,
                          _("The text is not in the encoding %s. Choose another."), encoding);
  else if (text == NULL || n_read < size || !strip(text, length))
    hr_table_builder_fail(
        builder, HR_ERROR_INPUT,
        _("This is neither a spreadsheet nor text in a known encoding. Save it as .xlsx."));
  else
    return g_steal_pointer(&text);
  return NULL;
}
