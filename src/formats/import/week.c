/* The periods, or else the slots, that an existing timetable implies. */
#include "base/weekdays.h"
#include "formats/import/previewer.h"

#define SHORTEST_PERIOD 15
#define LONGEST_PERIOD 60
#define MOST_SLOTS 400 /* of a set, beyond which it has only those in use */

gboolean hr_placing_times(const HrPlacing *placing, int *start, int *end)
{
  return *placing->cells[HR_PLACING_DAY] != '\0' &&
         hr_clock_parse(placing->cells[HR_PLACING_START], start) &&
         hr_clock_parse(placing->cells[HR_PLACING_END], end) && *start < *end;
}

char *hr_placing_key(const HrPlacing *placing, guint32 fields)
{
  GString *key = g_string_new(NULL);

  for (int field = 0; field < HR_N_PLACING_COLUMNS; field++)
    g_string_append_c(g_string_append(key, fields >> field & 1 ? placing->cells[field] : ""), '\n');
  return g_string_free(key, FALSE);
}

HrWeeks hr_placing_weeks(const HrPlacing *placing)
{
  HrWeeks weeks = HR_WEEKS_EVERY;

  return hr_weeks_parse(placing->cells[HR_PLACING_WEEKS], &weeks, NULL) ? weeks : HR_WEEKS_EVERY;
}

int hr_placing_count_periods(const HrPlacing *placing, const HrData *data)
{
  gboolean starts = FALSE;
  gboolean ends = FALSE;
  int start = 0;
  int end = 0;
  int n = 0;

  if (!hr_placing_times(placing, &start, &end))
    return 0;
  for (int i = 0; i < MIN(hr_data_count(data, HR_SHEET_WEEK), HR_MAX_PERIODS); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_WEEK, i);

    if (!hr_name_equal(row->cells[HR_WEEK_DAY], placing->cells[HR_PLACING_DAY]))
      continue;

    gint64 from = hr_row_value(row, HR_WEEK_START, 0);
    gint64 to = hr_row_value(row, HR_WEEK_END, 0);
    starts |= from == start;
    ends |= to == end;
    n += from >= start && to <= end;
  }
  return starts && ends ? n : 0;
}

static int greatest_divisor(int a, int b)
{
  return b == 0 ? a : greatest_divisor(b, a % b);
}

static int compare_days(gconstpointer a, gconstpointer b)
{
  return hr_weekday_find(*(char *const *)a) - hr_weekday_find(*(char *const *)b);
}

/* In a term without a week, a class that has only a start lasts until the next start in use. */
static void give_ends(HrSource *source)
{
  gboolean starts[HR_DAY_MINUTES + 1] = {FALSE};
  int length = 0, n = 0;

  for (guint i = 0; i < source->placings->len; i++) {
    int start = 0;

    if (hr_clock_parse(((HrPlacing *)source->placings->pdata[i])->cells[HR_PLACING_START], &start))
      starts[start] = TRUE;
  }
  for (int minute = 0, last = -1; minute <= HR_DAY_MINUTES; minute++) {
    if (starts[minute] && last >= 0 && minute - last >= 3 * SHORTEST_PERIOD &&
        (length == 0 || minute - last < length))
      length = minute - last;
    last = starts[minute] ? minute : last;
  }
  length = length > 0 && length <= 2 * LONGEST_PERIOD ? length : LONGEST_PERIOD;
  for (guint i = 0; i < source->placings->len; i++) {
    char **cells = ((HrPlacing *)source->placings->pdata[i])->cells;
    int periods =
        (int)CLAMP(g_ascii_strtoll(cells[HR_PLACING_PERIODS], NULL, 10), 1, HR_MAX_DAY_PERIODS);
    int start = 0;

    if (*cells[HR_PLACING_END] == '\0' && hr_clock_parse(cells[HR_PLACING_START], &start)) {
      g_free(cells[HR_PLACING_END]);
      cells[HR_PLACING_END] = hr_clock_format(MIN(start + periods * length, HR_DAY_MINUTES));
      n++;
    }
  }
  if (n > 0)
    hr_table_note(source->mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
                  _("Classes without an end are taken to last %d minutes. There are %d."), length,
                  n);
}

static gboolean is_used(const HrRow *period, const GPtrArray *placings)
{
  gint64 from = hr_row_value(period, HR_WEEK_START, 0), to = hr_row_value(period, HR_WEEK_END, 0);

  for (guint i = 0; i < placings->len; i++) {
    const HrPlacing *placing = placings->pdata[i];
    int start = 0, end = 0;

    if (hr_name_equal(period->cells[HR_WEEK_DAY], placing->cells[HR_PLACING_DAY]) &&
        hr_placing_times(placing, &start, &end) && start < to && from < end)
      return TRUE;
  }
  return FALSE;
}

void hr_source_open_blocked_periods(HrSource *source)
{
  HrData *data = source->previewer->data;

  for (int i = 0; i < MIN(hr_data_count(data, HR_SHEET_WEEK), HR_MAX_PERIODS); i++) {
    const HrRow *period = hr_data_row(data, HR_SHEET_WEEK, i);
    g_autofree char *text =
        g_strdup_printf(_("Some classes meet during “%s”. Allow classes at those times?"),
                        period->cells[HR_WEEK_BLOCKED]);

    if (*period->cells[HR_WEEK_BLOCKED] != '\0' && is_used(period, source->placings) &&
        hr_source_confirm(source, "unblock", text, TRUE))
      hr_data_replace(data, i, hr_row_with(period, HR_WEEK_BLOCKED, ""));
  }
}

gboolean hr_source_propose_week(HrSource *source)
{
  const HrChoice choices[] = {
      {"replace", _("Make the week from the timetable")}, {"keep", _("Keep the week")}, {NULL}};
  HrPreviewer *previewer = source->previewer;
  gboolean has_week = hr_data_count(previewer->data, HR_SHEET_WEEK) > 0;
  g_autoptr(GPtrArray) days = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(HrData) week = hr_data_new();
  int first = HR_DAY_MINUTES, last = 0, step = LONGEST_PERIOD;
  gboolean fits = TRUE;

  if (!has_week)
    give_ends(source);
  for (guint i = 0; i < source->placings->len && days->len <= HR_MAX_DAYS; i++) {
    const HrPlacing *placing = source->placings->pdata[i];
    int start = 0, end = 0;

    if (!hr_placing_times(placing, &start, &end))
      continue;
    fits = fits && hr_placing_count_periods(placing, previewer->data) > 0;
    step = greatest_divisor(greatest_divisor(step, end - start), last > 0 ? ABS(start - first) : 0);
    first = MIN(first, start);
    last = MAX(last, end);
    hr_names_add_once(days, placing->cells[HR_PLACING_DAY]);
  }
  if (fits)
    return TRUE;
  if (step < SHORTEST_PERIOD || (last - first) / step > HR_MAX_DAY_PERIODS ||
      (has_week &&
       hr_source_ask(source, "week", _("The timetable does not fit the periods of the week."),
                     choices, 0) != 0))
    return FALSE;
  g_ptr_array_sort(days, compare_days);
  for (guint i = 0; i < days->len; i++) {
    for (int minute = first; minute < last; minute += step) {
      g_autofree char *from = hr_clock_format(minute);
      g_autofree char *to = hr_clock_format(minute + step);

      HR_DATA_ADD(week, HR_SHEET_WEEK, days->pdata[i], from, to);
    }
  }
  hr_previewer_merge(previewer, week, NULL);
  return TRUE;
}

/* The slots of so many meetings of so many minutes. */
typedef struct {
  char *name;
  GPtrArray *patterns; /* lists of days */
  GPtrArray *times;    /* "09:00-09:50" */
  GHashTable *used;    /* a pattern, a line break and a time */
  int minutes;
  int n_classes;
} SlotSet;

static void free_set(gpointer block)
{
  SlotSet *set = block;

  g_free(set->name);
  g_ptr_array_unref(set->patterns);
  g_ptr_array_unref(set->times);
  g_hash_table_unref(set->used);
  g_free(set);
}

static SlotSet *find_set(GPtrArray *sets, const char *name)
{
  for (guint i = 0; i < sets->len; i++)
    if (g_str_equal(((SlotSet *)sets->pdata[i])->name, name))
      return sets->pdata[i];

  SlotSet *set = g_new(SlotSet, 1);
  *set = (SlotSet){g_strdup(name), g_ptr_array_new_with_free_func(g_free),
                   g_ptr_array_new_with_free_func(g_free),
                   g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  g_ptr_array_add(sets, set);
  return set;
}

/* Returns the class's set, or NULL if it has no time. */
static SlotSet *add_class(GPtrArray *sets, const GPtrArray *placings, GPtrArray *all_days)
{
  const HrPlacing *first = placings->pdata[0];
  g_autoptr(GPtrArray) days = g_ptr_array_new_null_terminated(placings->len, NULL, TRUE);
  int start = 0, end = 0;

  if (!hr_placing_times(first, &start, &end))
    return NULL;
  for (guint i = 0; i < placings->len; i++) {
    g_ptr_array_add(days, ((const HrPlacing *)placings->pdata[i])->cells[HR_PLACING_DAY]);
    hr_names_add_once(all_days, days->pdata[i]);
  }
  g_ptr_array_sort(days, compare_days);

  g_autofree char *name = g_strdup_printf("%u × %d min", placings->len, end - start);
  g_autofree char *pattern = hr_list_join((const char *const *)days->pdata);
  g_autofree char *time =
      g_strjoin("-", first->cells[HR_PLACING_START], first->cells[HR_PLACING_END], NULL);
  SlotSet *set = find_set(sets, name);
  set->n_classes++;
  set->minutes = end - start;
  hr_names_add_once(set->patterns, pattern);
  hr_names_add_once(set->times, time);
  g_hash_table_add(set->used, g_strjoin("\n", pattern, time, NULL));
  return set;
}

/* Any of a set's patterns goes with any of its times, which gives a search its choices. */
static void add_slots(const SlotSet *set, HrData *incoming)
{
  for (guint p = 0; p < set->patterns->len; p++) {
    g_autofree char *days = g_regex_replace(HR_PATTERN("(?<=\\b\\pL{3})\\pL*day|[;\"]"),
                                            set->patterns->pdata[p], -1, 0, "", 0, NULL);

    for (guint t = 0; t < set->times->len; t++) {
      g_autofree char *key = g_strjoin("\n", set->patterns->pdata[p], set->times->pdata[t], NULL);
      g_autofree char *name = g_strjoin(" ", days, set->times->pdata[t], NULL);
      g_auto(GStrv) ends = g_strsplit(set->times->pdata[t], "-", 2);

      if (set->patterns->len * set->times->len <= MOST_SLOTS ||
          g_hash_table_contains(set->used, key))
        HR_DATA_ADD(incoming, HR_SHEET_SLOTS, name, set->name, set->patterns->pdata[p], ends[0],
                    ends[1]);
    }
  }
}

GStrv hr_propose_slots(const GPtrArray *classes, HrData *incoming)
{
  g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func(free_set);
  g_autoptr(GPtrArray) days = g_ptr_array_new_with_free_func(g_free);
  g_autofree const SlotSet **own = g_new0(const SlotSet *, classes->len + 1);
  const SlotSet *commonest = NULL;
  GStrv names = g_new0(char *, classes->len + 1);

  for (guint i = 0; i < classes->len; i++)
    own[i] = add_class(sets, classes->pdata[i], days);
  for (guint i = 0; i < sets->len; i++) {
    SlotSet *set = sets->pdata[i];

    for (guint k = 0; k < sets->len; k++) {
      const SlotSet *other = sets->pdata[k];

      for (guint t = 0; k != i && other->minutes == set->minutes && t < other->times->len; t++)
        hr_names_add_once(set->times, other->times->pdata[t]);
    }
    /* A class that meets once may do so on any working day. */
    for (guint d = 0; d < days->len && g_str_has_prefix(set->name, "1 "); d++)
      if (hr_weekday_find(days->pdata[d]) < 5)
        hr_names_add_once(set->patterns, days->pdata[d]);
    add_slots(set, incoming);
    commonest = commonest == NULL || set->n_classes > commonest->n_classes ? set : commonest;
  }
  for (guint i = 0; i < classes->len; i++)
    names[i] = g_strdup(own[i] != NULL ? own[i]->name : commonest != NULL ? commonest->name : "");
  return names;
}
