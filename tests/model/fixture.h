/* Terms written as text, for the tests of the model, of diagnose and of adjust. */
#pragma once

#include "model/sheets/edit.h"
#include "model/timetable.h"
#include "rules/catalogue.h"

#include <string.h>

#define ADD_TEST(function) g_test_add_func("/" #function, function)

/* Three days of four periods and lunch, two sections with labs in groups, and three teachers. */
#define DEPARTMENT                                                                              \
  "week: Mon,09:00,10:00,AM | Mon,10:00,11:00,AM | Mon,11:00,12:00,,Lunch |"                    \
  "  Mon,12:00,13:00,PM | Mon,13:00,14:00,PM |"                                                 \
  "  Tue,09:00,10:00,AM | Tue,10:00,11:00,AM | Tue,11:00,12:00,,Lunch |"                        \
  "  Tue,12:00,13:00,PM | Tue,13:00,14:00,PM |"                                                 \
  "  Wed,09:00,10:00,AM | Wed,10:00,11:00,AM | Wed,11:00,12:00,,Lunch |"                        \
  "  Wed,12:00,13:00,PM | Wed,13:00,14:00,PM\n"                                                 \
  "rooms: R1,Theory,50 | R2,Theory,30 | L1,Lab,25\n"                                            \
  "teachers: Ada | Bob | Cy\n"                                                                  \
  "sections: A,First,45,A1; A2 | B,First,28\n"                                                  \
  "patterns: Theory,3,3,1,section | Theory,2,2,1,section | Lab,1,1,2,each group\n"              \
  "courses: MATH,Mathematics,First,Theory,3 | PHYS,Physics,First,Theory,2 | LAB,,First,Lab,1\n" \
  "teaching: MATH,A,Ada | MATH,B,Ada | PHYS,,Bob | LAB,A1,Cy | LAB,A2,Cy | LAB,B,Bob\n"         \
  "objectives: Gaps,least\n"                                                                    \
  "rules: free periods between classes,groups,,,count,1,Gaps\n"

/* Each line is "sheet: cell,cell | cell,cell", with the cells in the order of the columns. */
static inline HrData *data_from(const char *text)
{
  HrData *data = hr_data_new();
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

  for (char **line = lines; *line != NULL && **line != '\0'; line++) {
    g_auto(GStrv) halves = g_strsplit(*line, ":", 2);
    g_auto(GStrv) rows = g_strsplit(halves[1], "|", -1);
    g_autofree char *origin = g_strconcat(halves[0], ".csv", NULL);
    int sheet = hr_sheet_find(halves[0]);

    g_assert_cmpint(sheet, >=, 0);
    for (char **row = rows; *row != NULL; row++) {
      g_auto(GStrv) texts = g_strsplit(g_strstrip(*row), ",", HR_MAX_SHEET_COLUMNS);
      const char *cells[HR_MAX_SHEET_COLUMNS] = {NULL};

      memcpy(cells, texts, sizeof *texts * g_strv_length(texts));
      hr_data_append(data,
                     hr_row_new_full(sheet, cells, 0, origin, hr_data_count(data, sheet) + 2));
    }
  }
  return data;
}

static inline HrTerm *resolve(const HrData *data)
{
  g_autoptr(GError) error = NULL;
  HrTerm *term = hr_term_from_data(data, NULL, &error);

  g_assert_no_error(error);
  return term;
}

static inline HrTerm *term_from(const char *text)
{
  g_autoptr(HrData) data = data_from(text);
  return resolve(data);
}

/* A meeting, from 1, of the course for those students. */
static inline int class_of(const HrTerm *term, const char *course, const char *students,
                           int meeting)
{
  int series = hr_term_find_series(term, hr_term_find_course(term, course), students, "");

  g_assert_cmpint(series, !=, HR_NONE);
  return term->series[series].classes.at[meeting - 1];
}

static inline HrPlace place_of(const HrTerm *term, const char *day, int hour, const char *room)
{
  return (HrPlace){hr_term_find_period(term, hr_term_find_day(term, day), hour * 60),
                   hr_term_find_room(term, room)};
}

/* The notes of one level, a line each. */
static inline char *notes_text(const GPtrArray *notes, HrNoteLevel level)
{
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];

    if (note->level == level)
      g_string_append_printf(text, "%s\n", note->text);
  }
  return g_string_free(text, FALSE);
}

static inline void assert_says(const char *text, const char *part)
{
  if (text == NULL || strstr(text, part) == NULL)
    g_error("“%s” does not say “%s”", text, part);
}
