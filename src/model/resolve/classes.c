#include "model/resolve/classes.h"

void hr_class_maker_narrow(HrClassMaker *maker, HrClass *class, const HrRow *row, int weeks_column)
{
  HrResolver *resolver = maker->resolver;
  int count_column = hr_sheet_find_column(row->sheet, "Room count");

  if (*row->cells[weeks_column] != '\0')
    class->weeks = hr_resolver_weeks(resolver, row, weeks_column);
  if (*row->cells[weeks_column + 1] != '\0') {
    const HrRoomList *list = hr_resolver_room_list(resolver, row, weeks_column + 1);

    class->rooms = list->rooms;
    class->suites = list->suites;
    class->roomless = list->roomless;
    class->online = list->online;
  }

  int count = hr_row_value(row, count_column, class->room_count);
  if (count < 1 || count > HR_MAX_CLASS_ROOMS)
    hr_resolver_error(resolver, row, count_column,
                      _("A class takes from 1 to %d rooms at once. If it needs none, write “none” "
                        "under Rooms."),
                      HR_MAX_CLASS_ROOMS);
  class->room_count = CLAMP(count, 1, HR_MAX_CLASS_ROOMS);
}

gboolean hr_class_maker_slots(HrClassMaker *maker, HrClass *class, const HrRow *row,
                              int length_column)
{
  int column = hr_sheet_find_column(row->sheet, "Slots");

  if (*row->cells[column] == '\0')
    return FALSE;
  class->slots = hr_resolver_slots(maker->resolver, row, column);
  if (*row->cells[length_column] != '\0' && g_hash_table_add(maker->warned, (gpointer)row))
    hr_resolver_note(maker->resolver, HR_NOTE_WARNING, row, length_column,
                     _("The slots say how often and how long it meets, so “%s” has no effect."),
                     _(hr_sheet_info(row->sheet)->columns[length_column].name));
  return TRUE;
}

HrClass hr_class_maker_begin(HrClassMaker *maker, const HrRow *row, const char *kind,
                             int weeks_column)
{
  HrResolver *resolver = maker->resolver;
  HrClass class = {
      .name = "",
      .row = row,
      .size = HR_NONE,
      .kind = hr_resolver_coin(resolver, HR_DIRECTORY_KINDS, kind),
      .weeks = HR_WEEKS_EVERY,
      .room_count = 1,
      .pin = {HR_NONE, HR_NONE},
      .baseline = {HR_NONE, HR_NONE},
  };

  if (class.kind < resolver->n_room_kinds)
    class.rooms = resolver->kind_rooms[class.kind + 1];
  if (weeks_column == HR_NONE)
    return class;
  hr_class_maker_narrow(maker, &class, row, weeks_column);
  class.features =
      hr_resolver_coin_all(resolver, HR_DIRECTORY_FEATURES, row->cells[weeks_column + 2]);
  class.size = hr_row_value(row, weeks_column + 3, HR_NONE);
  class.tags = hr_resolver_coin_all(resolver, HR_DIRECTORY_KINDS, row->cells[weeks_column + 4]);
  return class;
}

int hr_class_maker_length(HrClassMaker *maker, const HrRow *row, int column)
{
  int length = hr_row_value(row, column, 1);

  if (length < 1 || length > HR_MAX_DAY_PERIODS)
    hr_resolver_error(maker->resolver, row, column, _("A class lasts from 1 to %d periods."),
                      HR_MAX_DAY_PERIODS);
  return CLAMP(length, 1, HR_MAX_DAY_PERIODS);
}

void hr_class_maker_add(HrClassMaker *maker, const HrClass *class)
{
  /* The lists of each person's and each section's classes are yet to come. */
  hr_resolver_spend(maker->resolver, 4 * sizeof(int) * (class->groups.n + class->teachers.n));
  if (hr_resolver_within(maker->resolver, class->row, maker->classes->len + 1, HR_MAX_CLASSES,
                         _("A term can have at most %d classes.")))
    g_array_append_vals(maker->classes, class, 1);
}

gboolean hr_class_maker_name(HrResolver *resolver, const char *name, int class_index)
{
  HrDirectory *names = hr_resolver_directory(resolver, HR_DIRECTORY_CLASSES);

  if (*name == '\0' || hr_directory_find(names, name) != HR_NONE)
    return FALSE;
  hr_directory_add(names, name);
  hr_directory_add_alias(names, name, class_index);
  return TRUE;
}

static void read_attendance(HrResolver *resolver, HrClass *class)
{
  g_auto(GStrv) names = hr_list_split(class->row->cells[HR_CLASSES_STUDENTS]);
  g_autoptr(GArray) people = hr_ints_new();
  gint64 size = 0;

  for (int i = 0; names[i] != NULL; i++) {
    int students = hr_resolver_add_students(resolver, names[i], people);

    if (students == HR_NONE)
      hr_resolver_unknown(resolver, class->row, HR_CLASSES_STUDENTS, HR_NAMES_STUDENTS, names[i]);
    else
      size += students;
  }
  if (names[0] == NULL && class->course != HR_NONE) {
    class->groups = resolver->course_students[class->course];
    size = class->groups.n;
  } else {
    class->groups = hr_resolver_keep_set(resolver, people);
  }
  if (class->size == HR_NONE)
    class->size = MIN(size, HR_MAX_WHOLE);
  class->teachers =
      hr_resolver_find_all(resolver, class->row, HR_CLASSES_TEACHERS, HR_NAMES_TEACHER);
}

/* open maps the key of each series of single classes to its latest class, plus 1. */
static void join_series(HrClassMaker *maker, HrClass *class, GHashTable *open)
{
  const char *students = class->row->cells[HR_CLASSES_STUDENTS];
  g_autofree char *kind = g_strdup_printf("%d", class->kind);
  g_autofree char *key = hr_series_key(class->course, students, kind);
  int latest = class->course != HR_NONE ? GPOINTER_TO_INT(g_hash_table_lookup(open, key)) : 0;

  if (latest > 0) {
    class->series = g_array_index(maker->classes, HrClass, latest - 1).series;
    class->meeting = g_array_index(maker->classes, HrClass, latest - 1).meeting + 1;
  } else {
    HrSeries series = {class->course, "", students,
                       *students != '\0' ? HR_TAUGHT_TO_SECTION : HR_TAUGHT_TO_ALL_TOGETHER};

    class->series = (int)maker->series->len;
    class->meeting = 1;
    g_array_append_val(maker->series, series);
  }
  g_hash_table_insert(open, g_steal_pointer(&key), GINT_TO_POINTER(maker->classes->len + 1));
}

static void add_single_classes(HrClassMaker *maker)
{
  HrResolver *resolver = maker->resolver;
  g_autoptr(GHashTable) open = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_CLASSES) && !resolver->too_large;
       i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_CLASSES, i);
    const char *name = row->cells[HR_CLASSES_CLASS];

    if (!hr_class_maker_name(resolver, name, (int)maker->classes->len))
      continue;

    HrClass class = hr_class_maker_begin(maker, row, row->cells[HR_CLASSES_KIND], HR_CLASSES_WEEKS);
    class.name = name;
    class.course = hr_resolver_find(resolver, row, HR_CLASSES_COURSE, HR_NAMES_COURSE,
                                    row->cells[HR_CLASSES_COURSE]);
    class.length = hr_class_maker_slots(maker, &class, row, HR_CLASSES_PERIODS)
                       ? 1
                       : hr_class_maker_length(maker, row, HR_CLASSES_PERIODS);
    read_attendance(resolver, &class);
    join_series(maker, &class, open);
    hr_class_maker_add(maker, &class);
  }
}

/* Takes text, which is what hr_name_key() or hr_list_key() gave. */
static void add_to_key(GString *key, char *text)
{
  for (const char *p = text; *p != '\0'; p++) {
    if (*p == '|' || *p == ';' || *p == '\\')
      g_string_append_c(key, '\\');
    g_string_append_c(key, *p == '\n' ? ';' : *p);
  }
  g_free(text);
}

/* Keys are stored, so a class that could exist before must go on getting the same one. */
static char *class_key(const HrTerm *term, const HrClass *class, const HrSeries *series)
{
  GString *key = g_string_new(NULL);

  if (*class->name != '\0') {
    add_to_key(key, hr_name_key(class->name));
    return g_string_free(key, FALSE);
  }
  add_to_key(key, hr_name_key(term->courses[class->course].name));
  add_to_key(g_string_append_c(key, '|'), hr_name_key(series->part));
  add_to_key(g_string_append_c(key, '|'), hr_list_key(series->students));
  if (series->number > 0)
    g_string_append_printf(key, "#%d", series->number);
  g_string_append_printf(key, "|%d", class->meeting);
  return g_string_free(key, FALSE);
}

static void give_keys(HrClassMaker *maker)
{
  for (guint c = 0; c < maker->classes->len && !maker->resolver->too_large; c++) {
    HrClass *class = &g_array_index(maker->classes, HrClass, c);
    const HrSeries *series = &g_array_index(maker->series, HrSeries, class->series);

    class->key =
        hr_resolver_keep_text(maker->resolver, class_key(maker->resolver->term, class, series));
  }
}

static void list_people_classes(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  g_autoptr(GArray) pairs = hr_ints_new();

  for (int c = 0; c < term->n_classes; c++) {
    for (int i = 0; i < term->classes[c].teachers.n; i++)
      hr_pairs_add(pairs, term->classes[c].teachers.at[i], c);
    for (int i = 0; i < term->classes[c].groups.n; i++)
      hr_pairs_add(pairs, term->classes[c].groups.at[i], c);
  }

  const HrIndices *lists = hr_resolver_group(resolver, pairs, term->n_people);
  for (int p = 0; p < term->n_people; p++) {
    resolver->people[p].classes = lists[p];
    hr_resolver_within(resolver, term->people[p].row, lists[p].n, HR_MAX_PERSON_CLASSES,
                       _("A teacher, group or student can have at most %d classes."));
  }
}

static void list_section_classes(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  g_autofree int *seen_by = g_new0(int, term->n_classes + 1);
  g_autoptr(GArray) classes = hr_ints_new();

  for (int s = 0; s < term->n_sections && !resolver->too_large; s++) {
    HrIndices groups = term->sections[s].groups;

    if (groups.n == 1) {
      resolver->sections[s].classes = term->people[groups.at[0]].classes;
      continue;
    }
    g_array_set_size(classes, 0);
    for (int g = 0; g < groups.n; g++) {
      HrIndices own = term->people[groups.at[g]].classes;

      for (int i = 0; i < own.n; i++) {
        if (seen_by[own.at[i]] != s + 1)
          g_array_append_val(classes, own.at[i]);
        seen_by[own.at[i]] = s + 1;
      }
    }
    resolver->sections[s].classes = hr_resolver_keep_set(resolver, classes);
  }
}

static void list_course_classes(HrResolver *resolver, HrSeries *series)
{
  const HrTerm *term = resolver->term;
  g_autoptr(GArray) series_pairs = hr_ints_new();
  g_autoptr(GArray) course_pairs = hr_ints_new();

  for (int c = 0; c < term->n_classes; c++) {
    hr_pairs_add(series_pairs, term->classes[c].series, c);
    if (term->classes[c].course != HR_NONE)
      hr_pairs_add(course_pairs, term->classes[c].course, c);
  }

  const HrIndices *by_series = hr_resolver_group(resolver, series_pairs, term->n_series);
  const HrIndices *by_course = hr_resolver_group(resolver, course_pairs, term->n_courses);
  for (int s = 0; s < term->n_series; s++)
    series[s].classes = by_series[s];
  for (int c = 0; c < term->n_courses; c++)
    resolver->courses[c].classes = by_course[c];
}

static void note_missing_rooms(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  const HrDirectory *kinds = hr_resolver_directory(resolver, HR_DIRECTORY_KINDS);
  g_autofree gboolean *noted = g_new0(gboolean, hr_directory_count(kinds) + 1);

  for (int c = 0; c < term->n_classes; c++) {
    const HrClass *class = &term->classes[c];

    if (class->rooms.n > 0 || class->suites.n > 0 || class->roomless || noted[class->kind + 1])
      continue;
    if (term->n_rooms == 0) {
      hr_notes_add(resolver->box->notes, HR_NOTE_OBSTACLE, HR_SHEET_ROOMS, NULL, -1,
                   _("There are no rooms yet."));
      return;
    }

    g_autofree char *name = hr_term_describe_class(term, c);
    int column = hr_sheet_find_column(class->row->sheet, "Kind");
    noted[class->kind + 1] = TRUE;
    if (class->kind == HR_NONE)
      hr_resolver_note(resolver, HR_NOTE_OBSTACLE, class->row, column,
                       _("%s has no kind, but every room has one."), name);
    else
      hr_resolver_note(resolver, HR_NOTE_OBSTACLE, class->row, column,
                       _("%s needs a room of the kind “%s”, but there is none."), name,
                       (const char *)kinds->names->pdata[class->kind]);
  }
}

static void lay_out_places(HrResolver *resolver)
{
  HrTerm *term = resolver->term;

  term->n_places = term->n_classes;
  for (HrClass *class = resolver->classes; class < resolver->classes + term->n_classes; class ++) {
    class->most_rooms = MAX(class->most_rooms, class->room_count);
    for (int i = 0; i < class->suites.n; i++)
      class->most_rooms = MAX(class->most_rooms, term->suites[class->suites.at[i]].n_lists);
    class->more_places = term->n_places;
    term->n_places += class->most_rooms - 1;
    term->by_clock |= class->most_rooms > 1 || class->suites.n > 0;
  }
}

/* What can be told of a class by itself. One note for each row is enough. */
static void note_impossible_classes(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  const HrRow *noted = NULL;

  for (int c = 0; c < term->n_classes; c++) {
    const HrClass *class = &term->classes[c];
    gboolean few_rooms = class->rooms.n > 0 && class->rooms.n < class->room_count &&
                         class->suites.n == 0 && !class->roomless;
    gboolean no_periods = class->slots.n == 0 && term->n_periods == 0 && term->n_slots > 0;

    if (class->row == noted || (!few_rooms && !no_periods))
      continue;

    g_autofree char *name = hr_term_describe_class(term, c);
    noted = class->row;
    if (few_rooms)
      hr_resolver_note(resolver, HR_NOTE_OBSTACLE, noted,
                       hr_sheet_find_column(noted->sheet, "Room count"),
                       _("%s needs %d rooms at once, but can choose from only %d."), name,
                       class->room_count, class->rooms.n);
    else
      hr_resolver_note(
          resolver, HR_NOTE_OBSTACLE, noted, hr_sheet_find_column(noted->sheet, "Slots"),
          _("%s has no slots, and the week has no periods. Choose its Slots, in place of a length."),
          name);
  }
}

void hr_resolve_classes(HrResolver *resolver)
{
  HrTerm *term = resolver->term;
  g_autoptr(GHashTable) warned = g_hash_table_new(NULL, NULL);
  HrClassMaker maker = {resolver, g_array_new(FALSE, FALSE, sizeof(HrSeries)),
                        g_array_new(FALSE, FALSE, sizeof(HrClass)),
                        g_array_new(FALSE, FALSE, sizeof(HrUntimed)), warned};

  if (resolver->records != NULL) {
    hr_class_maker_recall(&maker);
  } else {
    hr_class_maker_derive(&maker);
    add_single_classes(&maker);
    give_keys(&maker);
  }
  term->n_series = (int)maker.series->len;
  term->n_classes = (int)maker.classes->len;

  HrSeries *series = hr_resolver_adopt(resolver, maker.series);
  term->n_untimed = (int)maker.untimed->len;
  term->untimed = hr_resolver_adopt(resolver, maker.untimed);
  term->series = resolver->series = series;
  term->classes = resolver->classes = hr_resolver_adopt(resolver, maker.classes);
  if (resolver->too_large)
    return;
  lay_out_places(resolver);
  list_course_classes(resolver, series);
  hr_resolve_retakes(resolver);
  list_people_classes(resolver);
  list_section_classes(resolver);
  note_missing_rooms(resolver);
  note_impossible_classes(resolver);
  if (term->n_classes == 0)
    hr_notes_add(resolver->box->notes, HR_NOTE_OBSTACLE,
                 term->n_courses > 0 && term->n_sections == 0 ? HR_SHEET_SECTIONS
                                                              : HR_SHEET_COURSES,
                 NULL, -1,
                 _("There are no classes yet. A section has classes once its curriculum has "
                   "courses."));
}
