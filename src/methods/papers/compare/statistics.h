/* Summaries of samples, and two-sided tests of whether two samples differ. */
#pragma once

#include <glib.h>

typedef struct {
  const double *at;
  int n;
} HrSample;

/* All of these are NAN for a sample that is too small. */
double hr_sample_mean(HrSample sample);
double hr_sample_deviation(HrSample sample); /* with n - 1 */

/* The p value of the Mann-Whitney U test: exact, ties included, for up to 50 values in all, and
 * beyond that by the normal approximation with corrections for ties and continuity. */
double hr_mann_whitney(HrSample a, HrSample b);

/* The p value of Student's t test for independent samples, with pooled variance. */
double hr_t_test(HrSample a, HrSample b);
