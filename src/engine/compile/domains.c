/* Where each class may go, and what each such start and room costs. */
#include "engine/compile/compiler.h"

#include <string.h>

/* Tables of values, of which equal ones are kept once. */
typedef struct {
  GHashTable *numbers;
  GPtrArray *kept;
  gint64 *scratch;
  gsize size;
} Tables;

typedef struct {
  HrCompiler *compiler;
  const HrTerm *term;
  HrPlace *places;
  Tables times;
  Tables rooms;
} Tabulator;

static int keep_scratch(HrCompiler *compiler, Tables *tables)
{
  gboolean is_new;
  int index = hr_numbering_get(tables->numbers, tables->scratch, tables->size, &is_new);

  if (is_new)
    g_ptr_array_add(tables->kept, hr_compiler_keep(compiler, tables->scratch, tables->size));
  memset(tables->scratch, 0, tables->size);
  return index;
}

static Tables tables_new(HrCompiler *compiler, int n_entries)
{
  gsize size = (gsize)(n_entries * compiler->term->n_objectives + 1) * sizeof(gint64);
  Tables tables = {hr_numbering_new(), g_ptr_array_new(), g_malloc0(size), size};

  keep_scratch(compiler, &tables);
  return tables;
}

static const gint64 *const *tables_finish(HrCompiler *compiler, Tables *tables, int *n)
{
  const gint64 *const *kept =
      hr_compiler_keep(compiler, tables->kept->pdata, tables->kept->len * sizeof(gpointer));

  *n = (int)tables->kept->len;
  g_hash_table_unref(tables->numbers);
  g_ptr_array_unref(tables->kept);
  g_free(tables->scratch);
  return kept;
}

/* Adds to values what the class's rules about rooms, or its others, count at a place. Returns
 * whether it keeps the musts among them. */
static gboolean tabulate(Tabulator *tabulator, int c, HrPlace place, gboolean of_room,
                         gint64 *values)
{
  HrIndices rules = tabulator->compiler->classes[c].rules;
  HrCase one = {tabulator->term, NULL, tabulator->places, &c, 1, HR_NONE, HR_NONE, HR_NONE};

  tabulator->places[c] = place;
  for (int i = 0; i < rules.n; i++) {
    one.rule = &tabulator->term->rules[rules.at[i]];
    if (((one.rule->type->flags & HR_RULE_READS_ROOM) != 0) != of_room)
      continue;

    gint64 amount = one.rule->type->amount(&one);

    if (one.rule->strength == HR_STRENGTH_COUNT)
      values[one.rule->objective] += amount * one.rule->weight;
    else if (amount > 0)
      return FALSE;
  }
  return TRUE;
}

static guint64 closed_periods(const HrTerm *term, const HrClass *class, int day)
{
  guint64 closed = term->days[day].blocked;

  for (int i = 0; i < class->teachers.n; i++)
    closed |= term->people[class->teachers.at[i]].wishes.unavailable[day];
  for (int i = 0; i < class->groups.n; i++)
    closed |= term->people[class->groups.at[i]].wishes.unavailable[day];
  if (class->course != HR_NONE)
    closed |= term->courses[class->course].wishes.unavailable[day];
  return closed;
}

static void find_starts(Tabulator *tabulator, int c, guint64 *starts)
{
  const HrTerm *term = tabulator->term;
  const HrClass *class = &term->classes[c];

  for (int d = 0; d < term->n_days; d++) {
    const HrDay *day = &term->days[d];
    guint64 closed = closed_periods(term, class, d);

    for (int start = day->first; start + class->length <= day->first + day->n_periods; start++) {
      if ((hr_term_class_mask(term, c, start) & closed) == 0 &&
          (class->pin.start == HR_NONE || class->pin.start == start) &&
          tabulate(tabulator, c, (HrPlace){start, HR_NONE}, FALSE,
                   tabulator->times.scratch + start * term->n_objectives))
        hr_bits_add(starts, start);
    }
  }
  tabulator->compiler->classes[c].time_table = keep_scratch(tabulator->compiler, &tabulator->times);
}

static gboolean may_use(Tabulator *tabulator, int c, int room)
{
  const HrTerm *term = tabulator->term;
  int pinned = term->classes[c].pin.room;

  return term->n_periods > 0 && (pinned == HR_NONE || pinned == room) &&
         tabulate(tabulator, c, (HrPlace){0, room}, TRUE,
                  tabulator->rooms.scratch + (room + 1) * term->n_objectives);
}

static void find_rooms(Tabulator *tabulator, int c)
{
  HrCompiler *compiler = tabulator->compiler;
  const HrClass *class = &tabulator->term->classes[c];
  HrCompiledClass *compiled = &compiler->classes[c];
  guint64 *rooms = hr_compiler_alloc(compiler, compiler->problem->room_words * sizeof *rooms);

  for (int i = 0; i < class->rooms.n; i++)
    if (may_use(tabulator, c, class->rooms.at[i]))
      hr_bits_add(rooms, class->rooms.at[i]);
  compiled->roomless = class->roomless && may_use(tabulator, c, HR_NONE);
  compiled->room_bits = rooms;
  compiled->rooms = hr_compiler_keep_bits(compiler, rooms, compiler->problem->room_words);
  compiled->room_table = keep_scratch(compiler, &tabulator->rooms);
}

static void find_closed_rooms(HrCompiler *compiler)
{
  const HrTerm *term = compiler->term;
  int words = compiler->problem->room_words;
  guint64 *closed = hr_compiler_alloc(compiler, (gsize)term->n_periods * words * sizeof *closed);

  for (int p = 0; p < term->n_periods; p++)
    for (int r = 0; r < term->n_rooms; r++)
      if (term->rooms[r].wishes.unavailable[term->periods[p].day] & HR_BIT(term->periods[p].index))
        hr_bits_add(closed + p * words, r);
  compiler->problem->closed_rooms = closed;
}

/* Classes that start together can only start where all of them can. */
static void share_starts(const HrProblem *problem, guint64 *starts, int words)
{
  for (int c = 0; c < problem->n_classes; c++) {
    HrIndices together = problem->classes[c].together;

    for (int i = 0; i < together.n; i++)
      for (int w = 0; w < words; w++)
        starts[c * words + w] &= starts[together.at[i] * words + w];
  }
}

void hr_compile_domains(HrCompiler *compiler)
{
  const HrTerm *term = compiler->term;
  HrProblem *problem = compiler->problem;
  int words = hr_bits_words(term->n_periods);
  guint64 *starts = hr_compiler_alloc(compiler, (gsize)term->n_classes * words * sizeof *starts);
  g_autofree HrPlace *places = g_new0(HrPlace, term->n_classes + 1);
  Tabulator tabulator = {compiler, term, places, tables_new(compiler, term->n_periods),
                         tables_new(compiler, term->n_rooms + 1)};

  for (int c = 0; c < term->n_classes; c++) {
    find_starts(&tabulator, c, starts + c * words);
    find_rooms(&tabulator, c);
  }
  share_starts(problem, starts, words);
  for (int c = 0; c < term->n_classes; c++) {
    compiler->classes[c].start_bits = starts + c * words;
    compiler->classes[c].starts = hr_compiler_keep_bits(compiler, starts + c * words, words);
  }
  find_closed_rooms(compiler);
  problem->time_tables = tables_finish(compiler, &tabulator.times, &problem->n_time_tables);
  problem->room_tables = tables_finish(compiler, &tabulator.rooms, &problem->n_room_tables);
}
