// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans for chips that are written through windows. A window starts before it
 * ends in both directions, so it is at least two units wide and cannot start on
 * the last row. The data may stop anywhere, so only the top edge matters.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>

#include "plan.h"

static const unsigned long *glcd_row(const struct glcd_plan *plan, unsigned int y)
{
	return plan->dirty + y * BITS_TO_LONGS(GLCD_WINDOW_COLS);
}

static bool glcd_row_dirty(const struct glcd_plan *plan, unsigned int y, unsigned int left,
			   unsigned int right)
{
	return find_next_bit(glcd_row(plan, y), right, left) < right;
}

/* Add a window for columns @left to @right - 1, trimmed to what has changed in it. */
static void glcd_add_window(struct glcd_plan *plan, unsigned int left, unsigned int right,
			    unsigned int top, unsigned int bottom)
{
	const struct glcd_grid *grid = &plan->grid;
	unsigned int row_cost = grid->seek_cost[GLCD_SET_XY] - grid->seek_cost[GLCD_SET_X];
	struct glcd_run run = {
		.x = left,
		.width = right - left,
		.set = GLCD_SET_XY,
		.direction = GLCD_RUN_IN_WINDOW,
	};
	const struct glcd_run *last = NULL;
	unsigned int y = top;

	if (plan->trial.count && !plan->plain)
		last = &plan->trial.run[plan->trial.count - 1];

	while (!glcd_row_dirty(plan, bottom, left, right))
		bottom--;
	while (y < grid->rows - 2 && !glcd_row_dirty(plan, y, left, right))
		y++;
	/* A top edge of its own costs this window a command, and the next one too. */
	run.y = (y - top) * run.width * grid->unit_cost > 2 * row_cost ? y : top;
	run.len = (bottom - run.y) * run.width +
		  find_last_bit(glcd_row(plan, bottom), right) + 1 - left;

	if (last && last->y == run.y)
		run.set &= ~GLCD_SET_Y;
	if (last && last->x == run.x && last->width == run.width)
		run.set &= ~GLCD_SET_X;
	glcd_plan_add(plan, &run);
}

/*
 * Cover the columns in @mask from row @top to row @bottom with windows side by
 * side. Returns their cost before trimming. If @windows is given, they are only
 * counted; otherwise they are added to the plan.
 */
static unsigned int glcd_band(struct glcd_plan *plan, const unsigned long *mask, unsigned int top,
			      unsigned int bottom, unsigned int *windows)
{
	const struct glcd_grid *grid = &plan->grid;
	const unsigned int cols = grid->cols, seek = grid->seek_cost[GLCD_SET_X];
	unsigned int cost = grid->seek_cost[GLCD_SET_XY] - seek;
	unsigned int next = find_first_bit(mask, cols), left, right, gap, tail, height;

	top = min(top, grid->rows - 2);
	height = bottom + 1 - top;

	while (next < cols) {
		left = min(next, cols - 2);
		do {
			right = max_t(unsigned int, find_next_zero_bit(mask, cols, next), left + 2);
			next = find_next_bit(mask, cols, right);
			gap = max(min(next, cols - 2), right) - right;
		} while (next < cols && gap * height * grid->unit_cost <= seek);

		tail = !test_bit(right - 1, mask);
		cost += seek + ((right - left) * height - tail) * grid->unit_cost;
		if (windows)
			++*windows;
		else
			glcd_add_window(plan, left, right, top, bottom);
	}
	return cost;
}

/* Collect the dirty columns of rows @top to @bottom. */
static void glcd_band_mask(const struct glcd_plan *plan, unsigned long *mask, unsigned int top,
			   unsigned int bottom)
{
	bitmap_zero(mask, GLCD_WINDOW_COLS);
	for (; top <= bottom; top++)
		bitmap_or(mask, mask, glcd_row(plan, top), GLCD_WINDOW_COLS);
}

/* Cut the rows into the cheapest bands, by dynamic programming from the bottom up. */
void glcd_plan_windows(struct glcd_plan *plan)
{
	const struct glcd_grid *grid = &plan->grid;
	const unsigned int rows = grid->rows, cols = grid->cols;
	/* For each row: the cost of all from there down, and where its band ends. */
	u16 *rest = plan->scratch, *band_end = rest + rows;
	unsigned int top, bottom, cost, windows, left;
	DECLARE_BITMAP(mask, GLCD_WINDOW_COLS);

	for (top = rows; top--;) {
		if (!glcd_row_dirty(plan, top, 0, cols)) {
			rest[top] = top + 1 < rows ? rest[top + 1] : 0;
			continue;
		}
		rest[top] = U16_MAX;
		bitmap_zero(mask, GLCD_WINDOW_COLS);
		for (bottom = top; bottom < rows; bottom++) {
			if (!glcd_row_dirty(plan, bottom, 0, cols))
				continue;
			bitmap_or(mask, mask, glcd_row(plan, bottom), GLCD_WINDOW_COLS);
			windows = 0;
			cost = glcd_band(plan, mask, top, bottom, &windows);
			cost += bottom + 1 < rows ? rest[bottom + 1] : 0;
			if (cost <= rest[top]) {
				rest[top] = cost;
				band_end[top] = bottom;
			}
			/* A taller band can win back no more than its windows' addresses. */
			if (cost > rest[top] + windows * grid->seek_cost[GLCD_SET_XY])
				break;
		}
	}

	for (top = 0; top < rows; top++) {
		if (!glcd_row_dirty(plan, top, 0, cols))
			continue;
		glcd_band_mask(plan, mask, top, band_end[top]);
		glcd_band(plan, mask, top, band_end[top], NULL);
		top = band_end[top];
	}
	glcd_plan_judge(plan);

	/* One window around it all, which never costs more than a whole frame. */
	glcd_band_mask(plan, mask, 0, rows - 1);
	left = min_t(unsigned int, find_first_bit(mask, cols), cols - 2);
	top = min_t(unsigned int, find_first_bit(plan->dirty, plan->bits) / plan->pitch, rows - 2);
	glcd_add_window(plan, left, max_t(unsigned int, find_last_bit(mask, cols) + 1, left + 2),
			top, rows - 1);
	glcd_plan_judge(plan);
}
