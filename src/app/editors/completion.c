#include "app/editors/completion.h"

typedef struct {
  GtkEditable *text;
  HrCompleteFunc complete;
  gpointer owner;
  guint source;
} Completion;

/* On X11 a selection that is made in the same millisecond in which the last one ended is undone by
 * the server's notice of that end, and the next letter would then not replace it. */
void hr_editable_select_from(GtkEditable *editable, int start)
{
  const gulong microseconds = 2000;

  g_usleep(microseconds);
  gtk_editable_select_region(editable, start, -1);
}

static gboolean complete_text(gpointer data)
{
  Completion *self = data;
  const char *typed = gtk_editable_get_text(self->text);
  int length = (int)g_utf8_strlen(typed, -1);
  gboolean at_end = gtk_editable_get_position(self->text) == length &&
                    !gtk_editable_get_selection_bounds(self->text, NULL, NULL);
  g_autofree char *rest = at_end ? self->complete(self->owner, typed) : NULL;
  int end = length;

  if (rest != NULL) {
    gtk_editable_insert_text(self->text, rest, -1, &end);
    hr_editable_select_from(self->text, length);
  }
  self->source = 0;
  return G_SOURCE_REMOVE;
}

/* GTK moves the cursor after this signal, which would undo a selection made here. The high priority
 * keeps ahead of the next key. */
static void on_inserted(Completion *self)
{
  if (self->source == 0 && gtk_widget_is_focus(GTK_WIDGET(self->text)))
    self->source = g_idle_add_full(G_PRIORITY_HIGH, complete_text, self, NULL);
}

static void free_completion(gpointer data, GClosure *closure)
{
  Completion *self = data;

  g_clear_handle_id(&self->source, g_source_remove);
  g_free(self);
}

void hr_entry_complete_with(GtkEntry *entry, HrCompleteFunc complete, gpointer owner)
{
  Completion *self = g_new(Completion, 1);

  *self = (Completion){gtk_editable_get_delegate(GTK_EDITABLE(entry)), complete, owner};
  g_signal_connect_data(self->text, "insert-text", G_CALLBACK(on_inserted), self, free_completion,
                        G_CONNECT_SWAPPED);
}
