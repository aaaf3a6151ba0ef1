/* hr_adviser_chains(): a search by ejection, for ever longer chains. The held class takes its new
 * place and lifts out whatever is in its way; each lifted class then does the same. */
#include "adjust/adviser.h"

#define WORK_PER_LENGTH 20000 /* places tried; some milliseconds */

typedef struct {
  HrChain chain;
  gint64 cost;
} Found;

typedef struct {
  HrAdviser *adviser;
  int length;                /* of the chains that are sought now */
  int classes[HR_MAX_CHAIN]; /* in the order in which they are placed */
  int n_classes;
  int work;
  GArray *found; /* Found */
} Search;

static void place_next(Search *search, int position);

static gboolean is_in_chain(const Search *search, int class_index)
{
  for (int i = 0; i < search->n_classes; i++)
    if (search->classes[i] == class_index)
      return TRUE;
  return FALSE;
}

/* Lifts all the classes, or none. */
static gboolean lift(Search *search, const int *classes, int n)
{
  if (search->n_classes + n > search->length)
    return FALSE;
  for (int i = 0; i < n; i++)
    if (is_in_chain(search, classes[i]))
      return FALSE;
  for (int i = 0; i < n; i++) {
    search->classes[search->n_classes++] = classes[i];
    hr_adviser_lift(search->adviser, classes[i]);
  }
  return TRUE;
}

static void put_back(Search *search, int n_classes)
{
  while (search->n_classes > n_classes)
    hr_adviser_restore(search->adviser, search->classes[--search->n_classes]);
}

/* Whether the chain in hand moves every class that the found one does. */
static gboolean includes(const Search *search, const HrChain *chain)
{
  for (int i = 0; i < chain->n_placements; i++)
    if (!is_in_chain(search, chain->placements[i].class_index))
      return FALSE;
  return TRUE;
}

/* Of chains that move the same classes only the cheapest is kept, and none that adds to another. */
static void record(Search *search)
{
  Found found = {{search->n_classes}};

  for (int i = 0; i < search->n_classes; i++)
    found.chain.placements[i] =
        (HrPlacement){search->classes[i], hr_adviser_booking(search->adviser, search->classes[i])};
  found.cost = hr_adviser_change(search->adviser, found.chain.change);
  for (guint i = 0; i < search->found->len; i++) {
    Found *known = &g_array_index(search->found, Found, i);

    if (!includes(search, &known->chain))
      continue;
    if (known->chain.n_placements == search->n_classes && found.cost < known->cost)
      *known = found;
    return;
  }
  g_array_append_val(search->found, found);
}

static guint64 days_of(const HrAdviser *adviser, int class_index)
{
  int start = hr_state_places(adviser->state)[class_index].start;
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = start != HR_NONE ? hr_term_meetings(adviser->term, class_index, start, meetings) : 0;
  guint64 days = 0;

  for (int i = 0; i < n; i++)
    days |= HR_BIT(meetings[i].day);
  return days;
}

/* The class clashes with nothing but breaks a must, such as a daily limit. Lifting another class of
 * its people from one of its days may mend it. */
static void relieve(Search *search, int position)
{
  HrAdviser *adviser = search->adviser;
  int c = search->classes[position];
  guint64 days = days_of(adviser, c);
  HrIndices rivals = adviser->problem->classes[c].rivals;
  int n_classes = search->n_classes;

  for (int i = 0; i < rivals.n && n_classes < search->length; i++) {
    if (!(days_of(adviser, rivals.at[i]) & days) || !lift(search, &rivals.at[i], 1))
      continue;
    search->work--;
    if (hr_adviser_worse_must(adviser, 0) == HR_NONE)
      place_next(search, position + 1);
    put_back(search, n_classes);
  }
}

/* Tries each room that takes more classes to be lifted, for want of one that is simply free. */
static void force_room(Search *search, int position, int start)
{
  HrAdviser *adviser = search->adviser;
  int c = search->classes[position];
  int n_classes = search->n_classes;
  g_autoptr(GArray) choices = hr_adviser_room_choices(adviser, c, start, HR_ROOMS_OPEN);
  g_autoptr(GArray) holders = hr_ints_new();

  for (guint i = 0; i < choices->len && search->work-- > 0; i++) {
    const HrBooking *booking = &g_array_index(choices, HrBooking, i);

    hr_adviser_find_holders(adviser, c, booking, g_array_set_size(holders, 0));
    if (!lift(search, (const int *)holders->data, (int)holders->len))
      continue;
    hr_state_book(adviser->state, c, booking);
    if (hr_adviser_worse_must(adviser, 0) == HR_NONE)
      place_next(search, position + 1);
    else
      relieve(search, position);
    hr_adviser_lift(adviser, c);
    put_back(search, n_classes);
  }
}

static void place_at(Search *search, int position, int start)
{
  HrAdviser *adviser = search->adviser;
  int c = search->classes[position];
  int n_classes = search->n_classes;

  search->work--;
  if (!hr_problem_may_start(adviser->problem, c, start) ||
      !lift(search, adviser->found, hr_state_rivals_at(adviser->state, c, start, adviser->found)))
    return;
  search->work -= hr_adviser_room_work(adviser, c);
  if (hr_adviser_seat(adviser, c, start))
    place_next(search, position + 1);
  else if (search->n_classes < search->length)
    force_room(search, position, start);
  hr_adviser_lift(adviser, c);
  put_back(search, n_classes);
}

static void place_next(Search *search, int position)
{
  if (position == search->n_classes) {
    record(search);
    return;
  }

  HrIndices starts = search->adviser->problem->classes[search->classes[position]].starts;
  for (int i = 0; i < starts.n && search->work > 0; i++)
    place_at(search, position, starts.at[i]);
}

static int compare_found(gconstpointer a, gconstpointer b)
{
  const Found *one = a;
  const Found *other = b;

  if (one->chain.n_placements != other->chain.n_placements)
    return one->chain.n_placements - other->chain.n_placements;
  return (one->cost > other->cost) - (one->cost < other->cost);
}

static void search_from(Search *search, int class_index, int start)
{
  lift(search, &class_index, 1);
  place_at(search, 0, start);
  put_back(search, 0);
}

static GArray *list_best(GArray *found, int most)
{
  GArray *chains = g_array_new(FALSE, FALSE, sizeof(HrChain));

  g_array_sort(found, compare_found);
  for (int i = 0; i < MIN((int)found->len, most); i++)
    g_array_append_val(chains, g_array_index(found, Found, i).chain);
  return chains;
}

GArray *hr_adviser_chains(HrAdviser *adviser, int class_index, int start, int most)
{
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Found));
  Search search = {adviser, .found = found};

  for (search.length = 1; search.length <= HR_MAX_CHAIN && (int)found->len < most;
       search.length++) {
    search.work = WORK_PER_LENGTH;
    search_from(&search, class_index, start);
  }
  return list_best(found, most);
}

GArray *hr_adviser_chains_within(HrAdviser *adviser, int class_index, int start, int length,
                                 int *work)
{
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Found));
  Search search = {adviser, length, .work = *work, .found = found};

  search_from(&search, class_index, start);
  *work = search.work;
  return list_best(found, G_MAXINT);
}
