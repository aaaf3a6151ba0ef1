/* Who the students of a label like "A" or "01" are. Each reading is tried, since a timetable that
 * was taught has few clashes under the right one. */
#include "formats/import/previewer.h"
#include "formats/import/shape/unfolded.h"

#include <string.h>

/* Options and lab groups overlap in a sound timetable too, in up to one class of so many. */
#define CLASSES_FOR_A_CLASH 4
#define MOST_AT_ONCE 40 /* that are compared */

gboolean hr_label_is_partial(const char *label)
{
  return HR_MATCHES(
      label,
      "^(\\d{1,3}(\\.0|[ -]\\pL{2,4})?|\\pL\\d{0,2}|\\pL{1,2}0\\d|(sec|section|group|grupo|turma|div)[. -]*\\w{1,3})$");
}

HrCohortReading hr_source_ask_cohorts(HrSource *source, gboolean has_curriculum,
                                      HrCohortReading likely)
{
  const HrChoice choices[] = {
      {"course", _("Other students in each course")},
      {"same", _("The same students in every course")},
      {has_curriculum ? "curriculum" : NULL, _("The same students within a semester or programme")},
      {NULL}};

  return hr_source_ask(source, "numbers",
                       _("Who is in a section whose label is in several courses?"), choices,
                       likely);
}

char *hr_labels_qualify(HrSource *source, const char *prefix, const char *labels)
{
  g_auto(GStrv) names = hr_source_split(source, HR_NAMES_STUDENTS, labels);

  for (int i = 0; names[i] != NULL && *prefix != '\0'; i++) {
    g_autofree char *label = names[i];

    names[i] = hr_previewer_spelling(source->previewer, HR_NAMES_STUDENTS, label) != NULL &&
                       !hr_label_is_partial(label)
                   ? g_strdup(label)
                   : g_strconcat(prefix, " ", label, NULL);
  }
  return hr_list_join(names[0] != NULL || *prefix == '\0' ? (const char *const *)names
                                                          : (const char *[]){prefix, NULL});
}

typedef struct {
  char *key; /* a name and a day */
  int start, end;
  HrWeeks weeks;
  guint placing;
} Use;

static int compare_uses(gconstpointer a, gconstpointer b)
{
  const Use *x = a, *y = b;
  int order = strcmp(x->key, y->key);

  return order != 0 ? order : x->start - y->start;
}

static void clear_use(gpointer use)
{
  g_free(((Use *)use)->key);
}

/* lists has a list of names for each placing. */
static int count_clashing(const GPtrArray *placings, char *const *lists)
{
  g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(Use));
  g_autofree gboolean *clashes = g_new0(gboolean, placings->len + 1);

  int n = 0;

  g_array_set_clear_func(uses, clear_use);
  for (guint i = 0; i < placings->len; i++) {
    const HrPlacing *placing = placings->pdata[i];
    g_auto(GStrv) names = hr_list_split(lists[i]);
    Use use = {.weeks = hr_placing_weeks(placing), .placing = i};

    for (int k = 0; names[k] != NULL && !g_str_equal(names[k], HR_ONLINE) &&
                    hr_placing_times(placing, &use.start, &use.end);
         k++) {
      use.key = g_strjoin("\n", names[k], placing->cells[HR_PLACING_DAY], NULL);
      g_array_append_val(uses, use);
    }
  }
  g_array_sort(uses, compare_uses);
  for (guint i = 0; i < uses->len; i++) {
    const Use *use = &g_array_index(uses, Use, i);
    const char *course =
        ((const HrPlacing *)placings->pdata[use->placing])->cells[HR_PLACING_COURSE];

    for (const Use *other = use + 1; other < use + MIN(uses->len - i, MOST_AT_ONCE) &&
                                     other->start < use->end && g_str_equal(other->key, use->key);
         other++)
      if ((use->weeks & other->weeks) != 0 &&
          !g_str_equal(
              course,
              ((const HrPlacing *)placings->pdata[other->placing])->cells[HR_PLACING_COURSE]))
        clashes[use->placing] = clashes[other->placing] = TRUE;
  }
  for (guint i = 0; i < placings->len; i++)
    n += clashes[i];
  return n;
}

int hr_placings_count_clashing(const GPtrArray *placings, int field)
{
  g_autofree char **lists = g_new0(char *, placings->len + 1);

  for (guint i = 0; i < placings->len; i++)
    lists[i] = ((const HrPlacing *)placings->pdata[i])->cells[field];
  return count_clashing(placings, lists);
}

static char *students_under(HrSource *source, char *const *cells, HrCohortReading reading)
{
  if (reading == HR_COHORT_BY_CURRICULUM)
    return hr_labels_qualify(source, cells[HR_PLACING_CURRICULUM], cells[HR_PLACING_STUDENTS]);
  if (reading == HR_COHORT_SAME || *cells[HR_PLACING_STUDENTS] == '\0')
    return g_strdup(cells[HR_PLACING_STUDENTS]);
  return hr_labels_qualify(source, cells[HR_PLACING_COURSE], cells[HR_PLACING_STUDENTS]);
}

/* Whether at most one placing of so many has a clash. */
static gboolean makes_sense(HrSource *source, HrCohortReading reading, int classes_for_a_clash)
{
  const GPtrArray *placings = source->placings;
  g_auto(GStrv) lists = g_new0(char *, placings->len + 1);

  for (guint i = 0; i < placings->len; i++)
    lists[i] = students_under(source, ((const HrPlacing *)placings->pdata[i])->cells, reading);
  return classes_for_a_clash * count_clashing(placings, lists) <= (int)placings->len;
}

typedef struct {
  gboolean any, any_curriculum;
  gboolean serial;  /* all labels are like 1 or 01-LEC */
  gboolean partial; /* some label needs more to tell who is meant */
  gboolean known;   /* the term has them all */
} Labels;

static Labels survey(HrSource *source)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  Labels labels = {.serial = TRUE, .known = TRUE};

  for (guint i = 0; i < source->placings->len; i++) {
    char *const *cells = ((const HrPlacing *)source->placings->pdata[i])->cells;
    const char *label = cells[HR_PLACING_STUDENTS];

    labels.any_curriculum |= *cells[HR_PLACING_CURRICULUM] != '\0';
    if (*label == '\0' || !g_hash_table_add(seen, (gpointer)label))
      continue;
    labels.any = TRUE;
    labels.serial &= HR_MATCHES(label, "^\\d+(\\.0|[ -]\\pL{2,4})?$");
    labels.partial |= hr_label_is_partial(label);
    labels.known &= hr_previewer_spelling(source->previewer, HR_NAMES_STUDENTS, label) != NULL;
  }
  return labels;
}

static HrCohortReading choose(HrSource *source)
{
  Labels labels = survey(source);

  if ((labels.any && labels.known) || (!labels.any && !labels.any_curriculum))
    return HR_COHORT_SAME;

  /* What heads a row, a column or a block of a grid is one set of students. */
  if (source->mapping->grid != NULL && labels.any &&
      hr_mapping_find_column(source->mapping, HR_PLACING_STUDENTS) < HR_UNFOLDED_PIECES)
    return !labels.any_curriculum ? HR_COHORT_SAME
           : labels.partial || (!makes_sense(source, HR_COHORT_SAME, CLASSES_FOR_A_CLASH) &&
                                makes_sense(source, HR_COHORT_BY_CURRICULUM, CLASSES_FOR_A_CLASH))
               ? hr_source_ask_cohorts(source, TRUE, HR_COHORT_BY_CURRICULUM)
               : HR_COHORT_SAME;

  gboolean same =
      labels.any && !labels.serial && makes_sense(source, HR_COHORT_SAME, CLASSES_FOR_A_CLASH);
  if (same && !(labels.partial && labels.any_curriculum))
    return labels.partial ? hr_source_ask_cohorts(source, FALSE, HR_COHORT_SAME) : HR_COHORT_SAME;

  gboolean by_curriculum =
      labels.any_curriculum && makes_sense(source, HR_COHORT_BY_CURRICULUM, CLASSES_FOR_A_CLASH);
  if (!labels.any && !by_curriculum)
    hr_table_note(
        source->mapping->table, source->previewer->preview->notes, HR_NOTE_WARNING,
        _("Too many classes of a semester overlap for it to be one set of students, so classes have none. A search will not keep them apart."));
  if (!labels.any)
    return by_curriculum ? HR_COHORT_BY_CURRICULUM : HR_COHORT_SAME;
  /* A whole name, like "CS-3A", means the same students even where they have many options. */
  return hr_source_ask_cohorts(source, labels.any_curriculum,
                               by_curriculum ? HR_COHORT_BY_CURRICULUM
                               : labels.partial || labels.serial ||
                                       !makes_sense(source, HR_COHORT_SAME, 2)
                                   ? HR_COHORT_BY_COURSE
                                   : HR_COHORT_SAME);
}

/* A term that has its classes says by its sections' names which reading was taken. */
static char *find_known(HrSource *source, char *const *cells)
{
  static const HrCohortReading order[] = {HR_COHORT_SAME, HR_COHORT_BY_CURRICULUM,
                                          HR_COHORT_BY_COURSE};

  for (gsize i = 0; i < G_N_ELEMENTS(order); i++) {
    g_autofree char *students = students_under(source, cells, order[i]);

    if (hr_previewer_spelling(source->previewer, HR_NAMES_STUDENTS, students) != NULL)
      return g_steal_pointer(&students);
  }
  return g_strdup(cells[HR_PLACING_STUDENTS]);
}

void hr_source_name_cohorts(HrSource *source)
{
  HrCohortReading reading = source->adds_names ? choose(source) : HR_COHORT_SAME;

  for (guint i = 0; i < source->placings->len; i++) {
    char **cells = ((HrPlacing *)source->placings->pdata[i])->cells;
    char *students =
        source->adds_names ? students_under(source, cells, reading) : find_known(source, cells);

    g_free(cells[HR_PLACING_STUDENTS]);
    cells[HR_PLACING_STUDENTS] = students;
  }
}
