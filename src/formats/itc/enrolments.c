/* .tim: an event becomes a course with one class, and a student a row of enrolments. */
#include "formats/itc/instances.h"

#define DAYS 5
#define PERIODS 9
#define MOST_FEATURES 1000

static const struct {
  const char *objective;
  const char *rule;
  const char *limit;
  const char *times;
} costs[] = {
    {"Last periods", "avoided times", "", "last period"},
    {"Long runs", "max periods in a row", "2", ""},
    {"Single-class days", "no day with a single period", "", ""},
};

static HrDigits name_of(char letter, int index)
{
  HrDigits name;

  g_snprintf(name.text, sizeof name.text, "%c%d", letter, index + 1);
  return name;
}

/* A row of a matrix, as the list of the columns that hold 1. */
static char *read_list(HrWords *words, int n, char letter)
{
  GString *list = g_string_new(NULL);

  for (int i = 0; i < n; i++)
    if (hr_words_number(words, 0, 1) == 1)
      hr_list_cell_add(list, HR_NAMES_NOTHING, name_of(letter, i).text);
  return g_string_free(list, FALSE);
}

static void read_students(HrWords *words, HrData *data, int n_students, int n_events)
{
  for (int i = 0; i < n_students && hr_words_ok(words); i++) {
    g_autofree char *courses = read_list(words, n_events, 'E');
    HrDigits name = name_of('S', i);

    if (*courses != '\0')
      HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, name.text, courses);
  }
}

static void read_rooms(HrWords *words, HrData *data, const int *seats, int n_rooms, int n_features)
{
  for (int i = 0; i < n_rooms && hr_words_ok(words); i++) {
    g_autofree char *features = read_list(words, n_features, 'F');
    HrDigits name = name_of('R', i), size = hr_digits(seats[i]);

    HR_DATA_ADD(data,
                HR_SHEET_ROOMS, [HR_ROOMS_ROOM] = name.text, [HR_ROOMS_KIND] = HR_CONTEST_KIND,
                [HR_ROOMS_SEATS] = size.text, [HR_ROOMS_FEATURES] = features);
  }
}

static void read_events(HrWords *words, HrData *data, int n_events, int n_features)
{
  for (int i = 0; i < n_events && hr_words_ok(words); i++) {
    g_autofree char *features = read_list(words, n_features, 'F');
    HrDigits name = name_of('E', i);

    HR_DATA_ADD(
        data,
        HR_SHEET_COURSES, [HR_COURSES_COURSE] = name.text, [HR_COURSES_KIND] = HR_CONTEST_KIND);
    HR_DATA_ADD(data, HR_SHEET_PARTS, [HR_PARTS_COURSE] = name.text, [HR_PARTS_LENGTHS] = "1",
                [HR_PARTS_TAUGHT_TO] = "all together", [HR_PARTS_FEATURES] = features);
  }
}

static void read_availability(HrWords *words, HrData *data, const HrUniformWeek *week, int n_events)
{
  for (int i = 0; i < n_events && hr_words_ok(words); i++) {
    guint64 closed[DAYS] = {0};

    for (int slot = 0; slot < DAYS * PERIODS; slot++)
      if (hr_words_number(words, 0, 1) == 0)
        closed[slot / PERIODS] |= G_GUINT64_CONSTANT(1) << slot % PERIODS;
    hr_data_add_windows(data, week, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_COURSE,
                        name_of('E', i).text, closed, "unavailable");
  }
}

/* A -1 repeats the 1 across the diagonal. */
static void read_precedences(HrWords *words, HrData *data, int n_events)
{
  for (int a = 0; a < n_events && hr_words_ok(words); a++) {
    for (int b = 0; b < n_events; b++) {
      if (hr_words_number(words, -1, 1) != 1)
        continue;
      g_autofree char *pair = g_strdup_printf("%s; %s", name_of('E', a).text, name_of('E', b).text);
      HR_DATA_ADD(data, HR_SHEET_RULES, [HR_RULES_RULE] = "in order", [HR_RULES_FOR] = pair,
                  [HR_RULES_STRENGTH] = "must");
    }
  }
}

static void add_rules(HrData *data)
{
  for (gsize i = 0; i < G_N_ELEMENTS(costs); i++) {
    HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, costs[i].objective, "least");
    HR_DATA_ADD(data, HR_SHEET_RULES, [HR_RULES_RULE] = costs[i].rule, [HR_RULES_FOR] = "groups",
                [HR_RULES_LIMIT] = costs[i].limit, [HR_RULES_TIMES] = costs[i].times,
                [HR_RULES_STRENGTH] = "count", [HR_RULES_WEIGHT] = "1",
                [HR_RULES_OBJECTIVE] = costs[i].objective);
  }
  HR_DATA_ADD(data, HR_SHEET_RULES, "enough seats", "classes", [HR_RULES_STRENGTH] = "must");
  HR_DATA_ADD(data, HR_SHEET_RULES, "needed features", "classes", [HR_RULES_STRENGTH] = "must");
}

void hr_itc_read_enrolments(HrWords *words, HrData *data)
{
  int n_events = hr_words_number(words, 1, HR_MAX_CLASSES);
  int n_rooms = hr_words_number(words, 1, HR_MAX_ROOMS);
  int n_features = hr_words_number(words, 0, MOST_FEATURES);
  int n_students = hr_words_number(words, 0, HR_MAX_PEOPLE);
  g_autofree int *seats = g_new(int, n_rooms);
  g_auto(HrUniformWeek) week = {0};

  hr_uniform_week_init(&week, DAYS, PERIODS, words->path, NULL);
  hr_data_add_uniform_week(data, &week, NULL, NULL);
  add_rules(data);
  for (int i = 0; i < n_rooms; i++)
    seats[i] = hr_words_number(words, 0, HR_MAX_WHOLE);
  read_students(words, data, n_students, n_events);
  read_rooms(words, data, seats, n_rooms, n_features);
  read_events(words, data, n_events, n_features);
  /* The files of 2002 end here. */
  if (!hr_words_left(words))
    return;
  read_availability(words, data, &week, n_events);
  read_precedences(words, data, n_events);
  hr_words_expect_end(words);
}
