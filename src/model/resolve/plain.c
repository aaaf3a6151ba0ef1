/* hr_term_from_records() of model/record.h: a term whose classes are given and not derived. */
#include "model/record.h"
#include "model/resolve/classes.h"

#include <string.h>

typedef struct {
  const char *name;
  gboolean busy[HR_DAY_MINUTES];
  gboolean cut[HR_DAY_MINUTES + 1];
} Day;

/* Sheets in the making. */
typedef struct {
  HrData *data;
  GHashTable *names; /* the sort and the key of each name that they define */
} Sheets;

static const char *const *cells_at(const GPtrArray *records, guint index)
{
  return ((const HrRecord *)records->pdata[index])->cells;
}

/* Whether this is the first meeting of a class. */
static gboolean opens_class(const GPtrArray *records, guint index)
{
  const char *key = cells_at(records, index)[HR_RECORD_KEY];
  return *key != '\0' &&
         (index == 0 || strcmp(key, cells_at(records, index - 1)[HR_RECORD_KEY]) != 0);
}

static int whole(const char *text, int most)
{
  gint64 number = g_ascii_strtoll(text, NULL, 10);
  return (int)CLAMP(number, 1, most);
}

static gboolean read_times(const char *const *cells, int *start, int *end)
{
  return hr_clock_parse(cells[HR_RECORD_START], start) &&
         hr_clock_parse(cells[HR_RECORD_END], end) && *start < *end;
}

static void add_periods(HrData *data, const Day *day)
{
  for (int start = 0, end = 1; end <= HR_DAY_MINUTES; end++) {
    if (!day->cut[end])
      continue;

    g_autofree char *from = hr_clock_format(start);
    g_autofree char *to = hr_clock_format(end);
    if (day->busy[start])
      HR_DATA_ADD(data, HR_SHEET_WEEK, day->name, from, to);
    start = end;
  }
}

/* A week whose periods lie between the times at which meetings start and end. Where records without
 * a class give the times, a break within a long class is no period. */
static void cut_week(HrData *data, const GPtrArray *records)
{
  g_autofree Day *days = g_new0(Day, HR_MAX_DAYS);
  gboolean has_times = FALSE;

  for (guint i = 0; i < records->len; i++)
    has_times |= *cells_at(records, i)[HR_RECORD_KEY] == '\0';
  for (guint i = 0; i < records->len; i++) {
    const char *const *cells = cells_at(records, i);
    Day *day = &days[whole(cells[HR_RECORD_DAY_NUMBER], HR_MAX_DAYS) - 1];
    int start = 0;
    int end = 0;

    if (*cells[HR_RECORD_SLOT] != '\0' || !read_times(cells, &start, &end))
      continue;
    day->name = cells[HR_RECORD_DAY];
    day->cut[start] = day->cut[end] = TRUE;
    if (has_times && *cells[HR_RECORD_KEY] != '\0')
      continue;
    for (int minute = start; minute < end; minute++)
      day->busy[minute] = TRUE;
  }
  for (int d = 0; d < HR_MAX_DAYS; d++)
    add_periods(data, &days[d]);
}

static HrWeeks weeks_of(const char *const *cells)
{
  HrWeeks weeks = 0;
  return hr_weeks_parse(cells[HR_RECORD_WEEKS], &weeks, NULL) ? weeks : HR_WEEKS_EVERY;
}

/* Those of all the meetings of the class that opens at index. */
static char *class_weeks(const GPtrArray *records, guint index)
{
  const char *key = cells_at(records, index)[HR_RECORD_KEY];
  HrWeeks weeks = 0;

  for (; index < records->len && strcmp(cells_at(records, index)[HR_RECORD_KEY], key) == 0; index++)
    weeks |= weeks_of(cells_at(records, index));
  return hr_weeks_format(weeks);
}

typedef struct {
  const char *const *cells;
  HrWeeks weeks;
} SlotMeeting;

/* Each meeting of a slot gets the weeks in which any record has it. */
static void gather_slots(HrData *data, const GPtrArray *records)
{
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) meetings = g_ptr_array_new_with_free_func(g_free);

  for (guint i = 0; i < records->len; i++) {
    const char *const *cells = cells_at(records, i);
    g_autofree char *key = g_strjoin("\t", cells[HR_RECORD_SLOT], cells[HR_RECORD_DAY],
                                     cells[HR_RECORD_START], cells[HR_RECORD_END], NULL);
    SlotMeeting *meeting = g_hash_table_lookup(known, key);

    if (*cells[HR_RECORD_SLOT] == '\0' || *cells[HR_RECORD_DAY] == '\0')
      continue;
    if (meeting == NULL) {
      meeting = g_memdup2(&(SlotMeeting){cells}, sizeof *meeting);
      g_ptr_array_add(meetings, meeting);
      g_hash_table_insert(known, g_steal_pointer(&key), meeting);
    }
    meeting->weeks |= weeks_of(cells);
  }
  for (guint i = 0; i < meetings->len; i++) {
    const SlotMeeting *meeting = meetings->pdata[i];
    g_autofree char *day = hr_list_join((const char *[]){meeting->cells[HR_RECORD_DAY], NULL});
    g_autofree char *weeks = hr_weeks_format(meeting->weeks);

    HR_DATA_ADD(data, HR_SHEET_SLOTS, meeting->cells[HR_RECORD_SLOT], "", day,
                meeting->cells[HR_RECORD_START], meeting->cells[HR_RECORD_END], weeks);
  }
}

/* Whether the name is new. From now on it is not. */
static gboolean claim(Sheets *sheets, HrNames sort, const char *name)
{
  g_autofree char *key = hr_name_key(name);
  return *key != '\0' && g_hash_table_add(sheets->names, g_strdup_printf("%d %s", sort, key));
}

static void add_row(Sheets *sheets, HrRow *row)
{
  const HrSheetInfo *info = hr_sheet_info(row->sheet);

  hr_data_append(sheets->data, row);
  claim(sheets, info->columns[0].names, row->cells[0]);
  if (row->sheet != HR_SHEET_SECTIONS)
    return;

  g_auto(GStrv) groups = hr_list_split(row->cells[HR_SECTIONS_GROUPS]);
  for (int i = 0; groups[i] != NULL; i++)
    claim(sheets, HR_NAMES_STUDENTS, groups[i]);
}

static void borrow(Sheets *sheets, const HrData *lender)
{
  static const HrSheet lent[] = {HR_SHEET_WEEK,     HR_SHEET_ROOMS,   HR_SHEET_TEACHERS,
                                 HR_SHEET_SECTIONS, HR_SHEET_COURSES, HR_SHEET_ENROLMENTS,
                                 HR_SHEET_SLOTS,    HR_SHEET_HOLIDAYS};

  for (gsize s = 0; s < G_N_ELEMENTS(lent); s++)
    for (int i = 0; i < hr_data_count(lender, lent[s]); i++)
      add_row(sheets, hr_row_ref(hr_data_row(lender, lent[s], i)));
}

/* Gives each new name in a list a row of the sheet. */
static void define_all(Sheets *sheets, HrSheet sheet, const char *list)
{
  g_auto(GStrv) names = hr_list_split(list);

  for (int i = 0; names[i] != NULL; i++)
    if (claim(sheets, hr_sheet_info(sheet)->columns[0].names, names[i]))
      HR_DATA_ADD(sheets->data, sheet, names[i]);
}

/* A class for one whole section tells which groups that has. */
static void define_groups(Sheets *sheets, const char *const *cells)
{
  g_auto(GStrv) names = hr_list_split(cells[HR_RECORD_STUDENTS]);

  if (g_strv_length(names) == 1 &&
      strcmp(cells[HR_RECORD_STUDENTS], cells[HR_RECORD_SECTIONS]) == 0 &&
      claim(sheets, HR_NAMES_STUDENTS, names[0]))
    add_row(sheets,
            hr_row_new(HR_SHEET_SECTIONS, (const char *[HR_MAX_SHEET_COLUMNS]){
                                              [HR_SECTIONS_SECTION] = names[0],
                                              [HR_SECTIONS_GROUPS] = cells[HR_RECORD_ATTENDEES]}));
}

static void define_names(Sheets *sheets, const char *const *cells)
{
  if (strcmp(cells[HR_RECORD_ROOMS], HR_ONLINE) != 0 || *cells[HR_RECORD_KEY] == '\0')
    define_all(sheets, HR_SHEET_ROOMS, cells[HR_RECORD_ROOMS]);
  define_all(sheets, HR_SHEET_TEACHERS, cells[HR_RECORD_TEACHERS]);
  define_all(sheets, HR_SHEET_SECTIONS, cells[HR_RECORD_SECTIONS]);
  define_all(sheets, HR_SHEET_ENROLMENTS, cells[HR_RECORD_ATTENDEES]);
  if (claim(sheets, HR_NAMES_COURSE, cells[HR_RECORD_COURSE]))
    HR_DATA_ADD(sheets->data, HR_SHEET_COURSES, cells[HR_RECORD_COURSE]);
}

/* The classes sheet gets a row for each class, in the order of the records. */
static HrData *make_sheets(const GPtrArray *records, const HrData *lender)
{
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Sheets sheets = {hr_data_new(), names};

  if (lender != NULL) {
    borrow(&sheets, lender);
  } else {
    cut_week(sheets.data, records);
    gather_slots(sheets.data, records);
  }
  for (guint i = 0; i < records->len; i++)
    define_groups(&sheets, cells_at(records, i));
  for (guint i = 0; i < records->len; i++) {
    const char *const *cells = cells_at(records, i);
    HrRecordCell name = *cells[HR_RECORD_CLASS] != '\0' ? HR_RECORD_CLASS : HR_RECORD_KEY;

    define_names(&sheets, cells);
    if (!opens_class(records, i))
      continue;

    g_autofree char *weeks = class_weeks(records, i);
    HR_DATA_ADD(sheets.data, HR_SHEET_CLASSES, [HR_CLASSES_CLASS] = cells[name],
                [HR_CLASSES_COURSE] = cells[HR_RECORD_COURSE],
                [HR_CLASSES_STUDENTS] = cells[HR_RECORD_STUDENTS],
                [HR_CLASSES_TEACHERS] = cells[HR_RECORD_TEACHERS], [HR_CLASSES_WEEKS] = weeks);
  }
  return sheets.data;
}

static HrIndices recall_groups(HrResolver *resolver, const char *const *cells)
{
  const HrTerm *term = resolver->term;
  g_auto(GStrv) attendees = hr_list_split(cells[HR_RECORD_ATTENDEES]);
  g_auto(GStrv) sections = hr_list_split(cells[HR_RECORD_SECTIONS]);
  g_autoptr(GArray) people = hr_ints_new();

  for (int i = 0; attendees[i] != NULL; i++) {
    int person = hr_term_find_group(term, attendees[i]);

    if (person != HR_NONE)
      g_array_append_val(people, person);
  }
  /* A section whose groups are unknown stands in for them. */
  for (int i = 0; sections[i] != NULL; i++) {
    int person = hr_term_find_group(term, sections[i]);

    if (person != HR_NONE)
      g_array_append_val(people, person);
  }
  return hr_resolver_keep_set(resolver, people);
}

static int recall_length(const HrTerm *term, const HrRecord *record)
{
  int length = whole(record->cells[HR_RECORD_PERIODS], HR_MAX_DAY_PERIODS);
  int first = hr_record_find_time(record, term);
  int start = 0;
  int end = 0;

  if (first == HR_NONE || first >= term->n_periods || !read_times(record->cells, &start, &end))
    return length;

  const HrDay *day = &term->days[term->periods[first].day];
  int last = first;
  while (last + 1 < day->first + day->n_periods && term->periods[last].end < end)
    last++;
  /* One that runs past the end of its day is recorded as ending there. */
  return last + 1 == day->first + day->n_periods ? MAX(length, last - first + 1) : last - first + 1;
}

static int recall_series(HrClassMaker *maker, const HrClass *class, const char *const *cells,
                         GHashTable *known)
{
  const HrColumn *column = &hr_sheet_info(HR_SHEET_PARTS)->columns[HR_PARTS_TAUGHT_TO];
  const char *students = class->row->cells[HR_CLASSES_STUDENTS];
  int number = *cells[HR_RECORD_NUMBER] != '\0' && class->course != HR_NONE
                   ? whole(cells[HR_RECORD_NUMBER], HR_MAX_PARALLEL)
                   : 0;
  g_autofree char *part_key = hr_series_key(class->course, students, cells[HR_RECORD_PART]);
  g_autofree char *key =
      number > 0 ? g_strdup_printf("%s\t%d", part_key, number) : g_strdup(part_key);
  int index = GPOINTER_TO_INT(g_hash_table_lookup(known, key)) - 1;

  if (index != HR_NONE && class->course != HR_NONE)
    return index;

  int taught_to = hr_cell_choice(column, cells[HR_RECORD_TAUGHT_TO]);
  HrSeries series = {
      class->course,    hr_resolver_keep_text(maker->resolver, g_strdup(cells[HR_RECORD_PART])),
      students,         MAX(taught_to, 0),
      .number = number, .limit = HR_NONE,
      .code = ""};
  g_array_append_val(maker->series, series);
  g_hash_table_insert(known, g_steal_pointer(&key), GINT_TO_POINTER(maker->series->len));
  return (int)maker->series->len - 1;
}

/* It may take any of the rooms, and any of the slots unless it has a length. */
static void recall_class(HrClassMaker *maker, const HrRecord *record, const HrRow *row,
                         HrIndices rooms, HrIndices slots, GHashTable *series)
{
  HrResolver *resolver = maker->resolver;
  const char *const *cells = record->cells;
  HrClass class = hr_class_maker_begin(maker, row, "", HR_CLASSES_WEEKS);

  if (*cells[HR_RECORD_CLASS] != '\0') {
    class.name = row->cells[HR_CLASSES_CLASS];
    hr_class_maker_name(resolver, class.name, (int)maker->classes->len);
  }
  class.key = hr_resolver_keep_text(resolver, g_strdup(cells[HR_RECORD_KEY]));
  class.course = hr_term_find_course(resolver->term, cells[HR_RECORD_COURSE]);
  if (class.course != HR_NONE)
    resolver->courses[class.course].title =
        hr_resolver_keep_text(resolver, g_strdup(cells[HR_RECORD_TITLE]));
  else if (*class.name == '\0')
    return;
  class.series = recall_series(maker, &class, cells, series);
  class.meeting = whole(cells[HR_RECORD_MEETING], HR_MAX_CLASSES);
  class.length = recall_length(resolver->term, record);
  class.size = 0;
  class.teachers = hr_resolver_find_all(resolver, row, HR_CLASSES_TEACHERS, HR_NAMES_TEACHER);
  if (*cells[HR_RECORD_NUMBER] == '\0')
    class.groups = recall_groups(resolver, cells);
  class.rooms = rooms;
  class.roomless = TRUE;
  class.most_rooms = whole(cells[HR_RECORD_MOST_ROOMS], HR_MAX_CLASS_ROOMS);
  class.online = strcmp(cells[HR_RECORD_ROOMS], HR_ONLINE) == 0 &&
                 hr_term_find_room(resolver->term, HR_ONLINE) == HR_NONE;
  if (*cells[HR_RECORD_PERIODS] == '\0')
    class.slots = slots;
  hr_class_maker_add(maker, &class);
}

static HrIndices all_below(HrResolver *resolver, int n)
{
  int *at = hr_resolver_new(resolver, int, n);

  for (int i = 0; i < n; i++)
    at[i] = i;
  return (HrIndices){n, at};
}

/* Those are enrolled in a course who attend a parallel class of it, or have a record of their own.
 */
static void recall_enrolments(HrResolver *resolver)
{
  const HrTerm *term = resolver->term;
  g_auto(HrLists) courses = hr_lists_new(term->n_people);
  g_autoptr(GArray) pairs = hr_ints_new();

  for (guint i = 0; i < resolver->records->len; i++) {
    const char *const *cells = cells_at(resolver->records, i);
    int course = hr_term_find_course(term, cells[HR_RECORD_COURSE]);

    if (course == HR_NONE || (*cells[HR_RECORD_KEY] != '\0' && *cells[HR_RECORD_NUMBER] == '\0'))
      continue;

    HrIndices students = recall_groups(resolver, cells);
    for (int k = 0; k < students.n; k++)
      hr_lists_add(&courses, students.at[k], course);
  }
  for (int p = 0; p < term->n_people; p++)
    for (int i = 0; i < hr_lists_get(&courses, p).n; i++)
      hr_pairs_add(pairs, hr_lists_get(&courses, p).at[i], p);
  resolver->course_students = hr_resolver_group(resolver, pairs, term->n_courses);
}

void hr_class_maker_recall(HrClassMaker *maker)
{
  HrResolver *resolver = maker->resolver;
  const GPtrArray *records = resolver->records;
  g_autoptr(GHashTable) singles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  HrIndices rooms = all_below(resolver, resolver->term->n_rooms);
  HrIndices slots = all_below(resolver, resolver->term->n_slots);

  recall_enrolments(resolver);
  for (int single = 0; single < 2; single++) {
    for (guint i = 0, n = 0; i < records->len && !resolver->too_large; i++) {
      if (!opens_class(records, i))
        continue;

      const HrRow *row = hr_data_row(resolver->data, HR_SHEET_CLASSES, (int)n++);
      if ((*cells_at(records, i)[HR_RECORD_CLASS] != '\0') == single)
        recall_class(maker, records->pdata[i], row, rooms, slots,
                     single ? singles : resolver->box->series);
    }
  }
}

HrTerm *hr_term_from_records(const GPtrArray *records, const HrData *sheets,
                             const HrObjective *objectives, int n_objectives)
{
  g_autoptr(HrData) data = make_sheets(records, sheets);
  HrTerm *term = hr_resolve_leniently(data, NULL, records);

  if (term == NULL)
    return NULL;
  term->plain = TRUE;
  /* They come last, since without rules they are only the names of stored values. */
  for (int k = 0; k < MIN(n_objectives, HR_MAX_OBJECTIVES); k++) {
    HR_DATA_ADD((HrData *)term->data, HR_SHEET_OBJECTIVES, objectives[k].name,
                objectives[k].most ? "most" : "least");

    const HrRow *row = hr_data_row(term->data, HR_SHEET_OBJECTIVES, k);
    ((HrObjective *)term->objectives)[term->n_objectives++] = (HrObjective){
        row->cells[HR_OBJECTIVES_OBJECTIVE], row, objectives[k].most, objectives[k].hours};
  }
  return term;
}
