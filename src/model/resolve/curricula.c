/* The classes that curricula give: each part of each course for each of its audiences, with the
 * teachers of the teaching row that fits best. */
#include "model/resolve/deriver.h"
#include "model/sheets/phrase.h"

#include <string.h>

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

static HrTeaching read_teaching(HrResolver *resolver, const HrRow *row)
{
  g_auto(GStrv) names = hr_list_split(row->cells[HR_TEACHING_STUDENTS]);
  g_autoptr(GArray) sections = hr_ints_new();
  g_autoptr(GArray) groups = hr_ints_new();
  HrTeaching teaching = {row, .n_names = (int)g_strv_length(names),
                         .number = hr_row_value(row, HR_TEACHING_NUMBER, HR_NONE)};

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

static gboolean is_untimed(const HrCourse *course)
{
  return *course->row->cells[HR_COURSES_NO_SET_TIME] != '\0';
}

static void note_timeless(HrDeriver *deriver, const HrSeries *series, const HrRow *row)
{
  const char *course = deriver->resolver->courses[series->course].name;
  g_autofree char *name = hr_parallel_name(course, series->part, series->number);

  if (series->number > 0)
    hr_resolver_note(deriver->resolver, HR_NOTE_OBSTACLE, row, -1, _("Nothing says when %s meets."),
                     name);
  else
    hr_resolver_note(deriver->resolver, HR_NOTE_OBSTACLE, row, -1,
                     _("Nothing says when %s meets for %s."), course, series->students);
}

void hr_deriver_add_series(HrDeriver *deriver, const HrPart *part, const char *students, int number,
                           GArray *people, gint64 size, HrTeaching *teaching)
{
  HrClassMaker *maker = deriver->maker;
  const HrRow *row = teaching != NULL ? teaching->row : NULL;
  g_autoptr(GArray) own = row != NULL ? hr_lengths_parse(row->cells[HR_TEACHING_LENGTHS]) : NULL;
  const GArray *lengths = own != NULL ? own : part->lengths;
  HrSeries series = {part->course,
                     part->name,
                     students,
                     part->taught_to,
                     row,
                     .number = number,
                     .code = row != NULL ? row->cells[HR_TEACHING_CODE] : ""};
  HrClass class = part->class;

  if (teaching != NULL) {
    teaching->used = TRUE;
    teaching->in_parallel |= number > 0;
    class.teachers = teaching->teachers;
    class.size = hr_row_value(row, HR_TEACHING_SIZE, class.size);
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
    note_timeless(deriver, &series, class.row);

  guint n_classes = lengths != NULL ? lengths->len : class.slots.n > 0;
  if (n_classes == 0)
    return;
  class.course = part->course;
  class.series = (int)maker->series->len;
  class.groups = hr_resolver_keep_set(deriver->resolver, people);
  series.limit = class.size;
  if (class.size == HR_NONE)
    class.size = MIN(size, HR_MAX_WHOLE);
  g_array_append_val(maker->series, series);
  if (number == 0)
    g_hash_table_insert(deriver->resolver->box->series,
                        hr_series_key(part->course, students, part->name),
                        GINT_TO_POINTER(class.series + 1));
  for (guint i = 0; i < n_classes; i++) {
    class.meeting = (int)i + 1;
    class.length = lengths != NULL ? g_array_index(lengths, int, i) : 1;
    hr_class_maker_add(maker, &class);
  }
}

static gboolean needs_pattern(const HrDeriver *deriver, int c)
{
  const HrCourse *course = &deriver->resolver->courses[c];

  if (deriver->has_singles[c] && *course->row->cells[HR_COURSES_CREDITS] == '\0')
    return FALSE;
  return deriver->takers->len > 0 || course->elective ||
         deriver->resolver->course_students[c].n > 0;
}

static const HrRow *find_pattern(HrDeriver *deriver, int c, const HrRow *source, const char *kind,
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
static gboolean teaching_gives_slots(const HrDeriver *deriver, const HrPart *part)
{
  HrIndices rows = deriver->course_teaching[part->course];
  gboolean any = FALSE;

  for (int r = 0; r < rows.n; r++) {
    const HrTeaching *teaching = &deriver->teaching[rows.at[r]];

    if (hr_teaching_is_for(teaching, part) && *teaching->row->cells[HR_TEACHING_SLOTS] == '\0')
      return FALSE;
    any |= hr_teaching_is_for(teaching, part);
  }
  return any;
}

/* Returns the lengths, or NULL if the pattern gives slots. */
static GArray *follow_pattern(HrDeriver *deriver, HrPart *part, const HrRow *pattern)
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

/* Enrolled students attend only what is taught to all together or in parallel, and sections never
 * the second. */
static void note_missed_part(HrDeriver *deriver, const HrPart *part)
{
  HrResolver *resolver = deriver->resolver;
  const HrRow *row = part->class.row;
  gboolean has_sections = deriver->takers->len > 0;
  g_autofree char *name =
      g_strstrip(g_strjoin(" ", resolver->courses[part->course].name, part->name, NULL));

  if (part->taught_to == HR_TAUGHT_TO_PARALLEL) {
    if (has_sections)
      hr_resolver_note(
          resolver,
          resolver->course_students[part->course].n > 0 ? HR_NOTE_WARNING : HR_NOTE_OBSTACLE, row,
          HR_PARTS_TAUGHT_TO,
          _("%s is taught in parallel to enrolled students, so the sections that take the course do not attend it. For sections, teach it to each group."),
          name);
    return;
  }
  if (part->taught_to == HR_TAUGHT_TO_ALL_TOGETHER ||
      hr_count_loose_students(resolver, part->course) == 0 || (*part->name == '\0' && has_sections))
    return;
  if (has_sections)
    hr_resolver_note(
        resolver, HR_NOTE_WARNING, row, HR_PARTS_TAUGHT_TO,
        _("%s is taught to sections, so the students who are enrolled in the course do not attend it. For a retake, name the section that each of them joins."),
        name);
  else
    hr_resolver_note(
        resolver, HR_NOTE_OBSTACLE, row, HR_PARTS_TAUGHT_TO,
        _("%s reaches nobody: it is taught to sections, and only enrolled students take the course. Teach it “in parallel” to divide them over several classes, or “all together”."),
        name);
}

static void note_idle_cells(HrResolver *resolver, const HrRow *row, const int *columns, int n)
{
  for (int i = 0; i < n; i++)
    if (*row->cells[columns[i]] != '\0')
      hr_resolver_note(
          resolver, HR_NOTE_WARNING, row, columns[i],
          _("“%s” has no effect, since it is only for a part that is taught in parallel."),
          _(hr_sheet_info(row->sheet)->columns[columns[i]].name));
}

/* source is a row of parts, or the course's own. Returns whether its classes are known. */
static gboolean derive_part(HrDeriver *deriver, int c, const HrRow *source, gboolean *together)
{
  const HrCourse *course = &deriver->resolver->courses[c];
  gboolean own = source->sheet == HR_SHEET_PARTS;
  const char *kind = own && *source->cells[HR_PARTS_KIND] != '\0'
                         ? source->cells[HR_PARTS_KIND]
                         : course->row->cells[HR_COURSES_KIND];
  g_autoptr(GArray) lengths = own ? hr_lengths_parse(source->cells[HR_PARTS_LENGTHS]) : NULL;
  HrPart part = {
      c, own ? source->cells[HR_PARTS_PART] : "", HR_TAUGHT_TO_SECTION, lengths,
      hr_class_maker_begin(deriver->maker, source, kind, own ? HR_PARTS_WEEKS : HR_NONE)};
  gboolean parallel =
      own && hr_row_value(source, HR_PARTS_TAUGHT_TO, HR_NONE) == HR_TAUGHT_TO_PARALLEL;

  if (parallel)
    part.taught_to = HR_TAUGHT_TO_PARALLEL;
  else if (own)
    note_idle_cells(deriver->resolver, source, (int[]){HR_PARTS_PARALLEL, HR_PARTS_VARIANT}, 2);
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
  /* Parallel classes without a set time leave nothing to divide. */
  if (parallel ? is_untimed(course) : course->elective)
    part.taught_to = HR_TAUGHT_TO_ALL_TOGETHER;
  *together |= parallel || part.taught_to == HR_TAUGHT_TO_ALL_TOGETHER;
  if (own)
    note_missed_part(deriver, &part);
  hr_deriver_add_part(deriver, &part);
  return TRUE;
}

static gboolean has_part(const HrDeriver *deriver, int c, const char *name)
{
  HrIndices rows = deriver->course_parts[c];

  for (int i = 0; i < rows.n; i++)
    if (hr_name_equal(
            name,
            hr_data_row(deriver->resolver->data, HR_SHEET_PARTS, rows.at[i])->cells[HR_PARTS_PART]))
      return TRUE;
  return FALSE;
}

static void check_teaching(HrDeriver *deriver, int c, gboolean known)
{
  HrResolver *resolver = deriver->resolver;
  HrIndices rows = deriver->course_teaching[c];

  for (int r = 0; r < rows.n; r++) {
    const HrTeaching *teaching = &deriver->teaching[rows.at[r]];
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
    } else if (known && !teaching->used && teaching->number != HR_NONE) {
      hr_resolver_note(
          resolver, HR_NOTE_WARNING, teaching->row, HR_TEACHING_NUMBER,
          _("%s has no parallel class with the number %d, so this teaching applies to no class."),
          resolver->courses[c].name, teaching->number);
    } else if (teaching->used && !teaching->in_parallel) {
      note_idle_cells(
          resolver, teaching->row,
          (int[]){HR_TEACHING_GOES_WITH, HR_TEACHING_GOES_WITH_NUMBER, HR_TEACHING_CODE}, 3);
    }
  }
}

static void derive_course(HrDeriver *deriver, int c)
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
  hr_resolver_spend(resolver, sizeof(HrAudience) * deriver->takers->len * MAX(parts.n, 1));
  if (!hr_resolver_within(resolver, course->row, parts.n, HR_MAX_COURSE_PARTS,
                          _("A course can have at most %d parts.")))
    return;
  if (parts.n == 0)
    known = derive_part(deriver, c, course->row, &together);
  for (int i = 0; i < parts.n && !resolver->too_large; i++)
    known &= derive_part(deriver, c, hr_data_row(resolver->data, HR_SHEET_PARTS, parts.at[i]),
                         &together);
  check_teaching(deriver, c, known);
  if (known && !together && hr_count_loose_students(resolver, c) > 0)
    hr_resolver_note(
        resolver, HR_NOTE_WARNING, course->row, HR_COURSES_ELECTIVE,
        _("Students are enrolled in %s, but attend none of its classes. Make it an elective, teach it to all together, or for a retake name the section that each of them joins."),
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
  g_autofree HrTeaching *teaching = g_new0(HrTeaching, hr_data_count(data, HR_SHEET_TEACHING) + 1);
  g_autofree gboolean *has_singles = g_new0(gboolean, term->n_courses + 1);
  g_autoptr(GArray) takers = hr_ints_new();
  g_autoptr(GArray) audiences = g_array_new(FALSE, FALSE, sizeof(HrAudience));
  g_autofree int *by_section = g_new0(int, term->n_sections + 1);
  g_autofree int *by_group = g_new0(int, term->n_people + 1);
  HrDeriver deriver = {maker,       resolver, patterns,  teaching,   NULL,    NULL,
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
