/* A row that turns one kind of page on or off, with a searchable list to tick whose they are. */
#pragma once

#include <adwaita.h>

#define HR_TYPE_OWNER_CHECKLIST (hr_owner_checklist_get_type())
G_DECLARE_FINAL_TYPE(HrOwnerChecklist, hr_owner_checklist, HR, OWNER_CHECKLIST, AdwActionRow)

HrOwnerChecklist *hr_owner_checklist_new(const char *title, const char *const *names,
                                         gboolean wanted);

gboolean hr_owner_checklist_is_wanted(HrOwnerChecklist *self);

/* The ticked names, or NULL if all are ticked. */
GStrv hr_owner_checklist_dup_names(HrOwnerChecklist *self);
