/* Parallel classes that have too few places for their students. */
#include "base/i18n.h"
#include "diagnose/checker.h"
#include "model/division.h"

#define UNLIMITED HR_MAX_PEOPLE

/* A class holds no more than the classes that go with it, in a part all of whose classes go with
 * one of its own part's. */
static int count_tied(const HrTerm *term, int series, const HrParallelPart *other)
{
  int places = 0;

  for (int i = 0; i < other->series.n; i++) {
    const HrSeries *tied = &term->series[other->series.at[i]];

    if (tied->goes_with == HR_NONE ||
        term->series[tied->goes_with].parallel != term->series[series].parallel)
      return UNLIMITED;
    if (tied->goes_with == series)
      places = tied->limit != HR_NONE ? MIN(places + tied->limit, UNLIMITED) : UNLIMITED;
  }
  return places;
}

static int count_places(const HrTerm *term, const HrParallelPart *part, gboolean with_ties)
{
  HrIndices parts = term->courses[part->course].parallel;
  int places = 0;

  for (const int *series = part->series.at; series < part->series.at + part->series.n; series++) {
    int own = term->series[*series].limit != HR_NONE ? term->series[*series].limit : UNLIMITED;

    for (int k = 0; with_ties && k < parts.n; k++) {
      const HrParallelPart *other = &term->parallel_parts[parts.at[k]];
      int tied = other->variant == 0 || other->variant == part->variant
                     ? count_tied(term, *series, other)
                     : UNLIMITED;

      own = MIN(own, tied);
    }
    places = MIN(places + own, UNLIMITED);
  }
  return places;
}

static const HrRow *row_of(const HrTerm *term, const HrParallelPart *part)
{
  return term->classes[term->series[part->series.at[0]].classes.at[0]].row;
}

/* Returns whether there are enough. Without a part, it is the course as a whole that lacks them. */
static gboolean check_places(HrChecker *checker, const HrCourse *course, const HrParallelPart *part,
                             int places)
{
  const HrTerm *term = checker->term;

  if (places >= course->enrolments.n)
    return TRUE;

  const char *part_name = part != NULL ? term->series[part->series.at[0]].part : "";
  g_autofree char *name = g_strstrip(g_strjoin(" ", course->name, part_name, NULL));
  hr_checker_obstacle(
      checker, row_of(term, part != NULL ? part : &term->parallel_parts[course->parallel.at[0]]),
      HR_PARTS_PARALLEL,
      _("%s has too few places: %d for %d students. Add a parallel class, or raise the size."),
      name, places, course->enrolments.n);
  return FALSE;
}

static void check_course(HrChecker *checker, const HrCourse *course)
{
  const HrTerm *term = checker->term;
  int by_variant[HR_MAX_COURSE_PARTS + 1] = {0};
  int in_variants = course->n_variants > 0 ? 0 : UNLIMITED;

  for (int variant = 0; variant <= course->n_variants; variant++)
    by_variant[variant] = UNLIMITED;
  for (int k = 0; k < course->parallel.n; k++) {
    const HrParallelPart *part = &term->parallel_parts[course->parallel.at[k]];
    int places = count_places(term, part, TRUE);

    by_variant[part->variant] = MIN(by_variant[part->variant], places);
    if ((part->variant == 0 || course->n_variants == 1) &&
        !check_places(checker, course, part, count_places(term, part, FALSE)))
      return;
  }
  for (int variant = 1; variant <= course->n_variants; variant++)
    in_variants += by_variant[variant];
  check_places(checker, course, NULL, MIN(by_variant[0], in_variants));
}

static void check_fixed(HrChecker *checker)
{
  const HrTerm *term = checker->term;
  g_autofree int *counts = g_new0(int, term->n_series + 1);

  for (const HrEnrolment *e = term->enrolments; e < term->enrolments + term->n_enrolments; e++)
    for (int k = 0; e->fixed != NULL && k < term->courses[e->course].parallel.n; k++)
      counts[e->fixed[k] + 1]++;
  for (int s = 0; s < term->n_series; s++) {
    const HrSeries *series = &term->series[s];

    if (series->number == 0 || series->limit == HR_NONE || counts[s + 1] <= series->limit)
      continue;

    g_autofree char *name = hr_term_describe_class(term, series->classes.at[0]);
    hr_notes_add(checker->notes, HR_NOTE_OBSTACLE, HR_SHEET_ALLOTMENTS, NULL, -1,
                 _("Too many students are fixed in %s: %d, with a limit of %d."), name,
                 counts[s + 1], series->limit);
  }
}

void hr_checker_try_parallel(HrChecker *checker)
{
  const HrTerm *term = checker->term;

  for (int c = 0; c < term->n_courses && !hr_checker_is_full(checker); c++)
    check_course(checker, &term->courses[c]);
  check_fixed(checker);
}
