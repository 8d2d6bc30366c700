/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the planner's files share. plan.c marks the "dirty" units, those that
 * have changed, and calls the strategy that suits the chip: lines.c or windows.c.
 * Finding the cheapest plan of all would take too long, so a strategy builds a
 * few good candidates, or "trials", and trial.c keeps the cheapest.
 */
#ifndef GLCD_PLAN_PRIVATE_H
#define GLCD_PLAN_PRIVATE_H

#include "plan.h"

void glcd_plan_lines(struct glcd_plan *plan, unsigned int dirty_units);
void glcd_plan_windows(struct glcd_plan *plan);

struct glcd_run *glcd_trial_last(struct glcd_plan *plan);
void glcd_trial_add(struct glcd_plan *plan, const struct glcd_run *run);
void glcd_trial_extend(struct glcd_plan *plan, unsigned int units);
void glcd_trial_finish(struct glcd_plan *plan);

#endif
