// SPDX-License-Identifier: GPL-2.0-only
/* Memory, and grey pictures. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "glcdctl.h"

void out_of_memory(void)
{
	errx(1, "out of memory");
}

/* It is filled with zeros. */
void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		out_of_memory();
	return memory;
}

void *reallocate(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		out_of_memory();
	return memory;
}

struct picture picture_new(unsigned int width, unsigned int height)
{
	return (struct picture){ width, height, allocate(width, height) };
}

void picture_fill(struct picture *picture, uint8_t gray)
{
	memset(picture->pixels, gray, picture->width * picture->height);
}

void picture_invert(struct picture *picture)
{
	uint8_t *pixel = picture->pixels, *end = pixel + picture->width * picture->height;

	for (; pixel < end; pixel++)
		*pixel = WHITE - *pixel;
}

/* The space before something of the size @used. */
unsigned int margin(enum alignment alignment, unsigned int room, unsigned int used)
{
	if (alignment == ALIGN_START || used > room)
		return 0;
	return alignment == ALIGN_END ? room - used : (room - used) / 2;
}

/* The grey that the driver shows as @level, whatever its threshold. */
uint8_t level_to_gray(unsigned int level, unsigned int levels)
{
	return (level * WHITE + (levels - 1) / 2) / (levels - 1);
}

/* The nearest level. */
unsigned int gray_to_level(float gray, unsigned int levels)
{
	return MIN(MAX(gray, BLACK), WHITE) * (levels - 1) / WHITE + 0.5f;
}

/* Grey to XRGB8888 or RGB565. */
void picture_convert(const struct picture *picture, uint8_t *out, size_t pitch, size_t pixel_size)
{
	const size_t width = picture->width;
	const uint8_t *in = picture->pixels;

	for (unsigned int y = 0; y < picture->height; y++, in += width, out += pitch) {
		if (pixel_size == sizeof(uint32_t))
			for (size_t x = 0; x < width; x++)
				((uint32_t *)out)[x] = in[x] * 0x010101;
		else
			for (size_t x = 0; x < width; x++)
				((uint16_t *)out)[x] = in[x] >> 3 << 11 | in[x] >> 2 << 5 |
						       in[x] >> 3;
	}
}
