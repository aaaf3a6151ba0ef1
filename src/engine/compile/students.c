/* What the clashes of each enrolled student mean, and which classes may come to cost something by
 * being near each other. */
#include "engine/compile/compiler.h"
#include "model/division.h"

#include <string.h>

static void read_clash_rules(HrCompiler *compiler)
{
  const HrTerm *term = compiler->term;
  g_auto(HrLists) counted = hr_lists_new(term->n_people);

  for (int r = 0; r < term->n_rules; r++) {
    const HrRule *rule = &term->rules[r];

    for (int i = 0; rule->type->shape == HR_SHAPE_STUDENT_CLASHES && i < rule->people.n; i++) {
      if (rule->strength == HR_STRENGTH_MUST)
        compiler->students[rule->people.at[i]].punctual = TRUE;
      else
        hr_lists_add(&counted, rule->people.at[i], r);
    }
  }
  for (int p = 0; p < term->n_people; p++) {
    HrCompiledStudent *student = &compiler->students[p];

    student->counted = hr_compiler_keep_list(compiler, &counted, p);
    student->strict = student->punctual || !term->people[p].may_clash;
  }
}

/* Sets of classes, each made when it is first needed. */
typedef struct {
  int words;
  guint64 **by_class;
  guint64 **by_course; /* for all of its parallel classes */
} Neighbourhoods;

static void unite(guint64 **into, const guint64 *set, int words)
{
  if (*into == NULL)
    *into = g_new0(guint64, words);
  for (int w = 0; w < words; w++)
    (*into)[w] |= set[w];
}

static void fill(guint64 *set, int words, HrIndices classes)
{
  memset(set, 0, words * sizeof *set);
  for (int i = 0; i < classes.n; i++)
    hr_bits_add(set, classes.at[i]);
}

static void add_students(const HrProblem *problem, Neighbourhoods *all, guint64 *set)
{
  const HrTerm *term = problem->term;
  g_autoptr(GArray) possible = hr_ints_new();

  for (int p = term->n_teachers; p < term->n_people; p++) {
    const HrPerson *student = &term->people[p];

    if (student->enrolments.n == 0 && problem->students[p].counted.n == 0)
      continue;
    g_array_append_vals(g_array_set_size(possible, 0), student->classes.at, student->classes.n);
    hr_person_add_possible_classes(term, p, possible);
    fill(set, all->words, hr_indices_of(possible));
    for (int i = 0; i < student->classes.n; i++)
      unite(&all->by_class[student->classes.at[i]], set, all->words);
    for (int i = 0; i < student->enrolments.n; i++)
      unite(&all->by_course[term->enrolments[student->enrolments.at[i]].course], set, all->words);
  }
}

static void add_counted_sets(const HrProblem *problem, Neighbourhoods *all, guint64 *set)
{
  for (int k = 0; k < problem->n_constraints; k++) {
    const HrConstraint *constraint = &problem->constraints[k];

    if (!hr_constraint_is_counted_in_pairs(constraint))
      continue;
    fill(set, all->words, constraint->classes);
    for (int i = 0; i < constraint->classes.n; i++)
      unite(&all->by_class[constraint->classes.at[i]], set, all->words);
  }
}

static void keep_neighbours(HrCompiler *compiler, int c, guint64 *set)
{
  set[c >> 6] &= ~HR_BIT(c);

  HrSparseSet neighbours = hr_compiler_keep_sparse(compiler, set);
  for (HrWord *word = (HrWord *)neighbours.at; word < neighbours.at + neighbours.n; word++) {
    word->first = compiler->problem->n_pairs;
    compiler->problem->n_pairs += __builtin_popcountll(word->bits);
  }
  compiler->classes[c].neighbours = neighbours;
}

static void find_neighbours(HrCompiler *compiler)
{
  const HrTerm *term = compiler->term;
  g_autofree guint64 **by_class = g_new0(guint64 *, term->n_classes + 1);
  g_autofree guint64 **by_course = g_new0(guint64 *, term->n_courses + 1);
  g_autofree guint64 *set = g_new0(guint64, compiler->problem->class_words + 1);
  Neighbourhoods all = {compiler->problem->class_words, by_class, by_course};

  add_students(compiler->problem, &all, set);
  add_counted_sets(compiler->problem, &all, set);
  for (int c = 0; c < term->n_classes; c++) {
    if (hr_class_is_parallel(term, c) && by_course[term->classes[c].course] != NULL)
      unite(&by_class[c], by_course[term->classes[c].course], all.words);
    if (by_class[c] != NULL)
      keep_neighbours(compiler, c, by_class[c]);
    g_free(by_class[c]);
  }
  for (int c = 0; c < term->n_courses; c++)
    g_free(by_course[c]);
}

void hr_compile_students(HrCompiler *compiler)
{
  compiler->students =
      hr_compiler_alloc(compiler, compiler->term->n_people * sizeof *compiler->students);
  compiler->problem->students = compiler->students;
  read_clash_rules(compiler);
  find_neighbours(compiler);
}
