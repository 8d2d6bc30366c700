// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP. No small library reads every kind. stb_image reads the usual ones, with
 * their alpha, and ExactImage reads run-length codes and the headers of OS/2.
 */
#include <endian.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include <stb/stb_image.h>

#include "image.h"

#define FILE_HEADER_SIZE	14
#define PALETTE_ENTRY_SIZE	4

/* The size of the second header tells its version. */
#define OS2_INFO_SIZE		12
#define WINDOWS_INFO_SIZE	40
#define ALPHA_INFO_SIZE		56	/* the first with a mask for alpha */
#define V4_INFO_SIZE		108
#define V5_INFO_SIZE		124

enum { PLAIN, RLE8, RLE4, BIT_MASKS };

/* The start of the file. Its numbers are little-endian. */
struct header {
	char magic[2];
	uint32_t file_size, reserved, pixels_offset, info_size;
	union {
		struct {
			uint16_t width, height, planes, bits;
		} __attribute__((packed)) os2;
		struct {
			int32_t width, height;
			uint16_t planes, bits;
			uint32_t compression, pixels_size, resolution[2], colors[2];
			uint32_t masks[RGBA];
		} __attribute__((packed));
	};
} __attribute__((packed));

struct layout {
	uint32_t info_size, width, height, bits, compression;
	uint64_t start, end;	/* of the pixels in the file */
};

static struct layout read_layout(const struct header *header)
{
	struct layout layout = { .info_size = le32toh(header->info_size) };

	if (layout.info_size == OS2_INFO_SIZE) {
		layout.width = le16toh(header->os2.width);
		layout.height = le16toh(header->os2.height);
		layout.bits = le16toh(header->os2.bits);
	} else {
		layout.width = le32toh(header->width);
		layout.height = llabs((int32_t)le32toh(header->height));  /* negative: top down */
		layout.bits = le16toh(header->bits);
	}
	if (layout.info_size >= WINDOWS_INFO_SIZE)
		layout.compression = le32toh(header->compression);

	layout.start = le32toh(header->pixels_offset);
	layout.end = layout.start;
	if (layout.compression == RLE8 || layout.compression == RLE4)
		layout.end += le32toh(header->pixels_size);
	else	/* rows are padded to 32 bits */
		layout.end += howmany((uint64_t)layout.width * layout.bits, 32) * 4 * layout.height;
	return layout;
}

/* Neither decoder notices missing pixels, and ExactImage crashes on kinds that it does not know. */
static void check_layout(const struct image *image, const struct layout *layout)
{
	const uint32_t size = layout->info_size, bits = layout->bits;
	const bool known[] = {
		[PLAIN] = bits == 24 || (bits && bits <= 32 && powerof2(bits)),
		[RLE8] = bits == 8,
		[RLE4] = bits == 4,
		[BIT_MASKS] = bits == 16 || bits == 32,
	};

	if ((size != OS2_INFO_SIZE && (size < WINDOWS_INFO_SIZE || size > V5_INFO_SIZE)) ||
	    layout->compression >= ARRAY_SIZE(known) || !known[layout->compression])
		image_fail(image, "it is an unknown kind of BMP");
	image_check_size(image, layout->width, layout->height, HELD_MEGAPIXELS);
	if (layout->end > (uint64_t)image->size)
		image_cut_short(image);
}

static bool suits_stb(const struct layout *layout)
{
	return layout->compression != RLE8 && layout->compression != RLE4 && layout->bits != 2 &&
	       layout->info_size >= WINDOWS_INFO_SIZE;
}

/* stb_image refuses a channel of more than 8 bits, so leave out the lowest. */
static uint32_t narrow_mask(uint32_t mask)
{
	while (__builtin_popcount(mask) > 8)
		mask &= mask - 1;
	return mask;
}

/*
 * stb_image trips over some sizes of header, a spare palette, and a gap before
 * the pixels. This copy has a header of version 4 and nothing that is not needed.
 */
static uint8_t *tidy(const struct image *image, const struct header *header,
		     const struct layout *layout, size_t *size)
{
	const size_t palette_size = layout->bits <= 8 ? PALETTE_ENTRY_SIZE << layout->bits : 0;
	const size_t palette_in_file = FILE_HEADER_SIZE + layout->info_size;
	const size_t palette_start = FILE_HEADER_SIZE + V4_INFO_SIZE;
	const size_t pixels_start = palette_start + palette_size;
	const size_t pixels_size = layout->end - layout->start;
	uint8_t *data = allocate(1, pixels_start + pixels_size);
	struct header *copy = memcpy(data, header, sizeof(*header));
	int fd = fileno(image->file);

	copy->info_size = htole32(V4_INFO_SIZE);
	copy->pixels_offset = htole32(pixels_start);
	if (layout->info_size < ALPHA_INFO_SIZE)
		copy->masks[RGBA - 1] = 0;
	for (unsigned int i = 0; i < RGBA; i++)
		copy->masks[i] = htole32(narrow_mask(le32toh(copy->masks[i])));

	if (pread(fd, data + palette_start, palette_size, palette_in_file) < 0 ||
	    pread(fd, data + pixels_start, pixels_size, layout->start) != (ssize_t)pixels_size)
		image_cut_short(image);
	*size = pixels_start + pixels_size;
	return data;
}

static void decode_with_stb(struct image *image, const struct header *header,
			    const struct layout *layout)
{
	int width, height, channels;
	size_t size;
	uint8_t *data = tidy(image, header, layout, &size);
	uint8_t *pixels = stbi_load_from_memory(data, size, &width, &height, &channels, 0);

	free(data);
	if (!pixels)
		image_fail(image, stbi_failure_reason());
	raster_fit(&image->raster, width, height, UPRIGHT);
	raster_add_all(&image->raster, width, height, pixels, channels);
	stbi_image_free(pixels);
	image_end_frame(image, 0);
}

void decode_bmp(struct image *image)
{
	static char *const econvert[] = {
		"econvert", "-i", "bmp:/proc/self/fd/0", "-o", "png:/proc/self/fd/1", NULL
	};
	struct header header = { };
	struct layout layout;

	if (fread(&header, 1, sizeof(header), image->file) < offsetof(struct header, planes))
		image_cut_short(image);
	layout = read_layout(&header);
	check_layout(image, &layout);
	if (suits_stb(&layout))
		decode_with_stb(image, &header, &layout);
	else
		decode_through(image, econvert, "exactimage");
}
