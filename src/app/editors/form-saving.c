#include "app/editors/changes.h"
#include "app/editors/form-private.h"
#include "base/i18n.h"
#include "model/sheets/edit.h"
#include "rules/catalogue.h"

/* An error goes to the field that it is about, or else to the one that was edited. */
static void place_errors(HrForm *self, const GPtrArray *errors, const GError *error, Input *edited)
{
  for (guint i = errors->len; i > 0; i--) {
    const HrNote *note = errors->pdata[i - 1];
    Input *input =
        shows_row(self, note->row) && note->column >= 0 ? &self->inputs[note->column] : NULL;

    set_error(input != NULL && input->field != NULL ? input : edited, note->text);
  }
  if (errors->len == 0)
    set_error(edited, error->message);
}

/* Only these cells can take a name out of the term; looking for what stood on it costs time. */
static gboolean may_lose_name(HrForm *self, int column)
{
  const HrColumn *info = column_info(self, column);

  return info->names == HR_NAMES_CURRICULUM ||
         ((info->flags & HR_COLUMN_DEFINES) && (info->flags & HR_COLUMN_LIST));
}

/* Gives a line the pending cells, or that of `only` alone. Sets *changed if that changes it. */
static gboolean apply(HrForm *self, HrData *data, const HrLine *line, const Input *only,
                      GPtrArray *losses, gboolean *changed, GError **error)
{
  g_autoptr(HrRow) row = hr_row_ref(line->row);
  gboolean prune = FALSE;

  for (Input *input = self->inputs; input < inputs_end(self); input++) {
    int column = column_of(self, input);

    if (input->pending == NULL || (only != NULL && input != only))
      continue;
    prune |= may_lose_name(self, column);
    hr_row_set(&row, column, input->pending);
    if (self->view->adjust != NULL && !self->view->adjust(data, &row, column, error))
      return FALSE;
  }
  if (!self->adding && hr_row_equal(row, line->row))
    return TRUE;
  *changed = TRUE;
  if (!prune) {
    hr_data_put(data, g_steal_pointer(&row));
    return TRUE;
  }

  g_auto(GStrv) sentences = hr_data_put_and_prune(data, g_steal_pointer(&row));
  for (int i = 0; sentences[i] != NULL; i++)
    g_ptr_array_add(losses, g_strdup(sentences[i]));
  return TRUE;
}

static gboolean save(HrForm *self, const Input *edited, gboolean alone, GPtrArray *errors,
                     GError **error)
{
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(self->workspace));
  g_autoptr(GPtrArray) losses = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autofree char *label =
      self->adding
          ? g_strdup_printf(_("Add to “%s”"), _(self->view->title))
          : g_strdup_printf(_("Change “%s”"), _(column_info(self, column_of(self, edited))->name));
  gboolean changed = FALSE;

  for (guint i = 0; i < self->lines->len; i++)
    if (!apply(self, data, line_at(self->lines, i), alone ? edited : NULL, losses, &changed, error))
      return FALSE;
  if (losses->len == 0)
    return !changed || hr_workspace_commit(self->workspace, data, label, errors, error);

  g_autoptr(HrTerm) term = hr_term_from_data(data, errors, error);
  if (term != NULL)
    hr_commit_asking(GTK_WIDGET(self), self->workspace, data, label,
                     (const char *const *)losses->pdata, _("Change More Than This?"), _("C_hange"),
                     NULL);
  return term != NULL;
}

void hr_form_save_pending(HrForm *self, Input *edited)
{
  g_autoptr(GPtrArray) errors = hr_notes_new();
  g_autoptr(GError) error = NULL;
  int n_pending = 0;

  /* A text that could not even be read keeps its error; the term judges the others anew. */
  for (Input *input = self->inputs; input < inputs_end(self); input++) {
    n_pending += input->pending != NULL;
    if (!input->unread)
      set_error(input, NULL);
  }
  if (save(self, edited, FALSE, errors, &error)) {
    for (Input *input = self->inputs; input < inputs_end(self); input++)
      g_clear_pointer(&input->pending, g_free);
  } else {
    place_errors(self, errors, error, edited);
    g_clear_error(&error);
    if (n_pending > 1 && !self->adding && save(self, edited, TRUE, NULL, &error))
      settle(edited);
  }
}
