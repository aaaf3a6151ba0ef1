/* Valid timetables to begin from. */
#pragma once

#include "../model/fixture.h"

#include "methods/solve.h"
#include "model/sheets/templates.h"

static inline HrTimetable *solved_template(const char *name)
{
  g_autoptr(HrData) data = hr_template_load(name, TRUE);
  g_autoptr(HrTerm) term = resolve(data);
  HrSolveOptions options = {.steps = 2000000, .seed = 1, .threads = 1, .first_valid = TRUE};
  g_autoptr(HrFront) front = hr_solve(term, &options, NULL, NULL);

  g_assert_true(hr_front_has_valid(front));
  return hr_timetable_ref(((const HrPoint *)front->points->pdata[0])->timetable);
}

/* A valid timetable of DEPARTMENT, in the order of its classes. */
static inline HrTimetable *by_hand(const HrTerm *term)
{
  static const struct {
    const char *day;
    int hour;
    const char *room;
  } places[] = {
      {"Mon", 9, "R1"},  {"Tue", 9, "R1"},  {"Wed", 9, "R1"},  /* MATH A */
      {"Mon", 10, "R2"}, {"Tue", 10, "R2"}, {"Wed", 10, "R2"}, /* MATH B */
      {"Mon", 10, "R1"}, {"Tue", 10, "R1"},                    /* PHYS A */
      {"Mon", 9, "R2"},  {"Tue", 9, "R2"},                     /* PHYS B */
      {"Mon", 12, "L1"}, {"Wed", 12, "L1"}, {"Tue", 12, "L1"}, /* LAB A1, A2, B */
  };
  HrTimetable *timetable = hr_timetable_new(term, NULL);

  for (gsize c = 0; c < G_N_ELEMENTS(places); c++)
    timetable->places[c] = place_of(term, places[c].day, places[c].hour, places[c].room);
  return timetable;
}
