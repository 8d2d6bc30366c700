// SPDX-License-Identifier: GPL-2.0-only
/* Recognise a picture that has scrolled, from a hash of each of its rows. */

#include <linux/export.h>

#include "plan.h"

/* About this many changed rows are looked up in the old picture before a full search. */
#define GLCD_SAMPLE_ROWS	32

/* Count the rows that differ, but stop at @limit. */
static unsigned int glcd_count_changed(const u32 *a, const u32 *b, unsigned int rows,
				       unsigned int limit)
{
	unsigned int changed = 0;

	while (rows-- && changed < limit)
		changed += *a++ != *b++;
	return changed;
}

/* Of every @stride-th row, has any changed to what another row held before? */
static bool glcd_any_row_moved(const u32 *now, const u32 *before, unsigned int rows,
			       unsigned int stride)
{
	unsigned int y, old_y;

	for (y = 0; y < rows; y += stride) {
		if (now[y] == before[y])
			continue;
		for (old_y = 0; old_y < rows; old_y++)
			if (now[y] == before[old_y])
				return true;
	}
	return false;
}

/**
 * glcd_find_scroll - guess how far a picture has moved up
 * @now: a hash of each row of the new picture
 * @before: the same for the old one
 * @rows: number of rows. They form a ring: what leaves at the top comes in at the bottom.
 * @step: the chip scrolls by multiples of this
 *
 * Return: the distance that leaves the fewest rows changed, which may be 0.
 */
unsigned int glcd_find_scroll(const u32 *now, const u32 *before, unsigned int rows,
			      unsigned int step)
{
	unsigned int fewest = glcd_count_changed(now, before, rows, rows);
	unsigned int best = 0, shift, changed;

	/* Most updates bring only new rows: do not try every distance for those. */
	if (!glcd_any_row_moved(now, before, rows, 1 + fewest / GLCD_SAMPLE_ROWS))
		return 0;

	for (shift = step; shift < rows; shift += step) {
		/* Count among the rows that move up, and then among those that wrap round. */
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
