// SPDX-License-Identifier: GPL-2.0-only
/* Plans for chips with a cursor: runs along rows, down columns, or some of each. */

#include <linux/bitmap.h>
#include <linux/kernel.h>

#include "plan.h"

/* A place in the order in which runs of one direction visit the units. */
static unsigned int glcd_place(const struct glcd_grid *grid, const struct glcd_run *run)
{
	unsigned int base = run->bank * grid->rows * grid->cols;

	if (run->width == GLCD_DOWN)
		return base + run->x * grid->rows + run->y;
	return base + run->y * grid->cols + run->x;
}

/* The same unit's place in the other direction's order, or back again. */
static unsigned int glcd_transpose(unsigned int place, unsigned int length, unsigned int lines)
{
	unsigned int in_bank = place % (length * lines);

	return place - in_bank + in_bank % length * lines + in_bank / length;
}

/* What must be sent to get from the end of @last to the start of @run. */
static u8 glcd_seek(const struct glcd_grid *grid, const struct glcd_run *last,
		    const struct glcd_run *run)
{
	unsigned int x, y, differ;
	u8 set;

	if (!last || last->bank != run->bank)
		return GLCD_SET_XY | GLCD_SET_MODE;

	set = last->width != run->width ? GLCD_SET_MODE : 0;
	x = last->x;
	y = last->y;
	if (last->width == GLCD_DOWN) {
		y += last->len;
	} else {
		x += last->len;
		if (grid->moves & GLCD_FLOWS) {
			y += x / grid->cols;
			x %= grid->cols;
		}
	}

	/* No source says for sure where a cursor goes after the last row. */
	if (y == grid->rows)
		return set | GLCD_SET_XY;
	if (!(grid->moves & GLCD_FLAT))
		return set | (x != run->x ? GLCD_SET_X : 0) | (y != run->y ? GLCD_SET_Y : 0);

	differ = (y * grid->cols + x) ^ (run->y * grid->cols + run->x);
	return set | (differ & 0xff ? GLCD_SET_X : 0) | (differ >> 8 ? GLCD_SET_Y : 0);
}

/* Add runs for the units in @map, bridging each gap that costs no more than an address. */
static void glcd_cover(struct glcd_plan *plan, const unsigned long *map, u8 direction)
{
	const struct glcd_grid *grid = &plan->grid;
	const unsigned int bank_size = grid->rows * grid->cols;
	const unsigned int line = direction == GLCD_DOWN ? grid->rows : grid->cols;
	const unsigned int reach = direction == GLCD_ALONG && grid->moves & GLCD_FLOWS ?
				   bank_size : line;
	unsigned int start, end = 0, last_end = 0, stop = 0;
	struct glcd_runs *trial = &plan->trial;

	while ((start = find_next_bit(map, plan->bits, end)) < plan->bits) {
		struct glcd_run *last = trial->count ? &trial->run[trial->count - 1] : NULL;
		unsigned int major = start % bank_size / line, minor = start % line;
		bool reachable = start < stop;
		struct glcd_run run = {
			.x = direction == GLCD_DOWN ? major : minor,
			.y = direction == GLCD_DOWN ? minor : major,
			.bank = start / bank_size,
			.width = direction,
			.direction = direction == GLCD_DOWN ? GLCD_RUN_DOWN_COLUMN :
							      GLCD_RUN_ALONG_ROW,
		};

		stop = roundup(start + 1, reach);
		end = find_next_zero_bit(map, stop, start);
		run.len = end - start;
		run.set = glcd_seek(grid, last, &run) | (plan->plain ? GLCD_SET_XY : 0);

		if (reachable && (start - last_end) * grid->unit_cost <=
				 grid->seek_cost[run.set & GLCD_SET_XY]) {
			last->len += end - last_end;
			trial->cost += (end - last_end) * grid->unit_cost;
		} else {
			glcd_plan_add(plan, &run);
		}
		last_end = end;
	}
}

/* The cost of @run for each unit of @map in it, in 256ths of a byte. */
static u16 glcd_share(const struct glcd_plan *plan, const struct glcd_run *run,
		      const unsigned long *map)
{
	const struct glcd_grid *grid = &plan->grid;
	unsigned int place = glcd_place(grid, run), units = 0, i;

	for (i = 0; i < run->len; i++)
		units += test_bit(place + i, map);
	return (grid->seek_cost[GLCD_SET_XY] + run->len * grid->unit_cost) * 256 / units;
}

/*
 * Plan by rows and by columns. Then give each column run the units whose
 * share of it is less than their share of a row run, and plan that mixture.
 */
void glcd_plan_lines(struct glcd_plan *plan, unsigned int dirty)
{
	const struct glcd_grid *grid = &plan->grid;
	struct glcd_runs *trial = &plan->trial;
	unsigned int place, other, waste, i, n;
	u16 *row_share = plan->scratch;

	glcd_cover(plan, plan->dirty, GLCD_ALONG);

	/* Stop if there is too little to gain to pay for the search. */
	waste = trial->cost - dirty * grid->unit_cost;
	if (plan->plain || !(grid->moves & GLCD_COLUMNS) ||
	    waste <= grid->seek_cost[GLCD_SET_XY] + grid->mode_cost + dirty / 128) {
		glcd_plan_judge(plan);
		return;
	}

	for (i = 0; i < trial->count; i++)
		memset16(row_share + glcd_place(grid, &trial->run[i]),
			 glcd_share(plan, &trial->run[i], plan->dirty), trial->run[i].len);
	glcd_plan_judge(plan);

	bitmap_zero(plan->by_column, plan->bits);
	for_each_set_bit(place, plan->dirty, plan->bits)
		__set_bit(glcd_transpose(place, grid->cols, grid->rows), plan->by_column);
	glcd_cover(plan, plan->by_column, GLCD_DOWN);

	bitmap_copy(plan->by_row, plan->dirty, plan->bits);
	for (i = 0; i < trial->count; i++) {
		const struct glcd_run *run = &trial->run[i];
		u16 share = glcd_share(plan, run, plan->by_column);

		place = glcd_place(grid, run);
		other = glcd_transpose(place, grid->rows, grid->cols);
		for (n = run->len; n--; place++, other += grid->cols) {
			if (test_bit(other, plan->dirty) && share < row_share[other])
				__clear_bit(other, plan->by_row);
			else
				__clear_bit(place, plan->by_column);
		}
	}
	glcd_plan_judge(plan);

	/* What the rows carry in their bridges, the columns need not. */
	glcd_cover(plan, plan->by_row, GLCD_ALONG);
	for (i = 0; i < trial->count; i++) {
		place = glcd_place(grid, &trial->run[i]);
		for (n = trial->run[i].len; n--; place++)
			if (!test_bit(place, plan->by_row))
				__clear_bit(glcd_transpose(place, grid->cols, grid->rows),
					    plan->by_column);
	}
	glcd_cover(plan, plan->by_column, GLCD_DOWN);
	glcd_plan_judge(plan);
}
