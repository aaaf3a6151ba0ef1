#include "model/sheets/note.h"

static void note_free(gpointer block)
{
  HrNote *note = block;

  g_clear_pointer(&note->row, hr_row_unref);
  g_free(note->text);
  g_free(note);
}

GPtrArray *hr_notes_new(void)
{
  return g_ptr_array_new_with_free_func(note_free);
}

void hr_notes_add(GPtrArray *notes, HrNoteLevel level, HrSheet sheet, const HrRow *row, int column,
                  const char *format, ...)
{
  if (notes == NULL)
    return;

  HrNote *note = g_new(HrNote, 1);
  va_list arguments;
  va_start(arguments, format);
  *note = (HrNote){level, g_strdup_vprintf(format, arguments), sheet,
                   row != NULL ? hr_row_ref(row) : NULL, column};
  va_end(arguments);
  g_ptr_array_add(notes, note);
}

void hr_notes_copy(GPtrArray *notes, const GPtrArray *from, HrNoteLevel level)
{
  for (guint i = 0; i < from->len; i++) {
    const HrNote *note = from->pdata[i];

    if (note->level == level)
      hr_notes_add(notes, level, note->sheet, note->row, note->column, "%s", note->text);
  }
}

int hr_notes_count(const GPtrArray *notes, HrNoteLevel level)
{
  int count = 0;

  for (guint i = 0; notes != NULL && i < notes->len; i++)
    count += ((const HrNote *)notes->pdata[i])->level == level;
  return count;
}

char *hr_note_message(const HrNote *note)
{
  if (note->row == NULL || note->row->origin == NULL)
    return g_strdup(note->text);

  g_autofree char *place = hr_row_place(note->row);
  return g_strdup_printf("%s: %s", place, note->text);
}
