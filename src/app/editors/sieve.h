/* Which lines of a view are listed, and in what order. */
#pragma once

#include "app/editors/view.h"

typedef struct {
  const HrView *view;
  char *search; /* from hr_name_key() */
  char *facet;  /* a name in the view's facet column, or "" for any */
  gboolean only_wanting;
  int sort_position; /* or -1 */
  int sort_sign;
} HrSieve;

gboolean hr_sieve_passes(const HrSieve *sieve, HrLine *line);

/* The lines that answer the search best come first, and equals go by the sorted column. */
void hr_sieve_sort(const HrSieve *sieve, GPtrArray *lines);
