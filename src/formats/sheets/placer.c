/* hr_timetable_from_placings(): which class each row of a timetable table means. */
#include "formats/sheets/placer.h"

#include "base/text.h"
#include "engine/clock/dividing.h"

gboolean hr_placer_refuse(const HrPlacer *placer, const HrPlacing *placing, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  hr_notes_add(placer->notes, HR_NOTE_ERROR, HR_N_SHEETS, placing->place, -1, "%s", text);
  return FALSE;
}

void hr_placer_put(HrPlacer *placer, int class_index, const HrPlacerRow *row, int start)
{
  int most = placer->term->classes[class_index].most_rooms;
  HrBooking booking = row->booking;

  booking.start = start;
  placer->taken[class_index] = TRUE;
  if (booking.n_rooms <= most) {
    hr_booking_put(placer->term, placer->places, class_index, &booking);
    return;
  }

  g_autofree char *name = hr_term_describe_class(placer->term, class_index);
  hr_placer_refuse(placer, row->placing,
                   _("%s has %d rooms here, but takes only %d. Raise its Room count."), name,
                   booking.n_rooms, most);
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

/* Adds the rooms of one name, or of several that are joined as people write them. */
static gboolean add_rooms(const HrTerm *term, const char *text, GArray *rooms)
{
  int whole = hr_term_find_room(term, text);

  if (whole != HR_NONE) {
    g_array_append_val(rooms, whole);
    return TRUE;
  }
  if (hr_name_equal(text, HR_NO_ROOM) || hr_name_equal(text, HR_ONLINE) ||
      hr_name_equal(text, _("Online")))
    return TRUE;

  g_auto(GStrv) names = g_regex_split_simple("\\s*[,+&/\\n]\\s*|\\s+and\\s+", text, 0, 0);
  for (int i = 0; names[i] != NULL; i++) {
    int room = hr_term_find_room(term, names[i]);

    if (room == HR_NONE)
      return FALSE;
    g_array_append_val(rooms, room);
  }
  return TRUE;
}

static gboolean read_rooms(const HrPlacer *placer, HrPlacerRow *row)
{
  const char *cell = row->placing->cells[HR_PLACING_ROOM];
  g_autoptr(GArray) rooms = hr_ints_new();
  g_auto(GStrv) names = hr_term_find_room(placer->term, cell) != HR_NONE
                            ? g_strdupv((char *[]){(char *)cell, NULL})
                            : hr_list_split(cell);

  for (int i = 0; names[i] != NULL; i++)
    if (!add_rooms(placer->term, names[i], rooms))
      return hr_placer_refuse(placer, row->placing, _("There is no room “%s”."), names[i]);
  for (guint i = 0; i < rooms->len; i++) {
    int room = g_array_index(rooms, int, i);

    if (hr_booking_has_room(&row->booking, room))
      continue;
    if (row->booking.n_rooms == HR_MAX_CLASS_ROOMS)
      return hr_placer_refuse(placer, row->placing, _("A class can take at most %d rooms at once."),
                              HR_MAX_CLASS_ROOMS);
    row->booking.rooms[row->booking.n_rooms++] = room;
  }
  return TRUE;
}

static gboolean may_be_in_slot(const HrTerm *term, const HrPlacerRow *row)
{
  for (guint i = 0; i < row->candidates->len; i++)
    if (term->classes[g_array_index(row->candidates, int, i)].slots.n > 0)
      return TRUE;
  return FALSE;
}

static gboolean refuse_start(const HrPlacer *placer, const HrPlacing *placing)
{
  return hr_placer_refuse(placer, placing, _("No period starts at %s on %s."),
                          placing->cells[HR_PLACING_START], placing->cells[HR_PLACING_DAY]);
}

static gboolean read_row(const HrPlacer *placer, HrPlacerRow *row)
{
  const HrTerm *term = placer->term;
  const HrPlacing *placing = row->placing;
  char *const *cells = placing->cells;

  row->booking = HR_NO_BOOKING;
  row->day = hr_term_find_day(term, cells[HR_PLACING_DAY]);
  row->length = (int)g_ascii_strtoll(cells[HR_PLACING_PERIODS], NULL, 10);
  if (*cells[HR_PLACING_WEEKS] != '\0' &&
      hr_weeks_parse(cells[HR_PLACING_WEEKS], &row->weeks, NULL))
    row->weeks &= hr_term_weeks(term);
  if (*cells[HR_PLACING_DAY] == '\0')
    return TRUE;
  if (row->day == HR_NONE)
    return hr_placer_refuse(placer, placing, _("The week has no day “%s”."), cells[HR_PLACING_DAY]);
  if (!hr_clock_parse(cells[HR_PLACING_START], &row->start))
    return hr_placer_refuse(placer, placing, _("“%s” must be filled in."), _("Start"));
  if (hr_clock_parse(cells[HR_PLACING_END], &row->end) && row->end == 0)
    row->end = HR_DAY_MINUTES;
  row->booking.start = hr_term_find_period(term, row->day, row->start);
  if (row->booking.start == HR_NONE && term->n_slots == 0)
    return refuse_start(placer, placing);
  if (row->length == 0 && row->booking.start != HR_NONE)
    row->length = length_until(term, row->booking.start, cells[HR_PLACING_END]);
  return read_rooms(placer, row);
}

static int periods_left(const HrTerm *term, int start)
{
  return term->days[term->periods[start].day].n_periods - term->periods[start].index;
}

static gboolean is_exact(const HrTerm *term, const HrPlacerRow *row, int c)
{
  const HrClass *class = &term->classes[c];

  /* A class that runs past the end of its day is written as ending there. */
  int length = *row->placing->cells[HR_PLACING_PERIODS] == '\0' && row->booking.start != HR_NONE
                   ? MIN(class->length, periods_left(term, row->booking.start))
                   : class->length;

  return (row->length == 0 || row->length == length) &&
         hr_placer_row_has_weeks(term, row, class->weeks);
}

/* Without a Number, a row can mean a parallel class only if its part has no other. */
static gboolean fits_number(const HrTerm *term, const HrSeries *series, const char *cell)
{
  gint64 thousandths = 0;

  if (series->number == 0)
    return *cell == '\0' || term->courses[series->course].parallel.n == 0;
  if (*cell == '\0')
    return term->parallel_parts[series->parallel].series.n == 1;
  return hr_decimal_parse(cell, &thousandths) && thousandths == series->number * 1000;
}

/* The classes that a placing may mean, taken or not. */
static GArray *list_candidates(const HrPlacer *placer, const HrPlacing *placing)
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

    if (!fits_number(term, &term->series[own], cells[HR_PLACING_NUMBER]))
      continue;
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

static gboolean is_untimed(const HrTerm *term, const HrPlacing *placing)
{
  int course = hr_term_find_course(term, placing->cells[HR_PLACING_COURSE]);

  return course != HR_NONE && *placing->cells[HR_PLACING_CLASS] == '\0' &&
         *term->courses[course].row->cells[HR_COURSES_NO_SET_TIME] != '\0';
}

static void explain_miss(const HrPlacer *placer, const HrPlacerRow *row)
{
  const HrPlacing *placing = row->placing;
  const GArray *candidates = row->candidates;
  char *const *cells = placing->cells;
  g_autofree char *name =
      candidates->len > 0 ? hr_term_describe_class(placer->term, g_array_index(candidates, int, 0))
                          : NULL;

  if (may_be_in_slot(placer->term, row))
    hr_placer_explain_slot_miss(placer, row);
  else if (name != NULL && row->day != HR_NONE && row->booking.start == HR_NONE)
    refuse_start(placer, placing);
  else if (name != NULL)
    hr_placer_refuse(placer, placing, _("%s has more rows than it has classes."), name);
  else if (*cells[HR_PLACING_CLASS] != '\0')
    hr_placer_refuse(placer, placing, _("There is no single class “%s”."), cells[HR_PLACING_CLASS]);
  else if (hr_term_find_course(placer->term, cells[HR_PLACING_COURSE]) == HR_NONE)
    hr_placer_refuse(placer, placing, _("There is no course “%s”."), cells[HR_PLACING_COURSE]);
  else if (placer->term->courses[hr_term_find_course(placer->term, cells[HR_PLACING_COURSE])]
               .parallel.n > 0)
    hr_placer_refuse(placer, placing, _("%s has no class with this Part and the Number “%s”."),
                     cells[HR_PLACING_COURSE], cells[HR_PLACING_NUMBER]);
  else if (is_untimed(placer->term, placing))
    hr_placer_refuse(placer, placing, _("%s has no set time, but this row gives it one."),
                     cells[HR_PLACING_COURSE]);
  else
    hr_placer_refuse(placer, placing, _("%s has no class for “%s”."), cells[HR_PLACING_COURSE],
                     cells[HR_PLACING_STUDENTS]);
}

/* A class of the row's length beats one that the day's end would cut to it. Of parts with the same
 * length, the room tells the practical from the lecture. */
static gboolean suits(const HrTerm *term, const HrPlacerRow *row, int c, int instead)
{
  return instead == HR_NONE ||
         (term->classes[c].length == row->length && term->classes[instead].length != row->length) ||
         (term->classes[c].series != term->classes[instead].series && row->booking.n_rooms > 0 &&
          hr_booking_suits(term, c, &row->booking) &&
          !hr_booking_suits(term, instead, &row->booking));
}

static void grant(HrPlacer *placer, HrPlacerRow *row, Pass pass)
{
  const HrTerm *term = placer->term;
  gboolean fits_periods = row->day == HR_NONE || row->booking.start != HR_NONE;
  int best = HR_NONE;

  for (guint i = 0; i < row->candidates->len && fits_periods; i++) {
    int c = g_array_index(row->candidates, int, i);
    int pin = term->classes[c].pin.start;

    if (!placer->taken[c] && term->classes[c].slots.n == 0 &&
        (pass == PASS_ANY || is_exact(term, row, c)) &&
        (pass != PASS_PINNED || (pin != HR_NONE && pin == row->booking.start)) &&
        suits(term, row, c, best))
      best = c;
  }
  if (best == HR_NONE) {
    if (pass == PASS_ANY)
      explain_miss(placer, row);
    return;
  }
  if (pass == PASS_ANY) {
    g_autofree char *name = hr_term_describe_class(term, best);

    hr_notes_add(placer->notes, HR_NOTE_WARNING, HR_N_SHEETS, row->placing->place, -1,
                 _("%s keeps its own length and weeks, which differ from this row’s."), name);
  }
  hr_placer_put(placer, best, row, row->booking.start);
  row->done = TRUE;
}

/* A cross-listed course may have each of its rows once under each code. */
static gboolean repeats_under_other_code(const HrTerm *term, const HrPlacerRow *row,
                                         GHashTable *codes)
{
  char *const *cells = row->placing->cells;
  int course = hr_term_find_course(term, cells[HR_PLACING_COURSE]);

  if (course == HR_NONE || *term->courses[course].row->cells[HR_COURSES_ALSO_CALLED] == '\0')
    return FALSE;

  int first = row->candidates->len > 0 ? g_array_index(row->candidates, int, 0) : HR_NONE;
  g_autofree char *key =
      g_strdup_printf("%d %d %d %d %d\n%s\n%s", course, first, row->day, row->start, row->end,
                      cells[HR_PLACING_WEEKS], cells[HR_PLACING_ROOM]);
  const char *code = g_hash_table_lookup(codes, key);

  if (code == NULL)
    g_hash_table_insert(codes, g_steal_pointer(&key), cells[HR_PLACING_COURSE]);
  return code != NULL && !hr_name_equal(code, cells[HR_PLACING_COURSE]);
}

static void read_rows(HrPlacer *placer, const GPtrArray *placings)
{
  g_autoptr(GHashTable) codes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < placer->n_rows; i++) {
    HrPlacerRow *row = &placer->rows[i];

    row->placing = placings->pdata[i];
    row->candidates = list_candidates(placer, row->placing);
    row->done = !read_row(placer, row) || repeats_under_other_code(placer->term, row, codes) ||
                (row->day == HR_NONE && is_untimed(placer->term, row->placing));
  }
}

HrTimetable *hr_timetable_from_placings(const HrTerm *term, const GPtrArray *placings,
                                        GPtrArray *notes)
{
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  g_autofree gboolean *taken = g_new0(gboolean, term->n_classes + 1);
  g_autofree HrPlacerRow *rows = g_new0(HrPlacerRow, placings->len + 1);
  g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
  HrPlacer placer = {term, notes, timetable->places, taken, keys, rows, (int)placings->len};

  for (int s = 0; s < term->n_series; s++)
    g_ptr_array_add(keys, hr_list_key(term->series[s].students));
  read_rows(&placer, placings);
  hr_placer_fill_slots(&placer);
  for (Pass pass = PASS_PINNED; pass <= PASS_ANY; pass++)
    for (int i = 0; i < placer.n_rows; i++)
      if (!rows[i].done)
        grant(&placer, &rows[i], pass);
  for (int i = 0; i < placer.n_rows; i++)
    g_array_unref(rows[i].candidates);
  for (int e = 0; e < term->n_enrolments; e++) {
    if (term->enrolments[e].fixed == NULL) {
      hr_notes_add(
          notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1, "%s",
          _("A timetable table does not say who attends which parallel class, so the students were divided afresh. To keep their classes, import the class lists too."));
      break;
    }
  }
  return hr_timetable_divide(timetable);
}
