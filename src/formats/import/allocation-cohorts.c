/* hr_allocation_name_cohorts() of allocation.h. */
#include "formats/import/allocation.h"

#define MOST_COURSES 15 /* that one section takes */

static char *cohort_of(const HrAllocationLine *line)
{
  char *const *cells = line->cells.at;

  return g_strstrip(
      g_strjoin(" ", cells[HR_ALLOCATION_PROGRAMME], cells[HR_ALLOCATION_CURRICULUM], NULL));
}

/* A short label is no one section if it is in two semesters, or has more courses than anyone takes.
 */
static HrCohortReading choose(HrSource *source, const GPtrArray *lines)
{
  g_autoptr(GHashTable) cohorts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gboolean in_several = FALSE, overloaded = FALSE;

  for (guint i = 0; i < lines->len; i++) {
    const HrAllocationLine *line = lines->pdata[i];
    g_auto(GStrv) labels =
        hr_source_split(source, HR_NAMES_STUDENTS, line->cells.at[HR_ALLOCATION_SECTIONS]);
    g_autofree char *cohort = cohort_of(line);

    for (int k = 0; labels[k] != NULL && hr_label_is_partial(labels[k]); k++) {
      const char *other = g_hash_table_lookup(cohorts, labels[k]);
      char *member = g_strjoin("\n", cohort, labels[k], NULL);
      int n = GPOINTER_TO_INT(g_hash_table_lookup(counts, member)) +
              g_hash_table_add(taken,
                               g_strjoin("\n", member, line->cells.at[HR_ALLOCATION_COURSE], NULL));

      in_several |= other != NULL && !g_str_equal(other, cohort);
      overloaded |= n > MOST_COURSES;
      g_hash_table_insert(counts, member, GINT_TO_POINTER(n));
      g_hash_table_insert(cohorts, g_strdup(labels[k]), g_strdup(cohort));
    }
  }
  if (!in_several && !overloaded)
    return HR_COHORT_SAME;
  return hr_source_ask_cohorts(source, in_several,
                               overloaded ? HR_COHORT_BY_COURSE : HR_COHORT_BY_CURRICULUM);
}

void hr_allocation_name_cohorts(HrSource *source, const GPtrArray *lines)
{
  guint32 given = hr_fields_given(source->mapping->table, source->mapping->fields);
  guint32 both = 1U << HR_ALLOCATION_PROGRAMME | 1U << HR_ALLOCATION_CURRICULUM;
  gboolean labelled = given >> HR_ALLOCATION_SECTIONS & 1;
  HrCohortReading reading = labelled                 ? choose(source, lines)
                            : (given & both) == both ? HR_COHORT_BY_CURRICULUM
                                                     : HR_COHORT_SAME;

  for (guint i = 0; i < lines->len && reading != HR_COHORT_SAME; i++) {
    HrAllocationLine *line = lines->pdata[i];
    const char *labels = line->cells.at[HR_ALLOCATION_SECTIONS];
    g_autofree char *cohort = cohort_of(line);

    if (*labels != '\0' || !labelled)
      hr_cells_set(&line->cells, HR_ALLOCATION_SECTIONS,
                   hr_labels_qualify(source,
                                     reading == HR_COHORT_BY_COURSE
                                         ? line->cells.at[HR_ALLOCATION_COURSE]
                                         : cohort,
                                     labels));
    hr_cells_set(&line->cells, HR_ALLOCATION_CURRICULUM, g_steal_pointer(&cohort));
  }
}
