#include "formats/import/shape/entries.h"

#include "base/text.h"
#include "formats/import/contents.h"
#include "formats/import/phrases.h"
#include "formats/sheets/rows.h"

#include <string.h>

#define LONGEST_TEXT 4000
#define CODE \
  "^(?:\\d\\d?(?:\\pL\\d\\d)?)?(\\pL{2,8})(?:[ -]?\\d{2,6}| ?\\pL\\d{3})\\pL?(?:[.-]\\w{1,2})?(?![\\pL\\d])"
#define TIME "\\d\\d?[:.]\\d\\d\\s*(?:[ap]m)?\\s*(?:[-–]|to)\\s*\\d\\d?[:.]\\d\\d\\s*(?:[ap]m)?"
#define GROUP "\\pL{2,6}-\\d\\pL\\d?"
#define BETWEEN                                                                                                    \
  "\\s+[-–:]\\s+|\\s*[·|;,/()\\[\\]{}@\\n]\\s*|\\s{2,}|(?<=[\\pL\\d]{5}) (?=(?:dr|prof|mr|mrs|ms)[. ])|\\s*(" TIME \
  ")\\s*|-(?=\\pL-|\\s)|(?<=-\\pL)-|(?<=\\b[LTP])-(?=\\w{5})| (?=" GROUP "(?:\\s|$))"

static GStrv split_pieces(const char *text)
{
  return g_regex_split(HR_PATTERN(BETWEEN), strlen(text) <= LONGEST_TEXT ? text : "", 0);
}

/* The letters of the code that a piece begins with, or NULL. */
static char *find_subject(const char *piece, int *end)
{
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_regex_match(HR_PATTERN(CODE), piece, 0, &match) ||
      (hr_is_room_like(piece) && strlen(piece) < 12))
    return NULL;

  g_autofree char *letters = g_match_info_fetch(match, 1);
  g_match_info_fetch_pos(match, 0, NULL, end);
  return hr_name_key(letters);
}

gboolean hr_cell_learn_subject(GHashTable *subjects, const char *text)
{
  g_auto(GStrv) pieces = split_pieces(text);

  for (int i = 0; pieces[i] != NULL && i < 2; i++) {
    char *subject = find_subject(pieces[i], NULL);

    /* After a name, only one in brackets is sure to be no room. */
    if (subject != NULL &&
        (i == 0 || text[strlen(pieces[0]) + strspn(text + strlen(pieces[0]), " ")] == '(')) {
      g_hash_table_add(subjects, subject);
      return TRUE;
    }
    g_free(subject);
  }
  return FALSE;
}

static void clear_entry(gpointer entry)
{
  for (int i = 0; i < HR_N_PIECES; i++)
    g_free(((HrCellEntry *)entry)->pieces[i]);
}

static HrCellEntry *last_entry(GArray *entries)
{
  return &g_array_index(entries, HrCellEntry, entries->len - 1);
}

static void put(HrCellEntry *entry, HrPiece piece, const char *text)
{
  /* A class has one time and one kind, so a second is just text. */
  if ((piece == HR_PIECE_TIME || piece == HR_PIECE_KIND) && entry->pieces[piece] != NULL)
    piece = HR_PIECE_LAST_TEXT;
  while (piece >= HR_PIECE_TEXT && piece < HR_PIECE_LAST_TEXT && entry->pieces[piece] != NULL)
    piece++;

  g_autofree char *before = entry->pieces[piece];
  entry->pieces[piece] = before != NULL ? g_strconcat(before, "; ", text, NULL) : g_strdup(text);
}

static HrPiece tell_piece(const HrCellEntry *entry, const char *text)
{
  gboolean named = entry->pieces[HR_PIECE_CODE] != NULL || entry->pieces[HR_PIECE_TEXT] != NULL;

  if (HR_MATCHES(text, "^" TIME "$"))
    return HR_PIECE_TIME;
  if (hr_is_titled_person(text))
    return HR_PIECE_PERSON;
  if (named && HR_MATCHES(text, "^" GROUP "$"))
    return HR_PIECE_GROUP;
  if (hr_part_word(text) >= 0 || (named && text[1] == '\0'))
    return HR_PIECE_KIND;
  if (named && (hr_is_room_like(text) || HR_MATCHES(text, "^\\pL{1,4}[ .-]?\\d[\\w.-]+$")))
    return HR_PIECE_PLACE;
  return HR_PIECE_TEXT;
}

static void add_piece(GArray *entries, const char *text, GHashTable *subjects)
{
  int end = 0;
  g_autofree char *subject = subjects != NULL ? find_subject(text, &end) : NULL;

  if (subject != NULL && g_hash_table_contains(subjects, subject)) {
    if (last_entry(entries)->pieces[HR_PIECE_CODE] != NULL)
      g_array_set_size(entries, entries->len + 1);
    last_entry(entries)->pieces[HR_PIECE_CODE] = g_strndup(text, end);
    text += end;
  }
  text += strspn(text, " -:");
  if (!hr_text_is_placeholder(text))
    put(last_entry(entries), tell_piece(last_entry(entries), text), text);
}

GArray *hr_cell_entries(const char *text, GHashTable *subjects)
{
  GArray *entries = g_array_new(FALSE, TRUE, sizeof(HrCellEntry));
  g_auto(GStrv) blocks = g_regex_split(HR_PATTERN("\\n[ _=*-]*\\n|-{3,}"), text, 0);

  g_array_set_clear_func(entries, clear_entry);
  for (int b = 0; blocks[b] != NULL; b++) {
    g_auto(GStrv) pieces = split_pieces(blocks[b]);

    if (b == 0 || subjects == NULL)
      g_array_set_size(entries, entries->len + 1);
    for (int i = 0; pieces[i] != NULL; i++)
      add_piece(entries, g_strstrip(pieces[i]), subjects);
  }
  return entries;
}

gboolean hr_cell_is_break(const char *text)
{
  g_autofree char *tight =
      g_regex_replace_literal(HR_PATTERN("[^\\pL\\pM\\d]"), text, -1, 0, "", 0, NULL);

  return g_utf8_strlen(tight, -1) <= 1 ||
         HR_MATCHES(
             tight,
             "^(\\pL{0,16}break(time)?|lunch(time|hour)?|recess|interval+o?|pausa|pause|almo[cç]o|almuerzo|receso|mittagspause|öğle(arası|tatili)?|istirahat|prayer|free|off|x+|বিরতি)\\d*$");
}
