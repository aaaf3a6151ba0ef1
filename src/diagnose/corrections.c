/* What to give up or to supply so that a search succeeds. A search that fails costs its whole time
 * and one that succeeds very little, so this starts from a valid timetable with much given up, and
 * takes demands back for as long as it can. */
#include "diagnose/inquiry.h"

#define MOST_SUPPLIES 6
#define MOST_LEADS 3
#define WIDENINGS 2
#define MOST_PARTNERS 6
#define SEARCHED_AMOUNT 4

static void add_supply(const HrInquiry *inquiry, GArray *supplies, HrRemedyKind kind, int subject)
{
  HrRemedy remedy = {kind, subject};
  const GArray *lists[] = {supplies, inquiry->remedies};

  for (gsize l = 0; l < G_N_ELEMENTS(lists); l++)
    for (guint i = 0; i < lists[l]->len; i++)
      if (g_array_index(lists[l], HrRemedy, i).kind == kind &&
          g_array_index(lists[l], HrRemedy, i).subject == subject)
        return;
  if (subject != HR_NONE && hr_supply_most(inquiry->term, kind, subject) > 0)
    g_array_append_val(supplies, remedy);
}

static gboolean concerns(const HrTerm *term, const HrClass *class, const HrRow *row)
{
  for (int i = 0; row->sheet == HR_SHEET_ROOMS && i < class->rooms.n; i++)
    if (term->rooms[class->rooms.at[i]].row->id == row->id)
      return TRUE;
  return class->row->id == row->id || (class->pin_row != NULL && class->pin_row->id == row->id);
}

/* Of the classes that a row concerns, those with the least choice, and of them the largest. */
static int neediest_class(const HrTerm *term, const HrRow *row)
{
  const HrClass *found = NULL;

  for (const HrClass *class = term->classes; class < term->classes + term->n_classes; class ++)
    if (!class->roomless && concerns(term, class, row) &&
        (found == NULL || class->rooms.n < found->rooms.n ||
         (class->rooms.n == found->rooms.n && class->size > found->size)))
      found = class;
  return found != NULL ? (int)(found - term->classes) : HR_NONE;
}

static void add_supplies_for(const HrInquiry *inquiry, const HrNote *note, GArray *supplies)
{
  const HrTerm *term = inquiry->term;
  int c = neediest_class(term, note->row);

  if (note->sheet == HR_SHEET_TEACHERS)
    add_supply(inquiry, supplies, HR_REMEDY_RELIEF,
               hr_term_find_teacher(term, note->row->cells[HR_TEACHERS_TEACHER]));
  else if (note->sheet != HR_SHEET_PARTS || note->column != HR_PARTS_PARALLEL)
    add_supply(inquiry, supplies, HR_REMEDY_ROOMS, c);
  for (int p = 0; note->sheet == HR_SHEET_PARTS && p < term->n_parallel_parts; p++)
    if (term->classes[term->series[term->parallel_parts[p].series.at[0]].classes.at[0]].row->id ==
        note->row->id)
      add_supply(inquiry, supplies, HR_REMEDY_PARALLEL, p);
}

GArray *hr_inquiry_list_supplies(const HrInquiry *inquiry, const GPtrArray *obstacles, int unplaced)
{
  GArray *supplies = g_array_new(FALSE, FALSE, sizeof(HrRemedy));

  for (guint i = 0; obstacles != NULL && i < MIN(obstacles->len, MOST_LEADS); i++)
    if (((const HrNote *)obstacles->pdata[i])->row != NULL)
      add_supplies_for(inquiry, obstacles->pdata[i], supplies);
  add_supply(inquiry, supplies, HR_REMEDY_ROOMS, unplaced);
  if (unplaced != HR_NONE && inquiry->term->classes[unplaced].teachers.n > 0)
    add_supply(inquiry, supplies, HR_REMEDY_RELIEF,
               inquiry->term->classes[unplaced].teachers.at[0]);
  add_supply(inquiry, supplies, HR_REMEDY_PERIODS, 0);
  return supplies;
}

/* Adds the supply if some amount of it leaves fewer obstacles. Counting shows only the least that
 * could do, so it then takes more; a fix is trimmed afterwards. */
static gboolean try_supply(HrInquiry *inquiry, HrRemedy supply, int n_obstacles)
{
  guint64 most = hr_supply_most(inquiry->term, supply.kind, supply.subject);
  guint at = inquiry->remedies->len;

  g_array_append_val(inquiry->remedies, supply);
  for (HrRemedy *own = &g_array_index(inquiry->remedies, HrRemedy, at); own->amount < most;) {
    own->amount = MIN(2 * own->amount + 1, most);

    int left = hr_inquiry_count(inquiry);

    if (left != HR_NONE && left < n_obstacles) {
      own->amount = MIN(2 * own->amount + 1, most);
      return TRUE;
    }
  }
  g_array_set_size(inquiry->remedies, at);
  return FALSE;
}

gboolean hr_inquiry_supply(HrInquiry *inquiry)
{
  hr_inquiry_keep_all(inquiry, FALSE);
  for (;;) {
    int n_obstacles = hr_inquiry_count(inquiry);

    if (n_obstacles <= 0 || inquiry->remedies->len >= MOST_SUPPLIES)
      return n_obstacles == 0;

    g_autoptr(GArray) supplies = hr_inquiry_list_supplies(inquiry, inquiry->obstacles, HR_NONE);
    guint i = 0;

    while (i < supplies->len &&
           !try_supply(inquiry, g_array_index(supplies, HrRemedy, i), n_obstacles))
      i++;
    if (i == supplies->len)
      return FALSE;
  }
}

/* int: the classes that an attempt, which may be NULL, left without a place. */
static GArray *list_unplaced(const HrInquiry *inquiry, const HrTimetable *attempt)
{
  g_autofree int *own =
      attempt != NULL ? hr_term_match_classes(attempt->term, inquiry->term) : NULL;
  GArray *unplaced = hr_ints_new();

  for (int c = 0; attempt != NULL && c < attempt->term->n_classes; c++)
    if (attempt->places[c].start == HR_NONE && own[c] != HR_NONE)
      g_array_append_val(unplaced, own[c]);
  g_array_sort(unplaced, hr_ints_compare);
  return unplaced;
}

static int first_unplaced(const HrInquiry *inquiry)
{
  g_autoptr(GArray) unplaced = list_unplaced(inquiry, inquiry->attempt);

  return unplaced->len > 0 ? g_array_index(unplaced, int, 0) : HR_NONE;
}

/* Adds those that a must ties to one of them, such as the other half of a pair. */
static void add_partners(const HrTerm *term, GArray *classes)
{
  g_autoptr(GArray) own = g_array_copy(classes);

  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++) {
    gboolean ties = FALSE;

    for (int i = 0; i < rule->covers.n && rule->covers.n <= MOST_PARTNERS; i++)
      ties |= hr_indices_have(hr_indices_of(own), rule->covers.at[i]);
    if (ties && rule->unit == HR_UNIT_SET && rule->strength == HR_STRENGTH_MUST)
      g_array_append_vals(classes, rule->covers.at, rule->covers.n);
  }
  g_array_sort(classes, hr_ints_compare);
}

/* Appends the kept demands that a timetable breaks, or that bear on its unplaced classes.
 * With any students come all those who are fewer, as their courses are the less usual. */
static void add_suspects(const HrInquiry *inquiry, const HrTimetable *timetable, GArray *suspects)
{
  if (timetable == NULL)
    return;

  g_autoptr(GArray) unplaced = list_unplaced(inquiry, timetable);
  g_autoptr(HrTimetable) attempt = hr_timetable_carry(timetable, inquiry->term);
  gboolean students = FALSE;

  add_partners(inquiry->term, unplaced);
  for (int d = 0; d < (int)inquiry->demands->len; d++) {
    const HrDemand *demand = inquiry->demands->pdata[d];
    gboolean bears = students && demand->kind == HR_DEMAND_ATTENDANCE;

    for (guint i = 0; i < demand->classes->len && !bears; i++)
      bears = hr_indices_have(hr_indices_of(unplaced), g_array_index(demand->classes, int, i));
    if (inquiry->kept[d] && (bears || !hr_demand_is_met(demand, attempt))) {
      g_array_append_val(suspects, d);
      students |= demand->kind == HR_DEMAND_ATTENDANCE;
    }
  }
}

typedef struct {
  HrInquiry *inquiry;
  GArray *culprits; /* int */
  guint most;       /* with more culprits than this, it takes no more demands back */
  gboolean records; /* each culprit becomes a conflict of the inquiry */
} Restoring;

static void blame(Restoring *restoring, int culprit, HrOutcome outcome)
{
  HrInquiry *inquiry = restoring->inquiry;

  g_array_append_val(restoring->culprits, culprit);
  if (!restoring->records)
    return;

  HrConflict *conflict = hr_inquiry_add_conflict(inquiry, culprit);

  if (outcome != HR_OUTCOME_UNTRIED)
    conflict->unplaced = first_unplaced(inquiry);
}

static gboolean blames_students(const Restoring *restoring)
{
  for (guint i = 0; i < restoring->culprits->len; i++)
    if (((const HrDemand *)
             restoring->inquiry->demands->pdata[g_array_index(restoring->culprits, int, i)])
            ->kind == HR_DEMAND_ATTENDANCE)
      return TRUE;
  return FALSE;
}

/* Takes back those of the demands that the valid timetable meets, and then by halves as many of the
 * others as a search can meet. known is what taking back all would come to, if that is a failure.
 */
static void restore(Restoring *restoring, HrIndices demands, HrOutcome known)
{
  HrInquiry *inquiry = restoring->inquiry;
  g_autoptr(HrTimetable) valid = hr_timetable_carry(inquiry->valid, inquiry->term);
  g_autoptr(GArray) broken = hr_ints_new();
  guint n_culprits = restoring->culprits->len;
  gboolean students_clash = blames_students(restoring);

  for (int i = 0; i < demands.n && n_culprits <= restoring->most; i++) {
    const HrDemand *demand = inquiry->demands->pdata[demands.at[i]];

    if (students_clash && demand->kind == HR_DEMAND_ATTENDANCE)
      continue;
    inquiry->kept[demands.at[i]] = TRUE;
    /* Students whom the timetable happens to suit must not come before a greater number. */
    if ((demand->kind == HR_DEMAND_ATTENDANCE && broken->len > 0) ||
        !hr_demand_is_met(demand, valid))
      g_array_append_val(broken, demands.at[i]);
  }

  HrIndices all = hr_indices_of(broken);

  if (all.n == 0)
    return;

  HrOutcome outcome = hr_outcome_fails(known) ? known : hr_inquiry_test(inquiry);

  if (outcome == HR_OUTCOME_MET)
    return;
  hr_inquiry_keep(inquiry, all, FALSE);
  if (all.n == 1) {
    blame(restoring, all.at[0], outcome);
    return;
  }
  restore(restoring, (HrIndices){all.n / 2, all.at}, HR_OUTCOME_UNTRIED);
  restore(restoring, (HrIndices){all.n - all.n / 2, all.at + all.n / 2},
          restoring->culprits->len == n_culprits ? outcome : HR_OUTCOME_UNTRIED);
}

/* With every demand given up, and failing that with more rooms, teachers or periods. */
static HrOutcome give_up_all(HrInquiry *inquiry, GArray *suspects)
{
  for (int d = 0; d < (int)inquiry->demands->len; d++)
    if (inquiry->kept[d])
      g_array_append_val(suspects, d);
  hr_inquiry_keep_all(inquiry, FALSE);

  HrOutcome bare = hr_inquiry_test(inquiry);
  g_autoptr(GArray) supplies = hr_inquiry_list_supplies(inquiry, NULL, first_unplaced(inquiry));

  for (guint i = 0; hr_outcome_fails(bare) && i < supplies->len; i++) {
    HrRemedy supply = g_array_index(supplies, HrRemedy, i);

    supply.amount =
        MIN(SEARCHED_AMOUNT, hr_supply_most(inquiry->term, supply.kind, supply.subject));
    g_array_append_val(inquiry->remedies, supply);
    if (hr_inquiry_test(inquiry) == HR_OUTCOME_MET)
      return HR_OUTCOME_MET;
    g_array_set_size(inquiry->remedies, inquiry->remedies->len - 1);
  }
  return bare;
}

HrOutcome hr_inquiry_correct(HrInquiry *inquiry)
{
  g_autoptr(GArray) suspects = hr_ints_new();
  g_autoptr(GArray) culprits = hr_ints_new();
  Restoring restoring = {inquiry, culprits, G_MAXUINT, TRUE};
  HrOutcome outcome = HR_OUTCOME_TIMED_OUT;
  guint n_conflicts = inquiry->conflicts->len;
  guint n_remedies = inquiry->remedies->len;

  /* What was asked since there last was a valid timetable is the first to suspect. */
  for (int round = 0; round <= WIDENINGS && outcome == HR_OUTCOME_TIMED_OUT; round++) {
    guint n_suspects = suspects->len;

    add_suspects(inquiry, round == 0 ? inquiry->options->earlier : inquiry->attempt, suspects);
    hr_inquiry_keep(inquiry, hr_indices_of(suspects), FALSE);
    if (suspects->len > n_suspects)
      outcome = hr_inquiry_test(inquiry);
  }
  if (hr_outcome_fails(outcome))
    outcome = give_up_all(inquiry, suspects);
  g_array_sort(suspects, hr_ints_compare);
  if (outcome == HR_OUTCOME_MET)
    restore(&restoring, hr_indices_of(suspects),
            inquiry->remedies->len == n_remedies ? HR_OUTCOME_TIMED_OUT : HR_OUTCOME_UNTRIED);
  hr_inquiry_spare_culprits(inquiry, NULL);
  for (guint i = n_conflicts; i < inquiry->conflicts->len; i++)
    for (guint k = 0; k < suspects->len; k++)
      if (inquiry->kept[g_array_index(suspects, int, k)])
        g_array_append_val(((HrConflict *)inquiry->conflicts->pdata[i])->others,
                           g_array_index(suspects, int, k));
  return outcome;
}

int hr_inquiry_find_substitute(HrInquiry *inquiry, const GArray *suspects)
{
  g_autoptr(GArray) culprits = hr_ints_new();
  Restoring restoring = {inquiry, culprits, 1, FALSE};

  hr_inquiry_keep(inquiry, hr_indices_of(suspects), FALSE);
  if (suspects->len == 0 || hr_inquiry_test(inquiry) != HR_OUTCOME_MET)
    return HR_NONE;
  restore(&restoring, hr_indices_of(suspects), HR_OUTCOME_TIMED_OUT);
  return culprits->len == 1 ? g_array_index(culprits, int, 0) : HR_NONE;
}
