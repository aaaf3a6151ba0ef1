#include "base/text.h"

#include "base/i18n.h"

#include <string.h>

#define COMBINING_DOT_ABOVE 0x307
#define LONGEST_SUGGESTION 80

/* Marks that come along when text is copied. Joiners are not among them: they spell words. */
static gboolean is_invisible(gunichar c)
{
  return c == 0xfeff || c == 0x200b || c == 0x200e || c == 0x200f || c == 0x2060 || c == 0xad;
}

static gboolean is_blank(gunichar c)
{
  return g_unichar_isspace(c) || g_unichar_iscntrl(c);
}

char *hr_text_tidy(const char *text, gboolean keep_lines)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *tidy = g_string_sized_new(strlen(valid));
  gsize kept = 0;

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);
    gboolean visible = !is_blank(c) && !is_invisible(c);

    if ((!visible && kept == 0) || (c == '\r' && p[1] == '\n'))
      continue;
    if (keep_lines && (c == '\n' || c == '\r'))
      c = '\n';
    else if (g_unichar_iscntrl(c) || c == 0xa0)
      c = ' ';
    g_string_append_unichar(tidy, c);
    if (visible)
      kept = tidy->len;
  }
  return g_string_free(g_string_truncate(tidy, kept), FALSE);
}

static char *ascii_key(const char *name)
{
  char *key = g_malloc(strlen(name) + 1);
  gsize n = 0;

  for (const char *p = name; *p != '\0'; p++) {
    if (*p > ' ')
      key[n++] = g_ascii_tolower(*p);
    else if (n > 0 && key[n - 1] != ' ')
      key[n++] = ' ';
  }
  key[n > 0 && key[n - 1] == ' ' ? n - 1 : n] = '\0';
  return key;
}

static char *unicode_key(const char *name)
{
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *folded = g_utf8_casefold(valid, -1);
  g_autofree char *normal = g_utf8_normalize(folded, -1, G_NORMALIZE_NFD);
  GString *key = g_string_new(NULL);
  gunichar last = ' ';

  for (const char *p = normal; *p != '\0'; p = g_utf8_next_char(p)) {
    gunichar c = g_utf8_get_char(p);

    if (is_blank(c))
      c = ' ';
    /* The Turkish capital İ folds to an i with a second dot. */
    if (is_invisible(c) || (c == ' ' && last == ' ') || (c == COMBINING_DOT_ABOVE && last == 'i'))
      continue;
    g_string_append_unichar(key, c);
    last = c;
  }
  return g_strchomp(g_string_free(key, FALSE));
}

char *hr_name_key(const char *name)
{
  return g_str_is_ascii(name) ? ascii_key(name) : unicode_key(name);
}

static gboolean is_plain_word(const char *text)
{
  while (g_ascii_isgraph(*text))
    text++;
  return *text == '\0';
}

void hr_names_add_once(GPtrArray *names, const char *name)
{
  if (!g_ptr_array_find_with_equal_func(names, name, (GEqualFunc)hr_name_equal, NULL))
    g_ptr_array_add(names, g_strdup(name));
}

gboolean hr_name_equal(const char *a, const char *b)
{
  if (strcmp(a, b) == 0)
    return TRUE;
  if (is_plain_word(a) && is_plain_word(b))
    return g_ascii_strcasecmp(a, b) == 0;

  g_autofree char *key_a = hr_name_key(a);
  g_autofree char *key_b = hr_name_key(b);
  return strcmp(key_a, key_b) == 0;
}

/* Compares the numbers at *a and *b by value, and moves past them. */
static int compare_numbers(const char **a, const char **b)
{
  const char *digits_a = *a + strspn(*a, "0");
  const char *digits_b = *b + strspn(*b, "0");
  gsize n_a = strspn(digits_a, "0123456789");
  gsize n_b = strspn(digits_b, "0123456789");

  *a = digits_a + n_a;
  *b = digits_b + n_b;
  if (n_a != n_b)
    return n_a < n_b ? -1 : 1;
  return strncmp(digits_a, digits_b, n_a);
}

int hr_name_compare(const char *a, const char *b)
{
  g_autofree char *key_a = hr_name_key(a);
  g_autofree char *key_b = hr_name_key(b);
  const char *p = key_a;
  const char *q = key_b;

  while (*p != '\0' || *q != '\0') {
    int order = g_ascii_isdigit(*p) && g_ascii_isdigit(*q) ? compare_numbers(&p, &q)
                                                           : (guchar)*p++ - (guchar)*q++;
    if (order != 0)
      return order;
  }
  return strcmp(a, b);
}

/* Edits that turn a into b, where swapping two neighbours is one edit. */
static int edit_distance(const gunichar *a, int n_a, const gunichar *b, int n_b)
{
  int rows[3][LONGEST_SUGGESTION + 1] = {{0}};

  for (int j = 0; j <= n_b; j++)
    rows[0][j] = j;
  for (int i = 1; i <= n_a; i++) {
    int *row = rows[i % 3];
    const int *above = rows[(i + 2) % 3];

    row[0] = i;
    for (int j = 1; j <= n_b; j++) {
      row[j] = MIN(MIN(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = MIN(row[j], rows[(i + 1) % 3][j - 2] + 1);
    }
  }
  return rows[n_a % 3][n_b];
}

static gunichar *key_letters(const char *name, glong *n)
{
  g_autofree char *key = hr_name_key(name);
  return g_utf8_to_ucs4_fast(key, -1, n);
}

const char *hr_name_suggest(const char *name, const char *const *candidates)
{
  glong n = 0;
  g_autofree gunichar *letters = key_letters(name, &n);
  int least = MIN(n / 3, 3) + 1;
  const char *best = NULL;

  if (n > LONGEST_SUGGESTION)
    return NULL;
  for (int i = 0; candidates[i] != NULL; i++) {
    glong n_other = 0;
    g_autofree gunichar *other = key_letters(candidates[i], &n_other);

    if (n_other > LONGEST_SUGGESTION || ABS(n_other - n) >= least)
      continue;
    int distance = edit_distance(letters, n, other, n_other);
    if (distance < least) {
      least = distance;
      best = candidates[i];
    }
  }
  return best;
}

/* Reads a name in quotes and moves to the `;` or the end after it. Quotes that do not enclose the
 * whole name are part of it, and then this returns NULL. */
static char *read_quoted(const char **cursor)
{
  g_autoptr(GString) name = g_string_new(NULL);
  const char *p = *cursor + 1;

  for (; *p != '"' || p[1] == '"'; p++) {
    if (*p == '\0')
      return NULL;
    p += *p == '"';
    g_string_append_c(name, *p);
  }
  p += 1 + strspn(p + 1, " \t");
  if (*p != ';' && *p != '\0')
    return NULL;
  *cursor = p;
  return g_string_free(g_steal_pointer(&name), FALSE);
}

GStrv hr_list_split(const char *cell)
{
  GPtrArray *names = g_ptr_array_new();

  for (const char *p = cell; *(p += strspn(p, "; \t\r\n")) != '\0';) {
    char *name = *p == '"' ? read_quoted(&p) : NULL;

    if (name == NULL) {
      gsize n = strcspn(p, ";");

      name = g_strchomp(g_strndup(p, n));
      p += n;
    }
    if (*name != '\0')
      g_ptr_array_add(names, name);
    else
      g_free(name);
  }
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

char *hr_list_join(const char *const *names)
{
  GString *cell = g_string_new(NULL);

  for (int i = 0; names[i] != NULL; i++) {
    if (i > 0)
      g_string_append(cell, "; ");
    if (names[i][0] == '"' || strchr(names[i], ';') != NULL) {
      g_autoptr(GString) inner = g_string_new(names[i]);

      g_string_replace(inner, "\"", "\"\"", 0);
      g_string_append_printf(cell, "\"%s\"", inner->str);
    } else {
      g_string_append(cell, names[i]);
    }
  }
  return g_string_free(cell, FALSE);
}

static int compare_strings(const void *a, const void *b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void hr_list_extend(char **cell, const char *more)
{
  g_autofree char *before = *cell;
  g_autofree char *both = g_strconcat(before, "; ", more, NULL);
  g_auto(GStrv) names = hr_list_split(both);
  g_autofree const char **distinct = g_new0(const char *, g_strv_length(names) + 1);

  for (int i = 0, n = 0; names[i] != NULL; i++)
    if (!g_strv_contains(distinct, names[i]))
      distinct[n++] = names[i];
  *cell = hr_list_join(distinct);
}

char *hr_list_key(const char *cell)
{
  g_auto(GStrv) names = hr_list_split(cell);
  guint n = g_strv_length(names);

  for (guint i = 0; i < n; i++) {
    g_autofree char *name = names[i];
    names[i] = hr_name_key(name);
  }
  qsort(names, n, sizeof *names, compare_strings);
  return g_strjoinv("\n", names);
}

char *hr_names_enumerate(const char *const *names, int most)
{
  g_autoptr(GString) text = g_string_new(NULL);
  int n = 0;

  for (; names[n] != NULL; n++)
    if (n < most)
      g_string_append_printf(text, n > 0 ? ", %s" : "%s", names[n]);
  if (n <= most)
    return g_strdup(text->str);
  /* Translators: a list of names, cut short. */
  return g_strdup_printf(hr_plural("%s and %d more", "%s and %d more", n - most), text->str,
                         n - most);
}
