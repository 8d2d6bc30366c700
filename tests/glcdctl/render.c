// SPDX-License-Identifier: GPL-2.0-only
/*
 * For test_images.py: write what `show` would put on a panel, as PGM.
 * Each frame's time goes in a comment, and the number of plays after the last.
 * Usage: render IMAGE WIDTH HEIGHT LEVELS DIFFUSE BACKGROUND
 */
#include <stdio.h>
#include <stdlib.h>

#include "glcdctl.h"

static struct picture picture;
static unsigned int levels;
static bool diffuse;

static bool write_frame(void *context, unsigned int ms)
{
	picture_reduce(&picture, levels, diffuse);
	printf("P5 # %u ms\n%u %u 255\n", ms, picture.width, picture.height);
	fwrite(picture.pixels, picture.width, picture.height, stdout);
	return true;
}

int main(int argc, char **argv)
{
	struct image *image;

	if (argc != 7)
		return EXIT_USAGE;
	picture = picture_new(atoi(argv[2]), atoi(argv[3]));
	levels = atoi(argv[4]);
	diffuse = atoi(argv[5]);
	image = image_open(argv[1], atoi(argv[6]));
	printf("%d plays\n", (int)image_play(image, &picture, write_frame, NULL));
	image_close(image);
	free(picture.pixels);
	return 0;
}
