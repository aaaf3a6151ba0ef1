/* Rooms by matching. Jat's methods choose times alone; a class then gets a room along an augmenting
 * path, which for classes of one period gives each period a matching of the greatest size. No two
 * classes ever share a room: one that cannot be matched goes without. */
#pragma once

#include "methods/papers/shared/worker.h"

/* Gives a placed class without a room the preferred one if that is free, else the cheapest free
 * one, else one that others can make free. Returns FALSE if it still lacks a room that it needs. */
gboolean hr_rooms_seat(HrWorker *worker, int class_index, int preferred);

/* Seats those who lack a room in the periods that a class of this length has just left. */
void hr_rooms_reseat(HrWorker *worker, int start, int length);

/* Loads the starts, and matches every class with its given room as the preferred one. */
void hr_rooms_load(HrWorker *worker, const HrPlace *places);
