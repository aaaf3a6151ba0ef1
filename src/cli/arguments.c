#include "cli/arguments.h"

#include "base/text.h"
#include "jobs/timetables.h"

#include <string.h>

#define MAX_SECONDS 1e7

gboolean hr_parse_whole(const char *option, const char *text, gint64 least, gint64 most,
                        gint64 *value, GError **error)
{
  if (text == NULL || g_ascii_string_to_signed(text, 10, least, most, value, NULL))
    return TRUE;
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("%s needs a whole number from %lld to %lld, not “%s”."), option, (long long)least,
              (long long)most, text);
  return FALSE;
}

gboolean hr_parse_seconds(const char *option, const char *text, gboolean may_be_zero, double *value,
                          GError **error)
{
  char *end = NULL;

  if (text == NULL)
    return TRUE;
  *value = g_ascii_strtod(text, &end);
  if (end != text && *end == '\0' && *value <= MAX_SECONDS &&
      (*value > 0 || (may_be_zero && *value == 0)))
    return TRUE;
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
              _("%s needs a number of seconds such as 30 or 0.5, not “%s”."), option, text);
  return FALSE;
}

gboolean hr_options_exclude(gboolean both, const char *one, const char *other, GError **error)
{
  if (both)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("%s and %s cannot be used together."), one,
                other);
  return !both;
}

char *hr_describe_formats(HrFileUse use)
{
  GString *text = g_string_new(_("Formats:"));
  const HrFileFormat *format = NULL;

  for (int i = 0; (format = hr_file_formats_get(use, i)) != NULL; i++)
    g_string_append_printf(text, "\n  %-6s %s", format->extension, _(format->title));
  return g_string_free(text, FALSE);
}

static gint64 find_point(HrCall *call, const char *text)
{
  gint64 id = 0;

  if (g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, &id, NULL))
    return id;
  if (strcmp(text, "chosen") == 0)
    return hr_store_chosen(call->store, call->term->id);
  if (strcmp(text, "published") == 0)
    return hr_store_published(call->store, call->term->id);

  g_autoptr(GPtrArray) own = hr_store_timetables(call->store, call->term->id, NULL);
  for (guint i = 0; own != NULL && i < own->len; i++) {
    const HrPointInfo *info = own->pdata[i];

    if (*info->name != '\0' && hr_name_equal(text, info->name))
      id = info->id;
  }
  return id;
}

HrPoint *hr_parse_point(HrCall *call, const char *text, GError **error)
{
  if (text == NULL)
    return hr_job_default_point(call->store, call->term->id, error);

  g_autofree char *valid = g_utf8_make_valid(text, -1);
  gint64 id = find_point(call, valid);
  if (id == 0) {
    g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND, _("The term “%s” has no timetable “%s”."),
                call->term->name, valid);
    return NULL;
  }

  g_autoptr(HrPointInfo) info = hr_store_point_info(call->store, id, error);
  if (info == NULL)
    return NULL;
  if (info->term == call->term->id)
    return hr_store_load_point(call->store, id, error);
  if (call->institution_name != NULL || call->term_name != NULL) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("Timetable number %lld belongs to another term."), (long long)id);
    return NULL;
  }

  /* A number is unique within the file, so it tells the term when nothing else does. */
  HrEntry *term = hr_store_term(call->store, info->term, error);
  if (term == NULL)
    return NULL;
  hr_entry_free(call->term);
  call->term = term;
  return hr_store_load_point(call->store, id, error);
}

static gboolean is_blank(const char *name)
{
  g_autofree char *tidy = name != NULL ? hr_text_tidy(name, FALSE) : NULL;
  return tidy != NULL && *tidy == '\0';
}

char *hr_open_for_new_term(HrCall *call, const char *first_name, GError **error)
{
  if (is_blank(call->institution_name) || is_blank(call->term_name)) {
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("The name may not be empty."));
    return NULL;
  }
  if (call->store == NULL && (call->store = hr_store_open(call->database, TRUE, error)) == NULL)
    return NULL;
  if (call->institution_name != NULL)
    return g_strdup(call->institution_name);

  g_autoptr(HrEntry) last = hr_store_find_term(call->store, NULL, NULL, NULL);
  if (last != NULL)
    return g_strdup(last->institution_name);
  return g_strdup(*first_name != '\0' ? first_name : _("My institution"));
}
