/* What the making of classes shares between curricula and single classes. Private to this folder.
 */
#pragma once

#include "model/resolve/resolver.h"

typedef struct {
  HrResolver *resolver;
  GArray *series;     /* HrSeries, without their classes */
  GArray *classes;    /* HrClass */
  GArray *untimed;    /* HrUntimed */
  GHashTable *warned; /* rows */
} HrClassMaker;

/* Makes the classes of every course from its pattern or parts. */
void hr_class_maker_derive(HrClassMaker *maker);

/* Makes those of a plain term from its records instead. */
void hr_class_maker_recall(HrClassMaker *maker);

/* A class with no place, of a kind, with the Weeks, Rooms, Features, Size and Tags of a row that
 * has them in this order from weeks_column, or with none if that is HR_NONE. Without a Size its
 * size is HR_NONE. */
HrClass hr_class_maker_begin(HrClassMaker *maker, const HrRow *row, const char *kind,
                             int weeks_column);

/* Applies the Weeks, the Rooms after it and the Room count, where the row has them. */
void hr_class_maker_narrow(HrClassMaker *maker, HrClass *class, const HrRow *row, int weeks_column);

/* Applies the row's Slots, and returns whether it has any. They take the place of a length. */
gboolean hr_class_maker_slots(HrClassMaker *maker, HrClass *class, const HrRow *row,
                              int length_column);

/* The periods of a class in a cell, with an error if no day could hold it. */
int hr_class_maker_length(HrClassMaker *maker, const HrRow *row, int column);

void hr_class_maker_add(HrClassMaker *maker, const HrClass *class);

/* Makes the name mean the class, unless it means another already. Returns whether it was free. */
gboolean hr_class_maker_name(HrResolver *resolver, const char *name, int class_index);

/* retakes.c. How many of the course's enrolled students join no section's classes of it. */
int hr_count_loose_students(const HrResolver *resolver, int course);

/* Adds the students who join a section to its classes. */
void hr_resolve_retakes(HrResolver *resolver);

/* patterns.c. The table owns its keys, and gives the row for each. credits may be HR_NONE. */
char *hr_pattern_key(const char *kind, gint64 credits);
GHashTable *hr_class_maker_patterns(HrClassMaker *maker);
