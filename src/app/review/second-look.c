#include "app/review/second-look.h"

#include "adjust/review.h"
#include "app/editors/changes.h"
#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "rules/catalogue.h"
#include "rules/score.h"

#define LAST_WISH "second-look-wish"

/* Counted references. The workspace keeps the last one, since it is made on one page and may be
 * answered on another. */
typedef struct {
  HrTimetable *before;
  GPtrArray *review; /* of before */
  const HrFinding *finding;
  HrTerm *term; /* with the wish */
} Wish;

typedef struct {
  HrTimetable *given;
  HrTerm *term; /* today's */
  Wish *wish;   /* that the timetable answers, or NULL */
  /* What the thread makes. */
  HrTimetable *timetable;
  GPtrArray *review;
  GStrv outcome;
} Examination;

struct _HrSecondLook {
  GtkBox parent_instance;
  GtkLabel *outcome;
  GtkListBox *list;
  GtkWidget *clean;

  HrWorkspace *workspace;
  HrTimetable *timetable;
  Examination *shown; /* or NULL */
  gboolean examining;
};

G_DEFINE_FINAL_TYPE(HrSecondLook, hr_second_look, GTK_TYPE_BOX)

static void clear_wish(gpointer pointer)
{
  Wish *wish = pointer;

  hr_timetable_unref(wish->before);
  g_ptr_array_unref(wish->review);
  hr_term_unref(wish->term);
}

static void release_wish(gpointer wish)
{
  g_atomic_rc_box_release_full(wish, clear_wish);
}

static void clear_examination(gpointer pointer)
{
  Examination *examination = pointer;

  hr_timetable_unref(examination->given);
  hr_term_unref(examination->term);
  g_clear_pointer(&examination->wish, release_wish);
  g_clear_pointer(&examination->timetable, hr_timetable_unref);
  g_clear_pointer(&examination->review, g_ptr_array_unref);
  g_strfreev(examination->outcome);
}

static void release_examination(gpointer examination)
{
  g_atomic_rc_box_release_full(examination, clear_examination);
}

static void examine(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Examination *examination = data;
  const Wish *wish = examination->wish;

  examination->timetable = hr_timetable_carry(examination->given, examination->term);
  examination->review = hr_review_new(examination->timetable);
  if (wish != NULL)
    examination->outcome = hr_review_describe_outcome(wish->before, wish->finding,
                                                      examination->timetable, examination->review);
  g_task_return_boolean(task, TRUE);
}

/* The last wish, if its search is over and nothing has been edited since. */
static Wish *answered_wish(HrSecondLook *self)
{
  Wish *wish = g_object_get_data(G_OBJECT(self->workspace), LAST_WISH);

  if (wish == NULL || wish->term != hr_workspace_get_term(self->workspace) ||
      hr_workspace_is_searching(self->workspace) ||
      hr_workspace_is_outdated(self->workspace, self->timetable->term))
    return NULL;
  return wish;
}

static gboolean is_up_to_date(HrSecondLook *self)
{
  return self->shown != NULL && self->shown->given == self->timetable &&
         self->shown->term == hr_workspace_get_term(self->workspace) &&
         self->shown->wish == answered_wish(self);
}

static void on_wish(GtkWidget *button, HrSecondLook *self)
{
  g_autoptr(HrWorkspace) workspace = g_object_ref(self->workspace);
  g_autoptr(HrData) data = hr_data_copy(hr_workspace_get_data(workspace));
  g_autoptr(HrTimetable) before = hr_timetable_ref(self->shown->timetable);
  g_autoptr(GPtrArray) review = g_ptr_array_ref(self->shown->review);
  const HrFinding *finding = g_object_get_data(G_OBJECT(button), "finding");
  HrTotals totals = hr_score_totals(before);
  g_autoptr(HrPoint) from = hr_point_new(before, &totals);

  hr_data_add_wish(data, finding);
  if (!hr_workspace_commit(workspace, data, _("Add a Wish"), NULL, NULL))
    return;

  Wish *wish = g_atomic_rc_box_new(Wish);
  *wish = (Wish){g_steal_pointer(&before), g_steal_pointer(&review), finding,
                 hr_term_ref(hr_workspace_get_term(workspace))};
  g_object_set_data_full(G_OBJECT(workspace), LAST_WISH, wish, release_wish);
  hr_workspace_search_on(workspace, from);
}

static GtkWidget *wish_button_new(HrSecondLook *self, const HrFinding *finding)
{
  gboolean again = hr_data_has_wish(self->shown->term->data, finding);
  const char *label = again ? _("Try Harder") : _("Avoid This");
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER,
                                   "sensitive", hr_term_is_editable(self->workspace), NULL);
  g_autofree char *rule = hr_rule_describe(finding->wish);
  g_autofree char *tip =
      g_strdup_printf(again ? _("Gives this wish more weight, and searches on from here: %s")
                            : _("Adds this wish, and searches on from here: %s"),
                      rule);
  g_autofree char *name = g_strdup_printf(_("%s: %s"), label, finding->text);

  gtk_widget_set_tooltip_text(button, tip);
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  hr_widget_set_name(button, name);
  g_object_set_data(G_OBJECT(button), "finding", (gpointer)finding);
  g_signal_connect(button, "clicked", G_CALLBACK(on_wish), self);
  return button;
}

static void add_row(HrSecondLook *self, const HrFinding *finding)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *words =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE,
                                "focusable", FALSE, NULL);

  gtk_box_append(GTK_BOX(words), hr_paragraph_new(finding->text, NULL));
  gtk_box_append(GTK_BOX(words), hr_paragraph_new(finding->detail, "finding-detail"));
  gtk_box_append(GTK_BOX(box), words);
  if (finding->wish != NULL)
    gtk_box_append(GTK_BOX(box), wish_button_new(self, finding));
  hr_widget_set_name(row, finding->text);
  gtk_list_box_append(self->list, row);
}

static void show_examination(HrSecondLook *self)
{
  const Examination *shown = self->shown;
  guint n = shown != NULL ? shown->review->len : 0;

  hr_container_clear(self->list);
  for (guint i = 0; i < n; i++)
    add_row(self, shown->review->pdata[i]);
  gtk_widget_set_visible(GTK_WIDGET(self->list), n > 0);
  gtk_widget_set_visible(self->clean, shown != NULL && n == 0);
  gtk_widget_set_visible(GTK_WIDGET(self->outcome), shown != NULL && shown->outcome != NULL);
  if (shown == NULL || shown->outcome == NULL)
    return;

  g_autofree char *sentences = g_strjoinv(" ", shown->outcome);
  g_autofree char *before = g_strdup_printf(_("Before your wish: %s"), shown->wish->finding->text);
  g_autofree char *text = g_strconcat(before, " ", sentences, NULL);
  gtk_label_set_text(self->outcome, text);
}

static void catch_up(HrSecondLook *self);

static void on_examined(GObject *owner, GAsyncResult *result, gpointer examination)
{
  HrSecondLook *self = HR_SECOND_LOOK(owner);

  self->examining = FALSE;
  if (self->timetable == NULL)
    return;
  g_clear_pointer(&self->shown, release_examination);
  self->shown = g_atomic_rc_box_acquire(examination);
  show_examination(self);
  catch_up(self);
}

/* The last findings stay until there are new ones, so that the list does not flicker as the user
 * goes from point to point; but their buttons are not for this timetable. */
static void catch_up(HrSecondLook *self)
{
  if (self->timetable == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  gtk_widget_set_sensitive(GTK_WIDGET(self->list), is_up_to_date(self));
  if (self->examining || is_up_to_date(self))
    return;

  Examination *examination = g_atomic_rc_box_new0(Examination);
  Wish *wish = answered_wish(self);

  examination->given = hr_timetable_ref(self->timetable);
  examination->term = hr_term_ref(hr_workspace_get_term(self->workspace));
  examination->wish = wish != NULL ? g_atomic_rc_box_acquire(wish) : NULL;
  self->examining = TRUE;
  hr_workspace_spawn_for(self->workspace, self, examine, on_examined, examination,
                         release_examination);
}

static void hr_second_look_map(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(hr_second_look_parent_class)->map(widget);
  catch_up(HR_SECOND_LOOK(widget));
}

static void hr_second_look_dispose(GObject *object)
{
  HrSecondLook *self = HR_SECOND_LOOK(object);

  g_clear_pointer(&self->timetable, hr_timetable_unref);
  g_clear_pointer(&self->shown, release_examination);
  G_OBJECT_CLASS(hr_second_look_parent_class)->dispose(object);
}

static void hr_second_look_class_init(HrSecondLookClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  G_OBJECT_CLASS(class)->dispose = hr_second_look_dispose;
  widget_class->map = hr_second_look_map;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/review/second-look.ui");
  gtk_widget_class_bind_template_child(widget_class, HrSecondLook, outcome);
  gtk_widget_class_bind_template_child(widget_class, HrSecondLook, list);
  gtk_widget_class_bind_template_child(widget_class, HrSecondLook, clean);
}

static void hr_second_look_init(HrSecondLook *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

HrSecondLook *hr_second_look_new(HrWorkspace *workspace)
{
  HrSecondLook *self = g_object_new(HR_TYPE_SECOND_LOOK, NULL);

  self->workspace = workspace;
  hr_follow(workspace, "data-changed", catch_up, self);
  hr_follow(workspace, "search-changed", catch_up, self);
  return self;
}

void hr_second_look_set_timetable(HrSecondLook *self, const HrTimetable *timetable)
{
  g_autoptr(HrTimetable) old = self->timetable;

  self->timetable = timetable != NULL ? hr_timetable_ref(timetable) : NULL;
  gtk_widget_set_visible(GTK_WIDGET(self), timetable != NULL);
  if (timetable == NULL) {
    g_clear_pointer(&self->shown, release_examination);
    show_examination(self);
  }
  catch_up(self);
}
