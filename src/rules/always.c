#include "rules/always.h"

#include "rules/family.h"

typedef enum {
  GROUP_CLASH,
  TEACHER_CLASH,
  ROOM_CLASH,
  PAST_THE_END,
  BLOCKED,
  WRONG_ROOM,
  TEACHER_AWAY,
  STUDENTS_AWAY,
  ROOM_AWAY,
  COURSE_AWAY,
  PIN,
  UNPLACED,
} Fault;

static const struct {
  const char *name;
  const char *title;
} faults[] = {
    [GROUP_CLASH] = {"group clash", N_("Students in two classes at once")},
    [TEACHER_CLASH] = {"teacher clash", N_("Teacher in two classes at once")},
    [ROOM_CLASH] = {"room clash", N_("Two classes in one room")},
    [PAST_THE_END] = {"past the end of the day", N_("Past the end of the day")},
    [BLOCKED] = {"blocked period", N_("Blocked period")},
    [WRONG_ROOM] = {"wrong kind of room", N_("Wrong kind of room")},
    [TEACHER_AWAY] = {"teacher unavailable", N_("Teacher unavailable")},
    [STUDENTS_AWAY] = {"students unavailable", N_("Students unavailable")},
    [ROOM_AWAY] = {"room unavailable", N_("Room unavailable")},
    [COURSE_AWAY] = {"course unavailable", N_("Course unavailable")},
    [PIN] = {"pin", N_("Not where it is pinned")},
    [UNPLACED] = {"unplaced", N_("Not placed")},
};

typedef struct {
  const HrTerm *term;
  const HrPlace *places;
  GPtrArray *violations;
  HrTotals totals;
  GArray *present; /* scratch, int */
} Check;

/* Returns the violation for the caller to word, or NULL if none is wanted. */
static HrViolation *record(Check *check, Fault fault, int person, const int *classes, int n,
                           int units)
{
  if (fault == UNPLACED)
    check->totals.unplaced += units;
  else
    check->totals.hard += units;
  if (check->violations == NULL)
    return NULL;

  HrViolation *violation = g_new(HrViolation, 1);
  *violation = (HrViolation){
      .name = faults[fault].name,
      .title = _(faults[fault].title),
      .rule = HR_NONE,
      .strength = HR_STRENGTH_MUST,
      .amount = hr_units(units),
      .person = person,
      .classes = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), classes, n),
  };
  g_ptr_array_add(check->violations, violation);
  return violation;
}

/* The format is untranslated, and takes the class, its time and perhaps a name. */
static void blame(Check *check, Fault fault, int class_index, int person, const char *format,
                  const char *name)
{
  HrViolation *violation = record(check, fault, person, &class_index, 1, 1);
  int start = check->places[class_index].start;

  if (violation == NULL)
    return;
  g_autofree char *class = hr_term_describe_class(check->term, class_index);
  g_autofree char *when = start == HR_NONE ? NULL : hr_term_describe_period(check->term, start);
  violation->text = g_strdup_printf(_(format), class, when, name);
}

static int day_of(const Check *check, int class_index)
{
  return check->term->periods[check->places[class_index].start].day;
}

static guint64 mask_of(const Check *check, int class_index)
{
  return hr_term_class_mask(check->term, class_index, check->places[class_index].start);
}

static void check_available(Check *check, Fault fault, int class_index, int person,
                            const HrWishes *wishes, const char *name)
{
  if (wishes->unavailable[day_of(check, class_index)] & mask_of(check, class_index))
    blame(check, fault, class_index, person, N_("%s (%s) is at a time when %s is unavailable."),
          name);
}

static void check_people(Check *check, Fault fault, int class_index, HrIndices people)
{
  for (int i = 0; i < people.n; i++) {
    const HrPerson *person = &check->term->people[people.at[i]];
    check_available(check, fault, class_index, people.at[i], &person->wishes, person->name);
  }
}

static void check_room(Check *check, int class_index)
{
  const HrClass *class = &check->term->classes[class_index];
  int index = check->places[class_index].room;

  if (index == HR_NONE) {
    if (!class->roomless)
      blame(check, WRONG_ROOM, class_index, HR_NONE, N_("%s (%s) has no room."), NULL);
    return;
  }
  const HrRoom *room = &check->term->rooms[index];
  if (!hr_indices_have(class->rooms, index))
    blame(check, WRONG_ROOM, class_index, HR_NONE, N_("%s (%s) cannot be held in %s."), room->name);
  check_available(check, ROOM_AWAY, class_index, HR_NONE, &room->wishes, room->name);
}

static void check_class(Check *check, int class_index)
{
  const HrTerm *term = check->term;
  const HrClass *class = &term->classes[class_index];
  HrPlace place = check->places[class_index];

  if (place.start == HR_NONE) {
    blame(check, UNPLACED, class_index, HR_NONE, N_("%s has no place in the timetable."), NULL);
    return;
  }
  const HrDay *day = &term->days[day_of(check, class_index)];
  guint64 blocked = mask_of(check, class_index) & day->blocked;
  if (hr_mask_count(mask_of(check, class_index)) < class->length)
    blame(check, PAST_THE_END, class_index, HR_NONE, N_("%s (%s) runs past the end of the day."),
          NULL);
  if (blocked != 0)
    blame(check, BLOCKED, class_index, HR_NONE, N_("%s (%s) takes a blocked period: %s."),
          term->periods[day->first + hr_mask_lowest(blocked)].blocked);
  if (!hr_place_keeps(place, class->pin))
    blame(check, PIN, class_index, HR_NONE, N_("%s (%s) is not where it is pinned."), NULL);
  check_room(check, class_index);
  check_people(check, TEACHER_AWAY, class_index, class->teachers);
  check_people(check, STUDENTS_AWAY, class_index, class->groups);
  if (class->course != HR_NONE)
    check_available(check, COURSE_AWAY, class_index, HR_NONE, &term->courses[class->course].wishes,
                    term->courses[class->course].name);
}

static char *describe_clash(const Check *check, const char *owner, int period)
{
  g_autoptr(GString) names = g_string_new(NULL);
  g_autofree char *when = hr_term_describe_period(check->term, period);

  for (guint i = 0; i < check->present->len; i++) {
    g_autofree char *name =
        hr_term_describe_class(check->term, g_array_index(check->present, int, i));
    g_string_append_printf(names, "%s%s", i > 0 ? "; " : "", name);
  }
  return g_strdup_printf(_("%s has more than one class at once (%s): %s."), owner, when,
                         names->str);
}

/* Fills check->present with the classes that meet another in a period, and returns the excess. */
static int find_clash(Check *check, HrIndices classes, int day, int index)
{
  const HrClass *all = check->term->classes;
  int odd = 0, even = 0;

  g_array_set_size(check->present, 0);
  for (int i = 0; i < classes.n; i++) {
    int class_index = classes.at[i];
    if (check->places[class_index].start == HR_NONE || day_of(check, class_index) != day ||
        !hr_mask_has(mask_of(check, class_index), index))
      continue;
    g_array_append_val(check->present, class_index);
    odd += all[class_index].weeks != HR_WEEKS_EVEN;
    even += all[class_index].weeks != HR_WEEKS_ODD;
  }
  HrWeeks crowded = (odd > 1 ? HR_WEEKS_ODD : 0) | (even > 1 ? HR_WEEKS_EVEN : 0);
  for (guint i = check->present->len; i-- > 0;)
    if (!(all[g_array_index(check->present, int, i)].weeks & crowded))
      g_array_remove_index(check->present, i);
  return MAX(odd, even) - 1;
}

static gboolean names_the_same(const HrViolation *violation, const GArray *classes)
{
  return violation->classes->len == classes->len &&
         memcmp(violation->classes->data, classes->data, classes->len * sizeof(int)) == 0;
}

static void check_clashes(Check *check, Fault fault, int person, const char *owner,
                          HrIndices classes)
{
  const HrTerm *term = check->term;
  guint64 once[HR_MAX_DAYS] = {0}, twice[HR_MAX_DAYS] = {0};
  HrViolation *last = NULL;

  for (int i = 0; i < classes.n; i++) {
    if (check->places[classes.at[i]].start == HR_NONE)
      continue;
    int day = day_of(check, classes.at[i]);
    twice[day] |= once[day] & mask_of(check, classes.at[i]);
    once[day] |= mask_of(check, classes.at[i]);
  }
  for (int day = 0; day < term->n_days; day++) {
    for (guint64 left = twice[day]; left != 0; left &= left - 1) {
      int excess = find_clash(check, classes, day, hr_mask_lowest(left));
      if (excess == 0)
        continue;
      /* Two long classes that overlap are one thing to mend, not one for each period. */
      if (last != NULL && names_the_same(last, check->present)) {
        last->amount += hr_units(excess);
        check->totals.hard += excess;
        continue;
      }
      last = record(check, fault, person, &g_array_index(check->present, int, 0),
                    (int)check->present->len, excess);
      if (last != NULL)
        last->text = describe_clash(check, owner, term->days[day].first + hr_mask_lowest(left));
    }
  }
}

static void check_room_clashes(Check *check)
{
  const HrTerm *term = check->term;
  g_autofree int *ends = g_new0(int, term->n_rooms + 1);
  g_autofree int *by_room = g_new(int, term->n_classes + 1);

  for (int i = 0; i < term->n_classes; i++)
    if (check->places[i].room != HR_NONE)
      ends[check->places[i].room + 1]++;
  for (int room = 0; room < term->n_rooms; room++)
    ends[room + 1] += ends[room];
  for (int i = 0; i < term->n_classes; i++)
    if (check->places[i].room != HR_NONE)
      by_room[ends[check->places[i].room]++] = i;
  for (int room = 0, from = 0; room < term->n_rooms; from = ends[room++])
    check_clashes(check, ROOM_CLASH, HR_NONE, term->rooms[room].name,
                  (HrIndices){ends[room] - from, by_room + from});
}

HrTotals hr_always_check(const HrTimetable *timetable, GPtrArray *violations)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) present = g_array_new(FALSE, FALSE, sizeof(int));
  Check check = {
      .term = term, .places = timetable->places, .violations = violations, .present = present};

  for (int i = 0; i < term->n_people; i++)
    check_clashes(&check, i < term->n_teachers ? TEACHER_CLASH : GROUP_CLASH, i,
                  term->people[i].name, term->people[i].classes);
  check_room_clashes(&check);
  for (int i = 0; i < term->n_classes; i++)
    check_class(&check, i);
  return check.totals;
}
