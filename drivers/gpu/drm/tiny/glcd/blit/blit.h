/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_BLIT_H
#define GLCD_BLIT_H

#include <linux/types.h>

#include <drm/drm_rect.h>

/* Luminance weights, in 256ths. */
#define GLCD_RED	77
#define GLCD_GREEN	150
#define GLCD_BLUE	29

/* The bits of a 2B3P word that hold pixels. */
#define GLCD_2B3P_MASK	0xffdf

/**
 * enum glcd_format - how a row of a picture is packed
 * @GLCD_MONO: eight pixels a byte, the leftmost in bit 7, 1 for bright
 * @GLCD_GRAY4: two such rows, with the low and then the high bit of each level
 * @GLCD_GRAY32: three pixels a big-endian word, in bits 15-11, 10-6 and 4-0
 */
enum glcd_format {
	GLCD_MONO,
	GLCD_GRAY4,
	GLCD_GRAY32,
};

/**
 * struct glcd_picture - what the glass should show
 * @format: the packing of a row
 * @width: width of the glass in pixels
 * @height: height of the glass in pixels
 * @lead: unused pixels at the start of each row
 * @data: @height rows of glcd_picture_pitch() bytes
 * @line: scratch space for glcd_picture_span() pixels
 */
struct glcd_picture {
	enum glcd_format format;
	unsigned int width, height, lead;
	u8 *data;
	__le32 *line;
};

/**
 * struct glcd_look - the user's settings for the conversion
 * @rotation: clockwise, in degrees
 * @threshold: lowest luminance of a bright mono pixel
 * @invert: swap bright and dark
 * @dither: use an ordered pattern in place of fixed thresholds
 * @mirror_x: swap the glass's left and right, whatever the rotation
 * @mirror_y: swap the glass's top and bottom
 */
struct glcd_look {
	u32 rotation, threshold, invert, dither, mirror_x, mirror_y;
};

/**
 * struct glcd_source - the part of a framebuffer that is shown
 * @data: the framebuffer's first pixel, or NULL for black
 * @format: a DRM_FORMAT_* code from the plane's list
 * @pitch: bytes from one row to the next
 * @x: left edge of the part that is shown
 * @y: its top edge
 * @dst: where on the screen that part goes, with black around it. It must lie
 *	inside the screen. An empty rectangle stands for the whole screen.
 */
struct glcd_source {
	const u8 *data;
	u32 format;
	unsigned int pitch, x, y;
	struct drm_rect dst;
};

unsigned int glcd_picture_span(const struct glcd_picture *pic);
unsigned int glcd_picture_pitch(const struct glcd_picture *pic);
unsigned int glcd_picture_level(const struct glcd_picture *pic, unsigned int x, unsigned int y);
void glcd_blit(struct glcd_picture *pic, const struct glcd_look *look,
	       const struct glcd_source *src, const struct drm_rect *damage, bool simd);
void glcd_pack_columns(u8 *dst, const u8 *const rows[8], unsigned int bytes);

/* The NEON packers need at least one block of pixels. */
#define GLCD_NEON_MONO_BLOCK	32
#define GLCD_NEON_GRAY32_BLOCK	48

void glcd_neon_mono(u8 *dst, const u8 *src, size_t pixels, u64 thresholds, u8 flip);
void glcd_neon_gray32(u8 *dst, const u8 *src, size_t pixels, u16 flip);

#endif
