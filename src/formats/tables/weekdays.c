#include "formats/tables/weekdays.h"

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
