/* Finds the musts on tracks that no choice of starts can break, such as no gaps for a section whose
 * week is full. */
#include "engine/compile/compiler.h"
#include "engine/evaluate/amount.h"

/* By day, the periods that some class of the track can take. Returns how many they are. */
static int find_reach(const HrProblem *problem, const HrTrack *track, guint64 *reach)
{
  int periods = 0;

  for (int i = 0; i < track->classes.n; i++) {
    int c = track->classes.at[i];
    const HrCompiledClass *compiled = &problem->classes[c];
    guint64 footprint = hr_mask_first(track->starts_only ? 1 : compiled->length);

    for (int s = 0; s < compiled->starts.n; s++) {
      const HrPeriod *period = &problem->term->periods[compiled->starts.at[s]];

      reach[period->day] |= footprint << period->index;
    }
  }
  for (int d = 0; d < problem->n_days; d++)
    periods += __builtin_popcountll(reach[d]);
  return periods;
}

static gboolean is_kept(const HrTerm *term, const HrConstraint *constraint, const guint64 *masks)
{
  if (!constraint->daily)
    return hr_amount_of_week(term, constraint, masks) == 0;
  for (int d = 0; d < term->n_days; d++)
    if (hr_amount_of_day(term, constraint, d, masks[d]) > 0)
      return FALSE;
  return TRUE;
}

void hr_compile_implied(HrCompiler *compiler)
{
  const HrProblem *problem = compiler->problem;

  for (const HrTrack *track = problem->tracks; track < problem->tracks + problem->n_tracks;
       track++) {
    guint64 reach[HR_MAX_DAYS] = {0};
    gboolean full = find_reach(problem, track, reach) == track->load;

    /* Unless a rule is fillable, fewer busy periods never count more. */
    for (HrConstraint *constraint = track->constraints;
         constraint < track->constraints + track->n_constraints; constraint++)
      constraint->implied = constraint->rule->strength == HR_STRENGTH_MUST &&
                            (full || !(constraint->rule->type->flags & HR_RULE_FILLABLE)) &&
                            is_kept(compiler->term, constraint, reach);
  }
}
