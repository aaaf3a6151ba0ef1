/* Jat's hybrid (algorithm 15): the guided genetic algorithm, and then tabu search from its best. */
#include "methods/papers/jat/steady-state.h"
#include "methods/papers/jat/tabu.h"
#include "methods/papers/methods.h"

static const HrOption options[] = {
    HR_OPTIONS_STEADY("1", "0.8", "0.2"),
    {"switch", "0.5", N_("Share of the budget that is spent before tabu search"), NULL, 0, 1},
    HR_OPTIONS_TABU,
    {NULL},
};

static void run(HrSearch *search)
{
  g_autoptr(HrBreeder) breeder = hr_breeder_new(search, HR_CHAPTER_HYBRID);
  g_autoptr(HrIndividual) best =
      hr_steady_state_evolve(search, breeder, hr_search_number(search, "switch"));

  if (best != NULL)
    hr_tabu_search(search, breeder->crew, best);
}

const HrMethod hr_method_hgats = {
    "hgats", N_("Guided genetic algorithm, then tabu search (Jat 2012)"), options, run};
