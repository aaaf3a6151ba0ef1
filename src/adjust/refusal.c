/* Why a class cannot go somewhere in a timetable: hr_adviser_why_not(). */
#include "adjust/adviser.h"

#include "base/i18n.h"
#include "base/text.h"

/* When the two first meet. A week of periods shows that at a glance; slots do not. */
static char *describe_overlap(const HrAdviser *adviser, int c, int start, int other)
{
  const HrTerm *term = adviser->term;
  int other_start = hr_state_places(adviser->state)[other].start;
  HrMeeting overlap;

  if (!term->by_clock || !hr_term_find_overlap(term, c, start, other, other_start, &overlap))
    return NULL;
  return hr_term_describe_meeting(term, &overlap);
}

/* A class's name, and when it is in the way. */
static char *describe_obstacle(const HrAdviser *adviser, int c, int start, int other)
{
  g_autofree char *name = hr_term_describe_class(adviser->term, other);
  g_autofree char *when = describe_overlap(adviser, c, start, other);

  return when != NULL ? g_strdup_printf("%s (%s)", name, when) : g_steal_pointer(&name);
}

static void word_rivals(HrAdviser *adviser, int c, int start, GPtrArray *lines)
{
  const HrTerm *term = adviser->term;
  int n = hr_state_rivals_at(adviser->state, c, start, adviser->found);

  for (int i = 0; i < n; i++) {
    g_autofree char *name = describe_obstacle(adviser, c, start, adviser->found[i]);
    int person = hr_bar_shared_person(term, c, adviser->found[i]);

    g_ptr_array_add(lines,
                    person != HR_NONE
                        ? g_strdup_printf(_("%s is busy with %s."), term->people[person].name, name)
                        : g_strdup_printf(_("A rule keeps it apart from %s."), name));
  }
}

/* NULL if the class could have the room from start. */
static char *word_room(HrAdviser *adviser, int c, int start, int room)
{
  const HrTerm *term = adviser->term;
  const char *name = term->rooms[room].name;
  const HrWindow *closure = hr_adviser_closure(adviser, c, start, room);
  g_autoptr(GArray) holders = hr_ints_new();

  if (!hr_bits_have(adviser->problem->classes[c].room_bits, room)) {
    char *bar = hr_bar_room(term, c, room);
    return bar != NULL ? bar
                       : g_strdup_printf(_("%s is not among the rooms for this class."), name);
  }
  if (closure != NULL && *closure->reason != '\0')
    /* Translators: a room, and the reason that was given, such as "Faculty of Law". */
    return g_strdup_printf(_("%s is unavailable: %s."), name, closure->reason);
  if (closure != NULL)
    return g_strdup_printf(_("%s is unavailable."), name);
  hr_adviser_find_holders(adviser, c, &(HrBooking){start, 1, {room}}, holders);
  if (holders->len == 0)
    return NULL;

  g_autofree char *names =
      holders->len == 1 ? describe_obstacle(adviser, c, start, g_array_index(holders, int, 0))
                        : hr_bar_name_classes(term, hr_indices_of(holders));
  return g_strdup_printf(_("%s is taken by %s."), name, names);
}

/* What is wrong with the rooms taken together, or NULL. */
static char *word_set_of_rooms(const HrAdviser *adviser, int c, const HrBooking *booking)
{
  const HrTerm *term = adviser->term;
  const HrClass *class = &term->classes[c];
  HrBooking pinned = hr_booking_wanted((HrPlace){HR_NONE, class->pin.room}, &class->pin_detail);

  if (!hr_adviser_keeps_room_pin(adviser, c, booking)) {
    g_autofree char *rooms = hr_booking_describe_rooms(term, c, &pinned);
    return g_strdup_printf(_("It is pinned to %s."), rooms);
  }
  if (booking->n_rooms == 0)
    return adviser->problem->classes[c].roomless ? NULL : g_strdup(_("It needs a room."));
  if (hr_booking_suits(term, c, booking))
    return NULL;

  g_autofree char *rooms = hr_booking_describe_rooms(term, c, booking);
  return g_strdup_printf(_("It cannot be held in %s."), rooms);
}

static void word_rooms(HrAdviser *adviser, int c, const HrBooking *booking, GPtrArray *lines)
{
  guint n_before = lines->len;

  for (int i = 0; i < booking->n_rooms; i++) {
    char *line = word_room(adviser, c, booking->start, booking->rooms[i]);

    if (line != NULL)
      g_ptr_array_add(lines, line);
  }

  char *line = lines->len == n_before ? word_set_of_rooms(adviser, c, booking) : NULL;
  if (line != NULL)
    g_ptr_array_add(lines, line);
}

static void word_lack_of_rooms(HrAdviser *adviser, int c, int start, GPtrArray *lines)
{
  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, c, start, HR_ROOMS_ALL);

  if (choices->len == 1)
    word_rooms(adviser, c, &g_array_index(choices, HrBooking, 0), lines);
  else if (adviser->term->classes[c].most_rooms > 1)
    g_ptr_array_add(lines, g_strdup(_("Too few suitable rooms are free at once.")));
  else if (hr_term_slot_at(adviser->term, start) != NULL &&
           hr_term_slot_at(adviser->term, start)->n_meetings > 1)
    g_ptr_array_add(lines, g_strdup(_("No suitable room is free for all its meetings.")));
  else
    g_ptr_array_add(lines, g_strdup(_("No suitable room is free.")));
}

static int count_worse_musts(HrAdviser *adviser)
{
  int n = 0;

  for (int r = hr_adviser_worse_must(adviser, 0); r != HR_NONE;
       r = hr_adviser_worse_must(adviser, r + 1))
    n++;
  return n;
}

/* Of the free rooms, those that break the fewest musts; the start is HR_NONE if none are free. */
static HrBooking least_bad_booking(HrAdviser *adviser, int c, int start)
{
  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, c, start, HR_ROOMS_FREE);
  HrBooking best = HR_NO_BOOKING;
  int fewest = G_MAXINT;

  for (guint i = 0; i < choices->len && fewest > 0; i++) {
    hr_state_book(adviser->state, c, &g_array_index(choices, HrBooking, i));

    int n = count_worse_musts(adviser);
    best = n < fewest ? g_array_index(choices, HrBooking, i) : best;
    fewest = MIN(fewest, n);
  }
  hr_adviser_restore(adviser, c);
  return best;
}

static void word_musts(HrAdviser *adviser, int c, const HrBooking *booking, GPtrArray *lines)
{
  const HrPlace *places = hr_state_places(adviser->state);

  hr_state_book(adviser->state, c, booking);
  for (int r = hr_adviser_worse_must(adviser, 0); r != HR_NONE;
       r = hr_adviser_worse_must(adviser, r + 1)) {
    if (r == adviser->term->n_rules) {
      g_ptr_array_add(lines, hr_adviser_word_students(adviser, c));
      break;
    }

    const HrRule *rule = &adviser->term->rules[r];
    g_autoptr(GPtrArray) there = hr_bar_cases(adviser->term, rule, places, c);
    /* It may be leaving its day that does the harm. */
    g_autoptr(GPtrArray) cases = there->len > 0
                                     ? g_ptr_array_ref(there)
                                     : hr_bar_cases(adviser->term, rule, places, HR_NONE);

    /* Translators: the title of a rule, and a sentence on how it would be broken. */
    g_ptr_array_add(lines,
                    g_strdup_printf(_("It would break the rule “%s”. %s"), _(rule->type->title),
                                    cases->len > 0 ? (const char *)cases->pdata[0] : ""));
  }
  hr_adviser_restore(adviser, c);
}

static char *word_start(const HrAdviser *adviser, int c, int start)
{
  if (!hr_term_is_own_start(adviser->term, c, start))
    return g_strdup(_("This is not one of its times."));

  char *bar = hr_bar_start(adviser->term, c, start);
  return bar != NULL
             ? bar
             : g_strdup(_("It must start with other classes, which cannot start when it can."));
}

static char *join_lines(GPtrArray *lines)
{
  g_ptr_array_add(lines, NULL);
  return lines->len > 1 ? g_strjoinv("\n", (char **)lines->pdata) : NULL;
}

char *hr_adviser_why_not(HrAdviser *adviser, int class_index, int start)
{
  g_return_val_if_fail(start >= 0 && start < adviser->term->n_starts, NULL);

  if (!hr_problem_may_start(adviser->problem, class_index, start))
    return word_start(adviser, class_index, start);

  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  HrBooking booking = least_bad_booking(adviser, class_index, start);
  word_rivals(adviser, class_index, start, lines);
  if (booking.start == HR_NONE)
    word_lack_of_rooms(adviser, class_index, start, lines);
  else if (lines->len == 0)
    word_musts(adviser, class_index, &booking, lines);
  return join_lines(lines);
}

char *hr_adviser_why_not_in(HrAdviser *adviser, int class_index, const HrBooking *booking)
{
  g_return_val_if_fail(booking->start >= 0 && booking->start < adviser->term->n_starts, NULL);

  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);

  /* What is wrong with the time that it has already does not bear on the choice of rooms. */
  if (booking->start != adviser->timetable->places[class_index].start) {
    if (!hr_problem_may_start(adviser->problem, class_index, booking->start))
      return word_start(adviser, class_index, booking->start);
    word_rivals(adviser, class_index, booking->start, lines);
  }
  word_rooms(adviser, class_index, booking, lines);
  if (lines->len == 0)
    word_musts(adviser, class_index, booking, lines);
  return join_lines(lines);
}

HrBooking hr_adviser_force(HrAdviser *adviser, int class_index, int start)
{
  HrBooking booking = least_bad_booking(adviser, class_index, start);

  if (booking.start != HR_NONE)
    return booking;

  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, class_index, start, HR_ROOMS_ALL);
  booking = hr_timetable_booking(adviser->timetable, class_index);
  if (booking.n_rooms == 0 && choices->len > 0)
    booking = g_array_index(choices, HrBooking, 0);
  booking.start = start;
  return booking;
}
