// SPDX-License-Identifier: GPL-2.0-only
/* Resampling a grey picture. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

/* A filter gives the weight of a pixel at some distance, which is less than its reach. */
struct filter {
	double reach;
	double (*weight)(double distance);
};

static double sinc(double x)
{
	return x ? sin(M_PI * x) / (M_PI * x) : 1;
}

static double lanczos(double distance)
{
	return sinc(distance) * sinc(distance / 3);
}

/* The Mitchell-Netravali cubic, with both parameters at a third. */
static double mitchell(double d)
{
	if (d < 1)
		return ((21 * d - 36) * d * d + 16) / 18;
	return (((-7 * d + 36) * d - 60) * d + 32) / 18;
}

static const struct filter shrinking = { 3, lanczos };
static const struct filter enlarging = { 2, mitchell };

/*
 * Stretches the first @extent pixels of each row to @length. The rows become
 * the result's columns, so a second call does the other side and turns it back.
 */
static struct picture stretch_rows(const struct picture *in, double extent, unsigned int length,
				   const struct filter *filter)
{
	const double step = extent / length, spread = MAX(step, 1), reach = filter->reach * spread;
	struct picture out = picture_new(in->height, length);
	float *weights = allocate(in->width, sizeof(*weights));
	uint8_t *pixel = out.pixels;

	for (unsigned int i = 0; i < length; i++) {
		double centre = (i + 0.5) * step;
		unsigned int first = MAX(centre - reach + 0.5, 0);
		unsigned int end = MIN(centre + reach + 0.5, in->width);
		float total = 0;

		for (unsigned int x = first; x < end; x++) {
			double size = MIN(extent - x, 1);

			weights[x] = size * filter->weight(fabs(x + size / 2 - centre) / spread);
			total += weights[x];
		}
		for (unsigned int y = 0; y < in->height; y++) {
			const uint8_t *row = in->pixels + y * in->width;
			float sum = 0;

			for (unsigned int x = first; x < end; x++)
				sum += weights[x] * row[x];
			*pixel++ = MIN(MAX(sum / total + 0.5f, BLACK), WHITE);
		}
	}
	free(weights);
	return out;
}

static struct picture repeat_pixels(const struct picture *in, unsigned int width,
				    unsigned int height)
{
	struct picture out = picture_new(width, height);

	for (unsigned int y = 0; y < height; y++) {
		const uint8_t *from =
			in->pixels + (2 * y + 1) * in->height / (2 * height) * in->width;
		uint8_t *to = out.pixels + y * width;

		if (width == in->width)
			memcpy(to, from, width);
		else
			for (unsigned int x = 0; x < width; x++)
				to[x] = from[(2 * x + 1) * in->width / (2 * width)];
	}
	return out;
}

/*
 * @in_width and @in_height have a fraction if the last column or row counts
 * only in part. With @sharp, pixels are repeated, which suits pixel art.
 */
struct picture resize(const struct picture *in, double in_width, double in_height,
		      unsigned int width, unsigned int height, bool sharp)
{
	const bool shrinks = width < in_width || height < in_height;
	const struct filter *filter = shrinks ? &shrinking : &enlarging;
	struct picture half, out;

	if (sharp && !shrinks)
		return repeat_pixels(in, width, height);
	half = stretch_rows(in, in_width, width, filter);
	out = stretch_rows(&half, in_height, height, filter);
	free(half.pixels);
	return out;
}
