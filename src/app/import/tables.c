/* The tables of app/import/review.h: each with its first rows, under what its columns mean. */
#include "app/import/review.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"

#define SAMPLE_ROWS 4
#define MOST_COLUMNS 40
#define MOST_TABLES 40
#define HEADER_CHOICES 15
#define CELL_CHARACTERS 22

static GtkWidget *choice_new(HrReview *review, const HrMapping *mapping, const char *key,
                             const char *name, GStrvBuilder *values, GStrvBuilder *labels,
                             int choice)
{
  g_autofree char *full = g_strconcat(mapping->table->origin, "/", key, NULL);
  g_auto(GStrv) value_list = g_strv_builder_end(values);
  g_auto(GStrv) label_list = g_strv_builder_end(labels);

  return hr_review_choice_new(review, full, name, (const char *const *)value_list,
                              (const char *const *)label_list, choice);
}

static GtkWidget *kind_choice_new(HrReview *review, const HrMapping *mapping)
{
  g_autoptr(GStrvBuilder) values = g_strv_builder_new();
  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  g_autofree char *name = g_strdup_printf(_("What %s holds"), mapping->table->name);
  int choice = 0;

  g_strv_builder_add(values, HR_ANSWER_SKIP);
  g_strv_builder_add(labels, _("Leave out"));
  /* The kinds that people most often have come first. */
  for (int i = 0; i < HR_N_KINDS; i++) {
    int kind = (i + HR_KIND_ALLOCATION) % HR_N_KINDS;

    g_strv_builder_add(values, hr_table_kind(kind).name);
    g_strv_builder_add(labels, _(hr_table_kind(kind).title));
    if (kind == mapping->kind)
      choice = i + 1;
  }
  return choice_new(review, mapping, "table", name, values, labels, choice);
}

static GtkWidget *header_choice_new(HrReview *review, const HrMapping *mapping)
{
  g_autoptr(GStrvBuilder) values = g_strv_builder_new();
  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  g_autofree char *name = g_strdup_printf(_("Where %s has its column names"), mapping->table->name);

  g_strv_builder_add(values, "none");
  g_strv_builder_add(labels, _("No column names"));
  for (int row = 0; row < MIN(mapping->table->n_rows, MAX(HEADER_CHOICES, mapping->header + 1));
       row++) {
    g_autofree char *value = g_strdup_printf("%d", hr_table_line(mapping->table, row));
    g_autofree char *label = g_strdup_printf(_("Column names in row %s"), value);

    g_strv_builder_add(values, value);
    g_strv_builder_add(labels, label);
  }
  return choice_new(review, mapping, "header", name, values, labels, mapping->header + 1);
}

static GtkWidget *field_choice_new(HrReview *review, const HrMapping *mapping, int column,
                                   const char *heading)
{
  HrTableKind kind = hr_table_kind(mapping->kind);
  g_autoptr(GStrvBuilder) values = g_strv_builder_new();
  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  g_autofree char *key = g_strdup_printf("column:#%d", column + 1);
  g_autofree char *name = g_strdup_printf(_("Meaning of the column %s"), heading);

  g_strv_builder_add(values, HR_ANSWER_SKIP);
  g_strv_builder_add(labels, _("Leave out"));
  for (int field = 0; field < kind.n_fields; field++) {
    g_strv_builder_add(values, kind.fields[field].name);
    g_strv_builder_add(labels, _(kind.fields[field].name));
  }
  return choice_new(review, mapping, key, name, values, labels, mapping->fields[column] + 1);
}

static GtkWidget *cell_new(const char *text, const char *css_class)
{
  g_autofree char *start =
      g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 10 * CELL_CHARACTERS));
  GtkWidget *label = g_object_new(
      GTK_TYPE_LABEL, "label", g_strdelimit(start, "\n", ' '), "xalign", 0.0, "ellipsize",
      PANGO_ELLIPSIZE_END, "max-width-chars", CELL_CHARACTERS, "width-chars",
      (int)MIN(g_utf8_strlen(start, -1), CELL_CHARACTERS / 2), "margin-start", 4, NULL);

  if (css_class != NULL)
    gtk_widget_add_css_class(label, css_class);
  return label;
}

static GtkGrid *grid_new(void)
{
  return g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "row-spacing", 4, "margin-start", 12,
                      "margin-end", 12, "margin-top", 12, "margin-bottom", 28, NULL);
}

static GtkWidget *card_new(GtkGrid *grid)
{
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER,
                   "overlay-scrolling", FALSE, "focusable", FALSE, "child", grid, NULL);

  gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(gtk_widget_get_parent(GTK_WIDGET(grid))), TRUE);
  gtk_widget_add_css_class(scroller, "card");
  return scroller;
}

/* The rows of a grid around its first class, as the file has them. */
static GtkWidget *drawn_sample_new(const HrMapping *mapping)
{
  GtkGrid *grid = grid_new();
  int first = 0;

  while (first + 2 < mapping->grid->n_rows &&
         hr_table_line(mapping->grid, first + 2) < hr_table_line(mapping->table, 1))
    first++;
  for (int row = first; row < MIN(mapping->grid->n_rows, first + SAMPLE_ROWS + 1); row++)
    for (int column = 0; column < MIN(hr_table_width(mapping->grid, row), MOST_COLUMNS); column++)
      gtk_grid_attach(grid, cell_new(hr_table_cell(mapping->grid, row, column), NULL), column,
                      row - first, hr_table_merged(mapping->grid, row, column).n_columns, 1);
  return card_new(grid);
}

/* A column that is empty in the first rows shows the first text that it has. */
static const char *sample_text(const HrMapping *mapping, int column, int i)
{
  const char *text = hr_table_cell(mapping->table, mapping->header + i, column);

  for (int row = mapping->header + 1; i == SAMPLE_ROWS && row < mapping->table->n_rows; row++)
    if (*hr_table_cell(mapping->table, row, column) != '\0')
      return row <= mapping->header + i ? text : hr_table_cell(mapping->table, row, column);
  return text;
}

static void on_scrolled(GtkAdjustment *adjustment, HrReview *review)
{
  g_hash_table_insert(review->offsets, g_strdup(g_object_get_data(G_OBJECT(adjustment), "origin")),
                      GINT_TO_POINTER((int)gtk_adjustment_get_value(adjustment)));
}

/* The table is made anew after each answer, and stays where the user has scrolled it. */
static void keep_offset(HrReview *review, GtkScrolledWindow *card, const char *origin)
{
  GtkAdjustment *adjustment = gtk_scrolled_window_get_hadjustment(card);
  int offset = GPOINTER_TO_INT(g_hash_table_lookup(review->offsets, origin));

  gtk_adjustment_configure(adjustment, offset, 0, offset, 0, 0, 0);
  g_object_set_data_full(G_OBJECT(adjustment), "origin", g_strdup(origin), g_free);
  g_signal_connect(adjustment, "value-changed", G_CALLBACK(on_scrolled), review);
}

static GtkWidget *sample_new(HrReview *review, const HrMapping *mapping)
{
  const HrTable *table = mapping->table;
  GtkGrid *grid = grid_new();

  for (int column = 0, at = 0; column < table->n_columns && at < MOST_COLUMNS; column++) {
    g_autofree char *heading = hr_mapping_column_name(mapping, column);

    if (!hr_mapping_has_text(mapping, column) &&
        (mapping->grid != NULL || *hr_table_cell(table, mapping->header, column) == '\0'))
      continue;
    gtk_grid_attach(grid, field_choice_new(review, mapping, column, heading), at, 0, 1, 1);
    gtk_grid_attach(grid, cell_new(heading, "heading"), at, 1, 1, 1);
    for (int i = 1; i <= SAMPLE_ROWS && mapping->header + i < table->n_rows; i++)
      gtk_grid_attach(grid,
                      cell_new(sample_text(mapping, column, i),
                               mapping->fields[column] < 0 ? "dim-label" : NULL),
                      at, 1 + i, 1, 1);
    at++;
  }

  GtkWidget *card = card_new(grid);
  keep_offset(review, GTK_SCROLLED_WINDOW(card), table->origin);
  return card;
}

static void add_table(HrReview *review, GtkBox *box, const HrMapping *mapping)
{
  AdwPreferencesGroup *group = hr_review_add_group(box, mapping->table->origin);
  GtkWidget *controls = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);

  adw_preferences_group_add(group, controls);
  gtk_box_append(GTK_BOX(controls), kind_choice_new(review, mapping));
  if (mapping->basis == HR_BASIS_REMEMBERED)
    adw_preferences_group_set_description(group, _("Read as it was the last time."));
  if (mapping->kind != HR_KIND_SKIP && mapping->grid != NULL) {
    GtkWidget *advice = hr_paragraph_new(
        _("Each cell is taken apart like this. What you choose for a piece holds for every cell."),
        NULL);

    g_object_set(advice, "margin-top", 12, "margin-bottom", 6, NULL);
    adw_preferences_group_add(group, drawn_sample_new(mapping));
    adw_preferences_group_add(group, advice);
  } else if (mapping->kind != HR_KIND_SKIP) {
    gtk_box_append(GTK_BOX(controls), header_choice_new(review, mapping));
  }
  if (mapping->kind != HR_KIND_SKIP)
    adw_preferences_group_add(group, sample_new(review, mapping));
  gtk_widget_set_margin_bottom(controls, 6);
}

void hr_review_add_tables(HrReview *review, GtkBox *box, const HrReading *reading)
{
  const GPtrArray *mappings = reading->preview != NULL ? reading->preview->mappings : NULL;
  int n_shown = 0;

  for (guint i = 0; mappings != NULL && i < mappings->len && n_shown < MOST_TABLES; i++) {
    const HrMapping *mapping = mappings->pdata[i];
    g_autofree char *key = g_strconcat(mapping->table->origin, "/table", NULL);
    /* Among many, a sheet of our own needs no looking over. */
    gboolean plain = mapping->basis == HR_BASIS_OWN && mappings->len > 1 &&
                     hr_sheet_find(mapping->table->name) == mapping->kind &&
                     !mapping->table->hidden && !g_hash_table_contains(reading->answers, key);

    if (mapping->table->n_rows > 0 && !plain) {
      add_table(review, box, mapping);
      n_shown++;
    }
  }
}
