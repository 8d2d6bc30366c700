// SPDX-License-Identifier: GPL-2.0-only
/* PNG, through libpng. */
#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include <png.h>

#include "image.h"

#define SIGNATURE_SIZE	8
#define CHECKSUM_SIZE	4
#define MAX_EXIF_SIZE	0xffff	/* as in a JPEG file */

static void fail(png_structp png, png_const_charp reason)
{
	const struct image *image = png_get_error_ptr(png);

	if (feof(image->file))
		image_cut_short(image);
	image_fail(image, reason);
}

static void ignore(png_structp png, png_const_charp warning)
{
}

/*
 * Reads up to @size bytes of a chunk, and returns how many, or -1 if the file has none.
 * The EXIF data may follow the pixels, where the library would find it too late.
 */
static ssize_t read_chunk(const struct image *image, const char *type, uint8_t *data, size_t size)
{
	struct { uint8_t length[4], type[4]; } chunk;
	const int fd = fileno(image->file);
	off_t at = SIGNATURE_SIZE;

	while (pread(fd, &chunk, sizeof(chunk), at) == sizeof(chunk) && isalpha(chunk.type[0]) &&
	       memcmp(chunk.type, "IEND", sizeof(chunk.type))) {
		uint32_t length = png_get_uint_32(chunk.length);

		at += sizeof(chunk);
		if (!memcmp(chunk.type, type, sizeof(chunk.type)))
			return pread(fd, data, MIN(length, size), at);
		at += (off_t)length + CHECKSUM_SIZE;
	}
	return -1;
}

static unsigned int orientation(const struct image *image)
{
	uint8_t exif[MAX_EXIF_SIZE];
	ssize_t size = read_chunk(image, "eXIf", exif, sizeof(exif));

	return size > 0 ? exif_orientation(exif, size) : UPRIGHT;
}

/* The library reads only the first frame, which must not pass for the whole animation. */
static void refuse_animation(const struct image *image)
{
	uint8_t frames[4];

	if (image->handler && read_chunk(image, "acTL", frames, sizeof(frames)) == sizeof(frames) &&
	    png_get_uint_32(frames) > 1)
		errx(1, "%s: an APNG cannot be played: make it a GIF or WebP, or give --keep",
		     image->path);
}

/* Each pass is a small image of its own, whose pixels lie some way apart in the whole. */
static void read_passes(png_structp png, struct raster *raster, uint8_t *row,
			enum channels channels)
{
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
		if (!PNG_PASS_COLS(raster->width, pass))
			continue;
		for (unsigned int y = PNG_PASS_START_ROW(pass); y < raster->height;
		     y += PNG_PASS_ROW_OFFSET(pass)) {
			png_read_row(png, row, NULL);
			raster_add_spaced(raster, y, PNG_PASS_START_COL(pass),
					  PNG_PASS_COL_OFFSET(pass), row, channels);
		}
	}
}

void decode_png(struct image *image)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, image, fail, ignore);
	png_infop info = png_create_info_struct(png);
	struct raster *raster = &image->raster;
	unsigned int width, height;
	enum channels channels;
	uint8_t *row;

	if (!info)
		image_fail(image, "out of memory");
	png_init_io(png, image->file);
	/* Our own limits give a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip all but the pixels, their gamma and transparency. Text can unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_bytep)"gAMA\0sRGB", 2);
	png_read_info(png, info);
	refuse_animation(image);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	image_check_size(image, width, height, STREAMED_MEGAPIXELS);

	png_set_expand(png);	/* a palette to RGB, and a transparent colour to alpha */
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);	/* and any gamma to that */
	png_set_scale_16(png);
	png_read_update_info(png, info);
	channels = png_get_channels(png, info);
	row = allocate(width, channels);

	raster_fit(raster, width, height, orientation(image));
	raster_begin(raster, width, height);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7) {
		read_passes(png, raster, row, channels);
	} else {
		for (unsigned int y = 0; y < height; y++) {
			png_read_row(png, row, NULL);
			raster_add_row(raster, y, row, channels);
		}
	}
	free(row);
	png_destroy_read_struct(&png, &info, NULL);
	image_end_frame(image, 0);
}
