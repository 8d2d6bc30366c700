/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From an image file to a grey picture of the panel's size. Each format has a
 * file here that drives its library, and hands the rows to a raster as they come.
 */
#ifndef GLCDCTL_IMAGE_H
#define GLCDCTL_IMAGE_H

#include <stdio.h>
#include <sys/types.h>

#include "glcdctl.h"

#define OPAQUE			255

/* The limits for a decoder that gives a row at a time, and for one that holds the whole image. */
#define STREAMED_MEGAPIXELS	256
#define HELD_MEGAPIXELS		128

/* The 8-bit samples of a pixel. The value is their number. Alpha is not premultiplied. */
enum channels { GRAY = 1, GRAY_ALPHA, RGB, RGBA };

/* An orientation is a number from 1 to 8, as in EXIF and TIFF. */
#define UPRIGHT			1

/* A raster sums up an image in square cells, so that its memory depends on the panel alone. */
struct raster {
	struct picture *picture;		/* where the result goes */
	const struct request *request;
	unsigned int levels;			/* of the panel */
	unsigned int scale;			/* 0: as large as fits */
	int background;				/* AUTO until the first frame has decided it */
	int pixel_art;				/* AUTO likewise, and then true or false */
	unsigned int orientation;
	unsigned int own_width, own_height;	/* in square pixels, before the image is turned */
	double factor;				/* from that size to the one on the panel */
	unsigned int width, height;		/* of the image that the decoder delivers */
	double exact_width, exact_height;	/* less, if a decoder has rounded those up */
	unsigned int cell_side;			/* in that image's pixels */
	unsigned int columns, rows;		/* of cells */
	struct cell *cells;
};

struct image {
	const char *path;
	FILE *file;			/* a regular file, or a temporary copy */
	off_t size;
	uint8_t *bytes;			/* NULL until image_bytes() */
	void (*decode)(struct image *image);
	struct raster raster;
	frame_handler *handler;
	void *context;
	unsigned int plays;		/* what image_play() returns */
	bool checked;			/* the file is known to be whole */
};

/* image.c */
_Noreturn void image_fail(const struct image *image, const char *reason);
_Noreturn void image_cut_short(const struct image *image);
void image_check_size(const struct image *image, uint64_t width, uint64_t height,
		      unsigned int megapixels);
bool image_end_frame(struct image *image, unsigned int ms);

/* input.c */
FILE *temporary_file(void);
uint8_t *image_bytes(struct image *image);
uint8_t *image_map(const struct image *image);
void image_unmap(const struct image *image, uint8_t *data);

/* convert.c */
void decode_through(struct image *image, char *const argv[], const char *package);

/* exif.c */
unsigned int exif_orientation(const uint8_t *data, size_t size);

/* jpeg_store.c */
struct jpeg_decompress_struct;
void jpeg_store_use(struct jpeg_decompress_struct *jpeg);
void jpeg_store_free(struct jpeg_decompress_struct *jpeg);

/* tiff_samples.c */
struct tiff;
bool tiff_has_plain_samples(struct tiff *tiff);
bool tiff_read_samples(struct tiff *tiff, struct image *image);

/* raster.c */
unsigned int raster_fit(struct raster *raster, unsigned int width, unsigned int height,
			unsigned int orientation);
void raster_begin(struct raster *raster, unsigned int width, unsigned int height);
void raster_add_spaced(struct raster *raster, unsigned int y, unsigned int first, unsigned int step,
		       const uint8_t *samples, enum channels channels);
void raster_add_row(struct raster *raster, unsigned int y, const uint8_t *samples,
		    enum channels channels);
void raster_add_all(struct raster *raster, unsigned int width, unsigned int height,
		    const uint8_t *samples, enum channels channels);
void raster_finish(struct raster *raster);

/* resize.c */
struct picture resize(const struct picture *in, double in_width, double in_height,
		      unsigned int width, unsigned int height, bool sharp);

/* The formats. Each calls image_end_frame() at least once, or ends the program. */
void decode_bmp(struct image *image);
void decode_gif(struct image *image);
void decode_jpeg(struct image *image);
void decode_png(struct image *image);
void decode_pnm(struct image *image);
void decode_svg(struct image *image);
void decode_tiff(struct image *image);
void decode_webp(struct image *image);
void decode_xbm(struct image *image);

/* With the driver's weights. */
static inline uint8_t luminance(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) / 256;
}

#endif
