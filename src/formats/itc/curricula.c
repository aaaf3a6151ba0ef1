/* .ctt and .ectt: a curriculum becomes a section, and a course has one part for all together. */
#include "formats/itc/instances.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/tables/file.h"

#define TIME_COSTS "Costs of time"
#define ROOM_COSTS "Costs of rooms"
#define MUST (-1)

/* The weight of each part of the cost; 0 leaves it out. */
typedef struct {
  int min_days, isolated, stability, windows, load, doubles, travel, suitability;
} Weights;

static const Weights formulations[] = {
    {.min_days = 5, .isolated = 1},
    {.min_days = 5, .isolated = 2, .stability = 1},
    {.windows = 4, .load = 2, .suitability = 3},
    {.min_days = 1, .windows = 1, .load = 1, .doubles = 1, .suitability = MUST},
    {.min_days = 5, .isolated = 1, .windows = 2, .load = 2, .travel = 2},
};

typedef struct {
  const char *name;
  const char *teacher;
  int lectures, min_days, students;
  gboolean doubled;
  GString *curricula;
  GString *unsuitable;
  int last_curriculum; /* from 1 */
  guint64 unavailable[HR_MAX_DAYS];
} Course;

typedef struct {
  HrWords *words;
  HrData *data;
  HrUniformWeek week;
  gboolean extended;
  int n_courses, n_rooms, n_curricula, n_unavailable, n_unsuitable, daily_min, daily_max;
  GPtrArray *courses;
  GHashTable *course_names; /* by hr_name_key() */
  GHashTable *room_names;
} Reader;

static void course_free(gpointer data)
{
  Course *course = data;

  g_string_free(course->curricula, TRUE);
  g_string_free(course->unsuitable, TRUE);
  g_free(course);
}

static GHashTable *names_new(void)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void define(Reader *reader, GHashTable *names, const char *name, gconstpointer value)
{
  if (!g_hash_table_insert(names, hr_name_key(name), (gpointer)value))
    hr_words_fail(reader->words, _("“%s” is listed twice."), name);
}

static gpointer read_known(Reader *reader, GHashTable *names)
{
  const char *name = hr_words_next(reader->words);
  g_autofree char *key = hr_name_key(name);
  gpointer value = g_hash_table_lookup(names, key);

  if (value == NULL)
    hr_words_fail(reader->words,
                  names == reader->room_names ? _("There is no room “%s”.")
                                              : _("There is no course “%s”."),
                  name);
  return value;
}

static int read_count(HrWords *words, const char *label, int most)
{
  hr_words_expect(words, label);
  return hr_words_number(words, 0, most);
}

static void read_header(Reader *reader)
{
  HrWords *words = reader->words;

  hr_words_expect(words, "Name:");
  hr_words_next(words);
  reader->n_courses = read_count(words, "Courses:", HR_MAX_CLASSES);
  reader->n_rooms = read_count(words, "Rooms:", HR_MAX_ROOMS);
  int n_days = read_count(words, "Days:", HR_MAX_DAYS);
  int n_periods = read_count(words, "Periods_per_day:", HR_MAX_DAY_PERIODS);
  reader->n_curricula = read_count(words, "Curricula:", HR_MAX_PEOPLE);

  const char *label = hr_words_next(words);
  reader->extended = g_str_equal(label, "Min_Max_Daily_Lectures:");
  if (reader->extended) {
    reader->daily_min = hr_words_number(words, 0, HR_MAX_WHOLE);
    reader->daily_max = hr_words_number(words, 0, HR_MAX_WHOLE);
    reader->n_unavailable = read_count(words, "UnavailabilityConstraints:", G_MAXINT);
    reader->n_unsuitable = read_count(words, "RoomConstraints:", G_MAXINT);
  } else if (g_str_equal(label, "Constraints:")) {
    reader->n_unavailable = hr_words_number(words, 0, G_MAXINT);
  } else {
    hr_words_fail(words, _("Expected “%s” but found “%s”."), "Constraints:", label);
  }
  if (hr_words_ok(words))
    hr_uniform_week_init(&reader->week, n_days, n_periods, words->path, &words->error);
}

static void read_courses(Reader *reader)
{
  HrWords *words = reader->words;

  hr_words_expect(words, "COURSES:");
  for (int i = 0; i < reader->n_courses && hr_words_ok(words); i++) {
    Course *course = g_new0(Course, 1);

    g_ptr_array_add(reader->courses, course);
    course->curricula = g_string_new(NULL);
    course->unsuitable = g_string_new(NULL);
    course->name = hr_words_next(words);
    course->teacher = hr_words_next(words);
    course->lectures = hr_words_number(words, 0, HR_MAX_PERIODS);
    course->min_days = hr_words_number(words, 0, HR_MAX_PERIODS);
    course->students = hr_words_number(words, 0, HR_MAX_WHOLE);
    course->doubled = reader->extended && hr_words_number(words, 0, 1);
    define(reader, reader->course_names, course->name, course);
  }
}

static void read_rooms(Reader *reader)
{
  HrWords *words = reader->words;

  hr_words_expect(words, "ROOMS:");
  for (int i = 0; i < reader->n_rooms && hr_words_ok(words); i++) {
    const char *name = hr_words_next(words);
    HrDigits seats = hr_digits(hr_words_number(words, 0, HR_MAX_WHOLE));
    g_autofree char *site =
        reader->extended ? g_strdup_printf("Site %d", hr_words_number(words, 0, HR_MAX_WHOLE))
                         : NULL;

    define(reader, reader->room_names, name, name);
    HR_DATA_ADD(reader->data,
                HR_SHEET_ROOMS, [HR_ROOMS_ROOM] = name, [HR_ROOMS_KIND] = HR_CONTEST_KIND,
                [HR_ROOMS_SEATS] = seats.text, [HR_ROOMS_CAMPUS] = site);
  }
}

static void read_curricula(Reader *reader)
{
  HrWords *words = reader->words;
  g_autoptr(GHashTable) names = names_new();

  hr_words_expect(words, "CURRICULA:");
  for (int i = 1; i <= reader->n_curricula && hr_words_ok(words); i++) {
    const char *given = hr_words_next(words);
    /* Nothing refers to a curriculum's name, so files may repeat one. */
    g_autofree char *name = g_hash_table_add(names, hr_name_key(given))
                                ? g_strdup(given)
                                : g_strdup_printf("%s (%d)", given, i);

    for (int n = hr_words_number(words, 0, HR_MAX_CLASSES); n > 0; n--) {
      Course *course = read_known(reader, reader->course_names);
      if (course == NULL)
        return;
      if (course->last_curriculum != i)
        hr_list_cell_add(course->curricula, HR_NAMES_NOTHING, name);
      course->last_curriculum = i;
    }
    HR_DATA_ADD(reader->data,
                HR_SHEET_SECTIONS, [HR_SECTIONS_SECTION] = name, [HR_SECTIONS_CURRICULUM] = name);
  }
}

static void read_constraints(Reader *reader)
{
  HrWords *words = reader->words;

  hr_words_expect(words, "UNAVAILABILITY_CONSTRAINTS:");
  for (int i = 0; i < reader->n_unavailable && hr_words_ok(words); i++) {
    Course *course = read_known(reader, reader->course_names);
    int day = hr_words_number(words, 0, reader->week.n_days - 1);
    int period = hr_words_number(words, 0, reader->week.n_periods - 1);

    if (course != NULL)
      course->unavailable[day] |= G_GUINT64_CONSTANT(1) << period;
  }
  if (reader->extended)
    hr_words_expect(words, "ROOM_CONSTRAINTS:");
  for (int i = 0; i < reader->n_unsuitable && hr_words_ok(words); i++) {
    Course *course = read_known(reader, reader->course_names);
    const char *room = read_known(reader, reader->room_names);

    if (course != NULL && room != NULL)
      hr_list_cell_add(course->unsuitable, HR_NAMES_NOTHING, room);
  }
  hr_words_expect(words, "END.");
}

static void add_course(Reader *reader, const Course *course)
{
  HrData *data = reader->data;
  g_autoptr(GString) lengths = g_string_new(NULL);
  g_autoptr(GString) teachers = g_string_new(NULL);
  HrDigits size = hr_digits(course->students);

  for (int i = 0; i < course->lectures; i++)
    g_string_append(lengths, i > 0 ? "+1" : "1");
  hr_list_cell_add(teachers, HR_NAMES_NOTHING, course->teacher);
  /* Only a pattern can say that a course has no classes. */
  if (course->lectures == 0 && hr_data_count(data, HR_SHEET_PATTERNS) == 0)
    HR_DATA_ADD(data, HR_SHEET_PATTERNS, HR_CONTEST_KIND, "0", "0", "1", "all together");
  HR_DATA_ADD(data, HR_SHEET_COURSES, [HR_COURSES_COURSE] = course->name,
              [HR_COURSES_CURRICULUM] = course->curricula->str, [HR_COURSES_KIND] = HR_CONTEST_KIND,
              [HR_COURSES_CREDITS] = course->lectures == 0 ? "0" : "");
  HR_DATA_ADD(data,
              HR_SHEET_PARTS, [HR_PARTS_COURSE] = course->name, [HR_PARTS_LENGTHS] = lengths->str,
              [HR_PARTS_TAUGHT_TO] = "all together", [HR_PARTS_SIZE] = size.text);
  HR_DATA_ADD(data, HR_SHEET_TEACHING, [HR_TEACHING_COURSE] = course->name,
              [HR_TEACHING_TEACHERS] = teachers->str);
  hr_data_add_windows(data, &reader->week, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_COURSE,
                      course->name, course->unavailable, "unavailable");
}

static void add_courses(Reader *reader)
{
  g_autoptr(GHashTable) teachers = names_new();

  for (guint i = 0; i < reader->courses->len; i++) {
    const Course *course = reader->courses->pdata[i];

    if (g_hash_table_add(teachers, hr_name_key(course->teacher)))
      HR_DATA_ADD(reader->data, HR_SHEET_TEACHERS, [HR_TEACHERS_TEACHER] = course->teacher);
    add_course(reader, course);
  }
}

/* value goes in column, unless it is NULL. */
static void add_rule(Reader *reader, const char *rule, const char *scope, int weight,
                     const char *objective, int column, const char *value)
{
  HrDigits digits = hr_digits(weight);
  const char *cells[HR_MAX_SHEET_COLUMNS] = {[HR_RULES_RULE] = rule,
                                             [HR_RULES_FOR] = scope,
                                             [HR_RULES_STRENGTH] =
                                                 weight == MUST ? "must" : "count"};

  if (weight == 0 || *scope == '\0')
    return;
  if (weight != MUST) {
    cells[HR_RULES_WEIGHT] = digits.text;
    cells[HR_RULES_OBJECTIVE] = objective;
  }
  if (value != NULL)
    cells[column] = value;
  hr_data_append(reader->data, hr_row_new(HR_SHEET_RULES, cells));
}

static void add_course_rules(Reader *reader, const Weights *weights)
{
  g_autoptr(GString) doubled = g_string_new(NULL);
  int most_days = 0;

  for (guint i = 0; i < reader->courses->len; i++) {
    const Course *course = reader->courses->pdata[i];
    g_autoptr(GString) scope = g_string_new(NULL);

    most_days = MAX(most_days, course->min_days);
    if (course->doubled)
      hr_list_cell_add(doubled, HR_NAMES_COURSE, course->name);
    if (course->unsuitable->len > 0)
      hr_list_cell_add(scope, HR_NAMES_COURSE, course->name);
    add_rule(reader, "unsuitable rooms", scope->str, weights->suitability, ROOM_COSTS,
             HR_RULES_ROOMS, course->unsuitable->str);
  }
  add_rule(reader, "double lectures", doubled->str, weights->doubles, TIME_COSTS, 0, NULL);
  for (int days = 1; days <= most_days; days++) {
    g_autoptr(GString) scope = g_string_new(NULL);

    for (guint i = 0; i < reader->courses->len; i++) {
      const Course *course = reader->courses->pdata[i];
      if (course->min_days == days)
        hr_list_cell_add(scope, HR_NAMES_COURSE, course->name);
    }
    add_rule(reader, "spread over min days", scope->str, weights->min_days, TIME_COSTS,
             HR_RULES_LIMIT, hr_digits(days).text);
  }
}

static void add_rules(Reader *reader, const Weights *weights)
{
  HR_DATA_ADD(reader->data, HR_SHEET_OBJECTIVES, TIME_COSTS, "least");
  HR_DATA_ADD(reader->data, HR_SHEET_OBJECTIVES, ROOM_COSTS, "least");
  add_rule(reader, "seats short", "classes", 1, ROOM_COSTS, 0, NULL);
  add_rule(reader, "one room for a course", "classes", weights->stability, ROOM_COSTS, 0, NULL);
  add_rule(reader, "travel time", "groups", weights->travel, ROOM_COSTS, HR_RULES_LENGTH, "1");
  add_rule(reader, "no isolated class", "groups", weights->isolated, TIME_COSTS, 0, NULL);
  add_rule(reader, "free periods between classes", "groups", weights->windows, TIME_COSTS, 0, NULL);
  add_rule(reader, "min periods per day", "groups", weights->load, TIME_COSTS, HR_RULES_LIMIT,
           hr_digits(reader->daily_min).text);
  add_rule(reader, "max periods per day", "groups", weights->load, TIME_COSTS, HR_RULES_LIMIT,
           hr_digits(reader->daily_max).text);
  add_course_rules(reader, weights);
}

void hr_itc_read_curricula(HrWords *words, int formulation, HrData *data)
{
  g_autoptr(GPtrArray) courses = g_ptr_array_new_with_free_func(course_free);
  g_autoptr(GHashTable) course_names = names_new();
  g_autoptr(GHashTable) room_names = names_new();
  Reader reader = {words, data, .courses = courses, .course_names = course_names,
                   .room_names = room_names};

  read_header(&reader);
  if (hr_words_ok(words) && !reader.extended && formulation > 2)
    hr_file_fail(&words->error, HR_ERROR_INPUT, words->path, 0,
                 _("UD%d needs the data of an .ectt file."), formulation);
  read_courses(&reader);
  read_rooms(&reader);
  read_curricula(&reader);
  read_constraints(&reader);
  if (hr_words_ok(words)) {
    hr_data_add_uniform_week(data, &reader.week, NULL, NULL);
    add_courses(&reader);
    add_rules(&reader, &formulations[formulation - 1]);
  }
  hr_uniform_week_clear(&reader.week);
}
