/* The headers that people give their columns. */
#include "formats/import/previewer.h"

#include <string.h>

#define LONGEST_HEADER 80
#define SHORTEST_WORD 4 /* bytes. The T of tutorials turns up in too many headers. */
#define ANY_KIND (-1)
#define FIRST_UNSPACED 0x0E00 /* from Thai on, scripts put no spaces between words */

#define TEACHERS                                                                              \
  "eğitmen|"                                                                                 \
  "teacher|teachers|faculty|faculty name|faculty member|instructor|instructors|lecturer|"     \
  "lecturers|professor|professors|prof|staff|tutor|taught by|teacher name|instructor name|"   \
  "course teacher|coordinator|dozent|dozentin|dozenten|dozierende|lehrer|lehrkraft|lehrende|" \
  "lehrperson|docente|docentes|profesor|profesores|professores|catedrático|maestro|"         \
  "enseignant|enseignants|intervenant|professeur|docenti|docent|dosen|pengajar|pengampu|"     \
  "pensyarah|prowadzący|wykładowca|vyučující|oktató|nastavnik|cadru didactic|"          \
  "преподаватель|преподаватели|викладач|διδάσκων|"  \
  "giảng viên|giáo viên|cbgd|教师|任课教师|教師|老师|教員|担当|교수|"    \
  "อาจารย์|ผู้สอน|استاد|المحاضر|المدرس|"          \
  "öğretim elemanı|öğretim üyesi|öğretim görevlisi|öğretmen|hoca|"                 \
  "শিক্ষক"
#define SECTIONS                                                                              \
  "section|sections|sec|batch|batches|cohort|division|class|classes|group|section no|"        \
  "section number|class section|student group|student groups|student set|intake|sect|klasse|" \
  "gruppe|turma|turmas|grupo|groupe|sección|secc|paralelo|comisión|gruppo|groep|grupa|"     \
  "skupina|csoport|группа|группы|група|kelas|kumpulan|lớp|nhóm|"          \
  "mã lớp|班级|班級|分班|분반|กลุ่ม|الشعبة|گروه|şube|grup|"   \
  "সেকশন|শাখা"
#define HEADS                                                                               \
  "students|strength|size|enrolment|enrollment|enrolled|no of students|number of students|" \
  "student count|headcount|inscritos|matriculados|enrl|teilnehmer|studierende|alunos|"      \
  "alumnos|estudiantes|effectif|peserta|jumlah mahasiswa|sĩ số|студентов|"      \
  "контингент|人数|öğrenci sayısı|mevcut"
#define DAYS                                                                                 \
  "day|days|weekday|day of week|tag|wochentag|dia|dias|gün|günü|jour|giorno|dag|hari|"    \
  "thứ|dzień|den|nap|ziua|день|ημέρα|星期|曜日|요일|วัน|اليوم|" \
  "روز|দিন|বার"
#define STARTS                                                                            \
  "开始|bắt đầu|tiết bđ|tiết bắt đầu|"                                   \
  "start|from|begin|begins|starts|start time|time|times|hours|slot|begin time|time slot|" \
  "timeslot|timing|timings|period|von|beginn|zeit|uhrzeit|início|hora|horário|heure|"   \
  "début|ora|orario|inizio|jam|waktu|pukul|mulai|masa|thời gian|tiết|godzina|"       \
  "время|час|пара|时间|上课时间|节次|時限|시간|เวลา|"     \
  "الوقت|ساعت|başlangıç|saat|saati|শুরু|সময়"
#define ENDS                                                                               \
  "结束|kết thúc|end date|data fim|fecha fin|"                                        \
  "end|to|until|ends|end time|finish|bis|ende|fim|fin|fine|término|final|selesai|bitiş|" \
  "শেষ"
#define NAME                                                                     \
  "name|full name|nome|nombre|nom|nama|ad|ad soyad|adı|adı soyadı|họ tên|" \
  "họ và tên|фио|піб|姓名|নাম"

/* By the name of the field. The first row that fits counts. */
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
     "student|student id|student no|roll|roll no|matrikelnummer|aluno|öğrenci|öğrenci no"},
    {HR_SHEET_ENROLMENTS, "Courses", "course|course code|subject|subjects|module|modules|kurs"},
    {HR_KIND_ALLOCATION, "Sections", SECTIONS},
    {HR_KIND_TIMETABLE, "Day", DAYS "|when|schedule|meets"},
    {HR_KIND_TIMETABLE, "Part", "type|component|activity|activity type|class type|kind|tipo|art"},
    {HR_KIND_TIMETABLE, "Periods", "số tiết|no of periods"},
    {HR_KIND_TIMETABLE, "Weeks", "week|teaching weeks|wochen|semanas|semaines|tuần|недели|周次"},
    {HR_KIND_TIMETABLE, "Duration", "length|minutes|mins|dauer|duração|duración|durée|süre"},
    {HR_KIND_ALLOCATION, "Programme",
     "department|dept|branch|programme|program|degree|major|studiengang|curso|carrera|filière|"
     "prodi|program studi|специальность|专业|bölüm"},
    {ANY_KIND, "Course",
     "course|code|course code|course no|course id|course number|subject|subject code|sub code|"
     "module|module code|unit|unit code|paper|subj|kurs|modul|fach|veranstaltung|"
     "lehrveranstaltung|disciplina|código|asignatura|unidade curricular|componente curricular|"
     "materia|sigla|clave|matière|cours|insegnamento|vak|ders|ders kodu|dersin kodu|dersler|"
     "kod|mata kuliah|matakuliah|matkul|kode|kode mk|kursus|przedmiot|předmět|predmet|"
     "tantárgy|mã hp|mã học phần|mã mh|mã môn học|mã môn|дисциплина|"
     "дисципліна|предмет|μάθημα|课程|课程名称|课程号|"
     "课程代码|課程|科目|과목|교과목|학수번호|รหัสวิชา|"
     "المادة|المقرر|درس|কোর্স"},
    {ANY_KIND, "Title",
     "başlık|"
     "title|course title|course name|subject name|subject title|module name|module title|"
     "unit name|description|titel|bezeichnung|título|intitulé|libellé|nama mata kuliah|"
     "nama mk|tên hp|tên học phần|tên môn học|tên môn|ders adı|dersin adı|"
     "교과목명|ชื่อวิชา|শিরোনাম"
     "|" NAME},
    {ANY_KIND, "Curriculum",
     "curriculum|sem|semester|programme|program|year|degree|level|studiengang|curso|semestre|"
     "carrera|nivel|ciclo|anno|smt|prodi|angkatan|rok|dönem|yarıyıl|bölüm|sınıf|"
     "курс|семестр|年级|학년|সেমিস্টার"},
    {ANY_KIND, "Kind",
     "вид занятий|"
     "kind|type|category|room type|course type|art|typ|tipo|jenis|тип|tür|türü|ধরন"},
    {ANY_KIND, "Credits",
     "часов|heures|"
     "credits|credit|credit hours|credit hrs|cr|cr hrs|c hrs|units|hours|hours per week|"
     "weekly hours|contact hours|sws|stunden|créditos|carga horária|horas|horas semanales|"
     "cfu|sks|số tc|tín chỉ|学分|학점|kredi|haftalık saat|ক্রেডিট"},
    {ANY_KIND, "L-T-P", "l t p|ltp|l t p c|ltpc|l t p s c|ltpsc"},
    {ANY_KIND, "Lectures",
     "l|lec|lecture|lectures|lecture hours|theory|theory hours|teoria|teori|teorik|ht"},
    {ANY_KIND, "Tutorials", "t|tut|tutorial|tutorials|tutorial hours"},
    {ANY_KIND, "Practicals",
     "p|practical|practicals|practical hours|lab|lab hours|prática|práctica|praktikum|"
     "praktek|uygulama|hp"},
    {ANY_KIND, "Students", "students|" SECTIONS},
    {ANY_KIND, "Size", HEADS},
    {ANY_KIND, "Groups", "groups|subgroups|lab groups|gruppen|grupos|gruplar"},
    {ANY_KIND, "Teachers", TEACHERS},
    {ANY_KIND, "Designation", "designation|rank|position|post|grade|title|cargo|unvan|পদবি"},
    {ANY_KIND, "Weight", "weight|priority|seniority|gewicht|peso|ağırlık"},
    {ANY_KIND, "Room",
     "room|rooms|room no|room number|room name|room id|room code|classroom|classrooms|"
     "class room|hall|venue|venues|location|place|facility id|raum|hörsaal|sala|salas|aula|"
     "aulas|salón|ambiente|local|salle|zaal|lokaal|terem|místnost|učebna|derslik|derslikler|"
     "ruang|ruangan|bilik|phòng|phòng học|аудитория|аудиторія|ауд|"
     "кабинет|αίθουσα|教室|地点|上课地点|강의실|ห้อง|"
     "القاعة|কক্ষ"},
    {ANY_KIND, "Seats",
     "seats|capacity|cap|size|places|max cap|max capacity|seating|plätze|sitzplätze|"
     "kapazität|capacidade|lugares|capacidad|aforo|capacité|capienza|posti|kapasitas|"
     "sức chứa|вместимость|мест|容量|座位|kapasite|kapasitesi|kontenjan|"
     "আসন"},
    {ANY_KIND, "Features", "features|equipment|facilities|ausstattung|equipamento|donanım"},
    {ANY_KIND, "Campus",
     "campus|building|bldg|block|site|gebäude|bloco|prédio|edificio|bâtiment|gedung|"
     "корпус|bina|ভবন"},
    {ANY_KIND, "Day", DAYS},
    {ANY_KIND, "Start", STARTS},
    {ANY_KIND, "From", STARTS},
    {ANY_KIND, "End", ENDS},
    {ANY_KIND, "To", ENDS},
    {ANY_KIND, "Level", "level|preference|availability|status|wish"},
    {ANY_KIND, "Session", "session|shift"},
    {ANY_KIND, "Blocked", "blocked|break"},
};
G_STATIC_ASSERT(G_N_ELEMENTS(synonyms) <= 64);

/* In "Course instructor" and "Name of room" these yield to the other word. */
static const char *const vague[] = {"name", "nome",   "nombre",  "nama",  "code",        "codigo",
                                    "kode", "course", "subject", "class", "description", NULL};

/* "RoomID" gives "room id", and "MKKode" "mk kode". */
static char *key_with_spaces(const char *text)
{
  g_autoptr(GString) spaced = g_string_new(NULL);

  for (const char *p = text; *p != '\0'; p++) {
    if (p > text && g_ascii_isupper(*p) &&
        (g_ascii_islower(p[-1]) ||
         (g_ascii_isupper(p[-1]) && g_ascii_islower(p[1]) && g_ascii_islower(p[2]))))
      g_string_append_c(spaced, ' ');
    g_string_append_c(spaced, *p);
  }
  return hr_name_key(spaced->str);
}

static char *plain_words(const char *text)
{
  g_autofree char *key = key_with_spaces(text);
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
  return g_string_free(words, FALSE);
}

/* From each phrase to a bit for each row of synonyms that has it. */
static GHashTable *index_synonyms(void)
{
  GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  for (gsize row = 0; row < G_N_ELEMENTS(synonyms); row++) {
    g_auto(GStrv) phrases = g_strsplit(synonyms[row].words, "|", -1);

    for (int i = 0; phrases[i] != NULL; i++) {
      char *phrase = g_strstrip(plain_words(phrases[i]));
      const guint64 *before = g_hash_table_lookup(index, phrase);
      guint64 rows = (before != NULL ? *before : 0) | (guint64)1 << row;

      g_hash_table_insert(index, phrase, g_memdup2(&rows, sizeof rows));
    }
  }
  return index;
}

static guint64 rows_with(const char *phrase)
{
  static GHashTable *index;

  if (g_once_init_enter(&index))
    g_once_init_leave(&index, index_synonyms());

  const guint64 *rows = g_hash_table_lookup(index, phrase);
  return rows != NULL ? *rows : 0;
}

static gboolean may_part(const char *at)
{
  return *at == ' ' || at[-1] == ' ' || g_utf8_get_char(at) >= FIRST_UNSPACED;
}

static void find_phrases(HrHeader *header)
{
  guint64 weak = 0;

  for (char *start = header->words + 1; *start != '\0'; start = g_utf8_next_char(start)) {
    for (char *end = start; *start != ' ' && *end != '\0' && may_part(start);
         end = g_utf8_next_char(end)) {
      if (end == start || !may_part(end))
        continue;

      g_autofree char *phrase = g_strndup(start, end - start);
      if (start == header->words + 1 && *end == ' ' && end[1] == '\0')
        header->whole = rows_with(phrase);
      else if (end - start >= SHORTEST_WORD)
        *(g_strv_contains(vague, phrase) ? &weak : &header->within) |= rows_with(phrase);
    }
  }
  header->within = header->within != 0 ? header->within : weak;
}

HrHeader hr_header_new(const char *text)
{
  const char *short_text = strlen(text) <= LONGEST_HEADER ? text : "";
  HrHeader header = {hr_name_key(short_text), plain_words(short_text)};

  find_phrases(&header);
  /* Databases run words together, as in "namakelas". */
  if ((header.whole | header.within) == 0 &&
      HR_MATCHES(header.words, "^ (nama|kode|name|code)\\pL{4,} $")) {
    g_autofree char *rest = g_strdup(header.words + strlen(" name"));

    header.within = rows_with(g_strchomp(rest));
  }
  return header;
}

void hr_header_clear(HrHeader *header)
{
  g_free(header->key);
  g_free(header->words);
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
  for (gsize i = 0; i < G_N_ELEMENTS(synonyms) && (header->whole | header->within) != 0; i++)
    if ((synonyms[i].kind == kind || synonyms[i].kind == ANY_KIND) &&
        g_str_equal(synonyms[i].field, column->name))
      return header->whole >> i & 1    ? HR_MATCH_SYNONYM
             : header->within >> i & 1 ? HR_MATCH_WORD
                                       : HR_MATCH_NONE;
  return HR_MATCH_NONE;
}

int hr_text_match(const char *text, int kind, int field)
{
  g_auto(HrHeader) header = hr_header_new(text);

  return hr_header_match(&header, kind, field);
}

gboolean hr_text_is_header(const char *text)
{
  g_auto(HrHeader) header = hr_header_new(text);

  return header.whole != 0 && strlen(header.key) > 1 && strpbrk(text, "0123456789") == NULL;
}
