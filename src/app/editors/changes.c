#include "app/editors/changes.h"

#include "adjust/windows.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"
#include "rules/catalogue.h"

#include <string.h>

#define LONGEST_COUNTER 9

typedef struct {
  HrWorkspace *workspace;
  HrData *base;
  HrData *data;
  char *label;
  char *toast;
} Question;

static void free_question(gpointer pointer, GClosure *closure)
{
  Question *question = pointer;

  g_object_unref(question->workspace);
  hr_data_unref(question->base);
  hr_data_unref(question->data);
  g_free(question->label);
  g_free(question->toast);
  g_free(question);
}

static void commit(HrWorkspace *workspace, const HrData *data, const char *label, const char *toast)
{
  if (hr_workspace_commit(workspace, data, label, NULL, NULL) && toast != NULL)
    hr_workspace_toast_undo(workspace, "%s", toast);
}

static void on_accept(AdwMessageDialog *dialog, const char *response, Question *question)
{
  /* Another program may have changed the term while the question stood. */
  if (hr_workspace_get_data(question->workspace) != question->base)
    hr_workspace_toast(question->workspace, _("The term has changed meanwhile. Try again."));
  else
    commit(question->workspace, question->data, question->label, question->toast);
}

static void add_line(GString *text, const char *line)
{
  g_string_append_printf(text, text->len > 0 ? "\n\n%s" : "%s", line);
}

/* What no row shows: a pattern or a designation is not named by those who depend on it. */
static void describe_effects(GString *text, const HrTerm *before, const HrData *data)
{
  g_autoptr(HrTerm) after = hr_term_from_data(data, NULL, NULL);
  int lost = after != NULL ? before->n_classes - after->n_classes : 0;
  int weighed = 0;

  for (int t = 0; after != NULL && t < after->n_teachers; t++) {
    int old = hr_term_find_teacher(before, after->people[t].name);
    weighed += old != HR_NONE && before->people[old].weight != after->people[t].weight;
  }

  g_autofree char *classes = g_strdup_printf(
      hr_plural("The term loses %d weekly class.", "The term loses %d weekly classes.", lost),
      lost);
  g_autofree char *weights = g_strdup_printf(
      hr_plural("The weight of %d teacher changes.", "The weights of %d teachers change.", weighed),
      weighed);
  if (lost > 0)
    add_line(text, classes);
  if (weighed > 0)
    add_line(text, weights);
}

gboolean hr_term_is_editable(HrWorkspace *workspace)
{
  HrStore *store = hr_workspace_get_store(workspace);

  return store != NULL && !hr_store_is_read_only(store);
}

void hr_commit_asking(GtkWidget *parent, HrWorkspace *workspace, const HrData *data,
                      const char *label, const char *const *sentences, const char *heading,
                      const char *accept, const char *toast)
{
  g_autoptr(GString) text = g_string_new(NULL);

  describe_effects(text, hr_workspace_get_term(workspace), data);
  for (int i = 0; sentences[i] != NULL; i++)
    add_line(text, sentences[i]);
  if (text->len == 0) {
    commit(workspace, data, label, toast);
    return;
  }

  AdwMessageDialog *dialog = hr_question_new(parent, heading, text->str, accept, TRUE);
  Question *question = g_new(Question, 1);
  *question = (Question){g_object_ref(workspace), hr_data_ref(hr_workspace_get_data(workspace)),
                         hr_data_ref(data), g_strdup(label), g_strdup(toast)};
  g_signal_connect_data(dialog, "response::accept", G_CALLBACK(on_accept), question, free_question,
                        0);
  gtk_window_present(GTK_WINDOW(dialog));
}

void hr_delete_asking(GtkWidget *parent, HrWorkspace *workspace, const GPtrArray *rows)
{
  int n = (int)rows->len;

  if (n == 0)
    return;

  const HrRow *first = rows->pdata[0];
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(workspace));
  g_autofree gint64 *ids = g_new(gint64, n);
  for (int i = 0; i < n; i++)
    ids[i] = ((const HrRow *)rows->pdata[i])->id;

  g_auto(GStrv) sentences = hr_data_delete(data, first->sheet, ids, n);
  gboolean named = n == 1 && first->sheet != HR_SHEET_RULES;
  g_autofree char *name = hr_row_name(first);
  g_autofree char *label =
      g_strdup_printf(_("Delete from “%s”"), _(hr_sheet_info(first->sheet)->title));
  g_autofree char *heading =
      named ? g_strdup_printf(_("Delete “%s”?"), name)
            : g_strdup_printf(hr_plural("Delete %d Entry?", "Delete %d Entries?", n), n);
  g_autofree char *toast =
      named ? g_strdup_printf(_("“%s” deleted"), name)
            : g_strdup_printf(hr_plural("%d entry deleted", "%d entries deleted", n), n);
  hr_commit_asking(parent, workspace, data, label, (const char *const *)sentences, heading,
                   _("_Delete"), toast);
}

void hr_row_set(HrRow **row, int column, const char *text)
{
  g_autoptr(HrRow) old = *row;

  *row = hr_row_with(old, column, text);
}

char *hr_groups_cell(const char *section, int n)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  gboolean dash = *section != '\0' && g_ascii_isdigit(section[strlen(section) - 1]);

  for (int i = 1; i <= n; i++)
    g_ptr_array_add(names, g_strdup_printf("%s%s%d", section, dash ? "-" : "", i));
  return hr_list_join((const char *const *)names->pdata);
}

/* Counts on as a spreadsheet does: "Room 09" gives "Room 10", and "Hall" gives "Hall 2". */
static char *next_name(const HrData *data, HrNames sort, const char *name)
{
  g_auto(GStrv) names = hr_data_names(data, sort);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  int stem = (int)strlen(name);
  int digits = 0;

  for (int i = 0; names[i] != NULL; i++)
    g_hash_table_add(taken, hr_name_key(names[i]));
  for (; stem > 0 && digits < LONGEST_COUNTER && g_ascii_isdigit(name[stem - 1]); digits++)
    stem--;
  for (int n = digits > 0 ? (int)g_ascii_strtoll(name + stem, NULL, 10) + 1 : 2;; n++) {
    g_autofree char *next = g_strdup_printf("%.*s%s%0*d", stem, name, digits ? "" : " ", digits, n);
    g_autofree char *key = hr_name_key(next);

    if (!g_hash_table_contains(taken, key))
      return g_steal_pointer(&next);
  }
}

static void copy_belongings(HrData *data, HrSheet sheet, int column, const char *from,
                            const char *to)
{
  for (int i = 0, n = hr_data_count(data, sheet); i < n; i++) {
    const HrRow *row = hr_data_row(data, sheet, i);

    if (hr_name_equal(row->cells[column], from)) {
      HrRow *copy = hr_row_new(sheet, row->cells);
      hr_row_set(&copy, column, to);
      hr_data_append(data, copy);
    }
  }
}

gint64 hr_data_duplicate(HrData *data, const HrRow *row)
{
  const HrColumn *first = &hr_sheet_info(row->sheet)->columns[0];
  const HrWindowHome *home = hr_window_home(row->sheet);

  if ((first->flags & HR_COLUMN_KEY) && !(first->flags & HR_COLUMN_DEFINES))
    return 0;

  HrRow *copy = hr_row_new(row->sheet, row->cells);
  if (first->flags & HR_COLUMN_DEFINES) {
    g_autofree char *name = next_name(data, first->names, row->cells[0]);
    hr_row_set(&copy, 0, name);
  }
  if (row->sheet == HR_SHEET_SECTIONS) {
    g_auto(GStrv) groups = hr_list_split(row->cells[HR_SECTIONS_GROUPS]);
    g_autofree char *cell = hr_groups_cell(copy->cells[0], (int)g_strv_length(groups));
    hr_row_set(&copy, HR_SECTIONS_GROUPS, cell);
  }
  if (row->sheet == HR_SHEET_COURSES)
    copy_belongings(data, HR_SHEET_PARTS, HR_PARTS_COURSE, row->cells[0], copy->cells[0]);
  if (home != NULL)
    copy_belongings(data, home->sheet, home->owner_column, row->cells[0], copy->cells[0]);

  gint64 id = copy->id;
  hr_data_put(data, copy);
  return id;
}
