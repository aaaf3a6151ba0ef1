/* Recognising a class's slot from its rows, one for each of the slot's meetings. */
#include "formats/sheets/placer.h"

/* A slot, with a row for each of its meetings. */
typedef struct {
  int start;
  int n_rows; /* 0 if a meeting has none */
  HrPlacerRow *rows[HR_MAX_SLOT_MEETINGS];
  int merit;
} Match;

/* Where the table has no Part, several classes may claim a row, so the surest choose first. */
typedef enum {
  ROUND_OWN_ROOMS,
  ROUND_OWN_SLOTS,
  ROUND_ANY_SLOT, /* which the scorer then reports as wrong */
} Round;

static gboolean gives(const HrTerm *term, const HrPlacerRow *row, int start,
                      const HrMeeting *meeting)
{
  const char *slot = row->placing->cells[HR_PLACING_SLOT];

  return !row->done && row->day == meeting->day && row->start == meeting->start &&
         (row->end == 0 || row->end == meeting->end) &&
         hr_placer_row_has_weeks(term, row, meeting->weeks) &&
         (*slot == '\0' || hr_term_find_slot(term, slot) == start - term->n_periods);
}

static gboolean is_used(const Match *match, const HrPlacerRow *row)
{
  for (int i = 0; i < match->n_rows; i++)
    if (match->rows[i] == row)
      return TRUE;
  return FALSE;
}

/* With in_own_rooms, only a row in the rooms of the earlier meetings, and they must suit the class.
 */
static HrPlacerRow *find_row(const HrPlacer *placer, int c, HrIndices rows, const Match *match,
                             const HrMeeting *meeting, gboolean in_own_rooms)
{
  for (int i = 0; i < rows.n; i++) {
    HrPlacerRow *row = &placer->rows[rows.at[i]];

    if (!gives(placer->term, row, match->start, meeting) || is_used(match, row))
      continue;
    if (!in_own_rooms ||
        (match->n_rows > 0 ? hr_bookings_same_rooms(&row->booking, &match->rows[0]->booking)
                           : hr_booking_suits(placer->term, c, &row->booking)))
      return row;
  }
  return NULL;
}

/* The slot that takes up the most rows is the best, then a pinned one, then one for every week. */
static void match_slot(const HrPlacer *placer, int c, HrIndices rows, Round round, Match *match)
{
  const HrClass *class = &placer->term->classes[c];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_term_meetings(placer->term, c, match->start, meetings);
  gboolean own_weeks = TRUE;

  match->n_rows = match->merit = 0;
  for (int i = 0; i < n; i++) {
    HrPlacerRow *row = find_row(placer, c, rows, match, &meetings[i], round == ROUND_OWN_ROOMS);

    if (row == NULL) {
      match->n_rows = 0;
      return;
    }
    match->rows[match->n_rows++] = row;
    own_weeks &= meetings[i].weeks == class->weeks;
  }
  if (n > 0)
    match->merit = 4 * n + 2 * (match->start == class->pin.start) + own_weeks;
}

static void take(HrPlacer *placer, int c, const Match *match, int rival)
{
  const HrTerm *term = placer->term;
  g_autofree char *name = hr_term_describe_class(term, c);
  const HrPlacerRow *stray = NULL;

  for (int i = 0; i < match->n_rows; i++) {
    match->rows[i]->done = TRUE;
    if (!hr_bookings_same_rooms(&match->rows[i]->booking, &match->rows[0]->booking))
      stray = match->rows[i];
  }
  placer->taken[c] = TRUE;
  if (rival != HR_NONE)
    hr_placer_refuse(placer, match->rows[0]->placing,
                     _("The rows of %s fit both the slots “%s” and “%s”. Fill in End and Weeks."),
                     name, hr_term_slot_at(term, match->start)->name,
                     hr_term_slot_at(term, rival)->name);
  else if (stray != NULL)
    hr_placer_refuse(placer, stray->placing,
                     _("%s changes its room here, but all meetings of a slot are in the same."),
                     name);
  else
    hr_placer_put(placer, c, match->rows[0], match->start);
}

static void recognise(HrPlacer *placer, int c, HrIndices rows, Round round)
{
  const HrTerm *term = placer->term;
  HrIndices own = term->classes[c].slots;
  int n_slots = round == ROUND_ANY_SLOT ? term->n_slots : own.n;
  Match best = {0};
  Match match;
  int rival = HR_NONE;

  for (int i = 0; i < n_slots; i++) {
    match.start = term->n_periods + (round == ROUND_ANY_SLOT ? i : own.at[i]);
    match_slot(placer, c, rows, round, &match);
    if (match.merit > best.merit) {
      best = match;
      rival = HR_NONE;
    } else if (match.merit > 0 && match.merit == best.merit && match.rows[0] == best.rows[0] &&
               !hr_term_starts_agree(term, c, match.start, best.start)) {
      rival = match.start;
    }
  }
  if (best.n_rows > 0)
    take(placer, c, &best, rival);
}

/* A class without a place may have a row for each meeting that it would have. */
static void leave_unplaced(HrPlacer *placer, int c, HrIndices rows)
{
  for (int i = 0; i < rows.n; i++) {
    HrPlacerRow *row = &placer->rows[rows.at[i]];

    if (row->day == HR_NONE)
      placer->taken[c] = row->done = TRUE;
  }
}

/* Whether a row is left that no other class could have. */
static gboolean has_own_row(const HrPlacer *placer, HrIndices rows)
{
  for (int i = 0; i < rows.n; i++)
    if (!placer->rows[rows.at[i]].done && placer->rows[rows.at[i]].candidates->len == 1)
      return TRUE;
  return FALSE;
}

void hr_placer_fill_slots(HrPlacer *placer)
{
  const HrTerm *term = placer->term;
  g_auto(HrLists) by_class = hr_lists_new(term->n_classes);

  for (int i = 0; i < placer->n_rows; i++) {
    HrIndices candidates = hr_indices_of(placer->rows[i].candidates);

    for (int k = 0; k < candidates.n; k++)
      if (term->classes[candidates.at[k]].slots.n > 0)
        hr_lists_add(&by_class, candidates.at[k], i);
  }
  for (Round round = ROUND_OWN_ROOMS; round <= ROUND_ANY_SLOT; round++) {
    for (int c = 0; c < term->n_classes; c++) {
      HrIndices rows = hr_lists_get(&by_class, c);

      if (rows.n > 0 && !placer->taken[c] && (round != ROUND_ANY_SLOT || has_own_row(placer, rows)))
        recognise(placer, c, rows, round);
    }
  }
  for (int c = 0; c < term->n_classes; c++)
    if (!placer->taken[c])
      leave_unplaced(placer, c, hr_lists_get(&by_class, c));
}

void hr_placer_explain_slot_miss(const HrPlacer *placer, const HrPlacerRow *row)
{
  const HrTerm *term = placer->term;
  HrIndices candidates = hr_indices_of(row->candidates);
  int c = candidates.at[0];

  for (int i = 0; i < candidates.n; i++)
    if (term->classes[candidates.at[i]].slots.n > 0 && !placer->taken[candidates.at[i]])
      c = candidates.at[i];

  g_autofree char *name = hr_term_describe_class(term, c);
  if (placer->taken[c])
    hr_placer_refuse(placer, row->placing, _("%s has more rows than its slot has meetings."), name);
  else
    hr_placer_refuse(placer, row->placing,
                     _("No slot has just the days, times and weeks that the rows of %s give."),
                     name);
}
