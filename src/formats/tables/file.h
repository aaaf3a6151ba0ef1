/* Getting at the bytes of a file that a user gave, and saying where it is wrong. */
#pragma once

#include "model/bounds.h"

#include <glib.h>

/* The contents of a file, unpacked if it is xz or gzip, within the bounds of model/bounds.h. */
GString *hr_file_load(const char *path, GError **error);

/* Whether the name ends in extension, in any case and perhaps followed by .xz or .gz. */
gboolean hr_file_has_extension(const char *path, const char *extension);

/* Sets error to the file's name, the line unless that is 0, and a sentence. Returns FALSE. */
gboolean hr_file_fail(GError **error, int code, const char *path, int line, const char *format, ...)
    G_GNUC_PRINTF(5, 6);
