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
  HrIndices people = {(int)groups->len, &g_array_index(groups, int, 0)};
  g_autofree char *names = join_people(term, people, HR_NONE, MOST_NAMES_IN_CELL);

  if (rhythm.every == 2)
    return g_strdup_printf(rhythm.first == 0 ? _("Odd weeks: %s") : _("Even weeks: %s"), names);
  /* Translators: the numbers of two weeks of the term, and the group whose turn it is in them. */
  return g_strdup_printf(_("Weeks %d, %d…: %s"), rhythm.first + 1, rhythm.first + rhythm.every + 1,
                         names);
}

static HrRhythm rhythm_of_turn(const HrClass *class, int turn, int n_turns)
{
  int step = class->weeks == HR_WEEKS_EVERY ? 1 : 2;

  return (HrRhythm){(class->weeks == HR_WEEKS_EVEN) + turn * step, n_turns * step};
}

static double weekly_hours(const HrTimetable *timetable, HrOwner owner)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
  double minutes = 0;

  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);
    if (timetable->places[c].start == HR_NONE)
      continue;
    double every = hr_class_rhythm(term, c, owner).every;
    if (hr_term_slot_at(term, timetable->places[c].start) != NULL) {
      HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
      for (int m = hr_class_meetings(timetable, c, meetings); m-- > 0;)
        minutes += (meetings[m].end - meetings[m].start) / every;
      continue;
    }
    for (int p = timetable->places[c].start; p <= hr_class_last_period(timetable, c); p++)
      minutes += (term->periods[p].end - term->periods[p].start) / every;
  }
  return minutes / 60;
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

char *hr_class_label(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  GString *label =
      g_string_new(class->course != HR_NONE ? term->courses[class->course].name : class->name);

  hr_text_add(label, " ", term->series[class->series].part);
  return g_string_free(label, FALSE);
}

const char *hr_class_title(const HrTerm *term, int class_index)
{
  int course = term->classes[class_index].course;

  return course != HR_NONE ? term->courses[course].title : "";
}

const char *hr_class_room(const HrTimetable *timetable, int class_index)
{
  int room = timetable->places[class_index].room;

  return room != HR_NONE ? timetable->term->rooms[room].name : "";
}

char *hr_class_students(const HrTerm *term, int class_index, int most)
{
  g_auto(GStrv) list = hr_list_split(term->series[term->classes[class_index].series].students);
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (int i = 0; list[i] != NULL; i++)
    g_ptr_array_add(names, list[i]);
  return hr_names_join(names, most);
}

char *hr_class_teachers(const HrTerm *term, int class_index, int most)
{
  return join_people(term, term->classes[class_index].teachers, HR_NONE, most);
}

char *hr_class_weeks(const HrTerm *term, int class_index)
{
  return hr_class_weeks_among(term, class_index, term->classes[class_index].weeks);
}

char *hr_class_weeks_among(const HrTerm *term, int class_index, HrWeeks weeks)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) turns = turns_of(term, class_index);

  if (turns->len < 2 && weeks == HR_WEEKS_EVERY)
    return g_strdup("");
  if (turns->len < 2)
    return hr_weeks_describe(weeks);

  GString *text = g_string_new(NULL);
  for (int turn = 0; turn < (int)turns->len; turn++) {
    g_autofree char *line =
        describe_turn(term, turns->pdata[turn], rhythm_of_turn(class, turn, (int)turns->len));
    hr_text_add(text, "\n", line);
  }
  return g_string_free(text, FALSE);
}

HrRhythm hr_class_rhythm(const HrTerm *term, int class_index, HrOwner owner)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) turns = turns_of(term, class_index);

  for (guint turn = 0; turn < turns->len && owner.kind == HR_OWNER_GROUP; turn++) {
    const GArray *groups = turns->pdata[turn];
    for (guint i = 0; i < groups->len; i++)
      if (g_array_index(groups, int, i) == owner.index)
        return rhythm_of_turn(class, (int)turn, (int)turns->len);
  }
  return rhythm_of_turn(class, 0, 1);
}

int hr_class_last_period(const HrTimetable *timetable, int class_index)
{
  const HrTerm *term = timetable->term;
  int start = timetable->places[class_index].start;
  const HrDay *day = &term->days[term->periods[start].day];

  return MIN(start + term->classes[class_index].length, day->first + day->n_periods) - 1;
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
  g_autofree char *weeks = hr_class_weeks_among(term, class_index, meeting->weeks);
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

char *hr_window_caption(const HrTerm *term, const HrWindow *window, HrOwner owner)
{
  g_autofree char *times = describe_times(window->from, window->to);
  g_autofree char *weeks = hr_weeks_describe(window->weeks);
  GString *text = g_string_new(window->reason);

  if (window->from > 0 || window->to < HR_DAY_MINUTES)
    hr_text_add(text, "\n", times);
  if (window->weeks != HR_WEEKS_EVERY)
    hr_text_add(text, "\n", weeks);
  return g_string_free(text, FALSE);
}

char *hr_owner_untimed(const HrTerm *term, HrOwner owner)
{
  HrIndices people = hr_owner_people(term, &owner);
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (int u = 0; u < term->n_untimed; u++)
    for (int i = 0; i < people.n; i++) {
      const HrUntimed *untimed = &term->untimed[u];
      gpointer name = (gpointer)term->courses[untimed->course].name;
      if ((hr_indices_have(untimed->teachers, people.at[i]) ||
           hr_indices_have(untimed->groups, people.at[i])) &&
          !g_ptr_array_find(names, name, NULL))
        g_ptr_array_add(names, name);
    }

  g_autofree char *list = hr_names_join(names, G_MAXINT);
  return names->len > 0 ? g_strdup_printf(_("No set time: %s"), list) : g_strdup("");
}

char *hr_owner_hours(const HrTimetable *timetable, HrOwner owner)
{
  g_autofree char *total = format_hours(weekly_hours(timetable, owner));
  HrIndices groups = {0};
  double sum = 0;

  if (owner.kind == HR_OWNER_SECTION)
    groups = timetable->term->sections[owner.index].groups;
  for (int i = 0; i < groups.n; i++)
    sum += weekly_hours(timetable, (HrOwner){HR_OWNER_GROUP, groups.at[i]});

  g_autofree char *each = format_hours(sum / MAX(groups.n, 1));
  if (groups.n < 2 || g_str_equal(each, total))
    return g_strdup_printf(_("Hours a week: %s"), total);
  return g_strdup_printf(_("Hours a week: %s in all, %s for the average group"), total, each);
}
