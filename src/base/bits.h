/* Sets of small integers as arrays of 64-bit words. */
#pragma once

#include <glib.h>

#define HR_BIT(i) (G_GUINT64_CONSTANT(1) << ((i)&63))

static inline int hr_bits_words(int n)
{
  return (n + 63) / 64;
}

static inline gboolean hr_bits_have(const guint64 *bits, int i)
{
  return (bits[i >> 6] & HR_BIT(i)) != 0;
}

static inline void hr_bits_add(guint64 *bits, int i)
{
  bits[i >> 6] |= HR_BIT(i);
}

static inline void hr_bits_flip(guint64 *bits, int i)
{
  bits[i >> 6] ^= HR_BIT(i);
}

/* The first n bits. */
static inline guint64 hr_mask_first(int n)
{
  return n >= 64 ? G_MAXUINT64 : (G_GUINT64_CONSTANT(1) << n) - 1;
}

/* Removes the lowest bit of a word that is not 0, and returns its position. */
static inline int hr_bits_pop(guint64 *word)
{
  int lowest = __builtin_ctzll(*word);

  *word &= *word - 1;
  return lowest;
}
