#include "paths.h"

char *hr_test_source_path(const char *relative)
{
  const char *root = g_getenv("HR_SOURCE_ROOT");
  return g_build_filename(root != NULL ? root : ".", relative, NULL);
}

char *hr_test_reference_path(const char *relative)
{
  g_autofree char *folder = hr_test_source_path("../shared");
  g_autofree char *path = g_build_filename(folder, relative, NULL);

  if (g_file_test(path, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&path);
  g_test_skip_printf("the reference data has no %s", relative);
  return NULL;
}
