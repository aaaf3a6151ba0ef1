/* The values of a method's options for one run. */
#pragma once

#include "methods/solve.h"

typedef struct {
  const HrOption *option;
  char *text;
  double number; /* or its position among the choices */
} HrSetting;

/* An array of HrSetting, one for each option, from "key=value" strings and the defaults. */
GArray *hr_settings_new(const HrMethod *method, const char *const *given, GError **error);

/* The key must be one of the method's. */
const HrSetting *hr_settings_get(const GArray *settings, const char *key);
