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
} Kind;

static const struct {
  const char *name;
  const char *title;
} kinds[] = {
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
} Scoring;

/* Returns the violation for the caller to word, or NULL if none is wanted. */
static HrViolation *record(Scoring *scoring, Kind kind, int person, const int *classes, int n,
                           int units)
{
  if (kind == UNPLACED)
    scoring->totals.unplaced += units;
  else
    scoring->totals.hard += units;
  if (scoring->violations == NULL)
    return NULL;

  HrViolation *violation = g_new(HrViolation, 1);
  *violation = (HrViolation){
      .name = kinds[kind].name,
      .title = _(kinds[kind].title),
      .rule = HR_NONE,
      .strength = HR_STRENGTH_MUST,
      .amount = hr_units(units),
      .person = person,
      .classes = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), classes, n),
  };
  g_ptr_array_add(scoring->violations, violation);
  return violation;
}

/* The format is untranslated, and takes the class, its time and perhaps a name. */
static void blame(Scoring *scoring, Kind kind, int class_index, int person, const char *format,
                  const char *name)
{
  HrViolation *violation = record(scoring, kind, person, &class_index, 1, 1);
  int start = scoring->places[class_index].start;

  if (violation == NULL)
    return;
  g_autofree char *class = hr_term_describe_class(scoring->term, class_index);
  g_autofree char *when = start == HR_NONE ? NULL : hr_term_describe_period(scoring->term, start);
  violation->text = g_strdup_printf(_(format), class, when, name);
}

static int day_of(const Scoring *scoring, int class_index)
{
  return scoring->term->periods[scoring->places[class_index].start].day;
}

static guint64 mask_of(const Scoring *scoring, int class_index)
{
  return hr_term_class_mask(scoring->term, class_index, scoring->places[class_index].start);
}

static void score_available(Scoring *scoring, Kind kind, int class_index, int person,
                            const HrWishes *wishes, const char *name)
{
  if (wishes->unavailable[day_of(scoring, class_index)] & mask_of(scoring, class_index))
    blame(scoring, kind, class_index, person, N_("%s (%s) is at a time when %s is unavailable."),
          name);
}

static void score_people(Scoring *scoring, Kind kind, int class_index, HrIndices people)
{
  for (int i = 0; i < people.n; i++) {
    const HrPerson *person = &scoring->term->people[people.at[i]];
    score_available(scoring, kind, class_index, people.at[i], &person->wishes, person->name);
  }
}

static void score_room(Scoring *scoring, int class_index)
{
  const HrClass *class = &scoring->term->classes[class_index];
  int index = scoring->places[class_index].room;

  if (index == HR_NONE) {
    if (!class->roomless)
      blame(scoring, WRONG_ROOM, class_index, HR_NONE, N_("%s (%s) has no room."), NULL);
    return;
  }
  const HrRoom *room = &scoring->term->rooms[index];
  if (!hr_indices_have(class->rooms, index))
    blame(scoring, WRONG_ROOM, class_index, HR_NONE, N_("%s (%s) cannot be held in %s."),
          room->name);
  score_available(scoring, ROOM_AWAY, class_index, HR_NONE, &room->wishes, room->name);
}

static void score_class(Scoring *scoring, int class_index)
{
  const HrTerm *term = scoring->term;
  const HrClass *class = &term->classes[class_index];
  HrPlace place = scoring->places[class_index];

  if (place.start == HR_NONE) {
    blame(scoring, UNPLACED, class_index, HR_NONE, N_("%s has no place in the timetable."), NULL);
    return;
  }
  const HrDay *day = &term->days[day_of(scoring, class_index)];
  guint64 blocked = mask_of(scoring, class_index) & day->blocked;
  if (hr_mask_count(mask_of(scoring, class_index)) < class->length)
    blame(scoring, PAST_THE_END, class_index, HR_NONE, N_("%s (%s) runs past the end of the day."),
          NULL);
  if (blocked != 0)
    blame(scoring, BLOCKED, class_index, HR_NONE, N_("%s (%s) takes a blocked period: %s."),
          term->periods[day->first + hr_mask_lowest(blocked)].blocked);
  if (!hr_place_keeps(place, class->pin))
    blame(scoring, PIN, class_index, HR_NONE, N_("%s (%s) is not where it is pinned."), NULL);
  score_room(scoring, class_index);
  score_people(scoring, TEACHER_AWAY, class_index, class->teachers);
  score_people(scoring, STUDENTS_AWAY, class_index, class->groups);
  if (class->course != HR_NONE)
    score_available(scoring, COURSE_AWAY, class_index, HR_NONE,
                    &term->courses[class->course].wishes, term->courses[class->course].name);
}

static char *describe_clash(const Scoring *scoring, const char *owner, int period)
{
  g_autoptr(GString) names = g_string_new(NULL);
  g_autofree char *when = hr_term_describe_period(scoring->term, period);

  for (guint i = 0; i < scoring->present->len; i++) {
    g_autofree char *name =
        hr_term_describe_class(scoring->term, g_array_index(scoring->present, int, i));
    g_string_append_printf(names, "%s%s", i > 0 ? "; " : "", name);
  }
  return g_strdup_printf(_("%s has more than one class at once (%s): %s."), owner, when,
                         names->str);
}

/* Fills check->present with the classes that meet another in a period, and returns the excess. */
static int find_clash(Scoring *scoring, HrIndices classes, int day, int index)
{
  const HrClass *all = scoring->term->classes;
  int odd = 0, even = 0;

  g_array_set_size(scoring->present, 0);
  for (int i = 0; i < classes.n; i++) {
    int class_index = classes.at[i];
    if (scoring->places[class_index].start == HR_NONE || day_of(scoring, class_index) != day ||
        !hr_mask_has(mask_of(scoring, class_index), index))
      continue;
    g_array_append_val(scoring->present, class_index);
    odd += all[class_index].weeks != HR_WEEKS_EVEN;
    even += all[class_index].weeks != HR_WEEKS_ODD;
  }
  HrWeeks crowded = (odd > 1 ? HR_WEEKS_ODD : 0) | (even > 1 ? HR_WEEKS_EVEN : 0);
  for (guint i = scoring->present->len; i-- > 0;)
    if (!(all[g_array_index(scoring->present, int, i)].weeks & crowded))
      g_array_remove_index(scoring->present, i);
  return MAX(odd, even) - 1;
}

static gboolean names_the_same(const HrViolation *violation, const GArray *classes)
{
  return violation->classes->len == classes->len &&
         memcmp(violation->classes->data, classes->data, classes->len * sizeof(int)) == 0;
}

static void score_clashes(Scoring *scoring, Kind kind, int person, const char *owner,
                          HrIndices classes)
{
  const HrTerm *term = scoring->term;
  guint64 once[HR_MAX_DAYS] = {0}, twice[HR_MAX_DAYS] = {0};
  HrViolation *last = NULL;

  for (int i = 0; i < classes.n; i++) {
    if (scoring->places[classes.at[i]].start == HR_NONE)
      continue;
    int day = day_of(scoring, classes.at[i]);
    twice[day] |= once[day] & mask_of(scoring, classes.at[i]);
    once[day] |= mask_of(scoring, classes.at[i]);
  }
  for (int day = 0; day < term->n_days; day++) {
    for (guint64 left = twice[day]; left != 0; left &= left - 1) {
      int excess = find_clash(scoring, classes, day, hr_mask_lowest(left));
      if (excess == 0)
        continue;
      /* Two long classes that overlap are one thing to mend, not one for each period. */
      if (last != NULL && names_the_same(last, scoring->present)) {
        last->amount += hr_units(excess);
        scoring->totals.hard += excess;
        continue;
      }
      last = record(scoring, kind, person, &g_array_index(scoring->present, int, 0),
                    (int)scoring->present->len, excess);
      if (last != NULL)
        last->text = describe_clash(scoring, owner, term->days[day].first + hr_mask_lowest(left));
    }
  }
}

static void score_room_clashes(Scoring *scoring)
{
  const HrTerm *term = scoring->term;
  g_autofree int *ends = g_new0(int, term->n_rooms + 1);
  g_autofree int *by_room = g_new(int, term->n_classes + 1);

  for (int i = 0; i < term->n_classes; i++)
    if (scoring->places[i].room != HR_NONE)
      ends[scoring->places[i].room + 1]++;
  for (int room = 0; room < term->n_rooms; room++)
    ends[room + 1] += ends[room];
  for (int i = 0; i < term->n_classes; i++)
    if (scoring->places[i].room != HR_NONE)
      by_room[ends[scoring->places[i].room]++] = i;
  for (int room = 0, from = 0; room < term->n_rooms; from = ends[room++])
    score_clashes(scoring, ROOM_CLASH, HR_NONE, term->rooms[room].name,
                  (HrIndices){ends[room] - from, by_room + from});
}

HrTotals hr_always_score(const HrTimetable *timetable, GPtrArray *violations)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) present = g_array_new(FALSE, FALSE, sizeof(int));
  Scoring scoring = {
      .term = term, .places = timetable->places, .violations = violations, .present = present};

  for (int i = 0; i < term->n_people; i++)
    score_clashes(&scoring, i < term->n_teachers ? TEACHER_CLASH : GROUP_CLASH, i,
                  term->people[i].name, term->people[i].classes);
  score_room_clashes(&scoring);
  for (int i = 0; i < term->n_classes; i++)
    score_class(&scoring, i);
  return scoring.totals;
}
