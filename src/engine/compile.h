/* The steps of hr_problem_new(), one file each, and the tools that they share. */
#pragma once

#include "engine/problem.h"

typedef struct {
  HrProblem *problem;
  const HrTerm *term;
  HrLesson *lessons;
} HrCompiler;

/* Zeroed memory, and a copy, that live as long as the problem. */
gpointer hr_compiler_alloc(HrCompiler *compiler, gsize size);
gpointer hr_compiler_keep(HrCompiler *compiler, gconstpointer data, gsize size);
HrIndices hr_compiler_keep_indices(HrCompiler *compiler, const int *at, int n);
HrIndices hr_compiler_keep_bits(HrCompiler *compiler, const guint64 *bits, int n_words);

/* Numbers byte strings in the order in which they are first seen. */
GHashTable *hr_numbering_new(void);
int hr_numbering_get(GHashTable *numbering, gconstpointer key, gsize size, gboolean *is_new);

/* A list of ints for each of n owners, grown in any order. */
typedef struct {
  GArray **lists;
  int n;
} HrLists;

HrLists hr_lists_new(int n);
void hr_lists_add(HrLists *lists, int owner, int item);
void hr_lists_add_once(HrLists *lists, int owner, int item);
HrIndices hr_lists_get(const HrLists *lists, int owner);
HrIndices hr_lists_keep(const HrLists *lists, int owner, HrCompiler *compiler);
void hr_lists_clear(HrLists *lists);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrLists, hr_lists_clear)

void hr_compile_tracks(HrCompiler *compiler);      /* cohorts, tracks, checks, class rules */
void hr_compile_relations(HrCompiler *compiler);   /* rivals, order, together */
void hr_compile_domains(HrCompiler *compiler);     /* starts, rooms and their tables */
void hr_compile_certainties(HrCompiler *compiler); /* musts that cannot be broken */
