/* The part of `import` that takes teachers' wish forms. */
#pragma once

#include "cli/command.h"

/* base is the data of the call's term, or NULL if that does not exist. */
HrExit hr_import_forms(HrCall *call, const HrData *base, GError **error);
