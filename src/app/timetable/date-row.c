#include "app/timetable/date-row.h"

#include "app/shell/widgets.h"
#include "base/date.h"
#include "base/i18n.h"

#include <locale.h>

struct _HrDateRow {
  AdwActionRow parent_instance;
  GtkEditable *entry;
  GtkMenuButton *button;
  GtkCalendar *calendar;
  char *hint; /* the subtitle while it is empty */
};

enum {
  PROP_DATE = 1,
  PROP_HINT
};

G_DEFINE_FINAL_TYPE(HrDateRow, hr_date_row, ADW_TYPE_ACTION_ROW)

/* 0 for no date. GLib would make up the day or the year that a text lacks. */
static int parse(const char *text)
{
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  int day = 0;
  GDate date;

  if (hr_date_parse(trimmed, &day, NULL))
    return day;
  g_date_clear(&date, 1);
  if (g_regex_match_simple("\\d\\D+\\d.*\\d", trimmed, 0, 0) &&
      !g_regex_match_simple("^\\d+-\\d+-\\d?\\d$|^\\d+[^\\pL\\d]+\\d+$", trimmed, 0, 0))
    g_date_set_parse(&date, trimmed);
  return g_date_valid(&date) && g_date_get_year(&date) / 1000 == 2 ? (int)g_date_get_julian(&date)
                                                                   : 0;
}

static GDateTime *moment_of(int day)
{
  g_autoptr(GDate) date = g_date_new_julian(day);

  return g_date_time_new_local(g_date_get_year(date), g_date_get_month(date), g_date_get_day(date),
                               12, 0, 0);
}

/* As the user writes it, if they have a way and it can be read back. */
static void show_day(HrDateRow *self, int day)
{
  g_autoptr(GDateTime) moment = moment_of(day);
  g_autofree char *own = g_date_time_format(moment, "%x");
  g_autofree char *plain = hr_date_format(day);
  gboolean has_way = !g_regex_match_simple("^(C|POSIX)\\b", setlocale(LC_TIME, NULL), 0, 0);

  gtk_editable_set_text(self->entry, has_way && own != NULL && parse(own) == day ? own : plain);
}

static void on_typed(HrDateRow *self)
{
  const char *text = gtk_editable_get_text(self->entry);
  int day = parse(text);
  g_autoptr(GDateTime) moment = day != 0 ? moment_of(day) : NULL;
  /* Translators: a date with its weekday, as for strftime(). */
  /* xgettext:no-c-format */
  g_autofree char *spelt = moment != NULL ? g_date_time_format(moment, _("%A, %-d %B %Y")) : NULL;

  adw_action_row_set_subtitle(ADW_ACTION_ROW(self), spelt != NULL ? spelt
                                                    : *text == '\0'
                                                        ? self->hint
                                                        : _("This is not a whole date."));
  g_object_notify(G_OBJECT(self), "date");
}

static void on_picked(HrDateRow *self)
{
  g_autoptr(GDateTime) moment = gtk_calendar_get_date(self->calendar);
  g_autoptr(GDate) date =
      g_date_new_dmy(g_date_time_get_day_of_month(moment), g_date_time_get_month(moment),
                     g_date_time_get_year(moment));

  show_day(self, (int)g_date_get_julian(date));
}

static void on_done(HrDateRow *self)
{
  on_picked(self);
  gtk_menu_button_popdown(self->button);
}

static void on_opening(HrDateRow *self)
{
  int day = parse(gtk_editable_get_text(self->entry));
  g_autoptr(GDateTime) moment = day != 0 ? moment_of(day) : NULL;

  if (moment != NULL)
    gtk_calendar_select_day(self->calendar, moment);
}

static void on_titled(HrDateRow *self)
{
  const char *title = adw_preferences_row_get_title(ADW_PREFERENCES_ROW(self));
  /* Translators: %s is "First day" or "Last day". */
  g_autofree char *name = g_strdup_printf(_("%s: pick from a calendar"), title);

  hr_widget_set_name(self->entry, title);
  hr_widget_set_name(self->button, name);
}

static void hr_date_row_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const char *text = gtk_editable_get_text(HR_DATE_ROW(object)->entry);
  int day = parse(text);

  g_value_take_string(value, day != 0 ? hr_date_format(day) : g_strdup(text));
}

static void hr_date_row_set_property(GObject *object, guint id, const GValue *value,
                                     GParamSpec *spec)
{
  HrDateRow *self = HR_DATE_ROW(object);
  const char *text = g_value_get_string(value);

  if (id == PROP_HINT) {
    g_free(self->hint);
    self->hint = g_strdup(text);
    on_typed(self);
  } else if (parse(text) != 0) {
    show_day(self, parse(text));
  } else {
    gtk_editable_set_text(self->entry, text);
  }
}

static void hr_date_row_finalize(GObject *object)
{
  g_free(HR_DATE_ROW(object)->hint);
  G_OBJECT_CLASS(hr_date_row_parent_class)->finalize(object);
}

static gboolean hr_date_row_grab_focus(GtkWidget *widget)
{
  return gtk_widget_grab_focus(GTK_WIDGET(HR_DATE_ROW(widget)->entry));
}

static void hr_date_row_class_init(HrDateRowClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

  object_class->get_property = hr_date_row_get_property;
  object_class->set_property = hr_date_row_set_property;
  object_class->finalize = hr_date_row_finalize;
  widget_class->grab_focus = hr_date_row_grab_focus;
  g_object_class_install_property(
      object_class, PROP_DATE,
      g_param_spec_string("date", NULL, NULL, "", G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY));
  g_object_class_install_property(object_class, PROP_HINT,
                                  g_param_spec_string("hint", NULL, NULL, "", G_PARAM_WRITABLE));
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/horarium/Horarium/timetable/date-row.ui");
  gtk_widget_class_bind_template_child(widget_class, HrDateRow, entry);
  gtk_widget_class_bind_template_child(widget_class, HrDateRow, button);
  gtk_widget_class_bind_template_child(widget_class, HrDateRow, calendar);
  gtk_widget_class_bind_template_callback(widget_class, on_typed);
  gtk_widget_class_bind_template_callback(widget_class, on_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_done);
  gtk_widget_class_bind_template_callback(widget_class, on_opening);
  gtk_widget_class_bind_template_callback(widget_class, on_titled);
}

static void hr_date_row_init(HrDateRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
