/* hr_test_slotted_data() of planted-terms.h. */
#include "planted-terms.h"

#include "base/text.h"

#define OPENING (8 * 60)
#define TICKS 108 /* of five minutes, from 08:00 to 17:00 */
#define TRAVEL_TICKS 4
#define MOST_LOAD 6

typedef struct {
  const char *set;
  const char *day_names;
  int days;
  int start, end; /* in ticks */
  int passing;
} Slot;

/* By half of the term, day and tick: 0, or 1 plus the campus. */
typedef struct {
  guint8 at[2][5][TICKS];
  int load;
} Diary;

typedef struct {
  HrData *data;
  GRand *random;
  GArray *slots;
  GArray *rooms, *sections, *teachers; /* Diary */
} Planter;

static void add_slots(Planter *planter, Slot slot, int stride)
{
  for (; slot.end <= TICKS; slot.start += stride, slot.end += stride) {
    g_autofree char *name = g_strdup_printf("Slot %u", planter->slots->len + 1);
    g_autofree char *start = hr_clock_format(OPENING + 5 * slot.start);
    g_autofree char *end = hr_clock_format(OPENING + 5 * slot.end);

    HR_DATA_ADD(planter->data, HR_SHEET_SLOTS, name, slot.set, slot.day_names, start, end);
    g_array_append_val(planter->slots, slot);
  }
}

static int campus_of(int room)
{
  return room / 2 % 2;
}

static int seats_of(int room)
{
  return 30 + 15 * (room / 4 % 4);
}

static gboolean is_lab(int room)
{
  return room % 10 >= 8;
}

static gboolean is_free(const Diary *diary, const Slot *slot, int halves, int campus)
{
  for (int half = 0; half < 2; half++) {
    for (int day = 0; day < 5; day++) {
      for (int t = MAX(slot->start - TRAVEL_TICKS, 0);
           (halves >> half & 1) && (slot->days >> day & 1) &&
           t < MIN(slot->end + TRAVEL_TICKS, TICKS);
           t++) {
        int held = diary->at[half][day][t];

        if (held != 0 && (held != 1 + campus || (t >= slot->start && t < slot->end)))
          return FALSE;
      }
    }
  }
  return TRUE;
}

static void take(Diary *diary, const Slot *slot, int halves, int campus)
{
  for (int half = 0; half < 2; half++)
    for (int day = 0; day < 5; day++)
      for (int t = slot->start; t < slot->end && (halves >> half & 1) && (slot->days >> day & 1);
           t++)
        diary->at[half][day][t] = 1 + campus;
  diary->load++;
}

/* One who is free then and not yet fully loaded, or else a new one. */
static char *engage(Planter *planter, HrSheet sheet, const Slot *slot, int halves, int campus)
{
  GArray *people = sheet == HR_SHEET_TEACHERS ? planter->teachers : planter->sections;
  int most = sheet == HR_SHEET_TEACHERS ? MOST_LOAD - 2 : MOST_LOAD + 1;
  int n = (int)people->len;
  int first = g_rand_int_range(planter->random, 0, n + 1);
  int found = n;

  for (int i = 0; i < n && found == n; i++) {
    const Diary *diary = &g_array_index(people, Diary, (first + i) % n);

    if (diary->load < most && is_free(diary, slot, halves, campus))
      found = (first + i) % n;
  }

  char *name = g_strdup_printf("%c%d", sheet == HR_SHEET_TEACHERS ? 'T' : 'S', found);
  if (found == n) {
    g_array_set_size(people, n + 1);
    HR_DATA_ADD(planter->data, sheet, name);
  }
  take(&g_array_index(people, Diary, found), slot, halves, campus);
  return name;
}

/* Rooms 2k and 2k + 1 are alike. Returns the ticks that it fills, with the passing time. */
static int plant_class(Planter *planter, int room, const Slot *slot, int halves)
{
  Diary *rooms = &g_array_index(planter->rooms, Diary, 0);
  int campus = campus_of(room);

  if (is_lab(room) != g_str_equal(slot->set, "Labs") ||
      !is_free(&rooms[room], slot, halves, campus))
    return 0;

  int count = 1 + (g_rand_int_range(planter->random, 0, 6) == 0 &&
                   is_free(&rooms[room ^ 1], slot, halves, campus));
  g_autofree char *name = g_strdup_printf("C%d", hr_data_count(planter->data, HR_SHEET_CLASSES));
  g_autofree char *section = engage(planter, HR_SHEET_SECTIONS, slot, halves, campus);
  g_autofree char *teacher = engage(planter, HR_SHEET_TEACHERS, slot, halves, campus);
  g_autofree char *size =
      g_strdup_printf("%d", count * (seats_of(room) - g_rand_int_range(planter->random, 0, 20)));

  for (int i = 0; i < count; i++)
    take(&rooms[room ^ i], slot, halves, campus);
  HR_DATA_ADD(planter->data, HR_SHEET_CLASSES, name, "", section, teacher,
              is_lab(room) ? "Lab" : "Theory", "",
              halves == 3   ? ""
              : halves == 1 ? "1-7"
                            : "8-14",
              [HR_CLASSES_SIZE] = size, [HR_CLASSES_SLOTS] = slot->set,
              [HR_CLASSES_ROOM_COUNT] = count > 1 ? "2" : "");
  return count * (halves == 3 ? 2 : 1) * __builtin_popcount(slot->days) *
         (slot->end - slot->start + slot->passing);
}

static void plant_two_rooms(Planter *planter)
{
  int first = (int)planter->rooms->len;

  g_array_set_size(planter->rooms, first + 2);
  for (int room = first; room < first + 2; room++) {
    g_autofree char *name = g_strdup_printf("R%d", room);
    g_autofree char *seats = g_strdup_printf("%d", seats_of(room));

    HR_DATA_ADD(planter->data, HR_SHEET_ROOMS, name, is_lab(room) ? "Lab" : "Theory", seats, "",
                campus_of(room) == 0 ? "North" : "South");
  }
  for (int filled = 0; filled < 2 * 2 * 5 * TICKS * 8 / 10;) {
    int draw = g_rand_int_range(planter->random, 0, 8);
    int slot = g_rand_int_range(planter->random, 0, (int)planter->slots->len);

    filled += plant_class(planter, first + g_rand_int_range(planter->random, 0, 2),
                          &g_array_index(planter->slots, Slot, slot), draw < 2 ? 1 + draw : 3);
  }
}

HrData *hr_test_slotted_data(int n_classes, int seed)
{
  static const char *const days[] = {"Monday", "Tuesday", "Wednesday", "Thursday", "Friday"};
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(Slot));
  g_autoptr(GArray) rooms = g_array_new(FALSE, TRUE, sizeof(Diary));
  g_autoptr(GArray) sections = g_array_new(FALSE, TRUE, sizeof(Diary));
  g_autoptr(GArray) teachers = g_array_new(FALSE, TRUE, sizeof(Diary));
  Planter planter = {hr_data_new(), random, slots, rooms, sections, teachers};

  add_slots(&planter, (Slot){"Lectures", "Monday; Wednesday; Friday", 0x15, 0, 10, 2}, 12);
  add_slots(&planter, (Slot){"Lectures", "Tuesday; Thursday", 0x0a, 0, 15, 3}, 18);
  for (int day = 0; day < 5; day++)
    add_slots(&planter, (Slot){"Labs", days[day], 1 << day, 0, 34, 2}, 36);
  while (hr_data_count(planter.data, HR_SHEET_CLASSES) < n_classes)
    plant_two_rooms(&planter);
  HR_DATA_ADD(planter.data, HR_SHEET_TRAVEL, "North", "South", "20");
  HR_DATA_ADD(planter.data, HR_SHEET_OBJECTIVES, "Waiting", "least");
  HR_DATA_ADD(planter.data, HR_SHEET_OBJECTIVES, "Days", "least");
  HR_DATA_ADD(planter.data, HR_SHEET_RULES, "hours free between classes", "groups", "", "", "count",
              "1", "Waiting");
  HR_DATA_ADD(planter.data, HR_SHEET_RULES, "days present", "teachers", "", "", "count", "1",
              "Days");
  HR_DATA_ADD(planter.data, HR_SHEET_RULES, "enough seats", "classes", "", "", "must");
  HR_DATA_ADD(planter.data, HR_SHEET_RULES, "time to travel", "groups; teachers", "", "", "must");
  return planter.data;
}
