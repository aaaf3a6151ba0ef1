/* The readers behind hr_itc_read(). They add rows to data, and leave any error in words. */
#pragma once

#include "formats/itc/words.h"

#define HR_CONTEST_KIND "Lecture"

/* formulation counts from 1. */
void hr_itc_read_curricula(HrWords *words, int formulation, HrData *data);
void hr_itc_read_enrolments(HrWords *words, HrData *data);
