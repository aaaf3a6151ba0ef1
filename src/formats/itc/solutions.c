/* .sol has a line `course room day period` for each placed class. .sln has a line `slot room` for
 * each course in order. Both count from 0. */
#include "formats/itc/itc.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "formats/itc/words.h"
#include "formats/tables/file.h"

#define SPACES " \t\n\v\f\r"

static gboolean fits_sln(const HrTerm *term)
{
  for (int i = 0; i < term->n_courses; i++)
    if (term->courses[i].classes.n != 1)
      return FALSE;
  return term->n_classes == term->n_courses;
}

/* A line names only the course, so all of a course's classes must be alike. */
static gboolean fits_sol(const HrTerm *term)
{
  for (int i = 0; i < term->n_classes; i++) {
    const HrClass *class = &term->classes[i];
    if (class->course == HR_NONE)
      return FALSE;
    const HrClass *first = &term->classes[term->courses[class->course].classes.at[0]];
    if (class->series != first->series || class->length != first->length)
      return FALSE;
  }
  return TRUE;
}

static gboolean check_fit(const HrTerm *term, const char *path, gboolean sln, GError **error)
{
  for (int c = 0; c < term->n_classes; c++)
    if (term->classes[c].slots.n > 0 || term->classes[c].most_rooms > 1)
      return hr_file_fail(
          error, HR_ERROR_UNSUPPORTED, path, 0,
          _("This format cannot hold slots, or several rooms for a class. Use a .csv file."));
  if (sln ? fits_sln(term) : fits_sol(term))
    return TRUE;
  return hr_file_fail(error, HR_ERROR_UNSUPPORTED, path, 0,
                      _("This format cannot tell the term’s classes apart. Use a .csv file."));
}

static void read_sln(HrWords *words, HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;

  for (int i = 0; i < term->n_courses; i++) {
    int start = hr_words_number(words, HR_NONE, term->n_periods - 1);
    int room = hr_words_number(words, HR_NONE, term->n_rooms - 1);
    int class_index = term->courses[i].classes.at[0];

    if (start != HR_NONE && (room != HR_NONE || term->classes[class_index].roomless))
      timetable->places[class_index] = (HrPlace){start, room};
  }
  hr_words_expect_end(words);
}

/* As the competition's validator does, this passes over a period that the course already has. */
static void place_lecture(HrWords *words, HrTimetable *timetable, const HrCourse *course,
                          HrPlace place)
{
  for (int i = 0; i < course->classes.n; i++) {
    HrPlace *own = &timetable->places[course->classes.at[i]];

    if (own->start == HR_NONE)
      *own = place;
    if (own->start == place.start)
      return;
  }
  hr_words_fail(words, _("There are more lines for %s than it has classes."), course->name);
}

static void read_sol(HrWords *words, HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;

  while (hr_words_left(words)) {
    const char *name = hr_words_next(words);
    int course = hr_term_find_course(term, name);
    if (course == HR_NONE)
      hr_words_fail(words, _("There is no course “%s”."), name);

    name = hr_words_next(words);
    int room = hr_term_find_room(term, name);
    if (room == HR_NONE)
      hr_words_fail(words, _("There is no room “%s”."), name);

    int day = hr_words_number(words, 0, term->n_days - 1);
    if (!hr_words_ok(words))
      return;
    int period = hr_words_number(words, 0, term->days[day].n_periods - 1);
    place_lecture(words, timetable, &term->courses[course],
                  (HrPlace){term->days[day].first + period, room});
  }
}

HrTimetable *hr_itc_read_solution(const HrTerm *term, const char *path, GError **error)
{
  gboolean sln = hr_file_has_extension(path, ".sln");

  if (!check_fit(term, path, sln, error))
    return NULL;

  g_auto(HrWords) words = hr_words_open(path);
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  (sln ? read_sln : read_sol)(&words, timetable);
  return hr_words_finish(&words, error) ? g_steal_pointer(&timetable) : NULL;
}

static void write_sln(const HrTimetable *timetable, GString *text)
{
  for (int i = 0; i < timetable->term->n_courses; i++) {
    HrPlace place = timetable->places[timetable->term->courses[i].classes.at[0]];

    g_string_append_printf(text, "%d %d\n", place.start,
                           place.start == HR_NONE ? HR_NONE : place.room);
  }
}

static gboolean write_sol(const HrTimetable *timetable, GString *text, const char *path,
                          GError **error)
{
  const HrTerm *term = timetable->term;

  for (int i = 0; i < term->n_classes; i++) {
    HrPlace place = timetable->places[i];
    if (place.start == HR_NONE)
      continue;

    const char *course = term->courses[term->classes[i].course].name;
    const char *room = place.room != HR_NONE ? term->rooms[place.room].name : NULL;
    if (room == NULL || strpbrk(course, SPACES) != NULL || strpbrk(room, SPACES) != NULL)
      return hr_file_fail(
          error, HR_ERROR_UNSUPPORTED, path, 0,
          _("%s cannot be written in this format, which needs a room and names without spaces."),
          course);
    g_string_append_printf(text, "%s %s %d %d\n", course, room, term->periods[place.start].day,
                           term->periods[place.start].index);
  }
  return TRUE;
}

gboolean hr_itc_write_solution(const HrTimetable *timetable, const char *path, GError **error)
{
  gboolean sln = hr_file_has_extension(path, ".sln");
  g_autoptr(GString) text = g_string_new(NULL);

  if (!check_fit(timetable->term, path, sln, error))
    return FALSE;
  if (sln)
    write_sln(timetable, text);
  else if (!write_sol(timetable, text, path, error))
    return FALSE;
  return hr_output_write(path, text->str, text->len, error);
}

gboolean hr_itc_suits_sol(const HrTerm *term)
{
  for (int i = 0; i < term->n_courses; i++)
    if (strpbrk(term->courses[i].name, SPACES) != NULL)
      return FALSE;
  for (int i = 0; i < term->n_rooms; i++)
    if (strpbrk(term->rooms[i].name, SPACES) != NULL)
      return FALSE;
  return check_fit(term, "", FALSE, NULL);
}

gboolean hr_itc_suits_sln(const HrTerm *term)
{
  return check_fit(term, "", TRUE, NULL);
}
