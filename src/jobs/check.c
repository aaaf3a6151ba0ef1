#include "jobs/check.h"

#include "base/i18n.h"
#include "base/text.h"
#include "diagnose/check.h"
#include "diagnose/idle.h"
#include "formats/forms/forms.h"
#include "formats/print/options.h"
#include "jobs/formats.h"

static void check_setting(const HrRow *row, const char *const *known, GPtrArray *notes)
{
  const char *setting = row->cells[HR_SETTINGS_SETTING];
  g_autofree char *key = hr_name_key(setting);

  if (!g_strv_contains(known, key)) {
    const char *likely = hr_name_suggest(setting, known);
    g_autofree char *cause = g_strdup_printf(_("There is no setting “%s”."), setting);
    g_autofree char *text = likely != NULL
                                ? g_strdup_printf(_("%s Did you mean “%s”?"), cause, likely)
                                : g_strdup(cause);

    hr_notes_add(notes, HR_NOTE_WARNING, row->sheet, row, HR_SETTINGS_SETTING, "%s", text);
    return;
  }

  g_autoptr(HrPrintOptions) options = hr_print_options_new(NULL, NULL, NULL);
  g_autoptr(GError) error = NULL;
  if (*row->cells[HR_SETTINGS_VALUE] != '\0' &&
      !hr_print_options_set(options, key, row->cells[HR_SETTINGS_VALUE], &error))
    hr_notes_add(notes, HR_NOTE_WARNING, row->sheet, row, HR_SETTINGS_VALUE, _("%s: %s"), setting,
                 error->message);
}

static void check_settings(const HrData *data, GPtrArray *notes)
{
  g_auto(GStrv) known = hr_print_settings();

  for (int i = 0; i < hr_data_count(data, HR_SHEET_SETTINGS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_SETTINGS, i);
    const char *setting = row->cells[HR_SETTINGS_SETTING];

    /* The number of weeks is checked with the term. */
    if (!hr_file_formats_own_setting(setting) && !hr_name_equal(setting, "weeks") &&
        !hr_name_equal(setting, HR_FORMS_SETTING))
      check_setting(row, (const char *const *)known, notes);
  }
}

GPtrArray *hr_job_check(const HrTerm *term)
{
  GPtrArray *notes = hr_diagnose(term);

  check_settings(term->data, notes);
  return notes;
}

void hr_job_warn(const HrTerm *term, GPtrArray *notes)
{
  /* An obstacle without a row is something that has not been entered yet. */
  for (guint i = 0; i < term->notes->len; i++) {
    const HrNote *note = term->notes->pdata[i];

    if (note->level == HR_NOTE_WARNING || note->row != NULL)
      hr_notes_add(notes, HR_NOTE_WARNING, note->sheet, note->row, note->column, "%s", note->text);
  }
  hr_warn_of_idle(term, notes);
  check_settings(term->data, notes);
}
