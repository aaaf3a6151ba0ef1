#include "base/weekdays.h"

#include "base/text.h"

#include <string.h>

#define SHORTEST_DAY_NAME 2

/* A name cut short is looked for in so many of the first languages. In more, few would be told. */
#define COMMON_LANGUAGES 7

const char *const hr_weekday_names[7] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                         "Friday", "Saturday", "Sunday"};

/* Each from Monday on, with the further spellings of a day after a slash. */
static const char *const languages[] = {
    "Monday,Tuesday,Wednesday/Weds,Thursday,Friday,Saturday,Sunday",
    "Segunda-feira/2ª,Terça-feira/3ª,Quarta-feira/4ª,Quinta-feira/5ª,Sexta-feira/6ª,Sábado,Domingo",
    "Pazartesi/Pzt/Pt,Salı,Çarşamba/Çrş,Perşembe/Prş,Cuma/Cum/Cu,Cumartesi/Cmt/Cts/Ct,Pazar/Paz/Pzr",
    "সোমবার,মঙ্গলবার,বুধবার,বৃহস্পতিবার,শুক্রবার,শনিবার,রবিবার",
    "Lunes,Martes,Miércoles,Jueves,Viernes,Sábado,Domingo",
    "Lundi,Mardi,Mercredi,Jeudi,Vendredi,Samedi,Dimanche",
    "Montag,Dienstag,Mittwoch,Donnerstag,Freitag,Samstag/Sonnabend,Sonntag",
    "Lunedì,Martedì,Mercoledì,Giovedì,Venerdì,Sabato,Domenica",
    "Senin/Isnin,Selasa,Rabu,Kamis/Khamis,Jumat/Jumaat,Sabtu,Minggu/Ahad",
    "الاثنين/اثنين,الثلاثاء/ثلاثاء,الأربعاء/أربعاء,الخميس/خميس,الجمعة/جمعة,السبت/سبت,الأحد/أحد",
    "دوشنبه,سهشنبه,چهارشنبه,پنجشنبه,جمعه,شنبه,یکشنبه/يكشنبه",
    "پیر,منگل,بدھ,جمعرات,جمعہ,ہفتہ,اتوار",
    "יום שני/שני,יום שלישי/שלישי,יום רביעי/רביעי,יום חמישי/חמישי,יום שישי/שישי,שבת,יום ראשון/ראשון",
    "सोमवार,मंगलवार,बुधवार,गुरुवार/बृहस्पतिवार,शुक्रवार,शनिवार,रविवार",
    "Luni,Marți,Miercuri,Joi,Vineri,Sâmbătă,Duminică",
    "Dilluns,Dimarts,Dimecres,Dijous,Divendres,Dissabte,Diumenge",
    "Maandag,Dinsdag,Woensdag,Donderdag,Vrijdag/Vrydag,Zaterdag/Saterdag,Zondag/Sondag",
    "Måndag,Tisdag/Tirsdag,Onsdag,Torsdag,Fredag,Lördag/Lørdag,Söndag/Søndag",
    "Maanantai,Tiistai,Keskiviikko,Torstai,Perjantai,Lauantai,Sunnuntai",
    "Poniedziałek/Pn,Wtorek,Środa,Czwartek,Piątek/Pt,Sobota,Niedziela/Nd",
    "Pondělí/Pondelok,Úterý/Utorok,Středa,Čtvrtek/Štvrtok,Pátek/Piatok,Sobota,Neděle/Nedeľa",
    "Ponedjeljak/Ponedeljak,Utorak,Srijeda/Sreda,Četvrtak,Petak,Subota,Nedjelja/Nedelja",
    "Hétfő,Kedd,Szerda,Csütörtök,Péntek,Szombat,Vasárnap",
    "E hënë,E martë,E mërkurë,E enjte,E premte,E shtunë,E diel",
    "Δευτέρα,Τρίτη,Τετάρτη,Πέμπτη,Παρασκευή,Σάββατο,Κυριακή",
    "Понедельник/Пн,Вторник,Среда,Четверг/Чт,Пятница/Пт,Суббота/Сб,Воскресенье/Вс",
    "Понеділок,Вівторок,Середа,Четвер,П’ятниця,Субота,Неділя",
    "Понеделник,Вторник,Сряда,Четвъртък,Петък,Събота,Неделя",
    "Thứ hai/Thứ 2,Thứ ba/Thứ 3,Thứ tư/Thứ 4,Thứ năm/Thứ 5,Thứ sáu/Thứ 6,Thứ bảy/Thứ 7,Chủ nhật",
    "วันจันทร์/จันทร์,วันอังคาร/อังคาร,วันพุธ/พุธ,วันพฤหัสบดี/พฤหัสบดี,วันศุกร์/ศุกร์,วันเสาร์/เสาร์,วันอาทิตย์/อาทิตย์",
    "星期一/周一/週一,星期二/周二/週二,星期三/周三/週三,星期四/周四/週四,星期五/周五/週五,星期六/周六/週六,星期日/星期天/周日/週日",
    "月曜日,火曜日,水曜日,木曜日,金曜日,土曜日,日曜日",
    "월요일,화요일,수요일,목요일,금요일,토요일,일요일",
    "Jumatatu,Jumanne,Jumatano,Alhamisi,Ijumaa,Jumamosi,Jumapili",
};

/* Single letters mean something only together. */
static const char *const letters[] = {
    "M/Mo/Mon,T/Tu/Tue,W/We/Wed,Th/R/H/Thu,F/Fr/Fri,Sa/S/Sat,Su/U/Sun",
    "M/Mo/Mon,T/Tu/Tue,W/We/Wed,Th/R/H/Thu,F/Fr/Fri,Sa/Sat,S/Su/U/Sun",
    "L,M,X,J,V,S,D",
    "L,A,M,J,V,S,D",
    "月,火,水,木,金,土,日",
    "월,화,수,목,금,토,일",
};

/* People type day names with and without accents, stops and spaces. */
static char *fold(const char *name)
{
  g_autofree char *key = hr_name_key(name);
  g_autofree char *apart = g_utf8_normalize(key, -1, G_NORMALIZE_DEFAULT);
  GString *folded = g_string_new(NULL);

  for (const char *p = apart; p != NULL && *p != '\0'; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);
    gboolean accent = (c >= 0x300 && c < 0x370) || (c >= 0x64B && c <= 0x655);

    if (!accent && (g_unichar_isalnum(c) || g_unichar_ismark(c) || c == ',' || c == '/'))
      g_string_append_unichar(folded, c == 0x131 ? 'i' : c);
  }
  return g_string_free(folded, FALSE);
}

/* The weekday of a folded name in a folded language, or -1. */
static int find_in(const char *name, const char *language, gboolean may_be_cut)
{
  gsize length = strlen(name);
  guint begun = 0;
  int weekday = 0;

  for (const char *p = language; *p != '\0' && length > 0; p += *p != '\0') {
    gsize n = strcspn(p, ",/");

    if (n == length && strncmp(p, name, n) == 0)
      return weekday;
    if (n > length && strncmp(p, name, length) == 0)
      begun |= 1U << weekday;
    p += n;
    weekday += *p == ',';
  }
  if (!may_be_cut || g_utf8_strlen(name, -1) < SHORTEST_DAY_NAME || __builtin_popcount(begun) != 1)
    return -1;
  return __builtin_ctz(begun);
}

static const char *const *folded_languages(void)
{
  static const char *folded[G_N_ELEMENTS(languages)];
  static gsize ready;

  if (g_once_init_enter(&ready)) {
    for (gsize i = 0; i < G_N_ELEMENTS(languages); i++)
      folded[i] = fold(languages[i]);
    g_once_init_leave(&ready, 1);
  }
  return folded;
}

/* Most words that are asked about begin like no day, which this tells at once. */
static gboolean begins_a_name(const char *folded)
{
  static GHashTable *beginnings;

  if (g_once_init_enter(&beginnings)) {
    GHashTable *all = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(languages); i++) {
      g_auto(GStrv) names = g_strsplit_set(folded_languages()[i], ",/", -1);

      for (int k = 0; names[k] != NULL; k++)
        for (gsize n = 1; n <= strlen(names[k]); n++)
          g_hash_table_add(all, g_strndup(names[k], n));
    }
    g_once_init_leave(&beginnings, all);
  }
  return g_hash_table_contains(beginnings, folded);
}

int hr_weekday_find(const char *name)
{
  g_autofree char *folded = fold(name);
  int found = -1;

  if (g_str_has_suffix(folded, "days") || g_str_has_suffix(folded, "ados") ||
      g_str_has_suffix(folded, "ingos"))
    folded[strlen(folded) - 1] = '\0';
  if (!begins_a_name(folded))
    return -1;
  for (gsize i = 0; i < G_N_ELEMENTS(languages) && (i != COMMON_LANGUAGES || found < 0); i++) {
    int weekday = find_in(folded, folded_languages()[i], i < COMMON_LANGUAGES);

    if (weekday >= 0 && i == 0)
      return weekday;
    if (weekday >= 0 && found >= 0 && weekday != found)
      return -1;
    found = MAX(found, weekday);
  }
  return found;
}

static gboolean match_language(char **names, const char *language, gboolean may_be_cut,
                               int *weekdays)
{
  for (int i = 0; names[i] != NULL; i++)
    if ((weekdays[i] = find_in(names[i], language, may_be_cut)) < 0)
      return FALSE;
  return TRUE;
}

/* A lone S is Sunday before a Monday that opens the week, and else Saturday. */
static gboolean match_letters(char **names, int n, int *weekdays)
{
  gboolean opens_on_sunday = n > 1 && g_str_equal(names[0], "s") && *names[1] == 'm';

  for (gsize i = opens_on_sunday; n > 1 && i < G_N_ELEMENTS(letters); i++) {
    g_autofree char *language = fold(letters[i]);
    guint seen = 0;

    if (!match_language(names, language, FALSE, weekdays))
      continue;
    for (int k = 0; k < n; k++)
      seen |= 1U << weekdays[k];
    if (__builtin_popcount(seen) == n)
      return TRUE;
  }
  return FALSE;
}

static char *fold_users_language(void)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (int weekday = 0; weekday < 7; weekday++) {
    /* 2024 began on a Monday. */
    g_autoptr(GDateTime) date = g_date_time_new_utc(2024, 1, 1 + weekday, 0, 0, 0);
    g_autofree char *name = g_date_time_format(date, "%A");

    g_string_append_printf(names, "%s,", name != NULL ? name : "");
  }
  return fold(names->str);
}

gboolean hr_weekdays_match(const char *const *names, int n, int *weekdays)
{
  g_auto(GStrv) folded = g_new0(char *, n + 1);
  g_autofree char *users = fold_users_language();

  for (int i = 0; i < n; i++)
    folded[i] = fold(names[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(languages); i++)
    if (match_language(folded, folded_languages()[i], i < COMMON_LANGUAGES || n > 1, weekdays))
      return TRUE;
  return match_language(folded, users, TRUE, weekdays) || match_letters(folded, n, weekdays);
}
