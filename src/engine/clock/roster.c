#include "engine/clock/roster.h"

static int count_most_classes(const HrTerm *term, const HrPerson *person)
{
  int n = person->classes.n;

  for (int i = 0; i < person->enrolments.n; i++) {
    HrIndices parts = term->courses[term->enrolments[person->enrolments.at[i]].course].parallel;

    for (int k = 0; k < parts.n; k++) {
      HrIndices series = term->parallel_parts[parts.at[k]].series;
      int most = 0;

      for (int s = 0; s < series.n; s++)
        most = MAX(most, term->series[series.at[s]].classes.n);
      n += most;
    }
  }
  return n;
}

static int count_most_members(const HrTerm *term, const HrSeries *series)
{
  return series->number > 0 ? term->courses[series->course].enrolments.n : 0;
}

void hr_roster_init(HrRoster *roster, const HrTerm *term, HrPlace *places)
{
  gsize size = 1;

  for (int p = 0; p < term->n_people; p++)
    size += count_most_classes(term, &term->people[p]);
  for (int s = 0; s < term->n_series; s++)
    size += count_most_members(term, &term->series[s]);
  *roster = (HrRoster){term,
                       places,
                       g_new0(HrRosterList, term->n_series + 1),
                       g_new0(HrRosterList, term->n_people + 1),
                       g_new0(int, term->n_places + 1),
                       g_new0(int, size)};

  int *next = roster->memory;
  for (int p = 0; p < term->n_people; p++) {
    HrIndices certain = term->people[p].classes;

    roster->classes[p] = (HrRosterList){next, certain.n};
    for (int i = 0; i < certain.n; i++)
      next[i] = certain.at[i];
    next += count_most_classes(term, &term->people[p]);
  }
  for (int s = 0; s < term->n_series; s++) {
    roster->members[s].at = next;
    next += count_most_members(term, &term->series[s]);
  }
}

void hr_roster_clear(HrRoster *roster)
{
  g_free(roster->members);
  g_free(roster->classes);
  g_free(roster->positions);
  g_free(roster->memory);
  g_free(roster->journal);
}

static void leave(HrRoster *roster, HrSeat seat, int series)
{
  const HrEnrolment *enrolments = roster->term->enrolments;
  HrIndices own = roster->term->series[series].classes;
  HrRosterList *members = &roster->members[series];
  HrRosterList *classes = &roster->classes[enrolments[seat.enrolment].student];
  int position = roster->positions[enrolments[seat.enrolment].first_place + seat.position];
  int last = members->at[--members->n];
  int at = 0;

  members->at[position] = last;
  roster->positions[enrolments[last].first_place + seat.position] = position;
  roster->excess -= !hr_roster_has_space(roster, series);

  /* The classes of a series follow each other. */
  while (classes->at[at] != own.at[0])
    at++;
  for (classes->n -= own.n; at < classes->n; at++)
    classes->at[at] = classes->at[at + own.n];
}

static void enter(HrRoster *roster, HrSeat seat, int series)
{
  const HrEnrolment *enrolment = &roster->term->enrolments[seat.enrolment];
  HrIndices own = roster->term->series[series].classes;
  HrRosterList *members = &roster->members[series];
  HrRosterList *classes = &roster->classes[enrolment->student];
  int at = classes->n;

  roster->excess += !hr_roster_has_space(roster, series);
  roster->positions[enrolment->first_place + seat.position] = members->n;
  members->at[members->n++] = seat.enrolment;

  for (; at > 0 && classes->at[at - 1] > own.at[0]; at--)
    classes->at[at - 1 + own.n] = classes->at[at - 1];
  for (int i = 0; i < own.n; i++)
    classes->at[at + i] = own.at[i];
  classes->n += own.n;
}

static void move(HrRoster *roster, HrSeat seat, int series)
{
  int old = hr_roster_get(roster, seat);

  if (old != HR_NONE)
    leave(roster, seat, old);
  if (series != HR_NONE)
    enter(roster, seat, series);
  hr_division_set(roster->places, &roster->term->enrolments[seat.enrolment], seat.position, series);
  roster->version++;
}

void hr_roster_seat(HrRoster *roster, HrSeat seat, int series)
{
  if (roster->n_journal == roster->journal_capacity) {
    roster->journal_capacity = 2 * roster->journal_capacity + 64;
    roster->journal = g_renew(HrReseating, roster->journal, roster->journal_capacity);
  }
  roster->journal[roster->n_journal++] = (HrReseating){seat, hr_roster_get(roster, seat)};
  move(roster, seat, series);
}

void hr_roster_roll_back(HrRoster *roster, int mark)
{
  while (roster->n_journal > mark) {
    const HrReseating *undo = &roster->journal[--roster->n_journal];

    move(roster, undo->seat, undo->before);
  }
}
