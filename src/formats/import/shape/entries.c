#include "formats/import/shape/entries.h"

#include "base/text.h"
#include "formats/import/looks.h"
#include "formats/import/phrases.h"

#include <string.h>

#define MOST_TEXTS 3000 /* to learn from */

/* Its tables count, for each text, the cells that use it so, less those that use it otherwise. */
struct _HrLexicon {
  GHashTable *subjects; /* NULL without codes */
  GHashTable *courses;  /* at the head of a cell */
  GHashTable *groups;   /* a label before that of a room */
};

static int votes(GHashTable *table, const char *text)
{
  return GPOINTER_TO_INT(g_hash_table_lookup(table, text));
}

static void vote(GHashTable *table, const char *text, int weight)
{
  g_hash_table_insert(table, g_strdup(text), GINT_TO_POINTER(votes(table, text) + weight));
}

/* Whether one follows the first of n words on its line. */
static gboolean line_has_code(const HrCellWord *words, guint n)
{
  for (guint i = 1; i < n && !words[i].starts; i++)
    if (words[i].piece == HR_PIECE_CODE)
      return TRUE;
  return FALSE;
}

static gboolean is_place(const HrCellWord *word)
{
  return word->label || word->piece == HR_PIECE_PLACE;
}

static gboolean line_has_place(const HrCellWord *words, guint n)
{
  for (guint i = 1; i < n && !words[i].starts; i++)
    if (is_place(&words[i]))
      return TRUE;
  return FALSE;
}

/* Of two labels with something between them, or before what is surely a room, the first names
 * students. */
static gboolean precedes_room(const HrCellWord *words, guint n, guint i)
{
  gboolean between = FALSE;

  for (guint k = i + 1; k < n && words[k].piece != HR_PIECE_CODE &&
                        !(words[k].starts && line_has_code(words + k, n - k));
       k++) {
    if (words[k].piece == HR_PIECE_PLACE || (between && words[k].label))
      return TRUE;
    between |= !is_place(&words[k]);
  }
  return FALSE;
}

static void learn(HrLexicon *lexicon, const char *text)
{
  g_autoptr(GArray) array = hr_cell_words(text, lexicon->subjects);
  const HrCellWord *words = (const HrCellWord *)(gpointer)array->data;
  gboolean named = FALSE;

  for (guint i = 0; i < array->len; i++) {
    if (words[i].label && (named || lexicon->subjects != NULL))
      vote(lexicon->groups, words[i].text,
           lexicon->subjects != NULL &&
                   ((words[i].starts && line_has_code(words + i, array->len - i)) ||
                    precedes_room(words, array->len, i))
               ? 2
               : -1);
    else if (words[i].piece == HR_PIECE_TEXT && (!words[i].label || array->len > 1))
      vote(lexicon->courses, words[i].text, named ? -1 : 3);
    named |= words[i].piece <= HR_PIECE_TEXT;
  }
}

HrLexicon *hr_lexicon_new(const GPtrArray *texts)
{
  HrLexicon *lexicon = g_new(HrLexicon, 1);
  guint stride = texts->len / MOST_TEXTS + 1;
  int n_coded = 0, n_classes = 0;

  *lexicon = (HrLexicon){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  for (guint i = 0; i < texts->len; i += stride) {
    n_classes += !hr_cell_is_break(texts->pdata[i]);
    n_coded += hr_cell_learn_subject(lexicon->subjects, texts->pdata[i]);
  }
  if (2 * n_coded < n_classes || n_coded == 0)
    g_clear_pointer(&lexicon->subjects, g_hash_table_unref);
  for (guint i = 0; i < texts->len; i += stride)
    learn(lexicon, texts->pdata[i]);
  return lexicon;
}

void hr_lexicon_free(HrLexicon *lexicon)
{
  g_clear_pointer(&lexicon->subjects, g_hash_table_unref);
  g_hash_table_unref(lexicon->courses);
  g_hash_table_unref(lexicon->groups);
  g_free(lexicon);
}

gboolean hr_lexicon_has_codes(const HrLexicon *lexicon)
{
  return lexicon->subjects != NULL;
}

static void clear_entry(gpointer entry)
{
  for (int i = 0; i < HR_N_PIECES; i++)
    g_free(((HrCellEntry *)entry)->pieces[i]);
}

static gboolean is_named(const HrCellEntry *entry)
{
  return entry->pieces[HR_PIECE_CODE] != NULL || entry->pieces[HR_PIECE_TEXT] != NULL;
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

/* For the first of n words. */
static HrPiece place_word(const HrLexicon *lexicon, const HrCellEntry *entry,
                          const HrCellWord *word, guint n)
{
  gboolean code_follows = line_has_code(word, n) || (n > 1 && word[1].piece == HR_PIECE_CODE);

  if (!word->label || (!is_named(entry) && !code_follows))
    return word->piece;
  if (votes(lexicon->groups, word->text) > 0)
    return HR_PIECE_GROUP;
  return lexicon->subjects == NULL && votes(lexicon->courses, word->text) > 0 && word->starts
             ? HR_PIECE_TEXT
             : HR_PIECE_PLACE;
}

/* Whether a teacher or a room is still to come, though the entry has one. */
static gboolean repeats_piece(const HrCellEntry *entry, const HrCellWord *words, guint n)
{
  for (guint i = 1; i < n; i++)
    if ((is_place(&words[i]) && entry->pieces[HR_PIECE_PLACE] != NULL) ||
        (words[i].piece == HR_PIECE_PERSON && entry->pieces[HR_PIECE_PERSON] != NULL))
      return TRUE;
  return FALSE;
}

/* Whether the first of n words begins another class. */
static gboolean begins_entry(const HrLexicon *lexicon, const HrCellEntry *entry,
                             const HrCellWord *words, guint n)
{
  /* A kind or a time may stand before the course. */
  guint lead = n > 1 && words->starts &&
               (words->piece == HR_PIECE_KIND || words->piece == HR_PIECE_TIME) &&
               entry->pieces[words->piece] != NULL;
  const HrCellWord *name = words + lead;

  if (!is_named(entry))
    return FALSE;
  if (words->starts && entry->pieces[HR_PIECE_CODE] != NULL && line_has_code(words, n))
    return TRUE;
  if (lead && words->piece == HR_PIECE_TIME)
    return TRUE;
  if (name->piece == HR_PIECE_CODE)
    return entry->pieces[HR_PIECE_CODE] != NULL || words->parted;
  if (name->piece != HR_PIECE_TEXT)
    return FALSE;
  /* Among codes, a class without one is told only by a room of its own. */
  if (lexicon->subjects != NULL)
    return words->starts && entry->pieces[HR_PIECE_PLACE] != NULL && line_has_place(name, n - lead);
  if (votes(lexicon->courses, name->text) > 0 && (words->starts || !name->label))
    return TRUE;
  return !name->label && words->starts && (words->parted || repeats_piece(entry, name, n - lead));
}

/* "L. English" looks like a person, and "Great Hall Lectures" like a room. */
static void find_name(HrCellEntry *entry, const HrCellWord *first)
{
  char **own = &entry->pieces[first->piece];

  if (!is_named(entry))
    entry->pieces[HR_PIECE_TEXT] = g_steal_pointer(&entry->pieces[HR_PIECE_LAST_TEXT]);

  if (is_named(entry) || *own == NULL || first->piece == HR_PIECE_TIME)
    return;

  g_autofree char *all = g_steal_pointer(own);
  const char *rest = all + MIN(strlen(first->text) + strlen("; "), strlen(all));
  entry->pieces[HR_PIECE_TEXT] = g_strdup(first->text);
  *own = *rest != '\0' ? g_strdup(rest) : NULL;
}

GArray *hr_cell_entries(const char *text, const HrLexicon *lexicon)
{
  GArray *entries = g_array_new(FALSE, TRUE, sizeof(HrCellEntry));
  g_autoptr(GArray) array = hr_cell_words(text, lexicon->subjects);
  const HrCellWord *words = (const HrCellWord *)(gpointer)array->data;

  g_array_set_clear_func(entries, clear_entry);
  g_array_set_size(entries, 1);
  for (guint i = 0; i < array->len; i++) {
    HrCellEntry *entry = &g_array_index(entries, HrCellEntry, entries->len - 1);

    if (begins_entry(lexicon, entry, words + i, array->len - i)) {
      g_array_set_size(entries, entries->len + 1);
      entry = &g_array_index(entries, HrCellEntry, entries->len - 1);
    }
    put(entry, place_word(lexicon, entry, words + i, array->len - i), words[i].text);
  }
  if (array->len > 0)
    find_name(&g_array_index(entries, HrCellEntry, 0), words);
  return entries;
}

gboolean hr_cell_is_break(const char *text)
{
  g_autofree char *tight =
      g_regex_replace_literal(HR_PATTERN("[^\\pL\\pM\\d]"), text, -1, 0, "", 0, NULL);

  return g_utf8_strlen(tight, -1) <= 1 || HR_MATCHES(text, "^reserved\\b.*$|^\\S* ?blocked$") ||
         HR_MATCHES(tight,
                    "^(\\pL{0,16}break(time)?|lunch(time|hour)?|recess|interval+o?|pausa|pause|"
                    "almo[cç]o|almuerzo|receso|mittagspause|öğle(arası|tatili)?|istirahat|"
                    "ishoma|prayer|free|off|offday|holiday|noclass(es)?|обед|перерыв|"
                    "выходной|午休|x+|বিরতি)\\d*([ap]m|to|\\d)*$");
}
