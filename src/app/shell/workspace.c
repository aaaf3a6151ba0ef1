#include "app/shell/workspace-private.h"

#include "base/error.h"
#include "base/i18n.h"
#include "jobs/timetables.h"
#include "rules/catalogue.h"

#define DEFAULT_SECONDS 30

G_DEFINE_FINAL_TYPE(HrWorkspace, hr_workspace, G_TYPE_OBJECT)

static gboolean swap_text(char **text, char *fresh)
{
  gboolean differs = g_strcmp0(*text, fresh) != 0;

  g_free(*text);
  *text = fresh;
  return differs;
}

static void load_history(HrWorkspace *self)
{
  HrStore *store = self->store;
  gboolean undo = swap_text(&self->undo_label, store != NULL ? hr_store_undo_label(store) : NULL);
  gboolean redo = swap_text(&self->redo_label, store != NULL ? hr_store_redo_label(store) : NULL);

  if (undo || redo)
    g_signal_emit_by_name(self, "history-changed");
}

/* Data that does not resolve is still shown, with its errors as the notes, so that it can be
 * mended. known, unless NULL, saves resolving the same data twice. */
static void adopt_data(HrWorkspace *self, const HrData *data, const HrTerm *known)
{
  g_autoptr(GPtrArray) errors = hr_notes_new();
  HrTerm *term = known != NULL && hr_data_shares_rows(known->data, data)
                     ? hr_term_ref(known)
                     : hr_term_from_data(data, errors, NULL);

  self->resolved = term != NULL;
  if (term == NULL) {
    g_autoptr(HrData) empty = hr_data_new();

    term = hr_term_from_data(empty, NULL, NULL);
    g_ptr_array_unref(self->notes);
    self->notes = g_steal_pointer(&errors);
  }
  g_clear_pointer(&self->data, hr_data_unref);
  g_clear_pointer(&self->term, hr_term_unref);
  self->data = hr_data_ref(data);
  self->term = term;
}

static gboolean load_data(HrWorkspace *self, gboolean switched, const HrTerm *known)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(HrData) data =
      self->entry != NULL ? hr_store_load(self->store, self->entry->id, &error) : NULL;

  if (error != NULL)
    hr_workspace_report(self, _("The Term Cannot Be Read"), error);
  if (data == NULL && switched)
    data = hr_data_new();
  if (data == NULL || data == self->data)
    return FALSE;
  adopt_data(self, data, known);
  return TRUE;
}

/* The wanted term, or if that is gone the one last used. */
static HrEntry *find_entry(HrWorkspace *self, gint64 wanted)
{
  HrEntry *entry = NULL;

  if (self->store != NULL && wanted != 0)
    entry = hr_store_term(self->store, wanted, NULL);
  if (self->store != NULL && entry == NULL)
    entry = hr_store_find_term(self->store, NULL, NULL, NULL);
  return entry;
}

/* Everything is read before anything is signalled, so a page never sees half of a change. */
static void load(HrWorkspace *self, gint64 wanted, gboolean other_file, const HrTerm *known)
{
  g_autoptr(HrEntry) old = g_steal_pointer(&self->entry);
  gboolean switched, renamed, data, kept, front;

  self->entry = find_entry(self, wanted);
  switched = other_file || (old != NULL ? old->id : 0) != hr_workspace_get_term_id(self);
  renamed = old != NULL && (strcmp(old->name, hr_workspace_get_term_name(self)) != 0 ||
                            strcmp(old->institution_name, hr_workspace_get_institution(self)) != 0);
  if (switched) {
    hr_workspace_abandon_search(self);
    hr_workspace_forget_timetables(self);
    g_ptr_array_unref(self->notes);
    self->notes = hr_notes_new();
  }
  data = load_data(self, switched, known);
  kept = hr_workspace_load_kept(self);
  front = hr_workspace_load_front(self);

  if (switched || renamed)
    g_signal_emit_by_name(self, "term-changed");
  if (switched || renamed || data)
    g_signal_emit_by_name(self, "data-changed");
  if (switched || !self->resolved)
    g_signal_emit_by_name(self, "notes-changed");
  if (switched || kept || front)
    g_signal_emit_by_name(self, "timetables-changed");
  if (switched) {
    g_signal_emit_by_name(self, "search-changed");
    g_signal_emit_by_name(self, "selection-changed");
  }
  if (switched || kept || front)
    hr_workspace_settle_selection(self);
  if (switched || data)
    hr_workspace_check(self);
  load_history(self);
}

static void travel(HrWorkspace *self, gboolean back)
{
  g_autofree char *label = g_strdup(back ? self->undo_label : self->redo_label);
  g_autoptr(GError) error = NULL;
  gint64 term = 0;

  if (label == NULL)
    return;
  if (!(back ? hr_store_undo : hr_store_redo)(self->store, &term, &error)) {
    hr_workspace_report(self, _("Nothing Was Changed"), error);
    hr_workspace_refresh(self);
    return;
  }
  if (term != 0 && term != hr_workspace_get_term_id(self))
    hr_workspace_switch_term(self, term);
  else
    hr_workspace_refresh(self);
  hr_workspace_toast(self, back ? _("Undone: %s") : _("Redone: %s"), label);
}

static void hr_workspace_finalize(GObject *object)
{
  HrWorkspace *self = HR_WORKSPACE(object);

  g_clear_handle_id(&self->watch_source, g_source_remove);
  g_clear_handle_id(&self->backup_source, g_source_remove);
  hr_workspace_forget_timetables(self);
  g_ptr_array_unref(self->kept);
  g_array_unref(self->versions);
  g_ptr_array_unref(self->notes);
  hr_term_unref(self->term);
  hr_data_unref(self->data);
  g_clear_pointer(&self->entry, hr_entry_free);
  g_clear_pointer(&self->store, hr_store_unref);
  g_free(self->undo_label);
  g_free(self->redo_label);
  g_free(self->plan.method);
  g_strfreev(self->plan.settings);
  G_OBJECT_CLASS(hr_workspace_parent_class)->finalize(object);
}

static void hr_workspace_class_init(HrWorkspaceClass *klass)
{
  struct {
    const char *name;
    guint n_arguments;
    GType arguments[3];
  } signals[] = {
      {"term-changed"},
      {"data-changed"},
      {"history-changed"},
      {"notes-changed"},
      {"timetables-changed"},
      {"selection-changed"},
      {"view-changed"},
      {"search-changed"},
      {"show-page", 1, {G_TYPE_INT}},
      {"show-row", 3, {G_TYPE_INT, G_TYPE_INT64, G_TYPE_INT}},
      {"toast", 2, {G_TYPE_STRING, G_TYPE_BOOLEAN}},
      {"saved", 1, {G_TYPE_STRING}},
      {"front-refused", 2, {G_TYPE_STRING, G_TYPE_STRING}},
      {"error", 2, {G_TYPE_STRING, G_TYPE_STRING}},
  };

  G_OBJECT_CLASS(klass)->finalize = hr_workspace_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_newv(signals[i].name, HR_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                  G_TYPE_NONE, signals[i].n_arguments, signals[i].arguments);
}

static void hr_workspace_init(HrWorkspace *self)
{
  g_autoptr(HrData) empty = hr_data_new();

  self->notes = hr_notes_new();
  self->kept = g_ptr_array_new();
  self->versions = g_array_new(FALSE, FALSE, sizeof(HrVersion));
  self->plan = (HrSearchPlan){.seconds = DEFAULT_SECONDS, .settle = TRUE, .seed = -1};
  adopt_data(self, empty, NULL);
}

HrWorkspace *hr_workspace_new(void)
{
  return g_object_new(HR_TYPE_WORKSPACE, NULL);
}

gboolean hr_workspace_open(HrWorkspace *self, const char *path, gboolean create, GError **error)
{
  HrStore *store = hr_store_open(path, create, error);

  if (store == NULL)
    return FALSE;
  g_clear_pointer(&self->store, hr_store_unref);
  self->store = store;
  load(self, 0, TRUE, NULL);
  hr_workspace_watch(self);
  return TRUE;
}

void hr_workspace_close(HrWorkspace *self)
{
  g_clear_pointer(&self->store, hr_store_unref);
  load(self, 0, TRUE, NULL);
  hr_workspace_watch(self);
  while (self->n_tasks > 0)
    g_main_context_iteration(NULL, TRUE);
}

void hr_workspace_switch_term(HrWorkspace *self, gint64 term)
{
  /* A file that cannot remember the term can still show it. */
  hr_store_use_term(self->store, term, NULL);
  load(self, term, FALSE, NULL);
}

void hr_workspace_refresh(HrWorkspace *self)
{
  load(self, hr_workspace_get_term_id(self), FALSE, NULL);
}

HrStore *hr_workspace_get_store(HrWorkspace *self)
{
  return self->store;
}

gint64 hr_workspace_get_term_id(HrWorkspace *self)
{
  return self->entry != NULL ? self->entry->id : 0;
}

HrEntry *hr_workspace_copy_entry(HrWorkspace *self)
{
  HrEntry copy = {.id = self->entry->id,
                  .name = g_strdup(self->entry->name),
                  .institution = self->entry->institution,
                  .institution_name = g_strdup(self->entry->institution_name)};

  return g_memdup2(&copy, sizeof copy);
}

const char *hr_workspace_get_institution(HrWorkspace *self)
{
  return self->entry != NULL ? self->entry->institution_name : "";
}

const char *hr_workspace_get_term_name(HrWorkspace *self)
{
  return self->entry != NULL ? self->entry->name : "";
}

const char *hr_workspace_get_calendar(HrWorkspace *self)
{
  return self->entry != NULL ? self->entry->calendar : "";
}

const HrData *hr_workspace_get_data(HrWorkspace *self)
{
  return self->data;
}

const HrTerm *hr_workspace_get_term(HrWorkspace *self)
{
  return self->term;
}

gboolean hr_workspace_commit(HrWorkspace *self, const HrData *data, const char *label,
                             GPtrArray *errors, GError **error)
{
  g_autoptr(GError) failure = NULL;
  g_autoptr(HrTerm) term = NULL;

  if (self->entry == NULL)
    g_set_error_literal(&failure, HR_ERROR, HR_ERROR_NOT_FOUND, _("No term is open."));
  else
    term = hr_term_from_data(data, errors, &failure);
  if (term != NULL) {
    hr_store_save(self->store, self->entry->id, self->data, data, label, &failure);
    load(self, self->entry->id, FALSE, term);
  }
  if (failure == NULL)
    return TRUE;
  if (error == NULL)
    hr_workspace_report(self, _("Nothing Was Changed"), failure);
  g_propagate_error(error, g_steal_pointer(&failure));
  return FALSE;
}

const char *hr_workspace_get_undo_label(HrWorkspace *self)
{
  return self->undo_label;
}

const char *hr_workspace_get_redo_label(HrWorkspace *self)
{
  return self->redo_label;
}

void hr_workspace_undo(HrWorkspace *self)
{
  travel(self, TRUE);
}

void hr_workspace_redo(HrWorkspace *self)
{
  travel(self, FALSE);
}

gboolean hr_workspace_is_outdated(HrWorkspace *self, const HrTerm *term)
{
  return !hr_data_shares_rows(term->data, self->data) && hr_job_is_stale(term, self->data);
}

void hr_workspace_show_page(HrWorkspace *self, HrPage page)
{
  g_signal_emit_by_name(self, "show-page", (int)page);
}

void hr_workspace_show_row(HrWorkspace *self, HrSheet sheet, gint64 row_id, int column)
{
  g_signal_emit_by_name(self, "show-row", (int)sheet, row_id, column);
}

G_GNUC_PRINTF(3, 0)
static void toast(HrWorkspace *self, gboolean offer_undo, const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf(format, arguments);

  g_signal_emit_by_name(self, "toast", text, offer_undo);
}

void hr_workspace_toast(HrWorkspace *self, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  toast(self, FALSE, format, arguments);
  va_end(arguments);
}

void hr_workspace_toast_undo(HrWorkspace *self, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  toast(self, TRUE, format, arguments);
  va_end(arguments);
}

void hr_workspace_toast_saved(HrWorkspace *self, const char *path)
{
  g_signal_emit_by_name(self, "saved", path);
}

void hr_workspace_report(HrWorkspace *self, const char *heading, const GError *error)
{
  g_signal_emit_by_name(self, "error", heading, error->message);
}
