/* The classes that an existing timetable implies, for a term that lacks them. Each is a single
 * class, named like "ECO101 A (2)". */
#include "formats/import/previewer.h"
#include "model/sheets/edit.h"

#include <string.h>

static gboolean is_proposed(const HrRow *class)
{
  return *class->cells[HR_CLASSES_COURSE] != '\0' && g_str_has_suffix(class->cells[0], ")") &&
         g_str_has_prefix(class->cells[0], class->cells[HR_CLASSES_COURSE]);
}

/* Whether the term has classes that no timetable gave it. */
static gboolean has_own_classes(const HrData *data)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_COURSES); i++)
    if (*hr_data_row(data, HR_SHEET_COURSES, i)->cells[HR_COURSES_CURRICULUM] != '\0')
      return TRUE;
  for (int i = 0; i < hr_data_count(data, HR_SHEET_CLASSES); i++)
    if (!is_proposed(hr_data_row(data, HR_SHEET_CLASSES, i)))
      return TRUE;
  return hr_data_count(data, HR_SHEET_ENROLMENTS) + hr_data_count(data, HR_SHEET_PARTS) > 0;
}

gboolean hr_source_wants_classes(HrSource *source)
{
  const HrData *data = source->previewer->data;
  guint32 given = hr_fields_given(source->mapping->table, source->mapping->fields);

  /* A table that names its classes, as our export does, is about those that the term has. */
  if (has_own_classes(data) ||
      ((given >> HR_PLACING_CLASS & 1) && hr_data_count(data, HR_SHEET_CLASSES) > 0))
    return FALSE;
  return hr_source_confirm(source, "propose",
                           _("Take the term’s courses, classes and rooms from this timetable?"),
                           TRUE);
}

static char *name_stem(const char *course, const char *students)
{
  return g_strstrip(
      g_strconcat(g_str_has_prefix(students, course) ? "" : course, " ", students, NULL));
}

/* The classes of an earlier import that a corrected table no longer has. */
static void drop_stale_classes(HrData *data, GHashTable *counts)
{
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(gint64));

  for (int i = 0; i < hr_data_count(data, HR_SHEET_CLASSES); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_CLASSES, i);
    g_autofree char *stem =
        name_stem(row->cells[HR_CLASSES_COURSE], row->cells[HR_CLASSES_STUDENTS]);
    int count = GPOINTER_TO_INT(g_hash_table_lookup(counts, stem));
    const char *number = strrchr(row->cells[HR_CLASSES_CLASS], '(');

    if (count > 0 && number != NULL && g_ascii_strtoll(number + 1, NULL, 10) > count)
      g_array_append_val(ids, row->id);
  }
  if (ids->len > 0)
    g_strfreev(
        hr_data_delete(data, HR_SHEET_CLASSES, &g_array_index(ids, gint64, 0), (int)ids->len));
}

/* The rooms that a placing's cell names, which has been settled. */
static GStrv list_rooms(HrPreviewer *previewer, const char *cell)
{
  if (hr_previewer_spelling(previewer, HR_NAMES_ROOM, cell) != NULL)
    return g_strdupv((char *[]){(char *)cell, NULL});
  return hr_list_split(cell);
}

static gboolean is_online(HrPreviewer *previewer, const HrPlacing *placing)
{
  return hr_name_equal(placing->cells[HR_PLACING_ROOM], HR_ONLINE) &&
         hr_previewer_spelling(previewer, HR_NAMES_ROOM, HR_ONLINE) == NULL;
}

typedef struct {
  HrSource *source;
  HrData *incoming;
  GHashTable *counts; /* of the classes so far, by the stem of their names */
  GHashTable *names;  /* how many classes the table calls so */
  gboolean rooms_have_kinds;
} Proposal;

/* Rows for one course at one time in one room, or else with one teacher, are one class: repeated
 * for each date, each of its sections or each of its teachers. */
static void join_repeats(HrSource *source)
{
  const HrChoice choices[] = {{"one", _("One class")}, {"several", _("Several classes")}, {NULL}};
  g_autoptr(GHashTable) first = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *joined = hr_placings_new();
  GPtrArray *all = source->placings;

  for (guint i = 0; i < source->placings->len; i++) {
    const HrPlacing *placing = source->placings->pdata[i];
    char *const *cells = placing->cells;
    gboolean in_room = *cells[HR_PLACING_ROOM] != '\0' && !is_online(source->previewer, placing);
    int where = in_room                               ? HR_PLACING_ROOM
                : *cells[HR_PLACING_TEACHERS] != '\0' ? HR_PLACING_TEACHERS
                                                      : HR_PLACING_STUDENTS;
    g_autofree char *key = hr_placing_key(
        placing, 1U << HR_PLACING_COURSE | 1U << HR_PLACING_DAY | 1U << HR_PLACING_START |
                     1U << HR_PLACING_END | 1U << HR_PLACING_WEEKS | 1U << where);
    HrPlacing *same = *cells[HR_PLACING_DAY] != '\0' && source->mapping->basis != HR_BASIS_OWN
                          ? g_hash_table_lookup(first, key)
                          : NULL;

    if (same != NULL &&
        hr_source_ask(source, "twins",
                      _("Some rows have the same course, time and room. What are they?"), choices,
                      0) == 0) {
      hr_list_extend(&same->cells[HR_PLACING_STUDENTS], cells[HR_PLACING_STUDENTS]);
      hr_list_extend(&same->cells[HR_PLACING_TEACHERS], cells[HR_PLACING_TEACHERS]);
    } else {
      g_hash_table_insert(first, g_steal_pointer(&key), all->pdata[i]);
      g_ptr_array_add(joined, g_steal_pointer(&all->pdata[i]));
    }
  }
  g_ptr_array_unref(source->placings);
  source->placings = joined;
}

static gboolean keeps_patterns(HrSource *source)
{
  const HrChoice choices[] = {{"keep", _("Keep to such patterns of days")},
                              {"free", _("Place each meeting by itself")},
                              {NULL}};

  return hr_source_ask(source, "patterns", _("Some classes meet at one time on several days."),
                       choices, 0) == 0;
}

/* An array of placings for each class. Those that differ only in their day go together if they are
 * of one row, or with across_rows in any case. */
static GPtrArray *group_placings(const HrSource *source, gboolean across_rows, gboolean at_all)
{
  g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *classes = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);

  for (guint i = 0; i < source->placings->len; i++) {
    HrPlacing *placing = source->placings->pdata[i];
    g_autofree char *cells = hr_placing_key(placing, ~(1U << HR_PLACING_DAY));
    g_autofree char *key =
        g_strdup_printf("%s%p", cells, across_rows ? NULL : (void *)placing->place);
    int start = 0, end = 0;
    GPtrArray *class =
        hr_placing_times(placing, &start, &end) ? g_hash_table_lookup(by_key, key) : NULL;

    for (guint k = 0; class != NULL && k < class->len; k++)
      if (g_str_equal(((HrPlacing *)class->pdata[k])->cells[HR_PLACING_DAY],
                      placing->cells[HR_PLACING_DAY]))
        class = NULL;
    if (class == NULL || !at_all) {
      class = g_ptr_array_new();
      g_ptr_array_add(classes, class);
    }
    g_ptr_array_add(class, placing);
    if (start < end)
      g_hash_table_insert(by_key, g_steal_pointer(&key), class);
  }
  return classes;
}

/* Where each meeting has a row, some share a time by chance. It is a pattern only if most do. */
static GPtrArray *list_classes(HrSource *source, gboolean periods_fit)
{
  g_autoptr(GPtrArray) classes = group_placings(source, !periods_fit, TRUE);
  guint n = source->placings->len;

  if (!periods_fit && 3 * classes->len > 2 * n) {
    g_ptr_array_unref(classes);
    classes = group_placings(source, FALSE, TRUE);
  }
  return classes->len == n || keeps_patterns(source) ? g_steal_pointer(&classes)
                                                     : group_placings(source, FALSE, FALSE);
}

static int count_up(GHashTable *counts, const char *key)
{
  int number = GPOINTER_TO_INT(g_hash_table_lookup(counts, key)) + 1;

  g_hash_table_insert(counts, g_strdup(key), GINT_TO_POINTER(number));
  return number;
}

/* A name that the table gives stays, unless it gives it to several. */
static void name_class(Proposal *proposal, const GPtrArray *placings)
{
  char *const *cells = ((HrPlacing *)placings->pdata[0])->cells;
  const char *given = cells[HR_PLACING_CLASS];
  g_autofree char *stem = name_stem(
      cells[HR_PLACING_COURSE],
      *cells[HR_PLACING_STUDENTS] != '\0' || *given == '\0' ? cells[HR_PLACING_STUDENTS] : given);
  int number = count_up(proposal->counts, stem);
  g_autofree char *name =
      *given != '\0' && GPOINTER_TO_INT(g_hash_table_lookup(proposal->names, given)) == 1
          ? g_strdup(given)
          : g_strdup_printf("%s (%d)", g_strdelimit(stem, ";", ','), number);

  for (guint i = 0; i < placings->len; i++) {
    HrPlacing *placing = placings->pdata[i];

    g_free(placing->cells[HR_PLACING_CLASS]);
    placing->cells[HR_PLACING_CLASS] = g_strdup(name);
  }
}

/* set is that of its slots, or NULL. */
static void propose_class(Proposal *proposal, const GPtrArray *placings, const char *set)
{
  HrPreviewer *previewer = proposal->source->previewer;
  const HrPlacing *placing = placings->pdata[0];
  char *const *cells = placing->cells;
  g_autofree char *periods = g_strdup_printf(
      "%d", set != NULL ? 0 : MAX(hr_placing_count_periods(placing, previewer->data), 1));
  g_auto(GStrv) names = list_rooms(previewer, cells[HR_PLACING_ROOM]);
  g_autofree char *rooms = hr_list_join((const char *const *)names);
  guint n_rooms = g_strv_length(names);
  g_autofree char *room_count = n_rooms > 1 ? g_strdup_printf("%u", n_rooms) : NULL;
  g_autofree char *tag = hr_list_join(
      (const char *[]){*cells[HR_PLACING_PART] != '\0' ? cells[HR_PLACING_PART] : NULL, NULL});
  /* The table tells no kinds of room, so where rooms or classes have them a class keeps its own. */
  gboolean keeps_rooms = proposal->rooms_have_kinds || is_online(previewer, placing) ||
                         hr_part_word(cells[HR_PLACING_PART]) == HR_PART_PRACTICAL;
  gboolean roomless = n_rooms == 0 && (*cells[HR_PLACING_DAY] != '\0' ||
                                       hr_data_count(previewer->data, HR_SHEET_ROOMS) == 0);

  name_class(proposal, placings);

  const char *row[HR_MAX_SHEET_COLUMNS] = {
      cells[HR_PLACING_CLASS],
      cells[HR_PLACING_COURSE],
      cells[HR_PLACING_STUDENTS],
      cells[HR_PLACING_TEACHERS],
      [HR_CLASSES_PERIODS] = set != NULL                          ? ""
                             : *cells[HR_PLACING_PERIODS] != '\0' ? cells[HR_PLACING_PERIODS]
                                                                  : periods,
      [HR_CLASSES_WEEKS] = cells[HR_PLACING_WEEKS],
      [HR_CLASSES_ROOMS] = roomless      ? HR_NO_ROOM
                           : keeps_rooms ? rooms
                                         : "",
      [HR_CLASSES_SIZE] =
          HR_MATCHES(cells[HR_PLACING_SIZE], "^[0-9]{1,5}$") ? cells[HR_PLACING_SIZE] : "",
      [HR_CLASSES_TAGS] = tag,
      [HR_CLASSES_SLOTS] = set,
      [HR_CLASSES_ROOM_COUNT] = room_count,
  };
  hr_data_append(proposal->incoming, hr_row_new_full(HR_SHEET_CLASSES, row, 0,
                                                     placing->place->origin, placing->place->line));
}

/* An online course that never has a day has no set time, and no class. Rows of the teaching sheet
 * keep its teachers. */
static void propose_untimed(HrSource *source)
{
  g_autoptr(GHashTable) timed = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) teachers = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, NULL);
  g_autoptr(GPtrArray) untimed = hr_placings_new();
  g_autoptr(GPtrArray) all = g_steal_pointer(&source->placings);
  g_autoptr(HrData) incoming = hr_data_new();
  const guint32 given[HR_N_SHEETS] = {[HR_SHEET_COURSES] =
                                          1U << HR_COURSES_ELECTIVE | 1U << HR_COURSES_NO_SET_TIME,
                                      [HR_SHEET_TEACHING] = 1U << HR_TEACHING_TEACHERS};

  source->placings = hr_placings_new();
  for (guint i = 0; i < all->len; i++) {
    const HrPlacing *placing = all->pdata[i];

    if (*placing->cells[HR_PLACING_DAY] != '\0' || !is_online(source->previewer, placing) ||
        *placing->cells[HR_PLACING_COURSE] == '\0')
      g_hash_table_add(timed, placing->cells[HR_PLACING_COURSE]);
  }
  for (guint i = 0; i < all->len; i++) {
    const HrPlacing *placing = all->pdata[i];
    char *course = placing->cells[HR_PLACING_COURSE];
    HrPlacing *first = g_hash_table_lookup(teachers, course);

    if (g_hash_table_contains(timed, course))
      g_ptr_array_add(source->placings, g_steal_pointer(&all->pdata[i]));
    else if (first != NULL)
      hr_list_extend(&first->cells[HR_PLACING_TEACHERS], placing->cells[HR_PLACING_TEACHERS]);
    else
      g_hash_table_insert(
          teachers, course,
          hr_placings_add(untimed, placing->place, (const char *const *)placing->cells));
  }
  for (guint i = 0; i < untimed->len; i++) {
    char *const *cells = ((const HrPlacing *)untimed->pdata[i])->cells;

    HR_DATA_ADD(
        incoming, HR_SHEET_COURSES,
        cells[HR_PLACING_COURSE], [HR_COURSES_ELECTIVE] = "yes", [HR_COURSES_NO_SET_TIME] = "yes");
    if (*cells[HR_PLACING_TEACHERS] != '\0')
      HR_DATA_ADD(incoming, HR_SHEET_TEACHING, cells[HR_PLACING_COURSE], "",
                  cells[HR_PLACING_TEACHERS]);
  }
  if (untimed->len > 0)
    hr_previewer_merge(source->previewer, incoming, given);
}

static void propose_titles(const HrSource *source, HrData *incoming)
{
  g_autoptr(GHashTable) titled = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < source->placings->len; i++) {
    char *const *cells = ((const HrPlacing *)source->placings->pdata[i])->cells;

    if (*cells[HR_PLACING_COURSE] != '\0' && *cells[HR_PLACING_TITLE] != '\0' &&
        g_hash_table_add(titled, cells[HR_PLACING_COURSE]))
      HR_DATA_ADD(incoming, HR_SHEET_COURSES, cells[HR_PLACING_COURSE], cells[HR_PLACING_TITLE]);
  }
}

static void propose_classes(Proposal *proposal, gboolean periods_fit)
{
  HrSource *source = proposal->source;
  g_autoptr(GPtrArray) classes = list_classes(source, periods_fit);
  g_autoptr(GPtrArray) in_slots = g_ptr_array_new();
  gboolean has_week = hr_data_count(source->previewer->data, HR_SHEET_WEEK) > 0;

  for (guint i = 0; i < classes->len; i++) {
    const GPtrArray *placings = classes->pdata[i];
    int start = 0, end = 0;

    count_up(proposal->names, ((const HrPlacing *)placings->pdata[0])->cells[HR_PLACING_CLASS]);
    if (placings->len > 1 ||
        (!periods_fit && (!has_week || hr_placing_times(placings->pdata[0], &start, &end))))
      g_ptr_array_add(in_slots, (gpointer)placings);
  }

  g_auto(GStrv) sets = hr_propose_slots(in_slots, proposal->incoming);
  for (guint i = 0, k = 0; i < classes->len; i++)
    propose_class(proposal, classes->pdata[i],
                  k < in_slots->len && in_slots->pdata[k] == classes->pdata[i] ? sets[k++] : NULL);
}

void hr_source_propose(HrSource *source)
{
  guint32 columns = hr_fields_given(source->mapping->table, source->mapping->fields);
  g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(HrData) incoming = hr_data_new();
  Proposal proposal = {source, incoming, counts, names};
  HrData *data = source->previewer->data;
  const guint32 given[HR_N_SHEETS] = {
      [HR_SHEET_COURSES] = 1U << HR_COURSES_TITLE,
      [HR_SHEET_SLOTS] = G_MAXUINT32,
      [HR_SHEET_CLASSES] = 1U << HR_CLASSES_PERIODS | 1U << HR_CLASSES_ROOMS |
                           1U << HR_CLASSES_ROOM_COUNT | 1U << HR_CLASSES_SLOTS |
                           (columns >> HR_PLACING_TEACHERS & 1) << HR_CLASSES_TEACHERS |
                           (columns >> HR_PLACING_WEEKS & 1) << HR_CLASSES_WEEKS |
                           (columns >> HR_PLACING_SIZE & 1) << HR_CLASSES_SIZE |
                           (columns >> HR_PLACING_PART & 1) << HR_CLASSES_TAGS,
  };

  for (int i = 0; i < hr_data_count(data, HR_SHEET_ROOMS); i++)
    proposal.rooms_have_kinds |=
        *hr_data_row(data, HR_SHEET_ROOMS, i)->cells[HR_ROOMS_KIND] != '\0';
  hr_source_find_groups(source);
  propose_titles(source, incoming);
  propose_untimed(source);
  join_repeats(source);
  propose_classes(&proposal, hr_source_propose_week(source));
  hr_source_open_blocked_periods(source);
  drop_stale_classes(data, counts);
  hr_previewer_merge(source->previewer, incoming, given);
}
