#include "formats/print/options.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "formats/print/dates.h"

static const HrPaper papers[] = {
    {"a4", "A4", 841.89, 595.28, 9},
    {"letter", "Letter", 792, 612, 1},
    {"a3", "A3", 1190.55, 841.89, 8},
    {"legal", "Legal", 1008, 612, 5},
};

static const struct {
  const char *name;
  size_t offset;
  gboolean (*check)(const char *text, GError **error);
} texts[] = {
    {"heading", offsetof(HrPrintOptions, heading)},
    {"effective from", offsetof(HrPrintOptions, effective)},
    {"signatures", offsetof(HrPrintOptions, signatures)},
    {"first day", offsetof(HrPrintOptions, first_day), hr_date_check},
    {"last day", offsetof(HrPrintOptions, last_day), hr_date_check},
    {"time zone", offsetof(HrPrintOptions, time_zone), hr_time_zone_check},
};

#define TEXT_FIELD(options, i) G_STRUCT_MEMBER(char *, options, texts[i].offset)

static gboolean language_runs_right_to_left(void)
{
  static const char *const codes[] = {"ar", "ckb", "dv", "fa", "he", "ps",
                                      "sd", "ug",  "ur", "yi", NULL};
  const char *language = g_get_language_names()[0];
  g_autofree char *code = g_strndup(language, strcspn(language, "_.@"));

  return g_strv_contains(codes, code);
}

static gboolean refuse(const char *value, const char *choices, GError **error)
{
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” is not one of these: %s."), value, choices);
  return FALSE;
}

static gboolean parse_kinds(const char *value, guint *bits, GError **error)
{
  g_auto(GStrv) words = g_strsplit_set(value, ",;", -1);
  guint parsed = 0;

  for (int i = 0; words[i] != NULL; i++) {
    guint bit = 0;
    for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++) {
      g_autofree char *plural = g_strconcat(hr_owner_kind_info(kind)->name, "s", NULL);
      if (hr_name_equal(words[i], hr_owner_kind_info(kind)->name) ||
          hr_name_equal(words[i], plural))
        bit = 1U << kind;
    }
    if (bit == 0 && !hr_name_equal(words[i], "none"))
      return refuse(words[i], "section, teacher, room, group, student, none", error);
    parsed |= bit;
  }
  *bits = parsed;
  return TRUE;
}

static gboolean parse_paper(HrPrintOptions *options, const char *value, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS(papers); i++)
    if (hr_name_equal(value, papers[i].name)) {
      options->paper = &papers[i];
      return TRUE;
    }
  return refuse(value, "a4, letter, a3, legal", error);
}

static gboolean parse_days(HrPrintOptions *options, const char *value, GError **error)
{
  if (!hr_name_equal(value, "across") && !hr_name_equal(value, "down"))
    return refuse(value, "across, down", error);
  options->days_across = hr_name_equal(value, "across");
  return TRUE;
}

static gboolean remember(HrData *data, const char *setting, const char *value, const char *usual)
{
  const char *wanted = g_str_equal(value, usual) ? "" : value;

  if (g_str_equal(hr_data_setting(data, setting), wanted))
    return FALSE;
  hr_data_set_setting(data, setting, wanted);
  return TRUE;
}

static void version_clear(gpointer version)
{
  hr_timetable_unref(((HrPrintVersion *)version)->timetable);
}

int hr_papers_count(void)
{
  return G_N_ELEMENTS(papers);
}

const HrPaper *hr_papers_get(int index)
{
  return &papers[index];
}

GStrv hr_print_settings(void)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();

  g_strv_builder_add_many(names, "days", "paper", NULL);
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    g_strv_builder_add(names, texts[i].name);
  return g_strv_builder_end(names);
}

HrPrintOptions *hr_print_options_new(const HrData *data, const char *institution, const char *term)
{
  HrPrintOptions *options = g_new0(HrPrintOptions, 1);

  options->institution = g_utf8_make_valid(institution != NULL ? institution : "", -1);
  options->term = g_utf8_make_valid(term != NULL ? term : "", -1);
  options->calendar = g_strconcat(options->institution, "\n", options->term, NULL);
  options->right_to_left = language_runs_right_to_left();
  options->by = 1U << HR_OWNER_SECTION | 1U << HR_OWNER_TEACHER | 1U << HR_OWNER_ROOM;
  options->paper = &papers[0];
  options->class_lists = TRUE;
  options->loads = TRUE;
  options->versions = g_array_new(FALSE, FALSE, sizeof(HrPrintVersion));
  g_array_set_clear_func(options->versions, version_clear);
  /* A wrong date or zone is kept, so that the calendar that needs it can say what is wrong. */
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    TEXT_FIELD(options, i) = g_strdup(data != NULL ? hr_data_setting(data, texts[i].name) : "");
  if (data != NULL) {
    options->data = hr_data_copy(data);
    parse_days(options, hr_data_setting(data, "days"), NULL);
    parse_paper(options, hr_data_setting(data, "paper"), NULL);
  }
  return options;
}

void hr_print_options_free(HrPrintOptions *options)
{
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(TEXT_FIELD(options, i));
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++)
    g_strfreev(options->only[kind]);
  g_clear_pointer(&options->data, hr_data_unref);
  g_array_unref(options->versions);
  g_strfreev(options->listed_courses);
  g_free(options->institution);
  g_free(options->term);
  g_free(options->calendar);
  g_free(options);
}

void hr_print_options_set_calendar(HrPrintOptions *options, const char *identity)
{
  g_free(options->calendar);
  options->calendar = g_strdup(identity);
}

void hr_print_options_add_version(HrPrintOptions *options, int number, gint64 published,
                                  const HrTimetable *timetable)
{
  HrPrintVersion version = {number, published, hr_timetable_ref(timetable)};

  g_array_append_val(options->versions, version);
}

const HrPrintVersion *hr_print_options_previous(const HrPrintOptions *options)
{
  int at = (int)options->versions->len - 1 - (options->status == HR_PRINT_PUBLISHED);

  return at >= 0 ? &g_array_index(options->versions, HrPrintVersion, at) : NULL;
}

char *hr_print_options_describe_version(const HrPrintOptions *options)
{
  if (options->status != HR_PRINT_PUBLISHED)
    return g_strdup(options->status == HR_PRINT_DRAFT ? _("Draft, not published") : "");

  const HrPrintVersion *own =
      &g_array_index(options->versions, HrPrintVersion, options->versions->len - 1);
  g_autoptr(GDateTime) moment = g_date_time_new_from_unix_local(own->published);
  g_autofree char *date =
      own->published > 0 && moment != NULL ? g_date_time_format(moment, "%F") : NULL;

  if (date == NULL)
    return g_strdup_printf(_("Version %d"), own->number);

  /* Translators: of a timetable; its number and a date. */
  return g_strdup_printf(_("Version %d, published %s"), own->number, date);
}

gboolean hr_print_options_set(HrPrintOptions *options, const char *setting, const char *value,
                              GError **error)
{
  g_autofree char *text = g_strstrip(g_utf8_make_valid(value, -1));

  if (g_str_equal(setting, "by"))
    return parse_kinds(text, &options->by, error);
  if (g_str_equal(setting, "master"))
    return parse_kinds(text, &options->masters, error);
  if (g_str_equal(setting, "days"))
    return parse_days(options, text, error);
  if (g_str_equal(setting, "paper"))
    return parse_paper(options, text, error);

  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    if (!hr_name_equal(setting, texts[i].name))
      continue;
    if (texts[i].check != NULL && *text != '\0' && !texts[i].check(text, error))
      return FALSE;
    g_free(TEXT_FIELD(options, i));
    TEXT_FIELD(options, i) = g_steal_pointer(&text);
    return TRUE;
  }
  g_return_val_if_reached(FALSE);
}

gboolean hr_print_options_set_only(HrPrintOptions *options, const HrTerm *term,
                                   const char *const *names, GError **error)
{
  guint kinds = hr_print_options_kinds(options, term);
  guint named = 0;

  for (int i = 0; names[i] != NULL; i++) {
    guint found = 0;
    for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++)
      if (hr_owner_find(term, kind, names[i]).index != HR_NONE)
        found |= 1U << kind;
    if (found == 0) {
      g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
                  _("No section, teacher, room, group or student is called “%s”."), names[i]);
      return FALSE;
    }
    named |= (found & kinds) != 0 ? found & kinds : found;
  }

  options->by = named;
  options->class_lists = options->loads = FALSE;
  options->empty_weeks = TRUE;
  for (int kind = 0; kind < HR_N_OWNER_KINDS; kind++)
    if (named & 1U << kind) {
      g_strfreev(options->only[kind]);
      options->only[kind] = g_strdupv((GStrv)names);
    }
  return TRUE;
}

gboolean hr_print_options_set_courses(HrPrintOptions *options, const HrTerm *term,
                                      const char *const *names, GError **error)
{
  for (int i = 0; names[i] != NULL; i++) {
    int course = hr_term_find_course(term, names[i]);

    if (course == HR_NONE || term->courses[course].parallel.n == 0) {
      g_set_error(error, HR_ERROR, HR_ERROR_NOT_FOUND,
                  _("No course with parallel classes is called “%s”."), names[i]);
      return FALSE;
    }
  }
  g_strfreev(options->listed_courses);
  options->listed_courses = g_strdupv((GStrv)names);
  return TRUE;
}

gboolean hr_print_options_remember(const HrPrintOptions *options, HrData *data)
{
  gboolean changed = remember(data, "days", options->days_across ? "across" : "down", "down");

  changed |= remember(data, "paper", options->paper->name, papers[0].name);
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    changed |= remember(data, texts[i].name, TEXT_FIELD(options, i), "");
  return changed;
}

GArray *hr_print_options_owners(const HrPrintOptions *options, const HrTerm *term, HrOwnerKind kind)
{
  GArray *owners = hr_owners_list(term, kind);

  if (options->only[kind] == NULL)
    return owners;

  g_autoptr(GHashTable) wanted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int i = 0; options->only[kind][i] != NULL; i++)
    g_hash_table_add(wanted, hr_name_key(options->only[kind][i]));

  guint kept = 0;
  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    g_autofree char *key = hr_name_key(hr_owner_name(term, owner));
    if (g_hash_table_contains(wanted, key))
      g_array_index(owners, HrOwner, kept++) = owner;
  }
  return g_array_set_size(owners, kept);
}

GArray *hr_print_options_weeks(const HrPrintOptions *options, const HrTimetable *timetable,
                               HrOwnerKind kind)
{
  GArray *owners = hr_print_options_owners(options, timetable->term, kind);
  guint kept = 0;

  for (guint i = 0; i < owners->len; i++) {
    HrOwner owner = g_array_index(owners, HrOwner, i);
    g_autoptr(GArray) classes = hr_owner_classes(timetable, owner);
    g_autofree char *untimed = classes->len == 0 ? hr_owner_untimed(timetable->term, owner) : NULL;

    if (options->empty_weeks || untimed == NULL || *untimed != '\0')
      g_array_index(owners, HrOwner, kept++) = owner;
  }
  return g_array_set_size(owners, kept);
}

guint hr_print_options_kinds(const HrPrintOptions *options, const HrTerm *term)
{
  gboolean stand_in = term->n_sections == 0 && (options->by & 1U << HR_OWNER_SECTION);

  return options->by | (stand_in ? 1U << HR_OWNER_STUDENT : 0);
}
