/* Writes a file so that its path holds either the old contents or all of the new, whether the disk
 * fills up or the program is killed. Errors are HR_ERROR_OUTPUT and name the target. */
#pragma once

#include <glib.h>

gboolean hr_output_write(const char *path, const void *contents, gsize size, GError **error);

/* The same for a library that insists on a file name: it writes a temporary file beside the target.
 * Those that a killed program left in that folder are removed, once they are an hour old. */
typedef struct _HrOutput HrOutput;

HrOutput *hr_output_new(const char *path, GError **error);
const char *hr_output_temporary(const HrOutput *output);

/* Fails if the disk is known to lack room for so many bytes. Call it while the temporary file is
 * empty. */
gboolean hr_output_check_room(HrOutput *output, gsize size, GError **error);

/* Puts the temporary file in the target's place. The caller has made sure that it is whole. */
gboolean hr_output_commit(HrOutput *output, GError **error);

/* Removes a temporary file that was not committed. */
void hr_output_free(HrOutput *output);

/* Sets error for a cause given as an errno value, and returns FALSE. */
gboolean hr_output_fail(const char *path, int cause, GError **error);

/* A name that every file system takes, made from any text. It has no extension. */
char *hr_output_file_name(const char *text);

/* The same with an extension, and with a number if `taken` has it already. That is a set of texts
 * that it owns, to which the name is added. */
char *hr_output_claim_name(GHashTable *taken, const char *text, const char *extension);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrOutput, hr_output_free)
