/* hr_test_divided_data() of planted-terms.h. */
#include "planted-terms.h"
#include "terms.h"

#define N_COURSES 24
#define N_LABS 4
#define TAKEN 5 /* courses by each student */
#define DAY_PERIODS 8
#define N_DAYS 5

/* The periods of the week, as bits. */
typedef struct {
  guint64 lectures;
  guint64 labs[N_LABS];
  int students[N_LABS];
} Course;

static guint64 draw_period(GRand *random, int length, guint64 taken)
{
  for (;;) {
    int start = g_rand_int_range(random, 0, N_DAYS * DAY_PERIODS / length) * length;
    guint64 mask = ((G_GUINT64_CONSTANT(1) << length) - 1) << start;

    if ((mask & taken) == 0)
      return mask;
  }
}

static Course draw_course(GRand *random)
{
  Course course = {draw_period(random, 1, 0)};

  course.lectures |= draw_period(random, 1, course.lectures);

  guint64 taken = course.lectures;
  for (int lab = 0; lab < N_LABS; lab++)
    taken |= course.labs[lab] = draw_period(random, 2, taken);
  return course;
}

/* Takes courses and labs that fit together, the emptiest of so many draws each time. NULL at
 * a dead end. */
static char *enrol(Course *courses, int limit, int n_draws, GRand *random)
{
  g_autoptr(GString) names = g_string_new("");
  int *places[TAKEN] = {NULL};
  guint64 busy = 0;

  for (int n = 0; n < TAKEN; n++) {
    guint64 periods = 0;
    int chosen = 0;

    for (int draw = 0; draw < n_draws || (places[n] == NULL && draw < 1000); draw++) {
      int c = g_rand_int_range(random, 0, N_COURSES), lab = g_rand_int_range(random, 0, N_LABS);
      int *students = &courses[c].students[lab];

      if (((courses[c].lectures | courses[c].labs[lab]) & busy) == 0 && *students < limit &&
          (places[n] == NULL || *students < *places[n])) {
        places[n] = students;
        periods = courses[c].lectures | courses[c].labs[lab];
        chosen = c;
      }
    }
    if (places[n] == NULL)
      return NULL;
    busy |= periods;
    g_string_append_printf(names, "%sC%d", n > 0 ? "; " : "", chosen);
  }
  for (int n = 0; n < TAKEN; n++)
    ++*places[n];
  return g_strdup(names->str);
}

static int most_at_once(const Course *courses, gboolean labs)
{
  int most = 0;

  for (int period = 0; period < N_DAYS * DAY_PERIODS; period++) {
    int n = 0;

    for (int c = 0; c < N_COURSES; c++)
      for (int lab = 0; lab < (labs ? N_LABS : 1); lab++)
        n += (int)((labs ? courses[c].labs[lab] : courses[c].lectures) >> period & 1);
    most = MAX(most, n);
  }
  return most;
}

static void add_rooms(HrData *data, const char *kind, int n)
{
  for (int r = 0; r < n; r++) {
    g_autofree char *name = g_strdup_printf("%s %d", kind, r + 1);

    HR_DATA_ADD(data, HR_SHEET_ROOMS, name, kind);
  }
}

static void add_course(HrData *data, int index, int limit)
{
  g_autofree char *name = g_strdup_printf("C%d", index);
  g_autofree char *teacher = g_strdup_printf("T%d", index);
  g_autofree char *size = g_strdup_printf("%d", limit);

  HR_DATA_ADD(data, HR_SHEET_COURSES, name);
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, teacher);
  HR_DATA_ADD(data, HR_SHEET_PARTS, name, "Lecture", "Hall", "1+1", "all together");
  HR_DATA_ADD(data, HR_SHEET_PARTS, name, "Lab", "Lab", "2",
              "in parallel", [HR_PARTS_SIZE] = size, [HR_PARTS_PARALLEL] = G_STRINGIFY(N_LABS));
  HR_DATA_ADD(data, HR_SHEET_TEACHING, name, "", teacher);
}

/* NULL if the places that are left fit no student. */
static HrData *plant(int n_students, GRand *random)
{
  g_autoptr(HrData) data = hr_data_new();
  int limit = (int)(n_students * TAKEN / (0.9 * N_COURSES * N_LABS) + 0.5);
  Course courses[N_COURSES];

  hr_test_add_week(data, N_DAYS, DAY_PERIODS);
  for (int c = 0; c < N_COURSES; c++) {
    courses[c] = draw_course(random);
    add_course(data, c, limit);
  }
  add_rooms(data, "Hall", most_at_once(courses, FALSE));
  add_rooms(data, "Lab", most_at_once(courses, TRUE));
  for (int s = 0; s < n_students; s++) {
    g_autofree char *name = g_strdup_printf("S%d", s);
    g_autofree char *taken = enrol(courses, limit, 40, random);

    for (int attempt = 0; taken == NULL && attempt < 1000; attempt++)
      taken = enrol(courses, limit, 1, random);
    if (taken == NULL)
      return NULL;

    HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, name, taken);
  }
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Days", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "days present", "teachers", "", "", "count", "1", "Days");
  return g_steal_pointer(&data);
}

HrData *hr_test_divided_data(int n_students, int seed)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  HrData *data = NULL;

  for (int attempt = 0; data == NULL && attempt < 100; attempt++)
    data = plant(n_students, random);
  g_assert_nonnull(data);
  return data;
}
