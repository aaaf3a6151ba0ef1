/* The failures that users and files cause. Every message is translated and names the place and
 * the cause, so a caller shows it as it is. */
#pragma once

#include <glib.h>

#define HR_ERROR (hr_error_quark())

typedef enum {
  HR_ERROR_INPUT,       /* a file or a value is wrong */
  HR_ERROR_AMBIGUOUS,   /* it could mean two things, and the user must say which */
  HR_ERROR_UNSUPPORTED, /* it is well formed, but Horarium cannot express it */
  HR_ERROR_LIMIT,       /* it is larger than model/bounds.h allows */
  HR_ERROR_NOT_FOUND,   /* no such term, point or method */
  HR_ERROR_STORE,       /* the database cannot be read or written */
  HR_ERROR_OUTPUT,      /* a file cannot be written */
} HrErrorCode;

GQuark hr_error_quark(void);
