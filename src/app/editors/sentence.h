/* A rule's sentence, which wraps like text, with a field in place of each blank. */
#pragma once

#include "app/editors/field.h"

#define HR_TYPE_SENTENCE (hr_sentence_get_type())
G_DECLARE_FINAL_TYPE(HrSentence, hr_sentence, HR, SENTENCE, GtkWidget)

/* It has a field for every column that a sentence can have a blank for. */
HrSentence *hr_sentence_new(HrWorkspace *workspace);
HrField *hr_sentence_get_field(HrSentence *self, int column); /* or NULL */

/* Shows the sentence of a rule, and only the fields that it has. */
void hr_sentence_set_rule(HrSentence *self, const HrRuleType *type);

/* The same sentence as text, with a line for each blank. Unless it is NULL, who fills that of For.
 */
char *hr_sentence_with_blanks(const HrRuleType *type, const char *who);
