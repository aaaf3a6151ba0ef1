#include "store/names.h"

#include "base/i18n.h"
#include "base/text.h"

gint64 hr_names_find(HrStore *store, const char *sql, gint64 scope, const char *name)
{
  g_autoptr(sqlite3_stmt) query = hr_db_query(store, sql, "l", scope);
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *tidy = hr_text_tidy(valid, FALSE);

  while (hr_db_next(store, query)) {
    g_autofree char *other = hr_db_column_text(query, 1);

    if (hr_name_equal(tidy, other))
      return sqlite3_column_int64(query, 0);
  }
  return 0;
}

char *hr_names_claim(HrStore *store, const char *sql, gint64 scope, gint64 own, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  char *tidy = hr_text_tidy(valid, FALSE);
  gint64 holder = hr_names_find(store, sql, scope, tidy);

  if (*tidy == '\0')
    hr_db_fail(store, HR_ERROR_INPUT, _("The name may not be empty."));
  else if (holder != 0 && holder != own)
    hr_db_fail(store, HR_ERROR_INPUT, _("The name “%s” is already in use."), tidy);
  return tidy;
}
