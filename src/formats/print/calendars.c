#include "formats/print/calendars.h"

#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/dates.h"
#include "formats/print/document.h"
#include "formats/print/zone.h"

#include <libical/ical.h>

/* What a class is known by: its names and its number in the first version that had it. People's
 * calendars hold UIDs that are made from these, so what goes into one must never change. */
typedef struct {
  char *names;
  int meeting;
} Identity;

/* One version of the timetable. */
typedef struct {
  const HrTimetable *timetable;
  Identity *identities; /* by class */
  HrTermDates dates;
  gboolean dated;
} Edition;

struct _HrCalendars {
  const HrPrintOptions *options;
  gboolean name_students;
  Edition *editions; /* the published versions, and last the timetable itself */
  int n_editions;
  int sequence;
  struct icaltimetype stamp;
};

/* The events of one file, while they are gathered. */
typedef struct {
  const HrCalendars *calendars;
  GPtrArray *events;
  GHashTable *ids;
} Gathering;

static const Edition *current(const HrCalendars *calendars)
{
  return &calendars->editions[calendars->n_editions - 1];
}

static GString *names_of(const HrTerm *term, const HrClass *class)
{
  const HrSeries *series = &term->series[class->series];
  GString *names =
      g_string_new(class->course != HR_NONE ? term->courses[class->course].name : class->name);

  hr_text_add(names, " ", series->part);
  if (series->number > 0)
    g_string_append_printf(names, "#%d", series->number);
  g_string_append_printf(names, "\n%s\n%s", series->students, class->name);
  return names;
}

static gboolean claim(GHashTable *taken, Identity identity)
{
  return g_hash_table_add(taken, g_strdup_printf("%s\n%d", identity.names, identity.meeting));
}

/* before is NULL for the first. */
static Identity *identify(const HrTerm *term, const Edition *before)
{
  Identity *identities = g_new0(Identity, term->n_classes + 1);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  if (before != NULL) {
    g_autofree int *matches = hr_term_match_classes(before->timetable->term, term);

    for (int old = 0; old < before->timetable->term->n_classes; old++) {
      Identity identity = before->identities[old];

      if (matches[old] != HR_NONE && claim(taken, identity))
        identities[matches[old]] = (Identity){g_strdup(identity.names), identity.meeting};
    }
  }
  for (int c = 0; c < term->n_classes; c++) {
    if (identities[c].names != NULL)
      continue;

    GString *names = names_of(term, &term->classes[c]);

    /* A new class may have the names that a renamed one began with. */

    while (!claim(taken, (Identity){names->str, term->classes[c].meeting}))
      g_string_append_c(names, '\n');
    identities[c] = (Identity){g_string_free(names, FALSE), term->classes[c].meeting};
  }
  return identities;
}

static char *event_id(const HrCalendars *calendars, const Edition *edition, int class_index,
                      int meeting, HrRhythm rhythm)
{
  HrWeeks weeks = edition->timetable->term->classes[class_index].weeks;
  Identity identity = edition->identities[class_index];
  int step = weeks == HR_WEEKS_ODD || weeks == HR_WEEKS_EVEN ? 2 : 1;
  g_autofree char *text = g_strdup_printf(
      "%s\n%s\n%d %d %d", calendars->options->calendar, identity.names, identity.meeting + meeting,
      (weeks == HR_WEEKS_EVEN) + rhythm.turn * step, rhythm.n_turns * step);
  g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);

  return g_strdup_printf("horarium-%.32s", digest);
}

static gboolean is_utc(const HrTermDates *dates)
{
  return g_strcmp0(dates->zone_name, "UTC") == 0;
}

static void add_time(icalcomponent *event, const HrTermDates *dates,
                     icalproperty *(*make)(struct icaltimetype), int day, int minutes)
{
  g_autoptr(GDate) date = g_date_new_julian(day);
  struct icaltimetype time = {
      .year = g_date_get_year(date),
      .month = g_date_get_month(date),
      .day = g_date_get_day(date),
      .zone = is_utc(dates) ? icaltimezone_get_utc_timezone() : NULL,
  };

  icaltime_adjust(&time, 0, 0, minutes, 0);
  icalproperty *property = make(time);
  if (dates->zone != NULL && !is_utc(dates))
    icalproperty_add_parameter(property, icalparameter_new_tzid(dates->zone_name));
  icalcomponent_add_property(event, property);
}

static void add_words(const HrCalendars *calendars, icalcomponent *event,
                      const HrTimetable *timetable, int class_index, const HrMeeting *meeting)
{
  const HrTerm *term = timetable->term;
  HrBooking booking = hr_timetable_booking(timetable, class_index);
  g_autofree char *rooms = hr_booking_describe_rooms(term, class_index, &booking);
  g_autofree char *label = hr_class_label(term, class_index);
  g_autofree char *students = calendars->name_students
                                  ? hr_class_students(term, class_index, G_MAXINT)
                                  : hr_class_cohorts(term, class_index);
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

/* Some programs go on showing a cancelled event, so its title says so too. */
static void cancel(icalcomponent *event)
{
  /* Translators: the title of a class in a calendar. */
  g_autofree char *summary = g_strdup_printf(_("Cancelled: %s"), icalcomponent_get_summary(event));

  icalcomponent_set_summary(event, summary);
  icalcomponent_set_status(event, ICAL_STATUS_CANCELLED);
}

static int greatest_common_divisor(int a, int b)
{
  return b == 0 ? a : greatest_common_divisor(b, a % b);
}

/* A weekly rule that reaches all the dates, and an exception for each further one that it gives. */
static void add_recurrence(icalcomponent *event, const HrTermDates *term_dates, HrIndices dates,
                           int start)
{
  g_autoptr(GString) rule = g_string_new(NULL);
  int step = 0;

  for (int i = 1; i < dates.n; i++)
    step = greatest_common_divisor(dates.at[i] - dates.at[0], step);
  step = MAX(step, 7);
  /* A count, unlike an end date, means the same in every time zone. As text, a rule is the same to
   * libical 3 and 4, whose types for it differ. */
  g_string_printf(rule, "RRULE:FREQ=WEEKLY;COUNT=%d;INTERVAL=%d",
                  1 + (dates.at[dates.n - 1] - dates.at[0]) / step, step / 7);
  icalcomponent_add_property(event, icalproperty_new_from_string(rule->str));
  for (int date = dates.at[0]; date < dates.at[dates.n - 1]; date += step)
    if (!hr_indices_have(dates, date))
      add_time(event, term_dates, icalproperty_new_exdate, date, start);
}

static char *finish(icalcomponent *component)
{
  char *own = icalcomponent_as_ical_string_r(component);
  char *text = g_strdup(own);

  icalmemory_free_buffer(own);
  icalcomponent_free(component);
  return text;
}

static void gather_class(Gathering *gathering, const Edition *edition, int class_index,
                         HrOwner reader)
{
  const HrCalendars *calendars = gathering->calendars;
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  int n = hr_class_meetings(edition->timetable, class_index, meetings);

  for (int m = 0; m < n; m++) {
    HrRhythm rhythm =
        hr_class_rhythm(edition->timetable->term, class_index, meetings[m].weeks, reader);
    g_autoptr(GArray) dates = hr_term_dates_list(&edition->dates, meetings[m].day, rhythm);
    g_autofree char *id = event_id(calendars, edition, class_index, m, rhythm);

    if (dates->len == 0 || !g_hash_table_add(gathering->ids, g_strdup(id)))
      continue;

    icalcomponent *event = icalcomponent_new_vevent();
    int first = g_array_index(dates, int, 0);

    icalcomponent_set_uid(event, id);
    icalcomponent_set_dtstamp(event, calendars->stamp);
    icalcomponent_set_sequence(event, calendars->sequence);
    add_time(event, &edition->dates, icalproperty_new_dtstart, first, meetings[m].start);
    add_time(event, &edition->dates, icalproperty_new_dtend, first, meetings[m].end);
    add_recurrence(event, &edition->dates, hr_indices_of(dates), meetings[m].start);
    add_words(calendars, event, edition->timetable, class_index, &meetings[m]);
    if (edition != current(calendars))
      cancel(event);
    g_ptr_array_add(gathering->events, finish(event));
  }
}

/* Only a group's own calendar leaves out the weeks that are another group's turn. */
static void gather_owner(Gathering *gathering, const Edition *edition, HrOwner owner,
                         gboolean alone)
{
  g_autoptr(GArray) classes = hr_owner_classes(edition->timetable, owner);

  for (guint i = 0; i < classes->len; i++)
    gather_class(gathering, edition, g_array_index(classes, int, i),
                 alone ? owner : (HrOwner){HR_OWNER_SECTION, HR_NONE});
}

/* The latest comes first, so an earlier one adds only what has gone since. With `also_former`, that
 * includes the classes of those who have left the term. */
static GPtrArray *gather(const HrCalendars *calendars, const HrOwner *owners, guint n_owners,
                         gboolean also_former)
{
  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Gathering gathering = {calendars, g_ptr_array_new_with_free_func(g_free), ids};

  for (int e = calendars->n_editions - 1; e >= 0; e--) {
    const Edition *edition = &calendars->editions[e];
    const HrTerm *term = edition->timetable->term;

    for (guint i = 0; edition->dated && i < n_owners; i++) {
      HrOwner owner = hr_owner_carry(current(calendars)->timetable->term, owners[i], term);

      if (owner.index != HR_NONE)
        gather_owner(&gathering, edition, owner, n_owners == 1);
    }

    g_autoptr(GArray) former = also_former && edition->dated && edition != current(calendars)
                                   ? hr_calendars_owners(calendars->options, term)
                                   : NULL;
    for (guint i = 0; former != NULL && i < former->len; i++)
      gather_owner(&gathering, edition, g_array_index(former, HrOwner, i), n_owners == 1);
  }
  return gathering.events;
}

/* Odd for the published versions, and even for the drafts between them. */
static int find_sequence(const HrPrintOptions *options)
{
  const GArray *versions = options->versions;
  int latest =
      versions->len > 0 ? g_array_index(versions, HrPrintVersion, versions->len - 1).number : 0;

  return 2 * latest - (options->status == HR_PRINT_PUBLISHED);
}

HrCalendars *hr_calendars_new(const HrTimetable *timetable, const HrPrintOptions *options,
                              gboolean name_students, GPtrArray *notes, GError **error)
{
  g_autoptr(HrCalendars) calendars = g_new(HrCalendars, 1);
  int n = (int)options->versions->len + 1;

  *calendars = (HrCalendars){options,
                             name_students,
                             g_new0(Edition, n),
                             n,
                             find_sequence(options),
                             icaltime_current_time_with_zone(icaltimezone_get_utc_timezone())};
  for (int e = 0; e < n; e++) {
    Edition *edition = &calendars->editions[e];
    gboolean last = e == n - 1;

    edition->timetable =
        last ? timetable : g_array_index(options->versions, HrPrintVersion, e).timetable;
    edition->identities = identify(edition->timetable->term, e > 0 ? edition - 1 : NULL);
    /* A version that cannot be dated has been in nobody's calendar. */
    edition->dated = hr_term_dates_init(&edition->dates, edition->timetable->term, options,
                                        last ? notes : NULL, last ? error : NULL);
  }
  return current(calendars)->dated ? g_steal_pointer(&calendars) : NULL;
}

void hr_calendars_free(HrCalendars *calendars)
{
  for (int e = 0; e < calendars->n_editions; e++) {
    Edition *edition = &calendars->editions[e];

    for (int c = 0; c < edition->timetable->term->n_classes; c++)
      g_free(edition->identities[c].names);
    g_free(edition->identities);
    hr_term_dates_clear(&edition->dates);
  }
  g_free(calendars->editions);
  g_free(calendars);
}

char *hr_calendars_opening(const HrCalendars *calendars, const char *whose)
{
  const HrTermDates *dates = &current(calendars)->dates;
  icalcomponent *calendar = icalcomponent_new_vcalendar();
  g_autofree char *source = hr_document_source(calendars->options);
  g_autoptr(GString) name = g_string_new(whose);

  icalcomponent_add_property(calendar, icalproperty_new_version("2.0"));
  icalcomponent_add_property(calendar,
                             icalproperty_new_prodid("-//Horarium//Horarium " HR_VERSION "//EN"));
  hr_text_add(name, " · ", source);
  if (name->len > 0)
    icalcomponent_add_property(calendar, icalproperty_new_name(name->str));

  g_autofree char *text = finish(calendar);
  g_autofree char *zone = NULL;

  text[strlen(text) - strlen(HR_CALENDAR_CLOSING)] = '\0';
  if (dates->zone != NULL && !is_utc(dates) && dates->weeks->len > 0)
    zone = hr_zone_define(
        dates->zone_name, dates->zone, dates->first,
        MIN(dates->last, g_array_index(dates->weeks, int, dates->weeks->len - 1) + 6));
  return g_strconcat(text, zone, NULL);
}

GPtrArray *hr_calendars_own_events(const HrCalendars *calendars, HrOwner owner)
{
  return gather(calendars, &owner, 1, FALSE);
}

GPtrArray *hr_calendars_all_events(const HrCalendars *calendars)
{
  g_autoptr(GArray) owners =
      hr_calendars_owners(calendars->options, current(calendars)->timetable->term);

  return gather(calendars, (const HrOwner *)owners->data, owners->len, TRUE);
}

GArray *hr_calendars_owners(const HrPrintOptions *options, const HrTerm *term)
{
  GArray *all = g_array_new(FALSE, FALSE, sizeof(HrOwner));

  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
    if (!(hr_print_options_kinds(options, term) & 1U << kind))
      continue;
    g_autoptr(GArray) owners = hr_print_options_owners(options, term, kind);
    g_array_append_vals(all, owners->data, owners->len);
  }
  return all;
}
