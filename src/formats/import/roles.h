/* What a column without a known header is to a timetable or an allocation. Its names look a certain
 * way, a title goes with one course, and no teacher, room or section is in two places at once. */
#pragma once

#include "formats/import/looks.h"
#include "formats/import/previewer.h"

/* All but the counts are shares, from 0 to 1. */
typedef struct {
  int n_filled, n_distinct;
  double filled;
  double letters; /* in the mean name */
  double looks[HR_N_LOOKS];
  double numbers;  /* of its names */
  double shared;   /* of its names, those that go with several courses */
  double varied;   /* of the courses, those that go with several names */
  double clashing; /* of its rows, those whose name has another course at that time */
} HrProfile;

/* By the course, the day and the start that the mapping has so far. */
HrProfile hr_column_profile(const HrMapping *mapping, int column);

static inline double hr_profile_share(const HrProfile *profile, HrLook look)
{
  return profile->looks[g_bit_nth_lsf(look, -1)];
}

typedef enum {
  HR_ROLE_TITLE,
  HR_ROLE_TEACHERS,
  HR_ROLE_ROOM,
  HR_ROLE_STUDENTS,
  HR_N_ROLES,
} HrRole;

/* 0 if nothing speaks for it, and from 1 on if the names themselves say so. */
double hr_profile_fit(const HrProfile *profile, HrRole role);

/* Gives the roles that no column has to those that have neither a meaning nor an answer. */
void hr_source_find_roles(HrSource *source);

/* For a mapping that rests on the order of its columns: takes back what their cells belie. */
void hr_mapping_doubt_roles(HrMapping *mapping);
