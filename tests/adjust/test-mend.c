/* A timetable whose data has changed: what is wrong with it, mending it, and what is free. */
#include "timetables.h"

#include "adjust/free-times.h"
#include "adjust/hints.h"
#include "adjust/mend.h"
#include "adjust/replan.h"
#include "adjust/troubles.h"

static const HrSolveOptions budget = {.steps = 300000, .seed = 1, .threads = 1};

static HrTimetable *department_with(const char *more)
{
  g_autofree char *text = g_strconcat(DEPARTMENT, more, NULL);
  g_autoptr(HrTerm) term = term_from(text);

  return by_hand(term);
}

static void assert_troubles(const HrTimetable *timetable, const char *expected)
{
  g_autoptr(HrTroubles) troubles = hr_troubles_new(timetable);
  g_autofree char *text = hr_troubles_describe(troubles, TRUE);

  g_assert_cmpstr(text, ==, expected);
}

static guint count_moves(const HrTimetable *before, const HrTimetable *after)
{
  g_autoptr(GPtrArray) changes = hr_changes_new(before, after);

  return changes->len;
}

static void troubles_count_each_class_once(void)
{
  g_autoptr(HrTimetable) timetable =
      department_with("preferences: Ada,Mon,09:00,14:00,unavailable\n"
                      "availability: R1,,,Mon,09:00,10:00,unavailable\n");

  assert_troubles(timetable, "2 classes now clash");
  timetable->places[class_of(timetable->term, "LAB", "B", 1)] = (HrPlace){HR_NONE, HR_NONE};
  assert_troubles(timetable, "2 classes now clash · 1 class to place");
}

static void a_closed_room_changes_no_time(void)
{
  g_autoptr(HrTimetable) timetable =
      department_with("availability: R1,,,Wed,09:00,14:00,unavailable\n");
  g_autoptr(HrTimetable) mended = hr_mend(timetable, &budget, NULL);

  assert_troubles(mended, "No rule is broken");
  g_assert_cmpuint(count_moves(timetable, mended), ==, 1);
  for (int c = 0; c < timetable->term->n_classes; c++)
    g_assert_cmpint(mended->places[c].start, ==, timetable->places[c].start);
}

static void classes_that_must_share_a_room_change_it_together(void)
{
  g_autoptr(HrTimetable) timetable = department_with(
      "rooms: R3,Theory,20 | R4,Theory,50\n"
      "rules: one room per session,groups,Theory,,must\navailability: R1,,,Mon,09:00,14:00,unavailable\n");
  g_autoptr(HrTimetable) mended = hr_mend(timetable, &budget, NULL);
  const HrTerm *term = timetable->term;

  assert_troubles(mended, "No rule is broken");
  g_assert_cmpuint(count_moves(timetable, mended), ==, 2);
  for (int c = 0; c < term->n_classes; c++)
    g_assert_cmpint(mended->places[c].start, ==, timetable->places[c].start);
  g_assert_cmpint(mended->places[class_of(term, "MATH", "A", 1)].room, ==,
                  hr_term_find_room(term, "R4"));
}

static void what_cannot_be_mended_leaves_the_rest_mended(void)
{
  g_autoptr(HrTimetable) timetable = department_with(
      "preferences: Cy,Mon,09:00,14:00,unavailable | Cy,Tue,09:00,14:00,unavailable |"
      " Cy,Wed,09:00,11:00,unavailable\navailability: R1,,,Wed,09:00,10:00,unavailable\n");
  g_autoptr(HrTimetable) mended = hr_mend(timetable, &budget, NULL);

  assert_troubles(timetable, "2 classes now clash");
  assert_troubles(mended, "1 class now clashes");
  g_assert_cmpuint(count_moves(timetable, mended), ==, 1);
}

static void lose_a_teacher_for_a_day(const HrTimetable *timetable, int c)
{
  const HrTerm *old = timetable->term;
  g_autoptr(HrData) data = hr_data_copy(old->data);
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];

  hr_term_meetings(old, c, timetable->places[c].start, meetings);
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, old->people[old->classes[c].teachers.at[0]].name,
              old->days[meetings[0].day].name, "00:00", "23:59", "unavailable");

  g_autoptr(HrTerm) term = resolve(data);
  g_autoptr(HrTimetable) today = hr_timetable_carry(timetable, term);
  g_autoptr(HrTroubles) troubles = hr_troubles_new(today);
  g_autoptr(HrTimetable) mended = hr_mend(today, &budget, NULL);

  g_assert_cmpint(troubles->n_clashing, >, 0);
  assert_troubles(mended, "No rule is broken");
  g_assert_cmpuint(count_moves(today, mended), <=, (guint)troubles->n_clashing * HR_MAX_CHAIN);
  if (troubles->n_clashing > 1)
    return;

  g_autoptr(HrAdviser) adviser = hr_adviser_new(today);
  g_autofree HrHint *hints = hr_adviser_hints(adviser, c);
  for (int start = 0; start < term->n_starts; start++)
    if (hints[start].n_placements > 0)
      g_assert_cmpuint(count_moves(today, mended), <=, (guint)hints[start].n_placements);
}

static void a_lost_day_moves_few_classes(void)
{
  g_autoptr(HrTimetable) timetable = solved_template(hr_templates_get(0)->name);

  for (int c = 0; c < timetable->term->n_classes; c += 11)
    lose_a_teacher_for_a_day(timetable, c);
}

static void a_hint_in_a_room_is_as_promised(void)
{
  g_autoptr(HrTimetable) timetable = department_with("");
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  const HrTerm *term = timetable->term;
  int n_swaps = 0;

  for (int i = 0; i < term->n_classes * term->n_starts * term->n_rooms; i++) {
    HrPlacement move = {
        i % term->n_classes,
        {i / term->n_classes % term->n_starts, 1, {i / term->n_classes / term->n_starts}}};
    HrHint hint = hr_adviser_hint_in(adviser, move.class_index, &move.to);
    g_autoptr(HrTimetable) moved = hr_placements_apply(timetable, &move, 1);
    g_autoptr(HrTimetable) hinted =
        hr_placements_apply(timetable, hint.placements, hint.n_placements);

    g_assert_cmpint(hr_score_totals(moved).hard == 0, ==,
                    hint.kind == HR_HINT_HERE || hint.kind == HR_HINT_MOVE);
    g_assert_cmpint(hr_score_totals(hinted).hard, ==, 0);
    n_swaps += hint.kind == HR_HINT_SWAP;
  }
  g_assert_cmpint(n_swaps, >, 0);
}

static char *free_times(const HrTimetable *timetable, const HrFreeQuery *query)
{
  g_autoptr(GArray) times = hr_find_free_times(timetable, query);
  GString *text = g_string_new(NULL);

  for (guint t = 0; t < times->len; t++) {
    const HrFreeTime *time = &g_array_index(times, HrFreeTime, t);

    g_string_append_printf(text, "%s %d", timetable->term->days[time->when.day].name,
                           time->when.start / 60);
    for (guint r = 0; r < time->rooms->len; r++)
      g_string_append_printf(text, " %s",
                             timetable->term->rooms[g_array_index(time->rooms, int, r)].name);
    g_string_append_c(text, ';');
  }
  return g_string_free(text, FALSE);
}

static void free_times_suit_everyone(void)
{
  g_autoptr(HrTimetable) timetable =
      department_with("preferences: Ada,Wed,13:00,14:00,unavailable\n"
                      "availability: R2,,,Mon,12:00,13:00,unavailable\n");
  int people[] = {hr_term_find_teacher(timetable->term, "Ada"),
                  hr_term_find_teacher(timetable->term, "Bob")};
  g_autofree char *single = free_times(timetable, &(HrFreeQuery){{2, people}, 1, 0});
  g_autofree char *large = free_times(timetable, &(HrFreeQuery){{1, people}, 2, 40});

  g_assert_cmpstr(single, ==, "Mon 12 R1;Mon 13 R2 R1;Wed 12 R2 R1;");
  g_assert_cmpstr(large, ==, "Mon 12 R1;Tue 12 R1;");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(troubles_count_each_class_once);
  ADD_TEST(a_closed_room_changes_no_time);
  ADD_TEST(classes_that_must_share_a_room_change_it_together);
  ADD_TEST(what_cannot_be_mended_leaves_the_rest_mended);
  ADD_TEST(a_lost_day_moves_few_classes);
  ADD_TEST(a_hint_in_a_room_is_as_promised);
  ADD_TEST(free_times_suit_everyone);
  return g_test_run();
}
