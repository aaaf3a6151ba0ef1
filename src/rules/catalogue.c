#include "rules/catalogue.h"

#include "base/text.h"
#include "model/sheets/phrase.h"
#include "rules/family.h"

static const HrRuleType *const families[] = {
    hr_load_rules,     hr_gap_rules,      hr_break_rules,  hr_minute_rules,   hr_reach_rules,
    hr_presence_rules, hr_sequence_rules, hr_time_rules,   hr_wish_rules,     hr_room_rules,
    hr_travel_rules,   hr_meeting_rules,  hr_order_rules,  hr_likeness_rules, hr_spacing_rules,
    hr_sharing_rules,  hr_set_day_rules,  hr_change_rules,
};

static const char *const headings[] = {
    HR_FAMILY_DAY,    HR_FAMILY_WEEK,    HR_FAMILY_TIMES,  HR_FAMILY_PLACES,
    HR_FAMILY_COURSE, HR_FAMILY_BETWEEN, HR_FAMILY_CHANGE,
};

/* A sentence names this many of a long list. */
#define NAMES_SHOWN 8

/* Every type, with those of one heading together. It lives as long as the program. */
static const GPtrArray *all_types(void)
{
  static GPtrArray *types;
  static gsize ready;

  if (g_once_init_enter(&ready)) {
    types = g_ptr_array_new();
    for (gsize h = 0; h < G_N_ELEMENTS(headings); h++)
      for (gsize f = 0; f < G_N_ELEMENTS(families); f++)
        for (const HrRuleType *type = families[f]; type->name != NULL; type++)
          if (g_str_equal(type->family, headings[h]))
            g_ptr_array_add(types, (gpointer)type);
    g_once_init_leave(&ready, 1);
  }
  return types;
}

int hr_catalogue_count(void)
{
  return (int)all_types()->len;
}

const HrRuleType *hr_catalogue_get(int index)
{
  g_return_val_if_fail(index >= 0 && index < hr_catalogue_count(), NULL);
  return all_types()->pdata[index];
}

const HrRuleType *hr_catalogue_find(const char *name)
{
  /* The catalogue's names are their own keys. */
  g_autofree char *key = hr_name_key(name);

  for (int i = 0; i < hr_catalogue_count(); i++)
    if (g_str_equal(hr_catalogue_get(i)->name, key))
      return hr_catalogue_get(i);
  return NULL;
}

HrTerm *hr_term_from_data(const HrData *data, GPtrArray *errors, GError **error)
{
  return hr_term_new(data, hr_catalogue_find, errors, error);
}

static const char *scope_word(const char *item)
{
  static const char *const words[] = {
      [HR_EVERY_GROUP] = N_("all students"),
      [HR_EVERY_TEACHER] = N_("all teachers"),
      [HR_EVERY_CLASS] = N_("all classes"),
  };
  const char *name = item;

  if (hr_scope_every(item) != HR_EVERY_NOTHING)
    return _(words[hr_scope_every(item)]);
  hr_scope_parse(item, &name);
  return name;
}

static void append_list(GString *text, const char *cell, int column)
{
  g_auto(GStrv) names = hr_list_split(cell);
  int i = 0;

  for (; names[i] != NULL && i < NAMES_SHOWN; i++) {
    g_autofree char *shown = column == HR_RULES_TIMES ? hr_span_describe(names[i])
                             : column == HR_RULES_FOR ? g_strdup(scope_word(names[i]))
                                                      : g_strdup(names[i]);

    g_string_append_printf(text, "%s%s", i > 0 ? ", " : "", shown);
  }
  if (i == 0)
    g_string_append(text, column == HR_RULES_TIMES ? _("all times") : "…");
  else if (names[i] != NULL)
    g_string_append(text, ", …");
}

/* Appends the cell for the placeholder at the start of text, or else one byte. Returns the rest. */
static const char *fill_next(GString *sentence, const char *text, const HrRuleType *type,
                             const HrRow *row)
{
  static const struct {
    const char *mark;
    int column;
  } blanks[] = {
      {"{for}", HR_RULES_FOR},     {"{limit}", HR_RULES_LIMIT}, {"{length}", HR_RULES_LENGTH},
      {"{times}", HR_RULES_TIMES}, {"{rooms}", HR_RULES_ROOMS}, {"{other}", HR_RULES_OTHER_KIND},
      {"{slots}", HR_RULES_SLOTS},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(blanks); i++) {
    if (!g_str_has_prefix(text, blanks[i].mark))
      continue;
    const char *cell = row->cells[blanks[i].column];
    gboolean scope = blanks[i].column == HR_RULES_FOR;
    append_list(sentence, scope && *cell == '\0' ? type->default_for : cell, blanks[i].column);
    return text + strlen(blanks[i].mark);
  }
  g_string_append_c(sentence, *text);
  return text + 1;
}

void hr_rule_describe_narrowing(const HrRow *row, GString *text)
{
  if (*row->cells[HR_RULES_KIND] != '\0') {
    g_autoptr(GString) kinds = g_string_new(NULL);
    append_list(kinds, row->cells[HR_RULES_KIND], HR_RULES_KIND);
    g_string_append_c(text, ' ');
    g_string_append_printf(text, _("This is about classes of kind %s."), kinds->str);
  }
  if (*row->cells[HR_RULES_PERIODS] != '\0') {
    g_string_append_c(text, ' ');
    g_string_append_printf(text, _("This is about classes of length %s."),
                           row->cells[HR_RULES_PERIODS]);
  }
}

static gboolean starts_with_everyone(const HrRuleType *type, const HrRow *row)
{
  g_auto(GStrv) items = hr_list_split(*row->cells[HR_RULES_FOR] != '\0' ? row->cells[HR_RULES_FOR]
                                                                        : type->default_for);

  return items[0] != NULL && hr_scope_every(items[0]) != HR_EVERY_NOTHING;
}

static void capitalize(GString *text)
{
  gunichar first = g_unichar_totitle(g_utf8_get_char(text->str));

  g_string_erase(text, 0, g_utf8_next_char(text->str) - text->str);
  g_string_prepend_unichar(text, first);
}

char *hr_rule_describe(const HrRow *row)
{
  const HrRuleType *type = hr_catalogue_find(row->cells[HR_RULES_RULE]);

  if (type == NULL)
    return g_strdup(row->cells[HR_RULES_RULE]);
  GString *sentence = g_string_new(NULL);
  for (const char *text = _(type->sentence); *text != '\0';)
    text = fill_next(sentence, text, type, row);
  if (g_str_has_prefix(_(type->sentence), "{for}") && starts_with_everyone(type, row))
    capitalize(sentence);
  hr_rule_describe_narrowing(row, sentence);
  return g_string_free(sentence, FALSE);
}
