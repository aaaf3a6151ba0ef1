/* What has a name of its own: teachers, sections, groups, students and courses. */
#include "model/resolve/resolver.h"

static void add_person(HrResolver *resolver, GArray *people, HrPerson person)
{
  person.wishes = resolver->no_wishes;
  g_array_append_val(people, person);
  hr_resolver_within(resolver, person.row, people->len, HR_MAX_PEOPLE,
                     _("A term can have at most %d teachers, groups and students."));
}

static void read_teachers(HrResolver *resolver, GArray *people)
{
  g_autoptr(GHashTable) weights = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_DESIGNATIONS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_DESIGNATIONS, i);
    gint64 weight =
        hr_resolver_weight(resolver, row, HR_DESIGNATIONS_WEIGHT, 1000, HR_MAX_TEACHER_WEIGHT);

    weight = MIN(weight, HR_MAX_TEACHER_WEIGHT * 1000);
    g_hash_table_insert(weights, hr_name_key(row->cells[HR_DESIGNATIONS_DESIGNATION]),
                        g_memdup2(&weight, sizeof weight));
  }
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_TEACHERS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_TEACHERS, i);
    g_autofree char *designation = hr_name_key(row->cells[HR_TEACHERS_DESIGNATION]);
    const gint64 *usual = g_hash_table_lookup(weights, designation);
    gint64 weight = hr_resolver_weight(resolver, row, HR_TEACHERS_WEIGHT,
                                       usual != NULL ? *usual : 1000, HR_MAX_TEACHER_WEIGHT);

    if (hr_resolver_define(resolver, HR_DIRECTORY_TEACHERS, row) != HR_NONE)
      add_person(resolver, people,
                 (HrPerson){row->cells[HR_TEACHERS_TEACHER], row, HR_PERSON_TEACHER, weight});
  }
  resolver->term->n_teachers = (int)people->len;
}

/* Sections with curricula of their own seldom share students, but often all call their groups
 * G1 and G2. */
static void check_shared_group(HrResolver *resolver, const HrSection *section,
                               const HrPerson *group, GHashTable *warned)
{
  if (*section->curriculum != '\0' && *group->row->cells[HR_SECTIONS_CURRICULUM] != '\0' &&
      hr_term_find_section(resolver->term, group->name) == HR_NONE &&
      g_hash_table_add(warned, (gpointer)group->name))
    hr_resolver_note(resolver, HR_NOTE_WARNING, section->row, HR_SECTIONS_GROUPS,
                     _("Sections %s and %s both have a group “%s”, so they count as sharing "
                       "students. If they do not, give each group a name of its own."),
                     group->row->cells[HR_SECTIONS_SECTION], section->name, group->name);
}

static void check_group_name(HrResolver *resolver, const HrSection *section, const char *name)
{
  int other = hr_term_find_section(resolver->term, name);

  if (other != HR_NONE && &resolver->sections[other] != section &&
      *resolver->sections[other].row->cells[HR_SECTIONS_GROUPS] != '\0')
    hr_resolver_error(resolver, section->row, HR_SECTIONS_GROUPS,
                      _("“%s” is a section with groups of its own. List those instead."), name);
}

static void read_groups(HrResolver *resolver, HrSection *section, GArray *people,
                        GHashTable *warned)
{
  g_auto(GStrv) listed = hr_list_split(section->row->cells[HR_SECTIONS_GROUPS]);
  const char *alone[] = {section->name, NULL};
  const char *const *names = listed[0] != NULL ? (const char *const *)listed : alone;
  HrDirectory *directory = hr_resolver_directory(resolver, HR_DIRECTORY_GROUPS);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) groups = hr_ints_new();
  int n = MAX((int)g_strv_length(listed), 1);
  int size = (section->size + n - 1) / n;

  for (int i = 0; names[i] != NULL && !resolver->too_large; i++) {
    int number = hr_directory_add(directory, names[i]);
    int person = resolver->term->n_teachers + number;

    check_group_name(resolver, section, names[i]);
    if (!g_hash_table_add(seen, GINT_TO_POINTER(number + 1)))
      hr_resolver_error(resolver, section->row, HR_SECTIONS_GROUPS, _("“%s” is listed twice."),
                        names[i]);
    else if (person < (int)people->len)
      check_shared_group(resolver, section, &g_array_index(people, HrPerson, person), warned);
    else
      add_person(
          resolver, people,
          (HrPerson){directory->names->pdata[number], section->row, HR_PERSON_GROUP, 1000, size});
    /* A group that is a section knows its own size. */
    if (listed[0] == NULL)
      g_array_index(people, HrPerson, person).size = size;
    g_array_append_val(groups, person);
  }
  section->groups = hr_resolver_keep(resolver, groups);
}

static void read_sections(HrResolver *resolver, GArray *people)
{
  int n_rows = hr_data_count(resolver->data, HR_SHEET_SECTIONS);
  g_autoptr(GHashTable) warned = g_hash_table_new(NULL, NULL);
  HrTerm *term = resolver->term;

  term->sections = resolver->sections = hr_resolver_new(resolver, HrSection, n_rows);
  for (int i = 0; i < n_rows; i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_SECTIONS, i);

    if (hr_resolver_define(resolver, HR_DIRECTORY_SECTIONS, row) != HR_NONE)
      resolver->sections[term->n_sections++] =
          (HrSection){row->cells[HR_SECTIONS_SECTION], row, row->cells[HR_SECTIONS_CURRICULUM],
                      hr_row_value(row, HR_SECTIONS_STUDENTS, 0)};
  }
  for (int s = 0; s < term->n_sections && !resolver->too_large; s++)
    read_groups(resolver, &resolver->sections[s], people, warned);
}

static void read_students(HrResolver *resolver, GArray *people)
{
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_ENROLMENTS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_ENROLMENTS, i);
    const char *name = row->cells[HR_ENROLMENTS_STUDENT];
    int group = hr_term_find_group(resolver->term, name);

    if (hr_term_find_section(resolver->term, name) != HR_NONE ||
        (group != HR_NONE && g_array_index(people, HrPerson, group).role == HR_PERSON_GROUP))
      hr_resolver_error(resolver, row, HR_ENROLMENTS_STUDENT,
                        _("“%s” is already the name of a section or a group."), name);
    else if (hr_resolver_define(resolver, HR_DIRECTORY_GROUPS, row) != HR_NONE)
      add_person(resolver, people, (HrPerson){name, row, HR_PERSON_STUDENT, 1000, 1});
  }
}

void hr_resolve_people(HrResolver *resolver)
{
  GArray *people = g_array_new(FALSE, FALSE, sizeof(HrPerson));

  read_teachers(resolver, people);
  read_sections(resolver, people);
  read_students(resolver, people);
  resolver->term->n_people = (int)people->len;
  resolver->term->people = resolver->people = hr_resolver_adopt(resolver, people);
}

int hr_resolver_add_students(const HrResolver *resolver, const char *name, GArray *people)
{
  int section = hr_term_find_section(resolver->term, name);

  if (section != HR_NONE) {
    HrIndices groups = resolver->sections[section].groups;

    g_array_append_vals(people, groups.at, groups.n);
    return resolver->sections[section].size;
  }

  int person = hr_term_find_group(resolver->term, name);
  if (person == HR_NONE)
    return HR_NONE;
  g_array_append_val(people, person);
  return resolver->people[person].size;
}

/* By person, the courses in which rows of allotments enrol them. */
static HrLists read_allotments(HrResolver *resolver)
{
  HrLists courses = hr_lists_new(resolver->term->n_people);
  g_autoptr(GArray) pairs = hr_ints_new();

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_ALLOTMENTS); i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_ALLOTMENTS, i);
    const char *name = row->cells[HR_ALLOTMENTS_STUDENT];
    int student = hr_term_find_group(resolver->term, name);
    int course = hr_resolver_find(resolver, row, HR_ALLOTMENTS_COURSE, HR_NAMES_COURSE,
                                  row->cells[HR_ALLOTMENTS_COURSE]);

    if (student == HR_NONE && hr_term_find_section(resolver->term, name) == HR_NONE) {
      hr_resolver_unknown(resolver, row, HR_ALLOTMENTS_STUDENT, HR_NAMES_STUDENTS, name);
    } else if (student == HR_NONE || resolver->people[student].role != HR_PERSON_STUDENT) {
      hr_resolver_error(resolver, row, HR_ALLOTMENTS_STUDENT,
                        _("“%s” is a section or a group, not an enrolled student."), name);
    } else if (course != HR_NONE) {
      hr_lists_add(&courses, student, course);
      hr_pairs_add(pairs, course, i);
    }
  }
  resolver->course_allotments = hr_resolver_group(resolver, pairs, resolver->term->n_courses);
  return courses;
}

static void read_enrolments(HrResolver *resolver)
{
  g_auto(HrLists) allotted = read_allotments(resolver);
  g_autoptr(GArray) pairs = hr_ints_new();

  for (int p = resolver->term->n_teachers; p < resolver->term->n_people; p++) {
    if (resolver->people[p].role != HR_PERSON_STUDENT)
      continue;

    HrIndices courses = hr_resolver_find_all(resolver, resolver->people[p].row,
                                             HR_ENROLMENTS_COURSES, HR_NAMES_COURSE);
    HrIndices more = hr_lists_get(&allotted, p);
    for (int i = 0; i < courses.n; i++)
      hr_pairs_add(pairs, courses.at[i], p);
    for (int i = 0; i < more.n; i++)
      hr_pairs_add(pairs, more.at[i], p);
  }
  resolver->course_students = hr_resolver_group(resolver, pairs, resolver->term->n_courses);
}

static void link_curricula(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  HrIndices *curricula = hr_resolver_new(resolver, HrIndices, term->n_courses);
  g_autoptr(GArray) sections = hr_ints_new();
  g_autoptr(GArray) courses = hr_ints_new();

  for (int s = 0; s < term->n_sections; s++) {
    int curriculum =
        hr_resolver_coin(resolver, HR_DIRECTORY_CURRICULA, term->sections[s].curriculum);

    if (curriculum != HR_NONE)
      hr_pairs_add(sections, curriculum, s);
  }
  for (int c = 0; c < term->n_courses; c++) {
    const char *cell = term->courses[c].row->cells[HR_COURSES_CURRICULUM];

    curricula[c] = hr_resolver_coin_all(resolver, HR_DIRECTORY_CURRICULA, cell);
    for (int i = 0; i < curricula[c].n; i++)
      hr_pairs_add(courses, curricula[c].at[i], c);
  }

  int n_curricula = hr_directory_count(hr_resolver_directory(resolver, HR_DIRECTORY_CURRICULA));
  resolver->course_curricula = curricula;
  resolver->curriculum_sections = hr_resolver_group(resolver, sections, n_curricula);
  resolver->curriculum_courses = hr_resolver_group(resolver, courses, n_curricula);
}

/* A curriculum exists by being named, so a misspelt one shows only as a loose end. */
static void check_curricula(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  const HrDirectory *curricula = hr_resolver_directory(resolver, HR_DIRECTORY_CURRICULA);

  if (term->n_sections == 0 || term->n_courses == 0)
    return;
  for (int i = 0; i < hr_directory_count(curricula); i++) {
    HrIndices sections = resolver->curriculum_sections[i];
    HrIndices courses = resolver->curriculum_courses[i];
    const char *name = curricula->names->pdata[i];

    if (courses.n == 0)
      hr_resolver_note(resolver, HR_NOTE_WARNING, term->sections[sections.at[0]].row,
                       HR_SECTIONS_CURRICULUM, _("The curriculum “%s” has no courses."), name);
    else if (sections.n == 0 && !term->courses[courses.at[0]].elective)
      hr_resolver_note(resolver, HR_NOTE_WARNING, term->courses[courses.at[0]].row,
                       HR_COURSES_CURRICULUM, _("No section follows the curriculum “%s”."), name);
  }
}

static void read_other_codes(HrResolver *resolver, int c)
{
  HrDirectory *directory = hr_resolver_directory(resolver, HR_DIRECTORY_COURSES);
  const HrRow *row = resolver->courses[c].row;
  g_auto(GStrv) codes = hr_list_split(row->cells[HR_COURSES_ALSO_CALLED]);

  for (int i = 0; codes[i] != NULL; i++) {
    int owner = hr_directory_find(directory, codes[i]);

    if (owner == HR_NONE)
      hr_directory_add_alias(directory, codes[i], c);
    else if (owner != c)
      hr_resolver_error(resolver, row, HR_COURSES_ALSO_CALLED,
                        _("“%s” is already a code of the course %s."), codes[i],
                        resolver->courses[owner].name);
  }
}

void hr_resolve_courses(HrResolver *resolver)
{
  int n_rows = hr_data_count(resolver->data, HR_SHEET_COURSES);
  HrTerm *term = resolver->term;

  term->courses = resolver->courses = hr_resolver_new(resolver, HrCourse, n_rows);
  for (int i = 0; i < n_rows; i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_COURSES, i);

    if (hr_resolver_define(resolver, HR_DIRECTORY_COURSES, row) != HR_NONE)
      resolver->courses[term->n_courses++] =
          (HrCourse){row->cells[HR_COURSES_COURSE],
                     row->cells[HR_COURSES_TITLE],
                     row,
                     hr_row_value(row, HR_COURSES_ELECTIVE, HR_NONE) != HR_NONE,
                     resolver->no_wishes,
                     .basket = hr_resolver_coin(resolver, HR_DIRECTORY_BASKETS,
                                                row->cells[HR_COURSES_BASKET])};
  }
  for (int c = 0; c < term->n_courses; c++) {
    read_other_codes(resolver, c);
    term->by_clock |= term->courses[c].basket != HR_NONE;
  }
  link_curricula(resolver);
  check_curricula(resolver);
  read_enrolments(resolver);
}
