// SPDX-License-Identifier: GPL-2.0-only
/* Build a candidate plan run by run, add up its cost, and keep it if it is the cheapest. */

#include <linux/minmax.h>

#include "private.h"

/* The trial's last run, or NULL if it has none yet. */
struct glcd_run *glcd_trial_last(struct glcd_plan *plan)
{
	return plan->trial.count ? &plan->trial.run[plan->trial.count - 1] : NULL;
}

/* Append a run to the trial. */
void glcd_trial_add(struct glcd_plan *plan, const struct glcd_run *run)
{
	const struct glcd_grid *grid = &plan->grid;

	plan->trial.run[plan->trial.count++] = *run;
	plan->trial.cost += glcd_start_cost(grid, run->set) + run->len * grid->unit_cost;
	if (run->set & GLCD_SET_MODE)
		plan->trial.cost += grid->mode_cost;
}

/* Make the trial's last run longer. */
void glcd_trial_extend(struct glcd_plan *plan, unsigned int units)
{
	plan->trial.run[plan->trial.count - 1].len += units;
	plan->trial.cost += units * plan->grid.unit_cost;
}

/* Keep the trial if it is the best so far, and start an empty one. */
void glcd_trial_finish(struct glcd_plan *plan)
{
	if (plan->trial.cost < plan->best.cost)
		swap(plan->trial, plan->best);
	plan->trial.count = 0;
	plan->trial.cost = 0;
}
