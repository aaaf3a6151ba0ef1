#include "jobs/rescue.h"

#include "adjust/replan.h"
#include "base/i18n.h"
#include "store/points.h"

#include <gio/gio.h>
#include <glib/gstdio.h>
#include <string.h>

void hr_saving_clear(HrSaving *saving)
{
  g_clear_error(&saving->error);
  g_clear_pointer(&saving->copy, g_free);
}

static gint64 find_or_add_term(HrStore *store, const HrEntry *term, const HrFront *front,
                               GError **error)
{
  g_autoptr(HrEntry) known = hr_store_find_term(store, term->institution_name, term->name, NULL);

  if (known != NULL)
    return hr_store_use_term(store, known->id, error) ? known->id : 0;

  g_autoptr(HrData) data = hr_replan_strip(front->term->data);
  return hr_store_add_term(store, term->institution_name, term->name, data, error);
}

/* Saving gives points ids, which would mean other timetables in the front's own database. */
static HrFront *copy_front(const HrFront *front)
{
  HrFront *copy = hr_front_new(front->term);

  for (guint i = 0; i < front->points->len; i++)
    g_ptr_array_add(copy->points, hr_point_copy(front->points->pdata[i]));
  g_array_append_vals(copy->history, front->history->data, front->history->len);
  copy->method = g_strdup(front->method);
  copy->seed = front->seed;
  copy->seconds = front->seconds;
  copy->first_valid_seconds = front->first_valid_seconds;
  copy->steps = front->steps;
  copy->generations = front->generations;
  copy->first_valid_generation = front->first_valid_generation;
  return copy;
}

gboolean hr_job_save_elsewhere(const char *path, const HrEntry *term, const HrFront *front,
                               GError **error)
{
  g_autoptr(HrStore) store = hr_store_open(path, TRUE, error);
  g_autoptr(HrFront) copy = copy_front(front);
  gint64 id = store != NULL ? find_or_add_term(store, term, front, error) : 0;
  gint64 run = 0;

  return id != 0 && hr_store_save_run(store, id, &run, copy, TRUE, error);
}

/* An empty file under a name that was free, or NULL. Only its owner can read it, since the folder
 * may be a common one. */
static char *claim_name(const char *folder, const char *database)
{
  g_autofree char *stem = g_path_get_basename(database);

  if (g_str_has_suffix(stem, ".horarium"))
    *strrchr(stem, '.') = '\0';
  for (int n = 1;; n++) {
    g_autofree char *name = g_strdup_printf("%s-rescued-%d.horarium", stem, n);
    g_autoptr(GFile) file = g_file_new_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GFileOutputStream) made = g_file_create(file, G_FILE_CREATE_PRIVATE, NULL, &error);

    if (made != NULL)
      return g_file_get_path(file);
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_EXISTS))
      return NULL;
  }
}

static char *save_in_folder(const char *folder, const char *database, const HrEntry *term,
                            const HrFront *front)
{
  g_autofree char *path =
      g_mkdir_with_parents(folder, 0700) == 0 ? claim_name(folder, database) : NULL;

  if (path == NULL || hr_job_save_elsewhere(path, term, front, NULL))
    return g_steal_pointer(&path);
  g_unlink(path);
  return NULL;
}

static void add_line(GError *error, const char *line)
{
  g_autofree char *message = error->message;
  error->message = g_strconcat(message, "\n", line, NULL);
}

void hr_job_rescue(const HrStore *store, const HrEntry *term, const HrFront *front,
                   HrSaving *saving)
{
  g_autofree char *usual = hr_store_default_path();
  g_autofree char *own_folder = g_path_get_dirname(hr_store_path(store));
  g_autofree char *data_folder = g_path_get_dirname(usual);
  const char *const folders[] = {own_folder, data_folder, g_get_tmp_dir()};
  g_autoptr(GError) refusal = NULL;

  saving->id = 0;
  if (saving->spare != NULL && hr_job_save_elsewhere(saving->spare, term, front, &refusal))
    saving->copy = g_strdup(saving->spare);
  if (refusal != NULL)
    add_line(saving->error, refusal->message);
  for (gsize i = 0; i < G_N_ELEMENTS(folders) && saving->copy == NULL; i++)
    saving->copy = save_in_folder(folders[i], hr_store_path(store), term, front);
  if (saving->copy == NULL) {
    add_line(saving->error, _("What the search found could not be saved in another file either."));
    return;
  }

  g_autofree char *shown = g_filename_display_name(saving->copy);
  g_autofree char *line = g_strdup_printf(_("What the search found is saved in “%s”."), shown);
  add_line(saving->error, line);
}
