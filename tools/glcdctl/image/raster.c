// SPDX-License-Identifier: GPL-2.0-only
/* Fitting an image to the panel: shrinking it as it is decoded, then blending and turning it. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

/* The cells are at least this much finer than the panel, so that the filter has detail to use. */
#define OVERSAMPLING	3
/* A decoder shrinks more cleanly than cells do, and so need leave less. */
#define DECODER_OVERSAMPLING	1.5
/* An editor or a JPEG leaves two shades this uneven. */
#define SHADE_NOISE	12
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

static unsigned int scaled(unsigned int side, double factor)
{
	return MAX(1, side * factor + 0.5);
}

static unsigned int spare_detail(const struct raster *raster, unsigned int width,
				 unsigned int height, double oversampling)
{
	return MAX(1, MIN(width / scaled(raster->own_width, raster->factor),
			  height / scaled(raster->own_height, raster->factor)) / oversampling);
}

/*
 * Finds the largest size on the panel that keeps the image's shape, unless a scale was
 * given. Returns the number by which a decoder may divide the image's sides with no loss.
 */
unsigned int raster_fit(struct raster *raster, unsigned int width, unsigned int height,
			unsigned int orientation)
{
	const struct picture *panel = raster->picture;
	unsigned int across, down;

	raster->orientation = orientation < ARRAY_SIZE(turns) ? orientation : UPRIGHT;
	raster->own_width = width;
	raster->own_height = height;
	across = turns[raster->orientation].transpose ? height : width;
	down = turns[raster->orientation].transpose ? width : height;
	raster->factor = MIN((double)panel->width / across, (double)panel->height / down);
	if (raster->scale > raster->factor)
		errx(1, "a picture of %ux%u does not fit on %ux%u: lower --scale, or leave it out",
		     across * raster->scale, down * raster->scale, panel->width, panel->height);
	if (raster->scale)
		raster->factor = raster->scale;
	return spare_detail(raster, width, height, DECODER_OVERSAMPLING);
}

/* Starts a frame, which the decoder will deliver at this size. Its rows may come in any order. */
void raster_begin(struct raster *raster, unsigned int width, unsigned int height)
{
	raster->width = width;
	raster->height = height;
	raster->exact_width = width;
	raster->exact_height = height;
	raster->cell_side = MIN(spare_detail(raster, width, height, OVERSAMPLING), MAX_CELL_SIDE);
	raster->columns = howmany(width, raster->cell_side);
	raster->rows = howmany(height, raster->cell_side);
	raster->cells = allocate(raster->columns * raster->rows, sizeof(struct cell));
}

static inline void add_pixel(struct cell *cell, const uint8_t *samples, enum channels channels)
{
	const bool has_alpha = channels == GRAY_ALPHA || channels == RGBA;
	const unsigned int alpha = has_alpha ? samples[channels - 1] : OPAQUE;

	cell->cover += alpha;
	cell->light += alpha * (channels < RGB ? samples[0] :
				luminance(samples[0], samples[1], samples[2]));
}

/* Adds the pixels of row @y at @first, @first + @step and so on. */
void raster_add_spaced(struct raster *raster, unsigned int y, unsigned int first, unsigned int step,
		       const uint8_t *samples, enum channels channels)
{
	const unsigned int side = raster->cell_side, width = raster->width;
	struct cell *cell = raster->cells + y / side * raster->columns;

	for (unsigned int x = first, edge = side; x < width; edge += side, cell++) {
		struct cell sum = *cell;

		for (; x < MIN(edge, width); x += step, samples += channels)
			add_pixel(&sum, samples, channels);
		*cell = sum;
	}
}

/* A cell for each pixel is the usual case. With @channels constant, this is done in vectors. */
static inline void add_pixels(struct cell *restrict cells, const uint8_t *samples, size_t count,
			      enum channels channels)
{
	for (size_t x = 0; x < count; x++)
		add_pixel(&cells[x], samples + x * channels, channels);
}

void raster_add_row(struct raster *raster, unsigned int y, const uint8_t *samples,
		    enum channels channels)
{
	const size_t width = raster->width;

	if (raster->cell_side > 1)
		raster_add_spaced(raster, y, 0, 1, samples, channels);
	else if (channels == GRAY)
		add_pixels(raster->cells + y * width, samples, width, GRAY);
	else if (channels == GRAY_ALPHA)
		add_pixels(raster->cells + y * width, samples, width, GRAY_ALPHA);
	else if (channels == RGB)
		add_pixels(raster->cells + y * width, samples, width, RGB);
	else
		add_pixels(raster->cells + y * width, samples, width, RGBA);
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

/* The mean grey of a cell of so many @pixels, over the background. */
static inline uint8_t blend(struct cell cell, uint32_t pixels, uint32_t background)
{
	const uint32_t full = pixels * OPAQUE;

	return (cell.light + (full - cell.cover) * background + full / 2) / full;
}

static struct picture flatten(const struct raster *raster)
{
	struct picture flat = picture_new(raster->columns, raster->rows);
	const unsigned int side = raster->cell_side, background = raster->background;
	const size_t count = flat.width * flat.height;
	const struct cell *cell = raster->cells;
	uint8_t *out = flat.pixels;

	/* This needs no division, and is done in vectors. */
	for (size_t i = 0; side == 1 && i < count; i++)
		out[i] = blend(cell[i], 1, background);
	for (unsigned int y = 0; side > 1 && y < raster->height; y += side)
		for (unsigned int x = 0; x < raster->width; x += side)
			*out++ = blend(*cell++, MIN(side, raster->width - x) *
				       MIN(side, raster->height - y), background);
	return flat;
}

/* Returns whether the picture has next to no shade but its darkest and its lightest. */
static bool has_two_shades(const struct picture *picture, uint8_t *dark, uint8_t *light)
{
	const size_t count = picture->width * picture->height;
	const uint8_t *pixels = picture->pixels;
	uint8_t low = WHITE, high = BLACK, furthest = 0;

	for (size_t i = 0; i < count; i++) {
		low = MIN(low, pixels[i]);
		high = MAX(high, pixels[i]);
	}
	for (size_t i = 0; i < count; i++) {
		const uint8_t above = pixels[i] - low, below = high - pixels[i];
		const uint8_t distance = MIN(above, below);

		furthest = MAX(furthest, distance);
	}
	*dark = low;
	*light = high;
	return furthest <= MIN(SHADE_NOISE, (high - low) / 8);
}

/* Gives each of two shades a level of its own, which leaves nothing to dither. */
static void separate_shades(struct picture *picture, uint8_t dark, uint8_t light,
			    unsigned int levels)
{
	unsigned int low = MIN(gray_to_level(dark, levels), levels - 2);
	unsigned int high = MAX(gray_to_level(light, levels), low + 1);
	const uint8_t grays[] = { level_to_gray(low, levels), level_to_gray(high, levels) };
	uint8_t *pixel = picture->pixels, *end = pixel + picture->width * picture->height;
	const uint8_t middle = (dark + light) / 2;

	for (; pixel < end; pixel++)
		*pixel = *pixel <= middle ? grays[0] : grays[1];
}

static void turn_and_place(const struct raster *raster, const struct picture *in)
{
	const struct turn *turn = &turns[raster->orientation];
	struct picture *panel = raster->picture;
	unsigned int left = margin(raster->request->align, panel->width,
				   turn->transpose ? in->height : in->width);
	unsigned int top = margin(raster->request->valign, panel->height,
				  turn->transpose ? in->width : in->height);
	uint8_t *corner = panel->pixels + top * panel->width + left;

	for (unsigned int y = 0; y < in->height; y++) {
		if (raster->orientation <= UPRIGHT) {
			memcpy(corner + y * panel->width, in->pixels + y * in->width, in->width);
			continue;
		}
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
	uint8_t dark, light;
	bool two_shades;
	double factor;

	if (raster->background == AUTO)
		raster->background = choose_background(raster);
	flat = flatten(raster);
	free(raster->cells);

	/* Pixel art is enlarged only by a whole number. An animation keeps its first size. */
	two_shades = has_two_shades(&flat, &dark, &light) && raster->factor >= 1;
	if (raster->pixel_art == AUTO)
		raster->pixel_art = two_shades;
	factor = raster->pixel_art ? (int)raster->factor : raster->factor;
	if (raster->pixel_art && two_shades && dark != light)
		separate_shades(&flat, dark, light, raster->levels);

	fitted = resize(&flat, raster->exact_width / raster->cell_side,
			raster->exact_height / raster->cell_side, scaled(raster->own_width, factor),
			scaled(raster->own_height, factor), factor == (int)factor);
	picture_fill(raster->picture, raster->background);
	turn_and_place(raster, &fitted);
	free(fitted.pixels);
	free(flat.pixels);
}
