#include "planted-terms.h"

#include "terms.h"

#define DAYS 5
#define PERIODS 6

HrData *hr_test_packed_data(int n_rooms, int n_slots, int n_students)
{
  HrData *data = hr_data_new();
  g_autoptr(GRand) random = g_rand_new_with_seed(5);

  hr_test_add_week(data, 3, n_slots / 3 + 1);
  for (int i = 0; i < n_rooms * n_slots; i++) {
    g_autofree char *name = g_strdup_printf("C%d", i);

    if (i < n_rooms)
      HR_DATA_ADD(data, HR_SHEET_ROOMS, name, "Theory");
    HR_DATA_ADD(data, HR_SHEET_COURSES, name);
    HR_DATA_ADD(data, HR_SHEET_PARTS, name, "", "Theory", "1", "all together");
  }
  for (int s = 0; s < n_students; s++) {
    g_autofree char *name = g_strdup_printf("S%d", s);
    g_autoptr(GString) courses = g_string_new(NULL);

    for (int slot = 0; slot < n_slots; slot++)
      if (g_rand_int_range(random, 0, 5) < 2)
        g_string_append_printf(courses, "C%d; ",
                               slot * n_rooms + g_rand_int_range(random, 0, n_rooms));
    HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, name, courses->str);
  }
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Late", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "avoided times", "groups", "", "", "count", "1",
              "Late", [HR_RULES_TIMES] = "last period");
  return data;
}

static gboolean comes_on(int teacher, int day)
{
  return (teacher + day) % DAYS < 3;
}

/* As many teachers come each day as there are sections, so one of them is always free. Adds
 * each teacher's gaps of the day to gaps. */
static void plant_day(HrData *data, GRand *random, int day, int n_sections, int n_teachers,
                      int *gaps)
{
  g_autofree int *teacher_free_from = g_new0(int, n_teachers);
  g_autofree int *next = g_new(int, n_sections);
  g_autofree int *end = g_new(int, n_sections);

  for (int s = 0; s < n_sections; s++) {
    next[s] = g_rand_int_range(random, 0, 2);
    end[s] = next[s] + PERIODS - 1;
  }
  for (int period = 0; period < PERIODS; period++) {
    for (int s = 0; s < n_sections; s++) {
      if (next[s] != period || period == end[s])
        continue;

      int length = period + 1 < end[s] ? g_rand_int_range(random, 1, 3) : 1;
      int t = g_rand_int_range(random, 0, n_teachers);

      while (!comes_on(t, day) || teacher_free_from[t] > period)
        t = (t + 1) % n_teachers;
      if (teacher_free_from[t] > 0)
        gaps[t] += period - teacher_free_from[t];
      teacher_free_from[t] = next[s] = period + length;

      g_autofree char *name = g_strdup_printf("C%d", hr_data_count(data, HR_SHEET_CLASSES));
      g_autofree char *section = g_strdup_printf("S%d", s);
      g_autofree char *teacher = g_strdup_printf("T%d", t);

      HR_DATA_ADD(data, HR_SHEET_CLASSES, name, "", section, teacher, "", length == 1 ? "1" : "2",
                  "", "none");
    }
  }
}

HrData *hr_test_gapless_data(int n_sections)
{
  HrData *data = hr_data_new();
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  int n_teachers = n_sections / 3 * DAYS;
  g_autofree int *gaps = g_new0(int, n_teachers);

  hr_test_add_week(data, DAYS, PERIODS);
  for (int i = 0; i < n_teachers; i++) {
    g_autofree char *section = g_strdup_printf("S%d", i);
    g_autofree char *teacher = g_strdup_printf("T%d", i);

    if (i < n_sections)
      HR_DATA_ADD(data, HR_SHEET_SECTIONS, section);
    HR_DATA_ADD(data, HR_SHEET_TEACHERS, teacher);
  }
  for (int day = 0; day < DAYS; day++)
    plant_day(data, random, day, n_sections, n_teachers, gaps);
  for (int t = 0; t < n_teachers; t++) {
    g_autofree char *teacher = g_strdup_printf("T%d", t);
    g_autofree char *limit = g_strdup_printf("%d", gaps[t]);

    HR_DATA_ADD(data, HR_SHEET_RULES, "max gaps per week", teacher, "", limit, "must");
  }
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Gaps", "least");
  HR_DATA_ADD(data, HR_SHEET_RULES, "free periods between classes", "teachers", "", "", "count",
              "1", "Gaps");
  HR_DATA_ADD(data, HR_SHEET_RULES, "max gaps per day", "groups", "", "0", "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "max days per week", "teachers", "", "3", "must");
  return data;
}
