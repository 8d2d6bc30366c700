// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg-turbo. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "image.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define MAX_SEGMENT	0xffff
#define MAX_DIVISOR	8
#define MAX_SCANS	500	/* encoders make about 10, and each is a pass over the image */
#define CMYK_CHANNELS	4
#define MAX_HELD_SAMPLES	20000000	/* more go to temporary files */

struct decoder {
	struct jpeg_decompress_struct jpeg;	/* first, so that a callback finds the rest */
	const struct image *image;
	bool ended;				/* the file has run out before its end marker */
};

static void fail(j_common_ptr jpeg)
{
	const struct decoder *decoder = (struct decoder *)jpeg;
	char reason[JMSG_LENGTH_MAX];

	if (decoder->ended)
		image_cut_short(decoder->image);
	jpeg->err->format_message(jpeg, reason);
	image_fail(decoder->image, reason);
}

/*
 * The library makes up an end marker for a file that has none. If it then warns
 * again, pixels are missing too. It also makes up the pixels of a damaged scan.
 * The other things that it warns of do no harm.
 */
static void note(j_common_ptr jpeg, int level)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	if (level >= 0)
		return;
	if (decoder->ended)
		image_cut_short(decoder->image);
	switch (jpeg->err->msg_code) {
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_ARITH_BAD_CODE:
	case JWRN_MUST_RESYNC:
		fail(jpeg);
	}
	decoder->ended = jpeg->err->msg_code == JWRN_JPEG_EOF;
}

static void count_scans(j_common_ptr jpeg)
{
	const struct decoder *decoder = (struct decoder *)jpeg;

	if (decoder->jpeg.input_scan_number > MAX_SCANS)
		image_fail(decoder->image, "it has too many scans");
}

/* A file that ends between two scans draws no second warning, nor does an arithmetic-coded one. */
static bool is_complete(const struct jpeg_decompress_struct *jpeg)
{
	for (int c = 0; c < jpeg->num_components; c++) {
		if (!jpeg->comp_info[c].quant_table)
			return false;
		for (int i = 0; jpeg->progressive_mode && i < DCTSIZE2; i++)
			if (jpeg->coef_bits[c][i])
				return false;
	}
	return !jpeg->arith_code;
}

static unsigned int orientation(const struct jpeg_decompress_struct *jpeg)
{
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length >= sizeof("Exif") &&
		    !memcmp(marker->data, "Exif", sizeof("Exif")))
			return exif_orientation(marker->data, marker->data_length);
	return UPRIGHT;
}

/* In place. The inks are stored inverted, as Adobe's programs write them. */
static void cmyk_to_gray(uint8_t *row, unsigned int width)
{
	const uint8_t *in = row;

	for (unsigned int x = 0; x < width; x++, in += CMYK_CHANNELS)
		row[x] = (luminance(in[0], in[1], in[2]) * in[3] + WHITE / 2) / WHITE;
}

void decode_jpeg(struct image *image)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = count_scans };
	struct decoder decoder = { .image = image };
	struct jpeg_decompress_struct *jpeg = &decoder.jpeg;
	struct raster *raster = &image->raster;
	struct jpeg_error_mgr errors;
	unsigned int spare;
	uint64_t samples;
	uint8_t *row;

	jpeg->err = jpeg_std_error(&errors);
	errors.error_exit = fail;
	errors.emit_message = note;
	jpeg_create_decompress(jpeg);
	jpeg->progress = &progress;
	jpeg_stdio_src(jpeg, image->file);
	jpeg_save_markers(jpeg, EXIF_MARKER, MAX_SEGMENT);
	jpeg_read_header(jpeg, TRUE);
	image_check_size(image, jpeg->image_width, jpeg->image_height,
			 jpeg_has_multiple_scans(jpeg) ? HELD_MEGAPIXELS : STREAMED_MEGAPIXELS);
	samples = (uint64_t)jpeg->image_width * jpeg->image_height * jpeg->num_components;
	if (samples > MAX_HELD_SAMPLES)
		jpeg_store_use(jpeg);

	/* Decoding at a half, a quarter or an eighth of the size is much faster. */
	spare = raster_fit(raster, jpeg->image_width, jpeg->image_height, orientation(jpeg));
	while (jpeg->scale_denom < MAX_DIVISOR && 2 * jpeg->scale_denom <= spare)
		jpeg->scale_denom *= 2;
	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_GRAYSCALE;
	jpeg_start_decompress(jpeg);

	row = allocate(jpeg->output_width, jpeg->output_components);
	raster_begin(raster, jpeg->output_width, jpeg->output_height);
	raster->exact_width = (double)jpeg->image_width / jpeg->scale_denom;
	raster->exact_height = (double)jpeg->image_height / jpeg->scale_denom;
	for (unsigned int y = 0; y < jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		if (jpeg->out_color_space == JCS_CMYK)
			cmyk_to_gray(row, jpeg->output_width);
		raster_add_row(raster, y, row, GRAY);
	}
	if (decoder.ended && !is_complete(jpeg))
		image_cut_short(image);
	free(row);
	jpeg_store_free(jpeg);
	jpeg_destroy_decompress(jpeg);
	image_end_frame(image, 0);
}
