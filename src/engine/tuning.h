/* The numbers that steer the default method, each declared once. They were fitted by experiment,
 * which `--set NAME=VALUE` allows without building again. Registrars never see them, so their
 * meanings are not translated. */
#pragma once

#include <glib.h>

/* X(type, name, default, least, most, meaning) */
/* clang-format off */
#define HR_TUNING(X) \
  /* Finding the first valid timetable */ \
  X(int, forward_head_start, 50, 0, 1000, \
    "Steps for each class that forward search has before repair joins in") \
  X(int, repair_ratio, 12, 1, 50, "Steps of repair for each step of forward search") \
  X(int, handover_first, 200, 1, 10000, \
    "Steps of repair for each class before forward search tries its best") \
  X(double, handover_growth, 1.5, 1, 10, \
    "How much longer each wait for a handover is than the last") \
  X(int, tabu_spread, 10, 1, 1000, \
    "The most turns added at random to an ejected class’s ban from its start") \
  X(int, fresh_odds, 50, 1, 10000, \
    "One turn in so many goes to a class never placed, while ejected ones wait") \
  X(int, forward_fade_turns, 4, 1, 1000, \
    "Turns for each class between fadings of the classes’ weights") \
  X(int, room_trials, 12, 0, 1000, \
    "Free rooms tried against the musts before the best so far will do") \
  X(int, most_culprits, 16, 1, 1000, \
    "The most classes that one insertion ejects to keep the musts") \
  X(int, most_suspects, 48, 1, 10000, \
    "Classes of a broken must looked at, once one is found to blame") \
  /* Repair, in units of one violation */ \
  X(double, repair_temperature, 0.05, 0, 100, "The mean rise that a move is allowed") \
  X(double, repair_first_weight, 0.02, 0, 100, \
    "A must’s weight at first: low, so that classes are placed before days take shape") \
  X(double, repair_penalty, 6, 0.01, 1000, \
    "The least penalty of an unplaced class of the usual size") \
  X(double, repair_growth, 0.14, 0, 100, \
    "What a lone violation’s weight gains in a round; for a penalty, in parts of its least") \
  X(double, repair_fading, 0.98, 0, 1, \
    "The part of a gain in weight or penalty that outlives a fading") \
  X(double, repair_stubborn, 200, 1, 1000000, \
    "The weight at which a must’s classes are placed anew") \
  X(double, repair_relief, 3, 1, 100, "What that weight is then divided by") \
  X(int, repair_most_redrawn, 40, 1, 1000, "The most classes that are then placed anew") \
  X(int, repair_round, 128, 1, 100000, "Steps in a round") \
  X(int, repair_fade_rounds, 200, 1, 100000, "Rounds between fadings") \
  X(int, repair_chain, 12, 1, 48, "The most classes in a chain") \
  X(int, ejection_tries, 6, 1, 1000, "Starts tried for one ejection") \
  X(double, draw_near_violation, 0.8, 0, 1, \
    "The share of draws made around a violation or an unplaced class") \
  X(double, draw_blocker_of_unplaced, 0.8, 0, 1, \
    "Of those for an unplaced class, the share that move what is in its way") \
  X(double, draw_blocker_of_broken, 0.3, 0, 1, "The same for a class of a broken must") \
  X(double, draw_room_holder, 0.25, 0, 1, \
    "Of classes in the way, the share sought among the holders of rooms") \
  X(double, draw_ejection, 0.1, 0, 1, "Of a blamed class’s moves, the share that eject others") \
  X(double, draw_leaving, 0.015, 0, 1, "Of the rest, the share that unplace it") \
  X(double, draw_room_change, 0.1, 0, 1, \
    "The share that change its room, where a must reads that") \
  X(double, ejection_seizing, 0.15, 0, 1, \
    "The share of ejections that take any room although one is free, as that may be on the " \
    "wrong campus") \
  X(double, extra_day_period, 0.7, 0, 1, \
    "What each period after the first adds to a day too many") \
  /* Moves */ \
  X(int, longest_swap, 3, 2, 24, "The most classes in a swap") \
  X(int, longest_in_rooms, 6, 1, 24, "The most classes in a chain that keeps its rooms") \
  X(int, longest_chain, 10, 1, 48, "The most classes in any other chain") \
  X(int, longest_block, 24, 2, 48, \
    "The most classes in an exchange of days or of rooms; for sessions, half as many") \
  X(int, filter_draws, 64, 1, 10000, "Draws put to the move filter before a step gives up") \
  X(double, matching_share, 0.3, 0, 1, \
    "Of moves to a free period, the share that leave the room to matching") \
  X(double, tied_share, 0.85, 0, 1, "Of a class’s moves, the share that its tied classes follow") \
  X(int, selector_review, 512, 1, 100000, \
    "Bursts between reviews of the shares of the kinds of move") \
  X(double, selector_memory, 0.97, 0, 1, "The part of a kind’s record that outlives a review") \
  X(double, selector_greed, 0.7, 0, 10, "The power of its yield that a kind’s share follows") \
  X(double, selector_least_share, 0.03, 0.001, 1, \
    "The least share of a kind, beside the best one’s 1") \
  X(double, worth_of_sessions, 3, 0, 100, \
    "What a gain by exchanging sessions is worth, beside a chain’s 1") \
  X(double, worth_of_slides, 0.3, 0, 100, "The same for a slide") \
  X(double, worth_of_rooms, 0.15, 0, 100, "The same for a change of room") \
  /* Terms that go by the clock */ \
  X(double, clock_mending, 0.3, 0, 1, \
    "While classes wait, the share of turns that go to a broken must") \
  X(double, clock_must_growth, 0.5, 0, 100, "What a broken must’s weight gains in such a turn") \
  X(double, clock_tally_growth, 2, 0, 1000, \
    "What a start’s price gains for a class each time that it pushes others out from there") \
  X(double, clock_fading, 0.7, 0, 1, "The part of a gain in weight that outlives a fading") \
  X(double, clock_single_share, 0.3, 0, 1, "The share of moves that push no class out") \
  X(double, clock_long_share, 0.3, 0, 1, "Of the others, the share that may be more than a swap") \
  X(double, clock_room_share, 0.2, 0, 1, "The share of moves that change a room, where rooms count") \
  X(double, clock_loyalty, 0.8, 0, 1, "The share of moved classes that try their own room first") \
  X(int, clock_room_sample, 4, 1, 1000, "Rooms among which a moved class takes the cheapest") \
  X(int, clock_start_tries, 12, 1, 1000, "Starts that a class tries in search of a free one") \
  /* Dividing students */ \
  X(double, student_share, 0.2, 0, 1, "The share of moves that are of students") \
  X(double, student_random_share, 0.3, 0, 1, \
    "Of those, the share that take any student and not one with a clash") \
  X(int, student_draws, 8, 1, 1000, "Students looked at in search of one with a clash") \
  X(int, student_sample, 12, 1, 1000, "Classes among which a student takes the cheapest") \
  X(int, partner_sample, 8, 1, 1000, "Students of a full class among whom one is sought to swap with") \
  X(double, mending_hope, 0.6, 0, 1, \
    "The share of a moved class’s clashes that moving its students is expected to mend") \
  X(double, dividing_student_share, 0.9, 0, 1, \
    "While students still have faults, the share of moves that are of students") \
  X(double, dividing_temperature, 0.25, 0, 100, \
    "The mean number of faults that a move may add while students still have some") \
  /* Annealing */ \
  X(int, burst, 32, 1, 4096, "Moves of one kind in a row, which the processor predicts better") \
  X(int, dwelling_from, 1000, 0, 1000000, \
    "Above so many classes a term does not fit the cache, and the walk dwells") \
  X(int, dwelling, 400, 0, 1000000, "Steps that it then spends around one class") \
  X(double, relaxed_bursts, 0.5, 0.01, 1, \
    "While classes may be unplaced, the share of bursts that eject and insert") \
  X(double, relaxed_push_odds, 0.43, 0.01, 100, \
    "The odds of ejecting against inserting, when as many are unplaced as should be") \
  X(double, penalty_rate, 0.02, 0.001, 0.5, "How fast the penalty of an unplaced class adjusts") \
  X(double, boost_growth, 0.005, 0, 1, \
    "What a class’s own penalty gains while it is unplaced, or the hardest would stay out") \
  X(double, boost_fading, 0.9995, 0, 1, "The part of that gain that outlives an adjustment") \
  X(int, stride, 4096, 64, 65536, "Steps at one temperature") \
  X(int, offer_classes, 500, 1, 1000000, \
    "For each so many classes, one more stride passes between offers to the archive") \
  X(int, gauge_steps, 30, 1, 10000, "Steps for each class in a round of gauging the temperatures") \
  X(int, gauge_rounds, 3, 1, 100, "Rounds of gauging") \
  X(double, hot, 0.3, 0.001, 100, "The first temperature, as a share of the typical rise") \
  X(double, hot_relaxed, 0.45, 0.001, 100, "The same where classes may be unplaced") \
  X(double, knee, 0.028, 0.0001, 10, \
    "The temperature below which a timetable only settles, as such a share") \
  X(double, cold, 0.1, 0.0001, 10, "The last temperature, as a share of the smallest rise") \
  X(double, haste, 5, 0.1, 100, "How many times as fast it cools below the knee") \
  X(double, linger, 1.2, 0.1, 10, "Above 1, the warm end gets more of the time") \
  X(double, press, 1.04, 1, 10, \
    "What the weight of an edge is multiplied by while the walk is off it") \
  X(double, press_from, 0.36, 0, 1, "The share of the cooling after which that begins") \
  X(double, press_every, 0.02, 0.001, 1, "The share of the cooling between two presses") \
  X(double, relaxed_share, 0.06, 0, 0.5, "The share of classes that may be unplaced at first") \
  X(double, relaxed_until, 0.8, 0.01, 1, "The share of the cooling by which all are back") \
  /* The plan of anneals; shares are of one thread’s budget */ \
  X(double, survey_share, 0.03, 0.001, 1, "For the first look at each objective alone") \
  X(double, corners_share, 0.15, 0.001, 1, "For the corners of the front") \
  X(double, deep_share, 0.155, 0.001, 1, "For each long anneal") \
  X(int, deep_rounds, 1, 0, 100, "Long anneals for each thread") \
  X(double, first_share, 0.06, 0.0001, 1, "For the first anneal from the archive") \
  X(double, last_share, 0.006, 0.0001, 1, "For the last; those between shorten evenly") \
  X(double, tie_break, 0.002, 0.000001, 1, \
    "The weight of an objective that only breaks ties, beside the leader’s 1") \
  X(double, second_weight, 0.25, 0.001, 1, "The weight of an objective that comes second") \
  X(double, limited_corners_share, 0.06, 0.001, 1, "For the corners, under limits") \
  X(double, limited_deep_share, 0.3, 0.001, 1, "For each long anneal, under limits") \
  X(int, limited_deep_rounds, 2, 0, 100, "Long anneals for each thread, under limits") \
  X(double, limited_weight, 0.03, 0.000001, 1, "The least weight of an objective that has a limit") \
  X(double, edge_share, 0.4, 0, 1, "Of the anneals from the archive, the share that go along an edge") \
  X(double, edge_end, 0.75, 0, 1, "How far out along an edge a goal goes all the way to its end") \
  X(double, edge_margin, 1.3, 1, 100, \
    "A short anneal’s weight for the edge, over the least that stays on it") \
  X(int, edge_ties, 3, 1, 1000, "The fewest ties for an objective’s best that make an edge") \
  X(double, edge_ratio, 15, 1, 1000, "The most that one weight exceeds another along an edge") \
  X(int, gap_draws, 8, 1, 1000, "Random weightings among which the widest gap is sought") \
  X(double, first_warmth, 0.85, 0, 1, \
    "The warmth of the first anneal from the archive; 1 melts the timetable") \
  X(double, last_warmth, 0.55, 0, 1, "The warmth of the last") \
  X(double, replanning_warmth, 0.8, 0, 1, "The most warmth when planning near a known timetable")
/* clang-format on */

typedef struct {
#define HR_FIELD(type, name, ...) type name;
  HR_TUNING(HR_FIELD)
#undef HR_FIELD
} HrTuning;

/* One row of the table. */
typedef struct {
  const char *name;
  double fallback;
  double least;
  double most;
  const char *meaning;
  gboolean whole;
  gsize offset; /* in HrTuning */
} HrConstant;

/* Ends with a NULL name. */
extern const HrConstant hr_constants[];

const HrConstant *hr_constant_find(const char *name);

HrTuning hr_tuning_default(void);

/* The value must be within the constant's range. */
void hr_tuning_set(HrTuning *tuning, const HrConstant *constant, double value);
