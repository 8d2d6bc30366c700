// SPDX-License-Identifier: GPL-2.0-only
/* The update planner: find what changed, and keep the cheapest way to send it. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

/**
 * glcd_plan_init - give a planner its working memory
 * @plan: the planner, with its grid filled in
 * @memory: the memory, or NULL to ask how much it takes
 *
 * Return: the size of the memory.
 */
size_t glcd_plan_init(struct glcd_plan *plan, void *memory)
{
	const struct glcd_grid *grid = &plan->grid;
	unsigned int rows = grid->rows * grid->banks, units = grid->cols * rows, longs;

	plan->pitch = grid->moves & GLCD_WINDOWS ? GLCD_WINDOW_COLS : grid->cols;
	plan->bits = plan->pitch * rows;
	longs = BITS_TO_LONGS(plan->bits);
	if (memory) {
		plan->dirty = memory;
		plan->by_column = plan->dirty + longs;
		plan->by_row = plan->by_column + longs;
		plan->best.run = (struct glcd_run *)(plan->by_row + longs);
		plan->trial.run = plan->best.run + units;
		plan->scratch = (u16 *)(plan->trial.run + units);
	}
	return 3 * longs * sizeof(long) + units * (2 * sizeof(struct glcd_run) + sizeof(u16));
}
EXPORT_SYMBOL_GPL(glcd_plan_init);

/* Append a run to the trial. */
void glcd_plan_add(struct glcd_plan *plan, const struct glcd_run *run)
{
	const struct glcd_grid *grid = &plan->grid;

	plan->trial.run[plan->trial.count++] = *run;
	plan->trial.cost += grid->seek_cost[run->set & GLCD_SET_XY] + run->len * grid->unit_cost;
	if (run->set & GLCD_SET_MODE)
		plan->trial.cost += grid->mode_cost;
}

/* Keep the trial if it is the best so far, and start another. */
void glcd_plan_judge(struct glcd_plan *plan)
{
	if (plan->trial.cost < plan->best.cost)
		swap(plan->trial, plan->best);
	plan->trial.count = 0;
	plan->trial.cost = 0;
}

static unsigned int glcd_plan_compare(struct glcd_plan *plan, const u8 *next, const u8 *shadow)
{
	const unsigned int unit = plan->grid.unit, size = plan->grid.cols * unit;
	unsigned long *dirty = plan->dirty;
	unsigned int row, bit, i;

	bitmap_zero(dirty, plan->bits);
	for (row = 0; row < plan->bits; row += plan->pitch, next += size) {
		if (!shadow) {
			bitmap_set(dirty, row, plan->grid.cols);
			continue;
		}
		/* A unit is one or two bytes. */
		if (memcmp(next, shadow, size))
			for (i = 0, bit = row; i < size; i += unit, bit++)
				if (next[i] != shadow[i] ||
				    next[i + unit - 1] != shadow[i + unit - 1])
					__set_bit(bit, dirty);
		shadow += size;
	}
	return bitmap_weight(dirty, plan->bits);
}

/**
 * glcd_plan - plan an update
 * @plan: the planner
 * @next: what the chip's RAM should hold
 * @shadow: what it holds, or NULL if that is unknown
 * @limit: take only a plan that costs less than this
 *
 * Return: true with the new plan in @plan->best, or false with the old one still there.
 */
bool glcd_plan(struct glcd_plan *plan, const u8 *next, const u8 *shadow, unsigned int limit)
{
	unsigned int dirty = glcd_plan_compare(plan, next, shadow), old_cost = plan->best.cost;

	if (dirty * plan->grid.unit_cost >= limit)
		return false;

	plan->best.cost = limit;
	if (!dirty)
		glcd_plan_judge(plan);
	else if (plan->grid.moves & GLCD_WINDOWS)
		glcd_plan_windows(plan);
	else
		glcd_plan_lines(plan, dirty);

	if (plan->best.cost < limit)
		return true;
	plan->best.cost = old_cost;
	return false;
}
EXPORT_SYMBOL_GPL(glcd_plan);

/* Count the rows that differ, up to @limit. */
static unsigned int glcd_count_changed(const u32 *a, const u32 *b, unsigned int rows,
				       unsigned int limit)
{
	unsigned int changed = 0;

	while (rows-- && changed < limit)
		changed += *a++ != *b++;
	return changed;
}

/**
 * glcd_find_scroll - guess how far a picture has moved up
 * @now: a hash of each row of the new picture
 * @before: the same for the old one
 * @rows: number of rows, which form a ring
 * @step: the chip scrolls by multiples of this
 *
 * Return: the distance that leaves the fewest rows changed, which may be 0.
 */
unsigned int glcd_find_scroll(const u32 *now, const u32 *before, unsigned int rows,
			      unsigned int step)
{
	unsigned int fewest = glcd_count_changed(now, before, rows, rows);
	unsigned int best = 0, shift, changed, y;

	/* Most updates bring only new rows: do not try every distance for those. */
	for (y = 0; y < rows; y += 1 + fewest / 32) {
		if (now[y] == before[y])
			continue;
		for (shift = 0; shift < rows && now[y] != before[shift]; shift++)
			;
		if (shift < rows)
			break;
	}
	if (y >= rows)
		return 0;

	for (shift = step; shift < rows; shift += step) {
		changed = glcd_count_changed(now, before + shift, rows - shift, fewest);
		changed += glcd_count_changed(now + rows - shift, before, shift, fewest - changed);
		if (changed < fewest) {
			fewest = changed;
			best = shift;
		}
	}
	return best;
}
EXPORT_SYMBOL_GPL(glcd_find_scroll);
