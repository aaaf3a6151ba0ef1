/* Which constraints watch each class, worked out once for all the scorers of a search. */
#include "engine/compile/compiler.h"
#include "rules/family.h"

static void add_watched(GPtrArray *watched, const HrConstraint *constraints, int n,
                        HrStrength strength)
{
  for (int i = 0; i < n; i++)
    if (constraints[i].rule->strength == strength && !constraints[i].implied &&
        !constraints[i].divided)
      g_ptr_array_add(watched, (gpointer)&constraints[i]);
}

static void list_watched(const HrProblem *problem, GPtrArray *watched, HrStrength strength)
{
  add_watched(watched, problem->constraints, problem->n_constraints, strength);
  for (int t = 0; t < problem->n_tracks; t++)
    add_watched(watched, problem->tracks[t].constraints, problem->tracks[t].n_constraints,
                strength);
}

static gboolean is_in(const HrConstraint *constraint, HrWatch watch)
{
  gboolean reads_room = (constraint->rule->type->flags & HR_RULE_READS_ROOM) != 0;

  if (watch == HR_WATCH_MUSTS)
    return constraint->rule->strength == HR_STRENGTH_MUST;
  return reads_room == (watch == HR_WATCH_ROOM);
}

static void index_by_class(HrCompiler *compiler, HrWatch watch)
{
  const HrProblem *problem = compiler->problem;
  g_auto(HrLists) lists = hr_lists_new(problem->n_classes);

  for (int k = 0; k < problem->n_watched; k++) {
    HrIndices classes = problem->watched[k]->classes;

    for (int i = 0; i < classes.n && is_in(problem->watched[k], watch); i++)
      hr_lists_add(&lists, classes.at[i], k);
  }
  for (int c = 0; c < problem->n_classes; c++)
    compiler->classes[c].watches[watch] = hr_compiler_keep_list(compiler, &lists, c);
}

static gint64 count_absences(const HrCase *c)
{
  int n = 0;

  for (int i = 0; i < c->n_classes; i++)
    n += hr_wishes_bar(c->term, &c->term->people[c->person].wishes, &c->meetings[i]);
  return hr_units(n);
}

/* A student's unavailable times cannot narrow the starts of a class that they may not be in. */
static const HrConstraint *make_absence_must(HrCompiler *compiler, int student)
{
  static const HrRuleType type = {
      .unit = HR_UNIT_WEEK,
      .flags = HR_RULE_READS_TIME | HR_RULE_SEES_ALL | HR_RULE_ALL_WEEKS,
      .amount = count_absences,
  };
  static const HrRule rule = {&type, .strength = HR_STRENGTH_MUST, .unit = HR_UNIT_WEEK};
  HrConstraint must = {
      &rule, .track = HR_NONE, .copies = 1, .person = student, .series = HR_NONE, .divided = TRUE};

  return hr_compiler_keep(compiler, &must, sizeof must);
}

static void list_divided(HrCompiler *compiler, GPtrArray *watched)
{
  const HrProblem *problem = compiler->problem;
  const HrTerm *term = compiler->term;
  g_auto(HrLists) by_class = hr_lists_new(problem->n_classes);
  g_auto(HrLists) by_student = hr_lists_new(term->n_people);

  for (int k = 0; k < problem->n_constraints; k++)
    if (problem->constraints[k].divided && !problem->constraints[k].implied)
      g_ptr_array_add(watched, (gpointer)&problem->constraints[k]);
  for (int p = 0; p < term->n_people; p++)
    if (term->people[p].enrolments.n > 0 &&
        term->people[p].wishes.windows[HR_LEVEL_UNAVAILABLE].n > 0)
      g_ptr_array_add(watched, (gpointer)make_absence_must(compiler, p));
  for (int k = problem->n_watched; k < (int)watched->len; k++) {
    const HrConstraint *constraint = watched->pdata[k];

    if (constraint->person != HR_NONE)
      hr_lists_add(&by_student, constraint->person, k);
    for (int i = 0; i < constraint->classes.n; i++)
      hr_lists_add(&by_class, constraint->classes.at[i], k);
  }
  for (int c = 0; c < problem->n_classes; c++)
    compiler->classes[c].divided_watch = hr_compiler_keep_list(compiler, &by_class, c);
  for (int p = 0; p < term->n_people; p++)
    compiler->students[p].watches = hr_compiler_keep_list(compiler, &by_student, p);
}

void hr_compile_watches(HrCompiler *compiler)
{
  HrProblem *problem = compiler->problem;
  g_autoptr(GPtrArray) watched = g_ptr_array_new();

  list_watched(problem, watched, HR_STRENGTH_MUST);
  problem->n_watched_musts = (int)watched->len;
  list_watched(problem, watched, HR_STRENGTH_COUNT);
  problem->n_watched = (int)watched->len;
  if (compiler->term->n_parallel_parts > 0)
    list_divided(compiler, watched);
  problem->n_divided = (int)watched->len - problem->n_watched;
  problem->watched = hr_compiler_keep(compiler, watched->pdata, watched->len * sizeof(gpointer));
  for (HrWatch watch = 0; watch < HR_N_WATCHES; watch++)
    index_by_class(compiler, watch);
}

HrIndices *hr_problem_select_watch(const HrProblem *problem, HrWatch watch, const int *numbers)
{
  gsize n_entries = 1;

  for (int c = 0; c < problem->n_classes; c++)
    n_entries += problem->classes[c].watches[watch].n;

  HrIndices *lists = g_malloc(problem->n_classes * sizeof *lists + n_entries * sizeof(int));
  int *at = (int *)(lists + problem->n_classes);

  for (int c = 0; c < problem->n_classes; c++) {
    HrIndices all = problem->classes[c].watches[watch];
    int n = 0;

    for (int i = 0; i < all.n; i++) {
      int number = numbers[all.at[i]];

      if (number != HR_NONE && (n == 0 || at[n - 1] != number))
        at[n++] = number;
    }
    lists[c] = (HrIndices){n, at};
    at += n;
  }
  return lists;
}
