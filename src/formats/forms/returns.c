/* Turning the forms that have come back into preferences. */
#include "formats/forms/form.h"

#include "base/i18n.h"
#include "base/text.h"

typedef struct {
  const HrTerm *term;
  const HrTerm *week;
  const char *identity;
  HrReturns *returns;
  GArray *answers;      /* HrAnswer, for each of the forms */
  GHashTable *answered; /* rows of teachers */
} Reading;

static void form_free(gpointer block)
{
  HrReturnedForm *form = block;

  g_free(form->file);
  g_free(form->problem);
  g_free(form->teacher);
  g_ptr_array_unref(form->changes);
  g_ptr_array_unref(form->remarks);
  g_free(form);
}

static void answer_clear(gpointer answer)
{
  g_free(((HrAnswer *)answer)->marks);
}

static HrReturnedForm *add_form(Reading *reading, const char *path)
{
  HrReturnedForm *form = g_new(HrReturnedForm, 1);

  *form = (HrReturnedForm){g_filename_display_basename(path),
                           .changes = g_ptr_array_new_with_free_func(g_free),
                           .remarks = g_ptr_array_new_with_free_func(g_free)};
  g_ptr_array_add(reading->returns->forms, form);
  g_array_set_size(reading->answers, reading->answers->len + 1);
  return form;
}

static HrReturnedForm *read_form(Reading *reading, const char *path, const HrTable *table)
{
  HrReturnedForm *form = add_form(reading, path);
  HrAnswer *answer = &g_array_index(reading->answers, HrAnswer, reading->answers->len - 1);
  g_autoptr(GError) error = NULL;

  if (!hr_form_read_answer(table, reading->term, reading->week, reading->identity, answer,
                           form->remarks, &error))
    form->problem = g_strdup(error->message);
  return form;
}

static void read_file(Reading *reading, const char *path)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) tables = hr_tables_new();
  HrReturnedForm *form = NULL;

  if (!hr_tables_read(tables, path, NULL, &error)) {
    add_form(reading, path)->problem = g_strdup(error->message);
    return;
  }
  for (guint i = 0; i < tables->len; i++)
    if (hr_table_is_form(tables->pdata[i]))
      form = read_form(reading, path, tables->pdata[i]);
  if (form == NULL) {
    form = add_form(reading, path);
    form->problem = g_strdup_printf(
        _("“%s” is no wish form, or has lost the small print at its foot."), form->file);
  }
  for (guint i = 0; i < tables->len; i++) {
    const HrTable *table = tables->pdata[i];

    if (table->n_rows > 0 && !hr_table_is_form(table))
      g_ptr_array_add(
          form->remarks,
          g_strdup_printf(_("The file also has a sheet “%s”, which is not read."), table->name));
  }
}

/* Nothing tells which of two forms a teacher means, so neither is taken. */
static void refuse_rivals(const Reading *reading)
{
  HrReturnedForm **forms = (HrReturnedForm **)reading->returns->forms->pdata;
  const HrAnswer *answers = (const HrAnswer *)reading->answers->data;
  guint n = reading->answers->len;
  g_autofree const char **rivals = g_new0(const char *, n + 1);

  for (guint i = 0; i < n; i++)
    for (guint k = 0; k < n && forms[i]->problem == NULL; k++)
      if (forms[k]->problem == NULL && answers[k].teacher == answers[i].teacher &&
          memcmp(answers[k].marks, answers[i].marks, reading->week->n_periods * sizeof(int)) != 0)
        rivals[i] = forms[k]->file;
  for (guint i = 0; i < n; i++)
    if (rivals[i] != NULL)
      forms[i]->problem = g_strdup_printf(
          _("“%s” and “%s” are both for %s, and differ. Import only the right one."),
          forms[i]->file, rivals[i], reading->term->people[answers[i].teacher].name);
}

/* A window for some weeks leaves its cell on the form empty. */
static int as_shown(int shade)
{
  return shade == HR_SHADE_MIXED ? HR_SHADE_NEUTRAL : shade;
}

static const char *describe_shade(int shade)
{
  return as_shown(shade) == HR_SHADE_NEUTRAL ? _("no wish") : _(hr_form_level_name(shade));
}

/* A line for each run of open periods in which two weeks differ alike. The format takes the times,
 * the second shade and the first. */
static void describe_differences(const HrTerm *week, const int *first, const int *second,
                                 const char *format, GPtrArray *lines)
{
  for (int p = 0; p < week->n_periods; p++) {
    const HrPeriod *from = &week->periods[p];

    if (*from->blocked != '\0' || as_shown(first[p]) == as_shown(second[p]))
      continue;
    while (p + 1 < week->n_periods && week->periods[p + 1].day == from->day &&
           *week->periods[p + 1].blocked == '\0' && first[p + 1] == first[p] &&
           second[p + 1] == second[p])
      p++;

    g_autofree char *start = hr_clock_format(from->start);
    g_autofree char *end = hr_clock_format(week->periods[p].end);
    g_autofree char *when = g_strdup_printf("%s %s–%s", week->days[from->day].name, start, end);
    g_ptr_array_add(
        lines, g_strdup_printf(format, when, describe_shade(second[p]), describe_shade(first[p])));
  }
}

/* Only what the form changes is painted, so all other rows stay as they are. */
static void take_answer(const Reading *reading, HrAnswer *answer, HrReturnedForm *form)
{
  const HrTerm *week = reading->week;
  const HrPerson *teacher = &reading->term->people[answer->teacher];
  HrData **data = &reading->returns->data;
  g_autoptr(GPtrArray) owners = g_ptr_array_new();

  g_ptr_array_add(owners, (gpointer)teacher->row);

  g_autofree int *before = hr_windows_read(week, *data, owners);
  for (int p = 0; p < week->n_periods; p++)
    if (answer->marks[p] == HR_SHADE_UNASKED)
      answer->marks[p] = as_shown(before[p]);
  for (int shade = HR_SHADE_NEUTRAL; shade <= HR_SHADE_UNAVAILABLE; shade++) {
    g_autoptr(GArray) periods = hr_ints_new();

    for (int p = 0; p < week->n_periods; p++)
      if (answer->marks[p] == shade && as_shown(before[p]) != shade)
        g_array_append_val(periods, p);
    if (periods->len > 0) {
      g_autoptr(HrData) unpainted = *data;

      *data = hr_windows_paint(week, unpainted, owners, periods, shade);
    }
  }

  g_autofree int *after = hr_windows_read(week, *data, owners);
  /* Translators: a day with times, and two of "preferred", "avoid", "unavailable" and "no wish". */
  describe_differences(week, before, after, _("%s: %s (was: %s)"), form->changes);
  describe_differences(week, answer->marks, after,
                       _("%s stays “%s”, as it has a reason noted. The form says “%s”."),
                       form->remarks);
  g_hash_table_add(reading->answered, (gpointer)teacher->row);
  form->teacher = g_strdup(teacher->name);
}

static int compare_forms(gconstpointer a, gconstpointer b)
{
  const HrReturnedForm *one = *(const HrReturnedForm *const *)a;
  const HrReturnedForm *other = *(const HrReturnedForm *const *)b;

  if (one->teacher == NULL || other->teacher == NULL)
    return (one->teacher != NULL) - (other->teacher != NULL);
  return hr_name_compare(one->teacher, other->teacher);
}

HrReturns *hr_forms_read(const HrTerm *term, const char *identity, const char *const *paths)
{
  HrReturns *returns = g_new(HrReturns, 1);
  g_autoptr(HrTerm) week = hr_marking_week_new(term);
  g_autoptr(GPtrArray) files = hr_form_list_files(paths);
  g_autoptr(GArray) answers = g_array_new(FALSE, TRUE, sizeof(HrAnswer));
  g_autoptr(GHashTable) answered = g_hash_table_new(NULL, NULL);
  Reading reading = {term, week, identity, returns, answers, answered};

  *returns = (HrReturns){hr_data_copy(term->data), g_ptr_array_new_with_free_func(form_free)};
  g_array_set_clear_func(answers, answer_clear);
  for (guint i = 0; i < files->len; i++)
    read_file(&reading, files->pdata[i]);
  refuse_rivals(&reading);
  for (guint i = 0; i < answers->len; i++) {
    HrReturnedForm *form = returns->forms->pdata[i];

    if (form->problem == NULL)
      take_answer(&reading, &g_array_index(answers, HrAnswer, i), form);
  }
  if (g_hash_table_size(answered) > 0)
    hr_form_add_returned(returns->data, identity, answered);
  g_ptr_array_sort(returns->forms, compare_forms);
  return returns;
}

void hr_returns_free(HrReturns *returns)
{
  hr_data_unref(returns->data);
  g_ptr_array_unref(returns->forms);
  g_free(returns);
}
