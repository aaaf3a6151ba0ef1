#include "formats/print/meeting-list.h"

#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/list.h"

/* The first five are those of a timetable table. */
static const HrListColumn columns[] = {
    {N_("Course"), 14}, {N_("Students"), 14}, {N_("Day"), 13},   {N_("Start"), 9},
    {N_("Room"), 12},   {N_("End"), 9},       {N_("Title"), 14}, {N_("Teachers"), 14},
    {N_("Part"), 11},   {N_("Weeks"), 11},    {N_("Number"), 9},
};

/* The last is only for a term with parallel classes. */
static int count_columns(const HrTerm *term)
{
  return (int)G_N_ELEMENTS(columns) - (term->n_parallel_parts == 0);
}

typedef struct {
  int class_index;
  HrMeeting when; /* on day HR_MAX_DAYS if the class has no place */
} Entry;

static int compare_entries(gconstpointer a, gconstpointer b)
{
  const HrMeeting *one = &((const Entry *)a)->when;
  const HrMeeting *other = &((const Entry *)b)->when;

  return one->day != other->day ? one->day - other->day : one->start - other->start;
}

static GArray *list_entries(const HrTimetable *timetable)
{
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));

  for (int c = 0; c < timetable->term->n_classes; c++) {
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int n = hr_class_meetings(timetable, c, meetings);

    if (n == 0)
      meetings[n++] = (HrMeeting){HR_MAX_DAYS, .weeks = timetable->term->classes[c].weeks};
    for (int m = 0; m < n; m++) {
      Entry entry = {c, meetings[m]};

      g_array_append_val(entries, entry);
    }
  }
  g_array_sort(entries, compare_entries);
  return entries;
}

/* With the other codes, since the Course cell has only one. */
static char *describe_course(const HrTerm *term, int course)
{
  if (course == HR_NONE)
    return g_strdup("");

  const HrCourse *own = &term->courses[course];
  GString *text = g_string_new(own->title);

  if (*own->row->cells[HR_COURSES_ALSO_CALLED] != '\0')
    g_string_append_printf(text, text->len > 0 ? " (%s)" : "(%s)",
                           own->row->cells[HR_COURSES_ALSO_CALLED]);
  return g_string_free(text, FALSE);
}

static char *list_rooms(const HrTimetable *timetable, int c)
{
  HrBooking booking = hr_timetable_booking(timetable, c);

  return booking.n_rooms > 1 ? hr_booking_list_rooms(timetable->term, &booking)
                             : hr_booking_describe_rooms(timetable->term, c, &booking);
}

static void add_meeting(GPtrArray *cells, const HrTimetable *timetable, const Entry *entry)
{
  const HrTerm *term = timetable->term;
  int c = entry->class_index;
  const HrClass *class = &term->classes[c];
  gboolean placed = entry->when.day < HR_MAX_DAYS;
  g_autofree char *lines = hr_class_weeks(term, c, entry->when.weeks);
  g_auto(GStrv) weeks = g_strsplit(lines, "\n", -1);
  char *row[G_N_ELEMENTS(columns)] = {
      g_strdup(class->course != HR_NONE ? term->courses[class->course].name : class->name),
      g_strdup(term->series[class->series].students),
      g_strdup(placed ? term->days[entry->when.day].name : ""),
      placed ? hr_clock_format(entry->when.start) : g_strdup(""),
      placed ? list_rooms(timetable, c) : g_strdup(""),
      placed ? hr_clock_format(entry->when.end) : g_strdup(""),
      describe_course(term, class->course),
      hr_class_teachers(term, c, G_MAXINT),
      g_strdup(term->series[class->series].part),
      g_strjoinv("; ", weeks),
      term->series[class->series].number > 0
          ? g_strdup_printf("%d", term->series[class->series].number)
          : g_strdup(""),
  };

  for (int i = 0; i < (int)G_N_ELEMENTS(row); i++) {
    if (i < count_columns(term))
      g_ptr_array_add(cells, row[i]);
    else
      g_free(row[i]);
  }
}

static void add_untimed(GPtrArray *cells, const HrTerm *term, const HrUntimed *untimed)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (int i = 0; i < untimed->teachers.n; i++)
    g_ptr_array_add(names, (gpointer)term->people[untimed->teachers.at[i]].name);

  g_autofree char *title = describe_course(term, untimed->course);
  g_autofree char *teachers = hr_names_join(names, G_MAXINT);
  const char *row[G_N_ELEMENTS(columns)] = {term->courses[untimed->course].name,
                                            untimed->students,
                                            "",
                                            "",
                                            "",
                                            "",
                                            title,
                                            teachers,
                                            untimed->part,
                                            _("No set time"),
                                            ""};

  for (int i = 0; i < count_columns(term); i++)
    g_ptr_array_add(cells, g_strdup(row[i]));
}

void hr_meeting_list_write(HrWorksheet *sheet, const HrTimetable *timetable,
                           const HrPrintOptions *options)
{
  g_autoptr(GArray) entries = list_entries(timetable);
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < entries->len; i++)
    add_meeting(cells, timetable, &g_array_index(entries, Entry, i));
  for (int i = 0; i < timetable->term->n_untimed; i++)
    add_untimed(cells, timetable->term, &timetable->term->untimed[i]);
  hr_list_write_sheet(&(HrList){_("All classes"), columns, count_columns(timetable->term), cells},
                      sheet, options);
}
