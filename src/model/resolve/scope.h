/* Whom and what a row of the rules sheet covers. Private to this folder. */
#pragma once

#include "model/resolve/resolver.h"

typedef struct _HrScopes HrScopes;

HrScopes *hr_scopes_new(HrResolver *resolver);
void hr_scopes_free(HrScopes *scopes);

/* Fills in people, covers and ordered, and other if the rule takes it. */
void hr_scopes_resolve(HrScopes *scopes, HrRule *rule);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HrScopes, hr_scopes_free)
