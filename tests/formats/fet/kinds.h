/* A case of each kind of constraint, for college.fet. */
#pragma once

#include <stddef.h>

/* In a body, `Name=text,` is an element and `Name(...)` one with children. A timetable has the day,
 * the hour and the room of activities 1, 2, 3 and 17. The last is otherwise alone on Wednesday. */
typedef struct {
  const char *kind;
  const char *body;
  const char *kept;
  const char *broken;
  const char *weight;
} Kind;

#define ADA "Teacher_Name=Ada,"
#define G1 "Students=G1,"
#define TWO "Number_of_Activities=2,Activity_Id=1,Activity_Id=2,"
#define THREE "Number_of_Activities=3,Activity_Id=1,Activity_Id=2,Activity_Id=3,"
#define PAIR "First_Activity_Id=1,Second_Activity_Id=2,"
#define AWAY "Number_of_Not_Available_Times=1,Not_Available_Time(Day=Mon,Hour=11:00,)"
#define SLOT \
  "Number_of_Preferred_Time_Slots=1,Preferred_Time_Slot(Preferred_Day=Mon,Preferred_Hour=11:00,)"
#define START \
  "Number_of_Preferred_Starting_Times=1,Preferred_Starting_Time(Preferred_Starting_Day=Mon,Preferred_Starting_Hour=11:00,)"
#define SELECTED \
  "Number_of_Selected_Time_Slots=2,Selected_Time_Slot(Selected_Day=Mon,Selected_Hour=10:00,)Selected_Time_Slot(Selected_Day=Mon,Selected_Hour=11:00,)"

static const Kind kinds[] = {
    {"TeacherNotAvailableTimes", "Teacher=Ada," AWAY, "00A 02A 03A", "00A 01A 03A"},
    {"StudentsSetNotAvailableTimes", "Students=c," AWAY, "00A 01A 03A", "00A 02A 01A"},
    {"TeacherMaxDaysPerWeek", ADA "Max_Days_Per_Week=1,", "00A 02A 03A", "00A 01A 13A"},
    {"TeacherMinDaysPerWeek", ADA "Minimum_Days_Per_Week=2,", "00A 01A 13A", "00A 02A 03A"},
    {"TeachersMaxGapsPerWeek", "Max_Gaps=0,", "10A 11A 13A", "00A 01A 03A"},
    {"StudentsSetMaxGapsPerDay", "Max_Gaps=1," G1, "00A 01A 03A", "00A 01A 04A"},
    {"StudentsMaxHoursDaily", "Maximum_Hours_Daily=2,", "00A 01A 13A", "00A 01A 03A"},
    {"TeachersActivityTagMaxHoursDaily", "Activity_Tag_Name=Lab,Maximum_Hours_Daily=1,",
     "00A 10A 01A", "00A 01A 13A"},
    {"TeacherMinHoursDaily", ADA "Minimum_Hours_Daily=2,Allow_Empty_Days=true,", "00A 01A 03A",
     "00A 01A 13A"},
    {"StudentsSetMinHoursDaily", "Minimum_Hours_Daily=1,Students=a,Allow_Empty_Days=false,",
     "00A 10A 20A", "00A 01A 13A"},
    {"TeachersMaxHoursContinuously", "Maximum_Hours_Continuously=2,", "10A 11A 13A", "00A 01A 02A"},
    {"StudentsSetEarlyMaxBeginningsAtSecondHour", "Max_Beginnings_At_Second_Hour=1,Students=a,",
     "00A 01A 11A", "01A 02A 11A"},
    {"TeacherIntervalMaxDaysPerWeek",
     ADA "Interval_Start_Hour=10:00,Interval_End_Hour=12:00,Max_Days_Per_Week=1,", "00A 01A 22A",
     "00A 01A 21A"},
    {"TeacherMaxSpanPerDay", ADA "Max_Span=2,Allow_One_Day_Exception_of_Plus_One=true,",
     "00A 01A 02A", "00A 01A 03A"},
    {"TeacherMinRestingHours", ADA "Minimum_Resting_Hours=2,Circular=true,", "01A 23A 13A",
     "00A 23A 13A"},
    {"StudentsMinGapsBetweenOrderedPairOfActivityTags",
     "First_Activity_Tag=Talk,Second_Activity_Tag=Lab,MinGaps=1,", "00A 03A 01A", "00A 02A 01A"},
    {"ActivityPreferredStartingTime",
     "Activity_Id=1,Preferred_Day=Mon,Preferred_Hour=10:00,Permanently_Locked=true,", "00A 01A 02A",
     "03A 01A 02A"},
    {"ActivityPreferredTimeSlots", "Activity_Id=2," SLOT, "00A 01A 02A", "00A 03A 02A"},
    {"ActivitiesPreferredStartingTimes",
     "Teacher_Name=,Students_Name=c,Subject_Name=Maths,Activity_Tag_Name=,Duration=," START,
     "00A 02A 01A", "00A 01A 02A"},
    {"ActivitiesPreferredTimeSlots",
     ADA "Students_Name=,Subject_Name=,Activity_Tag_Name=Talk,Duration=1," SLOT, "00A 02A 01A",
     "00A 01A 02A"},
    {"SubactivitiesPreferredTimeSlots",
     "Component_Number=2,Teacher_Name=,Students_Name=,Subject_Name=,Activity_Tag_Name=," SLOT,
     "00A 01A 02A", "01A 00A 02A"},
    {"ActivityEndsStudentsDay", "Activity_Id=1,", "02A 00A 01A", "01A 00A 03A"},
    {"MinDaysBetweenActivities", "Consecutive_If_Same_Day=true," TWO "MinDays=2,", "00A 20A 01A",
     "00A 10A 01A"},
    {"MinDaysBetweenActivities", "Consecutive_If_Same_Day=true," TWO "MinDays=1,", "00A 01A 02A",
     "11A 13A 01A", "50"},
    {"MinDaysBetweenActivities", "Consecutive_If_Same_Day=false," THREE "MinDays=1,", "00A 02A 10A",
     "00A 01A 02A", "0"},
    {"MaxDaysBetweenActivities", TWO "MaxDays=1,", "00A 10A 01A", "00A 20A 01A"},
    {"MinGapsBetweenActivities", TWO "MinGaps=1,", "11A 13A 01A", "00A 01A 02A"},
    {"ActivitiesSameStartingDay",
     "Number_of_Activities=3,Activity_Id=1,Activity_Id=2,Activity_Id=4,", "00A 03A 10A",
     "00A 10A 01A"},
    {"ActivitiesSameStartingHour", TWO, "00A 10A 01A", "00A 11A 01A"},
    {"TwoActivitiesConsecutive", PAIR, "11A 13A 00A", "01A 00A 02A"},
    {"TwoActivitiesGrouped", PAIR, "13A 11A 00A", "00A 02A 01A"},
    {"ThreeActivitiesGrouped", PAIR "Third_Activity_Id=3,", "13A 10A 11A", "00A 01A 03A"},
    {"TwoActivitiesOrdered", PAIR, "04A 10A 00A", "10A 04A 00A"},
    {"TwoActivitiesOrderedIfSameDay", PAIR, "10A 04A 00A", "03A 01A 00A"},
    {"ActivitiesOccupyMaxTimeSlotsFromSelection",
     TWO SELECTED "Max_Number_of_Occupied_Time_Slots=1,", "00A 02A 01A", "00A 01A 02A"},
    {"RoomNotAvailableTimes", "Room=A," AWAY, "00A 01C 02A", "00A 01A 02A"},
    {"ActivityTagPreferredRoom", "Activity_Tag=Lab,Room=C,", "00C 01C 02A", "00C 01A 02A"},
    {"ActivityPreferredRoom", "Activity_Id=17,Room=C,", "00A 01A 02A 24C", "00A 01A 02A 24A"},
    {"TeacherHomeRoom", "Teacher=Ada,Room=C,", "00A 01A 02A"},
    {"TeachersMaxBuildingChangesPerDay", "Max_Building_Changes_Per_Day=1,", "00A 01B 02C",
     "00A 01C 03A"},
    {"StudentsMaxBuildingChangesPerWeek", "Max_Building_Changes_Per_Week=0,", "00A 01B 10C",
     "00A 01B 03C"},
    {"StudentsMinGapsBetweenBuildingChanges", "Min_Gaps_Between_Building_Changes=1,", "10A 11B 13C",
     "00A 01B 02C"},
    {"ActivitiesOccupyMaxDifferentRooms", TWO "Max_Number_of_Different_Rooms=1,", "00A 10A 01C",
     "00A 10C 01A"},
    {"ActivitiesSameRoomIfConsecutive", TWO, "00A 02C 01A", "00A 01C 02A"},
    /* The overlap of G1 and G2, a room's capacity and the break are in the file itself. */
    {"TeachersMaxDaysPerWeek", "Max_Days_Per_Week=3,", "00A 01A 02A 03-", "00A 01A 02A 00-"},
    {"TeachersMaxDaysPerWeek", "Max_Days_Per_Week=3,", "00B 01A 02A", "00A 01A 02B"},
    {"TeachersMaxDaysPerWeek", "Max_Days_Per_Week=3,", "00A 01A 11A", "00A 01A 12A"},
};
