#include "app/timetable/lead-list.h"

#include "app/shell/widgets.h"
#include "app/timetable/week-grid.h"
#include "base/text.h"

struct _HrLeadList {
  GtkBox parent_instance;
  HrEditing *editing;
  HrLeadSource source;
  gpointer data;
  GtkWidget *summary;
  GtkWidget *view;
  GListStore *rows;
  GHashTable *opened; /* the texts of open headings, which stay open through edits */
  gboolean stale;
};

G_DEFINE_FINAL_TYPE(HrLead, hr_lead, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE(HrLeadList, hr_lead_list, GTK_TYPE_BOX)

static void hr_lead_finalize(GObject *object)
{
  HrLead *self = HR_LEAD(object);

  g_free(self->text);
  g_free(self->detail);
  g_array_unref(self->classes);
  g_clear_pointer(&self->children, g_ptr_array_unref);
  G_OBJECT_CLASS(hr_lead_parent_class)->finalize(object);
}

static void hr_lead_class_init(HrLeadClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_lead_finalize;
}

static void hr_lead_init(HrLead *self)
{
  self->share = -1;
  self->owner.index = HR_NONE;
  self->classes = g_array_new(FALSE, FALSE, sizeof(int));
}

static void show_fold(GtkWidget *content, const HrLead *lead)
{
  gtk_image_set_from_icon_name(GTK_IMAGE(gtk_widget_get_last_child(content)),
                               lead->open ? "pan-down-symbolic" : "pan-end-symbolic");
  gtk_accessible_update_state(GTK_ACCESSIBLE(gtk_widget_get_parent(content)),
                              GTK_ACCESSIBLE_STATE_EXPANDED, lead->open, -1);
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item)
{
  HrLead *lead = gtk_list_item_get_item(item);
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkBox *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2,
                               "hexpand", TRUE, NULL);
  g_autofree char *name = g_strjoin(". ", lead->text, lead->detail, NULL);

  gtk_box_append(lines, hr_paragraph_new(lead->text, lead->children != NULL ? "heading" : NULL));
  if (lead->detail != NULL)
    gtk_box_append(lines, hr_paragraph_new(lead->detail, "caption"));
  if (lead->share >= 0) {
    GtkWidget *bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "fraction", MIN(lead->share, 1), NULL);
    hr_widget_set_name(bar, name);
    gtk_box_append(lines, bar);
  }
  gtk_box_append(GTK_BOX(content), GTK_WIDGET(lines));
  gtk_list_item_set_child(item, content);

  GtkWidget *row = gtk_widget_get_parent(content);
  hr_widget_set_name(row, name);
  hr_widget_set_class(row, lead->to_place ? g_array_index(lead->classes, int, 0) : HR_NONE);
  gtk_accessible_reset_state(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_STATE_EXPANDED);
  if (lead->children != NULL || lead->to_place)
    gtk_box_append(GTK_BOX(content), gtk_image_new_from_icon_name("list-drag-handle-symbolic"));
  if (lead->children != NULL) {
    show_fold(content, lead);
    hr_follow(lead, "folded", show_fold, content);
  }
}

static void fold(HrLeadList *self, HrLead *lead, guint position)
{
  guint n = lead->children->len;

  lead->open = !lead->open;
  if (lead->open)
    g_hash_table_add(self->opened, g_strdup(lead->text));
  else
    g_hash_table_remove(self->opened, lead->text);
  g_list_store_splice(self->rows, position + 1, lead->open ? 0 : n, lead->children->pdata,
                      lead->open ? n : 0);
  g_signal_emit_by_name(lead, "folded");
}

static void on_activate(HrLeadList *self, guint position)
{
  g_autoptr(HrLead) lead = g_list_model_get_item(G_LIST_MODEL(self->rows), position);

  if (lead->children != NULL)
    fold(self, lead, position);
  else if (lead->to_place)
    hr_editing_hold(self->editing, g_array_index(lead->classes, int, 0));
  else
    hr_editing_show(self->editing, lead->owner, lead->classes);
}

static void fill_if_stale(HrLeadList *self)
{
  const HrEditingState *state = hr_editing_state(self->editing);

  if (!self->stale || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;

  g_autoptr(GPtrArray) leads = hr_leads_new();
  g_autoptr(GPtrArray) shown = g_ptr_array_new();
  g_autofree char *summary =
      state->timetable != NULL ? self->source(leads, state, self->data) : NULL;
  for (guint i = 0; i < leads->len; i++) {
    HrLead *lead = leads->pdata[i];
    g_ptr_array_add(shown, lead);
    lead->open = lead->children != NULL &&
                 (lead->open || leads->len == 1 || g_hash_table_contains(self->opened, lead->text));
    if (lead->open)
      g_ptr_array_extend(shown, lead->children, NULL, NULL);
  }
  g_list_store_splice(self->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(self->rows)),
                      shown->pdata, shown->len);
  gtk_label_set_text(GTK_LABEL(self->summary), summary != NULL ? summary : "");
  gtk_widget_set_visible(self->summary, summary != NULL);
  gtk_widget_set_visible(self->view, leads->len > 0);
  self->stale = FALSE;
}

static void hr_lead_list_finalize(GObject *object)
{
  HrLeadList *self = HR_LEAD_LIST(object);

  g_object_unref(self->editing);
  g_hash_table_unref(self->opened);
  G_OBJECT_CLASS(hr_lead_list_parent_class)->finalize(object);
}

static void hr_lead_list_class_init(HrLeadListClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_lead_list_finalize;
  g_signal_new("folded", HR_TYPE_LEAD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void hr_lead_list_init(HrLeadList *self)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  self->rows = g_list_store_new(HR_TYPE_LEAD);
  self->opened = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  self->stale = TRUE;
  self->summary = hr_paragraph_new("", "lead-summary");
  g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
  self->view = gtk_list_view_new(
      GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(self->rows))), factory);
  gtk_list_view_set_single_click_activate(GTK_LIST_VIEW(self->view), TRUE);
  gtk_widget_add_css_class(self->view, "lead-list");
  hr_follow(self->view, "activate", on_activate, self);
  g_signal_connect_after(self, "map", G_CALLBACK(fill_if_stale), NULL);
  gtk_box_append(GTK_BOX(self), self->summary);
  gtk_box_append(GTK_BOX(self),
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                              "vexpand", TRUE, "child", self->view, NULL));
}

GPtrArray *hr_leads_new(void)
{
  return g_ptr_array_new_with_free_func(g_object_unref);
}

HrLead *hr_leads_add(GPtrArray *leads, const char *text, const char *detail)
{
  HrLead *lead = g_object_new(HR_TYPE_LEAD, NULL);

  lead->text = g_strdup(text);
  lead->detail = g_strdup(detail);
  g_ptr_array_add(leads, lead);
  return lead;
}

int hr_leads_compare_texts(gconstpointer a, gconstpointer b)
{
  return hr_name_compare((*(HrLead *const *)a)->text, (*(HrLead *const *)b)->text);
}

HrLeadList *hr_lead_list_new(HrEditing *editing, const char *name, HrLeadSource source,
                             gpointer data)
{
  HrLeadList *self = g_object_new(HR_TYPE_LEAD_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->editing = g_object_ref(editing);
  self->source = source;
  self->data = data;
  hr_widget_set_name(self->view, name);
  hr_follow(editing, "timetable-changed", hr_lead_list_refill, self);
  return self;
}

void hr_lead_list_refill(HrLeadList *self)
{
  self->stale = TRUE;
  fill_if_stale(self);
}
