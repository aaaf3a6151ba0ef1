#include "scratch.h"

#include <ftw.h>
#include <glib/gstdio.h>

#define OPEN_FOLDERS 16

static char *folder;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
  return g_remove(path);
}

static void remove_folder(gpointer unused)
{
  nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  g_clear_pointer(&folder, g_free);
}

const char *hr_test_scratch(void)
{
  if (folder == NULL) {
    folder = g_dir_make_tmp("horarium-test-XXXXXX", NULL);
    g_assert_nonnull(folder);
    g_test_queue_destroy(remove_folder, NULL);
  }
  return folder;
}
