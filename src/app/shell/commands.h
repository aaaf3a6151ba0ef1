/* What the window's menus and shortcuts do. Each asks the user what it needs to know. */
#pragma once

#include "app/shell/window.h"

/* commands.c: installs every command as an action "win.…", and enables those that apply. */
void hr_commands_install(GtkWidgetClass *window_class);
void hr_commands_update(HrWindow *window);

/* term-commands.c */
void hr_command_example(HrWindow *window);
void hr_command_rename_term(HrWindow *window);
void hr_command_rename_institution(HrWindow *window);
void hr_command_delete_term(HrWindow *window);
void hr_command_delete_institution(HrWindow *window);

/* new-term.c */
void hr_command_new_term(HrWindow *window);
void hr_command_new_from_template(HrWindow *window);
void hr_command_new_from_import(HrWindow *window);

/* file-commands.c */
void hr_command_open(HrWindow *window);
void hr_command_new_database(HrWindow *window);
void hr_command_back_up(HrWindow *window);
void hr_command_save_search_again(HrWindow *window);
void hr_command_save_search_elsewhere(HrWindow *window);
void hr_command_offer_saving(HrWindow *window, const char *heading, const char *message);
void hr_command_export_workbook(HrWindow *window);
void hr_command_export_folder(HrWindow *window);
void hr_command_export_template(HrWindow *window);

/* restore.c */
void hr_command_restore(HrWindow *window);
