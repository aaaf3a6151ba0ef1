#include "cli/arguments.h"
#include "cli/report.h"
#include "model/sheets/templates.h"

static char *template;
static char *original;
static gboolean example;

static const GOptionEntry options[] = {
    {"template", 0, 0, G_OPTION_ARG_STRING, &template, N_("Start from this template"), "NAME"},
    {"example", 0, 0, G_OPTION_ARG_NONE, &example,
     N_("Fill it with the example department, or with the template’s invented term")},
    {"copy", 0, 0, G_OPTION_ARG_STRING, &original, N_("Start as a copy of this term"), "NAME"},
    G_OPTION_ENTRY_NULL,
};

static HrData *load_original(HrCall *call, GError **error)
{
  if ((call->store = hr_store_open(call->database, FALSE, error)) == NULL)
    return NULL;

  g_autoptr(HrEntry) entry =
      hr_store_find_term(call->store, call->institution_name, original, error);
  if (entry == NULL)
    return NULL;
  if (call->institution_name == NULL)
    call->institution_name = g_strdup(entry->institution_name);
  return hr_store_load(call->store, entry->id, error);
}

static HrData *load_start(HrCall *call, GError **error)
{
  if (!hr_options_exclude(original != NULL && template != NULL, "--copy", "--template", error) ||
      !hr_options_exclude(original != NULL && example, "--copy", "--example", error))
    return NULL;
  if (original != NULL)
    return load_original(call, error);
  if (template == NULL)
    return example ? hr_example_load() : hr_template_load(hr_templates_get(0)->name, FALSE);
  if (hr_templates_find(template) != NULL)
    return hr_template_load(template, example);
  g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
              _("There is no template “%s”. For a list, run horarium-cli templates."), template);
  return NULL;
}

static HrExit run(HrCall *call, GError **error)
{
  g_autoptr(HrData) data = load_start(call, error);
  g_autofree char *institution = data != NULL ? hr_open_for_new_term(call, "", error) : NULL;

  if (institution == NULL)
    return HR_EXIT_REFUSED;

  const char *name = call->term_name != NULL ? call->term_name : _("Term 1");
  gint64 term = hr_store_add_term(call->store, institution, name, data, error);
  if (term == 0 || (call->term = hr_store_term(call->store, term, error)) == NULL)
    return HR_EXIT_REFUSED;
  hr_report_term(call, call->term);
  return HR_EXIT_DONE;
}

const HrCommand hr_command_new = {
    .name = "new",
    .usage = "DB",
    .summary = N_("Add a term: from a template, the example or another term"),
    .needs = HR_NEEDS_PATH,
    .run = run,
    .options = options,
};
