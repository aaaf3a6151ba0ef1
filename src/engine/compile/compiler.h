/* The stages of hr_problem_new(), one file each, and the tools that they share. */
#pragma once

#include "engine/compile/problem.h"

typedef struct {
  HrProblem *problem;
  const HrTerm *term;
  HrCompiledClass *classes;
  HrCompiledStudent *students;
} HrCompiler;

/* Zeroed memory, and a copy, that live as long as the problem. */
gpointer hr_compiler_alloc(HrCompiler *compiler, gsize size);
gpointer hr_compiler_keep(HrCompiler *compiler, gconstpointer data, gsize size);
HrIndices hr_compiler_keep_indices(HrCompiler *compiler, const int *at, int n);
HrIndices hr_compiler_keep_list(HrCompiler *compiler, const HrLists *lists, int owner);
HrIndices hr_compiler_keep_bits(HrCompiler *compiler, const guint64 *bits, int n_words);

/* Of a set of HrProblem.class_words words. */
HrSparseSet hr_compiler_keep_sparse(HrCompiler *compiler, const guint64 *bits);

/* Numbers byte strings in the order in which they are first seen. */
GHashTable *hr_numbering_new(void);
int hr_numbering_get(GHashTable *numbering, gconstpointer key, gsize size, gboolean *is_new);

void hr_compile_tracks(HrCompiler *compiler);        /* cohorts, tracks, constraints, class rules */
void hr_compile_relations(HrCompiler *compiler);     /* rivals, order, together */
void hr_compile_domains(HrCompiler *compiler);       /* starts, rooms and their tables */
void hr_compile_clock_domains(HrCompiler *compiler); /* the same by the clock */
void hr_compile_students(HrCompiler *compiler);      /* students, and neighbours */
void hr_compile_implied(HrCompiler *compiler);       /* musts that cannot be broken */
void hr_compile_watches(HrCompiler *compiler);       /* which constraints watch each class */
