/* The classes that curricula give: each part of each course for each of its audiences, with the
 * teachers of the teaching row that fits best. */
#include "model/resolve/classes.h"
#include "model/sheets/phrase.h"

#include <string.h>

/* A row of the teaching sheet. */
typedef struct {
  const HrRow *row;
  HrIndices sections; /* those that Students names */
  HrIndices groups;
  int n_names;
  HrIndices teachers;
  gboolean used;
} Teaching;

/* A section or a group that would have a class of its own, unless it is joined with others. */
typedef struct {
  const char *name;
  HrIndices groups;
  int size;
  Teaching *teaching;
  int rank; /* how exactly teaching fits */
  gboolean joint;
  int next; /* the next audience of the same joint class, or 0 */
  gboolean follows;
} Audience;

typedef struct {
  int course;
  const char *name;
  HrTaughtTo taught_to;
  GArray *lengths; /* NULL if it has slots, or no set time */
  HrClass class;   /* what its classes have in common */
} Part;

typedef struct {
  HrClassMaker *maker;
  HrResolver *resolver;
  GHashTable *patterns; /* hr_pattern_key() to HrRow; NULL for one that has been missed */
  Teaching *teaching;
  const HrIndices *course_teaching;
  const HrIndices *course_parts; /* rows of the parts sheet */
  gboolean *has_singles;         /* by course */
  GArray *takers;                /* the sections that take the course in hand */
  GArray *audiences;             /* Audience, of the part in hand */
  int *by_section;               /* the index of an audience plus 1, or 0 */
  int *by_group;
} Deriver;

enum {
  BY_DEFAULT = 1,
  BY_SECTION,
  BY_NAME
};

/* The rows of a sheet by the course in their first cell. */
static const HrIndices *rows_by_course(HrResolver *resolver, HrSheet sheet)
{
  g_autoptr(GArray) pairs = hr_ints_new();

  for (int i = 0; i < hr_data_count(resolver->data, sheet); i++) {
    const HrRow *row = hr_data_row(resolver->data, sheet, i);
    int course = hr_resolver_find(resolver, row, 0, HR_NAMES_COURSE, row->cells[0]);

    if (course != HR_NONE)
      hr_pairs_add(pairs, course, i);
  }
  return hr_resolver_group(resolver, pairs, resolver->term->n_courses);
}

static Teaching read_teaching(HrResolver *resolver, const HrRow *row)
{
  g_auto(GStrv) names = hr_list_split(row->cells[HR_TEACHING_STUDENTS]);
  g_autoptr(GArray) sections = hr_ints_new();
  g_autoptr(GArray) groups = hr_ints_new();
  Teaching teaching = {row, .n_names = (int)g_strv_length(names)};

  for (int i = 0; names[i] != NULL; i++) {
    int section = hr_term_find_section(resolver->term, names[i]);
    int group = hr_term_find_group(resolver->term, names[i]);

    if (section != HR_NONE)
      g_array_append_val(sections, section);
    if (group != HR_NONE)
      g_array_append_val(groups, group);
    if (section == HR_NONE && group == HR_NONE) {
      hr_resolver_unknown(resolver, row, HR_TEACHING_STUDENTS, HR_NAMES_STUDENTS, names[i]);
      teaching.used = TRUE;
    }
  }
  teaching.sections = hr_resolver_keep_set(resolver, sections);
  teaching.groups = hr_resolver_keep_set(resolver, groups);
  teaching.teachers = hr_resolver_find_all(resolver, row, HR_TEACHING_TEACHERS, HR_NAMES_TEACHER);
  if (*row->cells[HR_TEACHING_ROOMS] != '\0')
    hr_resolver_room_list(resolver, row, HR_TEACHING_ROOMS);
  hr_resolver_slots(resolver, row, HR_TEACHING_SLOTS);
  return teaching;
}

/* Of so many students of a section, those who take this course: an equal share, if it is in a
 * basket. */
static int count_takers(const Deriver *deriver, int c, const HrSection *section, int students)
{
  HrResolver *resolver = deriver->resolver;
  int basket = resolver->courses[c].basket;
  int n_choices = 0;

  if (basket == HR_NONE)
    return students;

  HrIndices courses = resolver->curriculum_courses[hr_directory_find(
      hr_resolver_directory(resolver, HR_DIRECTORY_CURRICULA), section->curriculum)];
  for (int i = 0; i < courses.n; i++)
    n_choices += resolver->courses[courses.at[i]].basket == basket;
  return (students + n_choices - 1) / MAX(n_choices, 1);
}

static void add_audience(Deriver *deriver, int *slot, Audience audience)
{
  if (*slot != 0)
    return;
  g_array_append_val(deriver->audiences, audience);
  *slot = (int)deriver->audiences->len;
}

static void list_audiences(Deriver *deriver, const Part *part)
{
  HrTaughtTo taught_to = part->taught_to;
  const HrTerm *term = deriver->resolver->term;

  for (guint i = 0; i < deriver->takers->len; i++) {
    int s = g_array_index(deriver->takers, int, i);
    const HrSection *section = &term->sections[s];
    int share = (section->size + section->groups.n - 1) / section->groups.n;

    if (taught_to != HR_TAUGHT_TO_EACH_GROUP) {
      add_audience(
          deriver, &deriver->by_section[s],
          (Audience){
              section->name, section->groups,
              count_takers(deriver, part->course, section,
                           taught_to == HR_TAUGHT_TO_GROUPS_IN_TURN ? share : section->size)});
      continue;
    }
    for (const int *g = section->groups.at; g < section->groups.at + section->groups.n; g++)
      add_audience(deriver, &deriver->by_group[*g],
                   (Audience){term->people[*g].name,
                              {1, g},
                              count_takers(deriver, part->course, section, term->people[*g].size)});
  }
}

static void forget_audiences(Deriver *deriver)
{
  for (guint i = 0; i < deriver->takers->len; i++)
    deriver->by_section[g_array_index(deriver->takers, int, i)] = 0;
  for (guint i = 0; i < deriver->audiences->len; i++)
    deriver->by_group[g_array_index(deriver->audiences, Audience, i).groups.at[0]] = 0;
  g_array_set_size(deriver->audiences, 0);
}

/* Students count before the part, and a row for one before a row that several share. */
static int rank(const Teaching *teaching, int how)
{
  return 4 * how + 2 * (*teaching->row->cells[HR_TEACHING_PART] != '\0') + (teaching->n_names <= 1);
}

static void claim(Deriver *deriver, int slot, Teaching *teaching, int how)
{
  if (slot == 0)
    return;

  Audience *audience = &g_array_index(deriver->audiences, Audience, slot - 1);
  int own = rank(teaching, how);
  if (own == audience->rank && teaching != audience->teaching && how == BY_NAME &&
      teaching->n_names > 1)
    hr_resolver_error(deriver->resolver, teaching->row, HR_TEACHING_STUDENTS,
                      _("%s is in two joint classes of %s."), audience->name,
                      teaching->row->cells[HR_TEACHING_COURSE]);
  if (own > audience->rank) {
    audience->teaching = teaching;
    audience->rank = own;
    audience->joint = how == BY_NAME && teaching->n_names > 1;
  }
}

static gboolean is_for_part(const Teaching *teaching, const Part *part)
{
  const char *name = teaching->row->cells[HR_TEACHING_PART];
  return *name == '\0' || hr_name_equal(name, part->name);
}

static void assign_teaching(Deriver *deriver, const Part *part)
{
  HrIndices rows = deriver->course_teaching[part->course];

  for (int r = 0; r < rows.n; r++) {
    Teaching *teaching = &deriver->teaching[rows.at[r]];

    if (!is_for_part(teaching, part))
      continue;
    for (guint i = 0; teaching->n_names == 0 && i < deriver->audiences->len; i++)
      claim(deriver, (int)i + 1, teaching, BY_DEFAULT);
    for (int i = 0; i < teaching->groups.n; i++)
      claim(deriver, deriver->by_group[teaching->groups.at[i]], teaching, BY_NAME);
    for (int i = 0; i < teaching->sections.n; i++) {
      HrIndices groups = deriver->resolver->sections[teaching->sections.at[i]].groups;

      claim(deriver, deriver->by_section[teaching->sections.at[i]], teaching, BY_NAME);
      for (int g = 0; g < groups.n; g++)
        claim(deriver, deriver->by_group[groups.at[g]], teaching, BY_SECTION);
    }
  }
}

static void link_joint_audiences(Deriver *deriver)
{
  g_autoptr(GHashTable) latest = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < deriver->audiences->len; i++) {
    Audience *audience = &g_array_index(deriver->audiences, Audience, i);

    if (!audience->joint)
      continue;

    Audience *before = g_hash_table_lookup(latest, audience->teaching);
    if (before != NULL) {
      before->next = (int)i;
      audience->follows = TRUE;
    }
    g_hash_table_insert(latest, audience->teaching, audience);
  }
}

static gboolean is_untimed(const HrCourse *course)
{
  return *course->row->cells[HR_COURSES_NO_SET_TIME] != '\0';
}

static void add_series(Deriver *deriver, const Part *part, const char *students, GArray *people,
                       gint64 size, Teaching *teaching)
{
  HrClassMaker *maker = deriver->maker;
  const HrRow *row = teaching != NULL ? teaching->row : NULL;
  g_autoptr(GArray) own = row != NULL ? hr_lengths_parse(row->cells[HR_TEACHING_LENGTHS]) : NULL;
  const GArray *lengths = own != NULL ? own : part->lengths;
  HrSeries series = {part->course, part->name, students, part->taught_to, row};
  HrClass class = part->class;

  if (teaching != NULL) {
    teaching->used = TRUE;
    class.teachers = teaching->teachers;
    hr_class_maker_narrow(maker, &class, row, HR_TEACHING_WEEKS);
    if (hr_class_maker_slots(maker, &class, row, HR_TEACHING_LENGTHS))
      lengths = NULL;
    else if (own != NULL)
      class.slots = (HrIndices){0};
  }
  if (is_untimed(&deriver->resolver->courses[part->course])) {
    HrUntimed untimed = {part->course,
                         part->name,
                         students,
                         class.teachers,
                         hr_resolver_keep_set(deriver->resolver, people),
                         row};
    g_array_append_val(maker->untimed, untimed);
    return;
  }

  if (lengths == NULL && class.slots.n == 0 && row == NULL)
    hr_resolver_note(deriver->resolver, HR_NOTE_OBSTACLE, class.row, -1,
                     _("Nothing says when %s meets for %s."),
                     deriver->resolver->courses[part->course].name, students);

  guint n_classes = lengths != NULL ? lengths->len : class.slots.n > 0;
  if (n_classes == 0)
    return;
  class.course = part->course;
  class.series = (int)maker->series->len;
  class.groups = hr_resolver_keep_set(deriver->resolver, people);
  if (class.size == HR_NONE)
    class.size = MIN(size, HR_MAX_WHOLE);
  g_array_append_val(maker->series, series);
  g_hash_table_insert(deriver->resolver->box->series,
                      hr_series_key(part->course, students, part->name),
                      GINT_TO_POINTER(class.series + 1));
  for (guint i = 0; i < n_classes; i++) {
    class.meeting = (int)i + 1;
    class.length = lengths != NULL ? g_array_index(lengths, int, i) : 1;
    hr_class_maker_add(maker, &class);
  }
}

static void add_for_audience(Deriver *deriver, const Part *part, const Audience *first)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GArray) people = hr_ints_new();
  gint64 size = 0;

  for (const Audience *audience = first;;
       audience = &g_array_index(deriver->audiences, Audience, audience->next)) {
    g_ptr_array_add(names, (gpointer)audience->name);
    g_array_append_vals(people, audience->groups.at, audience->groups.n);
    size += audience->size;
    if (audience->next == 0)
      break;
  }
  g_ptr_array_add(names, NULL);
  add_series(deriver, part,
             hr_resolver_keep_text(deriver->resolver, hr_list_join((const char **)names->pdata)),
             people, size, first->teaching);
}

static void add_for_everyone(Deriver *deriver, const Part *part)
{
  HrIndices students = deriver->resolver->course_students[part->course];
  HrIndices rows = deriver->course_teaching[part->course];
  g_autoptr(GArray) people = hr_ints_new();
  gint64 size = students.n;
  Teaching *best = NULL;
  int best_rank = 0;

  for (guint i = 0; i < deriver->takers->len; i++) {
    const HrSection *section = &deriver->resolver->sections[g_array_index(deriver->takers, int, i)];

    g_array_append_vals(people, section->groups.at, section->groups.n);
    size += count_takers(deriver, part->course, section, section->size);
  }
  g_array_append_vals(people, students.at, students.n);
  for (int r = 0; r < rows.n; r++) {
    Teaching *teaching = &deriver->teaching[rows.at[r]];
    int own = rank(teaching, teaching->n_names == 0 ? BY_NAME : BY_DEFAULT);

    if (is_for_part(teaching, part) && own > best_rank) {
      best = teaching;
      best_rank = own;
    }
  }
  add_series(deriver, part, "", people, size, best);
}

static void add_part(Deriver *deriver, const Part *part)
{
  if (part->taught_to == HR_TAUGHT_TO_ALL_TOGETHER) {
    add_for_everyone(deriver, part);
    return;
  }
  list_audiences(deriver, part);
  assign_teaching(deriver, part);
  link_joint_audiences(deriver);
  for (guint i = 0; i < deriver->audiences->len && !deriver->resolver->too_large; i++)
    if (!g_array_index(deriver->audiences, Audience, i).follows)
      add_for_audience(deriver, part, &g_array_index(deriver->audiences, Audience, i));
  forget_audiences(deriver);
}

static gboolean needs_pattern(const Deriver *deriver, int c)
{
  const HrCourse *course = &deriver->resolver->courses[c];

  if (deriver->has_singles[c] && *course->row->cells[HR_COURSES_CREDITS] == '\0')
    return FALSE;
  return deriver->takers->len > 0 || course->elective ||
         deriver->resolver->course_students[c].n > 0;
}

static const HrRow *find_pattern(Deriver *deriver, int c, const HrRow *source, const char *kind,
                                 gboolean needed)
{
  const HrCourse *course = &deriver->resolver->courses[c];
  const char *credits = course->row->cells[HR_COURSES_CREDITS];
  g_autofree char *key =
      hr_pattern_key(kind, hr_row_value(course->row, HR_COURSES_CREDITS, HR_NONE));
  gpointer pattern = NULL;

  if (g_hash_table_lookup_extended(deriver->patterns, key, NULL, &pattern) || !needed ||
      !needs_pattern(deriver, c))
    return pattern;
  if (*credits == '\0') {
    hr_resolver_note(deriver->resolver, HR_NOTE_OBSTACLE, source,
                     source == course->row ? (int)HR_COURSES_CREDITS : (int)HR_PARTS_LENGTHS,
                     _("%s has neither credits nor lengths, so its classes are unknown."),
                     course->name);
    return NULL;
  }
  hr_notes_add(deriver->resolver->box->notes, HR_NOTE_OBSTACLE, HR_SHEET_COURSES, course->row,
               HR_COURSES_CREDITS,
               _("No pattern says what classes a course like %s has (kind “%s”, credits %s)."),
               course->name, kind, credits);
  g_hash_table_insert(deriver->patterns, g_steal_pointer(&key), NULL);
  return NULL;
}

/* Whether the part has teaching rows, and each of them has slots. */
static gboolean teaching_gives_slots(const Deriver *deriver, const Part *part)
{
  HrIndices rows = deriver->course_teaching[part->course];
  gboolean any = FALSE;

  for (int r = 0; r < rows.n; r++) {
    const Teaching *teaching = &deriver->teaching[rows.at[r]];

    if (is_for_part(teaching, part) && *teaching->row->cells[HR_TEACHING_SLOTS] == '\0')
      return FALSE;
    any |= is_for_part(teaching, part);
  }
  return any;
}

/* Returns the lengths, or NULL if the pattern gives slots. */
static GArray *follow_pattern(Deriver *deriver, Part *part, const HrRow *pattern)
{
  int length = hr_row_value(pattern, HR_PATTERNS_PERIODS, 1);
  int meetings = hr_row_value(pattern, HR_PATTERNS_MEETINGS, 0);

  part->taught_to = hr_row_value(pattern, HR_PATTERNS_TAUGHT_TO, HR_TAUGHT_TO_SECTION);
  if (hr_class_maker_slots(deriver->maker, &part->class, pattern, HR_PATTERNS_MEETINGS))
    return NULL;

  GArray *lengths = hr_ints_new();
  for (int i = 0; i < MIN(meetings, HR_MAX_PERIODS); i++)
    g_array_append_val(lengths, length);
  return lengths;
}

/* Enrolled students attend only what is taught to all together. */
static void note_missed_part(Deriver *deriver, const Part *part)
{
  HrResolver *resolver = deriver->resolver;

  if (resolver->course_students[part->course].n == 0 ||
      (*part->name == '\0' && deriver->takers->len > 0))
    return;

  g_autofree char *name =
      g_strstrip(g_strjoin(" ", resolver->courses[part->course].name, part->name, NULL));
  if (deriver->takers->len == 0)
    hr_resolver_note(
        resolver, HR_NOTE_OBSTACLE, part->class.row, HR_PARTS_TAUGHT_TO,
        _("%s reaches nobody: it is taught to sections, and only enrolled students take the course. Teach it to all together."),
        name);
  else
    hr_resolver_note(
        resolver, HR_NOTE_WARNING, part->class.row, HR_PARTS_TAUGHT_TO,
        _("%s is taught to sections, so the students who are enrolled in the course do not attend it."),
        name);
}

/* source is a row of parts, or the course's own. Returns whether its classes are known. */
static gboolean derive_part(Deriver *deriver, int c, const HrRow *source, gboolean *together)
{
  const HrCourse *course = &deriver->resolver->courses[c];
  gboolean own = source->sheet == HR_SHEET_PARTS;
  const char *kind = own && *source->cells[HR_PARTS_KIND] != '\0'
                         ? source->cells[HR_PARTS_KIND]
                         : course->row->cells[HR_COURSES_KIND];
  g_autoptr(GArray) lengths = own ? hr_lengths_parse(source->cells[HR_PARTS_LENGTHS]) : NULL;
  Part part = {c, own ? source->cells[HR_PARTS_PART] : "", HR_TAUGHT_TO_SECTION, lengths,
               hr_class_maker_begin(deriver->maker, source, kind, own ? HR_PARTS_WEEKS : HR_NONE)};

  if (own && hr_class_maker_slots(deriver->maker, &part.class, source, HR_PARTS_LENGTHS)) {
    part.lengths = NULL;
  } else if (lengths == NULL && !is_untimed(course)) {
    gboolean needed = !teaching_gives_slots(deriver, &part);
    const HrRow *pattern = find_pattern(deriver, c, source, kind, needed);

    if (pattern == NULL && needed)
      return FALSE;
    if (pattern != NULL)
      lengths = follow_pattern(deriver, &part, pattern);
    part.lengths = lengths;
  }
  if (own)
    part.taught_to = hr_row_value(source, HR_PARTS_TAUGHT_TO, part.taught_to);
  if (course->elective)
    part.taught_to = HR_TAUGHT_TO_ALL_TOGETHER;
  *together |= part.taught_to == HR_TAUGHT_TO_ALL_TOGETHER;
  if (own && part.taught_to != HR_TAUGHT_TO_ALL_TOGETHER)
    note_missed_part(deriver, &part);
  add_part(deriver, &part);
  return TRUE;
}

static gboolean has_part(const Deriver *deriver, int c, const char *name)
{
  HrIndices rows = deriver->course_parts[c];

  for (int i = 0; i < rows.n; i++)
    if (hr_name_equal(
            name,
            hr_data_row(deriver->resolver->data, HR_SHEET_PARTS, rows.at[i])->cells[HR_PARTS_PART]))
      return TRUE;
  return FALSE;
}

static void check_teaching(Deriver *deriver, int c, gboolean known)
{
  HrResolver *resolver = deriver->resolver;
  HrIndices rows = deriver->course_teaching[c];

  for (int r = 0; r < rows.n; r++) {
    const Teaching *teaching = &deriver->teaching[rows.at[r]];
    const char *part = teaching->row->cells[HR_TEACHING_PART];

    if (*part != '\0' && !has_part(deriver, c, part)) {
      hr_resolver_unknown(resolver, teaching->row, HR_TEACHING_PART, HR_NAMES_PART, part);
    } else if (!teaching->used && deriver->has_singles[c] && !needs_pattern(deriver, c)) {
      hr_resolver_note(
          resolver, HR_NOTE_WARNING, teaching->row, HR_TEACHING_COURSE,
          _("The teaching of %s applies to no class. Single classes name their own teachers."),
          resolver->courses[c].name);
    } else if (known && !teaching->used && teaching->n_names > 0) {
      hr_resolver_note(resolver, HR_NOTE_WARNING, teaching->row, HR_TEACHING_STUDENTS,
                       _("The teaching of %s to %s applies to no class. Check their curriculum, "
                         "and whom the course is taught to."),
                       resolver->courses[c].name, teaching->row->cells[HR_TEACHING_STUDENTS]);
    }
  }
}

static void derive_course(Deriver *deriver, int c)
{
  HrResolver *resolver = deriver->resolver;
  const HrCourse *course = &resolver->courses[c];
  HrIndices curricula = resolver->course_curricula[c];
  HrIndices parts = deriver->course_parts[c];
  gboolean together = deriver->has_singles[c];
  gboolean known = TRUE;

  g_array_set_size(deriver->takers, 0);
  for (int i = 0; i < curricula.n && (!course->elective || course->basket != HR_NONE); i++) {
    HrIndices sections = resolver->curriculum_sections[curricula.at[i]];
    g_array_append_vals(deriver->takers, sections.at, sections.n);
  }
  g_array_sort(deriver->takers, hr_ints_compare);
  hr_resolver_spend(resolver, sizeof(Audience) * deriver->takers->len * MAX(parts.n, 1));
  if (!hr_resolver_within(resolver, course->row, parts.n, HR_MAX_COURSE_PARTS,
                          _("A course can have at most %d parts.")))
    return;
  if (parts.n == 0)
    known = derive_part(deriver, c, course->row, &together);
  for (int i = 0; i < parts.n && !resolver->too_large; i++)
    known &= derive_part(deriver, c, hr_data_row(resolver->data, HR_SHEET_PARTS, parts.at[i]),
                         &together);
  check_teaching(deriver, c, known);
  if (known && !together && resolver->course_students[c].n > 0)
    hr_resolver_note(resolver, HR_NOTE_WARNING, course->row, HR_COURSES_ELECTIVE,
                     _("Students are enrolled in %s, but attend none of its classes. Make it an "
                       "elective, or teach it to all together."),
                     course->name);
  else if (known && !together && curricula.n == 0)
    hr_resolver_note(resolver, HR_NOTE_WARNING, course->row, HR_COURSES_CURRICULUM,
                     _("%s is in no curriculum, so it has no classes."), course->name);
}

void hr_class_maker_derive(HrClassMaker *maker)
{
  HrResolver *resolver = maker->resolver;
  const HrData *data = resolver->data;
  const HrTerm *term = resolver->term;
  g_autoptr(GHashTable) patterns = hr_class_maker_patterns(maker);
  g_autofree Teaching *teaching = g_new0(Teaching, hr_data_count(data, HR_SHEET_TEACHING) + 1);
  g_autofree gboolean *has_singles = g_new0(gboolean, term->n_courses + 1);
  g_autoptr(GArray) takers = hr_ints_new();
  g_autoptr(GArray) audiences = g_array_new(FALSE, FALSE, sizeof(Audience));
  g_autofree int *by_section = g_new0(int, term->n_sections + 1);
  g_autofree int *by_group = g_new0(int, term->n_people + 1);
  Deriver deriver = {maker,       resolver, patterns,  teaching,   NULL,    NULL,
                     has_singles, takers,   audiences, by_section, by_group};

  deriver.course_parts = rows_by_course(resolver, HR_SHEET_PARTS);
  deriver.course_teaching = rows_by_course(resolver, HR_SHEET_TEACHING);
  for (int i = 0; i < hr_data_count(data, HR_SHEET_PARTS); i++)
    hr_resolver_coin(resolver, HR_DIRECTORY_PARTS,
                     hr_data_row(data, HR_SHEET_PARTS, i)->cells[HR_PARTS_PART]);
  for (int i = 0; i < hr_data_count(data, HR_SHEET_TEACHING); i++)
    teaching[i] = read_teaching(resolver, hr_data_row(data, HR_SHEET_TEACHING, i));
  for (int i = 0; i < hr_data_count(data, HR_SHEET_CLASSES); i++) {
    int course =
        hr_term_find_course(term, hr_data_row(data, HR_SHEET_CLASSES, i)->cells[HR_CLASSES_COURSE]);

    if (course != HR_NONE)
      has_singles[course] = TRUE;
  }
  for (int c = 0; c < term->n_courses && !resolver->too_large; c++)
    derive_course(&deriver, c);
}
