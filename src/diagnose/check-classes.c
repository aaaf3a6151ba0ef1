/* Classes that have no possible place, and classes whose only places collide. */
#include "diagnose/checker.h"

#include "diagnose/flow.h"

static const HrRow *row_to_mend(const HrClass *class)
{
  return class->pin_row != NULL ? class->pin_row : class->row;
}

/* In a state where nothing is placed. Whether a suite can be filled is left to the search. */
static gboolean has_open_rooms(const HrChecker *checker, const HrState *empty, int c, int start)
{
  const HrCompiledClass *compiled = &checker->problem->classes[c];
  const HrClass *class = &checker->term->classes[c];
  int missing = compiled->roomless || class->suites.n > 0 ? 0 : class->room_count;

  for (int i = 0; i < compiled->rooms.n && missing > 0; i++)
    missing -= hr_state_room_is_free(empty, c, start, compiled->rooms.at[i]);
  return missing == 0;
}

static char *describe_stuck(const HrChecker *checker, int c)
{
  const HrTerm *term = checker->term;
  const HrClass *class = &term->classes[c];
  const HrCompiledClass *compiled = &checker->problem->classes[c];
  g_autofree char *name = hr_term_describe_class(term, c);
  g_autofree char *why = compiled->starts.n == 0 ? hr_bar_every_start(term, c) : NULL;

  if (why != NULL && class->pin.start != HR_NONE) {
    g_autofree char *when = hr_term_describe_period(term, class->pin.start);
    /* Translators: a class, a time, and sentences that say why. */
    return g_strdup_printf(_("%s is pinned to %s, but cannot be held then. %s"), name, when, why);
  }
  if (why != NULL)
    /* Translators: a class, and sentences that say why. */
    return g_strdup_printf(_("%s has no possible time. %s"), name, why);
  if (compiled->rooms.n > 0 && class->room_count > 1)
    return g_strdup_printf(_("%s needs %d rooms at once, but never has so many that suit it."),
                           name, class->room_count);
  if (compiled->rooms.n > 0)
    return g_strdup_printf(_("Whenever %s could be held, all of its rooms are unavailable."), name);
  why = hr_bar_every_room(term, c);
  /* Translators: a class, and sentences that say why. */
  return g_strdup_printf(_("%s has no possible room. %s"), name, why);
}

void hr_checker_try_classes(HrChecker *checker)
{
  const HrTerm *term = checker->term;
  g_autofree gboolean *reported = g_new0(gboolean, term->n_series);
  g_autoptr(HrState) empty = hr_state_new(checker->problem);

  for (int c = 0; c < term->n_classes; c++) {
    const HrClass *class = &term->classes[c];
    HrIndices starts = checker->problem->classes[c].starts;
    int i = 0;

    while (i < starts.n && !has_open_rooms(checker, empty, c, starts.at[i]))
      i++;
    checker->stuck[c] = i == starts.n;
    /* The term's own notes tell of a class that lacks rooms or periods altogether. */
    if (!checker->stuck[c] || reported[class->series] || hr_checker_is_full(checker) ||
        (class->rooms.n < class->room_count && class->suites.n == 0 && !class->roomless) ||
        (class->slots.n == 0 && term->n_periods == 0))
      continue;

    g_autofree char *text = describe_stuck(checker, c);
    hr_checker_obstacle(checker, row_to_mend(class), -1, "%s", text);
    reported[class->series] = TRUE;
  }
}

/* The one place that a class can have; its room is HR_NONE if it has a choice. */
static HrPlace only_place(const HrChecker *checker, int c)
{
  const HrCompiledClass *compiled = &checker->problem->classes[c];

  if (compiled->starts.n != 1 || checker->stuck[c])
    return (HrPlace){HR_NONE, HR_NONE};
  return (HrPlace){compiled->starts.at[0],
                   compiled->rooms.n == 1 && !compiled->roomless &&
                           !hr_class_takes_several(&checker->term->classes[c])
                       ? compiled->rooms.at[0]
                       : HR_NONE};
}

static void report_collision(HrChecker *checker, int c, int other, HrPlace place, gboolean rivals)
{
  const HrTerm *term = checker->term;
  g_autofree char *name = hr_term_describe_class(term, c);
  g_autofree char *other_name = hr_term_describe_class(term, other);
  g_autofree char *when = hr_term_describe_period(term, place.start);
  int person = hr_bar_shared_person(term, c, other);
  const HrRow *row = row_to_mend(&term->classes[term->classes[c].pin_row != NULL ? c : other]);

  if (rivals && person == HR_NONE)
    hr_checker_obstacle(
        checker, row, -1,
        _("%s and %s can only be held at the same time (%s), which a rule forbids."), other_name,
        name, when);
  else
    hr_checker_obstacle(
        checker, row, -1, _("%s and %s can only be held at the same time (%s), but both need %s."),
        other_name, name, when, rivals ? term->people[person].name : term->rooms[place.room].name);
}

/* Places the classes that have only one time, except those that collide with one before them. */
static void place_fixed(HrChecker *checker, HrState *state, int *found)
{
  g_autoptr(GArray) occupants = hr_ints_new();

  for (int c = 0; c < checker->term->n_classes && !hr_checker_is_full(checker); c++) {
    HrPlace place = only_place(checker, c);

    if (place.start == HR_NONE)
      continue;
    g_array_set_size(occupants, 0);
    hr_bar_occupants(checker->problem, state, c, place, occupants);

    gboolean rivals = hr_state_rivals_at(state, c, place.start, found) > 0;
    checker->stuck[c] = rivals || occupants->len > 0;
    if (checker->stuck[c])
      report_collision(checker, c, rivals ? found[0] : g_array_index(occupants, int, 0), place,
                       rivals);
    else
      hr_state_move(state, c, place);
  }
}

static void check_shut_out(HrChecker *checker, const HrState *state, int c, int *found)
{
  HrIndices starts = checker->problem->classes[c].starts;
  g_autoptr(GArray) blockers = hr_ints_new();

  for (int i = 0; i < starts.n; i++) {
    int n = hr_state_rivals_at(state, c, starts.at[i], found);

    if (n == 0)
      return;
    g_array_append_vals(blockers, found, n);
  }

  g_autofree char *name = hr_term_describe_class(checker->term, c);
  g_autofree char *names = hr_bar_name_classes(checker->term, hr_indices_of(blockers));
  hr_checker_obstacle(checker, row_to_mend(&checker->term->classes[found[0]]), -1,
                      _("Every possible time of %s is taken by classes that cannot move: %s."),
                      name, names);
  checker->stuck[c] = TRUE;
}

/* Classes that are fixed in one period need a room each. */
static gboolean check_rooms_at(HrChecker *checker, const HrState *state, int period, int week)
{
  const HrProblem *problem = checker->problem;
  g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(HrNeed));
  g_autoptr(GArray) classes = hr_ints_new();
  g_autoptr(GArray) blamed = hr_ints_new();
  g_autofree int *capacities = g_new(int, problem->n_rooms + 1);

  for (int w = 0; w < problem->class_words; w++) {
    for (guint64 bits = hr_state_classes_at(state, period)[w]; bits != 0;) {
      int c = w * 64 + hr_bits_pop(&bits);
      HrNeed need = {problem->classes[c].room_bits, 1, 1};

      if (!problem->classes[c].roomless && (problem->classes[c].weeks & HR_BIT(week))) {
        g_array_append_val(needs, need);
        g_array_append_val(classes, c);
      }
    }
  }
  for (int r = 0; r < problem->n_rooms; r++)
    capacities[r] = !hr_bits_have(problem->closed_rooms + period * problem->room_words, r);

  int shortfall = hr_flow_shortfall((HrNeed *)needs->data, (int)needs->len, capacities,
                                    problem->n_rooms, &checker->work);
  if (shortfall == 0)
    return FALSE;
  for (guint i = 0; i < needs->len; i++) {
    if (g_array_index(needs, HrNeed, i).blamed) {
      g_array_append_val(blamed, g_array_index(classes, int, i));
      checker->stuck[g_array_index(classes, int, i)] = TRUE;
    }
  }

  g_autofree char *when = hr_term_describe_period(checker->term, period);
  g_autofree char *names = hr_bar_name_classes(checker->term, hr_indices_of(blamed));
  hr_checker_obstacle(
      checker, row_to_mend(&checker->term->classes[g_array_index(blamed, int, 0)]), -1,
      hr_plural("%d class can only be held on %s, but there are rooms for %d: %s.",
                "%d classes can only be held on %s, but there are rooms for %d: %s.", blamed->len),
      (int)blamed->len, when, (int)blamed->len - shortfall, names);
  return TRUE;
}

/* What the fixed classes break, no further class can mend, unless the rule says so or the rooms are
 * still open to choice. */
static void check_musts(HrChecker *checker, HrState *state)
{
  const HrTerm *term = checker->term;
  g_autofree HrPlace *housed = g_memdup2(hr_state_places(state), sizeof(HrPlace) * term->n_places);

  for (int c = 0; c < term->n_classes; c++)
    if (housed[c].room == HR_NONE)
      housed[c].start = HR_NONE;
  for (int r = 0; r < term->n_rules && !hr_checker_is_full(checker); r++) {
    const HrRule *rule = &term->rules[r];

    if (rule->strength != HR_STRENGTH_MUST || (rule->type->flags & HR_RULE_FILLABLE) ||
        hr_state_rule_amount(state, r) == 0)
      continue;

    g_autoptr(GPtrArray) cases = hr_bar_cases(
        term, rule, rule->type->flags & HR_RULE_READS_ROOM ? housed : hr_state_places(state),
        HR_NONE);
    if (cases->len > 0)
      /* Translators: the title of a rule, and a sentence on how it is broken. */
      hr_checker_obstacle(checker, rule->row, -1,
                          _("The classes that cannot move break the rule “%s”. %s"),
                          _(rule->type->title), (const char *)cases->pdata[0]);
  }
}

void hr_checker_try_fixed(HrChecker *checker)
{
  const HrTerm *term = checker->term;
  g_autoptr(HrState) state = hr_state_new(checker->problem);
  g_autofree int *found = g_new0(int, term->n_classes);
  gboolean short_of_rooms = FALSE;

  place_fixed(checker, state, found);
  for (int c = 0; c < term->n_classes && !hr_checker_is_full(checker); c++)
    if (!checker->stuck[c] && hr_state_places(state)[c].start == HR_NONE)
      check_shut_out(checker, state, c, found);
  for (int p = 0; p < term->n_periods && !term->by_clock && !short_of_rooms; p++)
    for (HrWeeks weeks = checker->weeks; weeks != 0 && !short_of_rooms;)
      short_of_rooms = check_rooms_at(checker, state, p, hr_bits_pop(&weeks));
  check_musts(checker, state);
}
