#include "engine/search/moves.h"

#include "engine/search/chain.h"

/* In classes. */
#define LONGEST_SWAP 3
#define LONGEST_IN_ROOMS 6
#define LONGEST_CHAIN 10
#define LONGEST_BLOCK 24

#define SCREEN_DRAWS 64
#define MATCHING_SHARE 0.3 /* of moves to a free period, those that leave the room to matching */

void hr_mover_init(HrMover *mover, const HrBoard *board, HrRandom *random)
{
  *mover =
      (HrMover){board, random, g_malloc0(board->problem->n_classes + 1),
                .longest_chain = LONGEST_CHAIN, .loose = g_new(int, board->problem->n_classes + 1)};
  hr_screen_init(&mover->screen, board);
}

void hr_mover_clear(HrMover *mover)
{
  hr_screen_clear(&mover->screen);
  g_free(mover->moving);
  g_free(mover->loose);
}

void hr_mover_reset(HrMover *mover)
{
  hr_screen_forget(&mover->screen);
  mover->n_loose = 0;
  for (int c = 0; c < mover->board->problem->n_classes; c++)
    if (mover->board->places[c].start == HR_NONE)
      mover->loose[mover->n_loose++] = c;
}

void hr_mover_follow(HrMover *mover, const HrMove *move)
{
  for (const HrClassMove *change = move->changes; change < move->changes + move->n; change++) {
    if (change->from.start == change->to.start)
      continue;
    hr_screen_touch(&mover->screen, change->class_index, change->from.start);
    hr_screen_touch(&mover->screen, change->class_index, change->to.start);
    if (change->to.start == HR_NONE)
      mover->loose[mover->n_loose++] = change->class_index;
    for (int i = 0; change->from.start == HR_NONE && i < mover->n_loose; i++)
      if (mover->loose[i] == change->class_index)
        mover->loose[i] = mover->loose[--mover->n_loose];
  }
}

static inline int draw_shift(HrMover *mover, int c)
{
  return hr_chain_pick(mover, mover->board->problem->lessons[c].starts) -
         mover->board->places[c].start;
}

static inline gboolean propose_chain(HrMover *mover, int c, int limit, gboolean same_rooms)
{
  const HrLesson *lesson = &mover->board->problem->lessons[c];
  int shift = draw_shift(mover, c);

  mover->limit =
      MIN(limit + lesson->length - 1 + 2 * (lesson->together.n + lesson->tied.n), HR_MAX_MOVE / 2);
  return shift != 0 && hr_chain_join(mover, c, shift, same_rooms) &&
         hr_chain_close(mover, same_rooms, TRUE);
}

static int holder_at(const HrBoard *board, int c, int start, int room)
{
  return board->holders[hr_board_cells(board, c, start).first * board->problem->n_rooms + room];
}

static gboolean propose_swap(HrMover *mover, int c)
{
  const HrBoard *board = mover->board;
  HrIndices rooms = board->problem->lessons[c].rooms;
  HrPlace from = board->places[c];
  int shift = draw_shift(mover, c);

  if (shift == 0 || rooms.n == 0)
    return FALSE;

  int room = hr_chain_pick(mover, rooms);
  int other = holder_at(board, c, from.start + shift, room);

  mover->limit = LONGEST_SWAP + board->problem->lessons[c].length - 1;
  return hr_chain_add(mover, c, shift, room) &&
         (other < 0 || hr_chain_add(mover, other, -shift, from.room)) &&
         hr_chain_close(mover, FALSE, TRUE);
}

static int first_rival_at(const HrBoard *board, int c, int period)
{
  const HrLesson *lesson = &board->problem->lessons[c];
  const guint64 *under_way = board->under_way + period * board->problem->class_words;
  if (board->attending != NULL) {
    int cell = hr_board_cells(board, c, period).first;
    int attended = 0;

    for (int i = 0; i < lesson->cohorts.n && (attended == 0 || attended == c + 1); i++)
      attended = hr_board_attending(board, lesson->cohorts.at[i])[cell];
    return attended == c + 1 ? HR_NONE : attended - 1;
  }
  for (int i = 0; i < lesson->n_rival_words; i++) {
    guint64 met = under_way[lesson->rival_words[i].word] & lesson->rival_words[i].bits;

    if (met != 0)
      return lesson->rival_words[i].word * 64 + hr_bits_pop(&met);
  }
  return HR_NONE;
}

static gboolean propose_past(HrMover *mover, int c)
{
  const HrBoard *board = mover->board;
  const HrLesson *lessons = board->problem->lessons;
  int way = hr_random_below(mover->random, 2) * 2 - 1;
  int next = board->places[c].start + (way > 0 ? lessons[c].length : -1);

  if ((guint)next >= (guint)board->problem->n_periods)
    return FALSE;

  int other = first_rival_at(board, c, next);

  mover->limit = mover->longest_chain;
  if (other == HR_NONE)
    return hr_chain_add(mover, c, way, HR_ANY_ROOM) && hr_chain_close(mover, FALSE, FALSE);
  return hr_chain_add(mover, c, way * lessons[other].length, HR_ANY_ROOM) &&
         hr_chain_add(mover, other, -way * lessons[c].length, HR_ANY_ROOM) &&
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
  const HrProblem *problem = mover->board->problem;
  return problem->cohorts[hr_chain_pick(mover, problem->lessons[c].cohorts)].classes;
}

static gboolean propose_cohort(HrMover *mover, int c)
{
  const HrPlace *places = mover->board->places;
  int other = hr_chain_pick(mover, draw_cohort(mover, c));
  int shift = places[other].start - places[c].start;

  mover->limit = LONGEST_SWAP + 1;
  return shift != 0 && places[other].start != HR_NONE &&
         hr_chain_add(mover, c, shift, places[other].room) &&
         hr_chain_add(mover, other, -shift, places[c].room) && hr_chain_close(mover, FALSE, TRUE);
}

static gboolean propose_blocks(HrMover *mover, int c, gboolean whole_days)
{
  const HrProblem *problem = mover->board->problem;
  HrIndices classes = draw_cohort(mover, c);
  Block here = block_around(problem->term, mover->board->places[c].start, whole_days);
  Block there =
      block_around(problem->term, hr_chain_pick(mover, problem->lessons[c].starts), whole_days);
  int shift = there.first - here.first;

  if (shift == 0)
    return FALSE;
  mover->limit = whole_days ? LONGEST_BLOCK : LONGEST_BLOCK / 2;
  for (int i = 0; i < classes.n; i++) {
    int start = mover->board->places[classes.at[i]].start;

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
  const HrBoard *board = mover->board;
  HrPlace from = board->places[c];
  HrCellRange cells = hr_board_cells(board, c, from.start);

  if (from.room == room)
    return TRUE;
  if (!hr_chain_add(mover, c, 0, room))
    return FALSE;
  for (int cell = cells.first; cell < cells.end; cell += cells.stride) {
    int holder = board->holders[cell * board->problem->n_rooms + room];

    if (holder == HR_CLOSED || (holder != HR_NONE && !hr_chain_add(mover, holder, 0, from.room)))
      return FALSE;
  }
  return TRUE;
}

static gboolean propose_rooms(HrMover *mover, int c, gboolean with_mates)
{
  const HrBoard *board = mover->board;
  HrIndices rooms = board->problem->lessons[c].rooms;
  int mates[LONGEST_BLOCK / 2];
  int n = hr_board_room_mates(board, c, board->places[c].start, mates, G_N_ELEMENTS(mates));

  if (rooms.n == 0)
    return FALSE;

  int room = n > 0 && hr_random_below(mover->random, 2) == 0
                 ? board->places[hr_chain_pick(mover, (HrIndices){n, mates})].room
                 : hr_chain_pick(mover, rooms);

  mover->limit = LONGEST_BLOCK;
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
  const HrTerm *term = mover->board->problem->term;
  const HrPlace *places = mover->board->places;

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

/* A class and a start that pass the screen, or HR_NONE. */
static inline int draw_open(HrMover *mover, gboolean loose, int *start)
{
  const HrProblem *problem = mover->board->problem;
  guint64 n_classes = loose ? mover->n_loose : problem->n_classes;

  for (int i = 0; i < SCREEN_DRAWS && n_classes > 0; i++) {
    guint64 bits = hr_random_bits(mover->random);
    int c = (int)((bits >> 32) * n_classes >> 32);

    c = loose ? mover->loose[c] : c;
    *start = (int)((bits & G_MAXUINT32) * problem->n_periods >> 32);
    mover->work++;
    if (hr_screen_is_open(&mover->screen, c, *start))
      return c;
  }
  return HR_NONE;
}

/* The rival there, or else the holder of one of its rooms, which is then the room to take. */
static inline int find_obstacle(HrMover *mover, int c, int start, int *room)
{
  const HrBoard *board = mover->board;
  HrIndices rooms = board->problem->lessons[c].rooms;

  *room = HR_ANY_ROOM;
  if (!hr_screen_is_free(&mover->screen, c, start))
    return first_rival_at(board, c, start);
  if (rooms.n == 0 || (rooms.n > 1 && hr_random_unit(mover->random) < MATCHING_SHARE))
    return HR_NONE;

  int wanted = hr_chain_pick(mover, rooms);
  int holder = holder_at(board, c, start, wanted);

  if (holder < 0 || holder == c)
    return HR_NONE;
  *room = wanted;
  return holder;
}

static int draw_free_start(HrMover *mover, int c)
{
  HrIndices starts = mover->board->problem->lessons[c].starts;
  int found = HR_NONE;
  int first = hr_random_below(mover->random, starts.n);

  for (int i = 0; i < starts.n; i++)
    if (hr_screen_is_free(&mover->screen, c, starts.at[i]) && (found == HR_NONE || i <= first))
      found = starts.at[i];
  mover->work += starts.n / 2;
  return found;
}

static inline gboolean displace(HrMover *mover, HrMoveKind kind, int other, int vacated)
{
  int start = kind == HR_MOVE_RELAY ? draw_free_start(mover, other) : vacated;

  if (kind == HR_MOVE_PUSH || kind == HR_MOVE_ENTER)
    return hr_chain_loosen(mover, other) && mover->board->problem->lessons[other].together.n == 0;
  return start != HR_NONE && hr_screen_is_open(&mover->screen, other, start) &&
         hr_chain_add(mover, other, start - mover->board->places[other].start, HR_ANY_ROOM);
}

static inline gboolean propose_screened(HrMover *mover, HrMoveKind kind)
{
  const HrPlace *places = mover->board->places;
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
  mover->limit = kind == HR_MOVE_TRADE ? 1 + mover->board->problem->lessons[c].length : 0;
  return hr_chain_close(mover, FALSE, kind == HR_MOVE_TRADE);
}

static inline gboolean propose(HrMover *mover, HrMoveKind kind, int c)
{
  gboolean attended = mover->board->problem->lessons[c].cohorts.n > 0;

  if (mover->board->places[c].start == HR_NONE)
    return FALSE;
  switch (kind) {
  case HR_MOVE_SHORT:
    return propose_chain(mover, c, 2, FALSE);
  case HR_MOVE_SWAP:
    return propose_swap(mover, c);
  case HR_MOVE_CHAIN:
    return propose_chain(mover, c, mover->longest_chain, FALSE);
  case HR_MOVE_SAME_ROOMS:
    return propose_chain(mover, c, mover->longest_chain - (LONGEST_CHAIN - LONGEST_IN_ROOMS), TRUE);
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
