/* A row that turns the weeks of one kind on or off, with a searchable list to tick some of them. */
#pragma once

#include "formats/print/owner.h"

#include <adwaita.h>

#define HR_TYPE_OWNER_CHECKLIST (hr_owner_checklist_get_type())
G_DECLARE_FINAL_TYPE(HrOwnerChecklist, hr_owner_checklist, HR, OWNER_CHECKLIST, AdwActionRow)

HrOwnerChecklist *hr_owner_checklist_new(const HrTerm *term, HrOwnerKind kind, gboolean wanted);

gboolean hr_owner_checklist_is_wanted(HrOwnerChecklist *self);

/* The ticked names, or NULL if all are ticked. */
GStrv hr_owner_checklist_dup_names(HrOwnerChecklist *self);
