/* The notes and the changes of app/import/review.h. */
#include "app/import/review.h"

#include "app/shell/notes.h"
#include "app/shell/widgets.h"
#include "base/error.h"
#include "base/i18n.h"

#define MOST_NOTES 30
#define MOST_CHANGES 50 /* for each sheet */
#define LONGEST_TEXT 400

static GtkWidget *row_new(const char *title, const char *subtitle)
{
  g_autofree char *start = g_utf8_substring(title, 0, MIN(g_utf8_strlen(title, -1), LONGEST_TEXT));
  GtkWidget *row = hr_plain_row_new(start, subtitle);

  adw_action_row_set_subtitle_lines(ADW_ACTION_ROW(row), 3);
  return row;
}

static void add_note(AdwPreferencesGroup *group, const char *text, const char *place,
                     gboolean grave)
{
  GtkWidget *row = row_new(text, place);
  GtkWidget *icon =
      gtk_image_new_from_icon_name(grave ? "dialog-error-symbolic" : "dialog-warning-symbolic");

  gtk_widget_add_css_class(icon, grave ? "error" : "warning");
  adw_action_row_add_prefix(ADW_ACTION_ROW(row), icon);
  adw_preferences_group_add(group, row);
}

/* It passes over the first `skip` of that level. */
static void add_notes(GtkBox *box, const GPtrArray *notes, HrNoteLevel level, int skip,
                      const char *title)
{
  int n = hr_notes_count(notes, level) - skip;
  AdwPreferencesGroup *group = n > 0 ? hr_review_add_group(box, title) : NULL;

  for (guint i = 0, shown = 0; i < notes->len && shown < MOST_NOTES; i++) {
    const HrNote *note = notes->pdata[i];

    if (note->level != level || skip-- > 0)
      continue;

    g_autofree char *place = note->row != NULL ? hr_row_place(note->row) : NULL;
    add_note(group, note->text, place, level == HR_NOTE_ERROR);
    shown++;
  }
  if (n > MOST_NOTES)
    adw_preferences_group_add(group, hr_more_row_new(n - MOST_NOTES));
}

void hr_review_add_errors(GtkBox *box, const HrReading *reading)
{
  gboolean asking =
      reading->preview != NULL && g_error_matches(reading->error, HR_ERROR, HR_ERROR_AMBIGUOUS);

  if (reading->error != NULL && !asking && hr_notes_count(reading->notes, HR_NOTE_ERROR) == 0 &&
      hr_notes_count(reading->notes, HR_NOTE_UNSUPPORTED) == 0)
    add_note(hr_review_add_group(box, _("To Mend Before Importing")), reading->error->message, NULL,
             TRUE);
  add_notes(box, reading->notes, HR_NOTE_ERROR, 0, _("To Mend Before Importing"));
}

void hr_review_add_receipt(GtkBox *box, const HrReading *reading)
{
  const HrPreview *preview = reading->preview;

  if (preview == NULL || preview->receipt == NULL || preview->receipt[0] == NULL)
    return;

  AdwPreferencesGroup *doubts =
      preview->n_doubts > 0 ? hr_review_add_group(box, _("Check This First")) : NULL;
  for (int i = 0; i < preview->n_doubts; i++)
    add_note(doubts, ((const HrNote *)preview->notes->pdata[i])->text, NULL, FALSE);

  g_autofree char *text = g_strjoinv("\n", preview->receipt);
  adw_preferences_group_add(hr_review_add_group(box, _("What Was Understood")),
                            hr_plain_row_new(text, NULL));
}

void hr_review_add_warnings(GtkBox *box, const HrReading *reading)
{
  add_notes(box, reading->notes, HR_NOTE_UNSUPPORTED, 0, _("What Cannot Be Imported"));
  add_notes(box, reading->notes, HR_NOTE_WARNING,
            reading->preview != NULL ? reading->preview->n_doubts : 0, _("Worth a Look"));
}

/* The cells of an added or removed row, or those that differ in a changed one. */
static char *describe_cells(const HrRowChange *change)
{
  const HrSheetInfo *info = hr_sheet_info(change->sheet);
  const HrRow *row = change->after != NULL ? change->after : change->before;
  GString *text = g_string_new(NULL);

  for (int i = 0; i < info->n_columns; i++) {
    const char *before = change->kind == HR_ROW_CHANGED ? change->before->cells[i] : "";

    if (g_str_equal(before, row->cells[i]) ||
        (change->kind != HR_ROW_CHANGED && (info->columns[i].flags & HR_COLUMN_KEY)))
      continue;
    g_string_append(text, text->len > 0 ? " · " : "");
    if (change->kind == HR_ROW_CHANGED)
      /* Translators: the name of a column, its new value and its old one. */
      g_string_append_printf(text, _("%s: “%s” instead of “%s”"), _(info->columns[i].name),
                             row->cells[i], before);
    else
      g_string_append_printf(text, _("%s: %s"), _(info->columns[i].name), row->cells[i]);
  }
  return g_string_free(text, FALSE);
}

static GtkWidget *change_row_new(const HrRowChange *change)
{
  const char *const verdicts[] = {_("New"), _("Changed"), _("Removed")};
  g_autofree char *name = hr_row_name(change->after != NULL ? change->after : change->before);
  g_autofree char *cells = describe_cells(change);
  GtkWidget *row = row_new(name, cells);

  adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_label_new(verdicts[change->kind]));
  return row;
}

/* Rows are made when they are first asked for, since a whole term has many. */
static void on_expanded(AdwExpanderRow *expander, GParamSpec *spec, gpointer unused)
{
  g_autoptr(GPtrArray) changes = g_object_steal_data(G_OBJECT(expander), "changes");
  HrSheet sheet = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(expander), "sheet"));
  int n = 0;

  for (guint i = 0; changes != NULL && i < changes->len; i++)
    if (((const HrRowChange *)changes->pdata[i])->sheet == sheet && n++ < MOST_CHANGES)
      adw_expander_row_add_row(expander, change_row_new(changes->pdata[i]));
  if (n > MOST_CHANGES)
    adw_expander_row_add_row(expander, hr_more_row_new(n - MOST_CHANGES));
}

static GtkWidget *sheet_row_new(GPtrArray *changes, HrSheet sheet, const int *counts)
{
  /* Translators: counts of rows. */
  g_autofree char *summary =
      g_strdup_printf(_("New: %d, changed: %d, removed: %d"), counts[HR_ROW_ADDED],
                      counts[HR_ROW_CHANGED], counts[HR_ROW_REMOVED]);
  GtkWidget *expander = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", _(hr_sheet_info(sheet)->title),
                                     "subtitle", summary, NULL);

  g_object_set_data_full(G_OBJECT(expander), "changes", g_ptr_array_ref(changes),
                         (GDestroyNotify)g_ptr_array_unref);
  g_object_set_data(G_OBJECT(expander), "sheet", GINT_TO_POINTER(sheet));
  g_signal_connect(expander, "notify::expanded", G_CALLBACK(on_expanded), NULL);
  return expander;
}

static GtkWidget *timetable_row_new(const HrTimetable *timetable)
{
  int placed = 0, unplaced = 0;

  for (int c = 0; c < timetable->term->n_classes; c++) {
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int start = timetable->places[c].start;

    placed += start != HR_NONE ? hr_term_meetings(timetable->term, c, start, meetings) : 0;
    unplaced += start == HR_NONE;
  }

  g_autofree char *summary =
      g_strdup_printf(_("Classes placed: %d, not placed: %d"), placed, unplaced);
  return row_new(_("Timetable"), summary);
}

void hr_review_add_changes(GtkBox *box, const HrReading *reading)
{
  const GPtrArray *timetables = reading->import != NULL ? reading->import->timetables : NULL;
  int counts[HR_N_SHEETS][HR_ROW_REMOVED + 1] = {{0}};

  if (reading->changes == NULL || (reading->import == NULL && reading->changes->len == 0))
    return;

  AdwPreferencesGroup *group = hr_review_add_group(box, _("What Will Change"));
  for (guint i = 0; i < reading->changes->len; i++) {
    const HrRowChange *change = reading->changes->pdata[i];

    counts[change->sheet][change->kind]++;
  }
  for (guint i = 0; timetables != NULL && i < timetables->len; i++)
    adw_preferences_group_add(group, timetable_row_new(timetables->pdata[i]));
  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++)
    if (counts[sheet][HR_ROW_ADDED] + counts[sheet][HR_ROW_CHANGED] +
            counts[sheet][HR_ROW_REMOVED] >
        0)
      adw_preferences_group_add(group, sheet_row_new(reading->changes, sheet, counts[sheet]));
  if (reading->changes->len == 0 && timetables != NULL && timetables->len == 0)
    adw_preferences_group_add(group,
                              row_new(_("Nothing. The term already has all of this."), NULL));
}
