#include "adjust/troubles.h"

#include "base/i18n.h"

HrTroubles *hr_troubles_new(const HrTimetable *timetable)
{
  HrTroubles *troubles = g_new0(HrTroubles, 1);

  troubles->score = hr_score_new_musts(timetable);
  troubles->marked = g_new0(guint8, timetable->term->n_classes + 1);
  troubles->n_unplaced = troubles->score->totals.unplaced;
  for (guint i = 0; i < troubles->score->violations->len; i++) {
    const HrViolation *violation = troubles->score->violations->pdata[i];
    gboolean is_clash = violation->rule == HR_NONE && violation->classes->len > 0;

    troubles->n_broken += !is_clash;
    for (guint k = 0; k < violation->classes->len; k++) {
      int c = g_array_index(violation->classes, int, k);

      if (timetable->places[c].start == HR_NONE)
        continue;
      troubles->n_clashing += is_clash && troubles->marked[c] != HR_MARK_CLASH;
      troubles->marked[c] =
          MAX(troubles->marked[c], is_clash ? HR_MARK_CLASH : HR_MARK_BROKEN_RULE);
    }
  }
  return troubles;
}

void hr_troubles_free(HrTroubles *troubles)
{
  hr_score_free(troubles->score);
  g_free(troubles->marked);
  g_free(troubles);
}

char *hr_troubles_describe(const HrTroubles *troubles, gboolean lately)
{
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
  int n = troubles->n_clashing;

  if (n > 0)
    g_ptr_array_add(
        parts, g_strdup_printf(lately ? hr_plural("%d class now clashes", "%d classes now clash", n)
                                      : hr_plural("%d class clashes", "%d classes clash", n),
                               n));
  n = troubles->n_broken;
  if (n > 0)
    g_ptr_array_add(parts, g_strdup_printf(hr_plural("%u broken rule", "%u broken rules", n), n));
  n = troubles->n_unplaced;
  if (n > 0)
    g_ptr_array_add(parts,
                    g_strdup_printf(hr_plural("%u class to place", "%u classes to place", n), n));
  if (parts->len == 0)
    return g_strdup(_("No rule is broken"));
  g_ptr_array_add(parts, NULL);
  return g_strjoinv(" · ", (char **)parts->pdata);
}
