/* One change to a term's data that makes it easier to solve. A fix is a list of them, and its id
 * spells that list out, so nothing needs to be stored. Private to src/diagnose. */
#pragma once

#include "diagnose/demands.h"

typedef enum {
  /* The subject of these is a position in hr_demands_list(). */
  HR_REMEDY_COUNT,  /* a must becomes a rule that is counted */
  HR_REMEDY_NUMBER, /* the amount is its new Limit, or Length if it takes no limit */
  HR_REMEDY_WIDEN,  /* the amount is the days, a bit each, that its Times gain */
  HR_REMEDY_FREE,   /* the amount is the days on which an absence is given up */
  HR_REMEDY_UNPIN,
  HR_REMEDY_CLASHES, /* of all enrolled students are counted */
  /* These supply so many more of something. */
  HR_REMEDY_ROOMS,    /* for a class */
  HR_REMEDY_RELIEF,   /* rows of teaching that a teacher is spared */
  HR_REMEDY_PARALLEL, /* classes of a parallel part */
  HR_REMEDY_PERIODS,  /* at the end of each day; it has no subject */
  HR_N_REMEDIES,
} HrRemedyKind;

typedef struct {
  HrRemedyKind kind;
  int subject;
  guint64 amount;
} HrRemedy;

static inline gboolean hr_remedy_is_supply(const HrRemedy *remedy)
{
  return remedy->kind >= HR_REMEDY_ROOMS;
}

/* The column that HR_REMEDY_NUMBER changes, or HR_NONE, and whether HR_REMEDY_WIDEN applies. */
int hr_rule_number_column(const HrRule *rule);
gboolean hr_rule_can_widen(const HrRule *rule);

/* remedies is an array of HrRemedy, and demands the term's hr_demands_list(). */
HrData *hr_remedies_apply(const HrTerm *term, const GPtrArray *demands, const GArray *remedies);
/* Translated sentences that tell the user what to do. */
char *hr_remedies_describe(const HrTerm *term, const GPtrArray *demands, const GArray *remedies);
char *hr_remedies_id(const HrTerm *term, const GArray *remedies);

/* supplies.c. The greatest amount that makes sense, which is 0 where the remedy does not apply. */
int hr_supply_most(const HrTerm *term, HrRemedyKind kind, int subject);
void hr_supply_apply(const HrTerm *term, const HrRemedy *remedy, HrData *data);
char *hr_supply_describe(const HrTerm *term, const HrRemedy *remedy);

/* Sets a cell of the row that has the same id. */
void hr_data_set_cell(HrData *data, const HrRow *row, int column, const char *text);
