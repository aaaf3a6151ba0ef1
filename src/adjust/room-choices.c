/* The rooms that a class could have at a time, and who holds them. */
#include "adjust/adviser.h"

/* Of the sets that one room count or one suite allows, so many are listed and so many looked at. */
#define MOST_SETS 60
#define MOST_STEPS 5000

const HrWindow *hr_adviser_closure(const HrAdviser *adviser, int class_index, int start, int room)
{
  HrWindows windows = adviser->term->rooms[room].wishes.windows[HR_LEVEL_UNAVAILABLE];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = windows.n > 0 ? hr_term_meetings(adviser->term, class_index, start, meetings) : 0;
  const HrWindow *closure = NULL;

  for (int i = 0; i < n && closure == NULL; i++)
    if (hr_wishes_bar(adviser->term, &adviser->term->rooms[room].wishes, &meetings[i]))
      closure = hr_windows_overlapping(windows, &meetings[i]);
  return closure;
}

void hr_adviser_find_holders(HrAdviser *adviser, int class_index, const HrBooking *booking,
                             GArray *found)
{
  for (int r = 0; r < booking->n_rooms; r++) {
    int n = hr_state_holders_at(adviser->state, class_index, booking->start, booking->rooms[r],
                                adviser->found);

    for (int i = 0; i < n; i++) {
      guint at = 0;

      while (at < found->len && g_array_index(found, int, at) != adviser->found[i])
        at++;
      if (at == found->len)
        g_array_append_val(found, adviser->found[i]);
    }
  }
}

gboolean hr_adviser_keeps_room_pin(const HrAdviser *adviser, int class_index,
                                   const HrBooking *booking)
{
  const HrClass *class = &adviser->term->classes[class_index];

  return hr_booking_keeps(adviser->term, booking, (HrPlace){HR_NONE, class->pin.room},
                          &(HrPlaceDetail){.rooms = class->pin_detail.rooms});
}

/* For one of n rooms, which should seat its share of the class. */
static int rank_room(const HrAdviser *adviser, int class_index, int room, int n)
{
  HrBooking home = hr_timetable_booking(adviser->timetable, class_index);
  int share = (adviser->term->classes[class_index].size + n - 1) / n;
  int seats = adviser->term->rooms[room].seats;

  if (hr_booking_has_room(&home, room))
    return -HR_MAX_WHOLE;
  if (seats == HR_NONE)
    return HR_MAX_WHOLE;
  return seats >= share ? seats - share : 2 * HR_MAX_WHOLE + share - seats;
}

gint64 hr_adviser_rank_rooms(const HrAdviser *adviser, int class_index, const HrBooking *booking)
{
  HrBooking home = hr_timetable_booking(adviser->timetable, class_index);
  gint64 rank = 0;

  if (booking->n_rooms == 0) {
    gboolean stays_online =
        adviser->term->classes[class_index].online && home.start != HR_NONE && home.n_rooms == 0;
    return stays_online ? -HR_MAX_WHOLE : HR_MAX_WHOLE + 1;
  }
  for (int i = 0; i < booking->n_rooms; i++)
    rank += rank_room(adviser, class_index, booking->rooms[i], booking->n_rooms);
  return rank;
}

int hr_adviser_room_work(const HrAdviser *adviser, int class_index)
{
  const HrClass *class = &adviser->term->classes[class_index];
  const HrCompiledClass *compiled = &adviser->problem->classes[class_index];
  int work = compiled->rooms.n * class->room_count + compiled->roomless;

  for (int i = 0; i < class->suites.n; i++) {
    const HrSuite *suite = &adviser->term->suites[class->suites.at[i]];

    for (int list = 0; list < suite->n_lists; list++)
      work += suite->lists[list].n;
  }
  return work;
}

typedef struct {
  HrAdviser *adviser;
  int class_index;
  HrRoomFilter filter;
  HrBooking booking; /* its start, and the rooms of the set in hand */
  GArray *choices;

  /* Of the room count or suite in hand. */
  GArray *lists[HR_MAX_CLASS_ROOMS]; /* Candidate; equal neighbours are one array */
  int n_lists;
  int sets_left;
  int steps_left;
} Chooser;

/* A room as one of several. The keys are in order of importance, and less is better. */
typedef struct {
  int room;
  gint64 keys[5];
} Candidate;

static gboolean passes(const Chooser *chooser, int room)
{
  const HrAdviser *adviser = chooser->adviser;
  int c = chooser->class_index;

  if (!hr_bits_have(adviser->problem->classes[c].room_bits, room))
    return FALSE;
  if (chooser->filter == HR_ROOMS_FREE)
    return hr_state_room_is_free(adviser->state, c, chooser->booking.start, room);
  return chooser->filter == HR_ROOMS_ALL ||
         hr_adviser_closure(adviser, c, chooser->booking.start, room) == NULL;
}

/* Musts that tie the class to others, such as the time to travel, are mostly broken by one room
 * alone. Its own, such as enough seats, say nothing until it has all its rooms. */
static int count_worse_ties(HrAdviser *adviser)
{
  int n = 0;

  for (int r = hr_adviser_worse_must(adviser, 0); r != HR_NONE;
       r = hr_adviser_worse_must(adviser, r + 1))
    n += r == adviser->term->n_rules || adviser->term->rules[r].unit != HR_UNIT_CLASS;
  return n;
}

/* Leaves the class in that room alone. */
static Candidate assess(const Chooser *chooser, int room)
{
  HrAdviser *adviser = chooser->adviser;
  int c = chooser->class_index;
  const HrClass *class = &adviser->term->classes[c];
  gboolean pinned = class->pin.room == room || hr_indices_have(class->pin_detail.rooms, room);
  gboolean taken = !hr_state_room_is_free(adviser->state, c, chooser->booking.start, room);
  gint64 change[HR_MAX_OBJECTIVES];

  hr_state_book(adviser->state, c, &(HrBooking){chooser->booking.start, 1, {room}});

  int n_ties = count_worse_ties(adviser);
  gint64 cost = hr_adviser_change(adviser, change);
  return (Candidate){room,
                     {!pinned, n_ties, taken, cost, rank_room(adviser, c, room, chooser->n_lists)}};
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
  const Candidate *one = a;
  const Candidate *other = b;

  for (gsize k = 0; k < G_N_ELEMENTS(one->keys); k++)
    if (one->keys[k] != other->keys[k])
      return one->keys[k] < other->keys[k] ? -1 : 1;
  return one->room - other->room;
}

static GArray *list_candidates(const Chooser *chooser, HrIndices rooms)
{
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  HrBooking before = hr_adviser_booking(chooser->adviser, chooser->class_index);

  for (int i = 0; i < rooms.n; i++) {
    if (passes(chooser, rooms.at[i])) {
      Candidate candidate = assess(chooser, rooms.at[i]);
      g_array_append_val(candidates, candidate);
    }
  }
  hr_state_book(chooser->adviser->state, chooser->class_index, &before);
  g_array_sort(candidates, compare_candidates);
  return candidates;
}

static void offer_set(Chooser *chooser)
{
  for (guint i = 0; i < chooser->choices->len; i++)
    if (hr_bookings_same_rooms(&g_array_index(chooser->choices, HrBooking, i), &chooser->booking))
      return;
  if (hr_adviser_keeps_room_pin(chooser->adviser, chooser->class_index, &chooser->booking)) {
    g_array_append_val(chooser->choices, chooser->booking);
    chooser->sets_left--;
  }
}

/* Takes a room from each list from `list` on, none beyond position `width`. Equal lists give theirs
 * in descending positions, the next of them below `below`, so that no set comes twice. */
static void complete_set(Chooser *chooser, int list, guint width, guint below)
{
  if (list == chooser->n_lists) {
    offer_set(chooser);
    return;
  }

  const GArray *candidates = chooser->lists[list];
  guint n_equal = 0;
  while (list + n_equal + 1 < (guint)chooser->n_lists &&
         chooser->lists[list + n_equal + 1] == candidates)
    n_equal++;
  for (guint i = n_equal; i < MIN(below, candidates->len); i++) {
    int room = g_array_index(candidates, Candidate, i).room;

    if (chooser->sets_left <= 0 || chooser->steps_left-- <= 0)
      return;
    if (hr_booking_has_room(&chooser->booking, room))
      continue;
    chooser->booking.rooms[chooser->booking.n_rooms++] = room;
    complete_set(chooser, list + 1, width, n_equal > 0 ? i : width);
    chooser->booking.n_rooms--;
  }
}

static gboolean same_list(HrIndices a, HrIndices b)
{
  return a.n == b.n && (a.n == 0 || memcmp(a.at, b.at, a.n * sizeof *a.at) == 0);
}

/* All the sets of each list's best rooms come before any that has a worse one. */
static void add_sets(Chooser *chooser, const HrIndices *lists, int n_lists)
{
  guint longest = 0;

  chooser->n_lists = n_lists;
  chooser->sets_left = MOST_SETS;
  for (int i = 0; i < n_lists; i++) {
    chooser->lists[i] = i > 0 && same_list(lists[i - 1], lists[i])
                            ? g_array_ref(chooser->lists[i - 1])
                            : list_candidates(chooser, lists[i]);
    longest = MAX(longest, chooser->lists[i]->len);
  }
  for (guint width = 1; width < 2 * longest; width *= 2) {
    chooser->steps_left = MOST_STEPS;
    complete_set(chooser, 0, width, width);
  }
  for (int i = 0; i < n_lists; i++)
    g_array_unref(chooser->lists[i]);
}

static void add_own_rooms(Chooser *chooser)
{
  const HrAdviser *adviser = chooser->adviser;
  HrIndices rooms = adviser->problem->classes[chooser->class_index].rooms;
  int count = adviser->term->classes[chooser->class_index].room_count;
  HrIndices lists[HR_MAX_CLASS_ROOMS];

  for (int i = 0; count == 1 && i < rooms.n; i++) {
    HrBooking booking = {chooser->booking.start, 1, {rooms.at[i]}};

    if (passes(chooser, rooms.at[i]) &&
        hr_adviser_keeps_room_pin(adviser, chooser->class_index, &booking))
      g_array_append_val(chooser->choices, booking);
  }
  for (int i = 0; i < count; i++)
    lists[i] = rooms;
  if (count > 1)
    add_sets(chooser, lists, count);
}

GArray *hr_adviser_room_choices(HrAdviser *adviser, int class_index, int start, HrRoomFilter filter)
{
  HrIndices suites = adviser->term->classes[class_index].suites;
  Chooser chooser = {
      adviser, class_index, filter, {start}, g_array_new(FALSE, FALSE, sizeof(HrBooking))};

  add_own_rooms(&chooser);
  for (int i = 0; i < suites.n; i++) {
    const HrSuite *suite = &adviser->term->suites[suites.at[i]];

    add_sets(&chooser, suite->lists, suite->n_lists);
  }
  if (adviser->problem->classes[class_index].roomless)
    g_array_append_val(chooser.choices, chooser.booking);
  return chooser.choices;
}
