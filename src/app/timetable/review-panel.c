#include "app/timetable/panels.h"

#include "adjust/figures.h"
#include "app/review/second-look.h"
#include "app/shell/widgets.h"
#include "app/timetable/lead-list.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/print/caption.h"
#include "rules/score.h"

#include <math.h>

enum {
  BY_RULE,
  BY_PERSON,
  SECOND_LOOK,
  TEACHERS,
  STUDENTS,
  ROOMS,
  CLASHES /* only for a term with enrolled students */
};

/* Hours, and whatever the user wants more of, are measures and not violations. */
static gboolean is_violation(const HrTerm *term, const HrViolation *violation)
{
  if (violation->strength == HR_STRENGTH_MUST)
    return TRUE;

  const HrRule *rule = &term->rules[violation->rule];
  return !(rule->type->flags & HR_RULE_HOURS) && !term->objectives[rule->objective].most;
}

/* In the words that hr_troubles_describe() counts it by; NULL for a mere drawback. */
static const char *name_gravity(const HrViolation *violation)
{
  if (violation->strength != HR_STRENGTH_MUST)
    return NULL;
  if (g_str_equal(violation->name, "unplaced"))
    return _("Not placed");
  return violation->rule == HR_NONE && violation->classes->len > 0 ? _("Clash") : _("Broken rule");
}

static void add_violation(GPtrArray *leads, GHashTable *headings, const char *title,
                          const HrTerm *term, const HrViolation *violation)
{
  HrLead *heading = g_hash_table_lookup(headings, title);

  if (heading == NULL) {
    heading = hr_leads_add(leads, title, NULL);
    heading->children = hr_leads_new();
    g_hash_table_insert(headings, heading->text, heading);
  }

  HrLead *lead = hr_leads_add(heading->children, violation->text, name_gravity(violation));
  g_array_append_vals(lead->classes, violation->classes->data, violation->classes->len);
  if (violation->person != HR_NONE)
    lead->owner = hr_owner_of_person(term, violation->person);
}

/* A violation of classes, and of nobody in particular, is their teachers' and their students'. */
static GHashTable *people_concerned(const HrTerm *term, const HrViolation *violation)
{
  GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  if (violation->person != HR_NONE)
    g_hash_table_add(names, g_strdup(term->people[violation->person].name));
  for (guint i = 0; violation->person == HR_NONE && i < violation->classes->len; i++) {
    const HrClass *class = &term->classes[g_array_index(violation->classes, int, i)];
    g_auto(GStrv) students = hr_list_split(term->series[class->series].students);
    for (int j = 0; j < class->teachers.n; j++)
      g_hash_table_add(names, g_strdup(term->people[class->teachers.at[j]].name));
    for (int j = 0; students[j] != NULL; j++)
      g_hash_table_add(names, g_strdup(students[j]));
  }
  if (g_hash_table_size(names) == 0)
    g_hash_table_add(names, g_strdup(_("Others")));
  return names;
}

static char *count_violations(const GPtrArray *violations)
{
  GString *text = g_string_new(NULL);
  guint broken = 0;

  for (guint i = 0; i < violations->len; i++)
    broken += ((const HrLead *)violations->pdata[i])->detail != NULL;

  guint counted = violations->len - broken;
  if (broken > 0)
    g_string_printf(text, hr_plural("%u problem", "%u problems", broken), broken);
  if (broken > 0 && counted > 0)
    g_string_append(text, " · ");
  if (counted > 0)
    g_string_append_printf(text, hr_plural("%u drawback", "%u drawbacks", counted), counted);
  return g_string_free(text, FALSE);
}

static char *list_faults(GPtrArray *leads, const HrTimetable *timetable, gboolean by_person)
{
  const HrTerm *term = timetable->term;

  if (term->plain)
    return g_strdup(_("The rules that this timetable was made for can no longer be read."));

  g_autoptr(HrScore) score = hr_score_new(timetable);
  g_autoptr(GHashTable) headings = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < score->violations->len; i++) {
    const HrViolation *violation = score->violations->pdata[i];
    if (!is_violation(term, violation))
      continue;
    if (!by_person) {
      add_violation(leads, headings, violation->title, term, violation);
      continue;
    }

    g_autoptr(GHashTable) people = people_concerned(term, violation);
    g_autofree gpointer *names = g_hash_table_get_keys_as_array(people, NULL);
    for (int j = 0; names[j] != NULL; j++)
      add_violation(leads, headings, names[j], term, violation);
  }

  for (guint i = 0; i < leads->len; i++) {
    HrLead *heading = leads->pdata[i];
    heading->detail = count_violations(heading->children);
    heading->open = !by_person && ((const HrLead *)heading->children->pdata[0])->detail != NULL;
  }
  if (by_person)
    g_ptr_array_sort(leads, hr_leads_compare_texts);
  return leads->len == 0 ? g_strdup(_("Every rule holds and every wish is met.")) : NULL;
}

static char *list_people(GPtrArray *leads, const HrTimetable *timetable, gboolean teachers)
{
  const HrTerm *term = timetable->term;
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);
  g_autoptr(GArray) people = hr_figures_worst_off(figures, term, teachers);

  for (guint i = 0; i < people->len; i++) {
    int person = g_array_index(people, int, i);
    g_auto(GStrv) sentences = hr_figures_describe_person(figures, term, person);
    g_autofree char *detail = g_strjoinv("\n", sentences);
    hr_leads_add(leads, term->people[person].name, detail)->owner =
        hr_owner_of_person(term, person);
  }
  return g_strdup(people->len > 0 ? _("The worst off come first.") : _("Nobody has a class."));
}

static int compare_shares(gconstpointer a, gconstpointer b)
{
  double first = (*(HrLead *const *)a)->share;
  double second = (*(HrLead *const *)b)->share;

  return first != second ? (first < second) - (first > second) : hr_leads_compare_texts(a, b);
}

static char *list_rooms(GPtrArray *leads, const HrTimetable *timetable)
{
  g_autoptr(HrFigures) figures = hr_figures_new(timetable);

  for (int r = 0; r < timetable->term->n_rooms; r++) {
    const HrRoomFigures *room = &figures->rooms[r];
    g_autofree char *used = hr_figure_format(room->used);
    g_autofree char *open = hr_figure_format(room->open);
    g_autoptr(GString) detail = g_string_new(NULL);

    g_string_printf(detail,
                    hr_figures_count_hours(timetable->term) ? _("Hours in use: %s of %s")
                                                            : _("Periods in use: %s of %s"),
                    used, open);
    if (room->fill > 0)
      g_string_append_printf(g_string_append(detail, " · "), _("Seats taken: %ld%%"),
                             lround(100 * room->fill));

    HrLead *lead = hr_leads_add(leads, timetable->term->rooms[r].name, detail->str);
    lead->share = room->used / MAX(room->open, 1);
    lead->owner = (HrOwner){HR_OWNER_ROOM, r};
  }
  g_ptr_array_sort(leads, compare_shares);
  return g_strdup_printf(_("Use of all rooms: %ld%%"), lround(100 * figures->room_use));
}

static char *list_view(GPtrArray *leads, const HrEditingState *state, gpointer picker)
{
  guint view = gtk_drop_down_get_selected(picker);

  if (view == BY_RULE || view == BY_PERSON)
    return list_faults(leads, state->timetable, view == BY_PERSON);
  if (view == TEACHERS || view == STUDENTS)
    return list_people(leads, state->timetable, view == TEACHERS);
  if (view == SECOND_LOOK)
    return NULL;
  if (view == CLASHES)
    return hr_list_clashing_students(leads, state->timetable);
  return list_rooms(leads, state->timetable);
}

static void offer_clashes(GtkDropDown *picker, HrEditing *editing)
{
  const HrTimetable *timetable = hr_editing_state(editing)->timetable;
  GtkStringList *views = GTK_STRING_LIST(gtk_drop_down_get_model(picker));
  gboolean offered = gtk_string_list_get_string(views, CLASHES) != NULL;
  gboolean wanted = timetable != NULL && hr_owner_kind_matters(timetable->term, HR_OWNER_STUDENT);

  if (wanted && !offered)
    gtk_string_list_append(views, _("Students with a clash"));
  else if (offered && !wanted)
    gtk_string_list_remove(views, CLASHES);
}

static void show_view(GtkStack *views, GParamSpec *spec, GtkDropDown *picker)
{
  gtk_stack_set_visible_child_name(
      views, gtk_drop_down_get_selected(picker) == SECOND_LOOK ? "look" : "list");
}

static void look_again(HrSecondLook *look, HrEditing *editing)
{
  hr_second_look_set_timetable(look, hr_editing_state(editing)->timetable);
}

static GtkWidget *second_look_new(HrEditing *editing)
{
  HrSecondLook *look = hr_second_look_new(hr_editing_state(editing)->workspace);

  gtk_widget_add_css_class(GTK_WIDGET(look), "lead-summary");
  hr_follow(editing, "timetable-changed", look_again, look);
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER, "child",
                      g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", look, NULL),
                      NULL);
}

GtkWidget *hr_review_panel_new(HrEditing *editing)
{
  const char *views[] = {
      [BY_RULE] = _("Problems by rule"),
      [BY_PERSON] = _("Problems by person"),
      [SECOND_LOOK] = _("A second look"),
      [TEACHERS] = _("Teachers’ weeks"),
      [STUDENTS] = _("Students’ weeks"),
      [ROOMS] = _("Room use"),
      NULL,
  };
  GtkWidget *panel = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *picker = gtk_drop_down_new_from_strings(views);
  HrLeadList *list = hr_lead_list_new(editing, _("Review"), list_view, picker);

  hr_widget_set_name(picker, _("What to review"));
  gtk_widget_add_css_class(picker, "lead-summary");
  hr_follow(picker, "notify::selected", hr_lead_list_refill, list);
  hr_follow(editing, "timetable-changed", offer_clashes, picker);
  gtk_box_append(GTK_BOX(panel), picker);
  GtkStack *stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
  gtk_stack_add_named(stack, GTK_WIDGET(list), "list");
  gtk_stack_add_named(stack, second_look_new(editing), "look");
  hr_follow(picker, "notify::selected", show_view, stack);
  gtk_box_append(GTK_BOX(panel), GTK_WIDGET(stack));
  return panel;
}

void hr_review_panel_show_troubles(GtkWidget *panel)
{
  gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_widget_get_first_child(panel)), BY_RULE);
}
