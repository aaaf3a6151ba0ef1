#include "formats/print/owner.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/division.h"

static const HrOwnerKindInfo kinds[HR_N_OWNER_KINDS] = {
    [HR_OWNER_SECTION] = {"section", N_("Section"), N_("Sections")},
    [HR_OWNER_TEACHER] = {"teacher", N_("Teacher"), N_("Teachers")},
    [HR_OWNER_ROOM] = {"room", N_("Room"), N_("Rooms")},
    [HR_OWNER_GROUP] = {"group", N_("Group"), N_("Groups")},
    [HR_OWNER_STUDENT] = {"student", N_("Student"), N_("Students")},
};

static const HrOwnerKind kind_of_role[] = {
    [HR_PERSON_TEACHER] = HR_OWNER_TEACHER,
    [HR_PERSON_GROUP] = HR_OWNER_GROUP,
    [HR_PERSON_STUDENT] = HR_OWNER_STUDENT,
};

static int compare_owners(gconstpointer a, gconstpointer b, gpointer term)
{
  return hr_name_compare(hr_owner_name(term, *(const HrOwner *)a),
                         hr_owner_name(term, *(const HrOwner *)b));
}

static int count_candidates(const HrTerm *term, HrOwnerKind kind)
{
  return kind == HR_OWNER_SECTION ? term->n_sections
         : kind == HR_OWNER_ROOM  ? term->n_rooms
                                  : term->n_people;
}

static gboolean is_held_in(const HrTimetable *timetable, int class_index, int room)
{
  HrPlace place = timetable->places[class_index];

  if (place.start == HR_NONE || timetable->term->classes[class_index].most_rooms == 1)
    return place.start != HR_NONE && place.room == room;

  HrBooking booking = hr_timetable_booking(timetable, class_index);
  return hr_booking_has_room(&booking, room);
}

static gboolean has_window(const GArray *windows, const HrWindow *window)
{
  for (guint i = 0; i < windows->len; i++) {
    const HrWindow *other = g_array_index(windows, const HrWindow *, i);
    if (other->day == window->day && other->from == window->from && other->to == window->to &&
        other->weeks == window->weeks && g_str_equal(other->reason, window->reason) &&
        hr_row_equal(other->row, window->row))
      return TRUE;
  }
  return FALSE;
}

static void add_windows(GArray *windows, const HrTerm *term, const HrWishes *wishes)
{
  HrWindows own = wishes->windows[HR_LEVEL_UNAVAILABLE];

  for (int i = 0; i < own.n; i++) {
    const HrWindow *window = &own.at[i];
    if (*window->reason != '\0' && (window->weeks & hr_term_weeks(term)) != 0 &&
        !has_window(windows, window))
      g_array_append_vals(windows, (gconstpointer)&window, 1);
  }
}

const HrOwnerKindInfo *hr_owner_kind_info(HrOwnerKind kind)
{
  return &kinds[kind];
}

gboolean hr_owner_kind_matters(const HrTerm *term, HrOwnerKind kind)
{
  if (kind == HR_OWNER_SECTION || kind == HR_OWNER_ROOM)
    return (kind == HR_OWNER_ROOM ? term->n_rooms : term->n_sections) > 0;
  for (int person = 0; person < term->n_people; person++)
    if (kind_of_role[term->people[person].role] == kind &&
        (kind != HR_OWNER_GROUP ||
         hr_term_find_section(term, term->people[person].name) == HR_NONE))
      return TRUE;
  return FALSE;
}

GArray *hr_owners_list(const HrTerm *term, HrOwnerKind kind)
{
  GArray *owners = g_array_new(FALSE, FALSE, sizeof(HrOwner));
  gboolean people = kind != HR_OWNER_SECTION && kind != HR_OWNER_ROOM;
  int n = count_candidates(term, kind);

  for (HrOwner owner = {kind, 0}; owner.index < n; owner.index++)
    if (!people || kind_of_role[term->people[owner.index].role] == kind)
      g_array_append_val(owners, owner);
  g_array_sort_with_data(owners, compare_owners, (gpointer)term);
  return owners;
}

HrOwner hr_owner_find(const HrTerm *term, HrOwnerKind kind, const char *name)
{
  if (kind == HR_OWNER_SECTION)
    return (HrOwner){kind, hr_term_find_section(term, name)};
  if (kind == HR_OWNER_ROOM)
    return (HrOwner){kind, hr_term_find_room(term, name)};
  if (kind == HR_OWNER_TEACHER)
    return (HrOwner){kind, hr_term_find_teacher(term, name)};

  int person = hr_term_find_group(term, name);
  gboolean found = person != HR_NONE && kind_of_role[term->people[person].role] == kind;
  return (HrOwner){kind, found ? person : HR_NONE};
}

HrOwner hr_owner_of_person(const HrTerm *term, int person)
{
  HrOwner owner = {kind_of_role[term->people[person].role], person};
  int fewest = G_MAXINT;

  /* Where sections overlap, the smallest has the least that is not this group's. */
  for (int s = 0; s < term->n_sections; s++) {
    HrIndices groups = term->sections[s].groups;
    for (int i = 0; i < groups.n && groups.n < fewest; i++)
      if (groups.at[i] == person) {
        owner = (HrOwner){HR_OWNER_SECTION, s};
        fewest = groups.n;
      }
  }
  return owner;
}

const char *hr_owner_name(const HrTerm *term, HrOwner owner)
{
  if (owner.kind == HR_OWNER_SECTION)
    return term->sections[owner.index].name;
  if (owner.kind == HR_OWNER_ROOM)
    return term->rooms[owner.index].name;
  return term->people[owner.index].name;
}

const char *hr_owner_detail(const HrTerm *term, HrOwner owner)
{
  if (owner.kind == HR_OWNER_SECTION)
    return term->sections[owner.index].curriculum;
  if (owner.kind == HR_OWNER_TEACHER)
    return term->people[owner.index].row->cells[HR_TEACHERS_DESIGNATION];
  return owner.kind == HR_OWNER_ROOM ? term->rooms[owner.index].row->cells[HR_ROOMS_KIND] : "";
}

static gint64 row_id(const HrTerm *term, HrOwner owner)
{
  if (owner.kind == HR_OWNER_SECTION)
    return term->sections[owner.index].row->id;
  return owner.kind == HR_OWNER_ROOM ? term->rooms[owner.index].row->id
                                     : term->people[owner.index].row->id;
}

HrOwner hr_owner_carry(const HrTerm *from, HrOwner owner, const HrTerm *to)
{
  HrOwner named = hr_owner_find(to, owner.kind, hr_owner_name(from, owner));
  gboolean is_person = owner.kind != HR_OWNER_SECTION && owner.kind != HR_OWNER_ROOM;
  gint64 id = row_id(from, owner);

  /* A group has no row of its own. */
  if (owner.kind == HR_OWNER_GROUP || (named.index != HR_NONE && row_id(to, named) == id))
    return named;
  for (HrOwner other = {owner.kind, 0}; other.index < count_candidates(to, owner.kind);
       other.index++)
    if (row_id(to, other) == id &&
        (!is_person || kind_of_role[to->people[other.index].role] == owner.kind))
      return other;
  return named;
}

GArray *hr_owner_classes(const HrTimetable *timetable, HrOwner owner)
{
  const HrTerm *term = timetable->term;
  GArray *classes = g_array_new(FALSE, FALSE, sizeof(int));

  if (owner.kind == HR_OWNER_ROOM) {
    for (int c = 0; c < term->n_classes; c++)
      if (is_held_in(timetable, c, owner.index))
        g_array_append_val(classes, c);
    return classes;
  }

  g_autoptr(GArray) list = hr_ints_new();
  HrIndices own = owner.kind == HR_OWNER_SECTION
                      ? term->sections[owner.index].classes
                      : hr_person_classes(term, timetable->places, owner.index, list);
  return g_array_append_vals(classes, own.at, own.n);
}

GArray *hr_teacher_courses(const HrTerm *term, int teacher)
{
  g_autofree gboolean *taught = g_new0(gboolean, term->n_courses + 1);
  HrIndices classes = term->people[teacher].classes;
  GArray *courses = hr_ints_new();

  for (int i = 0; i < classes.n; i++)
    if (term->classes[classes.at[i]].course != HR_NONE)
      taught[term->classes[classes.at[i]].course] = TRUE;
  for (int i = 0; i < term->n_untimed; i++)
    taught[term->untimed[i].course] |= hr_indices_have(term->untimed[i].teachers, teacher);
  for (int course = 0; course < term->n_courses; course++)
    if (taught[course])
      g_array_append_val(courses, course);
  return courses;
}

HrIndices hr_owner_people(const HrTerm *term, const HrOwner *owner)
{
  if (owner->kind == HR_OWNER_SECTION)
    return term->sections[owner->index].groups;
  return (HrIndices){owner->kind != HR_OWNER_ROOM, &owner->index};
}

GArray *hr_owner_windows(const HrTerm *term, HrOwner owner)
{
  GArray *windows = g_array_new(FALSE, FALSE, sizeof(const HrWindow *));
  HrIndices people = hr_owner_people(term, &owner);

  if (owner.kind == HR_OWNER_ROOM)
    add_windows(windows, term, &term->rooms[owner.index].wishes);
  for (int i = 0; i < people.n; i++)
    add_windows(windows, term, &term->people[people.at[i]].wishes);
  return windows;
}

int hr_class_meetings(const HrTimetable *timetable, int class_index, HrMeeting *meetings)
{
  int start = timetable->places[class_index].start;

  return start != HR_NONE ? hr_term_meetings(timetable->term, class_index, start, meetings) : 0;
}
