/* What the last mending moved, and the way on if that was not enough. */
#include "adjust/replan.h"
#include "app/shell/widgets.h"
#include "app/timetable/lead-list.h"
#include "app/timetable/panels.h"
#include "base/i18n.h"

static char *list_moves(GPtrArray *leads, const HrEditingState *state, gpointer button)
{
  gtk_widget_set_visible(button, hr_troubles_any(state->troubles));
  if (state->mended_from == NULL)
    return NULL;

  g_autoptr(GPtrArray) changes = hr_changes_new(state->mended_from, state->timetable);
  guint n = changes->len;

  for (guint i = 0; i < n; i++) {
    const HrChange *change = changes->pdata[i];

    g_array_append_vals(hr_leads_add(leads, change->text, NULL)->classes, &change->after,
                        change->after != HR_NONE);
  }
  if (!hr_troubles_any(state->troubles))
    return g_strdup_printf(hr_plural("Mended by %u change.", "Mended by %u changes.", n), n);
  if (n == 0)
    return g_strdup(_(
        "No quick way to mend this was found. A longer search finds one, or says what stands in the way."));
  return g_strdup_printf(
      hr_plural(
          "%u change mended a part. A longer search finds a way for the rest, or says what stands in it.",
          "%u changes mended a part. A longer search finds a way for the rest, or says what stands in it.",
          n),
      n);
}

static void search_longer(HrEditing *editing)
{
  const HrEditingState *state = hr_editing_state(editing);

  hr_workspace_start_search(state->workspace, state->timetable);
}

GtkWidget *hr_mended_panel_new(HrEditing *editing)
{
  GtkWidget *button = gtk_button_new_with_label(_("Search Longer"));
  HrLeadList *list = hr_lead_list_new(editing, _("Moves"), list_moves, button);

  gtk_widget_add_css_class(button, "lead-summary");
  gtk_box_insert_child_after(GTK_BOX(list), button, gtk_widget_get_first_child(GTK_WIDGET(list)));
  hr_follow(button, "clicked", search_longer, editing);
  hr_follow(editing, "mending-changed", hr_lead_list_refill, list);
  return GTK_WIDGET(list);
}
