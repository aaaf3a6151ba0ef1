/* The terms that come with Horarium: a template for each kind of institution, each with an
 * invented term, and the example department. Their sheets are in data/terms, built into the
 * program. */
#pragma once

#include "model/sheets/data.h"

typedef struct {
  const char *name;        /* its folder in data/terms */
  const char *title;       /* untranslated */
  const char *description; /* untranslated */
} HrTemplate;

/* The first is the default. */
int hr_templates_count(void);
const HrTemplate *hr_templates_get(int index);
const HrTemplate *hr_templates_find(const char *name); /* or NULL */

/* The institution's ways alone (week, slots, number of weeks, patterns, designations, objectives,
 * and the rules that name nobody), or with its invented term too. name is that of one of the
 * templates. */
HrData *hr_template_load(const char *name, gboolean with_example_term);

/* The department that the first start offers. */
HrData *hr_example_load(void);

/* Whether the rules and objectives of a term are exactly those of the default template. */
gboolean hr_data_has_default_rules(const HrData *data);

/* Gives a term that has neither rules nor objectives those of the default template, and says
 * whether it did. */
gboolean hr_data_add_default_rules(HrData *data);

/* Adds the rule `student clashes` for these, counted toward an objective of its own; or toward the
 * first, if the term can have no more. */
void hr_data_count_student_clashes(HrData *data, const char *students);
