/* An instance of the 2019 competition. A configuration becomes a variant, a subpart a part in
 * parallel, each distinct time a slot, and a class a row of teaching with its id as its code. */
#include "formats/itc/sectioning.h"

#include "base/text.h"
#include "base/weekdays.h"
#include "formats/itc/itc.h"
#include "formats/sheets/uniform-week.h"
#include "model/bounds.h"
#include "model/sheets/phrase.h"

#include <string.h>

#define STUDENT_CLASHES "Student clashes"

#define ADD_ROW(instance, element, sheet, ...)                                     \
  hr_data_append((instance)->data, hr_itc_row(&(instance)->reader, element, sheet, \
                                              (const char *[HR_MAX_SHEET_COLUMNS]){__VA_ARGS__}))

typedef struct {
  HrItcReader reader;
  HrData *data;
  GPtrArray *notes;
  GHashTable *slots;      /* an HrItcTime's bytes to the slot's name */
  GHashTable *slot_names; /* a name without weeks to how many slots begin with it */
  GHashTable *classes;    /* an id to the class's name */
  int time_weight;
  int room_weight;
} Instance;

/* Where a class stands in its course. */
typedef struct {
  const char *course;
  char *part;
  int number;
} Standing;

static void standing_free(gpointer block)
{
  g_free(((Standing *)block)->part);
  g_free(block);
}

static int read_weight(Instance *instance, const HrElement *root, const char *name)
{
  const HrElement *weights = hr_element_child(root, "optimization");

  if (weights == NULL)
    hr_itc_fail(&instance->reader, root, _("“%s” must be filled in."), "optimization");
  return weights != NULL ? hr_itc_number(&instance->reader, weights, name, HR_MAX_RULE_WEIGHT) : 0;
}

static char *add_slot(Instance *instance, const HrElement *element, HrItcTime time)
{
  g_autoptr(GString) days = g_string_new(NULL);
  g_autoptr(GString) letters = g_string_new(NULL);
  g_autofree char *start = hr_clock_format(time.start);
  g_autofree char *end = hr_clock_format(time.end);
  g_autofree char *weeks = hr_weeks_format(time.weeks);

  for (guint64 bits = time.days; bits != 0;) {
    const char *day = hr_weekday_names[hr_bits_pop(&bits)];

    hr_list_cell_add(days, HR_NAMES_NOTHING, day);
    g_string_append_len(letters, day, 2);
  }

  char *stem = g_strdup_printf("%s %s-%s", letters->str, start, end);
  int count = GPOINTER_TO_INT(g_hash_table_lookup(instance->slot_names, stem)) + 1;
  char *name = count > 1 ? g_strdup_printf("%s (%d)", stem, count) : g_strdup(stem);
  g_hash_table_insert(instance->slot_names, stem, GINT_TO_POINTER(count));
  ADD_ROW(instance, element, HR_SHEET_SLOTS, name, "", days->str, start, end, weeks);
  return name;
}

/* NULL after a failure, or for a time that a solution could not tell from one in `seen`. */
static const char *read_slot(Instance *instance, const HrElement *element, GHashTable *seen)
{
  HrItcTime time = hr_itc_time(&instance->reader, element, TRUE);

  if (time.days == 0 || time.weeks == 0 || time.end == time.start || time.end > HR_DAY_MINUTES)
    hr_itc_fail(&instance->reader, element,
                _("A time needs a day, a week and a length, and must end by midnight."));
  if (instance->reader.error != NULL)
    return NULL;
  if (!g_hash_table_add(seen, g_bytes_new(&time, G_STRUCT_OFFSET(HrItcTime, end)))) {
    hr_notes_add(
        instance->notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
        _("The time in line %d starts when an earlier one of its class does, so it is left out."),
        element->line);
    return NULL;
  }

  g_autoptr(GBytes) key = g_bytes_new(&time, sizeof time);
  if (!g_hash_table_contains(instance->slots, key))
    g_hash_table_insert(instance->slots, g_bytes_ref(key), add_slot(instance, element, time));
  return g_hash_table_lookup(instance->slots, key);
}

static void free_cell(gpointer cell)
{
  g_string_free(cell, TRUE);
}

static int compare_penalties(gconstpointer a, gconstpointer b, gpointer data)
{
  return GPOINTER_TO_INT(a) - GPOINTER_TO_INT(b);
}

/* Lists the slots or the rooms of a class, and adds a rule for those of each penalty. */
static char *read_choices(Instance *instance, const HrElement *class, gboolean rooms,
                          const char *name)
{
  g_autoptr(GTree) by_penalty = g_tree_new_full(compare_penalties, NULL, NULL, free_cell);
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  GString *all = g_string_new(NULL);

  HR_EACH_CHILD (element, class, rooms ? "room" : "time") {
    const char *choice =
        rooms ? hr_itc_text(&instance->reader, element, "id") : read_slot(instance, element, seen);
    int penalty = hr_itc_number(&instance->reader, element, "penalty", HR_MAX_RULE_WEIGHT) *
                  (rooms ? instance->room_weight : instance->time_weight);

    if (choice == NULL)
      continue;
    if (rooms && !g_hash_table_add(seen, g_bytes_new(choice, strlen(choice))))
      hr_itc_fail(&instance->reader, element, _("“%s” is listed twice."), choice);
    hr_list_cell_add(all, HR_NAMES_NOTHING, choice);
    if (penalty > 0 && g_tree_lookup(by_penalty, GINT_TO_POINTER(penalty)) == NULL)
      g_tree_insert(by_penalty, GINT_TO_POINTER(penalty), g_string_new(NULL));
    if (penalty > 0)
      hr_list_cell_add(g_tree_lookup(by_penalty, GINT_TO_POINTER(penalty)), HR_NAMES_NOTHING,
                       choice);
  }
  if (all->len == 0)
    hr_itc_fail(&instance->reader, class,
                rooms ? _("%s has no room to choose from.") : _("%s has no time to choose from."),
                name);

  g_autofree char *covered = hr_list_join((const char *[]){name, NULL});
  for (GTreeNode *node = g_tree_node_first(by_penalty); node != NULL;
       node = g_tree_node_next(node)) {
    HrDigits weight = hr_digits(GPOINTER_TO_INT(g_tree_node_key(node)));
    const char *list = ((const GString *)g_tree_node_value(node))->str;

    ADD_ROW(instance, class, HR_SHEET_RULES, rooms ? "unsuitable rooms" : "unsuitable slots",
            covered, [HR_RULES_STRENGTH] = "count", [HR_RULES_WEIGHT] = weight.text,
            [HR_RULES_OBJECTIVE] = HR_ITC_OTHER_COSTS, [HR_RULES_ROOMS] = rooms ? list : "",
            [HR_RULES_SLOTS] = rooms ? "" : list);
  }
  return g_string_free(all, FALSE);
}

static void read_class(Instance *instance, const HrElement *class, GHashTable *standings)
{
  const char *id = hr_element_attribute(class, "id");
  const char *parent_id = hr_element_attribute(class, "parent");
  const char *name = g_hash_table_lookup(instance->classes, id);
  const Standing *own = g_hash_table_lookup(standings, id);
  const Standing *parent = g_hash_table_lookup(standings, parent_id);
  gboolean roomless = strcmp(hr_element_attribute(class, "room"), "false") == 0;
  g_autofree char *slots = read_choices(instance, class, FALSE, name);
  g_autofree char *rooms =
      roomless ? g_strdup(HR_NO_ROOM) : read_choices(instance, class, TRUE, name);
  HrDigits number = hr_digits(own->number);
  HrDigits limit = hr_digits(hr_itc_number(&instance->reader, class, "limit", HR_MAX_WHOLE));
  HrDigits parent_number = hr_digits(parent != NULL ? parent->number : 0);

  if (*parent_id != '\0' && parent == NULL)
    hr_itc_fail(&instance->reader, class, _("There is no class “%s”."), parent_id);
  ADD_ROW(
      instance, class, HR_SHEET_TEACHING, own->course, [HR_TEACHING_PART] = own->part,
      [HR_TEACHING_ROOMS] = rooms, [HR_TEACHING_SLOTS] = slots, [HR_TEACHING_NUMBER] = number.text,
      [HR_TEACHING_SIZE] = limit.text, [HR_TEACHING_GOES_WITH] = parent != NULL ? parent->part : "",
      [HR_TEACHING_GOES_WITH_NUMBER] = parent != NULL ? parent_number.text : "",
      [HR_TEACHING_CODE] = id);
}

/* Ids are numbers that courses, parts and students share, so a letter tells them apart. */
static char *name_of(Instance *instance, const HrElement *element, const char *letter)
{
  return g_strconcat(letter, hr_itc_text(&instance->reader, element, "id"), NULL);
}

/* Appends its classes. */
static void read_subpart(Instance *instance, const HrElement *subpart, const char *course,
                         const char *variant, GHashTable *standings, GPtrArray *classes)
{
  g_autofree char *part = name_of(instance, subpart, "P");
  int n = 0;

  HR_EACH_CHILD (class, subpart, "class") {
    const char *id = hr_itc_text(&instance->reader, class, "id");
    Standing standing = {course, g_strdup(part), ++n};

    if (!g_hash_table_insert(instance->classes, (gpointer)id, hr_parallel_name(course, part, n)))
      hr_itc_fail(&instance->reader, class, _("“%s” is listed twice."), id);
    g_hash_table_insert(standings, (gpointer)id, g_memdup2(&standing, sizeof standing));
    g_ptr_array_add(classes, (gpointer) class);
  }

  HrDigits count = hr_digits(n);
  ADD_ROW(instance, subpart, HR_SHEET_PARTS, course, part, [HR_PARTS_TAUGHT_TO] = "in parallel",
          [HR_PARTS_PARALLEL] = count.text, [HR_PARTS_VARIANT] = variant);
}

static void read_course(Instance *instance, const HrElement *element)
{
  g_autofree char *course = name_of(instance, element, "C");
  g_autoptr(GHashTable) standings =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, standing_free);
  g_autoptr(GPtrArray) classes = g_ptr_array_new();
  const HrElement *first = hr_element_child(element, "config");

  ADD_ROW(instance, element, HR_SHEET_COURSES, course);
  HR_EACH_CHILD (config, element, "config") {
    gboolean alone = hr_element_seek(first->next, "config") == NULL;
    g_autofree char *variant = alone ? g_strdup("") : name_of(instance, config, "V");

    HR_EACH_CHILD (subpart, config, "subpart")
      read_subpart(instance, subpart, course, variant, standings, classes);
  }
  for (guint i = 0; i < classes->len && instance->reader.error == NULL; i++)
    read_class(instance, classes->pdata[i], standings);
}

static gboolean touches_a_slot(const Instance *instance, const HrItcTime *closed, int day)
{
  GHashTableIter iter;
  gpointer key = NULL;

  g_hash_table_iter_init(&iter, instance->slots);
  while (g_hash_table_iter_next(&iter, &key, NULL)) {
    const HrItcTime *time = g_bytes_get_data(key, NULL);

    if ((time->days & HR_BIT(day)) && (time->weeks & closed->weeks) && time->start < closed->end &&
        closed->start < time->end)
      return TRUE;
  }
  return FALSE;
}

/* Days on which it can bar no class need no row. */
static void read_unavailable(Instance *instance, const HrElement *element, const char *room)
{
  HrItcTime time = hr_itc_time(&instance->reader, element, TRUE);
  g_autofree char *from = hr_clock_format(time.start);
  g_autofree char *to = hr_clock_format(MIN(time.end, HR_DAY_MINUTES));
  g_autofree char *weeks = hr_weeks_format(time.weeks);

  for (guint64 days = time.days; days != 0 && time.end > time.start;) {
    int day = hr_bits_pop(&days);

    if (touches_a_slot(instance, &time, day))
      ADD_ROW(instance, element, HR_SHEET_AVAILABILITY,
              room, [HR_AVAILABILITY_DAY] = hr_weekday_names[day], from, to, "unavailable", weeks);
  }
}

static void read_room(Instance *instance, const HrElement *room)
{
  const char *id = hr_itc_text(&instance->reader, room, "id");
  HrDigits seats = hr_digits(hr_itc_number(&instance->reader, room, "capacity", HR_MAX_WHOLE));

  ADD_ROW(instance, room, HR_SHEET_ROOMS, id, [HR_ROOMS_SEATS] = seats.text);
  HR_EACH_CHILD (way, room, "travel") {
    const char *to = hr_itc_text(&instance->reader, way, "room");
    int ticks = hr_itc_number(&instance->reader, way, "value", HR_DAY_MINUTES / HR_ITC_TICK);
    HrDigits minutes = hr_digits(ticks * HR_ITC_TICK);

    if (strcmp(id, to) == 0 && ticks > 0)
      hr_notes_add(instance->notes, HR_NOTE_UNSUPPORTED, HR_N_SHEETS, NULL, -1,
                   _("The way from a room to itself in line %d."), way->line);
    else if (ticks > 0)
      ADD_ROW(instance, way, HR_SHEET_TRAVEL, id, to, minutes.text);
  }
  HR_EACH_CHILD (closed, room, "unavailable")
    read_unavailable(instance, closed, id);
}

static void read_students(Instance *instance, const HrElement *root)
{
  HrDigits weight = hr_digits(read_weight(instance, root, "student"));

  HR_EACH_CHILD (student, hr_element_child(root, "students"), "student") {
    g_autoptr(GString) courses = g_string_new(NULL);

    HR_EACH_CHILD (course, student, "course") {
      g_autofree char *name = name_of(instance, course, "C");

      hr_list_cell_add(courses, HR_NAMES_NOTHING, name);
    }
    ADD_ROW(instance, student, HR_SHEET_ENROLMENTS, hr_itc_text(&instance->reader, student, "id"),
            courses->str);
  }
  if (hr_data_count(instance->data, HR_SHEET_ENROLMENTS) == 0)
    return;
  HR_DATA_ADD(instance->data, HR_SHEET_OBJECTIVES, STUDENT_CLASHES, "least");
  HR_DATA_ADD(instance->data, HR_SHEET_RULES, "student clashes",
              "groups", [HR_RULES_STRENGTH] = "count", weight.text, STUDENT_CLASHES);
}

static void read_problem(Instance *instance, const HrElement *root)
{
  HrItcReader *reader = &instance->reader;
  int distribution_weight = read_weight(instance, root, "distribution");

  reader->n_days = hr_itc_number(reader, root, "nrDays", (int)G_N_ELEMENTS(hr_weekday_names));
  /* One less, since all of 64 weeks would read as every week. */
  reader->n_weeks = hr_itc_number(reader, root, "nrWeeks", HR_MAX_WEEKS - 1);
  if (hr_itc_number(reader, root, "slotsPerDay", HR_MAX_WHOLE) != HR_DAY_MINUTES / HR_ITC_TICK)
    hr_itc_fail(reader, root, _("“%s” must be %d."), "slotsPerDay", HR_DAY_MINUTES / HR_ITC_TICK);
  instance->time_weight = read_weight(instance, root, "time");
  instance->room_weight = read_weight(instance, root, "room");
  hr_data_set_setting(instance->data, HR_ITC_NAME, hr_element_attribute(root, "name"));
  hr_data_set_setting(instance->data, HR_ITC_DAYS, hr_digits(reader->n_days).text);
  hr_data_set_setting(instance->data, "weeks", hr_digits(reader->n_weeks).text);

  read_students(instance, root);
  HR_DATA_ADD(instance->data, HR_SHEET_OBJECTIVES, HR_ITC_OTHER_COSTS, "least");
  HR_EACH_CHILD (course, hr_element_child(root, "courses"), "course")
    read_course(instance, course);
  HR_EACH_CHILD (room, hr_element_child(root, "rooms"), "room")
    read_room(instance, room);
  HR_EACH_CHILD (distribution, hr_element_child(root, "distributions"), "distribution")
    hr_itc_read_distribution(reader, distribution, instance->classes, distribution_weight,
                             instance->data, instance->notes);
}

gboolean hr_itc_owns_setting(const char *setting)
{
  return hr_name_equal(setting, HR_ITC_NAME) || hr_name_equal(setting, HR_ITC_DAYS);
}

HrData *hr_itc_read_xml(const char *path, const char *formulation, GPtrArray *notes, GError **error)
{
  g_autoptr(HrDocument) document = hr_document_read(path, error);

  if (document == NULL)
    return NULL;

  g_autoptr(HrData) data = hr_data_new();
  g_autoptr(GHashTable) slots =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
  g_autoptr(GHashTable) slot_names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) classes = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  Instance instance = {{path}, data, notes, slots, slot_names, classes};

  if (strcmp(document->root->name, "problem") == 0)
    read_problem(&instance, document->root);
  else
    hr_itc_fail(
        &instance.reader, document->root,
        _("This is neither an instance nor a solution of the 2019 competition. Save a spreadsheet as .xlsx, .ods or .csv."));
  if (instance.reader.error == NULL)
    return g_steal_pointer(&data);
  g_propagate_error(error, instance.reader.error);
  return NULL;
}
