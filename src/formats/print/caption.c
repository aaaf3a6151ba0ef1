#include "formats/print/caption.h"

#include "base/i18n.h"
#include "base/text.h"

#include <math.h>

#define MOST_NAMES_IN_CELL 6

/* The groups that take turns at a class, a GArray of people for each turn. The groups of a section
 * take theirs in the order of its Groups cell. There are none if all attend together. */
static GPtrArray *turns_of(const HrTerm *term, int class_index)
{
  const HrSeries *series = &term->series[term->classes[class_index].series];
  GPtrArray *turns = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

  if (series->taught_to != HR_TAUGHT_TO_GROUPS_IN_TURN)
    return turns;

  g_auto(GStrv) names = hr_list_split(series->students);
  for (int i = 0; names[i] != NULL; i++) {
    int section = hr_term_find_section(term, names[i]);
    HrIndices groups = section != HR_NONE ? term->sections[section].groups : (HrIndices){0};
    for (int turn = 0; turn < groups.n; turn++) {
      if (turn == (int)turns->len)
        g_ptr_array_add(turns, g_array_new(FALSE, FALSE, sizeof(int)));
      g_array_append_vals(turns->pdata[turn], &groups.at[turn], 1);
    }
  }
  return turns;
}

static char *join_people(const HrTerm *term, HrIndices people, int except, int most)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (int i = 0; i < people.n; i++)
    if (people.at[i] != except)
      g_ptr_array_add(names, (gpointer)term->people[people.at[i]].name);
  return hr_names_join(names, most);
}

static char *describe_turn(const HrTerm *term, const GArray *groups, HrRhythm rhythm)
{
  g_autofree char *names = join_people(term, hr_indices_of(groups), HR_NONE, MOST_NAMES_IN_CELL);
  HrWeeks own = 0;

  for (int week = 0; week < HR_MAX_WEEKS; week++)
    own |= hr_rhythm_has_week(rhythm, week) ? HR_BIT(week) : 0;
  if (own == 0)
    return g_strdup("");
  if (!hr_weeks_are_numbered(own) || hr_weeks_are_numbered(rhythm.weeks) ||
      hr_weeks_count(own) < 2) {
    g_autofree char *weeks = hr_weeks_describe(own);

    return g_strdup_printf(_("%s: %s"), weeks, names);
  }

  int first = hr_bits_pop(&own);
  int second = hr_bits_pop(&own);

  /* Translators: the numbers of two weeks of the term, and the group whose turn it is in them. */
  return g_strdup_printf(_("Weeks %d, %d…: %s"), first + 1, second + 1, names);
}

/* Of how many courses among the classes a student takes this class's one. */
static int count_choices(const HrTerm *term, HrIndices classes, int person, int c)
{
  g_autoptr(GHashTable) others = g_hash_table_new(NULL, NULL);

  for (int i = 0; i < classes.n; i++)
    if (hr_term_are_alternatives(term, person, c, classes.at[i]))
      g_hash_table_add(others, (gpointer)&term->courses[term->classes[classes.at[i]].course]);
  return 1 + (int)g_hash_table_size(others);
}

static char *format_hours(double hours)
{
  return hr_decimal_format(llround(hours * 100) * 10);
}

void hr_text_add(GString *text, const char *separator, const char *part)
{
  if (text->len > 0 && *part != '\0')
    g_string_append(text, separator);
  g_string_append(text, part);
}

char *hr_names_join(const GPtrArray *names, int most)
{
  GString *text = g_string_new(NULL);
  const char *separator = ", ";
  int n = (int)names->len;

  /* "Núñez, R." is one name. */
  for (int i = 0; i < n; i++)
    if (strchr(names->pdata[i], ',') != NULL)
      separator = "; ";
  for (int i = 0; i < MIN(n, most); i++)
    hr_text_add(text, separator, names->pdata[i]);
  if (n > most)
    g_string_append_printf(text, "%s… (+%d)", separator, n - most);
  return g_string_free(text, FALSE);
}

char *hr_course_codes(const HrTerm *term, int course)
{
  g_auto(GStrv) others = hr_list_split(term->courses[course].row->cells[HR_COURSES_ALSO_CALLED]);
  GString *codes = g_string_new(term->courses[course].name);

  for (int i = 0; others[i] != NULL; i++)
    hr_text_add(codes, " / ", others[i]);
  return g_string_free(codes, FALSE);
}

char *hr_class_label(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  g_autofree char *name =
      class->course != HR_NONE ? hr_course_codes(term, class->course) : g_strdup(class->name);
  GString *label = g_string_new(name);

  hr_text_add(label, " ", term->series[class->series].part);
  if (term->series[class->series].number > 0)
    g_string_append_printf(label, " %d", term->series[class->series].number);
  return g_string_free(label, FALSE);
}

const char *hr_class_title(const HrTerm *term, int class_index)
{
  int course = term->classes[class_index].course;

  return course != HR_NONE ? term->courses[course].title : "";
}

char *hr_class_students(const HrTerm *term, int class_index, int most)
{
  g_auto(GStrv) list = hr_list_split(term->series[term->classes[class_index].series].students);
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (int i = 0; list[i] != NULL; i++)
    g_ptr_array_add(names, list[i]);
  return hr_names_join(names, most);
}

char *hr_class_cohorts(const HrTerm *term, int class_index)
{
  g_auto(GStrv) list = hr_list_split(term->series[term->classes[class_index].series].students);
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (int i = 0; list[i] != NULL; i++)
    if (hr_owner_find(term, HR_OWNER_STUDENT, list[i]).index == HR_NONE)
      g_ptr_array_add(names, list[i]);
  return hr_names_join(names, G_MAXINT);
}

char *hr_class_teachers(const HrTerm *term, int class_index, int most)
{
  return join_people(term, term->classes[class_index].teachers, HR_NONE, most);
}

char *hr_class_weeks(const HrTerm *term, int class_index, HrWeeks weeks)
{
  g_autoptr(GPtrArray) turns = turns_of(term, class_index);

  if (turns->len < 2 && weeks == HR_WEEKS_EVERY)
    return g_strdup("");
  if (turns->len < 2)
    return hr_weeks_describe(weeks);

  GString *text = g_string_new(NULL);
  for (int turn = 0; turn < (int)turns->len; turn++) {
    g_autofree char *line =
        describe_turn(term, turns->pdata[turn], (HrRhythm){weeks, turn, (int)turns->len});
    hr_text_add(text, "\n", line);
  }
  return g_string_free(text, FALSE);
}

HrRhythm hr_class_rhythm(const HrTerm *term, int class_index, HrWeeks weeks, HrOwner owner)
{
  g_autoptr(GPtrArray) turns = turns_of(term, class_index);

  for (guint turn = 0; turn < turns->len && owner.kind == HR_OWNER_GROUP; turn++) {
    const GArray *groups = turns->pdata[turn];

    for (guint i = 0; i < groups->len; i++)
      if (g_array_index(groups, int, i) == owner.index)
        return (HrRhythm){weeks, (int)turn, (int)turns->len};
  }
  return (HrRhythm){weeks, 0, 1};
}

gboolean hr_rhythm_has_week(HrRhythm rhythm, int week)
{
  int earlier = week / HR_MAX_WEEKS * hr_weeks_count(rhythm.weeks) +
                hr_weeks_count(rhythm.weeks & hr_mask_first(week % HR_MAX_WEEKS));

  if (week >= HR_MAX_WEEKS && hr_weeks_are_numbered(rhythm.weeks))
    return FALSE;
  return (rhythm.weeks & HR_BIT(week)) != 0 && earlier % rhythm.n_turns == rhythm.turn;
}

static char *describe_times(int start, int end)
{
  g_autofree char *from = hr_clock_format(start);
  g_autofree char *to = hr_clock_format(end);

  return g_strdup_printf("%s–%s", from, to);
}

/* A room's own week names only the others. */
static char *describe_rooms(const HrTimetable *timetable, int class_index, HrOwner owner)
{
  HrBooking booking = hr_timetable_booking(timetable, class_index);

  if (owner.kind == HR_OWNER_ROOM && booking.n_rooms < 2)
    return g_strdup("");
  return hr_booking_describe_rooms(timetable->term, class_index, &booking);
}

char *hr_class_caption(const HrTimetable *timetable, int class_index, const HrMeeting *meeting,
                       HrOwner owner, HrCaptionFlags flags, gsize *label_bytes)
{
  const HrTerm *term = timetable->term;
  g_autofree char *label = hr_class_label(term, class_index);
  g_autofree char *students = hr_class_students(term, class_index, MOST_NAMES_IN_CELL);
  g_autofree char *weeks = hr_class_weeks(term, class_index, meeting->weeks);
  g_autofree char *rooms = describe_rooms(timetable, class_index, owner);
  g_autofree char *times = describe_times(meeting->start, meeting->end);
  g_autofree char *teachers =
      join_people(term, term->classes[class_index].teachers,
                  owner.kind == HR_OWNER_TEACHER ? owner.index : HR_NONE, MOST_NAMES_IN_CELL);
  g_autoptr(GString) where = g_string_new(NULL);
  GString *text = g_string_new(label);
  gboolean of_students = owner.kind != HR_OWNER_TEACHER && owner.kind != HR_OWNER_ROOM;
  gboolean brief = (flags & HR_CAPTION_BRIEF) != 0;

  *label_bytes = text->len;
  if (flags & HR_CAPTION_TIMES)
    hr_text_add(text, "\n", times);
  if (!of_students || !g_str_equal(students, hr_owner_name(term, owner)))
    g_string_append(where, students);
  hr_text_add(where, " · ", rooms);
  hr_text_add(text, "\n", where->str);
  if (!brief && owner.kind == HR_OWNER_TEACHER && *teachers != '\0')
    /* Translators: the other teachers of a class. */
    g_string_append_printf(g_string_append_c(text, '\n'), _("With %s"), teachers);
  else if (!brief)
    hr_text_add(text, "\n", teachers);
  hr_text_add(text, "\n", weeks);
  return g_string_free(text, FALSE);
}

/* Whom the window's row names, if that is not the owner: one group of a section, say. */
static const char *whose_window(const HrTerm *term, const HrWindow *window, HrOwner owner)
{
  const char *students = window->row->sheet == HR_SHEET_AVAILABILITY
                             ? window->row->cells[HR_AVAILABILITY_STUDENTS]
                             : "";

  return owner.kind == HR_OWNER_SECTION && !hr_name_equal(students, hr_owner_name(term, owner))
             ? students
             : "";
}

char *hr_window_caption(const HrTerm *term, const HrWindow *window, HrOwner owner)
{
  g_autofree char *times = describe_times(window->from, window->to);
  g_autofree char *weeks = hr_weeks_describe(window->weeks);
  GString *text = g_string_new(window->reason);

  if (window->from > 0 || window->to < HR_DAY_MINUTES)
    hr_text_add(text, "\n", times);
  if (window->weeks != HR_WEEKS_EVERY)
    hr_text_add(text, "\n", weeks);
  hr_text_add(text, "\n", whose_window(term, window, owner));
  return g_string_free(text, FALSE);
}

static gboolean concerns(const HrUntimed *untimed, HrIndices people)
{
  for (int i = 0; i < people.n; i++)
    if (hr_indices_have(untimed->teachers, people.at[i]) ||
        hr_indices_have(untimed->groups, people.at[i]))
      return TRUE;
  return FALSE;
}

char *hr_owner_untimed(const HrTerm *term, HrOwner owner)
{
  g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);

  for (const HrUntimed *untimed = term->untimed; untimed < term->untimed + term->n_untimed;
       untimed++) {
    if (!concerns(untimed, hr_owner_people(term, &owner)))
      continue;

    g_autofree char *codes = hr_course_codes(term, untimed->course);
    g_autofree char *teachers =
        join_people(term, untimed->teachers, owner.kind == HR_OWNER_TEACHER ? owner.index : HR_NONE,
                    MOST_NAMES_IN_CELL);
    g_autoptr(GString) entry = g_string_new(codes);

    hr_text_add(entry, " ", term->courses[untimed->course].title);
    if (*teachers != '\0')
      g_string_append_printf(entry, " (%s)", teachers);
    if (!g_ptr_array_find_with_equal_func(entries, entry->str, g_str_equal, NULL))
      g_ptr_array_add(entries, g_strdup(entry->str));
  }

  g_autofree char *list = hr_names_join(entries, G_MAXINT);

  return entries->len > 0 ? g_strdup_printf(_("No set time: %s"), list) : g_strdup("");
}

double hr_owner_weekly_hours(const HrTimetable *timetable, HrOwner owner)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
  double minutes = 0;

  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);
    int n_choices = owner.kind == HR_OWNER_GROUP
                        ? count_choices(term, hr_indices_of(classes), owner.index, c)
                        : 1;
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];

    for (int m = hr_class_meetings(timetable, c, meetings); m-- > 0;) {
      HrRhythm rhythm = hr_class_rhythm(term, c, meetings[m].weeks, owner);
      double share = (double)hr_weeks_count(rhythm.weeks & hr_term_weeks(term)) / term->n_weeks;

      minutes += hr_term_minutes_in_class(term, timetable->places[c].start, &meetings[m]) * share /
                 rhythm.n_turns / n_choices;
    }
  }
  return minutes / 60;
}

char *hr_owner_hours(const HrTimetable *timetable, HrOwner owner)
{
  g_autofree char *total = format_hours(hr_owner_weekly_hours(timetable, owner));
  HrIndices groups = {0};
  double sum = 0;

  if (owner.kind == HR_OWNER_SECTION)
    groups = timetable->term->sections[owner.index].groups;
  for (int i = 0; i < groups.n; i++)
    sum += hr_owner_weekly_hours(timetable, (HrOwner){HR_OWNER_GROUP, groups.at[i]});

  g_autofree char *each = format_hours(sum / MAX(groups.n, 1));
  if (groups.n == 0 || g_str_equal(each, total))
    return g_strdup_printf(_("Hours a week: %s"), total);
  return g_strdup_printf(groups.n > 1 ? _("Hours a week: %s in all, %s for the average group")
                                      : _("Hours a week: %s in all, %s for the average student"),
                         total, each);
}
