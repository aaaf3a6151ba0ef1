#include "formats/import/roles.h"

#include <string.h>

#define MOST_ROWS 3000
#define MOST_NAMES 150 /* whose looks are told */
#define MOST_COLUMNS 60
#define FEWEST_ROWS 10 /* for what only their pattern suggests */
#define SHORTEST_TITLE 8

/* Remembers one partner for each key, and the keys that have had several. */
typedef struct {
  GHashTable *first;
  GHashTable *several;
} Pairs;

static Pairs pairs_new(void)
{
  return (Pairs){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                 g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

/* Returns whether the key had another partner. */
static gboolean pairs_add(Pairs *pairs, const char *key, const char *partner)
{
  const char *first = g_hash_table_lookup(pairs->first, key);

  if (first == NULL)
    g_hash_table_insert(pairs->first, g_strdup(key), (gpointer)partner);
  if (first == NULL || g_str_equal(first, partner))
    return FALSE;
  g_hash_table_add(pairs->several, g_strdup(key));
  return TRUE;
}

/* Frees them, and gives the share of the keys with several partners. */
static double pairs_finish(Pairs *pairs)
{
  double share = g_hash_table_size(pairs->several) / MAX(g_hash_table_size(pairs->first), 1.0);

  g_hash_table_unref(pairs->first);
  g_hash_table_unref(pairs->several);
  return share;
}

static void add_name(HrProfile *profile, const char *text)
{
  if (profile->n_distinct++ >= MOST_NAMES)
    return;

  HrLook looks = hr_looks(text);
  for (int i = 0; i < HR_N_LOOKS; i++)
    profile->looks[i] += looks >> i & 1;
  profile->numbers += text[strspn(text, "0123456789.,%")] == '\0';
  profile->letters += (double)g_utf8_strlen(text, -1);
}

static const char *cell_or(const HrTable *table, int row, int column, const char *above)
{
  return *hr_table_cell(table, row, column) != '\0' ? hr_table_cell(table, row, column) : above;
}

HrProfile hr_column_profile(const HrMapping *mapping, int column)
{
  const HrTable *table = mapping->table;
  gboolean timed = mapping->kind >= HR_KIND_TIMETABLE;
  int courses = hr_mapping_find_column(mapping, 0);
  int days = timed ? hr_mapping_find_column(mapping, HR_PLACING_DAY) : -1;
  int starts = timed ? hr_mapping_find_column(mapping, HR_PLACING_START) : -1;
  int weeks = timed ? hr_mapping_find_column(mapping, HR_PLACING_WEEKS) : -1;
  int end = MIN(table->n_rows, MOST_ROWS);
  Pairs by_name = pairs_new(), by_course = pairs_new(), by_time = pairs_new();
  const char *course = "", *day = "";
  HrProfile profile = {0};

  for (int row = mapping->header + 1; row < end; row++) {
    const char *text = hr_table_cell(table, row, column);
    const char *start = hr_table_cell(table, row, starts >= 0 ? starts : days);

    course = cell_or(table, row, courses, course);
    day = cell_or(table, row, days, day);
    if (*text == '\0' || hr_text_is_placeholder(text))
      continue;
    if (!g_hash_table_contains(by_name.first, text))
      add_name(&profile, text);
    profile.n_filled++;
    pairs_add(&by_name, text, course);
    pairs_add(&by_course, course, text);

    g_autofree char *when =
        g_strjoin("\n", text, day, start, hr_table_cell(table, row, weeks), NULL);
    profile.clashing += *start != '\0' && pairs_add(&by_time, when, course);
  }

  double n_named = CLAMP(profile.n_distinct, 1, MOST_NAMES);
  for (int i = 0; i < HR_N_LOOKS; i++)
    profile.looks[i] /= n_named;
  profile.numbers /= n_named;
  profile.letters /= n_named;
  profile.filled = profile.n_filled / MAX(end - mapping->header - 1, 1.0);
  profile.clashing /= MAX(profile.n_filled, 1);
  profile.shared = pairs_finish(&by_name);
  profile.varied = pairs_finish(&by_course);
  pairs_finish(&by_time);
  return profile;
}

static double fit_title(const HrProfile *profile)
{
  double subjects = hr_profile_share(profile, HR_LOOK_SUBJECT);

  if (profile->varied > (subjects > 0.5 ? 0.5 : 0.2) || profile->shared > 0.25 ||
      profile->letters < SHORTEST_TITLE || hr_profile_share(profile, HR_LOOK_PERSON) > 0.2 ||
      hr_profile_share(profile, HR_LOOK_WORDS) + subjects < 0.5)
    return 0;
  return subjects >= 0.3 ? 1 + subjects : 0.3;
}

static double fit_teachers(const HrProfile *profile)
{
  double people = hr_profile_share(profile, HR_LOOK_PERSON);
  double words = hr_profile_share(profile, HR_LOOK_WORDS);

  if (people >= 0.4)
    return 1 + people;
  if (hr_profile_share(profile, HR_LOOK_SUBJECT) >= 0.3 ||
      hr_profile_share(profile, HR_LOOK_ROOM) >= 0.3 ||
      words + hr_profile_share(profile, HR_LOOK_INITIALS) < 0.7)
    return 0;
  return profile->letters >= SHORTEST_TITLE ? 0.8 : 0.4;
}

double hr_profile_fit(const HrProfile *profile, HrRole role)
{
  double own = hr_profile_share(profile, role == HR_ROLE_ROOM ? HR_LOOK_ROOM : HR_LOOK_GROUP);

  if (role == HR_ROLE_TITLE)
    return fit_title(profile);
  if (role == HR_ROLE_TEACHERS)
    return fit_teachers(profile);
  if (own >= 0.5)
    return 1 + own;
  return hr_profile_share(profile, HR_LOOK_LABEL) >= 0.7 && profile->shared >= 0.3
             ? (role == HR_ROLE_ROOM ? 0.5 : 0.4) + own / 2
             : 0;
}

static int field_of(int kind, HrRole role)
{
  static const int of_timetable[] = {HR_PLACING_TITLE, HR_PLACING_TEACHERS, HR_PLACING_ROOM,
                                     HR_PLACING_STUDENTS};
  static const int of_allocation[] = {HR_ALLOCATION_TITLE, HR_ALLOCATION_TEACHERS, -1,
                                      HR_ALLOCATION_SECTIONS};

  return (kind == HR_KIND_ALLOCATION ? of_allocation : of_timetable)[role];
}

/* In a list, a column may as well hold departments, sizes or remarks. */
static double fit_in_list(const HrMapping *mapping, const HrProfile *profile, HrRole role)
{
  double fit = hr_profile_fit(profile, role);
  gboolean headed = mapping->header >= 0;
  /* "L1" is another section in each course. */
  gboolean serial = role == HR_ROLE_STUDENTS && profile->letters < 3 && fit > 0 && !headed;

  if (profile->filled < (role == HR_ROLE_TITLE ? 0.05 : 0.3) ||
      (role != HR_ROLE_TITLE && profile->clashing > 0.2 && !serial) ||
      (profile->numbers > 0.8 &&
       (role != HR_ROLE_ROOM || profile->letters < 2.9 || profile->shared < 0.3)))
    return 0;
  if (fit >= 1 || !headed)
    return fit;
  /* Without times, nothing tells people from other words. */
  return profile->n_filled >= FEWEST_ROWS && profile->n_distinct >= FEWEST_ROWS / 2 &&
                 profile->clashing < 0.1 &&
                 (mapping->kind != HR_KIND_ALLOCATION ||
                  hr_profile_share(profile, HR_LOOK_PERSON) > 0.1)
             ? fit
             : 0;
}

static gboolean is_open(const HrSource *source, int column)
{
  const HrMapping *mapping = source->mapping;
  const char *header = hr_table_cell(mapping->table, mapping->header, column);

  g_auto(HrHeader) known = hr_header_new(header);

  return mapping->fields[column] < 0 && hr_source_column_answer(source, column) == NULL &&
         (known.whole == 0 || strlen(header) < 2 ||
          HR_MATCHES(known.words, "^ (name|nom\\w*|nama) $")) &&
         (known.within == 0 || HR_MATCHES(known.words, " (name|nom\\w*|nama) ")) &&
         !HR_MATCHES(header, "remark|note|comment|observa|requis|pre-?req|mail|capac|status|"
                             "dep(art|t)|school|college") &&
         !hr_content_has_time(hr_column_content(mapping->table, column, mapping->header + 1));
}

void hr_source_find_roles(HrSource *source)
{
  HrMapping *mapping = source->mapping;
  int n = MIN(mapping->table->n_columns, MOST_COLUMNS);
  double fits[MOST_COLUMNS][HR_N_ROLES] = {{0}};

  for (int column = 0; column < n; column++) {
    HrProfile profile =
        is_open(source, column) ? hr_column_profile(mapping, column) : (HrProfile){0};

    for (HrRole role = 0; role < HR_N_ROLES; role++)
      fits[column][role] = fit_in_list(mapping, &profile, role);
  }
  /* The surest first. */
  for (int round = 0; round < HR_N_ROLES; round++) {
    int best_column = -1, best_field = -1;
    double best = 0;

    for (int i = 0; i < n * HR_N_ROLES; i++) {
      int column = i / HR_N_ROLES, field = field_of(mapping->kind, i % HR_N_ROLES);

      if (fits[column][i % HR_N_ROLES] > best && field >= 0 && mapping->fields[column] < 0 &&
          hr_mapping_find_column(mapping, field) < 0) {
        best = fits[column][i % HR_N_ROLES];
        best_column = column;
        best_field = field;
      }
    }
    if (best_column < 0)
      return;
    mapping->fields[best_column] = best_field;
    mapping->inferred = TRUE;
  }
}

void hr_mapping_doubt_roles(HrMapping *mapping)
{
  for (HrRole role = HR_ROLE_ROOM; role <= HR_ROLE_STUDENTS; role++) {
    int column = hr_mapping_find_column(mapping, field_of(mapping->kind, role));
    HrProfile profile = hr_column_profile(mapping, column);
    double rival = 0;

    for (HrRole other = 0; other < HR_N_ROLES; other++)
      rival = MAX(rival, other != role ? hr_profile_fit(&profile, other) : 0);
    if (column >= 0 &&
        (profile.filled < 0.2 ||
         (role == HR_ROLE_ROOM && profile.clashing > 0.2 && profile.n_filled >= FEWEST_ROWS) ||
         hr_profile_share(&profile, HR_LOOK_SUBJECT) > 0.5 ||
         rival > MAX(hr_profile_fit(&profile, role), 0.7)))
      mapping->fields[column] = -1;
  }
}
