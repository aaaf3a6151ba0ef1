#include "base/weekdays.h"

#include "base/text.h"

#include <string.h>

#define SHORTEST_DAY_NAME 2

const char *const hr_weekday_names[HR_WEEKDAY_LANGUAGES][7] = {
    {"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"},
    {"Segunda-feira", "Terça-feira", "Quarta-feira", "Quinta-feira", "Sexta-feira", "Sábado",
     "Domingo"},
    {"Pazartesi", "Salı", "Çarşamba", "Perşembe", "Cuma", "Cumartesi", "Pazar"},
    {"সোমবার", "মঙ্গলবার", "বুধবার", "বৃহস্পতিবার", "শুক্রবার", "শনিবার", "রবিবার"},
    {"Lunes", "Martes", "Miércoles", "Jueves", "Viernes", "Sábado", "Domingo"},
    {"Lundi", "Mardi", "Mercredi", "Jeudi", "Vendredi", "Samedi", "Dimanche"},
    {"Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag", "Sonntag"},
};

int hr_weekday_find_in(const char *name, const char *const *language)
{
  g_autofree char *key = hr_name_key(name);
  int found = -1;
  int n_found = 0;

  if (g_str_has_suffix(key, "."))
    key[strlen(key) - 1] = '\0';
  for (int weekday = 0; weekday < 7; weekday++) {
    g_autofree char *full = hr_name_key(language[weekday]);
    if (g_str_equal(full, key))
      return weekday;
    if (g_utf8_strlen(key, -1) >= SHORTEST_DAY_NAME && g_str_has_prefix(full, key)) {
      found = weekday;
      n_found++;
    }
  }
  return n_found == 1 ? found : -1;
}

int hr_weekday_find(const char *name)
{
  g_autofree char *singular = g_ascii_strdown(name, -1);
  int found = -1;

  if (g_str_has_suffix(singular, "days") || g_str_equal(singular, "weds"))
    singular[strlen(singular) - 1] = '\0';
  for (int language = 0; language < HR_WEEKDAY_LANGUAGES; language++) {
    int weekday = hr_weekday_find_in(singular, hr_weekday_names[language]);

    if (weekday >= 0 && language == 0)
      return weekday;
    if (weekday >= 0 && found >= 0 && weekday != found)
      return -1;
    found = MAX(found, weekday);
  }
  return found;
}

static gboolean match_language(const char *const *names, int n, const char *const *language,
                               int *weekdays)
{
  for (int i = 0; i < n; i++)
    if ((weekdays[i] = hr_weekday_find_in(names[i], language)) < 0)
      return FALSE;
  return TRUE;
}

gboolean hr_weekdays_match(const char *const *names, int n, int *weekdays)
{
  g_auto(GStrv) local = g_new0(char *, 8);

  for (int i = 0; i < HR_WEEKDAY_LANGUAGES; i++)
    if (match_language(names, n, hr_weekday_names[i], weekdays))
      return TRUE;
  for (int weekday = 0; weekday < 7; weekday++) {
    /* 2024 began on a Monday. */
    g_autoptr(GDateTime) date = g_date_time_new_utc(2024, 1, 1 + weekday, 0, 0, 0);
    local[weekday] = g_date_time_format(date, "%A");
  }
  return match_language(names, n, (const char *const *)local, weekdays);
}
