#include "adjust/unplaced.h"

#include "adjust/adviser.h"
#include "base/i18n.h"

/* In units of work: moving a class, and going through a rule's cases, for each class of the term.
 */
#define MOVE_WORK 100
#define WORDING_WORK 20

typedef struct {
  gint64 work; /* what is left */
  GCancellable *cancellable;
} Budget;

/* Once this has failed it always does, so the examined classes are the first of the list. */
static gboolean spend(Budget *budget, gint64 work)
{
  gboolean affordable = work <= budget->work && !g_cancellable_is_cancelled(budget->cancellable);

  budget->work = affordable ? budget->work - work : -1;
  return affordable;
}

/* For each of its rooms, the class is tried and the classes of those periods are gone through. */
static gint64 work_of_one_start(const HrAdviser *adviser, int c)
{
  const HrTerm *term = adviser->term;
  gint64 per_period = adviser->problem->class_words + term->n_classes / MAX(term->n_starts, 1);

  return (hr_adviser_room_work(adviser, c) + 1) *
         (MOVE_WORK + MAX(term->classes[c].length, 1) * per_period);
}

/* Appends to blockers the holders of the rooms that have fewest. FALSE if no rooms are open. */
static gboolean add_fewest_holders(HrAdviser *adviser, int c, int start, GArray *blockers)
{
  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, c, start, HR_ROOMS_OPEN);
  g_autoptr(GArray) holders = hr_ints_new();
  const HrBooking *best = NULL;
  guint fewest = G_MAXUINT;

  for (guint i = 0; i < choices->len && fewest > 0; i++) {
    const HrBooking *booking = &g_array_index(choices, HrBooking, i);

    hr_adviser_find_holders(adviser, c, booking, g_array_set_size(holders, 0));
    best = holders->len < fewest ? booking : best;
    fewest = MIN(fewest, holders->len);
  }
  if (best != NULL)
    hr_adviser_find_holders(adviser, c, best, blockers);
  return best != NULL;
}

/* Fills blockers (int) with the fewest classes that would have to leave for this one to start
 * there. FALSE if it would have no room even so. */
static gboolean find_blockers(HrAdviser *adviser, int c, int start, GArray *blockers)
{
  int n_rivals = hr_state_rivals_at(adviser->state, c, start, adviser->found);

  g_array_append_vals(blockers, adviser->found, n_rivals);
  for (int i = 0; i < n_rivals; i++)
    hr_adviser_lift(adviser, g_array_index(blockers, int, i));

  gboolean open = add_fewest_holders(adviser, c, start, blockers);
  for (int i = 0; i < n_rivals; i++)
    hr_adviser_restore(adviser, g_array_index(blockers, int, i));
  return open;
}

static char *word_unplaced(HrAdviser *adviser, int c, int start, const char *name)
{
  int n_starts = adviser->problem->classes[c].starts.n;
  g_autofree char *when = hr_term_describe_period(adviser->term, start);
  g_autofree char *why = hr_adviser_why_not(adviser, c, start);

  if (why == NULL)
    return g_strdup_printf(_("%s could go to %s."), name, when);
  return g_strdup_printf(
      /* Translators: a class, a number of times, one of them, and sentences that say why. */
      hr_plural("%s does not fit at its %d possible time, %s. %s",
                "%s fits at none of its %d possible times. The least crowded is %s. %s", n_starts),
      name, n_starts, when, g_strdelimit(why, "\n", ' '));
}

static gboolean has_rooms(HrAdviser *adviser, int c, int start)
{
  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, c, start, HR_ROOMS_ALL);
  return choices->len > 0;
}

/* FALSE if the budget ran out first. */
static gboolean explain(HrAdviser *adviser, HrUnplaced *unplaced, Budget *budget)
{
  int c = unplaced->class_index;
  HrIndices starts = adviser->problem->classes[c].starts;
  g_autofree char *name = hr_term_describe_class(adviser->term, c);
  int best = HR_NONE;
  guint least_crowd = G_MAXUINT;
  gboolean fits = FALSE;

  if (!spend(budget, (gint64)WORDING_WORK * (adviser->term->n_classes + adviser->term->n_starts +
                                             adviser->term->n_rooms)))
    return FALSE;
  if (starts.n == 0 || !has_rooms(adviser, c, starts.at[0])) {
    g_autofree char *why =
        starts.n == 0 ? hr_bar_every_start(adviser->term, c) : hr_bar_every_room(adviser->term, c);

    unplaced->text = g_strchomp(g_strdup_printf(starts.n == 0 ? _("%s has no possible time. %s")
                                                              : _("%s has no possible room. %s"),
                                                name, why));
    return TRUE;
  }
  for (int i = 0; i < starts.n && !fits; i++) {
    if (!spend(budget, work_of_one_start(adviser, c)))
      return FALSE;

    g_autoptr(GArray) blockers = hr_ints_new();
    guint crowd = find_blockers(adviser, c, starts.at[i], blockers) ? blockers->len : G_MAXUINT;

    fits = crowd == 0 && hr_adviser_seat(adviser, c, starts.at[i]);
    hr_adviser_restore(adviser, c);
    if (best == HR_NONE || fits || crowd < least_crowd) {
      least_crowd = crowd;
      best = starts.at[i];
      g_array_unref(unplaced->blockers);
      unplaced->blockers = g_steal_pointer(&blockers);
    }
  }
  unplaced->text = word_unplaced(adviser, c, best, name);
  return TRUE;
}

static void pass_over(const HrTerm *term, HrUnplaced *unplaced)
{
  g_autofree char *name = hr_term_describe_class(term, unplaced->class_index);

  g_array_set_size(unplaced->blockers, 0);
  unplaced->text = g_strdup_printf(_("%s has no place. There was no time to find out why."), name);
}

static void unplaced_free(gpointer block)
{
  HrUnplaced *unplaced = block;

  g_array_unref(unplaced->blockers);
  g_free(unplaced->text);
  g_free(unplaced);
}

GPtrArray *hr_explain_unplaced(const HrTimetable *timetable, gint64 work, GCancellable *cancellable)
{
  GPtrArray *all = g_ptr_array_new_with_free_func(unplaced_free);
  g_autoptr(HrAdviser) adviser = NULL;
  Budget budget = {work, cancellable};

  for (int c = 0; c < timetable->term->n_classes; c++) {
    if (timetable->places[c].start != HR_NONE)
      continue;

    HrUnplaced *unplaced = g_new(HrUnplaced, 1);
    *unplaced = (HrUnplaced){c, NULL, hr_ints_new()};
    if (spend(&budget, 1)) {
      if (adviser == NULL)
        adviser = hr_adviser_new(timetable);
      unplaced->examined = explain(adviser, unplaced, &budget);
    }
    if (!unplaced->examined)
      pass_over(timetable->term, unplaced);
    g_ptr_array_add(all, unplaced);
  }
  return all;
}
