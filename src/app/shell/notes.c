#include "app/shell/notes.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

#define MOST_ROWS 50
#define POPOVER_WIDTH 480
#define POPOVER_HEIGHT 420

typedef struct {
  HrWorkspace *workspace;
  HrSheet sheet;
  gint64 row;
  int column;
} Lead;

static void on_lead(GtkWidget *row, const Lead *stored)
{
  GtkWidget *popover = gtk_widget_get_ancestor(row, GTK_TYPE_POPOVER);
  Lead lead = *stored;

  if (popover != NULL)
    gtk_popover_popdown(GTK_POPOVER(popover));
  hr_workspace_show_row(lead.workspace, lead.sheet, lead.row, lead.column);
}

GtkWidget *hr_lead_row_new(HrWorkspace *workspace, const char *icon, const char *title,
                           const char *subtitle, HrSheet sheet, const HrRow *row, int column)
{
  GtkWidget *widget = hr_plain_row_new(title, subtitle);
  Lead lead = {workspace, sheet, row != NULL ? row->id : 0, column};

  if (icon != NULL)
    adw_action_row_add_prefix(ADW_ACTION_ROW(widget), gtk_image_new_from_icon_name(icon));
  if (sheet != HR_N_SHEETS) {
    Lead *stored = g_memdup2(&lead, sizeof lead);

    g_object_set_data_full(G_OBJECT(widget), "lead", stored, g_free);
    g_signal_connect(widget, "activated", G_CALLBACK(on_lead), stored);
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(widget), TRUE);
    adw_action_row_add_suffix(ADW_ACTION_ROW(widget),
                              gtk_image_new_from_icon_name("go-next-symbolic"));
  }
  return widget;
}

GtkWidget *hr_more_row_new(int n)
{
  g_autofree char *text = g_strdup_printf(hr_plural("And %d more.", "And %d more.", n), n);

  return hr_plain_row_new(text, NULL);
}

static gboolean is_obstacle(const HrNote *note)
{
  return note->level == HR_NOTE_OBSTACLE || note->level == HR_NOTE_ERROR;
}

static void fill_list(HrWorkspace *workspace, GtkListBox *list)
{
  const GPtrArray *notes = hr_workspace_get_notes(workspace);
  gboolean with_warnings = g_object_get_data(G_OBJECT(list), "with-warnings") != NULL;
  int n = 0;

  hr_container_clear(list);
  for (guint i = 0; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];
    const char *icon = is_obstacle(note) ? "dialog-error-symbolic" : "dialog-warning-symbolic";

    if ((with_warnings || is_obstacle(note)) && n++ < MOST_ROWS)
      gtk_list_box_append(list, hr_lead_row_new(workspace, icon, note->text, NULL, note->sheet,
                                                note->row, note->column));
  }
  if (n > MOST_ROWS)
    gtk_list_box_append(list, hr_more_row_new(n - MOST_ROWS));
  gtk_widget_set_visible(GTK_WIDGET(list), n > 0);
}

GtkWidget *hr_notes_list_new(HrWorkspace *workspace, gboolean with_warnings)
{
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                                 GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class(list, "boxed-list");
  hr_widget_set_name(list, _("Problems in the data"));
  g_object_set_data(G_OBJECT(list), "with-warnings", GINT_TO_POINTER(with_warnings));
  g_signal_connect_object(workspace, "notes-changed", G_CALLBACK(fill_list), list, 0);
  fill_list(workspace, GTK_LIST_BOX(list));
  return list;
}

static void update_button(HrWorkspace *workspace, GtkMenuButton *button)
{
  const GPtrArray *notes = hr_workspace_get_notes(workspace);
  int all = (int)notes->len, obstacles = 0;
  const char *icon = NULL, *style = NULL;
  g_autofree char *text = NULL;
  GtkWidget *content = gtk_menu_button_get_child(button);

  for (int i = 0; i < all; i++)
    obstacles += is_obstacle(notes->pdata[i]);
  if (obstacles > 0) {
    text = g_strdup_printf(hr_plural("%d problem", "%d problems", obstacles), obstacles);
    icon = "dialog-error-symbolic";
    style = "error";
  } else {
    text = g_strdup_printf(hr_plural("%d warning", "%d warnings", all), all);
    icon = "dialog-warning-symbolic";
    style = "warning";
  }
  /* It knows the data alone, so any praise from it might stand beside a timetable that clashes. */
  if (all == 0)
    gtk_menu_button_popdown(button);
  gtk_image_set_from_icon_name(GTK_IMAGE(gtk_widget_get_first_child(content)), icon);
  gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(content)), text);
  gtk_widget_set_css_classes(content, (const char *[]){style, NULL});
  gtk_widget_set_visible(GTK_WIDGET(button), all > 0);
  hr_widget_set_name(button, text);
}

/* A scrolled window takes the natural height of its child without regard to how the text wraps. */
static void fit_popover(GtkScrolledWindow *scroller)
{
  int height = 0;

  gtk_widget_measure(gtk_scrolled_window_get_child(scroller), GTK_ORIENTATION_VERTICAL,
                     POPOVER_WIDTH, NULL, &height, NULL, NULL);
  gtk_scrolled_window_set_min_content_height(scroller, MIN(height, POPOVER_HEIGHT));
}

GtkWidget *hr_notes_button_new(HrWorkspace *workspace)
{
  GtkWidget *list = hr_notes_list_new(workspace, TRUE);
  GtkWidget *content = g_object_new(GTK_TYPE_BOX, "spacing", 6, "halign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "width-request", POPOVER_WIDTH, NULL);
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "direction", GTK_ARROW_UP, "has-frame",
                                   FALSE, "child", content, "popover",
                                   g_object_new(GTK_TYPE_POPOVER, "child", scroller, "halign",
                                                GTK_ALIGN_START, "has-arrow", FALSE, NULL),
                                   NULL);

  gtk_box_append(GTK_BOX(content), gtk_image_new());
  gtk_box_append(GTK_BOX(content), gtk_label_new(NULL));
  g_signal_connect_object(workspace, "notes-changed", G_CALLBACK(update_button), button, 0);
  hr_follow(workspace, "notes-changed", fit_popover, scroller);
  hr_follow(gtk_menu_button_get_popover(GTK_MENU_BUTTON(button)), "show", fit_popover, scroller);
  update_button(workspace, GTK_MENU_BUTTON(button));
  return button;
}
