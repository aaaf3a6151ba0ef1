#include "methods/anneal/anneal.h"
#include "methods/papers/methods.h"

#include <string.h>

static const HrMethod *const methods[] = {
    &hr_anneal_method,    &hr_method_nsga2,   &hr_method_nsga_sharing, &hr_method_moga,
    &hr_method_rectify,   &hr_method_ssma,    &hr_method_ma,           &hr_method_gals,
    &hr_method_gsga,      &hr_method_egsga,   &hr_method_tabu,         &hr_method_hgats,
    &hr_method_nsga2_jat, &hr_method_paes,    &hr_method_eps_moea,     &hr_method_spea2,
    &hr_method_gs_nsga2,  &hr_method_gs_paes, &hr_method_gs_eps_moea,  &hr_method_gs_spea2,
};

int hr_methods_count(void)
{
  return G_N_ELEMENTS(methods);
}

const HrMethod *hr_methods_get(int index)
{
  g_return_val_if_fail(index >= 0 && index < hr_methods_count(), NULL);
  return methods[index];
}

const HrMethod *hr_methods_find(const char *name)
{
  for (int i = 0; i < hr_methods_count(); i++)
    if (g_ascii_strcasecmp(methods[i]->name, name) == 0)
      return methods[i];
  return NULL;
}
