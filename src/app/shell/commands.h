/* What the window's menus and shortcuts do. Each asks the user what it needs to know. */
#pragma once

#include "app/shell/window.h"

/* commands.c: installs every command as an action "win.…", and enables those that apply. */
void hr_commands_install(GtkWidgetClass *window_class);
void hr_commands_update(HrMainWindow *window);

/* term-commands.c */
void hr_command_example(HrMainWindow *window);
void hr_command_rename_term(HrMainWindow *window);
void hr_command_rename_institution(HrMainWindow *window);
void hr_command_delete_term(HrMainWindow *window);
void hr_command_delete_institution(HrMainWindow *window);

/* new-term.c */
void hr_command_new_term(HrMainWindow *window);
void hr_command_new_from_template(HrMainWindow *window);
void hr_command_new_from_import(HrMainWindow *window);
void hr_command_new_from_files(HrMainWindow *window, const char *const *paths);

/* file-commands.c */
void hr_command_open(HrMainWindow *window);
void hr_command_take_files(const char *const *paths, gpointer window); /* that were dropped on it */
void hr_command_forms(HrMainWindow *window);
void hr_command_new_database(HrMainWindow *window);
void hr_command_back_up(HrMainWindow *window);
void hr_command_save_search_again(HrMainWindow *window);
void hr_command_save_search_elsewhere(HrMainWindow *window);
void hr_command_offer_saving(HrMainWindow *window, const char *heading, const char *message);
void hr_command_export_workbook(HrMainWindow *window);
void hr_command_export_folder(HrMainWindow *window);
void hr_command_export_template(HrMainWindow *window);

/* restore.c */
void hr_command_restore(HrMainWindow *window);
