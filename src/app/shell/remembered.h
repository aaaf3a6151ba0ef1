/* What the program remembers between starts; the keys are in the schema beside this file. */
#pragma once

#include <gio/gio.h>

/* Borrowed. NULL if the schema is nowhere to be found, and then nothing is remembered. */
GSettings *hr_remembered(void);
