/* Why a class cannot go somewhere in a timetable: hr_adviser_why_not(). */
#include "adjust/adviser.h"

#include "base/i18n.h"

static void word_rivals(HrAdviser *adviser, int c, int start, GPtrArray *lines)
{
  const HrTerm *term = adviser->term;
  int n = hr_state_rivals_at(adviser->state, c, start, adviser->found);

  for (int i = 0; i < n; i++) {
    g_autofree char *name = hr_term_describe_class(term, adviser->found[i]);
    int person = hr_bar_shared_person(term, c, adviser->found[i]);

    g_ptr_array_add(lines,
                    person != HR_NONE
                        ? g_strdup_printf(_("%s is busy with %s."), term->people[person].name, name)
                        : g_strdup_printf(_("A rule keeps it apart from %s."), name));
  }
}

static char *word_room(HrAdviser *adviser, int c, HrPlace place)
{
  const HrTerm *term = adviser->term;
  g_autoptr(GArray) occupants = hr_ints_new();
  char *bar = hr_bar_room(term, c, place.room);

  if (bar != NULL)
    return bar;
  if (hr_adviser_is_closed(adviser, c, place))
    return g_strdup_printf(_("%s is unavailable."), term->rooms[place.room].name);
  hr_bar_occupants(adviser->problem, adviser->state, c, place, occupants);
  if (occupants->len == 0)
    return NULL;

  g_autofree char *names = hr_bar_name_classes(term, hr_indices_of(occupants));
  return g_strdup_printf(_("%s is taken by %s."), term->rooms[place.room].name, names);
}

static int count_worse_musts(HrAdviser *adviser)
{
  int n = 0;

  for (int r = hr_adviser_worse_must(adviser, 0); r != HR_NONE;
       r = hr_adviser_worse_must(adviser, r + 1))
    n++;
  return n;
}

/* Of the free rooms, the one that breaks the fewest musts; its start is HR_NONE if none is free. */
static HrPlace least_bad_place(HrAdviser *adviser, int c, int start)
{
  HrPlace best = HR_NOWHERE;
  int fewest = G_MAXINT;

  for (int i = 0; i < hr_adviser_count_rooms(adviser, c) && fewest > 0; i++) {
    HrPlace place = {start, hr_adviser_room(adviser, c, i)};

    if (!hr_state_room_is_free(adviser->state, c, start, place.room))
      continue;
    hr_state_move(adviser->state, c, place);

    int n = count_worse_musts(adviser);
    best = n < fewest ? place : best;
    fewest = MIN(fewest, n);
  }
  hr_adviser_restore(adviser, c);
  return best;
}

static void word_musts(HrAdviser *adviser, int c, HrPlace place, GPtrArray *lines)
{
  const HrPlace *places = hr_state_places(adviser->state);

  hr_state_move(adviser->state, c, place);
  for (int r = hr_adviser_worse_must(adviser, 0); r != HR_NONE;
       r = hr_adviser_worse_must(adviser, r + 1)) {
    const HrRule *rule = &adviser->term->rules[r];
    g_autoptr(GPtrArray) there = hr_bar_cases(adviser->term, rule, places, c);
    /* It may be leaving its day that does the harm. */
    g_autoptr(GPtrArray) cases = there->len > 0
                                     ? g_ptr_array_ref(there)
                                     : hr_bar_cases(adviser->term, rule, places, HR_NONE);

    /* Translators: the title of a rule, and a sentence on how it would be broken. */
    g_ptr_array_add(lines,
                    g_strdup_printf(_("It would break the rule “%s”. %s"), _(rule->type->title),
                                    cases->len > 0 ? (const char *)cases->pdata[0] : ""));
  }
  hr_adviser_restore(adviser, c);
}

static void word_place(HrAdviser *adviser, int c, HrPlace to, GPtrArray *lines)
{
  HrPlace place = to.room != HR_NONE ? to : least_bad_place(adviser, c, to.start);
  char *room = to.room != HR_NONE ? word_room(adviser, c, to) : NULL;

  word_rivals(adviser, c, to.start, lines);
  if (hr_adviser_count_rooms(adviser, c) == 1 && place.start == HR_NONE)
    room = word_room(adviser, c, (HrPlace){to.start, hr_adviser_room(adviser, c, 0)});
  else if (place.start == HR_NONE)
    room = g_strdup(_("No suitable room is free."));
  if (room != NULL)
    g_ptr_array_add(lines, room);
  if (lines->len == 0)
    word_musts(adviser, c, place, lines);
}

char *hr_adviser_why_not(HrAdviser *adviser, int class_index, HrPlace to)
{
  g_return_val_if_fail(to.start >= 0 && to.start < adviser->term->n_periods, NULL);

  if (!hr_problem_may_start(adviser->problem, class_index, to.start)) {
    char *bar = hr_bar_start(adviser->term, class_index, to.start);
    return bar != NULL ? bar
                       : g_strdup(_("It must start with other classes, which cannot start when it "
                                    "can."));
  }

  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  word_place(adviser, class_index, to, lines);
  g_ptr_array_add(lines, NULL);
  return lines->len > 1 ? g_strjoinv("\n", (char **)lines->pdata) : NULL;
}
