/* What a cell or a column holds, told without its header. */
#pragma once

#include "formats/tables/table.h"

typedef enum {
  HR_CONTENT_NOTHING, /* also TBA and the like */
  HR_CONTENT_TEXT,
  HR_CONTENT_NUMBER,
  HR_CONTENT_HOURS, /* 3-0-2 */
  HR_CONTENT_DATE,
  HR_CONTENT_CLOCK,
  HR_CONTENT_RANGE, /* of time, or several */
  HR_CONTENT_DAY,   /* or several */
  HR_CONTENT_DAY_AND_RANGE,
  HR_CONTENT_DAY_AND_PERIOD,
  HR_CONTENT_CODE,  /* like a course's, perhaps with its title */
  HR_CONTENT_PART,  /* like "Lecture" */
  HR_CONTENT_TRUTH, /* yes or no */
  HR_N_CONTENTS,
} HrContent;

HrContent hr_cell_content(const char *text);

/* A text like "Mon 9:00-10:00 (B-12), Tue 8:00-9:00 Hall 3" without its rooms, which are added to
 * places a line each. NULL if it has none, or no times. */
char *hr_times_without_places(const char *text, GString *places);

/* By most of a sample of the cells from a row on. */
HrContent hr_column_content(const HrTable *table, int column, int first_row);

static inline gboolean hr_content_has_day(HrContent content)
{
  return content >= HR_CONTENT_DAY && content <= HR_CONTENT_DAY_AND_PERIOD;
}

static inline gboolean hr_content_has_time(HrContent content)
{
  return content >= HR_CONTENT_CLOCK && content <= HR_CONTENT_DAY_AND_PERIOD &&
         content != HR_CONTENT_DAY;
}

/* The weekday of a label like "MON" or "Monday 3/2", or -1. */
int hr_label_weekday(const char *text);

/* The first word of a text like "M/W/F schedule" that names days, or NULL. */
char *hr_find_days(const char *text);

/* Of a date as a spreadsheet stores it, or -1. */
int hr_date_weekday(const char *text);

/* 1 for a mark like x, ✓ or yes; 0 for an empty cell, no or 0; and -1 for anything else. */
int hr_cell_mark(const char *text);

gboolean hr_is_online(const char *text);

typedef enum {
  HR_PART_LECTURE,
  HR_PART_TUTORIAL,
  HR_PART_PRACTICAL,
  HR_N_PART_WORDS,
} HrPartWord;

/* For a word like "Lab", or -1. */
int hr_part_word(const char *text);
