/* What a search needs grows with the pairs of classes that bear on each other, and with the rules
 * times what they cover. The term's own size shows neither. The figures follow src/engine. */
#include "model/resolve/resolver.h"

#define PAIR_BYTES 4   /* one class in another's list */
#define COVER_BYTES 16 /* one class in one case of a rule */
#define CASE_BYTES 128

typedef struct {
  const HrTerm *term;
  gint64 bytes;
  gint64 largest;
  const HrRow *culprit;
} Estimate;

static void add(Estimate *estimate, const HrRow *row, gint64 bytes)
{
  estimate->bytes += bytes;
  if (bytes > estimate->largest) {
    estimate->largest = bytes;
    estimate->culprit = row;
  }
}

static gboolean is_settled(const Estimate *estimate)
{
  return estimate->bytes > HR_MAX_SEARCH_BYTES;
}

static gint64 pair_bytes(gint64 n_classes)
{
  return PAIR_BYTES * n_classes * n_classes;
}

static gint64 rule_bytes(const HrTerm *term, const HrRule *rule)
{
  gint64 bytes = (gint64)COVER_BYTES * rule->covers.n;

  if (term->by_clock &&
      (rule->type->shape == HR_SHAPE_APART || rule->type->shape == HR_SHAPE_REACHABLE))
    return bytes + (rule->strength == HR_STRENGTH_MUST ? 1 : 4) * pair_bytes(rule->covers.n);
  if (term->by_clock && (rule->type->flags & HR_RULE_PAIRWISE) &&
      rule->covers.n <= HR_MAX_SPLIT_SET)
    return bytes + (gint64)CASE_BYTES * rule->covers.n * rule->covers.n / 2;
  if (rule->type->unit == HR_UNIT_SET)
    return rule->strength == HR_STRENGTH_MUST && rule->type->shape == HR_SHAPE_APART
               ? bytes + pair_bytes(rule->covers.n)
               : bytes;
  if (rule->type->unit != HR_UNIT_DAY && rule->type->unit != HR_UNIT_WEEK)
    return (gint64)CASE_BYTES * rule->covers.n;
  for (int i = 0; i < rule->people.n; i++)
    bytes += CASE_BYTES + (gint64)COVER_BYTES * term->people[rule->people.at[i]].classes.n;
  return bytes;
}

static int find_root(int *parents, int c)
{
  while (parents[c] != c)
    c = parents[c] = parents[parents[c]];
  return c;
}

/* Musts of these shapes carry over from one rule to the next, so all the classes that they link,
 * however indirectly, may come to list each other: once for the must, and once as rivals. */
static void add_links(Estimate *estimate, HrShape shape)
{
  const HrTerm *term = estimate->term;
  g_autofree int *parents = g_new0(int, term->n_classes + 1);
  g_autofree int *sizes = g_new0(int, term->n_classes + 1);
  g_autofree const HrRow **rows = g_new0(const HrRow *, term->n_classes + 1);

  for (int c = 0; c < term->n_classes; c++)
    parents[c] = c;
  for (const HrRule *rule = term->rules; rule < term->rules + term->n_rules; rule++) {
    if (rule->strength != HR_STRENGTH_MUST || rule->type->shape != shape)
      continue;
    for (int i = 0; i < rule->covers.n; i++) {
      int root = find_root(parents, rule->covers.at[0]);

      parents[find_root(parents, rule->covers.at[i])] = root;
      rows[root] = rule->row;
    }
  }
  for (int c = 0; c < term->n_classes; c++)
    sizes[find_root(parents, c)]++;
  for (int c = 0; c < term->n_classes; c++)
    if (sizes[c] > 1)
      add(estimate, rows[c], 2 * pair_bytes(sizes[c]));
}

gint64 hr_estimate_search_bytes(const HrTerm *term, const HrRow **culprit)
{
  Estimate estimate = {term};

  for (int p = 0; p < term->n_people; p++)
    add(&estimate, term->people[p].row, pair_bytes(term->people[p].classes.n));
  for (int c = 0; c < term->n_classes; c++)
    add(&estimate, term->classes[c].row,
        (gint64)sizeof(int) *
            (term->classes[c].rooms.n + term->classes[c].slots.n + term->n_periods));
  for (int r = 0; r < term->n_rules && !is_settled(&estimate); r++)
    add(&estimate, term->rules[r].row, rule_bytes(term, &term->rules[r]));
  if (!is_settled(&estimate)) {
    add_links(&estimate, HR_SHAPE_IN_ORDER);
    add_links(&estimate, HR_SHAPE_SAME_START);
    add_links(&estimate, HR_SHAPE_TIED);
  }
  *culprit = estimate.culprit;
  return estimate.bytes;
}
