#include "fixture.h"

#include "model/record.h"

#define AWKWARD                                                        \
  DEPARTMENT                                                           \
  "courses: ART,Art & craft,First,Theory | OPT,,,Theory,2,yes\n"       \
  "parts: ART,Talk,Theory,2+1 | ART,Studio,Lab,2,groups in turn,odd\n" \
  "teaching: ART,B; A,Ada; Cy,Talk\n"                                  \
  "enrolments: Di,OPT | Ed,OPT\n"                                      \
  "classes: Assembly,,A; B,Bob,Theory,1,even,none | Extra,MATH,A1,Ada,Theory,2\n"

static HrTimetable *spread(const HrTerm *term)
{
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  for (int c = 1; c < term->n_classes; c++)
    timetable->places[c] = (HrPlace){(gint16)(c * 4 % term->n_periods), (gint16)(c % 4 - 1)};
  return timetable;
}

static HrTerm *upside_down(const HrTerm *term)
{
  g_autoptr(HrData) data = hr_data_new();

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    int n = hr_data_count(term->data, sheet);

    for (int i = 0; i < n; i++)
      hr_data_append(
          data, hr_row_ref(hr_data_row(term->data, sheet, sheet == HR_SHEET_WEEK ? i : n - 1 - i)));
  }
  return resolve(data);
}

static void a_key_is_made_of_names(void)
{
  g_autoptr(HrData) data = data_from(AWKWARD);

  HR_DATA_ADD(data, HR_SHEET_CLASSES, "math||a|1");

  g_autoptr(HrTerm) term = resolve(data);
  g_assert_cmpstr(term->classes[class_of(term, "MATH", "A", 1)].key, ==, "math||a|1");
  g_assert_cmpstr(term->classes[class_of(term, "ART", "A; B", 2)].key, ==, "art|talk|a;b|2");
  g_assert_cmpstr(term->classes[class_of(term, "OPT", "", 1)].key, ==, "opt|||1");
  g_assert_cmpstr(term->classes[hr_term_find_class(term, "Extra")].key, ==, "extra");
  g_assert_cmpstr(term->classes[term->n_classes - 1].key, ==, "math\\|\\|a\\|1");
}

static void records_follow_classes_into_another_order(void)
{
  g_autoptr(HrTerm) term = term_from(AWKWARD);
  g_autoptr(HrTerm) other = upside_down(term);
  g_autoptr(HrTimetable) timetable = spread(term);
  g_autoptr(GPtrArray) records = hr_timetable_write_records(timetable);
  g_autoptr(HrTimetable) read = hr_timetable_read_records(other, records);
  g_autoptr(HrTimetable) carried = hr_timetable_carry(timetable, other);
  g_autoptr(GPtrArray) again = hr_timetable_write_records(read);
  gsize size = sizeof(HrPlace) * term->n_classes;

  g_assert_cmpstr(term->classes[0].key, !=, other->classes[0].key);
  g_assert_cmpmem(read->places, size, carried->places, size);
  g_assert_true(hr_records_agree(records, again));

  read->places[0].start++;
  g_autoptr(GPtrArray) moved = hr_timetable_write_records(read);
  g_assert_false(hr_records_agree(records, moved));
}

static void records_fit_no_term_with_other_classes(void)
{
  g_autoptr(HrTerm) more = term_from(AWKWARD);
  g_autoptr(HrTerm) fewer = term_from(DEPARTMENT);
  g_autoptr(HrTimetable) of_more = spread(more);
  g_autoptr(HrTimetable) of_fewer = spread(fewer);
  g_autoptr(GPtrArray) many = hr_timetable_write_records(of_more);
  g_autoptr(GPtrArray) few = hr_timetable_write_records(of_fewer);

  g_assert_null(hr_timetable_read_records(fewer, many));
  g_assert_null(hr_timetable_read_records(more, few));
}

static void a_plain_term_gives_back_its_records(void)
{
  g_autoptr(HrTerm) term = term_from(AWKWARD);
  g_autoptr(HrTimetable) timetable = spread(term);
  g_autoptr(GPtrArray) records = hr_timetable_write_records(timetable);

  for (int lent = 0; lent < 2; lent++) {
    g_autoptr(HrTerm) plain =
        hr_term_from_records(records, lent ? term->data : NULL, term->objectives, 1);
    g_autoptr(HrTimetable) read = hr_timetable_read_records(plain, records);
    g_autoptr(GPtrArray) again = hr_timetable_write_records(read);
    g_autoptr(HrTimetable) carried = hr_timetable_carry(read, term);
    gsize size = sizeof(HrPlace) * term->n_classes;

    g_assert_true(plain->plain);
    g_assert_cmpstr(plain->objectives[0].name, ==, "Gaps");
    g_assert_true(hr_records_agree(records, again));
    g_assert_cmpmem(carried->places, size, timetable->places, size);
  }
}

/* Results are called stale by it, so sheets and columns that stay empty must not change it. */
static void a_fingerprint_lasts(void)
{
  g_autoptr(HrData) data = data_from(DEPARTMENT);
  g_autofree char *fingerprint = hr_data_fingerprint(data);

  g_assert_cmpstr(fingerprint, ==,
                  "53d72591ea9c7dd7e0309a0fa3ac2fd0a45293731eb46cf29a0ee08603f103d7");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  ADD_TEST(a_key_is_made_of_names);
  ADD_TEST(records_follow_classes_into_another_order);
  ADD_TEST(records_fit_no_term_with_other_classes);
  ADD_TEST(a_plain_term_gives_back_its_records);
  ADD_TEST(a_fingerprint_lasts);
  return g_test_run();
}
