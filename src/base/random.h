/* A small seeded generator (SplitMix64) that inlines into the search's inner loop, which GRand
 * cannot. The same seed gives the same numbers on every machine. */
#pragma once

#include <glib.h>

typedef struct {
  guint64 state;
} HrRandom;

static inline guint64 hr_random_bits(HrRandom *random)
{
  guint64 z = random->state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);

  z = (z ^ (z >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
  return z ^ (z >> 31);
}

/* Different streams of one seed are independent. */
static inline HrRandom hr_random_new(guint64 seed, guint64 stream)
{
  HrRandom mixer = {seed};

  mixer.state = hr_random_bits(&mixer) + stream;
  return (HrRandom){hr_random_bits(&mixer)};
}

/* From 0 to n - 1. */
static inline int hr_random_below(HrRandom *random, int n)
{
  return (int)(((hr_random_bits(random) >> 32) * (guint64)n) >> 32);
}

/* At least 0 and below 1. */
static inline double hr_random_unit(HrRandom *random)
{
  return (double)(gint64)(hr_random_bits(random) >> 11) * 0x1p-53;
}

/* As an integer, the bits of a float are its binary logarithm plus 127, in 2^23 parts. */
static inline gint32 hr_float_bits(float real)
{
  union {
    float real;
    gint32 bits;
  } number = {real};

  return number.bits;
}

/* Minus the logarithm of hr_random_unit(), to within 0.06. */
static inline double hr_random_exponential(HrRandom *random)
{
  gint32 bits = hr_float_bits((float)(gint32)(hr_random_bits(random) >> 33 | 1));

  return ((127 + 31) * 0x1p23 - bits) * (G_LN2 * 0x1p-23);
}

static inline void hr_random_shuffle(HrRandom *random, int *items, int n)
{
  for (int i = n - 1; i > 0; i--) {
    int j = hr_random_below(random, i + 1);
    int kept = items[i];

    items[i] = items[j];
    items[j] = kept;
  }
}
