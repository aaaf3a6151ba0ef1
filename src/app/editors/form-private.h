/* What the two halves of the form share: form.c shows it, and form-saving.c saves it. */
#pragma once

#include "app/editors/form.h"
#include "app/editors/painter.h"
#include "app/editors/sentence.h"

/* What the form has for one column. */
typedef struct {
  HrField *field;  /* NULL if it is left out */
  GtkWidget *box;  /* NULL for a field in the sentence */
  GtkLabel *under; /* the hint or the error */
  char *pending;   /* a cell that the term has refused so far */
  char *error;
  gboolean unread; /* the error is that its text is no value at all */
} Input;

struct _HrForm {
  GtkBox parent_instance;
  GtkLabel *heading;
  GtkLabel *summary;
  GtkWidget *alert; /* beside the heading, since the notes may be out of sight */
  GtkBox *notes;
  GtkWidget *body;
  GtkBox *fields;
  GtkExpander *more;
  GtkLabel *folded; /* names what is under it */
  GtkBox *extras;
  GtkBox *actions;
  GtkLabel *effect;
  GtkSizeGroup *titles;
  HrSentence *sentence;
  HrPainter *painter;

  HrWorkspace *workspace;
  const HrView *view;
  GPtrArray *lines;
  gboolean adding;
  gboolean holding; /* see hr_form_hold() */
  Input inputs[HR_MAX_SHEET_COLUMNS];
};

static inline const HrLine *line_at(const GPtrArray *lines, guint i)
{
  return lines->pdata[i];
}

static inline const HrColumn *column_info(HrForm *self, int column)
{
  return &hr_sheet_info(self->view->sheet)->columns[column];
}

static inline const Input *inputs_end(HrForm *self)
{
  return self->inputs + HR_MAX_SHEET_COLUMNS;
}

static inline int column_of(HrForm *self, const Input *input)
{
  return (int)(input - self->inputs);
}

static inline void set_error(Input *input, const char *text)
{
  g_free(input->error);
  input->error = g_strdup(text);
}

static inline void settle(Input *input)
{
  g_clear_pointer(&input->pending, g_free);
  input->unread = FALSE;
  set_error(input, NULL);
}

static inline gboolean shows_row(HrForm *self, const HrRow *row)
{
  for (guint i = 0; row != NULL && i < self->lines->len; i++)
    if (line_at(self->lines, i)->row->id == row->id)
      return TRUE;
  return FALSE;
}

/* Saves the cells that are pending, or gives their fields the reasons why not. */
void hr_form_save_pending(HrForm *self, Input *edited);
