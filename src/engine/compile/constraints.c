/* Sorts the rules into constraints on tracks, constraints on places, and rules of one class,
 * merging people whom no rule can tell apart. */
#include "engine/compile/compiler.h"
#include "model/division.h"

#include <string.h>

typedef struct {
  HrCompiler *compiler;
  const HrTerm *term;
  GHashTable *track_numbers;
  GHashTable *constraint_numbers;
  GHashTable *mask_numbers;
  GHashTable *list_numbers;
  GPtrArray *lists;
  GArray *tracks;       /* HrTrack */
  GPtrArray *on_tracks; /* by track, a GArray of HrConstraint */
  GArray *on_places;    /* HrConstraint */
  HrLists person_tracks;
  HrLists person_constraints;
  HrLists class_rules;
  guint8 *covered; /* by class, for the rule in hand */
  int *key;        /* KEY_HEAD ints, then a list of classes */
} Sorter;

enum {
  KEY_HEAD = 6
};

static int number_key(Sorter *sorter, GHashTable *numbering, int n_classes, gboolean *is_new)
{
  return hr_numbering_get(numbering, sorter->key, (KEY_HEAD + n_classes) * sizeof(int), is_new);
}

static void set_key_head(Sorter *sorter, const int head[KEY_HEAD])
{
  memcpy(sorter->key, head, KEY_HEAD * sizeof(int));
}

static int number_periods(Sorter *sorter, const guint64 *masks)
{
  gboolean is_new;

  return hr_numbering_get(sorter->mask_numbers, masks, sorter->term->n_days * sizeof *masks,
                          &is_new);
}

static HrIndices keep_key_classes(Sorter *sorter, int n)
{
  return hr_compiler_keep_indices(sorter->compiler, sorter->key + KEY_HEAD, n);
}

/* Equal lists are one in memory, so a scorer can tell at a glance that it has met one before. */
static HrIndices share_key_classes(Sorter *sorter, int n)
{
  gboolean is_new;
  int index =
      hr_numbering_get(sorter->list_numbers, sorter->key + KEY_HEAD, n * sizeof(int), &is_new);

  if (is_new)
    g_ptr_array_add(sorter->lists, (gpointer)keep_key_classes(sorter, n).at);
  return (HrIndices){n, sorter->lists->pdata[index]};
}

static HrConstraint constraint_of(const HrRule *rule, HrIndices classes, int person)
{
  return (HrConstraint){
      .rule = rule,
      .classes = classes,
      .track = HR_NONE,
      .person = person,
      .series = HR_NONE,
      .daily = rule->unit == HR_UNIT_DAY,
  };
}

static int find_track(Sorter *sorter, const HrRule *rule, int n)
{
  HrTrack track = {0};
  gboolean is_new;

  for (int i = 0; i < n; i++)
    track.load += sorter->term->classes[sorter->key[KEY_HEAD + i]].length;
  /* Where every class has one period, its starts are its periods. */
  if ((rule->type->flags & HR_RULE_MASKS_STARTS) && track.load > n) {
    track.starts_only = TRUE;
    track.load = n;
  }
  set_key_head(sorter, (int[KEY_HEAD]){track.starts_only});

  int index = number_key(sorter, sorter->track_numbers, n, &is_new);

  if (is_new) {
    track.classes = keep_key_classes(sorter, n);
    g_array_append_val(sorter->tracks, track);
    g_ptr_array_add(sorter->on_tracks, g_array_new(FALSE, FALSE, sizeof(HrConstraint)));
  }
  return index;
}

static void add_on_track(Sorter *sorter, const HrRule *rule, int person, int n)
{
  int track = find_track(sorter, rule, n);
  GArray *on_tracks = sorter->on_tracks->pdata[track];
  HrConstraint constraint =
      constraint_of(rule, g_array_index(sorter->tracks, HrTrack, track).classes, person);
  gsize compared =
      (rule->type->flags & HR_RULE_MASKS_AWAY) ? sorter->term->n_days * sizeof(guint64) : 0;

  constraint.track = track;
  constraint.copies = 1;
  constraint.away = sorter->term->people[person].wishes.unavailable;
  hr_lists_add_once(&sorter->person_tracks, person, track);
  for (guint i = 0; i < on_tracks->len; i++) {
    HrConstraint *twin = &g_array_index(on_tracks, HrConstraint, i);

    if (twin->rule == rule &&
        (compared == 0 || memcmp(twin->away, constraint.away, compared) == 0)) {
      twin->copies++;
      return;
    }
  }
  g_array_append_val(on_tracks, constraint);
}

/* A divided student's constraint is their own. */
static int tell_apart(const HrPerson *who, int person)
{
  return who->enrolments.n > 0 ? -1 - person
                               : 2 * (int)who->role + (who->wishes.has_preferred != 0);
}

static void add_for_person(Sorter *sorter, const HrRule *rule, int person, int n)
{
  const HrPerson *who = &sorter->term->people[person];
  gboolean is_new;

  set_key_head(sorter, (int[KEY_HEAD]){(int)(rule - sorter->term->rules), (int)who->weight,
                                       tell_apart(who, person),
                                       number_periods(sorter, who->wishes.unavailable),
                                       number_periods(sorter, who->wishes.avoid),
                                       number_periods(sorter, who->wishes.preferred)});

  /* Constraints of people come first, so a number is also a position. */
  int index = number_key(sorter, sorter->constraint_numbers, n, &is_new);

  if (is_new) {
    HrConstraint constraint = constraint_of(rule, share_key_classes(sorter, n), person);

    constraint.implied = rule->type->shape == HR_SHAPE_STUDENT_CLASHES;
    constraint.divided = who->enrolments.n > 0;
    g_array_append_val(sorter->on_places, constraint);
  }
  g_array_index(sorter->on_places, HrConstraint, index).copies++;
  hr_lists_add_once(&sorter->person_constraints, person, index);
}

/* Puts into the key the covered ones of these classes that run in these weeks. */
static int select_classes(Sorter *sorter, HrIndices classes, HrWeeks weeks, gboolean all)
{
  int n = 0;

  for (int i = 0; i < classes.n; i++) {
    int c = classes.at[i];

    if ((all || sorter->covered[c]) && (sorter->term->classes[c].weeks & weeks))
      sorter->key[KEY_HEAD + n++] = c;
  }
  return n;
}

static void sort_person(Sorter *sorter, const HrRule *rule, int person)
{
  const HrRuleType *type = rule->type;
  HrIndices classes = sorter->term->people[person].classes;
  gboolean all = (type->flags & HR_RULE_SEES_ALL) != 0;
  gboolean masks = !all && (type->day_masks != NULL || type->week_masks != NULL);

  if (sorter->term->by_clock) {
    add_for_person(sorter, rule, person, select_classes(sorter, classes, HR_WEEKS_EVERY, all));
    return;
  }
  /* Two weeks that are alike merge again, like two people. */
  for (int week = 0; week < 2; week++) {
    int n = select_classes(sorter, classes, HR_BIT(week), all);

    (masks ? add_on_track : add_for_person)(sorter, rule, person, n);
  }
}

static gboolean is_implied(const HrTerm *term, const HrRule *rule)
{
  HrShape shape = rule->type->shape;

  if (term->by_clock)
    return (shape == HR_SHAPE_APART || shape == HR_SHAPE_REACHABLE) &&
           rule->further_weight == HR_NONE;
  return rule->strength == HR_STRENGTH_MUST &&
         (shape == HR_SHAPE_APART || shape == HR_SHAPE_IN_ORDER || shape == HR_SHAPE_SAME_START);
}

static gboolean has_wishful_students(const HrTerm *term, int course)
{
  HrIndices enrolments = term->courses[course].enrolments;

  for (int i = 0; i < enrolments.n; i++) {
    const HrWishes *wishes = &term->people[term->enrolments[enrolments.at[i]].student].wishes;

    if (wishes->windows[HR_LEVEL_PREFERRED].n + wishes->windows[HR_LEVEL_AVOID].n > 0)
      return TRUE;
  }
  return FALSE;
}

/* Whether a rule about one class depends on the students who are put into it. */
static gboolean reads_division(const HrTerm *term, const HrRule *rule, int c)
{
  const HrSeries *series = &term->series[term->classes[c].series];

  return series->number > 0 &&
         (((rule->type->flags & HR_RULE_READS_SIZE) && series->limit == HR_NONE) ||
          ((rule->type->flags & HR_RULE_READS_WISHES) &&
           has_wishful_students(term, series->course)));
}

static void add_on_places(Sorter *sorter, const HrRule *rule, HrIndices classes, int series)
{
  HrConstraint constraint = constraint_of(rule, classes, HR_NONE);

  constraint.series = series;
  constraint.copies = sorter->term->by_clock ? 1 : 2;
  constraint.implied = is_implied(sorter->term, rule);
  constraint.divided =
      rule->unit == HR_UNIT_CLASS && reads_division(sorter->term, rule, classes.at[0]);
  g_array_append_val(sorter->on_places, constraint);
}

/* By the clock, a move then scores only the pairs of its class, and a broken must shows which
 * class is in the way. */
static void sort_set_rule(Sorter *sorter, const HrRule *rule)
{
  HrIndices classes = rule->ordered;

  if (!sorter->term->by_clock || !(rule->type->flags & HR_RULE_PAIRWISE) ||
      is_implied(sorter->term, rule) || rule->further_weight != HR_NONE ||
      classes.n > HR_MAX_SPLIT_SET) {
    add_on_places(sorter, rule, classes, HR_NONE);
    return;
  }

  int *pair = hr_compiler_alloc(sorter->compiler, sizeof(int) * classes.n * classes.n);
  for (int i = 0; i < classes.n; i++) {
    for (int j = i + 1; j < classes.n; j++, pair += 2) {
      pair[0] = classes.at[i];
      pair[1] = classes.at[j];
      add_on_places(sorter, rule, (HrIndices){2, pair}, HR_NONE);
    }
  }
}

static void sort_series_rule(Sorter *sorter, const HrRule *rule)
{
  for (int i = 0; i < rule->covers.n; i++) {
    int series = sorter->term->classes[rule->covers.at[i]].series;
    int n = select_classes(sorter, sorter->term->series[series].classes, HR_WEEKS_EVERY, FALSE);

    if (sorter->key[KEY_HEAD] == rule->covers.at[i])
      add_on_places(sorter, rule, keep_key_classes(sorter, n), series);
  }
}

static void sort_class_rule(Sorter *sorter, const HrRule *rule)
{
  const HrRuleFlags both = HR_RULE_READS_TIME | HR_RULE_READS_ROOM;

  for (int i = 0; i < rule->covers.n; i++) {
    gboolean several = hr_class_takes_several(&sorter->term->classes[rule->covers.at[i]]);

    if ((rule->type->flags & both) == both || rule->further_weight != HR_NONE ||
        (several && (rule->type->flags & HR_RULE_READS_ROOM)) ||
        reads_division(sorter->term, rule, rule->covers.at[i]))
      add_on_places(sorter, rule, (HrIndices){1, &rule->covers.at[i]}, HR_NONE);
    else
      hr_lists_add(&sorter->class_rules, rule->covers.at[i], (int)(rule - sorter->term->rules));
  }
}

static gboolean is_about_people(const HrRule *rule)
{
  return rule->type->unit == HR_UNIT_DAY || rule->type->unit == HR_UNIT_WEEK;
}

static void sort_rule(Sorter *sorter, const HrRule *rule)
{
  for (int i = 0; i < rule->covers.n; i++)
    sorter->covered[rule->covers.at[i]] = TRUE;

  if (is_about_people(rule)) {
    for (int i = 0; i < rule->people.n; i++)
      sort_person(sorter, rule, rule->people.at[i]);
  } else if (rule->type->unit == HR_UNIT_SERIES) {
    sort_series_rule(sorter, rule);
  } else if (rule->type->unit == HR_UNIT_SET) {
    sort_set_rule(sorter, rule);
  } else {
    sort_class_rule(sorter, rule);
  }

  for (int i = 0; i < rule->covers.n; i++)
    sorter->covered[rule->covers.at[i]] = FALSE;
}

static void compile_cohorts(Sorter *sorter)
{
  const HrTerm *term = sorter->term;
  g_autoptr(GHashTable) numbers = hr_numbering_new();
  HrCohort *cohorts = hr_compiler_alloc(sorter->compiler, term->n_people * sizeof *cohorts);
  int *cohort_of = hr_compiler_alloc(sorter->compiler, term->n_people * sizeof *cohort_of);

  for (int p = 0; p < term->n_people; p++) {
    const HrPerson *person = &term->people[p];
    gboolean teacher = person->role == HR_PERSON_TEACHER;
    gboolean is_new;
    int n = select_classes(sorter, person->classes, HR_WEEKS_EVERY, TRUE);

    cohort_of[p] = HR_NONE;
    if (n == 0 || person->may_clash)
      continue;
    set_key_head(sorter, (int[KEY_HEAD]){term->n_baskets > 0 ? (int)person->role : teacher});
    cohort_of[p] = number_key(sorter, numbers, n, &is_new);
    cohorts[cohort_of[p]] =
        (HrCohort){person->classes, cohorts[cohort_of[p]].n_people + 1, teacher, p};
  }
  sorter->compiler->problem->cohort_of = cohort_of;
  sorter->compiler->problem->cohorts = cohorts;
  sorter->compiler->problem->n_cohorts = (int)g_hash_table_size(numbers);
}

static const HrIndices *keep_lists(HrCompiler *compiler, const HrLists *lists)
{
  HrIndices *kept = hr_compiler_alloc(compiler, lists->n * sizeof *kept);

  for (int i = 0; i < lists->n; i++)
    kept[i] = hr_compiler_keep_list(compiler, lists, i);
  return kept;
}

static void keep_all(Sorter *sorter)
{
  HrCompiler *compiler = sorter->compiler;
  HrProblem *problem = compiler->problem;
  HrTrack *tracks =
      hr_compiler_keep(compiler, sorter->tracks->data, sorter->tracks->len * sizeof *tracks);

  for (guint t = 0; t < sorter->tracks->len; t++) {
    const GArray *own = sorter->on_tracks->pdata[t];

    tracks[t].constraints = hr_compiler_keep(compiler, own->data, own->len * sizeof(HrConstraint));
    tracks[t].n_constraints = (int)own->len;
  }
  problem->tracks = tracks;
  problem->n_tracks = (int)sorter->tracks->len;
  problem->person_tracks = keep_lists(compiler, &sorter->person_tracks);
  problem->person_constraints = keep_lists(compiler, &sorter->person_constraints);
  problem->constraints = hr_compiler_keep(compiler, sorter->on_places->data,
                                          sorter->on_places->len * sizeof(HrConstraint));
  problem->n_constraints = (int)sorter->on_places->len;
}

static void add_to_classes(HrLists *lists, HrIndices classes, int item)
{
  for (int i = 0; i < classes.n; i++)
    hr_lists_add(lists, classes.at[i], item);
}

static void index_by_class(Sorter *sorter)
{
  HrCompiler *compiler = sorter->compiler;
  const HrProblem *problem = compiler->problem;
  g_auto(HrLists) cohorts = hr_lists_new(problem->n_classes);
  g_auto(HrLists) tracks = hr_lists_new(problem->n_classes);
  g_auto(HrLists) on_places = hr_lists_new(problem->n_classes);

  for (int i = 0; i < problem->n_cohorts; i++)
    add_to_classes(&cohorts, problem->cohorts[i].classes, i);
  for (int i = 0; i < problem->n_tracks; i++)
    add_to_classes(&tracks, problem->tracks[i].classes, i);
  for (int i = 0; i < problem->n_constraints; i++)
    add_to_classes(&on_places, problem->constraints[i].classes, i);
  for (int c = 0; c < problem->n_classes; c++) {
    compiler->classes[c].cohorts = hr_compiler_keep_list(compiler, &cohorts, c);
    compiler->classes[c].tracks = hr_compiler_keep_list(compiler, &tracks, c);
    compiler->classes[c].constraints = hr_compiler_keep_list(compiler, &on_places, c);
    compiler->classes[c].rules = hr_compiler_keep_list(compiler, &sorter->class_rules, c);
  }
}

void hr_compile_tracks(HrCompiler *compiler)
{
  const HrTerm *term = compiler->term;
  g_autoptr(GHashTable) track_numbers = hr_numbering_new();
  g_autoptr(GHashTable) constraint_numbers = hr_numbering_new();
  g_autoptr(GHashTable) mask_numbers = hr_numbering_new();
  g_autoptr(GHashTable) list_numbers = hr_numbering_new();
  g_autoptr(GPtrArray) lists = g_ptr_array_new();
  g_autoptr(GArray) tracks = g_array_new(FALSE, FALSE, sizeof(HrTrack));
  g_autoptr(GPtrArray) on_tracks = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GArray) on_places = g_array_new(FALSE, FALSE, sizeof(HrConstraint));
  g_autofree guint8 *covered = g_malloc0(term->n_classes + 1);
  g_autofree int *key = g_new0(int, KEY_HEAD + term->n_classes + 1);
  Sorter sorter = {
      .compiler = compiler,
      .term = term,
      .track_numbers = track_numbers,
      .constraint_numbers = constraint_numbers,
      .mask_numbers = mask_numbers,
      .list_numbers = list_numbers,
      .lists = lists,
      .tracks = tracks,
      .on_tracks = on_tracks,
      .on_places = on_places,
      .person_tracks = hr_lists_new(term->n_people),
      .person_constraints = hr_lists_new(term->n_people),
      .class_rules = hr_lists_new(term->n_classes),
      .covered = covered,
      .key = key,
  };

  compile_cohorts(&sorter);
  for (int r = 0; r < term->n_rules; r++)
    if (is_about_people(&term->rules[r]))
      sort_rule(&sorter, &term->rules[r]);
  for (int r = 0; r < term->n_rules; r++)
    if (!is_about_people(&term->rules[r]))
      sort_rule(&sorter, &term->rules[r]);
  keep_all(&sorter);
  index_by_class(&sorter);
  hr_lists_clear(&sorter.person_tracks);
  hr_lists_clear(&sorter.person_constraints);
  hr_lists_clear(&sorter.class_rules);
}
