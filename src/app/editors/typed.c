#include "app/editors/typed.h"

#include "app/editors/offers.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

#include <string.h>

gboolean hr_key_matches(const char *key, const char *search)
{
  while (*search != '\0') {
    gsize length = strcspn(search, " ");
    g_autofree char *word = g_strndup(search, length);

    if (strstr(key, word) == NULL)
      return FALSE;
    search += length + (search[length] != '\0');
  }
  return TRUE;
}

HrFit hr_key_fit(const char *key, const char *search)
{
  HrFit best = g_str_equal(key, search) ? HR_FIT_ALL : HR_FIT_NONE;

  for (const char *at = key; *search != '\0' && (at = strstr(at, search)) != NULL;
       at = g_utf8_next_char(at)) {
    gboolean starts = at == key || !g_unichar_isalnum(g_utf8_get_char(g_utf8_prev_char(at)));
    gboolean ends = !g_unichar_isalnum(g_utf8_get_char(at + strlen(search)));
    HrFit fit = !starts ? HR_FIT_PIECE : ends ? HR_FIT_WORDS : HR_FIT_START;

    best = MIN(best, fit);
  }
  return best;
}

static const HrOffer *find_exact(const GPtrArray *offers, const char *item)
{
  for (guint i = 0; i < offers->len; i++) {
    const HrOffer *offer = offers->pdata[i];

    if (hr_name_equal(item, offer->value) || hr_name_equal(item, offer->label))
      return offer;
  }
  return NULL;
}

static const HrOffer *find_by_piece(const GPtrArray *offers, const char *item, GError **error)
{
  g_autofree char *search = hr_name_key(item);
  g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  g_autoptr(GPtrArray) matches = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  const HrOffer *found = NULL;

  for (guint i = 0; i < offers->len; i++) {
    const HrOffer *offer = offers->pdata[i];
    g_autofree char *key = hr_name_key(offer->label);

    g_ptr_array_add(labels, offer->label);
    if (strstr(key, search) != NULL) {
      g_ptr_array_add(matches, offer->label);
      found = offer;
    }
  }
  if (matches->len == 1)
    return found;

  const char *near = hr_name_suggest(item, (const char *const *)labels->pdata);
  g_autofree char *some =
      found != NULL ? hr_names_enumerate((const char *const *)matches->pdata, 3) : NULL;
  if (some != NULL)
    g_set_error(error, HR_ERROR, HR_ERROR_AMBIGUOUS, _("“%s” fits several: %s."), item, some);
  else if (near != NULL)
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT, _("“%s” has not been entered. Did you mean “%s”?"),
                item, near);
  else
    g_set_error(error, HR_ERROR, HR_ERROR_INPUT,
                _("“%s” has not been entered. Choose from the list, or add it on its page first."),
                item);
  return NULL;
}

/* People separate names with commas, but a name may hold one too. A curriculum such as "Year 1,
 * evening" is split only if its pieces are curricula themselves. */
static GStrv split_commas(const GPtrArray *offers, const HrColumn *info, const char *item)
{
  GStrv pieces = g_strsplit(item, ",", -1);
  gboolean whole = !(info->flags & HR_COLUMN_LIST) || find_exact(offers, item) != NULL;

  for (int i = 0; pieces[i] != NULL; i++) {
    g_strstrip(pieces[i]);
    whole |= info->names == HR_NAMES_CURRICULUM && find_exact(offers, pieces[i]) == NULL;
  }
  if (!whole)
    return pieces;
  g_strfreev(pieces);
  return g_strdupv((char *[]){(char *)item, NULL});
}

static gboolean read_item(GPtrArray *values, const GPtrArray *offers, const HrColumn *info,
                          const char *item, GError **error)
{
  g_auto(GStrv) pieces = split_commas(offers, info, item);

  for (int i = 0; pieces[i] != NULL; i++) {
    if (*pieces[i] == '\0')
      continue;

    const HrOffer *offer = find_exact(offers, pieces[i]);
    if (offer == NULL && hr_column_refers(info) &&
        (offer = find_by_piece(offers, pieces[i], error)) == NULL)
      return FALSE;

    const char *value = offer != NULL ? offer->value : pieces[i];
    if (!g_ptr_array_find_with_equal_func(values, value, g_str_equal, NULL))
      g_ptr_array_add(values, g_strdup(value));
  }
  return TRUE;
}

char *hr_cell_read(const HrTerm *term, const HrRow *row, int column, const char *text,
                   GError **error)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];
  gboolean is_list = (info->flags & HR_COLUMN_LIST) != 0;
  g_autoptr(GPtrArray) choices = info->choices != NULL ? hr_offers_for(term, row, column) : NULL;
  const HrOffer *choice = choices != NULL ? find_exact(choices, text) : NULL;
  g_autofree char *clean = hr_cell_clean(info, choice != NULL ? choice->value : text, error);

  /* A name that is being defined keeps its spelling, so that its case can be corrected. */
  if (clean == NULL || *clean == '\0' || info->names == HR_NAMES_NOTHING ||
      (!is_list && (info->flags & HR_COLUMN_DEFINES)))
    return g_steal_pointer(&clean);

  g_autoptr(GPtrArray) offers = hr_offers_for(term, row, column);
  g_autoptr(GPtrArray) values = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_auto(GStrv) items = is_list ? hr_list_split(clean) : g_strdupv((char *[]){clean, NULL});
  for (int i = 0; items[i] != NULL; i++)
    if (!read_item(values, offers, info, items[i], error))
      return NULL;
  return is_list ? hr_list_join((const char *const *)values->pdata) : g_strdup(values->pdata[0]);
}

/* The rest of a name that starts with these letters in any case, or NULL. */
static const char *skip_letters(const char *name, const char *letters)
{
  for (; *letters != '\0'; letters = g_utf8_next_char(letters), name = g_utf8_next_char(name))
    if (g_unichar_tolower(g_utf8_get_char(name)) != g_unichar_tolower(g_utf8_get_char(letters)))
      return NULL;
  return name;
}

/* "Year 1" is a likely new name beside "Year 10" or "Year 1 evening", and must stay as typed. */
static gboolean may_be_new(const char *typed, const char *rest)
{
  gunichar last = g_utf8_get_char(g_utf8_prev_char(typed + strlen(typed)));

  return g_unichar_isdigit(last) ||
         (g_unichar_isalpha(last) && !g_unichar_isalpha(g_utf8_get_char(rest)) &&
          !g_unichar_ismark(g_utf8_get_char(rest)));
}

char *hr_cell_complete(const HrTerm *term, const HrRow *row, int column, const char *text)
{
  const HrColumn *info = &hr_sheet_info(row->sheet)->columns[column];
  const char *typed = text;
  const char *found = NULL;

  for (const char *at = text; *at != '\0' && (info->flags & HR_COLUMN_LIST); at++)
    if (*at == ';' || (*at == ',' && hr_column_refers(info)))
      typed = at + 1;
  typed += strspn(typed, " ");
  if (*typed == '\0' || !hr_column_has_offers(row->sheet, column) || info->type == HR_CELL_CLOCK)
    return NULL;

  g_autoptr(GPtrArray) offers = hr_offers_for(term, row, column);
  for (guint i = 0; i < offers->len; i++) {
    const char *rest = skip_letters(((const HrOffer *)offers->pdata[i])->label, typed);

    if (rest != NULL && found != NULL)
      return NULL;
    found = rest != NULL ? rest : found;
  }
  if (found == NULL || *found == '\0' || strchr(found, ';') != NULL ||
      (!hr_column_refers(info) && may_be_new(typed, found)))
    return NULL;
  return g_strdup(found);
}
