// SPDX-License-Identifier: GPL-2.0-only
/* What all formats share: limits, refusals, and handing over a frame. */
#include <err.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/param.h>

#include "image.h"

#define MAX_SIDE	32768

/* Web browsers slow down frames that ask for next to no time, and animations count on that. */
#define HASTY_FRAME_MS	10
#define USUAL_FRAME_MS	100

void image_fail(const struct image *image, const char *reason)
{
	errx(1, "%s: cannot read the image: %s", image->path, reason);
}

void image_cut_short(const struct image *image)
{
	image_fail(image, "the file is cut short");
}

void image_check_size(const struct image *image, uint64_t width, uint64_t height,
		      unsigned int megapixels)
{
	if (!width || !height)
		image_fail(image, "it has no pixels");
	if (MAX(width, height) > MAX_SIDE || width * height > megapixels * 1000000)
		errx(1, "%s: %" PRIu64 "x%" PRIu64
		     " is too large: the limit is %d a side and %u megapixels",
		     image->path, width, height, MAX_SIDE, megapixels);
}

/* The raster is full, and should be seen for @ms. Returns whether the next frame is wanted. */
bool image_end_frame(struct image *image, unsigned int ms)
{
	raster_finish(&image->raster);
	return image->handler &&
	       image->handler(image->context, ms <= HASTY_FRAME_MS ? USUAL_FRAME_MS : ms);
}

/*
 * Decodes one frame after the other into @picture, and calls @handler for each
 * until that returns false. Without a handler it stops after the first.
 * Returns how many times the image asks to be played.
 */
unsigned int image_play(struct image *image, struct picture *picture, frame_handler *handler,
			void *context)
{
	image->raster.picture = picture;
	image->handler = handler;
	image->context = context;
	image->plays = 1;
	rewind(image->file);
	image->decode(image);
	return image->plays;
}
