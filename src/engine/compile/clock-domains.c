/* Where each class of a term that goes by the clock may go, and what each start and room costs. */
#include "engine/compile/compiler.h"

typedef struct {
  HrCompiler *compiler;
  const HrTerm *term;
  HrPlace *places;
  GPtrArray *barring; /* the HrWishes that can keep the class in hand from a time */
  GArray *values;     /* gint64, n_objectives for each start or room that it has so far */
  GArray *kept;       /* int, those starts or rooms */
  int class_index;
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n_meetings;
} Tabulator;

static gint64 amount_of(const Tabulator *tabulator, const HrRule *rule)
{
  int classes[HR_MAX_SLOT_MEETINGS];

  for (int i = 0; i < tabulator->n_meetings; i++)
    classes[i] = tabulator->class_index;
  return rule->type->amount(&(HrCase){tabulator->term, rule, tabulator->places, classes,
                                      tabulator->n_meetings, HR_NONE, HR_NONE, HR_NONE,
                                      .meetings = tabulator->meetings});
}

/* Adds to values what the class's rules about rooms, or its others, count where it is. Returns
 * whether it keeps the musts among them. */
static gboolean tabulate(const Tabulator *tabulator, gboolean of_room, gint64 *values)
{
  HrIndices rules = tabulator->compiler->classes[tabulator->class_index].rules;

  for (int i = 0; i < rules.n; i++) {
    const HrRule *rule = &tabulator->term->rules[rules.at[i]];

    if (((rule->type->flags & HR_RULE_READS_ROOM) != 0) != of_room)
      continue;

    gint64 amount = amount_of(tabulator, rule);
    if (rule->strength == HR_STRENGTH_COUNT)
      values[rule->objective] += amount * rule->weight;
    else if (amount > 0)
      return FALSE;
  }
  return TRUE;
}

/* Moves the list and its values into the problem. */
static const gint64 *keep(Tabulator *tabulator, HrIndices *list)
{
  const gint64 *values = (const gint64 *)tabulator->values->data;
  guint n = tabulator->values->len;
  gboolean any = FALSE;

  for (guint i = 0; i < n; i++)
    any |= values[i] != 0;
  values = any ? hr_compiler_keep(tabulator->compiler, values, n * sizeof *values) : NULL;
  *list = hr_compiler_keep_indices(tabulator->compiler, (int *)tabulator->kept->data,
                                   (int)tabulator->kept->len);
  g_array_set_size(tabulator->values, 0);
  g_array_set_size(tabulator->kept, 0);
  return values;
}

static void add_barring(Tabulator *tabulator, const HrWishes *wishes)
{
  if (wishes->windows[HR_LEVEL_UNAVAILABLE].n > 0)
    g_ptr_array_add(tabulator->barring, (gpointer)wishes);
}

static gboolean is_open(const Tabulator *tabulator)
{
  for (int i = 0; i < tabulator->n_meetings; i++) {
    const HrMeeting *meeting = &tabulator->meetings[i];

    if (hr_meeting_mask(*meeting) & tabulator->term->days[meeting->day].blocked)
      return FALSE;
    for (guint k = 0; k < tabulator->barring->len; k++)
      if (hr_wishes_bar(tabulator->term, tabulator->barring->pdata[k], meeting))
        return FALSE;
  }
  return tabulator->n_meetings > 0;
}

static void try_start(Tabulator *tabulator, int start, guint64 *bits)
{
  const HrTerm *term = tabulator->term;
  const HrClass *class = &term->classes[tabulator->class_index];
  gint64 values[HR_MAX_OBJECTIVES] = {0};

  tabulator->places[tabulator->class_index] = (HrPlace){start, HR_NONE};
  tabulator->n_meetings =
      hr_term_meetings(term, tabulator->class_index, start, tabulator->meetings);
  if ((start < term->n_periods &&
       tabulator->meetings->to - tabulator->meetings->from < class->length) ||
      !hr_booking_keeps(term, &(HrBooking){start}, (HrPlace){class->pin.start, HR_NONE},
                        &(HrPlaceDetail){class->pin_detail.slots}) ||
      !is_open(tabulator) || !tabulate(tabulator, FALSE, values))
    return;
  hr_bits_add(bits, start);
  g_array_append_val(tabulator->kept, start);
  g_array_append_vals(tabulator->values, values, term->n_objectives);
}

static void find_starts(Tabulator *tabulator)
{
  const HrTerm *term = tabulator->term;
  const HrClass *class = &term->classes[tabulator->class_index];
  HrCompiledClass *compiled = &tabulator->compiler->classes[tabulator->class_index];
  guint64 *bits =
      hr_compiler_alloc(tabulator->compiler, hr_bits_words(term->n_starts) * sizeof *bits);

  g_ptr_array_set_size(tabulator->barring, 0);
  for (int i = 0; i < class->teachers.n; i++)
    add_barring(tabulator, &term->people[class->teachers.at[i]].wishes);
  for (int i = 0; i < class->groups.n; i++)
    add_barring(tabulator, &term->people[class->groups.at[i]].wishes);
  if (class->course != HR_NONE)
    add_barring(tabulator, &term->courses[class->course].wishes);
  for (int i = 0; i < class->slots.n; i++)
    try_start(tabulator, term->n_periods + class->slots.at[i], bits);
  for (int start = 0; class->slots.n == 0 && start < term->n_periods; start++)
    try_start(tabulator, start, bits);
  compiled->start_bits = bits;
  compiled->start_values = keep(tabulator, &compiled->starts);
}

/* A class that takes several rooms has its rules about rooms as constraints. Some of those can be
 * put to each room alone. */
static gboolean keeps_musts_alone(const Tabulator *tabulator)
{
  const HrProblem *problem = tabulator->compiler->problem;
  HrIndices constraints = problem->classes[tabulator->class_index].constraints;

  for (int i = 0; i < constraints.n; i++) {
    const HrRule *rule = problem->constraints[constraints.at[i]].rule;

    if (rule->strength == HR_STRENGTH_MUST && (rule->type->flags & HR_RULE_EACH_ROOM) &&
        rule->suites.n == 0 && amount_of(tabulator, rule) > 0)
      return FALSE;
  }
  return TRUE;
}

static gboolean may_use(Tabulator *tabulator, int room, gint64 *values)
{
  const HrClass *class = &tabulator->term->classes[tabulator->class_index];
  gboolean pin_allows = class->pin.room == HR_NONE || class->pin.room == room ||
                        (room != HR_NONE && class->most_rooms > 1);

  tabulator->places[tabulator->class_index] = (HrPlace){0, room};
  return pin_allows && keeps_musts_alone(tabulator) && tabulate(tabulator, TRUE, values);
}

static void find_rooms(Tabulator *tabulator)
{
  const HrTerm *term = tabulator->term;
  const HrClass *class = &term->classes[tabulator->class_index];
  HrCompiledClass *compiled = &tabulator->compiler->classes[tabulator->class_index];
  guint64 *bits =
      hr_compiler_alloc(tabulator->compiler, hr_bits_words(term->n_rooms) * sizeof *bits);
  gint64 without[HR_MAX_OBJECTIVES] = {0};

  tabulator->n_meetings = 1; /* which these rules do not read */
  compiled->roomless = class->roomless && may_use(tabulator, HR_NONE, without);
  g_array_append_vals(tabulator->values, without, term->n_objectives);
  for (int i = 0; i < class->rooms.n; i++) {
    gint64 values[HR_MAX_OBJECTIVES] = {0};

    if (may_use(tabulator, class->rooms.at[i], values)) {
      hr_bits_add(bits, class->rooms.at[i]);
      g_array_append_val(tabulator->kept, class->rooms.at[i]);
      g_array_append_vals(tabulator->values, values, term->n_objectives);
    }
  }
  for (int s = 0; s < class->suites.n; s++) {
    const HrSuite *suite = &term->suites[class->suites.at[s]];

    for (const HrIndices *list = suite->lists; list < suite->lists + suite->n_lists; list++)
      for (int i = 0; i < list->n; i++)
        if (may_use(tabulator, list->at[i], without))
          hr_bits_add(bits, list->at[i]);
  }
  compiled->room_bits = bits;
  compiled->room_values = keep(tabulator, &compiled->rooms);
}

static HrFootprint outline(const HrSlot *slot, int start)
{
  const HrMeeting *first = slot->meetings;
  HrFootprint all = {0, 0, first->start, first->end, HR_NONE, HR_NONE};

  for (const HrMeeting *meeting = first; meeting < first + slot->n_meetings; meeting++) {
    if (meeting->start != first->start || meeting->end != first->end ||
        meeting->weeks != first->weeks)
      all.uneven = start;
    all.days |= HR_BIT(meeting->day);
    all.weeks |= meeting->weeks;
    all.start = MIN(all.start, meeting->start);
    all.end = MAX(all.end, meeting->end);
  }
  return all;
}

void hr_compile_clock_domains(HrCompiler *compiler)
{
  const HrTerm *term = compiler->term;
  g_autoptr(HrTimetable) timetable = hr_timetable_new(term, NULL);
  g_autoptr(GPtrArray) barring = g_ptr_array_new();
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(gint64));
  g_autoptr(GArray) kept = hr_ints_new();
  Tabulator tabulator = {compiler, term, timetable->places, barring, values, kept};
  HrFootprint *footprints = hr_compiler_alloc(compiler, term->n_slots * sizeof *footprints);

  for (; tabulator.class_index < term->n_classes; tabulator.class_index++) {
    find_starts(&tabulator);
    find_rooms(&tabulator);
  }
  for (int s = 0; s < term->n_slots; s++)
    footprints[s] = outline(&term->slots[s], term->n_periods + s);
  compiler->problem->slot_footprints = footprints;
}
