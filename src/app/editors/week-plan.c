#include "app/editors/week-plan.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"

#define LONGEST_PAUSE 20

static HrSessionPlan *session_at(const HrWeekPlan *plan, guint i)
{
  return &g_array_index(plan->sessions, HrSessionPlan, i);
}

static void clear_session(gpointer session)
{
  g_free(((HrSessionPlan *)session)->name);
}

static void add_session(HrWeekPlan *plan, const char *name, int start, int n_periods)
{
  HrSessionPlan session = {g_strdup(name), start, n_periods};

  g_array_append_val(plan->sessions, session);
}

static int count_open(const HrDay *day)
{
  return day->n_periods - __builtin_popcountll(day->blocked);
}

static void read_day(HrWeekPlan *plan, const HrTerm *term, const HrDay *day)
{
  const HrPeriod *before = NULL;

  for (int p = day->first; p < day->first + day->n_periods; p++) {
    const HrPeriod *period = &term->periods[p];

    if (*period->blocked != '\0')
      continue;
    if (before == NULL) {
      int pause = period->index + 1 < day->n_periods ? period[1].start - period->end : 0;
      plan->length = period->end - period->start;
      plan->pause = pause <= LONGEST_PAUSE ? pause : 0;
    }
    if (before != NULL && before->session == period->session &&
        period->start == before->start + plan->length + plan->pause)
      session_at(plan, plan->sessions->len - 1)->n_periods++;
    else
      add_session(plan, period->session_name, period->start, 1);
    before = period;
  }
}

HrWeekPlan *hr_week_plan_new(const HrTerm *term)
{
  HrWeekPlan *plan = g_new(HrWeekPlan, 1);
  const HrDay *fullest = NULL;

  *plan = (HrWeekPlan){g_ptr_array_new_with_free_func(g_free), 60, 0,
                       g_array_new(FALSE, FALSE, sizeof(HrSessionPlan))};
  g_array_set_clear_func(plan->sessions, clear_session);
  for (int d = 0; d < term->n_days; d++) {
    if (term->days[d].n_periods == 0)
      continue;
    g_ptr_array_add(plan->days, g_strdup(term->days[d].name));
    if (fullest == NULL || count_open(&term->days[d]) > count_open(fullest))
      fullest = &term->days[d];
  }
  if (fullest != NULL)
    read_day(plan, term, fullest);
  if (plan->sessions->len == 0) {
    add_session(plan, _("Morning"), 9 * 60, 4);
    add_session(plan, _("Afternoon"), 14 * 60, 3);
  }
  return plan;
}

void hr_week_plan_free(HrWeekPlan *plan)
{
  g_ptr_array_unref(plan->days);
  g_array_unref(plan->sessions);
  g_free(plan);
}

int hr_week_plan_end(const HrWeekPlan *plan, int session)
{
  return session_at(plan, session)->start +
         session_at(plan, session)->n_periods * (plan->length + plan->pause) - plan->pause;
}

static gboolean refuse(GError **error, char *message)
{
  g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT, message);
  g_free(message);
  return FALSE;
}

gboolean hr_week_plan_check(const HrWeekPlan *plan, GError **error)
{
  int n_periods = 0;

  if (plan->days->len == 0)
    return refuse(error, g_strdup(_("Choose at least one day.")));
  for (int i = 0; i < (int)plan->sessions->len; i++) {
    g_autofree char *start = hr_clock_format(session_at(plan, i)->start);

    n_periods += session_at(plan, i)->n_periods;
    if (hr_week_plan_end(plan, i) > HR_DAY_MINUTES)
      return refuse(error, g_strdup_printf(_("The session from %s ends after midnight."), start));
    if (i > 0 && session_at(plan, i)->start < hr_week_plan_end(plan, i - 1))
      return refuse(
          error, g_strdup_printf(_("The session from %s starts before the one above it has ended."),
                                 start));
  }
  if (n_periods > HR_MAX_DAY_PERIODS)
    return refuse(error,
                  g_strdup_printf(_("A day can have at most %d periods."), HR_MAX_DAY_PERIODS));
  return TRUE;
}

static const HrRow *find_period(const HrData *data, const char *day, int start)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_WEEK, i);

    if (hr_row_value(row, HR_WEEK_START, -1) == start &&
        hr_name_equal(row->cells[HR_WEEK_DAY], day))
      return row;
  }
  return NULL;
}

static const char *find_weekday(const HrData *data, const char *day)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++) {
    const char *const *cells = hr_data_row(data, HR_SHEET_WEEK, i)->cells;

    if (*cells[HR_WEEK_WEEKDAY] != '\0' && hr_name_equal(cells[HR_WEEK_DAY], day))
      return cells[HR_WEEK_WEEKDAY];
  }
  return "";
}

static void add_periods(GPtrArray *rows, const HrWeekPlan *plan, const HrData *data,
                        const char *day, const HrSessionPlan *session)
{
  for (int i = 0; i < session->n_periods; i++) {
    int minutes = session->start + i * (plan->length + plan->pause);
    const HrRow *old = find_period(data, day, minutes);
    g_autofree char *start = hr_clock_format(minutes);
    g_autofree char *end = hr_clock_format(minutes + plan->length);
    const char *cells[HR_MAX_SHEET_COLUMNS] = {day,
                                               start,
                                               end,
                                               session->name,
                                               old ? old->cells[HR_WEEK_BLOCKED] : "",
                                               find_weekday(data, day)};

    g_ptr_array_add(rows, hr_row_new_full(HR_SHEET_WEEK, cells, old ? old->id : 0, NULL, 0));
  }
}

static gboolean fits_between(const HrWeekPlan *plan, const HrRow *row)
{
  int start = hr_row_value(row, HR_WEEK_START, 0);
  int end = hr_row_value(row, HR_WEEK_END, 0);

  for (int i = 0; i < (int)plan->sessions->len; i++)
    if (start < hr_week_plan_end(plan, i) &&
        session_at(plan, i)->start < (end ? end : HR_DAY_MINUTES))
      return FALSE;
  return TRUE;
}

static int compare_starts(gconstpointer a, gconstpointer b)
{
  return (int)(hr_row_value(*(const HrRow *const *)a, HR_WEEK_START, 0) -
               hr_row_value(*(const HrRow *const *)b, HR_WEEK_START, 0));
}

static GPtrArray *day_rows(const HrWeekPlan *plan, const HrData *data, const char *day)
{
  GPtrArray *rows = g_ptr_array_new();

  for (guint i = 0; i < plan->sessions->len; i++)
    add_periods(rows, plan, data, day, session_at(plan, i));
  for (int i = 0; i < hr_data_count(data, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(data, HR_SHEET_WEEK, i);

    if (*row->cells[HR_WEEK_BLOCKED] != '\0' && hr_name_equal(row->cells[HR_WEEK_DAY], day) &&
        fits_between(plan, row))
      g_ptr_array_add(rows, hr_row_ref(row));
  }
  g_ptr_array_sort(rows, compare_starts);
  return rows;
}

GStrv hr_week_plan_apply(const HrWeekPlan *plan, HrData *data)
{
  g_autoptr(HrData) before = hr_data_copy(data);
  g_autoptr(GArray) gone = g_array_new(FALSE, FALSE, sizeof(gint64));

  hr_data_clear(data, HR_SHEET_WEEK);
  for (guint d = 0; d < plan->days->len; d++) {
    g_autoptr(GPtrArray) rows = day_rows(plan, before, plan->days->pdata[d]);

    for (guint i = 0; i < rows->len; i++)
      hr_data_append(data, rows->pdata[i]);
  }
  /* The old periods are put back only to be deleted, which sees to what stood on them. */
  for (int i = 0; i < hr_data_count(before, HR_SHEET_WEEK); i++) {
    const HrRow *row = hr_data_row(before, HR_SHEET_WEEK, i);

    if (hr_data_index_of(data, HR_SHEET_WEEK, row->id) < 0) {
      g_array_append_val(gone, row->id);
      hr_data_append(data, hr_row_ref(row));
    }
  }
  return hr_data_delete(data, HR_SHEET_WEEK, (const gint64 *)gone->data, (int)gone->len);
}
