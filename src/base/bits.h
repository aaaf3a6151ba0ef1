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

/* The compiler's own is a call unless it may assume a newer processor. */
static inline int hr_bits_count(guint64 word)
{
  word -= word >> 1 & G_GUINT64_CONSTANT(0x5555555555555555);
  word = (word & G_GUINT64_CONSTANT(0x3333333333333333)) +
         (word >> 2 & G_GUINT64_CONSTANT(0x3333333333333333));
  return (int)(((word + (word >> 4)) & G_GUINT64_CONSTANT(0x0f0f0f0f0f0f0f0f)) *
                   G_GUINT64_CONSTANT(0x0101010101010101) >>
               56);
}

/* Removes the lowest bit of a word that is not 0, and returns its position. */
static inline int hr_bits_pop(guint64 *word)
{
  int lowest = __builtin_ctzll(*word);

  *word &= *word - 1;
  return lowest;
}
