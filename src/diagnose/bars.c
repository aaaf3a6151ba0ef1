#include "diagnose/bars.h"

#include "base/i18n.h"
#include "base/text.h"
#include "engine/evaluate/occupancy.h"
#include "rules/cases.h"
#include "rules/catalogue.h"
#include "rules/family.h"

#define MOST_NAMED 4

static char *bar_rule(const HrTerm *term, int class_index, HrPlace place, gboolean of_room)
{
  const HrClass *class = &term->classes[class_index];
  g_autofree HrPlace *places = g_new0(HrPlace, term->n_places);
  HrBooking booking = hr_booking_of_place(place);
  g_auto(HrEntries) entries = {0};
  HrCase one = {term, NULL, places, NULL, 0, HR_NONE, HR_NONE, HR_NONE};

  hr_booking_put(term, places, class_index, &booking);
  hr_entries_gather(&entries, term, places, (HrIndices){1, &class_index});
  for (one.rule = term->rules; one.rule < term->rules + term->n_rules; one.rule++) {
    const HrRuleType *type = one.rule->type;

    /* One of several rooms need not have all the seats. */
    if (of_room && hr_class_takes_several(class) &&
        (!(type->flags & HR_RULE_EACH_ROOM) || one.rule->suites.n > 0))
      continue;
    if (one.rule->strength == HR_STRENGTH_MUST && type->unit == HR_UNIT_CLASS &&
        ((type->flags & HR_RULE_READS_ROOM) != 0) == of_room &&
        hr_indices_have(one.rule->covers, class_index) && hr_entries_sum(&entries, &one) > 0) {
      g_autofree char *sentence = hr_rule_describe(one.rule->row);
      return g_strdup_printf(_("A rule forbids it: %s"), sentence);
    }
  }
  return NULL;
}

char *hr_bar_absence(const HrTerm *term, const char *name, const HrWishes *wishes,
                     const HrMeeting *meeting)
{
  if (!hr_wishes_bar(term, wishes, meeting))
    return NULL;

  const HrWindow *window = hr_windows_overlapping(wishes->windows[HR_LEVEL_UNAVAILABLE], meeting);
  if (window == NULL || *window->reason == '\0')
    return g_strdup_printf(_("%s is unavailable."), name);
  /* Translators: a person, room or course, and the reason that the user gave. */
  return g_strdup_printf(_("%s is unavailable (%s)."), name, window->reason);
}

static char *bar_absent(const HrTerm *term, const HrClass *class, const HrMeeting *meeting)
{
  HrIndices lists[] = {class->teachers, class->groups};
  char *why = NULL;

  for (gsize l = 0; l < G_N_ELEMENTS(lists); l++) {
    for (int i = 0; i < lists[l].n && why == NULL; i++) {
      const HrPerson *person = &term->people[lists[l].at[i]];
      why = hr_bar_absence(term, person->name, &person->wishes, meeting);
    }
  }
  if (why != NULL || class->course == HR_NONE)
    return why;
  return hr_bar_absence(term, term->courses[class->course].name,
                        &term->courses[class->course].wishes, meeting);
}

static char *bar_meeting(const HrTerm *term, const HrClass *class, const HrMeeting *meeting)
{
  const HrDay *day = &term->days[meeting->day];
  guint64 blocked = hr_meeting_mask(*meeting) & day->blocked;

  if (blocked != 0)
    return g_strdup_printf(_("It would take a blocked period: %s."),
                           term->periods[day->first + hr_mask_lowest(blocked)].blocked);
  if (class->slots.n == 0 && meeting->to - meeting->from < class->length)
    return g_strdup(_("It would run past the end of the day."));
  return bar_absent(term, class, meeting);
}

static gboolean keeps_pinned_time(const HrTerm *term, const HrClass *class, int start)
{
  return hr_booking_keeps(term, &(HrBooking){start}, (HrPlace){class->pin.start, HR_NONE},
                          &(HrPlaceDetail){class->pin_detail.slots});
}

char *hr_bar_pinned_time(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];

  if (class->pin.start != HR_NONE)
    return hr_term_describe_period(term, class->pin.start);
  if (class->pin_detail.slots.n == 0)
    return NULL;
  return g_strconcat(class->pin_row->cells[HR_PINS_DAY], " ", class->pin_row->cells[HR_PINS_START],
                     NULL);
}

char *hr_bar_start(const HrTerm *term, int class_index, int start)
{
  const HrClass *class = &term->classes[class_index];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_term_meetings(term, class_index, start, meetings);
  char *why = NULL;

  if (!keeps_pinned_time(term, class, start)) {
    g_autofree char *when = hr_bar_pinned_time(term, class_index);
    return g_strdup_printf(_("It is pinned to %s."), when);
  }
  if (!hr_term_is_own_start(term, class_index, start))
    return g_strdup(_("This is not one of its slots."));
  if (n == 0)
    return g_strdup_printf(_("The slot “%s” has none of its weeks."),
                           hr_term_slot_at(term, start)->name);
  for (int i = 0; i < n && why == NULL; i++)
    why = bar_meeting(term, class, &meetings[i]);
  return why != NULL ? why : bar_rule(term, class_index, (HrPlace){start, HR_NONE}, FALSE);
}

static gboolean is_among_rooms(const HrTerm *term, const HrClass *class, int room)
{
  for (int s = 0; s < class->suites.n; s++) {
    const HrSuite *suite = &term->suites[class->suites.at[s]];

    for (int i = 0; i < suite->n_lists; i++)
      if (hr_indices_have(suite->lists[i], room))
        return TRUE;
  }
  return hr_indices_have(class->rooms, room);
}

/* One from which the class has a meeting, or HR_NONE. */
static int any_start(const HrTerm *term, int class_index)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];

  for (int start = 0; start < term->n_starts; start++)
    if (hr_term_meetings(term, class_index, start, meetings) > 0)
      return start;
  return HR_NONE;
}

char *hr_bar_room(const HrTerm *term, int class_index, int room)
{
  const HrClass *class = &term->classes[class_index];
  HrBooking pinned = hr_booking_wanted(class->pin, &class->pin_detail);

  if (pinned.n_rooms > 0 && !hr_booking_has_room(&pinned, room) &&
      (room == HR_NONE || pinned.n_rooms == class->most_rooms)) {
    g_autofree char *rooms = hr_booking_describe_rooms(term, class_index, &pinned);
    return g_strdup_printf(_("It is pinned to %s."), rooms);
  }
  if (room != HR_NONE && !is_among_rooms(term, class, room))
    return g_strdup_printf(_("%s is not among the rooms for this class."), term->rooms[room].name);
  return bar_rule(term, class_index, (HrPlace){any_start(term, class_index), room}, TRUE);
}

/* Takes reason, and adds it unless it is NULL or there already. */
static void add_reason(GPtrArray *reasons, char *reason)
{
  if (reason != NULL && reasons->len < MOST_NAMED &&
      !g_ptr_array_find_with_equal_func(reasons, reason, g_str_equal, NULL))
    g_ptr_array_add(reasons, reason);
  else
    g_free(reason);
}

static char *join(GPtrArray *sentences)
{
  g_ptr_array_add(sentences, NULL);
  return g_strjoinv(" ", (char **)sentences->pdata);
}

static gboolean fits_the_day(const HrTerm *term, int class_index, int start)
{
  guint64 mask = hr_term_class_mask(term, class_index, start);

  return __builtin_popcountll(mask & ~term->days[term->periods[start].day].blocked) ==
         term->classes[class_index].length;
}

static char *bar_every_slot(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);

  for (int i = 0; i < class->slots.n && reasons->len < MOST_NAMED; i++) {
    int start = term->n_periods + class->slots.at[i];

    if (keeps_pinned_time(term, class, start))
      add_reason(reasons, hr_bar_start(term, class_index, start));
  }
  return join(reasons);
}

static char *bar_every_period(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);
  int n_fitting = 0;
  int n_barred = 0;

  for (int start = 0; start < term->n_periods; start++) {
    if (class->pin.start != HR_NONE ? start != class->pin.start
                                    : !fits_the_day(term, class_index, start))
      continue;

    char *reason = hr_bar_start(term, class_index, start);
    n_fitting++;
    n_barred += reason != NULL;
    add_reason(reasons, reason);
  }
  if (n_fitting == 0)
    return g_strdup_printf(hr_plural("It needs %d open period in a row, which no day has.",
                                     "It needs %d open periods in a row, which no day has.",
                                     class->length),
                           class->length);
  if (n_barred < n_fitting)
    add_reason(reasons, g_strdup(_("It must start with other classes, which cannot start when it "
                                   "can.")));
  return join(reasons);
}

char *hr_bar_every_start(const HrTerm *term, int class_index)
{
  return term->classes[class_index].slots.n > 0 ? bar_every_slot(term, class_index)
                                                : bar_every_period(term, class_index);
}

/* Why the rooms that it may take one by one do not add up is left to the caller. */
static char *bar_several_rooms(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  HrBooking pinned = hr_booking_wanted(class->pin, &class->pin_detail);
  g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);

  for (int room = 0; room < term->n_rooms && reasons->len < MOST_NAMED; room++)
    if (is_among_rooms(term, class, room) || hr_booking_has_room(&pinned, room))
      add_reason(reasons, hr_bar_room(term, class_index, room));
  return join(reasons);
}

char *hr_bar_every_room(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);
  HrIndices rooms = class->rooms;
  int pinned = class->pin.room;
  int most_seats = 0;

  if (hr_class_takes_several(class))
    return bar_several_rooms(term, class_index);
  if (pinned != HR_NONE)
    rooms = (HrIndices){1, &pinned};
  for (int i = 0; i < rooms.n; i++) {
    int seats = term->rooms[rooms.at[i]].seats;

    most_seats = MAX(most_seats, seats != HR_NONE ? seats : G_MAXINT);
    add_reason(reasons, hr_bar_room(term, class_index, rooms.at[i]));
  }
  if (rooms.n > 0 && most_seats < class->size)
    g_ptr_array_insert(
        reasons, 0,
        g_strdup_printf(hr_plural("It needs %d seat, but its largest room has %d.",
                                  "It needs %d seats, but its largest room has %d.", class->size),
                        class->size, most_seats));
  return join(reasons);
}

void hr_bar_occupants(const HrProblem *problem, const HrState *state, int class_index,
                      HrPlace place, GArray *found)
{
  const HrPlace *places = hr_state_places(state);

  if (problem->term->by_clock) {
    guint n = found->len;

    g_array_set_size(found, n + problem->n_classes);
    if (place.room != HR_NONE)
      n += hr_state_holders_at(state, class_index, place.start, place.room,
                               &g_array_index(found, int, n));
    g_array_set_size(found, n);
    return;
  }

  int end = hr_problem_end(problem, class_index, place.start);

  for (int p = place.start; p < end && place.room != HR_NONE; p++) {
    for (int w = 0; w < problem->class_words; w++) {
      for (guint64 bits = hr_state_classes_at(state, p)[w]; bits != 0;) {
        int other = w * 64 + hr_bits_pop(&bits);

        if (other != class_index && places[other].room == place.room &&
            (p == place.start || p == places[other].start) &&
            (problem->classes[other].weeks & problem->classes[class_index].weeks))
          g_array_append_val(found, other);
      }
    }
  }
}

int hr_bar_shared_person(const HrTerm *term, int a, int b)
{
  const HrClass *one = &term->classes[a];
  const HrClass *other = &term->classes[b];

  for (int i = 0; i < one->teachers.n; i++)
    if (hr_indices_have(other->teachers, one->teachers.at[i]))
      return one->teachers.at[i];
  for (int i = 0; i < one->groups.n; i++)
    if (hr_indices_have(other->groups, one->groups.at[i]) &&
        !term->people[one->groups.at[i]].may_clash &&
        !hr_term_are_alternatives(term, one->groups.at[i], a, b))
      return one->groups.at[i];
  return HR_NONE;
}

typedef struct {
  int class_index;
  GPtrArray *sentences;
} Wording;

static void word_case(const HrCase *c, HrWeeks weeks, gpointer user_data)
{
  Wording *wording = user_data;
  gboolean wanted = wording->class_index == HR_NONE;

  for (int i = 0; i < c->n_classes; i++)
    wanted |= c->classes[i] == wording->class_index;
  if (!wanted || wording->sentences->len >= MOST_NAMED || c->rule->type->amount(c) == 0)
    return;

  HrCase worded = *c;
  worded.why = g_string_new(NULL);
  c->rule->type->amount(&worded);
  add_reason(wording->sentences, g_string_free(worded.why, FALSE));
}

GPtrArray *hr_bar_cases(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                        int class_index)
{
  Wording wording = {class_index, g_ptr_array_new_with_free_func(g_free)};

  hr_rule_foreach_case(term, rule, places, word_case, &wording);
  return wording.sentences;
}

char *hr_bar_name_classes(const HrTerm *term, HrIndices classes)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  for (int i = 0; i < classes.n; i++) {
    const HrClass *class = &term->classes[classes.at[i]];

    if (g_hash_table_add(
            seen, *class->name != '\0' ? (gpointer) class : (gpointer)&term->series[class->series]))
      g_ptr_array_add(names, names->len < MOST_NAMED ? hr_term_describe_class(term, classes.at[i])
                                                     : g_strdup(""));
  }
  if (names->len <= MOST_NAMED || (int)names->len == classes.n)
    return hr_names_enumerate((const char *const *)names->pdata, MOST_NAMED);

  /* A number of series would not add up to the number of classes that the sentence may give. */
  g_ptr_array_set_size(names, MOST_NAMED);

  g_autofree char *first = hr_names_enumerate((const char *const *)names->pdata, MOST_NAMED);

  /* Translators: a list of classes, cut short. */
  return g_strdup_printf(_("%s and others"), first);
}
