#include "formats/sheets/timetable-table.h"

#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/tables/csv.h"

const HrColumn hr_placing_columns[HR_N_PLACING_COLUMNS] = {
    {N_("Course"), NULL, HR_CELL_TEXT, HR_NAMES_COURSE},
    {N_("Students"), NULL, HR_CELL_TEXT, HR_NAMES_STUDENTS, HR_COLUMN_LIST},
    {N_("Day"), NULL, HR_CELL_TEXT, HR_NAMES_DAY},
    {N_("Start"), NULL, HR_CELL_CLOCK},
    {N_("Room"), NULL, HR_CELL_TEXT, HR_NAMES_ROOM},
    {N_("End"), NULL, HR_CELL_CLOCK},
    {N_("Title"), NULL, HR_CELL_TEXT},
    {N_("Teachers"), NULL, HR_CELL_TEXT, HR_NAMES_TEACHER, HR_COLUMN_LIST},
    {N_("Part"), NULL, HR_CELL_TEXT, HR_NAMES_PART, HR_COLUMN_EXTRA},
    {N_("Periods"), NULL, HR_CELL_WHOLE, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Weeks"), NULL, HR_CELL_WEEKS, HR_NAMES_NOTHING, HR_COLUMN_EXTRA},
    {N_("Class"), NULL, HR_CELL_TEXT, HR_NAMES_CLASS, HR_COLUMN_EXTRA},
};

static void placing_free(gpointer block)
{
  HrPlacing *placing = block;

  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++)
    g_free(placing->cells[i]);
  hr_row_unref(placing->place);
  g_free(placing);
}

GPtrArray *hr_placings_new(void)
{
  return g_ptr_array_new_with_free_func(placing_free);
}

HrPlacing *hr_placings_add(GPtrArray *placings, const HrRow *place, const char *const *cells)
{
  HrPlacing *placing = g_new(HrPlacing, 1);

  placing->place = hr_row_ref(place);
  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++)
    placing->cells[i] = g_strdup(cells[i] != NULL ? cells[i] : "");
  g_ptr_array_add(placings, placing);
  return placing;
}

typedef struct {
  const HrTerm *term;
  GPtrArray *notes;
  HrPlace *places;
  gboolean *taken; /* by class */
  GPtrArray *keys; /* of each series' students */
} Placer;

/* A placing with its names looked up. */
typedef struct {
  const HrPlacing *placing;
  HrPlace place;
  int length; /* 0 if it does not say */
  gboolean done;
} Wish;

G_GNUC_PRINTF(3, 4)
static gboolean refuse(const Placer *placer, const HrPlacing *placing, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  hr_notes_add(placer->notes, HR_NOTE_ERROR, HR_N_SHEETS, placing->place, -1, "%s", text);
  return FALSE;
}

/* The periods from start until a time, or 0 if none ends then. */
static int length_until(const HrTerm *term, int start, const char *end)
{
  int minutes = 0;

  if (!hr_clock_parse(end, &minutes))
    return 0;
  for (int p = start; p < term->n_periods && term->periods[p].day == term->periods[start].day; p++)
    if (term->periods[p].end == minutes)
      return p - start + 1;
  return 0;
}

static gboolean read_wish(const Placer *placer, Wish *wish)
{
  const HrTerm *term = placer->term;
  const HrPlacing *placing = wish->placing;
  char *const *cells = placing->cells;
  int day = hr_term_find_day(term, cells[HR_PLACING_DAY]);
  int minutes = 0;

  wish->place = (HrPlace){HR_NONE, HR_NONE};
  wish->length = (int)g_ascii_strtoll(cells[HR_PLACING_PERIODS], NULL, 10);
  if (*cells[HR_PLACING_DAY] == '\0')
    return TRUE;
  if (day == HR_NONE)
    return refuse(placer, placing, _("The week has no day “%s”."), cells[HR_PLACING_DAY]);
  if (!hr_clock_parse(cells[HR_PLACING_START], &minutes))
    return refuse(placer, placing, _("“%s” must be filled in."), _("Start"));
  wish->place = (HrPlace){hr_term_find_period(term, day, minutes),
                          hr_term_find_room(term, cells[HR_PLACING_ROOM])};
  if (wish->place.start == HR_NONE)
    return refuse(placer, placing, _("No period starts at %s on %s."), cells[HR_PLACING_START],
                  cells[HR_PLACING_DAY]);
  if (wish->place.room == HR_NONE && *cells[HR_PLACING_ROOM] != '\0' &&
      !hr_name_equal(cells[HR_PLACING_ROOM], HR_NO_ROOM))
    return refuse(placer, placing, _("There is no room “%s”."), cells[HR_PLACING_ROOM]);
  if (wish->length == 0)
    wish->length = length_until(term, wish->place.start, cells[HR_PLACING_END]);
  return TRUE;
}

static int periods_left(const HrTerm *term, int start)
{
  return term->days[term->periods[start].day].n_periods - term->periods[start].index;
}

static gboolean is_exact(const HrTerm *term, const Wish *wish, int c)
{
  const HrClass *class = &term->classes[c];
  const char *given = wish->placing->cells[HR_PLACING_WEEKS];
  g_autofree char *weeks = hr_weeks_format(class->weeks);

  /* A class that runs past the end of its day is written as ending there. */
  int length = *wish->placing->cells[HR_PLACING_PERIODS] == '\0' && wish->place.start != HR_NONE
                   ? MIN(class->length, periods_left(term, wish->place.start))
                   : class->length;

  return (wish->length == 0 || wish->length == length) &&
         (*given == '\0' || g_str_equal(given, weeks));
}

/* The classes that a placing may mean, taken or not. */
static GArray *list_candidates(const Placer *placer, const HrPlacing *placing)
{
  const HrTerm *term = placer->term;
  char *const *cells = placing->cells;
  int course = hr_term_find_course(term, cells[HR_PLACING_COURSE]);
  GArray *candidates = hr_ints_new();

  if (*cells[HR_PLACING_CLASS] != '\0' || course == HR_NONE) {
    int c = hr_term_find_class(
        term, cells[*cells[HR_PLACING_CLASS] != '\0' ? HR_PLACING_CLASS : HR_PLACING_COURSE]);

    return c != HR_NONE ? g_array_append_val(candidates, c) : candidates;
  }

  int series =
      hr_term_find_series(term, course, cells[HR_PLACING_STUDENTS], cells[HR_PLACING_PART]);
  g_autofree char *key = hr_list_key(cells[HR_PLACING_STUDENTS]);
  HrIndices classes = term->courses[course].classes;
  for (int i = 0; i < classes.n; i++) {
    int own = term->classes[classes.at[i]].series;

    if (own == series || (g_str_equal(key, placer->keys->pdata[own]) &&
                          (*cells[HR_PLACING_PART] == '\0' ||
                           hr_name_equal(cells[HR_PLACING_PART], term->series[own].part))))
      g_array_append_val(candidates, classes.at[i]);
  }
  return candidates;
}

/* Rows may come in any order, so those that leave no doubt choose first. */
typedef enum {
  PASS_PINNED,
  PASS_EXACT,
  PASS_ANY,
} Pass;

static void explain_miss(const Placer *placer, const HrPlacing *placing, const GArray *candidates)
{
  char *const *cells = placing->cells;
  g_autofree char *name =
      candidates->len > 0 ? hr_term_describe_class(placer->term, g_array_index(candidates, int, 0))
                          : NULL;

  if (name != NULL)
    refuse(placer, placing, _("%s has more rows than it has classes."), name);
  else if (*cells[HR_PLACING_CLASS] != '\0')
    refuse(placer, placing, _("There is no single class “%s”."), cells[HR_PLACING_CLASS]);
  else if (hr_term_find_course(placer->term, cells[HR_PLACING_COURSE]) == HR_NONE)
    refuse(placer, placing, _("There is no course “%s”."), cells[HR_PLACING_COURSE]);
  else
    refuse(placer, placing, _("%s has no class for “%s”."), cells[HR_PLACING_COURSE],
           cells[HR_PLACING_STUDENTS]);
}

/* Of parts with the same length, the room tells the practical from the lecture. */
static gboolean suits(const HrTerm *term, const Wish *wish, int c, int instead)
{
  return instead == HR_NONE || (term->classes[c].series != term->classes[instead].series &&
                                hr_indices_have(term->classes[c].rooms, wish->place.room) &&
                                !hr_indices_have(term->classes[instead].rooms, wish->place.room));
}

static void grant(Placer *placer, Wish *wish, Pass pass)
{
  const HrTerm *term = placer->term;
  g_autoptr(GArray) candidates = list_candidates(placer, wish->placing);
  int best = HR_NONE;

  for (guint i = 0; i < candidates->len; i++) {
    int c = g_array_index(candidates, int, i);
    int pin = term->classes[c].pin.start;

    if (!placer->taken[c] && (pass == PASS_ANY || is_exact(term, wish, c)) &&
        (pass != PASS_PINNED || (pin != HR_NONE && pin == wish->place.start)) &&
        suits(term, wish, c, best))
      best = c;
  }
  if (best == HR_NONE) {
    if (pass == PASS_ANY)
      explain_miss(placer, wish->placing, candidates);
    return;
  }
  if (pass == PASS_ANY) {
    g_autofree char *name = hr_term_describe_class(term, best);

    hr_notes_add(placer->notes, HR_NOTE_WARNING, HR_N_SHEETS, wish->placing->place, -1,
                 _("%s keeps its own length and weeks, which differ from this row’s."), name);
  }
  placer->places[best] = wish->place;
  placer->taken[best] = wish->done = TRUE;
}

HrTimetable *hr_timetable_from_placings(const HrTerm *term, const GPtrArray *placings,
                                        GPtrArray *notes)
{
  HrTimetable *timetable = hr_timetable_new(term, NULL);
  g_autofree gboolean *taken = g_new0(gboolean, term->n_classes + 1);
  g_autofree Wish *wishes = g_new0(Wish, placings->len + 1);
  g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
  Placer placer = {term, notes, timetable->places, taken, keys};

  for (int s = 0; s < term->n_series; s++)
    g_ptr_array_add(keys, hr_list_key(term->series[s].students));
  for (guint i = 0; i < placings->len; i++) {
    wishes[i].placing = placings->pdata[i];
    wishes[i].done = !read_wish(&placer, &wishes[i]);
  }
  for (Pass pass = PASS_PINNED; pass <= PASS_ANY; pass++)
    for (guint i = 0; i < placings->len; i++)
      if (!wishes[i].done)
        grant(&placer, &wishes[i], pass);
  return timetable;
}

static char *teachers_of(const HrTerm *term, const HrClass *class)
{
  g_autofree const char **names = g_new0(const char *, class->teachers.n + 1);

  for (int i = 0; i < class->teachers.n; i++)
    names[i] = term->people[class->teachers.at[i]].name;
  return hr_list_join(names);
}

static void add_row(GString *csv, const char *const *cells, const gboolean *wanted)
{
  const char *chosen[HR_N_PLACING_COLUMNS];
  int n = 0;

  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++)
    if (wanted[i])
      chosen[n++] = cells[i] != NULL ? cells[i] : "";
  hr_csv_add_row(csv, chosen, n);
}

static void add_class(GString *csv, const HrTimetable *timetable, int c, const gboolean *wanted)
{
  const HrTerm *term = timetable->term;
  const HrClass *class = &term->classes[c];
  HrPlace place = timetable->places[c];
  g_autofree char *teachers = teachers_of(term, class);
  g_autofree char *periods = g_strdup_printf("%d", class->length);
  g_autofree char *weeks = hr_weeks_format(class->weeks);
  g_autofree char *start = NULL;
  g_autofree char *end = NULL;
  const char *cells[HR_N_PLACING_COLUMNS] = {
      [HR_PLACING_STUDENTS] = term->series[class->series].students,
      [HR_PLACING_TEACHERS] = teachers,
      [HR_PLACING_PART] = term->series[class->series].part,
      [HR_PLACING_PERIODS] = periods,
      [HR_PLACING_WEEKS] = weeks,
      [HR_PLACING_CLASS] = class->name,
  };

  if (class->course != HR_NONE) {
    cells[HR_PLACING_COURSE] = term->courses[class->course].name;
    cells[HR_PLACING_TITLE] = term->courses[class->course].title;
  }
  if (place.start != HR_NONE) {
    const HrDay *day = &term->days[term->periods[place.start].day];
    int last = place.start + MIN(class->length, periods_left(term, place.start)) - 1;

    start = hr_clock_format(term->periods[place.start].start);
    end = hr_clock_format(term->periods[last].end);
    cells[HR_PLACING_DAY] = day->name;
    cells[HR_PLACING_START] = start;
    cells[HR_PLACING_END] = end;
    cells[HR_PLACING_ROOM] = place.room != HR_NONE ? term->rooms[place.room].name : "";
  }
  add_row(csv, cells, wanted);
}

gboolean hr_timetable_write_csv(const HrTimetable *timetable, const char *path, GError **error)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GString) csv = g_string_new(NULL);
  const char *names[HR_N_PLACING_COLUMNS];
  gboolean wanted[HR_N_PLACING_COLUMNS];

  for (int i = 0; i < HR_N_PLACING_COLUMNS; i++) {
    names[i] = hr_placing_columns[i].name;
    wanted[i] = !(hr_placing_columns[i].flags & HR_COLUMN_EXTRA);
  }
  for (int c = 0; c < term->n_classes; c++) {
    const HrClass *class = &term->classes[c];

    wanted[HR_PLACING_PART] |= *term->series[class->series].part != '\0';
    wanted[HR_PLACING_WEEKS] |= class->weeks != HR_WEEKS_EVERY;
    wanted[HR_PLACING_CLASS] |= *class->name != '\0';
    wanted[HR_PLACING_PERIODS] |=
        class->course != HR_NONE &&
        class->length != term->classes[term->courses[class->course].classes.at[0]].length;
  }
  add_row(csv, names, wanted);
  for (int c = 0; c < term->n_classes; c++)
    add_class(csv, timetable, c, wanted);
  hr_csv_finish(csv);
  return hr_output_write(path, csv->str, csv->len, error);
}
