/* Who has a class of their own in a part, and which row of the teaching sheet fits it best. */
#include "model/resolve/deriver.h"

enum {
  BY_DEFAULT = 1,
  BY_SECTION,
  BY_NAME
};

/* Of so many students of a section, those who take this course: an equal share, if it is in a
 * basket. */
static int count_takers(const HrDeriver *deriver, int c, const HrSection *section, int students)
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

static void add_audience(HrDeriver *deriver, int *slot, HrAudience audience)
{
  if (*slot != 0)
    return;
  g_array_append_val(deriver->audiences, audience);
  *slot = (int)deriver->audiences->len;
}

static void list_audiences(HrDeriver *deriver, const HrPart *part)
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
          (HrAudience){
              section->name, section->groups,
              count_takers(deriver, part->course, section,
                           taught_to == HR_TAUGHT_TO_GROUPS_IN_TURN ? share : section->size)});
      continue;
    }
    for (const int *g = section->groups.at; g < section->groups.at + section->groups.n; g++)
      add_audience(
          deriver, &deriver->by_group[*g],
          (HrAudience){term->people[*g].name,
                       {1, g},
                       count_takers(deriver, part->course, section, term->people[*g].size)});
  }
}

static void forget_audiences(HrDeriver *deriver)
{
  for (guint i = 0; i < deriver->takers->len; i++)
    deriver->by_section[g_array_index(deriver->takers, int, i)] = 0;
  for (guint i = 0; i < deriver->audiences->len; i++)
    deriver->by_group[g_array_index(deriver->audiences, HrAudience, i).groups.at[0]] = 0;
  g_array_set_size(deriver->audiences, 0);
}

/* Students count before the part, and a row for one before a row that several share. */
static int rank(const HrTeaching *teaching, int how)
{
  return 4 * how + 2 * (*teaching->row->cells[HR_TEACHING_PART] != '\0') + (teaching->n_names <= 1);
}

static void claim(HrDeriver *deriver, int slot, HrTeaching *teaching, int how)
{
  if (slot == 0)
    return;

  HrAudience *audience = &g_array_index(deriver->audiences, HrAudience, slot - 1);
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

gboolean hr_teaching_is_for(const HrTeaching *teaching, const HrPart *part)
{
  const char *const *cells = teaching->row->cells;

  if (part->taught_to == HR_TAUGHT_TO_PARALLEL ? teaching->n_names > 0
                                               : *cells[HR_TEACHING_NUMBER] != '\0')
    return FALSE;
  return *cells[HR_TEACHING_PART] == '\0' || hr_name_equal(cells[HR_TEACHING_PART], part->name);
}

static void assign_teaching(HrDeriver *deriver, const HrPart *part)
{
  HrIndices rows = deriver->course_teaching[part->course];

  for (int r = 0; r < rows.n; r++) {
    HrTeaching *teaching = &deriver->teaching[rows.at[r]];

    if (!hr_teaching_is_for(teaching, part))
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

static void link_joint_audiences(HrDeriver *deriver)
{
  g_autoptr(GHashTable) latest = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < deriver->audiences->len; i++) {
    HrAudience *audience = &g_array_index(deriver->audiences, HrAudience, i);

    if (!audience->joint)
      continue;

    HrAudience *before = g_hash_table_lookup(latest, audience->teaching);
    if (before != NULL) {
      before->next = (int)i;
      audience->follows = TRUE;
    }
    g_hash_table_insert(latest, audience->teaching, audience);
  }
}

static void add_for_audience(HrDeriver *deriver, const HrPart *part, const HrAudience *first)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GArray) people = hr_ints_new();
  gint64 size = 0;

  for (const HrAudience *audience = first;;
       audience = &g_array_index(deriver->audiences, HrAudience, audience->next)) {
    g_ptr_array_add(names, (gpointer)audience->name);
    g_array_append_vals(people, audience->groups.at, audience->groups.n);
    size += audience->size;
    if (audience->next == 0)
      break;
  }
  g_ptr_array_add(names, NULL);
  hr_deriver_add_series(
      deriver, part,
      hr_resolver_keep_text(deriver->resolver, hr_list_join((const char **)names->pdata)), 0,
      people, size, first->teaching);
}

static void add_for_everyone(HrDeriver *deriver, const HrPart *part)
{
  HrIndices students = deriver->resolver->course_students[part->course];
  HrIndices rows = deriver->course_teaching[part->course];
  g_autoptr(GArray) people = hr_ints_new();
  gint64 size = students.n;
  HrTeaching *best = NULL;
  int best_rank = 0;

  for (guint i = 0; i < deriver->takers->len; i++) {
    const HrSection *section = &deriver->resolver->sections[g_array_index(deriver->takers, int, i)];

    g_array_append_vals(people, section->groups.at, section->groups.n);
    size += count_takers(deriver, part->course, section, section->size);
  }
  g_array_append_vals(people, students.at, students.n);
  for (int r = 0; r < rows.n; r++) {
    HrTeaching *teaching = &deriver->teaching[rows.at[r]];
    int own = rank(teaching, teaching->n_names == 0 ? BY_NAME : BY_DEFAULT);

    if (hr_teaching_is_for(teaching, part) && own > best_rank) {
      best = teaching;
      best_rank = own;
    }
  }
  hr_deriver_add_series(deriver, part, "", 0, people, size, best);
}

/* A row with the number beats one without, and then one that names the part. */
static HrTeaching *find_for_number(const HrDeriver *deriver, const HrPart *part, int number)
{
  HrIndices rows = deriver->course_teaching[part->course];
  HrTeaching *best = NULL;
  int best_rank = 0;

  for (int r = 0; r < rows.n; r++) {
    HrTeaching *teaching = &deriver->teaching[rows.at[r]];
    int own = rank(teaching, teaching->number == number ? BY_NAME : BY_DEFAULT);

    if ((teaching->number == number || teaching->number == HR_NONE) && own > best_rank &&
        hr_teaching_is_for(teaching, part)) {
      best = teaching;
      best_rank = own;
    }
  }
  return best;
}

static void add_in_parallel(HrDeriver *deriver, const HrPart *part)
{
  HrResolver *resolver = deriver->resolver;
  HrIndices rows = deriver->course_teaching[part->course];
  g_autoptr(GArray) nobody = hr_ints_new();
  int highest = 1;

  for (int r = 0; r < rows.n; r++)
    if (hr_teaching_is_for(&deriver->teaching[rows.at[r]], part))
      highest = MAX(highest, deriver->teaching[rows.at[r]].number);

  int n = hr_row_value(part->class.row, HR_PARTS_PARALLEL, highest);
  if (n < 1 || n > HR_MAX_PARALLEL) {
    hr_resolver_error(resolver, part->class.row, HR_PARTS_PARALLEL,
                      _("A part has from 1 to %d parallel classes."), HR_MAX_PARALLEL);
    return;
  }
  for (int number = 1; number <= n && !resolver->too_large; number++)
    hr_deriver_add_series(deriver, part, "", number, nobody,
                          (resolver->course_students[part->course].n + n - 1) / n,
                          find_for_number(deriver, part, number));
}

void hr_deriver_add_part(HrDeriver *deriver, const HrPart *part)
{
  if (part->taught_to == HR_TAUGHT_TO_PARALLEL) {
    add_in_parallel(deriver, part);
    return;
  }
  if (part->taught_to == HR_TAUGHT_TO_ALL_TOGETHER) {
    add_for_everyone(deriver, part);
    return;
  }
  list_audiences(deriver, part);
  assign_teaching(deriver, part);
  link_joint_audiences(deriver);
  for (guint i = 0; i < deriver->audiences->len && !deriver->resolver->too_large; i++)
    if (!g_array_index(deriver->audiences, HrAudience, i).follows)
      add_for_audience(deriver, part, &g_array_index(deriver->audiences, HrAudience, i));
  forget_audiences(deriver);
}
