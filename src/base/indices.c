#include "base/indices.h"

HrLists hr_lists_new(int n)
{
  return (HrLists){g_new0(GArray *, n + 1), n};
}

void hr_lists_add(HrLists *lists, int owner, int item)
{
  if (lists->lists[owner] == NULL)
    lists->lists[owner] = g_array_new(FALSE, FALSE, sizeof(int));
  g_array_append_val(lists->lists[owner], item);
}

void hr_lists_add_once(HrLists *lists, int owner, int item)
{
  HrIndices list = hr_lists_get(lists, owner);

  for (int i = 0; i < list.n; i++)
    if (list.at[i] == item)
      return;
  hr_lists_add(lists, owner, item);
}

HrIndices hr_lists_get(const HrLists *lists, int owner)
{
  const GArray *list = lists->lists[owner];

  return list != NULL ? (HrIndices){(int)list->len, (const int *)list->data} : (HrIndices){0};
}

void hr_lists_clear(HrLists *lists)
{
  for (int i = 0; i < lists->n; i++)
    g_clear_pointer(&lists->lists[i], g_array_unref);
  g_free(lists->lists);
}
