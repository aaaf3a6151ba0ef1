/* What the import dialog shows of a reading. Every control in it stands for one answer. */
#pragma once

#include "app/import/reading.h"

#include <adwaita.h>

typedef struct {
  void (*answer)(gpointer owner, const char *key, const char *value);
  gpointer owner;
  GHashTable *controls; /* the widget for each key, so that the focus can return to it */
  GHashTable *offsets;  /* by origin, how far a table has been scrolled sideways */
} HrReview;

/* A drop-down that gives values[i] as the answer to key. With a choice of -1 it asks to choose. */
GtkWidget *hr_review_choice_new(HrReview *review, const char *key, const char *name,
                                const char *const *values, const char *const *labels, int choice);

/* Each adds its groups to a box. The review must outlive them. */
void hr_review_add_questions(HrReview *review, GtkBox *box, const HrReading *reading);
void hr_review_add_tables(HrReview *review, GtkBox *box, const HrReading *reading);
void hr_review_add_errors(GtkBox *box, const HrReading *reading);
void hr_review_add_receipt(GtkBox *box, const HrReading *reading);
void hr_review_add_warnings(GtkBox *box, const HrReading *reading);
void hr_review_add_changes(GtkBox *box, const HrReading *reading);

/* An AdwPreferencesGroup with a plain title, added to the box. */
AdwPreferencesGroup *hr_review_add_group(GtkBox *box, const char *title);
