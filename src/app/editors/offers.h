/* Cells as the user sees them: the values on offer for a column, and plain words in place of the
 * keywords of the sheets. */
#pragma once

#include "model/term.h"

typedef struct {
  char *value; /* as it is stored */
  char *label;
  char *detail;      /* or NULL */
  gboolean everyone; /* like "all teachers", which is not ticked together with names */
} HrOffer;

/* An array of HrOffer that owns them. */
GPtrArray *hr_offers_new(void);
void hr_offers_add(GPtrArray *offers, const char *value, const char *label, const char *detail);

/* Whether a cell can only name what has been entered elsewhere. */
gboolean hr_column_refers(const HrColumn *info);

gboolean hr_column_has_offers(HrSheet sheet, int column);

/* What a cell of this row can be set to, or what its items can be if it is a list. */
GPtrArray *hr_offers_for(const HrTerm *term, const HrRow *row, int column);

/* The days to offer, from Monday, by the term's names where it has them. A term whose days are not
 * weekdays has those first, in its order. */
GStrv hr_day_names(const HrTerm *term);

/* Translated. */
const char *hr_column_hint(HrSheet sheet, int column);

char *hr_cell_show(HrSheet sheet, int column, const char *cell);

/* The periods in a mean week of these classes, or in a term with slots their hours. */
char *hr_load_text(const HrTerm *term, HrIndices classes);
