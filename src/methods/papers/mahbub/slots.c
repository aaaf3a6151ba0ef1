#include "methods/papers/mahbub/slots.h"

/* A part takes no more rooms once it has this many slots, so that memory follows the number of
 * classes however many rooms stand empty. */
#define ENOUGH_SLOTS(n_classes) (16 * (n_classes) + 1024)

/* The classes of one part, and where any of them may be. */
typedef struct {
  int index;
  int length;
  GArray *classes;
  guint64 *starts;
  guint64 *rooms;
} Part;

static gboolean suits(const HrCompiledClass *compiled, HrPlace place)
{
  return hr_bits_have(compiled->start_bits, place.start) &&
         (place.room == HR_NONE ? compiled->rooms.n == 0
                                : hr_bits_have(compiled->room_bits, place.room));
}

static gboolean belongs(const HrProblem *problem, const Part *part, int class_index)
{
  const HrCompiledClass *compiled = &problem->classes[class_index];

  if (compiled->length != part->length)
    return FALSE;
  if (part->classes->len == 0)
    return TRUE;
  for (int w = 0; w < problem->room_words; w++)
    if ((compiled->room_bits[w] & part->rooms[w]) != 0)
      return TRUE;
  return compiled->rooms.n == 0 &&
         problem->classes[g_array_index(part->classes, int, 0)].rooms.n == 0;
}

static void gather(HrSlots *slots, Part *part)
{
  const HrProblem *problem = slots->problem;
  guint before;

  do {
    before = part->classes->len;
    for (int c = 0; c < problem->n_classes; c++) {
      const HrCompiledClass *compiled = &problem->classes[c];

      if (slots->part_of[c] != HR_NONE || !belongs(problem, part, c))
        continue;
      slots->part_of[c] = part->index;
      g_array_append_val(part->classes, c);
      for (int i = 0; i < compiled->starts.n; i++)
        hr_bits_add(part->starts, compiled->starts.at[i]);
      for (int i = 0; i < compiled->rooms.n; i++)
        hr_bits_add(part->rooms, compiled->rooms.at[i]);
    }
  } while (part->classes->len > before);
}

/* Lays slots end to end through the week of one room. */
static void tile(const HrProblem *problem, const Part *part, int room, int block, GArray *all)
{
  const HrPeriod *periods = problem->term->periods;
  int head = HR_NONE;

  for (int p = 0; p < problem->n_periods;) {
    HrGeneSlot slot = {{p, room}, part->index};
    HrGeneSlot *lead = head == HR_NONE ? NULL : &g_array_index(all, HrGeneSlot, head);

    if (!hr_bits_have(part->starts, p)) {
      head = HR_NONE;
      p++;
      continue;
    }
    if (lead != NULL && lead->block < block && periods[lead->place.start].day == periods[p].day &&
        periods[lead->place.start].session == periods[p].session) {
      lead->block++;
    } else {
      head = (int)all->len;
      slot.block = 1;
    }
    g_array_append_val(all, slot);
    p += part->length;
  }
}

/* A pin or a narrow window can fall between the tiles. */
static void add_missing_slots(const HrProblem *problem, const Part *part, guint first, GArray *all)
{
  for (guint i = 0; i < part->classes->len; i++) {
    const HrCompiledClass *compiled = &problem->classes[g_array_index(part->classes, int, i)];
    guint s = first;

    while (s < all->len && !suits(compiled, g_array_index(all, HrGeneSlot, s).place))
      s++;
    for (int j = 0; s == all->len - j && j < compiled->starts.n; j++) {
      int room = compiled->rooms.n > 0 ? compiled->rooms.at[i % compiled->rooms.n] : HR_NONE;
      HrGeneSlot slot = {{compiled->starts.at[j], room}, part->index, 1};

      g_array_append_val(all, slot);
    }
  }
}

static void add_slots(const HrProblem *problem, const Part *part, int block, GArray *all)
{
  gboolean roomless = problem->classes[g_array_index(part->classes, int, 0)].rooms.n == 0;
  guint first = all->len;
  guint wanted = part->classes->len;
  guint before;

  /* Classes of odd and even weeks share a slot, and any number can be without a room. */
  for (guint i = 0; i < part->classes->len; i++)
    if (roomless || problem->classes[g_array_index(part->classes, int, i)].weeks != HR_WEEKS_EVERY)
      wanted++;
  do {
    before = all->len;
    if (roomless)
      tile(problem, part, HR_NONE, block, all);
    for (int r = 0; r < problem->n_rooms; r++)
      if (hr_bits_have(part->rooms, r) && all->len - first < ENOUGH_SLOTS(part->classes->len))
        tile(problem, part, r, block, all);
  } while (all->len > before && all->len - first < wanted);
  add_missing_slots(problem, part, first, all);
  while (all->len - first < part->classes->len) {
    HrGeneSlot nowhere = {HR_NOWHERE, part->index, 1};

    g_array_append_val(all, nowhere);
  }
}

/* The shortest class that has no part yet, or HR_NONE. */
static int next_founder(const HrSlots *slots)
{
  const HrCompiledClass *classes = slots->problem->classes;
  int best = HR_NONE;

  for (int c = 0; c < slots->problem->n_classes; c++)
    if (slots->part_of[c] == HR_NONE &&
        (best == HR_NONE || classes[c].length < classes[best].length))
      best = c;
  return best;
}

HrSlots *hr_slots_new(const HrProblem *problem, int block)
{
  HrSlots *slots = g_new0(HrSlots, 1);
  GArray *all = g_array_new(FALSE, FALSE, sizeof(HrGeneSlot));

  slots->problem = problem;
  slots->part_of = g_new(int, problem->n_classes + 1);
  slots->part_first = g_new0(int, problem->n_classes + 1);
  for (int c = 0; c < problem->n_classes; c++)
    slots->part_of[c] = HR_NONE;
  for (int c = next_founder(slots); c != HR_NONE; c = next_founder(slots)) {
    g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(int));
    g_autofree guint64 *starts = g_new0(guint64, hr_bits_words(problem->n_periods) + 1);
    g_autofree guint64 *rooms = g_new0(guint64, problem->room_words + 1);
    Part part = {slots->n_parts++, problem->classes[c].length, classes, starts, rooms};

    gather(slots, &part);
    add_slots(problem, &part, block, all);
    slots->part_first[slots->n_parts] = (int)all->len;
  }
  slots->n = (int)all->len;
  slots->at = (HrGeneSlot *)g_array_free(all, FALSE);
  return slots;
}

void hr_slots_free(HrSlots *slots)
{
  g_free(slots->at);
  g_free(slots->part_of);
  g_free(slots->part_first);
  g_free(slots);
}

gboolean hr_slots_fit(const HrSlots *slots, int class_index, int slot)
{
  const HrGeneSlot *at = &slots->at[slot];

  return at->part == slots->part_of[class_index] && at->place.start != HR_NONE &&
         suits(&slots->problem->classes[class_index], at->place);
}

void hr_slots_decode(const HrSlots *slots, const int *vector, HrPlace *places)
{
  for (int s = 0; s < slots->n; s++)
    if (vector[s] < slots->problem->n_classes)
      places[vector[s]] = slots->at[s].place;
}

void hr_slots_cross(const int *a, const int *b, int n, int first, int last, int *child)
{
  g_autofree guint64 *kept = g_new0(guint64, hr_bits_words(n));
  int to = 0;

  for (int s = first; s <= last; s++) {
    child[s] = a[s];
    hr_bits_add(kept, a[s]);
  }
  for (int s = 0; s < n; s++) {
    if (hr_bits_have(kept, b[s]))
      continue;
    if (to == first)
      to = last + 1;
    child[to++] = b[s];
  }
}

static gboolean is_misplaced(const HrSlots *slots, const int *vector, int slot)
{
  return vector[slot] < slots->problem->n_classes && !hr_slots_fit(slots, vector[slot], slot);
}

/* Where the misplaced class of a slot should go, or HR_NONE. */
static int find_exchange(const HrSlots *slots, HrRandom *random, const int *vector, int slot)
{
  int class_index = vector[slot];
  int first = slots->part_first[slots->part_of[class_index]];
  int n = slots->part_first[slots->part_of[class_index] + 1] - first;
  int from = hr_random_below(random, n);
  int free_slot = HR_NONE;
  int misused = HR_NONE;

  for (int i = 0; i < n; i++) {
    int s = first + (from + i) % n;

    if (!hr_slots_fit(slots, class_index, s))
      continue;
    if (vector[s] >= slots->problem->n_classes) {
      free_slot = s;
    } else if (is_misplaced(slots, vector, s)) {
      if (hr_slots_fit(slots, vector[s], slot))
        return s;
      misused = s;
    }
  }
  return free_slot != HR_NONE ? free_slot : misused;
}

void hr_slots_repair(const HrSlots *slots, HrRandom *random, int *vector)
{
  for (int s = 0; s < slots->n; s++)
    while (is_misplaced(slots, vector, s)) {
      int other = find_exchange(slots, random, vector, s);
      int class_index = vector[s];

      if (other == HR_NONE)
        break;
      vector[s] = vector[other];
      vector[other] = class_index;
    }
}
