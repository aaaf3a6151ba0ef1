#include "rules/gallery.h"

#include "base/i18n.h"
#include "base/text.h"
#include "model/sheets/edit.h"
#include "model/sheets/phrase.h"
#include "rules/catalogue.h"
#include "rules/draft.h"

#include <string.h>

#define STUDENTS HR_OFFERED_TO_STUDENTS
#define PEOPLE (HR_OFFERED_TO_TEACHERS | HR_OFFERED_TO_STUDENTS)
#define COURSES HR_OFFERED_TO_COURSES

#define FEWEST_MINUTES 10

/* In the order in which the gallery shows them. */
static const HrGalleryItem items[] = {
    /* Translators: in this file, a list with semicolons is what people would type to find a rule.
     * Give the everyday words of your language, as many as you like. # stands for any number, and
     * “weekday”, which stays in English, for the name of any day. */
    {"max days per week",
     N_("at most # days; only # days; few days; days a week; part-time; visiting; come in; commute"),
     PEOPLE},
    {"min free days", N_("day off; free day; research day; study day; without classes"), PEOPLE},
    {"times kept free",
     N_("keep free; no classes; not on; not before; not after; unavailable; cannot; prayer; assembly; sports; weekend; morning; afternoon; evening; weekday"),
     PEOPLE | COURSES, .required = TRUE},
    {"allowed times",
     N_("only in; only on; only between; morning; afternoon; evening; finish by; weekday"),
     PEOPLE | COURSES, .required = TRUE},
    {"avoided times",
     N_("avoid; rather not; early; late; first period; last period; evening; weekday"), PEOPLE},
    {"class outside preferred times",
     N_("preference; prefer; likes; convenient; favourite; senior; seniority; rank; professor"),
     PEOPLE | COURSES},
    {"max periods per day",
     N_("hours a day; hours per day; daily load; workload; too much; overloaded; heavy day"),
     PEOPLE},
    {"max minutes per day",
     N_("hours a day; hours per day; daily load; workload; too much; overloaded; heavy day"),
     PEOPLE, .by_clock = TRUE},
    {"max periods in a row",
     N_("in a row; consecutive; continuous; without a break; non-stop; back to back; straight; tired"),
     PEOPLE},
    {"max minutes without a break",
     N_("in a row; consecutive; continuous; without a break; non-stop; back to back; straight; tired"),
     PEOPLE, .by_clock = TRUE},
    {"lunch break", N_("lunch; midday; noon; meal; eat; break"), PEOPLE, .times = "12:00-14:00"},
    {"lunch break in minutes", N_("lunch; midday; noon; meal; eat; break"), PEOPLE,
     .times = "11:30-14:30", .by_clock = TRUE},
    {"free periods between classes", N_("gaps; holes; idle; waiting; compact; windows"), PEOPLE},
    {"hours free between classes", N_("gaps; holes; idle; waiting; compact; windows"), PEOPLE,
     .by_clock = TRUE},
    {"hours from first to last class",
     N_("short days; less time on campus; go home early; compact"), PEOPLE},
    {"no day with a single class",
     N_("one class; one lecture; single; lone; come in for; wasted trip"), PEOPLE},
    {"max meetings per day", N_("twice a day; once a day; same course; same subject; repeat"),
     STUDENTS | COURSES},
    {"min days between meetings",
     N_("spread; alternate days; every other day; consecutive days; day between; evenly"),
     STUDENTS | COURSES},
    {"not at once",
     N_("clash; conflict; overlap; collide; not same time; different times; electives; options; retake"),
     COURSES, .required = TRUE},
    {"same start", N_("same time; simultaneous; parallel; together; same slot; same period"),
     COURSES, .required = TRUE},
    {"back to back",
     N_("right after; straight after; immediately; directly; followed by; one after another"),
     COURSES},
    {"after other kind", N_("lab after lecture; theory before practical; lecture first; tutorial"),
     STUDENTS},
    {"common free time",
     N_("staff meeting; department meeting; faculty meeting; seminar; committee; everyone free; common hour"),
     PEOPLE},
    {"enough seats", N_("capacity; big enough; large; small; size; fit; overcrowded; full"),
     COURSES},
    {"preferred rooms",
     N_("always in room; fixed room; own room; home room; particular room; hall; building; ground floor; wheelchair"),
     PEOPLE | COURSES},
    {"one room for a course", N_("same room; same classroom; scattered; stable"),
     STUDENTS | COURSES},
    {"time to travel", N_("travel; walk; distance; far; buildings; campuses; bus"), PEOPLE,
     .required = TRUE},
    {"max classes per day", N_("classes a day; lectures a day; labs a day; how many")},
    {"min periods per day", N_("at least # hours; minimum; worth coming")},
    {"max periods from first to last class", N_("long day; length of day; span; stay")},
    {"longest gap", N_("long gap; long wait; long break; idle")},
    {"min minutes between classes", N_("changeover; passing time; buffer; short break")},
    {"last class of the day", N_("end of day; nothing after; sports")},
    {"min days per week", N_("at least # days; every day; present")},
    {"days present", N_("fewest days; few days; commute")},
    {"max days at times", N_("evenings a week; mornings a week; late days; early days")},
    {"one shift", N_("shift; morning or afternoon; not both")},
    {"min rest between days", N_("late then early; next morning; overnight; sleep")},
    {"student clashes", N_("clash; conflict; enrolled; registration; electives")},
    {"within one session", N_("split; interrupted; across lunch; unbroken")},
    {"allowed start times", N_("start at; begin at; on the hour")},
    {"class in avoided times", N_("dislike; unwanted; senior")},
    {"seats short", N_("capacity; overcrowded; standing")},
    {"needed features", N_("equipment; facilities; projector; computers; smart board; accessible")},
    {"unsuitable rooms", N_("not in room; never in room; avoid room; stairs; floor; wheelchair")},
    {"one room per session", N_("stay in room; change rooms; move")},
    {"max campus changes per day", N_("one campus; same campus; same building; site")},
    {"max different rooms", N_("home room; own classroom; stay in room; few rooms")},
    {"spread over min days", N_("spread; distribute; over the week; evenly")},
    {"double lectures", N_("double period; block")},
    {"in order", N_("before; after; sequence; prerequisite; first")},
    {"different days", N_("not same day; separate days")},
    {"same time of day", N_("same hour; every day; regular")},
    {"max at once", N_("at a time; simultaneous; technicians; shared equipment; limited")},
    {"classes moved", N_("change little; minimal changes; published; previous; existing; stable")},
};

const HrGalleryItem *hr_gallery_item(const HrRuleType *type)
{
  static const HrGalleryItem none;

  for (gsize i = 0; i < G_N_ELEMENTS(items); i++)
    if (g_str_equal(items[i].rule, type->name))
      return &items[i];
  return &none;
}

static gboolean has_slots_alone(const HrTerm *term)
{
  return term->n_slots > 0 && term->n_periods == 0;
}

static gboolean has_effect(const HrTerm *term, const HrRuleType *type)
{
  return !((type->flags & HR_RULE_PERIODS) && has_slots_alone(term)) &&
         !((type->flags & HR_RULE_TAKES_SLOTS) && term->n_slots == 0);
}

GPtrArray *hr_gallery_list(const HrTerm *term, HrOfferedTo owners)
{
  GPtrArray *types = g_ptr_array_new();

  for (const HrGalleryItem *item = items; item < items + G_N_ELEMENTS(items); item++) {
    const HrRuleType *type = hr_catalogue_find(item->rule);

    if ((item->offered & owners) && has_effect(term, type) &&
        (!item->by_clock || has_slots_alone(term)))
      g_ptr_array_add(types, (gpointer)type);
  }
  return types;
}

GPtrArray *hr_gallery_list_all(const HrTerm *term)
{
  GPtrArray *types = g_ptr_array_new();

  for (int i = 0; i < hr_catalogue_count(); i++)
    if (has_effect(term, hr_catalogue_get(i)))
      g_ptr_array_add(types, (gpointer)hr_catalogue_get(i));
  return types;
}

/* Where key has the name as whole words, perhaps with an s after them; or NULL. */
static char *find_name(char *key, const char *name)
{
  for (char *at = key; *name != '\0' && (at = strstr(at, name)) != NULL;
       at = g_utf8_next_char(at)) {
    const char *end = at + strlen(name);

    if ((at == key || !g_unichar_isalnum(g_utf8_get_char(g_utf8_prev_char(at)))) &&
        !g_unichar_isalnum(g_utf8_get_char(end + (*end == 's'))))
      return at;
  }
  return NULL;
}

/* The list of the names of one sort that key has, in its order. They are blanked out in it. */
static char *take_names(const HrData *data, HrNames sort, char *key)
{
  const int shortest = 2; /* "A" is more often a word than a section */
  g_auto(GStrv) names = hr_data_names(data, sort);
  g_autofree const char **by_place = g_new0(const char *, strlen(key) + 1);
  g_autoptr(GPtrArray) found = g_ptr_array_new_null_terminated(1, NULL, TRUE);

  for (int i = 0; names[i] != NULL; i++) {
    g_autofree char *name = hr_name_key(names[i]);
    char *at = g_utf8_strlen(name, -1) >= shortest && hr_scope_every(name) == HR_EVERY_NOTHING
                   ? find_name(key, name)
                   : NULL;

    if (at != NULL && (by_place[at - key] == NULL || strlen(names[i]) > strlen(by_place[at - key])))
      by_place[at - key] = names[i];
  }
  for (gsize place = 0; key[place] != '\0'; place++) {
    if (by_place[place] == NULL || key[place] == ' ')
      continue;

    g_autofree char *name = hr_name_key(by_place[place]);
    g_ptr_array_add(found, (gpointer)by_place[place]);
    memset(key + place, ' ', strlen(name));
  }
  return hr_list_join((const char *const *)found->pdata);
}

/* The one word that is a number, or "". */
static char *find_number(const char *key)
{
  g_auto(GStrv) words = g_strsplit(key, " ", -1);
  const char *number = "";

  for (int i = 0; words[i] != NULL; i++) {
    if (!g_ascii_string_to_unsigned(words[i], 10, 0, HR_MAX_DAY_PERIODS, NULL, NULL))
      continue;
    if (*number != '\0')
      return g_strdup("");
    number = words[i];
  }
  return g_strdup(number);
}

static const char *find_everyone(const char *key, const HrRuleType *type)
{
  g_autofree char *teacher = hr_name_key(_("Teacher"));
  g_autofree char *student = hr_name_key(_("Student"));
  gboolean teachers = strstr(key, teacher) != NULL;
  gboolean students = strstr(key, student) != NULL;

  if (teachers == students)
    return teachers ? "groups; teachers" : type->default_for;
  return teachers ? "teachers" : "groups";
}

HrRow *hr_gallery_draft(const HrTerm *term, const HrRuleType *type, const char *scope,
                        const char *text)
{
  const HrGalleryItem *item = hr_gallery_item(type);
  g_autofree char *key = hr_name_key(text);
  g_autofree char *named = take_names(term->data, HR_NAMES_SCOPE, key);
  g_autofree char *rooms = take_names(term->data, HR_NAMES_ROOM, key);
  g_autofree char *kinds = take_names(term->data, HR_NAMES_KIND, key);
  g_autofree char *number = find_number(key);
  g_autoptr(HrRow) usual = hr_rule_draft(type->name, scope != NULL    ? scope
                                                     : *named != '\0' ? named
                                                                      : find_everyone(key, type));
  const char *cells[HR_MAX_SHEET_COLUMNS];

  memcpy(cells, usual->cells, sizeof cells);
  cells[HR_RULES_TIMES] = item->times;
  if (item->required)
    cells[HR_RULES_STRENGTH] = "must";
  if (type->flags & HR_RULE_TAKES_ROOMS)
    cells[HR_RULES_ROOMS] = rooms;
  if (!(type->flags & HR_RULE_TAKES_OTHER_KIND) && type->shape != HR_SHAPE_STUDENT_CLASHES)
    cells[HR_RULES_KIND] = kinds;
  /* People say hours where a rule takes minutes, which its usual limit gives away. */
  if ((type->flags & HR_RULE_TAKES_LIMIT) && *number != '\0' &&
      type->default_limit < FEWEST_MINUTES)
    cells[HR_RULES_LIMIT] = number;
  return hr_row_new(HR_SHEET_RULES, cells);
}
