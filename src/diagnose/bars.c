#include "diagnose/bars.h"

#include "base/i18n.h"
#include "base/text.h"
#include "engine/evaluate/occupancy.h"
#include "rules/cases.h"
#include "rules/catalogue.h"

#define MOST_NAMED 4

static char *bar_rule(const HrTerm *term, int class_index, HrPlace place, gboolean of_room)
{
  g_autofree HrPlace *places = g_new0(HrPlace, term->n_classes);
  HrCase one = {term, NULL, places, &class_index, 1, HR_NONE, HR_NONE, HR_NONE};

  places[class_index] = place;
  for (one.rule = term->rules; one.rule < term->rules + term->n_rules; one.rule++) {
    const HrRuleType *type = one.rule->type;

    if (one.rule->strength == HR_STRENGTH_MUST && type->unit == HR_UNIT_CLASS &&
        ((type->flags & HR_RULE_READS_ROOM) != 0) == of_room &&
        hr_indices_have(one.rule->covers, class_index) && type->amount(&one) > 0) {
      g_autofree char *sentence = hr_rule_describe(one.rule->row);
      return g_strdup_printf(_("A rule forbids it: %s"), sentence);
    }
  }
  return NULL;
}

static const char *who_is_away(const HrTerm *term, const HrClass *class, int day, guint64 mask)
{
  HrIndices lists[] = {class->teachers, class->groups};

  for (gsize l = 0; l < G_N_ELEMENTS(lists); l++)
    for (int i = 0; i < lists[l].n; i++)
      if (term->people[lists[l].at[i]].wishes.unavailable[day] & mask)
        return term->people[lists[l].at[i]].name;
  if (class->course != HR_NONE && (term->courses[class->course].wishes.unavailable[day] & mask))
    return term->courses[class->course].name;
  return NULL;
}

char *hr_bar_start(const HrTerm *term, int class_index, int start)
{
  const HrClass *class = &term->classes[class_index];
  const HrPeriod *period = &term->periods[start];
  const HrDay *day = &term->days[period->day];
  guint64 mask = hr_term_class_mask(term, class_index, start);
  const char *away = who_is_away(term, class, period->day, mask);

  if (class->pin.start != HR_NONE && class->pin.start != start) {
    g_autofree char *when = hr_term_describe_period(term, class->pin.start);
    return g_strdup_printf(_("It is pinned to %s."), when);
  }
  if (mask & day->blocked)
    return g_strdup_printf(
        _("It would take a blocked period: %s."),
        term->periods[day->first + __builtin_ctzll(mask & day->blocked)].blocked);
  if (period->index + class->length > day->n_periods)
    return g_strdup(_("It would run past the end of the day."));
  if (away != NULL)
    return g_strdup_printf(_("%s is unavailable."), away);
  return bar_rule(term, class_index, (HrPlace){start, HR_NONE}, FALSE);
}

char *hr_bar_room(const HrTerm *term, int class_index, int room)
{
  const HrClass *class = &term->classes[class_index];

  if (class->pin.room != HR_NONE && class->pin.room != room)
    return g_strdup_printf(_("It is pinned to %s."), term->rooms[class->pin.room].name);
  if (room != HR_NONE && !hr_indices_have(class->rooms, room))
    return g_strdup_printf(_("%s is not among the rooms for this class."), term->rooms[room].name);
  return bar_rule(term, class_index, (HrPlace){0, room}, TRUE);
}

/* Takes reason, and adds it unless it is NULL or there already. */
static void add_reason(GPtrArray *reasons, char *reason)
{
  if (reason != NULL && reasons->len < MOST_NAMED &&
      !g_ptr_array_find_with_equal_func(reasons, reason, g_str_equal, NULL))
    g_ptr_array_add(reasons, reason);
  else
    g_free(reason);
}

static char *join(GPtrArray *sentences)
{
  g_ptr_array_add(sentences, NULL);
  return g_strjoinv(" ", (char **)sentences->pdata);
}

static gboolean fits_the_day(const HrTerm *term, int class_index, int start)
{
  guint64 mask = hr_term_class_mask(term, class_index, start);

  return __builtin_popcountll(mask & ~term->days[term->periods[start].day].blocked) ==
         term->classes[class_index].length;
}

char *hr_bar_every_start(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);
  int n_fitting = 0;
  int n_barred = 0;

  for (int start = 0; start < term->n_periods; start++) {
    if (class->pin.start != HR_NONE ? start != class->pin.start
                                    : !fits_the_day(term, class_index, start))
      continue;

    char *reason = hr_bar_start(term, class_index, start);
    n_fitting++;
    n_barred += reason != NULL;
    add_reason(reasons, reason);
  }
  if (n_fitting == 0)
    return g_strdup_printf(hr_plural("It needs %d open period in a row, which no day has.",
                                     "It needs %d open periods in a row, which no day has.",
                                     class->length),
                           class->length);
  if (n_barred < n_fitting)
    add_reason(reasons, g_strdup(_("It must start with other classes, which cannot start when it "
                                   "can.")));
  return join(reasons);
}

char *hr_bar_every_room(const HrTerm *term, int class_index)
{
  const HrClass *class = &term->classes[class_index];
  g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);
  HrIndices rooms = class->rooms;
  int pinned = class->pin.room;
  int most_seats = 0;

  if (pinned != HR_NONE)
    rooms = (HrIndices){1, &pinned};
  for (int i = 0; i < rooms.n; i++) {
    int seats = term->rooms[rooms.at[i]].seats;

    most_seats = MAX(most_seats, seats != HR_NONE ? seats : G_MAXINT);
    add_reason(reasons, hr_bar_room(term, class_index, rooms.at[i]));
  }
  if (rooms.n > 0 && most_seats < class->size)
    g_ptr_array_insert(
        reasons, 0,
        g_strdup_printf(hr_plural("It needs %d seat, but its largest room has %d.",
                                  "It needs %d seats, but its largest room has %d.", class->size),
                        class->size, most_seats));
  return join(reasons);
}

void hr_bar_occupants(const HrProblem *problem, const HrState *state, int class_index,
                      HrPlace place, GArray *found)
{
  const HrPlace *places = hr_state_places(state);
  int end = hr_problem_end(problem, class_index, place.start);

  for (int p = place.start; p < end && place.room != HR_NONE; p++) {
    for (int w = 0; w < problem->class_words; w++) {
      for (guint64 bits = hr_state_classes_at(state, p)[w]; bits != 0;) {
        int other = w * 64 + hr_bits_pop(&bits);

        if (other != class_index && places[other].room == place.room &&
            (p == place.start || p == places[other].start) &&
            (problem->classes[other].weeks & problem->classes[class_index].weeks))
          g_array_append_val(found, other);
      }
    }
  }
}

int hr_bar_shared_person(const HrTerm *term, int a, int b)
{
  const HrClass *one = &term->classes[a];
  const HrClass *other = &term->classes[b];

  for (int i = 0; i < one->teachers.n; i++)
    if (hr_indices_have(other->teachers, one->teachers.at[i]))
      return one->teachers.at[i];
  for (int i = 0; i < one->groups.n; i++)
    if (hr_indices_have(other->groups, one->groups.at[i]))
      return one->groups.at[i];
  return HR_NONE;
}

typedef struct {
  int class_index;
  GPtrArray *sentences;
} Wording;

static void word_case(const HrCase *c, HrWeeks weeks, gpointer user_data)
{
  Wording *wording = user_data;
  gboolean wanted = wording->class_index == HR_NONE;

  for (int i = 0; i < c->n_classes; i++)
    wanted |= c->classes[i] == wording->class_index;
  if (!wanted || wording->sentences->len >= MOST_NAMED || c->rule->type->amount(c) == 0)
    return;

  HrCase worded = *c;
  worded.why = g_string_new(NULL);
  c->rule->type->amount(&worded);
  add_reason(wording->sentences, g_string_free(worded.why, FALSE));
}

GPtrArray *hr_bar_cases(const HrTerm *term, const HrRule *rule, const HrPlace *places,
                        int class_index)
{
  Wording wording = {class_index, g_ptr_array_new_with_free_func(g_free)};

  hr_rule_foreach_case(term, rule, places, word_case, &wording);
  return wording.sentences;
}

char *hr_bar_name_classes(const HrTerm *term, HrIndices classes)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  for (int i = 0; i < classes.n; i++)
    if (g_hash_table_add(seen, GINT_TO_POINTER(term->classes[classes.at[i]].series + 1)))
      g_ptr_array_add(names, names->len < MOST_NAMED ? hr_term_describe_class(term, classes.at[i])
                                                     : g_strdup(""));
  g_ptr_array_add(names, NULL);
  return hr_names_enumerate((const char *const *)names->pdata, MOST_NAMED);
}
