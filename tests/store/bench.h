/* A new database with a small term in a folder of its own, for the tests of the store and the jobs.
 */
#pragma once

#include "base/error.h"
#include "rules/catalogue.h"
#include "store/points.h"
#include "store/terms.h"
#include "support/scratch.h"

#include <unistd.h>

typedef struct {
  char *path;
  HrStore *store;
  gint64 term;
} Bench;

/* Asserts that a call that takes &error succeeds. */
#define OK(call)              \
  G_STMT_START                \
  {                           \
    GError *error = NULL;     \
    gboolean done = !!(call); \
    g_assert_no_error(error); \
    g_assert_true(done);      \
  }                           \
  G_STMT_END

/* Asserts that it fails with a message that matches the pattern. */
#define REFUSED(call, code, pattern)                                \
  G_STMT_START                                                      \
  {                                                                 \
    g_autoptr(GError) error = NULL;                                 \
    g_assert_false(!!(call));                                       \
    g_assert_error(error, HR_ERROR, code);                          \
    if (!g_pattern_match_simple(pattern, error->message))           \
      g_error("“%s” does not match “%s”", error->message, pattern); \
  }                                                                 \
  G_STMT_END

static inline char *scratch(const char *name)
{
  return g_build_filename(hr_test_scratch(), name, NULL);
}

/* Two classes of one teacher, in a week of four periods with two rooms. */
static inline HrData *small_data(void)
{
  HrData *data = hr_data_new();

  HR_DATA_ADD(data, HR_SHEET_WEEK, "Monday", "08:00", "09:00");
  HR_DATA_ADD(data, HR_SHEET_WEEK, "Monday", "09:00", "10:00");
  HR_DATA_ADD(data, HR_SHEET_WEEK, "Monday", "10:00", "11:00");
  HR_DATA_ADD(data, HR_SHEET_WEEK, "Monday", "11:00", "12:00");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "101", "Theory", "40");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "O'Neill \"Hall\"; ঢাকা", "Theory");
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Ada");
  HR_DATA_ADD(data, HR_SHEET_SECTIONS, "1A", "First", "30");
  HR_DATA_ADD(data, HR_SHEET_PATTERNS, "Theory", "2", "2", "1");
  HR_DATA_ADD(data, HR_SHEET_COURSES, "C1", "Logic", "First", "Theory", "2");
  HR_DATA_ADD(data, HR_SHEET_TEACHING, "C1", "1A", "Ada");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Student hours", "least");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Teacher hours", "most");
  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "groups", "", "", "count",
              "1", "Student hours");
  HR_DATA_ADD(data, HR_SHEET_RULES, "hours from first to last class", "teachers", "", "", "count",
              "1", "Teacher hours");
  return data;
}

static inline void bench_set_up(Bench *bench, gconstpointer unused)
{
  g_autoptr(HrData) data = small_data();

  bench->path = scratch("test.horarium");
  OK(bench->store = hr_store_open(bench->path, TRUE, &error));
  OK(bench->term = hr_store_add_term(bench->store, "College", "Spring", data, &error));
}

static inline void bench_tear_down(Bench *bench, gconstpointer unused)
{
  g_clear_pointer(&bench->store, hr_store_unref);
  g_free(bench->path);
}

/* As after a restart: nothing is cached. */
static inline void reopen(Bench *bench)
{
  g_clear_pointer(&bench->store, hr_store_unref);
  OK(bench->store = hr_store_open(bench->path, FALSE, &error));
}

/* A copy to change. */
static inline HrData *present_data(Bench *bench)
{
  g_autoptr(HrData) data = NULL;

  OK(data = hr_store_load(bench->store, bench->term, &error));
  return hr_data_copy(data);
}

static inline void add_room(Bench *bench, const char *name)
{
  g_autoptr(HrData) data = present_data(bench);

  HR_DATA_ADD(data, HR_SHEET_ROOMS, name, "Theory");
  OK(hr_store_save(bench->store, bench->term, NULL, data, "Add room", &error));
}

static inline int count_rooms(Bench *bench)
{
  g_autoptr(HrData) data = present_data(bench);
  return hr_data_count(data, HR_SHEET_ROOMS);
}

/* Of the small term as it is now, with its classes in the first period and in `second`. */
static inline HrTimetable *timetable_with(Bench *bench, int second)
{
  g_autoptr(HrData) data = present_data(bench);
  g_autoptr(HrTerm) term = NULL;

  OK(term = hr_term_from_data(data, NULL, &error));
  return hr_timetable_new(term, (HrPlace[]){{0, 0}, {(gint16)second, 1}});
}

/* Hundreds of commits, each waiting for a disk, would take most of the time. */
static inline void init_tests(int *argc, char ***argv)
{
  if (access("/dev/shm", W_OK) == 0)
    g_setenv("TMPDIR", "/dev/shm", FALSE);
  g_test_init(argc, argv, NULL);
}

#define ADD(path, test) g_test_add(path, Bench, NULL, bench_set_up, test, bench_tear_down)
