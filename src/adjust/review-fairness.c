/* One person who is far worse off than the rest. A search adds everybody's wishes up, and does not
 * mind who pays. */
#include "adjust/figures.h"
#include "adjust/review-private.h"
#include "base/i18n.h"
#include "rules/draft.h"

#include <math.h>

/* Far worse is so many times the mean of the others, and so many hours or classes above it. */
#define TIMES_WORSE 3
#define LEAST_EXCESS 4
#define HARM_OF_EXCESS 0.1
#define WEIGHT "3"

typedef struct {
  int person; /* HR_NONE if nobody stands out */
  double own;
  double usual;
} Outlier;

/* values is by person, and negative for one who has no such figure. */
static Outlier find_outlier(const double *values, int from, int to)
{
  int worst = from;
  double sum = 0;
  int n = 0;

  for (int p = from; p < to; p++) {
    sum += MAX(values[p], 0);
    n += values[p] >= 0;
    worst = values[p] > values[worst] ? p : worst;
  }
  if (n < 2)
    return (Outlier){HR_NONE};

  double usual = (sum - values[worst]) / (n - 1);
  gboolean far = values[worst] >= TIMES_WORSE * usual && values[worst] >= usual + LEAST_EXCESS;
  return (Outlier){far ? worst : HR_NONE, values[worst], usual};
}

/* format takes the person's figure and that of the others. */
G_GNUC_PRINTF(6, 0)
static void add_finding(GPtrArray *review, const HrTerm *term, Outlier outlier, const char *fault,
                        const char *rule, const char *format)
{
  const HrPerson *person = &term->people[outlier.person];
  const char *const names[] = {person->name, NULL};
  g_autofree char *scope = hr_scope_cell(
      term->data, person->role == HR_PERSON_TEACHER ? HR_NAMES_TEACHER : HR_NAMES_STUDENTS, names);
  g_autofree char *own = hr_figure_format(round(outlier.own * 10) / 10);
  g_autofree char *usual = hr_figure_format(round(outlier.usual * 10) / 10);
  HrFinding *finding = hr_review_add(review, fault, scope);

  finding->text = g_strdup_printf(_("%s is far worse off than the others."), person->name);
  finding->detail = g_strdup_printf(format, own, usual);
  finding->names = g_strdupv((char **)names);
  finding->count = (int)lround(outlier.own);
  finding->harm = HARM_OF_EXCESS * (outlier.own - outlier.usual);
  finding->wish = hr_review_wish_new(rule, scope, WEIGHT, NULL, NULL, NULL);
}

static void review_people(GPtrArray *review, const HrTerm *term, const HrFigures *figures, int from,
                          int to)
{
  g_autofree double *waiting = g_new0(double, term->n_people + 1);
  g_autofree double *unmet = g_new0(double, term->n_people + 1);

  for (int p = from; p < to; p++) {
    const HrWishes *wishes = &term->people[p].wishes;
    gboolean present = figures->people[p].days > 0;

    waiting[p] = present ? figures->people[p].waiting : -1;
    unmet[p] = present && (wishes->has_preferred || wishes->windows[HR_LEVEL_AVOID].n > 0)
                   ? figures->people[p].unmet
                   : -1;
  }

  Outlier waits = find_outlier(waiting, from, to);
  Outlier refused = find_outlier(unmet, from, to);
  gboolean hours = hr_figures_count_hours(term);

  if (waits.person != HR_NONE)
    add_finding(
        review, term, waits, "most-waiting",
        hours ? "hours free between classes" : "free periods between classes",
        hours ? _("Hours of waiting a week: %s, where the others have %s on average.")
              : _("Free periods between classes: %s a week, where the others have %s on average."));
  if (refused.person != HR_NONE)
    add_finding(review, term, refused, "most-refused",
                term->people[refused.person].wishes.has_preferred ? "class outside preferred times"
                                                                  : "class in avoided times",
                _("Classes at unwanted times: %s, where the others have %s on average."));
}

void hr_review_fairness(GPtrArray *review, const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);

  review_people(review, term, figures, 0, term->n_teachers);
  review_people(review, term, figures, term->n_teachers, term->n_people);
}
