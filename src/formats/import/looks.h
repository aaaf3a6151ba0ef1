/* What the names of people, rooms, sections and subjects look like. None of this is sure for one
 * name, so it is weighed over a column or a grid. */
#pragma once

#include <glib.h>

/* Parts of patterns. */
#define HR_TITLE_WORDS                                                                                  \
  "dr|dra|drs|prof|profa|mr|mrs|ms|miss|sir|madam|engr|er|mme|doç|öğr|arş|araş|ing|inż|mgr|conf|" \
  "asist|asst|assoc|lic|mtro|mtra|ths|pgs|доц|проф|викл|асс|преп|ст\\. ?(?:пр|преп|викл)"
#define HR_ROOM_WORDS \
  "room|rm|hall|theatre|auditorium|sala|salle|aula|raum|amphi|amfi|derslik|ruang|phòng|ауд|каб"
/* "Vale A.", "Vale A. B." or "Vale_A" */
#define HR_NAME_AND_INITIALS \
  "\\p{Lu}[\\p{Ll}'’]{2,}(?:-\\p{Lu}\\p{Ll}+)?(?: \\p{Lu}\\.(?: ?\\p{Lu}(?:\\.|\\b))?|(?:_\\p{Lu})+\\b)"

typedef enum {
  HR_LOOK_PERSON = 1 << 0,   /* with a title or with initials */
  HR_LOOK_ROOM = 1 << 1,     /* "Room 4", "B-204" */
  HR_LOOK_GROUP = 1 << 2,    /* "CS-3A", "Group 2" */
  HR_LOOK_SUBJECT = 1 << 3,  /* with a word or an ending that subjects have and people lack */
  HR_LOOK_WORDS = 1 << 4,    /* nothing but words */
  HR_LOOK_INITIALS = 1 << 5, /* "ABK" */
  HR_LOOK_LABEL = 1 << 6,    /* short, with a digit */
} HrLook;

#define HR_N_LOOKS 7

HrLook hr_looks(const char *text);
gboolean hr_is_titled_person(const char *text); /* like "Dr. Vale" */
gboolean hr_is_person_like(const char *text);
gboolean hr_is_room_like(const char *text);
gboolean hr_is_group_like(const char *text);
