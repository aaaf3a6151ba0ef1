#include "../support/scratch.h"
#include "base/output.h"

#include <glib/gstdio.h>
#include <unistd.h>
#include <utime.h>

static char *scratch(const char *name)
{
  return g_build_filename(hr_test_scratch(), name, NULL);
}

static void test_output_respects_its_target(void)
{
  g_autofree char *path = scratch("real");
  g_autofree char *link = scratch("link");
  g_autofree char *nowhere = scratch("missing/a");
  g_autofree char *text = NULL;
  g_autofree char *name = hr_output_file_name("../a:b");
  GStatBuf status;

  g_assert_true(hr_output_write(path, "old", 3, NULL));
  g_assert_cmpint(g_chmod(path, 0640), ==, 0);
  g_assert_cmpint(symlink(path, link), ==, 0);
  g_assert_true(hr_output_write(link, "new", 3, NULL));
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_assert_cmpstr(text, ==, "new");
  g_assert_cmpint(g_stat(path, &status), ==, 0);
  g_assert_cmpint(status.st_mode & 0777, ==, 0640);
  g_assert_false(hr_output_write(hr_test_scratch(), "", 0, NULL));
  g_assert_false(hr_output_write(nowhere, "", 0, NULL));
  g_assert_cmpstr(name, ==, "_._a_b");
}

static void test_abandoned_files(void)
{
  g_autofree char *path = scratch("a");
  g_autofree char *users = scratch(".horarium-backup");
  g_autoptr(HrOutput) abandoned = hr_output_new(path, NULL);
  g_autoptr(HrOutput) in_use = hr_output_new(path, NULL);
  struct utimbuf yesterday = {.modtime = time(NULL) - 86400};

  g_assert_true(hr_output_write(users, "", 0, NULL));
  g_assert_cmpint(g_utime(users, &yesterday), ==, 0);
  g_assert_cmpint(g_utime(hr_output_temporary(abandoned), &yesterday), ==, 0);

  g_autoptr(HrOutput) next = hr_output_new(path, NULL);
  g_assert_nonnull(next);
  g_assert_false(g_file_test(hr_output_temporary(abandoned), G_FILE_TEST_EXISTS));
  g_assert_true(g_file_test(users, G_FILE_TEST_EXISTS));
  g_assert_true(hr_output_commit(in_use, NULL));
}

static void test_room_is_given_back(void)
{
  g_autofree char *path = scratch("a");
  g_autoptr(HrOutput) output = hr_output_new(path, NULL);
  GStatBuf status;

  g_assert_true(hr_output_check_room(output, 1 << 20, NULL));
  g_assert_cmpint(g_stat(hr_output_temporary(output), &status), ==, 0);
  g_assert_cmpint(status.st_size, ==, 0);
  g_assert_cmpint(status.st_blocks, <, 100);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/output/keeps-links-and-modes", test_output_respects_its_target);
  g_test_add_func("/output/removes-only-abandoned-drafts", test_abandoned_files);
  g_test_add_func("/output/asking-for-room-keeps-none", test_room_is_given_back);
  return g_test_run();
}
