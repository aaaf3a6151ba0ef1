#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/dates.h"
#include "formats/print/document.h"
#include "formats/print/export.h"

#include <errno.h>

typedef struct {
  const HrTimetable *timetable;
  const HrPrintOptions *options;
  HrTermDates dates;
  GArray *owners;
} Calendars;

static void calendars_clear(Calendars *calendars)
{
  g_clear_pointer(&calendars->owners, g_array_unref);
  hr_term_dates_clear(&calendars->dates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Calendars, calendars_clear)

static gboolean calendars_init(Calendars *calendars, GPtrArray *notes, GError **error)
{
  const HrTerm *term = calendars->timetable->term;

  calendars->owners = g_array_new(FALSE, FALSE, sizeof(HrOwner));
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (!(hr_print_options_kinds(calendars->options, term) & 1U << kind))
      continue;
    g_autoptr(GArray) owners = hr_print_options_owners(calendars->options, term, kind);
    g_array_append_vals(calendars->owners, owners->data, owners->len);
  }
  return hr_term_dates_init(&calendars->dates, term, calendars->options, notes, error);
}

static icalproperty *time_property(const Calendars *calendars,
                                   icalproperty *(*make)(struct icaltimetype), int day, int minutes)
{
  g_autoptr(GDate) date = g_date_new_julian(day);
  icaltimezone *zone = calendars->dates.zone;
  gboolean utc = zone == icaltimezone_get_utc_timezone();
  struct icaltimetype time = {
      .year = g_date_get_year(date),
      .month = g_date_get_month(date),
      .day = g_date_get_day(date),
      .zone = utc ? zone : NULL,
  };

  icaltime_adjust(&time, 0, 0, minutes, 0);
  icalproperty *property = make(time);
  if (zone != NULL && !utc)
    icalproperty_add_parameter(property, icalparameter_new_tzid(icaltimezone_get_location(zone)));
  return property;
}

/* The same for a class in every export, so that importing a newer calendar moves its event.
 * People's calendars hold these, so what goes into one must never change. */
static char *event_id(const Calendars *calendars, int class_index, int meeting, HrRhythm rhythm)
{
  const HrTerm *term = calendars->timetable->term;
  const HrClass *class = &term->classes[class_index];
  const HrSeries *series = &term->series[class->series];
  g_autoptr(GString) label =
      g_string_new(class->course != HR_NONE ? term->courses[class->course].name : class->name);
  int step = class->weeks == HR_WEEKS_ODD || class->weeks == HR_WEEKS_EVEN ? 2 : 1;

  hr_text_add(label, " ", series->part);
  if (series->number > 0)
    g_string_append_printf(label, "#%d", series->number);

  g_autofree char *identity =
      g_strdup_printf("%s\n%s\n%s\n%s\n%d %d %d", calendars->options->calendar, label->str,
                      series->students, class->name, class->meeting + meeting,
                      (class->weeks == HR_WEEKS_EVEN) + rhythm.turn * step, rhythm.n_turns * step);
  g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, identity, -1);

  return g_strdup_printf("horarium-%.32s", digest);
}

static void add_words(icalcomponent *event, const HrTimetable *timetable, int class_index,
                      const HrMeeting *meeting)
{
  const HrTerm *term = timetable->term;
  HrBooking booking = hr_timetable_booking(timetable, class_index);
  g_autofree char *rooms = hr_booking_describe_rooms(term, class_index, &booking);
  g_autofree char *label = hr_class_label(term, class_index);
  g_autofree char *students = hr_class_students(term, class_index, G_MAXINT);
  g_autofree char *teachers = hr_class_teachers(term, class_index, G_MAXINT);
  g_autofree char *weeks = hr_class_weeks(term, class_index, meeting->weeks);
  g_autoptr(GString) summary = g_string_new(label);
  g_autoptr(GString) description = g_string_new(students);

  hr_text_add(summary, " ", hr_class_title(term, class_index));
  if (*students != '\0')
    g_string_append_printf(summary, " (%s)", students);
  hr_text_add(description, "\n", teachers);
  hr_text_add(description, "\n", weeks);
  icalcomponent_set_summary(event, summary->str);
  if (description->len > 0)
    icalcomponent_set_description(event, description->str);
  if (*rooms != '\0')
    icalcomponent_set_location(event, rooms);
}

static int greatest_common_divisor(int a, int b)
{
  return b == 0 ? a : greatest_common_divisor(b, a % b);
}

/* A weekly rule that reaches all the dates, and an exception for each further one that it gives. */
static void add_recurrence(const Calendars *calendars, icalcomponent *event, HrIndices dates,
                           int start)
{
  struct icalrecurrencetype rule;
  int step = 0;

  for (int i = 1; i < dates.n; i++)
    step = greatest_common_divisor(dates.at[i] - dates.at[0], step);
  step = MAX(step, 7);
  icalrecurrencetype_clear(&rule);
  rule.freq = ICAL_WEEKLY_RECURRENCE;
  rule.interval = (short)(step / 7);
  /* A count, unlike an end date, means the same in every time zone. */
  rule.count = 1 + (dates.at[dates.n - 1] - dates.at[0]) / step;
  icalcomponent_add_property(event, icalproperty_new_rrule(rule));
  for (int date = dates.at[0]; date < dates.at[dates.n - 1]; date += step)
    if (!hr_indices_have(dates, date))
      icalcomponent_add_property(event,
                                 time_property(calendars, icalproperty_new_exdate, date, start));
}

static void add_events(const Calendars *calendars, icalcomponent *calendar, int class_index,
                       HrOwner reader)
{
  const HrTimetable *timetable = calendars->timetable;
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_class_meetings(timetable, class_index, meetings);

  for (int m = 0; m < n; m++) {
    HrRhythm rhythm = hr_class_rhythm(timetable->term, class_index, meetings[m].weeks, reader);
    g_autoptr(GArray) dates = hr_term_dates_list(&calendars->dates, meetings[m].day, rhythm);

    if (dates->len == 0)
      continue;

    icalcomponent *event = icalcomponent_new_vevent();
    g_autofree char *id = event_id(calendars, class_index, m, rhythm);
    int first = g_array_index(dates, int, 0);

    icalcomponent_set_uid(event, id);
    icalcomponent_set_dtstamp(event,
                              icaltime_current_time_with_zone(icaltimezone_get_utc_timezone()));
    icalcomponent_add_property(
        event, time_property(calendars, icalproperty_new_dtstart, first, meetings[m].start));
    icalcomponent_add_property(
        event, time_property(calendars, icalproperty_new_dtend, first, meetings[m].end));
    add_recurrence(calendars, event, hr_indices_of(dates), meetings[m].start);
    add_words(event, timetable, class_index, &meetings[m]);
    icalcomponent_add_component(calendar, event);
  }
}

static icalcomponent *calendar_new(const Calendars *calendars, const char *whose)
{
  icalcomponent *calendar = icalcomponent_new_vcalendar();
  icaltimezone *zone = calendars->dates.zone;
  g_autofree char *source = hr_document_source(calendars->options);
  g_autoptr(GString) name = g_string_new(whose);

  icalcomponent_add_property(calendar, icalproperty_new_version("2.0"));
  icalcomponent_add_property(calendar,
                             icalproperty_new_prodid("-//Horarium//Horarium " HR_VERSION "//EN"));
  hr_text_add(name, " · ", source);
  if (name->len > 0)
    icalcomponent_add_property(calendar, icalproperty_new_name(name->str));
  if (zone != NULL && icaltimezone_get_component(zone) != NULL) {
    /* libical puts its own prefix before the name, and other programs then do not know it. */
    icalcomponent *definition = icalcomponent_new_clone(icaltimezone_get_component(zone));
    icalproperty_set_tzid(icalcomponent_get_first_property(definition, ICAL_TZID_PROPERTY),
                          icaltimezone_get_location(zone));
    icalcomponent_add_component(calendar, definition);
  }
  return calendar;
}

/* NULL if they have no class within the term's dates. */
static char *calendar_text(const Calendars *calendars, const HrOwner *owners, guint n_owners)
{
  const HrTerm *term = calendars->timetable->term;
  g_autofree gboolean *added = g_new0(gboolean, term->n_classes);
  icalcomponent *calendar =
      calendar_new(calendars, n_owners == 1 ? hr_owner_name(term, *owners) : "");
  char *text = NULL;

  for (guint i = 0; i < n_owners; i++) {
    g_autoptr(GArray) classes = hr_owner_classes(calendars->timetable, owners[i]);
    /* Only a group's own calendar leaves out the weeks that are another group's turn. */
    HrOwner reader = n_owners == 1 ? owners[i] : (HrOwner){HR_OWNER_SECTION, HR_NONE};
    for (guint j = 0; j < classes->len; j++) {
      int c = g_array_index(classes, int, j);
      if (!added[c])
        add_events(calendars, calendar, c, reader);
      added[c] = TRUE;
    }
  }
  if (icalcomponent_count_components(calendar, ICAL_VEVENT_COMPONENT) > 0) {
    char *own = icalcomponent_as_ical_string_r(calendar);
    text = g_strdup(own);
    icalmemory_free_buffer(own);
  }
  icalcomponent_free(calendar);
  return text;
}

static gboolean fail_empty(GError **error)
{
  g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT,
                      _("Nobody who was chosen has a class within the term's dates."));
  return FALSE;
}

static char *claim_file_name(GHashTable *taken, const char *name)
{
  g_autofree char *stem = hr_output_file_name(name);

  for (int n = 1;; n++) {
    g_autofree char *file =
        n == 1 ? g_strconcat(stem, ".ics", NULL) : g_strdup_printf("%s (%d).ics", stem, n);
    if (g_hash_table_add(taken, hr_name_key(file)))
      return g_steal_pointer(&file);
  }
}

gboolean hr_export_ics(const HrTimetable *timetable, const HrPrintOptions *options,
                       const char *path, GPtrArray *notes, GError **error)
{
  g_auto(Calendars) calendars = {timetable, options};

  if (!calendars_init(&calendars, notes, error))
    return FALSE;

  g_autofree char *text =
      calendar_text(&calendars, (const HrOwner *)calendars.owners->data, calendars.owners->len);
  return text != NULL ? hr_output_write(path, text, strlen(text), error) : fail_empty(error);
}

gboolean hr_export_ics_folder(const HrTimetable *timetable, const HrPrintOptions *options,
                              const char *folder, GPtrArray *notes, GError **error)
{
  g_auto(Calendars) calendars = {timetable, options};
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  if (!calendars_init(&calendars, notes, error))
    return FALSE;
  for (guint i = 0; i < calendars.owners->len; i++) {
    const HrOwner *owner = &g_array_index(calendars.owners, HrOwner, i);
    g_autofree char *text = calendar_text(&calendars, owner, 1);
    if (text == NULL)
      continue;
    if (g_mkdir_with_parents(folder, 0777) != 0)
      return hr_output_fail(folder, errno, error);

    g_autofree char *name = claim_file_name(taken, hr_owner_name(timetable->term, *owner));
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!hr_output_write(path, text, strlen(text), error))
      return FALSE;
  }
  return g_hash_table_size(taken) > 0 || fail_empty(error);
}
