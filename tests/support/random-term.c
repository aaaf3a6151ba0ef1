#include "random-term.h"

#include "base/text.h"

#include <string.h>

#define ONE_OF(random, ...)                                                                       \
  ((const char *[]){__VA_ARGS__})[hr_random_below(random, sizeof((const char *[]){__VA_ARGS__}) / \
                                                              sizeof(char *))]

static const char *const days[] = {"Monday", "Tuesday", "Wednesday", "Thursday"};

static void add_week(HrData *data, gboolean long_days)
{
  const int lengths[] = {8, long_days ? 18 : 8, 7, 9};

  for (gsize d = 0; d < G_N_ELEMENTS(days); d++) {
    for (int p = 0; p < lengths[d]; p++) {
      g_autofree char *start = hr_clock_format(8 * 60 + p * 50);
      g_autofree char *end = hr_clock_format(8 * 60 + p * 50 + 45);

      HR_DATA_ADD(data, HR_SHEET_WEEK, days[d], start, end, p < 4 ? "Morning" : "Afternoon",
                  p == 4 && d != 1 ? "Lunch" : "");
    }
  }
}

static void add_rooms(HrData *data, HrRandom *random)
{
  for (int r = 0; r < 6; r++) {
    g_autofree char *name = g_strdup_printf("R%d", r);

    HR_DATA_ADD(data, HR_SHEET_ROOMS, name, r < 4 ? "Theory" : "Lab",
                r % 4 == 0 ? "90" : ONE_OF(random, "", "15", "30"),
                r % 4 == 0 ? "Projector" : ONE_OF(random, "", "Projector"),
                ONE_OF(random, "North", "North", "South", ""));
  }
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "R1", "", "", "Monday", "08:00", "10:30", "unavailable");
}

static void add_people(HrData *data, HrRandom *random)
{
  for (int t = 0; t < 6; t++) {
    g_autofree char *name = g_strdup_printf("T%d", t);

    HR_DATA_ADD(data, HR_SHEET_TEACHERS, name, "", ONE_OF(random, "", "2.5", "13"));
    for (gsize d = 0; d < G_N_ELEMENTS(days); d++)
      if (hr_random_below(random, 2) == 0)
        HR_DATA_ADD(data, HR_SHEET_PREFERENCES, name, days[d], ONE_OF(random, "08:00", "09:40"),
                    ONE_OF(random, "10:30", "11:20"),
                    ONE_OF(random, "preferred", "avoid", "unavailable"));
  }
  HR_DATA_ADD(data, HR_SHEET_SECTIONS, "A", "First", "30", "A1; A2");
  HR_DATA_ADD(data, HR_SHEET_SECTIONS, "B", "First", "25", "");
  HR_DATA_ADD(data, HR_SHEET_SECTIONS, "C", "Second", "24", "C1; C2");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "", "A1", "", "Thursday", "08:50", "09:40",
              "unavailable");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "", "C", "", "Tuesday", "08:00", "09:40", "avoid");
}

static void add_courses(HrData *data, HrRandom *random)
{
  for (int k = 0; k < 6; k++) {
    g_autofree char *name = g_strdup_printf("K%d", k);
    gboolean lab = k % 3 == 2;

    HR_DATA_ADD(data, HR_SHEET_COURSES, name, "", k < 3 ? "First" : "Second");
    HR_DATA_ADD(data, HR_SHEET_PARTS, name, "", lab ? "Lab" : "Theory",
                lab ? ONE_OF(random, "2", "3") : ONE_OF(random, "1+1+1", "2+1", "1+1"),
                lab ? ONE_OF(random, "each group", "groups in turn") : "section",
                ONE_OF(random, "", "", "", "odd", "even"), "", ONE_OF(random, "", "", "Projector"));
    HR_DATA_ADD(data, HR_SHEET_TEACHING, name, "", ONE_OF(random, "T0", "T1", "T2; T3", "T4", ""));
  }
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "", "", "K1", "Wednesday", "08:00", "09:40",
              "unavailable");
  HR_DATA_ADD(data, HR_SHEET_COURSES, "E", "", "", [HR_COURSES_ELECTIVE] = "yes");
  HR_DATA_ADD(data, HR_SHEET_PARTS, "E", "", "Theory", "1+1", "all together");
  HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, "S1", "E");
  HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, "S2", "E");

  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Meeting", "", "", "T0; T5", "", "1", "", "none");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Talk", "", "A2; C1", "", "Theory", "1", "", "R0; R2; none");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Club", "", "B", "T1", "Theory", "2");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Choir", "", "C2", "T5", "Theory", "1");
  HR_DATA_ADD(data, HR_SHEET_PINS, [HR_PINS_CLASS] = "Choir", "Thursday", "13:00", "R0");
  HR_DATA_ADD(data, HR_SHEET_BASELINE, [HR_PINS_CLASS] = "Club", "Tuesday", "12:10", "R3");
  HR_DATA_ADD(data, HR_SHEET_BASELINE, [HR_PINS_CLASS] = "Talk", "Monday", "12:10", "R2");
}

HrData *hr_test_random_data(HrRandom *random, gboolean long_days)
{
  HrData *data = hr_data_new();

  add_week(data, long_days);
  add_rooms(data, random);
  add_people(data, random);
  add_courses(data, random);
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Least", "least");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Most", "most");
  HR_DATA_ADD(data, HR_SHEET_OBJECTIVES, "Third", "least");
  return data;
}

static void add_slots(HrData *data, HrRandom *random)
{
  for (int i = 0; i < 8; i++) {
    int minute = 8 * 60 + 45 * i + 5 * hr_random_below(random, 3);
    g_autofree char *name = g_strdup_printf("Twice %d", i);
    g_autofree char *once = g_strdup_printf("Once %d", i);
    g_autofree char *start = hr_clock_format(minute);
    g_autofree char *end = hr_clock_format(minute + (i % 2 == 0 ? 50 : 75));

    HR_DATA_ADD(data, HR_SHEET_SLOTS, name, "Twice",
                i % 2 == 0 ? "Monday; Wednesday" : "Tuesday; Thursday", start, end);
    HR_DATA_ADD(data, HR_SHEET_SLOTS, once, "Once", days[hr_random_below(random, 4)], start, end,
                ONE_OF(random, "", "", "1-3", "4-6", "odd"));
  }
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "Uneven", "Twice", "Monday", "15:00", "15:55");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "Uneven", "Twice", "Thursday", "08:10", "10:05", "2-5");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "Split", "Once", "Tuesday", "13:00", "13:40");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "Split", "Once", "Tuesday", "14:20", "15:00");
  HR_DATA_ADD(data, HR_SHEET_SLOTS, "Evening", "Once; Twice", "Wednesday", "18:00", "19:30");
}

void hr_test_add_clock_features(HrData *data, HrRandom *random)
{
  add_slots(data, random);
  HR_DATA_ADD(data, HR_SHEET_SETTINGS, "weeks", ONE_OF(random, "6", "7"));
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "R6", "Theory", "60", "", "South");
  HR_DATA_ADD(data, HR_SHEET_ROOMS, "R7", "Lab", "", "", "North");
  HR_DATA_ADD(data, HR_SHEET_TRAVEL, "North", "South", ONE_OF(random, "10", "30"));
  HR_DATA_ADD(data, HR_SHEET_TRAVEL, "R0", "R3", "8");
  HR_DATA_ADD(data, HR_SHEET_SUITES, "Studio", "R0; R1; R2");
  HR_DATA_ADD(data, HR_SHEET_SUITES, "Studio", "R2; R4; R5");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, "T1", "Tuesday", "12:20", "13:05",
              ONE_OF(random, "preferred", "avoid", "unavailable"), "1-2");
  HR_DATA_ADD(data, HR_SHEET_AVAILABILITY, "R2", "", "", "Wednesday", "09:07", "12:00",
              "unavailable", ONE_OF(random, "", "4-6", "even"), "Law");
  for (int k = 0; k < 5; k++) {
    g_autofree char *name = g_strdup_printf("M%d", k);
    gboolean in_basket = k >= 3;

    HR_DATA_ADD(data, HR_SHEET_COURSES, name, "",
                k == 0 ? "First" : "Second", [HR_COURSES_BASKET] = in_basket ? "Options" : "");
    HR_DATA_ADD(data, HR_SHEET_PARTS, name, "", "Theory", k == 2 ? "2" : "",
                k == 0 ? "all together" : "section", ONE_OF(random, "", "", "1-3", "3-6", "2; 5"),
                k == 1 ? ONE_OF(random, "online", "Studio", "Studio; R3") : "",
                [HR_PARTS_SLOTS] = k == 2 ? "" : ONE_OF(random, "Twice", "Once", "Once; Twice"),
                [HR_PARTS_ROOM_COUNT] = k == 0 ? "2" : "");
    HR_DATA_ADD(data, HR_SHEET_TEACHING, name, "", ONE_OF(random, "T0", "T1", "T4", "T5"));
  }
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Seminar", "", "B", "T2",
              "Theory", [HR_CLASSES_SLOTS] = "Twice; Once");
  HR_DATA_ADD(data, HR_SHEET_CLASSES, "Clinic", "", "A1", "T3", "Lab", "", "",
              "Studio", [HR_CLASSES_SLOTS] = "Twice; Once");
}

/* CHEM has two lectures, each with two labs. ART is either two studios or a workshop. */
static void add_parallel_courses(HrData *data, HrRandom *random)
{
  HR_DATA_ADD(data, HR_SHEET_COURSES, "CHEM");
  HR_DATA_ADD(data, HR_SHEET_PARTS, "CHEM", "Lecture", "Theory", "1+1",
              "in parallel", [HR_PARTS_SIZE] = "7", [HR_PARTS_PARALLEL] = "2");
  HR_DATA_ADD(data, HR_SHEET_PARTS, "CHEM", "Lab", "Lab", "2", "in parallel",
              ONE_OF(random, "", "odd"), [HR_PARTS_SIZE] = "3", [HR_PARTS_PARALLEL] = "4");
  for (int n = 0; n < 4; n++)
    HR_DATA_ADD(
        data, HR_SHEET_TEACHING, "CHEM", "", ONE_OF(random, "T3", "T5", ""),
        "Lab", [HR_TEACHING_NUMBER] = (char[]){(char)('1' + n), '\0'},
        [HR_TEACHING_GOES_WITH] = "Lecture", [HR_TEACHING_GOES_WITH_NUMBER] = n < 2 ? "1" : "2");
  HR_DATA_ADD(data, HR_SHEET_COURSES, "ART");
  HR_DATA_ADD(data, HR_SHEET_PARTS, "ART", "Studio", "Theory", "",
              "in parallel", [HR_PARTS_SIZE] = "3", [HR_PARTS_SLOTS] = "Twice; Once",
              [HR_PARTS_PARALLEL] = "2", [HR_PARTS_VARIANT] = "Day");
  HR_DATA_ADD(data, HR_SHEET_PARTS, "ART", "Workshop", "Theory", "1",
              "in parallel", [HR_PARTS_PARALLEL] = "1", [HR_PARTS_VARIANT] = "Short");
}

void hr_test_add_parallel_features(HrData *data, HrRandom *random)
{
  add_parallel_courses(data, random);
  for (int s = 0; s < 11; s++) {
    g_autofree char *name = g_strdup_printf("P%d", s);

    HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, name,
                ONE_OF(random, "CHEM", "CHEM; ART", "CHEM; ART", "CHEM; ART; E"));
  }
  HR_DATA_ADD(data, HR_SHEET_ALLOTMENTS, "P0", "CHEM", "Lab", "3");
  HR_DATA_ADD(data, HR_SHEET_ALLOTMENTS, "P1", "CHEM", "Lecture", "1");
}

static const char *random_scope(const HrRuleType *type, gboolean slots, HrRandom *random)
{
  if (type->shape == HR_SHAPE_STUDENT_CLASHES)
    return "groups";
  if (type->unit == HR_UNIT_SET && slots && hr_random_below(random, 3) > 0)
    return ONE_OF(random, "Seminar; Clinic", "Clinic; Talk; Seminar", "M1; Seminar", "M2; Clinic");
  if (type->unit == HR_UNIT_SET)
    return ONE_OF(random, "Meeting; Talk", "Club; Meeting; Talk", "Talk; Club", "E; Club");
  if (type->unit == HR_UNIT_DAY || type->unit == HR_UNIT_WEEK)
    return ONE_OF(random, "groups", "teachers", "groups; teachers", "A; T0");
  return ONE_OF(random, "", "", "classes", "K0; K2; Club", "groups", "T0; T1");
}

gboolean hr_test_needs_clock(const HrRuleType *type)
{
  return (type->flags & (HR_RULE_TAKES_SLOTS | HR_RULE_DAILY_SET)) ||
         type->shape == HR_SHAPE_STUDENT_CLASHES;
}

void hr_test_add_random_rule(HrData *data, const HrRuleType *type, const char *strength,
                             HrRandom *random)
{
  gboolean counts = strcmp(strength, "count") == 0;
  gboolean slots = hr_data_count(data, HR_SHEET_SLOTS) > 0;
  gboolean narrow = type->unit != HR_UNIT_SET && type->shape != HR_SHAPE_STUDENT_CLASHES;
  const char *cells[HR_MAX_SHEET_COLUMNS] = {type->name, random_scope(type, slots, random)};

  if (narrow)
    cells[HR_RULES_KIND] =
        slots ? ONE_OF(random, "", "", "Theory", "Lab") : ONE_OF(random, "", "", "Theory");
  cells[HR_RULES_STRENGTH] = strength;
  cells[HR_RULES_WEIGHT] = counts ? ONE_OF(random, "", "0.25", "3") : "";
  cells[HR_RULES_OBJECTIVE] = counts ? ONE_OF(random, "Least", "Most", "Third") : "";
  if (type->flags & HR_RULE_TAKES_LIMIT)
    cells[HR_RULES_LIMIT] = type->default_limit >= 60   ? ONE_OF(random, "120", "200", "300")
                            : type->default_limit >= 10 ? ONE_OF(random, "5", "10", "30")
                                                        : ONE_OF(random, "1", "2", "3");
  if (type->flags & HR_RULE_TAKES_LENGTH)
    cells[HR_RULES_LENGTH] =
        type->default_length >= 10 ? ONE_OF(random, "10", "45") : ONE_OF(random, "1", "2");
  if (type->flags & HR_RULE_TAKES_TIMES)
    cells[HR_RULES_TIMES] = ONE_OF(random, "09:40-13:00", "Tuesday; last period", "08:00-11:20");
  if (type->flags & HR_RULE_TAKES_ROOMS)
    cells[HR_RULES_ROOMS] = ONE_OF(random, "R0; R4", "R1; R2; R5");
  if (type->flags & HR_RULE_TAKES_OTHER_KIND)
    cells[HR_RULES_OTHER_KIND] = "Lab";
  if (type->flags & HR_RULE_TAKES_SLOTS)
    cells[HR_RULES_SLOTS] = ONE_OF(random, "Once 1; Twice 2; Twice 5", "Evening; Twice 0; Once 3");
  if (slots || !hr_test_needs_clock(type))
    hr_data_append(data, hr_row_new(HR_SHEET_RULES, cells));
}

HrPlace hr_test_random_place(const HrTerm *term, HrRandom *random)
{
  if (hr_random_below(random, 12) == 0)
    return (HrPlace){HR_NONE, HR_NONE};
  return (HrPlace){hr_random_below(random, term->n_periods),
                   hr_random_below(random, term->n_rooms + 1) - 1};
}

HrBooking hr_test_random_booking(const HrTerm *term, int class_index, HrRandom *random)
{
  const HrClass *class = &term->classes[class_index];
  HrBooking booking = {hr_random_below(random, term->n_starts)};

  if (hr_random_below(random, 12) == 0)
    return HR_NO_BOOKING;
  if (hr_random_below(random, 12) > 0)
    booking.start = class->slots.n > 0
                        ? term->n_periods + class->slots.at[hr_random_below(random, class->slots.n)]
                        : (int)hr_random_below(random, term->n_periods);
  for (int i = 0; i < class->most_rooms; i++) {
    int room = (int)hr_random_below(random, term->n_rooms + 1) - 1;

    if (room != HR_NONE && !hr_booking_has_room(&booking, room))
      booking.rooms[booking.n_rooms++] = room;
  }
  return booking;
}
