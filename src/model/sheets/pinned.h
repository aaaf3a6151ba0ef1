/* What a pin means depends on whether its class has slots, which only a resolved term can tell.
 * Private to src/model/sheets. */
#pragma once

#include "model/term.h"

/* The class of each pin. */
typedef struct {
  HrTerm *term;        /* NULL if the data has no pins, or neither slots nor suites */
  GHashTable *classes; /* the id of a pin to its HrClass */
} HrPinned;

/* With `always` it resolves data that has neither slots nor suites too. */
HrPinned hr_pinned_find(const HrData *data, gboolean always);
void hr_pinned_clear(HrPinned *pinned);

const HrClass *hr_pinned_class(const HrPinned *pinned, const HrRow *pin); /* or NULL */

/* Gives each pin whose slot meets at other times than in `before` one of the new ones. */
void hr_pins_follow_slots(HrData *data, const HrData *before);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HrPinned, hr_pinned_clear)
