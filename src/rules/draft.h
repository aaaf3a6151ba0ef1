/* Rows of the rules sheet that are made for the user, with the usual values filled in. */
#pragma once

#include "model/term.h"

/* A counted rule of the catalogue with its usual numbers. A NULL scope is the usual For. It has no
 * objective until it is completed. */
HrRow *hr_rule_draft(const char *name, const char *scope);

/* Gives *row, which is replaced, the usual value for each number that it lacks, and if it is
 * counted an objective. That is added to the data unless it is there. */
void hr_rule_complete(HrData *data, HrRow **row);

/* A translated sentence on what the user must still choose for the rule to make sense, or NULL. */
const char *hr_rule_lacks(const HrRow *row);

/* Names of one sort as a For cell, with a prefix only on those that need one. */
char *hr_scope_cell(const HrData *data, HrNames sort, const char *const *names);
