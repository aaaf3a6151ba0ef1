/* Asking the user for files, through the portal where there is one. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
  HR_CHOOSE_OPEN,
  HR_CHOOSE_OPEN_MANY,
  HR_CHOOSE_SAVE,
  HR_CHOOSE_FOLDER,
  HR_CHOOSE_NEW_FOLDER, /* the user picks a folder, and the path is a free name within it */
} HrChooseAction;

typedef struct {
  HrChooseAction action;
  const char *title;
  const char *name;        /* to suggest when saving, or of the new folder; a `/` is replaced */
  const char *filter_name; /* or NULL for all files */
  /* "xlsx;ods". A name to save under that has none of them gets the first. */
  const char *suffixes;
} HrFileRequest;

/* paths ends with NULL, has at least one entry, and lasts for the call. */
typedef void (*HrFilesChosen)(const char *const *paths, gpointer owner);

/* Calls chosen with the files of this computer that are dropped on a widget. owner must outlive
 * the widget. */
void hr_accept_dropped_files(GtkWidget *widget, HrFilesChosen chosen, gpointer owner);

/* parent is any widget in a window. owner is a GObject that is kept alive until the user answers;
 * chosen is not called if they cancel. */
void hr_choose_files(GtkWidget *parent, const HrFileRequest *request, HrFilesChosen chosen,
                     gpointer owner);

/* Opens a file or a folder in the program that the user has for it. */
void hr_open_elsewhere(GtkWidget *parent, const char *path);
