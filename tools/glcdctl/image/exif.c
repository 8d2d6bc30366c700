// SPDX-License-Identifier: GPL-2.0-only
/* Which way up a photo is, through libexif. */
#include <stdlib.h>
#include <string.h>

#include <libexif/exif-data.h>

#include "image.h"

/* In a JPEG file the data starts with this, and the library needs it. */
static const char header[6] = "Exif";

unsigned int exif_orientation(const uint8_t *data, size_t size)
{
	bool has_header = size >= sizeof(header) && !memcmp(data, header, sizeof(header));
	size_t offset = has_header ? 0 : sizeof(header);
	uint8_t *whole = allocate(1, sizeof(header) + size);
	unsigned int orientation = UPRIGHT;
	ExifEntry *entry;
	ExifData *exif;

	memcpy(whole, header, sizeof(header));
	memcpy(whole + offset, data, size);
	exif = exif_data_new_from_data(whole, offset + size);
	entry = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	free(whole);
	return orientation;
}
