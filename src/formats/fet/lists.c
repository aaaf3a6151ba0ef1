/* Subjects, tags, teachers, rooms, and the tree of students. A year or a group becomes a section
 * whose groups are the undivided sets within it, so sets that overlap share groups. */
#include "base/text.h"
#include "formats/fet/reader.h"

static int read_size(HrFetReader *reader, const HrElement *element, const char *name, int fallback)
{
  if (hr_element_child(element, name) == NULL)
    return fallback;
  return hr_fet_number(reader, element, name, 0, HR_MAX_WHOLE);
}

/* Subjects and tags keep their short names, which serve as codes. */
static void read_names(HrFetReader *reader)
{
  HR_EACH_CHILD (element, hr_element_child(reader->root, "Subjects_List"), "Subject") {
    HrFetItem *subject =
        hr_fet_define(reader, HR_FET_SUBJECT, hr_element_text(element, "Name"), "");

    if (subject->title == NULL)
      subject->title = hr_text_tidy(hr_element_text(element, "Long_Name"), FALSE);
  }
  HR_EACH_CHILD (element, hr_element_child(reader->root, "Activity_Tags_List"), "Activity_Tag")
    hr_fet_define(reader, HR_FET_TAG, hr_element_text(element, "Name"), "");
  HR_EACH_CHILD (element, hr_element_child(reader->root, "Teachers_List"), "Teacher")
    hr_fet_define_element(reader, HR_FET_TEACHER, element);
  HR_EACH_CHILD (element, hr_element_child(reader->root, "Buildings_List"), "Building")
    hr_fet_define_element(reader, HR_FET_BUILDING, element);
}

static void read_rooms(HrFetReader *reader)
{
  HR_EACH_CHILD (element, hr_element_child(reader->root, "Rooms_List"), "Room") {
    const char *name = hr_element_text(element, "Name");

    if (g_hash_table_contains(reader->by_name[HR_FET_ROOM], name))
      hr_fet_fail(reader, element, _("“%s” is listed twice."), name);

    HrFetItem *room = hr_fet_define_element(reader, HR_FET_ROOM, element);
    const char *building = hr_element_text(element, "Building");
    room->seats = read_size(reader, element, "Capacity", HR_MAX_WHOLE);

    HrDigits seats = hr_digits(room->seats);

    room->is_virtual = hr_fet_flag(reader, element, "Virtual", FALSE);
    if (!room->is_virtual)
      HR_DATA_ADD(
          reader->data, HR_SHEET_ROOMS, [HR_ROOMS_ROOM] = room->name,
          [HR_ROOMS_SEATS] = hr_element_child(element, "Capacity") != NULL ? seats.text : "",
          [HR_ROOMS_CAMPUS] =
              *building != '\0' ? hr_fet_define(reader, HR_FET_BUILDING, building, "")->name : "");
  }
}

/* A virtual room is a suite, with a row for each of its sets of real rooms. */
static void read_virtual_room(HrFetReader *reader, const HrElement *element)
{
  HrFetItem *suite = hr_fet_find_child(reader, HR_FET_ROOM, element, "Name");

  if (suite == NULL || !suite->is_virtual)
    return;
  HR_EACH_CHILD (set, element, "Set_of_Real_Rooms") {
    g_autoptr(GString) rooms = g_string_new(NULL);
    int least = HR_MAX_WHOLE;

    HR_EACH_CHILD (child, set, "Real_Room") {
      const HrFetItem *room = hr_fet_find(reader, HR_FET_ROOM, child);

      if (room == NULL)
        return;
      hr_list_cell_add(rooms, HR_NAMES_NOTHING, room->name);
      least = MIN(least, room->seats);
    }
    HR_DATA_ADD(reader->data, HR_SHEET_SUITES, suite->name, rooms->str);
    suite->n_sets++;
    suite->least_seats = MIN(suite->least_seats + least, HR_MAX_WHOLE);
  }
}

static HrFetItem *read_set(HrFetReader *reader, const HrElement *element, gboolean is_section)
{
  HrFetItem *set = hr_fet_define_element(reader, HR_FET_STUDENTS, element);

  set->size = read_size(reader, element, "Number_of_Students", 0);
  set->is_section |= is_section;
  if (set->atoms == NULL)
    set->atoms = g_hash_table_new(NULL, NULL);
  return set;
}

static void read_year(HrFetReader *reader, const HrElement *element)
{
  HrFetItem *year = read_set(reader, element, TRUE);

  HR_EACH_CHILD (group_element, element, "Group") {
    HrFetItem *group = read_set(reader, group_element, TRUE);

    year->is_divided = TRUE;
    HR_EACH_CHILD (subgroup_element, group_element, "Subgroup") {
      HrFetItem *subgroup = read_set(reader, subgroup_element, FALSE);

      group->is_divided = TRUE;
      g_hash_table_add(subgroup->atoms, subgroup);
      g_hash_table_add(group->atoms, subgroup);
      g_hash_table_add(year->atoms, subgroup);
    }
    if (!group->is_divided) {
      g_hash_table_add(group->atoms, group);
      g_hash_table_add(year->atoms, group);
    }
  }
  if (!year->is_divided)
    g_hash_table_add(year->atoms, year);
}

static int compare_items(gconstpointer a, gconstpointer b)
{
  return ((const HrFetItem *)a)->index - ((const HrFetItem *)b)->index;
}

static void add_section(HrFetReader *reader, const HrFetItem *set)
{
  g_autoptr(GList) atoms = g_list_sort(g_hash_table_get_keys(set->atoms), compare_items);
  g_autoptr(GString) groups = g_string_new(NULL);
  HrDigits size = hr_digits(set->size);

  for (const GList *link = atoms; link != NULL && set->is_divided; link = link->next)
    hr_list_cell_add(groups, HR_NAMES_NOTHING, ((const HrFetItem *)link->data)->name);
  HR_DATA_ADD(reader->data, HR_SHEET_SECTIONS, [HR_SECTIONS_SECTION] = set->name,
              [HR_SECTIONS_STUDENTS] = size.text, [HR_SECTIONS_GROUPS] = groups->str);
}

gboolean hr_fet_share_students(const HrFetItem *a, const HrFetItem *b)
{
  gboolean fewer = g_hash_table_size(a->atoms) < g_hash_table_size(b->atoms);
  GHashTableIter atoms;
  gpointer atom = NULL;

  g_hash_table_iter_init(&atoms, fewer ? a->atoms : b->atoms);
  while (g_hash_table_iter_next(&atoms, &atom, NULL))
    if (g_hash_table_contains(fewer ? b->atoms : a->atoms, atom))
      return TRUE;
  return FALSE;
}

void hr_fet_read_lists(HrFetReader *reader)
{
  const GPtrArray *teachers = reader->items[HR_FET_TEACHER], *sets = reader->items[HR_FET_STUDENTS];

  read_names(reader);
  read_rooms(reader);
  HR_EACH_CHILD (room, hr_element_child(reader->root, "Rooms_List"), "Room")
    if (hr_fet_flag(reader, room, "Virtual", FALSE))
      read_virtual_room(reader, room);
  HR_EACH_CHILD (year, hr_element_child(reader->root, "Students_List"), "Year")
    read_year(reader, year);
  for (guint i = 0; i < teachers->len; i++)
    HR_DATA_ADD(reader->data, HR_SHEET_TEACHERS, ((const HrFetItem *)teachers->pdata[i])->name);
  for (guint i = 0; i < sets->len; i++)
    if (((const HrFetItem *)sets->pdata[i])->is_section)
      add_section(reader, sets->pdata[i]);
}
