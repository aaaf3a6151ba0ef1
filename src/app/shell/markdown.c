#include "app/shell/markdown.h"

#include "app/shell/widgets.h"

#include <string.h>

#define SPANS "`([^`]+)`|\\*\\*(.+?)\\*\\*|\\[([^]]+)\\]\\(([^)]+)\\)|\\*([^* ][^*]*)\\*"
#define ITEM "^(-|[0-9]+\\.) "
#define PICTURE_HEIGHT 380

enum {
  SPAN_CODE = 1,
  SPAN_BOLD,
  SPAN_LINK_TEXT,
  SPAN_LINK_ADDRESS,
  SPAN_ITALIC
};

typedef struct {
  const char *folder;
  const char *name;
  GRegex *spans;
} Source;

static char *to_markup(const Source *source, const char *text);

/* NULL if the program does not carry that page. */
static char *resolve_link(const Source *source, const char *address)
{
  g_autofree char *name = g_strndup(address, strcspn(address, "#"));
  g_autofree char *path = g_strconcat(source->folder, name, NULL);

  if (*name == '\0')
    return g_strconcat(source->name, address, NULL);
  return g_resources_get_info(path, 0, NULL, NULL, NULL) ? g_strdup(address) : NULL;
}

static gboolean replace_span(const GMatchInfo *match, GString *result, gpointer source)
{
  static const char *const tags[] = {[SPAN_CODE] = "tt", [SPAN_BOLD] = "b", [SPAN_ITALIC] = "i"};
  int last = g_match_info_get_match_count(match) - 1;
  g_autofree char *text =
      g_match_info_fetch(match, last == SPAN_LINK_ADDRESS ? SPAN_LINK_TEXT : last);
  g_autofree char *inner = last == SPAN_CODE ? g_strdup(text) : to_markup(source, text);

  if (last != SPAN_LINK_ADDRESS) {
    g_string_append_printf(result, "<%s>%s</%s>", tags[last], inner, tags[last]);
    return FALSE;
  }

  g_autofree char *written = g_match_info_fetch(match, SPAN_LINK_ADDRESS);
  g_autofree char *address = resolve_link(source, written);
  if (address != NULL)
    g_string_append_printf(result, "<a href=\"%s\">%s</a>", address, inner);
  else
    g_string_append(result, inner);
  return FALSE;
}

/* The text is escaped already. */
static char *to_markup(const Source *source, const char *text)
{
  return g_regex_replace_eval(source->spans, text, -1, 0, 0, replace_span, (gpointer)source, NULL);
}

static gboolean on_link(GtkWidget *label, const char *address)
{
  return gtk_widget_activate_action(label, "help.go", "s", address);
}

static GtkWidget *text_new(const Source *source, const char *text, const char *look)
{
  GtkWidget *label = hr_paragraph_new("", look);
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  g_autofree char *markup = to_markup(source, g_strstrip(escaped));

  gtk_label_set_markup(GTK_LABEL(label), markup);
  gtk_label_set_yalign(GTK_LABEL(label), 0);
  g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
  return label;
}

/* Each of these takes the lines of one block, and leaves *line after them. */

static GtkWidget *read_table(const Source *source, char ***line)
{
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 18,
                                 "column-homogeneous", TRUE, NULL);

  for (int row = 0; **line != NULL && ***line == '|'; row++, (*line)++) {
    g_auto(GStrv) cells = g_regex_split_simple("(?<!\\\\)\\|", **line + 1, 0, 0);
    int n = (int)g_strv_length(cells) - 1;

    gtk_grid_attach(GTK_GRID(grid), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, 2 * row + 1,
                    n + 1, 1);
    if (row == 1)
      gtk_widget_set_visible(gtk_widget_get_last_child(grid), FALSE);
    /* The last column has the sentences, and so gets twice the room. */
    for (int i = 0; row != 1 && i < n; i++)
      gtk_grid_attach(GTK_GRID(grid), text_new(source, cells[i], row == 0 ? "heading" : NULL), i,
                      2 * row, i == n - 1 ? 2 : 1, 1);
  }
  return grid;
}

static GtkWidget *read_code(char ***line)
{
  g_autoptr(GString) code = g_string_new(NULL);

  for ((*line)++; **line != NULL && !g_str_has_prefix(**line, "```"); (*line)++)
    g_string_append_printf(code, code->len > 0 ? "\n%s" : "%s", **line);
  *line += **line != NULL;
  return hr_paragraph_new(code->str, "monospace");
}

static GtkWidget *read_picture(const Source *source, char ***line)
{
  g_auto(GStrv) parts = g_regex_split_simple("^!\\[(.*)\\]\\((.*)\\)$", *(*line)++, 0, 0);
  g_autofree char *path = g_strconcat(source->folder, parts[2], NULL);
  GtkWidget *picture = gtk_picture_new_for_resource(path);

  gtk_picture_set_alternative_text(GTK_PICTURE(picture), parts[1]);
  gtk_widget_set_size_request(picture, -1, PICTURE_HEIGHT);
  return picture;
}

static GtkWidget *read_paragraph(const Source *source, char ***line)
{
  g_autoptr(GString) text = g_string_new(*(*line)++);

  for (; **line != NULL && ***line != '\0' && !g_regex_match_simple(ITEM, **line, 0, 0); (*line)++)
    g_string_append_printf(text, " %s", **line + strspn(**line, " "));
  if (g_str_has_prefix(text->str, "- "))
    g_string_prepend(g_string_erase(text, 0, 1), "•");
  return text_new(source, text->str, NULL);
}

static gboolean has_anchor(const char *heading, const char *anchor)
{
  g_autoptr(GString) own = g_string_new(NULL);

  for (const char *c = heading + strspn(heading, "# "); *c != '\0'; c++)
    if (g_ascii_isalnum(*c) || *c == ' ' || *c == '-')
      g_string_append_c(own, *c == ' ' ? '-' : g_ascii_tolower(*c));
  return g_strcmp0(own->str, anchor) == 0;
}

static GtkWidget *read_block(const Source *source, char ***line)
{
  static const char *const looks[] = {"title-1", "title-2", "title-4"};
  size_t level = strspn(**line, "#");

  if (level > 0)
    return text_new(source, *(*line)++ + level, looks[MIN(level, G_N_ELEMENTS(looks)) - 1]);
  if (***line == '|')
    return read_table(source, line);
  if (g_str_has_prefix(**line, "```"))
    return read_code(line);
  return g_str_has_prefix(**line, "![") ? read_picture(source, line) : read_paragraph(source, line);
}

GtkWidget *hr_markdown_fill(GtkBox *box, const char *folder, const char *name, const char *anchor)
{
  g_autofree char *path = g_strconcat(folder, name, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
  g_autoptr(GRegex) spans = g_regex_new(SPANS, 0, 0, NULL);
  Source source = {folder, name, spans};
  GtkWidget *anchored = NULL;

  for (char **line = lines; *line != NULL;) {
    if (**line == '\0') {
      line++;
      continue;
    }

    gboolean wanted = **line == '#' && has_anchor(*line, anchor);
    gtk_box_append(box, read_block(&source, &line));
    if (wanted)
      anchored = gtk_widget_get_last_child(GTK_WIDGET(box));
  }
  return anchored;
}
