/* The places that pins and the baseline give to classes. */
#include "model/resolve/resolver.h"

/* The classes that a row may mean. A baseline may speak of what the term no longer has. */
static HrIndices find_classes(HrResolver *resolver, const HrRow *row)
{
  const HrTerm *term = resolver->term;
  const char *const *cells = row->cells;
  int course = hr_term_find_course(term, cells[HR_PINS_COURSE]);
  int number = hr_row_value(row, HR_PINS_NUMBER, HR_NONE);
  int meeting = hr_row_value(row, HR_PINS_MEETING, HR_NONE);
  int series = HR_NONE;

  if (*cells[HR_PINS_CLASS] != '\0') {
    int c = hr_term_find_class(term, cells[HR_PINS_CLASS]);

    series = c != HR_NONE ? term->classes[c].series : HR_NONE;
    if (c != HR_NONE && term->series[series].number == 0)
      meeting = term->classes[c].meeting;
  } else if (number != HR_NONE) {
    series = hr_term_find_parallel(term, course, cells[HR_PINS_PART], number);
  } else {
    series = hr_term_find_series(term, course, cells[HR_PINS_STUDENTS], cells[HR_PINS_PART]);
  }

  HrIndices classes = series != HR_NONE ? term->series[series].classes : (HrIndices){0};
  if (meeting == HR_NONE)
    return classes;
  return meeting >= 1 && meeting <= classes.n ? (HrIndices){1, &classes.at[meeting - 1]}
                                              : (HrIndices){0};
}

/* The cell is one room's name, or else a list. */
static HrIndices find_rooms(HrResolver *resolver, const HrRow *row)
{
  const char *cell = row->cells[HR_PINS_ROOM];
  int whole = hr_term_find_room(resolver->term, cell);
  g_auto(GStrv) names = hr_list_split(whole == HR_NONE ? cell : "");
  g_autoptr(GArray) rooms = hr_ints_new();

  if (whole != HR_NONE)
    g_array_append_val(rooms, whole);
  for (int i = 0; names[i] != NULL && rooms->len < HR_MAX_CLASS_ROOMS; i++) {
    int room = hr_term_find_room(resolver->term, names[i]);

    if (room != HR_NONE)
      g_array_append_val(rooms, room);
  }
  return hr_resolver_keep_set(resolver, rooms);
}

static gboolean is_named(const HrTerm *term, const HrRow *row, int slot)
{
  const HrSlot *own = &term->slots[slot];
  int day = hr_term_find_day(term, row->cells[HR_PINS_DAY]);
  int start = hr_row_value(row, HR_PINS_START, HR_NONE);
  gboolean meets = start == HR_NONE;

  for (int i = 0; i < own->n_meetings; i++)
    meets |= own->meetings[i].day == day && own->meetings[i].start == start;
  if (*row->cells[HR_PINS_SLOT] == '\0')
    return meets && start != HR_NONE;
  return meets && hr_term_find_slot(term, row->cells[HR_PINS_SLOT]) == slot;
}

static HrPlace find_place(HrResolver *resolver, const HrRow *row, const HrClass *class,
                          HrPlaceDetail *detail)
{
  const HrTerm *term = resolver->term;
  HrIndices rooms = find_rooms(resolver, row);
  HrPlace place = {HR_NONE, rooms.n > 0 ? rooms.at[0] : HR_NONE};
  g_autoptr(GArray) slots = hr_ints_new();

  for (int i = 0; i < class->slots.n; i++)
    if (is_named(term, row, class->slots.at[i]))
      g_array_append_val(slots, class->slots.at[i]);
  if (class->slots.n == 0)
    place.start = hr_term_find_period(term, hr_term_find_day(term, row->cells[HR_PINS_DAY]),
                                      hr_row_value(row, HR_PINS_START, HR_NONE));
  else if (slots->len == 1)
    place.start = term->n_periods + g_array_index(slots, int, 0);
  else
    detail->slots = hr_resolver_keep(resolver, slots);
  if (rooms.n > 1)
    detail->rooms = rooms;
  return place;
}

static void check_rooms(HrResolver *resolver, const HrRow *row)
{
  g_auto(GStrv) names = hr_list_split(row->cells[HR_PINS_ROOM]);

  if (hr_term_find_room(resolver->term, row->cells[HR_PINS_ROOM]) != HR_NONE)
    return;
  for (int i = 0; names[i] != NULL; i++)
    if (g_ascii_strcasecmp(names[i], HR_ONLINE) != 0)
      hr_resolver_find(resolver, row, HR_PINS_ROOM, HR_NAMES_ROOM, names[i]);
}

/* Whether a time is one that the class could have depends on whether it has slots. */
static void check_fit(HrResolver *resolver, const HrRow *row, int c)
{
  const HrClass *class = &resolver->classes[c];
  const char *const *cells = row->cells;
  g_autofree char *name = hr_term_describe_class(resolver->term, c);
  gboolean timeless = class->pin.start == HR_NONE && class->pin_detail.slots.n == 0;

  if (class->pin_detail.rooms.n > class->most_rooms)
    hr_resolver_error(resolver, row, HR_PINS_ROOM, _("%s is pinned to more rooms than it takes."),
                      name);
  if (*cells[HR_PINS_SLOT] != '\0' && (timeless || class->slots.n == 0) &&
      *cells[HR_PINS_START] == '\0')
    hr_resolver_error(resolver, row, HR_PINS_SLOT, _("“%s” is not one of the slots of %s."),
                      cells[HR_PINS_SLOT], name);
  else if (!timeless || *cells[HR_PINS_START] == '\0' || resolver->term->n_slots == 0)
    return;
  else if (class->slots.n > 0)
    hr_resolver_error(resolver, row, HR_PINS_START, _("No slot of %s starts at %s on %s."), name,
                      cells[HR_PINS_START], cells[HR_PINS_DAY]);
  else
    hr_resolver_error(resolver, row, HR_PINS_START, _("No period starts at %s on %s."),
                      cells[HR_PINS_START], cells[HR_PINS_DAY]);
}

static void check_names(HrResolver *resolver, const HrRow *row)
{
  const char *const *cells = row->cells;
  g_auto(GStrv) students = hr_list_split(cells[HR_PINS_STUDENTS]);

  if (*cells[HR_PINS_COURSE] == '\0' && *cells[HR_PINS_CLASS] == '\0')
    hr_resolver_error(resolver, row, HR_PINS_COURSE, _("A pin needs a course or a single class."));
  hr_resolver_find(resolver, row, HR_PINS_COURSE, HR_NAMES_COURSE, cells[HR_PINS_COURSE]);
  hr_resolver_find(resolver, row, HR_PINS_CLASS, HR_NAMES_CLASS, cells[HR_PINS_CLASS]);
  hr_resolver_find(resolver, row, HR_PINS_SLOT, HR_NAMES_SLOT, cells[HR_PINS_SLOT]);
  check_rooms(resolver, row);
  for (int i = 0; students[i] != NULL; i++)
    if (hr_term_find_section(resolver->term, students[i]) == HR_NONE &&
        hr_term_find_group(resolver->term, students[i]) == HR_NONE)
      hr_resolver_unknown(resolver, row, HR_PINS_STUDENTS, HR_NAMES_STUDENTS, students[i]);
}

static void check_time(HrResolver *resolver, const HrRow *row)
{
  const char *const *cells = row->cells;
  int day = hr_resolver_find(resolver, row, HR_PINS_DAY, HR_NAMES_DAY, cells[HR_PINS_DAY]);
  int start = hr_row_value(row, HR_PINS_START, HR_NONE);
  gboolean has_day = *cells[HR_PINS_DAY] != '\0';

  if (has_day != (*cells[HR_PINS_START] != '\0') ||
      (!has_day && *cells[HR_PINS_ROOM] == '\0' && *cells[HR_PINS_SLOT] == '\0'))
    hr_resolver_error(resolver, row, has_day ? HR_PINS_START : HR_PINS_DAY,
                      _("A pin needs a day with a start, or a room, or both."));
  else if (day != HR_NONE && start != HR_NONE && resolver->term->n_slots == 0 &&
           hr_term_find_period(resolver->term, day, start) == HR_NONE)
    hr_resolver_error(resolver, row, HR_PINS_START, _("No period starts at %s on %s."),
                      cells[HR_PINS_START], cells[HR_PINS_DAY]);
}

/* Gives the row the first of its classes that has none yet. */
static void apply(HrResolver *resolver, const HrRow *row, const HrRow **taken)
{
  gboolean pin = row->sheet == HR_SHEET_PINS;
  HrIndices classes = find_classes(resolver, row);
  int i = 0;

  while (i < classes.n && taken[classes.at[i]] != NULL)
    i++;
  if (i < classes.n) {
    HrClass *class = &resolver->classes[classes.at[i]];

    taken[classes.at[i]] = row;
    if (pin) {
      class->pin = find_place(resolver, row, class, &class->pin_detail);
      class->pin_row = row;
      check_fit(resolver, row, classes.at[i]);
    } else {
      class->baseline = find_place(resolver, row, class, &class->baseline_detail);
    }
  } else if (pin && classes.n > 0) {
    g_autofree char *name = hr_term_describe_class(resolver->term, classes.at[0]);

    hr_resolver_error(resolver, row, HR_PINS_MEETING, _("%s is pinned twice."), name);
  } else if (pin && resolver->term->n_classes > 0) {
    g_autofree char *name = hr_row_name(row);

    hr_resolver_note(resolver, HR_NOTE_WARNING, row, HR_PINS_COURSE,
                     _("The pin “%s” fits no class, or more than one, and so has no effect."),
                     name);
  }
}

static void read_places(HrResolver *resolver, HrSheet sheet)
{
  g_autofree const HrRow **taken = g_new0(const HrRow *, resolver->term->n_classes + 1);

  /* Rows that say which meeting they mean choose first. */
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; i < hr_data_count(resolver->data, sheet); i++) {
      const HrRow *row = hr_data_row(resolver->data, sheet, i);
      gboolean exact = *row->cells[HR_PINS_MEETING] != '\0' || *row->cells[HR_PINS_CLASS] != '\0';

      if (exact == (pass == 0))
        apply(resolver, row, taken);
    }
  }
}

void hr_resolve_pins(HrResolver *resolver)
{
  for (int i = 0; i < hr_data_count(resolver->data, HR_SHEET_PINS); i++) {
    check_names(resolver, hr_data_row(resolver->data, HR_SHEET_PINS, i));
    check_time(resolver, hr_data_row(resolver->data, HR_SHEET_PINS, i));
  }
  read_places(resolver, HR_SHEET_PINS);
  read_places(resolver, HR_SHEET_BASELINE);
}
