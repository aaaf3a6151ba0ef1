/* A command of horarium-cli. Each is a file of its own and a row of the table in main.c, from which
 * the parsing and the help follow. */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "store/points.h"
#include "store/terms.h"

#include <json-glib/json-glib.h>

typedef enum {
  HR_EXIT_DONE = 0,
  HR_EXIT_NO = 1,      /* the answer is no */
  HR_EXIT_REFUSED = 2, /* bad usage or unusable input; the error says why */
} HrExit;

/* What main() has ready before a command runs. Each includes the one before. */
typedef enum {
  HR_NEEDS_NOTHING,
  HR_NEEDS_PATH,  /* the first argument is a database, which may not exist */
  HR_NEEDS_STORE, /* it is open */
  HR_NEEDS_TERM,  /* and the term is found */
} HrNeeds;

typedef struct {
  const char *const *arguments; /* those after the database, ending with NULL */
  const char *database;
  char *institution_name; /* as given, or NULL */
  char *term_name;
  HrStore *store;
  HrEntry *term;

  /* A command fills both, and main() prints the one that was asked for. With HR_EXIT_REFUSED it
   * prints no text, and the object only if it lists what is "unsupported". */
  JsonObject *json;
  GString *text;
  gboolean wants_json;
} HrCall;

typedef struct {
  const char *name;
  const char *usage;   /* its arguments, for the help */
  const char *summary; /* untranslated */
  HrNeeds needs;
  int least_arguments; /* not counting the database */
  int most_arguments;
  HrExit (*run)(HrCall *call, GError **error);
  const GOptionEntry *options;        /* or NULL */
  const GOptionEntry *shared_options; /* or NULL */
  char *(*describe)(void);            /* what ends its help, or NULL */
} HrCommand;

extern const HrCommand hr_command_backup, hr_command_bench, hr_command_check, hr_command_choose,
    hr_command_compare, hr_command_delete, hr_command_export, hr_command_fix, hr_command_front,
    hr_command_import, hr_command_mappings, hr_command_merge, hr_command_methods, hr_command_name,
    hr_command_new, hr_command_publish, hr_command_redo, hr_command_rename, hr_command_restore,
    hr_command_review, hr_command_score, hr_command_solve, hr_command_templates, hr_command_terms,
    hr_command_timetables, hr_command_undo;
