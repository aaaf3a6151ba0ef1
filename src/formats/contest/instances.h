/* The readers behind hr_contest_read(). They add rows to data, and leave any fault in words. */
#pragma once

#include "formats/contest/words.h"

#define HR_CONTEST_KIND "Lecture"

/* formulation counts from 1. */
void hr_contest_read_curricula(HrWords *words, int formulation, HrData *data);
void hr_contest_read_enrolments(HrWords *words, HrData *data);
