/* Every call that is particular to Unix. The rest of Horarium is ISO C and portable libraries, so a
 * port starts and ends here. A function that returns a cause gives an errno value, or 0. */
#pragma once

#include <gio/gio.h>

/* The path with its links followed, or as it is if it leads nowhere. */
char *hr_path_follow_links(const char *path);

gboolean hr_path_is_same_file(const char *a, const char *b);

/* The cause for which a file or folder cannot be written. */
int hr_path_test_writable(const char *path);

/* Whether a path, which need not exist, is in the document portal: the stand-in through which a
 * sandbox sees a single file from outside. What is made beside that file never reaches its folder.
 */
gboolean hr_path_is_in_portal(const char *path);

/* The running program's own file, or NULL. */
char *hr_program_path(void);

/* Creates a file, replacing the XXXXXX that ends its name. Returns a descriptor for g_close(), or
 * -1 with errno set. */
int hr_descriptor_create(char *name);

/* The cause for which so many bytes are known not to fit. The file is left empty. */
int hr_descriptor_test_room(int descriptor, gsize size);

int hr_descriptor_write(int descriptor, const void *contents, gsize size);

/* Makes a limit on file size give an error like a full disk, where it would end the program. */
void hr_survive_file_size_limit(void);

/* Between these, this thread formats numbers with a decimal point whatever the user's locale. */
typedef struct _HrUserLocale HrUserLocale;

HrUserLocale *hr_plain_locale_enter(void);
void hr_plain_locale_leave(HrUserLocale *users);

gboolean hr_locale_is_ascii(void);
gboolean hr_stderr_is_terminal(void);

/* The most memory that the process has held so far, or 0 if that is unknown. */
double hr_peak_megabytes(void);

/* Calls func in the main loop whenever the program is asked to end, as by Ctrl-C or logging out. */
void hr_on_interrupt(GSourceFunc func, gpointer user_data);

/* For a program without a main loop: from here on, being asked to end only cancels cancellable.
 * There is one at a time. */
typedef struct {
  GCancellable *cancellable;
  GThread *thread;
} HrInterrupts;

HrInterrupts *hr_interrupts_new(void);
void hr_interrupts_free(HrInterrupts *interrupts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrInterrupts, hr_interrupts_free)
