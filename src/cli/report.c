#include "cli/report.h"

#include "jobs/timetables.h"
#include "rules/catalogue.h"

#include <string.h>

#define MAX_TABLE_COLUMNS 16

void hr_say(HrCall *call, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_string_append_vprintf(call->text, format, arguments);
  va_end(arguments);
  g_string_append_c(call->text, '\n');
}

static int width_of(const char *text)
{
  int width = 0;

  for (; *text != '\0'; text = g_utf8_next_char(text)) {
    gunichar c = g_utf8_get_char(text);
    width += g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c);
  }
  return width;
}

void hr_say_table(HrCall *call, const char *rows)
{
  g_autofree char *valid = g_utf8_make_valid(rows, -1);
  g_auto(GStrv) lines = g_strsplit(g_strchomp(valid), "\n", -1);
  int widths[MAX_TABLE_COLUMNS] = {0};

  for (int i = 0; lines[i] != NULL; i++) {
    g_auto(GStrv) cells = g_strsplit(lines[i], "\t", MAX_TABLE_COLUMNS);

    for (int k = 0; cells[k] != NULL; k++)
      widths[k] = MAX(widths[k], width_of(cells[k]));
  }
  for (int i = 0; lines[i] != NULL; i++) {
    g_auto(GStrv) cells = g_strsplit(lines[i], "\t", MAX_TABLE_COLUMNS);
    g_autoptr(GString) line = g_string_new(NULL);

    for (int k = 0; cells[k] != NULL; k++)
      g_string_append_printf(line, "%s%*s", cells[k], widths[k] - width_of(cells[k]) + 2, "");
    hr_say(call, "%s", g_strchomp(line->str));
  }
}

JsonArray *hr_json_array(JsonObject *parent, const char *member)
{
  JsonArray *array = json_array_new();

  json_object_set_array_member(parent, member, array);
  return array;
}

JsonObject *hr_json_element(JsonArray *array)
{
  JsonObject *object = json_object_new();

  json_array_add_object_element(array, object);
  return object;
}

void hr_json_set_texts(JsonObject *object, const char *member, GStrv texts)
{
  JsonArray *array = hr_json_array(object, member);

  for (; *texts != NULL; texts++)
    json_array_add_string_element(array, *texts);
}

void hr_json_set_id(JsonObject *object, const char *member, gint64 id)
{
  if (id != 0)
    json_object_set_int_member(object, member, id);
  else
    json_object_set_null_member(object, member);
}

JsonObject *hr_report_sentence(HrCall *call, JsonArray *array, const char *text)
{
  JsonObject *object = hr_json_element(array);
  g_autofree char *valid = g_utf8_make_valid(text, -1);

  json_object_set_string_member(object, "text", valid);
  hr_say(call, "- %s", valid);
  return object;
}

void hr_json_set_rule(JsonObject *object, const HrRow *row)
{
  const HrRuleType *type = row != NULL && row->sheet == HR_SHEET_RULES
                               ? hr_catalogue_find(row->cells[HR_RULES_RULE])
                               : NULL;

  if (type != NULL)
    json_object_set_string_member(object, "rule", type->name);
}

int hr_report_notes(HrCall *call, const GPtrArray *notes, HrNoteLevel level)
{
  static const struct {
    const char *member;
    const char *heading;
  } levels[] = {
      [HR_NOTE_OBSTACLE] = {"obstacles", N_("What makes a valid timetable impossible:")},
      [HR_NOTE_WARNING] = {"warnings", N_("Warnings:")},
      [HR_NOTE_UNSUPPORTED] = {"unsupported", N_("What Horarium cannot express, and left out:")},
  };
  JsonArray *array = hr_json_array(call->json, levels[level].member);

  if (hr_notes_count(notes, level) > 0)
    hr_say(call, "%s", _(levels[level].heading));
  for (guint i = 0; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];

    if (note->level != level)
      continue;

    g_autofree char *message = hr_note_message(note);
    JsonObject *object = hr_report_sentence(call, array, message);
    if (note->sheet < HR_N_SHEETS)
      json_object_set_string_member(object, "sheet", hr_sheet_info(note->sheet)->name);
    hr_json_set_rule(object, note->row);
  }
  return (int)json_array_get_length(array);
}

void hr_report_term(HrCall *call, const HrEntry *term)
{
  json_object_set_string_member(call->json, "institution", term->institution_name);
  json_object_set_string_member(call->json, "term", term->name);
  hr_say(call, "%s, %s", term->institution_name, term->name);
}

void hr_json_set_totals(JsonObject *object, const HrTerm *term, const HrTotals *totals)
{
  JsonObject *values = json_object_new();

  json_object_set_int_member(object, "hard", totals->hard);
  json_object_set_int_member(object, "unplaced", totals->unplaced);
  for (int k = 0; k < term->n_objectives; k++)
    json_object_set_double_member(values, term->objectives[k].name, hr_totals_value(totals, k));
  json_object_set_object_member(object, "values", values);
}

void hr_append_value(GString *text, const HrTotals *totals, int objective)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd(number, sizeof number, "%.2f", hr_totals_value(totals, objective));
  g_string_append_len(text, number, (gssize)strlen(number) - 3 * g_str_has_suffix(number, ".00"));
}

gboolean hr_report_staleness(HrCall *call, const HrTerm *made_for, GError **error)
{
  g_autoptr(HrData) data = hr_store_load(call->store, call->term->id, error);

  if (data == NULL)
    return FALSE;

  gboolean stale = hr_job_is_stale(made_for, data);
  json_object_set_boolean_member(call->json, "stale", stale);
  if (stale)
    hr_say(call, "%s", _("The term has changed since this was made. It is shown as it was then."));
  return TRUE;
}

static void say_points(HrCall *call, const HrFront *front, gint64 balanced, gint64 chosen)
{
  g_autoptr(GString) table = g_string_new(_("Timetable"));

  for (int k = 0; k < front->term->n_objectives; k++)
    g_string_append_printf(table, "\t%s (%s)", front->term->objectives[k].name,
                           front->term->objectives[k].most ? _("most") : _("least"));
  for (guint i = 0; i < front->points->len; i++) {
    const HrPoint *point = front->points->pdata[i];

    g_string_append_printf(table, "\n%" G_GINT64_FORMAT, point->id);
    for (int k = 0; k < front->term->n_objectives; k++)
      hr_append_value(g_string_append_c(table, '\t'), &point->totals, k);
    g_string_append_printf(table, "\t%s",
                           !hr_totals_valid(&point->totals) ? _("not valid")
                           : point->id == chosen            ? _("chosen")
                           : point->id == balanced          ? _("balanced")
                                                            : "");
  }
  hr_say_table(call, table->str);
}

void hr_report_front(HrCall *call, const HrFront *front)
{
  JsonArray *objectives = hr_json_array(call->json, "objectives");
  JsonArray *points = hr_json_array(call->json, "points");
  int index = hr_front_balanced(front);
  gint64 balanced = index != HR_NONE ? ((const HrPoint *)front->points->pdata[index])->id : 0;
  gint64 chosen = hr_store_chosen(call->store, call->term->id);

  for (int k = 0; k < front->term->n_objectives; k++) {
    JsonObject *objective = hr_json_element(objectives);

    json_object_set_string_member(objective, "name", front->term->objectives[k].name);
    json_object_set_string_member(objective, "aim",
                                  front->term->objectives[k].most ? "most" : "least");
  }
  for (guint i = 0; i < front->points->len; i++) {
    const HrPoint *point = front->points->pdata[i];
    JsonObject *object = hr_json_element(points);

    json_object_set_int_member(object, "id", point->id);
    hr_json_set_totals(object, front->term, &point->totals);
  }
  hr_json_set_id(call->json, "balanced", balanced);
  hr_json_set_id(call->json, "chosen", chosen);
  if (front->points->len > 0)
    say_points(call, front, balanced, chosen);
  else if (front->first_valid_seconds < 0)
    hr_say(call, "%s", _("The term has no timetable yet."));
}

char *hr_format_moment(gint64 moment)
{
  g_autoptr(GDateTime) local = g_date_time_new_from_unix_local(moment);
  return local != NULL ? g_date_time_format_iso8601(local) : g_strdup("");
}

void hr_report_file(HrCall *call, const char *path)
{
  g_autofree char *shown = g_filename_display_name(path);

  json_object_set_string_member(call->json, "file", shown);
  hr_say(call, _("Wrote “%s”."), shown);
}
