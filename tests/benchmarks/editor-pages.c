/* Times the import of a term, and opening, searching and editing it on each page until the
 * window has been drawn again.
 *
 *   tests/benchmarks/large_term.py SOURCE large --copies 10
 *   ninja -C build tests/app/editors/editor-pages
 *   GSK_RENDERER=cairo xvfb-run -a build/tests/app/editors/editor-pages large */
#include "app/editors/editors.h"
#include "app/shell/workspace-control.h"
#include "app/timetable/board.h"
#include "app/timetable/timetable-page.h"
#include "jobs/import.h"
#include "methods/solve.h"
#include "model/sheets/edit.h"
#include "store/terms.h"

#include <adwaita.h>
#include <glib/gstdio.h>
#include <time.h>

static const char *const titles[] = {"Week",      "Rooms",    "Teachers", "Students",
                                     "Curricula", "Teaching", "Rules"};

static double milliseconds(clockid_t clock)
{
  struct timespec now;

  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

typedef struct {
  double clock;
  double cpu; /* of the thread that the user waits for */
} Moment;

static Moment now(void)
{
  return (Moment){milliseconds(CLOCK_MONOTONIC), milliseconds(CLOCK_THREAD_CPUTIME_ID)};
}

/* Prints the time since *start, which moves on. */
static void report(const char *page, const char *step, Moment *start)
{
  Moment end = now();

  g_print("%-10s %-13s %7.0f %7.0f\n", page, step, end.clock - start->clock, end.cpu - start->cpu);
  *start = now();
}

static void on_painted(gboolean *painted)
{
  *painted = TRUE;
}

static void draw(GtkWidget *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
  gboolean painted = FALSE;
  gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &painted);

  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!painted)
    g_main_context_iteration(NULL, TRUE);
  g_signal_handler_disconnect(clock, handler);
}

/* The first that is on the screen, of a type and unless that is NULL with a label. */
static gpointer find(GtkWidget *widget, GType type, const char *label)
{
  gboolean fits =
      G_TYPE_CHECK_INSTANCE_TYPE(widget, type) &&
      (label == NULL || g_strcmp0(gtk_button_get_label(GTK_BUTTON(widget)), label) == 0);
  gpointer found = fits ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_mapped(child))
      found = find(child, type, label);
  return found;
}

static void measure_page(GtkWidget *window, HrWorkspace *workspace, HrPage page)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(workspace));
  Moment start = now();

  gtk_window_set_child(GTK_WINDOW(window), hr_editors_page_new(workspace, page));
  draw(window);
  report(titles[page], "first opening", &start);

  GtkEditable *search = find(window, GTK_TYPE_SEARCH_ENTRY, NULL);
  for (int i = 0; search != NULL && i < 2; i++) {
    gtk_editable_set_text(search, i == 0 ? "12" : "");
    draw(window);
    report(titles[page], i == 0 ? "search" : "show all", &start);
  }
  HR_DATA_ADD(data, HR_SHEET_ROOMS, titles[page]);
  hr_workspace_commit(workspace, data, "Add", NULL, NULL);
  draw(window);
  report(titles[page], "edit", &start);
}

static void measure_timetable(GtkWidget *window, HrWorkspace *workspace)
{
  HrSolveOptions options = {.seconds = 60, .seed = 1, .first_valid = TRUE};
  g_autoptr(HrFront) front = hr_solve(hr_workspace_get_term(workspace), &options, NULL, NULL);
  const HrPoint *point = front->points->pdata[0];

  hr_workspace_choose(workspace, point);
  gtk_window_set_child(GTK_WINDOW(window), NULL);
  draw(window);

  Moment start = now();
  gtk_window_set_child(GTK_WINDOW(window), hr_timetable_page_new(workspace));
  draw(window);
  report("Timetable", "first opening", &start);
  gtk_toggle_button_set_active(find(window, GTK_TYPE_TOGGLE_BUTTON, "_Board"), TRUE);
  draw(window);
  report("Board", "first opening", &start);

  GtkAdjustment *rows = gtk_scrollable_get_vadjustment(find(window, HR_TYPE_BOARD, NULL));
  for (int i = 0; i < 100; i++) {
    gtk_adjustment_set_value(rows, i * 40);
    draw(window);
  }
  report("Board", "100 scrolls", &start);

  g_autoptr(HrTimetable) edited =
      hr_timetable_new(point->timetable->term, point->timetable->places);
  for (int c = 0; c < 2; c++) {
    hr_booking_put(edited->term, edited->places, c, &HR_NO_BOOKING);
    hr_workspace_commit_timetable(workspace, edited, NULL, "Move");
    draw(window);
    report("Board", c == 0 ? "first edit" : "edit", &start);
  }
}

static gboolean import_term(const char *path, const char *source, GError **error)
{
  Moment start = now();
  g_autoptr(HrStore) store = hr_store_open(path, TRUE, error);
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(HrImport) import = store ? hr_import_read(NULL, (const char *[]){source, NULL},
                                                      &(HrImportOptions){0}, notes, error)
                                     : NULL;
  gint64 term = import != NULL ? hr_store_add_term(store, "Benchmark", "Term", NULL, error) : 0;

  if (term == 0 || !hr_import_apply(import, store, term, NULL, error))
    return FALSE;
  g_print("%d classes, %d teachers\n%-24s %7s %7s\n", import->term->n_classes,
          import->term->n_teachers, "", "ms", "CPU ms");
  report("Term", "import", &start);
  return TRUE;
}

static void remove_tree(const char *path)
{
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

  for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
    g_autofree char *child = g_build_filename(path, name, NULL);
    remove_tree(child);
  }
  g_remove(path);
}

int main(int argc, char **argv)
{
  g_autoptr(GError) error = NULL;
  g_autofree char *folder = argc == 2 ? g_dir_make_tmp("horarium-XXXXXX", &error) : NULL;

  if (folder == NULL) {
    g_printerr("%s\n", error != NULL ? error->message : "Usage: editor-pages SOURCE");
    return 2;
  }
  adw_init();

  g_autofree char *path = g_build_filename(folder, "large.horarium", NULL);
  g_autoptr(HrWorkspace) workspace = hr_workspace_new();
  if (import_term(path, argv[1], &error) && hr_workspace_open(workspace, path, FALSE, &error)) {
    GtkWidget *window =
        g_object_new(GTK_TYPE_WINDOW, "default-width", 1150, "default-height", 680, "child",
                     gtk_button_new_from_icon_name("open-menu-symbolic"), NULL);

    gtk_window_present(GTK_WINDOW(window));
    draw(window);
    for (HrPage page = HR_PAGE_WEEK; page <= HR_PAGE_RULES; page++)
      measure_page(window, workspace, page);
    measure_timetable(window, workspace);
    gtk_window_destroy(GTK_WINDOW(window));
    hr_workspace_close(workspace);
  }
  remove_tree(folder);
  if (error != NULL)
    g_printerr("%s\n", error->message);
  return error != NULL ? 2 : 0;
}
