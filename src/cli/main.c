/* horarium-cli: what the window does with a database, for scripts. See docs/command-line.md. */
#include "base/system.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/searching.h"
#include "jobs/locale.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define PROGRAM "horarium-cli"

static const HrCommand *const commands[] = {
    &hr_command_import,   &hr_command_check,      &hr_command_solve,   &hr_command_fix,
    &hr_command_front,    &hr_command_choose,     &hr_command_score,   &hr_command_review,
    &hr_command_export,   &hr_command_methods,    &hr_command_compare, &hr_command_merge,
    &hr_command_terms,    &hr_command_templates,  &hr_command_new,     &hr_command_rename,
    &hr_command_delete,   &hr_command_timetables, &hr_command_name,    &hr_command_publish,
    &hr_command_undo,     &hr_command_redo,       &hr_command_backup,  &hr_command_restore,
    &hr_command_mappings, &hr_command_bench,
};

static void print_help(void)
{
  printf("%s\n  " PROGRAM " COMMAND [ARGUMENT…] [OPTION…]\n\n", _("Usage:"));
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    printf("  %-11s %s\n", commands[i]->name, _(commands[i]->summary));
  printf("\n%s\n", _("Every command takes --help and --json."));
}

static const HrCommand *find_command(const char *name, GError **error)
{
  const char *names[G_N_ELEMENTS(commands) + 1] = {NULL};
  g_autofree char *valid = g_utf8_make_valid(name, -1);

  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (strcmp(name, commands[i]->name) == 0)
      return commands[i];
    names[i] = commands[i]->name;
  }

  const char *meant = hr_name_suggest(valid, names);
  if (meant != NULL)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("There is no command “%s”. Did you mean “%s”?"),
                valid, meant);
  else
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("There is no command “%s”. For a list, run horarium-cli --help."), valid);
  return NULL;
}

/* The arguments that are no options, or NULL. With --help it does not return. */
static GStrv parse(const HrCommand *command, char **words, HrCall *call, GError **error)
{
  g_auto(GStrv) arguments = NULL;
  g_auto(GStrv) copy = g_strdupv(words);
  g_autoptr(GOptionContext) context = g_option_context_new(command->usage);
  const GOptionEntry of_database[] = {{"institution", 0, 0, G_OPTION_ARG_STRING,
                                       &call->institution_name,
                                       N_("The institution (default: the one last used)"), "NAME"},
                                      {"term", 0, 0, G_OPTION_ARG_STRING, &call->term_name,
                                       N_("The term (default: the one last used)"), "NAME"},
                                      G_OPTION_ENTRY_NULL};
  const GOptionEntry of_all[] = {
      {"json", 0, 0, G_OPTION_ARG_NONE, &call->wants_json, N_("Print one JSON object")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments},
      G_OPTION_ENTRY_NULL};
  const GOptionEntry *groups[] = {command->shared_options, command->options,
                                  command->needs >= HR_NEEDS_PATH ? of_database : NULL, of_all};
  g_autofree char *description = command->describe != NULL ? command->describe() : NULL;

  g_option_context_set_summary(context, _(command->summary));
  g_option_context_set_description(context, description);
  for (gsize i = 0; i < G_N_ELEMENTS(groups); i++)
    if (groups[i] != NULL)
      g_option_context_add_main_entries(context, groups[i], GETTEXT_PACKAGE);
  if (!g_option_context_parse_strv(context, &copy, error))
    return NULL;
  if (arguments == NULL)
    arguments = g_new0(char *, 1);

  int n = (int)g_strv_length(arguments) - (command->needs >= HR_NEEDS_PATH);
  if (n >= command->least_arguments && n <= command->most_arguments)
    return g_steal_pointer(&arguments);
  g_set_error(error, HR_ERROR, HR_ERROR_INPUT, "%s %s %s", _("Usage:"), g_get_prgname(),
              command->usage);
  return NULL;
}

static HrExit run(const HrCommand *command, HrCall *call, GError **error)
{
  if (command->needs >= HR_NEEDS_PATH)
    call->database = *call->arguments++;
  if (command->needs >= HR_NEEDS_STORE &&
      (call->store = hr_store_open(call->database, FALSE, error)) == NULL)
    return HR_EXIT_REFUSED;
  if (command->needs >= HR_NEEDS_TERM &&
      (call->term =
           hr_store_find_term(call->store, call->institution_name, call->term_name, error)) == NULL)
    return HR_EXIT_REFUSED;

  HrExit status = command->run(call, error);
  gboolean named = call->institution_name != NULL || call->term_name != NULL;

  /* This is no reason to fail: the file may be read-only, or the term just deleted. */
  if (status != HR_EXIT_REFUSED && named && call->term != NULL)
    hr_store_use_term(call->store, call->term->id, NULL);
  return status;
}

static void print_result(const HrCall *call, HrExit status)
{
  if (call->wants_json &&
      (status != HR_EXIT_REFUSED || json_object_has_member(call->json, "unsupported"))) {
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), call->json);
    g_autofree char *json = json_to_string(root, FALSE);

    puts(json);
  } else if (status != HR_EXIT_REFUSED) {
    fputs(call->text->str, stdout);
  }
}

static HrExit dispatch(char **words, GError **error)
{
  const HrCommand *command = find_command(words[0], error);

  if (command == NULL)
    return HR_EXIT_REFUSED;

  g_autofree char *program = g_strconcat(PROGRAM " ", command->name, NULL);
  g_set_prgname(program);

  g_autoptr(GString) text = g_string_new(NULL);
  HrCall call = {.json = json_object_new(), .text = text};
  g_auto(GStrv) arguments = parse(command, words, &call, error);

  call.arguments = (const char *const *)arguments;
  HrExit status = arguments != NULL ? run(command, &call, error) : HR_EXIT_REFUSED;
  hr_clear_progress();
  print_result(&call, status);
  g_clear_pointer(&call.term, hr_entry_free);
  g_clear_pointer(&call.store, hr_store_unref);
  json_object_unref(call.json);
  g_free(call.institution_name);
  g_free(call.term_name);
  return status;
}

int main(int argc, char **argv)
{
  static const char *const helps[] = {"--help", "-h", "help", NULL};
  g_autoptr(GError) error = NULL;
  HrExit status = HR_EXIT_DONE;

  hr_job_init_locale();
  hr_survive_file_size_limit();

  if (argc < 2)
    g_set_error(&error, HR_ERROR, HR_ERROR_INPUT,
                _("A command is needed. For a list, run horarium-cli --help."));
  else if (g_strv_contains(helps, argv[1]))
    print_help();
  else if (strcmp(argv[1], "--version") == 0)
    puts(PROGRAM " " HR_VERSION);
  else
    status = dispatch(argv + 1, &error);

  if ((fflush(stdout) != 0 || ferror(stdout)) && error == NULL)
    g_set_error(&error, HR_ERROR, HR_ERROR_OUTPUT, _("The result cannot be printed: %s"),
                g_strerror(errno));
  if (error == NULL)
    return (int)status;

  g_autofree char *message = g_utf8_make_valid(error->message, -1);
  fprintf(stderr, PROGRAM ": %s\n", message);
  return HR_EXIT_REFUSED;
}
