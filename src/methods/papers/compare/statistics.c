#include "methods/papers/compare/statistics.h"

#include <math.h>
#include <stdlib.h>

#define MOST_FOR_EXACT 50

double hr_sample_mean(HrSample sample)
{
  double sum = 0;

  /* Summing differences keeps the mean of equal values exact, and so their deviation at 0. */
  for (int i = 1; i < sample.n; i++)
    sum += sample.at[i] - sample.at[0];
  return sample.n > 0 ? sample.at[0] + sum / sample.n : NAN;
}

static double sum_of_squares(HrSample sample)
{
  double mean = hr_sample_mean(sample);
  double sum = 0;

  for (int i = 0; i < sample.n; i++)
    sum += (sample.at[i] - mean) * (sample.at[i] - mean);
  return sum;
}

double hr_sample_deviation(HrSample sample)
{
  return sample.n > 1 ? sqrt(sum_of_squares(sample) / (sample.n - 1)) : NAN;
}

/* Twice the rank of each value of a and then of b, so that the mean ranks of ties are whole. */
static int *double_ranks(HrSample a, HrSample b)
{
  int n = a.n + b.n;
  int *ranks = g_new(int, n);

  for (int i = 0; i < n; i++) {
    double value = i < a.n ? a.at[i] : b.at[i - a.n];

    ranks[i] = 1;
    for (int j = 0; j < n; j++) {
      double other = j < a.n ? a.at[j] : b.at[j - a.n];

      ranks[i] += (other < value) + (other <= value);
    }
  }
  return ranks;
}

/* The share of all ways to pick k of the ranks whose sum is at least so far from its mean. */
static double exact_tail(const int *ranks, int n, int k, gint64 distance)
{
  int width = n * (n + 1) + 1;
  g_autofree double *ways = g_new0(double, (k + 1) * width);
  double all = 0;
  double far = 0;

  ways[0] = 1;
  for (int i = 0; i < n; i++)
    for (int picked = k; picked > 0; picked--)
      for (int sum = ranks[i]; sum < width; sum++)
        ways[picked * width + sum] += ways[(picked - 1) * width + sum - ranks[i]];
  for (int sum = 0; sum < width; sum++) {
    all += ways[k * width + sum];
    if (abs(sum - k * (n + 1)) >= distance)
      far += ways[k * width + sum];
  }
  return far / all;
}

double hr_mann_whitney(HrSample a, HrSample b)
{
  int n = a.n + b.n;
  g_autofree int *ranks = NULL;
  gint64 distance = 0;
  double squares = 0;
  double variance;

  if (a.n == 0 || b.n == 0)
    return NAN;
  ranks = double_ranks(a, b);
  for (int i = 0; i < n; i++) {
    distance += i < a.n ? ranks[i] - (n + 1) : 0;
    squares += pow(ranks[i] - (n + 1), 2);
  }
  distance = ABS(distance);
  if (n <= MOST_FOR_EXACT)
    return exact_tail(ranks, n, a.n, distance);
  variance = squares * a.n * b.n / ((double)n * (n - 1));
  return distance <= 1 ? 1 : erfc((double)(distance - 1) / sqrt(2 * variance));
}

/* The chance that Student's t lies within ±t, by the finite series for whole degrees of freedom. */
static double t_within(double t, int freedom)
{
  double angle = atan(t / sqrt(freedom));
  gboolean odd = freedom % 2 == 1;
  double term = odd ? cos(angle) : 1;
  double sum = 0;

  for (int power = odd; power <= freedom - 2; power += 2) {
    sum += term;
    term *= cos(angle) * cos(angle) * (power + 1) / (power + 2);
  }
  return odd ? (angle + sin(angle) * sum) / G_PI_2 : sin(angle) * sum;
}

double hr_t_test(HrSample a, HrSample b)
{
  int freedom = a.n + b.n - 2;
  double difference = fabs(hr_sample_mean(a) - hr_sample_mean(b));
  double error;

  if (a.n < 2 || b.n < 2)
    return NAN;
  error = sqrt((sum_of_squares(a) + sum_of_squares(b)) / freedom * (1.0 / a.n + 1.0 / b.n));
  if (error == 0)
    return difference == 0;
  return fmax(0, 1 - t_within(difference / error, freedom));
}
