#include "model/resolve/resolver.h"
#include "model/sheets/phrase.h"

#include <string.h>

int hr_directory_find(const HrDirectory *directory, const char *name)
{
  g_autofree char *key = hr_name_key(name);
  return GPOINTER_TO_INT(g_hash_table_lookup(directory->indices, key)) - 1;
}

int hr_directory_count(const HrDirectory *directory)
{
  return (int)directory->names->len - 1;
}

int hr_directory_add(HrDirectory *directory, const char *name)
{
  int index = hr_directory_find(directory, name);

  if (index != HR_NONE)
    return index;
  index = hr_directory_count(directory);
  g_hash_table_insert(directory->indices, hr_name_key(name), GINT_TO_POINTER(index + 1));
  g_ptr_array_insert(directory->names, index, g_strdup(name));
  return index;
}

void hr_directory_add_alias(HrDirectory *directory, const char *alias, int index)
{
  g_hash_table_insert(directory->indices, hr_name_key(alias), GINT_TO_POINTER(index + 1));
}

HrTermBox *hr_term_box_new(const HrData *data)
{
  HrTermBox *box = g_atomic_rc_box_new0(HrTermBox);

  /* A copy, since whoever holds the only other reference may go on changing the data. */
  box->term.data = hr_data_copy(data);
  box->term.notes = box->notes = hr_notes_new();
  box->blocks = g_ptr_array_new_with_free_func(g_free);
  box->series = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int i = 0; i < HR_N_DIRECTORIES; i++) {
    box->directories[i].indices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    box->directories[i].names = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(box->directories[i].names, NULL);
  }
  return box;
}

static void box_clear(gpointer block)
{
  HrTermBox *box = block;

  for (int i = 0; i < HR_N_DIRECTORIES; i++) {
    g_hash_table_unref(box->directories[i].indices);
    g_ptr_array_unref(box->directories[i].names);
  }
  g_hash_table_unref(box->series);
  g_ptr_array_unref(box->blocks);
  g_ptr_array_unref(box->notes);
  hr_data_unref((HrData *)box->term.data);
}

HrTerm *hr_term_ref(const HrTerm *term)
{
  return g_atomic_rc_box_acquire((HrTerm *)term);
}

void hr_term_unref(HrTerm *term)
{
  g_atomic_rc_box_release_full(term, box_clear);
}

static int find(const HrTerm *term, HrDirectoryId id, const char *name, int first)
{
  int index = hr_directory_find(&((const HrTermBox *)term)->directories[id], name);
  return index != HR_NONE ? first + index : HR_NONE;
}

int hr_term_find_day(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_DAYS, name, 0);
}

int hr_term_find_period(const HrTerm *term, int day, int start_minutes)
{
  for (int i = 0; day != HR_NONE && i < term->days[day].n_periods; i++)
    if (term->periods[term->days[day].first + i].start == start_minutes)
      return term->days[day].first + i;
  return HR_NONE;
}

int hr_term_find_slot(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_SLOTS, name, 0);
}

int hr_term_find_room(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_ROOMS, name, 0);
}

int hr_term_find_teacher(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_TEACHERS, name, 0);
}

int hr_term_find_group(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_GROUPS, name, term->n_teachers);
}

int hr_term_find_section(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_SECTIONS, name, 0);
}

int hr_term_find_course(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_COURSES, name, 0);
}

int hr_term_find_class(const HrTerm *term, const char *name)
{
  return find(term, HR_DIRECTORY_CLASSES, name, 0);
}

char *hr_series_key(int course, const char *students, const char *part)
{
  g_autofree char *students_key = hr_list_key(students);
  g_autofree char *part_key = hr_name_key(part);

  return g_strdup_printf("%d\t%s\t%s", course, students_key, part_key);
}

static gboolean series_fits(const HrSeries *series, char **students, const char *part)
{
  if (*part != '\0' && !hr_name_equal(part, series->part))
    return FALSE;

  g_auto(GStrv) own = hr_list_split(series->students);
  for (int i = 0; own[0] != NULL && students[i] != NULL; i++) {
    int j = 0;

    while (own[j] != NULL && !hr_name_equal(own[j], students[i]))
      j++;
    if (own[j] == NULL)
      return FALSE;
  }
  return TRUE;
}

int hr_term_find_series(const HrTerm *term, int course, const char *students, const char *part)
{
  g_autofree char *key = hr_series_key(course, students, part);
  int found = GPOINTER_TO_INT(g_hash_table_lookup(((const HrTermBox *)term)->series, key)) - 1;

  if (found != HR_NONE || course == HR_NONE)
    return found;

  g_auto(GStrv) names = hr_list_split(students);
  HrIndices classes = term->courses[course].classes;
  for (int i = 0; i < classes.n; i++) {
    const HrClass *class = &term->classes[classes.at[i]];

    if (class->meeting != 1 || !series_fits(&term->series[class->series], names, part))
      continue;
    if (found != HR_NONE)
      return HR_NONE;
    found = class->series;
  }
  return found;
}

int hr_term_find_parallel(const HrTerm *term, int course, const char *part, int number)
{
  HrIndices parts = course != HR_NONE ? term->courses[course].parallel : (HrIndices){0};
  int found = HR_NONE;

  for (int i = 0; i < parts.n; i++) {
    HrIndices series = term->parallel_parts[parts.at[i]].series;
    gboolean named = hr_name_equal(part, term->series[series.at[0]].part);

    for (int k = 0; k < series.n && (named || *part == '\0'); k++) {
      if (term->series[series.at[k]].number != number)
        continue;
      if (named || found != HR_NONE)
        return named ? series.at[k] : HR_NONE;
      found = series.at[k];
    }
  }
  return found;
}

char *hr_term_describe_class(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  const HrSeries *series = &term->series[class->series];
  const char *course = class->course != HR_NONE ? term->courses[class->course].name : class->name;

  if (series->number > 0)
    return hr_parallel_name(course, series->part, series->number);

  g_autofree char *name =
      *class->name != '\0' && !hr_name_equal(course, class->name)
          ? g_str_has_prefix(class->name, course) ? g_strdup(class->name)
                                                  : g_strdup_printf("%s (%s)", course, class->name)
          : g_strconcat(course, *series->part != '\0' ? " " : "", series->part, NULL);

  if (*series->students == '\0')
    return g_steal_pointer(&name);

  g_auto(GStrv) names = hr_list_split(series->students);
  g_autofree char *students = hr_names_enumerate((const char *const *)names, 4);
  /* Translators: a course, and the students who have a class of it. */
  return g_strdup_printf(_("%s for %s"), name, students);
}

/* Days that share a time are named together. */
static char *describe_slot(const HrTerm *term, const HrSlot *slot)
{
  GString *text = g_string_new(NULL);

  for (int i = 0; i < slot->n_meetings; i++) {
    const HrMeeting *meeting = &slot->meetings[i];
    gboolean last = i + 1 == slot->n_meetings;
    gboolean new_weeks = last || meeting[1].weeks != meeting->weeks;
    g_autofree char *start = hr_clock_format(meeting->start);
    g_autofree char *weeks = hr_weeks_describe(meeting->weeks);

    g_string_append(text, term->days[meeting->day].name);
    if (new_weeks || meeting[1].start != meeting->start)
      g_string_append_printf(text, " %s", start);
    if (new_weeks && meeting->weeks != HR_WEEKS_EVERY)
      g_string_append_printf(text, " [%s]", weeks);
    g_string_append(text, last ? "" : ", ");
  }
  return g_string_free(text, FALSE);
}

char *hr_term_describe_period(const HrTerm *term, int start)
{
  if (hr_term_slot_at(term, start) != NULL)
    return describe_slot(term, hr_term_slot_at(term, start));

  g_autofree char *clock = hr_clock_format(term->periods[start].start);
  return g_strdup_printf("%s %s", term->days[term->periods[start].day].name, clock);
}

int hr_term_meetings(const HrTerm *term, int class_index, int start, HrMeeting *meetings)
{
  const HrSlot *slot = hr_term_slot_at(term, start);
  int n = 0;

  if (slot == NULL) {
    meetings[0] = hr_term_period_meeting(term, class_index, start);
    return 1;
  }
  for (int i = 0; i < slot->n_meetings; i++) {
    HrWeeks weeks = slot->meetings[i].weeks & term->classes[class_index].weeks;

    if (weeks & hr_term_weeks(term)) {
      meetings[n] = slot->meetings[i];
      meetings[n++].weeks = weeks;
    }
  }
  return n;
}

int hr_term_minutes_in_class(const HrTerm *term, int start, const HrMeeting *meeting)
{
  int minutes = 0;

  if (hr_term_slot_at(term, start) != NULL)
    return meeting->end - meeting->start;
  for (int i = meeting->from; i < meeting->to; i++) {
    const HrPeriod *period = &term->periods[term->days[meeting->day].first + i];

    minutes += period->end - period->start;
  }
  return minutes;
}

char *hr_term_describe_meeting(const HrTerm *term, const HrMeeting *meeting)
{
  g_autofree char *clock = hr_clock_format(meeting->start);
  g_autofree char *weeks = hr_weeks_describe(meeting->weeks);
  gboolean always = meeting->weeks == HR_WEEKS_EVERY;

  return g_strdup_printf("%s %s%s%s", term->days[meeting->day].name, clock, always ? "" : ", ",
                         always ? "" : weeks);
}

gboolean hr_term_starts_agree(const HrTerm *term, int class_index, int start, int other_start)
{
  HrMeeting these[HR_MAX_SLOT_MEETINGS], those[HR_MAX_SLOT_MEETINGS];
  int n = hr_term_meetings(term, class_index, start, these);
  gboolean agree = n == hr_term_meetings(term, class_index, other_start, those);

  for (int i = 0; i < n && agree; i++)
    agree = these[i].day == those[i].day && these[i].start == those[i].start &&
            these[i].end == those[i].end &&
            ((these[i].weeks ^ those[i].weeks) & hr_term_weeks(term)) == 0;
  return agree;
}

gboolean hr_term_find_overlap(const HrTerm *term, int a, int a_start, int b, int b_start,
                              HrMeeting *overlap)
{
  HrMeeting these[HR_MAX_SLOT_MEETINGS], those[HR_MAX_SLOT_MEETINGS];
  int n_these = hr_term_meetings(term, a, a_start, these);
  int n_those = hr_term_meetings(term, b, b_start, those);

  for (const HrMeeting *one = these; one < these + n_these; one++) {
    for (const HrMeeting *other = those; other < those + n_those; other++) {
      if (hr_meetings_overlap(one, other)) {
        *overlap = (HrMeeting){one->day,
                               MAX(one->start, other->start),
                               MIN(one->end, other->end),
                               MAX(one->from, other->from),
                               MIN(one->to, other->to),
                               one->weeks & other->weeks};
        return TRUE;
      }
    }
  }
  return FALSE;
}

gboolean hr_term_is_own_start(const HrTerm *term, int class_index, int start)
{
  HrIndices slots = term->classes[class_index].slots;

  return slots.n > 0 ? hr_indices_have(slots, start - term->n_periods) : start < term->n_periods;
}

int hr_term_count_class_meetings(const HrTerm *term, int class_index)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  HrIndices slots = term->classes[class_index].slots;
  int fewest = 0;

  for (int i = 0; i < slots.n; i++) {
    int n = hr_term_meetings(term, class_index, term->n_periods + slots.at[i], meetings);

    if (n > 0 && (fewest == 0 || n < fewest))
      fewest = n;
  }
  return MAX(fewest, 1);
}

int hr_term_count_meetings(const HrTerm *term)
{
  int sum = 0;

  for (int c = 0; c < term->n_classes; c++)
    sum += hr_term_count_class_meetings(term, c);
  return sum;
}
