/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the blitter's files share. A blit works on one "strip" of rows of the
 * glass at a time, in two steps, so that no code has to know both the format
 * of the framebuffer and that of the picture:
 *
 *   framebuffer --luma.c--> strip of luminance bytes --pack.c--> picture
 *
 * The first step also rotates and mirrors. blit.c works out the geometry and
 * calls both. neon.c has faster versions of their inner loops for arm64.
 */
#ifndef GLCD_BLIT_PRIVATE_H
#define GLCD_BLIT_PRIVATE_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/math.h>

#include "blit.h"
#include "neon.h"

#define GLCD_NEON	(IS_ENABLED(CONFIG_ARM64) && IS_ENABLED(CONFIG_KERNEL_MODE_NEON))

/* The height of a strip. Some kernels cannot preempt NEON code before a strip is done. */
#define GLCD_STRIP_ROWS	32

/* Repeat a byte in all eight bytes of a u64. */
#define GLCD_EACH_BYTE(v)	((v) * 0x0101010101010101ULL)

/*
 * Keep a constant in a register. A multiplication by it then stays one instruction,
 * and arm64 can shift and mask in one. A 32-bit CPU has no registers to spare.
 */
static __always_inline u64 glcd_in_register(u64 constant)
{
	if (IS_ENABLED(CONFIG_64BIT))
		OPTIMIZER_HIDE_VAR(constant);
	return constant;
}

/**
 * struct glcd_strip - some rows of a picture, as one luminance byte a pixel
 * @luma: the bytes
 * @pitch: bytes from one row to the next, from glcd_strip_pitch()
 * @x: the first column, counting the picture's lead; a multiple of glcd_group()
 * @y: the first row
 * @width: the number of columns; a multiple of glcd_group()
 * @height: the number of rows
 */
struct glcd_strip {
	u8 *luma;
	unsigned int pitch, x, y, width, height;
};

/* A picture is packed in whole groups of this many pixels: a byte, or two words. */
static inline unsigned int glcd_group(const struct glcd_picture *pic)
{
	return pic->format == GLCD_GRAY32 ? 6 : 8;
}

/* The packers touch eight bytes at a time, even for a group of six, so rows have room to spare. */
static inline unsigned int glcd_strip_pitch(unsigned int width)
{
	return round_up(width + 2, 8);
}

/* With @neon set, these two must be called under scoped_ksimd(). */
void glcd_read_luma(const struct glcd_area *area, bool neon);
void glcd_pack_strip(struct glcd_picture *pic, const struct glcd_look *look,
		     const struct glcd_strip *strip, bool neon);

#endif
