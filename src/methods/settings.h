/* The values of a method's options for one run. */
#pragma once

#include "engine/tuning.h"
#include "methods/solve.h"

typedef struct {
  const HrOption *option;
  char *text;
  double number; /* or its position among the choices */
} HrSetting;

/* An array of HrSetting, one for each option, from "key=value" strings and the defaults. Those
 * that name a tuning constant change tuning, unless it is NULL. */
GArray *hr_settings_new(const HrMethod *method, const char *const *given, HrTuning *tuning,
                        GError **error);

/* The key must be one of the method's. */
const HrSetting *hr_settings_get(const GArray *settings, const char *key);
