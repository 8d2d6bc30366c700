// SPDX-License-Identifier: GPL-2.0-only
/*
 * A JPEG file in several scans has no row ready before its last scan, so the
 * library keeps 2 bytes for each sample. This puts them in temporary files.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include <jpeglib.h>

#include "image.h"

/* How many rows of blocks are used before their memory is given back. */
#define RESIDENT_ROWS	32

/* The coefficients of one component. The library leaves this type to its memory manager. */
struct jvirt_barray_control {
	JBLOCKROW *rows;
	size_t size;
	unsigned int resident_rows;
	struct jvirt_barray_control *next;
};

static jvirt_barray_ptr request_array(j_common_ptr jpeg, int pool, boolean zeroed,
				      JDIMENSION width, JDIMENSION height, JDIMENSION window)
{
	jvirt_barray_ptr array = allocate(1, sizeof(*array));
	FILE *file = temporary_file();
	JBLOCKROW blocks;
	int error;

	array->size = (size_t)width * height * sizeof(JBLOCK);
	error = posix_fallocate(fileno(file), 0, array->size);
	if (error)
		errx(1, "so large a JPEG needs room in $TMPDIR or /var/tmp: %s",
		     strerror(error));
	blocks = mmap(NULL, array->size, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0);
	if (blocks == MAP_FAILED)
		err(1, "cannot map a temporary file");
	fclose(file);

	array->rows = allocate(height, sizeof(*array->rows));
	for (size_t y = 0; y < height; y++)
		array->rows[y] = blocks + y * width;
	array->next = jpeg->client_data;
	jpeg->client_data = array;
	return array;
}

static JBLOCKARRAY access_array(j_common_ptr jpeg, jvirt_barray_ptr array, JDIMENSION first,
				JDIMENSION count, boolean writable)
{
	array->resident_rows += count;
	if (array->resident_rows > RESIDENT_ROWS) {
		/* The file keeps the data. */
		madvise(array->rows[0], array->size, MADV_DONTNEED);
		array->resident_rows = count;
	}
	return array->rows + first;
}

/* This takes over the decoder's client_data. */
void jpeg_store_use(struct jpeg_decompress_struct *jpeg)
{
	jpeg->mem->request_virt_barray = request_array;
	jpeg->mem->access_virt_barray = access_array;
}

void jpeg_store_free(struct jpeg_decompress_struct *jpeg)
{
	while (jpeg->client_data) {
		jvirt_barray_ptr array = jpeg->client_data;

		jpeg->client_data = array->next;
		munmap(array->rows[0], array->size);
		free(array->rows);
		free(array);
	}
}
