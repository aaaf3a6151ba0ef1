/* Tracing obstacles to the demands that cause them: those are dropped by halves for as long as the
 * check still finds fault (QuickXplain). And hr_diagnose(), which then tells of each cause once. */
#include "base/i18n.h"
#include "base/text.h"
#include "diagnose/check.h"
#include "diagnose/inquiry.h"
#include "rules/catalogue.h"

#define MOST_CONFLICTS 10
#define MOST_COMPARED 6
#define MOST_OTHERS_NAMED 2
#define MOST_ALIKE 3

/* hr_diagnose() checks a term so often that it has looked at this many classes, within bounds. */
#define DIAGNOSIS_WORK 100000
#define LEAST_TESTS 40
#define MOST_TESTS 400

/* The kept demands fail, and those from `from` up to `to` are among them or given up. Drops as many
 * of these as it can while the rest still fail. */
static void narrow(HrInquiry *inquiry, int tolerated, HrIndices demands, gboolean needed)
{
  HrIndices first = {demands.n / 2, demands.at};
  HrIndices second = {demands.n - first.n, demands.at + first.n};
  gboolean first_gone = TRUE;

  if (!needed) {
    hr_inquiry_keep(inquiry, demands, FALSE);
    if (hr_inquiry_count(inquiry) > tolerated)
      return;
    hr_inquiry_keep(inquiry, demands, TRUE);
  }
  if (demands.n == 1 || inquiry->cut_short)
    return;
  narrow(inquiry, tolerated, first, FALSE);
  for (int i = 0; i < first.n; i++)
    first_gone &= !inquiry->kept[first.at[i]];
  narrow(inquiry, tolerated, second, first_gone);
}

static GArray *list_kept(const HrInquiry *inquiry)
{
  GArray *kept = hr_ints_new();

  for (int i = 0; i < (int)inquiry->demands->len; i++)
    if (inquiry->kept[i])
      g_array_append_val(kept, i);
  return kept;
}

/* The position among the members of the one without which the fewest obstacles are left. */
static guint find_culprit(HrInquiry *inquiry, const GArray *members)
{
  guint culprit = members->len - 1;
  int fewest = G_MAXINT;

  for (guint k = 1; members->len > 1 && k <= MIN(members->len, MOST_COMPARED) && fewest > 0; k++) {
    hr_inquiry_spare_culprits(inquiry, NULL);
    inquiry->kept[g_array_index(members, int, members->len - k)] = FALSE;

    int left = hr_inquiry_count(inquiry);

    if (left != HR_NONE && left < fewest) {
      fewest = left;
      culprit = members->len - k;
    }
  }
  return culprit;
}

static gboolean same_text(gconstpointer a, gconstpointer b)
{
  return g_str_equal(((const HrNote *)a)->text, ((const HrNote *)b)->text);
}

static gboolean find_conflict(HrInquiry *inquiry, GPtrArray *bare)
{
  g_autoptr(GArray) all = list_kept(inquiry);

  if (all->len == 0 || hr_inquiry_count(inquiry) <= (int)bare->len)
    return FALSE;
  narrow(inquiry, (int)bare->len, hr_indices_of(all), TRUE);
  if (hr_inquiry_count(inquiry) <= (int)bare->len)
    return FALSE;

  g_autoptr(GArray) members = list_kept(inquiry);
  GPtrArray *proof = g_ptr_array_ref(inquiry->obstacles);
  guint culprit = find_culprit(inquiry, members);
  HrConflict *conflict = hr_inquiry_add_conflict(inquiry, g_array_index(members, int, culprit));

  while (proof->len > 1 && g_ptr_array_find_with_equal_func(bare, proof->pdata[0], same_text, NULL))
    g_ptr_array_remove_index(proof, 0);
  g_array_remove_index(members, culprit);
  g_array_append_vals(conflict->others, members->data, members->len);
  conflict->obstacles = proof;
  return TRUE;
}

void hr_inquiry_find_conflicts(HrInquiry *inquiry)
{
  hr_inquiry_keep_all(inquiry, FALSE);

  gboolean more = hr_inquiry_count(inquiry) != HR_NONE;
  g_autoptr(GPtrArray) bare = g_ptr_array_ref(inquiry->obstacles);

  hr_inquiry_spare_culprits(inquiry, NULL);
  while (more && inquiry->conflicts->len < MOST_CONFLICTS) {
    more = find_conflict(inquiry, bare);
    hr_inquiry_spare_culprits(inquiry, NULL);
  }
}

static void add_conflict(const HrInquiry *inquiry, const HrConflict *conflict, GPtrArray *notes)
{
  const HrDemand *culprit = inquiry->demands->pdata[conflict->culprit];
  const HrNote *proof = conflict->obstacles->pdata[0];
  const HrRow *row = culprit->rows->pdata[0];
  g_autofree char *cause = hr_demand_describe(culprit, inquiry->term);
  g_autoptr(GString) text = g_string_new(NULL);
  guint n_named = 0;

  /* Translators: sentences that give a rule, an absence or a pin, and others on why it fails. */
  g_string_printf(text, _("%s That cannot be met. %s"), cause, proof->text);
  for (guint i = conflict->others->len; i-- > 0 && n_named < MOST_OTHERS_NAMED;) {
    const HrDemand *other = inquiry->demands->pdata[g_array_index(conflict->others, int, i)];
    g_autofree char *sentence = hr_demand_describe(other, inquiry->term);

    if (other->kind == HR_DEMAND_ATTENDANCE)
      continue;
    if (n_named++ == 0)
      g_string_append_printf(text, " %s", _("This has a part in it too:"));
    g_string_append_printf(text, " %s", sentence);
  }
  hr_notes_add(notes, HR_NOTE_OBSTACLE, row->sheet, row,
               proof->row != NULL && proof->row->id == row->id ? proof->column : -1, "%s",
               text->str);
}

/* Many obstacles that lead to one sheet most likely have one cause, such as too short a week. */
static void add_in_brief(const GPtrArray *obstacles, guint from, GPtrArray *notes)
{
  gboolean told[HR_N_SHEETS + 1] = {FALSE};

  for (guint i = from; i < obstacles->len; i++) {
    const HrNote *note = obstacles->pdata[i];
    g_autoptr(GPtrArray) alike = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    if (told[note->sheet])
      continue;
    for (guint k = i + 1; k < obstacles->len; k++) {
      const HrNote *other = obstacles->pdata[k];

      if (other->sheet == note->sheet)
        g_ptr_array_add(alike, other->row != NULL ? hr_row_name(other->row) : g_strdup("…"));
    }

    g_autofree char *names = hr_names_enumerate((const char *const *)alike->pdata, MOST_ALIKE);

    told[note->sheet] = alike->len >= MOST_ALIKE;
    /* Translators: a sentence on a problem, and a list of names. */
    hr_notes_add(notes, HR_NOTE_OBSTACLE, note->sheet, note->row, note->column,
                 told[note->sheet] ? _("%s Others have problems too: %s.") : "%s", note->text,
                 names);
  }
}

GPtrArray *hr_diagnose(const HrTerm *term)
{
  g_autoptr(GPtrArray) left = hr_check_obstacles(term);
  GPtrArray *notes = hr_notes_new();
  guint n_own = hr_notes_count(term->notes, HR_NOTE_OBSTACLE);

  hr_notes_copy(notes, term->notes, HR_NOTE_OBSTACLE);
  if (left->len > n_own) {
    HrExplainOptions options = {
        .steps = 1, .most_tests = CLAMP(DIAGNOSIS_WORK / term->n_classes, LEAST_TESTS, MOST_TESTS)};
    g_autoptr(HrInquiry) inquiry = hr_inquiry_new(term, &options, NULL);

    hr_inquiry_find_conflicts(inquiry);
    for (guint i = 0; i < inquiry->conflicts->len; i++)
      add_conflict(inquiry, inquiry->conflicts->pdata[i], notes);
    inquiry->until = G_MAXDOUBLE;
    if (inquiry->conflicts->len > 0 && hr_inquiry_count(inquiry) != HR_NONE) {
      g_ptr_array_unref(left);
      left = g_ptr_array_ref(inquiry->obstacles);
      n_own = 0;
      while (n_own < left->len &&
             g_ptr_array_find_with_equal_func(notes, left->pdata[n_own], same_text, NULL))
        n_own++;
    }
    add_in_brief(left, n_own, notes);
  }
  hr_check_warn(term, notes);
  return notes;
}
