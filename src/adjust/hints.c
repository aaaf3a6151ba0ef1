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
  adviser->student_violations = hr_state_student_violations(adviser->state);
  for (int r = 0; r < adviser->term->n_rules; r++)
    adviser->amounts[r] = hr_state_rule_amount(adviser->state, r);
}

void hr_adviser_restore(HrAdviser *adviser, int class_index)
{
  HrBooking home = hr_timetable_booking(adviser->timetable, class_index);

  hr_state_book(adviser->state, class_index, &home);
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
  if (from <= adviser->term->n_rules &&
      hr_state_student_violations(adviser->state) > adviser->student_violations)
    return adviser->term->n_rules;
  return HR_NONE;
}

gint64 hr_adviser_change(HrAdviser *adviser, gint64 *change)
{
  HrTotals totals = hr_state_totals(adviser->state);

  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    change[k] = totals.values[k] - adviser->totals.values[k];
  return hr_problem_total(adviser->problem, &totals) -
         hr_problem_total(adviser->problem, &adviser->totals);
}

static gboolean time_is_free(const HrAdviser *adviser, int class_index, int start)
{
  return hr_problem_may_start(adviser->problem, class_index, start) &&
         hr_state_rivals_at(adviser->state, class_index, start, NULL) == 0;
}

gboolean hr_adviser_seat(HrAdviser *adviser, int class_index, int start)
{
  hr_adviser_lift(adviser, class_index);
  if (!time_is_free(adviser, class_index, start))
    return FALSE;

  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, class_index, start, HR_ROOMS_FREE);
  HrBooking best = HR_NO_BOOKING;
  gint64 best_cost = G_MAXINT64;
  gint64 change[HR_MAX_OBJECTIVES];

  for (guint i = 0; i < choices->len; i++) {
    const HrBooking *booking = &g_array_index(choices, HrBooking, i);

    hr_state_book(adviser->state, class_index, booking);
    if (hr_adviser_worse_must(adviser, 0) != HR_NONE)
      continue;

    gint64 cost = hr_adviser_change(adviser, change);
    if (cost < best_cost ||
        (cost == best_cost && hr_adviser_rank_rooms(adviser, class_index, booking) <
                                  hr_adviser_rank_rooms(adviser, class_index, &best))) {
      best = *booking;
      best_cost = cost;
    }
  }
  hr_state_book(adviser->state, class_index, &best);
  return best.start != HR_NONE;
}

gint64 hr_adviser_write_hint(HrAdviser *adviser, HrHint *hint, int held, int partner)
{
  *hint = (HrHint){partner == HR_NONE ? HR_HINT_MOVE : HR_HINT_SWAP};
  hint->placements[hint->n_placements++] = (HrPlacement){held, hr_adviser_booking(adviser, held)};
  if (partner != HR_NONE)
    hint->placements[hint->n_placements++] =
        (HrPlacement){partner, hr_adviser_booking(adviser, partner)};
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
  if (n_rivals > 0)
    return partners;

  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, held, start, HR_ROOMS_OPEN);
  for (guint i = 0; i < choices->len; i++)
    hr_adviser_find_holders(adviser, held, &g_array_index(choices, HrBooking, i), partners);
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

    hr_adviser_lift(adviser, partner);
    if (time_is_free(adviser, partner, home) && hr_adviser_seat(adviser, held, start) &&
        hr_adviser_seat(adviser, partner, home)) {
      gint64 cost = hr_adviser_write_hint(adviser, &swap, held, partner);

      if (cost < best_cost)
        *hint = swap;
      best_cost = MIN(best_cost, cost);
    }
    hr_adviser_lift(adviser, held);
    hr_adviser_restore(adviser, partner);
  }
}

HrHint *hr_adviser_hints(HrAdviser *adviser, int class_index)
{
  HrHint *hints = g_new0(HrHint, adviser->term->n_starts + 1);

  for (int start = 0; start < adviser->term->n_starts; start++) {
    hints[start].kind = HR_HINT_REFUSED;
    if (start == adviser->timetable->places[class_index].start)
      hints[start].kind = HR_HINT_HERE;
    else if (hr_adviser_seat(adviser, class_index, start))
      hr_adviser_write_hint(adviser, &hints[start], class_index, HR_NONE);
    else
      hint_swap(adviser, class_index, start, &hints[start]);
  }
  hr_adviser_restore(adviser, class_index);
  return hints;
}

HrTimetable *hr_placements_apply(const HrTimetable *timetable, const HrPlacement *placements,
                                 int n_placements)
{
  HrTimetable *changed = hr_timetable_new(timetable->term, timetable->places);

  for (int i = 0; i < n_placements; i++)
    hr_booking_put(changed->term, changed->places, placements[i].class_index, &placements[i].to);
  return changed;
}

char *hr_placement_describe(const HrTerm *term, const HrPlacement *placement)
{
  g_autofree char *name = hr_term_describe_class(term, placement->class_index);

  if (placement->to.start == HR_NONE)
    return g_strdup_printf(_("Take %s out of the timetable."), name);

  g_autofree char *when = hr_term_describe_period(term, placement->to.start);
  g_autofree char *rooms = hr_booking_describe_rooms(term, placement->class_index, &placement->to);
  if (placement->to.n_rooms > 1)
    return g_strdup_printf(_("Move %s to %s, rooms %s."), name, when, rooms);
  if (placement->to.n_rooms == 1)
    return g_strdup_printf(_("Move %s to %s, room %s."), name, when, rooms);
  return g_strdup_printf(term->classes[placement->class_index].online ? _("Move %s to %s, online.")
                                                                      : _("Move %s to %s."),
                         name, when);
}
