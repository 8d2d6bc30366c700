// SPDX-License-Identifier: GPL-2.0-only
/* SVG, through rsvg-convert. From its standard input, a drawing cannot refer to other files. */
#include "image.h"

void decode_svg(struct image *image)
{
	char width[VALUE_MAX], height[VALUE_MAX];
	char *const argv[] = { "rsvg-convert", "--keep-aspect-ratio", width, height, NULL };

	snprintf(width, sizeof(width), "--width=%u", image->raster.picture->width);
	snprintf(height, sizeof(height), "--height=%u", image->raster.picture->height);
	decode_through(image, argv, "librsvg2-bin");
}
