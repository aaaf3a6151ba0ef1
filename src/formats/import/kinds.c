/* The kinds of table, and the headers that people give their columns. */
#include "formats/import/previewer.h"

#include <string.h>

#define LONGEST_HEADER 80
#define ANY_KIND (-1)

static const HrColumn allocation_fields[HR_N_ALLOCATION_FIELDS] = {
    {N_("Course"), NULL, HR_CELL_TEXT, HR_NAMES_COURSE, HR_COLUMN_REQUIRED},
    {N_("Title"), NULL, HR_CELL_TEXT},
    {N_("Curriculum"), NULL, HR_CELL_TEXT, HR_NAMES_CURRICULUM},
    {N_("Kind"), NULL, HR_CELL_TEXT, HR_NAMES_KIND},
    {N_("Credits"), NULL, HR_CELL_DECIMAL},
    /* Translators: weekly periods of lectures, tutorials and practicals, as in 3-0-2. */
    {N_("L-T-P"), NULL, HR_CELL_TEXT},
    {N_("Lectures"), NULL, HR_CELL_DECIMAL},
    {N_("Tutorials"), NULL, HR_CELL_DECIMAL},
    {N_("Practicals"), NULL, HR_CELL_DECIMAL},
    {N_("Sections"), NULL, HR_CELL_TEXT, HR_NAMES_STUDENTS, HR_COLUMN_LIST},
    {N_("Teachers"), NULL, HR_CELL_TEXT, HR_NAMES_TEACHER, HR_COLUMN_LIST},
    {N_("Size"), NULL, HR_CELL_WHOLE},
    {N_("Programme"), NULL, HR_CELL_TEXT},
};

#define TEACHERS                                                                                                       \
  "teacher|teachers|faculty|faculty name|faculty member|instructor|instructors|lecturer|"                              \
  "lecturers|professor|staff|tutor|taught by|dozent|dozentin|lehrer|lehrkraft|docente|profesor|"                       \
  "enseignant|teacher name|instructor name|course teacher|docentes|professores|dosen|"                                 \
  "prowadzacy|преподаватель|викладач|教师|任课教师|ogretim elemani|ogretim uyesi|ogretmen|" \
  "শিক্ষক"
#define SECTIONS                                                                                     \
  "section|sections|sec|batch|batches|cohort|division|class|classes|group|klasse|gruppe|turma|"      \
  "turmas|grupo|groupe|seccion|secc|paralelo|grupa|группа|група|班级|kelas|section no|" \
  "section number|class section|sect|sube|সেকশন|শাখা"
#define HEADS                                                                               \
  "students|strength|size|enrolment|enrollment|enrolled|no of students|number of students|" \
  "headcount|inscritos|enrl|teilnehmer|studierende|alunos|alumnos|ogrenci sayisi|mevcut"
#define STARTS                                                                                   \
  "start|from|begin|begins|starts|start time|time|times|hours|slot|von|beginn|zeit|inicio|hora|" \
  "horario|begin time|time slot|timeslot|timing|timings|period|jam|waktu|thoi gian|"             \
  "godzina|heure|время|时间|上课时间|baslangic|saat|শুরু|সময়"
#define ENDS "end|to|until|ends|end time|finish|bis|ende|fim|fin|termino|final|bitis|শেষ"
#define NAME "name|full name|nome|nombre|nom|ad|ad soyad|adi|নাম"

/* By the name of the field, in lower case and without accents. The first row that fits counts. */
static const struct {
  int kind;
  const char *field;
  const char *words;
} synonyms[] = {
    {HR_SHEET_SECTIONS, "Students", HEADS},
    {HR_SHEET_SECTIONS, "Section", SECTIONS "|" NAME},
    {HR_SHEET_TEACHERS, "Teacher", TEACHERS "|" NAME},
    {HR_SHEET_PREFERENCES, "Teacher", TEACHERS "|" NAME},
    {HR_SHEET_ENROLMENTS, "Student",
     "student|student id|student no|roll|roll no|matrikelnummer|aluno|ogrenci|ogrenci no"},
    {HR_SHEET_ENROLMENTS, "Courses", "course|course code|subject|subjects|module|modules|kurs"},
    {HR_KIND_ALLOCATION, "Sections", SECTIONS},
    {HR_KIND_TIMETABLE, "Day",
     "day|days|weekday|when|schedule|meets|tag|dia|gun|jour|dias|hari|thu|dzien|день|星期|দিন|বার"},
    {HR_KIND_TIMETABLE, "Class", ""},
    {HR_KIND_TIMETABLE, "Part", "type|component|activity|activity type|class type|kind|tipo|art"},
    {HR_KIND_TIMETABLE, "Duration", "length|minutes|mins|dauer|duracao|duracion|sure"},
    {HR_KIND_ALLOCATION, "Programme",
     "department|dept|branch|programme|program|degree|major|studiengang|curso|bolum"},
    {ANY_KIND, "Course",
     "course|code|course code|course no|course id|course number|subject|subject code|module|"
     "module code|unit|paper|kurs|modul|fach|veranstaltung|disciplina|codigo|asignatura|ders|"
     "ders kodu|unidade curricular|materia|matiere|mata kuliah|kode|kode mk|przedmiot|"
     "subj|sigla|ma hp|ma hoc phan|clave|dersler|дисциплина|предмет|课程|课程名称|কোর্স"},
    {ANY_KIND, "Title",
     "title|course title|course name|subject name|module name|description|titel|bezeichnung|titulo|"
     "ders adi|শিরোনাম|" NAME},
    {ANY_KIND, "Curriculum",
     "curriculum|sem|semester|programme|program|year|degree|studiengang|curso|semestre|donem|"
     "yariyil|bolum|carrera|nivel|level|sinif|курс|সেমিস্টার"},
    {ANY_KIND, "Kind", "kind|type|category|room type|course type|art|typ|tipo|tur|turu|ধরন"},
    {ANY_KIND, "Credits",
     "credits|credit|credit hours|cr|units|hours|hours per week|weekly hours|sws|stunden|creditos|"
     "carga horaria|kredi|ক্রেডিট"},
    {ANY_KIND, "L-T-P", "l t p|ltp|l t p c|ltpc|l t p s c|ltpsc"},
    {ANY_KIND, "Lectures", "l|lecture|lectures|lecture hours|theory|theory hours"},
    {ANY_KIND, "Tutorials", "t|tutorial|tutorials|tutorial hours"},
    {ANY_KIND, "Practicals", "p|practical|practicals|practical hours|lab|lab hours"},
    {ANY_KIND, "Students", "students|" SECTIONS},
    {ANY_KIND, "Size", HEADS},
    {ANY_KIND, "Groups", "groups|subgroups|lab groups|gruppen|grupos|gruplar"},
    {ANY_KIND, "Teachers", TEACHERS},
    {ANY_KIND, "Designation", "designation|rank|position|post|grade|title|cargo|unvan|পদবি"},
    {ANY_KIND, "Weight", "weight|priority|seniority|gewicht|peso|agirlik"},
    {ANY_KIND, "Room",
     "room|rooms|room no|room number|room name|classroom|hall|venue|location|raum|sala|aula|salle|"
     "derslik|room id|room code|facility id|ruang|ruangan|phong|salon|venues|place|salas|"
     "derslikler|аудитория|教室|上课地点|কক্ষ"},
    {ANY_KIND, "Seats",
     "seats|capacity|cap|size|places|platze|kapazitat|capacidade|lugares|capacidad|"
     "kapasite|kontenjan|max cap|max capacity|আসন"},
    {ANY_KIND, "Features", "features|equipment|facilities|ausstattung|equipamento|donanim"},
    {ANY_KIND, "Campus", "campus|building|block|site|gebaude|bloco|predio|edificio|bina|ভবন"},
    {ANY_KIND, "Day", "day|days|weekday|tag|dia|gun|jour|dias|hari|thu|dzien|день|星期|দিন|বার"},
    {ANY_KIND, "Start", STARTS},
    {ANY_KIND, "From", STARTS},
    {ANY_KIND, "End", ENDS},
    {ANY_KIND, "To", ENDS},
    {ANY_KIND, "Level", "level|preference|availability|status|wish"},
    {ANY_KIND, "Session", "session|shift"},
    {ANY_KIND, "Blocked", "blocked|break"},
};

HrTableKind hr_table_kind(int kind)
{
  if (kind == HR_KIND_ALLOCATION)
    return (HrTableKind){"allocation", N_("Courses with their sections and teachers"),
                         HR_N_ALLOCATION_FIELDS, allocation_fields};
  if (kind == HR_KIND_TIMETABLE)
    return (HrTableKind){"timetable", N_("Timetable"), HR_N_PLACING_COLUMNS, hr_placing_columns};

  if (kind == HR_KIND_BOOKINGS)
    return (HrTableKind){"bookings", N_("Another department’s timetable"), HR_N_PLACING_COLUMNS,
                         hr_placing_columns};

  const HrSheetInfo *info = hr_sheet_info(kind);
  return (HrTableKind){info->name, info->title, info->n_columns, info->columns};
}

int hr_kind_find(const char *name)
{
  for (int kind = 0; kind < HR_N_KINDS; kind++)
    if (hr_name_equal(name, hr_table_kind(kind).name))
      return kind;
  return HR_KIND_SKIP;
}

int hr_kind_find_field(int kind, const char *name)
{
  HrTableKind info = hr_table_kind(kind);

  for (int field = 0; field < info.n_fields; field++)
    if (hr_name_equal(name, info.fields[field].name))
      return field;
  return -1;
}

/* "RoomID" gives "room id". */
static char *key_with_spaces(const char *text)
{
  g_autoptr(GString) spaced = g_string_new(NULL);

  for (const char *p = text; *p != '\0'; p++) {
    if (p > text && g_ascii_islower(p[-1]) && g_ascii_isupper(*p))
      g_string_append_c(spaced, ' ');
    g_string_append_c(spaced, *p);
  }
  return hr_name_key(spaced->str);
}

HrHeader hr_header_new(const char *text)
{
  const char *short_text = strlen(text) <= LONGEST_HEADER ? text : "";
  g_autofree char *key = key_with_spaces(short_text);
  GString *words = g_string_new(" ");

  for (const char *p = key; *p != '\0' && (*p != '(' || p == key); p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);

    /* The accents of Latin letters; other scripts spell with their marks. */
    if (c >= 0x300 && c < 0x370)
      continue;
    if (g_unichar_isalpha(c) || g_unichar_ismark(c))
      g_string_append_unichar(words, c == 0x131 ? 'i' : c);
    else if (words->str[words->len - 1] != ' ')
      g_string_append_c(words, ' ');
  }
  if (words->str[words->len - 1] != ' ')
    g_string_append_c(words, ' ');
  return (HrHeader){hr_name_key(short_text), g_string_free(words, FALSE)};
}

void hr_header_clear(HrHeader *header)
{
  g_free(header->key);
  g_free(header->words);
}

static int match_words(const HrHeader *header, const char *alternatives)
{
  gsize length = strlen(header->words);
  int match = HR_MATCH_NONE;

  for (const char *p = alternatives; *p != '\0'; p += *p == '|') {
    gsize n = strcspn(p, "|");
    const char *found = n < length ? memmem(header->words + 1, length - 1, p, n) : NULL;

    if (found != NULL && found[-1] == ' ' && found[n] == ' ') {
      if (length == n + 2)
        return HR_MATCH_SYNONYM;
      /* Short words, like the T of tutorials, turn up in too many headers. */
      if (n > 3)
        match = HR_MATCH_WORD;
    }
    p += n;
  }
  return match;
}

int hr_header_match(const HrHeader *header, int kind, int field)
{
  const HrColumn *column = &hr_table_kind(kind).fields[field];

  if (g_ascii_strcasecmp(header->key, column->name) == 0)
    return HR_MATCH_EXACT;
  /* "Teacher 2" heads a further column of a list. Anywhere else "Room 2" is a cell, no header. */
  if (!(column->flags & HR_COLUMN_LIST) && strpbrk(header->key, "0123456789") != NULL &&
      strchr(header->key, '(') == NULL)
    return HR_MATCH_NONE;
  if (_(column->name) != column->name && hr_name_equal(header->key, _(column->name)))
    return HR_MATCH_SYNONYM;
  for (gsize i = 0; i < G_N_ELEMENTS(synonyms); i++)
    if ((synonyms[i].kind == kind || synonyms[i].kind == ANY_KIND) &&
        g_str_equal(synonyms[i].field, column->name))
      return match_words(header, synonyms[i].words);
  return HR_MATCH_NONE;
}
