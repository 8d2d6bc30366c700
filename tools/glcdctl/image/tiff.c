// SPDX-License-Identifier: GPL-2.0-only
/* The first page of a TIFF file, through libtiff. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include <tiffio.h>

#include "image.h"

#define REASON_SIZE	1024	/* what TIFFRGBAImageBegin() asks for */

/* The library's last complaint. It recovers from some, so only a failed call counts. */
static char reason[REASON_SIZE] = "it is damaged";

static void remember(const char *module, const char *format, va_list arguments)
{
	vsnprintf(reason, sizeof(reason), format, arguments);
}

/* The rows of one strip or tile, which the library decodes in one piece. */
static uint32_t band_height(const struct image *image, const TIFFRGBAImage *page)
{
	uint32_t width = page->width, rows = page->height;

	if (TIFFIsTiled(page->tif)) {
		TIFFGetField(page->tif, TIFFTAG_TILEWIDTH, &width);
		TIFFGetField(page->tif, TIFFTAG_TILELENGTH, &rows);
		image_check_size(image, width, rows, HELD_MEGAPIXELS);
	} else {
		TIFFGetField(page->tif, TIFFTAG_ROWSPERSTRIP, &rows);
	}
	return MAX(1, MIN(rows, page->height));
}

/* The library premultiplies colour by alpha, but leaves grey as the file has it. */
static void convert_row(const TIFFRGBAImage *page, const uint32_t *in, uint8_t *out)
{
	bool premultiplied = page->photometric == PHOTOMETRIC_RGB ||
			     page->alpha == EXTRASAMPLE_ASSOCALPHA;

	for (uint32_t x = 0; x < page->width; x++) {
		unsigned int gray = luminance(TIFFGetR(in[x]), TIFFGetG(in[x]), TIFFGetB(in[x]));
		unsigned int alpha = TIFFGetA(in[x]);

		if (premultiplied && alpha && alpha != OPAQUE)
			gray = MIN((gray * OPAQUE + alpha / 2) / alpha, WHITE);
		*out++ = gray;
		*out++ = alpha;
	}
}

static void read_page(struct image *image, TIFFRGBAImage *page)
{
	const uint32_t width = page->width, height = page->height, rows = band_height(image, page);
	uint32_t *band = allocate(width * rows, sizeof(*band));
	uint8_t *row = allocate(width, GRAY_ALPHA);

	/* Take the rows as they are stored: the library can flip an image, but not turn it. */
	page->req_orientation = page->orientation;
	raster_fit(&image->raster, width, height, page->orientation);
	raster_begin(&image->raster, width, height);
	for (uint32_t y = 0; y < height; y++) {
		page->row_offset = y;
		if (y % rows == 0 && !TIFFRGBAImageGet(page, band, width, MIN(rows, height - y)))
			image_fail(image, reason);
		convert_row(page, band + y % rows * width, row);
		raster_add_row(&image->raster, y, row, GRAY_ALPHA);
	}
	free(row);
	free(band);
}

void decode_tiff(struct image *image)
{
	int fd = fcntl(fileno(image->file), F_DUPFD_CLOEXEC, 0);
	const bool stop_on_error = true;
	TIFFRGBAImage page;
	TIFF *tiff;

	TIFFSetErrorHandler(remember);
	TIFFSetWarningHandler(NULL);
	lseek(fd, 0, SEEK_SET);
	tiff = TIFFFdOpen(fd, image->path, "rm");	/* m: do not map the file */
	if (!tiff || !TIFFRGBAImageBegin(&page, tiff, stop_on_error, reason))
		image_fail(image, reason);
	image_check_size(image, page.width, page.height, HELD_MEGAPIXELS);
	read_page(image, &page);
	TIFFRGBAImageEnd(&page);
	TIFFClose(tiff);
	image_end_frame(image, 0);
}
