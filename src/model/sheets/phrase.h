/* The items of a rule's For and Times cells. hr_list_split() takes a cell apart into them. */
#pragma once

#include "model/sheets/data.h"
#include "model/sheets/sheet.h"

/* `groups`, `teachers` and `classes`. */
typedef enum {
  HR_EVERY_NOTHING,
  HR_EVERY_GROUP,
  HR_EVERY_TEACHER,
  HR_EVERY_CLASS,
} HrEvery;

HrEvery hr_scope_every(const char *item);

/* The sorts of name that For may hold, ending with HR_NAMES_NOTHING. */
extern const HrNames hr_scope_sorts[];

/* The sort that an item's prefix gives, or HR_NAMES_NOTHING. name gets the rest of the item. */
HrNames hr_scope_parse(const char *item, const char **name);

/* "teacher:Ada" */
char *hr_scope_format(HrNames sort, const char *name);

/* "CHEM Lab 2": the name of a parallel class, which For may hold like that of a single class. */
char *hr_parallel_name(const char *course, const char *part, int number);

typedef enum {
  HR_SPAN_DAY,    /* "Monday" */
  HR_SPAN_WINDOW, /* "Monday 08:00-10:00" */
  HR_SPAN_START,  /* "Monday 08:00": the period that starts then */
  HR_SPAN_FIRST,  /* "Monday first period": the first that is not blocked */
  HR_SPAN_LAST,
} HrSpanKind;

typedef struct {
  HrSpanKind kind;
  char *day; /* "" for every day */
  int from;  /* minutes */
  int to;
} HrSpan;

/* Whatever is not a time is taken for the name of a day. A day may have a name that looks like a
 * time, so a caller who knows the days tries the whole item first. */
HrSpan hr_span_parse(const char *item);
char *hr_span_format(const HrSpan *span);
void hr_span_clear(HrSpan *span);

/* An item as people read it, with "first period" and "last period" in their language. */
char *hr_span_describe(const char *item);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrSpan, hr_span_clear)

/* The periods of each meeting, as int, from a text like "2+1"; NULL if it is no such text. */
GArray *hr_lengths_parse(const char *text);

/* A rule whose Strength is `firm` is counted like one of `count`, and adjust/firm.h keeps it
 * wherever it can. */
gboolean hr_rule_row_is_counted(const HrRow *row);
gboolean hr_rule_row_is_firm(const HrRow *row);
