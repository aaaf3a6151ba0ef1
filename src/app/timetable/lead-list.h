/* A list of sentences, of any length, each of which leads to a week and to classes in it. Rows may
 * fold under headings. */
#pragma once

#include "app/timetable/editing.h"

#include <gtk/gtk.h>

#define HR_TYPE_LEAD (hr_lead_get_type())
G_DECLARE_FINAL_TYPE(HrLead, hr_lead, HR, LEAD, GObject)

struct _HrLead {
  GObject parent_instance;
  char *text;
  char *detail;        /* or NULL */
  double share;        /* from 0 to 1 for a bar, or negative for none */
  HrOwner owner;       /* its index may be HR_NONE */
  GArray *classes;     /* int */
  gboolean to_place;   /* its one class is to be held, or dragged */
  GPtrArray *children; /* HrLead; NULL unless it is a heading */
  gboolean open;
};

/* Adds a lead to an array that owns them, and returns it to be filled in. */
GPtrArray *hr_leads_new(void);
HrLead *hr_leads_add(GPtrArray *leads, const char *text, const char *detail);
int hr_leads_compare_texts(gconstpointer a, gconstpointer b); /* for g_ptr_array_sort() */

#define HR_TYPE_LEAD_LIST (hr_lead_list_get_type())
G_DECLARE_FINAL_TYPE(HrLeadList, hr_lead_list, HR, LEAD_LIST, GtkBox)

/* Gives the leads of the timetable as it is now, and a sentence to stand above them, or NULL. */
typedef char *(*HrLeadSource)(GPtrArray *leads, const HrEditingState *state, gpointer data);

/* The source is asked only while the list is on the screen and a timetable is chosen. */
HrLeadList *hr_lead_list_new(HrEditing *editing, const char *name, HrLeadSource source,
                             gpointer data);
void hr_lead_list_refill(HrLeadList *self);
