/* The sentences of adjust/figures.h. */
#include "adjust/figures.h"

#include "adjust/replan.h"
#include "base/i18n.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

#define MOST_NAMED 3

char *hr_figure_format(double value)
{
  double hundredths = round(value * 100);
  int decimals = fmod(hundredths, 100) == 0 ? 0 : fmod(hundredths, 10) == 0 ? 1 : 2;

  /* Adding 0 turns a negative zero into a plain one. */
  return g_strdup_printf("%.*f", decimals, hundredths / 100 + 0.0);
}

static char *tenths(double value)
{
  return hr_figure_format(round(value * 10) / 10);
}

G_GNUC_PRINTF(2, 3) static void say(GStrvBuilder *sentences, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *sentence = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_strv_builder_add(sentences, sentence);
}

/* format takes the hours present, the hours in class and the days. */
static void say_week(GStrvBuilder *sentences, const char *format, const HrPersonFigures *figures)
{
  g_autofree char *present = tenths(figures->present_hours);
  g_autofree char *in_class = tenths(figures->class_hours);
  g_autofree char *days = tenths(figures->days);

  if (figures->days > 0)
    say(sentences, format, present, in_class, days);
}

/* For students and teachers, in periods and in hours. */
static const struct {
  const char *nobody;
  const char *worst;
} waiting_sentences[2][2] = {
    {{N_("No student has a free period between classes."),
      N_("Of the students, %s has the most free periods between classes: %s a week.")},
     {N_("No student has to wait between classes."),
      N_("Of the students, %s has the most free hours between classes: %s a week.")}},
    {{N_("No teacher has a free period between classes."),
      N_("Of the teachers, %s has the most free periods between classes: %s a week.")},
     {N_("No teacher has to wait between classes."),
      N_("Of the teachers, %s has the most free hours between classes: %s a week.")}},
};

static void say_most_waiting(GStrvBuilder *sentences, const HrFigures *figures, const HrTerm *term,
                             gboolean teachers)
{
  int from = teachers ? 0 : term->n_teachers;
  int to = teachers ? term->n_teachers : term->n_people;
  int worst = from;
  gboolean hours = hr_figures_count_hours(term);

  for (int p = from; p < to; p++)
    if (figures->people[p].waiting > figures->people[worst].waiting)
      worst = p;
  if (from == to)
    return;

  g_autofree char *amount = tenths(figures->people[worst].waiting);
  if (figures->people[worst].waiting == 0)
    say(sentences, "%s", _(waiting_sentences[teachers][hours].nobody));
  else
    say(sentences, _(waiting_sentences[teachers][hours].worst), term->people[worst].name, amount);
}

static void say_unmet(GStrvBuilder *sentences, const HrFigures *figures, const HrTerm *term)
{
  g_autoptr(GArray) worst = hr_figures_worst_off(figures, term, TRUE);
  g_autofree const char **names = g_new0(const char *, figures->n_unmet_teachers + 1);

  if (figures->n_unmet_teachers == 0) {
    if (hr_data_count(term->data, HR_SHEET_PREFERENCES) > 0)
      say(sentences, "%s", _("Every teacher’s wishes are met."));
    return;
  }
  for (int i = 0; i < figures->n_unmet_teachers; i++)
    names[i] = term->people[g_array_index(worst, int, i)].name;

  g_autofree char *who = hr_names_enumerate(names, MOST_NAMED);
  say(sentences,
      hr_plural("%d teacher has classes at unwanted times: %s.",
                "%d teachers have classes at unwanted times: %s.", figures->n_unmet_teachers),
      figures->n_unmet_teachers, who);
}

GStrv hr_figures_summary(const HrTimetable *timetable)
{
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();

  /* Translators: the numbers may have a decimal. */
  say_week(sentences,
           _("Students are present %s hours a week on average, %s in class, on %s days."),
           &figures->groups);
  say_week(sentences,
           _("Teachers are present %s hours a week on average, %s in class, on %s days."),
           &figures->teachers);
  say_most_waiting(sentences, figures, timetable->term, FALSE);
  say_most_waiting(sentences, figures, timetable->term, TRUE);
  say_unmet(sentences, figures, timetable->term);
  if (figures->room_use > 0)
    /* xgettext:c-format */
    say(sentences, _("Rooms are in use %d%% of the time."), (int)lround(figures->room_use * 100));
  return g_strv_builder_end(sentences);
}

static gboolean has_untimed(const HrTerm *term, int person)
{
  for (int i = 0; i < term->n_untimed; i++)
    if (hr_indices_have(term->untimed[i].teachers, person) ||
        hr_indices_have(term->untimed[i].groups, person))
      return TRUE;
  return FALSE;
}

GStrv hr_figures_describe_person(const HrFigures *figures, const HrTerm *term, int person)
{
  const HrPersonFigures *own = &figures->people[person];
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
  g_autofree char *waiting = tenths(own->waiting);

  if (own->days == 0) {
    say(sentences,
        has_untimed(term, person) ? _("%s has no classes at a set time.") : _("%s has no classes."),
        term->people[person].name);
    return g_strv_builder_end(sentences);
  }
  say_week(sentences, _("Hours present: %s a week. Hours in class: %s. Days: %s."), own);
  say(sentences,
      hr_figures_count_hours(term) ? _("Free hours between classes: %s.")
                                   : _("Free periods between classes: %s."),
      waiting);
  if (own->unmet > 0)
    say(sentences,
        hr_plural("%d class is at an unwanted time.", "%d classes are at unwanted times.",
                  own->unmet),
        own->unmet);
  return g_strv_builder_end(sentences);
}

static char *describe_gain(const HrObjective *objective, gint64 change)
{
  g_autofree char *amount = hr_figure_format(fabs((double)change / HR_VALUE_ONE));

  if (strcmp(amount, "0") == 0)
    return NULL;
  /* Translators: an objective, and by how much it changes. */
  return g_strdup_printf((change > 0) == (objective->most != FALSE) ? _("%s: %s better")
                                                                    : _("%s: %s worse"),
                         objective->name, amount);
}

char *hr_change_describe(const HrTerm *term, const gint64 *change)
{
  GString *text = g_string_new(NULL);

  for (int k = 0; k < term->n_objectives; k++) {
    g_autofree char *line = describe_gain(&term->objectives[k], change[k]);

    if (line != NULL)
      g_string_append_printf(text, text->len > 0 ? "\n%s" : "%s", line);
  }
  return g_string_free(text, FALSE);
}
