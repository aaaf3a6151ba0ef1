/* Institutions, their terms, and each term's data. Names match as hr_name_equal() says; an empty or
 * taken one is an HR_ERROR_INPUT. */
#pragma once

#include "model/sheets/data.h"
#include "store/store.h"

/* A term. An institution exists for as long as it has one. */
typedef struct {
  gint64 id;
  char *name;
  gint64 institution;
  char *institution_name;
  char *calendar; /* for HrPrintOptions: no renaming changes it, and no other term has it */
} HrEntry;

void hr_entry_free(HrEntry *entry);

/* HrEntry, owned: by institution, and then oldest first. An institution of 0 gives all. */
GPtrArray *hr_store_terms(HrStore *store, gint64 institution, GError **error);
HrEntry *hr_store_term(HrStore *store, gint64 term, GError **error);

/* Of the terms with these names, the one last used. NULL stands for any name. If there is none, the
 * error is HR_ERROR_NOT_FOUND. */
HrEntry *hr_store_find_term(HrStore *store, const char *institution, const char *term,
                            GError **error);

/* Makes it the term last used, as adding it does. It is no step of undo. */
gboolean hr_store_use_term(HrStore *store, gint64 term, GError **error);

/* These are steps of undo with labels of their own. Deleting takes all that belongs to it. */
gboolean hr_store_rename_institution(HrStore *store, gint64 institution, const char *name,
                                     GError **error);
gboolean hr_store_delete_institution(HrStore *store, gint64 institution, GError **error);

/* The institution is made if it does not exist. data may be NULL. */
gint64 hr_store_add_term(HrStore *store, const char *institution, const char *name,
                         const HrData *data, GError **error);
gboolean hr_store_rename_term(HrStore *store, gint64 term, const char *name, GError **error);
gboolean hr_store_delete_term(HrStore *store, gint64 term, GError **error);

/* The rows as they were saved, with their ids and in their order, and without their origins. The
 * result is shared: change a copy. While the term is unchanged, loading again gives the same
 * pointer at almost no cost. */
HrData *hr_store_load(HrStore *store, gint64 term, GError **error);

/* Makes data the term's data, writing only what differs; no difference makes no step. Numbers,
 * times and choices are stored as hr_cell_clean() gives them. Names are not looked at: that is for
 * hr_term_from_data().
 *
 * base is the data that the edit started from. If the term no longer equals it, because of another
 * program or thread, this fails rather than overwrite that work; load again after any failure. */
gboolean hr_store_save(HrStore *store, gint64 term, const HrData *base, const HrData *data,
                       const char *label, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrEntry, hr_entry_free)
