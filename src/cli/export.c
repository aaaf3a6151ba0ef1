#include "jobs/export.h"
#include "cli/arguments.h"
#include "cli/report.h"
#include "formats/print/export.h"
#include "jobs/formats.h"
#include "rules/catalogue.h"
#include "store/backups.h"

static char *point_text;
static char *changes_from;
static GStrv only;
static gboolean data_wanted;
static gboolean calendars;
static gboolean class_lists;
static GStrv courses;
static gboolean empty_weeks;
static gboolean loads;
static gboolean forms;

/* Those of hr_print_options_set(), whose names have spaces for the dashes. */
static char *settings[10];

static const GOptionEntry print_options[] = {
    {"by", 0, 0, G_OPTION_ARG_STRING, &settings[0], N_("Whose weeks to write (default: all three)"),
     "section,teacher,room"},
    {"master", 0, 0, G_OPTION_ARG_STRING, &settings[1], N_("Add a master sheet of all of these"),
     "section,teacher,room"},
    {"days", 0, 0, G_OPTION_ARG_STRING, &settings[2], N_("Which way the days run"), "across|down"},
    {"paper", 0, 0, G_OPTION_ARG_STRING, &settings[3], N_("The paper size, such as a4 or letter"),
     "NAME"},
    {"heading", 0, 0, G_OPTION_ARG_STRING, &settings[4], N_("A heading for every page"), "TEXT"},
    {"effective-from", 0, 0, G_OPTION_ARG_STRING, &settings[5],
     N_("When the timetable takes effect"), "TEXT"},
    {"signatures", 0, 0, G_OPTION_ARG_STRING, &settings[6], N_("Who signs each page"), "A;B"},
    {"first-day", 0, 0, G_OPTION_ARG_STRING, &settings[7], N_("The first day of the term"),
     "YYYY-MM-DD"},
    {"last-day", 0, 0, G_OPTION_ARG_STRING, &settings[8], N_("The last day of the term"),
     "YYYY-MM-DD"},
    {"time-zone", 0, 0, G_OPTION_ARG_STRING, &settings[9], N_("The time zone, such as Asia/Dhaka"),
     "ZONE"},
    G_OPTION_ENTRY_NULL,
};

static const GOptionEntry options[] = {
    {"point", 0, 0, G_OPTION_ARG_STRING, &point_text,
     N_("The timetable (default: the chosen one, else the most balanced)"), "POINT"},
    {"only", 0, 0, G_OPTION_ARG_STRING_ARRAY, &only,
     N_("Only this section, teacher or room; may be repeated"), "NAME"},
    {"calendars", 0, 0, G_OPTION_ARG_NONE, &calendars,
     N_("Write a folder with a calendar for each person")},
    {"class-lists", 0, 0, G_OPTION_ARG_NONE, &class_lists,
     N_("Write who attends each parallel class, to .csv, .xlsx or .pdf")},
    {"course", 0, 0, G_OPTION_ARG_STRING_ARRAY, &courses,
     N_("Only the class lists of this course; may be repeated"), "NAME"},
    {"empty-weeks", 0, 0, G_OPTION_ARG_NONE, &empty_weeks,
     N_("Also write the weeks of those who have no class")},
    {"loads", 0, 0, G_OPTION_ARG_NONE, &loads,
     N_("Add teaching loads and room use to a workbook of some weeks")},
    {"changes-from", 0, 0, G_OPTION_ARG_STRING, &changes_from,
     N_("Write what changed since this timetable, to .xlsx or .pdf"), "POINT"},
    {"forms", 0, 0, G_OPTION_ARG_NONE, &forms,
     N_("Write a folder with a wish form for each teacher")},
    {"data", 0, 0, G_OPTION_ARG_NONE, &data_wanted,
     N_("Write the term’s sheets, to .xlsx or a folder")},
    G_OPTION_ENTRY_NULL,
};

static HrPrintOptions *read_print_options(HrCall *call, const HrTerm *term, GError **error)
{
  g_autoptr(HrData) data = hr_store_load(call->store, call->term->id, error);

  if (data == NULL)
    return NULL;

  g_autoptr(HrPrintOptions) print =
      hr_print_options_new(data, call->term->institution_name, call->term->name);
  hr_print_options_set_calendar(print, call->term->calendar);
  for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
    g_autofree char *name = g_strdelimit(g_strdup(print_options[i].long_name), "-", ' ');

    if (settings[i] != NULL && !hr_print_options_set(print, name, settings[i], error)) {
      g_prefix_error(error, "--%s: ", print_options[i].long_name);
      return NULL;
    }
  }
  if (only != NULL && !hr_print_options_set_only(print, term, (const char *const *)only, error))
    return NULL;
  if (courses != NULL &&
      !hr_print_options_set_courses(print, term, (const char *const *)courses, error))
    return NULL;
  /* Whoever says what they want gets only that. */
  if (class_lists && only == NULL && settings[0] == NULL)
    print->by = 0;
  print->class_lists = class_lists || (only == NULL && settings[0] == NULL);
  print->loads = loads || (only == NULL && settings[0] == NULL && !class_lists);
  print->empty_weeks |= empty_weeks;
  return g_steal_pointer(&print);
}

static gboolean write_changes(HrCall *call, const HrPoint *point, const HrPrintOptions *print,
                              GError **error)
{
  g_autoptr(HrPoint) before = hr_parse_point(call, changes_from, error);

  return before != NULL && hr_job_export_changes(before->timetable, point->timetable, print,
                                                 call->arguments[0], error);
}

static gboolean is_for_people(const char *path)
{
  const HrFileFormat *format = hr_file_formats_find(HR_FOR_EXPORT, path);

  return calendars ||
         (format != NULL && (format->traits & (HR_FILE_PAGES | HR_FILE_CALENDAR | HR_FILE_WEB)));
}

static gboolean write_timetable(HrCall *call, GError **error)
{
  const char *path = call->arguments[0];
  g_autoptr(GPtrArray) notes = hr_notes_new();
  g_autoptr(HrPoint) point = hr_parse_point(call, point_text, error);
  g_autoptr(HrPrintOptions) print =
      point != NULL ? read_print_options(call, point->timetable->term, error) : NULL;

  /* This comes first, since --changes-from may name a timetable of another term. */
  if (print == NULL || !hr_report_staleness(call, point->timetable->term, error))
    return FALSE;
  if (is_for_people(path))
    hr_job_add_versions(print, call->store, call->term->id, point->timetable, notes);

  gboolean written = changes_from != NULL ? write_changes(call, point, print, error)
                     : class_lists ? hr_job_export_class_lists(point->timetable, print, path, error)
                     : calendars ? hr_export_ics_folder(point->timetable, print, path, notes, error)
                                 : hr_job_export(point->timetable, print, path, notes, error);
  if (!written)
    return FALSE;
  if (!hr_totals_valid(&point->totals))
    hr_notes_add(notes, HR_NOTE_WARNING, HR_N_SHEETS, NULL, -1, "%s",
                 _("This timetable breaks a must or leaves a class unplaced."));
  json_object_set_int_member(call->json, "point", point->id);
  hr_report_notes(call, notes, HR_NOTE_WARNING);
  return TRUE;
}

static gboolean write_data(HrCall *call, GError **error)
{
  g_autoptr(HrData) data = hr_store_load(call->store, call->term->id, error);
  return data != NULL && hr_job_export_data(data, call->arguments[0], error);
}

static gboolean write_forms(HrCall *call, GError **error)
{
  g_autoptr(HrData) data = hr_store_load(call->store, call->term->id, error);
  g_autoptr(HrTerm) term = data != NULL ? hr_term_from_data(data, NULL, error) : NULL;
  g_autoptr(HrPrintOptions) print = term != NULL ? read_print_options(call, term, error) : NULL;

  for (int i = 0; print != NULL && only != NULL && only[i] != NULL; i++) {
    if (hr_term_find_teacher(term, only[i]) == HR_NONE) {
      g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND, _("There is no teacher “%s”."), only[i]);
      return FALSE;
    }
  }
  return print != NULL &&
         hr_job_export_forms(call->store, call->term->id, print, call->arguments[0], error);
}

/* Each of these asks for something else than the timetable. */
static gboolean check_choice(GError **error)
{
  const struct {
    const char *name;
    gboolean given;
  } choices[] = {{"--class-lists", class_lists},
                 {"--data", data_wanted},
                 {"--calendars", calendars},
                 {"--changes-from", changes_from != NULL},
                 {"--forms", forms}};

  for (guint i = 0; i < G_N_ELEMENTS(choices); i++)
    for (guint k = i + 1; k < G_N_ELEMENTS(choices); k++)
      if (!hr_options_exclude(choices[i].given && choices[k].given, choices[i].name,
                              choices[k].name, error))
        return FALSE;
  return hr_options_exclude((data_wanted || forms) && point_text != NULL,
                            forms ? "--forms" : "--data", "--point", error);
}

static HrExit run(HrCall *call, GError **error)
{
  class_lists |= courses != NULL;
  if (!check_choice(error) || !hr_store_spares(call->store, call->arguments[0], error) ||
      !(forms         ? write_forms
        : data_wanted ? write_data
                      : write_timetable)(call, error))
    return HR_EXIT_REFUSED;
  hr_report_file(call, call->arguments[0]);
  return HR_EXIT_DONE;
}

static char *describe(void)
{
  return hr_describe_formats(HR_FOR_EXPORT);
}

const HrCommand hr_command_export = {
    .name = "export",
    .usage = "DB OUT",
    .summary = N_("Write a timetable in the format that the name asks for"),
    .needs = HR_NEEDS_TERM,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
    .options = options,
    .shared_options = print_options,
    .describe = describe,
};
