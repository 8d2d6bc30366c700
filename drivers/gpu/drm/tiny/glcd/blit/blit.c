// SPDX-License-Identifier: GPL-2.0-only
/* Conversion from a framebuffer to a packed picture. Nothing here knows a device. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "blit.h"
#include "../glcd_compat.h"

/* Rows converted in one go, since some kernels cannot preempt NEON code. */
#define GLCD_BAND	32

/* The same value in both halves of a word, which holds two pixels. */
#define BOTH(v)		((v) * 0x100000001ULL)
#define EACH_BYTE(v)	((v) * 0x0101010101010101ULL)

static const u8 glcd_bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/* The packers take whole groups of this many pixels. */
static unsigned int glcd_group(const struct glcd_picture *pic)
{
	return pic->format == GLCD_GRAY32 ? 6 : 8;
}

/**
 * glcd_picture_span - pixels in a row of a picture, with the padding on both sides
 * @pic: the picture
 *
 * Return: the number of pixels.
 */
unsigned int glcd_picture_span(const struct glcd_picture *pic)
{
	return roundup(pic->lead + pic->width, glcd_group(pic));
}
EXPORT_SYMBOL_GPL(glcd_picture_span);

/**
 * glcd_picture_pitch - size of a row of a picture
 * @pic: the picture
 *
 * Return: the number of bytes.
 */
unsigned int glcd_picture_pitch(const struct glcd_picture *pic)
{
	unsigned int span = glcd_picture_span(pic);

	if (pic->format == GLCD_GRAY32)
		return span / 3 * 2;
	return pic->format == GLCD_GRAY4 ? span / 4 : span / 8;
}
EXPORT_SYMBOL_GPL(glcd_picture_pitch);

/**
 * glcd_picture_level - read one pixel of a picture
 * @pic: the picture
 * @x: the pixel's column on the glass
 * @y: its row
 *
 * Return: its level, from 0 for dark to 1, 3 or 31 for bright.
 */
unsigned int glcd_picture_level(const struct glcd_picture *pic, unsigned int x, unsigned int y)
{
	static const u8 shift[] = { 11, 6, 0 };
	unsigned int pitch = glcd_picture_pitch(pic), level;
	const u8 *row = pic->data + y * pitch;

	x += pic->lead;
	if (pic->format == GLCD_GRAY32)
		return get_unaligned_be16(row + x / 3 * 2) >> shift[x % 3] & 31;
	level = row[x / 8] >> (7 - x % 8) & 1;
	if (pic->format == GLCD_GRAY4)
		level += (row[pitch / 2 + x / 8] >> (7 - x % 8) & 1) * 2;
	return level;
}
EXPORT_SYMBOL_GPL(glcd_picture_level);

struct glcd_weights {
	u64 red_blue, green;
};

/* Hidden, or the compiler turns each multiplication into several shifts and adds. */
static __always_inline struct glcd_weights glcd_weights(void)
{
	struct glcd_weights w = { GLCD_RED | GLCD_BLUE << 16, GLCD_GREEN << 8 };

	OPTIMIZER_HIDE_VAR(w.red_blue);
	OPTIMIZER_HIDE_VAR(w.green);
	return w;
}

/*
 * Weigh two XRGB8888 pixels at once, leaving 256 times each luminance in bits
 * 31-16 and 63-48. The cross terms land in the other bits and cannot carry.
 */
static __always_inline u64 glcd_weigh(struct glcd_weights w, u64 two)
{
	return (two & BOTH(0x00ff00ff)) * w.red_blue + (two & BOTH(0x0000ff00)) * w.green;
}

/*
 * Compare pair @n of eight pixels with its thresholds, leaving the answers in
 * bits 8 and 40. The masks are in registers, so that arm64 shifts as it masks.
 */
static __always_inline u64 glcd_bright(struct glcd_weights w, const u8 *src, unsigned int n,
				       u64 thresholds, u64 luma, u64 carry)
{
	u64 pair = thresholds >> 16 * n, bias = carry - (pair & 0xff) - ((pair & 0xff00) << 24);

	return ((glcd_weigh(w, get_unaligned_le64(src + 8 * n)) >> 24 & luma) + bias) & carry;
}

/* Byte n of @thresholds is for the pixels in bit 7 - n. */
static void glcd_portable_mono(u8 *dst, const u8 *src, size_t pixels, u64 thresholds, u8 flip)
{
	const struct glcd_weights w = glcd_weights();
	const u8 *end = src + pixels * 4;
	u64 luma = BOTH(0xff), carry = BOTH(256);

	OPTIMIZER_HIDE_VAR(luma);
	OPTIMIZER_HIDE_VAR(carry);
	for (; src < end; src += 32) {
		u64 bits = glcd_bright(w, src, 0, thresholds, luma, carry) * 64 +
			   glcd_bright(w, src, 1, thresholds, luma, carry) * 16 +
			   glcd_bright(w, src, 2, thresholds, luma, carry) * 4 +
			   glcd_bright(w, src, 3, thresholds, luma, carry);

		*dst++ = (bits >> 7 | bits >> 40) ^ flip;
	}
}

/* Weigh a pixel and the one in the same place of the next triple. */
static __always_inline u64 glcd_weigh_apart(struct glcd_weights w, const u8 *src)
{
	return glcd_weigh(w, get_unaligned_le32(src) | (u64)get_unaligned_le32(src + 12) << 32);
}

static void glcd_portable_gray32(u8 *dst, const u8 *src, size_t pixels, u16 flip)
{
	const struct glcd_weights w = glcd_weights();
	u64 first = BOTH(0xf800), second = BOTH(0x07c0), third = BOTH(0x001f);
	const u8 *end = src + pixels * 4;

	OPTIMIZER_HIDE_VAR(first);
	OPTIMIZER_HIDE_VAR(second);
	OPTIMIZER_HIDE_VAR(third);
	for (; src < end; src += 24, dst += 4) {
		u64 words = (glcd_weigh_apart(w, src) >> 16 & first) |
			    (glcd_weigh_apart(w, src + 4) >> 21 & second) |
			    (glcd_weigh_apart(w, src + 8) >> 27 & third);

		put_unaligned_be32((words << 16 | words >> 32) ^ flip * 0x10001U, dst);
	}
}

/* Level n + 1 starts between n and n + 1 steps of luminance, by the pixel's place. */
static unsigned int glcd_dither_offset(unsigned int x, unsigned int y)
{
	return glcd_bayer[y % 8][x % 8] * 4 + 2;
}

static void glcd_dither_gray32(u8 *dst, const u8 *src, unsigned int x, unsigned int y,
			       size_t pixels, u16 flip)
{
	static const u8 shift[] = { 11, 6, 0 };
	const struct glcd_weights w = glcd_weights();
	unsigned int i, luma, word;

	for (; pixels; pixels -= 3, dst += 2) {
		for (i = 0, word = 0; i < 3; i++, x++, src += 4) {
			luma = (u32)glcd_weigh(w, get_unaligned_le32(src)) >> 24;
			word |= (luma * 31 + 255 - glcd_dither_offset(x, y)) / 255 << shift[i];
		}
		put_unaligned_be16(word ^ flip, dst);
	}
}

/* The thresholds of @level, out of levels 0 to @top, for eight pixels of row @y. */
static u64 glcd_thresholds(const struct glcd_look *look, unsigned int y, unsigned int level,
			   unsigned int top)
{
	u64 thresholds = 0;
	int x;

	if (!look->dither)
		return EACH_BYTE(top == 1 ? look->threshold : level * 64);

	for (x = 7; x >= 0; x--)
		thresholds = thresholds << 8 |
			     DIV_ROUND_UP((level - 1) * 255 + glcd_dither_offset(x, y), top);
	return thresholds;
}

/* One call of glcd_blit(). Columns count from the start of the picture's rows. */
struct glcd_job {
	struct glcd_picture *pic;
	const struct glcd_look *look;
	const struct glcd_source *src;
	struct drm_rect covered;	/* the part of the glass that shows the framebuffer */
	unsigned int x, pixels, pitch;
	bool in_place, neon;
};

static __always_inline void glcd_mono(const struct glcd_job *job, u8 *dst, const u8 *src,
				      u64 thresholds, u8 flip)
{
	if (GLCD_NEON && job->neon)
		glcd_neon_mono(dst, src, job->pixels, thresholds, flip);
	else
		glcd_portable_mono(dst, src, job->pixels, thresholds, flip);
}

static void glcd_gray4(const struct glcd_job *job, u8 *low, const u8 *src, unsigned int y, u8 flip)
{
	u8 *high = low + job->pitch / 2;
	unsigned int i, level;

	/* The low bit flips at each of the three thresholds, and the high bit at the second. */
	glcd_mono(job, low, src, glcd_thresholds(job->look, y, 1, 3), 0);
	for (level = 3; level > 1; level--) {
		glcd_mono(job, high, src, glcd_thresholds(job->look, y, level, 3),
			  level == 2 ? flip : 0);
		for (i = 0; i < job->pixels / 8; i++)
			low[i] ^= high[i];
	}
}

static u32 glcd_from_rgb565(u32 v)
{
	u32 red_blue = (v & 0xf800) << 8 | (v & 0x001f) << 3, green = (v & 0x07e0) << 5;

	return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

/* Gather the job's part of glass row @y as XRGB8888, with black beyond the glass. */
static noinline const u8 *glcd_gather(const struct glcd_job *job, unsigned int y)
{
	const struct glcd_picture *pic = job->pic;
	const struct glcd_source *src = job->src;
	unsigned int first = max(job->x, pic->lead + job->covered.x1), x = first - pic->lead;
	int count = min(job->x + job->pixels, pic->lead + job->covered.x2) - first;
	unsigned int mirror_x = pic->width - 1 - x, mirror_y = pic->height - 1 - y;
	__le32 *out = pic->line + first - job->x, *end = out + count;
	ptrdiff_t right = 0, down = 0;
	size_t sx = (size_t)src->x - src->dst.x1, sy = (size_t)src->y - src->dst.y1;
	const u8 *row;

	memset(pic->line, 0, job->pixels * sizeof(*pic->line));
	if (!src->data || count <= 0 || y < job->covered.y1 || y >= job->covered.y2)
		return (u8 *)pic->line;

	switch (job->look->rotation) {
	case 0:
		sx += x, sy += y, right = 1;
		break;
	case 90:
		sx += y, sy += mirror_x, down = -1;
		break;
	case 180:
		sx += mirror_x, sy += mirror_y, right = -1;
		break;
	default:
		sx += mirror_y, sy += x, down = 1;
		break;
	}
	row = src->data + sy * src->pitch;
	down *= (ptrdiff_t)src->pitch;

	switch (src->format) {
	case DRM_FORMAT_R1:
		for (; out < end; sx += right, row += down)
			*out++ = cpu_to_le32(row[sx / 8] & (0x80 >> sx % 8) ? 0xffffff : 0);
		break;
	case DRM_FORMAT_R8:
		for (row += sx; out < end; row += right + down)
			*out++ = cpu_to_le32(*row * 0x010101);
		break;
	case DRM_FORMAT_RGB565:
		for (row += sx * 2; out < end; row += right * 2 + down)
			*out++ = cpu_to_le32(glcd_from_rgb565(get_unaligned_le16(row)));
		break;
	default:
		for (row += sx * 4; out < end; row += right * 4 + down)
			memcpy(out++, row, 4);
		break;
	}
	return (u8 *)pic->line;
}

static void glcd_blit_rows(struct glcd_job job, unsigned int y, unsigned int end)
{
	const struct glcd_look look = *job.look;
	const struct glcd_source src = *job.src;
	enum glcd_format format = job.pic->format;
	u16 flip = look.invert ? GLCD_2B3P_MASK : 0;
	size_t offset = (size_t)(src.y + y) * src.pitch + (src.x + job.x - job.pic->lead) * 4;
	u8 *dst = job.pic->data + y * job.pitch;

	dst += format == GLCD_GRAY32 ? job.x / 3 * 2 : job.x / 8;
	for (; y < end; y++, dst += job.pitch, offset += src.pitch) {
		const u8 *row = job.in_place ? src.data + offset : glcd_gather(&job, y);

		if (format == GLCD_MONO)
			glcd_mono(&job, dst, row, glcd_thresholds(&look, y, 1, 1), flip >> 8);
		else if (format == GLCD_GRAY4)
			glcd_gray4(&job, dst, row, y, flip >> 8);
		else if (look.dither)
			glcd_dither_gray32(dst, row, job.x, y, job.pixels, flip);
		else if (GLCD_NEON && job.neon)
			glcd_neon_gray32(dst, row, job.pixels, flip);
		else
			glcd_portable_gray32(dst, row, job.pixels, flip);
	}
}

/**
 * glcd_blit - convert part of a framebuffer
 * @pic: the picture to update
 * @look: rotation and conversion settings
 * @src: the framebuffer
 * @damage: what changed, in the coordinates of the screen
 * @simd: use NEON if the kernel allows it; the bytes are the same either way
 *
 * @damage is clipped to the glass, and widened to whole bytes of the picture
 * before anything is converted.
 */
void glcd_blit(struct glcd_picture *pic, const struct glcd_look *look,
	       const struct glcd_source *src, const struct drm_rect *damage, bool simd)
{
	struct glcd_job job = { .pic = pic, .look = look, .src = src };
	struct drm_rect glass = DRM_RECT_INIT(0, 0, pic->width, pic->height), r = *damage;
	unsigned int group = glcd_group(pic), y, end;

	/* DRM counts counter-clockwise, so its inverse turns our way. */
	drm_rect_rotate_inv(&r, pic->width, pic->height, DRM_MODE_ROTATE_0 << look->rotation / 90);
	if (!drm_rect_intersect(&r, &glass))
		return;

	job.covered = glass;
	if (drm_rect_visible(&src->dst)) {
		job.covered = src->dst;
		drm_rect_rotate_inv(&job.covered, pic->width, pic->height,
				    DRM_MODE_ROTATE_0 << look->rotation / 90);
	}

	job.pitch = glcd_picture_pitch(pic);
	job.x = rounddown(pic->lead + r.x1, group);
	job.pixels = roundup(pic->lead + r.x2, group) - job.x;
	job.in_place = src->data && !look->rotation && drm_rect_equals(&job.covered, &glass) &&
		       (src->format == DRM_FORMAT_XRGB8888 || src->format == DRM_FORMAT_ARGB8888) &&
		       job.x >= pic->lead && job.x + job.pixels <= pic->lead + pic->width;
	job.neon = simd && glcd_neon_usable() &&
		   job.pixels >= (pic->format == GLCD_GRAY32 ? GLCD_NEON_GRAY32_BLOCK :
							       GLCD_NEON_MONO_BLOCK);

	for (y = r.y1; y < r.y2; y = end) {
		end = min_t(unsigned int, y + GLCD_BAND, r.y2);
		if (job.neon)
			glcd_with_neon(glcd_blit_rows(job, y, end));
		else
			glcd_blit_rows(job, y, end);
	}
}
EXPORT_SYMBOL_GPL(glcd_blit);

/**
 * glcd_pack_columns - turn eight mono rows into one byte a column
 * @dst: 8 * @bytes columns, with the first row in bit 0
 * @rows: the rows
 * @bytes: how much of each row to take
 */
void glcd_pack_columns(u8 *dst, const u8 *const rows[8], unsigned int bytes)
{
	const u8 *r0 = rows[0], *r1 = rows[1], *r2 = rows[2], *r3 = rows[3];
	const u8 *r4 = rows[4], *r5 = rows[5], *r6 = rows[6], *r7 = rows[7];
	size_t i;

	for (i = 0; i < bytes; i++) {
		u64 m = r0[i] | r1[i] << 8 | r2[i] << 16 | (u64)r3[i] << 24 | (u64)r4[i] << 32 |
			(u64)r5[i] << 40 | (u64)r6[i] << 48 | (u64)r7[i] << 56;
		u64 swap;

		/* Transpose the 8x8 matrix by swapping bits, then 2x2 and 4x4 blocks. */
		swap = (m ^ m >> 7) & 0x00aa00aa00aa00aaULL;
		m ^= swap ^ swap << 7;
		swap = (m ^ m >> 14) & 0x0000cccc0000ccccULL;
		m ^= swap ^ swap << 14;
		swap = (m ^ m >> 28) & 0x00000000f0f0f0f0ULL;
		m ^= swap ^ swap << 28;
		put_unaligned_be64(m, dst + 8 * i);
	}
}
EXPORT_SYMBOL_GPL(glcd_pack_columns);
