#include "engine/search/archive.h"

#include <math.h>

/* Thinning compares every pair, so it is done in batches. */
#define SLACK 60

/* Timetables that give up nothing in one objective are those that people compare most closely. */
#define EDGE_WIDTH 0.002 /* of the objective's range */
#define EDGE_WORTH 8

struct _HrArchive {
  const HrProblem *problem;
  gboolean total;
  GPtrArray *entries;
  gboolean keeps_all;
};

static void entry_free(gpointer data)
{
  HrArchivePoint *entry = data;

  g_clear_pointer(&entry->point, hr_point_free);
  g_free(entry);
}

HrArchive *hr_archive_new(const HrProblem *problem, gboolean total)
{
  HrArchive *archive = g_new0(HrArchive, 1);

  *archive = (HrArchive){problem, total, g_ptr_array_new_with_free_func(entry_free)};
  return archive;
}

void hr_archive_free(HrArchive *archive)
{
  g_ptr_array_unref(archive->entries);
  g_free(archive);
}

void hr_archive_empty(HrArchive *archive)
{
  g_ptr_array_set_size(archive->entries, 0);
}

void hr_archive_keep_all(HrArchive *archive)
{
  archive->keeps_all = TRUE;
}

int hr_archive_count(const HrArchive *archive)
{
  return (int)archive->entries->len;
}

HrArchivePoint *hr_archive_get(const HrArchive *archive, int index)
{
  return archive->entries->pdata[index];
}

static gboolean covers(const HrArchive *archive, const HrTotals *a, const HrTotals *b)
{
  const HrProblem *problem = archive->problem;

  if (archive->total)
    return hr_problem_total(problem, a) <= hr_problem_total(problem, b);
  return hr_totals_covers(problem->term, a, b);
}

gboolean hr_archive_covers(const HrArchive *archive, const HrTotals *totals)
{
  for (int i = hr_archive_count(archive) - 1; i >= 0; i--)
    if (covers(archive, &hr_archive_get(archive, i)->totals, totals))
      return TRUE;
  return FALSE;
}

gboolean hr_archive_offer(HrArchive *archive, const HrPlace *places, const HrTotals *totals)
{
  const HrProblem *problem = archive->problem;

  if (hr_archive_covers(archive, totals))
    return FALSE;
  for (int i = hr_archive_count(archive) - 1; i >= 0; i--)
    if (covers(archive, totals, &hr_archive_get(archive, i)->totals))
      g_ptr_array_remove_index(archive->entries, i);

  HrArchivePoint *entry = g_malloc(sizeof *entry + problem->term->n_places * sizeof *places);

  *entry = (HrArchivePoint){.totals = *totals};
  for (int k = 0; k < problem->n_objectives; k++)
    entry->costs[k] = hr_problem_cost(problem, totals, k);
  for (int c = 0; c < problem->term->n_places; c++)
    entry->places[c] = places[c];
  g_ptr_array_add(archive->entries, entry);
  if (!archive->keeps_all && hr_archive_count(archive) >= HR_ARCHIVE_SIZE + SLACK)
    hr_archive_thin(archive);
  return TRUE;
}

void hr_archive_bounds(const HrArchive *archive, gint64 *least, gint64 *most)
{
  for (int k = 0; k < archive->problem->n_objectives; k++) {
    least[k] = G_MAXINT64;
    most[k] = G_MININT64;
    for (int i = 0; i < hr_archive_count(archive); i++) {
      least[k] = MIN(least[k], hr_archive_get(archive, i)->costs[k]);
      most[k] = MAX(most[k], hr_archive_get(archive, i)->costs[k]);
    }
  }
}

typedef struct {
  /* Each cost as the root of its share of the range, since a small difference near an objective's
   * best matters more to a person than the same difference near its worst. */
  double at[HR_MAX_OBJECTIVES];
  double loss; /* how much worse its best stand-in is */
  int stand_in;
  gboolean on_edge; /* it is all but the best in some objective */
  gboolean extreme;
  gboolean dropped;
} Member;

static void find_stand_in(Member *members, int n, int n_objectives, int index)
{
  Member *member = &members[index];

  member->loss = G_MAXDOUBLE;
  for (int i = 0; i < n; i++) {
    double loss = 0;

    if (i == index || members[i].dropped)
      continue;
    for (int k = 0; k < n_objectives; k++)
      loss += MAX(0, members[i].at[k] - member->at[k]);
    loss *= member->on_edge ? EDGE_WORTH : 1;
    if (loss < member->loss) {
      member->loss = loss;
      member->stand_in = i;
    }
  }
}

/* For each two objectives, the best in the first and among those the best in the second. */
static void mark_extremes(const HrArchive *archive, Member *members)
{
  int n_objectives = archive->problem->n_objectives;

  for (int pair = 0; pair < n_objectives * n_objectives; pair++) {
    int first = pair / n_objectives;
    int second = pair % n_objectives;
    int best = 0;

    for (int i = 1; i < hr_archive_count(archive); i++) {
      const gint64 *a = hr_archive_get(archive, i)->costs;
      const gint64 *b = hr_archive_get(archive, best)->costs;

      if (a[first] < b[first] || (a[first] == b[first] && a[second] < b[second]))
        best = i;
    }
    members[best].extreme = TRUE;
  }
}

static void drop_least(Member *members, int n, int n_objectives)
{
  int least = HR_NONE;

  for (int i = 0; i < n; i++)
    if (!members[i].dropped && !members[i].extreme &&
        (least == HR_NONE || members[i].loss < members[least].loss))
      least = i;
  g_assert(least != HR_NONE);
  members[least].dropped = TRUE;
  for (int i = 0; i < n; i++)
    if (!members[i].dropped && members[i].stand_in == least)
      find_stand_in(members, n, n_objectives, i);
}

void hr_archive_thin(HrArchive *archive)
{
  int n = hr_archive_count(archive);
  int n_objectives = archive->problem->n_objectives;
  gint64 least[HR_MAX_OBJECTIVES];
  gint64 most[HR_MAX_OBJECTIVES];

  if (n <= HR_ARCHIVE_SIZE)
    return;

  g_autofree Member *members = g_new0(Member, n);

  hr_archive_bounds(archive, least, most);
  for (int i = 0; i < n; i++) {
    for (int k = 0; k < n_objectives; k++) {
      double share = (double)(hr_archive_get(archive, i)->costs[k] - least[k]) /
                     (double)MAX(most[k] - least[k], 1);

      members[i].at[k] = sqrt(share);
      members[i].on_edge |= share <= EDGE_WIDTH && most[k] > least[k];
    }
  }
  mark_extremes(archive, members);
  for (int i = 0; i < n; i++)
    find_stand_in(members, n, n_objectives, i);
  for (int left = n; left > HR_ARCHIVE_SIZE; left--)
    drop_least(members, n, n_objectives);
  for (int i = n - 1; i >= 0; i--)
    if (members[i].dropped)
      g_ptr_array_remove_index(archive->entries, i);
}
