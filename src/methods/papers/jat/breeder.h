/* How all of Jat's methods make an individual: from memory or by crossover, then mutation, then
 * local search. The three chapters that describe methods differ only in details of this. */
#pragma once

#include "methods/papers/jat/local-search.h"
#include "methods/papers/shared/crew.h"
#include "methods/papers/shared/options.h"

// clang-format off
#define HR_OPTIONS_BREEDER(mutation, beta, gamma, tp, smax) \
  HR_OPTION_MUTATION(mutation), \
  {"alpha", "0.2", N_("Share of the population that is remembered"), NULL, 0, 1}, \
  {"beta", beta, N_("Share of a guided child that comes from memory"), NULL, 0, 1}, \
  {"gamma", gamma, N_("Chance that a child is guided"), NULL, 0, 1}, \
  {"tau", "20", N_("Generations between renewals of the memory"), NULL, 1, 1e6}, \
  {"tp", tp, N_("Share of periods searched for the worst one"), NULL, 0, 1}, \
  {"smax", smax, N_("Most moves that a local search tries"), NULL, 0, 1e6}, \
  {"shakes", "20", N_("Times that a stuck local search shakes the timetable"), NULL, 0, 1000}

/* The thesis's plain multi-objective methods are its guided ones with these two switched off. */
#define HR_OPTIONS_PARETO(gamma, local) \
  HR_OPTIONS_BREEDER("0.6", "0.4", gamma, "0.2", "1500"), \
  {"local-search", local, N_("How far local search goes"), "none|repair|full"}
#define HR_OPTIONS_PLAIN HR_OPTIONS_PARETO("0", "repair")
#define HR_OPTIONS_GUIDED HR_OPTIONS_PARETO("0.6", "full")

#define HR_OPTION_ARCHIVE(fallback) \
  {"archive", fallback, N_("Timetables in the method's own archive"), NULL, 1, 1000}
// clang-format on

typedef enum {
  HR_CHAPTER_STEADY, /* 4 and 5: LS1, LS2, uniform crossover */
  HR_CHAPTER_HYBRID, /* 6: LS3, LS4, biased crossover, and only unrestricted classes are guided */
  HR_CHAPTER_PARETO, /* 7: LS5, LS2, uniform crossover, and a memory for each objective */
} HrChapter;

typedef enum {
  HR_LOCAL_NONE,
  HR_LOCAL_REPAIR, /* until no must is broken */
  HR_LOCAL_FULL,
} HrLocal;

/* Those from whom one parent is chosen by tournament. Without compare, it is drawn at random. */
typedef struct {
  HrIndividual *const *members;
  int n;
  HrCompareFunc compare;
} HrMates;

typedef struct {
  /* The method sets these. Without second mates, a child that is not guided is a mutant. */
  HrMates first, second;
  double crossover;

  HrCrew *crew;
  HrChapter chapter;
  HrLocal local;
  double mutation, alpha, beta, gamma, tp;
  int tau;
  HrDescent descent;
  gint64 generation;
  GArray *all, *unrestricted; /* classes */
  GPtrArray *memories[HR_MAX_OBJECTIVES];
  int n_memories;
} HrBreeder;

/* The search's options must include HR_OPTIONS_BREEDER. */
HrBreeder *hr_breeder_new(HrSearch *search, HrChapter chapter);
void hr_breeder_free(HrBreeder *breeder);

/* Both return FALSE when the search is over. Every tau generations, breeding first renews the
 * memory from the best of the n_elders. */
gboolean hr_breeder_found(HrBreeder *breeder, HrIndividual **children, int n);
gboolean hr_breeder_breed(HrBreeder *breeder, HrIndividual *const *elders, int n_elders,
                          HrIndividual **children, int n);

/* The classes that can start wherever any class of their length can (the thesis's E'), or all if
 * they are fewer than two. */
GArray *hr_unrestricted_classes(const HrProblem *problem);

/* The thesis's algorithm 19: each class from the parent in which it has the lesser penalty. */
void hr_cross_biased(HrWorker *worker, const HrPlace *a, const HrPlace *b, HrPlace *child);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrBreeder, hr_breeder_free)
