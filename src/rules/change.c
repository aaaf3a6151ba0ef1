/* Staying close to a published timetable. */
#include "rules/family.h"

static gboolean same_indices(HrIndices a, HrIndices b)
{
  return a.n == b.n && (a.n == 0 || memcmp(a.at, b.at, a.n * sizeof *a.at) == 0);
}

/* Nobody would notice if two such meetings of a series changed places. */
static gboolean interchangeable(const HrClass *a, const HrClass *b)
{
  return a->length == b->length && a->weeks == b->weeks && same_indices(a->slots, b->slots) &&
         same_indices(a->teachers, b->teachers);
}

static gboolean has_baseline(const HrClass *class)
{
  return class->baseline.start != HR_NONE || class->baseline.room != HR_NONE ||
         class->baseline_detail.slots.n > 0;
}

static gint64 moved(const HrCase *c)
{
  const HrClass *class = &c->term->classes[c->classes[0]];
  HrIndices meetings = c->term->series[class->series].classes;

  if (!has_baseline(class))
    return 0;

  HrBooking booking = hr_case_booking(c, 0);
  for (int i = 0; i < meetings.n; i++) {
    const HrClass *twin = &c->term->classes[meetings.at[i]];
    if (has_baseline(twin) &&
        hr_booking_keeps(c->term, &booking, twin->baseline, &twin->baseline_detail) &&
        interchangeable(class, twin))
      return 0;
  }
  return HR_FAULT(c, 1, hr_explain_time(c, _("%s (%s) has another time or room than before."), 0));
}

const HrRuleType hr_change_rules[] = {
    {
        .name = "classes moved",
        .title = N_("Classes moved"),
        .family = HR_FAMILY_CHANGE,
        .sentence = N_("Classes keep their published time and room, for {for}."),
        .unit = HR_UNIT_CLASS,
        .flags = HR_RULE_READS_TIME | HR_RULE_READS_ROOM,
        .default_for = "classes",
        .amount = moved,
    },
    {NULL},
};
