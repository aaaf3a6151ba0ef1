/* Whose week is shown or printed. */
#pragma once

#include "model/timetable.h"

typedef enum {
  HR_OWNER_SECTION,
  HR_OWNER_TEACHER,
  HR_OWNER_ROOM,
  HR_OWNER_GROUP,   /* a part of a section */
  HR_OWNER_STUDENT, /* enrolled alone */
  HR_N_OWNER_KINDS,
} HrOwnerKind;

typedef struct {
  HrOwnerKind kind;
  int index; /* in HrTerm.sections, rooms or people; HR_NONE for nobody */
} HrOwner;

typedef struct {
  const char *name;   /* on the command line: "section" */
  const char *title;  /* untranslated: "Section" */
  const char *plural; /* untranslated: "Sections" */
} HrOwnerKindInfo;

const HrOwnerKindInfo *hr_owner_kind_info(HrOwnerKind kind);

/* Whether the term has any of a kind. Groups do not matter where each is a whole section. */
gboolean hr_owner_kind_matters(const HrTerm *term, HrOwnerKind kind);

/* HrOwner: all of one kind, in the order of their names. */
GArray *hr_owners_list(const HrTerm *term, HrOwnerKind kind);

HrOwner hr_owner_find(const HrTerm *term, HrOwnerKind kind, const char *name);
HrOwner hr_owner_of_person(const HrTerm *term, int person); /* a group's is its section */
const char *hr_owner_name(const HrTerm *term, HrOwner owner);

/* A section's curriculum, a teacher's designation or a room's kind; or "". */
const char *hr_owner_detail(const HrTerm *term, HrOwner owner);

/* The same owner in another version of the term, also under another name; or nobody. */
HrOwner hr_owner_carry(const HrTerm *from, HrOwner owner, const HrTerm *to);

/* int: the owner's classes, placed or not. A room's are those that are held in it. */
GArray *hr_owner_classes(const HrTimetable *timetable, HrOwner owner);

/* int, ascending: the courses that a teacher has a part in, with a set time or without. */
GArray *hr_teacher_courses(const HrTerm *term, int teacher);

/* A section's groups, a person alone, or nobody for a room. It may point into the owner. */
HrIndices hr_owner_people(const HrTerm *term, const HrOwner *owner);

/* const HrWindow *: those in which the owner, or a group of it, is unavailable for a reason. */
GArray *hr_owner_windows(const HrTerm *term, HrOwner owner);

/* As hr_term_meetings(), from where the class is; none if it is not placed. */
int hr_class_meetings(const HrTimetable *timetable, int class_index, HrMeeting *meetings);
