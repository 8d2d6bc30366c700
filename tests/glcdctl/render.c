// SPDX-License-Identifier: GPL-2.0-only
/*
 * For test_images.py: write what `show` would put on a panel, as PGM.
 * Each frame's time goes in a comment, and the number of plays after the last.
 * Usage: render IMAGE WIDTH HEIGHT LEVELS DIFFUSE BACKGROUND SCALE ALIGN VALIGN
 */
#include <stdio.h>
#include <stdlib.h>

#include "glcdctl.h"

static struct picture picture;
static struct dither *dither;

static bool write_frame(void *context, unsigned int ms)
{
	dither_frame(dither, &picture);
	printf("P5 # %u ms\n%u %u 255\n", ms, picture.width, picture.height);
	fwrite(picture.pixels, picture.width, picture.height, stdout);
	return true;
}

int main(int argc, char **argv)
{
	struct request request = { .args = argv + 1 };
	struct image *image;

	if (argc != 10)
		return EXIT_USAGE;
	picture = picture_new(atoi(argv[2]), atoi(argv[3]));
	dither = dither_new(&picture, atoi(argv[4]), atoi(argv[5]));
	request.background = atoi(argv[6]);
	request.scale = atoi(argv[7]);
	request.align = atoi(argv[8]);
	request.valign = atoi(argv[9]);
	image = image_open(&request, atoi(argv[4]));
	printf("%d plays\n", (int)image_play(image, &picture, write_frame, NULL));
	image_close(image);
	free(picture.pixels);
	return 0;
}
