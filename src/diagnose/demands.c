#include "diagnose/demands.h"

#include "base/i18n.h"
#include "base/text.h"
#include "diagnose/bars.h"
#include "model/division.h"
#include "rules/cases.h"
#include "rules/catalogue.h"

#define MOST_COURSES_NAMED 8

/* The columns of a window follow each other from its Day. */
enum {
  DAY,
  FROM,
  TO,
  LEVEL
};

static int day_column(HrSheet sheet)
{
  return sheet == HR_SHEET_PREFERENCES ? (int)HR_PREFERENCES_DAY : (int)HR_AVAILABILITY_DAY;
}

static void demand_free(gpointer block)
{
  HrDemand *demand = block;

  g_ptr_array_unref(demand->rows);
  g_array_unref(demand->people);
  g_array_unref(demand->classes);
  g_free(demand);
}

static HrDemand *add_demand(GPtrArray *demands, HrDemandKind kind, int subject, const HrRow *row)
{
  HrDemand *demand = g_new(HrDemand, 1);

  *demand = (HrDemand){kind, subject, NULL, g_ptr_array_new(), hr_ints_new(), hr_ints_new()};
  g_ptr_array_add(demand->rows, (gpointer)row);
  g_ptr_array_add(demands, demand);
  return demand;
}

static void add_classes(HrDemand *demand, HrIndices classes)
{
  g_array_append_vals(demand->classes, classes.at, classes.n);
}

static void add_person(HrDemand *demand, const HrTerm *term, int person)
{
  if (person == HR_NONE)
    return;
  g_array_append_val(demand->people, person);
  add_classes(demand, term->people[person].classes);
  hr_person_add_possible_classes(term, person, demand->classes);
}

static void add_students(HrDemand *demand, const HrTerm *term)
{
  int section = hr_term_find_section(term, demand->who);

  if (section == HR_NONE)
    add_person(demand, term, hr_term_find_group(term, demand->who));
  for (int i = 0; section != HR_NONE && i < term->sections[section].groups.n; i++)
    add_person(demand, term, term->sections[section].groups.at[i]);
}

static void find_owner(HrDemand *demand, const HrTerm *term, HrNames sort)
{
  int course = sort == HR_NAMES_COURSE ? hr_term_find_course(term, demand->who) : HR_NONE;

  if (sort == HR_NAMES_TEACHER)
    add_person(demand, term, hr_term_find_teacher(term, demand->who));
  else if (sort == HR_NAMES_STUDENTS)
    add_students(demand, term);
  else if (sort == HR_NAMES_ROOM)
    demand->subject = hr_term_find_room(term, demand->who);
  else if (course != HR_NONE)
    add_classes(demand, term->courses[course].classes);
  for (int c = 0; c < term->n_classes && demand->subject != HR_NONE; c++)
    if (hr_indices_have(term->classes[c].rooms, demand->subject) || term->classes[c].suites.n > 0)
      g_array_append_val(demand->classes, c);
}

/* The owner of a window is in the columns before its day. */
static void list_absences(const HrTerm *term, HrSheet sheet, GPtrArray *demands)
{
  g_autoptr(GHashTable) owners = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const HrColumn *columns = hr_sheet_info(sheet)->columns;
  int level = day_column(sheet) + LEVEL;

  for (int i = 0; i < hr_data_count(term->data, sheet); i++) {
    const HrRow *row = hr_data_row(term->data, sheet, i);
    int column = 0;

    if (hr_row_value(row, level, HR_NONE) != hr_cell_choice(&columns[level], "unavailable") ||
        hr_absence_day(term, row) == HR_NONE)
      continue;
    while (*row->cells[column] == '\0')
      column++;

    g_autofree char *name = hr_name_key(row->cells[column]);
    g_autofree char *key = g_strdup_printf("%d %s", column, name);
    HrDemand *demand = g_hash_table_lookup(owners, key);

    if (demand != NULL) {
      g_ptr_array_add(demand->rows, (gpointer)row);
      continue;
    }
    demand = add_demand(demands, HR_DEMAND_ABSENCE, HR_NONE, row);
    demand->who = row->cells[column];
    find_owner(demand, term, columns[column].names);
    g_hash_table_insert(owners, g_steal_pointer(&key), demand);
  }
}

/* Students with the same courses are one demand. */
static void list_attendance(const HrTerm *term, GPtrArray *demands)
{
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (int p = 0; p < term->n_people; p++) {
    const HrPerson *person = &term->people[p];

    if (person->role != HR_PERSON_STUDENT || person->may_clash ||
        (person->classes.n < 2 && person->enrolments.n == 0))
      continue;

    g_autofree char *key = hr_list_key(person->row->cells[HR_ENROLMENTS_COURSES]);
    HrDemand *demand = g_hash_table_lookup(known, key);

    if (demand != NULL) {
      g_ptr_array_add(demand->rows, (gpointer)person->row);
    } else {
      demand = add_demand(demands, HR_DEMAND_ATTENDANCE, HR_NONE, person->row);
      g_hash_table_insert(known, g_steal_pointer(&key), demand);
    }
    add_person(demand, term, p);
  }
}

static int compare_demands(gconstpointer first, gconstpointer second)
{
  const HrDemand *a = *(HrDemand *const *)first;
  const HrDemand *b = *(HrDemand *const *)second;

  if (a->kind == HR_DEMAND_ATTENDANCE && b->kind == HR_DEMAND_ATTENDANCE)
    return (int)b->rows->len - (int)a->rows->len;
  if (a->kind == HR_DEMAND_ATTENDANCE || b->kind == HR_DEMAND_ATTENDANCE)
    return a->kind == HR_DEMAND_ATTENDANCE ? -1 : 1;
  return (int)b->classes->len - (int)a->classes->len;
}

GPtrArray *hr_demands_list(const HrTerm *term)
{
  GPtrArray *demands = g_ptr_array_new_with_free_func(demand_free);

  /* The sort is stable, and a rule is sooner changed than someone's other commitments. */
  list_attendance(term, demands);
  list_absences(term, HR_SHEET_PREFERENCES, demands);
  list_absences(term, HR_SHEET_AVAILABILITY, demands);
  for (int r = 0; r < term->n_rules; r++)
    if (term->rules[r].strength == HR_STRENGTH_MUST)
      add_classes(add_demand(demands, HR_DEMAND_RULE, r, term->rules[r].row),
                  term->rules[r].covers);
  for (int c = 0; c < term->n_classes; c++)
    if (term->classes[c].pin_row != NULL)
      add_classes(add_demand(demands, HR_DEMAND_PIN, c, term->classes[c].pin_row),
                  (HrIndices){1, &c});
  g_ptr_array_sort(demands, compare_demands);
  return demands;
}

int hr_absence_day(const HrTerm *term, const HrRow *row)
{
  return hr_term_find_day(term, row->cells[day_column(row->sheet)]);
}

char *hr_days_describe(const HrTerm *term, guint64 days)
{
  const char *names[HR_MAX_DAYS + 1] = {NULL};

  for (int n = 0; days != 0; n++)
    names[n] = term->days[hr_bits_pop(&days)].name;
  return hr_names_enumerate(names, HR_MAX_DAYS);
}

static char *word_attendance(const HrDemand *demand)
{
  const char *const *cells = ((const HrRow *)demand->rows->pdata[0])->cells;
  g_auto(GStrv) courses = hr_list_split(cells[HR_ENROLMENTS_COURSES]);
  g_autofree char *names = hr_names_enumerate((const char *const *)courses, MOST_COURSES_NAMED);
  int others = (int)demand->rows->len - 1;

  if (others == 0)
    return g_strdup_printf(_("%s alone takes these courses together, and must have no clash: %s."),
                           cells[HR_ENROLMENTS_STUDENT], names);
  return g_strdup_printf(
      hr_plural("%s and %d other student take these courses together, and must have no clash: %s.",
                "%s and %d other students take these courses together, and must have no clash: %s.",
                others),
      cells[HR_ENROLMENTS_STUDENT], others, names);
}

static char *word_absence(const HrDemand *demand, const HrTerm *term)
{
  guint64 days = 0;
  gboolean whole_days = TRUE;

  for (guint i = 0; i < demand->rows->len; i++) {
    const HrRow *row = demand->rows->pdata[i];
    const char *const *window = row->cells + day_column(row->sheet);

    days |= HR_BIT(hr_absence_day(term, row));
    whole_days &= *window[FROM] == '\0' && *window[TO] == '\0';
  }

  g_autofree char *names = hr_days_describe(term, days);

  /* Translators: a person, room or course, and a list of days. */
  return g_strdup_printf(whole_days ? _("%s is unavailable on %s.")
                                    : _("%s is unavailable at some times on %s."),
                         demand->who, names);
}

static char *word_pin(const HrTerm *term, int c)
{
  HrBooking pinned = hr_booking_wanted(term->classes[c].pin, &term->classes[c].pin_detail);
  g_autofree char *name = hr_term_describe_class(term, c);
  g_autofree char *when = hr_bar_pinned_time(term, c);
  g_autofree char *rooms = hr_booking_describe_rooms(term, c, &pinned);
  g_autofree char *where = g_strconcat(when != NULL ? when : "",
                                       when != NULL && *rooms != '\0' ? ", " : "", rooms, NULL);

  return g_strdup_printf(_("%s is pinned to %s."), name, where);
}

char *hr_demand_describe(const HrDemand *demand, const HrTerm *term)
{
  if (demand->kind == HR_DEMAND_ATTENDANCE)
    return word_attendance(demand);
  if (demand->kind == HR_DEMAND_ABSENCE)
    return word_absence(demand, term);
  if (demand->kind == HR_DEMAND_PIN)
    return word_pin(term, demand->subject);

  const HrRule *rule = &term->rules[demand->subject];
  g_autofree char *sentence = hr_rule_describe(rule->row);

  /* Translators: the title of a rule, and the rule as a sentence. */
  return g_strdup_printf(_("The rule “%s”: %s"), _(rule->type->title), sentence);
}

static guint64 days_in_windows(const HrDemand *demand, const HrTimetable *timetable,
                               HrIndices classes)
{
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  guint64 days = 0;

  for (guint r = 0; r < demand->rows->len; r++) {
    const HrRow *row = demand->rows->pdata[r];
    int day = hr_absence_day(timetable->term, row);
    gint64 from = hr_row_value(row, day_column(row->sheet) + FROM, 0);
    gint64 to = hr_row_value(row, day_column(row->sheet) + TO, 0);

    for (int i = 0; i < classes.n; i++) {
      HrBooking booking = hr_timetable_booking(timetable, classes.at[i]);

      if (booking.start == HR_NONE ||
          (demand->subject != HR_NONE && !hr_booking_has_room(&booking, demand->subject)))
        continue;
      for (int m = hr_term_meetings(timetable->term, classes.at[i], booking.start, meetings);
           m-- > 0;)
        if (meetings[m].day == day && meetings[m].end > from && (to == 0 || meetings[m].start < to))
          days |= HR_BIT(day);
    }
  }
  return days;
}

static void note_broken_days(const HrCase *c, HrWeeks weeks, gpointer days)
{
  if (c->rule->type->amount(c) > 0)
    for (int i = 0; i < c->n_classes; i++)
      *(guint64 *)days |= HR_BIT(c->meetings[i].day);
}

guint64 hr_demand_broken_days(const HrDemand *demand, const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;
  g_autoptr(GArray) list = hr_ints_new();
  guint64 days = 0;

  if (demand->kind == HR_DEMAND_RULE)
    hr_rule_foreach_case(term, &term->rules[demand->subject], timetable->places, note_broken_days,
                         &days);
  else if (demand->people->len == 0)
    days = days_in_windows(demand, timetable, hr_indices_of(demand->classes));
  for (guint i = 0; i < demand->people->len; i++)
    days |= days_in_windows(
        demand, timetable,
        hr_person_classes(term, timetable->places, g_array_index(demand->people, int, i), list));
  return days;
}

static gboolean has_clash(const HrTimetable *timetable, int person)
{
  const HrPlace *places = timetable->places;
  g_autoptr(GArray) list = hr_ints_new();
  HrIndices classes = hr_person_classes(timetable->term, places, person, list);
  HrMeeting overlap;

  for (const int *a = classes.at; a < classes.at + classes.n; a++)
    for (const int *b = classes.at; b < a; b++)
      if (places[*a].start != HR_NONE && places[*b].start != HR_NONE &&
          hr_term_find_overlap(timetable->term, *a, places[*a].start, *b, places[*b].start,
                               &overlap))
        return TRUE;
  return FALSE;
}

gboolean hr_demand_is_met(const HrDemand *demand, const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;

  if (demand->kind == HR_DEMAND_RULE)
    return hr_rule_sum(term, &term->rules[demand->subject], timetable->places) == 0;
  if (demand->kind == HR_DEMAND_ABSENCE)
    return hr_demand_broken_days(demand, timetable) == 0;
  if (demand->kind == HR_DEMAND_PIN) {
    const HrClass *class = &term->classes[demand->subject];
    HrBooking booking = hr_timetable_booking(timetable, demand->subject);

    return hr_booking_keeps(term, &booking, class->pin, &class->pin_detail);
  }
  for (guint i = 0; i < demand->people->len; i++)
    if (has_clash(timetable, g_array_index(demand->people, int, i)))
      return FALSE;
  return TRUE;
}
