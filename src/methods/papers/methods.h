/* The methods of the five papers, for the table of methods. docs/methods.md describes them. */
#pragma once

#include "methods/solve.h"

extern const HrMethod hr_method_nsga2;
extern const HrMethod hr_method_nsga_sharing;
extern const HrMethod hr_method_moga;
extern const HrMethod hr_method_rectify;

extern const HrMethod hr_method_ssma;
extern const HrMethod hr_method_ma;
extern const HrMethod hr_method_gals;
extern const HrMethod hr_method_gsga;
extern const HrMethod hr_method_egsga;
extern const HrMethod hr_method_tabu;
extern const HrMethod hr_method_hgats;

extern const HrMethod hr_method_nsga2_jat;
extern const HrMethod hr_method_paes;
extern const HrMethod hr_method_eps_moea;
extern const HrMethod hr_method_spea2;
extern const HrMethod hr_method_gs_nsga2;
extern const HrMethod hr_method_gs_paes;
extern const HrMethod hr_method_gs_eps_moea;
extern const HrMethod hr_method_gs_spea2;
