/* Constraints on rooms. Most only gather lists; activities.c makes each class's Rooms of them. */
#include "formats/fet/constraint.h"

/* Those in the children of this name, or of the usual ones for NULL. The result is NULL after an
 * error, or if the constraint is left out: a suite has rooms, and no times of its own. */
static GPtrArray *read_rooms(const HrFetConstraint *constraint, const char *name)
{
  g_autoptr(GPtrArray) rooms = g_ptr_array_new();

  HR_EACH_CHILD (child, constraint->element, name) {
    if (name == NULL && !g_str_equal(child->name, "Room") &&
        !g_str_equal(child->name, "Preferred_Room"))
      continue;

    HrFetItem *room = hr_fet_find(constraint->reader, HR_FET_ROOM, child);
    if (room != NULL && room->is_virtual &&
        (room->n_sets == 0 || constraint->kind->read == hr_fet_room_away)) {
      hr_fet_leave_out(constraint, constraint->reader->with_virtual_room);
      return NULL;
    }
    if (!hr_fet_afford(constraint->reader, rooms->len, 0))
      return NULL;
    if (room != NULL && !g_ptr_array_find(rooms, room, NULL))
      g_ptr_array_add(rooms, room);
  }
  return g_steal_pointer(&rooms);
}

static gboolean afford(const HrFetConstraint *constraint, const GPtrArray *list,
                       const GPtrArray *rooms)
{
  gint64 longest = rooms->len + (list != NULL ? list->len : 0);

  return hr_fet_afford(constraint->reader, longest * longest, rooms->len);
}

static void intersect(GPtrArray **list, GPtrArray *rooms)
{
  if (*list == NULL)
    *list = g_ptr_array_copy(rooms, NULL, NULL);
  for (guint i = (*list)->len; i-- > 0;)
    if (!g_ptr_array_find(rooms, (*list)->pdata[i], NULL))
      g_ptr_array_remove_index(*list, i);
}

static void unite(GPtrArray **list, GPtrArray *rooms)
{
  if (*list == NULL)
    *list = g_ptr_array_new();
  for (guint i = 0; i < rooms->len; i++)
    if (!g_ptr_array_find(*list, rooms->pdata[i], NULL))
      g_ptr_array_add(*list, rooms->pdata[i]);
}

void hr_fet_room_away(const HrFetConstraint *constraint)
{
  HrFetReader *reader = constraint->reader;
  g_autoptr(GPtrArray) rooms = read_rooms(constraint, NULL);
  gboolean must = constraint->weight >= HR_FET_MUST;
  guint64 periods[HR_MAX_DAYS];

  if (rooms == NULL || rooms->len == 0 || constraint->weight <= 0 ||
      !hr_fet_read_periods(constraint, periods))
    return;
  hr_data_add_windows(reader->data, &reader->week, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_ROOM,
                      ((const HrFetItem *)rooms->pdata[0])->name, periods,
                      must ? "unavailable" : "avoid");
  /* One rule counts every room's avoided times, so the first weight stands for all. */
  if (!must && !reader->counts_avoided_rooms)
    hr_fet_express(constraint, (HrFetRule){{[HR_RULES_FOR] = "classes"}});
  reader->counts_avoided_rooms |= !must;
}

void hr_fet_preferred_rooms(const HrFetConstraint *constraint)
{
  g_autoptr(GPtrArray) activities = hr_fet_select(constraint);
  g_autoptr(GPtrArray) rooms = activities->len > 0 ? read_rooms(constraint, NULL) : NULL;
  gboolean must = constraint->weight >= HR_FET_MUST;

  if (rooms == NULL)
    return;
  for (guint i = 0; i < activities->len; i++) {
    HrFetActivity *activity = activities->pdata[i];

    if (!afford(constraint, must ? activity->required : activity->wished, rooms))
      return;
    if (must)
      intersect(&activity->required, rooms);
    else
      unite(&activity->wished, rooms);
    if (must && activity->real_rooms == NULL &&
        hr_element_child(constraint->element, "Real_Room") != NULL)
      activity->real_rooms = read_rooms(constraint, "Real_Room");
  }

  g_autoptr(GString) cell = hr_fet_list_names(rooms);
  if (!must && rooms->len > 0)
    hr_fet_express_for_selected(constraint, (HrFetRule){{[HR_RULES_ROOMS] = cell->str}});
}

/* A home is for the activities that have this teacher, or exactly this set of students, alone. */
void hr_fet_home_rooms(const HrFetConstraint *constraint)
{
  const GPtrArray *activities = constraint->reader->activities;
  g_autoptr(GPtrArray) rooms = read_rooms(constraint, NULL);

  if (constraint->owner == NULL)
    hr_fet_leave_out(constraint, constraint->reader->unsupported);
  hr_fet_afford(constraint->reader, 10 * activities->len, 0);
  for (guint i = 0; rooms != NULL && i < activities->len; i++) {
    HrFetActivity *activity = activities->pdata[i];
    const GPtrArray *people = constraint->of_teachers ? activity->teachers : activity->students;

    if (people->len != 1 || people->pdata[0] != constraint->owner)
      continue;
    if (!afford(constraint, activity->home, rooms))
      return;
    intersect(&activity->home, rooms);
    activity->home_weight = MAX(activity->home_weight, constraint->weight);
    activity->home_of_teacher = constraint->of_teachers;
  }
}
