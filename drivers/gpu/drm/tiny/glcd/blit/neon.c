// SPDX-License-Identifier: GPL-2.0-only
/*
 * The blitter's inner loops for arm64. The compiler may use vector registers
 * anywhere in this file, so call it only under glcd_with_neon(). A row that is
 * no whole number of blocks ends with a block that overlaps the one before.
 */

#include "blit.h"

/* sparse does not know the compiler's vector types. */
#ifndef __CHECKER__

#include <asm/neon-intrinsics.h>

/* The luminance of 16 XRGB8888 pixels. */
static __always_inline uint8x16_t glcd_neon_luma(const u8 *src)
{
	const uint8x16_t red = vdupq_n_u8(GLCD_RED), green = vdupq_n_u8(GLCD_GREEN);
	const uint8x16_t blue = vdupq_n_u8(GLCD_BLUE);
	uint8x16x4_t in = vld4q_u8(src);
	uint16x8_t left = vmull_u8(vget_low_u8(in.val[0]), vget_low_u8(blue));
	uint16x8_t right = vmull_high_u8(in.val[0], blue);

	left = vmlal_u8(left, vget_low_u8(in.val[1]), vget_low_u8(green));
	right = vmlal_high_u8(right, in.val[1], green);
	left = vmlal_u8(left, vget_low_u8(in.val[2]), vget_low_u8(red));
	right = vmlal_high_u8(right, in.val[2], red);

	return vuzp2q_u8(vreinterpretq_u8_u16(left), vreinterpretq_u8_u16(right));
}

static __always_inline void glcd_neon_mono_block(u8 *dst, const u8 *src, uint8x16_t limit,
						 uint8x16_t flip)
{
	const uint8x16_t bit = vreinterpretq_u8_u64(vdupq_n_u64(0x0102040810204080));
	uint8x16_t sum = vpaddq_u8(vcgeq_u8(glcd_neon_luma(src), limit) & bit,
				   vcgeq_u8(glcd_neon_luma(src + 64), limit) & bit);
	u32 bytes;

	sum = vpaddq_u8(sum, sum);
	bytes = vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(sum, sum) ^ flip), 0);
	__builtin_memcpy(dst, &bytes, sizeof(bytes));
}

void glcd_neon_mono(u8 *dst, const u8 *src, size_t pixels, u64 thresholds, u8 flip)
{
	const uint8x16_t limit = vreinterpretq_u8_u64(vdupq_n_u64(thresholds));
	const u8 *last_src = src + (pixels - GLCD_NEON_MONO_BLOCK) * 4;
	u8 *last = dst + (pixels - GLCD_NEON_MONO_BLOCK) / 8;

	for (; dst < last; dst += GLCD_NEON_MONO_BLOCK / 8, src += GLCD_NEON_MONO_BLOCK * 4)
		glcd_neon_mono_block(dst, src, limit, vdupq_n_u8(flip));
	glcd_neon_mono_block(last, last_src, limit, vdupq_n_u8(flip));
}

static __always_inline void glcd_neon_gray32_block(u8 *dst, const u8 *src, uint8x16_t flip_high,
						   uint8x16_t flip_low)
{
	const uint8x16_t first = { 0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45 };
	uint8x16x3_t luma = { { glcd_neon_luma(src), glcd_neon_luma(src + 64),
				glcd_neon_luma(src + 128) } };
	uint8x16_t a = vqtbl3q_u8(luma, first), b = vqtbl3q_u8(luma, first + 1);
	uint8x16_t c = vqtbl3q_u8(luma, first + 2);
	uint8x16x2_t words = { { vsriq_n_u8(a, b, 5) ^ flip_high,
				 vsraq_n_u8(vshlq_n_u8(b, 3) & 0xc0, c, 3) ^ flip_low } };

	vst2q_u8(dst, words);
}

void glcd_neon_gray32(u8 *dst, const u8 *src, size_t pixels, u16 flip)
{
	const uint8x16_t flip_high = vdupq_n_u8(flip >> 8), flip_low = vdupq_n_u8(flip);
	const u8 *last_src = src + (pixels - GLCD_NEON_GRAY32_BLOCK) * 4;
	u8 *last = dst + (pixels - GLCD_NEON_GRAY32_BLOCK) / 3 * 2;

	for (; dst < last; dst += GLCD_NEON_GRAY32_BLOCK / 3 * 2, src += GLCD_NEON_GRAY32_BLOCK * 4)
		glcd_neon_gray32_block(dst, src, flip_high, flip_low);
	glcd_neon_gray32_block(last, last_src, flip_high, flip_low);
}

#endif
