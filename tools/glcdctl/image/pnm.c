// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM, PPM and PAM, through libnetpbm. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <netpbm/pam.h>

#include "image.h"

#define CMYK_PLANES	4

/* A thumbnail from XV is a PGM file but for this mark, and its samples are RRRGGGBB. */
#define THUMBNAIL_MARK	"P7 332"
#define PGM_MARK	"P5    "

static const struct image *current;

static void fail(const char *reason)
{
	char line[VALUE_MAX];

	if (feof(current->file))
		image_cut_short(current);
	snprintf(line, sizeof(line), "%.*s", (int)strcspn(reason, "\n"), reason);
	image_fail(current, line);
}

static uint8_t scale(sample value, sample maxval)
{
	return maxval == WHITE ? value : (value * WHITE + maxval / 2) / maxval;
}

static void convert_row(const struct pam *pam, const tuple *in, uint8_t *out, bool thumbnail)
{
	const bool cmyk = pam->depth >= CMYK_PLANES && !strncmp(pam->tuple_type, "CMYK", 4);
	const unsigned int colors = cmyk ? CMYK_PLANES : pam->depth >= RGB ? RGB : GRAY;

	for (int x = 0; x < pam->width; x++) {
		uint8_t s[CMYK_PLANES + 1], gray;

		s[colors] = OPAQUE;
		for (unsigned int i = 0; i < MIN(pam->depth, colors + 1); i++)
			s[i] = scale(in[x][i], pam->maxval);
		if (thumbnail)
			gray = luminance(scale(s[0] >> 5, 7), scale(s[0] >> 2 & 7, 7),
					 scale(s[0] & 3, 3));
		else
			gray = colors == GRAY ? s[0] : luminance(s[0], s[1], s[2]);
		*out++ = cmyk ? (WHITE - gray) * (WHITE - s[3]) / WHITE : gray;
		*out++ = s[colors];
	}
}

static void read_file(struct image *image, bool thumbnail)
{
	struct pam pam;
	tuple *tuples;
	uint8_t *row;

	current = image;
	pm_setusererrormsgfn(fail);
	pnm_readpaminit(image->file, &pam, PAM_STRUCT_SIZE(tuple_type));
	image_check_size(image, pam.width, pam.height, STREAMED_MEGAPIXELS);
	if (pam.depth > CMYK_PLANES + 1)
		image_fail(image, "it has too many channels");

	tuples = pnm_allocpamrow(&pam);
	row = allocate(pam.width, GRAY_ALPHA);
	raster_fit(&image->raster, pam.width, pam.height, UPRIGHT);
	raster_begin(&image->raster, pam.width, pam.height);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, tuples);
		convert_row(&pam, tuples, row, thumbnail);
		raster_add_row(&image->raster, y, row, GRAY_ALPHA);
	}
	free(row);
	pnm_freepamrow(tuples);
}

static void read_thumbnail(struct image *image)
{
	FILE *original = image->file;
	uint8_t *data = image_map(image);

	memcpy(data, PGM_MARK, strlen(PGM_MARK));
	image->file = fmemopen(data, image->size, "r");
	if (!image->file)
		image_fail(image, "out of memory");
	read_file(image, true);
	fclose(image->file);
	image->file = original;
	image_unmap(image, data);
}

void decode_pnm(struct image *image)
{
	char mark[sizeof(THUMBNAIL_MARK)];
	bool thumbnail = fgets(mark, sizeof(mark), image->file) && !strcmp(mark, THUMBNAIL_MARK);

	rewind(image->file);
	if (thumbnail)
		read_thumbnail(image);
	else
		read_file(image, false);
	image_end_frame(image, 0);
}
