/* What binds parallel classes together: their parts, variants and ties, and the enrolments that are
 * divided over them. */
#include "model/division.h"
#include "model/resolve/classes.h"
#include "model/sheets/phrase.h"

static const HrClass *first_class(const HrTerm *term, int series)
{
  return &term->classes[term->series[series].classes.at[0]];
}

/* From 1, in the order in which the course's parts name them; 0 for a part without one. */
static int find_variant(const HrTerm *term, int series, GHashTable *variants)
{
  const HrRow *row = first_class(term, series)->row;

  if (row->sheet != HR_SHEET_PARTS || *row->cells[HR_PARTS_VARIANT] == '\0')
    return 0;

  g_autofree char *key = hr_name_key(row->cells[HR_PARTS_VARIANT]);
  if (!g_hash_table_contains(variants, key))
    g_hash_table_insert(variants, g_strdup(key), GINT_TO_POINTER(g_hash_table_size(variants) + 1));
  return GPOINTER_TO_INT(g_hash_table_lookup(variants, key));
}

/* Appends the course's parts, and to pairs the series of each. */
static void find_parts(HrResolver *resolver, int c, GArray *parts, GArray *pairs)
{
  const HrTerm *term = resolver->term;
  HrCourse *course = &resolver->courses[c];
  g_autoptr(GHashTable) variants = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GArray) own = hr_ints_new();

  for (const int *at = course->classes.at; at < course->classes.at + course->classes.n; at++) {
    int s = term->classes[*at].series;
    HrSeries *series = &resolver->series[s];

    if (series->number == 0 || series->classes.at[0] != *at)
      continue;
    if (!g_hash_table_contains(known, series->part)) {
      HrParallelPart part = {c, (int)own->len, find_variant(term, s, variants)};

      g_hash_table_insert(known, (gpointer)series->part, GINT_TO_POINTER(parts->len));
      g_array_append_val(own, parts->len);
      g_array_append_val(parts, part);
    }
    series->parallel = GPOINTER_TO_INT(g_hash_table_lookup(known, series->part));
    series->goes_with = HR_NONE;
    hr_pairs_add(pairs, series->parallel, s);

    g_autofree char *name = hr_parallel_name(course->name, series->part, series->number);
    hr_class_maker_name(resolver, name, *at);
  }
  course->parallel = hr_resolver_keep(resolver, own);
  course->n_variants = (int)g_hash_table_size(variants);
}

static void list_parts(HrResolver *resolver)
{
  HrTerm *term = resolver->term;
  GArray *found = g_array_new(FALSE, FALSE, sizeof(HrParallelPart));
  g_autoptr(GArray) pairs = hr_ints_new();

  for (int c = 0; c < term->n_courses; c++)
    find_parts(resolver, c, found, pairs);
  term->n_parallel_parts = (int)found->len;
  term->by_clock |= found->len > 0;

  HrParallelPart *parts = hr_resolver_adopt(resolver, found);
  const HrIndices *series = hr_resolver_group(resolver, pairs, term->n_parallel_parts);
  for (int i = 0; i < term->n_parallel_parts; i++)
    parts[i].series = series[i];
  term->parallel_parts = parts;
}

static void read_tie(HrResolver *resolver, HrSeries *series)
{
  const HrTerm *term = resolver->term;
  const HrRow *row = series->teaching;
  const char *part = row->cells[HR_TEACHING_GOES_WITH];
  int number = hr_row_value(row, HR_TEACHING_GOES_WITH_NUMBER, series->number);
  int other = hr_term_find_parallel(term, series->course, part, number);
  g_autofree char *name = hr_term_describe_class(term, series->classes.at[0]);
  g_autofree char *wanted = hr_parallel_name(term->courses[series->course].name, part, number);
  int variant = term->parallel_parts[series->parallel].variant;

  if (*part == '\0') {
    hr_resolver_error(resolver, row, HR_TEACHING_GOES_WITH, _("“%s” must be filled in."),
                      _("Goes with"));
  } else if (other == HR_NONE || term->series[other].parallel == series->parallel) {
    hr_resolver_note(resolver, HR_NOTE_OBSTACLE, row, HR_TEACHING_GOES_WITH,
                     _("%s goes with %s, which is not a parallel class of another part."), name,
                     wanted);
  } else {
    int theirs = term->parallel_parts[term->series[other].parallel].variant;

    series->goes_with = other;
    if (variant != 0 && theirs != 0 && variant != theirs)
      hr_resolver_note(resolver, HR_NOTE_OBSTACLE, row, HR_TEACHING_GOES_WITH,
                       _("%s goes with %s, which is in another variant."), name, wanted);
  }
}

static HrEnrolment *list_enrolments(HrResolver *resolver)
{
  HrTerm *term = resolver->term;
  GArray *all = g_array_new(FALSE, FALSE, sizeof(HrEnrolment));
  g_autoptr(GArray) by_student = hr_ints_new();
  g_autoptr(GArray) by_course = hr_ints_new();

  for (int c = 0; c < term->n_courses && !resolver->too_large; c++) {
    HrIndices students = resolver->course_students[c];
    int n_parts = term->courses[c].parallel.n;

    /* A search keeps some hundred timetables, and each has these places. */
    hr_resolver_spend(resolver, 16 * sizeof(HrPlace) * n_parts * students.n);
    for (int i = 0; i < students.n && n_parts > 0; i++) {
      HrEnrolment enrolment = {students.at[i], c, term->n_places};

      term->n_places += n_parts;
      hr_pairs_add(by_student, enrolment.student, (int)all->len);
      hr_pairs_add(by_course, c, (int)all->len);
      g_array_append_val(all, enrolment);
    }
  }

  const HrIndices *of_student = hr_resolver_group(resolver, by_student, term->n_people);
  const HrIndices *of_course = hr_resolver_group(resolver, by_course, term->n_courses);
  for (int p = 0; p < term->n_people; p++)
    resolver->people[p].enrolments = of_student[p];
  for (int c = 0; c < term->n_courses; c++)
    resolver->courses[c].enrolments = of_course[c];
  term->n_enrolments = (int)all->len;
  return hr_resolver_adopt(resolver, all);
}

static void fix(HrResolver *resolver, const HrRow *row, HrEnrolment *enrolment, int series)
{
  const HrTerm *term = resolver->term;
  int n_parts = term->courses[enrolment->course].parallel.n;
  int *fixed = (int *)enrolment->fixed;

  if (fixed == NULL) {
    enrolment->fixed = fixed = hr_resolver_new(resolver, int, n_parts);
    for (int k = 0; k < n_parts; k++)
      fixed[k] = HR_NONE;
  }

  int *own = &fixed[hr_series_position(term, series)];
  if (*own != HR_NONE && *own != series)
    hr_resolver_error(resolver, row, HR_ALLOTMENTS_NUMBER,
                      _("%s is fixed in two classes of one part."),
                      row->cells[HR_ALLOTMENTS_STUDENT]);
  *own = series;
}

static void read_allotment(HrResolver *resolver, const HrRow *row, int course)
{
  const HrTerm *term = resolver->term;
  const char *student = row->cells[HR_ALLOTMENTS_STUDENT];
  const char *part = row->cells[HR_ALLOTMENTS_PART];
  int number = hr_row_value(row, HR_ALLOTMENTS_NUMBER, HR_NONE);
  int series = hr_term_find_parallel(term, course, part, number);
  const HrEnrolment *enrolment =
      hr_term_find_enrolment(term, hr_term_find_group(term, student), course);

  if (series != HR_NONE && enrolment != NULL) {
    fix(resolver, row, (HrEnrolment *)enrolment, series);
  } else if (number != HR_NONE) {
    g_autofree char *name = hr_parallel_name(term->courses[course].name, part, number);

    hr_resolver_note(resolver, HR_NOTE_OBSTACLE, row, HR_ALLOTMENTS_NUMBER,
                     *part == '\0' && term->courses[course].parallel.n > 1
                         ? _("%s is fixed in %s. Say which part of the course that is.")
                         : _("%s is fixed in %s, but there is no such parallel class."),
                     student, name);
  }
}

void hr_resolve_parallel(HrResolver *resolver)
{
  HrTerm *term = resolver->term;

  list_parts(resolver);
  term->enrolments = list_enrolments(resolver);
  for (HrSeries *series = resolver->series; series < resolver->series + term->n_series; series++)
    if (series->number > 0 && series->teaching != NULL &&
        (*series->teaching->cells[HR_TEACHING_GOES_WITH] != '\0' ||
         *series->teaching->cells[HR_TEACHING_GOES_WITH_NUMBER] != '\0'))
      read_tie(resolver, series);
  for (int c = 0; c < term->n_courses; c++)
    for (int i = 0; i < resolver->course_allotments[c].n; i++)
      read_allotment(
          resolver,
          hr_data_row(resolver->data, HR_SHEET_ALLOTMENTS, resolver->course_allotments[c].at[i]),
          c);
}
