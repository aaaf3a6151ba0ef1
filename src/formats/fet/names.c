#include "formats/fet/names.h"

#include "base/text.h"
#include "formats/fet/fet.h"

#define PREFIX "FET "

static char *setting_for(HrFetSort sort, const char *ours)
{
  static const char *const words[] = {"day",     "hour",     "subject",  "tag",
                                      "teacher", "students", "building", "room"};

  return g_strdup_printf(PREFIX "%s %s", words[sort], ours);
}

gboolean hr_fet_owns_setting(const char *setting)
{
  return g_str_has_prefix(setting, PREFIX);
}

void hr_fet_keep_name(HrData *data, HrFetSort sort, const char *ours, const char *theirs)
{
  if (g_str_equal(ours, theirs))
    return;

  g_autofree char *setting = setting_for(sort, ours);
  g_autofree char *tidy = hr_text_tidy(theirs, FALSE);
  gboolean plain = g_str_equal(tidy, theirs) && strchr(theirs, '%') == NULL;
  /* Cells lose the spaces around them. */
  g_autofree char *value = plain ? g_strdup(theirs) : g_uri_escape_string(theirs, NULL, FALSE);
  HR_DATA_ADD(data, HR_SHEET_SETTINGS, setting, value);
}

char *hr_fet_recall_name(const HrData *data, HrFetSort sort, const char *ours)
{
  g_autofree char *setting = setting_for(sort, ours);
  g_autofree char *theirs = g_uri_unescape_string(hr_data_setting(data, setting), NULL);

  return theirs != NULL && *theirs != '\0' ? g_utf8_make_valid(theirs, -1) : g_strdup(ours);
}

void hr_fet_keep_institution(HrData *data, const char *name)
{
  g_autofree char *tidy = hr_text_tidy(name, FALSE);

  if (!g_str_equal(tidy, "Default institution"))
    hr_data_set_setting(data, PREFIX "institution", tidy);
}

const char *hr_fet_institution(const HrData *data)
{
  return hr_data_setting(data, PREFIX "institution");
}
