/* One day of one owner: what it has, on which tracks and in which lanes. Only the grid's own files
 * include this. */
#pragma once

#include "formats/print/layout.h"

/* A meeting of a class, or a window with a reason. */
typedef struct {
  HrMeeting when;
  int class_index;        /* or HR_NONE */
  const HrWindow *window; /* or NULL */
  gboolean clash;
  int first; /* the tracks that it touches */
  int last;
  int lane;
  int n_lanes; /* of the run of overlapping items that it is in */
} HrStripItem;

typedef struct {
  HrOwner owner;
  int day;
  GArray *items;       /* HrStripItem */
  const GArray *times; /* HrTrackTime, borrowed; NULL until it is arranged */
  int n_lanes;
} HrStrip;

/* Adds an HrStrip for each of these days to an array from hr_strips_new(). */
GArray *hr_strips_new(void);
void hr_strips_add(GArray *strips, const HrLayout *layout, HrOwner owner, int first_day,
                   int n_days);

/* HrTrackTime: tracks by the clock for the strips of a day, or of all days with HR_NONE. */
GArray *hr_strips_cut(const GArray *strips, const HrLayout *layout, int day);

/* Gives the items their tracks and lanes. Those that touch no track go. */
void hr_strip_arrange(HrStrip *strip, const HrLayout *layout, const GArray *times);
