#include "app/timetable/panels.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

#define LIST_WIDTH 300
#define LIST_HEIGHT 320

static void on_activated(HrEditing *editing, GtkListBoxRow *row)
{
  const HrHint *stored = g_object_get_data(G_OBJECT(row), "hint");
  HrHint hint = *stored;

  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(GTK_WIDGET(row), GTK_TYPE_POPOVER)));
  if (hint.n_placements > 0)
    hr_editing_apply(editing, hint.placements, hint.n_placements);
}

static void add_room(GtkListBox *list, HrEditing *editing, const HrRoomHint *offer)
{
  const HrEditingState *state = hr_editing_state(editing);
  const HrHint *hint = &offer->hint;
  g_autofree char *room =
      hr_booking_describe_rooms(state->timetable->term, state->selected, &offer->booking);
  g_autofree char *text = hr_editing_explain_room_hint(editing, offer);
  g_autofree char *name = g_strdelimit(g_strdup_printf("%s: %s", room, text), "\n", ' ');
  GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", lines, "activatable",
                                hint->kind != HR_HINT_REFUSED, NULL);

  gtk_box_append(GTK_BOX(lines), hr_paragraph_new(room, "heading"));
  gtk_box_append(GTK_BOX(lines), hr_paragraph_new(text, "caption"));
  if (hint->kind == HR_HINT_REFUSED)
    gtk_widget_add_css_class(lines, "dim-label");
  hr_widget_set_name(row, name);
  g_object_set_data_full(G_OBJECT(row), "hint", g_memdup2(hint, sizeof *hint), g_free);
  gtk_list_box_append(list, row);
}

static void fill(HrEditing *editing, GtkListBox *list)
{
  const HrEditingState *state = hr_editing_state(editing);
  HrAdviser *adviser = hr_editing_adviser(editing);

  hr_container_clear(list);
  if (adviser == NULL)
    return;

  g_autoptr(GArray) offers = hr_adviser_room_hints(adviser, state->selected);

  for (HrHintKind kind = HR_HINT_HERE; kind <= HR_HINT_REFUSED; kind++)
    for (guint i = 0; i < offers->len; i++)
      if (g_array_index(offers, HrRoomHint, i).hint.kind == kind)
        add_room(list, editing, &g_array_index(offers, HrRoomHint, i));
}

static void create_popup(GtkMenuButton *button, gpointer editing)
{
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  GtkWidget *viewport =
      g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", list, NULL);
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "width-request",
                   LIST_WIDTH, "height-request", LIST_HEIGHT, "child", viewport, NULL);

  gtk_widget_add_css_class(list, "lead-list");
  hr_widget_set_name(list, _("Rooms"));
  fill(editing, GTK_LIST_BOX(list));
  hr_follow(list, "row-activated", on_activated, editing);
  gtk_popover_set_child(gtk_menu_button_get_popover(button), scroller);
}

GtkWidget *hr_room_picker_new(HrEditing *editing)
{
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Change Room"), "popover",
                                   gtk_popover_new(), NULL);

  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), create_popup,
                                        g_object_ref(editing), g_object_unref);
  /* Its hints would be those of a timetable that is gone. */
  hr_follow(editing, "timetable-changed", gtk_menu_button_popdown, button);
  hr_widget_set_name(button, _("Change Room"));
  return button;
}
