/* Cutting the text of a grid's cell into words and telling each by its looks. */
#include "base/text.h"
#include "formats/import/contents.h"
#include "formats/import/looks.h"
#include "formats/import/phrases.h"
#include "formats/import/shape/entries.h"
#include "formats/sheets/rows.h"

#include <string.h>

#define LONGEST_TEXT 4000
#define LONGEST_ROOM 12
#define CODE \
  "^(?:\\d\\d?(?:\\pL{1,3}\\d\\d?)?)?(\\pL{2,8})(?:[ -]?\\d{2,6}| ?\\pL\\d{3})\\pL?(?:[.-]\\w{1,2})?(?![\\pL\\d])"
#define CLOCK "\\d\\d?(?:[:.]\\d\\d|h(?:\\d\\d)?)\\s*(?:[ap]m)?"
#define TIME "(?<![\\d.])" CLOCK "\\s*(?:[-–]|to|à)\\s*" CLOCK "(?![.]?\\d)"
#define GROUP "\\pL{2,6}-\\d\\pL\\d?"
#define BETWEEN                                                                                                           \
  "\\s*(" TIME                                                                                                            \
  ")\\s*|\\s+[-–:]\\s+|\\s*[·|;,/()\\[\\]{}@]\\s*|\\s{2,}|(?<!\\d{3})-(?=\\pL-)|-(?=\\s)|(?<=-\\pL)(?<!\\d{3}-\\pL)-|" \
  "(?<=\\b[LTP])-(?=\\w{5})|^-| (?=" GROUP "(?:\\s|$))"
#define TITLED "(?:" HR_TITLE_WORDS ")[. ]\\s*\\pL"

static gboolean is_label(const char *text)
{
  return strpbrk(text, "0123456789") != NULL &&
         HR_MATCHES(text, "^(\\pL{1,4} |\\d{3} )?\\S{2,14}$") &&
         !HR_MATCHES(text, "\\d\\pL{3,}-|\\d\\pL{3}$|周|нед|week|^\\d\\d?\\.\\d\\d\\.\\d");
}

/* The letters of the code that a piece begins with and the count of its digits, or NULL. */
static char *find_subject(const char *piece, int *end)
{
  g_autoptr(GMatchInfo) match = NULL;
  int n_digits = 0;

  if (!g_regex_match(HR_PATTERN(CODE), piece, 0, &match) ||
      (hr_is_room_like(piece) && strlen(piece) < LONGEST_ROOM))
    return NULL;

  g_autofree char *letters = g_match_info_fetch(match, 1);
  g_autofree char *key = hr_name_key(letters);
  g_match_info_fetch_pos(match, 0, NULL, end);
  for (int i = 0; i < *end; i++)
    n_digits += g_ascii_isdigit(piece[i]);
  return g_strdup_printf("%s %d", key, MIN(n_digits, 3));
}

static HrPiece tell(const char *text)
{
  if (HR_MATCHES(text, "^" TIME "$"))
    return HR_PIECE_TIME;
  if (hr_is_person_like(text))
    return HR_PIECE_PERSON;
  if (hr_part_word(text) >= 0 || HR_MATCHES(text, "^(\\pL|sem)\\.?$"))
    return HR_PIECE_KIND;
  if (hr_is_group_like(text) && !HR_MATCHES(text, "^\\d\\pL$"))
    return HR_PIECE_GROUP;
  return hr_is_room_like(text) ? HR_PIECE_PLACE : HR_PIECE_TEXT;
}

typedef struct {
  GArray *words;
  GHashTable *subjects;
  HrCellWord next;
  gboolean named; /* the line in hand, or the cell, has begun with a course */
} Cutter;

static void add_word(Cutter *cutter, const char *text, gsize length, gboolean code)
{
  HrCellWord word = cutter->next;

  word.text = g_strstrip(g_strndup(text, length));
  if (hr_text_is_placeholder(word.text) ||
      HR_MATCHES(word.text, "^(" HR_TITLE_WORDS ")\\.?$|^\\W*$")) {
    g_free(word.text);
    return;
  }
  word.piece = code ? HR_PIECE_CODE : tell(word.text);
  word.label = word.piece == HR_PIECE_TEXT && is_label(word.text);
  cutter->named |= word.piece <= HR_PIECE_TEXT;
  cutter->next = (HrCellWord){0};
  g_array_append_val(cutter->words, word);
}

/* Where a text that runs on without marks has its first joint, or 0. Each pattern ends there. */
static int find_joint(const char *text, gboolean named)
{
  const GRegex *patterns[] = {
      HR_PATTERN("^(?:c|sem|lab|lec|tut|лек|лк|пр|лаб)\\.(?= ?\\pL{2}| \\pL)"),
      HR_PATTERN("^(?!" TITLED ").*?[\\pL\\d]{2}(?= " TITLED ")"),
      named ? NULL
            : HR_PATTERN("(?-i)^(?!(?i:" TITLED ")).*?[\\pL\\d.](?= " HR_NAME_AND_INITIALS ")"),
      HR_PATTERN("^.*?\\pL.*?(?= (?:" HR_ROOM_WORDS ")[ .:№#]*\\pL{0,3}-?\\d)"),
      HR_PATTERN("(?-i)^" HR_NAME_AND_INITIALS "(?= \\S*\\d)"),
      HR_PATTERN("^" TITLED "\\D*(?= \\S*\\d\\S*$)"),
      HR_PATTERN("^(?!(?:" HR_ROOM_WORDS
                 "|lab)\\b).*?(?:\\pL{5}|\\pL \\pL+)\\.?(?= \\pL?-?\\d{3}\\pL?$)"),
  };
  int first = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(patterns) && strpbrk(text, " .") != NULL; i++) {
    g_autoptr(GMatchInfo) match = NULL;
    int end = 0;

    if (patterns[i] != NULL && g_regex_match(patterns[i], text, 0, &match) &&
        g_match_info_fetch_pos(match, 0, NULL, &end) && (first == 0 || end < first))
      first = end;
  }
  return first;
}

static void add_piece(Cutter *cutter, const char *text)
{
  while (*(text += strspn(text, " -:")) != '\0') {
    int end = 0;
    g_autofree char *subject = cutter->subjects != NULL ? find_subject(text, &end) : NULL;
    gboolean code = subject != NULL && g_hash_table_contains(cutter->subjects, subject);

    end = code ? end : find_joint(text, cutter->named);
    end = end > 0 ? end : (int)strlen(text);
    add_word(cutter, text, end, code);
    text += end;
  }
}

static void clear_word(gpointer word)
{
  g_free(((HrCellWord *)word)->text);
}

GArray *hr_cell_words(const char *text, GHashTable *subjects)
{
  Cutter cutter = {g_array_new(FALSE, FALSE, sizeof(HrCellWord)), subjects};
  g_autofree char *narrow = hr_text_narrow(text);
  g_autofree char *ruled = g_regex_replace_literal(HR_PATTERN("[-_=*]{3,}"),
                                                   strlen(text) > LONGEST_TEXT ? ""
                                                   : narrow != NULL            ? narrow
                                                                               : text,
                                                   -1, 0, "\n\n", 0, NULL);
  g_auto(GStrv) lines = g_strsplit(ruled, "\n", -1);

  g_array_set_clear_func(cutter.words, clear_word);
  for (int i = 0; lines[i] != NULL; i++) {
    g_auto(GStrv) pieces = g_regex_split(HR_PATTERN(BETWEEN), g_strstrip(lines[i]), 0);
    guint n = cutter.words->len;

    cutter.next.starts = TRUE;
    cutter.next.parted |= *lines[i] == '\0';
    cutter.named &= n > 0 &&
                    g_array_index(cutter.words, HrCellWord, n - 1).piece <= HR_PIECE_TEXT &&
                    !g_array_index(cutter.words, HrCellWord, n - 1).label;
    for (int k = 0; pieces[k] != NULL; k++)
      add_piece(&cutter, pieces[k]);
  }
  return cutter.words;
}

gboolean hr_cell_learn_subject(GHashTable *subjects, const char *text)
{
  g_autoptr(GArray) array = hr_cell_words(text, NULL);
  const HrCellWord *words = (const HrCellWord *)(gpointer)array->data;
  int n_before = 0;

  for (guint i = 0; i < array->len && n_before < 2; i++) {
    int end = 0;
    g_autofree char *subject = find_subject(words[i].text, &end);
    g_autofree char *bracketed = g_strconcat("(", words[i].text, NULL);
    /* After a name it may be a room, unless it is in brackets or a room follows. */
    gboolean sure = n_before == 0 || strstr(text, bracketed) != NULL;

    for (guint k = i + 1; k < array->len; k++)
      sure |=
          words[k].piece == HR_PIECE_PLACE && HR_MATCHES(words[i].text, "^\\pL+ ?\\d{3,4}\\pL?$");
    if (subject != NULL && sure) {
      g_hash_table_add(subjects, g_steal_pointer(&subject));
      return TRUE;
    }
    n_before += words[i].piece == HR_PIECE_TEXT;
  }
  return FALSE;
}

gboolean hr_cell_has_time(const char *text)
{
  return HR_MATCHES(text, TIME);
}
