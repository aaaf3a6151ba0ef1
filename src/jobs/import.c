#include "jobs/import.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"
#include "store/mappings.h"
#include "store/points.h"
#include "store/terms.h"

static HrImport *import_of(const HrData *base, const HrTerm *term)
{
  HrImport *import = g_new(HrImport, 1);

  *import = (HrImport){base != NULL ? hr_data_ref(base) : hr_data_new(), hr_term_ref(term),
                       g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref),
                       g_ptr_array_new_with_free_func(g_free)};
  return import;
}

void hr_import_review_clear(HrImportReview *review)
{
  g_clear_pointer(&review->tables, g_ptr_array_unref);
  g_clear_pointer(&review->preview, hr_preview_free);
}

GStrv hr_import_load_mappings(HrStore *store, const char *name, GError **error)
{
  g_autoptr(GPtrArray) saved = store != NULL ? hr_store_mappings(store, error) : g_ptr_array_new();
  g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
  gboolean found = name == NULL;

  if (saved == NULL)
    return NULL;
  for (guint i = 0; i < saved->len; i++) {
    const HrSavedMapping *one = saved->pdata[i];

    if (name == NULL || hr_name_equal(name, one->name)) {
      g_strv_builder_add(texts, one->text);
      found = TRUE;
    }
  }
  if (found)
    return g_strv_builder_end(texts);
  g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
              _("There is no saved mapping “%s”. For a list, run horarium-cli mappings."), name);
  return NULL;
}

HrImport *hr_import_new(const HrData *base, const HrData *merged, GPtrArray *notes, GError **error)
{
  g_autoptr(HrData) data = hr_data_copy(merged);

  hr_data_add_default_rules(data);

  g_autoptr(HrTerm) term = hr_term_from_data(data, notes, error);
  return term != NULL ? import_of(base, term) : NULL;
}

HrImport *hr_import_from_preview(const HrData *base, const HrPreview *preview)
{
  HrImport *import = import_of(base, preview->term);

  for (guint i = 0; i < preview->timetables->len; i++) {
    g_ptr_array_add(import->timetables, hr_timetable_ref(preview->timetables->pdata[i]));
    g_ptr_array_add(import->names, g_strdup(preview->names->pdata[i]));
  }
  import->mappings = g_ptr_array_ref(preview->remember);
  import->receipt = g_strdupv(preview->receipt);
  return import;
}

void hr_import_free(HrImport *import)
{
  if (import == NULL)
    return;
  g_clear_pointer(&import->mappings, g_ptr_array_unref);
  g_strfreev(import->receipt);
  g_ptr_array_unref(import->names);
  g_ptr_array_unref(import->timetables);
  hr_term_unref(import->term);
  hr_data_unref(import->base);
  g_free(import);
}

static const HrPointInfo *find_named(const GPtrArray *points, const char *name)
{
  for (guint i = 0; i < points->len; i++)
    if (hr_name_equal(((const HrPointInfo *)points->pdata[i])->name, name))
      return points->pdata[i];
  return NULL;
}

static gint64 keep_timetable(HrStore *store, gint64 term, const HrTimetable *timetable,
                             const char *file, GError **error)
{
  g_autoptr(GPtrArray) points = hr_store_timetables(store, term, error);
  g_autofree char *name = g_strdup(file);
  const HrPointInfo *namesake = NULL;

  if (points == NULL)
    return 0;
  for (int n = 2; *name != '\0' && (namesake = find_named(points, name)) != NULL; n++) {
    if (namesake->origin == HR_ORIGIN_IMPORT && !namesake->chosen && !namesake->frozen)
      return hr_store_replace_point(store, namesake->id, timetable, NULL, error) ? namesake->id : 0;
    g_free(name);
    name = g_strdup_printf("%s (%d)", file, n);
  }

  gint64 point = hr_store_add_point(store, term, timetable, HR_ORIGIN_IMPORT, NULL, error);
  return point != 0 && hr_store_name_point(store, point, name, error) ? point : 0;
}

gboolean hr_import_apply(const HrImport *import, HrStore *store, gint64 term, gint64 *point,
                         GError **error)
{
  gint64 last = 0;

  if (!hr_store_begin(store, _("Import"), error))
    return FALSE;

  gboolean ok = hr_store_save(store, term, import->base, import->term->data, NULL, error);
  for (guint i = 0; ok && i < import->timetables->len; i++) {
    last =
        keep_timetable(store, term, import->timetables->pdata[i], import->names->pdata[i], error);
    ok = last != 0;
  }
  for (guint i = 0; ok && import->mappings != NULL && i < import->mappings->len; i++) {
    const HrRemembered *mapping = import->mappings->pdata[i];
    ok = hr_store_save_mapping(store, mapping->name, mapping->text, error);
  }
  if (point != NULL)
    *point = last;
  return hr_store_end(store, ok, error);
}
