/* The frame of the web page, with its style, its script and its data inside. */
#include "base/error.h"
#include "base/i18n.h"
#include "base/output.h"
#include "base/text.h"
#include "data/page-resources.h"
#include "formats/print/caption.h"
#include "formats/print/document.h"
#include "formats/print/export.h"
#include "formats/print/web-data.h"

static void add_resource(GString *html, const char *tag, const char *name)
{
  g_autofree char *path = g_strconcat("/org/horarium/Horarium/page/", name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(hr_page_get_resource(), path, 0, NULL);

  g_string_append_printf(html, "<%s>\n%s</%s>\n", tag, (const char *)g_bytes_get_data(bytes, NULL),
                         tag);
}

/* The arguments are taken as text. */
G_GNUC_PRINTF(2, 3) static void add_markup(GString *html, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
  va_end(arguments);
  g_string_append(html, markup);
}

static void add_words(JsonObject *data, const HrPrintOptions *options)
{
  const HrPrintVersion *previous = hr_print_options_previous(options);
  g_autofree char *changes = g_strdup_printf(_("Changes since version %d are marked."),
                                             previous != NULL ? previous->number : 0);
  const char *const words[][2] = {
      {"calendar", _("Add to my calendar")},
      {"print", _("Print")},
      {"changed", _("changed")},
      {"changes", changes},
      {"free", _("No classes")},
      {"unplaced", _("Not placed: %s")},
      /* Translators: %s is how many names a search has found. */
      {"found", _("Found: %s")},
      {"nothing", _("Nothing has that name.")},
      {"unknown", _("This timetable has no week for “%s”.")},
  };
  JsonObject *object = json_object_new();

  for (guint i = 0; i < G_N_ELEMENTS(words); i++)
    json_object_set_string_member(object, words[i][0], words[i][1]);
  json_object_set_object_member(data, "words", object);
}

/* Without a "<", no name can end the element or start a comment. */
static void add_data(GString *html, JsonObject *data)
{
  g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), data);
  g_autofree char *json = json_to_string(root, FALSE);

  g_string_append(html, "<script id=\"data\" type=\"application/json\">");
  for (const char *at = json; *at != '\0'; at++) {
    if (*at == '<' || (guchar)*at < ' ')
      g_string_append_printf(html, "\\u%04x", (guint)*at);
    else
      g_string_append_c(html, *at);
  }
  g_string_append(html, "</script>\n");
}

static void add_head(GString *html, const HrPrintOptions *options, const char *title)
{
  /* Translators: the code of your language, as web pages give it. */
  const char *language = C_("language code", "en");

  add_markup(html,
             "<!DOCTYPE html>\n<html lang=\"%s\" dir=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
             "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
             "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
             "<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n",
             language, options->right_to_left ? "rtl" : "ltr", title);
  add_resource(html, "style", "page.css");
  g_string_append(html, "</head>\n");
}

static void add_body(GString *html, const HrPrintOptions *options, const char *title)
{
  g_autofree char *effective = g_strdup_printf(_("Effective from %s"), options->effective);
  g_autofree char *version = hr_print_options_describe_version(options);
  g_autoptr(GString) below =
      g_string_new(hr_name_equal(options->heading, options->institution) ? "" : options->heading);

  hr_text_add(below, " · ", *options->effective != '\0' ? effective : "");
  hr_text_add(below, " · ", version);
  add_markup(
      html,
      "<body>\n<header>\n<div><h1><a href=\"#\">%s</a></h1><p>%s</p></div>\n"
      "<form role=\"search\"><label for=\"search\">%s</label>"
      "<input id=\"search\" type=\"search\" autocomplete=\"off\" spellcheck=\"false\"></form>\n"
      "</header>\n<main>\n<noscript><p>%s</p></noscript>\n<p id=\"status\" role=\"status\"></p>\n"
      "<nav id=\"index\" aria-label=\"%s\"></nav>\n<article id=\"week\"></article>\n</main>\n",
      title, below->str, _("Find a week by typing a name"),
      _("This page needs JavaScript. Save it, and open it in a web browser."), _("Index"));
}

static gboolean has_weeks(JsonObject *data)
{
  JsonArray *kinds = json_object_get_array_member(data, "kinds");

  for (guint i = 0; i < json_array_get_length(kinds); i++)
    if (json_array_get_length(
            json_object_get_array_member(json_array_get_object_element(kinds, i), "weeks")) > 0)
      return TRUE;
  return FALSE;
}

/* NULL where the dates would be made up or are wrong: the weeks are worth having without them. */
static HrCalendars *find_calendars(const HrTimetable *timetable, const HrPrintOptions *options,
                                   GPtrArray *notes)
{
  g_autoptr(GError) error = NULL;
  HrCalendars *calendars = *options->first_day != '\0'
                               ? hr_calendars_new(timetable, options, FALSE, notes, &error)
                               : NULL;

  if (calendars == NULL)
    hr_notes_add(notes, HR_NOTE_WARNING, HR_SHEET_SETTINGS, NULL, -1,
                 _("The page offers no calendars. %s"),
                 error != NULL ? error->message : _("They need the term’s first day."));
  return calendars;
}

gboolean hr_export_web_page(const HrTimetable *timetable, const HrPrintOptions *options,
                            const char *path, GPtrArray *notes, GError **error)
{
  g_autoptr(HrCalendars) calendars = find_calendars(timetable, options, notes);
  g_autoptr(JsonObject) data = hr_web_data_new(timetable, options, calendars);
  g_autofree char *source = hr_document_source(options);
  g_autoptr(GString) html = g_string_new(NULL);
  const char *title = *source != '\0' ? source : _("Timetable");

  if (!has_weeks(data)) {
    g_set_error_literal(error, HR_ERROR, HR_ERROR_INPUT, _("Nobody who was chosen has a class."));
    return FALSE;
  }
  add_words(data, options);
  add_head(html, options, title);
  add_body(html, options, title);
  add_data(html, data);
  add_resource(html, "script", "page.js");
  g_string_append(html, "</body>\n</html>\n");
  return hr_output_write(path, html->str, html->len, error);
}
