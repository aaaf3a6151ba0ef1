/* Students in parallel classes: dividing them, moving one by hand, and planning again. */
#include "../model/edits.h"
#include "../support/planted-terms.h"

#include "adjust/replan.h"
#include "adjust/students.h"

#include "methods/solve.h"
#include "model/division.h"
#include "rules/score.h"

#define TERM                                                              \
  "week: Mon,09:00,10:00 | Mon,10:00,11:00 | Mon,11:00,12:00\n"           \
  "rooms: R1 | R2\n"                                                      \
  "courses: CHEM | ART\n"                                                 \
  "parts: CHEM,Lab,,1,in parallel,,,,2,,,,3 | ART,Talk,,1,all together\n" \
  "enrolments: Al,CHEM; ART | Bo,CHEM | Cy,CHEM | Di,CHEM\n"              \
  "allotments: Bo,CHEM,Lab,2\n"                                           \
  "pins: ,,,,CHEM Lab 3,Mon,11:00\n"                                      \
  "objectives: Clashes,least\n"                                           \
  "rules: student clashes,groups,,,count,1,Clashes | different rooms,CHEM Lab 1; ART,,,must\n"

static int lab(const HrTerm *term, int number)
{
  return hr_term_find_parallel(term, hr_term_find_course(term, "CHEM"), "Lab", number);
}

static int lab_class(const HrTerm *term, int number)
{
  return term->series[lab(term, number)].classes.at[0];
}

static int lab_of(const HrTimetable *timetable, const char *student)
{
  const HrTerm *term = timetable->term;
  const HrEnrolment *enrolment = hr_term_find_enrolment(term, hr_term_find_group(term, student),
                                                        hr_term_find_course(term, "CHEM"));

  return term->series[hr_division_get(timetable->places, enrolment, 0)].number;
}

/* Al's lab 1 is at the time of ART, and lab 2 is full. */
static HrTimetable *by_hand(const HrTerm *term)
{
  static const char *const students[] = {"Al", "Bo", "Cy", "Di"};
  static const int labs[] = {1, 2, 2, 3};
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  for (int c = 0; c < term->n_classes; c++)
    timetable->places[c] = place_of(term, "Mon", 9, "R2");
  for (int number = 1; number <= 3; number++)
    timetable->places[lab_class(term, number)] = place_of(term, "Mon", 8 + number, "R1");
  for (int i = 0; i < 4; i++)
    g_assert_true(hr_division_seat(term, timetable->places, hr_term_find_group(term, students[i]),
                                   lab(term, labs[i])));
  return timetable;
}

static HrTimetable *solved(const HrTerm *term, HrSolveOptions options)
{
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);

  g_assert_true(hr_front_has_valid(front));
  return hr_timetable_ref(((const HrPoint *)front->points->pdata[0])->timetable);
}

static void a_student_moves_into_a_free_place_or_swaps(void)
{
  g_autoptr(HrTerm) term = term_from(TERM);
  g_autoptr(HrTimetable) timetable = by_hand(term);
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  g_autoptr(GArray) clashes = hr_list_student_clashes(timetable);
  int al = hr_term_find_group(term, "Al");
  g_autoptr(GPtrArray) transfers = hr_adviser_transfers(adviser, al, lab_class(term, 1));

  g_assert_cmpint(clashes->len, ==, 1);
  g_assert_cmpint(g_array_index(clashes, HrStudentClash, 0).student, ==, al);
  g_assert_cmpint(transfers->len, ==, 2);
  for (guint i = 0; i < transfers->len; i++) {
    const HrTransfer *transfer = transfers->pdata[i];
    HrTotals totals = hr_score_totals(transfer->result);
    int number = term->series[transfer->series].number;

    g_assert_true(hr_totals_valid(&totals));
    g_assert_cmpint(totals.values[0], ==, 0);
    g_assert_cmpint(lab_of(transfer->result, "Al"), ==, number);
    g_assert_cmpint(lab_of(transfer->result, "Bo"), ==, 2);
    g_assert_cmpint(lab_of(transfer->result, "Cy"), ==, number == 2 ? 1 : 2);
    assert_says(transfer->text, "Clashes");
  }
}

static void a_fixed_student_stays(void)
{
  g_autoptr(HrTerm) term = term_from(TERM);
  g_autoptr(HrTimetable) timetable = by_hand(term);
  g_autoptr(HrAdviser) adviser = hr_adviser_new(timetable);
  int bo = hr_term_find_group(term, "Bo");
  g_autoptr(GPtrArray) transfers = hr_adviser_transfers(adviser, bo, lab_class(term, 2));
  g_autoptr(HrData) data = hr_student_fix(term, bo, lab_class(term, 2), FALSE);
  g_autoptr(HrTerm) freed = resolve(data);

  g_assert_cmpint(transfers->len, ==, 2);
  g_assert_null(((const HrTransfer *)transfers->pdata[0])->result);
  g_assert_true(hr_student_is_fixed(term, bo, lab_class(term, 2)));
  g_assert_false(hr_student_is_fixed(freed, bo, lab_class(freed, 2)));
}

static void planning_again_keeps_students_where_it_can(void)
{
  g_autoptr(HrData) data = hr_test_divided_data(120, 1);
  g_autoptr(HrTerm) term = resolve(data);
  HrSolveOptions options = {.steps = 400000, .threads = 1, .seed = 1};
  g_autoptr(HrTimetable) before = solved(term, options);
  g_autoptr(HrTimetable) start = NULL;

  HR_DATA_ADD(data, HR_SHEET_ENROLMENTS, "Late", "C1");

  g_autoptr(HrTerm) near = hr_replan_term(data, before, &start, NULL);
  options.start = start;
  g_autoptr(HrFront) front = hr_solve(near, &options, NULL, NULL);
  const HrPoint *nearest = front->points->pdata[0];
  int moved = hr_replan_objective(near);

  for (guint i = 0; i < front->points->len; i++)
    if (((const HrPoint *)front->points->pdata[i])->totals.values[moved] == 0)
      nearest = front->points->pdata[i];
  g_assert_true(hr_totals_valid(&nearest->totals));

  int changed = 0;
  for (int i = 0; i < near->n_places; i++)
    changed += nearest->timetable->places[i].start != start->places[i].start;
  g_assert_cmpint(changed, ==, 1);
}

static void a_planted_term_with_full_labs_gets_no_clash(void)
{
  g_autoptr(HrData) data = hr_test_divided_data(600, 1);
  g_autoptr(HrTerm) term = resolve(data);

  hr_timetable_unref(solved(
      term, (HrSolveOptions){.steps = 20000000, .threads = 1, .seed = 1, .first_valid = TRUE}));
}

static void renaming_follows_parallel_classes(void)
{
  g_autoptr(HrData) data = data_from(TERM);

  change(data, HR_SHEET_PARTS, "CHEM, Lab", HR_PARTS_PART, "Bench");
  change(data, HR_SHEET_COURSES, "CHEM", HR_COURSES_COURSE, "BIO");
  change(data, HR_SHEET_ENROLMENTS, "Bo", HR_ENROLMENTS_STUDENT, "Bea");
  hr_term_unref(resolve(data));
  g_assert_cmpstr(cell(data, HR_SHEET_PINS, 0, HR_PINS_CLASS), ==, "BIO Bench 3");
  g_assert_cmpstr(cell(data, HR_SHEET_RULES, 1, HR_RULES_FOR), ==, "BIO Bench 1; ART");
  g_assert_cmpstr(cell(data, HR_SHEET_ALLOTMENTS, 0, HR_ALLOTMENTS_STUDENT), ==, "Bea");
  g_assert_cmpstr(cell(data, HR_SHEET_ALLOTMENTS, 0, HR_ALLOTMENTS_PART), ==, "Bench");
  assert_survives_deleting(data);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(a_student_moves_into_a_free_place_or_swaps);
  ADD_TEST(a_fixed_student_stays);
  ADD_TEST(renaming_follows_parallel_classes);
  ADD_TEST(planning_again_keeps_students_where_it_can);
  ADD_TEST(a_planted_term_with_full_labs_gets_no_clash);
  return g_test_run();
}
