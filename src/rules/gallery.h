/* The rules as people ask for them: a gallery of the common ones, and a search in everyday
 * words over the whole catalogue. */
#pragma once

#include "model/term.h"

/* Whose form offers a rule. */
typedef enum {
  HR_OFFERED_TO_TEACHERS = 1 << 0,
  HR_OFFERED_TO_STUDENTS = 1 << 1,
  HR_OFFERED_TO_COURSES = 1 << 2,
  HR_OFFERED_TO_ANY = (1 << 3) - 1,
} HrOfferedTo;

/* Texts are untranslated. */
typedef struct {
  const char *rule;
  const char *words;   /* what people call it, and examples, with `;` between phrases */
  HrOfferedTo offered; /* 0 for a rule that only the search finds */
  gboolean required;   /* it is usually meant as a must */
  const char *times;   /* its usual Times, or NULL */
  gboolean by_clock;   /* it stands in the gallery only for terms without periods */
} HrGalleryItem;

/* Never NULL: a rule without an item has an empty one. */
const HrGalleryItem *hr_gallery_item(const HrRuleType *type);

/* These give HrRuleType, and leave out rules that can have no effect in the term. */
GPtrArray *hr_gallery_list(const HrTerm *term, HrOfferedTo owners);
GPtrArray *hr_gallery_list_all(const HrTerm *term);

/* Those that the text may ask for, the likeliest first. It is read in the user's language and in
 * English. */
GPtrArray *hr_gallery_search(const HrTerm *term, const char *text);

/* A new row for a rule. Unless scope is given, it is for whomever the text that was searched for
 * names; a kind or a lone number in that text is filled in too. */
HrRow *hr_gallery_draft(const HrTerm *term, const HrRuleType *type, const char *scope,
                        const char *text);
