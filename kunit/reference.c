// SPDX-License-Identifier: GPL-2.0-only

#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "reference.h"

const u32 reference_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

/* The luminance of a pixel of the screen. */
unsigned int reference_luminance(const struct glcd_source *src, unsigned int x, unsigned int y)
{
	const struct drm_rect *dst = &src->dst;
	unsigned int r, g, b, word;
	const u8 *row;

	if (!src->data)
		return 0;
	if (drm_rect_visible(dst) && (x < dst->x1 || x >= dst->x2 || y < dst->y1 || y >= dst->y2))
		return 0;

	row = src->data + (src->y + y - dst->y1) * src->pitch;
	x += src->x - dst->x1;
	switch (src->format) {
	case DRM_FORMAT_R1:
		return (row[x / 8] >> (7 - x % 8) & 1) * 255;
	case DRM_FORMAT_R8:
		return row[x];
	case DRM_FORMAT_RGB565:
		word = row[2 * x] + 256 * row[2 * x + 1];
		r = (word >> 11) * 33 / 4;
		g = (word >> 5 & 63) * 65 / 16;
		b = (word & 31) * 33 / 4;
		break;
	default:
		b = row[4 * x];
		g = row[4 * x + 1];
		r = row[4 * x + 2];
	}
	return (77 * r + 150 * g + 29 * b) / 256;
}

/* The 8x8 Bayer matrix, from its recursive definition. */
static unsigned int bayer(unsigned int x, unsigned int y)
{
	unsigned int value = 0, i;

	for (i = 0; i < 3; i++, x /= 2, y /= 2)
		value = value * 4 + (x ^ y) % 2 * 2 + y % 2;
	return value;
}

unsigned int reference_level(const struct glcd_picture *pic, const struct glcd_look *look,
			     const struct glcd_source *src, unsigned int x, unsigned int y)
{
	unsigned int top = pic->format == GLCD_MONO ? 1 : pic->format == GLCD_GRAY4 ? 3 : 31;
	/* The pixel's distance from each side of the glass, as it was before the mirrors. */
	unsigned int left = look->mirror_x ? pic->width - 1 - x : x;
	unsigned int above = look->mirror_y ? pic->height - 1 - y : y;
	unsigned int right = pic->width - 1 - left, below = pic->height - 1 - above;
	unsigned int luma, level, step = 1;

	/* With a threshold, 32 greys become a mono picture in levels 0 and 31. */
	if (pic->format == GLCD_GRAY32 && look->threshold) {
		step = top;
		top = 1;
	}

	if (look->rotation == 0)
		luma = reference_luminance(src, left, above);
	else if (look->rotation == 90)
		luma = reference_luminance(src, above, right);
	else if (look->rotation == 180)
		luma = reference_luminance(src, right, below);
	else
		luma = reference_luminance(src, below, left);

	if (look->dither)
		level = luma * top / 255 + (luma * top % 255 >= 4 * bayer(pic->lead + x, y) + 2);
	else if (top == 1)
		level = luma >= look->threshold;
	else
		level = luma * (top + 1) / 256;
	return step * (look->invert ? top - level : level);
}

/* Returns the index of the first wrong pixel of @glass, or -1. */
int reference_compare(const u8 *glass, const struct glcd_picture *pic,
		      const struct glcd_look *look, const struct glcd_source *src)
{
	unsigned int x, y;

	for (y = 0; y < pic->height; y++)
		for (x = 0; x < pic->width; x++)
			if (*glass++ != reference_level(pic, look, src, x, y))
				return y * pic->width + x;
	return -1;
}

/* Fill a rectangle of the whole framebuffer with noise, or without @rng with white. */
void reference_scribble(const struct glcd_source *src, const struct drm_rect *rect,
			struct rnd_state *rng)
{
	unsigned int bytes = drm_format_info_bpp(drm_format_info(src->format), 0) / 8;
	int x, y;

	for (y = rect->y1; y < rect->y2; y++) {
		u8 *row = (u8 *)src->data + y * src->pitch;

		for (x = rect->x1; x < rect->x2; x++) {
			u32 value = rng ? prandom_u32_state(rng) : ~0U;
			u8 bit = 0x80 >> x % 8;

			if (bytes)
				memcpy(row + x * bytes, &value, bytes);
			else
				row[x / 8] = (row[x / 8] & ~bit) | (value & bit);
		}
	}
}

/* A random rectangle inside a size, with sides of at most @largest. */
struct drm_rect reference_rect(struct rnd_state *rng, unsigned int width, unsigned int height,
			       unsigned int largest)
{
	unsigned int w = 1 + pick(rng, min(width, largest));
	unsigned int h = 1 + pick(rng, min(height, largest));
	unsigned int x = pick(rng, width - w + 1), y = pick(rng, height - h + 1);

	return DRM_RECT_INIT(x, y, w, h);
}
