/* horarium [DATABASE] */
#include "app/shell/remembered.h"
#include "app/shell/window.h"
#include "base/i18n.h"
#include "base/system.h"
#include "jobs/locale.h"

/* GTK 4.8 tells screen readers of every page of a stack, not just the one on top. */
static gboolean hide_covered_pages(GSignalInvocationHint *hint, guint n_values,
                                   const GValue *values, gpointer data)
{
  GtkWidget *shown = g_value_get_object(&values[0]);
  GtkWidget *stack = gtk_widget_get_parent(shown);

  if (!GTK_IS_STACK(stack) && !ADW_IS_VIEW_STACK(stack))
    return TRUE;
  for (GtkWidget *page = gtk_widget_get_first_child(stack); page != NULL;
       page = gtk_widget_get_next_sibling(page))
    gtk_accessible_update_state(GTK_ACCESSIBLE(page), GTK_ACCESSIBLE_STATE_HIDDEN, page != shown,
                                -1);
  return TRUE;
}

static void on_open(GApplication *application, GFile **files, int n_files, const char *hint,
                    HrWorkspace *workspace)
{
  HrMainWindow *window = hr_main_window_new(GTK_APPLICATION(application), workspace);

  g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, hide_covered_pages, NULL,
                             NULL);
  gtk_window_present(GTK_WINDOW(window));
  hr_main_window_start(window, n_files > 0 ? g_file_peek_path(files[0]) : NULL);
}

static void on_activate(GApplication *application, HrWorkspace *workspace)
{
  on_open(application, NULL, 0, "", workspace);
}

static gboolean on_signal(gpointer application)
{
  g_application_quit(application);
  return G_SOURCE_CONTINUE;
}

static int on_options(GApplication *application, GVariantDict *options, HrSearchPlan *plan)
{
  if (g_variant_dict_contains(options, "version")) {
    g_print("horarium %s\n", HR_VERSION);
    return 0;
  }
  if (plan->steps < 0 || plan->threads < 0) {
    g_printerr("%s\n", _("The numbers of steps and threads cannot be negative."));
    return 2;
  }
  if (hr_remembered() != NULL) {
    plan->seconds = g_settings_get_int(hr_remembered(), "search-seconds");
    plan->settle = g_settings_get_boolean(hr_remembered(), "search-settles");
  }
  return -1;
}

static void add_options(GApplication *application, HrSearchPlan *plan)
{
  const GOptionEntry entries[] = {
      {"steps", 0, 0, G_OPTION_ARG_INT64, &plan->steps,
       _("Search for so many steps, not for a time"), "N"},
      {"seed", 0, 0, G_OPTION_ARG_INT64, &plan->seed, _("Start every search from this seed"), "N"},
      {"threads", 0, 0, G_OPTION_ARG_INT, &plan->threads, _("Search with so many threads"), "N"},
      {"version", 0, 0, G_OPTION_ARG_NONE, NULL, _("Show the version"), NULL},
      {NULL},
  };

  g_application_add_main_option_entries(application, entries);
  g_application_set_option_context_parameter_string(application, _("[DATABASE]"));
  g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), plan);
}

int main(int argc, char **argv)
{
  g_autoptr(HrWorkspace) workspace = NULL;
  g_autoptr(AdwApplication) application = NULL;

  hr_job_init_locale();
  g_set_application_name("Horarium");
  workspace = hr_workspace_new();
  /* Each start is a program of its own: the store lets several share a file. */
  application =
      adw_application_new(HR_APP_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  add_options(G_APPLICATION(application), hr_workspace_get_plan(workspace));
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), workspace);
  g_signal_connect(application, "open", G_CALLBACK(on_open), workspace);
  g_signal_connect_swapped(application, "shutdown", G_CALLBACK(hr_workspace_close), workspace);
  hr_on_interrupt(on_signal, application);

  return g_application_run(G_APPLICATION(application), argc, argv);
}
