/* Advice on a timetable in hand: hints, chains, planning near it, and its figures. */
#include "timetables.h"

#include "adjust/figures.h"
#include "adjust/hints.h"
#include "adjust/pins.h"
#include "adjust/replan.h"
#include "base/text.h"
#include "rules/score.h"

static void assert_as_promised(const HrTimetable *timetable, const HrPlacement *placements,
                               int n_placements, const gint64 *change)
{
  g_autoptr(HrTimetable) changed = hr_placements_apply(timetable, placements, n_placements);
  HrTotals before = hr_score_totals(timetable);
  HrTotals after = hr_score_totals(changed);

  g_assert_true(hr_totals_valid(&after));
  for (int k = 0; k < HR_MAX_OBJECTIVES; k++)
    g_assert_cmpint(after.values[k] - before.values[k], ==, change[k]);
}

static void assert_no_room_will_do(const HrTimetable *timetable, int c, int start)
{
  HrIndices rooms = timetable->term->classes[c].rooms;

  for (int i = 0; i < rooms.n; i++) {
    g_autoptr(HrTimetable) changed =
        hr_placements_apply(timetable, &(HrPlacement){c, {start, 1, {rooms.at[i]}}}, 1);
    g_assert_cmpint(hr_score_totals(changed).hard, >, 0);
  }
}

static void assert_hints_agree(const char *template, int stride)
{
  g_autoptr(HrTimetable) timetable = solved_template(template);
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  const HrTerm *term = timetable->term;
  int counts[HR_HINT_REFUSED + 1] = {0};

  for (int c = 0; c < term->n_classes; c++) {
    if (c % stride != 0 && term->classes[c].most_rooms == 1)
      continue;

    g_autofree HrHint *hints = hr_adviser_hints(adviser, c);

    for (int start = 0; start < term->n_starts; start++) {
      const HrHint *hint = &hints[start];
      g_autofree char *why = hr_adviser_why_not(adviser, c, start);

      counts[hint->kind]++;
      g_assert_cmpint(why != NULL, ==, hint->kind >= HR_HINT_SWAP);
      if (hint->n_placements > 0) {
        g_assert_cmpint(hint->placements[0].to.start, ==, start);
        assert_as_promised(timetable, hint->placements, hint->n_placements, hint->change);
      }
      if (hint->kind >= HR_HINT_SWAP && start % 3 == 0)
        assert_no_room_will_do(timetable, c, start);
    }
  }
  for (gsize kind = 0; kind < G_N_ELEMENTS(counts); kind++)
    g_assert_cmpint(counts[kind], >, 0);
}

static void hints_agree_with_the_plain_scorer(void)
{
  assert_hints_agree("sessions", 79);
}

static void hints_for_slots_weeks_and_suites_agree_too(void)
{
  assert_hints_agree("college", 53);
  assert_hints_agree("faculty", 89);
}

static void a_slot_class_is_pinned_as_a_whole(void)
{
  g_autoptr(HrTimetable) timetable = solved_template("college");
  g_autoptr(HrData) data = hr_pins_change(timetable, (HrIndices){1, (int[]){0}}, HR_PIN_TIME, TRUE);
  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) carried = hr_timetable_carry(timetable, term);
  g_autoptr(HrData) freed = hr_pins_change(carried, (HrIndices){1, (int[]){0}}, HR_PIN_TIME, FALSE);

  g_assert_cmpint(term->classes[0].pin.start, ==, timetable->places[0].start);
  g_assert_cmpint(hr_class_pins(&term->classes[0]), ==, HR_PIN_TIME);
  g_assert_cmpint(hr_data_count(freed, HR_SHEET_PINS), ==, 0);
}

static void planning_near_keeps_most_slots(void)
{
  g_autoptr(HrTimetable) published = solved_template("college");
  const HrTerm *old = published->term;
  g_autoptr(HrData) data = hr_data_copy(old->data);
  const HrMeeting *last = &hr_term_slot_at(old, published->places[0].start)->meetings[1];
  g_autofree char *from = hr_clock_format(last->start + 10);
  g_autofree char *to = hr_clock_format(last->start + 11);

  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, old->people[old->classes[0].teachers.at[0]].name,
              old->days[last->day].name, from, to, "unavailable");

  g_autoptr(HrTimetable) start = NULL;
  g_autoptr(HrTerm) term = hr_replan_term(data, published, &start, NULL);
  HrSolveOptions options = {.steps = 300000, .seed = 1, .threads = 2, .start = start};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);
  const HrPoint *nearest = front->points->pdata[hr_front_best(front, hr_replan_objective(term))];
  g_autoptr(GPtrArray) changes = hr_changes_new(published, nearest->timetable);

  g_assert_true(hr_totals_valid(&nearest->totals));
  g_assert_cmpint(changes->len, >=, 1);
  g_assert_cmpint(changes->len, <=, 3);
}

static void chains_make_room_and_break_nothing(void)
{
  g_autoptr(HrTimetable) timetable = solved_template("sessions");
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  int n_long = 0;

  for (int c = 0; c < timetable->term->n_classes; c += 131) {
    g_autofree HrHint *hints = hr_adviser_hints(adviser, c);

    for (int start = 0; start < timetable->term->n_periods; start += 3) {
      g_autoptr(GArray) chains =
          hr_adviser_chains(adviser, c, start, hints[start].kind == HR_HINT_REFUSED ? 2 : 0);

      for (guint i = 0; i < chains->len; i++) {
        const HrChain *chain = &g_array_index(chains, HrChain, i);

        g_assert_cmpint(chain->placements[0].class_index, ==, c);
        g_assert_cmpint(chain->placements[0].to.start, ==, start);
        assert_as_promised(timetable, chain->placements, chain->n_placements, chain->change);
        n_long += chain->n_placements > 2;
      }
    }
  }
  g_assert_cmpint(n_long, >, 0);
}

static void a_refusal_says_why(void)
{
  static const struct {
    const char *day;
    int hour;
    const char *room;
    const char *why;
  } cases[] = {
      {"Mon", 11, "", "It would take a blocked period: Lunch."},
      {"Tue", 13, "", "Ada is unavailable."},
      {"Wed", 10, "", "Ada is busy with MATH for B."},
      {"Mon", 12, "", "A1 is busy with LAB for A1."},
      {"Tue", 12, "L1", "L1 is not among the rooms for this class."},
      {"Tue", 12, "R2", "R2 is unavailable."},
      {"Tue", 12, "", "A1 has too many classes on Tue: 3, with a limit of 2."},
  };
  g_autoptr(HrTerm) term = term_from(DEPARTMENT "preferences: Ada,Tue,13:00,,unavailable\n"
                                                "availability: R2,,,Tue,12:00,,unavailable\n"
                                                "rules: max classes per day,A,Theory,2,must");
  g_autoptr(HrTimetable) timetable = by_hand(term);
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    HrBooking booking =
        hr_booking_of_place(place_of(term, cases[i].day, cases[i].hour, cases[i].room));
    g_autofree char *why = booking.n_rooms > 0 ? hr_adviser_why_not_in(adviser, 0, &booking)
                                               : hr_adviser_why_not(adviser, 0, booking.start);
    assert_says(why, cases[i].why);
  }

  /* Nothing is in the cell, so making room means taking another class off that day. */
  g_autoptr(GArray) chains = hr_adviser_chains(adviser, 0, place_of(term, "Tue", 12, "").start, 1);
  g_assert_cmpint(chains->len, ==, 1);
  g_assert_cmpint(g_array_index(chains, HrChain, 0).n_placements, ==, 2);
}

static void a_room_can_be_picked_or_swapped(void)
{
  g_autoptr(HrTerm) term = term_from(DEPARTMENT "rooms: R3,Theory");
  g_autoptr(HrTimetable) timetable = by_hand(term);
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  g_autoptr(GArray) offers = hr_adviser_room_hints(adviser, 0);
  const HrRoomHint *rooms = (const HrRoomHint *)offers->data;
  g_autofree char *text = hr_placement_describe(term, &rooms[2].hint.placements[0]);

  g_assert_cmpint(offers->len, ==, 3); /* the lab is not offered */
  g_assert_cmpint(rooms[0].hint.kind, ==, HR_HINT_HERE);
  g_assert_cmpint(rooms[1].hint.kind, ==, HR_HINT_SWAP);
  g_assert_cmpstr(text, ==, "Move MATH for A to Mon 09:00, room R3.");
  assert_as_promised(timetable, rooms[1].hint.placements, 2, rooms[1].hint.change);
}

static void a_broken_timetable_can_be_mended_step_by_step(void)
{
  g_autoptr(HrTerm) term = term_from(DEPARTMENT "rules: min periods per day,Ada,,2,must");
  g_autoptr(HrTimetable) timetable = by_hand(term);
  HrPlace home = timetable->places[0];

  timetable->places[0] = timetable->places[3] = (HrPlace){HR_NONE, HR_NONE};
  timetable->places[12] = timetable->places[11];

  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  g_autofree HrHint *hints = hr_adviser_hints(adviser, 0);
  g_assert_cmpint(hints[home.start].kind, ==, HR_HINT_MOVE);
}

static void planning_near_moves_few_classes(void)
{
  g_autoptr(HrTimetable) published = solved_template("compact");
  const HrTerm *old = published->term;
  g_autoptr(HrData) data = hr_data_copy(old->data);
  HrIndices classes = old->people[0].classes;
  int day = old->periods[published->places[classes.at[0]].start].day;
  int n_hit = 0;

  for (int i = 0; i < classes.n; i++)
    n_hit += old->periods[published->places[classes.at[i]].start].day == day;
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, old->people[0].name, old->days[day].name, "", "",
              "unavailable");

  g_autoptr(HrTimetable) start = NULL;
  g_autoptr(HrTerm) term = hr_replan_term(data, published, &start, NULL);
  HrSolveOptions options = {.steps = 600000, .seed = 1, .threads = 2, .start = start};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);
  int moved = hr_replan_objective(term);
  const HrPoint *nearest = front->points->pdata[hr_front_best(front, moved)];
  g_autoptr(GPtrArray) changes = hr_changes_new(published, nearest->timetable);
  g_assert_true(hr_totals_valid(&nearest->totals));
  g_assert_cmpint(changes->len, >=, n_hit);
  g_assert_cmpint(changes->len, <=, 3 * n_hit);
  g_assert_cmpint(nearest->totals.values[moved], ==, changes->len * HR_VALUE_ONE);

  g_autoptr(HrData) stripped = hr_replan_strip(term->data);
  g_autofree char *fingerprint = hr_data_fingerprint(stripped);
  g_autofree char *expected = hr_data_fingerprint(data);
  g_assert_cmpstr(fingerprint, ==, expected);
  g_assert_cmpint(hr_replan_objective(old), ==, HR_NONE);
}

static void changes_are_listed_for_those_they_concern(void)
{
  g_autoptr(HrTerm) old = term_from(DEPARTMENT);
  g_autoptr(HrTimetable) before = by_hand(old);
  g_autoptr(HrData) data = hr_data_copy(old->data);
  g_autoptr(HrData) incoming = data_from("teaching: LAB,B,Cy");

  hr_data_merge(data, incoming, NULL);
  hr_data_rename(data, HR_NAMES_ROOM, "R1", "Hall");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) after = hr_timetable_carry(before, term);
  after->places[0] = before->places[1];
  after->places[1] = place_of(term, "Tue", 12, "Hall");

  g_autoptr(GPtrArray) changes = hr_changes_new(before, after);
  g_autoptr(GPtrArray) lists = hr_changes_by_person(changes);
  g_autoptr(GString) names = g_string_new(NULL);
  g_assert_cmpint(changes->len, ==, 2);
  g_assert_cmpstr(((HrChange *)changes->pdata[0])->text, ==,
                  "MATH for A moves from Mon 09:00, R1 to Tue 12:00, Hall.");
  g_assert_cmpstr(((HrChange *)changes->pdata[1])->text, ==, "LAB for B is now taught by Cy.");
  for (guint i = 0; i < lists->len; i++)
    g_string_append_printf(names, "%s ", ((HrChangesFor *)lists->pdata[i])->name);
  g_assert_cmpstr(names->str, ==, "Ada Bob Cy A B ");
}

static void figures_describe_people_and_rooms(void)
{
  g_autoptr(HrTerm) term = term_from(DEPARTMENT "preferences: Ada,Mon,,,avoid");
  g_autoptr(HrTimetable) timetable = by_hand(term);
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);
  g_autoptr(GArray) worst = hr_figures_worst_off(figures, term, FALSE);
  g_auto(GStrv) sentences = hr_figures_summary(timetable);
  g_autofree char *summary = g_strjoinv(" ", sentences);
  int a2 = hr_term_find_group(term, "A2");

  g_assert_cmpfloat(figures->people[a2].class_hours, ==, 7);
  g_assert_cmpfloat(figures->people[a2].present_hours, ==, 9);
  g_assert_cmpfloat(figures->people[a2].waiting, ==, 1);
  g_assert_cmpint(g_array_index(worst, int, 0), ==, a2);
  g_assert_cmpint(figures->people[0].unmet, ==, 2);
  g_assert_cmpfloat(figures->rooms[0].fill, ==, 0.9);
  assert_says(summary, "Students are present 8.3 hours a week on average, 7 in class, on 3 days.");
  assert_says(summary, "1 teacher has classes at unwanted times: Ada.");
  assert_says(summary, "Rooms are in use 44% of the time.");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(hints_agree_with_the_plain_scorer);
  ADD_TEST(hints_for_slots_weeks_and_suites_agree_too);
  ADD_TEST(a_slot_class_is_pinned_as_a_whole);
  ADD_TEST(planning_near_keeps_most_slots);
  ADD_TEST(chains_make_room_and_break_nothing);
  ADD_TEST(a_refusal_says_why);
  ADD_TEST(a_room_can_be_picked_or_swapped);
  ADD_TEST(a_broken_timetable_can_be_mended_step_by_step);
  ADD_TEST(planning_near_moves_few_classes);
  ADD_TEST(changes_are_listed_for_those_they_concern);
  ADD_TEST(figures_describe_people_and_rooms);

  return g_test_run();
}
