/* Small seeded terms that use every feature of the model, for property tests. */
#pragma once

#include "base/random.h"
#include "model/timetable.h"

/* Everything but rules. The objectives are "Least", "Most" and "Third". With long_days, one day is
 * too long for the engine to fold its rules into a table. */
HrData *hr_test_random_data(HrRandom *random, gboolean long_days);

/* Makes it a term by the clock: slots beside the periods, sets of weeks, windows for some weeks,
 * several rooms, a suite, a basket and travel. */
void hr_test_add_clock_features(HrData *data, HrRandom *random);

/* After those: 11 students in parallel classes with limits, ties, variants and fixed numbers. */
void hr_test_add_parallel_features(HrData *data, HrRandom *random);

/* Whether the rule needs slots, or makes a term go by the clock. */
gboolean hr_test_needs_clock(const HrRuleType *type);

/* Adds a rule of this type with random numbers and a random scope, unless it is about slots and the
 * data has none. */
void hr_test_add_random_rule(HrData *data, const HrRuleType *type, const char *strength,
                             HrRandom *random);

/* Any start and any room, or now and then none. */
HrPlace hr_test_random_place(const HrTerm *term, HrRandom *random);

/* The same for any term, mostly with a start of the class's own. */
HrBooking hr_test_random_booking(const HrTerm *term, int class_index, HrRandom *random);
