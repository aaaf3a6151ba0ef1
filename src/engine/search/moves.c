#include "engine/search/moves.h"

#include "engine/search/chain.h"

static inline const HrTuning *tuning_of(const HrMover *mover)
{
  return &mover->partial->problem->tuning;
}

void hr_mover_init(HrMover *mover, const HrPartial *partial, HrRandom *random)
{
  *mover = (HrMover){partial, random, g_malloc0(partial->problem->n_classes + 1),
                     .longest_chain = partial->problem->tuning.longest_chain,
                     .unplaced = g_new(int, partial->problem->n_classes + 1)};
  hr_move_filter_init(&mover->filter, partial);
}

void hr_mover_clear(HrMover *mover)
{
  hr_move_filter_clear(&mover->filter);
  g_free(mover->moving);
  g_free(mover->unplaced);
}

void hr_mover_reset(HrMover *mover)
{
  hr_move_filter_forget(&mover->filter);
  mover->n_unplaced = 0;
  for (int c = 0; c < mover->partial->problem->n_classes; c++)
    if (mover->partial->places[c].start == HR_NONE)
      mover->unplaced[mover->n_unplaced++] = c;
}

void hr_mover_follow(HrMover *mover, const HrMove *move)
{
  for (const HrClassMove *moved = move->at; moved < move->at + move->n; moved++) {
    if (moved->from.start == moved->to.start)
      continue;
    hr_move_filter_touch(&mover->filter, moved->class_index, moved->from.start);
    hr_move_filter_touch(&mover->filter, moved->class_index, moved->to.start);
    if (moved->to.start == HR_NONE)
      mover->unplaced[mover->n_unplaced++] = moved->class_index;
    for (int i = 0; moved->from.start == HR_NONE && i < mover->n_unplaced; i++)
      if (mover->unplaced[i] == moved->class_index)
        mover->unplaced[i] = mover->unplaced[--mover->n_unplaced];
  }
}

static inline int draw_shift(HrMover *mover, int c)
{
  return hr_chain_pick(mover, mover->partial->problem->classes[c].starts) -
         mover->partial->places[c].start;
}

static inline gboolean propose_chain(HrMover *mover, int c, int limit, gboolean same_rooms)
{
  const HrCompiledClass *compiled = &mover->partial->problem->classes[c];
  int shift = draw_shift(mover, c);

  mover->limit = MIN(limit + compiled->length - 1 + 2 * (compiled->together.n + compiled->tied.n),
                     HR_MAX_MOVE / 2);
  return shift != 0 && hr_chain_join(mover, c, shift, same_rooms) &&
         hr_chain_close(mover, same_rooms, TRUE);
}

static int holder_at(const HrPartial *partial, int c, int start, int room)
{
  return partial
      ->holders[hr_partial_cells(partial, c, start).first * partial->problem->n_rooms + room];
}

static gboolean propose_swap(HrMover *mover, int c)
{
  const HrPartial *partial = mover->partial;
  HrIndices rooms = partial->problem->classes[c].rooms;
  HrPlace from = partial->places[c];
  int shift = draw_shift(mover, c);

  if (shift == 0 || rooms.n == 0)
    return FALSE;

  int room = hr_chain_pick(mover, rooms);
  int other = holder_at(partial, c, from.start + shift, room);

  mover->limit = tuning_of(mover)->longest_swap + partial->problem->classes[c].length - 1;
  return hr_chain_add(mover, c, shift, room) &&
         (other < 0 || hr_chain_add(mover, other, -shift, from.room)) &&
         hr_chain_close(mover, FALSE, TRUE);
}

static int first_rival_at(const HrPartial *partial, int c, int period)
{
  const HrCompiledClass *compiled = &partial->problem->classes[c];
  const guint64 *under_way = partial->under_way + period * partial->problem->class_words;
  if (partial->attending != NULL) {
    int cell = hr_partial_cells(partial, c, period).first;
    int attended = 0;

    for (int i = 0; i < compiled->cohorts.n && (attended == 0 || attended == c + 1); i++)
      attended = hr_partial_attending(partial, compiled->cohorts.at[i])[cell];
    return attended == c + 1 ? HR_NONE : attended - 1;
  }
  for (int i = 0; i < compiled->n_rival_words; i++) {
    guint64 met = under_way[compiled->rival_words[i].word] & compiled->rival_words[i].bits;

    if (met != 0)
      return compiled->rival_words[i].word * 64 + hr_bits_pop(&met);
  }
  return HR_NONE;
}

static gboolean propose_past(HrMover *mover, int c)
{
  const HrPartial *partial = mover->partial;
  const HrCompiledClass *classes = partial->problem->classes;
  int way = hr_random_below(mover->random, 2) * 2 - 1;
  int next = partial->places[c].start + (way > 0 ? classes[c].length : -1);

  if ((guint)next >= (guint)partial->problem->n_periods)
    return FALSE;

  int other = first_rival_at(partial, c, next);

  mover->limit = mover->longest_chain;
  if (other == HR_NONE)
    return hr_chain_add(mover, c, way, HR_ANY_ROOM) && hr_chain_close(mover, FALSE, FALSE);
  return hr_chain_add(mover, c, way * classes[other].length, HR_ANY_ROOM) &&
         hr_chain_add(mover, other, -way * classes[c].length, HR_ANY_ROOM) &&
         hr_chain_close(mover, FALSE, FALSE);
}

typedef struct {
  int first;
  int n;
} Block;

static Block block_around(const HrTerm *term, int period, gboolean whole_day)
{
  const HrDay *day = &term->days[term->periods[period].day];
  int session = term->periods[period].session;
  int first = period;
  int end = period + 1;

  if (whole_day)
    return (Block){day->first, day->n_periods};
  while (first > day->first && term->periods[first - 1].session == session)
    first--;
  while (end < day->first + day->n_periods && term->periods[end].session == session)
    end++;
  return (Block){first, end - first};
}

static HrIndices draw_cohort(HrMover *mover, int c)
{
  const HrProblem *problem = mover->partial->problem;
  return problem->cohorts[hr_chain_pick(mover, problem->classes[c].cohorts)].classes;
}

static gboolean propose_cohort(HrMover *mover, int c)
{
  const HrPlace *places = mover->partial->places;
  int other = hr_chain_pick(mover, draw_cohort(mover, c));
  int shift = places[other].start - places[c].start;

  mover->limit = tuning_of(mover)->longest_swap + 1;
  return shift != 0 && places[other].start != HR_NONE &&
         hr_chain_add(mover, c, shift, places[other].room) &&
         hr_chain_add(mover, other, -shift, places[c].room) && hr_chain_close(mover, FALSE, TRUE);
}

static gboolean propose_blocks(HrMover *mover, int c, gboolean whole_days)
{
  const HrProblem *problem = mover->partial->problem;
  HrIndices classes = draw_cohort(mover, c);
  Block here = block_around(problem->term, mover->partial->places[c].start, whole_days);
  Block there =
      block_around(problem->term, hr_chain_pick(mover, problem->classes[c].starts), whole_days);
  int shift = there.first - here.first;

  if (shift == 0)
    return FALSE;
  mover->limit = whole_days ? tuning_of(mover)->longest_block : tuning_of(mover)->longest_block / 2;
  for (int i = 0; i < classes.n; i++) {
    int start = mover->partial->places[classes.at[i]].start;

    if ((guint)(start - here.first) < (guint)here.n &&
        !hr_chain_add(mover, classes.at[i], shift, HR_ANY_ROOM))
      return FALSE;
    if ((guint)(start - there.first) < (guint)there.n &&
        !hr_chain_add(mover, classes.at[i], -shift, HR_ANY_ROOM))
      return FALSE;
  }
  return hr_chain_close(mover, FALSE, FALSE);
}

/* The holders of the room are offered the one that the class leaves. */
static gboolean trade_rooms(HrMover *mover, int c, int room)
{
  const HrPartial *partial = mover->partial;
  HrPlace from = partial->places[c];
  HrPeriodCells cells = hr_partial_cells(partial, c, from.start);

  if (from.room == room)
    return TRUE;
  if (!hr_chain_add(mover, c, 0, room))
    return FALSE;
  for (int cell = cells.first; cell < cells.end; cell += cells.stride) {
    int holder = partial->holders[cell * partial->problem->n_rooms + room];

    if (holder == HR_CLOSED || (holder != HR_NONE && !hr_chain_add(mover, holder, 0, from.room)))
      return FALSE;
  }
  return TRUE;
}

static gboolean propose_rooms(HrMover *mover, int c, gboolean with_mates)
{
  const HrPartial *partial = mover->partial;
  HrIndices rooms = partial->problem->classes[c].rooms;
  int mates[HR_MAX_MOVE];
  int n = hr_partial_room_mates(partial, c, partial->places[c].start, mates,
                                tuning_of(mover)->longest_block / 2);

  if (rooms.n == 0)
    return FALSE;

  int room = n > 0 && hr_random_below(mover->random, 2) == 0
                 ? partial->places[hr_chain_pick(mover, (HrIndices){n, mates})].room
                 : hr_chain_pick(mover, rooms);

  mover->limit = tuning_of(mover)->longest_block;
  if (!trade_rooms(mover, c, room))
    return FALSE;
  for (int i = 0; i < n && with_mates; i++)
    if (!trade_rooms(mover, mates[i], room))
      return FALSE;
  return mover->move->n > 0;
}

/* Most classes are at home, so it looks on from c for one that is not. */
static gboolean propose_home(HrMover *mover, int c)
{
  const HrTerm *term = mover->partial->problem->term;
  const HrPlace *places = mover->partial->places;

  for (int end = MIN(c + 32, term->n_classes); c < end; c++) {
    HrPlace home = term->classes[c].baseline;

    if (home.start == HR_NONE || places[c].start == HR_NONE ||
        (home.start == places[c].start && home.room == places[c].room))
      continue;
    mover->limit = mover->longest_chain;
    if (home.start == places[c].start)
      return home.room != HR_NONE && trade_rooms(mover, c, home.room);
    return hr_chain_add(mover, c, home.start - places[c].start, home.room) &&
           hr_chain_close(mover, hr_random_below(mover->random, 2), TRUE);
  }
  return FALSE;
}

/* A class and a start that pass the filter, or HR_NONE. */
static inline int draw_open(HrMover *mover, gboolean unplaced, int *start)
{
  const HrProblem *problem = mover->partial->problem;
  guint64 n_classes = unplaced ? mover->n_unplaced : problem->n_classes;

  for (int i = 0; i < tuning_of(mover)->filter_draws && n_classes > 0; i++) {
    guint64 bits = hr_random_bits(mover->random);
    int c = (int)((bits >> 32) * n_classes >> 32);

    c = unplaced ? mover->unplaced[c] : c;
    *start = (int)((bits & G_MAXUINT32) * problem->n_periods >> 32);
    mover->work++;
    if (hr_move_filter_is_open(&mover->filter, c, *start))
      return c;
  }
  return HR_NONE;
}

/* The rival there, or else the holder of one of its rooms, which is then the room to take. */
static inline int find_obstacle(HrMover *mover, int c, int start, int *room)
{
  const HrPartial *partial = mover->partial;
  HrIndices rooms = partial->problem->classes[c].rooms;

  *room = HR_ANY_ROOM;
  if (!hr_move_filter_is_free(&mover->filter, c, start))
    return first_rival_at(partial, c, start);
  if (rooms.n == 0 ||
      (rooms.n > 1 && hr_random_unit(mover->random) < tuning_of(mover)->matching_share))
    return HR_NONE;

  int wanted = hr_chain_pick(mover, rooms);
  int holder = holder_at(partial, c, start, wanted);

  if (holder < 0 || holder == c)
    return HR_NONE;
  *room = wanted;
  return holder;
}

static int draw_free_start(HrMover *mover, int c)
{
  HrIndices starts = mover->partial->problem->classes[c].starts;
  int found = HR_NONE;
  int first = hr_random_below(mover->random, starts.n);

  for (int i = 0; i < starts.n; i++)
    if (hr_move_filter_is_free(&mover->filter, c, starts.at[i]) && (found == HR_NONE || i <= first))
      found = starts.at[i];
  mover->work += starts.n / 2;
  return found;
}

static inline gboolean displace(HrMover *mover, HrMoveKind kind, int other, int vacated)
{
  int start = kind == HR_MOVE_RELAY ? draw_free_start(mover, other) : vacated;

  if (kind == HR_MOVE_PUSH || kind == HR_MOVE_ENTER)
    return hr_chain_unplace(mover, other) &&
           mover->partial->problem->classes[other].together.n == 0;
  return start != HR_NONE && hr_move_filter_is_open(&mover->filter, other, start) &&
         hr_chain_add(mover, other, start - mover->partial->places[other].start, HR_ANY_ROOM);
}

static inline gboolean propose_screened(HrMover *mover, HrMoveKind kind)
{
  const HrPlace *places = mover->partial->places;
  int start = 0;
  int room = HR_ANY_ROOM;
  int c = draw_open(mover, kind == HR_MOVE_ENTER, &start);

  if (c == HR_NONE || places[c].start == start ||
      (places[c].start == HR_NONE) != (kind == HR_MOVE_ENTER))
    return FALSE;

  int other = find_obstacle(mover, c, start, &room);

  if (other == HR_NONE && (kind == HR_MOVE_RELAY || kind == HR_MOVE_PUSH))
    return FALSE;
  mover->limit = 2;
  hr_chain_add(mover, c, start - places[c].start, room);
  if (other != HR_NONE && !displace(mover, kind, other, places[c].start))
    return FALSE;
  mover->limit = kind == HR_MOVE_TRADE ? 1 + mover->partial->problem->classes[c].length : 0;
  return hr_chain_close(mover, FALSE, kind == HR_MOVE_TRADE);
}

static inline gboolean propose(HrMover *mover, HrMoveKind kind, int c)
{
  gboolean attended = mover->partial->problem->classes[c].cohorts.n > 0;

  if (mover->partial->places[c].start == HR_NONE)
    return FALSE;
  switch (kind) {
  case HR_MOVE_SHORT:
    return propose_chain(mover, c, 2, FALSE);
  case HR_MOVE_SWAP:
    return propose_swap(mover, c);
  case HR_MOVE_CHAIN:
    return propose_chain(mover, c, mover->longest_chain, FALSE);
  case HR_MOVE_SAME_ROOMS:
    return propose_chain(mover, c,
                         mover->longest_chain -
                             (tuning_of(mover)->longest_chain - tuning_of(mover)->longest_in_rooms),
                         TRUE);
  case HR_MOVE_PAST:
    return propose_past(mover, c);
  case HR_MOVE_SESSIONS:
  case HR_MOVE_DAYS:
    return attended && propose_blocks(mover, c, kind == HR_MOVE_DAYS);
  case HR_MOVE_COHORT:
    return attended && propose_cohort(mover, c);
  case HR_MOVE_ROOM:
  case HR_MOVE_ROOMS:
    return propose_rooms(mover, c, kind == HR_MOVE_ROOMS);
  default:
    return propose_home(mover, c);
  }
}

gboolean hr_mover_propose(HrMover *mover, HrMoveKind kind, int class_index, HrMove *move)
{
  mover->move = move;
  move->n = 0;
  return hr_chain_end(mover, kind >= HR_MOVE_TRADE ? propose_screened(mover, kind)
                                                   : propose(mover, kind, class_index));
}
