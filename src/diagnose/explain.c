/* hr_explanation_new(): drops the demands of a term by halves for as long as the rest still cannot
 * be met, with hr_check() and then a short search as the test. */
#include "diagnose/explain.h"

#include "base/i18n.h"
#include "base/text.h"
#include "diagnose/bars.h"
#include "diagnose/check.h"
#include "model/sheets/phrase.h"
#include "model/sheets/templates.h"
#include "rules/catalogue.h"

/* With a budget in seconds: the share of one search, and of narrowing the demands down. The rest
 * goes to confirming. */
#define SEARCH_SHARE 0.05
#define NARROWING_SHARE 0.75
#define MOST_CONFIRMED 8
#define MOST_COURSES_NAMED 8
/* A budget in steps bounds each search, and this their number. */
#define MOST_TESTS 400

typedef enum {
  MET,
  REFUTED,
  TIMED_OUT,
  UNTRIED,
} Outcome;

typedef struct {
  const HrTerm *term;
  const HrExplainOptions *options;
  GCancellable *cancellable;
  GError *error;
  GPtrArray *demands;  /* HrCause */
  gboolean *kept;      /* by demand: it is in force in the next test */
  GHashTable *belongs; /* a row to its demand's flag in kept */
  gint64 started;
  double until;         /* the share of the budget after which no search starts */
  gboolean by_counting; /* hr_check() alone is the test */
  gboolean cut_short;
  int n_searches;
  int n_tests;        /* with a search or without */
  HrTimetable *valid; /* the latest that was found */
} Inquiry;

static void cause_free(gpointer block)
{
  HrCause *cause = block;

  if (cause == NULL)
    return;
  g_ptr_array_unref(cause->rows);
  g_free(cause->text);
  g_free(cause);
}

/* Takes text. */
static HrCause *add_demand(GPtrArray *demands, const HrRow *row, char *text)
{
  HrCause *cause = g_new(HrCause, 1);

  *cause =
      (HrCause){row->sheet, g_ptr_array_new_with_free_func((GDestroyNotify)hr_row_unref), text};
  g_ptr_array_add(cause->rows, hr_row_ref(row));
  g_ptr_array_add(demands, cause);
  return cause;
}

static void list_pins(const HrTerm *term, GPtrArray *demands)
{
  for (int c = 0; c < term->n_classes; c++) {
    const HrClass *class = &term->classes[c];

    if (class->pin_row == NULL)
      continue;

    HrBooking pinned = hr_booking_wanted(class->pin, &class->pin_detail);
    g_autofree char *name = hr_term_describe_class(term, c);
    g_autofree char *when = hr_bar_pinned_time(term, c);
    g_autofree char *rooms = hr_booking_describe_rooms(term, c, &pinned);
    g_autofree char *where = g_strconcat(when != NULL ? when : "",
                                         when != NULL && *rooms != '\0' ? ", " : "", rooms, NULL);
    add_demand(demands, class->pin_row, g_strdup_printf(_("%s is pinned to %s."), name, where));
  }
}

/* The owner of a window is in the columns before its day. */
static void list_absences(const HrData *data, HrSheet sheet, int day_column, GPtrArray *demands)
{
  g_autoptr(GHashTable) owners = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const HrColumn *levels = &hr_sheet_info(sheet)->columns[day_column + 3];

  for (int i = 0; i < hr_data_count(data, sheet); i++) {
    const HrRow *row = hr_data_row(data, sheet, i);
    int column = 0;

    if (hr_row_value(row, day_column + 3, HR_NONE) != hr_cell_choice(levels, "unavailable"))
      continue;
    while (*row->cells[column] == '\0')
      column++;

    g_autofree char *name = hr_name_key(row->cells[column]);
    g_autofree char *key = g_strdup_printf("%d %s", column, name);
    HrCause *cause = g_hash_table_lookup(owners, key);
    if (cause != NULL)
      g_ptr_array_add(cause->rows, hr_row_ref(row));
    else
      g_hash_table_insert(
          owners, g_steal_pointer(&key),
          add_demand(demands, row,
                     g_strdup_printf(_("%s is unavailable at some times."), row->cells[column])));
  }
}

static int compare_sizes(gconstpointer a, gconstpointer b)
{
  return (int)(*(HrCause *const *)b)->rows->len - (int)(*(HrCause *const *)a)->rows->len;
}

static char *word_attendance(const HrCause *cause)
{
  const char *const *cells = ((const HrRow *)cause->rows->pdata[0])->cells;
  g_auto(GStrv) courses = hr_list_split(cells[HR_ENROLMENTS_COURSES]);
  g_autofree char *names = hr_names_enumerate((const char *const *)courses, MOST_COURSES_NAMED);
  int others = (int)cause->rows->len - 1;

  if (others == 0)
    return g_strdup_printf(_("%s alone takes these courses together, and must have no clash: %s."),
                           cells[HR_ENROLMENTS_STUDENT], names);
  return g_strdup_printf(
      hr_plural("%s and %d other student take these courses together, and must have no clash: %s.",
                "%s and %d other students take these courses together, and must have no clash: %s.",
                others),
      cells[HR_ENROLMENTS_STUDENT], others, names);
}

/* Students with the same courses are one demand. The commonest come first. */
static void list_attendance(const HrTerm *term, GPtrArray *demands)
{
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) found = g_ptr_array_new();

  for (const HrPerson *person = term->people; person < term->people + term->n_people; person++) {
    if (person->role != HR_PERSON_STUDENT || person->may_clash ||
        (person->classes.n < 2 && person->enrolments.n == 0))
      continue;

    g_autofree char *key = hr_list_key(person->row->cells[HR_ENROLMENTS_COURSES]);
    HrCause *cause = g_hash_table_lookup(known, key);
    if (cause != NULL)
      g_ptr_array_add(cause->rows, hr_row_ref(person->row));
    else
      g_hash_table_insert(known, g_steal_pointer(&key), add_demand(found, person->row, NULL));
  }
  g_ptr_array_sort(found, compare_sizes);
  for (guint i = 0; i < found->len; i++)
    ((HrCause *)found->pdata[i])->text = word_attendance(found->pdata[i]);
  g_ptr_array_extend(demands, found, NULL, NULL);
}

static GPtrArray *list_demands(const HrTerm *term)
{
  GPtrArray *demands = g_ptr_array_new_with_free_func(cause_free);

  for (int r = 0; r < term->n_rules; r++)
    if (term->rules[r].strength == HR_STRENGTH_MUST)
      add_demand(demands, term->rules[r].row, hr_rule_describe(term->rules[r].row));
  list_absences(term->data, HR_SHEET_PREFERENCES, HR_PREFERENCES_DAY, demands);
  list_absences(term->data, HR_SHEET_AVAILABILITY, HR_AVAILABILITY_DAY, demands);
  list_pins(term, demands);
  list_attendance(term, demands);
  return demands;
}

/* A student whose demand is given up stays enrolled, and may clash. */
static void allow_clashes(const Inquiry *inquiry, HrData *data)
{
  const HrTerm *term = inquiry->term;
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, g_free, TRUE);

  for (const HrPerson *person = term->people; person < term->people + term->n_people; person++) {
    const gboolean *kept = g_hash_table_lookup(inquiry->belongs, person->row);

    if (person->may_clash || (kept != NULL && !*kept))
      g_ptr_array_add(names, hr_scope_format(HR_NAMES_STUDENTS, person->name));
  }
  if (names->len == 0)
    return;

  g_autofree char *students = hr_list_join((const char *const *)names->pdata);
  hr_data_count_student_clashes(data, students);
}

/* The term with the kept demands alone. Counted rules go too, as they only slow the search. */
static HrTerm *relax(Inquiry *inquiry)
{
  const HrData *whole = inquiry->term->data;
  g_autoptr(HrData) data = hr_data_new();

  for (HrSheet sheet = 0; sheet < HR_N_SHEETS; sheet++) {
    for (int i = 0; i < hr_data_count(whole, sheet); i++) {
      const HrRow *row = hr_data_row(whole, sheet, i);
      const gboolean *kept = g_hash_table_lookup(inquiry->belongs, row);

      if (sheet == HR_SHEET_ENROLMENTS || (kept != NULL ? *kept : sheet != HR_SHEET_RULES))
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

static double share_spent(const Inquiry *inquiry)
{
  if (inquiry->options->steps != 0) {
    int most = inquiry->options->most_tests > 0 ? inquiry->options->most_tests : MOST_TESTS;

    /* Most inquiries take a dozen searches, and the first share shows their progress. */
    return MAX(NARROWING_SHARE * inquiry->n_searches / (inquiry->n_searches + 5),
               (double)inquiry->n_tests / most);
  }
  return (double)(g_get_monotonic_time() - inquiry->started) / G_USEC_PER_SEC /
         inquiry->options->seconds;
}

static Outcome search(Inquiry *inquiry, const HrTerm *term)
{
  const HrExplainOptions *own = inquiry->options;
  HrSolveOptions options = {
      .seconds = own->seconds * MIN(SEARCH_SHARE, MAX(1 - share_spent(inquiry), 0.001)),
      .steps = own->steps,
      .seed = own->seed + ++inquiry->n_searches,
      .threads = own->threads,
      .first_valid = TRUE,
  };
  g_autoptr(HrFront) front = hr_solve(term, &options, inquiry->cancellable, &inquiry->error);

  if (own->progress != NULL)
    own->progress(MIN(share_spent(inquiry), 1), own->user_data);
  if (front != NULL && hr_front_has_valid(front)) {
    const HrPoint *point = front->points->pdata[0];

    g_clear_pointer(&inquiry->valid, hr_timetable_unref);
    inquiry->valid = hr_timetable_new(inquiry->term, point->timetable->places);
    return MET;
  }
  return front == NULL || g_cancellable_is_cancelled(inquiry->cancellable) ? UNTRIED : TIMED_OUT;
}

static Outcome test(Inquiry *inquiry)
{
  Outcome outcome = UNTRIED;

  if (inquiry->error == NULL && !g_cancellable_is_cancelled(inquiry->cancellable) &&
      share_spent(inquiry) < inquiry->until) {
    g_autoptr(HrTerm) term = relax(inquiry);
    g_autoptr(GPtrArray) notes = term != NULL ? hr_check(term) : NULL;

    inquiry->n_tests++;
    if (hr_notes_count(notes, HR_NOTE_OBSTACLE) > 0)
      outcome = REFUTED;
    else if (term != NULL)
      outcome = inquiry->by_counting ? MET : search(inquiry, term);
  }
  inquiry->cut_short |= outcome == UNTRIED;
  return outcome;
}

static gboolean fails(Outcome outcome)
{
  return outcome == REFUTED || outcome == TIMED_OUT;
}

static void keep(Inquiry *inquiry, int from, int to, gboolean kept)
{
  for (int i = from; i < to; i++)
    inquiry->kept[i] = kept;
}

/* The kept demands fail, and those from `from` up to `to` are among them. Drops as many of these as
 * it can while the rest still fail. */
static void narrow(Inquiry *inquiry, int from, int to, gboolean needed)
{
  int middle = (from + to) / 2;

  if (!needed) {
    keep(inquiry, from, to, FALSE);
    if (fails(test(inquiry)))
      return;
    keep(inquiry, from, to, TRUE);
  }
  if (to - from == 1 || inquiry->cut_short)
    return;
  narrow(inquiry, middle, to, FALSE);

  gboolean second_half_gone = TRUE;
  for (int i = middle; i < to; i++)
    second_half_gone &= !inquiry->kept[i];
  narrow(inquiry, from, middle, second_half_gone);
}

static void take_causes(Inquiry *inquiry, GPtrArray *causes)
{
  int n = (int)inquiry->demands->len;
  g_autofree gboolean *guilty = g_memdup2(inquiry->kept, sizeof(gboolean) * n);

  int first_students = 0;

  while (first_students < n &&
         ((const HrCause *)inquiry->demands->pdata[first_students])->sheet != HR_SHEET_ENROLMENTS)
    first_students++;
  inquiry->by_counting = FALSE;
  inquiry->until = 1;
  for (int turn = 0; turn < n; turn++) {
    /* Of the students, those who are fewest are the first to think of. */
    int i = turn < first_students ? turn : n - 1 - (turn - first_students);

    if (!guilty[i])
      continue;

    HrCause *cause = g_steal_pointer(&inquiry->demands->pdata[i]);
    keep(inquiry, 0, n, TRUE);
    inquiry->kept[i] = FALSE;
    cause->confirmed = causes->len < MOST_CONFIRMED && test(inquiry) == MET;
    g_ptr_array_add(causes, cause);
  }
}

gboolean hr_explanation_blames_students(const HrExplanation *explanation)
{
  for (guint i = 0; i < explanation->causes->len; i++)
    if (((const HrCause *)explanation->causes->pdata[i])->sheet == HR_SHEET_ENROLMENTS)
      return TRUE;
  return FALSE;
}

static char *sum_up_causes(const HrExplanation *explanation, gboolean cut_short)
{
  const char *sentences[5] = {NULL};
  int n = 0;
  gboolean confirmed = FALSE;

  for (guint i = 0; i < explanation->causes->len; i++)
    confirmed |= ((const HrCause *)explanation->causes->pdata[i])->confirmed;
  sentences[n++] = explanation->proven
                       ? _("No timetable can meet all that is listed here.")
                       : _("No search found a timetable that meets all that is listed here. That "
                           "makes it the likely cause, but is no proof: a longer search might.");
  if (cut_short)
    sentences[n++] = _("There was no time to narrow the list down further.");
  sentences[n++] = confirmed ? _("Where an entry is marked as confirmed, a valid timetable was "
                                 "found with that entry alone given up.")
                             : _("No valid timetable was found by giving up just one entry.");
  if (hr_explanation_blames_students(explanation))
    sentences[n++] = _(
        "To allow clashes of enrolled students, and have as few as possible, count them with the rule “Student clashes”.");
  return g_strjoinv(" ", (char **)sentences);
}

static char *sum_up_crowding(Inquiry *inquiry, gboolean proven)
{
  if (!proven && inquiry->term->n_slots > 0)
    return g_strdup(
        _("No search found a timetable even without any rule, pin or unavailable time. "
          "Classes may have too few slots to choose from, or rooms or teachers may be too few. "
          "That is no proof: a longer search might find one."));
  if (!proven)
    return g_strdup(
        _("No search found a timetable even without any rule, pin or unavailable time. "
          "The week may be too short, or rooms or teachers too few. That is no proof: a "
          "longer search might find one."));

  g_autoptr(HrTerm) term = relax(inquiry);
  g_autoptr(GPtrArray) notes = hr_check(term);
  /* Translators: a sentence that says why follows. */
  return g_strdup_printf(
      _("No timetable exists even without any rule, pin or unavailable time. %s"),
      ((const HrNote *)notes->pdata[0])->text);
}

static void inquire(Inquiry *inquiry, HrExplanation *explanation)
{
  int n = (int)inquiry->demands->len;

  keep(inquiry, 0, n, TRUE);

  Outcome whole = test(inquiry);
  if (whole == MET) {
    explanation->verdict = HR_VERDICT_SOLVED;
    explanation->timetable = g_steal_pointer(&inquiry->valid);
    explanation->summary = g_strdup(_("A further search found a valid timetable."));
    return;
  }
  inquiry->by_counting = explanation->proven = whole == REFUTED;
  keep(inquiry, 0, n, FALSE);

  Outcome bare = n > 0 ? test(inquiry) : whole;
  if (fails(bare)) {
    explanation->verdict = HR_VERDICT_CROWDED;
    explanation->summary = sum_up_crowding(inquiry, explanation->proven);
  } else if (bare == MET) {
    keep(inquiry, 0, n, TRUE);
    narrow(inquiry, 0, n, TRUE);

    gboolean cut_short = inquiry->cut_short;
    take_causes(inquiry, explanation->causes);
    explanation->verdict = HR_VERDICT_CAUSES;
    explanation->summary = sum_up_causes(explanation, cut_short);
  } else {
    explanation->proven = FALSE;
    explanation->summary = g_strdup(_("The search for a cause ended before it had found one."));
  }
}

HrExplanation *hr_explanation_new(const HrTerm *term, const HrExplainOptions *options,
                                  GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail(options->steps > 0 || options->seconds > 0, NULL);

  g_autoptr(GPtrArray) demands = list_demands(term);
  g_autofree gboolean *kept = g_new0(gboolean, demands->len + 1);
  g_autoptr(GHashTable) belongs = g_hash_table_new(NULL, NULL);
  g_autoptr(HrExplanation) explanation = g_new0(HrExplanation, 1);
  Inquiry inquiry = {term,           options, cancellable, NULL,
                     demands,        kept,    belongs,     g_get_monotonic_time(),
                     NARROWING_SHARE};

  for (guint i = 0; i < demands->len; i++) {
    const GPtrArray *rows = ((const HrCause *)demands->pdata[i])->rows;

    for (guint k = 0; k < rows->len; k++)
      g_hash_table_insert(belongs, rows->pdata[k], &kept[i]);
  }
  explanation->verdict = HR_VERDICT_UNKNOWN;
  explanation->causes = g_ptr_array_new_with_free_func(cause_free);
  inquire(&inquiry, explanation);
  g_clear_pointer(&inquiry.valid, hr_timetable_unref);
  if (inquiry.error == NULL)
    return g_steal_pointer(&explanation);
  g_propagate_error(error, inquiry.error);
  return NULL;
}

void hr_explanation_free(HrExplanation *explanation)
{
  g_clear_pointer(&explanation->timetable, hr_timetable_unref);
  g_ptr_array_unref(explanation->causes);
  g_free(explanation->summary);
  g_free(explanation);
}
