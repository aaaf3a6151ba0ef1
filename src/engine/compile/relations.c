/* Which classes may not overlap, must follow each other, or must start together. */
#include "engine/compile/compiler.h"

#include <string.h>

/* Sets reached to the classes that can be got to from one along the edges. */
static void reach(const HrProblem *problem, const HrLists *edges, int from, guint64 *reached,
                  int *stack)
{
  int n = 0;

  memset(reached, 0, problem->class_words * sizeof *reached);
  for (stack[n++] = from; n > 0;) {
    HrIndices next = hr_lists_get(edges, stack[--n]);

    for (int i = 0; i < next.n; i++) {
      if (!hr_bits_have(reached, next.at[i])) {
        hr_bits_add(reached, next.at[i]);
        stack[n++] = next.at[i];
      }
    }
  }
}

static void link_neighbours(const HrProblem *problem, HrShape shape, HrLists *forward,
                            HrLists *backward)
{
  for (int k = 0; k < problem->n_constraints; k++) {
    const HrConstraint *constraint = &problem->constraints[k];

    if (constraint->rule->strength != HR_STRENGTH_MUST || constraint->rule->type->shape != shape)
      continue;
    for (int i = 1; i < constraint->classes.n; i++) {
      hr_lists_add(forward, constraint->classes.at[i - 1], constraint->classes.at[i]);
      hr_lists_add(backward, constraint->classes.at[i], constraint->classes.at[i - 1]);
    }
  }
}

static void close_relations(HrCompiler *compiler, guint64 *set)
{
  const HrProblem *problem = compiler->problem;
  g_auto(HrLists) after = hr_lists_new(problem->n_classes);
  g_auto(HrLists) before = hr_lists_new(problem->n_classes);
  g_auto(HrLists) together = hr_lists_new(problem->n_classes);
  g_auto(HrLists) tied = hr_lists_new(problem->n_classes);
  g_autofree int *stack = g_new(int, problem->n_classes + 1);

  link_neighbours(problem, HR_SHAPE_IN_ORDER, &after, &before);
  link_neighbours(problem, HR_SHAPE_SAME_START, &together, &together);
  link_neighbours(problem, HR_SHAPE_TIED, &tied, &tied);
  for (int c = 0; c < problem->n_classes; c++) {
    HrCompiledClass *compiled = &compiler->classes[c];

    reach(problem, &after, c, set, stack);
    compiled->after = hr_compiler_keep_bits(compiler, set, problem->class_words);
    reach(problem, &before, c, set, stack);
    compiled->before = hr_compiler_keep_bits(compiler, set, problem->class_words);
    reach(problem, &together, c, set, stack);
    set[c >> 6] &= ~HR_BIT(c);
    compiled->together = hr_compiler_keep_bits(compiler, set, problem->class_words);
    reach(problem, &tied, c, set, stack);
    set[c >> 6] &= ~HR_BIT(c);
    compiled->tied = hr_compiler_keep_bits(compiler, set, problem->class_words);
  }
}

static void add_rivals(const HrProblem *problem, guint64 *set, HrIndices classes, HrWeeks weeks)
{
  for (int i = 0; i < classes.n; i++)
    if (problem->classes[classes.at[i]].weeks & weeks)
      hr_bits_add(set, classes.at[i]);
}

static void add_constraint_rivals(const HrProblem *problem, int c, HrShape shape, guint64 *set)
{
  const HrCompiledClass *compiled = &problem->classes[c];

  for (int i = 0; i < compiled->constraints.n; i++) {
    const HrConstraint *constraint = &problem->constraints[compiled->constraints.at[i]];

    if (constraint->implied && constraint->rule->strength == HR_STRENGTH_MUST &&
        constraint->rule->type->shape == shape)
      add_rivals(problem, set, constraint->classes, compiled->weeks);
  }
  set[c >> 6] &= ~HR_BIT(c);
}

static void find_rivals(HrCompiler *compiler, int c, guint64 *set)
{
  const HrProblem *problem = compiler->problem;
  HrCompiledClass *compiled = &compiler->classes[c];

  memset(set, 0, problem->class_words * sizeof *set);
  add_constraint_rivals(problem, c, HR_SHAPE_REACHABLE, set);
  add_constraint_rivals(problem, c, HR_SHAPE_STUDENT_CLASHES, set);
  if (problem->term->longest_way > 0)
    compiled->distant = hr_compiler_keep_sparse(compiler, set);
  for (int i = 0; i < compiled->cohorts.n; i++) {
    const HrCohort *cohort = &problem->cohorts[compiled->cohorts.at[i]];

    for (int j = 0; j < cohort->classes.n; j++)
      if (!hr_term_are_alternatives(problem->term, cohort->person, c, cohort->classes.at[j]))
        add_rivals(problem, set, (HrIndices){1, &cohort->classes.at[j]}, compiled->weeks);
  }
  add_rivals(problem, set, compiled->before, HR_WEEKS_EVERY);
  add_rivals(problem, set, compiled->after, HR_WEEKS_EVERY);
  add_constraint_rivals(problem, c, HR_SHAPE_APART, set);

  HrSparseSet sparse = hr_compiler_keep_sparse(compiler, set);
  compiled->n_rival_words = sparse.n;
  compiled->rival_words = sparse.at;
  compiled->rivals = hr_compiler_keep_bits(compiler, set, problem->class_words);
}

void hr_compile_relations(HrCompiler *compiler)
{
  const HrProblem *problem = compiler->problem;
  g_autofree guint64 *set = g_new0(guint64, problem->class_words + 1);

  if (!compiler->term->by_clock)
    close_relations(compiler, set);
  for (int c = 0; c < problem->n_classes; c++)
    find_rivals(compiler, c, set);
}
