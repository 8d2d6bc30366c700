// SPDX-License-Identifier: GPL-2.0-only
/* Opening an image file, and telling its format by its content. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "image.h"

#define MAX_FILE_MIB	256
#define CHUNK		65536
#define BOM		"\xef\xbb\xbf"	/* from a text editor */

/* The start of a file, followed by zeros. */
struct head {
	char data[CHUNK + 1];
	size_t size;
};

static bool has_at(const struct head *head, size_t offset, const char *text)
{
	return !strncmp(head->data + offset, text, strlen(text));
}

static bool is_pnm(const struct head *head, char last_kind)
{
	return head->data[0] == 'P' && head->data[1] >= '1' && head->data[1] <= last_kind;
}

static bool is_tiff(const struct head *head)
{
	static const char marks[][4] = {
		{ 'I', 'I', 42, 0 }, { 'M', 'M', 0, 42 },
		{ 'I', 'I', 43, 0 }, { 'M', 'M', 0, 43 },	/* BigTIFF */
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (!memcmp(head->data, marks[i], sizeof(marks[i])))
			return true;
	return false;
}

static void choose_decoder(struct image *image, const struct head *head)
{
	const char *text = head->data + strspn(head->data, " \t\r\n");

	if (has_at(head, 0, "\x89PNG"))
		image->decode = decode_png;
	else if (has_at(head, 0, "\xff\xd8\xff"))
		image->decode = PLUGIN(jpeg, decode_jpeg);
	else if (has_at(head, 0, "GIF8"))
		image->decode = PLUGIN(gif, decode_gif);
	else if (has_at(head, 0, "RIFF") && has_at(head, 8, "WEBP"))
		image->decode = PLUGIN(webp, decode_webp);
	else if (is_tiff(head))
		image->decode = PLUGIN(tiff, decode_tiff);
	else if (has_at(head, 0, "BM"))
		image->decode = PLUGIN(bmp, decode_bmp);
	else if (is_pnm(head, '7'))
		image->decode = PLUGIN(pnm, decode_pnm);
	else if (*text == '<' && strstr(text, "<svg") && !strcasestr(text, "<html"))
		image->decode = decode_svg;
	else if (strstr(text, "#define") && strcasestr(text, "width"))
		image->decode = decode_xbm;
	else
		errx(1, "%s: not a PNG, JPEG, GIF, WebP, TIFF, BMP, PNM, XBM or SVG image",
		     image->path);
}

static void check_length(const struct image *image)
{
	if (image->size > MAX_FILE_MIB << 20)
		errx(1, "%s: too large: the limit is %d MiB", image->path, MAX_FILE_MIB);
}

/* A file without a name. It is on disk if that can be, since /tmp may be in memory. */
FILE *temporary_file(void)
{
	int fd = open(getenv("TMPDIR") ?: "/var/tmp", O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
	FILE *file = fdopen(fd >= 0 ? fd : memfd_create("glcdctl", MFD_CLOEXEC), "w+");

	if (!file)
		err(1, "cannot make a temporary file");
	return file;
}

static void read_chunk(const struct image *image, struct head *chunk)
{
	chunk->size = fread(chunk->data, 1, CHUNK, image->file);
	if (ferror(image->file))
		err(1, "%s", image->path);
}

/* Replaces the file with a copy. @chunk holds what has been read of it. */
static void copy_file(struct image *image, struct head *chunk, const char *ending)
{
	FILE *copy = temporary_file();

	for (image->size = 0; chunk->size && !ferror(copy); read_chunk(image, chunk)) {
		image->size += fwrite(chunk->data, 1, chunk->size, copy);
		check_length(image);
	}
	image->size += strlen(ending);
	if (fputs(ending, copy) < 0 || fflush(copy) || ferror(copy))
		err(1, "%s: cannot make a temporary copy", image->path);
	if (image->file != stdin)
		fclose(image->file);
	image->file = copy;
}

/* The request's argument names the file, or is "-" for standard input. */
struct image *image_open(const struct request *request, unsigned int levels)
{
	const char *path = request->args[0];
	struct image *image = allocate(1, sizeof(*image));
	struct head *head = allocate(1, sizeof(*head));
	bool has_bom, plain_pnm;
	struct stat status;

	image->path = path;
	image->raster = (struct raster){
		.request = request,
		.levels = levels,
		.scale = request->scale,
		.background = request->background,
		.pixel_art = AUTO,
	};
	image->file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	if (!image->file || fstat(fileno(image->file), &status))
		err(1, "%s", path);
	read_chunk(image, head);
	if (!head->size)
		errx(1, "%s: the file is empty", path);

	has_bom = has_at(head, 0, BOM);
	if (has_bom) {
		head->size -= strlen(BOM);
		memmove(head->data, head->data + strlen(BOM), head->size + 1);
	}
	choose_decoder(image, head);
	image->size = status.st_size;
	check_length(image);

	/* A plain PNM file may lack its last newline, which the library insists on. */
	plain_pnm = is_pnm(head, '3');
	if (image->file == stdin || !S_ISREG(status.st_mode) || has_bom || plain_pnm)
		copy_file(image, head, plain_pnm ? "\n" : "");
	free(head);
	return image;
}

void image_close(struct image *image)
{
	fclose(image->file);
	free(image->bytes);
	free(image);
}

/* A copy of the whole file, for an animation: the file may be rewritten while that plays. */
uint8_t *image_bytes(struct image *image)
{
	if (!image->bytes) {
		image->bytes = allocate(image->size, 1);
		if (!fread(image->bytes, image->size, 1, image->file))
			image_cut_short(image);
	}
	return image->bytes;
}

/* The whole file as memory. Changes to it do not reach the file. */
uint8_t *image_map(const struct image *image)
{
	void *data = mmap(NULL, image->size, PROT_READ | PROT_WRITE, MAP_PRIVATE,
			  fileno(image->file), 0);

	if (data == MAP_FAILED)
		err(1, "%s", image->path);
	return data;
}

void image_unmap(const struct image *image, uint8_t *data)
{
	munmap(data, image->size);
}
