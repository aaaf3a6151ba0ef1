/* The files of the timetabling competitions: curricula (.ctt, .ectt) with their solutions (.sol),
 * and enrolments (.tim) with theirs (.sln). An instance becomes an ordinary term whose objectives
 * add up to the official cost. Nothing marks where a term came from: solutions go by the names and
 * the order of its rows. */
#pragma once

#include "model/timetable.h"

/* formulation is "UD1" to "UD5", or NULL for UD2, that of the 2007 competition. Only an .ectt has
 * the data for UD3 to UD5, and a .tim takes none. notes may be NULL. */
HrData *hr_itc_read(const char *path, const char *formulation, GPtrArray *notes, GError **error);

/* A .sol or a .sln, by the name. Classes that it leaves out are not placed. */
HrTimetable *hr_itc_read_solution(const HrTerm *term, const char *path, GError **error);

/* Fails with HR_ERROR_UNSUPPORTED if the format cannot tell the term's classes apart. */
gboolean hr_itc_write_solution(const HrTimetable *timetable, const char *path, GError **error);

/* An instance and a solution of the 2019 competition are both .xml. The DTD that they name is not
 * read. formulation is passed over. */
gboolean hr_itc_xml_is_solution(const char *path);
HrData *hr_itc_read_xml(const char *path, const char *formulation, GPtrArray *notes,
                        GError **error);
HrTimetable *hr_itc_read_xml_solution(const HrTerm *term, const char *path, GError **error);
gboolean hr_itc_write_xml_solution(const HrTimetable *timetable, const char *path, GError **error);

/* Whether a term's timetables can be written as each kind of solution. */
gboolean hr_itc_suits_sol(const HrTerm *term);
gboolean hr_itc_suits_sln(const HrTerm *term);
gboolean hr_itc_suits_xml(const HrTerm *term);

/* Whether it is one of the settings in which such an instance keeps what its solutions repeat. */
gboolean hr_itc_owns_setting(const char *setting);
