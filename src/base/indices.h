/* Lists of indices into arrays. */
#pragma once

#include <glib.h>

#define HR_NONE (-1)

/* A borrowed list, ascending unless it says otherwise. */
typedef struct {
  int n;
  const int *at;
} HrIndices;

/* Its position, or HR_NONE. */
static inline int hr_indices_find(HrIndices indices, int index)
{
  const int *at = indices.at;

  for (int n = indices.n; n > 1; n -= n / 2)
    at += at[n / 2] <= index ? n / 2 : 0;
  return indices.n > 0 && *at == index ? (int)(at - indices.at) : HR_NONE;
}

static inline gboolean hr_indices_have(HrIndices indices, int index)
{
  return hr_indices_find(indices, index) != HR_NONE;
}

/* An array of int, the order to sort one by, and its contents until it next changes. */
static inline GArray *hr_ints_new(void)
{
  return g_array_new(FALSE, FALSE, sizeof(int));
}

static inline int hr_ints_compare(gconstpointer a, gconstpointer b)
{
  return *(const int *)a - *(const int *)b;
}

static inline HrIndices hr_indices_of(const GArray *ints)
{
  return (HrIndices){(int)ints->len, (const int *)ints->data};
}

/* A list of ints for each of n owners, grown in any order. */
typedef struct {
  GArray **lists;
  int n;
} HrLists;

HrLists hr_lists_new(int n);
void hr_lists_add(HrLists *lists, int owner, int item);
void hr_lists_add_once(HrLists *lists, int owner, int item);
HrIndices hr_lists_get(const HrLists *lists, int owner);
void hr_lists_clear(HrLists *lists);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrLists, hr_lists_clear)
