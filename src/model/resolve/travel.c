/* The minutes between rooms. A row for two rooms counts before one for a room and a campus, and
 * that before one for two campuses. */
#include "model/resolve/resolver.h"

/* A room or else a campus; both are HR_NONE for a stranger. */
typedef struct {
  int room;
  int campus;
} End;

static End read_end(HrResolver *resolver, const HrRow *row, int column)
{
  const char *name = row->cells[column];
  End end = {hr_term_find_room(resolver->term, name),
             hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_CAMPUSES), name)};

  if (*name != '\0' && end.room == HR_NONE && end.campus == HR_NONE)
    hr_resolver_unknown(resolver, row, column, HR_NAMES_SITE, name);
  /* A building of one room may have that room's name. */
  if (end.room != HR_NONE && end.campus != HR_NONE) {
    if (resolver->rooms[end.room].campus != end.campus)
      hr_resolver_error(resolver, row, column, _("“%s” is the name of both a room and a campus."),
                        name);
    end.room = HR_NONE;
  }
  return end;
}

/* Site 0 is no campus, then come the campuses, and then each room that a row names. Returns for
 * each campus the sites that are on it. */
static const HrIndices *find_sites(HrResolver *resolver, const End *ends, int n_ends)
{
  HrTerm *term = resolver->term;
  int n_campuses = hr_directory_count(hr_resolver_directory(resolver, HR_DIRECTORY_CAMPUSES));
  int *sites = hr_resolver_new(resolver, int, term->n_rooms);
  g_autoptr(GArray) pairs = hr_ints_new();

  term->sites = sites;
  term->n_sites = 1 + n_campuses;
  for (int campus = 0; campus < n_campuses; campus++)
    hr_pairs_add(pairs, campus, 1 + campus);
  for (int r = 0; r < term->n_rooms; r++)
    sites[r] = 1 + term->rooms[r].campus;
  for (const End *end = ends; end < ends + n_ends; end++) {
    if (end->room == HR_NONE || sites[end->room] > n_campuses)
      continue;
    if (term->rooms[end->room].campus != HR_NONE)
      hr_pairs_add(pairs, term->rooms[end->room].campus, term->n_sites);
    sites[end->room] = term->n_sites++;
  }
  return hr_resolver_group(resolver, pairs, n_campuses);
}

static HrIndices sites_of(const HrTerm *term, const HrIndices *campus_sites, End end)
{
  if (end.room != HR_NONE)
    return (HrIndices){1, &term->sites[end.room]};
  return end.campus != HR_NONE ? campus_sites[end.campus] : (HrIndices){0};
}

/* ranks holds how exact the row was that gave each entry. Of two as exact, the longer way holds. */
static void enter(const HrTerm *term, guint8 *ranks, HrIndices from, HrIndices to, int rank,
                  int minutes)
{
  guint16 *travel = (guint16 *)term->travel;

  for (int i = 0; i < from.n; i++) {
    for (int j = 0; j < to.n; j++) {
      int at = from.at[i] * term->n_sites + to.at[j];

      if (rank > ranks[at] || (rank == ranks[at] && minutes > travel[at])) {
        ranks[at] = rank;
        travel[at] = minutes;
      }
    }
  }
}

void hr_resolve_travel(HrResolver *resolver)
{
  HrTerm *term = resolver->term;
  int n_rows = hr_data_count(resolver->data, HR_SHEET_TRAVEL);
  g_autofree End *ends = g_new0(End, 2 * n_rows + 1);

  if (n_rows == 0)
    return;
  for (int i = 0; i < 2 * n_rows; i++)
    ends[i] = read_end(resolver, hr_data_row(resolver->data, HR_SHEET_TRAVEL, i / 2),
                       i % 2 == 0 ? HR_TRAVEL_FROM : HR_TRAVEL_TO);

  const HrIndices *campus_sites = find_sites(resolver, ends, 2 * n_rows);
  gsize size = (gsize)term->n_sites * term->n_sites;
  g_autofree guint8 *ranks = g_malloc0(size);

  term->travel = hr_resolver_new(resolver, guint16, size);
  for (int i = 0; i < n_rows; i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_TRAVEL, i);
    HrIndices from = sites_of(term, campus_sites, ends[2 * i]);
    HrIndices to = sites_of(term, campus_sites, ends[2 * i + 1]);
    int rank = 1 + (ends[2 * i].room != HR_NONE) + (ends[2 * i + 1].room != HR_NONE);
    int minutes = hr_row_value(row, HR_TRAVEL_MINUTES, 0);

    if (minutes > HR_DAY_MINUTES)
      hr_resolver_error(resolver, row, HR_TRAVEL_MINUTES, _("“%s” is more than %d."),
                        row->cells[HR_TRAVEL_MINUTES], HR_DAY_MINUTES);
    term->longest_way = MAX(term->longest_way, minutes);
    enter(term, ranks, from, to, rank, minutes);
    enter(term, ranks, to, from, rank, minutes);
  }
}
