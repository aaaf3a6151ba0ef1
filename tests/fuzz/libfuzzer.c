/* The entry point for libFuzzer. HR_FUZZ_TARGET names the target; see tests/fuzz/run. */
#include "targets.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
  const HrFuzzTarget *target = hr_fuzz_targets;

  while (target->name != NULL && g_strcmp0(target->name, g_getenv("HR_FUZZ_TARGET")) != 0)
    target++;
  if (target->name == NULL)
    g_error("HR_FUZZ_TARGET names no target");
  target->run(target, (const char *)bytes, size);
  return 0;
}
