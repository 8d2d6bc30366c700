// SPDX-License-Identifier: GPL-2.0-only
/* WebP, through libwebp. */
#include <webp/decode.h>
#include <webp/demux.h>

#include "image.h"

static void check(const struct image *image, VP8StatusCode status)
{
	if (status == VP8_STATUS_NOT_ENOUGH_DATA)
		image_cut_short(image);
	if (status == VP8_STATUS_OUT_OF_MEMORY)
		image_fail(image, "out of memory");
	if (status != VP8_STATUS_OK)
		image_fail(image, "it is damaged");
}

static unsigned int orientation(const WebPData *file)
{
	WebPDemuxer *demuxer = WebPDemux(file);
	unsigned int found = UPRIGHT;
	WebPChunkIterator exif;

	if (demuxer && WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif)) {
		found = exif_orientation(exif.chunk.bytes, exif.chunk.size);
		WebPDemuxReleaseChunkIterator(&exif);
	}
	WebPDemuxDelete(demuxer);
	return found;
}

static void decode_still(struct image *image, const WebPData *file, WebPDecoderConfig *config,
			 unsigned int divisor)
{
	WebPDecBuffer *out = &config->output;

	config->options.use_scaling = divisor > 1;
	config->options.scaled_width = config->input.width / divisor;
	config->options.scaled_height = config->input.height / divisor;
	out->colorspace = MODE_RGBA;
	check(image, WebPDecode(file->bytes, file->size, config));

	raster_begin(&image->raster, out->width, out->height);
	for (int y = 0; y < out->height; y++)
		raster_add_row(&image->raster, y, out->u.RGBA.rgba + y * out->u.RGBA.stride, RGBA);
	WebPFreeDecBuffer(out);
	image_end_frame(image, 0);
}

static void decode_animation(struct image *image, const WebPData *file)
{
	WebPAnimDecoder *decoder = WebPAnimDecoderNew(file, NULL);
	int start_ms, end_ms = 0;
	WebPAnimInfo info;
	uint8_t *canvas;

	if (!decoder || !WebPAnimDecoderGetInfo(decoder, &info))
		image_fail(image, "it is damaged or cut short");
	image->plays = info.loop_count ?: FOREVER;
	do {
		start_ms = end_ms;
		if (!WebPAnimDecoderGetNext(decoder, &canvas, &end_ms))
			image_fail(image, "it is damaged");
		raster_add_all(&image->raster, info.canvas_width, info.canvas_height, canvas, RGBA);
	} while (image_end_frame(image, end_ms - start_ms) &&
		 WebPAnimDecoderHasMoreFrames(decoder));
	WebPAnimDecoderDelete(decoder);
}

void decode_webp(struct image *image)
{
	const WebPData file = { .bytes = image_bytes(image), .size = image->size };
	WebPDecoderConfig config;
	unsigned int divisor;

	if (!WebPInitDecoderConfig(&config))
		image_fail(image, "libwebp is not the version that glcdctl was built for");
	check(image, WebPGetFeatures(file.bytes, file.size, &config.input));
	image_check_size(image, config.input.width, config.input.height, HELD_MEGAPIXELS);
	divisor = raster_fit(&image->raster, config.input.width, config.input.height,
			     orientation(&file));
	if (config.input.has_animation)
		decode_animation(image, &file);
	else
		/* Its scaler is less clean than a JPEG's. */
		decode_still(image, &file, &config, divisor / 2 ?: 1);
}
