/* The default method: build a valid timetable, then anneal it under changing weightings. */
#pragma once

#include "methods/solve.h"

extern const HrMethod hr_anneal_method;
