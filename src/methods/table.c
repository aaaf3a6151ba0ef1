#include "methods/anneal.h"

#include <string.h>

static const HrMethod *const methods[] = {
    &hr_anneal_method,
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
