#include "formats/print/layout.h"

#define USUAL_PERIOD_MINUTES 50

typedef struct {
  int class_index;
  int number; /* among the class's meetings */
  HrMeeting when;
} Held;

static int compare_held(gconstpointer a, gconstpointer b)
{
  const HrMeeting *x = &((const Held *)a)->when;
  const HrMeeting *y = &((const Held *)b)->when;

  return x->day != y->day ? x->day - y->day : x->start - y->start;
}

/* Held, in order of time. */
static GArray *list_meetings(const HrTimetable *timetable, HrOwner owner)
{
  g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
  GArray *list = g_array_new(FALSE, FALSE, sizeof(Held));

  for (guint i = 0; i < classes->len; i++) {
    int c = g_array_index(classes, int, i);
    HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
    int n = hr_class_meetings(timetable, c, meetings);

    for (int m = 0; m < n; m++) {
      Held held = {c, m, meetings[m]};
      held.when.weeks &= hr_term_weeks(timetable->term);
      g_array_append_val(list, held);
    }
  }
  g_array_sort(list, compare_held);
  return list;
}

void hr_layout_mark_clashes(const HrLayout *layout, HrOwner owner, guint64 *clashes)
{
  const HrTerm *term = layout->timetable->term;
  g_autoptr(GArray) list = list_meetings(layout->timetable, owner);

  for (guint i = 0; i < list->len; i++) {
    const Held *a = &g_array_index(list, Held, i);

    for (guint j = i + 1; j < list->len; j++) {
      const Held *b = &g_array_index(list, Held, j);

      if (b->when.day != a->when.day || b->when.start >= a->when.end)
        break;
      if (a->class_index == b->class_index || !hr_meetings_overlap(&a->when, &b->when) ||
          (owner.kind != HR_OWNER_ROOM &&
           hr_term_are_alternatives(term, owner.index, a->class_index, b->class_index)))
        continue;
      clashes[a->class_index] |= G_GUINT64_CONSTANT(1) << a->number;
      clashes[b->class_index] |= G_GUINT64_CONSTANT(1) << b->number;
    }
  }
}

static void find_clashes(HrLayout *layout)
{
  const HrTerm *term = layout->timetable->term;

  layout->clashes = g_new0(guint64, term->n_classes);
  for (int person = 0; person < term->n_people; person++)
    if (!term->people[person].may_clash)
      hr_layout_mark_clashes(layout, (HrOwner){HR_OWNER_GROUP, person}, layout->clashes);
  for (int room = 0; room < term->n_rooms; room++)
    hr_layout_mark_clashes(layout, (HrOwner){HR_OWNER_ROOM, room}, layout->clashes);
}

static gboolean band_takes(const HrTerm *term, const HrBand *band, const HrDay *day)
{
  for (guint i = 0; i < band->times->len; i++) {
    const HrTrackTime *a = &g_array_index(band->times, HrTrackTime, i);
    for (int p = day->first; p < day->first + day->n_periods; p++) {
      const HrPeriod *b = &term->periods[p];
      if (a->start < b->end && b->start < a->end && (a->start != b->start || a->end != b->end))
        return FALSE;
    }
  }
  return TRUE;
}

static void add_to_band(HrBand *band, const HrPeriod *period)
{
  HrTrackTime time = {period->start, period->end};
  guint at = 0;

  while (at < band->times->len && g_array_index(band->times, HrTrackTime, at).start < time.start)
    at++;
  if (at == band->times->len || g_array_index(band->times, HrTrackTime, at).start != time.start)
    g_array_insert_val(band->times, at, time);
}

static void find_bands(HrLayout *layout)
{
  const HrTerm *term = layout->timetable->term;
  HrBand *band = NULL;

  for (int d = 0; d < term->n_days; d++) {
    const HrDay *day = &term->days[d];
    if (band == NULL || !band_takes(term, band, day)) {
      HrBand fresh = {d, 0, g_array_new(FALSE, FALSE, sizeof(HrTrackTime))};
      g_array_append_val(layout->bands, fresh);
      band = &g_array_index(layout->bands, HrBand, layout->bands->len - 1);
    }
    band->n_days++;
    for (int p = day->first; p < day->first + day->n_periods; p++)
      add_to_band(band, &term->periods[p]);
  }
}

static HrTrackTime find_hours(const HrTerm *term)
{
  HrTrackTime time = {0};

  for (int p = 0; p < term->n_periods; p++)
    hr_track_time_widen(&time, term->periods[p].start, term->periods[p].end);
  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++)
    for (int m = 0; m < slot->n_meetings; m++)
      hr_track_time_widen(&time, slot->meetings[m].start, slot->meetings[m].end);
  return hr_hours_around(time);
}

/* Slots that no class takes leave a term's periods as they are. */
static gboolean uses_slots(const HrTimetable *timetable)
{
  const HrTerm *term = timetable->term;

  for (int c = 0; c < term->n_classes; c++)
    if (term->classes[c].slots.n > 0 || hr_term_slot_at(term, timetable->places[c].start) != NULL)
      return TRUE;
  return term->n_slots > 0 && term->n_periods == 0;
}

static void clear_band(gpointer band)
{
  g_array_unref(((HrBand *)band)->times);
}

HrLayout *hr_layout_new(const HrTimetable *timetable)
{
  HrLayout *layout = g_new0(HrLayout, 1);

  layout->timetable = hr_timetable_ref(timetable);
  layout->by_clock = uses_slots(timetable);
  layout->bands = g_array_new(FALSE, FALSE, sizeof(HrBand));
  g_array_set_clear_func(layout->bands, clear_band);
  find_clashes(layout);
  if (layout->by_clock)
    layout->hours = find_hours(timetable->term);
  else
    find_bands(layout);
  return layout;
}

HrLayout *hr_layout_new_trimmed(const HrTimetable *timetable)
{
  HrLayout *layout = hr_layout_new(timetable);

  layout->trimmed = TRUE;
  return layout;
}

void hr_layout_free(HrLayout *layout)
{
  g_array_unref(layout->bands);
  g_free(layout->clashes);
  hr_timetable_unref(layout->timetable);
  g_free(layout);
}

int hr_layout_day_length(const HrLayout *layout)
{
  const HrTerm *term = layout->timetable->term;
  int longest = MAX((layout->hours.end - layout->hours.start) / USUAL_PERIOD_MINUTES, 1);

  for (int day = 0; day < term->n_days; day++)
    longest = MAX(longest, term->days[day].n_periods);
  return longest;
}
