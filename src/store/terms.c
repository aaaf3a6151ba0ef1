#include "store/terms.h"

#include "base/i18n.h"
#include "base/text.h"
#include "store/journal.h"
#include "store/names.h"

#define INSTITUTION_NAMES "SELECT id, name FROM institutions WHERE ? = 0"
#define TERM_NAMES "SELECT id, name FROM terms WHERE institution = ?"
#define TERM_ENTRIES                                                                       \
  "SELECT t.id, t.name, i.id, i.name, (SELECT identity FROM calendars WHERE term = t.id) " \
  "FROM terms t JOIN institutions i ON i.id = t.institution "

void hr_entry_free(HrEntry *entry)
{
  if (entry == NULL)
    return;
  g_free(entry->name);
  g_free(entry->institution_name);
  g_free(entry->calendar);
  g_free(entry);
}

static GPtrArray *read_entries(HrStore *store, const char *sql, gint64 parameter)
{
  GPtrArray *entries = g_ptr_array_new_with_free_func((GDestroyNotify)hr_entry_free);
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", parameter);

  while (hr_db_next(store, query)) {
    HrEntry entry = {sqlite3_column_int64(query, 0), hr_db_column_text(query, 1),
                     sqlite3_column_int64(query, 2), hr_db_column_text(query, 3),
                     hr_db_column_text(query, 4)};
    g_ptr_array_add(entries, g_memdup2(&entry, sizeof entry));
  }
  return entries;
}

static int compare_entries(gconstpointer a, gconstpointer b)
{
  return hr_name_compare((*(HrEntry *const *)a)->institution_name,
                         (*(HrEntry *const *)b)->institution_name);
}

GPtrArray *hr_store_terms(HrStore *store, gint64 institution, GError **error)
{
  hr_db_read(store);

  g_autoptr(GPtrArray) entries =
      read_entries(store, TERM_ENTRIES "WHERE ? IN (0, i.id) ORDER BY t.id", institution);
  g_ptr_array_sort(entries, compare_entries);
  return hr_db_leave(store, error) ? g_steal_pointer(&entries) : NULL;
}

HrEntry *hr_store_term(HrStore *store, gint64 term, GError **error)
{
  hr_db_read(store);
  hr_db_need_term(store, term);

  g_autoptr(GPtrArray) entries = read_entries(store, TERM_ENTRIES "WHERE t.id = ?", term);
  if (entries->len == 0)
    hr_db_fail_damaged(store);
  return hr_db_leave(store, error) ? g_ptr_array_steal_index(entries, 0) : NULL;
}

static gboolean matches(const char *wanted, const char *name)
{
  g_autofree char *valid = wanted != NULL ? g_utf8_make_valid(wanted, -1) : NULL;
  return valid == NULL || hr_name_equal(valid, name);
}

HrEntry *hr_store_find_term(HrStore *store, const char *institution, const char *term,
                            GError **error)
{
  hr_db_read(store);

  g_autoptr(GPtrArray) entries = read_entries(
      store, TERM_ENTRIES "LEFT JOIN visits ON term = t.id WHERE ? = 0 ORDER BY turn DESC", 0);
  gboolean institution_known = FALSE;
  g_autoptr(HrEntry) found = NULL;

  for (guint i = 0; i < entries->len && found == NULL; i++) {
    const HrEntry *entry = entries->pdata[i];

    if (!matches(institution, entry->institution_name))
      continue;
    institution_known = TRUE;
    if (matches(term, entry->name))
      found = g_ptr_array_steal_index(entries, i);
  }
  if (!institution_known && institution != NULL)
    hr_db_fail(store, HR_ERROR_NOT_FOUND, _("“%s” has no term of the institution “%s”."),
               store->shown, institution);
  else if (found == NULL && term != NULL)
    hr_db_fail(store, HR_ERROR_NOT_FOUND, _("“%s” has no term “%s”."), store->shown, term);
  else if (found == NULL)
    hr_db_fail(store, HR_ERROR_NOT_FOUND, _("“%s” has no term yet."), store->shown);
  return hr_db_leave(store, error) ? g_steal_pointer(&found) : NULL;
}

gboolean hr_store_use_term(HrStore *store, gint64 term, GError **error)
{
  hr_db_write(store);
  hr_db_need_term(store, term);

  gint64 paused = hr_journal_pause(store);
  if (hr_db_number(store, "SELECT term FROM visits ORDER BY turn DESC", "") != term)
    hr_db_run(store,
              "INSERT INTO visits VALUES (?, (SELECT coalesce(max(turn), 0) + 1 FROM visits)) "
              "ON CONFLICT (term) DO UPDATE SET turn = excluded.turn",
              "l", term);
  hr_journal_resume(store, paused);
  return hr_db_leave(store, error);
}

/* The step's label is the format with the name in it. */
static void describe(HrStore *store, gint64 term, const char *format, const char *name)
{
  hr_journal_describe(store, term, g_strdup_printf(format, name != NULL ? name : ""));
}

static gint64 insert_institution(HrStore *store, const char *name)
{
  g_autofree char *tidy = hr_names_claim(store, INSTITUTION_NAMES, 0, 0, name);

  describe(store, 0, _("Add “%s”"), tidy);
  return hr_db_number(store, "INSERT INTO institutions (name) VALUES (?) RETURNING id", "t", tidy);
}

/* Opens a step whose label is the format with the institution's name in it. */
static void enter_institution(HrStore *store, gint64 institution, const char *format)
{
  hr_journal_enter(store, 0, NULL);

  g_autofree char *name =
      hr_db_text(store, "SELECT name FROM institutions WHERE id = ?", "l", institution);
  if (name == NULL)
    hr_db_fail(store, HR_ERROR_NOT_FOUND, _("The institution has been deleted."));
  describe(store,
           hr_db_number(store, "SELECT max(id) FROM terms WHERE institution = ?", "l", institution),
           format, name);
}

gboolean hr_store_rename_institution(HrStore *store, gint64 institution, const char *name,
                                     GError **error)
{
  enter_institution(store, institution, _("Rename “%s”"));

  g_autofree char *tidy = hr_names_claim(store, INSTITUTION_NAMES, 0, institution, name);
  hr_db_run(store, "UPDATE institutions SET name = ?1 WHERE id = ?2 AND name <> ?1", "tl", tidy,
            institution);
  return hr_db_leave(store, error);
}

gboolean hr_store_delete_institution(HrStore *store, gint64 institution, GError **error)
{
  enter_institution(store, institution, _("Delete “%s”"));
  hr_db_run(store, "DELETE FROM institutions WHERE id = ?", "l", institution);
  return hr_db_leave(store, error);
}

static gint64 insert_term(HrStore *store, const char *institution_name, const char *name,
                          const HrData *data)
{
  gint64 institution = hr_names_find(store, INSTITUTION_NAMES, 0, institution_name);
  g_autofree char *tidy = hr_names_claim(store, TERM_NAMES, institution, 0, name);
  GError *error = NULL;

  describe(store, 0, _("Add “%s”"), tidy);
  if (institution == 0)
    institution = insert_institution(store, institution_name);

  gint64 term = hr_db_number(
      store, "INSERT INTO terms (institution, name, revision) VALUES (?, ?, random()) RETURNING id",
      "lt", institution, tidy);
  hr_db_run(store, "INSERT INTO calendars VALUES (?, lower(hex(randomblob(16))))", "l", term);
  hr_journal_describe(store, term, NULL);
  if (hr_db_ok(store) && hr_store_use_term(store, term, &error) && data != NULL)
    hr_store_save(store, term, NULL, data, NULL, &error);
  hr_db_take_error(store, error);
  return term;
}

gint64 hr_store_add_term(HrStore *store, const char *institution, const char *name,
                         const HrData *data, GError **error)
{
  hr_journal_enter(store, 0, NULL);

  gint64 term = insert_term(store, institution, name, data);
  return hr_db_leave(store, error) ? term : 0;
}

static void enter_term(HrStore *store, gint64 term, const char *format)
{
  hr_journal_enter(store, term, NULL);
  hr_db_need_term(store, term);

  g_autofree char *name = hr_db_text(store, "SELECT name FROM terms WHERE id = ?", "l", term);
  describe(store, term, format, name);
}

gboolean hr_store_rename_term(HrStore *store, gint64 term, const char *name, GError **error)
{
  enter_term(store, term, _("Rename “%s”"));

  gint64 institution = hr_db_number(store, "SELECT institution FROM terms WHERE id = ?", "l", term);
  g_autofree char *tidy = hr_names_claim(store, TERM_NAMES, institution, term, name);
  hr_db_run(store, "UPDATE terms SET name = ?1 WHERE id = ?2 AND name <> ?1", "tl", tidy, term);
  return hr_db_leave(store, error);
}

gboolean hr_store_delete_term(HrStore *store, gint64 term, GError **error)
{
  enter_term(store, term, _("Delete “%s”"));
  hr_db_run(store, "DELETE FROM terms WHERE id = ?", "l", term);
  /* Nothing would show an institution without terms, yet it would hold on to its name. */
  hr_db_run(store, "DELETE FROM institutions WHERE id NOT IN (SELECT institution FROM terms)", "");
  return hr_db_leave(store, error);
}
