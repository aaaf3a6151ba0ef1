#include "formats/print/owner.h"

#include "base/i18n.h"
#include "base/text.h"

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
  int n = people ? term->n_people : kind == HR_OWNER_ROOM ? term->n_rooms : term->n_sections;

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

GArray *hr_owner_classes(const HrTimetable *timetable, HrOwner owner)
{
  const HrTerm *term = timetable->term;
  GArray *classes = g_array_new(FALSE, FALSE, sizeof(int));

  if (owner.kind == HR_OWNER_ROOM) {
    for (int c = 0; c < term->n_classes; c++)
      if (timetable->places[c].start != HR_NONE && timetable->places[c].room == owner.index)
        g_array_append_val(classes, c);
    return classes;
  }

  HrIndices own = owner.kind == HR_OWNER_SECTION ? term->sections[owner.index].classes
                                                 : term->people[owner.index].classes;
  return g_array_append_vals(classes, own.at, own.n);
}
