/* Questions, and the answers that were given or remembered. */
#include "formats/import/previewer.h"

#include <string.h>

/* A name in the key may hold an equals sign, so each one is tried. */
GHashTable *hr_answers_parse(const char *const *answers)
{
  GHashTable *parsed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; answers != NULL && answers[i] != NULL; i++) {
    for (const char *p = strchr(answers[i], '='); p != NULL; p = strchr(p + 1, '=')) {
      g_autofree char *key = g_strndup(answers[i], p - answers[i]);

      g_hash_table_insert(parsed, hr_name_key(key), (gpointer)(p + 1));
    }
  }
  return parsed;
}

static const char *look_up(const HrPreviewer *previewer, const char *table, const char *key)
{
  g_autofree char *full = table != NULL ? g_strconcat(table, "/", key, NULL) : g_strdup(key);
  g_autofree char *folded = hr_name_key(full);
  const char *value = g_hash_table_lookup(previewer->answers, folded);

  if (value != NULL)
    g_hash_table_add(previewer->used, g_steal_pointer(&folded));
  return value;
}

const char *hr_source_answer(const HrSource *source, const char *key)
{
  const HrTable *table = source->mapping->table;
  const char *value = look_up(source->previewer, table->origin, key);

  if (value == NULL)
    value = look_up(source->previewer, table->name, key);
  return value == NULL && source->general ? look_up(source->previewer, NULL, key) : value;
}

void hr_question_free(gpointer block)
{
  HrQuestion *question = block;

  g_free(question->key);
  g_free(question->text);
  g_strfreev(question->values);
  g_strfreev(question->labels);
  g_free(question);
}

static int find_value(const HrQuestion *question, const char *value)
{
  for (int i = 0; value != NULL && question->values[i] != NULL; i++)
    if (hr_name_equal(value, question->values[i]))
      return i;
  return -1;
}

static HrQuestion *question_new(const char *key, const char *text, const HrChoice *choices)
{
  HrQuestion *question = g_new(HrQuestion, 1);
  int n = 0;

  while (choices[n].value != NULL)
    n++;
  *question =
      (HrQuestion){g_strdup(key), g_strdup(text), g_new0(char *, n + 1), g_new0(char *, n + 1)};
  for (int i = 0; i < n; i++) {
    question->values[i] = g_strdup(choices[i].value);
    question->labels[i] = g_strdup(choices[i].label);
  }
  return question;
}

static void answer(HrSource *source, HrQuestion *question)
{
  g_autofree char *family = g_strndup(question->key, strcspn(question->key, ":"));
  HrSource everyone = {source->previewer, source->mapping, .general = TRUE};
  const char *value = hr_source_answer(&everyone, question->key);

  if (value == NULL)
    value = hr_source_answer(&everyone, family);
  question->choice = find_value(
      question, value != NULL ? value : g_hash_table_lookup(source->answers, question->key));
  question->answered = question->choice >= 0;
  if (value != NULL && !question->answered) {
    g_autofree char *values = hr_names_enumerate((const char *const *)question->values, G_MAXINT);
    g_autofree char *cause = g_strdup_printf(_("“%s” is not one of these: %s."), value, values);

    hr_notes_add(source->previewer->preview->notes, HR_NOTE_ERROR, HR_N_SHEETS, NULL, -1,
                 _("%s: %s"), question->key, cause);
  }
}

int hr_source_ask(HrSource *source, const char *key, const char *text, const HrChoice *choices,
                  int fallback)
{
  g_autofree char *folded = hr_name_key(key);
  HrQuestion *question = g_hash_table_lookup(source->previewer->asked, folded);

  if (question == NULL) {
    question = question_new(key, text, choices);
    answer(source, question);
    if (!question->answered)
      question->choice = fallback;
    g_ptr_array_add(source->previewer->preview->questions, question);
    g_hash_table_insert(source->previewer->asked, g_steal_pointer(&folded), question);
  }
  if (question->choice < 0)
    return -1;

  const char *value = question->values[question->choice];
  /* What was wrong with one file is no reason to pass over the same in the next. */
  if (question->answered && !g_str_has_prefix(key, "name:") && !g_str_has_prefix(key, "keep:") &&
      !g_str_equal(key, "problems") && !g_str_equal(key, "moves"))
    g_hash_table_insert(source->answers, g_strdup(key), g_strdup(value));
  for (int i = 0; choices[i].value != NULL; i++)
    if (g_str_equal(choices[i].value, value))
      return i;
  return fallback;
}

gboolean hr_source_confirm(HrSource *source, const char *key, const char *text, gboolean fallback)
{
  const HrChoice choices[] = {{"yes", _("Yes")}, {"no", _("No")}, {NULL}};

  return hr_source_ask(source, key, text, choices, !fallback) == 0;
}

int hr_source_offer(HrSource *source, const char *key, const char *text, const HrChoice *choices,
                    int fallback)
{
  int choice = hr_source_ask(source, key, text, choices, fallback);
  HrQuestion *question = g_hash_table_lookup(source->previewer->asked, key);

  question->optional = TRUE;
  return choice;
}

gboolean hr_source_fills_down(HrSource *source)
{
  const HrChoice choices[] = {
      {"above", _("The same as the cell above")}, {"empty", _("Nothing")}, {NULL}};

  return source->mapping->basis != HR_BASIS_OWN &&
         hr_source_ask(source, "blanks",
                       _("What does an empty cell mean where a name or a semester belongs?"),
                       choices, 0) == 0;
}

HrRowReader hr_source_reader(const HrSource *source, const HrColumn *columns)
{
  const HrMapping *mapping = source->mapping;

  return (HrRowReader){mapping->table,
                       mapping->header,
                       mapping->fields,
                       columns,
                       source->previewer->preview->notes,
                       source->previewer->left_out};
}
