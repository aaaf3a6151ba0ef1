/* Steps that tests which make their own terms share. */
#pragma once

#include "model/front.h"

/* n periods from start, of which blocked, unless it is HR_NONE, is for lunch. */
void hr_test_add_day(HrData *data, const char *day, int start, int minutes, int n, int blocked);

/* Periods of an hour from 08:00, on up to five days. */
void hr_test_add_week(HrData *data, int n_days, int n_periods);

/* Fails the test if the data has an error. */
HrTerm *hr_test_resolve(const HrData *data);

/* By the plain scorer. */
HrTotals hr_test_score(const HrTerm *term, const HrPlace *places);
