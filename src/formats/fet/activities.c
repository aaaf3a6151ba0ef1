/* An active activity becomes a row of the classes sheet, named by its id. */
#include "formats/fet/reader.h"

#include "base/error.h"
#include "formats/tables/file.h"

static GPtrArray *read_items(HrFetReader *reader, HrFetSort sort, const HrFetActivity *activity,
                             const char *name)
{
  GPtrArray *items = g_ptr_array_new();

  HR_EACH_CHILD (element, activity->element, name) {
    HrFetItem *item = *element->text != '\0' ? hr_fet_find(reader, sort, element) : NULL;

    if (!hr_fet_afford(reader, items->len, 0))
      break;
    if (item != NULL && !g_ptr_array_find(items, item, NULL)) {
      item->used |= activity->active;
      g_ptr_array_add(items, item);
    }
  }
  return items;
}

static void read_activity(HrFetReader *reader, const HrElement *element)
{
  HrFetActivity *activity = g_new0(HrFetActivity, 1);
  int id = hr_fet_number(reader, element, "Id", 0, G_MAXINT - 1);
  int first = hr_element_child(element, "Activity_Group_Id") != NULL
                  ? hr_fet_number(reader, element, "Activity_Group_Id", 0, G_MAXINT)
                  : 0;

  g_ptr_array_add(reader->activities, activity);
  activity->element = element;
  activity->id = hr_digits(id);
  activity->active = hr_fet_flag(reader, element, "Active", TRUE);
  activity->duration = hr_fet_number(reader, element, "Duration", 1,
                                     activity->active ? HR_MAX_DAY_PERIODS : G_MAXINT);
  activity->component = first == 0 ? 1 : id - first + 1;
  activity->subject = hr_fet_find_child(reader, HR_FET_SUBJECT, element, "Subject");
  activity->teachers = read_items(reader, HR_FET_TEACHER, activity, "Teacher");
  activity->students = read_items(reader, HR_FET_STUDENTS, activity, "Students");
  activity->tags = read_items(reader, HR_FET_TAG, activity, "Activity_Tag");
  if (activity->subject != NULL)
    activity->subject->used |= activity->active;
  if (!g_hash_table_insert(reader->by_id, activity->id.text, activity))
    hr_fet_fail(reader, element, _("“%s” is listed twice."), activity->id.text);
}

void hr_fet_read_activities(HrFetReader *reader)
{
  HR_EACH_CHILD (element, hr_element_child(reader->root, "Activities_List"), "Activity") {
    read_activity(reader, element);
    if (reader->error == NULL && reader->activities->len > HR_MAX_CLASSES)
      hr_file_fail(&reader->error, HR_ERROR_LIMIT, reader->path, element->line,
                   _("A term can have at most %d classes."), HR_MAX_CLASSES);
    if (reader->error != NULL)
      return;
  }
}

GString *hr_fet_list_names(const GPtrArray *items)
{
  GString *cell = g_string_new(NULL);

  for (guint i = 0; items != NULL && i < items->len; i++)
    hr_list_cell_add(cell, HR_NAMES_NOTHING, ((const HrFetItem *)items->pdata[i])->name);
  return cell;
}

/* A class falls back on its home room, or on none, only if no preference is a must. */
static GPtrArray *gather_rooms(const HrFetActivity *activity)
{
  if (activity->required != NULL)
    return g_ptr_array_copy(activity->required, NULL, NULL);

  GPtrArray *rooms =
      activity->wished != NULL ? g_ptr_array_copy(activity->wished, NULL, NULL) : g_ptr_array_new();
  for (guint i = 0; activity->home != NULL && i < activity->home->len; i++)
    if (!g_ptr_array_find(rooms, activity->home->pdata[i], NULL))
      g_ptr_array_add(rooms, activity->home->pdata[i]);
  return rooms;
}

/* FET goes by the capacity of a virtual room, whatever its real rooms hold. Returns whether the
 * rule on seats, which adds those up, agrees. If not, no room that is too small is kept. */
static gboolean keep_large_enough(GPtrArray *rooms, int size)
{
  gboolean agrees = TRUE;

  for (guint i = 0; i < rooms->len; i++) {
    const HrFetItem *room = rooms->pdata[i];

    agrees &= !room->is_virtual || room->seats < size || room->least_seats >= size;
  }
  for (guint i = rooms->len; i-- > 0;) {
    const HrFetItem *room = rooms->pdata[i];

    if (room->seats < size && (room->is_virtual || !agrees))
      g_ptr_array_remove_index(rooms, i);
  }
  return agrees;
}

static void pin_real_rooms(HrFetReader *reader, const HrFetActivity *activity)
{
  g_autoptr(GString) rooms = hr_fet_list_names(activity->real_rooms);

  if (rooms->len > 0 && activity->pin == 0)
    HR_DATA_ADD(reader->data,
                HR_SHEET_PINS, [HR_PINS_CLASS] = activity->id.text, [HR_PINS_ROOM] = rooms->str);
  else if (rooms->len > 0)
    hr_data_replace(reader->data, activity->pin - 1,
                    hr_row_with(hr_data_row(reader->data, HR_SHEET_PINS, activity->pin - 1),
                                HR_PINS_ROOM, rooms->str));
}

static void wish_for_home(HrFetReader *reader, const HrFetActivity *activity)
{
  g_autoptr(GString) rooms = hr_fet_list_names(activity->home);
  g_autoptr(GString) scope = g_string_new(NULL);

  if (activity->required != NULL || activity->wished != NULL || rooms->len == 0 ||
      activity->home_weight >= HR_FET_MUST)
    return;
  hr_list_cell_add(scope, HR_NAMES_CLASS, activity->id.text);
  hr_fet_add_rule(reader,
                  &(HrFetRule){{"preferred rooms", scope->str, [HR_RULES_ROOMS] = rooms->str},
                               activity->home_weight,
                               activity->home_of_teacher,
                               TRUE});
}

static int count_students(HrFetReader *reader, const HrFetActivity *activity)
{
  int size = 0;

  if (hr_element_child(activity->element, "Number_Of_Students") != NULL)
    return hr_fet_number(reader, activity->element, "Number_Of_Students", 0, HR_MAX_WHOLE);
  for (guint i = 0; i < activity->students->len; i++)
    size = MIN(size + ((const HrFetItem *)activity->students->pdata[i])->size, HR_MAX_WHOLE);
  return size;
}

/* Returns whether the rule on seats is to cover it. */
static gboolean add_class(HrFetReader *reader, const HrFetActivity *activity)
{
  g_autoptr(GString) students = hr_fet_list_names(activity->students);
  g_autoptr(GString) teachers = hr_fet_list_names(activity->teachers);
  g_autoptr(GString) tags = hr_fet_list_names(activity->tags);
  g_autoptr(GPtrArray) allowed = gather_rooms(activity);
  int n_students = count_students(reader, activity);
  gboolean by_seats = keep_large_enough(allowed, n_students);
  g_autoptr(GString) rooms = hr_fet_list_names(allowed);
  HrDigits periods = hr_digits(activity->duration), size = hr_digits(n_students);

  if (activity->required == NULL && activity->home_weight < HR_FET_MUST)
    hr_list_cell_add(rooms, HR_NAMES_NOTHING, HR_NO_ROOM);

  if (rooms->len == 0)
    hr_fet_fail(reader, activity->element, _("The constraints leave no room for activity %s."),
                activity->id.text);
  HR_DATA_ADD(reader->data, HR_SHEET_CLASSES, [HR_CLASSES_CLASS] = activity->id.text,
              [HR_CLASSES_COURSE] = activity->subject->name, [HR_CLASSES_STUDENTS] = students->str,
              [HR_CLASSES_TEACHERS] = teachers->str, [HR_CLASSES_PERIODS] = periods.text,
              [HR_CLASSES_ROOMS] = rooms->str, [HR_CLASSES_SIZE] = size.text,
              [HR_CLASSES_TAGS] = tags->str);
  wish_for_home(reader, activity);
  pin_real_rooms(reader, activity);
  return by_seats;
}

void hr_fet_add_classes(HrFetReader *reader)
{
  g_autoptr(GString) seated = g_string_new(NULL);
  gboolean all_seated = TRUE;
  int inactive = 0;

  hr_data_add_uniform_week(reader->data, &reader->week, reader->blocked, _("Break"));
  for (guint i = 0; i < reader->items[HR_FET_SUBJECT]->len; i++) {
    const HrFetItem *subject = reader->items[HR_FET_SUBJECT]->pdata[i];

    if (subject->used)
      HR_DATA_ADD(reader->data, HR_SHEET_COURSES, subject->name, subject->title);
  }
  for (guint i = 0; i < reader->activities->len; i++) {
    const HrFetActivity *activity = reader->activities->pdata[i];

    if (!activity->active)
      inactive++;
    else if (add_class(reader, activity))
      hr_list_cell_add(seated, HR_NAMES_CLASS, activity->id.text);
    else
      all_seated = FALSE;
  }
  if (hr_data_count(reader->data, HR_SHEET_ROOMS) > 0)
    hr_fet_add_rule(
        reader, &(HrFetRule){{"enough seats", all_seated ? "classes" : seated->str}, HR_FET_MUST});
  if (inactive > 0)
    hr_notes_add(reader->notes, HR_NOTE_WARNING, HR_SHEET_CLASSES, NULL, -1,
                 _("Inactive activities were left out: %d."), inactive);
}
