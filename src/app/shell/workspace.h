/* What the window works on: the open database and its current term, with the term's timetables,
 * the notes of the check and the running search. Pages share one workspace, change things only
 * through it, and redraw when it signals. Main thread only; what it lends is immutable, so take a
 * reference to hand it to another thread or to keep it past the next signal.
 *
 * Signals, all without arguments unless they are given:
 *   "term-changed"        another term or database is current, or the term has another name
 *   "data-changed"        after a commit, an undo or a redo, and after "term-changed"
 *   "history-changed"     what there is to undo or redo
 *   "notes-changed"       the check has caught up with the data
 *   "timetables-changed"  the runs, the kept timetables or the chosen one
 *   "selection-changed"   the point that is selected on the Results page
 *   "view-changed"        another timetable is looked at
 *   "search-changed"      a search has started, progressed or ended
 *   "show-page"           (int page)
 *   "show-row"            (int sheet, gint64 row id or 0, int column or -1); the page that edits
 *                         the sheet answers by calling hr_workspace_show_page() and selecting it
 *   "toast"               (const char *text, gboolean offer_undo)
 *   "saved"               (const char *path)
 *   "front-refused"       as "error", for a front that stays on show and can still be saved
 *   "error"               (const char *heading, const char *message) */
#pragma once

#include "model/front.h"
#include "store/store.h"

#include <gio/gio.h>

typedef enum {
  HR_PAGE_WEEK,
  HR_PAGE_ROOMS,
  HR_PAGE_TEACHERS,
  HR_PAGE_STUDENTS,
  HR_PAGE_CURRICULA,
  HR_PAGE_TEACHING,
  HR_PAGE_RULES,
  HR_PAGE_FRONT,
  HR_PAGE_TIMETABLE,
  HR_N_PAGES,
} HrPage;

#define HR_TYPE_WORKSPACE (hr_workspace_get_type())
G_DECLARE_FINAL_TYPE(HrWorkspace, hr_workspace, HR, WORKSPACE, GObject)

/* The term. None of these is ever NULL: while no term is open they are empty. */
const char *hr_workspace_get_institution(HrWorkspace *self);
const char *hr_workspace_get_term_name(HrWorkspace *self);
const char *hr_workspace_get_calendar(HrWorkspace *self);
const HrData *hr_workspace_get_data(HrWorkspace *self);
const HrTerm *hr_workspace_get_term(HrWorkspace *self);

/* Saves data as one step to undo, and takes a reference. The label is translated and short, as in
 * "Add room". If the data is wrong or cannot be saved nothing changes, error says why, and errors
 * (unless NULL) gets an HrNote for each wrong cell. With a NULL error the user is told. */
gboolean hr_workspace_commit(HrWorkspace *self, const HrData *data, const char *label,
                             GPtrArray *errors, GError **error);

/* The labels are NULL when there is nothing to undo or redo. */
const char *hr_workspace_get_undo_label(HrWorkspace *self);
const char *hr_workspace_get_redo_label(HrWorkspace *self);
void hr_workspace_undo(HrWorkspace *self);
void hr_workspace_redo(HrWorkspace *self);

/* HrNote, as from hr_check(). They may be a moment behind the data. */
const GPtrArray *hr_workspace_get_notes(HrWorkspace *self);

/* A timetable that outlives runs: chosen, named, edited by hand or imported. Its term is the one
 * it was made for, which may be older than the current one. */
typedef struct {
  HrPoint *point;
  char *name; /* or "" */
  gboolean imported;
  gboolean edited;
  gboolean published; /* as the latest version */
  gboolean frozen;    /* as any version */
  gint64 source;      /* as in HrPointInfo */
  gint64 made;
} HrKeptPoint;

/* HrKeptPoint, oldest first. */
const GPtrArray *hr_workspace_get_kept(HrWorkspace *self);
const HrKeptPoint *hr_workspace_find_kept(HrWorkspace *self, gint64 id); /* or NULL */

/* HrVersion, oldest first. */
const GArray *hr_workspace_get_versions(HrWorkspace *self);

/* The one name of a timetable, which its edits and its published versions keep. */
char *hr_workspace_title(HrWorkspace *self, const HrPoint *point);

/* A reference to the timetable by today's data, which is how the window judges every timetable. A
 * class whose room is gone keeps its time. While the data has errors it is the timetable itself. */
HrTimetable *hr_workspace_today(HrWorkspace *self, const HrTimetable *timetable);

/* What the Timetable page shows: what was last looked at, until the chosen timetable changes; else
 * the chosen one, else the selected one, else NULL. version gets the number of a published version
 * that is to be shown as it was, or 0. Looking changes nothing in the store. */
const HrPoint *hr_workspace_get_viewed(HrWorkspace *self, int *version);
void hr_workspace_look_at(HrWorkspace *self, const HrPoint *point, int version);

/* Each is NULL if there is none. The front is that of the running search, or else of the last. */
const HrFront *hr_workspace_get_front(HrWorkspace *self);
const HrPoint *hr_workspace_get_selected(HrWorkspace *self);
const HrPoint *hr_workspace_get_chosen(HrWorkspace *self);

/* Whether the data poses another problem now than it did for this term. */
gboolean hr_workspace_is_outdated(HrWorkspace *self, const HrTerm *term);

/* Copies the point; NULL selects none. */
void hr_workspace_select(HrWorkspace *self, const HrPoint *point);

/* Each of these is one step to undo, tells the user if it fails, and says whether it worked. */
gboolean hr_workspace_choose(HrWorkspace *self, const HrPoint *point);
gboolean hr_workspace_name_timetable(HrWorkspace *self, const HrPoint *point, const char *name);
/* Chooses it too, and freezes it by today's data. */
gboolean hr_workspace_publish(HrWorkspace *self, const HrPoint *point);
gboolean hr_workspace_remove_timetable(HrWorkspace *self, const HrPoint *point);

/* Makes an edit of the viewed timetable the chosen one. Unless data is NULL it is committed in
 * the same step, and the timetable is carried over to it. */
gboolean hr_workspace_commit_timetable(HrWorkspace *self, const HrTimetable *timetable,
                                       const HrData *data, const char *label);

/* For what the calls above do not cover, such as an import: write to the store, then refresh, which
 * reads again and signals whatever differs. The id is 0 while no term is open. */
HrStore *hr_workspace_get_store(HrWorkspace *self);
gint64 hr_workspace_get_term_id(HrWorkspace *self);
void hr_workspace_refresh(HrWorkspace *self);

/* The window's only way to another thread, since closing the workspace waits for all that it
 * started. work gets no source object, and data must own whatever it uses, the store included. Then
 * done(owner, result, data) and free_data run on the main thread, perhaps with the workspace closed
 * by then. owner is a GObject, and is kept alive meanwhile. */
void hr_workspace_spawn_for(HrWorkspace *self, gpointer owner, GTaskThreadFunc work,
                            GAsyncReadyCallback done, gpointer data, GDestroyNotify free_data);

/* Searches off the main thread and shows the Results page. With `near`, which may be of an older
 * version of the term, the classes moved from it are one more objective. */
void hr_workspace_start_search(HrWorkspace *self, const HrTimetable *near);
/* The same, going on from a timetable that may be of an older version of the term, as after a rule
 * was added. At the end it selects the point that comes nearest to the values that `from` had. */
void hr_workspace_search_on(HrWorkspace *self, const HrPoint *from);
void hr_workspace_stop_search(HrWorkspace *self); /* keeps what was found */
gboolean hr_workspace_is_searching(HrWorkspace *self);

void hr_workspace_show_page(HrWorkspace *self, HrPage page);
void hr_workspace_show_row(HrWorkspace *self, HrSheet sheet, gint64 row_id, int column);

/* All texts are plain, not markup. The second toast has an Undo button. */
void hr_workspace_toast(HrWorkspace *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void hr_workspace_toast_undo(HrWorkspace *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void hr_workspace_toast_saved(HrWorkspace *self, const char *path); /* with an Open button */
void hr_workspace_report(HrWorkspace *self, const char *heading, const GError *error);
