#include "app/editors/offers.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"
#include "model/sheets/phrase.h"
#include "rules/catalogue.h"

#include <math.h>
#include <string.h>

/* A choice that is not here is shown as it is translated. */
static const struct {
  const char *choice;
  const char *label;
} choice_labels[] = {
    {"section", N_("Each section")},
    {"each group", N_("Each group")},
    {"groups in turn", N_("Groups in alternate weeks")},
    {"all together", N_("Everyone together")},
    {"in parallel", N_("In parallel classes")},
    {"must", N_("Required")},
    {"firm", N_("Firm")},
    {"count", N_("Wish")},
    {"off", N_("Off")},
    {"preferred", N_("Preferred")},
    {"avoid", N_("Avoid")},
    {"unavailable", N_("Unavailable")},
    {"every", N_("Every week")},
    {"odd", N_("Odd weeks")},
    {"even", N_("Even weeks")},
    {"least", N_("Less is better")},
    {"most", N_("More is better")},
};

/* Where a form can say more than the hint that the column has in every sheet and file. */
static const struct {
  HrSheet sheet;
  int column;
  const char *hint;
} own_hints[] = {
    {HR_SHEET_ROOMS, HR_ROOMS_KIND,
     N_("Such as Theory or Lab. It is used for courses of that kind.")},
    {HR_SHEET_COURSES, HR_COURSES_KIND,
     N_("Such as Theory or Lab. It is held in rooms of that kind.")},
    {HR_SHEET_PATTERNS, HR_PATTERNS_KIND, N_("The kind of the courses that follow this pattern.")},
    {HR_SHEET_PARTS, HR_PARTS_KIND,
     N_("The kind of room that it needs. Empty means as the course.")},
    {HR_SHEET_RULES, HR_RULES_STRENGTH,
     N_("What is required is never broken. What is firm gives way only if nothing else fits. A wish is weighed against the others.")},
    {HR_SHEET_RULES, HR_RULES_WEIGHT,
     N_("How much it matters beside other wishes. Empty means 1.")},
    {HR_SHEET_RULES, HR_RULES_OBJECTIVE, N_("The figure under which it is counted.")},
    {HR_SHEET_SECTIONS, HR_SECTIONS_GROUPS, N_("Its equal parts. Type how many, or their names.")},
};

static const char *const sort_titles[] = {
    [HR_NAMES_TEACHER] = N_("Teacher"),       [HR_NAMES_STUDENTS] = N_("Students"),
    [HR_NAMES_CURRICULUM] = N_("Curriculum"), [HR_NAMES_COURSE] = N_("Course"),
    [HR_NAMES_CLASS] = N_("Class"),
};

static const char *const every_labels[] = {
    [HR_EVERY_GROUP] = N_("all students"),
    [HR_EVERY_TEACHER] = N_("all teachers"),
    [HR_EVERY_CLASS] = N_("all classes"),
};

static const HrColumn *column_of(HrSheet sheet, int column)
{
  return &hr_sheet_info(sheet)->columns[column];
}

static void free_offer(gpointer pointer)
{
  HrOffer *offer = pointer;

  g_free(offer->value);
  g_free(offer->label);
  g_free(offer->detail);
  g_free(offer);
}

GPtrArray *hr_offers_new(void)
{
  return g_ptr_array_new_with_free_func(free_offer);
}

void hr_offers_add(GPtrArray *offers, const char *value, const char *label, const char *detail)
{
  HrOffer *offer = g_new(HrOffer, 1);

  *offer = (HrOffer){g_strdup(value), g_strdup(label), g_strdup(detail)};
  g_ptr_array_add(offers, offer);
}

static gboolean allows_no_room(HrSheet sheet, const HrColumn *info)
{
  return info->names == HR_NAMES_ROOM && (info->flags & HR_COLUMN_LIST) &&
         sheet != HR_SHEET_RULES && sheet != HR_SHEET_SUITES;
}

static gboolean is_slot_list(HrSheet sheet, int column)
{
  return sheet == HR_SHEET_SLOTS && (column == HR_SLOTS_SET || column == HR_SLOTS_DAY);
}

static gboolean is_pin_start(HrSheet sheet, int column)
{
  return sheet == HR_SHEET_PINS && column == HR_PINS_START;
}

gboolean hr_column_refers(const HrColumn *info)
{
  return info->names != HR_NAMES_NOTHING && info->names < HR_NAMES_KIND &&
         !(info->flags & HR_COLUMN_DEFINES);
}

gboolean hr_column_has_offers(HrSheet sheet, int column)
{
  const HrColumn *info = column_of(sheet, column);

  return info->choices != NULL || is_slot_list(sheet, column) || hr_column_refers(info) ||
         info->names >= HR_NAMES_KIND || is_pin_start(sheet, column);
}

const char *hr_column_hint(HrSheet sheet, int column)
{
  const HrColumn *info = column_of(sheet, column);

  if (allows_no_room(sheet, info))
    return _("Certain rooms, or Online. Empty means any room of its kind.");
  for (gsize i = 0; i < G_N_ELEMENTS(own_hints); i++)
    if (own_hints[i].sheet == sheet && own_hints[i].column == column)
      return _(own_hints[i].hint);
  return _(info->hint);
}

static char *show_choice(const char *choice)
{
  for (gsize i = 0; i < G_N_ELEMENTS(choice_labels); i++)
    if (strcmp(choice, choice_labels[i].choice) == 0)
      return g_strdup(_(choice_labels[i].label));
  return g_strdup(_(choice));
}

static char *show_scope(const char *item)
{
  const char *name = NULL;
  HrNames sort = hr_scope_parse(item, &name);

  if (hr_scope_every(item) != HR_EVERY_NOTHING)
    return g_strdup(_(every_labels[hr_scope_every(item)]));
  return sort == HR_NAMES_NOTHING ? g_strdup(item)
                                  : g_strdup_printf("%s (%s)", name, _(sort_titles[sort]));
}

static char *show_item(HrSheet sheet, const HrColumn *info, const char *item)
{
  if (info->choices != NULL)
    return show_choice(item);
  if (info->type == HR_CELL_TIMES)
    return hr_span_describe(item);
  if (info->names == HR_NAMES_SCOPE)
    return show_scope(item);
  if (info->names == HR_NAMES_RULE && hr_catalogue_find(item) != NULL)
    return g_strdup(_(hr_catalogue_find(item)->title));
  if (allows_no_room(sheet, info) && g_ascii_strcasecmp(item, HR_NO_ROOM) == 0)
    return g_strdup(_("No room needed"));
  if (allows_no_room(sheet, info) && g_str_equal(item, HR_ONLINE))
    return g_strdup(_("Online"));
  return g_strdup(item);
}

char *hr_cell_show(HrSheet sheet, int column, const char *cell)
{
  const HrColumn *info = column_of(sheet, column);

  if (*cell == '\0')
    return g_strdup("");
  if (!(info->flags & HR_COLUMN_LIST))
    return show_item(sheet, info, cell);

  g_auto(GStrv) items = hr_list_split(cell);
  for (int i = 0; items[i] != NULL; i++) {
    g_autofree char *item = items[i];
    items[i] = show_item(sheet, info, item);
  }
  return hr_list_join((const char *const *)items);
}

/* In a mean week: its periods, or in a term with slots its hours. The first of its times stands for
 * all. */
static double load_of(const HrTerm *term, int c)
{
  const HrClass *class = &term->classes[c];
  HrMeeting meetings[HR_MAX_SLOT_MEETINGS];
  double period = term->n_slots > 0 && term->n_periods > 0
                      ? (term->periods[0].end - term->periods[0].start) / 60.0
                      : 1;
  double load = class->slots.n > 0
                    ? 0
                    : period * class->length * hr_weeks_count(class->weeks & hr_term_weeks(term));

  for (int i = 0; i < class->slots.n && load == 0; i++)
    for (int m = hr_term_meetings(term, c, term->n_periods + class->slots.at[i], meetings);
         m-- > 0;)
      load += (meetings[m].end - meetings[m].start) / 60.0 *
              hr_weeks_count(meetings[m].weeks & hr_term_weeks(term));
  return load / term->n_weeks;
}

char *hr_load_text(const HrTerm *term, HrIndices classes)
{
  double load = 0;

  for (int i = 0; i < classes.n; i++)
    load += load_of(term, classes.at[i]);

  g_autofree char *number = hr_decimal_format(llround(load * 10) * 100);

  /* Translators: hours a week, in a narrow column. */
  return term->n_slots > 0 ? g_strdup_printf(_("%s h"), number) : g_steal_pointer(&number);
}

static char *detail_of(const HrTerm *term, HrNames sort, const char *name)
{
  int found = HR_NONE;

  if (sort == HR_NAMES_TEACHER && (found = hr_term_find_teacher(term, name)) != HR_NONE) {
    g_autofree char *load = hr_load_text(term, term->people[found].classes);
    return g_strdup_printf(term->n_slots > 0 ? _("A week: %s") : _("Periods a week: %s"), load);
  }
  if (sort == HR_NAMES_COURSE && (found = hr_term_find_course(term, name)) != HR_NONE)
    return g_strdup(term->courses[found].title);
  if (sort == HR_NAMES_STUDENTS && (found = hr_term_find_section(term, name)) != HR_NONE)
    return g_strdup(term->sections[found].curriculum);
  if (sort == HR_NAMES_ROOM && (found = hr_term_find_room(term, name)) != HR_NONE)
    return g_strdup(term->rooms[found].row->cells[HR_ROOMS_KIND]);
  return NULL;
}

static void offer_parts(GPtrArray *offers, const HrData *data, const char *course)
{
  for (int i = 0; i < hr_data_count(data, HR_SHEET_PARTS); i++) {
    const char *const *cells = hr_data_row(data, HR_SHEET_PARTS, i)->cells;

    if (*cells[HR_PARTS_PART] != '\0' && hr_name_equal(cells[HR_PARTS_COURSE], course))
      hr_offers_add(offers, cells[HR_PARTS_PART], cells[HR_PARTS_PART], NULL);
  }
}

static void offer_starts(GPtrArray *offers, const HrTerm *term, const char *day_name)
{
  int day = MAX(hr_term_find_day(term, day_name), 0);
  gboolean starts[HR_DAY_MINUTES] = {FALSE};

  for (const HrPeriod *period = term->periods; period < term->periods + term->n_periods; period++)
    starts[period->start] |= period->day == day && *period->blocked == '\0';
  for (const HrSlot *slot = term->slots; slot < term->slots + term->n_slots; slot++)
    for (int m = 0; m < slot->n_meetings; m++)
      starts[slot->meetings[m].start] |= slot->meetings[m].day == day;
  for (int minute = 0; minute < HR_DAY_MINUTES; minute++) {
    g_autofree char *clock = starts[minute] ? hr_clock_format(minute) : NULL;

    if (clock != NULL)
      hr_offers_add(offers, clock, clock, NULL);
  }
}

static void offer_days(GPtrArray *offers, const HrTerm *term)
{
  g_auto(GStrv) days = hr_day_names(term);

  for (int i = 0; days[i] != NULL; i++)
    hr_offers_add(offers, days[i], days[i], NULL);
}

static void offer_sets(GPtrArray *offers, const HrTerm *term)
{
  g_auto(GStrv) names = hr_data_names(term->data, HR_NAMES_SLOT);

  for (int i = 0; names[i] != NULL; i++)
    if (hr_term_find_slot(term, names[i]) == HR_NONE)
      hr_offers_add(offers, names[i], names[i], _("A set of slots"));
}

static void offer_slots(GPtrArray *offers, const HrTerm *term)
{
  for (int s = 0; s < term->n_slots; s++) {
    g_autofree char *when = hr_term_describe_period(term, term->n_periods + s);

    hr_offers_add(offers, term->slots[s].name, term->slots[s].name, when);
  }
}

static int find_weekday(const HrTerm *term, int weekday)
{
  for (int d = 0; d < term->n_days; d++)
    if (term->days[d].weekday == weekday)
      return d;
  return HR_NONE;
}

GStrv hr_day_names(const HrTerm *term)
{
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  gboolean are_weekdays = TRUE;

  for (int d = 0; d < term->n_days; d++)
    are_weekdays &=
        term->days[d].weekday != HR_NONE && find_weekday(term, term->days[d].weekday) == d;
  for (int d = 0; d < term->n_days && !are_weekdays; d++)
    g_strv_builder_add(names, term->days[d].name);
  for (int weekday = 0; weekday < 7; weekday++) {
    /* 2024 began on a Monday. */
    g_autoptr(GDateTime) date = g_date_time_new_utc(2024, 1, 1 + weekday, 0, 0, 0);
    g_autofree char *name = g_date_time_format(date, "%A");
    int own = find_weekday(term, weekday);

    if (own == HR_NONE || are_weekdays)
      g_strv_builder_add(names, own != HR_NONE ? term->days[own].name : name);
  }
  return g_strv_builder_end(names);
}

static void offer_names(GPtrArray *offers, const HrTerm *term, HrSheet sheet, const HrColumn *info,
                        HrNames sort)
{
  g_auto(GStrv) names = hr_data_names(term->data, sort);

  for (int i = 0; names[i] != NULL; i++) {
    g_autofree char *label = show_item(sheet, info, names[i]);
    g_autofree char *detail = detail_of(term, sort, names[i]);
    hr_offers_add(offers, names[i], label, detail);
    ((HrOffer *)offers->pdata[offers->len - 1])->everyone =
        sort == HR_NAMES_SCOPE && hr_scope_every(names[i]) != HR_EVERY_NOTHING;
  }
}

GPtrArray *hr_offers_for(const HrTerm *term, const HrRow *row, int column)
{
  const HrColumn *info = column_of(row->sheet, column);
  GPtrArray *offers = hr_offers_new();

  if (allows_no_room(row->sheet, info)) {
    hr_offers_add(offers, HR_NO_ROOM, _("No room needed"), NULL);
    hr_offers_add(offers, HR_ONLINE, _("Online"), NULL);
  }
  if (info->choices != NULL) {
    if (!(info->flags & HR_COLUMN_REQUIRED))
      hr_offers_add(offers, "", _("Not set"), NULL);
    for (int i = 0; info->choices[i] != NULL; i++) {
      g_autofree char *label = show_choice(info->choices[i]);
      hr_offers_add(offers, info->choices[i], label, NULL);
    }
  } else if (is_pin_start(row->sheet, column)) {
    offer_starts(offers, term, row->cells[HR_PINS_DAY]);
  } else if (is_slot_list(row->sheet, column)) {
    (column == HR_SLOTS_DAY ? offer_days : offer_sets)(offers, term);
  } else if (info->names == HR_NAMES_SLOT) {
    if (info->flags & HR_COLUMN_LIST)
      offer_sets(offers, term);
    offer_slots(offers, term);
  } else if (info->names == HR_NAMES_PART) {
    offer_parts(offers, term->data, row->cells[hr_sheet_find_column(row->sheet, "Course")]);

  } else {
    offer_names(offers, term, row->sheet, info, info->names);
  }
  if (row->sheet == HR_SHEET_RULES && info->names == HR_NAMES_KIND)
    offer_names(offers, term, row->sheet, info, HR_NAMES_PART);
  return offers;
}
