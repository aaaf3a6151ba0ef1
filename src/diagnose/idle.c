#include "diagnose/idle.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/phrase.h"
#include "rules/catalogue.h"

#define MOST_NAMED 5
#define MOST_RULES 20 /* that get a warning each */

/* Things that share a warning, which leads to the first of them. */
typedef struct {
  GPtrArray *names;
  const HrRow *row;
} Idle;

static void idle_add(Idle *idle, const char *name, const HrRow *row)
{
  if (idle->names == NULL) {
    idle->names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    idle->row = row;
  }
  g_ptr_array_add(idle->names, (gpointer)name);
}

/* Warns if there are any, and empties the list. format takes their names, and then detail. */
static void idle_report(Idle *idle, GPtrArray *notes, int column, const char *format,
                        const char *detail)
{
  g_autoptr(GPtrArray) list = g_steal_pointer(&idle->names);

  if (list == NULL)
    return;

  g_autofree char *names = hr_names_enumerate((const char *const *)list->pdata, MOST_NAMED);
  hr_notes_add(notes, HR_NOTE_WARNING, idle->row->sheet, idle->row, column, format, names, detail);
}

static const HrRule *find_rule(const HrTerm *term, const char *name)
{
  for (int r = 0; r < term->n_rules; r++)
    if (g_str_equal(term->rules[r].type->name, name))
      return &term->rules[r];
  return NULL;
}

static void ask_for_rule(const HrTerm *term, GPtrArray *notes, const char *rule, const char *text)
{
  if (find_rule(term, rule) == NULL)
    hr_notes_add(notes, HR_NOTE_WARNING, HR_SHEET_RULES, NULL, -1,
                 /* Translators: a sentence on what has no effect, and the title of a rule. */
                 _("%s Add the rule “%s”."), text, _(hr_catalogue_find(rule)->title));
}

/* Marks the people, and after them the courses, whose windows a rule of this name heeds. */
static gboolean *find_heeded(const HrTerm *term, const char *rule_name)
{
  gboolean *heeded = g_new0(gboolean, term->n_people + term->n_courses + 1);

  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++) {
    if (!g_str_equal(rule->type->name, rule_name))
      continue;
    for (int i = 0; i < rule->people.n; i++)
      heeded[rule->people.at[i]] = TRUE;
    for (int i = 0; i < rule->covers.n && rule->people.n == 0; i++)
      if (term->classes[rule->covers.at[i]].course != HR_NONE)
        heeded[term->n_people + term->classes[rule->covers.at[i]].course] = TRUE;
  }
  return heeded;
}

static void add_wisher(Idle *idle, const char *name, const HrWishes *wishes, HrLevel level)
{
  if (wishes->windows[level].n > 0)
    idle_add(idle, name, wishes->windows[level].at[0].row);
}

static void check_wishes(const HrTerm *term, GPtrArray *notes)
{
  static const struct {
    const char *class_rule;
    const char *room_rule;
    const char *warning;
  } levels[] = {
      [HR_LEVEL_PREFERRED] =
          {"class outside preferred times", "room outside preferred times",
           N_("The preferred times of %s have no effect, since no rule “%s” is for them.")},
      [HR_LEVEL_AVOID] =
          {"class in avoided times", "room in avoided times",
           N_("The times to avoid of %s have no effect, since no rule “%s” is for them.")},
  };

  for (HrLevel level = 0; level < G_N_ELEMENTS(levels); level++) {
    g_autofree gboolean *heeded = find_heeded(term, levels[level].class_rule);
    gboolean heeds_rooms = find_rule(term, levels[level].room_rule) != NULL;
    Idle idle = {0};

    for (int p = 0; p < term->n_people; p++)
      if (!heeded[p] && term->people[p].classes.n > 0)
        add_wisher(&idle, term->people[p].name, &term->people[p].wishes, level);
    for (int c = 0; c < term->n_courses; c++)
      if (!heeded[term->n_people + c] && term->courses[c].classes.n > 0)
        add_wisher(&idle, term->courses[c].name, &term->courses[c].wishes, level);
    idle_report(&idle, notes, -1, _(levels[level].warning),
                _(hr_catalogue_find(levels[level].class_rule)->title));
    for (int r = 0; r < term->n_rooms && !heeds_rooms; r++)
      add_wisher(&idle, term->rooms[r].name, &term->rooms[r].wishes, level);
    idle_report(&idle, notes, -1, _(levels[level].warning),
                _(hr_catalogue_find(levels[level].room_rule)->title));
  }
}

/* What only a rule gives effect to. */
static void check_needs(const HrTerm *term, GPtrArray *notes)
{
  const HrRule *travel = find_rule(term, "time to travel");
  gboolean needs_features = FALSE;

  for (const HrClass *class = term->classes; class < term->classes + term->n_classes; class ++)
    needs_features |= class->features.n > 0;
  if (needs_features)
    ask_for_rule(term, notes, "needed features",
                 _("Classes need features of their rooms, but no rule asks for them."));

  if (term->longest_way > 0 && find_rule(term, "student clashes") == NULL &&
      find_rule(term, "same attendees") == NULL)
    ask_for_rule(term, notes, "time to travel", _("The minutes of travel have no effect."));
  else if (term->longest_way == 0 && travel != NULL)
    hr_notes_add(notes, HR_NOTE_WARNING, HR_SHEET_RULES, travel->row, HR_RULES_RULE,
                 _("The rule “%s” has no effect until the minutes of travel are entered."),
                 _(travel->type->title));
  if (hr_data_count(term->data, HR_SHEET_BASELINE) > 0)
    ask_for_rule(term, notes, "classes moved", _("The earlier timetable has no effect."));
}

/* "Every teacher", as a template has it, is no mistake in a term that has no teachers yet. */
static gboolean is_for_all(const HrRule *rule)
{
  const char *const *cells = rule->row->cells;

  return *cells[HR_RULES_KIND] == '\0' && *cells[HR_RULES_PERIODS] == '\0' &&
         (*cells[HR_RULES_FOR] == '\0' || hr_scope_every(cells[HR_RULES_FOR]) != HR_EVERY_NOTHING);
}

static void check_rules(const HrTerm *term, GPtrArray *notes)
{
  g_autoptr(GHashTable) noted = g_hash_table_new(NULL, NULL);
  int n = 0;

  for (guint i = 0; i < term->notes->len; i++)
    g_hash_table_add(noted, ((const HrNote *)term->notes->pdata[i])->row);
  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++) {
    gboolean alone = rule->covers.n == 1 && (rule->type->flags & HR_RULE_PAIRWISE);
    gboolean unmatched = (rule->type->flags & HR_RULE_TAKES_OTHER_KIND) && rule->other.n == 0;

    if ((rule->covers.n > 0 && !alone && !unmatched) || (is_for_all(rule) && !unmatched) ||
        g_hash_table_contains(noted, rule->row) || ++n > MOST_RULES)
      continue;
    hr_notes_add(
        notes, HR_NOTE_WARNING, HR_SHEET_RULES, rule->row, HR_RULES_FOR,
        alone ? _("The rule “%s” compares classes, but covers only one, so it has no effect.")
              : _("The rule “%s” covers no class, so it has no effect."),
        _(rule->type->title));
  }
  if (n > MOST_RULES)
    hr_notes_add(
        notes, HR_NOTE_WARNING, HR_SHEET_RULES, NULL, -1,
        hr_plural("%d more rule has no effect.", "%d more rules have no effect.", n - MOST_RULES),
        n - MOST_RULES);
}

static void mark(gboolean *used, HrIndices indices)
{
  for (int i = 0; i < indices.n; i++)
    used[indices.at[i]] = TRUE;
}

/* A room's only kind is just a label if classes name the room itself. */
static void check_room_kinds(const HrTerm *term, GPtrArray *notes)
{
  g_autofree gboolean *kinds = g_new0(gboolean, term->n_kinds + 1);
  g_autofree gboolean *rooms = g_new0(gboolean, term->n_rooms + 1);
  gboolean any_kinds = FALSE;
  Idle unused = {0};
  Idle kindless = {0};

  for (const HrClass *class = term->classes; class < term->classes + term->n_classes; class ++) {
    if (class->kind != HR_NONE)
      kinds[class->kind] = TRUE;
    mark(rooms, class->rooms);
  }
  for (const HrSuite *suite = term->suites; suite < term->suites + term->n_suites; suite++)
    for (int i = 0; i < suite->n_lists; i++)
      mark(rooms, suite->lists[i]);
  for (int r = 0; r < term->n_rooms; r++)
    any_kinds |= term->rooms[r].kinds.n > 0;
  for (int r = 0; r < term->n_rooms && any_kinds; r++) {
    const HrRoom *room = &term->rooms[r];

    if (room->kinds.n == 0 && !rooms[r])
      idle_add(&kindless, room->name, room->row);
    for (int i = 0; i < room->kinds.n && (room->kinds.n > 1 || !rooms[r]); i++) {
      if (!kinds[room->kinds.at[i]])
        idle_add(&unused, term->kinds[room->kinds.at[i]], room->row);
      kinds[room->kinds.at[i]] = TRUE;
    }
  }
  idle_report(&unused, notes, HR_ROOMS_KIND, _("No class needs a room of these kinds: %s."), NULL);
  idle_report(&kindless, notes, HR_ROOMS_KIND,
              _("These rooms have no kind, so no class can use them: %s."), NULL);
}

static void check_slots_and_suites(const HrTerm *term, GPtrArray *notes)
{
  g_autofree gboolean *slots = g_new0(gboolean, term->n_slots + 1);
  g_autofree gboolean *suites = g_new0(gboolean, term->n_suites + 1);
  Idle idle = {0};

  for (int c = 0; c < term->n_classes; c++) {
    mark(slots, term->classes[c].slots);
    mark(suites, term->classes[c].suites);
  }
  for (int s = 0; s < term->n_slots; s++)
    if (!slots[s])
      idle_add(&idle, term->slots[s].name, term->slots[s].row);
  idle_report(&idle, notes, -1,
              _("No class can take these slots, since nothing names them under Slots: %s."), NULL);
  for (int s = 0; s < term->n_suites; s++)
    if (!suites[s])
      idle_add(&idle, term->suites[s].name, term->suites[s].row);
  idle_report(&idle, notes, -1,
              _("No class can take these suites, since nothing names them under Rooms: %s."), NULL);
}

static void check_baskets(const HrTerm *term, GPtrArray *notes)
{
  g_autofree int *sizes = g_new0(int, term->n_baskets + 1);
  Idle idle = {0};

  for (int c = 0; c < term->n_courses; c++)
    sizes[term->courses[c].basket + 1]++;
  for (const HrCourse *course = term->courses; course < term->courses + term->n_courses; course++)
    if (course->basket != HR_NONE && sizes[course->basket + 1] == 1)
      idle_add(&idle, course->row->cells[HR_COURSES_BASKET], course->row);
  idle_report(&idle, notes, HR_COURSES_BASKET,
              _("These baskets have only one course, so there is nothing to choose: %s."), NULL);
}

/* Where no designation is listed, they are only titles. */
static void check_designations(const HrTerm *term, GPtrArray *notes)
{
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  int n_listed = hr_data_count(term->data, HR_SHEET_DESIGNATIONS);
  Idle idle = {0};

  for (int i = 0; i < n_listed; i++)
    g_hash_table_add(known,
                     hr_name_key(hr_data_row(term->data, HR_SHEET_DESIGNATIONS, i)->cells[0]));
  for (int t = 0; t < term->n_teachers && n_listed > 0; t++) {
    const char *const *cells = term->people[t].row->cells;

    if (*cells[HR_TEACHERS_DESIGNATION] != '\0' && *cells[HR_TEACHERS_WEIGHT] == '\0' &&
        g_hash_table_add(known, hr_name_key(cells[HR_TEACHERS_DESIGNATION])))
      idle_add(&idle, cells[HR_TEACHERS_DESIGNATION], term->people[t].row);
  }
  idle_report(&idle, notes, HR_TEACHERS_DESIGNATION,
              _("These designations are not among those with a weight, so they count 1: %s."),
              NULL);
}

void hr_warn_of_idle(const HrTerm *term, GPtrArray *notes)
{
  static void (*const checks[])(const HrTerm *, GPtrArray *) = {
      check_needs,   check_wishes,      check_rules, check_room_kinds, check_slots_and_suites,
      check_baskets, check_designations};

  for (gsize i = 0; i < G_N_ELEMENTS(checks) && term->n_classes > 0; i++)
    checks[i](term, notes);
}
