/* The 2019 competition's distributions, as rules of the catalogue. */
#include "formats/itc/sectioning.h"
#include "formats/sheets/uniform-week.h"
#include "rules/catalogue.h"

#include <string.h>

/* numbers has a letter for each number after the name: L for Limit, N for Length, and in lower case
 * for one that counts ticks where the rule counts minutes. */
static const struct {
  const char *name;
  const char *rule;
  const char *numbers;
  int per_unit; /* how often the competition charges for one unit of the rule's amount */
} kinds[] = {
    {"SameStart", "same time of day", "", 1},
    {"SameTime", "same hours", "", 1},
    {"DifferentTime", "different hours", "", 1},
    {"SameDays", "same day", "", 1},
    {"DifferentDays", "different days", "", 1},
    {"SameWeeks", "same weeks", "", 1},
    {"DifferentWeeks", "different weeks", "", 1},
    {"SameRoom", "same room", "", 1},
    {"DifferentRoom", "different rooms", "", 1},
    {"Overlap", "at once", "", 1},
    {"NotOverlap", "not at once", "", 1},
    {"SameAttendees", "same attendees", "", 1},
    {"Precedence", "in order in the term", "", 1},
    {"WorkDay", "max span on one day", "l", 1},
    {"MinGap", "min minutes apart", "l", 1},
    {"MaxDays", "max days used", "L", 1},
    {"MaxDayLoad", "max minutes on one day", "l", 60 / HR_ITC_TICK},
    {"MaxBreaks", "max breaks on one day", "Ln", 1},
    {"MaxBlock", "max minutes in a block", "ln", 1},
};

/* Returns its position among the kinds, or HR_NONE. */
static int read_type(const char *type, HrDigits *limit, HrDigits *length)
{
  g_auto(GStrv) words = g_regex_split_simple("[(),\\s]+", type, 0, 0);
  guint n = g_strv_length(words);

  n -= n > 0 && *words[n - 1] == '\0';
  for (gsize kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
    const char *letters = kinds[kind].numbers;

    if (n != 1 + strlen(letters) || strcmp(words[0], kinds[kind].name) != 0)
      continue;
    for (int i = 0; letters[i] != '\0'; i++) {
      guint64 number = 0;

      if (!g_ascii_string_to_unsigned(words[i + 1], 10, 0, HR_MAX_WHOLE / HR_ITC_TICK, &number,
                                      NULL))
        return HR_NONE;
      *(g_ascii_toupper(letters[i]) == 'L' ? limit : length) =
          hr_digits((int)number * (g_ascii_islower(letters[i]) ? HR_ITC_TICK : 1));
    }
    return (int)kind;
  }
  return HR_NONE;
}

static char *list_classes(HrItcReader *reader, const HrElement *distribution, GHashTable *classes)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GString *cell = g_string_new(NULL);

  HR_EACH_CHILD (class, distribution, "class") {
    const char *id = hr_itc_text(reader, class, "id");
    const char *name = g_hash_table_lookup(classes, id);

    if (name == NULL)
      hr_itc_fail(reader, class, _("There is no class “%s”."), id);
    else if (!g_hash_table_add(seen, (gpointer)name))
      hr_itc_fail(reader, class, _("“%s” is listed twice."), id);
    else
      hr_list_cell_add(cell, HR_NAMES_NOTHING, name);
  }
  return g_string_free(cell, FALSE);
}

void hr_itc_read_distribution(HrItcReader *reader, const HrElement *element, GHashTable *classes,
                              int weight, HrData *data, GPtrArray *notes)
{
  const char *type = hr_itc_text(reader, element, "type");
  g_autofree char *covered = list_classes(reader, element, classes);
  HrDigits limit = {""}, length = {""};
  int kind = read_type(type, &limit, &length);

  if (kind == HR_NONE) {
    hr_notes_add(notes, HR_NOTE_UNSUPPORTED, HR_N_SHEETS, NULL, -1,
                 _("The distribution “%s” in line %d."), type, element->line);
    return;
  }

  gboolean must = strcmp(hr_element_attribute(element, "required"), "true") == 0;
  /* The competition rounds a mean over the weeks down before it applies its weight. */
  gboolean rounded = (hr_catalogue_find(kinds[kind].rule)->flags & HR_RULE_DAILY_SET) != 0;
  int penalty = must ? 0 : hr_itc_number(reader, element, "penalty", HR_MAX_RULE_WEIGHT);
  HrDigits first = hr_digits(penalty * (rounded ? kinds[kind].per_unit : weight));
  HrDigits further = hr_digits(weight);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {
      [HR_RULES_RULE] = kinds[kind].rule,
      [HR_RULES_FOR] = covered,
      [HR_RULES_LIMIT] = limit.text,
      [HR_RULES_LENGTH] = length.text,
      [HR_RULES_STRENGTH] = must ? "must" : "count",
      [HR_RULES_WEIGHT] = must ? NULL : first.text,
      [HR_RULES_OBJECTIVE] = must ? NULL : HR_ITC_OTHER_COSTS,
      [HR_RULES_FURTHER_WEIGHT] = must || !rounded ? NULL : further.text,
  };
  /* An empty For would mean every class. */
  if (*covered != '\0')
    hr_data_append(data, hr_itc_row(reader, element, HR_SHEET_RULES, cells));
}
