/* Which constraints watch each class, worked out once for all the scorers of a search. */
#include "engine/compile/compiler.h"

static void add_watched(GPtrArray *watched, const HrConstraint *constraints, int n,
                        HrStrength strength)
{
  for (int i = 0; i < n; i++)
    if (constraints[i].rule->strength == strength && !constraints[i].implied)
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

void hr_compile_watches(HrCompiler *compiler)
{
  HrProblem *problem = compiler->problem;
  g_autoptr(GPtrArray) watched = g_ptr_array_new();

  list_watched(problem, watched, HR_STRENGTH_MUST);
  problem->n_watched_musts = (int)watched->len;
  list_watched(problem, watched, HR_STRENGTH_COUNT);
  problem->n_watched = (int)watched->len;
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
