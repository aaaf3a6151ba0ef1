/* The questions of app/import/review.h. */
#include "app/import/review.h"

#include "app/shell/widgets.h"
#include "base/i18n.h"
#include "formats/tables/file.h"

AdwPreferencesGroup *hr_review_add_group(GtkBox *box, const char *title)
{
  GtkWidget *group = adw_preferences_group_new();
  g_autofree char *markup = g_markup_escape_text(title, -1);

  adw_preferences_group_set_title(ADW_PREFERENCES_GROUP(group), markup);
  gtk_box_append(box, group);
  return ADW_PREFERENCES_GROUP(group);
}

static void on_chosen(GtkDropDown *drop_down, GParamSpec *spec, HrReview *review)
{
  const char *key = g_object_get_data(G_OBJECT(drop_down), "key");
  GStrv values = g_object_get_data(G_OBJECT(drop_down), "values");
  guint position = gtk_drop_down_get_selected(drop_down);

  if (position < g_strv_length(values))
    review->answer(review->owner, key, values[position]);
}

GtkWidget *hr_review_choice_new(HrReview *review, const char *key, const char *name,
                                const char *const *values, const char *const *labels, int choice)
{
  GtkStringList *list = gtk_string_list_new(labels);
  guint n = g_list_model_get_n_items(G_LIST_MODEL(list));

  if (choice < 0)
    gtk_string_list_append(list, _("Choose…"));

  GtkWidget *drop_down = gtk_drop_down_new(G_LIST_MODEL(list), NULL);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(drop_down), choice < 0 ? n : (guint)choice);
  gtk_widget_set_valign(drop_down, GTK_ALIGN_CENTER);
  hr_widget_set_name(drop_down, name);
  g_object_set_data_full(G_OBJECT(drop_down), "key", g_strdup(key), g_free);
  g_object_set_data_full(G_OBJECT(drop_down), "values", g_strdupv((char **)values),
                         (GDestroyNotify)g_strfreev);
  g_signal_connect(drop_down, "notify::selected", G_CALLBACK(on_chosen), review);
  g_hash_table_insert(review->controls, g_strdup(key), drop_down);
  return drop_down;
}

typedef struct {
  HrReview *review;
  GtkBox *box;
  const HrReading *reading;
  AdwPreferencesGroup *group; /* made for the first question */
  AdwExpanderRow *steps;      /* while it is set, questions go into it */
} Form;

static void add_question(Form *form, const char *key, const char *text, const char *const *values,
                         const char *const *labels, int choice)
{
  GtkWidget *row = hr_plain_row_new(text, NULL);
  const char *answer = g_hash_table_lookup(form->reading->answers, key);

  for (int i = 0; values[i] != NULL; i++)
    if (g_strcmp0(values[i], answer) == 0)
      choice = i;
  if (form->group == NULL)
    form->group = hr_review_add_group(form->box, _("Questions"));
  adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                            hr_review_choice_new(form->review, key, text, values, labels, choice));
  gtk_widget_set_focusable(row, FALSE);
  if (form->steps != NULL)
    adw_expander_row_add_row(form->steps, row);
  else
    adw_preferences_group_add(form->group, row);
}

static gboolean encoding_is_open(const HrReading *reading)
{
  for (guint i = 0; reading->tables != NULL && i < reading->tables->len; i++) {
    const HrTable *table = reading->tables->pdata[i];

    if (table->delimited && table->caveat != NULL)
      return TRUE;
  }
  return g_hash_table_contains(reading->answers, HR_KEY_ENCODING);
}

static void ask_encoding(Form *form)
{
  static const char *const encodings[] = {"",
                                          "UTF-8",
                                          "WINDOWS-1252",
                                          "WINDOWS-1250",
                                          "WINDOWS-1254",
                                          "WINDOWS-1251",
                                          "WINDOWS-1253",
                                          "WINDOWS-1256",
                                          "WINDOWS-1255",
                                          "GB18030",
                                          "CP932",
                                          "CP949",
                                          NULL};
  const char *const labels[G_N_ELEMENTS(encodings)] = {
      _("Automatic"), "Unicode",  _("Western European"), _("Central European"), _("Turkish"),
      _("Cyrillic"),  _("Greek"), _("Arabic"),           _("Hebrew"),           _("Chinese"),
      _("Japanese"),  _("Korean")};

  add_question(form, HR_KEY_ENCODING, _("Which encoding does the text have?"), encodings, labels,
               0);
}

static void ask_formulation(Form *form)
{
  const char *names[] = {"UD1", "UD2", "UD3", "UD4", "UD5", NULL};

  /* Only an .ectt has the data for the last three. */
  if (hr_file_has_extension(form->reading->paths[0], ".ctt"))
    names[2] = NULL;
  add_question(form, HR_KEY_FORMULATION,
               _("Which formulation gives the rules? UD2 is that of the 2007 competition."), names,
               names, 1);
}

static void add_previews_questions(Form *form, gboolean optional)
{
  const HrPreview *preview = form->reading->preview;

  for (guint i = 0; preview != NULL && i < preview->questions->len; i++) {
    const HrQuestion *question = preview->questions->pdata[i];

    if (question->optional != optional)
      continue;
    if (optional && form->steps == NULL)
      form->steps = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", _("Reshape the table"), NULL);
    if (optional && question->answered)
      adw_expander_row_set_expanded(form->steps, TRUE);
    add_question(form, question->key, question->text, (const char *const *)question->values,
                 (const char *const *)question->labels, question->choice);
  }
  if (form->steps != NULL)
    adw_preferences_group_add(form->group, GTK_WIDGET(g_steal_pointer(&form->steps)));
}

void hr_review_add_questions(HrReview *review, GtkBox *box, const HrReading *reading)
{
  Form form = {review, box, reading};

  add_previews_questions(&form, FALSE);
  add_previews_questions(&form, TRUE);
  if (encoding_is_open(reading))
    ask_encoding(&form);
  if (hr_reading_has_formulations(reading))
    ask_formulation(&form);
  if (hr_notes_count(reading->notes, HR_NOTE_UNSUPPORTED) > 0)
    add_question(&form, HR_KEY_UNSUPPORTED,
                 _("Horarium cannot express some of the file’s constraints."),
                 (const char *[]){"stop", HR_ANSWER_SKIP, NULL},
                 (const char *[]){_("Import nothing"), _("Import without them"), NULL}, 0);
}
