/* The remedies that give a term more of something: rooms, teachers, parallel classes or periods. */
#include <string.h>

#include "base/i18n.h"
#include "base/text.h"
#include "diagnose/bars.h"
#include "diagnose/remedies.h"

#define MOST_ROOMS 32
#define MOST_PARALLEL 32
#define MOST_PERIODS 4

/* The class's largest room, or NULL. */
static const HrRoom *model_room(const HrTerm *term, const HrClass *class)
{
  const HrRoom *model = NULL;

  for (int i = 0; i < class->rooms.n; i++)
    if (model == NULL || term->rooms[class->rooms.at[i]].seats > model->seats)
      model = &term->rooms[class->rooms.at[i]];
  return model;
}

static int seats_for(const HrTerm *term, const HrClass *class)
{
  const HrRoom *model = model_room(term, class);
  int seats = model != NULL ? model->seats : 0;

  for (const HrClass *other = term->classes; other < term->classes + term->n_classes; other++)
    if (seats != HR_NONE && (other == class || (model == NULL && other->kind == class->kind)))
      seats = MAX(seats, other->size);
  return MAX(seats, 0);
}

static char *kind_for(const HrTerm *term, const HrClass *class)
{
  const HrRoom *model = model_room(term, class);

  if (model != NULL)
    return g_strdup(model->row->cells[HR_ROOMS_KIND]);
  return hr_list_join(
      (const char *[]){class->kind != HR_NONE ? term->kinds[class->kind] : NULL, NULL});
}

static gboolean has_room(const HrData *data, const char *name)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_ROOMS); i++)
    if (hr_name_equal(hr_data_row(data, HR_SHEET_ROOMS, i)->cells[HR_ROOMS_ROOM], name))
      return TRUE;
  return FALSE;
}

/* Wherever the model is among the rooms to choose from, so are the new ones. */
static void list_beside(HrData *data, const char *model, const char *more)
{
  static const int cells[][2] = {{HR_SHEET_PARTS, HR_PARTS_ROOMS},
                                 {HR_SHEET_TEACHING, HR_TEACHING_ROOMS},
                                 {HR_SHEET_CLASSES, HR_CLASSES_ROOMS},
                                 {HR_SHEET_RULES, HR_RULES_ROOMS},
                                 {HR_SHEET_SUITES, HR_SUITES_ROOMS}};

  for (gsize k = 0; k < G_N_ELEMENTS(cells); k++) {
    for (int i = 0; i < hr_data_count(data, cells[k][0]); i++) {
      const HrRow *row = hr_data_row(data, cells[k][0], i);
      g_auto(GStrv) names = hr_list_split(row->cells[cells[k][1]]);
      GStrv name = names;

      while (*name != NULL && !hr_name_equal(*name, model))
        name++;
      if (*name == NULL)
        continue;

      g_autofree char *list = g_strconcat(row->cells[cells[k][1]], "; ", more, NULL);

      hr_data_replace(data, i, hr_row_with(row, cells[k][1], list));
    }
  }
}

static void add_rooms(const HrTerm *term, const HrClass *class, int n, HrData *data)
{
  const HrRoom *model = model_room(term, class);
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  g_autofree char *kind = kind_for(term, class);
  int n_seats = seats_for(term, class);
  g_autofree char *seats = n_seats > 0 ? g_strdup_printf("%d", n_seats) : NULL;
  g_autofree char *features = g_strdup(model != NULL ? model->row->cells[HR_ROOMS_FEATURES] : "");

  for (int i = 0; i < class->features.n; i++) {
    g_autofree char *feature =
        hr_list_join((const char *[]){term->features[class->features.at[i]], NULL});

    hr_list_extend(&features, feature);
  }
  for (int number = 1; (int)names->len < n; number++) {
    g_autofree char *name = g_strdup_printf(_("New room %d"), number);

    if (has_room(data, name))
      continue;
    HR_DATA_ADD(data, HR_SHEET_ROOMS, name, kind, seats, features,
                model != NULL ? model->row->cells[HR_ROOMS_CAMPUS] : NULL);
    g_ptr_array_add(names, g_steal_pointer(&name));
  }

  g_autofree char *list = hr_list_join((const char *const *)names->pdata);

  if (model != NULL)
    list_beside(data, model->name, list);
}

static char *describe_rooms(const HrTerm *term, const HrClass *class, int n)
{
  g_autofree char *kind = kind_for(term, class);
  const HrRoom *model = model_room(term, class);
  int seats = seats_for(term, class);
  GString *text = g_string_new(NULL);

  if (*kind != '\0')
    g_string_printf(text,
                    hr_plural("Add %d room of the kind “%s”.", "Add %d rooms of the kind “%s”.", n),
                    n, kind);
  else if (model != NULL)
    g_string_printf(text, hr_plural("Add %d room like %s.", "Add %d rooms like %s.", n), n,
                    model->name);
  else
    g_string_printf(text,
                    hr_plural("Add %d room without a kind.", "Add %d rooms without a kind.", n), n);
  if (seats > 0)
    g_string_append_printf(g_string_append_c(text, ' '), _("Seats: %d."), seats);
  return g_string_free(text, FALSE);
}

/* The row that names the class's teachers, or NULL. */
static const HrRow *teaching_row(const HrTerm *term, int c)
{
  const HrClass *class = &term->classes[c];

  return class->row->sheet == HR_SHEET_CLASSES ? class->row : term->series[class->series].teaching;
}

/* The first so many of the rows that give a teacher classes, from the last of the classes back.
 * Unless it is NULL, classes gets theirs. */
static GPtrArray *teaching_rows(const HrTerm *term, int teacher, guint most, GArray *classes)
{
  GPtrArray *rows = g_ptr_array_new();
  HrIndices own = term->people[teacher].classes;

  for (int i = own.n - 1; i >= 0; i--) {
    const HrRow *row = teaching_row(term, own.at[i]);

    if (row != NULL && rows->len < most && !g_ptr_array_find(rows, row, NULL))
      g_ptr_array_add(rows, (gpointer)row);
    if (classes != NULL && g_ptr_array_find(rows, row, NULL))
      g_array_prepend_val(classes, own.at[i]);
  }
  return rows;
}

static void relieve(const HrTerm *term, int teacher, int n, HrData *data)
{
  g_autoptr(GPtrArray) rows = teaching_rows(term, teacher, n, NULL);

  for (guint i = 0; i < rows->len; i++) {
    const HrRow *old = rows->pdata[i];
    const HrRow *row = hr_data_row(data, old->sheet, hr_data_index_of(data, old->sheet, old->id));
    int column =
        row->sheet == HR_SHEET_CLASSES ? (int)HR_CLASSES_TEACHERS : (int)HR_TEACHING_TEACHERS;
    g_auto(GStrv) names = hr_list_split(row->cells[column]);
    g_autofree const char **others = g_new0(const char *, g_strv_length(names) + 1);

    for (int k = 0, n_others = 0; names[k] != NULL; k++)
      if (!hr_name_equal(names[k], term->people[teacher].name))
        others[n_others++] = names[k];

    g_autofree char *list = hr_list_join(others);

    hr_data_set_cell(data, row, column, list);
  }
}

static int parallel_class(const HrTerm *term, int part)
{
  return term->series[term->parallel_parts[part].series.at[0]].classes.at[0];
}

static const HrPeriod *last_period(const HrTerm *term, int day)
{
  const HrDay *info = &term->days[day];

  return info->n_periods > 0 ? &term->periods[info->first + info->n_periods - 1] : NULL;
}

static void add_periods(const HrTerm *term, int n, HrData *data)
{
  for (int day = 0; day < term->n_days; day++) {
    const HrPeriod *last = last_period(term, day);

    for (int i = 0; last != NULL && i < n; i++) {
      g_autofree char *start = hr_clock_format(last->end + i * (last->end - last->start));
      g_autofree char *end = hr_clock_format(last->end + (i + 1) * (last->end - last->start));

      HR_DATA_ADD(data, HR_SHEET_WEEK, term->days[day].name, start, end, last->session_name, NULL,
                  last->row->cells[HR_WEEK_WEEKDAY]);
    }
  }
}

static int most_periods(const HrTerm *term)
{
  int most = term->n_periods > 0
                 ? MIN(MOST_PERIODS, (HR_MAX_PERIODS - term->n_periods) / term->n_days)
                 : 0;

  for (int day = 0; day < term->n_days; day++) {
    const HrPeriod *last = last_period(term, day);

    if (last != NULL)
      most = MIN(most, MIN((HR_DAY_MINUTES - last->end) / (last->end - last->start),
                           HR_MAX_DAY_PERIODS - 1 - last->index));
  }
  return most;
}

int hr_supply_most(const HrTerm *term, HrRemedyKind kind, int subject)
{
  if (kind == HR_REMEDY_ROOMS)
    return subject < term->n_classes && !term->classes[subject].roomless ? MOST_ROOMS : 0;
  if (kind == HR_REMEDY_PARALLEL)
    return subject < term->n_parallel_parts ? MOST_PARALLEL : 0;
  if (kind == HR_REMEDY_PERIODS)
    return most_periods(term);

  g_autoptr(GPtrArray) rows =
      subject < term->n_teachers ? teaching_rows(term, subject, G_MAXUINT, NULL) : NULL;

  return rows != NULL ? (int)rows->len : 0;
}

void hr_supply_apply(const HrTerm *term, const HrRemedy *remedy, HrData *data)
{
  int n = (int)remedy->amount;

  if (remedy->kind == HR_REMEDY_ROOMS) {
    add_rooms(term, &term->classes[remedy->subject], n, data);
  } else if (remedy->kind == HR_REMEDY_RELIEF) {
    relieve(term, remedy->subject, n, data);
  } else if (remedy->kind == HR_REMEDY_PERIODS) {
    add_periods(term, n, data);
  } else {
    g_autofree char *number =
        g_strdup_printf("%d", term->parallel_parts[remedy->subject].series.n + n);

    hr_data_set_cell(data, term->classes[parallel_class(term, remedy->subject)].row,
                     HR_PARTS_PARALLEL, number);
  }
}

char *hr_supply_describe(const HrTerm *term, const HrRemedy *remedy)
{
  int n = (int)remedy->amount;

  if (remedy->kind == HR_REMEDY_ROOMS)
    return describe_rooms(term, &term->classes[remedy->subject], n);
  if (remedy->kind == HR_REMEDY_PERIODS)
    return g_strdup_printf(hr_plural("Add %d period at the end of each day.",
                                     "Add %d periods at the end of each day.", n),
                           n);
  if (remedy->kind == HR_REMEDY_PARALLEL) {
    g_autofree char *name = hr_term_describe_class(term, parallel_class(term, remedy->subject));

    return g_strdup_printf(
        hr_plural("Add %d parallel class like %s.", "Add %d parallel classes like %s.", n), n,
        name);
  }

  g_autoptr(GArray) classes = hr_ints_new();
  G_GNUC_UNUSED g_autoptr(GPtrArray) rows = teaching_rows(term, remedy->subject, n, classes);
  g_autofree char *names = hr_bar_name_classes(term, hr_indices_of(classes));

  /* Translators: a teacher, and a list of classes. */
  return g_strdup_printf(
      _("Take %s off these classes, for which you then find another teacher: %s."),
      term->people[remedy->subject].name, names);
}
