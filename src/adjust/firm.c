#include "adjust/firm.h"

#include "model/division.h"
#include "model/sheets/edit.h"
#include "model/sheets/phrase.h"
#include "rules/cases.h"
#include "rules/catalogue.h"

#include <float.h>

/* Shares of the budget: for trying all firm rules at once, for trying them one by one, for seating
 * as many students as can be, and the least that the main search gets. */
#define ALL_AT_ONCE 0.08
#define ONE_BY_ONE 0.12
#define SEATING 0.1
#define LEAST_LEFT 0.02

typedef struct {
  const HrTerm *term;
  const HrSolveOptions *options;
  GCancellable *cancellable;
  gboolean *kept;       /* by rule: it is taken for a must */
  int *least_seats;     /* by class: smaller rooms are closed to it */
  HrTimetable *witness; /* valid, and keeps all that */
  double seconds;       /* spent so far */
  gint64 steps;
  double first_valid_seconds;
} Settling;

/* A term of its own whose rooms are narrowed, which the term's arrays then point into. */
typedef struct {
  HrTerm *term;
  GPtrArray *room_lists;
} Strict;

static void clear_strict(Strict *strict)
{
  hr_term_unref(strict->term);
  g_ptr_array_unref(strict->room_lists);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Strict, clear_strict)

static gboolean is_firm(const HrRule *rule)
{
  return rule->strength == HR_STRENGTH_COUNT && hr_rule_row_is_firm(rule->row) &&
         !(rule->type->flags & HR_RULE_HOURS);
}

/* Seats are settled class by class, so that one class that fits nowhere leaves the others theirs.
 */
static gboolean is_about_seats(const HrRule *rule)
{
  return g_str_equal(rule->type->name, "enough seats") ||
         g_str_equal(rule->type->name, "seats short");
}

static int seats_of(const HrTerm *term, int room)
{
  return room != HR_NONE && term->rooms[room].seats != HR_NONE ? term->rooms[room].seats : G_MAXINT;
}

/* What a class can hope for. The seats of a class in several rooms, in a pinned one or of divided
 * students do not follow from the choice of one room, and are left to the counting. */
static int hoped_seats(const HrTerm *term, int c)
{
  const HrClass *class = &term->classes[c];
  int largest = 0;

  if (class->most_rooms > 1 || class->pin.room != HR_NONE || hr_class_is_parallel(term, c))
    return 0;
  for (int i = 0; i < class->rooms.n; i++)
    largest = MAX(largest, seats_of(term, class->rooms.at[i]));
  return MIN(class->size, largest);
}

static int *hope_for_seats(const HrTerm *term)
{
  int *seats = g_new0(int, term->n_classes + 1);

  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++)
    for (int i = 0; is_firm(rule) && is_about_seats(rule) && i < rule->covers.n; i++)
      seats[rule->covers.at[i]] = hoped_seats(term, rule->covers.at[i]);
  return seats;
}

/* No sheet can name each class, so the rooms are narrowed in a term that nobody shares yet. */
static Strict make_strict(const HrData *data, const int *least_seats)
{
  Strict strict = {hr_term_from_data(data, NULL, NULL), g_ptr_array_new_with_free_func(g_free)};

  g_assert(strict.term != NULL);
  for (int c = 0; c < strict.term->n_classes; c++) {
    HrClass *class = (HrClass *)&strict.term->classes[c];
    int *rooms = g_new(int, class->rooms.n + 1);
    int n = 0;

    for (int i = 0; i < class->rooms.n; i++)
      if (seats_of(strict.term, class->rooms.at[i]) >= least_seats[c])
        rooms[n++] = class->rooms.at[i];
    class->rooms = (HrIndices){n, rooms};
    g_ptr_array_add(strict.room_lists, rooms);
  }
  return strict;
}

static HrData *data_keeping(const HrTerm *term, const gboolean *kept)
{
  HrData *data = hr_data_copy(term->data);

  for (int r = 0; r < term->n_rules; r++)
    if (kept[r])
      hr_data_put(data, hr_row_with(term->rules[r].row, HR_RULES_STRENGTH, "must"));
  return data;
}

/* A rule that is kept counts nothing, so the totals are those of the real term too. */
static HrFront *restore(const Settling *settling, const HrFront *front)
{
  HrFront *own = hr_front_new(settling->term);

  for (guint i = 0; i < front->points->len; i++) {
    const HrPoint *point = front->points->pdata[i];
    g_autoptr(HrTimetable) timetable = hr_timetable_new(settling->term, point->timetable->places);

    g_ptr_array_add(own->points, hr_point_new(timetable, &point->totals));
  }
  for (guint i = 0; i < front->history->len; i++) {
    HrMilestone milestone = g_array_index(front->history, HrMilestone, i);

    milestone.seconds += settling->seconds;
    milestone.steps += settling->steps;
    g_array_append_val(own->history, milestone);
  }
  own->method = g_strdup(front->method);
  own->seed = front->seed;
  own->seconds = settling->seconds + front->seconds;
  own->steps = settling->steps + front->steps;
  own->first_valid_seconds = settling->first_valid_seconds;
  return own;
}

static double share_spent(const Settling *settling)
{
  const HrSolveOptions *options = settling->options;

  return MIN(1, options->steps != 0 ? (double)settling->steps / (double)options->steps
                                    : settling->seconds / MAX(options->seconds, DBL_MIN));
}

static void on_progress(const HrFront *front, double fraction, gpointer data)
{
  const Settling *settling = data;
  g_autoptr(HrFront) own = restore(settling, front);
  double spent = share_spent(settling);

  settling->options->progress(own, spent + (1 - spent) * fraction, settling->options->user_data);
}

/* Searches a strict term for a share of the budget, from what is known and from the witness. */
static HrFront *search(const Settling *settling, const HrTerm *term, HrSolveOptions options,
                       double share, GError **error)
{
  const GPtrArray *given = settling->options->known;
  g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref);

  /* The search builds on the first. */
  g_ptr_array_add(known, hr_timetable_new(term, settling->witness->places));
  for (guint i = 0; given != NULL && i < given->len; i++)
    g_ptr_array_add(known, hr_timetable_new(term, ((const HrTimetable *)given->pdata[i])->places));

  options.known = known;
  options.seconds *= share;
  options.steps = options.steps != 0 ? MAX((gint64)((double)options.steps * share), 1) : 0;
  return hr_solve(term, &options, settling->cancellable, error);
}

/* Books what a search has spent, and takes its timetable for the witness if that is valid. */
static gboolean adopt(Settling *settling, const HrFront *front)
{
  settling->seconds += front->seconds;
  settling->steps += front->steps;
  if (!hr_front_has_valid(front))
    return FALSE;
  g_clear_pointer(&settling->witness, hr_timetable_unref);
  settling->witness = hr_timetable_new(
      settling->term, ((const HrPoint *)front->points->pdata[0])->timetable->places);
  return TRUE;
}

static HrSolveOptions quiet_options(const Settling *settling)
{
  HrSolveOptions options = *settling->options;

  options.n_limits = 0;
  options.settle = FALSE;
  options.progress = NULL;
  return options;
}

/* Whether the rules that are now marked as kept can be, with these seats. */
static gboolean can_keep(Settling *settling, const int *least_seats, double share)
{
  g_autoptr(HrData) data = data_keeping(settling->term, settling->kept);
  g_auto(Strict) strict = make_strict(data, least_seats);
  HrSolveOptions options = quiet_options(settling);

  options.first_valid = TRUE;

  g_autoptr(HrFront) front = search(settling, strict.term, options, share, NULL);
  return adopt(settling, front);
}

/* Makes the witness a timetable with few students standing, whatever else that spoils. */
static void seat_most(Settling *settling)
{
  const HrTerm *term = settling->term;
  g_autoptr(HrData) data = hr_data_copy(term->data);
  HrSolveOptions options = quiet_options(settling);

  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++) {
    gboolean seats = is_firm(rule) && is_about_seats(rule);

    if (rule->strength == HR_STRENGTH_COUNT)
      hr_data_put(data, seats ? hr_row_with(rule->row, HR_RULES_RULE, "seats short")
                              : hr_row_with(rule->row, HR_RULES_WEIGHT, "0"));
  }
  options.total = TRUE;

  g_auto(Strict) strict = make_strict(data, settling->least_seats);
  g_autoptr(HrFront) front = search(settling, strict.term, options, SEATING, NULL);
  adopt(settling, front);
}

/* Seats come first, and then the other rules in the order of their sheet. */
static void settle(Settling *settling)
{
  const HrTerm *term = settling->term;
  g_autofree int *hoped = hope_for_seats(term);
  int n_firm = 0;

  for (int r = 0; r < term->n_rules; r++) {
    n_firm += is_firm(&term->rules[r]);
    settling->kept[r] = is_firm(&term->rules[r]) && !is_about_seats(&term->rules[r]);
  }

  gboolean all = can_keep(settling, hoped, ALL_AT_ONCE);
  for (int r = 0; r < term->n_rules && !all; r++)
    settling->kept[r] = FALSE;
  if (!all && !can_keep(settling, hoped, ONE_BY_ONE / n_firm))
    seat_most(settling);
  for (int c = 0; c < term->n_classes; c++)
    settling->least_seats[c] = MIN(hoped[c], seats_of(term, settling->witness->places[c].room));
  for (int r = 0; r < term->n_rules && !all; r++) {
    if (!is_firm(&term->rules[r]) || is_about_seats(&term->rules[r]))
      continue;
    settling->kept[r] = TRUE;
    settling->kept[r] = can_keep(settling, settling->least_seats, ONE_BY_ONE / n_firm);
  }
}

static HrFront *search_on(Settling *settling, GError **error)
{
  g_autoptr(HrData) data = data_keeping(settling->term, settling->kept);
  g_auto(Strict) strict = make_strict(data, settling->least_seats);
  HrSolveOptions options = *settling->options;

  options.progress = options.progress != NULL ? on_progress : NULL;
  options.user_data = settling;

  g_autoptr(HrFront) front =
      search(settling, strict.term, options, MAX(1 - share_spent(settling), LEAST_LEFT), error);
  return front != NULL ? restore(settling, front) : NULL;
}

static gboolean heeds_firm_rules(const HrTerm *term, const HrSolveOptions *options)
{
  gboolean any = FALSE;

  for (int r = 0; r < term->n_rules; r++)
    any |= is_firm(&term->rules[r]);
  return any && options->start == NULL && !options->first_valid &&
         (options->method == NULL || hr_methods_find(options->method) == hr_methods_get(0));
}

HrFront *hr_solve_firmly(const HrTerm *term, const HrSolveOptions *options,
                         GCancellable *cancellable, GError **error)
{
  if (!heeds_firm_rules(term, options))
    return hr_solve(term, options, cancellable, error);

  g_autofree gboolean *kept = g_new0(gboolean, term->n_rules);
  g_autofree int *least_seats = g_new0(int, term->n_classes + 1);
  Settling settling = {term, options, cancellable, kept, least_seats};
  HrSolveOptions plain = *options;

  /* The plain search comes first and may take the whole budget, so firmness never costs validity.
   */
  plain.first_valid = TRUE;
  plain.keep_outside = TRUE;

  g_autoptr(HrFront) first = hr_solve(term, &plain, cancellable, error);
  if (first == NULL || !adopt(&settling, first))
    return g_steal_pointer(&first);
  settling.first_valid_seconds = first->first_valid_seconds;
  settle(&settling);

  HrFront *front = search_on(&settling, error);
  hr_timetable_unref(settling.witness);
  return front;
}
