/* Which of our rules each kind of constraint is. */
#include "base/error.h"
#include "formats/fet/constraint.h"
#include "formats/tables/file.h"

#define PREFIX "Constraint"
#define MOST_STALE_NOTES 20

/* Each of these exists for one teacher, all teachers, one set of students and all students. */
static const HrFetKind personal_kinds[] = {
    {"NotAvailableTimes", hr_fet_person_away, "avoided times"},
    {"MaxDaysPerWeek", hr_fet_person_limit, "max days per week", "Max_Days_Per_Week"},
    {"MinDaysPerWeek", hr_fet_person_limit, "min days per week", "Minimum_Days_Per_Week"},
    {"MaxGapsPerWeek", hr_fet_person_limit, "max gaps per week", "Max_Gaps"},
    {"MaxGapsPerDay", hr_fet_person_limit, "max gaps per day", "Max_Gaps"},
    {"MaxHoursDaily", hr_fet_person_limit, "max periods per day", "Maximum_Hours_Daily"},
    {"ActivityTagMaxHoursDaily", hr_fet_person_limit, "max periods per day", "Maximum_Hours_Daily"},
    {"MinHoursDaily", hr_fet_person_min_hours, "min periods per day", "Minimum_Hours_Daily"},
    {"ActivityTagMinHoursDaily", hr_fet_person_min_hours, "min periods per day",
     "Minimum_Hours_Daily"},
    {"MaxHoursContinuously", hr_fet_person_limit, "max periods in a row",
     "Maximum_Hours_Continuously"},
    {"ActivityTagMaxHoursContinuously", hr_fet_person_limit, "max periods in a row",
     "Maximum_Hours_Continuously"},
    {"EarlyMaxBeginningsAtSecondHour", hr_fet_person_limit, "max late starts per week",
     "Max_Beginnings_At_Second_Hour"},
    {"IntervalMaxDaysPerWeek", hr_fet_person_interval, "max days at times", "Max_Days_Per_Week"},
    {"MaxHoursDailyInInterval", hr_fet_person_interval, "max periods at times",
     "Maximum_Hours_Daily"},
    {"MaxSpanPerDay", hr_fet_person_span, "max periods from first to last class", "Max_Span"},
    {"MinRestingHours", hr_fet_person_rest, "min rest between days", "Minimum_Resting_Hours"},
    {"MinGapsBetweenOrderedPairOfActivityTags", hr_fet_person_limit, "gap before other kind",
     "MinGaps"},
    {"MaxBuildingChangesPerDay", hr_fet_person_limit, "max campus changes per day",
     "Max_Building_Changes_Per_Day"},
    {"MaxBuildingChangesPerWeek", hr_fet_person_limit, "max campus changes per week",
     "Max_Building_Changes_Per_Week"},
    {"MinGapsBetweenBuildingChanges", hr_fet_person_limit, "travel time",
     "Min_Gaps_Between_Building_Changes"},
    {"HomeRoom", hr_fet_home_rooms},
    {"HomeRooms", hr_fet_home_rooms},
    {NULL},
};

static const HrFetKind other_kinds[] = {
    /* These two forbid clashes and overfull rooms, which every import does. */
    {"BasicCompulsoryTime"},
    {"BasicCompulsorySpace"},
    {"BreakTimes", hr_fet_breaks, "times kept free"},
    {"ActivityPreferredStartingTime", hr_fet_fixed_start, "allowed start times"},
    {"ActivityPreferredStartingTimes", hr_fet_allowed_times, "allowed start times"},
    {"ActivitiesPreferredStartingTimes", hr_fet_allowed_times, "allowed start times"},
    {"SubactivitiesPreferredStartingTimes", hr_fet_allowed_times, "allowed start times"},
    {"ActivityPreferredTimeSlots", hr_fet_allowed_times, "allowed times"},
    {"ActivitiesPreferredTimeSlots", hr_fet_allowed_times, "allowed times"},
    {"SubactivitiesPreferredTimeSlots", hr_fet_allowed_times, "allowed times"},
    {"ActivityEndsStudentsDay", hr_fet_end_of_day, "last class of the day"},
    {"ActivitiesEndStudentsDay", hr_fet_end_of_day, "last class of the day"},
    {"MinDaysBetweenActivities", hr_fet_min_days, "min days apart", "MinDays"},
    {"MaxDaysBetweenActivities", hr_fet_set, "max days apart", "MaxDays"},
    {"MinGapsBetweenActivities", hr_fet_set, "min periods apart", "MinGaps"},
    {"ActivitiesSameStartingTime", hr_fet_set, "same start"},
    {"ActivitiesSameStartingDay", hr_fet_set, "same day"},
    {"ActivitiesSameStartingHour", hr_fet_set, "same time of day"},
    {"ActivitiesNotOverlapping", hr_fet_set, "not at once"},
    {"ActivitiesOccupyMaxDifferentRooms", hr_fet_set, "max different rooms",
     "Max_Number_of_Different_Rooms"},
    {"ActivitiesSameRoomIfConsecutive", hr_fet_set, "same room if adjacent"},
    {"ActivitiesOccupyMaxTimeSlotsFromSelection", hr_fet_set_at_times, "max periods used",
     "Max_Number_of_Occupied_Time_Slots"},
    {"ActivitiesMaxSimultaneousInSelectedTimeSlots", hr_fet_set_at_times, "max at once",
     "Max_Number_of_Simultaneous_Activities"},
    {"TwoActivitiesConsecutive", hr_fet_tuple, "back to back"},
    {"TwoActivitiesGrouped", hr_fet_tuple, "in one block"},
    {"ThreeActivitiesGrouped", hr_fet_tuple, "in one block"},
    {"TwoActivitiesOrdered", hr_fet_tuple, "in order"},
    {"TwoActivitiesOrderedIfSameDay", hr_fet_tuple, "in order if on one day"},
    {"RoomNotAvailableTimes", hr_fet_room_away, "room in avoided times"},
    {"ActivityPreferredRoom", hr_fet_preferred_rooms, "preferred rooms"},
    {"ActivityPreferredRooms", hr_fet_preferred_rooms, "preferred rooms"},
    {"SubjectPreferredRoom", hr_fet_preferred_rooms, "preferred rooms"},
    {"SubjectPreferredRooms", hr_fet_preferred_rooms, "preferred rooms"},
    {"ActivityTagPreferredRoom", hr_fet_preferred_rooms, "preferred rooms"},
    {"ActivityTagPreferredRooms", hr_fet_preferred_rooms, "preferred rooms"},
    {"SubjectActivityTagPreferredRoom", hr_fet_preferred_rooms, "preferred rooms"},
    {"SubjectActivityTagPreferredRooms", hr_fet_preferred_rooms, "preferred rooms"},
    {NULL},
};

/* Where one prefix begins another, the longer comes first. */
static const struct {
  const char *prefix;
  HrFetSort sort;
  gboolean one;
} whom[] = {
    {"Teachers", HR_FET_TEACHER, FALSE},
    {"Teacher", HR_FET_TEACHER, TRUE},
    {"StudentsSet", HR_FET_STUDENTS, TRUE},
    {"Students", HR_FET_STUDENTS, FALSE},
};

static const HrFetKind *find_kind(const HrFetKind *kinds, const char *name)
{
  while (kinds->name != NULL && !g_str_equal(kinds->name, name))
    kinds++;
  return kinds->name != NULL ? kinds : NULL;
}

static const char *owner_element(const HrElement *element, HrFetSort sort)
{
  if (sort == HR_FET_STUDENTS)
    return "Students";
  return hr_element_child(element, "Teacher_Name") != NULL ? "Teacher_Name" : "Teacher";
}

static void identify(HrFetConstraint *constraint)
{
  const HrElement *element = constraint->element;
  const char *name = element->name + (g_str_has_prefix(element->name, PREFIX) ? strlen(PREFIX) : 0);

  for (gsize i = 0; i < G_N_ELEMENTS(whom); i++) {
    if (!g_str_has_prefix(name, whom[i].prefix))
      continue;
    constraint->kind = find_kind(personal_kinds, name + strlen(whom[i].prefix));
    constraint->of_teachers = whom[i].sort == HR_FET_TEACHER;
    if (constraint->kind != NULL && whom[i].one)
      constraint->owner = hr_fet_find_child(constraint->reader, whom[i].sort, element,
                                            owner_element(element, whom[i].sort));
    return;
  }
  constraint->kind = find_kind(other_kinds, name);
  constraint->of_teachers = *hr_element_text(element, "Teacher_Name") != '\0' ||
                            *hr_element_text(element, "Teacher") != '\0';
}

static double read_weight(HrFetReader *reader, const HrElement *element)
{
  g_autofree char *text = g_strstrip(g_strdup(hr_element_text(element, "Weight_Percentage")));
  char *end = NULL;
  double weight = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);

  if (end != text && *end == '\0' && weight >= 0 && weight <= HR_FET_MUST)
    return weight;
  hr_fet_fail(reader, element, _("“%s” is not a weight from 0 to 100."), text);
  return 0;
}

void hr_fet_leave_out(const HrFetConstraint *constraint, GTree *counts)
{
  gpointer name = (gpointer)constraint->element->name;

  g_tree_insert(counts, name, GINT_TO_POINTER(GPOINTER_TO_INT(g_tree_lookup(counts, name)) + 1));
}

static gboolean note_unsupported(gpointer name, gpointer count, gpointer notes)
{
  hr_notes_add(notes, HR_NOTE_UNSUPPORTED, HR_N_SHEETS, NULL, -1,
               hr_plural("%d constraint of the kind %s cannot be expressed.",
                         "%d constraints of the kind %s cannot be expressed.",
                         GPOINTER_TO_INT(count)),
               GPOINTER_TO_INT(count), (const char *)name);
  return FALSE;
}

static gboolean note_virtual_room(gpointer name, gpointer count, gpointer notes)
{
  hr_notes_add(
      notes, HR_NOTE_UNSUPPORTED, HR_N_SHEETS, NULL, -1,
      hr_plural("%d constraint of the kind %s names a virtual room, which cannot be expressed.",
                "%d constraints of the kind %s name a virtual room, which cannot be expressed.",
                GPOINTER_TO_INT(count)),
      GPOINTER_TO_INT(count), (const char *)name);
  return FALSE;
}

/* A child that names what the file does not define, or NULL. */
static const HrElement *find_stale_name(HrFetReader *reader, const HrElement *element)
{
  static const struct {
    const char *name;
    HrFetSort sort;
  } children[] = {
      {"Teacher", HR_FET_TEACHER},
      {"Teacher_Name", HR_FET_TEACHER},
      {"Students", HR_FET_STUDENTS},
      {"Students_Name", HR_FET_STUDENTS},
      {"Subject", HR_FET_SUBJECT},
      {"Subject_Name", HR_FET_SUBJECT},
      {"Activity_Tag", HR_FET_TAG},
      {"Activity_Tag_Name", HR_FET_TAG},
      {"First_Activity_Tag", HR_FET_TAG},
      {"Second_Activity_Tag", HR_FET_TAG},
      {"Room", HR_FET_ROOM},
      {"Preferred_Room", HR_FET_ROOM},
      {"Real_Room", HR_FET_ROOM},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(children); i++)
    HR_EACH_CHILD (child, element, children[i].name)
      if (*child->text != '\0' &&
          !g_hash_table_contains(reader->by_name[children[i].sort], child->text))
        return child;
  return NULL;
}

static void note_stale(HrFetReader *reader, const HrElement *child, const char *format,
                       const char *kind)
{
  if (++reader->n_stale > MOST_STALE_NOTES)
    return;

  g_autofree char *text = g_strdup_printf(format, kind, child->text);
  g_autoptr(GError) place = NULL;
  hr_file_fail(&place, HR_ERROR_INPUT, reader->path, child->line, "%s", text);
  hr_notes_add(reader->notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1, "%s", place->message);
}

/* Such constraints are left behind when something is deleted, and FET opens the file even so. */
static gboolean pass_over_stale(HrFetReader *reader, const HrElement *element)
{
  const HrElement *stale = find_stale_name(reader, element);

  if (stale != NULL) {
    note_stale(reader, stale,
               _("A %s names “%s”, which the file does not define, so it is left out."),
               element->name);
    return TRUE;
  }
  HR_EACH_CHILD (child, element, NULL)
    if (g_str_has_suffix(child->name, "Activity_Id") && hr_fet_find_activity(reader, child) == NULL)
      note_stale(
          reader, child,
          _("A %s names the activity %s, which the file does not define. It is read without it."),
          element->name);
  return FALSE;
}

void hr_fet_read_constraints(HrFetReader *reader)
{
  static const char *const lists[] = {"Time_Constraints_List", "Space_Constraints_List"};

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
    HR_EACH_CHILD (element, hr_element_child(reader->root, lists[i]), NULL) {
      HrFetConstraint constraint = {reader, element};

      if (!hr_fet_flag(reader, element, "Active", TRUE) || pass_over_stale(reader, element))
        continue;
      identify(&constraint);
      if (constraint.kind == NULL)
        hr_fet_leave_out(&constraint, reader->unsupported);
      else
        constraint.weight = read_weight(reader, element);
      if (reader->error != NULL)
        return;
      if (constraint.kind != NULL && constraint.kind->read != NULL)
        constraint.kind->read(&constraint);
    }
  }
  if (reader->n_stale > MOST_STALE_NOTES)
    hr_notes_add(reader->notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
                 _("Further constraints that name what the file does not define: %d."),
                 reader->n_stale - MOST_STALE_NOTES);
  g_tree_foreach(reader->unsupported, note_unsupported, reader->notes);
  g_tree_foreach(reader->with_virtual_room, note_virtual_room, reader->notes);
}
