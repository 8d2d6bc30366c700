// SPDX-License-Identifier: GPL-2.0-only
/*
 * For test_images.py: write what `show` would put on a panel, as PGM.
 * Usage: render IMAGE WIDTH HEIGHT LEVELS DIFFUSE BACKGROUND
 */
#include <stdio.h>
#include <stdlib.h>

#include "glcdctl.h"

int main(int argc, char **argv)
{
	struct picture picture;

	if (argc != 7)
		return EXIT_USAGE;
	picture = picture_new(atoi(argv[2]), atoi(argv[3]));
	image_load(&picture, argv[1], atoi(argv[6]));
	picture_reduce(&picture, atoi(argv[4]), atoi(argv[5]));
	printf("P5 %u %u 255\n", picture.width, picture.height);
	fwrite(picture.pixels, picture.width, picture.height, stdout);
	free(picture.pixels);
	return 0;
}
