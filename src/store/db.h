/* For src/store alone: the connection, its transactions and its statements.
 *
 * All work lies between hr_db_read() or hr_db_write() and hr_db_leave(). The first failure is kept,
 * makes every later statement do nothing, and is what hr_db_leave() reports, so the code between
 * need not check each call. Finalise queries before leaving. */
#pragma once

#include "base/error.h"
#include "model/term.h"
#include "store/store.h"

#include <sqlite3.h>

#define HR_APPLICATION_ID 0x486f7261 /* "Hora" */

typedef struct _HrSnapshot HrSnapshot;

struct _HrStore {
  sqlite3 *db;
  char *path;
  char *shown; /* the path, for messages */
  gboolean read_only;
  gboolean ruined; /* it has been found damaged, or no Horarium database */
  gint64 data_version;

  GRecMutex turn; /* guards db and all that follows */
  int depth;
  GError *failure;

  struct {
    gint64 step; /* that changes are recorded in, or 0 */
    int depth;   /* at which the step began */
    char *label;
    gint64 term;
  } journal;

  struct {
    gint64 revision;
    HrData *data;
  } loaded;

  GPtrArray *snapshots; /* HrSnapshot, owned: the last few that were used */
  GHashTable *kept;     /* a revision to its HrPoint, for the timetables last listed */
};

/* A store that has not looked at its file yet. flags are those of sqlite3_open_v2(). */
HrStore *hr_db_connect(const char *path, int flags, GError **error);

/* Both are used outside any transaction. The first replaces all that the store holds. After the
 * second it works on a copy, and the file is left alone. */
gboolean hr_db_copy_from(HrStore *store, sqlite3 *source, GError **error);
gboolean hr_db_move_to_memory(HrStore *store, GError **error);

void hr_db_read(HrStore *store);
void hr_db_write(HrStore *store);
gboolean hr_db_leave(HrStore *store, GError **error);

gboolean hr_db_ok(const HrStore *store);
void hr_db_fail(HrStore *store, HrErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Takes the error, which may be NULL, as the failure. */
void hr_db_take_error(HrStore *store, GError *error);
void hr_db_fail_damaged(HrStore *store);
void hr_db_fail_foreign(HrStore *store);
/* Fails, in words for a user, unless result is one of SQLite's successes. */
gboolean hr_db_check(HrStore *store, int result);

/* types has a letter for each parameter: i int, l gint64, r gint64 with NULL for 0, d double,
 * t text, b GBytes. The query is NULL after a failure, which the other functions accept. */
sqlite3_stmt *hr_db_query(HrStore *store, const char *sql, const char *types, ...);
void hr_db_bind(HrStore *store, sqlite3_stmt *query, const char *types, ...);
gboolean hr_db_next(HrStore *store, sqlite3_stmt *query);

/* The first cell of the first row, or 0 or NULL. */
gint64 hr_db_number(HrStore *store, const char *sql, const char *types, ...);
char *hr_db_text(HrStore *store, const char *sql, const char *types, ...);

void hr_db_run(HrStore *store, const char *sql, const char *types, ...);
void hr_db_script(HrStore *store, const char *sql);

/* Valid UTF-8, and "" for NULL. */
char *hr_db_column_text(sqlite3_stmt *query, int column);
GBytes *hr_db_column_bytes(sqlite3_stmt *query, int column);

/* Fails with HR_ERROR_NOT_FOUND for a term that is not there. */
void hr_db_need_term(HrStore *store, gint64 term);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3_stmt, sqlite3_finalize)
