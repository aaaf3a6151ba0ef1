/* The rooms' part of adjust/figures.h. Private to src/adjust. */
#pragma once

#include "adjust/figures.h"

/* Fills in the figures of each room, and returns the share of all open time that is used. */
double hr_room_use_measure(const HrTimetable *timetable, HrRoomFigures *rooms);
