#include "../../support/paths.h"
#include "base/error.h"
#include "formats/import/assistant.h"
#include "model/sheets/templates.h"

#include <locale.h>
#include <string.h>

#define LIST(...) ((const char *[]){__VA_ARGS__, NULL})

static HrPreview *preview_with(const HrData *base, const char *name, const char *text,
                               HrAssistantOptions options)
{
  g_autoptr(GPtrArray) tables = hr_tables_new();

  g_assert_true(hr_tables_parse(tables, name, text, strlen(text), NULL, NULL));
  return hr_preview_new(base, tables, &options);
}

static HrPreview *import(const HrData *base, const char *text, const char *const *answers)
{
  HrPreview *preview = preview_with(base, "t.csv", text, (HrAssistantOptions){.answers = answers});

  g_assert_no_error(preview->error);
  return preview;
}

/* The rows as "cell|cell/cell|cell", without empty cells at their ends. */
static void assert_rows(const HrPreview *preview, HrSheet sheet, const char *expected)
{
  g_autoptr(GString) text = g_string_new(NULL);

  for (int i = 0; i < hr_data_count(preview->data, sheet); i++) {
    for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++)
      g_string_append_printf(text, "%s%s",
                             column > 0 ? "|"
                             : i > 0    ? "/"
                                        : "",
                             hr_data_row(preview->data, sheet, i)->cells[column]);
    while (g_str_has_suffix(text->str, "|"))
      g_string_truncate(text, text->len - 1);
  }
  g_assert_cmpstr(text->str, ==, expected);
}

static void assert_note(const HrPreview *preview, const char *expected)
{
  g_autoptr(GString) all = g_string_new(NULL);

  for (guint i = 0; i < preview->notes->len; i++) {
    g_autofree char *message = hr_note_message(preview->notes->pdata[i]);

    g_string_append_printf(all, "%s\n", message);
  }
  if (strstr(all->str, expected) == NULL)
    g_assert_cmpstr(all->str, ==, expected);
}

static void assert_refused(const char *name, const char *text, const char *expected)
{
  g_autoptr(HrPreview) preview = preview_with(NULL, name, text, (HrAssistantOptions){0});

  g_assert_null(preview->term);
  g_assert_cmpstr(preview->error->message, ==, expected);
}

static int count_placed(const HrPreview *preview)
{
  const HrTimetable *timetable = preview->timetables->pdata[0];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int placed = 0;

  for (int c = 0; c < timetable->term->n_classes; c++)
    if (timetable->places[c].start != HR_NONE)
      placed += hr_term_meetings(timetable->term, c, timetable->places[c].start, meetings);
  return placed;
}

static const char allocation[] =
    "School of Earth Sciences\n\n"
    "No.,Semester,Subject,L-T-P,Batch,Instructor,Enrolled\n"
    "1,II,GE201: Rivers & Lakes,2-0-4,\"G1, G2\",Ms. Vale / Mr. Ash,30\n"
    "2,,Map Reading (GE202),1-1-0,G1,ms. vale,30\n"
    "3,,GE202 Map Reading,1-1-0,G2,TBD,26\n\n"
    "4,IV,GE401 - Glaciers,3-0-0,G3,\"Östberg, K.\",19\n"
    "5,,GE402 - Soil,1-0-0,G3,#N/A,19\n"
    ",,Total:,,,,124\n";

static void test_allocation(void)
{
  g_autoptr(HrPreview) preview = import(NULL, allocation, NULL);
  g_autoptr(HrPreview) each = import(NULL, allocation, LIST("teachers:ge201=each"));
  g_autoptr(HrPreview) joint = import(NULL, allocation, LIST("sections=joint"));

  assert_rows(preview, HR_SHEET_COURSES,
              "GE201|Rivers & Lakes|II/GE202|Map Reading|II/GE401|Glaciers|IV/GE402|Soil|IV");
  assert_rows(preview, HR_SHEET_SECTIONS, "G1|II|30/G2|II|26/G3|IV|19");
  assert_rows(preview, HR_SHEET_TEACHERS, "Ms. Vale/Mr. Ash/Östberg, K.");
  assert_rows(preview, HR_SHEET_PARTS,
              "GE201|Lecture|Lecture|1+1/GE201|Practical|Lab|2+2/GE202|Lecture|Lecture|1/"
              "GE202|Tutorial|Lecture|1/GE401|Lecture|Lecture|1+1+1/GE402|Lecture|Lecture|1");
  assert_rows(preview, HR_SHEET_TEACHING,
              "GE201|G1|Ms. Vale; Mr. Ash/GE201|G2|Ms. Vale; Mr. Ash/GE202|G1|Ms. Vale/GE202|G2/"
              "GE401|G3|Östberg, K./GE402|G3");
  assert_note(preview, "t.csv, row 10: This row looks like a total");
  g_assert_cmpint(preview->term->n_classes, ==, 16);
  g_assert_cmpstr(hr_data_row(each->data, HR_SHEET_TEACHING, 1)->cells[HR_TEACHING_TEACHERS], ==,
                  "Mr. Ash");
  g_assert_cmpint(joint->term->n_classes, ==, 12);
}

static void test_correction(void)
{
  g_autoptr(HrPreview) first = import(NULL, allocation, NULL);
  g_autoptr(HrPreview) again = import(first->data, allocation, NULL);
  g_autoptr(GPtrArray) none = hr_row_changes(first->data, again->data);
  g_autoptr(GString) text = g_string_new(allocation);

  g_assert_cmpint(none->len, ==, 0);
  g_string_replace(text, "1-1-0", "1-0-0", 0);
  g_string_replace(text, "TBD", "Mr. Ash", 0);

  g_autoptr(HrPreview) corrected = import(first->data, text->str, NULL);
  g_autoptr(GPtrArray) changes = hr_row_changes(first->data, corrected->data);
  g_assert_cmpint(changes->len, ==, 2);
  g_assert_cmpint(((HrRowChange *)changes->pdata[0])->kind, ==, HR_ROW_REMOVED);
  g_assert_cmpint(((HrRowChange *)changes->pdata[1])->kind, ==, HR_ROW_CHANGED);
}

static void test_departments(void)
{
  const char *other = "Sem,Code,L,Section\nII,BI201,1,B1\nII,BI202,2,B2\n";
  g_autoptr(HrPreview) first = import(NULL, allocation, NULL);
  g_autoptr(HrPreview) both = import(first->data, other, NULL);
  g_autoptr(HrPreview) again = import(both->data, other, NULL);

  g_assert_cmpint(both->term->n_classes, ==, 16 + 3);
  g_assert_cmpint(again->term->n_classes, ==, 16 + 3);
}

static void test_rooms(void)
{
  g_autoptr(HrPreview) preview =
      import(NULL,
             "Halls\nHall,Category,Places,Block\n,,persons,\n204,Seminar,18,East\n"
             "009,seminar,20 (22),East\nHall,Category,Places,Block\n"
             "3E1,Studio,,West\n\nPrinted in May\n",
             NULL);
  g_autoptr(HrPreview) seats = import(preview->data, "Room,Seats\n204,25\n", NULL);

  assert_rows(preview, HR_SHEET_ROOMS,
              "204|Seminar|18||East/009|Seminar|20||East/3E1|Studio|||West");
  assert_note(preview, "row 5: “20 (22)” in the column Seats is read as 20.");
  assert_rows(seats, HR_SHEET_ROOMS, "204|Seminar|25||East/009|Seminar|20||East/3E1|Studio|||West");
}

static void test_mapping(void)
{
  const char *plan = "Kod;Nazwa;Godz.;Kto 1;Kto 2\nF1;\"Optyka; wstep\";1,5;Lis;Sowa\n;;;;\n";
  const char *next = "Plan\nKto 2;Kto 1;Kod;Nazwa;Godz.\n;Wilk;F2;Fale;2\n";
  g_autoptr(HrPreview) unknown = preview_with(NULL, "t.csv", plan, (HrAssistantOptions){0});
  g_autoptr(HrPreview) mapped =
      import(NULL, plan,
             LIST("t/table=allocation", "column:kod=course", "column:B=Title", "column:#3=Credits",
                  "column:Kto 1=Teachers", "column:Kto 2=Teachers"));
  const char *json = ((HrRemembered *)mapped->remember->pdata[0])->text;
  g_autoptr(HrPreview) known =
      preview_with(NULL, "new.csv", next, (HrAssistantOptions){.remembered = LIST("{", json)});
  g_autoptr(HrPreview) stranger =
      preview_with(NULL, "t.csv", "Kod;X\nF3;y\n", (HrAssistantOptions){.remembered = LIST(json)});
  g_autoptr(HrPreview) forced =
      preview_with(NULL, "t.csv", "Kod;X\nF3;y\n", (HrAssistantOptions){.mapping = json});

  g_assert_null(unknown->term);
  assert_rows(mapped, HR_SHEET_COURSES, "F1|Optyka; wstep|||1.5");
  assert_rows(mapped, HR_SHEET_TEACHING, "F1||Lis; Sowa");
  assert_rows(known, HR_SHEET_TEACHING, "F2||Wilk");
  g_assert_null(stranger->term);
  assert_rows(forced, HR_SHEET_COURSES, "F3");
}

static HrData *staffed_term(void)
{
  HrData *data = hr_template_load("compact", FALSE);

  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Ida Vale");
  HR_DATA_ADD(data, HR_SHEET_TEACHERS, "Tom Ash");
  HR_DATA_ADD(data, HR_SHEET_PREFERENCES, "Ida Vale", "Friday", "", "", "avoid");
  return data;
}

static void test_days_and_times(void)
{
  g_autoptr(HrData) base = staffed_term();
  g_autoptr(HrPreview) preview =
      import(base,
             "Name\tDays\tFrom\tUntil\tStatus\nida vale\tmon, Thurs\t9 AM\t11.30\tPreferred\n"
             "\tFri-Tue\t0900\t14h00\tavoid\nTom Ash\tWEDNESDAY\t\t\tnot available\n"
             "Tom Ash\tTuesdays\t1-2:30 pm\t\tavoid\n",
             NULL);

  assert_rows(preview, HR_SHEET_PREFERENCES,
              "Ida Vale|Monday|09:00|11:30|preferred/Ida Vale|Thursday|09:00|11:30|preferred/"
              "Ida Vale|Friday|09:00|14:00|avoid/Ida Vale|Monday|09:00|14:00|avoid/"
              "Ida Vale|Tuesday|09:00|14:00|avoid/Tom Ash|Wednesday|||unavailable/"
              "Tom Ash|Tuesday|13:00|14:30|avoid");
}

static void test_misspelt_name(void)
{
  const char *text = "Teacher,Day,Level\nTom Ahs,Monday,avoid\n";
  g_autoptr(HrData) base = staffed_term();
  g_autoptr(HrPreview) open = preview_with(base, "t.csv", text, (HrAssistantOptions){0});
  g_autoptr(HrPreview) meant = import(base, text, LIST("name:Tom Ahs=tom ash"));
  g_autoptr(HrPreview) skipped = import(base, text, LIST("name=skip"));
  g_autoptr(HrPreview) added = import(base, text, LIST("name:Tom Ahs=new"));

  g_assert_error(open->error, HR_ERROR, HR_ERROR_AMBIGUOUS);
  g_assert_cmpstr(open->error->message, ==,
                  "t.csv, row 2: There is no teacher “Tom Ahs”. Did you mean “Tom Ash”?");
  assert_rows(meant, HR_SHEET_PREFERENCES, "Ida Vale|Friday|||avoid/Tom Ash|Monday|||avoid");
  assert_rows(skipped, HR_SHEET_PREFERENCES, "Ida Vale|Friday|||avoid");
  assert_rows(added, HR_SHEET_TEACHERS, "Ida Vale/Tom Ash/Tom Ahs");
}

static void test_schedule(void)
{
  const char *text = "GE201,1,TR 2:00 - 3:30 PM,H1\nGE201,2,MWF 10:00-11:00,H2\n"
                     "GE305,1,17.30 - 19.00 Friday,H1\nGE499,1,TBA,TBA\n";
  g_autoptr(HrPreview) kept = import(NULL, text, NULL);
  g_autoptr(HrPreview) kept_again = import(kept->data, text, NULL);
  g_autoptr(GPtrArray) kept_changes = hr_row_changes(kept->data, kept_again->data);
  g_autoptr(HrPreview) preview = import(NULL, text, LIST("patterns=free"));
  g_autoptr(HrPreview) again = import(preview->data, text, LIST("patterns=free"));
  g_autoptr(GPtrArray) changes = hr_row_changes(preview->data, again->data);
  const HrTimetable *timetable = preview->timetables->pdata[0];
  HrBooking booking = hr_timetable_booking(timetable, 1);
  g_autofree char *second = hr_booking_describe(preview->term, 1, &booking);

  g_assert_cmpint(((HrMapping *)preview->mappings->pdata[0])->basis, ==, HR_BASIS_CONTENTS);
  g_assert_cmpint(preview->term->n_classes, ==, 7);
  g_assert_cmpint(count_placed(preview), ==, 6);
  g_assert_cmpint(preview->term->n_periods, ==, 5 * 18);
  g_assert_cmpint(preview->term->classes[1].length, ==, 3);
  g_assert_cmpstr(second, ==, "Thursday 14:00, H1");
  assert_rows(preview, HR_SHEET_ROOMS, "H1/H2");
  g_assert_cmpint(kept->term->n_classes, ==, 4);
  g_assert_cmpint(count_placed(kept), ==, 6);
  g_assert_cmpint(kept_changes->len, ==, 0);
  g_assert_cmpint(changes->len, ==, 0);
}

static void test_uneven_periods(void)
{
  g_autoptr(HrPreview) preview =
      import(NULL, "Code,Days,Time\nAB101,Mon,9:00-9:50\nAB102,Mon,10:00-11:15\n", NULL);

  assert_rows(preview, HR_SHEET_WEEK, "");
  assert_rows(
      preview, HR_SHEET_SLOTS,
      "Mon 09:00-09:50|1 × 50 min|Monday|09:00|09:50/Mon 10:00-11:15|1 × 75 min|Monday|10:00|11:15");
}

static void test_enrolments(void)
{
  g_autoptr(HrPreview) preview = import(NULL, "Roll no,Subject\n01,A1\n02,A1\n01,B2\n", NULL);

  assert_rows(preview, HR_SHEET_ENROLMENTS, "01|A1; B2/02|A1");
}

static void test_faults(void)
{
  const char *text = "Room,Seats\nA,many\nB,3\nb,4\n";
  g_autoptr(HrPreview) skipping = import(NULL, text, LIST("problems=skip"));
  g_autoptr(HrPreview) alike = import(NULL, "Room,Kind\nA,Lab\nB,Ｌａｂ.\n", NULL);

  assert_note(alike, "row 3: “Ｌａｂ.” and “Lab” are taken for two different things.");
  assert_refused("t.csv", text, "t.csv, row 2: Seats: “many” is not a number.");
  assert_rows(skipping, HR_SHEET_ROOMS, "B||3");
  assert_note(skipping, "t.csv, row 2: Seats: “many” is not a number. The row is skipped.");
  assert_refused("teachers.csv", "Designation,Weight\nDean,2\n",
                 "teachers.csv: The column Teacher is missing.");
  assert_refused("rooms.csv", "Room,Seats,Seats\nA,1,2\n",
                 "rooms.csv: The column Seats appears twice.");
  assert_refused("rooms.csv", "Room,Seats\nA,#REF!\n",
                 "rooms.csv, row 2: The column Seats holds the spreadsheet error #REF!.");
  assert_refused("t.csv", "Teacher,Weight\nVale,1,5\n",
                 "t.csv, row 2: “5” is beyond the last column. A name or a number that holds the "
                 "separator needs quotation marks around it.");
  assert_refused("t.csv", "Teacher,Day\nVale,Monday\n",
                 "t.csv: What are these times to the teachers?");
}

static HrPreview *import_reference(const HrData *base, const char *name, const char *const *answers)
{
  g_autofree char *path = hr_test_reference_path(name);
  g_autoptr(GError) error = NULL;
  HrPreview *preview = hr_assistant_import(base, LIST(path),
                                           &(HrAssistantOptions){.answers = answers}, NULL, &error);

  g_assert_no_error(error);
  return preview;
}

static void test_reference(void)
{
  g_autofree char *folder = hr_test_reference_path("imports");

  if (folder == NULL)
    return;

  g_autoptr(HrPreview) courses = import_reference(NULL, "imports/allocation.xlsx", NULL);
  g_autoptr(HrPreview) plan = import_reference(NULL, "imports/lehrplan.csv", NULL);
  g_autoptr(HrPreview) names = import_reference(NULL, "imports/awkward-names.xlsx", NULL);
  g_autoptr(HrPreview) schedule =
      import_reference(NULL, "imports/schedule.csv", LIST("table=timetable"));
  g_autoptr(HrPreview) term = import_reference(NULL, "terms/aust", NULL);
  g_autoptr(HrPreview) committee = import_reference(term->data, "terms/aust-committee.csv", NULL);
  g_autoptr(HrPreview) wishes =
      import_reference(term->data, "imports/availability.txt", LIST("name=skip"));
  const HrWishes *first = &wishes->term->people[0].wishes;

  assert_rows(courses, HR_SHEET_SECTIONS, "CS-3A|III|58/CS-3B|III|55/CS-5A|V|47");
  g_assert_cmpint(courses->term->n_classes, ==, 22);
  g_assert_cmpint(courses->term->n_teachers, ==, 3);
  assert_rows(plan, HR_SHEET_TEACHING, "MA1||Müller/PH1||Weiß; Müller");
  g_assert_cmpint(names->term->n_teachers, ==, 8);
  g_assert_cmpint(count_placed(schedule), ==, 5);
  g_assert_cmpint(count_placed(committee), ==, 397 - 3);
  g_assert_cmpuint(first->preferred[hr_term_find_day(wishes->term, "Saturday")], ==, 7);
  g_assert_cmpuint(first->preferred[hr_term_find_day(wishes->term, "Sunday")], ==, 0);
  g_assert_cmpuint(first->unavailable[hr_term_find_day(wishes->term, "Wednesday")], ==, 7 << 6);
#ifdef HR_HAVE_FREEXL
  g_autoptr(HrPreview) rooms = import_reference(NULL, "imports/rooms.xls", NULL);
  assert_rows(rooms, HR_SHEET_ROOMS,
              "101|Lecture|34||Main/007|Lecture|60||Main/1E2|LAB|24||Annex/B-12|LAB|||Annex");
#endif
}

int main(int argc, char **argv)
{
  setlocale(LC_ALL, "C.UTF-8");
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/allocation/gives-courses-sections-and-teaching", test_allocation);
  g_test_add_func("/allocation/corrected-updates-and-does-not-duplicate", test_correction);
  g_test_add_func("/allocation/sections-take-only-their-own-courses", test_departments);
  g_test_add_func("/list/titles-units-and-remarks-are-passed-over", test_rooms);
  g_test_add_func("/list/days-and-times-are-read-as-typed", test_days_and_times);
  g_test_add_func("/list/a-misspelt-name-is-asked-about", test_misspelt_name);
  g_test_add_func("/list/enrolments-may-have-a-row-for-each-course", test_enrolments);
  g_test_add_func("/list/faults-name-the-row-and-can-be-skipped", test_faults);
  g_test_add_func("/mapping/is-remembered-by-its-headers", test_mapping);
  g_test_add_func("/timetable/proposes-week-rooms-and-classes", test_schedule);
  g_test_add_func("/timetable/uneven-times-give-uneven-periods", test_uneven_periods);
  g_test_add_func("/reference/files-give-their-stated-results", test_reference);
  return g_test_run();
}
