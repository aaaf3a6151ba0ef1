#include "app/front/views.h"

#include "adjust/figures.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "store/points.h"

static GPtrArray *list_runs(HrScene *scene)
{
  gint64 term = hr_workspace_get_term_id(scene->workspace);

  return term != 0 ? hr_store_runs(hr_workspace_get_store(scene->workspace), term, NULL) : NULL;
}

static gint64 run_of(GtkWidget *check)
{
  return *(gint64 *)g_object_get_data(G_OBJECT(check), "run");
}

/* There are only so many shapes to tell runs apart by. */
static void limit_choice(GtkWidget *list, HrScene *scene)
{
  for (GtkWidget *check = gtk_widget_get_first_child(list); check != NULL;
       check = gtk_widget_get_next_sibling(check))
    gtk_widget_set_sensitive(check, scene->overlays->len < HR_MAX_OVERLAYS ||
                                        hr_scene_has_overlay(scene, run_of(check)));
}

static void on_toggled(GtkWidget *check, HrScene *scene)
{
  hr_scene_toggle_overlay(scene, run_of(check), g_object_get_data(G_OBJECT(check), "title"));
  limit_choice(gtk_widget_get_parent(check), scene);
}

static GtkWidget *run_check_new(HrScene *scene, const HrRunInfo *run)
{
  g_autoptr(GDateTime) started = g_date_time_new_from_unix_local(run->started);
  g_autofree char *clock = started != NULL ? g_date_time_format(started, "%T") : g_strdup("");
  g_autofree char *when = hr_moment_format(run->started);
  g_autofree char *seconds = hr_figure_format(run->seconds);
  g_autofree char *text = g_strdup_printf(
      hr_plural("%s: %d timetable in %s seconds", "%s: %d timetables in %s seconds", run->n_points),
      when, run->n_points, seconds);
  /* Only those who try other methods need to hear of them. */
  g_autofree char *method = hr_methods_find(run->method) != hr_methods_get(0)
                                ? g_strdup_printf(" (%s)", run->method)
                                : g_strdup("");
  g_autofree char *label = g_strconcat(text, method, NULL);
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", label, "active",
                                  hr_scene_has_overlay(scene, run->id), NULL);

  g_object_set_data_full(G_OBJECT(check), "run", g_memdup2(&run->id, sizeof run->id), g_free);
  g_object_set_data_full(G_OBJECT(check), "title", g_strconcat(clock, method, NULL), g_free);
  g_signal_connect(check, "toggled", G_CALLBACK(on_toggled), scene);
  return check;
}

static void fill(GtkMenuButton *button, gpointer data)
{
  HrScene *scene = data;
  g_autoptr(GPtrArray) runs = list_runs(scene);
  GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);

  for (guint i = 0; runs != NULL && i < runs->len; i++) {
    const HrRunInfo *run = runs->pdata[i];

    if (run->id != hr_workspace_get_run(scene->workspace))
      gtk_box_append(GTK_BOX(list), run_check_new(scene, run));
  }
  limit_choice(list, scene);
  gtk_popover_set_child(gtk_menu_button_get_popover(button), list);
}

static void on_timetables_changed(GtkWidget *button)
{
  g_autoptr(GPtrArray) runs = list_runs(hr_scene_of(button));

  gtk_widget_set_visible(button, runs != NULL && runs->len > 1);
}

GtkWidget *hr_runs_button_new(HrScene *scene)
{
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Earlier Searches"), "has-frame", FALSE,
                   "popover", gtk_popover_new(), "visible", FALSE, NULL);

  hr_widget_set_name(button, _("Earlier Searches"));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), fill,
                                        hr_scene_attach(scene, button), NULL);
  hr_follow(scene->workspace, "timetables-changed", on_timetables_changed, button);
  return button;
}
