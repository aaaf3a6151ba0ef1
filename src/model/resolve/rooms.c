/* Rooms, suites, and the cells that list them. */
#include "model/resolve/resolver.h"

void hr_resolve_rooms(HrResolver *resolver)
{
  int n_rows = hr_data_count(resolver->data, HR_SHEET_ROOMS);
  g_autoptr(GArray) pairs = hr_ints_new();

  resolver->term->rooms = resolver->rooms = hr_resolver_new(resolver, HrRoom, n_rows);
  for (int i = 0; i < n_rows; i++) {
    const HrRow *row = hr_data_row(resolver->data, HR_SHEET_ROOMS, i);

    if (!hr_resolver_within(resolver, row, i + 1, HR_MAX_ROOMS,
                            _("A term can have at most %d rooms.")))
      return;
    if (hr_resolver_define(resolver, HR_DIRECTORY_ROOMS, row) == HR_NONE)
      continue;

    int index = resolver->term->n_rooms++;
    HrRoom *room = &resolver->rooms[index];
    room->name = row->cells[HR_ROOMS_ROOM];
    room->row = row;
    room->seats = hr_row_value(row, HR_ROOMS_SEATS, HR_NONE);
    room->campus = hr_resolver_coin(resolver, HR_DIRECTORY_CAMPUSES, row->cells[HR_ROOMS_CAMPUS]);
    room->kinds = hr_resolver_coin_all(resolver, HR_DIRECTORY_KINDS, row->cells[HR_ROOMS_KIND]);
    room->features =
        hr_resolver_coin_all(resolver, HR_DIRECTORY_FEATURES, row->cells[HR_ROOMS_FEATURES]);
    room->wishes = resolver->no_wishes;
    for (int k = 0; k < MAX(room->kinds.n, 1); k++)
      hr_pairs_add(pairs, room->kinds.n > 0 ? room->kinds.at[k] + 1 : 0, index);
  }
  resolver->n_room_kinds = hr_directory_count(hr_resolver_directory(resolver, HR_DIRECTORY_KINDS));
  resolver->kind_rooms = hr_resolver_group(resolver, pairs, resolver->n_room_kinds + 1);
}

const HrRoomList *hr_resolver_room_list(HrResolver *resolver, const HrRow *row, int column)
{
  HrRoomList *list = g_hash_table_lookup(resolver->room_lists, row->cells[column]);

  if (list != NULL)
    return list;

  g_auto(GStrv) names = hr_list_split(row->cells[column]);
  g_autoptr(GArray) rooms = hr_ints_new();
  g_autoptr(GArray) suites = hr_ints_new();
  gboolean known = TRUE;
  list = hr_resolver_new(resolver, HrRoomList, 1);
  for (int i = 0; names[i] != NULL; i++) {
    int room = hr_term_find_room(resolver->term, names[i]);
    int suite = hr_directory_find(hr_resolver_directory(resolver, HR_DIRECTORY_SUITES), names[i]);

    if (room != HR_NONE) {
      g_array_append_val(rooms, room);
    } else if (suite != HR_NONE) {
      g_array_append_val(suites, suite);
    } else if (g_ascii_strcasecmp(names[i], HR_NO_ROOM) == 0) {
      list->roomless = TRUE;
    } else if (g_ascii_strcasecmp(names[i], HR_ONLINE) == 0) {
      list->roomless = list->online = TRUE;
    } else {
      hr_resolver_unknown(resolver, row, column, HR_NAMES_ROOM, names[i]);
      known = FALSE;
    }
  }
  list->rooms = hr_resolver_keep_set(resolver, rooms);
  list->suites = hr_resolver_keep_set(resolver, suites);
  if (known)
    g_hash_table_insert(resolver->room_lists, (gpointer)row->cells[column], list);
  return list;
}

static HrSuite read_suite(HrResolver *resolver, HrIndices rows)
{
  const HrRow *first = hr_data_row(resolver->data, HR_SHEET_SUITES, rows.at[0]);
  HrIndices *lists = hr_resolver_new(resolver, HrIndices, rows.n);
  HrSuite suite = {first->cells[HR_SUITES_SUITE], first, lists, MIN(rows.n, HR_MAX_CLASS_ROOMS)};

  if (hr_term_find_room(resolver->term, suite.name) != HR_NONE)
    hr_resolver_error(resolver, first, HR_SUITES_SUITE, _("“%s” is already the name of a room."),
                      suite.name);
  hr_resolver_within(resolver, first, rows.n, HR_MAX_CLASS_ROOMS,
                     _("A class can take at most %d rooms at once."));
  for (int i = 0; i < suite.n_lists; i++)
    lists[i] =
        hr_resolver_find_all(resolver, hr_data_row(resolver->data, HR_SHEET_SUITES, rows.at[i]),
                             HR_SUITES_ROOMS, HR_NAMES_ROOM);
  return suite;
}

void hr_resolve_suites(HrResolver *resolver)
{
  HrTerm *term = resolver->term;
  const HrIndices *rows = hr_resolver_rows_by_name(resolver, HR_SHEET_SUITES, &term->n_suites);
  HrSuite *suites = hr_resolver_new(resolver, HrSuite, term->n_suites);

  term->suites = suites;
  for (int i = 0; i < term->n_suites; i++) {
    suites[i] = read_suite(resolver, rows[i]);
    hr_resolver_coin(resolver, HR_DIRECTORY_SUITES, suites[i].name);
  }
}
