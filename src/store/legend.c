#include "store/legend.h"

#include "base/text.h"
#include "model/division.h"
#include "store/pack.h"

#include <string.h>

/* The names of the cells, and then the records of each list. */
#define LEGEND_TYPE "(asaaas)"

/* One class in a blob, little-endian. After the classes comes one for each further room. */
typedef struct {
  gint16 time; /* for a further room, its class */
  gint16 room;
} Packed;

/* In place of a time. The rest is single numbers: for each enrolment the first meeting of each of
 * its parallel classes, and then HR_NONE. */
#define DIVISION_FOLLOWS (-2)

static GPtrArray *write_classes(const HrTerm *term)
{
  g_autoptr(HrTimetable) unplaced = hr_timetable_new(term, NULL);
  return hr_timetable_write_records(unplaced);
}

HrLegend *hr_legend_new(const HrTerm *term)
{
  HrLegend legend = {{write_classes(term), hr_term_write_times(term), hr_records_new(),
                      hr_term_write_enrolments(term)}};

  for (int r = 0; r < term->n_rooms; r++) {
    g_autofree char *rooms = hr_list_join((const char *[]){term->rooms[r].name, NULL});

    hr_records_add(legend.lists[HR_LEGEND_ROOMS],
                   (const char *[HR_N_RECORD_CELLS]){[HR_RECORD_ROOMS] = rooms});
  }
  return g_memdup2(&legend, sizeof legend);
}

void hr_legend_free(HrLegend *legend)
{
  for (int list = 0; list < HR_N_LEGEND_LISTS; list++)
    g_ptr_array_unref(legend->lists[list]);
  g_free(legend);
}

GBytes *hr_legend_pack(const HrLegend *legend)
{
  const char *names[HR_N_RECORD_CELLS + 1] = {NULL};
  GVariantBuilder lists;

  for (HrRecordCell cell = 0; cell < HR_N_RECORD_CELLS; cell++)
    names[cell] = hr_record_cell_name(cell);
  g_variant_builder_init(&lists, G_VARIANT_TYPE("aaas"));
  for (int list = 0; list < HR_N_LEGEND_LISTS; list++) {
    g_variant_builder_open(&lists, G_VARIANT_TYPE("aas"));
    for (guint i = 0; i < legend->lists[list]->len; i++) {
      const HrRecord *record = legend->lists[list]->pdata[i];
      GVariant *cells = g_variant_new_strv(record->cells, HR_N_RECORD_CELLS);

      /* Serialising it frees the many small values that it was made of. */
      g_variant_get_data(cells);
      g_variant_builder_add_value(&lists, cells);
    }
    g_variant_builder_close(&lists);
  }
  return hr_pack(g_variant_new("(^asaaas)", names, &lists));
}

static GPtrArray *unpack_records(GVariant *list, const char *const *names)
{
  GPtrArray *records = hr_records_new();
  gsize stored_at[HR_N_RECORD_CELLS];

  for (HrRecordCell cell = 0; cell < HR_N_RECORD_CELLS; cell++) {
    stored_at[cell] = G_MAXSIZE;
    for (gsize i = 0; names[i] != NULL; i++)
      if (strcmp(names[i], hr_record_cell_name(cell)) == 0)
        stored_at[cell] = i;
  }
  for (gsize i = 0; i < g_variant_n_children(list); i++) {
    g_autoptr(GVariant) entry = g_variant_get_child_value(list, i);
    gsize n = 0;
    g_autofree const char **texts = g_variant_get_strv(entry, &n);
    const char *cells[HR_N_RECORD_CELLS];

    for (HrRecordCell cell = 0; cell < HR_N_RECORD_CELLS; cell++)
      cells[cell] = stored_at[cell] < n ? texts[stored_at[cell]] : NULL;
    hr_records_add(records, cells);
  }
  return records;
}

HrLegend *hr_legend_unpack(GBytes *bytes)
{
  g_autoptr(GVariant) whole = hr_unpack(bytes, LEGEND_TYPE);
  g_autofree const char **names = NULL;
  g_autoptr(GVariant) lists = NULL;

  g_variant_get(whole, "(^a&s@aaas)", &names, &lists);
  if (g_variant_n_children(lists) != HR_N_LEGEND_LISTS)
    return NULL;

  HrLegend *legend = g_new(HrLegend, 1);
  for (int list = 0; list < HR_N_LEGEND_LISTS; list++) {
    g_autoptr(GVariant) records = g_variant_get_child_value(lists, list);
    legend->lists[list] = unpack_records(records, names);
  }
  return legend;
}

static int find_room(const HrRecord *record, const HrTerm *term)
{
  g_auto(GStrv) names = hr_list_split(record->cells[HR_RECORD_ROOMS]);
  return names[0] != NULL ? hr_term_find_room(term, names[0]) : HR_NONE;
}

/* The meetings of a slot share one number. */
static gboolean has_own_number(const GPtrArray *records, guint i)
{
  const char *slot = ((const HrRecord *)records->pdata[i])->cells[HR_RECORD_SLOT];

  return i == 0 || *slot == '\0' ||
         strcmp(slot, ((const HrRecord *)records->pdata[i - 1])->cells[HR_RECORD_SLOT]) != 0;
}

static int count_numbers(const GPtrArray *records)
{
  int n = 0;

  for (guint i = 0; i < records->len; i++)
    n += has_own_number(records, i);
  return n;
}

static int *find_all(const GPtrArray *records, const HrTerm *term,
                     int (*find)(const HrRecord *record, const HrTerm *term))
{
  int *found = g_new0(int, records->len + 1);

  for (guint i = 0, n = 0; i < records->len; i++)
    if (has_own_number(records, i))
      found[n++] = find(records->pdata[i], term);
  return found;
}

HrLegendMap *hr_legend_map_new(const HrLegend *legend, const HrTerm *term)
{
  g_autoptr(HrLegendMap) map = g_new0(HrLegendMap, 1);
  const GPtrArray *classes = legend->lists[HR_LEGEND_CLASSES];

  map->at[HR_LEGEND_CLASSES] = hr_records_find_classes(classes, term);
  map->at[HR_LEGEND_TIMES] = find_all(legend->lists[HR_LEGEND_TIMES], term, hr_record_find_time);
  map->at[HR_LEGEND_ROOMS] = find_all(legend->lists[HR_LEGEND_ROOMS], term, find_room);
  map->at[HR_LEGEND_ENROLMENTS] =
      find_all(legend->lists[HR_LEGEND_ENROLMENTS], term, hr_record_find_enrolment);
  for (int list = 0; list < HR_N_LEGEND_LISTS; list++) {
    map->n[list] = count_numbers(legend->lists[list]);
    for (int i = 0; i < map->n[list]; i++)
      if (map->at[list][i] == HR_NONE)
        return NULL;
  }

  /* A plain term is made from the legend, but may know less of who belongs to which section. */
  g_autoptr(GPtrArray) own = term->plain ? NULL : write_classes(term);
  gboolean same =
      own != NULL ? hr_records_agree(classes, own) : (int)classes->len == term->n_classes;
  return same ? g_steal_pointer(&map) : NULL;
}

HrLegendMap *hr_legend_map_new_own(const HrLegend *legend)
{
  HrLegendMap *map = g_new0(HrLegendMap, 1);

  for (int list = 0; list < HR_N_LEGEND_LISTS; list++) {
    map->n[list] = count_numbers(legend->lists[list]);
    map->at[list] = g_new0(int, map->n[list] + 1);
    for (int i = 0; i < map->n[list]; i++)
      map->at[list][i] = i;
  }
  return map;
}

void hr_legend_map_free(HrLegendMap *map)
{
  for (int list = 0; list < HR_N_LEGEND_LISTS; list++)
    g_free(map->at[list]);
  g_free(map);
}

gboolean hr_legend_map_is_own(const HrLegendMap *map, const HrTerm *term)
{
  for (int list = 0; list < HR_N_LEGEND_LISTS; list++)
    for (int i = 0; i < map->n[list]; i++)
      if (map->at[list][i] != i)
        return FALSE;
  return map->n[HR_LEGEND_TIMES] == term->n_starts && map->n[HR_LEGEND_ROOMS] == term->n_rooms &&
         map->n[HR_LEGEND_ENROLMENTS] == term->n_enrolments;
}

static void append(GArray *numbers, int number)
{
  gint16 little_endian = GINT16_TO_LE((gint16)number);

  g_array_append_val(numbers, little_endian);
}

static void append_pair(GArray *numbers, int time, int room)
{
  append(numbers, time);
  append(numbers, room);
}

static void pack_division(const HrTimetable *timetable, GArray *numbers)
{
  const HrTerm *term = timetable->term;

  append_pair(numbers, DIVISION_FOLLOWS, 0);
  for (int e = 0; e < term->n_enrolments; e++) {
    for (int k = 0; k < term->courses[term->enrolments[e].course].parallel.n; k++) {
      int series = hr_division_get(timetable->places, &term->enrolments[e], k);

      if (series != HR_NONE)
        append(numbers, term->series[series].classes.at[0]);
    }
    append(numbers, HR_NONE);
  }
  if (numbers->len % 2 != 0)
    append(numbers, HR_NONE);
}

GBytes *hr_places_pack(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  GArray *numbers = g_array_sized_new(FALSE, FALSE, sizeof(gint16), 2 * term->n_places);

  for (int c = 0; c < term->n_classes; c++)
    append_pair(numbers, timetable->places[c].start, timetable->places[c].room);
  for (int c = 0; c < term->n_classes; c++) {
    HrBooking booking = hr_timetable_booking(timetable, c);

    for (int i = 1; i < booking.n_rooms; i++)
      append_pair(numbers, c, booking.rooms[i]);
  }
  if (term->n_enrolments > 0)
    pack_division(timetable, numbers);

  gsize size = numbers->len * sizeof(gint16);
  return g_bytes_new_take(g_array_free(numbers, FALSE), size);
}

static gboolean look_up(const HrLegendMap *map, HrLegendList list, gint16 little_endian,
                        gint16 *index)
{
  int number = GINT16_FROM_LE(little_endian);

  if (number < HR_NONE || number >= map->n[list])
    return FALSE;
  *index = (gint16)(number != HR_NONE ? map->at[list][number] : HR_NONE);
  return TRUE;
}

static gboolean add_room(HrTimetable *timetable, const HrLegendMap *map, Packed further)
{
  gint16 c = HR_NONE;
  gint16 room = HR_NONE;

  if (!look_up(map, HR_LEGEND_CLASSES, further.time, &c) || c == HR_NONE ||
      !look_up(map, HR_LEGEND_ROOMS, further.room, &room) || room == HR_NONE)
    return FALSE;

  HrBooking booking = hr_timetable_booking(timetable, c);
  if (booking.n_rooms == timetable->term->classes[c].most_rooms)
    return FALSE;
  booking.rooms[booking.n_rooms++] = room;
  hr_booking_put(timetable->term, timetable->places, c, &booking);
  return TRUE;
}

static gboolean unpack_division(HrTimetable *timetable, const HrLegendMap *map,
                                const gint16 *numbers, gsize n)
{
  const HrTerm *term = timetable->term;
  int e = 0;

  for (gsize i = 0; i < n && e < map->n[HR_LEGEND_ENROLMENTS]; i++) {
    int student = term->enrolments[map->at[HR_LEGEND_ENROLMENTS][e]].student;
    gint16 c = HR_NONE;

    if (!look_up(map, HR_LEGEND_CLASSES, numbers[i], &c) ||
        (c != HR_NONE &&
         !hr_division_seat(term, timetable->places, student, term->classes[c].series)))
      return FALSE;
    e += c == HR_NONE;
  }
  return e == map->n[HR_LEGEND_ENROLMENTS];
}

HrTimetable *hr_places_unpack(GBytes *bytes, const HrLegendMap *map, const HrTerm *term)
{
  G_STATIC_ASSERT(sizeof(Packed) == 4);
  const Packed *packed = g_bytes_get_data(bytes, NULL);
  gsize n = g_bytes_get_size(bytes) / sizeof *packed;

  if (g_bytes_get_size(bytes) % sizeof *packed != 0 || n < (gsize)map->n[HR_LEGEND_CLASSES])
    return NULL;

  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  for (int i = 0; i < map->n[HR_LEGEND_CLASSES]; i++) {
    HrPlace *place = &timetable->places[map->at[HR_LEGEND_CLASSES][i]];

    if (!look_up(map, HR_LEGEND_TIMES, packed[i].time, &place->start) ||
        !look_up(map, HR_LEGEND_ROOMS, packed[i].room, &place->room))
      return NULL;
  }
  for (gsize i = map->n[HR_LEGEND_CLASSES]; i < n; i++) {
    if (GINT16_FROM_LE(packed[i].time) == DIVISION_FOLLOWS)
      return unpack_division(timetable, map, (const gint16 *)(packed + i + 1), 2 * (n - i - 1))
                 ? g_steal_pointer(&timetable)
                 : NULL;
    if (!add_room(timetable, map, packed[i]))
      return NULL;
  }
  return map->n[HR_LEGEND_ENROLMENTS] == 0 ? g_steal_pointer(&timetable) : NULL;
}
