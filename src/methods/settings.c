#include "methods/settings.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>
#include <string.h>

static void clear_setting(gpointer setting)
{
  g_free(((HrSetting *)setting)->text);
}

static HrSetting *find(const GArray *settings, const char *key)
{
  for (guint i = 0; i < settings->len; i++)
    if (strcmp(g_array_index(settings, HrSetting, i).option->key, key) == 0)
      return &g_array_index(settings, HrSetting, i);
  return NULL;
}

static gboolean set_choice(HrSetting *setting, GError **error)
{
  g_auto(GStrv) choices = g_strsplit(setting->option->choices, "|", -1);

  for (int i = 0; choices[i] != NULL; i++) {
    if (strcmp(choices[i], setting->text) == 0) {
      setting->number = i;
      return TRUE;
    }
  }

  g_autofree char *list = g_strjoinv(", ", choices);

  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("The setting “%s” is “%s”, but must be one of: %s."), setting->option->key,
              setting->text, list);
  return FALSE;
}

static gboolean set(HrSetting *setting, const char *text, GError **error)
{
  const HrOption *option = setting->option;
  char *end = NULL;

  g_free(setting->text);
  setting->text = g_strstrip(g_strdup(text));
  if (option->choices != NULL)
    return set_choice(setting, error);

  setting->number = g_ascii_strtod(setting->text, &end);
  if (end != setting->text && *end == '\0' && setting->number >= option->least &&
      setting->number <= option->most)
    return TRUE;

  char least[G_ASCII_DTOSTR_BUF_SIZE];
  char most[G_ASCII_DTOSTR_BUF_SIZE];

  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("The setting “%s” is “%s”, but must be a number from %s to %s."), option->key,
              setting->text, g_ascii_formatd(least, sizeof least, "%.10g", option->least),
              g_ascii_formatd(most, sizeof most, "%.10g", option->most));
  return FALSE;
}

static gboolean tune(HrTuning *tuning, const HrConstant *constant, const char *text, GError **error)
{
  HrOption option = {constant->name, .least = constant->least, .most = constant->most};
  HrSetting setting = {&option};
  gboolean done = set(&setting, text, error);

  if (done && constant->whole && setting.number != floor(setting.number)) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("The setting “%s” is “%s”, but must be a whole number."), option.key,
                setting.text);
    done = FALSE;
  }
  if (done && tuning != NULL)
    hr_tuning_set(tuning, constant, setting.number);
  clear_setting(&setting);
  return done;
}

static gboolean apply(GArray *settings, HrTuning *tuning, const HrMethod *method, const char *pair,
                      GError **error)
{
  g_auto(GStrv) parts = g_strsplit(pair, "=", 2);

  if (g_strv_length(parts) != 2) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("The setting “%s” must be written KEY=VALUE."),
                pair);
    return FALSE;
  }

  HrSetting *setting = find(settings, g_strstrip(parts[0]));

  const HrConstant *constant = method->tunable ? hr_constant_find(parts[0]) : NULL;

  if (setting == NULL && constant != NULL)
    return tune(tuning, constant, parts[1], error);
  if (setting == NULL) {
    g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND, _("The method “%s” has no setting “%s”."),
                method->name, parts[0]);
    return FALSE;
  }
  return set(setting, parts[1], error);
}

GArray *hr_settings_new(const HrMethod *method, const char *const *given, HrTuning *tuning,
                        GError **error)
{
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(HrSetting));

  g_array_set_clear_func(settings, clear_setting);
  for (const HrOption *option = method->options; option != NULL && option->key != NULL; option++) {
    g_array_append_vals(settings, &(HrSetting){option}, 1);
    if (!set(&g_array_index(settings, HrSetting, settings->len - 1), option->fallback, error))
      return NULL;
  }
  for (; given != NULL && *given != NULL; given++)
    if (!apply(settings, tuning, method, *given, error))
      return NULL;
  return g_steal_pointer(&settings);
}

const HrSetting *hr_settings_get(const GArray *settings, const char *key)
{
  const HrSetting *setting = find(settings, key);

  g_assert(setting != NULL);
  return setting;
}
