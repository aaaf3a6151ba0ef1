#include "model/sheets/templates.h"

#include "base/i18n.h"
#include "base/text.h"
#include "data/terms-resources.h"
#include "model/bounds.h"
#include "model/sheets/phrase.h"

#include <string.h>

#define FIRST_DEFAULT_RULES 6 /* of release 1 */
#define EXAMPLE "example"
#define IN_MINUTES "minutes" /* the default rules of a term with slots alone */

static const HrTemplate templates[] = {
    {"compact", N_("Few gaps, short weeks"),
     N_("What most departments wish for: few free periods for students, against few days at work "
        "for teachers.")},
    {"sessions", N_("Sessions and lab groups"),
     N_("Days of three sessions, with sections split into groups for labs. Short days for students, "
        "against long hours on campus for teachers and their preferred times.")},
    {"shifts", N_("Shifts and two campuses"),
     N_("Sections in a morning or an afternoon shift, joint classes and two campuses. What suits "
        "students, against what suits teachers.")},
    {"department", N_("Lectures, labs and electives"),
     N_("Lectures split into two periods and one, fixed faculty courses, electives, visiting staff, "
        "research days and a department meeting.")},
    {"enrolments", N_("Individual enrolments"),
     N_("Each student picks their own courses. Few late classes, few long runs of classes, and few "
        "days with only one.")},
    {"breaks", N_("Lunch and prayer breaks"),
     N_("Fixed breaks for lunch and Friday prayer. Keeping the last period free, against the times "
        "that teachers prefer.")},
    {"college", N_("Three times 50 or twice 75 minutes"),
     N_("Standard meeting times on Monday, Wednesday and Friday or on Tuesday and Thursday, with "
        "labs across them. Little waiting for students, against few days at work for teachers.")},
    {"faculty", N_("Half-term modules and baskets"),
     N_("Modules before or after a recess, baskets of electives and two campuses. Short days for "
        "students, against few days at work for teachers.")},
    {"parallel", N_("Parallel labs and tutorials"),
     N_("Each student picks their own courses, and is put into one of each course’s labs or tutorials. Few clashes for students, against few days at work for teachers and their wishes.")},
};

int hr_templates_count(void)
{
  return G_N_ELEMENTS(templates);
}

const HrTemplate *hr_templates_get(int index)
{
  g_return_val_if_fail(index >= 0 && index < hr_templates_count(), NULL);
  return &templates[index];
}

const HrTemplate *hr_templates_find(const char *name)
{
  for (int i = 0; i < hr_templates_count(); i++)
    if (hr_name_equal(name, templates[i].name))
      return &templates[i];
  return NULL;
}

/* The built-in sheets have no quotes, so no cell of theirs holds a comma. */
static void read_sheet(HrData *data, const char *folder, HrSheet sheet)
{
  g_autofree char *path =
      g_strdup_printf("/org/horarium/Horarium/terms/%s/%s.csv", folder, hr_sheet_info(sheet)->name);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(hr_terms_get_resource(), path, 0, NULL);

  if (bytes == NULL)
    return;

  g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
  g_auto(GStrv) header = g_strsplit(lines[0], ",", HR_MAX_SHEET_COLUMNS);
  int columns[HR_MAX_SHEET_COLUMNS] = {0};
  int n_columns = (int)g_strv_length(header);
  for (int i = 0; i < n_columns; i++) {
    columns[i] = hr_sheet_find_column(sheet, header[i]);
    g_assert(columns[i] >= 0);
  }
  for (char **line = lines + 1; *line != NULL && **line != '\0'; line++) {
    g_auto(GStrv) texts = g_strsplit(*line, ",", -1);
    const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

    g_assert((int)g_strv_length(texts) == n_columns && strchr(*line, '"') == NULL);
    for (int i = 0; i < n_columns; i++)
      cells[columns[i]] = texts[i];
    hr_data_append(data, hr_row_new(sheet, cells));
  }
}

static gboolean names_nobody(const HrRow *rule)
{
  g_auto(GStrv) items = hr_list_split(rule->cells[HR_RULES_FOR]);

  for (int i = 0; items[i] != NULL; i++)
    if (hr_scope_every(items[i]) == HR_EVERY_NOTHING)
      return FALSE;
  return *rule->cells[HR_RULES_ROOMS] == '\0';
}

static void read_rules(HrData *data, const char *folder)
{
  read_sheet(data, folder, HR_SHEET_OBJECTIVES);
  read_sheet(data, folder, HR_SHEET_RULES);
  for (int i = hr_data_count(data, HR_SHEET_RULES) - 1; i >= 0; i--)
    if (!names_nobody(hr_data_row(data, HR_SHEET_RULES, i)))
      hr_data_remove(data, HR_SHEET_RULES, i);
}

static HrData *read_term(const char *folder)
{
  HrData *data = hr_data_new();

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    read_sheet(data, folder, sheet);
  return data;
}

HrData *hr_template_load(const char *name, gboolean with_example_term)
{
  const HrTemplate *template = hr_templates_find(name);

  g_return_val_if_fail(template != NULL, NULL);
  if (with_example_term)
    return read_term(template->name);

  /* How many weeks a term has is one of the institution's ways. Its dates are not. */
  g_autoptr(HrData) details = hr_data_new();
  HrData *data = hr_data_new();
  read_sheet(details, template->name, HR_SHEET_SETTINGS);
  hr_data_set_setting(data, "weeks", hr_data_setting(details, "weeks"));
  read_sheet(data, template->name, HR_SHEET_WEEK);
  read_sheet(data, template->name, HR_SHEET_SLOTS);
  read_sheet(data, template->name, HR_SHEET_PATTERNS);
  read_sheet(data, template->name, HR_SHEET_DESIGNATIONS);
  read_rules(data, template->name);
  return data;
}

HrData *hr_example_load(void)
{
  return read_term(EXAMPLE);
}

/* Stored terms have the default rules of earlier releases too. Those are the first of today's, with
 * none of them firm. */
static gboolean has_rules_of(const HrData *data, const char *folder)
{
  g_autoptr(HrData) defaults = hr_data_new();
  gboolean earlier = hr_data_count(data, HR_SHEET_RULES) == FIRST_DEFAULT_RULES;

  read_rules(defaults, folder);
  for (int i = hr_data_count(defaults, HR_SHEET_RULES) - 1; earlier && i >= 0; i--) {
    const HrRow *rule = hr_data_row(defaults, HR_SHEET_RULES, i);

    if (i < FIRST_DEFAULT_RULES)
      hr_data_replace(defaults, i, hr_row_with(rule, HR_RULES_STRENGTH, "count"));
    else
      hr_data_remove(defaults, HR_SHEET_RULES, i);
  }
  for (HrSheet sheet = HR_SHEET_OBJECTIVES; sheet <= HR_SHEET_RULES; sheet++) {
    if (hr_data_count(data, sheet) != hr_data_count(defaults, sheet))
      return FALSE;
    for (int i = 0; i < hr_data_count(data, sheet); i++)
      if (!hr_row_equal(hr_data_row(data, sheet, i), hr_data_row(defaults, sheet, i)))
        return FALSE;
  }
  return TRUE;
}

gboolean hr_data_has_default_rules(const HrData *data)
{
  return has_rules_of(data, templates[0].name) || has_rules_of(data, IN_MINUTES);
}

gboolean hr_data_add_default_rules(HrData *data)
{
  gboolean slots_alone =
      hr_data_count(data, HR_SHEET_SLOTS) > 0 && hr_data_count(data, HR_SHEET_WEEK) == 0;

  if (has_rules_of(data, slots_alone ? templates[0].name : IN_MINUTES)) {
    hr_data_clear(data, HR_SHEET_RULES);
    hr_data_clear(data, HR_SHEET_OBJECTIVES);
  }
  if (hr_data_count(data, HR_SHEET_RULES) > 0 || hr_data_count(data, HR_SHEET_OBJECTIVES) > 0)
    return FALSE;
  read_rules(data, slots_alone ? IN_MINUTES : templates[0].name);
  return TRUE;
}

void hr_data_count_student_clashes(HrData *data, const char *students)
{
  int n = hr_data_count(data, HR_SHEET_OBJECTIVES);
  const char *objective = _("Student clashes");
  gboolean exists = FALSE;

  for (int i = 0; i < n; i++)
    exists |= hr_name_equal(hr_data_row(data, HR_SHEET_OBJECTIVES, i)->cells[0], objective);
  if (!exists && n >= HR_MAX_TERM_OBJECTIVES)
    objective = hr_data_row(data, HR_SHEET_OBJECTIVES, 0)->cells[HR_OBJECTIVES_OBJECTIVE];
  else if (!exists)
    hr_data_insert(
        data, 0,
        hr_row_new(HR_SHEET_OBJECTIVES, (const char *[HR_MAX_SHEET_COLUMNS]){objective, "least"}));
  HR_DATA_ADD(data, HR_SHEET_RULES, "student clashes",
              students, [HR_RULES_STRENGTH] = "count", [HR_RULES_OBJECTIVE] = objective);
}
