#include "app/editors/sentence.h"

#include "base/i18n.h"

#include <string.h>

#define GAP 5

static const char *const blanks[HR_MAX_SHEET_COLUMNS] = {
    [HR_RULES_FOR] = "{for}",     [HR_RULES_LIMIT] = "{limit}", [HR_RULES_LENGTH] = "{length}",
    [HR_RULES_TIMES] = "{times}", [HR_RULES_ROOMS] = "{rooms}", [HR_RULES_OTHER_KIND] = "{other}",
    [HR_RULES_SLOTS] = "{slots}",
};

struct _HrSentence {
  GtkWidget parent_instance;
  const HrRuleType *type;
  gboolean mirrored; /* as the sentence's language runs, which may not be the window's */
  HrField *fields[HR_MAX_SHEET_COLUMNS];
};

G_DEFINE_FINAL_TYPE(HrSentence, hr_sentence, GTK_TYPE_WIDGET)

static int size_of(GtkWidget *child, GtkOrientation orientation)
{
  int natural = 0;

  gtk_widget_measure(child, orientation, -1, NULL, &natural, NULL, NULL);
  return natural;
}

/* Returns the height that the pieces take in this width, and puts them there if `place`. */
static int flow(GtkWidget *widget, int width, gboolean place)
{
  gboolean mirrored = HR_SENTENCE(widget)->mirrored;
  GtkAllocation at = {0};

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    at.height = MAX(at.height, size_of(child, GTK_ORIENTATION_VERTICAL));
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    if (!gtk_widget_get_visible(child))
      continue;
    /* A mark of punctuation stays on the line of the field before it. */
    gboolean mark = GTK_IS_LABEL(child) && strlen(gtk_label_get_text(GTK_LABEL(child))) == 1;
    at.width = MIN(size_of(child, GTK_ORIENTATION_HORIZONTAL), width - 3 * GAP);
    if (at.x > 0 && !mark && at.x + at.width > width - 3 * GAP) {
      at.x = 0;
      at.y += at.height + GAP;
    }
    if (place)
      gtk_widget_size_allocate(
          child,
          &(GtkAllocation){mirrored ? width - at.x - at.width : at.x, at.y, at.width, at.height},
          -1);
    at.x += at.width + GAP;
  }
  return at.y + at.height;
}

static GtkSizeRequestMode hr_sentence_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void hr_sentence_measure(GtkWidget *widget, GtkOrientation orientation, int other,
                                int *least, int *natural, int *least_baseline,
                                int *natural_baseline)
{
  const int narrowest = 260;

  *least = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                          ? narrowest
                          : flow(widget, other < 0 ? G_MAXINT16 : other, FALSE);
}

static void hr_sentence_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  flow(widget, width, TRUE);
}

/* Removes the words, and with `all` the fields too; else it hides them. */
static void clear(HrSentence *self, gboolean all)
{
  GtkWidget *next = NULL;

  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child != NULL;
       child = next) {
    next = gtk_widget_get_next_sibling(child);
    if (all || !HR_IS_FIELD(child))
      gtk_widget_unparent(child);
    else
      gtk_widget_set_visible(child, FALSE);
  }
}

static void hr_sentence_dispose(GObject *object)
{
  clear(HR_SENTENCE(object), TRUE);
  G_OBJECT_CLASS(hr_sentence_parent_class)->dispose(object);
}

static void hr_sentence_class_init(HrSentenceClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_sentence_dispose;
  widget_class->get_request_mode = hr_sentence_get_request_mode;
  widget_class->measure = hr_sentence_measure;
  widget_class->size_allocate = hr_sentence_size_allocate;
  gtk_widget_class_set_css_name(widget_class, "sentence");
}

static void hr_sentence_init(HrSentence *self)
{
  gtk_widget_set_hexpand(GTK_WIDGET(self), TRUE);
}

HrSentence *hr_sentence_new(HrWorkspace *workspace)
{
  HrSentence *self = g_object_new(HR_TYPE_SENTENCE, NULL);

  for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++) {
    if (blanks[column] == NULL)
      continue;
    self->fields[column] = hr_field_new(workspace, HR_SHEET_RULES, column, TRUE);
    gtk_widget_set_parent(GTK_WIDGET(self->fields[column]), GTK_WIDGET(self));
  }
  return self;
}

HrField *hr_sentence_get_field(HrSentence *self, int column)
{
  return self->fields[column];
}

/* Adds the field or the word at the start of text, and returns the rest. */
static const char *add_piece(HrSentence *self, const char *text)
{
  for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++) {
    if (blanks[column] != NULL && g_str_has_prefix(text, blanks[column])) {
      gtk_widget_insert_before(GTK_WIDGET(self->fields[column]), GTK_WIDGET(self), NULL);
      gtk_widget_set_visible(GTK_WIDGET(self->fields[column]), TRUE);
      return text + strlen(blanks[column]);
    }
  }

  gsize length = 1 + strcspn(text + 1, " {");
  g_autofree char *word = g_strndup(text, length);
  gtk_widget_set_parent(
      g_object_new(GTK_TYPE_LABEL, "label", word, "ellipsize", PANGO_ELLIPSIZE_END, NULL),
      GTK_WIDGET(self));
  return text + length;
}

void hr_sentence_set_rule(HrSentence *self, const HrRuleType *type)
{
  if (type == self->type)
    return;

  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), _(type->title));
  self->mirrored = pango_layout_get_direction(layout, 0) == PANGO_DIRECTION_RTL;
  self->type = type;
  clear(self, FALSE);
  for (const char *text = _(type->sentence); *text != '\0'; text += strspn(text, " "))
    text = add_piece(self, text);
}

char *hr_sentence_with_blanks(const HrRuleType *type, const char *who)
{
  GString *text = g_string_new(_(type->sentence));

  for (int column = 0; column < HR_MAX_SHEET_COLUMNS; column++)
    if (blanks[column] != NULL && (column != HR_RULES_FOR || who == NULL))
      g_string_replace(text, blanks[column], "____", 0);
  if (who != NULL)
    g_string_replace(text, blanks[HR_RULES_FOR], who, 0);
  return g_string_free(text, FALSE);
}
