/* What several commands print, each added to a call both as text and as JSON. Numbers in tables and
 * in JSON have a decimal point in every locale. */
#pragma once

#include "cli/command.h"

/* A line of text. */
void hr_say(HrCall *call, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Rows of cells, separated by newlines and tabs, as aligned columns. */
void hr_say_table(HrCall *call, const char *rows);

/* A new array that is a member of parent, and a new object that is an element of array. */
JsonArray *hr_json_array(JsonObject *parent, const char *member);
JsonObject *hr_json_element(JsonArray *array);

void hr_json_set_texts(JsonObject *object, const char *member, GStrv texts);

/* Null in place of 0. */
void hr_json_set_id(JsonObject *object, const char *member, gint64 id);

/* Adds {"text": ...} to the array and gives that object; and says the text as an item of a list. */
JsonObject *hr_report_sentence(HrCall *call, JsonArray *array, const char *text);

/* "rule", its name in the catalogue, if the row is one of the rules. row may be NULL. */
void hr_json_set_rule(JsonObject *object, const HrRow *row);

/* The notes of one level, under "obstacles", "warnings" or "unsupported". Gives their number. */
int hr_report_notes(HrCall *call, const GPtrArray *notes, HrNoteLevel level);

/* "institution" and "term". */
void hr_report_term(HrCall *call, const HrEntry *term);

/* "hard", "unplaced" and "values", in JSON only. */
void hr_json_set_totals(JsonObject *object, const HrTerm *term, const HrTotals *totals);

/* A value in the user's units, with at most two decimals. */
void hr_append_value(GString *text, const HrTotals *totals, int objective);

/* "stale", for what was made for this version of the call's term. */
gboolean hr_report_staleness(HrCall *call, const HrTerm *made_for, GError **error);

/* "objectives" and "points". */
void hr_report_front(HrCall *call, const HrFront *front);

/* Seconds since 1970 as local time in ISO 8601. */
char *hr_format_moment(gint64 moment);

/* "file", for one that has been written. */
void hr_report_file(HrCall *call, const char *path);
