#include "app/editors/next-step.h"

#include "app/editors/changes.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"

typedef struct {
  const char *text; /* translated; NULL if there is nothing to do */
  HrSheet sheet;    /* HR_N_SHEETS for the page on which timetables are found */
  const HrRow *row;
  int column;
} Step;

struct _HrNextStep {
  GtkButton parent_instance;
  GtkWidget *words;
  GtkLabel *text;
  HrWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(HrNextStep, hr_next_step, GTK_TYPE_BUTTON)

enum {
  PROP_COMPACT = 1
};

static gboolean lacks_teachers(const HrTerm *term)
{
  for (int c = 0; c < term->n_classes; c++)
    if (term->classes[c].teachers.n == 0)
      return term->n_teachers > 0;
  return FALSE;
}

/* A term with classes may do without rooms, teachers or sections: the check knows if it cannot. */
static Step find_empty_page(const HrTerm *term)
{
  if (term->n_starts == 0)
    return (Step){_("Set up the days and hours of the week."), HR_SHEET_WEEK, NULL, -1};
  if (term->n_classes > 0)
    return (Step){NULL};
  if (term->n_rooms == 0)
    return (Step){_("Add the rooms."), HR_SHEET_ROOMS, NULL, -1};
  if (term->n_teachers == 0)
    return (Step){_("Add the teachers."), HR_SHEET_TEACHERS, NULL, -1};
  if (term->n_people == term->n_teachers)
    return (Step){_("Add the sections of students."), HR_SHEET_SECTIONS, NULL, -1};
  if (term->n_courses == 0)
    return (Step){_("Add the courses of each curriculum."), HR_SHEET_COURSES, NULL, -1};
  return (Step){NULL};
}

static Step find_step(HrWorkspace *workspace)
{
  const HrTerm *term = hr_workspace_get_term(workspace);
  const GPtrArray *notes = hr_workspace_get_notes(workspace);
  Step step = find_empty_page(term);

  if (!hr_term_is_editable(workspace) || hr_workspace_is_searching(workspace) ||
      hr_workspace_get_front(workspace) != NULL || hr_workspace_get_kept(workspace)->len > 0)
    return (Step){NULL};
  /* Data with errors gives an empty term. */
  if (step.text != NULL && hr_notes_count(notes, HR_NOTE_ERROR) == 0)
    return step;
  for (guint i = 0; i < notes->len; i++) {
    const HrNote *note = notes->pdata[i];

    if (note->level == HR_NOTE_ERROR || note->level == HR_NOTE_OBSTACLE)
      return (Step){note->text, note->sheet, note->row, note->column};
  }
  if (lacks_teachers(term))
    return (Step){_("Choose a teacher for each class."), HR_SHEET_TEACHING, NULL, -1};
  return (Step){_("The term is ready. Find timetables for it."), HR_N_SHEETS, NULL, -1};
}

static void show_step(HrNextStep *self)
{
  Step step = find_step(self->workspace);

  gtk_widget_set_visible(GTK_WIDGET(self), step.text != NULL);
  if (step.text == NULL)
    return;

  g_autofree char *name = g_strdup_printf(_("%s: %s"), _("Next step"), step.text);
  gtk_label_set_text(self->text, step.text);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self), name);
  hr_widget_set_name(self, name);
}

static void hr_next_step_clicked(GtkButton *button)
{
  HrWorkspace *workspace = HR_NEXT_STEP(button)->workspace;
  Step step = find_step(workspace);

  if (step.text != NULL && step.sheet != HR_N_SHEETS)
    hr_workspace_show_row(workspace, step.sheet, step.row != NULL ? step.row->id : 0, step.column);
  else
    hr_workspace_show_page(workspace, HR_PAGE_FRONT);
}

static void hr_next_step_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
  gtk_widget_set_visible(HR_NEXT_STEP(object)->words, !g_value_get_boolean(value));
}

static void hr_next_step_class_init(HrNextStepClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->set_property = hr_next_step_set_property;
  GTK_BUTTON_CLASS(class)->clicked = hr_next_step_clicked;
  g_object_class_install_property(G_OBJECT_CLASS(class), PROP_COMPACT,
                                  g_param_spec_boolean("compact", NULL, NULL, FALSE,
                                                       G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/editors/next-step.ui");
  gtk_widget_class_bind_template_child(widget_class, HrNextStep, words);
  gtk_widget_class_bind_template_child(widget_class, HrNextStep, text);
}

static void hr_next_step_init(HrNextStep *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *hr_next_step_new(HrWorkspace *workspace)
{
  static const char *const signals[] = {"data-changed", "notes-changed", "timetables-changed",
                                        "search-changed"};
  HrNextStep *self = g_object_new(HR_TYPE_NEXT_STEP, NULL);

  self->workspace = workspace;
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    hr_follow(workspace, signals[i], show_step, self);
  show_step(self);
  return GTK_WIDGET(self);
}
