/* Finding rules by everyday words. A word counts by how few rules have it, and a phrase of a rule's
 * that the text has whole counts again, which is what tells “same time” from “not at the same
 * time”. */
#include "base/i18n.h"
#include "base/text.h"
#include "base/weekdays.h"
#include "rules/gallery.h"

#include <math.h>
#include <string.h>

#define ANY_NUMBER "#"
#define ANY_DAY "weekday"
#define MOST_WORDS 40 /* of a text that is searched for */

/* How much a word counts, by where a rule has it. */
#define IN_SENTENCE 0.5
#define IN_PHRASE 0.6
#define IN_TITLE 0.8
#define AS_SYNONYM 1.2
#define WHOLE_PHRASE 1.5 /* for each of its words */
#define IN_GALLERY 1.25  /* a factor */
#define WEAKEST 0.3      /* of the best score; what has less is left out */

/* Translators: three lists of words, each with a space at either end: those that say nothing about
 * which rule is meant, those that deny, and small numbers. */
static const char fillers[] = N_(
    " a an the of to for is are be it its we our i my he she they their his her has have should must can need needs want please and that this these with at in on per do don ");
static const char denials[] = N_(" not no never t nobody ");
static const char numbers[] = N_(" two three four five six ");

typedef struct {
  char *fillers;
  char *denials;
  char *numbers;
} Lists;

typedef struct {
  const HrRuleType *type;
  double weights[MOST_WORDS]; /* by word of the text */
  double phrase;              /* the best */
  double score;
} Candidate;

/* Without accents, which people leave out as they type. Other scripts need their marks. */
static char *fold(const char *text)
{
  g_autofree char *key = hr_name_key(text);
  g_autofree char *apart = g_utf8_normalize(key, -1, G_NORMALIZE_NFD);
  GString *plain = g_string_new(NULL);

  for (const char *at = apart; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    gboolean in_word = g_unichar_isalnum(letter) || g_unichar_ismark(letter) || letter == '#';

    if (g_unichar_get_script(letter) != G_UNICODE_SCRIPT_INHERITED)
      g_string_append_unichar(plain, letter == 0x131 /* dotless */ ? 'i' : in_word ? letter : ' ');
  }
  return g_string_free(plain, FALSE);
}

/* Each list has its words in English and in the user's language. */
static void read_lists(Lists *lists)
{
  const char *const own[] = {_(fillers), _(denials), _(numbers)};
  const char *const english[] = {fillers, denials, numbers};
  char **const into[] = {&lists->fillers, &lists->denials, &lists->numbers};

  for (gsize i = 0; i < G_N_ELEMENTS(own); i++) {
    g_autofree char *plain = fold(own[i]);

    *into[i] = g_strconcat(english[i], plain, " ", NULL);
  }
}

/* They live as long as the program. */
static const Lists *get_lists(void)
{
  static Lists lists;
  static gsize ready;

  if (g_once_init_enter(&ready)) {
    read_lists(&lists);
    g_once_init_leave(&ready, 1);
  }
  return &lists;
}

static gboolean is_among(const char *word, const char *list)
{
  g_autofree char *spaced = g_strconcat(" ", word, " ", NULL);

  return strstr(list, spaced) != NULL;
}

/* A short word could be the start of a day's name in some language. */
static gboolean is_day(const HrTerm *term, const char *word)
{
  const int shortest = 6;

  return hr_term_find_day(term, word) != HR_NONE ||
         (g_utf8_strlen(word, -1) >= shortest && hr_weekday_find(word) >= 0);
}

/* The words of a text that tell something, with one word for all numbers and one for all denials.
 * With a term, the same for days. */
static GStrv words_of(const char *text, const HrTerm *term)
{
  g_autofree char *plain = fold(text);
  g_auto(GStrv) pieces = g_strsplit(plain, " ", -1);
  g_autoptr(GStrvBuilder) words = g_strv_builder_new();

  for (int i = 0, n = 0; pieces[i] != NULL && n < MOST_WORDS; i++) {
    const char *word = pieces[i];

    if (*word == '\0' || is_among(word, get_lists()->fillers))
      continue;
    if (g_unichar_isdigit(g_utf8_get_char(word)) || is_among(word, get_lists()->numbers))
      word = ANY_NUMBER;
    else if (is_among(word, get_lists()->denials))
      word = "not";
    else if (term != NULL && is_day(term, word))
      word = ANY_DAY;
    g_strv_builder_add(words, word);
    n++;
  }
  return g_strv_builder_end(words);
}

/* Words are alike if they differ only in their endings, or if one is still being typed. */
static gboolean are_alike(const char *a, const char *b)
{
  const int shortest_stem = 3;
  int shared = 0;

  if (g_str_equal(a, ANY_DAY) || g_str_equal(b, ANY_DAY))
    return g_str_equal(a, b);
  for (; *a != '\0' && g_utf8_get_char(a) == g_utf8_get_char(b); shared++) {
    a = g_utf8_next_char(a);
    b = g_utf8_next_char(b);
  }

  glong rest_a = g_utf8_strlen(a, -1);
  glong rest_b = g_utf8_strlen(b, -1);
  if (shared < shortest_stem)
    return rest_a + rest_b == 0;
  return MIN(rest_a, rest_b) <= shared - shortest_stem - 1 ||
         (MIN(rest_a, rest_b) == 0 && MAX(rest_a, rest_b) <= shared * 2 - shortest_stem);
}

static void weigh(Candidate *candidate, GStrv typed, GStrv words, double weight)
{
  for (int t = 0; typed[t] != NULL; t++)
    for (int w = 0; words[w] != NULL; w++)
      if (are_alike(typed[t], words[w]))
        candidate->weights[t] = MAX(candidate->weights[t], weight);
}

/* In this order, with at most one other word between two of them. */
static gboolean has_phrase(GStrv typed, GStrv phrase)
{
  for (int start = 0; typed[start] != NULL; start++) {
    int found = 0;

    for (int t = start, skipped = 0; typed[t] != NULL && phrase[found] != NULL && skipped < 2;
         t++) {
      skipped = are_alike(typed[t], phrase[found]) ? 0 : skipped + 1;
      found += skipped == 0;
    }
    if (phrase[found] == NULL)
      return TRUE;
  }
  return FALSE;
}

static void weigh_phrases(Candidate *candidate, GStrv typed, const char *list, double weight)
{
  g_auto(GStrv) phrases = g_strsplit(list, ";", -1);

  for (int i = 0; phrases[i] != NULL; i++) {
    g_auto(GStrv) words = words_of(phrases[i], NULL);
    guint n = g_strv_length(words);
    gboolean whole = has_phrase(typed, words);

    weigh(candidate, typed, words, whole ? AS_SYNONYM : weight);
    if (whole && n > 1)
      candidate->phrase = MAX(candidate->phrase, WHOLE_PHRASE * n);
  }
}

static void weigh_sentence(Candidate *candidate, GStrv typed, const char *sentence)
{
  g_autoptr(GString) text = g_string_new(sentence);

  g_string_replace(text, "{limit}", ANY_NUMBER, 0);
  for (char *blank = text->str; (blank = strchr(blank, '{')) != NULL;)
    memset(blank, ' ', strcspn(blank, "}"));

  g_auto(GStrv) words = words_of(text->str, NULL);
  weigh(candidate, typed, words, IN_SENTENCE);
}

static void weigh_rule(Candidate *candidate, GStrv typed, gboolean translated)
{
  const HrRuleType *type = candidate->type;
  const HrGalleryItem *item = hr_gallery_item(type);

  weigh_phrases(candidate, typed, translated ? _(type->title) : type->title, IN_TITLE);
  weigh_sentence(candidate, typed, translated ? _(type->sentence) : type->sentence);
  if (item->words != NULL)
    weigh_phrases(candidate, typed, translated ? _(item->words) : item->words, IN_PHRASE);
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
  double one = ((const Candidate *)a)->score;
  double other = ((const Candidate *)b)->score;

  return (one < other) - (one > other);
}

static void add_up(GArray *candidates, int word)
{
  Candidate *all = (Candidate *)candidates->data;
  int having = 0;

  for (guint i = 0; i < candidates->len; i++)
    having += all[i].weights[word] > 0;
  for (guint i = 0; having > 0 && i < candidates->len; i++)
    all[i].score += all[i].weights[word] * log(1 + (double)candidates->len / having);
}

GPtrArray *hr_gallery_search(const HrTerm *term, const char *text)
{
  g_auto(GStrv) typed = words_of(text, term);
  g_autoptr(GPtrArray) types = hr_gallery_list_all(term);
  g_autoptr(GPtrArray) common = hr_gallery_list(term, HR_OFFERED_TO_ANY);
  g_autoptr(GArray) candidates = g_array_new(FALSE, TRUE, sizeof(Candidate));
  Candidate *all = (Candidate *)g_array_set_size(candidates, types->len)->data;
  GPtrArray *found = g_ptr_array_new();

  for (guint i = 0; i < types->len; i++) {
    all[i].type = types->pdata[i];
    weigh_rule(&all[i], typed, FALSE);
    if (!g_str_equal(_(fillers), fillers))
      weigh_rule(&all[i], typed, TRUE);
  }
  for (int word = 0; typed[word] != NULL; word++)
    add_up(candidates, word);
  for (guint i = 0; i < types->len; i++)
    all[i].score = (all[i].score + all[i].phrase) *
                   (g_ptr_array_find(common, all[i].type, NULL) ? IN_GALLERY : 1);
  g_array_sort(candidates, compare_candidates);
  for (guint i = 0; i < types->len && all[i].score > WEAKEST * all[0].score; i++)
    g_ptr_array_add(found, (gpointer)all[i].type);
  return found;
}
