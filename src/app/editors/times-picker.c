#include "app/editors/times-picker.h"

#include "adjust/windows.h"
#include "app/editors/period-grid.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

struct _HrTimesPicker {
  GtkPopover parent_instance;
  HrPeriodGrid *grid;
  HrTerm *term;
  gboolean *marked; /* by period */
  gboolean changed;
};

G_DEFINE_FINAL_TYPE(HrTimesPicker, hr_times_picker, GTK_TYPE_POPOVER)

static guint picked_signal;

static void show_marks(HrTimesPicker *self)
{
  for (int p = 0; p < self->term->n_periods; p++) {
    const char *blocked = self->term->periods[p].blocked;

    if (self->marked[p])
      hr_period_grid_mark(self->grid, p, "marked", "●", _("Marked"));
    else
      hr_period_grid_mark(self->grid, p, *blocked != '\0' ? "blocked" : "neutral", blocked,
                          _("Not marked"));
  }
}

/* A stroke over periods that are all marked clears them. */
static void on_stroked(HrTimesPicker *self)
{
  g_autoptr(GArray) periods = hr_period_grid_get_selected(self->grid);
  gboolean all = TRUE;

  for (guint i = 0; i < periods->len; i++)
    all &= self->marked[g_array_index(periods, int, i)];
  for (guint i = 0; i < periods->len; i++)
    self->marked[g_array_index(periods, int, i)] = !all;
  self->changed = TRUE;
  show_marks(self);
}

static void on_closed(HrTimesPicker *self)
{
  g_autofree char *cell = self->changed ? hr_times_write(self->term, self->marked) : NULL;

  self->changed = FALSE;
  if (cell != NULL)
    g_signal_emit(self, picked_signal, 0, cell);
}

static void hr_times_picker_show(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(hr_times_picker_parent_class)->show(widget);
  gtk_widget_grab_focus(GTK_WIDGET(HR_TIMES_PICKER(widget)->grid));
}

static void forget(HrTimesPicker *self)
{
  g_clear_pointer(&self->term, hr_term_unref);
  g_clear_pointer(&self->marked, g_free);
}

static void hr_times_picker_finalize(GObject *object)
{
  forget(HR_TIMES_PICKER(object));
  G_OBJECT_CLASS(hr_times_picker_parent_class)->finalize(object);
}

static void hr_times_picker_class_init(HrTimesPickerClass *class)
{
  G_OBJECT_CLASS(class)->finalize = hr_times_picker_finalize;
  GTK_WIDGET_CLASS(class)->show = hr_times_picker_show;
  picked_signal = g_signal_new("picked", HR_TYPE_TIMES_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void hr_times_picker_init(HrTimesPicker *self)
{
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
  GtkWidget *done = gtk_button_new_with_label(_("Done"));
  GtkWidget *hint =
      hr_paragraph_new(_("Drag over periods, or press Space, to mark them or clear them."), "hint");

  self->grid = hr_period_grid_new(_("Times"), FALSE);
  gtk_label_set_max_width_chars(GTK_LABEL(hint), 40);
  gtk_box_append(box,
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->grid, "width-request", 460,
                              "propagate-natural-height", TRUE, "max-content-height", 340, NULL));
  gtk_box_append(box, hint);
  gtk_box_append(box, done);
  gtk_popover_set_child(GTK_POPOVER(self), GTK_WIDGET(box));
  g_signal_connect_swapped(self->grid, "stroked", G_CALLBACK(on_stroked), self);
  g_signal_connect_swapped(done, "clicked", G_CALLBACK(gtk_popover_popdown), self);
  g_signal_connect(self, "closed", G_CALLBACK(on_closed), NULL);
}

void hr_times_picker_fill(HrTimesPicker *self, const HrTerm *term, const char *cell)
{
  forget(self);
  self->term = hr_marking_week_new(term);
  self->marked = hr_times_read(self->term, cell);
  hr_period_grid_set_week(self->grid, self->term);
  show_marks(self);
}
