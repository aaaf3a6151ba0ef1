#include "cli/import-forms.h"

#include "base/text.h"
#include "cli/report.h"
#include "formats/forms/forms.h"
#include "jobs/check.h"
#include "rules/catalogue.h"

static gboolean check_forms(const HrReturns *returns, GError **error)
{
  g_autoptr(GString) problems = g_string_new(NULL);

  for (guint i = 0; i < returns->forms->len; i++) {
    const HrReturnedForm *form = returns->forms->pdata[i];

    if (form->problem != NULL)
      g_string_append_printf(problems, "\n- %s", form->problem);
  }
  if (problems->len > 0)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("No form was imported, because of these:%s"),
                problems->str);
  return problems->len == 0;
}

static void report_lines(HrCall *call, JsonObject *object, const char *member,
                         const GPtrArray *lines)
{
  JsonArray *array = hr_json_array(object, member);

  for (guint i = 0; i < lines->len; i++)
    hr_report_sentence(call, array, lines->pdata[i]);
}

static void report_forms(HrCall *call, const HrReturns *returns)
{
  JsonArray *array = hr_json_array(call->json, "forms");
  g_auto(GStrv) awaited = hr_forms_list_awaited(returns->data, call->term->calendar);
  g_autofree char *names = hr_names_enumerate((const char *const *)awaited, G_MAXINT);

  for (guint i = 0; i < returns->forms->len; i++) {
    const HrReturnedForm *form = returns->forms->pdata[i];
    JsonObject *object = hr_json_element(array);

    json_object_set_string_member(object, "file", form->file);
    json_object_set_string_member(object, "teacher", form->teacher);
    hr_say(call, form->changes->len > 0 ? "%s:" : _("%s: no change"), form->teacher);
    report_lines(call, object, "changes", form->changes);
    report_lines(call, object, "remarks", form->remarks);
  }
  hr_json_set_texts(call->json, "awaited", awaited);
  if (awaited[0] != NULL)
    hr_say(call, _("Not answered yet: %s"), names);
  else
    hr_say(call, "%s", _("Every teacher has answered."));
}

HrExit hr_import_forms(HrCall *call, const HrData *base, GError **error)
{
  if (base == NULL) {
    g_set_error_literal(
        error, HR_ERROR, HR_ERROR_NOT_FOUND,
        _("Wish forms go into the term that they were made for, which is not in this database."));
    return HR_EXIT_REFUSED;
  }

  g_autoptr(HrTerm) before = hr_term_from_data(base, NULL, error);
  g_autoptr(HrReturns) returns =
      before != NULL ? hr_forms_read(before, call->term->calendar, call->arguments) : NULL;
  g_autoptr(HrTerm) after = returns != NULL && check_forms(returns, error)
                                ? hr_term_from_data(returns->data, NULL, error)
                                : NULL;
  g_autoptr(GPtrArray) notes = hr_notes_new();

  if (after == NULL || !hr_store_save(call->store, call->term->id, base, returns->data,
                                      _("Import wish forms"), error))
    return HR_EXIT_REFUSED;
  hr_report_term(call, call->term);
  json_object_set_int_member(call->json, "classes", hr_term_count_meetings(after));
  report_forms(call, returns);
  hr_job_warn(after, notes);
  hr_report_notes(call, notes, HR_NOTE_WARNING);
  return HR_EXIT_DONE;
}
