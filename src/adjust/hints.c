#include "adjust/adviser.h"

#include "base/i18n.h"

HrAdviser *hr_adviser_new(const HrTimetable *timetable)
{
  HrAdviser *adviser = g_new0(HrAdviser, 1);

  adviser->term = timetable->term;
  adviser->timetable = hr_timetable_ref(timetable);
  adviser->problem = hr_problem_new(adviser->term);
  adviser->state = hr_state_new(adviser->problem);
  adviser->amounts = g_new0(gint64, adviser->term->n_rules + 1);
  adviser->found = g_new0(int, adviser->term->n_classes + 1);
  hr_adviser_set_timetable(adviser, timetable);
  return adviser;
}

void hr_adviser_free(HrAdviser *adviser)
{
  hr_state_free(adviser->state);
  hr_problem_free(adviser->problem);
  hr_timetable_unref(adviser->timetable);
  g_free(adviser->amounts);
  g_free(adviser->found);
  g_free(adviser);
}

void hr_adviser_set_timetable(HrAdviser *adviser, const HrTimetable *timetable)
{
  g_return_if_fail(timetable->term == adviser->term);

  /* A copy, since whoever holds the only other reference may go on changing the timetable. */
  HrTimetable *copy = hr_timetable_new(adviser->term, timetable->places);
  hr_timetable_unref(adviser->timetable);
  adviser->timetable = copy;
  hr_state_load(adviser->state, copy->places);
  adviser->totals = hr_state_totals(adviser->state);
  for (int r = 0; r < adviser->term->n_rules; r++)
    adviser->amounts[r] = hr_state_rule_amount(adviser->state, r);
}

void hr_adviser_restore(HrAdviser *adviser, int class_index)
{
  hr_state_move(adviser->state, class_index, adviser->timetable->places[class_index]);
}

int hr_adviser_worse_must(HrAdviser *adviser, int from)
{
  HrTotals totals = hr_state_totals(adviser->state);

  for (int r = from; r < adviser->term->n_rules && totals.hard > 0; r++) {
    const HrRule *rule = &adviser->term->rules[r];

    if (rule->strength == HR_STRENGTH_MUST &&
        !(totals.unplaced > 0 && (rule->type->flags & HR_RULE_FILLABLE)) &&
        hr_state_rule_amount(adviser->state, r) > adviser->amounts[r])
      return r;
  }
  return HR_NONE;
}

int hr_adviser_count_rooms(const HrAdviser *adviser, int class_index)
{
  const HrCompiledClass *compiled = &adviser->problem->classes[class_index];
  return compiled->rooms.n + compiled->roomless;
}

int hr_adviser_room(const HrAdviser *adviser, int class_index, int i)
{
  HrIndices rooms = adviser->problem->classes[class_index].rooms;
  return i < rooms.n ? rooms.at[i] : HR_NONE;
}

gboolean hr_adviser_is_closed(const HrAdviser *adviser, int class_index, HrPlace place)
{
  const HrTerm *term = adviser->term;

  return place.room != HR_NONE &&
         (term->rooms[place.room].wishes.unavailable[term->periods[place.start].day] &
          hr_term_class_mask(term, class_index, place.start)) != 0;
}

gint64 hr_adviser_change(HrAdviser *adviser, gint64 *change)
{
  HrTotals totals = hr_state_totals(adviser->state);

  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    change[k] = totals.values[k] - adviser->totals.values[k];
  return hr_problem_total(adviser->problem, &totals) -
         hr_problem_total(adviser->problem, &adviser->totals);
}

/* Among rooms that cost the same: the one that the class has, and then the smallest that seats it,
 * which leaves the large ones for others. */
static int room_rank(const HrAdviser *adviser, int class_index, int room)
{
  int size = adviser->term->classes[class_index].size;
  int seats = room != HR_NONE ? adviser->term->rooms[room].seats : HR_NONE;

  if (room == adviser->timetable->places[class_index].room && room != HR_NONE)
    return -1;
  if (seats == HR_NONE)
    return HR_MAX_WHOLE + (room == HR_NONE);
  return seats >= size ? seats - size : 2 * HR_MAX_WHOLE + size - seats;
}

static gboolean time_is_free(const HrAdviser *adviser, int class_index, int start)
{
  return hr_problem_may_start(adviser->problem, class_index, start) &&
         hr_state_rivals_at(adviser->state, class_index, start, NULL) == 0;
}

/* Leaves the class there if the room is free. */
static gboolean try_room(HrAdviser *adviser, int class_index, HrPlace place)
{
  if (!hr_state_room_is_free(adviser->state, class_index, place.start, place.room))
    return FALSE;
  hr_state_move(adviser->state, class_index, place);
  return hr_adviser_worse_must(adviser, 0) == HR_NONE;
}

gboolean hr_adviser_seat(HrAdviser *adviser, int class_index, int start)
{
  int n_rooms =
      time_is_free(adviser, class_index, start) ? hr_adviser_count_rooms(adviser, class_index) : 0;
  HrPlace best = HR_NOWHERE;
  gint64 best_cost = G_MAXINT64;
  gint64 change[HR_MAX_OBJECTIVES];

  for (int i = 0; i < n_rooms; i++) {
    HrPlace place = {start, hr_adviser_room(adviser, class_index, i)};

    if (!try_room(adviser, class_index, place))
      continue;

    gint64 cost = hr_adviser_change(adviser, change);
    if (cost < best_cost || (cost == best_cost && room_rank(adviser, class_index, place.room) <
                                                      room_rank(adviser, class_index, best.room))) {
      best = place;
      best_cost = cost;
    }
  }
  hr_state_move(adviser->state, class_index, best);
  return best.start != HR_NONE;
}

/* partner is HR_NONE for a move. Returns the cost. */
static gint64 write_hint(HrAdviser *adviser, HrHint *hint, int held, int partner)
{
  const HrPlace *places = hr_state_places(adviser->state);

  *hint = (HrHint){HR_HINT_MOVE, 1, {{held, places[held]}}};
  if (partner != HR_NONE)
    *hint = (HrHint){HR_HINT_SWAP, 2, {{held, places[held]}, {partner, places[partner]}}};
  return hr_adviser_change(adviser, hint->change);
}

/* int: the classes that the held one might change places with. That is its one rival at that time;
 * or, if it has none, whoever has one of its rooms. */
static GArray *find_partners(HrAdviser *adviser, int held, int start)
{
  GArray *partners = hr_ints_new();
  int n_rivals = hr_state_rivals_at(adviser->state, held, start, adviser->found);

  if (n_rivals == 1)
    g_array_append_val(partners, adviser->found[0]);
  for (int i = 0; n_rivals == 0 && i < hr_adviser_count_rooms(adviser, held); i++)
    hr_bar_occupants(adviser->problem, adviser->state, held,
                     (HrPlace){start, hr_adviser_room(adviser, held, i)}, partners);
  return partners;
}

static void hint_swap(HrAdviser *adviser, int held, int start, HrHint *hint)
{
  int home = adviser->timetable->places[held].start;

  if (home == HR_NONE || !hr_problem_may_start(adviser->problem, held, start))
    return;

  g_autoptr(GArray) partners = find_partners(adviser, held, start);
  gint64 best_cost = G_MAXINT64;
  for (guint i = 0; i < partners->len; i++) {
    int partner = g_array_index(partners, int, i);
    HrHint swap;

    hr_state_move(adviser->state, partner, HR_NOWHERE);
    if (time_is_free(adviser, partner, home) && hr_adviser_seat(adviser, held, start) &&
        hr_adviser_seat(adviser, partner, home)) {
      gint64 cost = write_hint(adviser, &swap, held, partner);

      if (cost < best_cost)
        *hint = swap;
      best_cost = MIN(best_cost, cost);
    }
    hr_state_move(adviser->state, held, HR_NOWHERE);
    hr_adviser_restore(adviser, partner);
  }
}

HrHint *hr_adviser_hints(HrAdviser *adviser, int class_index)
{
  HrHint *hints = g_new0(HrHint, adviser->term->n_periods + 1);

  for (int start = 0; start < adviser->term->n_periods; start++) {
    hints[start].kind = HR_HINT_REFUSED;
    if (start == adviser->timetable->places[class_index].start)
      hints[start].kind = HR_HINT_HERE;
    else if (hr_adviser_seat(adviser, class_index, start))
      write_hint(adviser, &hints[start], class_index, HR_NONE);
    else
      hint_swap(adviser, class_index, start, &hints[start]);
  }
  hr_adviser_restore(adviser, class_index);
  return hints;
}

/* The one class in the room takes another at its own time. */
static void hint_room_swap(HrAdviser *adviser, int held, HrPlace place, HrHint *hint)
{
  g_autoptr(GArray) occupants = hr_ints_new();

  hr_bar_occupants(adviser->problem, adviser->state, held, place, occupants);
  if (occupants->len != 1)
    return;

  int partner = g_array_index(occupants, int, 0);
  hr_state_move(adviser->state, partner, HR_NOWHERE);
  if (try_room(adviser, held, place) &&
      hr_adviser_seat(adviser, partner, adviser->timetable->places[partner].start))
    write_hint(adviser, hint, held, partner);
  hr_adviser_restore(adviser, partner);
}

HrHint *hr_adviser_room_hints(HrAdviser *adviser, int class_index, int start)
{
  HrHint *hints = g_new0(HrHint, adviser->term->n_rooms + 1);
  HrPlace home = adviser->timetable->places[class_index];
  /* A class that clashes where it is may still be given another room there. */
  gboolean open = start == home.start || time_is_free(adviser, class_index, start);

  for (int room = 0; room < adviser->term->n_rooms; room++) {
    HrPlace place = {start, room};

    hints[room].kind = start == home.start && room == home.room ? HR_HINT_HERE : HR_HINT_REFUSED;
    if (hints[room].kind == HR_HINT_HERE || !open || start == HR_NONE ||
        !hr_bits_have(adviser->problem->classes[class_index].room_bits, room))
      continue;
    if (try_room(adviser, class_index, place))
      write_hint(adviser, &hints[room], class_index, HR_NONE);
    else
      hint_room_swap(adviser, class_index, place, &hints[room]);
  }
  hr_adviser_restore(adviser, class_index);
  return hints;
}

HrTimetable *hr_placements_apply(const HrTimetable *timetable, const HrPlacement *placements,
                                 int n_placements)
{
  HrTimetable *changed = hr_timetable_new(timetable->term, timetable->places);

  for (int i = 0; i < n_placements; i++)
    changed->places[placements[i].class_index] = placements[i].to;
  return changed;
}

char *hr_placement_describe(const HrTerm *term, const HrPlacement *placement)
{
  g_autofree char *name = hr_term_describe_class(term, placement->class_index);

  if (placement->to.start == HR_NONE)
    return g_strdup_printf(_("Take %s out of the timetable."), name);

  g_autofree char *when = hr_term_describe_period(term, placement->to.start);
  if (placement->to.room == HR_NONE)
    return g_strdup_printf(_("Move %s to %s."), name, when);
  return g_strdup_printf(_("Move %s to %s, room %s."), name, when,
                         term->rooms[placement->to.room].name);
}
