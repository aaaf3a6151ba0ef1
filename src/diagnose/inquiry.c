#include "diagnose/inquiry.h"

#include "base/text.h"
#include "diagnose/check.h"
#include "methods/solve.h"
#include "model/sheets/phrase.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"

/* A search gets this many times as long as the slowest that succeeded, within a share of the
 * budget. */
#define PATIENCE 4
#define MOST_SHARE 0.15

/* A budget in steps bounds each search, and this their number. */
#define MOST_TESTS 400

static void conflict_free(gpointer block)
{
  HrConflict *conflict = block;

  g_array_unref(conflict->others);
  g_clear_pointer(&conflict->obstacles, g_ptr_array_unref);
  g_free(conflict);
}

HrInquiry *hr_inquiry_new(const HrTerm *term, const HrExplainOptions *options,
                          GCancellable *cancellable)
{
  HrInquiry *inquiry = g_new(HrInquiry, 1);
  GPtrArray *demands = hr_demands_list(term);

  *inquiry = (HrInquiry){
      .term = term,
      .options = options,
      .cancellable = cancellable,
      .demands = demands,
      .positions = g_hash_table_new(g_int64_hash, g_int64_equal),
      .started = g_get_monotonic_time(),
      .kept = g_new(gboolean, demands->len + 1),
      .remedies = g_array_new(FALSE, FALSE, sizeof(HrRemedy)),
      .until = 1,
      .obstacles = hr_notes_new(),
      .conflicts = g_ptr_array_new_with_free_func(conflict_free),
  };
  for (guint i = 0; i < demands->len; i++) {
    const GPtrArray *rows = ((const HrDemand *)demands->pdata[i])->rows;

    for (guint k = 0; k < rows->len; k++)
      g_hash_table_insert(inquiry->positions, &((HrRow *)rows->pdata[k])->id,
                          GUINT_TO_POINTER(i + 1));
  }
  hr_inquiry_keep_all(inquiry, TRUE);
  return inquiry;
}

void hr_inquiry_free(HrInquiry *inquiry)
{
  g_clear_error(&inquiry->error);
  g_ptr_array_unref(inquiry->demands);
  g_hash_table_unref(inquiry->positions);
  g_free(inquiry->kept);
  g_array_unref(inquiry->remedies);
  g_ptr_array_unref(inquiry->obstacles);
  g_clear_pointer(&inquiry->attempt, hr_timetable_unref);
  g_clear_pointer(&inquiry->valid, hr_timetable_unref);
  g_ptr_array_unref(inquiry->conflicts);
  g_free(inquiry);
}

void hr_inquiry_keep(HrInquiry *inquiry, HrIndices demands, gboolean kept)
{
  for (int i = 0; i < demands.n; i++)
    inquiry->kept[demands.at[i]] = kept;
}

void hr_inquiry_keep_all(HrInquiry *inquiry, gboolean kept)
{
  for (guint i = 0; i < inquiry->demands->len; i++)
    inquiry->kept[i] = kept;
}

static gboolean is_attendance(const HrInquiry *inquiry, guint demand)
{
  return ((const HrDemand *)inquiry->demands->pdata[demand])->kind == HR_DEMAND_ATTENDANCE;
}

void hr_inquiry_spare_culprits(HrInquiry *inquiry, const HrConflict *except)
{
  gboolean students = FALSE;

  hr_inquiry_keep_all(inquiry, TRUE);
  for (guint i = 0; i < inquiry->conflicts->len; i++) {
    int culprit = ((const HrConflict *)inquiry->conflicts->pdata[i])->culprit;

    if (inquiry->conflicts->pdata[i] == except)
      continue;
    inquiry->kept[culprit] = FALSE;
    students |= is_attendance(inquiry, culprit);
  }
  for (guint i = 0; students && i < inquiry->demands->len; i++)
    inquiry->kept[i] &= !is_attendance(inquiry, i);
}

HrConflict *hr_inquiry_add_conflict(HrInquiry *inquiry, int culprit)
{
  HrConflict *conflict = g_new(HrConflict, 1);

  *conflict = (HrConflict){culprit, hr_ints_new(), NULL, HR_NONE};
  g_ptr_array_add(inquiry->conflicts, conflict);
  return conflict;
}

static gboolean is_given_up(const HrInquiry *inquiry, const HrRow *row)
{
  guint position = GPOINTER_TO_UINT(g_hash_table_lookup(inquiry->positions, &row->id));

  return position != 0 && !inquiry->kept[position - 1];
}

/* A student whose demand is given up stays enrolled, and may clash. */
static void allow_clashes(const HrInquiry *inquiry, HrData *data)
{
  const HrTerm *term = inquiry->term;
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  gboolean everyone = FALSE;

  for (guint i = 0; i < inquiry->remedies->len; i++)
    everyone |= g_array_index(inquiry->remedies, HrRemedy, i).kind == HR_REMEDY_CLASHES;
  for (const HrPerson *person = term->people; person < term->people + term->n_people; person++)
    if (person->role == HR_PERSON_STUDENT &&
        (everyone || person->may_clash || is_given_up(inquiry, person->row)))
      g_ptr_array_add(names, hr_scope_format(HR_NAMES_STUDENTS, person->name));
  if (names->len == 0)
    return;

  g_autofree char *students = hr_list_join((const char *const *)names->pdata);

  hr_data_count_student_clashes(data, students);
}

/* The term with the remedies and the kept demands alone. Counted rules go too, as they only slow
 * the search. */
static HrTerm *relax(HrInquiry *inquiry)
{
  g_autoptr(HrData) whole = hr_remedies_apply(inquiry->term, inquiry->demands, inquiry->remedies);
  g_autoptr(HrData) data = hr_data_new();
  int must = hr_cell_choice(&hr_sheet_info(HR_SHEET_RULES)->columns[HR_RULES_STRENGTH], "must");

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    for (int i = 0; i < hr_data_count(whole, sheet); i++) {
      const HrRow *row = hr_data_row(whole, sheet, i);
      gboolean binds =
          sheet != HR_SHEET_RULES || hr_row_value(row, HR_RULES_STRENGTH, HR_NONE) == must;

      if (sheet == HR_SHEET_ENROLMENTS || (binds && !is_given_up(inquiry, row)))
        hr_data_append(data, hr_row_ref(row));
    }
  }
  allow_clashes(inquiry, data);
  /* The window that names the last week may be gone. */
  if (inquiry->term->weeks_numbered) {
    g_autofree char *weeks = g_strdup_printf("%d", inquiry->term->n_weeks);

    hr_data_set_setting(data, "weeks", weeks);
  }
  return hr_term_from_data(data, NULL, &inquiry->error);
}

static double share_spent(const HrInquiry *inquiry)
{
  const HrExplainOptions *options = inquiry->options;

  if (options->steps != 0)
    return (double)inquiry->n_tests / (options->most_tests > 0 ? options->most_tests : MOST_TESTS);
  return (double)(g_get_monotonic_time() - inquiry->started) / G_USEC_PER_SEC / options->seconds;
}

/* NULL if there is no time for another test. */
static HrTerm *check(HrInquiry *inquiry)
{
  gboolean may = inquiry->error == NULL && !g_cancellable_is_cancelled(inquiry->cancellable) &&
                 share_spent(inquiry) < inquiry->until;
  HrTerm *term = may ? relax(inquiry) : NULL;

  inquiry->cut_short |= term == NULL;
  if (term == NULL)
    return NULL;
  inquiry->n_tests++;
  g_ptr_array_unref(inquiry->obstacles);
  inquiry->obstacles = hr_check_obstacles(term);
  return term;
}

int hr_inquiry_count(HrInquiry *inquiry)
{
  g_autoptr(HrTerm) term = check(inquiry);

  return term != NULL ? (int)inquiry->obstacles->len : HR_NONE;
}

static const HrTimetable *starting_point(const HrInquiry *inquiry)
{
  if (inquiry->afresh)
    return NULL;
  if (inquiry->valid != NULL)
    return inquiry->valid;
  if (inquiry->options->earlier != NULL)
    return inquiry->options->earlier;
  return inquiry->attempt != NULL ? inquiry->attempt : inquiry->options->attempt;
}

static HrOutcome search(HrInquiry *inquiry, const HrTerm *term)
{
  const HrExplainOptions *own = inquiry->options;
  double share = CLAMP(PATIENCE * inquiry->slowest / MAX(own->seconds, 0.001), inquiry->least_share,
                       MOST_SHARE);
  g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func((GDestroyNotify)hr_timetable_unref);
  HrSolveOptions options = {
      .seconds = own->seconds * MIN(share, MAX(1 - share_spent(inquiry), 0.001)),
      .steps = own->steps,
      .seed = own->seed + ++inquiry->n_searches,
      .threads = own->threads,
      .first_valid = TRUE,
      .known = known,
  };

  if (starting_point(inquiry) != NULL)
    g_ptr_array_add(known, hr_timetable_carry(starting_point(inquiry), term));

  g_autoptr(HrFront) front = hr_solve(term, &options, inquiry->cancellable, &inquiry->error);

  /* Most inquiries take a dozen searches, and end long before their budget. */
  if (own->progress != NULL)
    own->progress(CLAMP(share_spent(inquiry), inquiry->n_searches / (inquiry->n_searches + 8.0), 1),
                  own->user_data);
  if (front == NULL)
    return HR_OUTCOME_UNTRIED;

  gboolean met = hr_front_has_valid(front);
  HrTimetable **result = met ? &inquiry->valid : &inquiry->attempt;

  g_clear_pointer(result, hr_timetable_unref);
  *result = hr_timetable_ref(((const HrPoint *)front->points->pdata[0])->timetable);
  if (!met)
    return g_cancellable_is_cancelled(inquiry->cancellable) ? HR_OUTCOME_UNTRIED
                                                            : HR_OUTCOME_TIMED_OUT;
  inquiry->slowest = MAX(inquiry->slowest, front->seconds);
  return HR_OUTCOME_MET;
}

HrOutcome hr_inquiry_test(HrInquiry *inquiry)
{
  g_autoptr(HrTerm) term = check(inquiry);

  if (term == NULL)
    return HR_OUTCOME_UNTRIED;
  return inquiry->obstacles->len > 0 ? HR_OUTCOME_REFUTED : search(inquiry, term);
}
