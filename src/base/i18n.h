/* Translation macros for the project's text domain. Include this, not <glib/gi18n.h>. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

#define hr_plural(one, many, n) g_dngettext(GETTEXT_PACKAGE, one, many, (gulong)(n))
