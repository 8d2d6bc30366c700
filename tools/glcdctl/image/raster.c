// SPDX-License-Identifier: GPL-2.0-only
/* Fitting an image to the panel: shrinking it as it is decoded, then blending and turning it. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

/* The cells are at least this much finer than the panel, so that the filter has detail to use. */
#define OVERSAMPLING	3
/* The sums of a larger cell would overflow. */
#define MAX_CELL_SIDE	255

struct cell {
	uint32_t light;		/* the sum of luminance times alpha */
	uint32_t cover;		/* the sum of alpha */
};

/* How to stand an image upright: first flip it, then swap its rows and columns. */
static const struct turn {
	bool flip_x, flip_y, transpose;
} turns[] = {
	[2] = { .flip_x = true },
	[3] = { .flip_x = true, .flip_y = true },
	[4] = { .flip_y = true },
	[5] = { .transpose = true },
	[6] = { .flip_y = true, .transpose = true },
	[7] = { .flip_x = true, .flip_y = true, .transpose = true },
	[8] = { .flip_x = true, .transpose = true },
};

static unsigned int spare_detail(const struct raster *raster, unsigned int width,
				 unsigned int height)
{
	return MAX(1, MIN(width / raster->fit_width, height / raster->fit_height) / OVERSAMPLING);
}

/*
 * Finds the largest size on the panel that keeps the image's shape. Returns the
 * number by which a decoder may divide the image's sides with no loss.
 */
unsigned int raster_fit(struct raster *raster, unsigned int width, unsigned int height,
			unsigned int orientation)
{
	const struct picture *panel = raster->picture;
	double factor;

	raster->orientation = orientation < ARRAY_SIZE(turns) ? orientation : UPRIGHT;
	if (turns[raster->orientation].transpose)
		factor = MIN((double)panel->height / width, (double)panel->width / height);
	else
		factor = MIN((double)panel->width / width, (double)panel->height / height);
	raster->fit_width = MAX(1, width * factor + 0.5);
	raster->fit_height = MAX(1, height * factor + 0.5);
	raster->sharp = factor == (int)factor;
	return spare_detail(raster, width, height);
}

/* Starts a frame, which the decoder will deliver at this size. Its rows may come in any order. */
void raster_begin(struct raster *raster, unsigned int width, unsigned int height)
{
	raster->width = width;
	raster->height = height;
	raster->exact_width = width;
	raster->exact_height = height;
	raster->cell_side = MIN(spare_detail(raster, width, height), MAX_CELL_SIDE);
	raster->columns = howmany(width, raster->cell_side);
	raster->rows = howmany(height, raster->cell_side);
	raster->cells = allocate(raster->columns * raster->rows, sizeof(struct cell));
}

/* Adds the pixels of row @y at @first, @first + @step and so on. */
void raster_add_spaced(struct raster *raster, unsigned int y, unsigned int first, unsigned int step,
		       const uint8_t *samples, enum channels channels)
{
	const unsigned int side = raster->cell_side, width = raster->width;
	const bool has_alpha = channels == GRAY_ALPHA || channels == RGBA;
	struct cell *cell = raster->cells + y / side * raster->columns;

	for (unsigned int x = first, edge = side; x < width; edge += side, cell++) {
		struct cell sum = *cell;

		for (; x < MIN(edge, width); x += step, samples += channels) {
			unsigned int alpha = has_alpha ? samples[channels - 1] : OPAQUE;

			sum.cover += alpha;
			sum.light += alpha * (channels < RGB ? samples[0] :
					      luminance(samples[0], samples[1], samples[2]));
		}
		*cell = sum;
	}
}

void raster_add_row(struct raster *raster, unsigned int y, const uint8_t *samples,
		    enum channels channels)
{
	raster_add_spaced(raster, y, 0, 1, samples, channels);
}

/* Starts a frame and adds all of it. */
void raster_add_all(struct raster *raster, unsigned int width, unsigned int height,
		    const uint8_t *samples, enum channels channels)
{
	raster_begin(raster, width, height);
	for (unsigned int y = 0; y < height; y++, samples += width * channels)
		raster_add_row(raster, y, samples, channels);
}

/* Black, unless that would swallow a dark logo on a transparent ground. */
static int choose_background(const struct raster *raster)
{
	uint64_t light = 0, cover = 0;

	for (unsigned int i = 0; i < raster->columns * raster->rows; i++) {
		light += raster->cells[i].light;
		cover += raster->cells[i].cover;
	}
	if (cover == (uint64_t)raster->width * raster->height * OPAQUE)
		return BLACK;
	return 2 * light < cover * WHITE ? WHITE : BLACK;
}

/* The mean grey of each cell, over the background. */
static struct picture flatten(const struct raster *raster)
{
	struct picture flat = picture_new(raster->columns, raster->rows);
	const unsigned int side = raster->cell_side;
	const struct cell *cell = raster->cells;
	uint8_t *out = flat.pixels;

	for (unsigned int y = 0; y < raster->height; y += side) {
		for (unsigned int x = 0; x < raster->width; x += side, cell++) {
			uint32_t full = MIN(side, raster->width - x) *
					MIN(side, raster->height - y) * OPAQUE;
			uint32_t light = cell->light + (full - cell->cover) * raster->background;

			*out++ = (light + full / 2) / full;
		}
	}
	return flat;
}

static void turn_and_centre(struct picture *panel, const struct picture *in,
			    const struct turn *turn)
{
	unsigned int left = (panel->width - (turn->transpose ? in->height : in->width)) / 2;
	unsigned int top = (panel->height - (turn->transpose ? in->width : in->height)) / 2;
	uint8_t *corner = panel->pixels + top * panel->width + left;

	for (unsigned int y = 0; y < in->height; y++) {
		for (unsigned int x = 0; x < in->width; x++) {
			unsigned int u = turn->flip_x ? in->width - 1 - x : x;
			unsigned int v = turn->flip_y ? in->height - 1 - y : y;

			corner[turn->transpose ? u * panel->width + v : v * panel->width + u] =
				in->pixels[y * in->width + x];
		}
	}
}

/* Ends the frame, and draws it into the picture. */
void raster_finish(struct raster *raster)
{
	struct picture flat, fitted;

	if (raster->background == AUTO)
		raster->background = choose_background(raster);
	flat = flatten(raster);
	free(raster->cells);

	fitted = resize(&flat, raster->exact_width / raster->cell_side,
			raster->exact_height / raster->cell_side,
			raster->fit_width, raster->fit_height, raster->sharp);
	picture_fill(raster->picture, raster->background);
	turn_and_centre(raster->picture, &fitted, &turns[raster->orientation]);
	free(fitted.pixels);
	free(flat.pixels);
}
