/* The table of every kind of rule. */
#pragma once

#include "model/term.h"

int hr_catalogue_count(void);
const HrRuleType *hr_catalogue_get(int index);
const HrRuleType *hr_catalogue_find(const char *name); /* or NULL */

/* hr_term_new() with this catalogue. */
HrTerm *hr_term_from_data(const HrData *data, GPtrArray *errors, GError **error);

/* A row of the rules sheet as a translated sentence. */
char *hr_rule_describe(const HrRow *row);

/* Adds to text a sentence for each of Kind and Periods that the row gives. */
void hr_rule_describe_narrowing(const HrRow *row, GString *text);
