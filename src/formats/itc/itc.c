#include "formats/itc/itc.h"

#include "base/error.h"
#include "base/i18n.h"
#include "formats/itc/instances.h"
#include "formats/tables/file.h"

/* From 1, or 0 for a stranger. */
static int find_formulation(const char *name)
{
  if (strlen(name) != 3 || g_ascii_strncasecmp(name, "UD", 2) != 0 || name[2] < '1' ||
      name[2] > '5')
    return 0;
  return name[2] - '0';
}

HrData *hr_itc_read(const char *path, const char *formulation, GPtrArray *notes, GError **error)
{
  int number = find_formulation(formulation != NULL ? formulation : "UD2");

  if (number == 0) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("There is no formulation “%s”. Choose one of UD1 to UD5."), formulation);
    return NULL;
  }

  g_auto(HrWords) words = hr_words_open(path);
  g_autoptr(HrData) data = hr_data_new();
  if (hr_file_has_extension(path, ".tim")) {
    if (formulation != NULL)
      hr_notes_add(notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1,
                   _("A formulation has no effect on a .tim file."));
    hr_itc_read_enrolments(&words, data);
  } else {
    hr_itc_read_curricula(&words, number, data);
  }
  return hr_words_finish(&words, error) ? g_steal_pointer(&data) : NULL;
}
