#include "engine/compile/compiler.h"

#include <string.h>

gpointer hr_compiler_alloc(HrCompiler *compiler, gsize size)
{
  gpointer memory = g_malloc0(MAX(size, 1));

  g_ptr_array_add(compiler->problem->memory, memory);
  return memory;
}

gpointer hr_compiler_keep(HrCompiler *compiler, gconstpointer data, gsize size)
{
  gpointer copy = hr_compiler_alloc(compiler, size);

  return size > 0 ? memcpy(copy, data, size) : copy;
}

HrIndices hr_compiler_keep_indices(HrCompiler *compiler, const int *at, int n)
{
  return (HrIndices){n, n > 0 ? hr_compiler_keep(compiler, at, n * sizeof *at) : NULL};
}

HrIndices hr_compiler_keep_bits(HrCompiler *compiler, const guint64 *bits, int n_words)
{
  int n = 0;

  for (int w = 0; w < n_words; w++)
    n += __builtin_popcountll(bits[w]);

  int *at = hr_compiler_alloc(compiler, n * sizeof *at);
  int *next = at;

  for (int w = 0; w < n_words; w++)
    for (guint64 word = bits[w]; word != 0;)
      *next++ = w * 64 + hr_bits_pop(&word);
  return (HrIndices){n, at};
}

HrSparseSet hr_compiler_keep_sparse(HrCompiler *compiler, const guint64 *bits)
{
  int n = 0;

  for (int w = 0; w < compiler->problem->class_words; w++)
    n += bits[w] != 0;

  HrWord *words = hr_compiler_alloc(compiler, n * sizeof *words);
  for (int w = 0, i = 0; i < n; w++)
    if (bits[w] != 0)
      words[i++] = (HrWord){bits[w], w};
  return (HrSparseSet){n, words};
}

GHashTable *hr_numbering_new(void)
{
  return g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
}

int hr_numbering_get(GHashTable *numbering, gconstpointer key, gsize size, gboolean *is_new)
{
  g_autoptr(GBytes) bytes = g_bytes_new(key, size);
  gpointer found = NULL;
  int next = (int)g_hash_table_size(numbering);

  *is_new = !g_hash_table_lookup_extended(numbering, bytes, NULL, &found);
  if (!*is_new)
    return GPOINTER_TO_INT(found);
  g_hash_table_insert(numbering, g_steal_pointer(&bytes), GINT_TO_POINTER(next));
  return next;
}

HrIndices hr_compiler_keep_list(HrCompiler *compiler, const HrLists *lists, int owner)
{
  HrIndices list = hr_lists_get(lists, owner);

  return hr_compiler_keep_indices(compiler, list.at, list.n);
}

static gboolean same_indices(HrIndices a, HrIndices b)
{
  return a.n == b.n && (a.n == 0 || memcmp(a.at, b.at, a.n * sizeof *a.at) == 0);
}

static gboolean are_twins(const HrProblem *problem, const HrCompiledClass *a,
                          const HrCompiledClass *b)
{
  for (int i = 0; i < a->constraints.n; i++)
    if (problem->constraints[a->constraints.at[i]].rule->type->unit == HR_UNIT_SET)
      return FALSE;
  return a->length == b->length && a->weeks == b->weeks && a->time_table == b->time_table &&
         a->room_table == b->room_table && same_indices(a->starts, b->starts) &&
         same_indices(a->rooms, b->rooms) && same_indices(a->cohorts, b->cohorts) &&
         same_indices(a->tracks, b->tracks) && same_indices(a->constraints, b->constraints);
}

/* The meetings of a course are next to each other. */
static void find_twins(HrCompiler *compiler)
{
  HrCompiledClass *classes = compiler->classes;

  for (int c = 1; c < compiler->problem->n_classes; c++)
    classes[c].twin =
        !compiler->term->by_clock && are_twins(compiler->problem, &classes[c - 1], &classes[c])
            ? classes[c - 1].twin
            : c;
}

HrProblem *hr_problem_new(const HrTerm *term)
{
  HrProblem *problem = g_new0(HrProblem, 1);
  HrCompiler compiler = {.problem = problem, .term = term};

  *problem = (HrProblem){
      .term = hr_term_ref(term),
      .n_classes = term->n_classes,
      .n_periods = term->n_periods,
      .n_days = term->n_days,
      .n_rooms = term->n_rooms,
      .n_objectives = term->n_objectives,
      .class_words = hr_bits_words(term->n_classes),
      .room_words = hr_bits_words(term->n_rooms),
      .tuning = hr_tuning_default(),
      .memory = g_ptr_array_new_with_free_func(g_free),
  };
  compiler.classes = g_aligned_alloc0(term->n_classes + 1, sizeof(HrCompiledClass), HR_CACHE_LINE);
  problem->classes = compiler.classes;
  for (int c = 0; c < term->n_classes; c++) {
    compiler.classes[c].length = term->classes[c].length;
    compiler.classes[c].weeks = term->classes[c].weeks;
  }

  hr_compile_tracks(&compiler);
  hr_compile_relations(&compiler);
  (term->by_clock ? hr_compile_clock_domains : hr_compile_domains)(&compiler);
  hr_compile_implied(&compiler);
  if (term->by_clock)
    hr_compile_students(&compiler);
  hr_compile_watches(&compiler);
  find_twins(&compiler);
  return problem;
}

void hr_problem_free(HrProblem *problem)
{
  hr_term_unref((HrTerm *)problem->term);
  g_aligned_free((gpointer)problem->classes);
  g_ptr_array_unref(problem->memory);
  g_free(problem);
}
