#include "model/resolve/scope.h"

#include "model/division.h"
#include "model/sheets/phrase.h"

#include <string.h>

struct _HrScopes {
  HrResolver *resolver;
  GHashTable
      *known;       /* the cells of a scope to the first HrRule with them, which shares its lists */
  int *class_parts; /* by class, in the directory of parts */
  int *seen;        /* by class: the last stamp that it got */
  int stamp;
};

/* What a For cell names. */
typedef struct {
  gboolean personal; /* the rule is about people's days or weeks */
  gboolean names_people;
  gboolean names_classes;
  GArray *people;
  GArray *classes; /* in the order named; those of people too, unless it is personal */
} Named;

typedef struct {
  gboolean any;
  HrIndices kinds;
  HrIndices parts;
} Kinds;

HrScopes *hr_scopes_new(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  HrScopes *scopes = g_new(HrScopes, 1);

  *scopes = (HrScopes){resolver, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                       g_new(int, term->n_classes + 1), g_new0(int, term->n_classes + 1)};
  for (int c = 0; c < term->n_classes; c++)
    scopes->class_parts[c] = hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_PARTS),
                                               term->series[term->classes[c].series].part);
  return scopes;
}

void hr_scopes_free(HrScopes *scopes)
{
  g_hash_table_unref(scopes->known);
  g_free(scopes->class_parts);
  g_free(scopes->seen);
  g_free(scopes);
}

/* Appends those that have not had the current stamp. */
static void add_classes(HrScopes *scopes, GArray *classes, HrIndices more)
{
  for (int i = 0; i < more.n; i++) {
    if (scopes->seen[more.at[i]] != scopes->stamp)
      g_array_append_val(classes, more.at[i]);
    scopes->seen[more.at[i]] = scopes->stamp;
  }
}

/* A student's are all that they could be put into. */
static void add_classes_of(HrScopes *scopes, GArray *classes, int person)
{
  const HrTerm *term = scopes->resolver->term;

  add_classes(scopes, classes, term->people[person].classes);
  if (term->people[person].enrolments.n == 0)
    return;

  g_autoptr(GArray) possible = hr_ints_new();
  hr_person_add_possible_classes(term, person, possible);
  add_classes(scopes, classes, hr_indices_of(possible));
}

static void add_people(HrScopes *scopes, Named *named, HrIndices people)
{
  named->names_people = TRUE;
  g_array_append_vals(named->people, people.at, people.n);
  for (int i = 0; i < people.n && !named->personal; i++)
    add_classes_of(scopes, named->classes, people.at[i]);
}

static void add_everyone(HrScopes *scopes, Named *named, HrEvery every)
{
  const HrTerm *term = scopes->resolver->term;

  if (every == HR_EVERY_CLASS) {
    named->names_classes = TRUE;
    for (int c = 0; c < term->n_classes; c++)
      add_classes(scopes, named->classes, (HrIndices){1, &c});
    return;
  }
  named->names_people = TRUE;
  for (int p = every == HR_EVERY_TEACHER ? 0 : term->n_teachers;
       p < (every == HR_EVERY_TEACHER ? term->n_teachers : term->n_people); p++)
    add_people(scopes, named, (HrIndices){1, &p});
}

static void add_curriculum(HrScopes *scopes, Named *named, int curriculum)
{
  const HrResolver *resolver = scopes->resolver;
  HrIndices courses = resolver->curriculum_courses[curriculum];
  HrIndices sections = resolver->curriculum_sections[curriculum];

  named->names_people = TRUE;
  for (int i = 0; i < sections.n; i++)
    add_people(scopes, named, resolver->sections[sections.at[i]].groups);
  for (int i = 0; i < courses.n && !named->personal; i++)
    if (resolver->courses[courses.at[i]].elective)
      add_classes(scopes, named->classes, resolver->courses[courses.at[i]].classes);
}

static int find(HrResolver *resolver, HrNames sort, const char *name)
{
  const HrTerm *term = resolver->term;

  switch (sort) {
  case HR_NAMES_TEACHER:
    return hr_term_find_teacher(term, name);
  case HR_NAMES_STUDENTS:
    return MAX(hr_term_find_section(term, name), hr_term_find_group(term, name));
  case HR_NAMES_CURRICULUM:
    return hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_CURRICULA), name);
  case HR_NAMES_COURSE:
    return hr_term_find_course(term, name);
  default:
    return hr_term_find_class(term, name);
  }
}

/* A curriculum that only the section of the same name follows leaves no doubt who is meant. */
static gboolean is_own_curriculum(HrResolver *resolver, const char *name)
{
  HrIndices sections = resolver->curriculum_sections[find(resolver, HR_NAMES_CURRICULUM, name)];
  return sections.n == 1 && sections.at[0] == hr_term_find_section(resolver->term, name);
}

/* The one sort of thing that has this name, or else HR_NAMES_NOTHING and a report. */
static HrNames guess_sort(HrResolver *resolver, const HrRow *row, const char *name)
{
  HrNames found = HR_NAMES_NOTHING;

  for (const HrNames *sort = hr_scope_sorts; *sort != HR_NAMES_NOTHING; sort++) {
    if (find(resolver, *sort, name) == HR_NONE ||
        (*sort == HR_NAMES_CURRICULUM && is_own_curriculum(resolver, name)))
      continue;
    if (found != HR_NAMES_NOTHING) {
      g_autofree char *one = hr_scope_format(found, name);
      g_autofree char *other = hr_scope_format(*sort, name);

      hr_resolver_error(resolver, row, HR_RULES_FOR,
                        _("“%s” is the name of two things. Write “%s” or “%s”."), name, one, other);
      return HR_NAMES_NOTHING;
    }
    found = *sort;
  }
  if (found == HR_NAMES_NOTHING)
    hr_resolver_unknown(resolver, row, HR_RULES_FOR, HR_NAMES_SCOPE, name);
  return found;
}

static void add_name(HrScopes *scopes, Named *named, const HrRow *row, const char *item)
{
  HrResolver *resolver = scopes->resolver;
  const char *name = NULL;
  HrNames sort = hr_scope_parse(item, &name);

  if (sort == HR_NAMES_NOTHING)
    sort = guess_sort(resolver, row, name);

  int index = sort != HR_NAMES_NOTHING ? find(resolver, sort, name) : HR_NONE;
  if (index == HR_NONE) {
    if (sort != HR_NAMES_NOTHING)
      hr_resolver_unknown(resolver, row, HR_RULES_FOR, sort, name);
    named->names_people = TRUE;
  } else if (sort == HR_NAMES_TEACHER) {
    add_people(scopes, named, (HrIndices){1, &index});
  } else if (sort == HR_NAMES_STUDENTS) {
    g_autoptr(GArray) people = hr_ints_new();

    hr_resolver_add_students(resolver, name, people);
    add_people(scopes, named, (HrIndices){(int)people->len, (const int *)people->data});
  } else if (sort == HR_NAMES_CURRICULUM) {
    add_curriculum(scopes, named, index);
  } else if (sort == HR_NAMES_CLASS && hr_class_is_parallel(resolver->term, index)) {
    named->names_classes = TRUE;
    add_classes(scopes, named->classes, resolver->series[resolver->classes[index].series].classes);
  } else {
    named->names_classes = TRUE;
    add_classes(scopes, named->classes,
                sort == HR_NAMES_COURSE ? resolver->courses[index].classes
                                        : (HrIndices){1, &index});
  }
}

static Kinds read_kinds(HrResolver *resolver, const HrRow *row, int column)
{
  g_auto(GStrv) names = hr_list_split(row->cells[column]);
  g_autoptr(GArray) kinds = hr_ints_new();
  g_autoptr(GArray) parts = hr_ints_new();

  for (int i = 0; names[i] != NULL; i++) {
    int kind = hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_KINDS), names[i]);
    int part = hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_PARTS), names[i]);

    if (kind != HR_NONE)
      g_array_append_val(kinds, kind);
    if (part != HR_NONE)
      g_array_append_val(parts, part);
    if (kind == HR_NONE && part == HR_NONE && resolver->term->n_classes > 0)
      hr_resolver_note(resolver, HR_NOTE_WARNING, row, column,
                       _("The rule “%s” names the kind “%s”, which no class has."),
                       row->cells[HR_RULES_RULE], names[i]);
  }
  return (Kinds){names[0] == NULL, hr_resolver_keep_set(resolver, kinds),
                 hr_resolver_keep_set(resolver, parts)};
}

static gboolean is_of(const HrScopes *scopes, const Kinds *kinds, int c)
{
  const HrClass *class = &scopes->resolver->classes[c];

  for (int i = 0; i < class->tags.n; i++)
    if (hr_indices_have(kinds->kinds, class->tags.at[i]))
      return TRUE;
  return kinds->any || hr_indices_have(kinds->kinds, class->kind) ||
         hr_indices_have(kinds->parts, scopes->class_parts[c]);
}

/* Leaves of the classes named those that the people attend; with none named, takes all theirs. */
static void narrow_to_people(HrScopes *scopes, Named *named, HrIndices people)
{
  g_autoptr(GArray) attended = hr_ints_new();
  int *at = (int *)named->classes->data;
  guint n = 0;

  scopes->stamp++;
  for (int i = 0; i < people.n; i++)
    add_classes_of(scopes, named->names_classes ? attended : named->classes, people.at[i]);
  if (!named->names_classes)
    return;
  for (guint i = 0; i < named->classes->len; i++)
    if (scopes->seen[at[i]] == scopes->stamp)
      at[n++] = at[i];
  g_array_set_size(named->classes, n);
}

static void read_scope(HrScopes *scopes, HrRule *rule, const char *cell, gboolean personal)
{
  HrResolver *resolver = scopes->resolver;
  g_auto(GStrv) items = hr_list_split(cell);
  g_autoptr(GArray) people = hr_ints_new();
  g_autoptr(GArray) classes = hr_ints_new();
  g_autoptr(GArray) covered = hr_ints_new();
  Named named = {personal, .people = people, .classes = classes};
  Kinds kinds = read_kinds(resolver, rule->row, HR_RULES_KIND);
  int length = hr_row_value(rule->row, HR_RULES_PERIODS, 0);

  scopes->stamp++;
  for (int i = 0; items[i] != NULL; i++) {
    if (hr_scope_every(items[i]) != HR_EVERY_NOTHING)
      add_everyone(scopes, &named, hr_scope_every(items[i]));
    else
      add_name(scopes, &named, rule->row, items[i]);
  }
  if (rule->type->shape == HR_SHAPE_STUDENT_CLASHES &&
      (named.names_classes || !kinds.any || length != 0))
    hr_resolver_error(
        resolver, rule->row, HR_RULES_FOR,
        _("The rule “%s” is about all of a student’s classes, so it takes no course, kind or length."),
        rule->row->cells[HR_RULES_RULE]);
  if (personal && !named.names_people)
    add_everyone(scopes, &named,
                 g_strcmp0(rule->type->default_for, "teachers") == 0 ? HR_EVERY_TEACHER
                                                                     : HR_EVERY_GROUP);
  rule->people = hr_resolver_keep_set(resolver, people);
  if (personal)
    narrow_to_people(scopes, &named, rule->people);
  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);

    if (is_of(scopes, &kinds, c) && (length == 0 || (resolver->classes[c].length == length &&
                                                     resolver->classes[c].slots.n == 0)))
      g_array_append_val(covered, c);
  }
  rule->ordered = hr_resolver_keep(resolver, covered);
  rule->covers = hr_resolver_keep_set(resolver, covered);
}

static HrIndices read_other(HrScopes *scopes, const HrRow *row)
{
  Kinds kinds = read_kinds(scopes->resolver, row, HR_RULES_OTHER_KIND);
  g_autoptr(GArray) classes = hr_ints_new();

  for (int c = 0; c < scopes->resolver->term->n_classes; c++)
    if (is_of(scopes, &kinds, c))
      g_array_append_val(classes, c);
  return hr_resolver_keep(scopes->resolver, classes);
}

void hr_scopes_resolve(HrScopes *scopes, HrRule *rule)
{
  const char *const *cells = rule->row->cells;
  const char *usual = rule->type->default_for != NULL ? rule->type->default_for : "";
  const char *cell = *cells[HR_RULES_FOR] != '\0' ? cells[HR_RULES_FOR] : usual;
  gboolean personal = rule->type->unit == HR_UNIT_DAY || rule->type->unit == HR_UNIT_WEEK;
  g_autofree char *key = g_strjoin("\n", personal ? usual : "-", cell, cells[HR_RULES_KIND],
                                   cells[HR_RULES_PERIODS], NULL);
  const HrRule *same = rule->type->shape != HR_SHAPE_STUDENT_CLASHES
                           ? g_hash_table_lookup(scopes->known, key)
                           : NULL;
  guint n_errors = scopes->resolver->errors->len;

  if (same != NULL) {
    rule->people = same->people;
    rule->covers = same->covers;
    rule->ordered = same->ordered;
  } else {
    read_scope(scopes, rule, cell, personal);
    if (n_errors == scopes->resolver->errors->len)
      g_hash_table_insert(scopes->known, g_steal_pointer(&key), g_memdup2(rule, sizeof *rule));
  }
  if (rule->type->flags & HR_RULE_TAKES_OTHER_KIND)
    rule->other = read_other(scopes, rule->row);
}
