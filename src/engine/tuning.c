#include "engine/tuning.h"

#include <stddef.h>
#include <string.h>

#define ROW(type, name, fallback, least, most, meaning) \
  {#name,                                               \
   fallback,                                            \
   least,                                               \
   most,                                                \
   meaning,                                             \
   _Generic((type)0, int                                \
            : TRUE, double                              \
            : FALSE),                                   \
   offsetof(HrTuning, name)},

const HrConstant hr_constants[] = {HR_TUNING(ROW){NULL}};

const HrConstant *hr_constant_find(const char *name)
{
  for (const HrConstant *constant = hr_constants; constant->name != NULL; constant++)
    if (strcmp(constant->name, name) == 0)
      return constant;
  return NULL;
}

HrTuning hr_tuning_default(void)
{
  HrTuning tuning = {0};

  for (const HrConstant *constant = hr_constants; constant->name != NULL; constant++)
    hr_tuning_set(&tuning, constant, constant->fallback);
  return tuning;
}

void hr_tuning_set(HrTuning *tuning, const HrConstant *constant, double value)
{
  g_return_if_fail(value >= constant->least && value <= constant->most);

  if (constant->whole)
    G_STRUCT_MEMBER(int, tuning, constant->offset) = (int)value;
  else
    G_STRUCT_MEMBER(double, tuning, constant->offset) = value;
}
