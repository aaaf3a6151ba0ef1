#include "formats/import/looks.h"

#include "formats/import/contents.h"
#include "formats/import/phrases.h"

#include <string.h>

#define LONGEST_NAME 200
#define GROUP_WORDS                                                                                 \
  "group|grp|gr|batch|section|sec|year|sem|semester|grupo|groupe|gruppe|grupa|turma|kelas|sınıf|" \
  "rok|группа|група|гр|курс"
#define SUBJECT_WORDS                                                                             \
  "and|of|to|in|for|the|lab|laboratory|design|systems?|theory|data|project|seminar|english|math|" \
  "maths|algebra|calculus|analysis|law|science|ii|iii|iv|i$|y|e|à|et|und|dan|ve|и|та"
#define SUBJECT_ENDINGS                                                                                  \
  "ing|tions?|ics|log(?:y|ia|ie|ía|i)|ment|ción|ção|ções|ung|i[ck]a|tik|ique|zione|asi|ия|ія|" \
  "ика|ние|ння|学"

gboolean hr_is_titled_person(const char *text)
{
  return HR_MATCHES(text, "^(" HR_TITLE_WORDS ")[. ]\\s*\\pL");
}

gboolean hr_is_person_like(const char *text)
{
  return hr_is_titled_person(text) ||
         HR_MATCHES(text, ", ?(mr|ms|mrs|dr|ph\\.? ?d|[ms]\\.(t|kom|sc|si|pd))\\b") ||
         HR_MATCHES(text,
                    "(?-i)^(" HR_NAME_AND_INITIALS "|(\\p{Lu}\\. ?){1,3}\\p{Lu}\\pL{2,})($|[,;/])");
}

gboolean hr_is_room_like(const char *text)
{
  return hr_is_online(text) ||
         HR_MATCHES(text, "^\\pL?[ .-]?\\d{3}\\pL?$|\\b(" HR_ROOM_WORDS
                          "|capacity|kapasitas|seats)(?!\\pL)|\\b(lab|l[hrt]|cr)[ .#-]*\\d");
}

gboolean hr_is_group_like(const char *text)
{
  return HR_MATCHES(text, "^(\\pL{2,6}[ -])?\\d\\pL\\d?$|^(" GROUP_WORDS
                          ")[ .:-]+\\w{1,3}\\b|^(\\d\\pL{0,2}|[iv]{1,3})[ .]+(" GROUP_WORDS ")\\b");
}

HrLook hr_looks(const char *text)
{
  if (strlen(text) > LONGEST_NAME)
    return 0;

  gboolean numbered = strpbrk(text, "0123456789") != NULL;
  gboolean person = hr_is_person_like(text);
  gboolean initials = HR_MATCHES(text, "(?-i)^\\p{Lu}{2,4}(\\s*[,;/+&]\\s*\\p{Lu}{2,4})*$");
  gboolean subject = !person && HR_MATCHES(text, "\\b(" SUBJECT_WORDS
                                                 ")\\b(?!\\.)|\\pL{3}(" SUBJECT_ENDINGS ")\\b");
  gboolean words = !numbered && !initials && HR_MATCHES(text, "^\\pL[\\pL\\pM\\s.,;/&+'’()_-]+$");
  gboolean label = numbered && HR_MATCHES(text, "^\\S{1,12}( \\S{1,6}){0,2}($|[,;])");

  return (person ? HR_LOOK_PERSON : 0) | (hr_is_room_like(text) ? HR_LOOK_ROOM : 0) |
         (hr_is_group_like(text) ? HR_LOOK_GROUP : 0) | (subject ? HR_LOOK_SUBJECT : 0) |
         (words ? HR_LOOK_WORDS : 0) | (initials ? HR_LOOK_INITIALS : 0) |
         (label ? HR_LOOK_LABEL : 0);
}
