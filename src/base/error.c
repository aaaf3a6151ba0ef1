#include "base/error.h"

GQuark hr_error_quark(void)
{
  return g_quark_from_static_string("hr-error-quark");
}
