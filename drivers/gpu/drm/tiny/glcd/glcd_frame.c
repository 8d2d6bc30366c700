// SPDX-License-Identifier: GPL-2.0-only
/* From the picture to the chip's RAM: the shadow of that RAM, and whether to scroll. */

#include <linux/jhash.h>
#include <linux/slab.h>

#include "glcd_core.h"

/* Lay the picture out with its top row in RAM row @origin. */
static void glcd_arrange(struct glcd *glcd, unsigned int origin)
{
	const struct glcd_picture *pic = &glcd->picture;
	size_t pitch = glcd_picture_pitch(pic), size = glcd->plan.grid.cols * glcd->plan.grid.unit;
	unsigned int y;

	glcd->origin = origin;
	if (glcd->chip->arrange) {
		glcd->chip->arrange(glcd);
		return;
	}
	for (y = 0; y < pic->height; y++)
		memcpy(glcd->ram + (origin + y) % pic->height * size, pic->data + y * pitch, size);
}

static void glcd_hash_rows(struct glcd *glcd)
{
	const struct glcd_picture *pic = &glcd->picture;
	unsigned int pitch = glcd_picture_pitch(pic), y;

	swap(glcd->row_hash, glcd->old_hash);
	for (y = 0; y < pic->height; y++)
		glcd->row_hash[y] = jhash(pic->data + y * pitch, pitch, 0);
}

/* Send the plan that was made last. What was in &glcd.ram is then the shadow. */
void glcd_frame_send_plan(struct glcd *glcd)
{
	if (glcd->plan.best.count)
		glcd->chip->write(glcd, glcd->plan.best.run, glcd->plan.best.count);
	swap(glcd->ram, glcd->shadow);
}

static void glcd_frame_mend(struct glcd *glcd)
{
	glcd->mending = true;
	glcd_frame_send_plan(glcd);
	glcd->mending = false;
}

/* How long a byte of pixels takes. About half of its cycle passes while the chip is still busy. */
static u32 glcd_byte_ns(const struct glcd *glcd)
{
	const unsigned int chips = glcd->pace.in_turns ? glcd->plan.grid.banks : 1;
	const u32 cycle = glcd_bus_byte_ns(&glcd->bus);
	const u32 wait = glcd_bus_wait_ns(&glcd->bus, glcd->pace.byte_wait_ns);

	return max(cycle, (wait + cycle / 2) / chips);
}

static u8 glcd_run_cost(const struct glcd *glcd)
{
	const struct glcd_pace *pace = &glcd->pace;
	const unsigned int chips = pace->in_turns ? glcd->plan.grid.banks : 1;
	const u32 ns = pace->run_writes * glcd_bus_write_ns(&glcd->bus) +
		       glcd_bus_wait_ns(&glcd->bus, pace->run_wait_ns) / chips;
	const u32 byte_ns = glcd_byte_ns(glcd);

	return min_t(u32, DIV_ROUND_CLOSEST(ns, byte_ns), GLCD_MAX_RUN_COST);
}

/* Switch the plain mode on or off. The chip must be initialised next. */
void glcd_frame_configure(struct glcd *glcd, bool plain)
{
	glcd->plain = plain;
	glcd->plan.plain = plain;
	glcd_bus_set_plain(&glcd->bus, plain);
	if (plain)
		glcd->origin = 0;
	if (glcd->chip->configure)
		glcd->chip->configure(glcd);
	glcd->plan.grid.run_cost = glcd_run_cost(glcd);
}

/* Bring the chip from any state to where it takes pixels. */
void glcd_frame_set_up(struct glcd *glcd)
{
	glcd->chip->init(glcd);
	if (glcd->chip->contrast)
		glcd->chip->contrast(glcd);
}

/* Trust nothing in the chip's RAM, and turn the display on once it has the picture. */
void glcd_frame_send_all(struct glcd *glcd)
{
	ktime_t start;

	if (glcd->chip->scroll)
		glcd->chip->scroll(glcd);
	glcd_hash_rows(glcd);
	glcd_arrange(glcd, glcd->origin);
	glcd_plan(&glcd->plan, glcd->ram, NULL, UINT_MAX);
	start = ktime_get();
	glcd_frame_mend(glcd);
	glcd->frame_ns = ktime_get() - start;
	glcd->chip->display(glcd, true);
}

/*
 * Send the RAM again from @row on, counting through all banks: one row, or as many as take
 * about @ns. Returns the next row, or 0 after the last.
 */
unsigned int glcd_frame_resend(struct glcd *glcd, unsigned int row, u32 ns)
{
	const struct glcd_grid *grid = &glcd->plan.grid;
	const unsigned int rows = grid->rows * grid->banks, pitch = grid->cols * grid->unit;
	const u64 fit = div64_u64((u64)ns * rows, glcd->frame_ns + 1);
	const unsigned int end = row + clamp_t(u64, fit, 1, rows - row);
	size_t i;

	/* To the planner, those rows then seem to have changed. */
	memcpy(glcd->ram, glcd->shadow, glcd_grid_size(grid));
	for (i = row * pitch; i < end * pitch; i++)
		glcd->shadow[i] ^= 0xff;
	glcd_plan(&glcd->plan, glcd->ram, glcd->shadow, UINT_MAX);
	glcd_frame_mend(glcd);
	return end % rows;
}

/* Plan the update with and without a scroll by @shift rows, and scroll if that is cheaper. */
static void glcd_consider_scroll(struct glcd *glcd, unsigned int shift)
{
	const unsigned int origin = glcd->origin, moved = (origin + shift) % glcd->picture.height;
	unsigned int scrolling_cost;
	bool staying_wins;

	glcd_arrange(glcd, moved);
	glcd_plan(&glcd->plan, glcd->ram, glcd->shadow, UINT_MAX);
	scrolling_cost = glcd->plan.best.cost + glcd->scroll_cost;

	glcd_arrange(glcd, origin);
	staying_wins = glcd_plan(&glcd->plan, glcd->ram, glcd->shadow, scrolling_cost + 1);
	if (staying_wins)
		return;

	/* The planner has found nothing within that limit, and so has kept the first plan. */
	glcd_arrange(glcd, moved);
	glcd->chip->scroll(glcd);
}

void glcd_frame_send_changes(struct glcd *glcd)
{
	unsigned int shift = 0;

	glcd_arrange(glcd, glcd->origin);
	if (!memcmp(glcd->ram, glcd->shadow, glcd_grid_size(&glcd->plan.grid)))
		return;

	if (glcd->scroll_step && !glcd->plain) {
		glcd_hash_rows(glcd);
		shift = glcd_find_scroll(glcd->row_hash, glcd->old_hash, glcd->picture.height,
					 glcd->scroll_step);
	}
	if (shift)
		glcd_consider_scroll(glcd, shift);
	else
		glcd_plan(&glcd->plan, glcd->ram, glcd->shadow, UINT_MAX);
	glcd_frame_send_plan(glcd);
}

static void glcd_frame_free(void *memory)
{
	kvfree(memory);
}

/* This is for the buffers that may be too large for kmalloc(). */
static void *glcd_frame_alloc(struct device *dev, size_t size)
{
	void *memory = kvzalloc(size, GFP_KERNEL);

	return devm_add_action_or_reset(dev, glcd_frame_free, memory) ? NULL : memory;
}

/* Reserve all that an update needs. The picture starts undriven, or black. */
int glcd_frame_init(struct glcd *glcd)
{
	struct device *dev = glcd->props.dev;
	struct glcd_picture *pic = &glcd->picture;
	size_t size = glcd_grid_size(&glcd->plan.grid);
	void *memory = glcd_frame_alloc(dev, glcd_plan_init(&glcd->plan, NULL));

	pic->data = devm_kcalloc(dev, pic->height, glcd_picture_pitch(pic), GFP_KERNEL);
	pic->scratch = glcd_frame_alloc(dev, glcd_picture_scratch_size(pic));
	glcd->row_hash = devm_kcalloc(dev, pic->height, sizeof(u32), GFP_KERNEL);
	glcd->old_hash = devm_kcalloc(dev, pic->height, sizeof(u32), GFP_KERNEL);
	glcd->ram = devm_kzalloc(dev, size, GFP_KERNEL);
	glcd->shadow = devm_kzalloc(dev, size, GFP_KERNEL);
	glcd->gathered = devm_kzalloc(dev, size, GFP_KERNEL);
	if (!memory || !pic->data || !pic->scratch || !glcd->row_hash || !glcd->old_hash ||
	    !glcd->ram || !glcd->shadow || !glcd->gathered)
		return -ENOMEM;

	glcd_plan_init(&glcd->plan, memory);
	glcd_frame_configure(glcd, glcd->plain_wanted);
	glcd_plan(&glcd->plan, glcd->ram, NULL, UINT_MAX);
	glcd->estimate_ns = (u64)glcd->plan.best.cost * glcd_byte_ns(glcd);
	return 0;
}
