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
  for (int k = 0; k < problem->n_checks; k++) {
    const HrCheck *check = &problem->checks[k];

    if (check->rule->strength != HR_STRENGTH_MUST || check->rule->type->shape != shape)
      continue;
    for (int i = 1; i < check->classes.n; i++) {
      hr_lists_add(forward, check->classes.at[i - 1], check->classes.at[i]);
      hr_lists_add(backward, check->classes.at[i], check->classes.at[i - 1]);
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
    HrLesson *lesson = &compiler->lessons[c];

    reach(problem, &after, c, set, stack);
    lesson->after = hr_compiler_keep_bits(compiler, set, problem->class_words);
    reach(problem, &before, c, set, stack);
    lesson->before = hr_compiler_keep_bits(compiler, set, problem->class_words);
    reach(problem, &together, c, set, stack);
    set[c >> 6] &= ~HR_BIT(c);
    lesson->together = hr_compiler_keep_bits(compiler, set, problem->class_words);
    reach(problem, &tied, c, set, stack);
    set[c >> 6] &= ~HR_BIT(c);
    lesson->tied = hr_compiler_keep_bits(compiler, set, problem->class_words);
  }
}

static void add_rivals(const HrProblem *problem, guint64 *set, HrIndices classes, HrWeeks weeks)
{
  for (int i = 0; i < classes.n; i++)
    if (problem->lessons[classes.at[i]].weeks & weeks)
      hr_bits_add(set, classes.at[i]);
}

static void find_rivals(HrCompiler *compiler, int c, guint64 *set, HrWord *words)
{
  const HrProblem *problem = compiler->problem;
  HrLesson *lesson = &compiler->lessons[c];

  memset(set, 0, problem->class_words * sizeof *set);
  for (int i = 0; i < lesson->cohorts.n; i++)
    add_rivals(problem, set, problem->cohorts[lesson->cohorts.at[i]].classes, lesson->weeks);
  for (int i = 0; i < lesson->checks.n; i++) {
    const HrCheck *check = &problem->checks[lesson->checks.at[i]];

    if (check->related && check->rule->type->shape == HR_SHAPE_APART)
      add_rivals(problem, set, check->classes, lesson->weeks);
  }
  add_rivals(problem, set, lesson->before, HR_WEEKS_EVERY);
  add_rivals(problem, set, lesson->after, HR_WEEKS_EVERY);
  set[c >> 6] &= ~HR_BIT(c);

  for (int w = 0; w < problem->class_words; w++)
    if (set[w] != 0)
      words[lesson->n_rival_words++] = (HrWord){set[w], w};
  lesson->rival_words = hr_compiler_keep(compiler, words, lesson->n_rival_words * sizeof *words);
  lesson->rivals = hr_compiler_keep_bits(compiler, set, problem->class_words);
}

void hr_compile_relations(HrCompiler *compiler)
{
  const HrProblem *problem = compiler->problem;
  g_autofree guint64 *set = g_new0(guint64, problem->class_words + 1);
  g_autofree HrWord *words = g_new0(HrWord, problem->class_words + 1);

  close_relations(compiler, set);
  for (int c = 0; c < problem->n_classes; c++)
    find_rivals(compiler, c, set, words);
}
