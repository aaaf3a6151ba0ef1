/* A page of our own manual as widgets. It knows only what the manual uses: headings, paragraphs,
 * lists, tables, code, pictures, bold, italics and links. */
#pragma once

#include <gtk/gtk.h>

/* Appends the page that is the resource folder + name. A link to another page there activates the
 * action "help.go" with "name#anchor", and other links are plain text. Returns the heading that has
 * the anchor, which may be NULL; or NULL. */
GtkWidget *hr_markdown_fill(GtkBox *box, const char *folder, const char *name, const char *anchor);
