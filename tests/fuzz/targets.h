/* A fuzz target for each parser. Any input may be refused, but none may crash, leak, hang, or be
 * refused without a message. Seeds are in the folder of the target's name in tests/fuzz/seeds. */
#pragma once

#include <glib.h>

typedef struct HrFuzzTarget HrFuzzTarget;

struct HrFuzzTarget {
  const char *name;
  gboolean (*run)(const HrFuzzTarget *target, const char *bytes, gsize size); /* whether accepted */
};

/* Ends with a NULL name. */
extern const HrFuzzTarget hr_fuzz_targets[];
