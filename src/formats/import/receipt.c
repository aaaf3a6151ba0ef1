/* What an import understood, in counts and one real week, and what about it is hard to believe. */
#include "formats/import/previewer.h"
#include "formats/import/roles.h"
#include "formats/import/shape/unfolded.h"

#define MOST_HOURS 50 /* of class in a week, for one group or teacher */
#define CLASSES_FOR_A_CLASH 10
#define MOST_IN_A_DAY 8
#define MANY_CLASSES 40
#define MOST_COLUMNS 100

static void add_line(GStrvBuilder *lines, char *line)
{
  g_strv_builder_add(lines, line);
  g_free(line);
}

static void describe_table(GStrvBuilder *lines, const HrMapping *mapping)
{
  int n = mapping->table->n_rows - mapping->header - 1;
  g_auto(GStrv) unused = hr_mapping_unused_columns(mapping);
  g_autofree char *list = hr_names_enumerate((const char *const *)unused, 30);

  /* Translators: a file, a count of rows, and a kind of table. */
  add_line(lines,
           g_strdup_printf(hr_plural("%s: %d row, read as “%s”.", "%s: %d rows, read as “%s”.", n),
                           mapping->table->origin, n, _(hr_table_kind(mapping->kind).title)));
  if (unused[0] != NULL)
    add_line(lines, g_strdup_printf(_("These columns are left out: %s"), list));
}

/* In a week, on average. */
static int count_minutes(const HrTerm *term, const HrPerson *person)
{
  int n_weeks = MAX(term->n_weeks, 1);
  int minutes = 0;

  for (int i = 0; i < person->classes.n; i++) {
    const HrClass *class = &term->classes[person->classes.at[i]];
    const HrSlot *slot = class->slots.n > 0 ? &term->slots[class->slots.at[0]] : NULL;
    int weeks = __builtin_popcountll(class->weeks & hr_mask_first(n_weeks));

    for (int m = 0; slot != NULL && m < slot->n_meetings; m++)
      minutes += weeks * (slot->meetings[m].end - slot->meetings[m].start);
    if (slot == NULL)
      minutes += weeks * class->length *
                 (term->n_periods > 0 ? term->periods[0].end - term->periods[0].start : 60);
  }
  return minutes / n_weeks;
}

/* Of the people from `first` up to `end`; or HR_NONE if none has a class. */
static int find_busiest(const HrTerm *term, int first, int end)
{
  int busiest = HR_NONE, most = 0;

  for (int p = first; p < end; p++) {
    int minutes = count_minutes(term, &term->people[p]);

    busiest = minutes > most ? p : busiest;
    most = MAX(most, minutes);
  }
  return busiest;
}

static int compare_texts(gconstpointer a, gconstpointer b)
{
  return g_strcmp0(*(char *const *)a, *(char *const *)b);
}

/* With a day of HR_NONE, all of the person's classes. */
static char *list_classes(const HrTerm *term, const HrTimetable *timetable, int person, int day)
{
  g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  HrIndices classes = term->people[person].classes;

  for (const int *c = classes.at; c < classes.at + classes.n; c++) {
    const HrClass *class = &term->classes[*c];
    const char *name = class->course != HR_NONE ? term->courses[class->course].name : class->name;
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int n = day != HR_NONE && timetable->places[*c].start != HR_NONE
                ? hr_term_meetings(term, *c, timetable->places[*c].start, meetings)
                : 0;

    if (day == HR_NONE && !g_ptr_array_find_with_equal_func(items, name, g_str_equal, NULL))
      g_ptr_array_add(items, g_strdup(name));
    for (const HrMeeting *m = meetings; m < meetings + n; m++)
      if (m->day == day)
        g_ptr_array_add(items, g_strdup_printf("%02d:%02d–%02d:%02d %s", m->start / 60,
                                               m->start % 60, m->end / 60, m->end % 60, name));
  }
  g_ptr_array_sort(items, compare_texts);
  return items->len > 0 ? hr_names_enumerate((const char *const *)items->pdata,
                                             day != HR_NONE ? MOST_IN_A_DAY : 3 * MOST_IN_A_DAY)
                        : NULL;
}

static void describe_week(GStrvBuilder *lines, const HrPreview *preview)
{
  const HrTerm *term = preview->term;
  const HrTimetable *timetable =
      preview->timetables->len > 0 ? preview->timetables->pdata[0] : NULL;
  int group = find_busiest(term, term->n_teachers, term->n_people);
  int person = group != HR_NONE && term->people[group].classes.n > 2
                   ? group
                   : find_busiest(term, 0, term->n_people);

  if (person == HR_NONE)
    return;
  add_line(lines,
           g_strdup_printf(_("For example, %s has %.1f hours a week:"), term->people[person].name,
                           count_minutes(term, &term->people[person]) / 60.0));
  if (timetable == NULL)
    add_line(lines, list_classes(term, NULL, person, HR_NONE));
  for (int day = 0; timetable != NULL && day < term->n_days; day++) {
    g_autofree char *classes = list_classes(term, timetable, person, day);

    if (classes != NULL)
      add_line(lines, g_strdup_printf(_("%s: %s"), term->days[day].name, classes));
  }
}

static void doubt_clashes(const HrSource *source, GPtrArray *doubts)
{
  static const int fields[] = {HR_PLACING_STUDENTS, HR_PLACING_TEACHERS, HR_PLACING_ROOM};
  int n = (int)source->placings->len, n_placed = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    int clashing = hr_placings_count_clashing(source->placings, fields[i]);

    if (CLASSES_FOR_A_CLASH * clashing > n)
      hr_table_note(
          source->mapping->table, doubts, HR_NOTE_WARNING,
          _("%d of %d classes clash by their %s. A timetable in use has few clashes, so that column or the times may be misread."),
          clashing, n, _(hr_placing_columns[fields[i]].name));
    else if (clashing > 0 && source->adds_names)
      hr_table_note(
          source->mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
          _("%d classes clash by their %s. If they are options, or meet in alternate weeks, say so in the term, or a search will keep them apart."),
          clashing, _(hr_placing_columns[fields[i]].name));
  }
  for (int i = 0; i < n; i++)
    n_placed += *((const HrPlacing *)source->placings->pdata[i])->cells[HR_PLACING_DAY] != '\0';
  if (2 * n_placed < n || n == 0)
    hr_table_note(source->mapping->table, doubts, HR_NOTE_WARNING,
                  _("Only %d of %d classes have a day and a time, so those may be misread."),
                  n_placed, n);
}

static void doubt_columns(const HrSource *source, GPtrArray *doubts)
{
  const HrMapping *mapping = source->mapping;

  for (int column = 0; column < MIN(mapping->table->n_columns, MOST_COLUMNS); column++) {
    if (mapping->fields[column] >= 0 || (mapping->grid != NULL && column < HR_UNFOLDED_PIECES))
      continue;

    g_autofree char *name = hr_mapping_column_name(mapping, column);
    HrProfile profile = hr_column_profile(mapping, column);
    const char *header = hr_table_cell(mapping->table, mapping->header, column);
    double fit = hr_profile_fit(&profile, HR_ROLE_TEACHERS);

    if (hr_content_has_time(hr_column_content(mapping->table, column, mapping->header + 1)))
      hr_table_note(mapping->table, doubts, HR_NOTE_WARNING,
                    _("The column %s has times but is left out, so classes may be missing."), name);
    else if (profile.filled > 0.05 && hr_source_column_answer(source, column) == NULL &&
             (fit >= 1 ||
              (fit > 0 && (mapping->grid != NULL ||
                           hr_text_match(header, HR_KIND_TIMETABLE, HR_PLACING_TEACHERS)))))
      hr_table_note(
          mapping->table, doubts, HR_NOTE_WARNING,
          _("The column %s is left out. If it names teachers, they are not kept from clashing."),
          name);
  }
}

static void doubt_shift_codes(const HrMapping *mapping, GPtrArray *doubts)
{
  const HrTable *table = mapping->grid != NULL ? mapping->grid : mapping->table;
  gboolean any = FALSE;

  for (int row = 0; row < MIN(table->n_rows, HR_HEADER_ROWS); row++)
    for (int column = 0; column < hr_table_width(table, row); column++)
      any |= (mapping->grid != NULL ? column == 0
                                    : mapping->fields[column] == HR_PLACING_START ||
                                          mapping->fields[column] == HR_PLACING_DAY) &&
             hr_is_shift_code(hr_table_cell(table, row, column));
  if (any)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("In codes like 2M12, periods are taken to last an hour from 07:00, 13:00 and 19:00. If yours differ, correct the week’s times afterwards."));
}

static void doubt_courses(const HrMapping *mapping, GPtrArray *doubts)
{
  HrProfile teachers = hr_column_profile(
      mapping, hr_mapping_find_column(mapping, hr_kind_find_field(mapping->kind, "Teachers")));

  if (teachers.n_distinct >= MANY_CLASSES / 2 && teachers.shared == 0 && teachers.varied == 0 &&
      teachers.n_filled > 3 * teachers.n_distinct &&
      hr_mapping_find_column(mapping, hr_kind_find_field(mapping->kind, "Title")) < 0)
    hr_table_note(
        mapping->table, doubts, HR_NOTE_WARNING,
        _("Each teacher has one course and each course one teacher, so what is taken for courses may be the teachers’ numbers."));
}

static void doubt_term(const HrTerm *term, const HrSource *source, GPtrArray *doubts)
{
  const HrTable *table = source->mapping->table;
  g_auto(GStrv) unused = hr_mapping_unused_columns(source->mapping);
  gboolean lacks_column = source->adds_names && term->n_classes > 0 && unused[0] != NULL;
  int busiest = find_busiest(term, 0, term->n_people);
  int hours = busiest != HR_NONE ? count_minutes(term, &term->people[busiest]) / 60 : 0;

  for (int day = 0; day < term->n_days && source->adds_names && source->placings != NULL; day++) {
    if (term->days[day].weekday == HR_NONE) {
      hr_table_note(table, doubts, HR_NOTE_WARNING,
                    _("“%s” is taken for a day, so the days may be misread."),
                    term->days[day].name);
      break;
    }
  }
  if (source->mapping->grid != NULL && source->adds_names && term->n_classes > MANY_CLASSES &&
      2 * term->n_courses > term->n_classes)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("Most cells give a course of their own, so teachers or rooms may have become part of courses’ names, and would not be kept from clashing."));
  if (term->n_classes == 0)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("This gives no classes yet. A course needs its weekly hours, and a section that takes it."));
  else if (term->n_people == term->n_teachers && source->adds_names)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("No class has students, so a search may put classes that they share at one time."));
  if (lacks_column && term->n_teachers == 0)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("No class has a teacher. If a column that is left out names them, they are not kept from clashing."));
  if (lacks_column && term->n_rooms == 0 && source->placings != NULL)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("No class has a room. If a column that is left out names them, they are not kept from clashing."));
  if (hours > MOST_HOURS)
    hr_table_note(
        table, doubts, HR_NOTE_WARNING,
        _("%s would have %d hours of class a week. Several people may have been taken for one."),
        term->people[busiest].name, hours);
}

void hr_preview_write_receipt(HrPreview *preview, const GPtrArray *sources)
{
  g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
  g_autoptr(GPtrArray) doubts = hr_notes_new();
  const HrSource *with_classes = NULL;
  const HrTerm *term = preview->term;
  gboolean any = FALSE;

  for (guint i = 0; i < sources->len; i++) {
    const HrSource *source = sources->pdata[i];
    int kind = source->mapping->kind;

    if (kind == HR_KIND_SKIP ||
        (source->mapping->basis == HR_BASIS_OWN && (source->named || kind != HR_KIND_TIMETABLE)))
      continue;
    any = TRUE;
    describe_table(lines, source->mapping);
    if (source->mapping->basis == HR_BASIS_OWN)
      continue;
    if (source->placings != NULL)
      doubt_clashes(source, doubts);
    if (kind != HR_KIND_ALLOCATION && kind != HR_KIND_TIMETABLE)
      continue;
    with_classes = source;
    doubt_columns(source, doubts);
    doubt_courses(source->mapping, doubts);
    if (kind == HR_KIND_TIMETABLE)
      doubt_shift_codes(source->mapping, doubts);
  }
  if (any)
    add_line(lines,
             g_strdup_printf(
                 _("Courses: %d, sections: %d, teachers: %d, rooms: %d, classes a week: %d."),
                 term->n_courses, term->n_sections, term->n_teachers, term->n_rooms,
                 hr_term_count_meetings(term)));
  if (with_classes != NULL) {
    describe_week(lines, preview);
    doubt_term(term, with_classes, doubts);
  }
  preview->receipt = g_strv_builder_end(lines);
  preview->n_doubts = (int)doubts->len;
  while (doubts->len > 0)
    g_ptr_array_insert(preview->notes, 0, g_ptr_array_steal_index(doubts, doubts->len - 1));
}

void hr_preview_doubt_skipped(HrPreview *preview, int n_rows)
{
  GPtrArray *notes = preview->notes;

  hr_notes_add(notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
               hr_plural("%d row cannot be read, so what it holds is missing from the term.",
                         "%d rows cannot be read, so what they hold is missing from the term.",
                         n_rows),
               n_rows);
  g_ptr_array_insert(notes, 0, g_ptr_array_steal_index(notes, notes->len - 1));
  preview->n_doubts++;
}
