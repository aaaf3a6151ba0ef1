/* hr_explanation_new(): the causes that counting shows, then those that only searches do, the
 * smallest fix for them all, and with the time that is left, other fixes. */
#include "diagnose/explain.h"

#include "base/i18n.h"
#include "diagnose/inquiry.h"

/* With a budget in seconds: the least share of a search that is likely to fail, of one that is
 * likely to succeed, and of the others. */
#define DOUBTFUL_SHARE 0.05
#define HOPEFUL_SHARE 0.15
#define SEARCH_SHARE 0.03
/* By when the causes are to be found, and the first fix. */
#define CAUSES_UNTIL 0.75
#define FIX_UNTIL 0.9

#define MOST_CAUSES 3 /* unless there are more that each have to go */
#define MOST_FIXES 5
#define MOST_UNTRIED 5
#define SUBSTITUTE_AMOUNT 8

static void cause_free(gpointer block)
{
  HrCause *cause = block;

  hr_row_unref(cause->row);
  g_free(cause->text);
  g_free(cause);
}

static void add_cause(const HrInquiry *inquiry, int position, gboolean confirmed, GPtrArray *causes)
{
  const HrDemand *demand = inquiry->demands->pdata[position];

  for (guint i = 0; i < causes->len; i++)
    if (((const HrCause *)causes->pdata[i])->row == demand->rows->pdata[0])
      return;

  HrCause cause = {hr_row_ref(demand->rows->pdata[0]), hr_demand_describe(demand, inquiry->term),
                   confirmed};

  g_ptr_array_add(causes, g_memdup2(&cause, sizeof cause));
}

static gboolean is_alone(const HrInquiry *inquiry)
{
  return inquiry->conflicts->len == 1 && inquiry->remedies->len == 0;
}

/* The culprit is kept, and one of the conflict's other demands is given up in its place. */
static gboolean substitute(HrInquiry *inquiry, HrConflict *conflict, HrExplanation *explanation)
{
  hr_inquiry_spare_culprits(inquiry, conflict);
  for (guint i = conflict->others->len; i-- > 0;)
    if (!inquiry->kept[g_array_index(conflict->others, int, i)])
      g_array_remove_index(conflict->others, i);

  int other = hr_inquiry_find_substitute(inquiry, conflict->others);

  if (other == HR_NONE || inquiry->cut_short)
    return FALSE;
  for (guint i = conflict->others->len; i-- > 0;)
    if (g_array_index(conflict->others, int, i) == other)
      g_array_remove_index(conflict->others, i);
  add_cause(inquiry, other, is_alone(inquiry), explanation->causes);
  hr_inquiry_add_fixes(inquiry, TRUE, explanation->fixes);
  return TRUE;
}

/* The culprit is kept, and something is supplied in its place. */
static void supply(HrInquiry *inquiry, const HrConflict *conflict, GPtrArray *fixes)
{
  g_autoptr(GArray) supplies =
      hr_inquiry_list_supplies(inquiry, conflict->obstacles, conflict->unplaced);
  gboolean met = FALSE;

  for (guint i = 0; i < supplies->len && !met; i++) {
    HrRemedy remedy = g_array_index(supplies, HrRemedy, i);

    hr_inquiry_spare_culprits(inquiry, conflict);
    remedy.amount =
        MIN(SUBSTITUTE_AMOUNT, hr_supply_most(inquiry->term, remedy.kind, remedy.subject));
    g_array_append_val(inquiry->remedies, remedy);
    met = hr_inquiry_test(inquiry) == HR_OUTCOME_MET;
    if (met)
      hr_inquiry_add_fixes(inquiry, TRUE, fixes);
    g_array_set_size(inquiry->remedies, inquiry->remedies->len - 1);
  }
}

static void find_other_fixes(HrInquiry *inquiry, HrExplanation *explanation)
{
  for (guint i = 0; i < inquiry->conflicts->len && inquiry->conflicts->len < MOST_CAUSES; i++) {
    HrConflict *conflict = inquiry->conflicts->pdata[i];
    gboolean more = ((const HrDemand *)inquiry->demands->pdata[conflict->culprit])->kind !=
                    HR_DEMAND_ATTENDANCE;

    while (more && explanation->causes->len < MOST_CAUSES)
      more = substitute(inquiry, conflict, explanation);
  }
  for (guint i = 0; i < inquiry->conflicts->len && explanation->fixes->len < MOST_FIXES; i++)
    supply(inquiry, inquiry->conflicts->pdata[i], explanation->fixes);
}

/* What has not been confirmed is offered only for want of better. */
static void settle_fixes(GPtrArray *fixes)
{
  gboolean any = FALSE;

  for (guint i = 0; i < fixes->len; i++)
    any |= ((const HrFix *)fixes->pdata[i])->timetable != NULL;
  for (guint i = fixes->len; any && i-- > 0;)
    if (((const HrFix *)fixes->pdata[i])->timetable == NULL)
      g_ptr_array_remove_index(fixes, i);
  g_ptr_array_set_size(fixes, (int)MIN(fixes->len, MOST_FIXES));
}

static char *sum_up_causes(const HrExplanation *explanation, gboolean cut_short)
{
  const char *verdict =
      explanation->proven
          ? _("No timetable can meet everything that is asked.")
          : _("No search found a timetable while all of this is asked. That makes it the likely cause, but is no proof: a longer search might.");

  return g_strjoin(" ", verdict,
                   cut_short ? _("There was no time to narrow the list down further.") : NULL,
                   NULL);
}

/* obstacle is one that the term has without any demand, or NULL. */
static char *sum_up_crowding(const HrInquiry *inquiry, const HrNote *obstacle)
{
  if (obstacle != NULL)
    /* Translators: a sentence that says why follows. */
    return g_strdup_printf(
        _("No timetable exists even without any rule, pin or unavailable time. %s"),
        obstacle->text);
  if (inquiry->term->n_slots > 0)
    return g_strdup(
        _("No search found a timetable even without any rule, pin or unavailable time. "
          "Classes may have too few slots to choose from, or rooms or teachers may be too few. "
          "That is no proof: a longer search might find one."));
  return g_strdup(_("No search found a timetable even without any rule, pin or unavailable time. "
                    "The week may be too short, or rooms or teachers too few. That is no proof: a "
                    "longer search might find one."));
}

/* After counting has refuted the term. bare gets its obstacles without any demand. */
static HrOutcome follow_proof(HrInquiry *inquiry, GPtrArray *bare)
{
  hr_inquiry_keep_all(inquiry, FALSE);
  if (hr_inquiry_count(inquiry) == HR_NONE)
    return HR_OUTCOME_UNTRIED;
  hr_notes_copy(bare, inquiry->obstacles, HR_NOTE_OBSTACLE);
  if (bare->len > 0 && !hr_inquiry_supply(inquiry)) {
    g_array_set_size(inquiry->remedies, 0);
    hr_inquiry_keep_all(inquiry, TRUE);
    return HR_OUTCOME_UNTRIED;
  }
  hr_inquiry_find_conflicts(inquiry);
  inquiry->least_share = HOPEFUL_SHARE;
  return hr_inquiry_test(inquiry);
}

static void conclude(const HrInquiry *inquiry, HrOutcome outcome, const GPtrArray *bare,
                     HrExplanation *explanation)
{
  if (bare->len > 0 || inquiry->remedies->len > 0 ||
      (hr_outcome_fails(outcome) && inquiry->conflicts->len == 0)) {
    explanation->verdict = HR_VERDICT_CROWDED;
    explanation->proven = bare->len > 0;
    explanation->summary = sum_up_crowding(inquiry, bare->len > 0 ? bare->pdata[0] : NULL);
  } else if (inquiry->conflicts->len > 0) {
    explanation->verdict = HR_VERDICT_CAUSES;
    explanation->summary = sum_up_causes(explanation, inquiry->cut_short);
  } else {
    explanation->proven = FALSE;
    explanation->summary = g_strdup(_("The search for a cause ended before it had found one."));
  }
}

static void inquire(HrInquiry *inquiry, HrExplanation *explanation)
{
  g_autoptr(GPtrArray) bare = hr_notes_new();

  inquiry->until = CAUSES_UNTIL;
  inquiry->least_share = DOUBTFUL_SHARE;

  HrOutcome outcome = hr_inquiry_test(inquiry);

  explanation->proven = outcome == HR_OUTCOME_REFUTED;
  if (explanation->proven)
    outcome = follow_proof(inquiry, bare);
  inquiry->least_share = SEARCH_SHARE;

  guint n_proven = inquiry->conflicts->len;

  if (hr_outcome_fails(outcome))
    outcome = hr_inquiry_correct(inquiry);
  /* Most of these were never tried, and giving them all up would be no small change. */
  if (inquiry->cut_short && inquiry->conflicts->len > n_proven + MOST_UNTRIED) {
    g_ptr_array_set_size(inquiry->conflicts, (int)n_proven);
    outcome = HR_OUTCOME_UNTRIED;
  }
  if (outcome == HR_OUTCOME_MET && inquiry->conflicts->len + inquiry->remedies->len == 0)
    explanation->timetable = hr_inquiry_confirm(inquiry, inquiry->remedies);
  if (explanation->timetable != NULL) {
    explanation->verdict = HR_VERDICT_SOLVED;
    explanation->summary = g_strdup(_("A further search found a valid timetable."));
    return;
  }
  conclude(inquiry, outcome, bare, explanation);
  for (guint i = 0; i < inquiry->conflicts->len; i++)
    add_cause(inquiry, ((const HrConflict *)inquiry->conflicts->pdata[i])->culprit,
              outcome == HR_OUTCOME_MET && is_alone(inquiry), explanation->causes);

  inquiry->until = FIX_UNTIL;
  inquiry->cut_short = FALSE;
  hr_inquiry_spare_culprits(inquiry, NULL);
  hr_inquiry_add_fixes(inquiry, outcome == HR_OUTCOME_MET, explanation->fixes);
  inquiry->until = 1;
  inquiry->cut_short = FALSE;
  if (outcome == HR_OUTCOME_MET)
    find_other_fixes(inquiry, explanation);
  settle_fixes(explanation->fixes);
}

HrExplanation *hr_explanation_new(const HrTerm *term, const HrExplainOptions *options,
                                  GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail(options->steps > 0 || options->seconds > 0, NULL);

  g_autoptr(HrInquiry) inquiry = hr_inquiry_new(term, options, cancellable);
  g_autoptr(HrExplanation) explanation = g_new0(HrExplanation, 1);

  explanation->verdict = HR_VERDICT_UNKNOWN;
  explanation->causes = g_ptr_array_new_with_free_func(cause_free);
  explanation->fixes = g_ptr_array_new_with_free_func((GDestroyNotify)hr_fix_free);
  inquire(inquiry, explanation);
  if (inquiry->error == NULL)
    return g_steal_pointer(&explanation);
  g_propagate_error(error, g_steal_pointer(&inquiry->error));
  return NULL;
}

void hr_explanation_free(HrExplanation *explanation)
{
  g_clear_pointer(&explanation->timetable, hr_timetable_unref);
  g_ptr_array_unref(explanation->causes);
  g_ptr_array_unref(explanation->fixes);
  g_free(explanation->summary);
  g_free(explanation);
}
