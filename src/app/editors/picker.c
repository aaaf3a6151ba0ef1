#include "app/editors/picker.h"

#include "app/editors/offers.h"
#include "app/editors/typed.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"

#define MOST_ROWS 80
#define FEW_OFFERS 7

struct _HrPicker {
  GtkPopover parent_instance;
  GtkWidget *search;
  GtkListBox *list;
  GtkWidget *remark;
  GtkWidget *done;
  GPtrArray *offers;
  GPtrArray *ticked; /* values */
  gboolean many;
  gboolean changed;
};

G_DEFINE_FINAL_TYPE(HrPicker, hr_picker, GTK_TYPE_POPOVER)

static guint picked_signal;

static gboolean same_name(gconstpointer a, gconstpointer b)
{
  return hr_name_equal(a, b);
}

static gboolean is_ticked(HrPicker *self, const HrOffer *offer, guint *index)
{
  return g_ptr_array_find_with_equal_func(self->ticked, offer->value, same_name, index);
}

static void show_tick(HrPicker *self, GtkListBoxRow *row, gboolean ticked)
{
  GtkWidget *tick = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));

  gtk_image_set_from_icon_name(GTK_IMAGE(tick), ticked       ? "object-select-symbolic"
                                                : self->many ? "checkbox-symbolic"
                                                             : NULL);
  gtk_accessible_update_state(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_STATE_CHECKED, ticked, -1);
}

static GtkWidget *label_new(const char *text, int characters)
{
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                      PANGO_ELLIPSIZE_END, "max-width-chars", characters, NULL);
}

static void add_row(HrPicker *self, HrOffer *offer)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  GtkWidget *label = label_new(offer->label, 40);

  gtk_widget_set_hexpand(label, TRUE);
  gtk_box_append(GTK_BOX(box), gtk_image_new());
  gtk_box_append(GTK_BOX(box), label);
  if (offer->detail != NULL) {
    GtkWidget *detail = label_new(offer->detail, 24);

    gtk_widget_add_css_class(detail, "dim-label");
    gtk_box_append(GTK_BOX(box), detail);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   offer->detail, -1);
  }
  hr_widget_set_name(row, offer->label);
  g_object_set_data(G_OBJECT(row), "offer", offer);
  show_tick(self, GTK_LIST_BOX_ROW(row), is_ticked(self, offer, NULL));
  gtk_list_box_append(self->list, row);
}

/* An HrFit, or -1 for an offer that the search leaves out. Without one, those ticked are first. */
static int rank(HrPicker *self, const HrOffer *offer, const char *search)
{
  g_autofree char *label = hr_name_key(offer->label);
  g_autofree char *text = g_strconcat(label, " ", offer->detail, NULL);
  g_autofree char *key = hr_name_key(text);

  if (*search == '\0')
    return self->offers->len > FEW_OFFERS && is_ticked(self, offer, NULL) ? HR_FIT_ALL
                                                                          : HR_FIT_NONE;
  return hr_key_matches(key, search) ? (int)hr_key_fit(label, search) : -1;
}

static void list_offers(HrPicker *self)
{
  g_autofree char *search = hr_name_key(gtk_editable_get_text(GTK_EDITABLE(self->search)));
  g_autofree int *ranks = g_new0(int, self->offers->len + 1);
  int n = 0;

  hr_container_clear(self->list);
  for (guint i = 0; i < self->offers->len; i++)
    ranks[i] = rank(self, self->offers->pdata[i], search);
  for (int wanted = 0; wanted <= HR_FIT_NONE; wanted++)
    for (guint i = 0; i < self->offers->len; i++)
      if (ranks[i] == wanted && n++ < MOST_ROWS)
        add_row(self, self->offers->pdata[i]);
  gtk_label_set_text(GTK_LABEL(self->remark), n > 0 ? _("There are more. Type to find them.")
                                              : self->offers->len > 0
                                                  ? _("Nothing Found")
                                                  : _("There is nothing to choose from yet."));
  gtk_widget_set_visible(self->remark, n == 0 || n > MOST_ROWS);
}

/* A name takes the place of everyone, and everyone that of the names. */
static void untick_others(HrPicker *self, const HrOffer *chosen)
{
  guint index = 0;

  for (guint i = 0; i < self->offers->len; i++) {
    const HrOffer *offer = self->offers->pdata[i];

    if (offer->everyone != chosen->everyone && is_ticked(self, offer, &index))
      g_ptr_array_remove_index(self->ticked, index);
  }
}

static void show_ticks(HrPicker *self)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->list, i)) != NULL; i++)
    show_tick(self, row, is_ticked(self, g_object_get_data(G_OBJECT(row), "offer"), NULL));
}

static void on_row_activated(HrPicker *self, GtkListBoxRow *row)
{
  const HrOffer *offer = g_object_get_data(G_OBJECT(row), "offer");
  guint index = 0;
  gboolean was_ticked = is_ticked(self, offer, &index);

  self->changed = TRUE;
  if (!self->many)
    g_ptr_array_set_size(self->ticked, 0);
  if (self->many && was_ticked)
    g_ptr_array_remove_index(self->ticked, index);
  else
    g_ptr_array_add(self->ticked, g_strdup(offer->value));
  if (self->many && !was_ticked)
    untick_others(self, offer);
  if (self->many)
    show_ticks(self);
  else
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void on_search_activated(HrPicker *self)
{
  GtkListBoxRow *first = gtk_list_box_get_row_at_index(self->list, 0);

  if (*gtk_editable_get_text(GTK_EDITABLE(self->search)) == '\0') {
    gtk_popover_popdown(GTK_POPOVER(self));
  } else if (first != NULL) {
    on_row_activated(self, first);
    if (self->many)
      gtk_editable_set_text(GTK_EDITABLE(self->search), "");
  }
}

/* In a popover GTK leads neither from the search into the list, nor Space to its rows. */
static gboolean on_key(HrPicker *self, guint key, guint code, GdkModifierType state)
{
  GtkWidget *row = gtk_widget_get_focus_child(GTK_WIDGET(self->list));
  GtkWidget *first = gtk_widget_get_first_child(GTK_WIDGET(self->list));

  if (key == GDK_KEY_Down && first != NULL && gtk_widget_get_focus_child(self->search) != NULL)
    return gtk_widget_child_focus(first, GTK_DIR_TAB_FORWARD);
  if (row == NULL || (key != GDK_KEY_space && key != GDK_KEY_Return && key != GDK_KEY_KP_Enter))
    return FALSE;
  on_row_activated(self, GTK_LIST_BOX_ROW(row));
  return TRUE;
}

static void on_closed(HrPicker *self)
{
  if (!self->changed)
    return;

  g_autofree char *cell = self->many ? hr_list_join((const char *const *)self->ticked->pdata)
                                     : g_strdup(self->ticked->pdata[0]);
  self->changed = FALSE;
  g_signal_emit(self, picked_signal, 0, cell);
}

static void hr_picker_show(GtkWidget *widget)
{
  HrPicker *self = HR_PICKER(widget);
  GtkListBoxRow *first = gtk_list_box_get_row_at_index(self->list, 0);

  GTK_WIDGET_CLASS(hr_picker_parent_class)->show(widget);
  if (gtk_widget_get_visible(self->search))
    gtk_widget_grab_focus(self->search);
  else if (first != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(first));
}

static void hr_picker_finalize(GObject *object)
{
  g_ptr_array_unref(HR_PICKER(object)->offers);
  g_ptr_array_unref(HR_PICKER(object)->ticked);
  G_OBJECT_CLASS(hr_picker_parent_class)->finalize(object);
}

static void hr_picker_class_init(HrPickerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->finalize = hr_picker_finalize;
  widget_class->show = hr_picker_show;
  picked_signal = g_signal_new("picked", HR_TYPE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/picker.ui");
  gtk_widget_class_bind_template_child(widget_class, HrPicker, search);
  gtk_widget_class_bind_template_child(widget_class, HrPicker, list);
  gtk_widget_class_bind_template_child(widget_class, HrPicker, remark);
  gtk_widget_class_bind_template_child(widget_class, HrPicker, done);
  gtk_widget_class_bind_template_callback(widget_class, list_offers);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_closed);
  gtk_widget_class_bind_template_callback(widget_class, gtk_popover_popdown);
}

static void hr_picker_init(HrPicker *self)
{
  GtkEventController *keys = gtk_event_controller_key_new();

  self->offers = hr_offers_new();
  self->ticked = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

HrPicker *hr_picker_new(gboolean many)
{
  HrPicker *self = g_object_new(HR_TYPE_PICKER, NULL);

  self->many = many;
  gtk_widget_set_visible(self->done, many);
  return self;
}

void hr_picker_fill(HrPicker *self, GPtrArray *offers, const char *cell, const char *search)
{
  g_auto(GStrv) items = hr_list_split(self->many ? cell : "");

  g_ptr_array_set_size(self->ticked, 0);
  for (int i = 0; items[i] != NULL; i++)
    g_ptr_array_add(self->ticked, g_strdup(items[i]));
  if (!self->many)
    g_ptr_array_add(self->ticked, g_strdup(cell));
  g_ptr_array_set_size(self->offers, 0);
  gtk_editable_set_text(GTK_EDITABLE(self->search), search);
  gtk_editable_set_position(GTK_EDITABLE(self->search), -1);
  g_ptr_array_extend_and_steal(self->offers, offers);
  gtk_widget_set_visible(self->search, self->offers->len > FEW_OFFERS || *search != '\0');
  list_offers(self);
}
