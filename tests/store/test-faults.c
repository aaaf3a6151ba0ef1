/* What can happen to a database file. tests/cli has the same faults for the whole program. */
#include "bench.h"
#include "store/backups.h"
#include "store/schema.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static GBytes *contents_of(const char *path)
{
  char *contents = NULL;
  gsize size = 0;

  OK(g_file_get_contents(path, &contents, &size, &error));
  return g_bytes_new_take(contents, size);
}

static void run_sql(const char *path, const char *sql)
{
  sqlite3 *db = NULL;

  g_assert_cmpint(sqlite3_open(path, &db), ==, SQLITE_OK);
  g_assert_cmpint(sqlite3_exec(db, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close(db);
}

static void assert_refused_untouched(const char *path, const char *pattern)
{
  g_autoptr(GBytes) before = contents_of(path);

  REFUSED(hr_store_open(path, TRUE, &error), HR_ERROR_STORE, pattern);

  g_autoptr(GBytes) after = contents_of(path);
  g_assert_true(g_bytes_equal(before, after));
}

static void assert_whole(HrStore *store)
{
  hr_db_read(store);

  g_autofree char *verdict = hr_db_text(store, "PRAGMA integrity_check", "");
  g_assert_cmpstr(verdict, ==, "ok");
  g_assert_null(hr_db_text(store, "PRAGMA foreign_key_check", ""));
  OK(hr_db_leave(store, &error));
}

static void test_foreign(Bench *bench, gconstpointer unused)
{
  g_autofree char *path = scratch("foreign");

  OK(g_file_set_contents(path, "x", -1, &error));
  assert_refused_untouched(path, "*foreign” is not a Horarium database*");
  OK(g_file_set_contents(path, "Room,Kind,Seats\n101,Theory,40\n", -1, &error));
  assert_refused_untouched(path, "*not a Horarium database*");
  g_unlink(path);
  run_sql(path, "PRAGMA journal_mode = WAL; CREATE TABLE terms (id); PRAGMA user_version = 1");
  assert_refused_untouched(path, "*not a Horarium database*");
  REFUSED(hr_store_open(hr_test_scratch(), TRUE, &error), HR_ERROR_STORE, "*directory*");
}

static void test_newer(Bench *bench, gconstpointer unused)
{
  run_sql(bench->path, "PRAGMA user_version = 1000");
  assert_refused_untouched(bench->path, "*newer version*");
}

static void damage(const char *path)
{
  g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(contents_of(path));

  memset(bytes->data + bytes->len / 2, 0x55, 8192);
  OK(g_file_set_contents(path, (char *)bytes->data, bytes->len, &error));
}

static void test_damaged(Bench *bench, gconstpointer unused)
{
  g_autofree char *cut = scratch("cut");
  g_autoptr(GBytes) whole = contents_of(bench->path);

  OK(g_file_set_contents(cut, g_bytes_get_data(whole, NULL), 30000, &error));
  assert_refused_untouched(cut, "*is damaged*");
  damage(bench->path);
  assert_refused_untouched(bench->path, "*is damaged*");
}

/* SQLite's own checks cannot see inside a blob. */
static void test_damaged_blobs(Bench *bench, gconstpointer unused)
{
  static const char *const harms[] = {
      "UPDATE points SET places = x'0000000063000000'", "UPDATE points SET places = x'00000000'",
      "UPDATE snapshots SET legend = substr(legend, 1, 40)", "UPDATE snapshots SET legend = x''"};
  g_autoptr(HrTimetable) timetable = timetable_with(bench, 1);
  g_autoptr(HrFront) front = hr_front_new(timetable->term);
  gint64 kept = hr_store_add_point(bench->store, bench->term, timetable, HR_ORIGIN_HAND, "", NULL);

  run_sql(bench->path, "DELETE FROM meetings WHERE position = 1");
  reopen(bench);
  REFUSED(hr_store_load_point(bench->store, kept, &error), HR_ERROR_STORE, "*is damaged*");

  g_ptr_array_add(front->points, hr_point_new(timetable, &(HrTotals){0}));
  for (gsize i = 0; i < G_N_ELEMENTS(harms); i++) {
    OK(hr_store_save_run(bench->store, bench->term, &(gint64){0}, front, TRUE, &error));
    run_sql(bench->path, harms[i]);
    reopen(bench);

    gint64 point = ((const HrPoint *)front->points->pdata[0])->id;
    REFUSED(hr_store_load_point(bench->store, point, &error), HR_ERROR_STORE, "*is damaged*");
    REFUSED(hr_store_choose(bench->store, bench->term, point, &error), HR_ERROR_STORE,
            "*is damaged*");
  }
  run_sql(bench->path, "UPDATE journal SET cells = x'ff00ff'");
  REFUSED(hr_store_undo(bench->store, NULL, &error), HR_ERROR_STORE, "*is damaged*");
  g_assert_cmpint(count_rooms(bench), ==, 2);
}

static void test_full_disk(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = present_data(bench);
  g_autofree char *long_name = g_strnfill(100000, 'x');

  HR_DATA_ADD(data, HR_SHEET_ROOMS, "201");
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, long_name);
  /* SQLite raises the limit to the present size, and then reports just what a full disk gives. */
  hr_db_script(bench->store, "PRAGMA max_page_count = 1");
  OK(hr_store_begin(bench->store, "Several", &error));
  add_room(bench, "202");
  REFUSED(hr_store_save(bench->store, bench->term, NULL, data, "Big", &error), HR_ERROR_STORE,
          "*nothing was changed*No space left*");
  g_assert_false(hr_store_end(bench->store, FALSE, NULL));
  g_assert_cmpint(count_rooms(bench), ==, 2);

  hr_db_script(bench->store, "PRAGMA max_page_count = 100000");
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Big", &error));
  OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(count_rooms(bench), ==, 2);
  assert_whole(bench->store);
}

static void test_two_programs(Bench *bench, gconstpointer unused)
{
  Bench other = {.path = bench->path, .term = bench->term};
  g_autoptr(HrData) base = present_data(bench);
  g_autoptr(HrData) edited = hr_data_copy(base);

  reopen(&other);
  g_assert_false(hr_store_changed_elsewhere(bench->store));
  add_room(&other, "Theirs");
  g_assert_true(hr_store_changed_elsewhere(bench->store));
  g_assert_false(hr_store_changed_elsewhere(bench->store));

  HR_DATA_ADD(edited, HR_SHEET_TEACHERS, "Ours");
  REFUSED(hr_store_save(bench->store, bench->term, base, edited, "Stale", &error), HR_ERROR_STORE,
          "*changed elsewhere*");
  g_assert_cmpint(count_rooms(bench), ==, 3);

  sqlite3_busy_timeout(bench->store->db, 1);
  OK(hr_store_begin(other.store, "Slow", &error));
  REFUSED(hr_store_rename_term(bench->store, bench->term, "Summer", &error), HR_ERROR_STORE,
          "*Another program is busy*");
  OK(hr_store_end(other.store, TRUE, &error));
  OK(hr_store_rename_term(bench->store, bench->term, "Summer", &error));
  hr_store_unref(other.store);
}

/* Each edit adds a room and a teacher together, and writes a byte once it is committed. */
static void edit_until_killed(Bench *bench, int pipe_end)
{
  reopen(bench);
  /* Else every child would draw the same ids for its rows. */
  g_random_set_seed(count_rooms(bench));
  for (;;) {
    g_autoptr(HrData) data = present_data(bench);

    HR_DATA_ADD(data, HR_SHEET_ROOMS, "Room");
    HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Teacher");
    OK(hr_store_save(bench->store, bench->term, NULL, data, "Edit", &error));
    g_assert_cmpint(write(pipe_end, "+", 1), ==, 1);
  }
}

/* Gives the number of edits that were reported as committed. */
static int kill_editor(Bench *bench, gulong delay)
{
  int ends[2];
  char mark = 0;
  int n = 1;
  int status = 0;

  g_assert_no_errno(pipe(ends));
  pid_t editor = fork();
  g_assert_cmpint(editor, >=, 0);
  if (editor == 0)
    edit_until_killed(bench, ends[1]);
  close(ends[1]);
  g_assert_cmpint(read(ends[0], &mark, 1), ==, 1);
  g_usleep(delay);
  kill(editor, SIGKILL);
  waitpid(editor, &status, 0);
  g_assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
  while (read(ends[0], &mark, 1) == 1)
    n++;
  close(ends[0]);
  return n;
}

static void test_kills(Bench *bench, gconstpointer unused)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  g_autofree char *journal = g_strconcat(bench->path, "-journal", NULL);
  int n_rooms = count_rooms(bench);
  int n_midway = 0;

  for (int i = 0; i < 200; i++) {
    g_clear_pointer(&bench->store, hr_store_unref);
    n_rooms += kill_editor(bench, g_rand_int_range(random, 0, 3000));
    n_midway += g_file_test(journal, G_FILE_TEST_EXISTS);
    reopen(bench);

    /* The kill may fall between a commit and its report. */
    g_autoptr(HrData) data = present_data(bench);
    int found = hr_data_count(data, HR_SHEET_ROOMS);
    g_assert_true(found == n_rooms || found == n_rooms + 1);
    g_assert_cmpint(hr_data_count(data, HR_SHEET_TEACHERS), ==, found - 1);
    n_rooms = found;
  }
  g_test_message("%d kills fell inside a transaction", n_midway);
  g_assert_cmpint(n_midway, >, 0);
  assert_whole(bench->store);
  OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(count_rooms(bench), ==, n_rooms - 1);
}

static const HrBackup *backup_at(const GPtrArray *backups, guint index)
{
  g_assert_cmpuint(index, <, backups->len);
  return backups->pdata[index];
}

static int count_rooms_in(Bench *bench, const char *path)
{
  Bench copy = {.path = g_strdup(path), .term = bench->term};

  reopen(&copy);

  int n = count_rooms(&copy);
  hr_store_unref(copy.store);
  g_free(copy.path);
  return n;
}

/* Opens it as a version would whose next format has these scripts. */
static HrStore *open_with(Bench *bench, HrFormat next, GError **error)
{
  return hr_store_open_as(bench->path, FALSE,
                          (HrFormat[]){hr_formats[0], hr_formats[1], next, NULL}, error);
}

static void test_migration(Bench *bench, gconstpointer unused)
{
  static const char *const good[] = {"ALTER TABLE terms ADD COLUMN colour TEXT", NULL};
  static const char *const bad[] = {"DROP TABLE sheet_rooms", "NO SUCH STATEMENT", NULL};
  static const char *const orphaning[] = {"DELETE FROM institutions", NULL};

  add_room(bench, "201");
  g_clear_pointer(&bench->store, hr_store_unref);
  REFUSED(open_with(bench, bad, &error), HR_ERROR_STORE, "*nothing was changed*");
  REFUSED(open_with(bench, orphaning, &error), HR_ERROR_STORE, "*left as it is*");
  g_assert_cmpint(count_rooms_in(bench, bench->path), ==, 3);

  OK(bench->store = open_with(bench, good, &error));
  g_assert_cmpint(count_rooms(bench), ==, 3);
  OK(hr_store_undo(bench->store, NULL, &error));
  g_assert_cmpint(count_rooms(bench), ==, 2);
  assert_refused_untouched(bench->path, "*newer version*");

  g_autoptr(GPtrArray) backups = hr_backups_list(bench->path);
  g_assert_true(g_str_has_suffix(backup_at(backups, 0)->path, "-format-2.horarium"));
  g_assert_cmpint(count_rooms_in(bench, backup_at(backups, 0)->path), ==, 3);
}

static void test_rebuilding(Bench *bench, gconstpointer unused)
{
  static const char *const rebuild[] = {
      "CREATE TABLE rebuilt (id INTEGER PRIMARY KEY, snapshot, run, kept, revision); "
      "INSERT INTO rebuilt SELECT id, snapshot, run, kept, revision FROM points; "
      "DROP TABLE points; ALTER TABLE rebuilt RENAME TO points",
      NULL};
  g_autoptr(HrTimetable) timetable = timetable_with(bench, 1);
  gint64 point = hr_store_add_point(bench->store, bench->term, timetable, HR_ORIGIN_HAND, "", NULL);

  OK(hr_store_publish(bench->store, bench->term, point, &error));
  g_clear_pointer(&bench->store, hr_store_unref);
  OK(bench->store = open_with(bench, rebuild, &error));
  g_assert_cmpint(hr_store_published(bench->store, bench->term), ==, point);
}

static void test_new_sheets(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) before = present_data(bench);
  g_autoptr(HrData) after = hr_data_copy(before);

  hr_data_clear(after, HR_SHEET_ROOMS);
  OK(hr_store_save(bench->store, bench->term, NULL, after, "Clear", &error));
  run_sql(bench->path, "DROP TABLE sheet_classes; ALTER TABLE sheet_rules DROP COLUMN times");
  reopen(bench);
  OK(hr_store_undo(bench->store, NULL, &error));

  g_autoptr(HrData) data = present_data(bench);
  g_autofree char *expected = hr_data_fingerprint(before);
  g_autofree char *found = hr_data_fingerprint(data);
  g_assert_cmpstr(found, ==, expected);
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Assembly");
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Add", &error));

  /* Its cells would go unseen, and be lost with the next edit. */
  run_sql(bench->path, "ALTER TABLE sheet_rooms ADD COLUMN of_a_later_version TEXT");
  assert_refused_untouched(bench->path, "*newer version*");
}

static void test_replaced(Bench *bench, gconstpointer unused)
{
  g_autoptr(GBytes) contents = contents_of(bench->path);

  /* This writes another file and renames it, as a program that synchronises does. */
  OK(g_file_set_contents(bench->path, g_bytes_get_data(contents, NULL),
                         (gssize)g_bytes_get_size(contents), &error));
  REFUSED(hr_store_rename_term(bench->store, bench->term, "Summer", &error), HR_ERROR_STORE,
          "*nothing was changed: It was moved, deleted or replaced while it was open*");
  reopen(bench);
  OK(hr_store_rename_term(bench->store, bench->term, "Summer", &error));
}

static void test_restore(Bench *bench, gconstpointer unused)
{
  g_autofree char *copy = scratch("copy.horarium");
  g_autofree char *text = scratch("text");

  REFUSED(hr_store_backup(bench->store, bench->path, &error), HR_ERROR_INPUT, "*database itself*");
  OK(hr_store_backup(bench->store, copy, &error));
  add_room(bench, "201");
  OK(g_file_set_contents(text, "no database", -1, &error));
  REFUSED(hr_backups_restore(bench->path, text, &error), HR_ERROR_STORE, "*not a Horarium*");
  g_assert_cmpint(count_rooms(bench), ==, 3);

  OK(hr_backups_restore(bench->path, copy, &error));
  g_assert_cmpint(count_rooms(bench), ==, 2);
  add_room(bench, "202");
  OK(hr_store_undo(bench->store, NULL, &error));

  g_autoptr(GPtrArray) backups = hr_backups_list(bench->path);
  g_assert_cmpint(count_rooms_in(bench, backup_at(backups, 0)->path), ==, 3);
}

static void test_restore_damaged(Bench *bench, gconstpointer unused)
{
  OK(hr_store_backup_if_due(bench->store, &error));
  damage(bench->path);

  g_autoptr(GPtrArray) backups = hr_backups_list(bench->path);
  OK(hr_backups_restore(bench->path, backup_at(backups, 0)->path, &error));
  reopen(bench);
  g_assert_cmpint(count_rooms(bench), ==, 2);

  g_autofree char *folder = g_path_get_dirname(backup_at(backups, 0)->path);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  int n_damaged = 0;
  for (const char *name = NULL; (name = g_dir_read_name(files)) != NULL;)
    n_damaged += g_str_has_suffix(name, "-damaged");
  g_assert_cmpint(n_damaged, ==, 1);
}

static void test_rotation(Bench *bench, gconstpointer unused)
{
  g_autofree char *folder = g_strconcat(bench->path, ".backups", NULL);

  g_mkdir(folder, 0777);
  for (int i = 0; i < 3 * 28; i++) {
    g_autofree char *path =
        g_strdup_printf("%s/200102%02dT%02d0000.000000Z-%s.horarium", folder, i / 3 + 1, 10 + i % 3,
                        i == 0 ? "format-1" : "automatic");
    g_assert_true(g_close(g_creat(path, 0666), NULL));
  }
  OK(hr_store_backup_if_due(bench->store, &error));
  add_room(bench, "Too soon for another backup");
  OK(hr_store_backup_if_due(bench->store, &error));

  g_autoptr(GPtrArray) backups = hr_backups_list(bench->path);
  g_assert_cmpint(backups->len, ==, 2 * HR_KEPT_BACKUPS + 1);
  g_assert_cmpint(count_rooms_in(bench, backup_at(backups, 0)->path), ==, 2);
  g_assert_nonnull(strstr(backup_at(backups, 9)->path, "20010226T10"));
  g_assert_nonnull(strstr(backup_at(backups, 19)->path, "20010216T12"));
  g_assert_nonnull(strstr(backup_at(backups, 20)->path, "format-1"));
}

int main(int argc, char **argv)
{
  init_tests(&argc, &argv);
  ADD("/open/a-foreign-file-is-refused-untouched", test_foreign);
  ADD("/open/a-newer-file-is-refused-untouched", test_newer);
  ADD("/open/a-damaged-file-is-refused-untouched", test_damaged);
  ADD("/open/an-older-file-is-backed-up-and-migrated-or-left-whole", test_migration);
  ADD("/open/rebuilding-a-table-spares-what-refers-to-it", test_rebuilding);
  ADD("/open/missing-sheets-and-columns-are-added-and-unknown-ones-refused", test_new_sheets);
  ADD("/faults/a-file-replaced-while-open-is-called-so", test_replaced);
  ADD("/faults/damage-inside-a-blob-is-reported", test_damaged_blobs);
  ADD("/faults/a-full-disk-changes-nothing-and-passes", test_full_disk);
  ADD("/faults/two-programs-never-overwrite-each-other", test_two_programs);
  ADD("/faults/200-kills-lose-no-committed-edit", test_kills);
  ADD("/backups/restoring-keeps-what-it-replaces", test_restore);
  ADD("/backups/a-damaged-file-is-restored-and-set-aside", test_restore_damaged);
  ADD("/backups/automatic-ones-rotate-by-hour-and-day", test_rotation);
  return g_test_run();
}
