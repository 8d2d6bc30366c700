// SPDX-License-Identifier: GPL-2.0-only
/* From an image file to a grey picture of the panel's size, through GraphicsMagick. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <magick/api.h>

#include "glcdctl.h"

#define MAX_SIDE	32768
#define MAX_MEGAPIXELS	64
#define MAX_FILE_MIB	256
#define READ_CHUNK	65536
#define BOM		"\xef\xbb\xbf"	/* from a text editor */
#define BOM_SIZE	3

/*
 * The library is given bytes and the name of a decoder. Left to itself it reads
 * meaning into file names, and hands some formats to other programs.
 */
static const char *decoder_for(const char *data, size_t size)
{
	if (size < 4)
		return NULL;
	if (!memcmp(data, "\x89PNG", 4))
		return "PNG:";
	if (!memcmp(data, "\xff\xd8\xff", 3))
		return "JPEG:";
	if (!memcmp(data, "BM", 2))
		return "BMP:";
	if (data[0] == 'P' && data[1] >= '1' && data[1] <= '7')
		return "PNM:";
	return NULL;
}

static char *read_file(const char *path, size_t *size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	char *data = NULL;

	if (!file)
		err(1, "%s", path);
	*size = 0;
	do {
		data = realloc(data, *size + READ_CHUNK);
		if (!data)
			errx(1, "%s: out of memory", path);
		*size += fread(data + *size, 1, READ_CHUNK, file);
		if (ferror(file))
			err(1, "%s", path);
		if (*size > BOM_SIZE && !memcmp(data, BOM, BOM_SIZE)) {
			*size -= BOM_SIZE;
			memmove(data, data + BOM_SIZE, *size);
		}
		if (!*size)
			errx(1, "%s: the file is empty", path);
		if (!decoder_for(data, *size))
			errx(1, "%s: not a PNG, JPEG, BMP or PNM image", path);
		if (*size > MAX_FILE_MIB << 20)
			errx(1, "%s: too large: the limit is %d MiB", path, MAX_FILE_MIB);
	} while (!feof(file));
	if (file != stdin)
		fclose(file);
	/* Plain PNM may lack its last newline. The last read was short, so there is room. */
	if (data[0] == 'P' && data[1] <= '3')
		data[(*size)++] = '\n';
	return data;
}

/* A JPEG file that is cut short still decodes, with only a warning. */
static Image *checked(Image *image, const ExceptionInfo *problem, const char *path)
{
	const char *reason = problem->reason ? problem->reason : "no picture in it";

	if (!image || problem->severity >= ErrorException || strstr(reason, "Premature end"))
		errx(1, "%s: cannot read the image: %s", path, reason);
	return image;
}

static Image *decode(const char *path, unsigned int longest_side, ExceptionInfo *problem)
{
	ImageInfo *info = CloneImageInfo(NULL);
	char hint[VALUE_MAX];
	Image *image;
	size_t size;
	char *data = read_file(path, &size);

	snprintf(info->filename, sizeof(info->filename), "%s", decoder_for(data, size));
	info->subrange = 1;	/* the first frame only */
	image = checked(PingBlob(info, data, size, problem), problem, path);
	if (MAX(image->columns, image->rows) > MAX_SIDE ||
	    image->columns * image->rows > MAX_MEGAPIXELS * 1000000)
		errx(1, "%s: %lux%lu is too large: the limit is %d a side and %d megapixels",
		     path, image->columns, image->rows, MAX_SIDE, MAX_MEGAPIXELS);

	/* JPEG can be decoded at down to an eighth of its size, which saves a small Pi's memory. */
	if (!strcmp(image->magick, "JPEG") && MIN(image->columns, image->rows) > 4 * longest_side) {
		snprintf(hint, sizeof(hint), "%ux%u", 2 * longest_side, 2 * longest_side);
		CloneString(&info->size, hint);
	}
	DestroyImageList(image);
	image = checked(BlobToImage(info, data, size, problem), problem, path);
	DestroyImageInfo(info);
	free(data);
	if (image->colorspace == CMYKColorspace && !TransformColorspace(image, RGBColorspace))
		checked(NULL, &image->exception, path);
	return image;
}

/* With the driver's weights, from 0 to MaxRGB. */
static unsigned int luminance(const PixelPacket *pixel)
{
	return (77 * pixel->red + 150 * pixel->green + 29 * pixel->blue) / 256;
}

static double alpha(const Image *image, const PixelPacket *pixel)
{
	return image->matte ? 1 - pixel->opacity / MaxRGBDouble : 1;
}

static PixelPacket *get_row(Image *image, unsigned int y)
{
	PixelPacket *row = GetImagePixels(image, 0, y, image->columns, 1);

	if (!row)
		errx(1, "out of memory");
	return row;
}

/* Black, unless that would swallow a dark logo on a transparent ground. */
static int choose_background(Image *image)
{
	double brightness = 0, cover = 0;

	for (unsigned int y = 0; image->matte && y < image->rows; y++) {
		const PixelPacket *pixel = get_row(image, y);

		for (unsigned int x = 0; x < image->columns; x++, pixel++) {
			brightness += alpha(image, pixel) * luminance(pixel) / MaxRGBDouble;
			cover += alpha(image, pixel);
		}
	}
	return cover < image->columns * image->rows && brightness < cover / 2 ? WHITE : BLACK;
}

/* This comes before scaling, so that the colour of transparent pixels cannot bleed. */
static void flatten(Image *image, int background)
{
	image->storage_class = DirectClass;
	for (unsigned int y = 0; y < image->rows; y++) {
		PixelPacket *pixel = get_row(image, y);

		for (unsigned int x = 0; x < image->columns; x++, pixel++) {
			double a = alpha(image, pixel);
			Quantum gray = a * luminance(pixel) +
				       (1 - a) * ScaleCharToQuantum(background) + 0.5;

			*pixel = (PixelPacket){ .red = gray, .green = gray, .blue = gray };
		}
		SyncImagePixels(image);
	}
	image->matte = MagickFalse;
}

/* The largest size within @width by @height that keeps the shape. */
static Image *scale(const Image *image, unsigned int width, unsigned int height,
		    ExceptionInfo *problem)
{
	double factor = MIN((double)width / image->columns, (double)height / image->rows);

	width = MAX(1, image->columns * factor + 0.5);
	height = MAX(1, image->rows * factor + 0.5);
	if (factor == (int)factor)	/* pixel art stays sharp */
		return SampleImage(image, width, height, problem);
	return ResizeImage(image, width, height, factor < 1 ? LanczosFilter : MitchellFilter, 1,
			   problem);
}

static void centre(struct picture *picture, Image *image, int background)
{
	uint8_t *out = picture->pixels + (picture->width - image->columns) / 2 +
		       (picture->height - image->rows) / 2 * picture->width;

	memset(picture->pixels, background, picture->width * picture->height);
	for (unsigned int y = 0; y < image->rows; y++, out += picture->width) {
		const PixelPacket *row = get_row(image, y);

		for (unsigned int x = 0; x < image->columns; x++)
			out[x] = (row[x].red * (double)WHITE) / MaxRGB + 0.5;
	}
}

void image_load(struct picture *picture, const char *path, int background)
{
	unsigned int width = picture->width, height = picture->height;
	Image *image, *scaled, *upright;
	ExceptionInfo problem;
	bool sideways;

	InitializeMagickEx(NULL, MAGICK_OPT_NO_SIGNAL_HANDER, NULL);
	GetExceptionInfo(&problem);
	image = decode(path, MAX(width, height), &problem);
	if (background == AUTO)
		background = choose_background(image);
	flatten(image, background);

	sideways = image->orientation >= LeftTopOrientation;
	scaled = scale(image, sideways ? height : width, sideways ? width : height, &problem);
	upright = AutoOrientImage(checked(scaled, &problem, path), image->orientation, &problem);
	centre(picture, checked(upright, &problem, path), background);

	DestroyImage(upright);
	DestroyImage(scaled);
	DestroyImageList(image);
	DestroyExceptionInfo(&problem);
	DestroyMagick();
}
