#include "formats/print/web-data.h"

#include "adjust/replan.h"
#include "base/i18n.h"
#include "formats/print/caption.h"
#include "formats/print/document.h"
#include "formats/print/grid.h"

typedef struct {
  const HrTimetable *timetable;
  const HrPrintOptions *options;
  const HrCalendars *calendars;
  const HrTimetable *before; /* or NULL, and then there are no changes */
  GPtrArray *changes;
  GHashTable *lost;  /* by old class: its HrChange */
  GHashTable *moved; /* by a student's name: the HrChangesFor */
  JsonArray *lines;  /* of events, each once */
  JsonArray *events;
  GHashTable *line_numbers; /* text -> its position */
  GHashTable *event_numbers;
  JsonArray *classes;
  int *class_numbers;             /* by class: its position in `classes` from 1, or 0 */
  const HrChange **class_changes; /* by class */
} Page;

static JsonArray *add_array(JsonObject *object, const char *member)
{
  JsonArray *array = json_array_new();

  json_object_set_array_member(object, member, array);
  return array;
}

static JsonObject *add_object(JsonArray *array)
{
  JsonObject *object = json_object_new();

  json_array_add_object_element(array, object);
  return object;
}

static void set_text(JsonObject *object, const char *member, const char *text)
{
  if (*text != '\0')
    json_object_set_string_member(object, member, text);
}

static void add_time(JsonArray *times, int day, int start, int end, const char *text)
{
  JsonArray *time = json_array_new();

  json_array_add_int_element(time, day);
  json_array_add_int_element(time, start);
  json_array_add_int_element(time, end);
  json_array_add_string_element(time, text);
  json_array_add_array_element(times, time);
}

/* The change's own sentence is not used here, since it may name a single student. */
static char *describe_past(const Page *page, const HrChange *change)
{
  if (*change->from == '\0')
    return g_strdup(_("New"));

  g_autofree char *then = hr_class_teachers(page->before->term, change->before, G_MAXINT);
  g_autofree char *now = hr_class_teachers(page->timetable->term, change->after, G_MAXINT);
  g_autoptr(GString) past = g_string_new(change->from);

  hr_text_add(past, ", ", g_str_equal(then, now) ? "" : then);
  /* Translators: the time and the room that a class had. */
  return g_strdup_printf(_("Changed. Was: %s"), past->str);
}

static void add_class(Page *page, int c)
{
  const HrTerm *term = page->timetable->term;
  const HrClass *class = &term->classes[c];
  HrBooking booking = hr_timetable_booking(page->timetable, c);
  JsonObject *object = add_object(page->classes);
  JsonArray *teachers = add_array(object, "teachers");
  JsonArray *rooms = add_array(object, "rooms");
  JsonArray *times = add_array(object, "times");
  g_autofree char *label = hr_class_label(term, c);
  g_autofree char *students = hr_class_cohorts(term, c);
  g_autofree char *elsewhere = hr_booking_describe_rooms(term, c, &booking);
  g_autofree char *past =
      page->class_changes[c] != NULL ? describe_past(page, page->class_changes[c]) : g_strdup("");
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_class_meetings(page->timetable, c, meetings);

  set_text(object, "label", label);
  set_text(object, "title", hr_class_title(term, c));
  set_text(object, "students", students);
  set_text(object, "where", booking.n_rooms == 0 ? elsewhere : "");
  set_text(object, "change", past);
  json_object_set_int_member(
      object, "colour", (class->course != HR_NONE ? class->course : class->series) % HR_N_COLOURS);
  for (int i = 0; i < class->teachers.n; i++)
    json_array_add_string_element(teachers, term->people[class->teachers.at[i]].name);
  for (int i = 0; i < booking.n_rooms; i++)
    json_array_add_string_element(rooms, term->rooms[booking.rooms[i]].name);
  for (int m = 0; m < n; m++) {
    g_autofree char *weeks = hr_class_weeks(term, c, meetings[m].weeks);

    add_time(times, meetings[m].day, meetings[m].start, meetings[m].end, weeks);
  }
  page->class_numbers[c] = (int)json_array_get_length(page->classes);
}

/* The text's position among those of the table, and whether it has just got one. */
static int number_text(GHashTable *numbers, const char *text, gboolean *is_new)
{
  int *number = g_hash_table_lookup(numbers, text);

  *is_new = number == NULL;
  if (number == NULL) {
    number = g_new(int, 1);
    *number = (int)g_hash_table_size(numbers);
    g_hash_table_insert(numbers, g_strdup(text), number);
  }
  return *number;
}

/* Events share most of their lines, and weeks share events. */
static int add_event(Page *page, const char *text)
{
  gboolean is_new = FALSE;
  int number = number_text(page->event_numbers, text, &is_new);

  if (!is_new)
    return number;

  g_auto(GStrv) lines = g_strsplit(text, "\r\n", -1);
  JsonArray *event = json_array_new();

  for (char **line = lines; line[1] != NULL; line++) {
    json_array_add_int_element(event, number_text(page->line_numbers, *line, &is_new));
    if (is_new)
      json_array_add_string_element(page->lines, *line);
  }
  json_array_add_array_element(page->events, event);
  return number;
}

/* A class that is not in any week is not in the file either. */
static JsonObject *add_week(Page *page, JsonArray *weeks, const char *name, const char *detail,
                            HrIndices classes)
{
  JsonObject *week = add_object(weeks);
  JsonArray *numbers = add_array(week, "classes");

  set_text(week, "name", name);
  set_text(week, "detail", detail);
  for (int i = 0; i < classes.n; i++) {
    if (page->class_numbers[classes.at[i]] == 0)
      add_class(page, classes.at[i]);
    json_array_add_int_element(numbers, page->class_numbers[classes.at[i]] - 1);
  }
  return week;
}

/* A sentence for each class that the owner had and has no more. */
static JsonArray *list_losses(const Page *page, HrOwner owner, HrIndices classes)
{
  JsonArray *losses = json_array_new();

  if (page->before == NULL)
    return losses;

  HrOwner former = hr_owner_carry(page->timetable->term, owner, page->before->term);
  g_autoptr(GArray) then =
      former.index != HR_NONE ? hr_owner_classes(page->before, former) : hr_ints_new();
  const HrChangesFor *moves =
      owner.kind == HR_OWNER_STUDENT
          ? g_hash_table_lookup(page->moved, hr_owner_name(page->timetable->term, owner))
          : NULL;

  for (guint i = 0; i < then->len; i++) {
    const HrChange *change = g_hash_table_lookup(page->lost, &g_array_index(then, int, i));

    if (change == NULL || *change->from == '\0' ||
        (*change->to != '\0' && hr_indices_have(classes, change->after)))
      continue;

    g_autofree char *label = hr_class_label(page->before->term, change->before);
    /* Translators: a class, and the time and the room that it had. */
    g_autofree char *text = g_strdup_printf(_("No longer here: %s (%s)"), label, change->from);

    json_array_add_string_element(losses, text);
  }
  for (guint i = 0; moves != NULL && i < moves->changes->len; i++)
    json_array_add_string_element(losses, ((const HrChange *)moves->changes->pdata[i])->text);
  return losses;
}

/* Why a person is away is their own affair. */
static void add_bookings(JsonObject *week, const HrTerm *term, HrOwner owner)
{
  g_autoptr(GArray) windows = hr_owner_windows(term, owner);
  JsonArray *times = NULL;

  for (guint i = 0;
       i < windows->len && owner.kind != HR_OWNER_TEACHER && owner.kind != HR_OWNER_STUDENT; i++) {
    const HrWindow *window = g_array_index(windows, const HrWindow *, i);
    g_autofree char *text = hr_window_caption(term, window, owner);

    if (times == NULL)
      times = add_array(week, "booked");
    add_time(times, window->day, window->from, window->to, text);
  }
}

static void add_owner(Page *page, JsonArray *weeks, HrOwner owner, gboolean wanted)
{
  const HrTerm *term = page->timetable->term;
  g_autoptr(GArray) classes = hr_owner_classes(page->timetable, owner);
  g_autoptr(JsonArray) losses = list_losses(page, owner, hr_indices_of(classes));

  /* Whoever has lost their last class has to be able to find that out. */
  if (!wanted && json_array_get_length(losses) == 0)
    return;

  g_autofree char *hours = hr_owner_hours(page->timetable, owner);
  g_autofree char *untimed = hr_owner_untimed(term, owner);
  g_autoptr(GString) groups = g_string_new(NULL);
  JsonObject *week = add_week(page, weeks, hr_owner_name(term, owner), hr_owner_detail(term, owner),
                              hr_indices_of(classes));

  for (int i = 0; owner.kind == HR_OWNER_SECTION && i < term->sections[owner.index].groups.n; i++)
    hr_text_add(groups, " ", term->people[term->sections[owner.index].groups.at[i]].name);
  set_text(week, "aliases", groups->str);
  set_text(week, "hours", hours);
  set_text(week, "untimed", untimed);
  json_object_set_array_member(week, "losses", g_steal_pointer(&losses));
  add_bookings(week, term, owner);
  if (page->calendars != NULL) {
    g_autoptr(GPtrArray) events = hr_calendars_own_events(page->calendars, owner);
    JsonArray *numbers = add_array(week, "events");

    for (guint i = 0; i < events->len; i++)
      json_array_add_int_element(numbers, add_event(page, events->pdata[i]));
  }
}

static JsonArray *add_kind(JsonArray *kinds, const HrOwnerKindInfo *info)
{
  JsonObject *kind = add_object(kinds);

  set_text(kind, "name", info->name);
  set_text(kind, "title", _(info->title));
  set_text(kind, "plural", _(info->plural));
  return add_array(kind, "weeks");
}

static void add_owners(Page *page, JsonArray *kinds, HrOwnerKind kind)
{
  g_autoptr(GArray) all = hr_print_options_owners(page->options, page->timetable->term, kind);
  g_autoptr(GArray) wanted = hr_print_options_weeks(page->options, page->timetable, kind);
  JsonArray *weeks = add_kind(kinds, hr_owner_kind_info(kind));

  for (guint i = 0, next = 0; i < all->len; i++) {
    HrOwner owner = g_array_index(all, HrOwner, i);
    gboolean is_next =
        next < wanted->len && g_array_index(wanted, HrOwner, next).index == owner.index;

    add_owner(page, weeks, owner, is_next);
    next += is_next;
  }
}

/* Students who enrol one by one have no section to look for, so they get the courses. */
static void add_courses(Page *page, JsonArray *kinds)
{
  const HrTerm *term = page->timetable->term;
  JsonArray *weeks = add_kind(kinds, &(HrOwnerKindInfo){"course", N_("Course"), N_("Courses")});

  for (const HrCourse *course = term->courses; course < term->courses + term->n_courses; course++)
    if (course->classes.n > 0)
      add_week(page, weeks, course->name, course->title, course->classes);
}

static gboolean wants_courses(const HrTerm *term, const HrPrintOptions *options)
{
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++)
    if (options->only[kind] != NULL)
      return FALSE;
  return hr_owner_kind_matters(term, HR_OWNER_STUDENT);
}

/* The result owns what page->moved points to. */
static GPtrArray *find_changes(Page *page)
{
  if (page->before == NULL)
    return g_ptr_array_new();

  page->changes = hr_changes_new(page->before, page->timetable);
  for (guint i = 0; i < page->changes->len; i++) {
    HrChange *change = page->changes->pdata[i];

    g_hash_table_insert(page->lost, &change->before, change);
    if (*change->to != '\0')
      page->class_changes[change->after] = change;
  }
  hr_changes_add_students(page->changes, page->before, page->timetable);

  GPtrArray *people = hr_changes_by_person(page->changes);
  for (guint i = 0; i < people->len; i++) {
    HrChangesFor *person = people->pdata[i];

    if (person->student)
      g_hash_table_insert(page->moved, person->name, person);
  }
  return people;
}

JsonObject *hr_web_data_new(const HrTimetable *timetable, const HrPrintOptions *options,
                            const HrCalendars *calendars)
{
  const HrTerm *term = timetable->term;
  const HrPrintVersion *previous = hr_print_options_previous(options);
  JsonObject *root = json_object_new();
  JsonArray *days = add_array(root, "days");
  JsonArray *colours = add_array(root, "colours");
  JsonArray *kinds = add_array(root, "kinds");
  g_autoptr(GHashTable) lost = g_hash_table_new(g_int_hash, g_int_equal);
  g_autoptr(GHashTable) moved = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) line_numbers =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) event_numbers =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autofree int *class_numbers = g_new0(int, term->n_classes + 1);
  g_autofree const HrChange **class_changes = g_new0(const HrChange *, term->n_classes + 1);
  g_autofree char *opening = calendars != NULL ? hr_calendars_opening(calendars, "") : g_strdup("");
  Page page = {
      .timetable = timetable,
      .options = options,
      .calendars = calendars,
      .before = previous != NULL ? previous->timetable : NULL,
      .lost = lost,
      .moved = moved,
      .lines = add_array(root, "lines"),
      .events = add_array(root, "events"),
      .line_numbers = line_numbers,
      .event_numbers = event_numbers,
      .classes = add_array(root, "classes"),
      .class_numbers = class_numbers,
      .class_changes = class_changes,
  };
  g_autoptr(GPtrArray) people = find_changes(&page);

  set_text(root, "opening", opening);
  for (int day = 0; day < term->n_days; day++)
    json_array_add_string_element(days, term->days[day].name);
  for (int i = 0; i < HR_N_COLOURS; i++)
    json_array_add_int_element(colours, hr_grid_colour(i));
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++)
    if (options->by & 1U << kind)
      add_owners(&page, kinds, kind);
  if (wants_courses(term, options))
    add_courses(&page, kinds);
  g_clear_pointer(&page.changes, g_ptr_array_unref);
  return root;
}
